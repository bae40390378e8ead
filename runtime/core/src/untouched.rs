//! Comparisons and casts of untouched inputs, whose meaning depends on types that the macro cannot
//! see.
//!
//! Each type here has methods only under a bound, and dereferences to a type with methods of the
//! same names. So the compiler takes the first meaning where the bound holds, and else the second.

use core::cmp::Ordering;
use core::marker::PhantomData;
use core::ops::Deref;

use truesign_base::inputs::Inputs;
use truesign_base::scalar::read;

use crate::{Scalar, Sign, Undefined, robust_predicate};

/// Two inputs that are not both numbers.
pub struct Own<'a, A: ?Sized, B: ?Sized>(Mixed<'a, A, B>);

impl<'a, A: ?Sized, B: ?Sized> Deref for Own<'a, A, B> {
    type Target = Mixed<'a, A, B>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<A: PartialEq<B> + ?Sized, B: ?Sized> Own<'_, A, B> {
    /// What their own `==` says.
    #[inline(always)]
    pub fn equality(&self) -> Option<bool> {
        Some(*self.0.0 == *self.0.1)
    }
}

impl<A: ?Sized, B: ?Sized> Mixed<'_, A, B> {
    /// They have no `==`.
    #[inline(always)]
    pub fn equality(&self) -> Option<bool> {
        None
    }
}

/// Two inputs that Rust has no operator for.
pub struct Mixed<'a, A: ?Sized, B: ?Sized>(&'a A, &'a B);

/// An exact order between numbers of different types.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be compared with `{B}`",
    label = "neither a comparison of Rust's, nor one of two numbers"
)]
pub trait Comparable<B: ?Sized> {
    /// As `partial_cmp`: `None` if either is NaN.
    fn order(&self, other: &B) -> Option<Ordering>;
}

// The compiler may show this impl, so that it suggests the bound `Scalar` and not a private one.
impl<A: Scalar, B: Scalar> Comparable<B> for A {
    #[inline]
    fn order(&self, other: &B) -> Option<Ordering> {
        #[robust_predicate(crate = crate, fallible)]
        fn difference<A: Scalar, B: Scalar>(a: &A, b: &B) -> Ordering {
            a - b
        }
        match try_difference(self, other) {
            Ok(order) => Some(order),
            Err(Undefined::NotFinite) => Some(infinity(self)?.cmp(&infinity(other)?)),
            Err(cause) => panic!("a comparison of two inputs is undefined: {cause}"),
        }
    }
}

/// The sign of an infinity, zero for any finite number, and `None` for NaN.
fn infinity(number: &impl Scalar) -> Option<Sign> {
    let [input] = read(number).to_array();
    if input.is_finite() { Some(Sign::Zero) } else { input.sign() }
}

/// An exact order as a float that compares with zero in the same way. No order is NaN.
#[inline(always)]
fn as_float(order: Option<Ordering>) -> f32 {
    order.map_or(f32::NAN, |order| f32::from(order as i8))
}

macro_rules! comparisons {
    ($(#[$doc:meta] $Pair:ident: $Trait:ident { $($method:ident $operator:tt),+ })+) => {$(
        #[$doc]
        pub struct $Pair<'a, A: ?Sized, B: ?Sized>(Own<'a, A, B>);

        impl<'a, A: ?Sized, B: ?Sized> $Pair<'a, A, B> {
            /// The left operand and the right.
            #[inline(always)]
            pub fn of(left: &'a A, right: &'a B) -> Self {
                Self(Own(Mixed(left, right)))
            }
        }

        impl<'a, A: ?Sized, B: ?Sized> Deref for $Pair<'a, A, B> {
            type Target = Own<'a, A, B>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<A: Scalar + $Trait<B>, B: Scalar> $Pair<'_, A, B> {$(
            /// Rust's own operator on two numbers, unless they are fractions. Theirs expects lowest
            /// terms, and recurses as deeply as they are long.
            #[inline(always)]
            pub fn $method(&self) -> bool {
                let Mixed(left, right) = self.0.0;
                if const { A::IS_FRACTION } {
                    as_float(left.order(right)) $operator 0.0
                } else {
                    *left $operator *right
                }
            }
        )+}

        impl<A: $Trait<B> + ?Sized, B: ?Sized> Own<'_, A, B> {$(
            /// Rust's own operator.
            #[inline(always)]
            pub fn $method(&self) -> bool {
                *self.0.0 $operator *self.0.1
            }
        )+}

        impl<A: ?Sized, B: ?Sized> Mixed<'_, A, B> {$(
            /// The operator on the exact values, with NaN and the infinities as floats have them.
            #[inline(always)]
            pub fn $method(&self) -> bool
            where
                A: Comparable<B>,
            {
                as_float(self.0.order(self.1)) $operator 0.0
            }
        )+}
    )+};
}

comparisons! {
    /// The operands of `==` or `!=`.
    Equate: PartialEq { is_eq ==, is_ne != }
    /// The operands of `<`, `<=`, `>` or `>=`.
    Order: PartialOrd { is_lt <, is_le <=, is_gt >, is_ge >= }
}

/// A cast that keeps every value.
#[diagnostic::on_unimplemented(
    message = "a cast from `{Self}` to `{T}` may lose part of the value",
    label = "inexact cast",
    note = "inside a predicate, numbers of any types mix exactly: drop the cast"
)]
pub trait Lossless<T> {}

macro_rules! lossless {
    ($($source:ty => $($target:ty),+;)+) => {$($(
        #[diagnostic::do_not_recommend]
        impl Lossless<$target> for $source {}
    )+)+};
}

lossless! {
    u8 => u8, u16, u32, u64, u128, usize, i16, i32, i64, i128, isize, f32, f64;
    u16 => u16, u32, u64, u128, usize, i32, i64, i128, f32, f64;
    u32 => u32, u64, u128, i64, i128, f64;
    u64 => u64, u128, i128;
    u128 => u128;
    usize => usize, u64, u128, i128;
    i8 => i8, i16, i32, i64, i128, isize, f32, f64;
    i16 => i16, i32, i64, i128, isize, f32, f64;
    i32 => i32, i64, i128, f64;
    i64 => i64, i128;
    i128 => i128;
    isize => isize, i64, i128;
    f32 => f32, f64;
    f64 => f64;
}

#[cfg(not(target_pointer_width = "16"))]
lossless! {
    u16 => isize;
    u32 => usize;
    i32 => isize;
}

/// A cast of an input of type `S` to `T`.
pub struct Cast<S, T>(PhantomData<(S, T)>);

/// A cast of what is no number, such as a `bool` or a variant.
pub struct Discriminant;

impl<S, T> Cast<S, T> {
    /// The cast of this input.
    #[inline(always)]
    pub fn of(_: &S) -> Self {
        Self(PhantomData)
    }
}

impl<S: Scalar, T> Cast<S, T> {
    /// Compiles only if the cast keeps every number.
    #[inline(always)]
    pub fn is_exact(&self)
    where
        S: Lossless<T>,
    {
    }
}

impl<S, T> Deref for Cast<S, T> {
    type Target = Discriminant;

    #[inline(always)]
    fn deref(&self) -> &Discriminant {
        &Discriminant
    }
}

impl Discriminant {
    /// There is nothing to round.
    #[inline(always)]
    pub fn is_exact(&self) {}
}

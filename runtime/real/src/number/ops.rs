//! The operators of `Real`, also with primitive integers, and its order.

use core::cmp::Ordering;
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use super::real::Real;
use crate::lazy::summary::Operation;
use crate::lazy::value::Lazy;
use crate::limit::within_limits;

/// A primitive integer type, which can stand on either side of an operator with a [`Real`].
///
/// One implementation for all of them lets rustc see that `(&x * 3).sqrt()` is a call on a `Real`,
/// before it has chosen the type of `3`.
pub trait PrimitiveInteger: Into<Real> {}

/// A sum, a difference or a product.
///
/// `Operation::apply` alone would do. But the commonest cases are quicker in functions of their own, which
/// save few registers and write their result straight to its place.
#[inline(always)]
#[track_caller]
fn ring_operation(operation: Operation, left: &Lazy, right: &Lazy) -> Real {
    match operation.quickly(left, right) {
        Some(result) => Real(result.into()),
        None => as_record(left, right, operation),
    }
}

#[inline(never)]
#[track_caller]
fn as_record(left: &Lazy, right: &Lazy, operation: Operation) -> Real {
    match operation.record_quickly(left, right) {
        Some(node) => Real(Lazy::Deferred(node)),
        None => in_general(left, right, operation),
    }
}

#[inline(never)]
#[track_caller]
fn in_general(left: &Lazy, right: &Lazy, operation: Operation) -> Real {
    Real(within_limits(operation.apply(left, right)))
}

/// Implements an operator and its assigning form, for every kind of operand.
macro_rules! operator {
    ($(#[$doc:meta])* $trait:ident::$method:ident, $assign:ident::$assign_method:ident,
     |$left:ident, $right:ident| $body:expr) => {
        $(#[$doc])*
        impl $trait<&Real> for &Real {
            type Output = Real;

            #[track_caller]
            fn $method(self, $right: &Real) -> Real {
                let $left = self;
                $body
            }
        }

        operator!(@forward [] $trait::$method, Real, &Real, |other| other);
        operator!(@forward [] $trait::$method, &Real, Real, |other| &other);
        operator!(@forward [] $trait::$method, Real, Real, |other| &other);
        operator!(@forward [T: PrimitiveInteger] $trait::$method, Real, T, |other| &other.into());
        operator!(@forward [T: PrimitiveInteger] $trait::$method, &Real, T, |other| &other.into());
        operator!(@assign [] $trait::$method, $assign::$assign_method, Real);
        operator!(@assign [] $trait::$method, $assign::$assign_method, &Real);
        operator!(@assign [T: PrimitiveInteger] $trait::$method, $assign::$assign_method, T);
    };
    (@forward [$($generics:tt)*] $trait:ident::$method:ident, $left:ty, $right:ty,
     |$other:ident| $reference:expr) => {
        impl<$($generics)*> $trait<$right> for $left {
            type Output = Real;

            #[inline]
            #[track_caller]
            fn $method(self, $other: $right) -> Real {
                <&Real as $trait<&Real>>::$method(&self, $reference)
            }
        }
    };
    (@assign [$($generics:tt)*] $trait:ident::$method:ident, $assign:ident::$assign_method:ident,
     $right:ty) => {
        impl<$($generics)*> $assign<$right> for Real {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, other: $right) {
                *self = <&Self as $trait<$right>>::$method(self, other);
            }
        }
    };
}

operator!(Add::add, AddAssign::add_assign, |a, b| ring_operation(Operation::Add, &a.0, &b.0));
operator!(Sub::sub, SubAssign::sub_assign, |a, b| ring_operation(Operation::Sub, &a.0, &b.0));
operator!(Mul::mul, MulAssign::mul_assign, |a, b| ring_operation(Operation::Mul, &a.0, &b.0));
operator!(
    /// Panics if the divisor is zero.
    Div::div, DivAssign::div_assign,
    |a, b| a.checked_div(b).expect("division by zero")
);
operator!(
    /// The remainder with the sign of the dividend, as for `f64`. Panics if the divisor is zero.
    Rem::rem, RemAssign::rem_assign,
    |a, b| if a.sign().is_negative() { -(-a).rem_euclid(b) } else { a.rem_euclid(b) }
);

/// Implements the operators with an integer on the left.
macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl PrimitiveInteger for $integer {}
        integers!(@with $integer, Real: Add::add, Sub::sub, Mul::mul, Div::div, Rem::rem);
        integers!(@with $integer, &Real: Add::add, Sub::sub, Mul::mul, Div::div, Rem::rem);
    )*};
    (@with $integer:ty, $right:ty: $($trait:ident::$method:ident),*) => {$(
        impl $trait<$right> for $integer {
            type Output = Real;

            #[inline]
            #[track_caller]
            fn $method(self, other: $right) -> Real {
                Real::from(self).$method(other)
            }
        }
    )*};
}

integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl Neg for Real {
    type Output = Self;

    #[track_caller]
    fn neg(self) -> Self {
        -&self
    }
}

impl Neg for &Real {
    type Output = Real;

    #[track_caller]
    fn neg(self) -> Real {
        Real(within_limits(Operation::Neg.apply(&self.0, &Lazy::ZERO)))
    }
}

impl Ord for Real {
    #[track_caller]
    fn cmp(&self, other: &Self) -> Ordering {
        within_limits(self.0.try_cmp(&other.0))
    }
}

impl PartialOrd for Real {
    #[track_caller]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Real {
    #[track_caller]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Real {}

//! The operators of `Real`, also with primitive integers, and its order.

use core::cmp::Ordering;
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use super::real::Real;
use crate::lazy::arithmetic::Operand;
use crate::lazy::value::Lazy;
use crate::limit::within_limits;

/// A primitive integer type, which can stand on either side of an operator with a [`Real`].
///
/// One implementation for all of them lets rustc see that `(&x * 3).sqrt()` is a call on a `Real`,
/// before it has chosen the type of `3`.
pub trait PrimitiveInteger: Into<Real> {}

#[inline]
#[track_caller]
fn add(left: impl Operand, right: impl Operand) -> Real {
    Real(within_limits(Lazy::try_add(left, right)))
}

#[inline]
#[track_caller]
fn sub(left: impl Operand, right: impl Operand) -> Real {
    Real(within_limits(Lazy::try_sub(left, right)))
}

#[inline]
#[track_caller]
fn mul(left: impl Operand, right: impl Operand) -> Real {
    Real(within_limits(Lazy::try_mul(left, right)))
}

#[inline]
#[track_caller]
fn div(left: impl Operand, right: impl Operand) -> Real {
    Real(within_limits(left.into().try_div(right.into())).expect("division by zero"))
}

#[inline]
#[track_caller]
fn rem(left: impl Operand, right: impl Operand) -> Real {
    remainder(Real(left.into()), Real(right.into()))
}

#[track_caller]
fn remainder(left: Real, right: Real) -> Real {
    if left.sign().is_negative() { -(-left).rem_euclid(&right) } else { left.rem_euclid(&right) }
}

/// Implements an operator and its assigning form, for every kind of operand, by the function above that
/// has the method's name.
macro_rules! operator {
    ($(#[$doc:meta])* $trait:ident::$method:ident, $assign:ident::$assign_method:ident) => {
        operator!(@binary $(#[$doc])* $trait::$method, |a: &Real, b: &Real| (&a.0, &b.0));
        operator!(@binary $(#[$doc])* $trait::$method, |a: &Real, b: Real| (&a.0, b.0));
        operator!(@binary $(#[$doc])* $trait::$method, |a: Real, b: &Real| (a.0, &b.0));
        operator!(@binary $(#[$doc])* $trait::$method, |a: Real, b: Real| (a.0, b.0));
        operator!(@integer $trait::$method, Real);
        operator!(@integer $trait::$method, &Real);
        operator!(@assign [] $trait::$method, $assign::$assign_method, Real);
        operator!(@assign [] $trait::$method, $assign::$assign_method, &Real);
        operator!(@assign [T: PrimitiveInteger] $trait::$method, $assign::$assign_method, T);
    };
    (@binary $(#[$doc:meta])* $trait:ident::$method:ident,
     |$a:ident: $left:ty, $b:ident: $right:ty| ($first:expr, $second:expr)) => {
        $(#[$doc])*
        impl $trait<$right> for $left {
            type Output = Real;

            #[track_caller]
            fn $method(self, $b: $right) -> Real {
                let $a = self;
                $method($first, $second)
            }
        }
    };
    (@integer $trait:ident::$method:ident, $left:ty) => {
        impl<T: PrimitiveInteger> $trait<T> for $left {
            type Output = Real;

            #[inline]
            #[track_caller]
            fn $method(self, other: T) -> Real {
                <Self as $trait<Real>>::$method(self, other.into())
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

operator!(Add::add, AddAssign::add_assign);
operator!(Sub::sub, SubAssign::sub_assign);
operator!(Mul::mul, MulAssign::mul_assign);
operator!(
    /// Panics if the divisor is zero.
    Div::div,
    DivAssign::div_assign
);
operator!(
    /// The remainder with the sign of the dividend, as for `f64`. Panics if the divisor is zero.
    Rem::rem,
    RemAssign::rem_assign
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
        Self(within_limits(self.0.try_neg()))
    }
}

impl Neg for &Real {
    type Output = Real;

    #[track_caller]
    fn neg(self) -> Real {
        -self.clone()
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

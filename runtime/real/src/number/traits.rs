//! `Sum`, `Product`, `Default`, and the arithmetic traits of `num-traits`.

use core::iter::{Product, Sum};

use num_traits::{
    CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, Inv, Num, One, Pow, Signed, Zero,
};

use super::real::Real;
use crate::exact::pairwise::Pairwise;
use crate::lazy::summary::Operation;
use crate::lazy::value::Lazy;
use crate::limit::within_limits;
use crate::text::error::ParseRealError;

macro_rules! fold {
    ($trait:ident::$method:ident, $operation:expr, $unit:expr) => {
        impl $trait for Real {
            #[track_caller]
            fn $method<I: Iterator<Item = Self>>(mut items: I) -> Self {
                let mut tree = Pairwise::new();
                let combine = |left: &Lazy, right: &Lazy| $operation.apply(left, right);
                within_limits(items.try_for_each(|item| tree.push(item.0, combine)));
                Self(within_limits(tree.finish($unit, combine)))
            }
        }

        impl<'a> $trait<&'a Self> for Real {
            #[track_caller]
            fn $method<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.cloned().$method()
            }
        }
    };
}

fold!(Sum::sum, Operation::Add, Lazy::ZERO);
fold!(Product::product, Operation::Mul, Lazy::ONE);

/// Zero.
impl Default for Real {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Zero for Real {
    fn zero() -> Self {
        Self::ZERO
    }

    fn is_zero(&self) -> bool {
        self.sign().is_zero()
    }
}

impl One for Real {
    fn one() -> Self {
        Self::ONE
    }
}

impl Num for Real {
    type FromStrRadixErr = ParseRealError;

    /// Parses an expression. Any radix but 10 is an error.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseRealError> {
        if radix == 10 { text.parse() } else { Err(ParseRealError::RADIX) }
    }
}

impl Signed for Real {
    fn abs(&self) -> Self {
        Real::abs(self)
    }

    fn abs_sub(&self, other: &Self) -> Self {
        (self - other).max(Self::ZERO)
    }

    fn signum(&self) -> Self {
        i8::from(self.sign()).into()
    }

    fn is_positive(&self) -> bool {
        self.sign().is_positive()
    }

    fn is_negative(&self) -> bool {
        self.sign().is_negative()
    }
}

macro_rules! by_value_and_reference {
    ($($type:ty),*) => {$(
        impl Inv for $type {
            type Output = Real;

            #[track_caller]
            fn inv(self) -> Real {
                self.powi(-1)
            }
        }

        impl Pow<i32> for $type {
            type Output = Real;

            #[track_caller]
            fn pow(self, exponent: i32) -> Real {
                self.powi(exponent)
            }
        }
    )*};
}

by_value_and_reference!(Real, &Real);

macro_rules! checked {
    ($($trait:ident::$method:ident = $operation:ident),*) => {$(
        /// `None` past a limit.
        impl $trait for Real {
            fn $method(&self, other: &Self) -> Option<Self> {
                Operation::$operation.apply(&self.0, &other.0).ok().map(Self)
            }
        }
    )*};
}

checked!(
    CheckedAdd::checked_add = Add,
    CheckedSub::checked_sub = Sub,
    CheckedMul::checked_mul = Mul
);

/// The same as [`Real::checked_div`].
impl CheckedDiv for Real {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        Real::checked_div(self, divisor)
    }
}

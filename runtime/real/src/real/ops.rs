//! The operators of `Real`, and the traits of `num-traits`.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::iter::{Product, Sum};
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use num_traits::{
    CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, Inv, Num, One, Pow, Signed, Zero,
};

use super::limit::within_limits;
use super::number::Real;
use super::parse::ParseRealError;

/// Implements an operator and its assigning form, by value and by reference.
macro_rules! operator {
    ($(#[$doc:meta])* $type:ty: $trait:ident::$method:ident, $assign:ident::$assign_method:ident,
     |$left:ident, $right:ident| $body:expr) => {
        $(#[$doc])*
        impl $trait<&$type> for &$type {
            type Output = $type;

            #[track_caller]
            fn $method(self, $right: &$type) -> $type {
                let $left = self;
                $body
            }
        }

        operator!(@forward $type: $trait::$method, $type, &$type);
        operator!(@forward $type: $trait::$method, &$type, $type);
        operator!(@forward $type: $trait::$method, $type, $type);
        operator!(@assign $type: $trait::$method, $assign::$assign_method, $type);
        operator!(@assign $type: $trait::$method, $assign::$assign_method, &$type);
    };
    (@forward $type:ty: $trait:ident::$method:ident, $left:ty, $right:ty) => {
        impl $trait<$right> for $left {
            type Output = $type;

            #[inline]
            #[track_caller]
            fn $method(self, other: $right) -> $type {
                <&$type as $trait<&$type>>::$method(&self, &other)
            }
        }
    };
    (@assign $type:ty: $trait:ident::$method:ident, $assign:ident::$assign_method:ident, $right:ty) => {
        impl $assign<$right> for $type {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, other: $right) {
                *self = <&$type as $trait<&$type>>::$method(self, &other);
            }
        }
    };
}

pub(super) use operator;

operator!(Real: Add::add, AddAssign::add_assign, |left, right| within_limits(left.try_add(right)));
operator!(Real: Sub::sub, SubAssign::sub_assign, |left, right| within_limits(left.try_sub(right)));
operator!(Real: Mul::mul, MulAssign::mul_assign, |left, right| within_limits(left.try_mul(right)));
operator!(
    /// Panics if the divisor is zero.
    Real: Div::div, DivAssign::div_assign,
    |left, right| within_limits(left.try_div(right)).expect("division by zero")
);
operator!(
    /// The remainder with the sign of the dividend, as for `f64`. Panics if the divisor is zero.
    Real: Rem::rem, RemAssign::rem_assign,
    |left, right| if left.sign().is_negative() { -(-left).rem_euclid(right) } else { left.rem_euclid(right) }
);

impl Neg for &Real {
    type Output = Real;

    fn neg(self) -> Real {
        self.negated()
    }
}

impl Neg for Real {
    type Output = Self;

    fn neg(self) -> Self {
        self.negated()
    }
}

impl Ord for Real {
    #[track_caller]
    fn cmp(&self, other: &Self) -> Ordering {
        within_limits(self.try_cmp(other))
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

/// Combines a sequence as a balanced tree. A sum of n unlike terms then copies each of them log n
/// times, where a running total would copy it n times.
pub(super) struct Pairwise<T> {
    /// The results for runs of items, whose lengths are the binary digits of `count`.
    partial: Vec<T>,
    count: u64,
}

impl<T> Pairwise<T> {
    pub fn new() -> Self {
        Self { partial: Vec::new(), count: 0 }
    }

    pub fn push<E>(&mut self, item: T, combine: impl Fn(&T, &T) -> Result<T, E>) -> Result<(), E> {
        let start = self.partial.len() - self.count.trailing_ones() as usize;
        let item =
            self.partial.drain(start..).try_rfold(item, |right, left| combine(&left, &right))?;
        self.partial.push(item);
        self.count += 1;
        Ok(())
    }

    pub fn partial_results(&self) -> &[T] {
        &self.partial
    }

    /// The result for all the items, followed by `last`.
    pub fn finish<E>(self, last: T, combine: impl Fn(&T, &T) -> Result<T, E>) -> Result<T, E> {
        self.partial.into_iter().try_rfold(last, |right, left| combine(&left, &right))
    }
}

macro_rules! fold {
    ($trait:ident::$method:ident, $combine:path, $unit:expr) => {
        impl $trait for Real {
            #[track_caller]
            fn $method<I: Iterator<Item = Self>>(mut items: I) -> Self {
                let mut tree = Pairwise::new();
                within_limits(items.try_for_each(|item| tree.push(item, $combine)));
                within_limits(tree.finish($unit, $combine))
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

fold!(Sum::sum, Real::try_add, Real::ZERO);
fold!(Product::product, Real::try_mul, Real::ONE);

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
    ($($trait:ident::$method:ident = $twin:ident),*) => {$(
        /// `None` past a limit.
        impl $trait for Real {
            fn $method(&self, other: &Self) -> Option<Self> {
                self.$twin(other).ok()
            }
        }
    )*};
}

checked!(
    CheckedAdd::checked_add = try_add,
    CheckedSub::checked_sub = try_sub,
    CheckedMul::checked_mul = try_mul
);

/// The same as [`Real::checked_div`].
impl CheckedDiv for Real {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        Real::checked_div(self, divisor)
    }
}

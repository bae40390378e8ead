//! A `Float` with more digits than `f64`. It has only its conversions: a predicate calls nothing else.

use std::num::FpCategory;
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

use num_traits::{Float, Num, NumCast, One, ToPrimitive, Zero};

/// The sum of a float and a much smaller one.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Long(pub f64, pub f64);

/// Methods that panic, with the `$parameters` that they share.
macro_rules! never_called {
    ($parameters:tt -> $result:ty: $($name:ident)+) => {$(
        fn $name $parameters -> $result {
            panic!("`{}` was called", stringify!($name))
        }
    )+};
}

macro_rules! operators {
    ($($Trait:ident $name:ident)+) => {$(
        impl $Trait for Long {
            type Output = Self;
            never_called!((self, _: Self) -> Self: $name);
        }
    )+};
}

operators!(Add add Sub sub Mul mul Div div Rem rem);

impl Neg for Long {
    type Output = Self;
    never_called!((self) -> Self: neg);
}

impl Zero for Long {
    never_called!(() -> Self: zero);
    never_called!((&self) -> bool: is_zero);
}

impl One for Long {
    never_called!(() -> Self: one);
}

impl Num for Long {
    type FromStrRadixErr = ();
    never_called!((_: &str, _: u32) -> Result<Self, ()>: from_str_radix);
}

impl ToPrimitive for Long {
    never_called!((&self) -> Option<i64>: to_i64);
    never_called!((&self) -> Option<u64>: to_u64);

    fn to_f64(&self) -> Option<f64> {
        Some(self.0)
    }
}

impl NumCast for Long {
    fn from<T: ToPrimitive>(number: T) -> Option<Self> {
        Some(Self(number.to_f64()?, 0.0))
    }
}

impl Float for Long {
    never_called!(() -> Self: nan infinity neg_infinity neg_zero min_value min_positive_value max_value);
    never_called!((self) -> bool: is_infinite is_finite is_normal is_sign_positive is_sign_negative);
    never_called!((self) -> Self: floor ceil round trunc fract abs signum recip sqrt cbrt exp exp2 exp_m1);
    never_called!((self) -> Self: ln ln_1p log2 log10 sin cos tan asin acos atan);
    never_called!((self) -> Self: sinh cosh tanh asinh acosh atanh);
    never_called!((self, _: Self) -> Self: powf log max min abs_sub hypot atan2);
    never_called!((self, _: Self, _: Self) -> Self: mul_add);
    never_called!((self, _: i32) -> Self: powi);
    never_called!((self) -> (Self, Self): sin_cos);
    never_called!((self) -> FpCategory: classify);
    never_called!((self) -> (u64, i16, i8): integer_decode);

    fn is_nan(self) -> bool {
        self.0.is_nan()
    }
}

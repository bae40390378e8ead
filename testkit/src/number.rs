//! What the oracle's number types share.

use std::ops::{Add, Mul, Neg, Sub};

/// A number that the oracle's formulas can be evaluated in.
pub trait Ring:
    Clone + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
}

impl<T> Ring for T where
    T: Clone + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Neg<Output = T>
{
}

/// Derives the by-value forms of operators from the form on two references.
macro_rules! by_value {
    ($Number:ty: $($Op:ident::$op:ident),*) => {$(
        by_value!(@one $Op::$op, $Number, $Number => $Number);
        by_value!(@one $Op::$op, $Number, &$Number => $Number);
        by_value!(@one $Op::$op, &$Number, $Number => $Number);
    )*};
    (@one $Op:ident::$op:ident, $Left:ty, $Right:ty => $Number:ty) => {
        impl $Op<$Right> for $Left {
            type Output = $Number;

            fn $op(self, other: $Right) -> $Number {
                <&$Number as $Op<&$Number>>::$op(&self, &other)
            }
        }
    };
}

/// Derives negation of a reference, `Sum`, `abs` and the order from `-` and `sign`.
macro_rules! ordered_by_sign {
    ($Number:ty) => {
        impl $Number {
            /// The magnitude.
            pub fn abs(&self) -> Self {
                if self.sign() < 0 { -self } else { self.clone() }
            }
        }

        impl Neg for &$Number {
            type Output = $Number;

            fn neg(self) -> $Number {
                -self.clone()
            }
        }

        impl std::iter::Sum for $Number {
            fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
                terms.fold(Self::from(0), |sum, term| sum + term)
            }
        }

        impl Ord for $Number {
            fn cmp(&self, other: &Self) -> std::cmp::Ordering {
                (self - other).sign().cmp(&0)
            }
        }

        impl PartialOrd for $Number {
            fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }

        impl PartialEq for $Number {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }

        impl Eq for $Number {}
    };
}

pub(crate) use {by_value, ordered_by_sign};

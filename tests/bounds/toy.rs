//! Binary float formats that are small enough to enumerate.

use std::ops::{Add, Div, Mul, Neg, Sub};

use truesign::__private::{ErrorFree, Float};

use crate::bounds::Format;

/// A float with `P` bits of significand, normal exponents from `MIN` to `MAX`, and subnormals.
///
/// An operation is done in `f64` and rounded again. That is the same as rounding once, since `f64`
/// has more than 2·P + 2 bits.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Toy<const P: i32, const MIN: i32, const MAX: i32>(pub f64);

pub const fn two_to(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

impl<const P: i32, const MIN: i32, const MAX: i32> Toy<P, MIN, MAX> {
    pub const FORMAT: Format = Format { precision: P, min_exponent: MIN, max_exponent: MAX };
    /// The exponent of the smallest subnormal.
    pub const GRAIN: i32 = MIN - P + 1;

    /// The nearest float, with ties to even.
    pub fn nearest(x: f64) -> Self {
        let exponent = (x.to_bits() << 1 >> 53) as i32 - 1023;
        // Beside this number, the last place of an `f64` is that of the result.
        let shifter = 1.5 * two_to(exponent.clamp(MIN, MAX + 1) - P + 53);
        let rounded = x + shifter - shifter;
        Self(if rounded.abs() < two_to(MAX + 1) { rounded } else { x * f64::INFINITY })
    }

    /// `x`, which must be a float of this format.
    pub fn exactly(x: f64) -> Self {
        assert!(Self::nearest(x).0 == x, "{x} does not fit the format");
        Self(x)
    }

    /// Every finite float, in ascending order.
    pub fn all() -> Vec<Self> {
        let subnormals = (1..1 << (P - 1)).map(|digits| f64::from(digits) * two_to(Self::GRAIN));
        let binade = |exponent: i32| {
            (1 << (P - 1)..1 << P).map(move |digits| f64::from(digits) * two_to(exponent - P + 1))
        };
        let sizes = Vec::from_iter(subnormals.chain((MIN..=MAX).flat_map(binade)));
        let negative = sizes.iter().rev().map(|size| -size);
        negative.chain([0.0]).chain(sizes.iter().copied()).map(Self::exactly).collect()
    }

    /// An exact result, as its rounded value and its error. The error must be a float too.
    fn with_error(exact: f64) -> (Self, Self) {
        let rounded = Self::nearest(exact);
        (rounded, Self::exactly(exact - rounded.0))
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident),*) => {$(
        impl<const P: i32, const MIN: i32, const MAX: i32> $trait for Toy<P, MIN, MAX> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self::nearest(self.0.$method(other.0))
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div);

impl<const P: i32, const MIN: i32, const MAX: i32> Neg for Toy<P, MIN, MAX> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl<const P: i32, const MIN: i32, const MAX: i32> Float for Toy<P, MIN, MAX> {
    const ZERO: Self = Self(0.0);
    const UNIT: Self = Self(two_to(-P));
    const SLACK: Self = Self(1.0 + two_to(3 - P));
    const GUARD: Self = Self(two_to(Self::GRAIN + 2));
    const NAN: Self = Self(f64::NAN);

    fn integer(value: i32) -> Self {
        Self::exactly(value.into())
    }

    fn abs(self) -> Self {
        Self(self.0.abs())
    }

    fn sqrt(self) -> Self {
        Self::nearest(self.0.sqrt())
    }

    fn is_finite(self) -> bool {
        self.0.is_finite()
    }
}

/// The format with or without a fused multiply-add.
#[derive(Clone, Copy)]
pub struct Machine<F, const FMA: bool>(F);

impl<const P: i32, const MIN: i32, const MAX: i32, const FMA: bool> ErrorFree
    for Machine<Toy<P, MIN, MAX>, FMA>
{
    type Float = Toy<P, MIN, MAX>;

    fn two_sum(a: Self::Float, b: Self::Float) -> (Self::Float, Self::Float) {
        Toy::with_error(a.0 + b.0)
    }

    fn two_diff(a: Self::Float, b: Self::Float) -> (Self::Float, Self::Float) {
        Toy::with_error(a.0 - b.0)
    }

    fn two_product(a: Self::Float, b: Self::Float) -> (Self::Float, Self::Float) {
        Toy::with_error(a.0 * b.0)
    }

    fn mul_add(a: Self::Float, b: Self::Float, c: Self::Float) -> Self::Float {
        if FMA { Toy::nearest(a.0 * b.0 + c.0) } else { a * b + c }
    }
}

#[test]
fn the_format_of_f32_rounds_as_f32_does() {
    let tiny = f64::from(f32::from_bits(1));
    let tie = 1.0 + two_to(-24);
    let largest = f64::from(f32::MAX) + two_to(103);
    for x in [0.1, -7e-40, 0.5 * tiny, 1.5 * tiny, tie, tie.next_up(), largest, largest.next_down()]
    {
        assert_eq!(Toy::<24, -126, 127>::nearest(x).0, f64::from(x as f32), "{x:e}");
    }
}

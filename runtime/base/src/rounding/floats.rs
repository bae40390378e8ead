//! Rounding to `f64` and `f32`, as IEEE 754 does.

use super::search::{Place, search};
use super::{Estimate, ExactNumber, Rounded, Sealed};
use crate::Undefined;
use crate::number::float::power_of_two;

/// The two float types, as far as the search needs to tell them apart.
trait Format: Copy {
    /// The sign's bit.
    const SIGN: u64;
    /// The distance between the two largest finite values. Overflow begins half of it above the last.
    const WIDEST_GAP: f64;
    /// Both infinities.
    const EXTREMES: [Self; 2];

    fn bits(self) -> u64;
    fn with_bits(bits: u64) -> Self;
    fn to_f64(self) -> f64;

    /// The least and the greatest value that may be the nearest to a known estimate.
    fn candidates(estimate: Estimate) -> [Self; 2];
}

impl Format for f64 {
    const SIGN: u64 = 1 << 63;
    const WIDEST_GAP: f64 = power_of_two(1024 - 53);
    const EXTREMES: [Self; 2] = [Self::NEG_INFINITY, Self::INFINITY];

    fn bits(self) -> u64 {
        self.to_bits()
    }

    fn with_bits(bits: u64) -> Self {
        Self::from_bits(bits)
    }

    fn to_f64(self) -> f64 {
        self
    }

    #[inline(always)]
    fn candidates(estimate: Estimate) -> [Self; 2] {
        estimate.rounded_ends()
    }
}

impl Format for f32 {
    const SIGN: u64 = 1 << 31;
    const WIDEST_GAP: f64 = power_of_two(128 - 24);
    const EXTREMES: [Self; 2] = [Self::NEG_INFINITY, Self::INFINITY];

    fn bits(self) -> u64 {
        self.to_bits().into()
    }

    fn with_bits(bits: u64) -> Self {
        Self::from_bits(bits as u32)
    }

    fn to_f64(self) -> f64 {
        self.into()
    }

    /// Rounding the nearest `f64` once more could go the wrong way, so this rounds an enclosure.
    #[inline(always)]
    fn candidates(estimate: Estimate) -> [Self; 2] {
        let [least, greatest] = estimate.enclosing_ends();
        [least as Self, greatest as Self]
    }
}

/// The place of a value in the order of all values, in which −0.0 comes just before +0.0.
fn rank<F: Format>(value: F) -> u128 {
    let size = value.bits() & !F::SIGN;
    u128::from(if size == value.bits() { F::SIGN + size } else { F::SIGN - 1 - size })
}

fn with_rank<F: Format>(rank: u128) -> F {
    let rank = rank as u64;
    F::with_bits(if rank >= F::SIGN { rank - F::SIGN } else { F::SIGN | (F::SIGN - 1 - rank) })
}

fn round<F: Format>(number: &impl ExactNumber<f64>) -> Result<F, Undefined> {
    let estimate = number.estimate();
    let candidates = if estimate.is_known() { F::candidates(estimate) } else { F::EXTREMES };
    let side_of_midpoint = |rank| {
        let [below, above] = [rank, rank + 1].map(|rank| with_rank::<F>(rank).to_f64());
        match (below.is_finite(), above.is_finite()) {
            (true, true) => number.side_of_midpoint(below, above - below),
            (true, false) => number.side_of_midpoint(below, F::WIDEST_GAP),
            (false, _) => number.side_of_midpoint(above, -F::WIDEST_GAP),
        }
    };
    // The midpoint of the two zeros is zero. It goes first, because exact zeros are common.
    let negative_zero = u128::from(F::SIGN - 1);
    Ok(match search(candidates.map(rank), Some(negative_zero), &side_of_midpoint)? {
        Place::Nearest(rank) => with_rank(rank),
        Place::Midway(rank) => {
            let [below, above]: [F; 2] = [rank, rank + 1].map(with_rank);
            // Both zeros are even, and so is an infinity.
            if above.bits() % 2 == 0 { above } else { below }
        }
    })
}

macro_rules! floats {
    ($($float:ty),+) => {$(
        impl Rounded for $float {}

        impl Sealed for $float {
            type __Candidate = f64;

            #[inline(always)]
            fn __guess(estimate: Estimate) -> (Self, bool) {
                let [least, greatest] = Self::candidates(estimate);
                // The difference is NaN unless both are finite. The two zeros are equal too, so an
                // `f32` that underflows is left to the search. In `f64` no sum underflows.
                let is_narrow = size_of::<Self>() < size_of::<f64>();
                let may_underflow = is_narrow & (greatest == 0.0) & !is_zero(estimate);
                (greatest, (greatest - least == 0.0) & !may_underflow)
            }

            fn __round(number: &impl ExactNumber<f64>) -> Result<Self, Undefined> {
                round(number)
            }
        }
    )+};
}

floats!(f64, f32);

/// Whether the estimate shows its number to be exactly zero.
#[inline(always)]
fn is_zero(estimate: Estimate) -> bool {
    let [least, greatest] = estimate.rounded_ends();
    (least == 0.0) & (greatest == 0.0)
}

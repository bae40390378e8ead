//! Rounding to the primitive integers: to the nearest, and at a tie to the even one.

use super::search::{Place, search};
use super::{Estimate, ExactNumber, Rounded, Sealed};
use crate::Undefined;
use crate::number::float::power_of_two;

/// Below this size, [`nearest_whole`] is right.
const SMALL: f64 = power_of_two(51);

/// The nearest whole number, ties to even. The sum's last place is 1, so the processor does the rounding.
#[inline(always)]
fn nearest_whole(x: f64) -> f64 {
    x + 3.0 * SMALL - 3.0 * SMALL
}

/// A whole number, and whether the estimate proves it to be the nearest.
#[inline(always)]
fn guess(estimate: Estimate) -> (f64, bool) {
    let [least, greatest] = estimate.enclosing_ends();
    let (whole, is_small) = (nearest_whole(least), (least > -SMALL) & (greatest < SMALL));
    (whole, is_small & (whole == nearest_whole(greatest)))
}

/// The least and the greatest integer that may be the nearest, unless the estimate is unknown or
/// nears the range of `i128`.
fn candidates(Estimate { high, low, error }: Estimate) -> Option<[i128; 2]> {
    let is_in_range = high.abs() + low.abs() + error < power_of_two(125);
    let whole = is_in_range.then_some(high as i128)?;
    let fraction = high - whole as f64;
    // The integer nearest to x is the floor of x + 1/2, or at a tie one less. The margin covers that
    // tie, and the roundings here.
    let end = |correction: f64, outward: f64| {
        let rest = fraction + correction;
        let margin = 0.125 + rest.abs() * power_of_two(-48);
        whole + floor(rest + 0.5 + outward * margin)
    };
    Some([end(low - error, -1.0), end(low + error, 1.0)])
}

fn floor(x: f64) -> i128 {
    let truncated = x as i128;
    truncated - i128::from(truncated as f64 > x)
}

macro_rules! integers {
    ($($($integer:ty),+ => $candidate:ty;)+) => {$($(
        impl Rounded for $integer {}

        impl Sealed for $integer {
            type __Candidate = $candidate;

            #[inline(always)]
            fn __guess(estimate: Estimate) -> (Self, bool) {
                let (whole, is_certain) = guess(estimate);
                let fits = (whole >= Self::MIN as f64) & (whole <= Self::MAX as f64);
                (whole as Self, is_certain & fits)
            }

            fn __round(number: &impl ExactNumber<$candidate>) -> Result<Self, Undefined> {
                // `MIN` is even, so a rank is even if its value is.
                let rank = |value: Self| (value as u128).wrapping_sub(Self::MIN as u128);
                let with_rank = |rank: u128| rank.wrapping_add(Self::MIN as u128) as Self;
                let side = |value: Self, gap| number.side_of_midpoint(value as $candidate, gap);
                let clamp = |value: i128| {
                    Self::try_from(value).unwrap_or(if value < 0 { Self::MIN } else { Self::MAX })
                };
                let candidates = candidates(number.estimate());
                let candidates = candidates.map_or([Self::MIN, Self::MAX], |ends| ends.map(clamp));
                let place = search(candidates.map(rank), None, &|rank| side(with_rank(rank), 1.0))?;
                let value = with_rank(match place {
                    Place::Nearest(rank) => rank,
                    Place::Midway(rank) => rank + rank % 2,
                });
                // A tie just below `MIN` rounds to it. `MAX` is odd, so one just above rounds away.
                let is_outside = (value == Self::MIN && side(value, -1.0)?.is_negative())
                    || (value == Self::MAX && !side(value, 1.0)?.is_negative());
                if is_outside { Err(Undefined::OutOfRange) } else { Ok(value) }
            }
        }
    )+)+};
}

integers! {
    i8, i16, i32, u8, u16, u32 => f64;
    i64, isize => i64;
    u64, usize => u64;
    i128 => i128;
    u128 => u128;
}

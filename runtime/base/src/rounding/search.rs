//! Bisection among the values of a type. Each is given by its *rank*: its place in their order.

use crate::{Sign, Undefined};

/// Where a number lies among the values.
pub(super) enum Place {
    /// Nearest to the value with this rank, among the candidates.
    Nearest(u128),
    /// Exactly midway between the value with this rank and the next.
    Midway(u128),
}

/// Finds the place of a number among the candidates with ranks from `least` to `greatest`.
///
/// `side_of_midpoint(rank)` compares the number with the midpoint above that rank. The midpoint above
/// `first` is tried first, if it is among the candidates.
pub(super) fn search(
    [mut least, mut greatest]: [u128; 2],
    first: Option<u128>,
    side_of_midpoint: &dyn Fn(u128) -> Result<Sign, Undefined>,
) -> Result<Place, Undefined> {
    while least < greatest {
        let first = first.filter(|rank| (least..greatest).contains(rank));
        let rank = first.unwrap_or(least + (greatest - least) / 2);
        match side_of_midpoint(rank)? {
            Sign::Negative => greatest = rank,
            Sign::Zero => return Ok(Place::Midway(rank)),
            Sign::Positive => least = rank + 1,
        }
    }
    Ok(Place::Nearest(least))
}

//! Error bounds and sizes for a polynomial, derived at compile time.
//!
//! Every function takes the float [`Format`], so that tests can run the same analysis on a format
//! small enough to enumerate. `docs/correctness.md` has the proofs in the same names.

pub mod filter;
mod magnitude;
mod norm;
#[cfg(test)]
mod tests;
mod two_term;
mod upper;

use self::filter::Filter;
pub use self::upper::Format;
use self::upper::Upper;
use crate::listing::{Gate, Listing};

/// Past this many gates, compiling a filter takes longer than it is likely to save.
const FILTER_GATES: usize = 2500;
/// The same for the later stages, which also bounds their stack frames.
const UNROLLED_GATES: usize = 500;
/// The same for fixed point, in products of two limbs.
const FIXED_PRODUCTS: usize = 400;
/// The highest degree that fixed point supports.
const FIXED_DEGREE: usize = 15;

/// The runtime's `Facts`, where their meaning is given.
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    pub fixed_bits: i32,
    pub two_term_error: f64,
    pub least_grain: i32,
    pub greatest_top: i32,
}

/// The cheaper of the two filters. The norm's bound is the looser, so it must save a quarter.
pub fn filter(listing: &Listing, format: Format) -> Option<Filter> {
    if listing.gates.len() > FILTER_GATES {
        return None;
    }
    let tight = magnitude::filter(listing, format)?;
    let cheap = norm::filter(listing, format);
    Some(cheap.filter(|cheap| 4 * cheap.overhead() <= 3 * tight.overhead()).unwrap_or(tight))
}

/// What the stages after the filter need to know, unless the polynomial is too large for them.
pub fn facts(listing: &Listing, format: Format) -> Option<Facts> {
    if listing.gates.len() > UNROLLED_GATES {
        return None;
    }
    let growth = growth(listing)?;
    let degree = listing.degree() as i32;
    // Room for Dekker's splitting, and for roundings to double a value.
    let headroom = format.max_exponent - format.precision / 2 - 3 - growth.iter().max()?;
    (headroom >= 0).then_some(Facts {
        fixed_bits: fixed_bits(listing, &growth),
        two_term_error: two_term::error(listing, format)?,
        // Even u² times the least non-zero magnitude is normal.
        least_grain: (format.min_exponent + 2 * format.precision) / degree,
        greatest_top: headroom / degree,
    })
}

/// For each gate, a g such that it is below 2^g in size whenever all inputs are below 1.
fn growth(listing: &Listing) -> Option<Vec<i32>> {
    let mut sizes: Vec<Upper> = Vec::new();
    for &gate in &listing.gates {
        sizes.push(match gate {
            Gate::Add(a, b) | Gate::Sub(a, b) => sizes[a] + sizes[b],
            Gate::Mul(a, b) => sizes[a] * sizes[b],
            Gate::Scale(a, factor) => sizes[a] * Upper::new(factor.into()),
            Gate::Neg(a) => sizes[a],
            _ => Upper::ONE,
        });
    }
    sizes.into_iter().map(Upper::log2).collect()
}

/// The largest b with growth + b·k ≤ 64k − 1 at every gate of degree k, or 0 if that is of no use.
fn fixed_bits(listing: &Listing, growth: &[i32]) -> i32 {
    let products = listing.gates.iter().map(|&gate| match gate {
        Gate::Mul(a, b) => listing.degrees[a] * listing.degrees[b],
        Gate::Scale(a, _) => listing.degrees[a],
        _ => 0,
    });
    if listing.degree() > FIXED_DEGREE || products.sum::<usize>() > FIXED_PRODUCTS {
        return 0;
    }
    let room =
        |(&growth, &degree): (&i32, &usize)| (64 * degree as i32 - 1 - growth) / degree as i32;
    growth.iter().zip(&listing.degrees).map(room).min().filter(|&bits| bits >= 32).unwrap_or(0)
}

//! Sparse sums of terms, and the arithmetic on them that needs no decision.
//!
//! A *term* is an integer times a *monomial*, which is a product of four kinds of positive factor: a
//! *surd* (the square root of an integer), a cosine, a power of π, and *nested roots* (square roots of
//! other sums). The nested roots of a value are the *levels* of its *tower*.
//!
//! | modules | job |
//! | --- | --- |
//! | `surd`, `term`, `poly` | the representation, and addition |
//! | `tower`, `product` | nested roots, and multiplication |
//! | `chebyshev`, `basis` | the relations among cosines |
//! | `cancel` | common factors in π |
//! | `ball`, `interval` | enclosures in floats, and to any precision |

pub mod ball;
pub mod basis;
pub mod cancel;
pub mod chebyshev;
pub mod interval;
pub mod poly;
mod product;
pub mod surd;
pub mod term;
pub mod tower;

//! The compiler behind `#[robust_predicate]`. Depend on the `truesign` crate, which re-exports the
//! macro and documents it.
//!
//! The compiler is a one-way pipeline, and only its two ends know Rust syntax:
//!
//! | module | from | to |
//! | --- | --- | --- |
//! | `lower` | a function | a `circuit`, and residual Rust with a hole for each comparison |
//! | `eliminate` | a comparison | a plan: signs of polynomials, each as a `tape` |
//! | `analyse` | a polynomial | a filter, and facts for the later stages |
//! | `emit` | all of these | the function and its twins |

#![forbid(unsafe_code)]

mod back;
mod bounds;
mod error;
mod front;
mod ir;
mod item;
mod limits;
mod options;
mod plan;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;

/// The macro is defined in `truesign-macros`, but its code needs `truesign`: use it from there.
#[proc_macro_attribute]
pub fn robust_predicate(options: TokenStream, item: TokenStream) -> TokenStream {
    item::expand(options.into(), item.into()).into()
}

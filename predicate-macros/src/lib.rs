//! The compiler behind `#[robust_predicate]` and `#[robust_construction]`. Depend on the `truesign`
//! crate, which re-exports both and documents them.
//!
//! The compiler is a one-way pipeline, and only its two ends know Rust syntax. The function `compile`
//! below calls the phases in order, and the module `ir` has the values that they hand on.
//!
//! | phase | job |
//! | --- | --- |
//! | `front` | separates a function's arithmetic, as a circuit, from the rest of its Rust |
//! | `plan` | reduces each comparison to signs of polynomials |
//! | `bounds` | derives each polynomial's filter, and the facts that the later stages need |
//! | `back` | writes the function and its twins |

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
mod syntax;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;
use syn::ItemFn;

use crate::error::Error;
use crate::front::Context;
use crate::options::Options;

/// The macro is defined in `truesign-macros`, but its code needs `truesign`: use it from there.
#[proc_macro_attribute]
pub fn robust_predicate(options: TokenStream, item: TokenStream) -> TokenStream {
    item::expand(options.into(), item.into()).into()
}

/// The macro is defined in `truesign-macros`, but its code needs `truesign`: use it from there.
#[proc_macro_attribute]
pub fn robust_construction(options: TokenStream, item: TokenStream) -> TokenStream {
    let defaults = Options { constructs: true, ..Options::default() };
    item::expand_from(defaults, options.into(), item.into()).into()
}

/// Compiles one function.
fn compile<'a>(
    function: &'a ItemFn,
    context: &'a Context<'a>,
    options: &Options,
) -> Result<proc_macro2::TokenStream, Error> {
    let lowered = front::lower(function, context, options)?;
    let planned = plan::plan(lowered, options)?;
    let compiled = bounds::derive(planned);
    back::write(function, &compiled, options)
}

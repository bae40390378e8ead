//! The code that breaks a tie.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::circuits::perturbed_name;
use crate::ir::circuit::{Atom, InputId};
use crate::ir::plan::{Call, Tie};
use crate::ir::residual::Decision;
use crate::syntax::sign_tokens;

/// A closure that breaks the `tie`, whose own atoms are written as `inputs`. It takes the `atoms` of the
/// unperturbed polynomial, and so captures only what keys add. `decide` writes the sign of a slope.
pub fn closure(
    tie: &Tie,
    atoms: &[Atom],
    inputs: &TokenStream,
    decide: impl Fn(&Call) -> TokenStream,
) -> TokenStream {
    let (name, count) = (perturbed_name(tie.perturbed), tie.atoms.len());
    let slopes = tie.slopes.iter().enumerate().map(|(index, (sign, call))| {
        let (sign, factor) = (sign_tokens(*sign), call.iter().map(&decide));
        quote!(#index => __truesign::Ok(#sign #(* #factor?)*),)
    });
    let slope = match tie.slopes.is_empty() {
        true => quote!(__truesign::ties::no_slope),
        false => {
            quote!(move |__index| match __index { #(#slopes)* _ => __truesign::ties::no_slope(__index) })
        }
    };
    let pattern = pattern(atoms);
    quote!(move |#pattern| __truesign::ties::sign::<#count, _>(&#name, #inputs, #slope))
}

/// A pattern for the runtime's `Inputs`, a balanced tree of pairs, that binds the inputs among `atoms`.
fn pattern(atoms: &[Atom]) -> TokenStream {
    match atoms {
        [Atom::Input(input)] => Decision::variable(*input).into_token_stream(),
        [_] => quote!(_),
        _ => {
            let (left, right) = atoms.split_at(atoms.len() / 2);
            let (left, right) = (pattern(left), pattern(right));
            quote!((#left, #right))
        }
    }
}

/// Whether all of the `inputs` are finite.
pub fn are_finite(inputs: &[InputId]) -> TokenStream {
    let variables = inputs.iter().copied().map(Decision::variable);
    quote!(#(__truesign::Inputs::are_finite(#variables))&*)
}

//! The code that breaks a tie.

use proc_macro2::TokenStream;
use quote::quote;

use super::circuits::perturbed_name;
use crate::ir::circuit::InputId;
use crate::ir::plan::{Call, Tie};
use crate::ir::residual::Decision;
use crate::syntax::sign_tokens;

/// The `unperturbed` answer unless it is zero, and otherwise that of the `tie` at its `inputs`.
/// `decide` writes the sign of a polynomial.
pub fn unless_tied(
    unperturbed: &TokenStream,
    tie: &Tie,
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
    // The closure is made only on a tie, so other calls do not pay for copying its inputs.
    quote! {
        match #unperturbed {
            __truesign::Ok(__answer) if __truesign::ties::is_tie(__answer) => __truesign::ties::answer(
                move || __truesign::ties::sign::<#count, _>(&#name, #inputs, #slope)
            ),
            __result => __result,
        }
    }
}

/// Whether all of the `inputs` are finite.
pub fn are_finite(inputs: &[InputId]) -> TokenStream {
    let variables = inputs.iter().copied().map(Decision::variable);
    quote!(#(__truesign::Inputs::are_finite(#variables))&*)
}

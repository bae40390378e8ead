//! The code for numbers that leave a construction.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::circuits::{assignments, field_operation, float, formula_name, variable};
use super::decision::{self, inputs};
use crate::ir::circuit::InputId;
use crate::ir::compiled::Compiled;
use crate::ir::plan::{Call, Comparison, Group};
use crate::ir::residual::{Decision, Member};

/// The definition of a type for each group that is written as code.
pub fn items(compiled: &Compiled) -> TokenStream {
    let unrolled = compiled.planned.groups.iter().filter(|(_, group)| group.is_unrolled);
    let item = |(&hole, Group { tape, atoms, outputs, .. }): (&usize, &Group)| {
        let (name, inputs, count) = (group_name(hole), atoms.len(), outputs.len());
        let errors = compiled.estimates[&hole].from_floats.iter().copied().map(factor);
        let gates = assignments(tape.gates.iter().map(|&gate| field_operation(tape, gate)));
        let outputs = outputs.iter().copied().map(variable);
        quote! {
            enum #name {}
            impl __truesign::Construction<#inputs, #count> for #name {
                const ERRORS: [__truesign::f64; #count] = [#(#errors),*];
                #[inline(always)]
                fn evaluate<__F: __truesign::Field + __truesign::Copy>(__x: &[__F; #inputs]) -> [__F; #count] {
                    #gates
                    [#(#outputs),*]
                }
            }
        }
    };
    unrolled.map(item).collect()
}

/// The variable in a batch's kernel that says whether products may be fused.
pub fn products() -> Ident {
    Ident::new("__products", Span::mixed_site())
}

/// The array of estimates for the group in `hole`, given the variables that hold its inputs.
pub fn estimates(compiled: &Compiled, hole: usize, is_in_lane: bool) -> TokenStream {
    let Group { atoms, outputs, is_unrolled, .. } = &compiled.planned.groups[&hole];
    let (name, size, count) = (group_name(hole), atoms.len(), outputs.len());
    let (inputs, products) = (inputs(atoms), products());
    match (is_unrolled, is_in_lane) {
        (false, _) => quote!([__truesign::Estimate::UNKNOWN; #count]),
        (true, false) => {
            quote!(__truesign::construction::estimates::<#name, #size, #count>(#inputs))
        }
        (true, true) => {
            quote!(__truesign::construction::estimates_in_lane::<#name, #size, #count>(#inputs, #products))
        }
    }
}

/// The rounded number as a `Result`. `formula` computes it, and `comparison` places it beside a midpoint.
pub fn exact(
    compiled: &Compiled,
    member: Member,
    formula: &Call,
    comparison: &Comparison,
) -> TokenStream {
    let (name, size, inputs) =
        (formula_name(formula.tape), formula.atoms.len(), inputs(&formula.atoms));
    let error = factor(compiled.estimates[&member.group].from_any_inputs[member.index]);
    let (estimate, side) = (estimate(member), decision::exact(&compiled.planned, comparison));
    let [candidate, gap] = [InputId::CANDIDATE, InputId::GAP].map(Decision::variable);
    quote! {
        __truesign::construction::round::<_, #name, #size>(#estimate, #inputs, #error, move |#candidate, #gap| #side)
    }
}

/// For a batch, a value and whether it is certainly the nearest.
pub fn guess(member: Member) -> TokenStream {
    let estimate = estimate(member);
    quote!(__truesign::construction::guess(#estimate))
}

fn estimate(Member { group, index }: Member) -> TokenStream {
    let estimates = Member::variable(group);
    quote!(#estimates[#index])
}

fn group_name(hole: usize) -> Ident {
    format_ident!("__Construction{hole}")
}

/// An error factor. Where there is none, NaN makes the estimate unknown.
fn factor(error: Option<f64>) -> TokenStream {
    error.map_or_else(|| quote!(__truesign::f64::NAN), float)
}

//! The types that describe tapes to the runtime: one for each polynomial and each formula.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::zeros;
use crate::ir::compiled::{Bounds, Compiled, Facts, Filter, Op};
use crate::ir::plan::{Added, Formula, Perturbed};
use crate::ir::tape::{Gate, Tape};

/// The definitions of all the types.
pub fn items(compiled: &Compiled) -> TokenStream {
    let planned = &compiled.planned;
    let polynomials = planned.polynomials.iter().zip(&compiled.bounds).enumerate();
    let is_term = |index: usize| {
        planned
            .addends
            .values()
            .any(|it| matches!(it, Added::Polynomial(call) if call.tape == index))
    };
    let polynomials =
        polynomials.map(|(index, (tape, bounds))| polynomial(index, tape, bounds, is_term(index)));
    let formulas = planned.formulas.iter().enumerate().map(|(index, it)| formula(index, it));
    let perturbed = planned.perturbed.iter().enumerate().map(|(index, it)| perturbed(index, it));
    polynomials.chain(formulas).chain(perturbed).collect()
}

pub fn perturbed_name(index: usize) -> Ident {
    format_ident!("__PERTURBED{index}")
}

pub fn polynomial_name(index: usize) -> Ident {
    format_ident!("__Polynomial{index}")
}

pub fn formula_name(index: usize) -> Ident {
    format_ident!("__Formula{index}")
}

/// The type of a polynomial. `is_term` says whether a loop adds it to a sum.
fn polynomial(index: usize, tape: &Tape, bounds: &Bounds, is_term: bool) -> TokenStream {
    let name = polynomial_name(index);
    let (inputs, degree, program) = (tape.constants.len(), tape.degree(), program(tape, false));
    let filter_methods =
        bounds.filter.as_ref().map(|filter| filter_methods(filter, inputs, is_term));
    let facts = bounds.facts.map(facts);
    let (zeros, origins) = (zeros::methods(bounds, inputs), bounds.origins.as_deref().map(origins));
    let unrolled = bounds.is_unrolled.then(|| unrolled(tape));
    quote! {
        enum #name {}
        impl __truesign::Polynomial<#inputs, #degree> for #name {
            const PROGRAM: __truesign::Program<__truesign::Step> = #program;
            #facts
            #filter_methods
            #zeros
            #origins
            #unrolled
        }
    }
}

fn formula(index: usize, Formula { tape, is_unrolled }: &Formula) -> TokenStream {
    let (name, inputs, program) = (formula_name(index), tape.constants.len(), program(tape, true));
    let evaluate = is_unrolled.then(|| {
        let body = straight_line(tape.gates.iter().map(|&gate| field_operation(tape, gate)));
        quote!(#[inline(always)] fn evaluate<__F: __truesign::Field>(__x: &[__F; #inputs]) -> __F { #body })
    });
    quote! {
        enum #name {}
        impl __truesign::Formula<#inputs> for #name {
            const PROGRAM: __truesign::Program<__truesign::FieldStep> = #program;
            #evaluate
        }
    }
}

fn perturbed(index: usize, perturbed: &Perturbed) -> TokenStream {
    let Perturbed { tape, numbers, growth, keys, partners } = perturbed;
    let (name, program, degree) =
        (perturbed_name(index), program(tape, false), tape.degree() as u32);
    let growth = growth.map_or(quote!(__truesign::None), |bits| quote!(__truesign::Some(#bits)));
    let keys = keys.iter().map(|key| Vec::from_iter(key.iter().map(|&index| index as u32)));
    quote! {
        const #name: __truesign::Perturbed = __truesign::Perturbed {
            program: #program,
            numbers: #numbers,
            degree: #degree,
            growth: #growth,
            keys: &[#(&[#(#keys),*]),*],
            partners: &[#(#partners),*],
        };
    }
}

pub fn variable(index: usize) -> Ident {
    format_ident!("__n{index}")
}

pub fn assignments(expressions: impl Iterator<Item = TokenStream>) -> TokenStream {
    let assign = |(index, expression)| {
        let name = variable(index);
        quote!(let #name = #expression;)
    };
    expressions.enumerate().map(assign).collect()
}

/// A block whose value is the last of `expressions`.
pub fn straight_line(expressions: impl ExactSizeIterator<Item = TokenStream>) -> TokenStream {
    let (last, assignments) = (variable(expressions.len() - 1), assignments(expressions));
    quote!(#assignments #last)
}

fn filter_methods(filter: &Filter, inputs: usize, is_term: bool) -> TokenStream {
    let assignments = assignments(filter.ops.iter().map(|&op| {
        let binary = |a, operator: TokenStream, b| {
            let (a, b) = (variable(a), variable(b));
            quote!(#a #operator #b)
        };
        let call = |method: TokenStream, operands: &[usize]| {
            let operands = operands.iter().copied().map(variable);
            quote!(__truesign::Float::#method(#(#operands),*))
        };
        match op {
            Op::Input(index) => quote!(__x[#index]),
            Op::Constant(bits) => float(f64::from_bits(bits)),
            Op::Add(a, b) => binary(a, quote!(+), b),
            Op::Sub(a, b) => binary(a, quote!(-), b),
            Op::Mul(a, b) => binary(a, quote!(*), b),
            Op::Neg(a) => {
                let a = variable(a);
                quote!(-#a)
            }
            Op::Abs(a) => call(quote!(abs), &[a]),
            Op::Sqrt(a) => call(quote!(sqrt), &[a]),
            Op::Larger(a, b) => call(quote!(larger), &[a, b]),
        }
    }));
    let (value, bound) = (variable(filter.value), variable(filter.bound));
    let term_filter =
        filter.magnitude_and_factor().filter(|_| is_term).map(|(magnitude, factor)| {
            let (magnitude, factor) = (variable(magnitude), variable(factor));
            quote! {
                #[inline(always)]
                fn term_filter(__x: &[__truesign::f64; #inputs]) -> [__truesign::f64; 3] {
                    #assignments
                    [#value, #magnitude, #factor]
                }
            }
        });
    quote! {
        #[inline(always)]
        fn filter(__x: &[__truesign::f64; #inputs]) -> (__truesign::f64, __truesign::f64) {
            #assignments
            (#value, #bound)
        }
        #term_filter
    }
}

/// A finite float, in the fewest digits that identify it.
pub fn float(value: f64) -> TokenStream {
    format!("{value:e}f64").parse().unwrap_or_default()
}

fn facts(facts: Facts) -> TokenStream {
    let Facts { fixed_bits, fixed_radix, two_term_error, least_grid_exponent, greatest_exponent } =
        facts;
    let two_term_error = float(two_term_error);
    quote! {
        const FACTS: __truesign::Option<__truesign::Facts> = __truesign::Some(__truesign::Facts {
            fixed_bits: #fixed_bits,
            fixed_radix: #fixed_radix,
            two_term_error: #two_term_error,
            least_grid_exponent: #least_grid_exponent,
            greatest_exponent: #greatest_exponent,
        });
    }
}

fn origins(origins: &[Option<usize>]) -> TokenStream {
    let origins = origins.iter().map(|origin| match origin {
        Some(origin) => quote!(__truesign::Some(#origin)),
        None => quote!(__truesign::None),
    });
    quote!(const ORIGINS: __truesign::Origins = &[#(#origins),*];)
}

fn unrolled(tape: &Tape) -> TokenStream {
    let (inputs, degree) = (tape.constants.len(), tape.degree());
    let body = straight_line(tape.gates.iter().zip(&tape.degrees).map(|(&gate, &k)| {
        let method = match gate {
            Gate::Input(index) => return quote!(__x[#index]),
            Gate::Add(..) if tape.joins_inputs(gate) => quote!(add_inputs),
            Gate::Sub(..) if tape.joins_inputs(gate) => quote!(sub_inputs),
            Gate::Add(..) => quote!(add::<#k>),
            Gate::Sub(..) => quote!(sub::<#k>),
            Gate::Neg(_) => quote!(neg::<#k>),
            Gate::Mul(a, b) => {
                let (i, j) = (tape.degrees[a], tape.degrees[b]);
                quote!(mul::<#i, #j, #k>)
            }
            Gate::Scale(a, factor) => {
                let a = variable(a);
                return quote!(__G::scale::<#k>(#a, #factor));
            }
            _ => unreachable!("a polynomial has no other gate"),
        };
        let operands = gate.operands().into_iter().map(variable);
        quote!(__G::#method(#(#operands),*))
    }));
    quote! {
        const IS_UNROLLED: __truesign::bool = true;
        #[inline(always)]
        fn evaluate<__G: __truesign::Graded>(__x: &[__G::Of<1>; #inputs]) -> __G::Of<#degree> {
            #body
        }
    }
}

/// The name of the gate's variant in the runtime's steps; in lower case, that of its method.
fn gate_name(gate: Gate) -> &'static str {
    match gate {
        Gate::Input(_) => "Input",
        Gate::Add(..) => "Add",
        Gate::Sub(..) => "Sub",
        Gate::Mul(..) => "Mul",
        Gate::Neg(_) => "Neg",
        Gate::Scale(..) => "Scale",
        Gate::Div(..) => "Div",
        Gate::Sqrt(_) => "Sqrt",
        Gate::Abs(_) => "Abs",
        Gate::Max(..) => "Max",
        Gate::Select(..) => "Select",
    }
}

/// The gate as an expression in any `Field`.
pub fn field_operation(tape: &Tape, gate: Gate) -> TokenStream {
    let operands = gate.operands().into_iter().map(variable);
    match gate {
        Gate::Input(index) => quote!(__F::clone(&__x[#index])),
        Gate::Scale(_, factor) => quote!(__F::mul(#(&#operands,)* &__F::integer(#factor))),
        _ => {
            let suffix = if tape.joins_inputs(gate) { "_inputs" } else { "" };
            let method = format_ident!("{}{suffix}", gate_name(gate).to_lowercase());
            quote!(__F::#method(#(&#operands),*))
        }
    }
}

/// The tape as the runtime's `Program`.
fn program(tape: &Tape, is_formula: bool) -> TokenStream {
    let registers = tape.registers();
    let count = registers.iter().max().map_or(0, |last| last + 1);
    let steps = tape.gates.iter().enumerate().map(|(index, &gate)| {
        let mut arguments: Vec<usize> =
            gate.operands().into_iter().map(|operand| registers[operand]).collect();
        match gate {
            Gate::Input(input) => arguments.push(input),
            Gate::Scale(_, factor) => arguments.push(factor as usize),
            _ => {}
        }
        let suffix = if tape.joins_inputs(gate) { "Inputs" } else { "" };
        let (name, arguments) = (
            format_ident!("{}{suffix}", gate_name(gate)),
            arguments.into_iter().map(Literal::usize_unsuffixed),
        );
        let step = match gate {
            Gate::Div(..) | Gate::Sqrt(_) | Gate::Abs(_) | Gate::Max(..) | Gate::Select(..) => {
                quote!(__truesign::FieldStep::#name(#(#arguments),*))
            }
            _ if is_formula => {
                quote!(__truesign::FieldStep::Ring(__truesign::Step::#name(#(#arguments),*)))
            }
            _ => quote!(__truesign::Step::#name(#(#arguments),*)),
        };
        let register = Literal::usize_unsuffixed(registers[index]);
        quote!((#register, #step))
    });
    quote!(__truesign::Program { steps: &[#(#steps),*], registers: #count })
}

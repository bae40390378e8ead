//! The methods of a polynomial that find its certain zeros.
//!
//! Each begins with a *screen*: a few comparisons, one of which holds whenever the whole test does.

use proc_macro2::TokenStream;
use quote::quote;

use super::circuits::{straight_line, variable};
use crate::ir::compiled::{Bounds, Test};

/// `has_zero_factor` and `has_repeat`, each unless it is always false.
pub fn methods(bounds: &Bounds, inputs: usize) -> TokenStream {
    let method = |name: TokenStream, screen: &[Test], body: TokenStream| {
        let screen = joined(quote!(either), screen.iter().map(|&comparison| test(comparison)));
        quote! {
            #[inline(always)]
            fn #name<__T: __truesign::Truth>(__x: &[__truesign::f64; #inputs]) -> __T {
                if __T::rules_out(#screen) { return __T::FALSE; }
                #body
            }
        }
    };
    let mut methods = TokenStream::new();
    if !bounds.zero_factor.is_empty() {
        let body = straight_line(bounds.zero_factor.iter().map(|&operation| test(operation)));
        methods.extend(method(quote!(has_zero_factor), &bounds.zero_factor_screen, body));
    }
    if !bounds.repeats.is_empty() {
        let sets = bounds.repeats.iter().map(|pairs| {
            let tests = pairs.iter().map(|&(a, b)| test(Test::Equal(a, b)));
            joined(quote!(both), tests)
        });
        let firsts = bounds.repeats.iter().map(|pairs| Test::Equal(pairs[0].0, pairs[0].1));
        methods.extend(method(
            quote!(has_repeat),
            &Vec::from_iter(firsts),
            joined(quote!(either), sets),
        ));
    }
    methods
}

/// One or more `truths`, combined by a method of the runtime's `Truth`.
fn joined(method: TokenStream, truths: impl Iterator<Item = TokenStream>) -> TokenStream {
    truths.reduce(|a, b| quote!(__T::#method(#a, #b))).unwrap_or_default()
}

fn test(test: Test) -> TokenStream {
    match test {
        Test::Zero(a) => quote!(__T::equal(__x[#a], 0.0)),
        Test::Equal(a, b) => quote!(__T::equal(__x[#a], __x[#b])),
        Test::Opposite(a, b) => quote!(__T::equal(__x[#a], -__x[#b])),
        Test::Both(a, b) => {
            let (a, b) = (variable(a), variable(b));
            quote!(__T::both(#a, #b))
        }
        Test::Either(a, b) => {
            let (a, b) = (variable(a), variable(b));
            quote!(__T::either(#a, #b))
        }
    }
}

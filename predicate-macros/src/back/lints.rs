//! The lints that the macro's work would raise and the user's own text does not.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{FnArg, ItemFn, Meta, Signature, Type};

use crate::syntax::{BIG_NUMBERS, bare_type, is_named, words};

/// The most parameters that Clippy accepts.
const PARAMETERS: usize = 7;

/// The `allow` attributes for `function` or a twin of it, by its `signature`. Each is there only if
/// it is needed, since it would clash with a `forbid`.
pub fn allowed(function: &ItemFn, signature: &Signature) -> TokenStream {
    let (own, mut lints) = (&function.sig, Vec::new());
    if signature.inputs.len() > PARAMETERS.max(own.inputs.len()) {
        lints.push(quote!(clippy::too_many_arguments));
    }
    if bounds_in_clause(signature) > bounds_in_clause(own) {
        lints.push(quote!(clippy::multiple_bound_locations));
    }
    // The user's operators consume a number, where the generated code only reads it.
    if own.inputs.iter().any(|input| may_own_a_number(input, own)) {
        lints.push(quote!(clippy::needless_pass_by_value));
    }
    // A twin need not raise what the predicate is expected to.
    let expected = function
        .attrs
        .iter()
        .filter(|it| signature.ident != own.ident && is_named(it, &["expect"]));
    lints.extend(expected.filter_map(|attribute| match &attribute.meta {
        Meta::List(list) => Some(list.tokens.clone()),
        _ => None,
    }));
    quote!(#(#[allow(#lints)])*)
}

fn bounds_in_clause(signature: &Signature) -> usize {
    signature.generics.where_clause.as_ref().map_or(0, |clause| clause.predicates.len())
}

/// Whether the parameter is taken by value, and may hold a number that is not `Copy`.
fn may_own_a_number(input: &FnArg, signature: &Signature) -> bool {
    let FnArg::Typed(typed) = input else { return false };
    !matches!(bare_type(&typed.ty), Type::Reference(_))
        && words(typed.ty.to_token_stream()).any(|word| {
            word.ident == "impl"
                || BIG_NUMBERS.iter().any(|name| word.ident == name)
                || signature.generics.type_params().any(|parameter| parameter.ident == word.ident)
        })
}

//! The `_batch` twin: the body once with guessed comparisons for the vector lanes, and once exactly
//! for the rows that they leave.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{FnArg, ItemFn, Pat, PatType, Signature, Type, parse_quote};

use super::{Emitter, Exits, Version, decision, result_type, rounding, twin_signature};
use crate::error::{Error, error};
use crate::ir::residual::Wanted;
use crate::options::Options;
use crate::syntax::{bare_type, generated};

/// A parameter, which may be given one value or a column.
struct Parameter<'a> {
    declared: &'a PatType,
    /// Its name in the twin's signature.
    name: Ident,
    /// The type of a column's elements.
    element: &'a Type,
    is_reference: bool,
}

fn parameters(signature: &Signature) -> Vec<Parameter<'_>> {
    let typed = signature
        .inputs
        .iter()
        .filter_map(|input| if let FnArg::Typed(typed) = input { Some(typed) } else { None });
    let parameters = typed.enumerate().map(|(index, declared)| {
        let name = match &*declared.pat {
            Pat::Ident(plain) if plain.ident != "out" => plain.ident.clone(),
            _ => format_ident!("argument{index}", span = Span::mixed_site()),
        };
        let (element, is_reference) = match bare_type(&declared.ty) {
            Type::Reference(reference) => (&*reference.elem, true),
            ty => (ty, false),
        };
        Parameter { declared, name, element, is_reference }
    });
    parameters.collect()
}

fn out() -> Ident {
    Ident::new("out", Span::mixed_site())
}

pub fn signature(function: &ItemFn, options: &Options) -> Result<Signature, Error> {
    let (runtime, result, out) = (&options.runtime, result_type(function), out());
    let mut twin = twin_signature(function, format_ident!("{}_batch", function.sig.ident));
    twin.inputs =
        twin.inputs.into_iter().filter(|input| matches!(input, FnArg::Receiver(_))).collect();
    for Parameter { declared, name, element, is_reference } in parameters(&function.sig) {
        if let Some(span) = find_unsupported(declared.ty.to_token_stream()) {
            return Err(error(
                span,
                "`batch` cannot make a column of this type",
                "take it by value or by `&`, and name a generic parameter in place of `impl`",
            ));
        }
        if is_reference {
            twin.inputs.push(parse_quote!(#name: impl #runtime::__private::RefOrColumn<#element>));
        } else {
            twin.inputs.push(parse_quote!(#name: impl #runtime::__private::OneOrColumn<#element>));
        }
    }
    twin.inputs.push(parse_quote!(#out: &mut [#result]));
    twin.output = syn::ReturnType::Default;
    Ok(twin)
}

fn find_unsupported(ty: TokenStream) -> Option<Span> {
    ty.into_iter().find_map(|token| match token {
        TokenTree::Group(group) => find_unsupported(group.stream()),
        TokenTree::Ident(word) if word == "impl" || word == "mut" => Some(word.span()),
        _ => None,
    })
}

impl Emitter<'_> {
    pub(super) fn batch(&self) -> TokenStream {
        let signature = super::signature(self.function);
        let (result, out) = (result_type(self.function), out());
        let twin = format!("{}_batch", signature.ident);
        let (mut columns, mut windows, mut row) =
            (TokenStream::new(), TokenStream::new(), TokenStream::new());
        for (index, Parameter { declared, name, element, is_reference }) in
            parameters(&signature).into_iter().enumerate()
        {
            let (rows, label) =
                (format_ident!("__rows{index}", span = generated(name.span())), name.to_string());
            let argument = if is_reference { quote!(RefOrColumn) } else { quote!(OneOrColumn) };
            columns.extend(quote! {
                let #rows = __truesign::#argument::<#element>::__rows(&#name);
                __truesign::check_length(#twin, #label, __truesign::Rows::length(#rows), #out.len());
            });
            windows
                .extend(quote!(let #rows = __truesign::Rows::window(#rows, __start, __out.len());));
            let (PatType { pat, ty, .. }, value) =
                (declared, quote!(__truesign::Rows::row(#rows, __row)));
            row.extend(quote!(let #pat: #ty = #value;));
        }

        let leave = |result: &TokenStream| quote!(break '__row #result);
        let one_row = |body: TokenStream| quote!(#row let __result: #result = '__row: { #body };);
        let exact = one_row(self.body(&self.panicking(&leave)));
        if !self.compiled.planned.residual.can_speculate {
            return quote!(#columns for __row in 0..#out.len() { #exact #out[__row] = __result; });
        }
        let products = rounding::products();
        let exits = Exits { result: &leave, undefined: TokenStream::new() };
        let guessed = one_row(self.filled(
            &self.compiled.planned.residual.body,
            &exits,
            Version::Lane,
            &|comparison| {
                let guess = match comparison.wanted {
                    Wanted::Rounded(member) => Some(rounding::guess(member)),
                    _ => decision::guess(&self.compiled.planned, comparison),
                };
                quote!(let (__guess, __is_certain) = #guess; __certain &= __is_certain; __guess)
            },
        ));
        quote! {
            #columns
            let mut __batch = <__truesign::Batch as __truesign::Default>::default();
            while let __truesign::Some(__row) = __batch.next_undecided(#out, #[inline(always)] |__start, __out, __decided, #products| {
                #windows
                let __decided = &mut __decided[..__out.len()];
                for __row in 0..__out.len() {
                    let mut __certain = true;
                    #guessed
                    (__out[__row], __decided[__row]) = (__result, __truesign::Certainty::new(__certain));
                }
            }) {
                #exact
                #out[__row] = __result;
            }
        }
    }
}

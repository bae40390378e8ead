//! What the attribute is on: a function or a module. One mistake gives one error, beside a stub.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Item, ItemFn, ItemMod, Meta, Visibility};

use crate::error::{Error, error};
use crate::options::Options;
use crate::{emit, limits, lower};

pub fn expand(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let mut options = Options::default();
    let parsed = options
        .parse(arguments)
        .and_then(|()| limits::check_tokens(item.clone()))
        .and_then(|()| check_cfg(item.clone(), false))
        .and_then(|()| syn::parse2(item.clone()));
    match parsed {
        Ok(Item::Fn(function)) => predicate(&function, &[], &options),
        Ok(Item::Mod(module)) if module.content.is_some() => predicates(&module, &options),
        Ok(_) => {
            let help = "put it on a function with a body, or on a module written in place";
            let error =
                error(Span::call_site(), "`#[robust_predicate]` has nothing to compile here", help)
                    .into_compile_error();
            quote!(#error #item)
        }
        Err(error) => {
            let stub = without_body(item).map(|function| emit::stub(&function, &options));
            let error = error.into_compile_error();
            quote!(#error #stub)
        }
    }
}

fn predicate(function: &ItemFn, module: &[&ItemFn], options: &Options) -> TokenStream {
    let compiled = check(function)
        .and_then(|()| lower::lower(function, module))
        .and_then(|(circuit, residual)| emit::predicate(function, circuit, &residual, options));
    compiled.unwrap_or_else(|error| {
        let (error, stub) = (error.into_compile_error(), emit::stub(function, options));
        quote!(#error #stub)
    })
}

/// Compiles each `pub fn` of a module. The other functions exist only where they are inlined.
fn predicates(module: &ItemMod, options: &Options) -> TokenStream {
    let items = module.content.iter().flat_map(|(_, items)| items);
    let functions: Vec<&ItemFn> = items
        .clone()
        .filter_map(|item| if let Item::Fn(function) = item { Some(function) } else { None })
        .collect();
    let items = items.map(|item| match item {
        Item::Fn(helper) if matches!(helper.vis, Visibility::Inherited) => TokenStream::new(),
        Item::Fn(function) => {
            let mut options = options.clone();
            let mut own = function
                .attrs
                .iter()
                .filter(|attribute| emit::is_named(attribute, &["robust_predicate"]));
            let parsed = own.try_for_each(|attribute| match &attribute.meta {
                Meta::List(list) => options.parse(list.tokens.clone()),
                _ => Ok(()),
            });
            let (error, predicate) = (
                parsed.err().map(Error::into_compile_error),
                predicate(function, &functions, &options),
            );
            quote!(#error #predicate)
        }
        other => other.to_token_stream(),
    });
    let ItemMod { attrs, vis, mod_token, ident, .. } = module;
    let (outer, inner) = emit::split_attributes(attrs);
    quote!(#(#outer)* #vis #mod_token #ident { #(#inner)* #(#items)* })
}

fn check(function: &ItemFn) -> Result<(), Error> {
    let signature = &function.sig;
    match signature.constness.map(|word| word.span).or(signature.asyncness.map(|word| word.span)) {
        Some(span) => {
            Err(error(span, "a predicate cannot be `const` or `async`", "remove the keyword"))
        }
        None => Ok(()),
    }
}

/// Refuses a `cfg` inside a function, which reaches an attribute macro unevaluated.
fn check_cfg(tokens: TokenStream, in_body: bool) -> Result<(), Error> {
    let (mut after_pound, mut after_fn) = (false, false);
    for token in tokens {
        match &token {
            TokenTree::Ident(word) if word == "fn" => after_fn = true,
            TokenTree::Group(group) => {
                if let Some(TokenTree::Ident(name)) = group.stream().into_iter().next()
                    && (in_body && after_pound && name == "cfg")
                {
                    return Err(error(
                        name.span(),
                        "the macro cannot see whether this `cfg` holds",
                        "put it on the whole predicate",
                    ));
                }
                let is_body =
                    group.delimiter() == Delimiter::Brace && std::mem::take(&mut after_fn);
                check_cfg(group.stream(), in_body || is_body)?;
            }
            _ => {}
        }
        after_pound = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '#');
    }
    Ok(())
}

/// The function with an empty body, for a stub when the real one could not be parsed.
fn without_body(item: TokenStream) -> Option<ItemFn> {
    let mut tokens: Vec<TokenTree> = item.into_iter().collect();
    *tokens.last_mut()? = Group::new(Delimiter::Brace, TokenStream::new()).into();
    let tokens: TokenStream = tokens.into_iter().collect();
    limits::check_tokens(tokens.clone()).ok()?;
    syn::parse2(tokens).ok()
}

//! What the attribute is on: a function, a module or an `impl` block. One mistake gives one error, beside a stub.

use std::collections::HashSet;

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{ImplItem, Item, ItemFn, ItemImpl, ItemMod, Meta, Visibility};

use crate::error::{Error, error};
use crate::front::{Context, Methods};
use crate::options::{ATTRIBUTES, CONSTRUCTION, Options};
use crate::syntax::{called, is_named, is_sign, is_word, split_attributes, words};
use crate::{back, compile, limits};

/// Expands `#[robust_predicate]`.
pub fn expand(arguments: TokenStream, item: TokenStream) -> TokenStream {
    expand_from(Options::default(), arguments, item)
}

/// Expands an attribute that starts with `options`, to which its `arguments` add.
pub fn expand_from(mut options: Options, arguments: TokenStream, item: TokenStream) -> TokenStream {
    let parsed = options
        .parse(arguments)
        .and_then(|()| limits::check_tokens(item.clone()))
        .and_then(|()| check_cfg(item.clone(), false))
        .and_then(|()| syn::parse2(with_bare_lets(&item).unwrap_or_else(|| item.clone())));
    match parsed {
        Ok(Item::Fn(function)) => {
            predicate(&function, &Context::new(&[], body_words(item)), &options)
        }
        Ok(Item::Mod(module)) if module.content.is_some() => {
            let items = module.content.iter().flat_map(|(_, items)| items);
            let functions: Vec<&ItemFn> = items.filter_map(exact_function).collect();
            let context = Context::new(&functions, body_words(item));
            each_predicate(&module, &options, |it, options| predicate(it, &context, options))
        }
        Ok(Item::Impl(block)) if block.trait_.is_none() => {
            let functions = methods(&block);
            let context =
                Context::of_impl(Methods::new(&block.self_ty, &functions), body_words(item));
            each_method(&block, &functions, &options, |it, options| {
                predicate(it, &context, options)
            })
        }
        Ok(_) => {
            let fault = format!(
                "`#[{}]` has nothing to compile here",
                ATTRIBUTES[usize::from(options.constructs)]
            );
            let help = "put it on a function with a body, a module written in place, or an `impl` without a trait";
            let error = error(Span::call_site(), fault, help).into_compile_error();
            quote!(#error #item)
        }
        Err(error) => {
            let (error, stubs) = (error.to_compile_error(), stubs(item, &options, &error));
            quote!(#error #stubs)
        }
    }
}

fn predicate<'a>(function: &'a ItemFn, context: &'a Context<'a>, options: &Options) -> TokenStream {
    let compiled = check(function).and_then(|()| compile(function, context, options));
    compiled.unwrap_or_else(|error| back::stub(function, options, &error))
}

/// The module, with what `compile` makes of each of its predicates: the functions that are `pub`, or
/// that an item other than a function calls. The others exist only where they are inlined.
fn each_predicate<'a>(
    module: &'a ItemMod,
    options: &Options,
    compile: impl Fn(&'a ItemFn, &Options) -> TokenStream,
) -> TokenStream {
    let items = module.content.iter().flat_map(|(_, items)| items);
    let others = items.clone().filter(|item| exact_function(item).is_none());
    let named = called(others.map(ToTokens::to_token_stream).collect());
    let items = items.map(|item| {
        let Some(function) = exact_function(item) else {
            return item.to_token_stream();
        };
        member(function, named.contains(&function.sig.ident), options, &compile)
    });
    let ItemMod { attrs, vis, mod_token, ident, .. } = module;
    let (outer, inner) = split_attributes(attrs);
    quote!(#(#outer)* #vis #mod_token #ident { #(#inner)* #(#items)* })
}

/// The block, with what `compile` makes of each of its predicates: the `functions` that are `pub`, or
/// that no other one names, and that must therefore be called from elsewhere.
fn each_method<'a>(
    block: &ItemImpl,
    functions: &'a [ItemFn],
    options: &Options,
    compile: impl Fn(&'a ItemFn, &Options) -> TokenStream,
) -> TokenStream {
    let bodies = Vec::from_iter(functions.iter().map(|it| texts(it.block.to_token_stream())));
    let predicates = functions.iter().enumerate().map(|(index, function)| {
        let name = function.sig.ident.to_string();
        let is_helper =
            bodies.iter().enumerate().any(|(other, body)| other != index && body.contains(&name));
        member(function, !is_helper, options, &compile)
    });
    let others = block.items.iter().filter(|item| !matches!(item, ImplItem::Fn(_)));
    let ItemImpl { attrs, impl_token, generics, self_ty, .. } = block;
    let ((outer, inner), bounds) = (split_attributes(attrs), &generics.where_clause);
    quote!(#(#outer)* #impl_token #generics #self_ty #bounds { #(#inner)* #(#others)* #(#predicates)* })
}

/// The functions of an `impl` block.
fn methods(block: &ItemImpl) -> Vec<ItemFn> {
    let function = |item: &ImplItem| {
        let ImplItem::Fn(method) = item.clone() else { return None };
        Some(ItemFn {
            attrs: method.attrs,
            vis: method.vis,
            sig: method.sig,
            block: method.block.into(),
        })
    };
    block.items.iter().filter_map(function).collect()
}

/// What `compile` makes of a function in a module or a block, with the options that it adds. A private
/// one is left out, unless it has an attribute of its own or `is_called` from outside.
fn member<'a>(
    function: &'a ItemFn,
    is_called: bool,
    options: &Options,
    compile: &impl Fn(&'a ItemFn, &Options) -> TokenStream,
) -> TokenStream {
    let own = Vec::from_iter(function.attrs.iter().filter(|it| is_named(it, &ATTRIBUTES)));
    if matches!(function.vis, Visibility::Inherited) && own.is_empty() && !is_called {
        return TokenStream::new();
    }
    let mut options = options.clone();
    if let Some(attribute) = own.last() {
        options.constructs = is_named(attribute, &[CONSTRUCTION]);
    }
    let parsed = own.into_iter().try_for_each(|attribute| match &attribute.meta {
        Meta::List(list) => options.parse(list.tokens.clone()),
        _ => Ok(()),
    });
    let error = parsed.err().map(Error::into_compile_error);
    let predicate = compile(function, &options);
    quote!(#error #predicate)
}

/// The item, if it is a function other than a test.
fn exact_function(item: &Item) -> Option<&ItemFn> {
    let Item::Fn(function) = item else { return None };
    (!function.attrs.iter().any(|attribute| is_named(attribute, &["test"]))).then_some(function)
}

fn texts(tokens: TokenStream) -> HashSet<String> {
    words(tokens).map(|word| word.ident.to_string()).collect()
}

/// The words in the body of a function, or in the blocks of the items of a module or an `impl`.
fn body_words(item: TokenStream) -> HashSet<String> {
    let is_module = !item
        .clone()
        .into_iter()
        .take_while(|token| !is_word(token, "impl"))
        .any(|token| is_word(&token, "fn"));
    match item.into_iter().last() {
        Some(TokenTree::Group(body)) if is_module => {
            texts(body.stream().into_iter().filter(is_block).collect())
        }
        body => texts(body.into_iter().collect()),
    }
}

/// Whether the token is in braces, or in the invisible brackets of a `macro_rules!` fragment.
fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if matches!(group.delimiter(), Delimiter::Brace | Delimiter::None))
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
        after_fn |= is_word(&token, "fn");
        if let TokenTree::Group(group) = &token {
            let first = group.stream().into_iter().next();
            if let Some(name) = first.filter(|name| in_body && after_pound && is_word(name, "cfg"))
            {
                let fault = "the macro cannot see whether this `cfg` holds";
                return Err(error(name.span(), fault, "put it on the whole predicate"));
            }
            let is_body = group.delimiter() == Delimiter::Brace && std::mem::take(&mut after_fn);
            check_cfg(group.stream(), in_body || is_body)?;
        }
        after_pound = is_sign(&token, '#');
    }
    Ok(())
}

/// The tokens without the invisible brackets around each `let` that `macro_rules!` passed as a `stmt`,
/// which the parser would take for an expression. `None` if there is no such `let`.
fn with_bare_lets(tokens: &TokenStream) -> Option<TokenStream> {
    let mut has_changed = false;
    let unwrap = |token: TokenTree| {
        let TokenTree::Group(group) = &token else { return token.into() };
        let is_let = group.delimiter() == Delimiter::None
            && group.stream().into_iter().next().is_some_and(|first| is_word(&first, "let"));
        let inner = with_bare_lets(&group.stream());
        if !is_let && inner.is_none() {
            return token.into();
        }
        has_changed = true;
        let inner = inner.unwrap_or_else(|| group.stream());
        if is_let {
            return quote!(#inner;);
        }
        let mut new = Group::new(group.delimiter(), inner);
        new.set_span(group.span());
        new.into_token_stream()
    };
    let tokens: Vec<TokenStream> = tokens.clone().into_iter().map(unwrap).collect();
    has_changed.then(|| tokens.into_iter().collect())
}

/// Stubs for an item whose bodies cannot be parsed.
fn stubs(item: TokenStream, options: &Options, error: &Error) -> Option<TokenStream> {
    let item = without_bodies(item, true);
    limits::check_tokens(item.clone()).ok()?;
    Some(match syn::parse2(item).ok()? {
        Item::Fn(function) => back::stub(&function, options, error),
        Item::Mod(module) => each_predicate(&module, options, |function, options| {
            back::stub(function, options, error)
        }),
        Item::Impl(block) if block.trait_.is_none() => {
            each_method(&block, &methods(&block), options, |function, options| {
                back::stub(function, options, error)
            })
        }
        other => other.into_token_stream(),
    })
}

/// The tokens with an empty body for a function, or if it `is_outermost`, for those of a module.
fn without_bodies(tokens: TokenStream, is_outermost: bool) -> TokenStream {
    let mut after_fn = false;
    let emptied = tokens.into_iter().map(|token| {
        after_fn |= is_word(&token, "fn");
        after_fn &= !is_sign(&token, ';');
        let stream = match &token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => group.stream(),
            _ => return token,
        };
        let stream = match std::mem::take(&mut after_fn) {
            true => TokenStream::new(),
            false if is_outermost => without_bodies(stream, false),
            false => return token,
        };
        Group::new(Delimiter::Brace, stream).into()
    });
    emptied.collect()
}

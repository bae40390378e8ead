//! Work on an item's tokens, before or instead of parsing them.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::syntax::{is_sign, is_word};

/// The tokens without the invisible brackets around each `let` that `macro_rules!` passed as a `stmt`,
/// which the parser would take for an expression. `None` if there is no such `let`.
pub fn with_bare_lets(tokens: &TokenStream) -> Option<TokenStream> {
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

/// The tokens with an empty body for a function, or if it `is_outermost`, for those of a module.
pub fn without_bodies(tokens: TokenStream, is_outermost: bool) -> TokenStream {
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

//! Small facts about Rust syntax that both the front end and the back end need.

use std::cmp::Ordering;
use std::collections::HashSet;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{AttrStyle, Attribute, ItemFn, ReturnType, Type};

use crate::options::ATTRIBUTES;

/// The names of the number types that are not `Copy`.
pub const BIG_NUMBERS: [&str; 3] = ["BigInt", "BigRational", "Real"];

/// What a number means as the result of a function.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Returns {
    Sign,
    Ordering,
    F64,
    /// The runtime's hidden record of which stage answered.
    Audit,
    /// Nothing: a predicate cannot return one.
    Other,
}

impl Returns {
    pub fn of(output: &ReturnType) -> Self {
        let ReturnType::Type(_, ty) = output else {
            return Self::Other;
        };
        let is_private = |ty: &Type| matches!(ty, Type::Path(ty) if ty.path.segments.iter().any(|part| part.ident == "__private"));
        match type_name(ty).as_deref() {
            Some("Sign") => Self::Sign,
            Some("Ordering") => Self::Ordering,
            Some("f64") => Self::F64,
            Some("Audit") if is_private(bare_type(ty)) => Self::Audit,
            _ => Self::Other,
        }
    }
}

/// The type without parentheses, visible or put there by `macro_rules!`.
pub fn bare_type(ty: &Type) -> &Type {
    match ty {
        Type::Paren(inner) => bare_type(&inner.elem),
        Type::Group(inner) => bare_type(&inner.elem),
        _ => ty,
    }
}

/// The last segment of a type that is a path.
pub fn type_name(ty: &Type) -> Option<String> {
    let Type::Path(ty) = bare_type(ty) else {
        return None;
    };
    Some(ty.path.segments.last()?.ident.to_string())
}

/// Whether the last segment of the attribute's path is one of `names`.
pub fn is_named(attribute: &Attribute, names: &[&str]) -> bool {
    attribute.path().segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
}

/// Whether the function has one of our attributes.
pub fn is_marked(function: &ItemFn) -> bool {
    function.attrs.iter().any(|attribute| is_named(attribute, &ATTRIBUTES))
}

/// The outer attributes and the inner ones.
pub fn split_attributes<'a>(
    attributes: impl IntoIterator<Item = &'a Attribute>,
) -> (Vec<&'a Attribute>, Vec<&'a Attribute>) {
    attributes.into_iter().partition(|attribute| matches!(attribute.style, AttrStyle::Outer))
}

/// A span that points at the user's `span`, but that lints know to be the macro's.
pub fn generated(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

/// The same tokens, which errors place at `span`.
pub fn relocated(tokens: &TokenStream, span: Span) -> TokenStream {
    let relocate = |mut token: TokenTree| {
        token.set_span(token.span().located_at(span));
        token
    };
    tokens.clone().into_iter().map(relocate).collect()
}

/// The variant of the runtime's `Sign` that stands for `sign`.
pub fn sign_tokens(sign: Ordering) -> TokenStream {
    match sign {
        Ordering::Less => quote!(__truesign::Sign::Negative),
        Ordering::Equal => quote!(__truesign::Sign::Zero),
        Ordering::Greater => quote!(__truesign::Sign::Positive),
    }
}

/// An identifier or keyword.
pub struct Word {
    pub ident: Ident,
    /// Whether no `::` is before it.
    pub begins_path: bool,
}

/// The words in `tokens`, at any depth and in no order.
pub fn words(tokens: TokenStream) -> impl Iterator<Item = Word> {
    let (mut found, mut pending) = (Vec::new(), vec![tokens]);
    while let Some(tokens) = pending.pop() {
        let mut colons = 0;
        for token in tokens {
            let is_colon = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == ':');
            match token {
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Ident(ident) => found.push(Word { ident, begins_path: colons < 2 }),
                _ => {}
            }
            colons = if is_colon { colons + 1 } else { 0 };
        }
    }
    found.into_iter()
}

/// Whether the type has a `_` in it.
pub fn is_partly_inferred(ty: &Type) -> bool {
    words(ty.to_token_stream()).any(|word| word.ident == "_")
}

/// The type with `'_` for each lifetime but `'static`. One that declares a lifetime stays as it is.
pub fn with_elided_lifetimes(ty: &Type) -> Type {
    fn elided(tokens: TokenStream) -> TokenStream {
        let mut is_lifetime = false;
        let elide = |token: TokenTree| {
            let was_lifetime = std::mem::replace(&mut is_lifetime, is_sign(&token, '\''));
            match token {
                TokenTree::Ident(name) if was_lifetime && name != "static" => {
                    Ident::new("_", name.span()).into()
                }
                TokenTree::Group(old) => Group::new(old.delimiter(), elided(old.stream())).into(),
                token => token,
            }
        };
        tokens.into_iter().map(elide).collect()
    }
    let tokens = ty.to_token_stream();
    let elided = (!texts(tokens.clone()).contains("for")).then(|| syn::parse2(elided(tokens)));
    elided.and_then(Result::ok).unwrap_or_else(|| ty.clone())
}

/// The first word in `tokens`, at any depth.
pub fn first_word(tokens: TokenStream) -> Option<Ident> {
    tokens.into_iter().find_map(|token| match token {
        TokenTree::Group(group) => first_word(group.stream()),
        TokenTree::Ident(word) => Some(word),
        _ => None,
    })
}

/// The spellings of all the words in `tokens`.
pub fn texts(tokens: TokenStream) -> HashSet<String> {
    words(tokens).map(|word| word.ident.to_string()).collect()
}

/// The names of the free functions that `tokens` call.
pub fn called(tokens: TokenStream) -> Vec<Ident> {
    let (mut names, mut pending) = (Vec::new(), vec![tokens]);
    while let Some(tokens) = pending.pop() {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        for (index, token) in tokens.iter().enumerate() {
            let TokenTree::Group(group) = token else { continue };
            pending.push(group.stream());
            let [before @ .., TokenTree::Ident(name)] = &tokens[..index] else { continue };
            let is_free = match before {
                [.., parent, first, second] if is_sign(first, ':') && is_sign(second, ':') => {
                    is_word(parent, "self") || is_word(parent, "super")
                }
                [.., last] => !is_sign(last, '.') && !is_word(last, "fn"),
                [] => true,
            };
            if is_free && group.delimiter() == Delimiter::Parenthesis {
                names.push(name.clone());
            }
        }
    }
    names
}

/// Whether the token is this identifier or keyword.
pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(own) if own == word)
}

/// Whether the token is this punctuation mark.
pub fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

//! Work on an item's tokens, before or instead of parsing them.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Expr;

use crate::syntax::{generated, is_sign, is_word};

/// The tokens without those invisible brackets around `macro_rules!` fragments that would change their
/// meaning. `None` if there are no such brackets.
///
/// - The parser would take a `let` in them for an expression, so it loses them.
/// - The compiler ignores them once a macro has written them again. So in `$sum * 2` they become
///   parentheses.
pub fn with_plain_fragments(tokens: &TokenStream) -> Option<TokenStream> {
    let (tokens, mut has_changed) = (Vec::from_iter(tokens.clone()), false);
    let plain = |(at, token): (usize, &TokenTree)| {
        let TokenTree::Group(group) = token else { return token.to_token_stream() };
        let is_fragment = group.delimiter() == Delimiter::None;
        let is_let = is_fragment
            && group.stream().into_iter().next().is_some_and(|first| is_word(&first, "let"));
        let is_operand = is_fragment && needs_parentheses(group, &tokens[..at], &tokens[at + 1..]);
        let inner = with_plain_fragments(&group.stream());
        if !is_let && !is_operand && inner.is_none() {
            return token.to_token_stream();
        }
        has_changed = true;
        let inner = inner.unwrap_or_else(|| group.stream());
        if is_let {
            return quote!(#inner;);
        } else if is_operand {
            return quote_spanned!(generated(group.span())=> (#inner));
        }
        let mut new = Group::new(group.delimiter(), inner);
        new.set_span(group.span());
        new.into_token_stream()
    };
    let tokens: TokenStream = tokens.iter().enumerate().map(plain).collect();
    has_changed.then_some(tokens)
}

/// Whether a fragment is an expression that the tokens `before` or `after` it could take a part of.
fn needs_parentheses(fragment: &Group, before: &[TokenTree], after: &[TokenTree]) -> bool {
    let is_any = |token: &TokenTree, signs: &str| signs.chars().any(|sign| is_sign(token, sign));
    let has_postfix = match after {
        [first, second, ..] if is_sign(first, '.') => !is_sign(second, '.'),
        [TokenTree::Group(next), ..] => {
            matches!(next.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
        }
        _ => after.first().is_some_and(|next| is_sign(next, '?')),
    };
    let has_operator = has_postfix
        || after.first().is_some_and(|next| is_any(next, "+-*/%^!&|<>=.") || is_word(next, "as"))
        || match before {
            [.., first, last] if is_sign(last, '=') => is_any(first, "=!<>."),
            _ => before
                .last()
                .is_some_and(|last| is_any(last, "+-*/%^!&|<>.") || is_word(last, "mut")),
        };
    if !has_operator || fragment.stream().into_iter().nth(1).is_none() && !has_postfix {
        return false;
    }
    match syn::parse2(fragment.stream()) {
        // With only an operator beside it, `-1` may be in a range pattern, which takes no parentheses.
        Ok(Expr::Unary(_) | Expr::Reference(_) | Expr::RawAddr(_)) => has_postfix,
        Ok(Expr::Lit(literal)) => {
            has_postfix && literal.to_token_stream().to_string().starts_with('-')
        }
        Ok(Expr::Field(_)) => matches!(after.first(), Some(TokenTree::Group(_))) && has_postfix,
        Ok(Expr::Binary(_) | Expr::Cast(_) | Expr::Range(_) | Expr::Closure(_)) => true,
        Ok(Expr::Assign(_) | Expr::Return(_) | Expr::Break(_)) => has_postfix,
        _ => false,
    }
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

//! `given!(..)`: ordinary Rust whose value is an input.
//!
//! The variables that it names do not exist in the residual code, or not under those names. They are
//! declared again in front of it, so that the compiler and not the macro decides what each name means.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::{Expr, ExprPath, Lit, Type};

use super::Evaluator;
use super::border::Purpose;
use super::macros::captures;
use crate::front::model::{Binding, Flow, Found, Place, Shape, Value, fail, hygiene};
use crate::front::syntax::bare;
use crate::syntax::{is_marked, is_sign, is_word};

/// A word that may be the name of a variable.
struct Mention {
    name: Ident,
    /// Whether a field or a method follows it everywhere. Then nothing in the code declares it.
    is_only_a_base: bool,
}

impl<'a> Evaluator<'a> {
    /// `given!(expression)`, perhaps in a `let` that gives it the type `ty`.
    pub(super) fn given(&mut self, call: &syn::Macro, ty: Option<&Type>) -> Flow<Value<'a>> {
        let span = call.path.segments[0].ident.span();
        let code = call.parse_body_with(|input: ParseStream<'_>| {
            let expression: Expr = input.parse()?;
            input.parse::<Option<syn::Token![,]>>().map(|_| expression.into_token_stream())
        })?;
        self.refer_to_all(code.clone())?;
        let mut mentions = Vec::new();
        self.find_mentions(code.clone(), &mut mentions)?;

        let (mut names, mut values, mut renamed) = (Vec::new(), Vec::new(), Vec::new());
        for Mention { name, is_only_a_base } in mentions {
            let Some(value) = self.mentioned_value(&name)? else { continue };
            values.push(self.tokens(&value, Purpose::Given, name.span())?);
            let variable = if let Value::Rust(value) = &value { value.name() } else { None };
            match variable {
                // It is neither moved nor copied, so a method can change it.
                Some(variable) if is_only_a_base => {
                    values.pop();
                    renamed.push((name, variable.ident));
                }
                _ if name == "self" => {
                    names.push(Ident::new("__self", name.span()));
                    renamed.push((name.clone(), Ident::new("__self", name.span())));
                }
                _ => names.push(name),
            }
        }
        let (result, ty, code) =
            (self.names.fresh(span), ty.into_iter(), rewritten(code, &renamed));
        // All at once, since one may stand for a parameter that has the name of another.
        let declarations = (!names.is_empty())
            .then(|| quote!(let (#(#names,)*) = (#(#values,)*); #(let _ = &#names;)*));
        self.note_call();
        self.emit(quote!(let #result #(: #ty)* = { #declarations #code };));
        Ok(Value::Input(Place::new(result, Shape::Unknown)))
    }

    /// Adds the words in `code` that may be variables, and refuses what cannot be in it.
    fn find_mentions(&self, code: TokenStream, mentions: &mut Vec<Mention>) -> Flow<()> {
        let tokens: Vec<TokenTree> = code.into_iter().collect();
        for (at, token) in tokens.iter().enumerate() {
            let has = |offset: isize, sign| {
                at.checked_add_signed(offset)
                    .and_then(|at| tokens.get(at))
                    .is_some_and(|it| is_sign(it, sign))
            };
            let is_in_path = has(-1, ':') && has(-2, ':') || has(1, ':') && has(2, ':');
            let is_member = is_in_path || has(-1, '.') && !has(-2, '.');
            match token {
                TokenTree::Group(group) => self.find_mentions(group.stream(), mentions)?,
                _ if is_sign(token, '?')
                    || ["return", "break", "continue"].iter().any(|it| is_word(token, it)) =>
                {
                    let help = "put `return`, `break`, `continue` and `?` outside its brackets, or in \
                                a function that it calls";
                    return fail(token.span(), "control cannot leave `given!`", help);
                }
                TokenTree::Ident(name)
                    if has(1, '!') && self.items.macros.contains(&name.to_string()) =>
                {
                    let fault = format!("the macro cannot see which variables `{name}!` names");
                    return fail(name.span(), fault, "define it outside the predicate");
                }
                TokenTree::Ident(name) if !is_member => {
                    add(mentions, name.clone(), has(1, '.') && !has(2, '.'));
                }
                // It may be a format string.
                TokenTree::Literal(literal) => {
                    let Lit::Str(text) = Lit::new(literal.clone()) else { continue };
                    for name in captures(&text.value()) {
                        if name == "self" && !self.is_parameter(&Ident::new("self", text.span())) {
                            let fault = "a string in a helper's `given!` cannot name `self`";
                            return fail(text.span(), fault, "pass it as an argument");
                        }
                        let Ok(mut name) = syn::parse_str::<Ident>(&name) else { continue };
                        name.set_span(text.span());
                        add(mentions, name, false);
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Whether a helper is also there as ordinary Rust.
    fn exists(&self, helper: &syn::ItemFn) -> bool {
        self.options.helpers && !is_marked(helper) && self.is_of_module(helper)
    }

    fn is_parameter(&self, name: &Ident) -> bool {
        matches!(self.scope.find(name), Some(Found::Binding(Binding::Input(_))))
    }

    /// The value of the variable called `name`, unless the name needs no declaration.
    fn mentioned_value(&mut self, name: &Ident) -> Flow<Option<Value<'a>>> {
        let span = name.span();
        let path = ExprPath { attrs: Vec::new(), qself: None, path: name.clone().into() };
        self.require_resolution(name);
        match self.local(&path) {
            None if self.items.parameters.contains(&name.to_string()) => {
                let fault =
                    format!("`{name}` is also a parameter of the predicate that calls this");
                fail(span, fault, "rename one of the two")
            }
            // A parameter is itself, even a `&mut`: the borrow checker minds what is read from it. A
            // variable outside a nested `fn` cannot be meant.
            None | Some(Found::Binding(Binding::Input(_)) | Found::Uncaptured) => Ok(None),
            Some(Found::Functions(functions, _)) if self.exists(functions[0]) => Ok(None),
            Some(_) => {
                self.before_change(&Expr::Path(path.clone()), span)?;
                self.path(&path, span).map(Some)
            }
        }
    }
}

/// The call of `given!` that an expression is.
pub fn as_given(expression: &Expr) -> Option<&syn::Macro> {
    match bare(expression) {
        Expr::Macro(call) if call.mac.path.is_ident("given") => Some(&call.mac),
        _ => None,
    }
}

fn is_same(a: &Ident, b: &Ident) -> bool {
    a == b && hygiene(a) == hygiene(b)
}

fn add(mentions: &mut Vec<Mention>, name: Ident, is_a_base: bool) {
    match mentions.iter_mut().find(|known| is_same(&known.name, &name)) {
        Some(known) => known.is_only_a_base &= is_a_base,
        None => mentions.push(Mention { name, is_only_a_base: is_a_base }),
    }
}

/// The code with some variables `renamed`, and with plain brackets for each `given!` inside it.
fn rewritten(code: TokenStream, renamed: &[(Ident, Ident)]) -> TokenStream {
    let (tokens, mut new): (Vec<_>, Vec<TokenTree>) = (code.into_iter().collect(), Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        let is_member = match &tokens[..at] {
            [.., first, last] if is_sign(first, '.') && is_sign(last, '.') => false,
            [.., first, last] if is_sign(first, ':') && is_sign(last, ':') => true,
            before => before.last().is_some_and(|last| is_sign(last, '.')),
        } || matches!(&tokens[at + 1..], [a, b, ..] if is_sign(a, ':') && is_sign(b, ':'));
        let token = match token {
            TokenTree::Group(old) => {
                let is_given = matches!(&new[..], [.., name, bang] if is_word(name, "given") && is_sign(bang, '!'));
                new.truncate(new.len() - if is_given { 2 } else { 0 });
                let delimiter = if is_given { Delimiter::Parenthesis } else { old.delimiter() };
                let mut group = Group::new(delimiter, rewritten(old.stream(), renamed));
                group.set_span(old.span());
                group.into()
            }
            TokenTree::Ident(name) if !is_member => renamed
                .iter()
                .find(|(old, _)| is_same(old, name))
                .map_or(name, |it| &it.1)
                .clone()
                .into(),
            token => token.clone(),
        };
        new.push(token);
    }
    new.into_iter().collect()
}

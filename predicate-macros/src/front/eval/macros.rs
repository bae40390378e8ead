//! Calls of macros: the built-in ones, assertions, panics, printing and `matches!`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{BinOp, Expr, ExprLit, ExprPath, Lit, Macro, Pat, Token};

use super::Evaluator;
use super::border::Purpose;
use super::name::segments;
use crate::front::model::{Flow, Found, RustValue, Stop, Value, fail};
use crate::front::syntax::{bare, span_of};
use crate::syntax::generated;

impl<'a> Evaluator<'a> {
    pub(super) fn macro_call(&mut self, call: &Macro) -> Flow<Value<'a>> {
        let names = segments(&call.path);
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        let (name, span) =
            (names[names.len() - 1], call.path.segments[names.len() - 1].ident.span());
        let is_standard = matches!(names[..], [_] | ["std" | "core", _]);
        match (&names[..], name.strip_prefix("debug_").unwrap_or(name)) {
            (["given"], _) => self.given(call, None),
            (["eps"], _) => self.eps(self.macro_arguments(call.tokens.clone())?, span),
            (["perturb"], _) => self.perturb(self.macro_arguments(call.tokens.clone())?, span),
            ([.., "print" | "println" | "eprint" | "eprintln"], _) if is_standard => {
                let arguments = self.macro_arguments(call.tokens.clone())?;
                let (path, message) = (&call.path, self.message(&Vec::from_iter(arguments))?);
                self.note_call();
                self.emit(quote_spanned!(span=> #path!(#message);));
                Ok(Value::unit())
            }
            ([.., "panic" | "unreachable"], _) | (_, "todo" | "unimplemented") => {
                let arguments = self.macro_arguments(call.tokens.clone())?;
                let (path, message) = (&call.path, self.message(&Vec::from_iter(arguments))?);
                self.panic(quote_spanned!(span=> #path!(#message)))
            }
            ([.., "cfg"], _) if is_standard => {
                let condition = &call.tokens;
                Ok(Value::Rust(RustValue::constant(quote!(__truesign::cfg!(#condition)))))
            }
            ([.., "matches"], _) if is_standard => self.matches(call, span),
            (_, kind @ ("assert" | "assert_eq" | "assert_ne")) if is_standard => {
                let arguments = Vec::from_iter(self.macro_arguments(call.tokens.clone())?);
                let is_on = match name == kind {
                    true => Value::Bool(true),
                    false => {
                        Value::Rust(RustValue::constant(quote!(__truesign::cfg!(debug_assertions))))
                    }
                };
                let assert = |this: &mut Self| this.assertion(kind, &arguments, span);
                self.choose(&is_on, span, assert, |_| Ok(Value::unit()))
            }
            _ => fail(
                span,
                format!("the macro cannot see the arithmetic inside `{name}!`"),
                "write out what it expands to; if it only has inputs, `given!(..)` runs it as ordinary Rust",
            ),
        }
    }

    /// The expressions between the brackets of a macro.
    fn macro_arguments(&self, tokens: TokenStream) -> Flow<&'a Punctuated<Expr, Token![,]>> {
        Ok(self.context.macro_arguments.alloc(Punctuated::parse_terminated.parse2(tokens)?))
    }

    /// `matches!(value, pattern if guard)`, as the `match` that it stands for.
    fn matches(&mut self, call: &Macro, span: Span) -> Flow<Value<'a>> {
        let choice = call.parse_body_with(|input: ParseStream<'_>| {
            let (value, _): (Expr, Token![,]) = (input.parse()?, input.parse()?);
            let pattern = Pat::parse_multi_with_leading_vert(input)?;
            let keyword: Option<Token![if]> = input.parse()?;
            let guard = keyword.map(|_| input.parse::<Expr>()).transpose()?;
            input.parse::<Option<Token![,]>>()?;
            Ok(quote_spanned!(generated(span)=> match (#value) { #pattern #keyword #guard => true, _ => false }))
        })?;
        self.expression(&self.macro_arguments(choice)?[0])
    }

    /// `assert!`, `assert_eq!` or `assert_ne!`, which is the `kind`.
    fn assertion(&mut self, kind: &str, arguments: &[&'a Expr], span: Span) -> Flow<Value<'a>> {
        let operator = match kind {
            "assert_eq" => Some(BinOp::Eq(Token![==](span))),
            "assert_ne" => Some(BinOp::Ne(Token![!=](span))),
            _ => None,
        };
        let Some((operands, message)) =
            arguments.split_at_checked(1 + usize::from(operator.is_some()))
        else {
            return fail(span, format!("`{kind}!` has too few arguments"), "give it what to test");
        };
        let values = operands.iter().map(|it| self.expression(it)).collect::<Flow<Vec<_>>>()?;
        let holds = match &operator {
            Some(operator) => self.binary(operator, &values[0], &values[1])?,
            None => values[0].clone(),
        };
        let failure = |this: &mut Self| {
            let own = this.message(message)?;
            let Some(operator) = operator else {
                let source = operands[0];
                let default = quote!("assertion failed: {}", __truesign::stringify!(#source));
                let message = if message.is_empty() { default } else { own };
                return this.panic(quote_spanned!(generated(span)=> __truesign::panic!(#message)));
            };
            // A computed number has no value to show, so its source stands for it.
            let [left, right] = [0, 1].map(|side| match (&values[side], operands[side]) {
                (value, _) if this.is_writable(value) => this.tokens(value, Purpose::Stored, span),
                (_, source) => {
                    Ok(quote!(__truesign::format_args!("{}", __truesign::stringify!(#source))))
                }
            });
            let (left, right, symbol) = (left?, right?, operator.to_token_stream());
            let (colon, own) = if message.is_empty() { ("", quote!("")) } else { (": ", own) };
            let text = format!(
                "assertion `left {symbol} right` failed{colon}{{}}\n  left: {{:?}}\n right: {{:?}}"
            );
            this.panic(quote_spanned! {generated(span)=>
                __truesign::panic!(#text, __truesign::format_args!(#own), #left, #right)
            })
        };
        self.choose(&holds, span_of(operands[0]), |_| Ok(Value::unit()), failure)
    }

    fn panic(&mut self, call: TokenStream) -> Flow<Value<'a>> {
        self.has_effects = true;
        self.emit(quote!(#call;));
        Err(Stop::Diverged)
    }

    /// A format string and its arguments, with each variable as the residual code spells it.
    fn message(&mut self, arguments: &[&'a Expr]) -> Flow<TokenStream> {
        let Some((format, arguments)) = arguments.split_first() else { return Ok(quote!()) };
        let Expr::Lit(ExprLit { lit: Lit::Str(format), .. }) = bare(format) else {
            return fail(
                span_of(format),
                "a message must start with a string",
                "write `\"{}\", ..`",
            );
        };
        let (mut written, mut named) = (vec![quote!(#format)], Vec::new());
        for argument in arguments {
            let (name, value) = match argument {
                Expr::Assign(pair) => (Some(pair.left.to_token_stream()), &*pair.right),
                _ => (None, *argument),
            };
            named.extend(name.as_ref().map(ToString::to_string));
            let (name, shown) = (name.into_iter(), self.expression(value)?);
            let shown = self.shown(&shown, span_of(value))?;
            written.push(quote!(#(#name =)* #shown));
        }
        for name in captures(&format.value()) {
            let Ok(mut ident) = syn::parse_str::<Ident>(&name) else { continue };
            ident.set_span(format.span());
            let path = ExprPath { attrs: Vec::new(), qself: None, path: ident.clone().into() };
            if !named.contains(&name) && matches!(self.local(&path), Some(Found::Binding(_))) {
                let shown = self.path(&path, format.span())?;
                let shown = self.shown(&shown, format.span())?;
                written.push(quote!(#ident = #shown));
                named.push(name);
            }
        }
        Ok(quote!(#(#written),*))
    }

    fn shown(&mut self, value: &Value<'a>, span: Span) -> Flow<TokenStream> {
        match value {
            Value::Number(term) if self.is_count(*term) => self.wide_integer(*term, span),
            _ if self.is_writable(value) => self.tokens(value, Purpose::Stored, span),
            _ => fail(
                span,
                "a computed number would be rounded on its way into this message",
                "show its inputs, or its `Sign::of`",
            ),
        }
    }
}

/// The names between the braces of a format string: of arguments, widths and precisions.
pub fn captures(format: &str) -> Vec<String> {
    let is_in_name = |letter: char| letter.is_alphanumeric() || letter == '_';
    let (mut names, format) = (Vec::new(), format.replace("{{", ""));
    for field in format.split('{').skip(1).filter_map(|rest| rest.split('}').next()) {
        let (argument, options) = field.split_once(':').unwrap_or((field, ""));
        names.push(argument.trim().to_owned());
        let counts =
            options.rsplit('$').skip(1).filter_map(|it| it.rsplit(|c| !is_in_name(c)).next());
        names.extend(counts.map(|name| name.trim_start_matches('0').to_owned()));
    }
    names
}

//! `match`, `if let` and `let .. else`.
//!
//! The parts of a scrutinee that exist only at compile time are matched here. The residual code
//! sees `()` in their place, and matches the rest.

use std::mem;
use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::{Expr, ExprLet, ExprMatch, Ident, Lit, Pat, RangeLimits};

use super::Evaluator;
use super::border::Purpose;
use super::control::Position;
use super::optional::none;
use super::pattern::Matched;
use crate::front::model::{Brackets, Exact, Flow, Integer, Value, fail};
use crate::front::syntax::{is_capitalised, names_option, span_of};
use crate::syntax::generated;

/// A pattern that may match, once its compile-time parts have been taken out.
struct Split<'a> {
    residual: Matched<'a>,
    /// Patterns that cannot fail, and their compile-time values.
    known: Vec<(&'a Pat, Value<'a>)>,
    /// Whether nothing is left for the residual code to test or bind.
    is_settled: bool,
}

impl<'a> Evaluator<'a> {
    pub(super) fn branch_match(
        &mut self,
        choice: &'a ExprMatch,
        position: Position,
    ) -> Flow<Value<'a>> {
        let (value, span) = (self.expression(&choice.expr)?, span_of(&choice.expr));
        let value =
            self.matchable(value, &Vec::from_iter(choice.arms.iter().map(|arm| &arm.pat)), span)?;
        let scrutinee = self.scrutinee(&value, span)?;
        let join = self.open_join();
        let mut arms = TokenStream::new();
        for arm in &choice.arms {
            let Some(split) = self.split(&arm.pat, &value)? else { continue };
            let is_last = split.is_settled && arm.guard.is_none();
            if is_last && arms.is_empty() {
                self.joins.pop();
                return self.scoped(|this| {
                    this.enter(split)?;
                    this.expression_in(&arm.body, position)
                });
            }
            arms.extend(self.scoped(|this| {
                // The contents of an `Option` exist only once its pattern has matched.
                let outer = has_option(&value).then(|| mem::take(&mut this.statements));
                let pattern = this.enter(split);
                let bindings = outer.map(|outer| mem::replace(&mut this.statements, outer));
                let pattern = pattern?;
                let guard = arm.guard.as_ref().map(|(_, guard)| this.guard(guard)).transpose()?;
                let guard = guard.map(|guard| quote!(if { #bindings #guard }));
                let body = this.arm(join, |this| this.expression_in(&arm.body, position))?;
                Ok(quote!(#pattern #guard => { #bindings #body }))
            })?);
            if is_last {
                break;
            }
        }
        let span = choice.match_token.span;
        self.close_join(quote_spanned!(generated(span)=> match #scrutinee { #arms }), span)
    }

    fn guard(&mut self, guard: &'a Expr) -> Flow<TokenStream> {
        let (span, before) = (span_of(guard), self.variables.clone());
        let (statements, condition) = self.conditionally(|this| {
            let condition = this.expression(guard)?;
            if before.iter().zip(&this.variables).any(|(old, new)| !old.same(new)) {
                return fail(span, "a guard cannot assign to a variable", "assign in the arm");
            }
            this.tokens(&condition, Purpose::Condition, span)
        })?;
        Ok(quote!(#statements #condition))
    }

    pub(super) fn if_let(
        &mut self,
        test: &'a ExprLet,
        then: impl FnOnce(&mut Self) -> Flow<Value<'a>>,
        otherwise: impl FnOnce(&mut Self) -> Flow<Value<'a>>,
    ) -> Flow<Value<'a>> {
        let value = self.expression(&test.expr)?;
        self.if_matches(&test.pat, &value, span_of(&test.expr), then, otherwise)
    }

    /// Branches on whether `value` matches `pattern`.
    pub(super) fn if_matches(
        &mut self,
        pattern: &'a Pat,
        value: &Value<'a>,
        span: Span,
        then: impl FnOnce(&mut Self) -> Flow<Value<'a>>,
        otherwise: impl FnOnce(&mut Self) -> Flow<Value<'a>>,
    ) -> Flow<Value<'a>> {
        let value = &self.matchable(value.clone(), &[pattern], span)?;
        let scrutinee = self.scrutinee(value, span)?;
        let join = self.open_join();
        let Some(split) = self.split(pattern, value)? else {
            self.joins.pop();
            return otherwise(self);
        };
        let pattern = split.residual.pattern.clone();
        let then = self.arm(join, |this| {
            this.enter(split)?;
            then(this)
        })?;
        let otherwise = self.arm(join, otherwise)?;
        let construct = quote_spanned!(generated(span)=> if let #pattern = #scrutinee { #then } else { #otherwise });
        self.close_join(construct, span)
    }

    pub(super) fn let_else(
        &mut self,
        pattern: &'a Pat,
        value: &Value<'a>,
        otherwise: &'a Expr,
        span: Span,
    ) -> Flow<()> {
        let value = &self.matchable(value.clone(), &[pattern], span)?;
        let scrutinee = self.scrutinee(value, span)?;
        let Some(split) = self.split(pattern, value)? else {
            self.expression(otherwise)?;
            return fail(span_of(otherwise), "this block must not end", "add `return`");
        };
        let (pattern, (otherwise, _)) =
            (&split.residual.pattern, self.conditionally(|this| this.expression(otherwise))?);
        self.emit(quote_spanned!(generated(span)=> let #pattern = #scrutinee else { #otherwise };));
        self.enter(split).map(drop)
    }

    /// Defines the variables of a pattern that has matched, and returns its residual part.
    fn enter(&mut self, split: Split<'a>) -> Flow<TokenStream> {
        self.define_all(split.residual.bindings);
        for (pattern, value) in split.known {
            let value = self.opened(&value, pattern.span())?;
            self.bind(pattern, value)?;
        }
        Ok(split.residual.pattern)
    }

    fn scrutinee(&mut self, value: &Value<'a>, span: Span) -> Flow<TokenStream> {
        self.tokens(&self.residual_part(value), Purpose::Scrutinee, span)
    }

    /// The value with `()` for each part that exists only at compile time.
    fn residual_part(&self, value: &Value<'a>) -> Value<'a> {
        match value {
            Value::List(Brackets::Tuple, items) => Value::List(
                Brackets::Tuple,
                items.iter().map(|item| self.residual_part(item)).collect(),
            ),
            Value::Optional(parts) => parts[0].clone(),
            _ if self.has_known_part(value) => Value::unit(),
            _ => value.clone(),
        }
    }

    fn has_known_part(&self, value: &Value<'a>) -> bool {
        matches!(value, Value::Integer(_) | Value::Optional(_))
            || matches!(value, Value::List(Brackets::Tuple, items) if items.iter().any(|item| self.has_known_part(item)))
            || value.contains(&|part| match part {
                Value::Number(term) => !self.is_count(*term),
                _ => matches!(part, Value::Writable(..) | Value::Helper(_)),
            })
    }

    /// `None` if the pattern is known not to match.
    fn split(&mut self, pattern: &'a Pat, value: &Value<'a>) -> Flow<Option<Split<'a>>> {
        if !self.has_known_part(value) {
            let residual = self.residual_pattern(pattern, value, true)?;
            return Ok(Some(Split { residual, known: Vec::new(), is_settled: false }));
        }
        let mut known = Vec::new();
        let Some(rest) = self.take_known(pattern, value, &mut known)? else {
            return Ok(None);
        };
        for name in known.iter().flat_map(|(pattern, _)| variables(pattern)) {
            self.require_binding(name);
        }
        let rest = Pat::parse_multi.parse2(rest)?;
        let residual = self.residual_pattern(&rest, &self.residual_part(value), true)?;
        Ok(Some(Split { residual, known, is_settled: is_wild(&rest) }))
    }

    /// The pattern with `_` for each compile-time part of the value, which goes into `known`.
    fn take_known(
        &self,
        pattern: &'a Pat,
        value: &Value<'a>,
        known: &mut Vec<(&'a Pat, Value<'a>)>,
    ) -> Flow<Option<TokenStream>> {
        let span = pattern.span();
        let wild = quote_spanned!(generated(span)=> _);
        match (pattern, value) {
            _ if !self.has_known_part(value) => Ok(Some(quote!(#pattern))),
            (Pat::Paren(inner), _) => self.take_known(&inner.pat, value, known),
            (Pat::Tuple(tuple), Value::List(Brackets::Tuple, items))
                if tuple.elems.len() == items.len()
                    && !tuple.elems.iter().any(|part| matches!(part, Pat::Rest(_))) =>
            {
                let parts = tuple.elems.iter().zip(&**items);
                let parts = parts.map(|(part, item)| self.take_known(part, item, known));
                let parts = parts.collect::<Flow<Option<Vec<_>>>>()?;
                Ok(parts.map(|parts| quote_spanned!(generated(span)=> (#(#parts,)*))))
            }
            (Pat::Or(choice), _) => {
                let mut cases = Vec::new();
                for case in &choice.cases {
                    let mut bound = Vec::new();
                    cases.extend(self.take_known(case, value, &mut bound)?);
                    if !bound.iter().all(|(pattern, _)| is_wild(pattern)) {
                        let fault = "alternatives cannot bind a computed value";
                        return fail(span, fault, "give each its own arm");
                    }
                }
                Ok((!cases.is_empty()).then(|| quote_spanned!(generated(span)=> (#(#cases)|*))))
            }
            (_, Value::Optional(parts)) => take_option(pattern, parts, known),
            (Pat::Lit(_) | Pat::Range(_), Value::Integer(integer)) => {
                Ok(admits(pattern, integer, span)?.then_some(wild))
            }
            _ if cannot_fail(pattern) => {
                known.push((pattern, value.clone()));
                Ok(Some(wild))
            }
            _ => untestable(span),
        }
    }
}

/// The pattern for the truth of an `Option` with these `parts`. That for its contents goes into `known`.
fn take_option<'a>(
    pattern: &'a Pat,
    parts: &Rc<[Value<'a>; 2]>,
    known: &mut Vec<(&'a Pat, Value<'a>)>,
) -> Flow<Option<TokenStream>> {
    let (span, contents) = (pattern.span(), &parts[1]);
    let is_never = matches!(contents, Value::Unset);
    let (wild, truth) =
        (quote_spanned!(generated(span)=> _), |it: bool| quote_spanned!(generated(span)=> #it));
    let is_none = match pattern {
        Pat::Ident(name) => name.ident == "None",
        Pat::Path(path) => names_option(&path.path, "None"),
        _ => false,
    };
    match pattern {
        _ if is_none => Ok(Some(if is_never { wild } else { truth(false) })),
        Pat::TupleStruct(some) if names_option(&some.path, "Some") && some.elems.len() == 1 => {
            if is_never {
                return Ok(None);
            } else if !names_parts(&some.elems[0], contents) {
                return untestable(span);
            }
            known.push((&some.elems[0], contents.clone()));
            Ok(Some(truth(true)))
        }
        _ if cannot_fail(pattern) => {
            known.push((
                pattern,
                if is_never { none(span) } else { Value::Optional(parts.clone()) },
            ));
            Ok(Some(wild))
        }
        _ => untestable(span),
    }
}

/// Whether the pattern only names the parts of this value, which may be a struct.
fn names_parts(pattern: &Pat, value: &Value<'_>) -> bool {
    match (pattern, value) {
        // With another path, it may be that of another variant.
        (Pat::Struct(record), Value::Record(Some(path), _))
            if record.path.to_token_stream().to_string() != path.to_string() =>
        {
            false
        }
        (Pat::Struct(record), _) => record.fields.iter().all(|field| cannot_fail(&field.pat)),
        (Pat::Reference(inner), _) => names_parts(&inner.pat, value),
        _ => cannot_fail(pattern),
    }
}

/// The variables of such a pattern.
fn variables(pattern: &Pat) -> Vec<&Ident> {
    match pattern {
        Pat::Ident(binding) => vec![&binding.ident],
        Pat::Tuple(syn::PatTuple { elems, .. }) | Pat::Slice(syn::PatSlice { elems, .. }) => {
            elems.iter().flat_map(variables).collect()
        }
        Pat::Struct(record) => {
            record.fields.iter().flat_map(|field| variables(&field.pat)).collect()
        }
        Pat::Reference(inner) => variables(&inner.pat),
        _ => Vec::new(),
    }
}

fn has_option(scrutinee: &Value<'_>) -> bool {
    match scrutinee {
        Value::List(_, items) => items.iter().any(has_option),
        _ => matches!(scrutinee, Value::Optional(_)),
    }
}

fn untestable<T>(span: Span) -> Flow<T> {
    fail(
        span,
        "this pattern would need the number rounded",
        "bind the number and compare it in a guard, or match on `Sign::of` it",
    )
}

/// Whether a literal or a range of literals has the constant in it.
fn admits(pattern: &Pat, constant: &Integer, span: Span) -> Flow<bool> {
    let value = match constant.exact {
        Exact::Same(value) => value,
        Exact::Term(_) => return untestable(span),
        Exact::Remainder(at) => return super::literal::remainder(at),
    };
    let integer = |literal: &Lit| match literal {
        Lit::Int(integer) => Ok(integer.base10_parse::<i128>()?),
        _ => untestable(span),
    };
    let end = |end: &Option<Box<Expr>>| match end.as_deref() {
        Some(Expr::Lit(literal)) => integer(&literal.lit).map(Some),
        Some(_) => untestable(span),
        None => Ok(None),
    };
    match pattern {
        Pat::Lit(literal) => Ok(integer(&literal.lit)? == value),
        Pat::Range(range) => {
            let is_closed = matches!(range.limits, RangeLimits::Closed(_));
            Ok(end(&range.start)?.is_none_or(|start| start <= value)
                && end(&range.end)?.is_none_or(|end| value < end || is_closed && value == end))
        }
        _ => untestable(span),
    }
}

/// Whether the pattern matches anything and binds nothing.
fn is_wild(pattern: &Pat) -> bool {
    match pattern {
        Pat::Paren(inner) => is_wild(&inner.pat),
        Pat::Tuple(tuple) => tuple.elems.iter().all(is_wild),
        Pat::Or(choice) => choice.cases.iter().any(is_wild),
        _ => matches!(pattern, Pat::Wild(_)),
    }
}

/// Whether the pattern only names the parts of a value.
fn cannot_fail(pattern: &Pat) -> bool {
    match pattern {
        Pat::Wild(_) | Pat::Rest(_) => true,
        Pat::Ident(binding) => binding.subpat.is_none() && !is_capitalised(&binding.ident),
        Pat::Tuple(syn::PatTuple { elems, .. }) | Pat::Slice(syn::PatSlice { elems, .. }) => {
            elems.iter().all(cannot_fail)
        }
        _ => false,
    }
}

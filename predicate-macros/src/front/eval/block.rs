//! Statements: blocks, `let` and assignment.

use std::mem;

use proc_macro2::Span;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Block, Expr, ExprBinary, Local, Pat, Stmt};

use super::Evaluator;
use super::arithmetic::{Operator, is_compound};
use super::border::{Purpose, provenance_after};
use super::control::Position;
use super::expression::{index_key, member_key};
use super::given::as_given;
use crate::front::model::{
    Binding, Flow, Found, Integer, Key, Place, RustValue, Shape, Value, fail,
};
use crate::front::syntax::{bare, span_of, without_assignment};
use crate::syntax::{generated, is_partly_inferred};

impl<'a> Evaluator<'a> {
    pub(super) fn predicate_body(&mut self, block: &'a Block) -> Flow<()> {
        self.declare_items(block, true)?;
        self.statements_of(block, Position::Tail).map(drop)
    }

    pub(super) fn block(&mut self, block: &'a Block, position: Position) -> Flow<Value<'a>> {
        self.enclosed(block.brace_token.span.close(), |this| {
            this.scoped(|this| {
                this.declare_items(block, false)?;
                this.statements_of(block, position)
            })
        })
    }

    /// Evaluates with a scope that ends afterwards.
    pub(super) fn scoped<T>(&mut self, evaluate: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        let (outer, variables) = (self.scope.clone(), self.variables.len());
        let result = evaluate(self);
        self.scope = outer;
        // Every branch copies the variables, so those that no closure can reach are let go.
        self.variables.truncate(variables.max(self.captured));
        result
    }

    fn statements_of(&mut self, block: &'a Block, position: Position) -> Flow<Value<'a>> {
        for (index, statement) in block.stmts.iter().enumerate() {
            match statement {
                Stmt::Expr(last, None) if index + 1 == block.stmts.len() => {
                    return self.expression_in(last, position);
                }
                // A `;` on its own.
                Stmt::Expr(Expr::Verbatim(tokens), _) if tokens.is_empty() => {}
                Stmt::Expr(expression, _) => self.discard(expression)?,
                Stmt::Local(local) => {
                    self.recovering_let(&local.pat, local.let_token.span, |this| {
                        this.let_statement(local)
                    })?;
                }
                Stmt::Macro(call) => drop(
                    self.recovering(call.mac.bang_token.span, |this| this.macro_call(&call.mac))?,
                ),
                Stmt::Item(_) => {}
            }
        }
        self.yield_in(position, Value::unit(), block.brace_token.span.close())
    }

    /// Evaluates an expression for its effects.
    fn discard(&mut self, expression: &'a Expr) -> Flow<()> {
        self.enclosed(span_of(expression), |this| {
            this.expression(expression).map(|_| Value::unit())
        })
        .map(drop)
    }

    fn let_statement(&mut self, local: &'a Local) -> Flow<()> {
        let (span, variable) = (local.let_token.span, self.variables.len());
        let (pattern, ty) = match &local.pat {
            Pat::Type(typed) => (&*typed.pat, Some(&*typed.ty)),
            pattern => (pattern, None),
        };
        let Some(init) = &local.init else {
            self.declare(pattern)?;
            if let (Pat::Ident(_), Some(ty)) = (pattern, ty) {
                self.variable_types.insert(variable, ty);
            }
            return Ok(());
        };
        let value = match (as_given(&init.expr), &local.pat) {
            (Some(call), _) => self.given(call, ty)?,
            (_, Pat::Wild(_)) if init.diverge.is_none() => return self.discard(&init.expr),
            _ => self.enclosed(span, |this| this.expression(&init.expr))?,
        };
        match &init.diverge {
            Some((_, otherwise)) => {
                let value = match ty {
                    Some(ty) => self.ascribed(value, ty, span)?,
                    None => value,
                };
                self.let_else(pattern, &value, otherwise, span)
            }
            None => self.bind(&local.pat, value),
        }
    }

    /// `let x;` or `let (x, y);`
    fn declare(&mut self, pattern: &'a Pat) -> Flow<()> {
        match pattern {
            Pat::Ident(binding) => self.define(&binding.ident, Value::Unset, true),
            Pat::Tuple(tuple) => tuple.elems.iter().try_for_each(|part| self.declare(part))?,
            _ => return fail(pattern.span(), "this pattern needs a value", "add `= ..`"),
        }
        Ok(())
    }

    pub(super) fn define(&mut self, name: &syn::Ident, value: Value<'a>, is_mutable: bool) {
        let binding = if is_mutable {
            Binding::Variable(self.new_variable(value))
        } else {
            Binding::Fixed(value)
        };
        self.scope = self.scope.with(name, binding);
    }

    /// Adds a `mut` variable without a name, and returns its index.
    pub(super) fn new_variable(&mut self, value: Value<'a>) -> usize {
        self.variable_types.remove(&self.variables.len());
        self.variables.push(value);
        self.variables.len() - 1
    }

    /// The value for a variable. What methods could change is put in a residual variable of its own.
    pub(super) fn owned(
        &mut self,
        value: Value<'a>,
        is_mutable: bool,
        span: Span,
    ) -> Flow<Value<'a>> {
        match value {
            Value::Rust(value) => Ok(Value::Rust(self.owned_rust(value, None, span))),
            value => self.owned_part(value, is_mutable, span),
        }
    }

    fn owned_part(&mut self, part: Value<'a>, is_mutable: bool, span: Span) -> Flow<Value<'a>> {
        Ok(match part {
            Value::Rust(value) if is_mutable || value.loan.is_some() => {
                Value::Rust(self.owned_rust(value, None, span))
            }
            // Each use of a constant makes a new value, which a `Cell` can tell from the others.
            Value::Input(place) if place.is_constant() && !place.is_variant() => {
                let name = self.names.fresh(span);
                self.emit(quote!(let #name = #place;));
                let mut copy = Place::new(name, place.shape.clone());
                (copy.is_frozen, copy.hint) = (true, place.hint);
                self.infinities.copy(&place.identity(), copy.identity());
                Value::Input(copy)
            }
            Value::Input(mut place) => {
                place.is_copied |= is_mutable && place.loan().is_some();
                Value::Input(place)
            }
            Value::Integer(integer) => Value::Integer(Integer { literal: None, ..integer }),
            compound => self.map_components(&compound, |this, _, part| {
                this.owned_part(part.clone(), is_mutable, span)
            })?,
        })
    }

    pub(super) fn owned_rust(
        &mut self,
        value: RustValue,
        ty: Option<&syn::Type>,
        span: Span,
    ) -> RustValue {
        let uses = self.uses_of(value.loan, span);
        self.emit(uses);
        if let Some(name) = &value.unbounded {
            let ty = ty.into_iter();
            self.emit(quote!(#(let _: &__truesign::Unbounded<#ty> = &#name;)*));
            return value;
        }
        let (name, tokens, ty) = (self.names.fresh(span), &value.tokens, ty.into_iter());
        self.emit(quote!(let mut #name #(: #ty)* = #tokens;));
        let copy = RustValue::variable(&name).with_provenance(value.provenance);
        self.infinities.copy(&value.identity(), copy.identity());
        copy
    }

    pub(super) fn compound_assign(&mut self, assignment: &'a ExprBinary) -> Flow<()> {
        let right = self.expression(&assignment.right)?;
        let (variable, keys) = self.target(&assignment.left)?;
        let (whole, span) = (self.variables[variable].clone(), assignment.op.span());
        let left = keys.iter().try_fold(whole, |whole, key| self.project(&whole, key, span))?;
        let operator = without_assignment(&assignment.op).unwrap_or(assignment.op);
        let is_bitwise = Operator::of(&operator).is_none();
        let value = match left {
            // Its own `|=` need not agree with its `|`.
            Value::Rust(old) if is_bitwise && old.provenance.origin().is_some() => {
                let provenance = provenance_after(&[&Value::Rust(old.clone()), &right], span);
                let right = self.tokens(&right, Purpose::Operand, span)?;
                self.check(&old);
                let new = self.owned_rust(RustValue { unbounded: None, ..old }, None, span);
                let (name, symbol) = (&new.tokens, &assignment.op);
                self.note_call();
                self.emit(quote!(#name #symbol #right;));
                Value::Rust(new.with_provenance(provenance))
            }
            _ => self.binary(&operator, &left, &right)?,
        };
        self.store(variable, &keys, value, span)
    }

    pub(super) fn assign(&mut self, target: &'a Expr, value: Value<'a>) -> Flow<()> {
        let span = span_of(target);
        match bare(target) {
            Expr::Tuple(syn::ExprTuple { elems, .. })
            | Expr::Array(syn::ExprArray { elems, .. }) => {
                let values = self.components(&value, span)?;
                if values.len() != elems.len() {
                    return fail(
                        span,
                        format!("expected {} components, found {}", elems.len(), values.len()),
                        "give both sides the same length",
                    );
                }
                elems.iter().zip(values).try_for_each(|(part, value)| self.assign(part, value))
            }
            Expr::Infer(_) => Ok(()),
            _ => {
                let (variable, keys) = self.target(target)?;
                let value = match self.variable_types.get(&variable).filter(|_| keys.is_empty()) {
                    Some(ty) if !is_partly_inferred(ty) => self.ascribed(value, ty, span)?,
                    Some(ty) => {
                        let value = self.ascribed(value, ty, span)?;
                        self.coerced_like(value, &self.variables[variable].clone(), span)?
                    }
                    None => self.typed_like(value, variable, &keys, span)?,
                };
                let value = self.owned(value, true, span)?;
                self.store(variable, &keys, value, span)
            }
        }
    }

    /// A value that is assigned to a part of a variable, with the type that the part has.
    fn typed_like(
        &mut self,
        value: Value<'a>,
        variable: usize,
        keys: &[Key],
        span: Span,
    ) -> Flow<Value<'a>> {
        let old = keys.iter().try_fold(&mut self.variables[variable], Value::part_mut).cloned();
        match (value, old) {
            (Value::Integer(new), Some(Value::Integer(old))) => {
                Ok(Value::Integer(Integer { ty: old.ty.or(new.ty), ..new }))
            }
            (value, Some(Value::Input(old))) if self.is_conversion(&value) => {
                // The conversion is to the type of the old value, which must be a number.
                self.emit(
                    quote_spanned!(generated(span)=> if false { __truesign::number(&#old); }),
                );
                Ok(value)
            }
            (value, Some(old)) => self.coerced_like(value, &old, span),
            (value, _) => Ok(value),
        }
    }

    /// The variable that an assignment changes, and the way to the part that it changes.
    pub(super) fn target(&mut self, mut target: &'a Expr) -> Flow<(usize, Vec<Key>)> {
        let (mut keys, may_be_assigned) = (Vec::new(), self.root_variable(target).is_some());
        let found = loop {
            target = match bare(target) {
                Expr::Field(field) => {
                    keys.push(member_key(&field.member));
                    &field.base
                }
                Expr::Index(index) => {
                    if may_be_assigned {
                        keys.push(index_key(
                            &self.expression(&index.index)?,
                            span_of(&index.index),
                        )?);
                    }
                    &index.expr
                }
                Expr::Path(path) => break self.local(path),
                _ => break None,
            };
        };
        keys.reverse();
        match found {
            Some(Found::Binding(Binding::Variable(variable))) => Ok((variable, keys)),
            Some(Found::Binding(Binding::Fixed(Value::Input(place))))
                if matches!(place.shape, Shape::Reference(_)) =>
            {
                fail(
                    span_of(target),
                    "an input cannot be assigned",
                    "have the helper return the new value, or write `given!(..)` around its call",
                )
            }
            Some(Found::Binding(Binding::Fixed(_))) => fail(
                span_of(target),
                "this variable cannot be assigned",
                "declare it with `let mut`",
            ),
            _ => fail(
                span_of(target),
                "an input cannot be assigned",
                "make the parameter `mut`, or copy the input with `let mut`; the caller will not see the change",
            ),
        }
    }

    pub(super) fn store(
        &mut self,
        variable: usize,
        keys: &[Key],
        value: Value<'a>,
        span: Span,
    ) -> Flow<()> {
        let value = if keys.is_empty() { value } else { self.built(value, span)? };
        // While it is out of the variable, a list that nothing else shares changes in place.
        let mut whole = mem::replace(&mut self.variables[variable], Value::Unset);
        let outcome = self.store_in(&mut whole, keys, value, span);
        self.variables[variable] = whole;
        outcome
    }

    fn store_in(
        &mut self,
        mut part: &mut Value<'a>,
        keys: &[Key],
        value: Value<'a>,
        span: Span,
    ) -> Flow<()> {
        for key in keys {
            if matches!(part, Value::Input(place) if matches!(place.shape, Shape::Reference(_))) {
                return fail(
                    span,
                    "an input cannot be assigned",
                    "copy it with `let mut v = *v;`, which leaves the original unchanged",
                );
            }
            *part = self.as_probable_vector(part, span)?;
            if is_compound(part) {
                self.project(part, key, span)?;
            }
            let Some(inner) = part.part_mut(key) else {
                let help = match self.options.dimension {
                    Some(_) => "assign the whole of it, as an array or a struct expression",
                    None => {
                        "add the option `vectors(..)`, or keep all of them in an array or a struct expression"
                    }
                };
                return fail(span, "the macro cannot see the other components of this value", help);
            };
            part = inner;
        }
        *part = value;
        Ok(())
    }
}

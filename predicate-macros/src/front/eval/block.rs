//! Statements: blocks, `let` and assignment.

use std::mem;

use proc_macro2::Span;
use quote::quote;
use syn::spanned::Spanned;
use syn::{Block, Expr, ExprBinary, Local, Pat, Stmt};

use super::Evaluator;
use super::arithmetic::is_compound;
use super::control::Position;
use super::expression::{index_key, member_key};
use crate::front::model::{Binding, Flow, Found, Key, Shape, Value, fail};
use crate::front::syntax::{bare, span_of, without_assignment};

impl<'a> Evaluator<'a> {
    pub(super) fn predicate_body(&mut self, block: &'a Block) -> Flow<()> {
        self.declare_items(block, true)?;
        self.statements_of(block, Position::Tail).map(drop)
    }

    pub(super) fn block(&mut self, block: &'a Block, position: Position) -> Flow<Value<'a>> {
        self.scoped(|this| {
            this.declare_items(block, false)?;
            this.statements_of(block, position)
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
                Stmt::Expr(expression, _) => drop(self.expression(expression)?),
                Stmt::Local(local) => self.let_statement(local)?,
                Stmt::Macro(call) => drop(self.macro_call(&call.mac)?),
                Stmt::Item(_) => {}
            }
        }
        self.yield_in(position, Value::unit(), block.brace_token.span.close())
    }

    fn let_statement(&mut self, local: &'a Local) -> Flow<()> {
        let span = local.let_token.span;
        let Some(init) = &local.init else {
            let pattern = if let Pat::Type(typed) = &local.pat { &*typed.pat } else { &local.pat };
            return self.declare(pattern);
        };
        let value = self.expression(&init.expr)?;
        match &init.diverge {
            Some((_, otherwise)) => self.let_else(&local.pat, &value, otherwise, span),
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
            self.variables.push(value);
            Binding::Variable(self.variables.len() - 1)
        } else {
            Binding::Fixed(value)
        };
        self.scope = self.scope.with(name, binding);
    }

    /// An ordinary value in a variable of its own, which methods may change.
    pub(super) fn owned(
        &mut self,
        value: Value<'a>,
        ty: Option<&syn::Type>,
        span: Span,
    ) -> Value<'a> {
        let Value::Rust(ordinary) = value else {
            return value;
        };
        let (name, tokens, ty) = (self.names.fresh(span), &ordinary.tokens, ty.into_iter());
        self.emit(quote!(let mut #name #(: #ty)* = #tokens;));
        Value::Rust(
            crate::front::model::RustValue::variable(&name).with_provenance(ordinary.provenance),
        )
    }

    pub(super) fn compound_assign(&mut self, assignment: &'a ExprBinary) -> Flow<()> {
        let right = self.expression(&assignment.right)?;
        let (variable, keys) = self.target(&assignment.left)?;
        let (whole, span) = (self.variables[variable].clone(), assignment.op.span());
        let left = keys.iter().try_fold(whole, |whole, key| self.project(&whole, key, span))?;
        let operator = without_assignment(&assignment.op).unwrap_or(assignment.op);
        let value = self.binary(&operator, &left, &right)?;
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
                let value = self.owned(value, None, span);
                self.store(variable, &keys, value, span)
            }
        }
    }

    /// The variable that an assignment changes, and the way to the part that it changes.
    fn target(&mut self, mut target: &'a Expr) -> Flow<(usize, Vec<Key>)> {
        let mut keys = Vec::new();
        let found = loop {
            target = match bare(target) {
                Expr::Field(field) => {
                    keys.push(member_key(&field.member));
                    &field.base
                }
                Expr::Index(index) => {
                    keys.push(index_key(&self.expression(&index.index)?, span_of(&index.index))?);
                    &index.expr
                }
                Expr::Path(path) => break self.local(path),
                _ => break None,
            };
        };
        keys.reverse();
        match found {
            Some(Found::Binding(Binding::Variable(variable))) => Ok((variable, keys)),
            Some(Found::Binding(Binding::Fixed(_))) => fail(
                span_of(target),
                "this variable cannot be assigned",
                "declare it with `let mut`",
            ),
            _ => fail(
                span_of(target),
                "an input cannot be assigned",
                "copy it into a variable with `let mut`",
            ),
        }
    }

    fn store(&mut self, variable: usize, keys: &[Key], value: Value<'a>, span: Span) -> Flow<()> {
        let value = if keys.is_empty() { value } else { self.built(value, span)? };
        // While it is out of the variable, a list that nothing else shares changes in place.
        let mut whole = mem::replace(&mut self.variables[variable], Value::Unset);
        let mut part = &mut whole;
        for key in keys {
            if matches!(part, Value::Input(place) if matches!(place.shape, Shape::Reference(_))) {
                return fail(span, "an input cannot be assigned", "copy it with `let mut v = *v;`");
            }
            *part = self.unpack(part, span)?;
            if is_compound(part) {
                self.project(part, key, span)?;
            }
            let Some(inner) = part.part_mut(key) else {
                return fail(
                    span,
                    "the macro cannot see the other components of this value",
                    "keep them in an array, as in `let mut v = [p.x, p.y];`",
                );
            };
            part = inner;
        }
        *part = value;
        self.variables[variable] = whole;
        Ok(())
    }
}

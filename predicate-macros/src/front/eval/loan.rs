//! Values that are read later than the source reads them.
//!
//! `let old = w.p.x;` copies nothing: `old` stands for the place, which is read where it is compared.
//! An outside call could change it in between. So the residual code takes a *loan*, a shared borrow,
//! where the source takes the value, and uses that borrow wherever it reads the place. The borrow
//! checker then refuses exactly the calls that would change the answer.

use std::mem;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Expr;

use super::Evaluator;
use crate::front::model::{
    Binding, Checks, Condition, Flow, Found, Place, Provenance, RustValue, Value,
};
use crate::front::syntax::bare;
use crate::ir::circuit::InputId;
use crate::syntax::generated;

impl<'a> Evaluator<'a> {
    /// Notes a call of code that the macro cannot see.
    pub(super) fn note_call(&mut self) {
        self.has_effects = true;
        self.calls += 1;
        self.components.clear();
    }

    /// How many of the calls so far were handed something, and so could have changed it.
    pub(super) fn changes(&self) -> usize {
        self.calls - self.calls_without_arguments
    }

    /// The value of the place expression `source`, as it is now.
    pub(super) fn taken(&mut self, source: &Expr, value: Value<'a>, span: Span) -> Flow<Value<'a>> {
        match source {
            Expr::Path(path) => match self.local(path) {
                Some(Found::Binding(Binding::Variable(_))) => {}
                _ => return Ok(value),
            },
            Expr::Field(_) | Expr::Index(_) => {}
            // The borrow may end in arithmetic, long before the comparison.
            Expr::Reference(_) if matches!(value, Value::Input(_)) => {}
            Expr::Unary(syn::ExprUnary { op: syn::UnOp::Deref(_), .. }) => {}
            _ => return Ok(value),
        }
        self.lent(value, span)
    }

    fn lent(&mut self, value: Value<'a>, span: Span) -> Flow<Value<'a>> {
        Ok(match value {
            // A whole variable is moved or copied, so the original cannot change it.
            Value::Input(place) if place.stored().depth() > 0 => {
                Value::Input(self.lent_place(place, span))
            }
            Value::Rust(value) if value.loan.is_none() && value.unbounded.is_none() => {
                let loan = Some(self.lend(&value.tokens.to_string(), &value.tokens, span));
                Value::Rust(RustValue { loan, ..value })
            }
            value if value.contains(&|part| matches!(part, Value::Rust(_))) => {
                self.map_components(&value, |this, _, part| this.lent(part.clone(), span))?
            }
            value => value,
        })
    }

    /// The place, under a loan if it needs one.
    pub(super) fn lent_place(&mut self, place: Place, span: Span) -> Place {
        if !place.may_change() {
            return place;
        }
        let stored = place.stored();
        let key = self.lend(&stored.identity(), &quote!(#stored), span);
        place.lent(key, self.changes())
    }

    fn lend(&mut self, identity: &str, place: &TokenStream, span: Span) -> usize {
        let key = self.checks.key(format!("loan {identity} {}", self.changes()));
        let loan = Checks::loan(key);
        let statement = quote_spanned!(generated(span)=> #loan = __truesign::Some(&#place););
        self.emit_if(Condition::Lends(key), statement);
        key
    }

    /// The code that uses the loans of the value, to go where it is read.
    pub(super) fn loan_uses(&mut self, value: &Value<'a>, span: Span) -> TokenStream {
        let keys = match value {
            Value::Input(place) => Vec::from_iter(place.loan()),
            Value::Rust(value) => Vec::from_iter(value.loan),
            Value::Writable(term, _) => self.loans_of(&self.circuit.inputs(term.node)),
            _ => Vec::new(),
        };
        self.uses_of(keys, span)
    }

    /// Notes that the value is read here.
    pub(super) fn use_loans(&mut self, value: &Value<'a>, span: Span) {
        let uses = self.loan_uses(value, span);
        self.emit(uses);
    }

    /// The place as an expression that is evaluated here.
    pub(super) fn spelled(&mut self, place: &Place) -> TokenStream {
        let uses = self.uses_of(place.loan(), place.span);
        self.emit(uses);
        quote!(#place)
    }

    pub(super) fn loans_of(&self, inputs: &[InputId]) -> Vec<usize> {
        inputs.iter().flat_map(|&input| self.reads.loans(input)).collect()
    }

    pub(super) fn uses_of(
        &mut self,
        keys: impl IntoIterator<Item = usize>,
        span: Span,
    ) -> TokenStream {
        let marker = |key| {
            let mut loan = Checks::loan(key);
            loan.set_span(generated(span));
            self.checks.add(Condition::Uses(key), quote_spanned!(loan.span()=> let _ = &#loan;))
        };
        keys.into_iter().map(marker).collect()
    }

    /// The `mut` variable that a place expression is part of.
    pub(super) fn root_variable(&self, place: &Expr) -> Option<usize> {
        match self.root_binding(place)? {
            Binding::Variable(index) => Some(index),
            _ => None,
        }
    }

    /// The variable that a place expression is part of.
    pub(super) fn root_binding(&self, mut place: &Expr) -> Option<Binding<Value<'a>>> {
        loop {
            place = match bare(place) {
                Expr::Field(field) => &field.base,
                Expr::Index(index) => &index.expr,
                Expr::Path(path) => match self.local(path)? {
                    Found::Binding(binding) => return Some(binding),
                    _ => return None,
                },
                _ => return None,
            };
        }
    }

    /// Readies the variable of `place` for outside code that may change it. What it holds must be a
    /// real variable of its own type, and is no longer an input afterwards.
    pub(super) fn before_change(&mut self, place: &Expr, span: Span) -> Flow<()> {
        let Some(variable) = self.root_variable(place) else { return Ok(()) };
        let value = self.variables[variable].clone();
        self.variables[variable] = self.changeable(value, span)?;
        Ok(())
    }

    fn changeable(&mut self, value: Value<'a>, span: Span) -> Flow<Value<'a>> {
        let is_special = |part: &Value<'a>| {
            part.is_argumentless() || matches!(part, Value::Rust(it) if it.unbounded.is_some())
        };
        match value {
            value if !value.contains(&is_special) => Ok(value),
            Value::Rust(mut value) => {
                value.unbounded = None;
                if let Provenance::Outside(origin) = &mut value.provenance {
                    origin.is_argumentless = false;
                }
                Ok(Value::Rust(self.owned_rust(value, None, span)))
            }
            list => self.map_components(&list, |this, _, part| this.changeable(part.clone(), span)),
        }
    }

    /// Evaluates something at whose end Rust drops temporaries or variables. Its code gets a block of
    /// its own, unless a number or a variable outside it still needs what it declares.
    pub(super) fn enclosed(
        &mut self,
        span: Span,
        evaluate: impl FnOnce(&mut Self) -> Flow<Value<'a>>,
    ) -> Flow<Value<'a>> {
        let (start, calls) = (self.start(), self.calls);
        let outer = mem::take(&mut self.statements);
        let result = evaluate(self);
        let inner = mem::replace(&mut self.statements, outer);
        let is_local = |value: &Value<'a>| self.is_local(value, start);
        match result {
            Ok(value) if calls < self.calls && !self.variables.iter().any(is_local) => {
                match value {
                    value if !is_local(&value) => {
                        self.close_block(quote!({ #inner }));
                        Ok(value)
                    }
                    Value::Rust(value) if value.name().is_some() => {
                        let uses = self.uses_of(value.loan, span);
                        let (name, tokens) = (self.names.fresh(span), &value.tokens);
                        self.close_block(quote!(let mut #name = { #inner #uses #tokens };));
                        let moved = RustValue::variable(&name).with_provenance(value.provenance);
                        self.infinities.copy(&value.identity(), moved.identity());
                        let contents = self.contents_of_some(&Value::Rust(value));
                        let contents = contents.filter(|it| !self.is_local(it, start));
                        self.somes.extend(contents.map(|it| (moved.declared_at, it)));
                        Ok(Value::Rust(moved))
                    }
                    value => {
                        self.emit(inner);
                        Ok(value)
                    }
                }
            }
            result => {
                self.emit(inner);
                result
            }
        }
    }

    fn close_block(&mut self, block: TokenStream) {
        self.components.clear();
        self.group = None;
        self.emit(block);
    }
}

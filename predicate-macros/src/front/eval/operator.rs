//! Operators: which act on numbers, and which stay ordinary Rust.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::spanned::Spanned;
use syn::{BinOp, Expr, ExprBinary, ExprUnary, UnOp};

use super::Evaluator;
use super::arithmetic::Operator;
use super::border::Purpose;
use super::compare::Relation;
use crate::front::model::{Flow, Origin, Place, Provenance, RustValue, Shape, Value, fail};
use crate::front::syntax::{bare, without_assignment};

impl<'a> Evaluator<'a> {
    /// Evaluates `a op b op c ..` in a loop, since a long sum is a very deep tree.
    pub(super) fn chain(&mut self, last: &'a ExprBinary) -> Flow<Value<'a>> {
        if without_assignment(&last.op).is_some() {
            return self.compound_assign(last).map(|()| Value::unit());
        }
        let mut links = vec![last];
        while let Expr::Binary(earlier) = bare(&links[links.len() - 1].left) {
            if without_assignment(&earlier.op).is_some() {
                break;
            }
            links.push(earlier);
        }
        let first = self.expression(&links[links.len() - 1].left)?;
        links.into_iter().rev().try_fold(first, |left, link| match link.op {
            BinOp::And(_) | BinOp::Or(_) => {
                let settles_on = matches!(link.op, BinOp::Or(_));
                self.short_circuit(&left, settles_on, link.op.span(), |this| {
                    this.expression(&link.right)
                })
            }
            _ => {
                let right = self.expression(&link.right)?;
                self.binary(&link.op, &left, &right)
            }
        })
    }

    pub(super) fn binary(
        &mut self,
        symbol: &BinOp,
        left: &Value<'a>,
        right: &Value<'a>,
    ) -> Flow<Value<'a>> {
        let span = symbol.span();
        if let Some(relation) = Relation::of(symbol) {
            return self.compare(relation, symbol, left, right, span);
        }
        let operator = match symbol {
            BinOp::Add(_) => Some(Operator::Add),
            BinOp::Sub(_) => Some(Operator::Sub),
            BinOp::Mul(_) => Some(Operator::Mul),
            BinOp::Div(_) => Some(Operator::Div),
            BinOp::Rem(_) => Some(Operator::Rem),
            _ => None,
        };
        let is_bitwise = matches!(symbol, BinOp::BitAnd(_) | BinOp::BitOr(_) | BinOp::BitXor(_));
        let (a, b) = (left.provenance(), right.provenance());
        let is_cast = |value: &Value<'a>| value.is_cast() || matches!(value, Value::Integer(_));
        let stays_in_rust = match (a, b) {
            (None, None) => false,
            (Some(Provenance::Cast) | None, Some(Provenance::Cast) | None) => {
                is_cast(left) && is_cast(right) && operator != Some(Operator::Div)
            }
            _ => true,
        };
        match operator {
            Some(operator) if !stays_in_rust => {
                return self.arithmetic(operator, left, right, span);
            }
            None if !stays_in_rust && !is_bitwise => {
                return fail(span, "a shift can drop bits", "multiply or divide by a power of two");
            }
            _ => self.has_effects |= !is_bitwise,
        }
        let operation = self.rust_operation(symbol, left, right, span)?;
        if !stays_in_rust {
            return Ok(self.bitwise(operation, span));
        }
        let mut result = self.derived(operation, &[left, right], span);
        if let Provenance::Outside(origin) = &mut result.provenance {
            origin.is_sum = matches!(operator, Some(Operator::Add | Operator::Sub | Operator::Div));
        }
        Ok(Value::Rust(result))
    }

    pub(super) fn unary(&mut self, unary: &'a ExprUnary, span: Span) -> Flow<Value<'a>> {
        let (operator, operand) = (&unary.op, self.expression(&unary.expr)?);
        Ok(match (operator, &operand) {
            (UnOp::Deref(_), Value::Input(place)) => {
                self.place_value(place.dereferenced(), span)?
            }
            (UnOp::Deref(_), Value::Rust(pointer)) => {
                let tokens = self.check(pointer);
                let provenance =
                    pointer.provenance.origin().map_or(pointer.provenance, Provenance::Outside);
                Value::Rust(RustValue {
                    tokens: quote!((*#tokens)),
                    declared_at: pointer.declared_at,
                    provenance,
                })
            }
            (UnOp::Deref(_), _) => operand,
            (UnOp::Not(_), Value::Bool(truth)) => Value::Bool(!truth),
            (UnOp::Neg(_), _) if !operand.is_rust() => self.negate(&operand, span)?,
            _ => {
                self.has_effects |= matches!(operator, UnOp::Neg(_));
                let tokens = self.tokens(&operand, Purpose::Operand, span)?;
                if operand.is_rust() {
                    Value::Rust(self.derived(quote!(#operator #tokens), &[&operand], span))
                } else {
                    self.bitwise(quote!(#operator #tokens), span)
                }
            }
        })
    }

    /// The result of `& | ^ !` on inputs. These cannot round unless they are overloaded, so it is an
    /// input too, and arithmetic on it is exact.
    fn bitwise(&mut self, operation: TokenStream, span: Span) -> Value<'a> {
        let name = self.names.fresh(span);
        self.emit(quote!(let #name = #operation;));
        self.check(
            &RustValue::variable(&name).with_provenance(Provenance::Outside(Origin::at(span))),
        );
        Value::Input(Place::new(name, Shape::Unknown))
    }
}

//! Operators: which act on numbers, and which stay ordinary Rust.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{BinOp, Expr, ExprBinary, ExprUnary, UnOp};

use super::Evaluator;
use super::arithmetic::Operator;
use super::border::Purpose;
use super::compare::Relation;
use crate::front::model::{
    Exact, Flow, Integer, Origin, Place, Provenance, RustValue, Shape, Value, fail,
};
use crate::front::syntax::{bare, without_assignment};
use crate::syntax::generated;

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
                let right = match (&link.op, bare(&link.right)) {
                    // In `bits & !mask`, the mask has the type of the bits.
                    (BinOp::BitAnd(_), Expr::Unary(ExprUnary { op: UnOp::Not(not), expr, .. }))
                        if !matches!(left, Value::Integer(_)) =>
                    {
                        let mask = self.expression(expr)?;
                        self.complement(&mask, true, not.span)?
                    }
                    _ => self.expression(&link.right)?,
                };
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
        let (span, operator, relation) =
            (symbol.span(), Operator::of(symbol), Relation::of(symbol));
        if left.is_invalid() || right.is_invalid() {
            return Ok(self.invalid(span));
        }
        if let Some(operator @ (Operator::Mul | Operator::Div)) = operator {
            if self.is_plain_call(left) && self.is_plain_call(right) {
                return self.of_two_calls((operator, symbol), [left, right], span);
            }
        }
        if relation.is_some() || operator.is_some_and(|it| it != Operator::Rem) {
            self.infer_from(left, right);
            self.infer_from(right, left);
            let new_left = self.beside(left, std::slice::from_ref(right), span);
            let new_right = self.beside(right, std::slice::from_ref(left), span);
            return match relation {
                Some(relation) => self.compare(relation, symbol, &new_left, &new_right, span),
                None => self.operation(symbol, &new_left, &new_right),
            };
        }
        self.operation(symbol, left, right)
    }

    /// An operator other than a comparison.
    fn operation(
        &mut self,
        symbol: &BinOp,
        left: &Value<'a>,
        right: &Value<'a>,
    ) -> Flow<Value<'a>> {
        let (span, operator) = (symbol.span(), Operator::of(symbol));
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
            Some(Operator::Rem) if !stays_in_rust && self.are_integers([left, right], span)? => {
                return self.integer_division(symbol, [left, right], span);
            }
            Some(operator) if !stays_in_rust => {
                return self.arithmetic(operator, left, right, span);
            }
            Some(operator) => {
                return self.outside_arithmetic((operator, symbol), [left, right], span);
            }
            None if !stays_in_rust && !is_bitwise => {
                return fail(
                    span,
                    "a shift can drop bits",
                    "multiply or divide by a power of two, or write `given!(n << k)` for Rust's own shift",
                );
            }
            None if is_bitwise => {}
            None => self.may_panic(),
        }
        if let Some(constant) = constant_bits(symbol, left, right) {
            return Ok(constant);
        }
        let mut operation = self.rust_operation(symbol, left, right, span)?;
        if !stays_in_rust {
            // Beside another constant, or the complement of one, nothing gives a constant its type.
            let is_constant = |value: &Value<'a>| match value {
                Value::Input(place) => self.complements.contains(&place.root_time()),
                _ => matches!(value, Value::Integer(_)),
            };
            if is_constant(left) && is_constant(right) {
                operation = Self::bits_of(left, Self::bits_of(right, operation, span), span);
            }
            return Ok(self.bitwise(operation, span));
        }
        if matches!(symbol, BinOp::Shl(_)) {
            operation = Self::bits_of(left, operation, span);
        }
        Ok(Value::Rust(self.derived(operation, &[left, right], span)))
    }

    pub(super) fn unary(&mut self, unary: &'a ExprUnary, span: Span) -> Flow<Value<'a>> {
        let operator = &unary.op;
        let operand = match operator {
            UnOp::Deref(_) => self.base(&unary.expr)?,
            UnOp::Neg(_) => {
                let operand = self.expression(&unary.expr)?;
                if self.is_plain_call(&operand) {
                    return self.negated_call(&operand, span);
                }
                self.call_as_input(&operand, span)
            }
            _ => self.expression(&unary.expr)?,
        };
        Ok(match (operator, &operand) {
            (UnOp::Deref(_), Value::Input(place)) => {
                self.place_value(place.dereferenced(), span)?
            }
            (UnOp::Deref(_), Value::Rust(pointer)) => {
                let tokens = self.check(pointer);
                let provenance =
                    pointer.provenance.origin().map_or(pointer.provenance, Provenance::Outside);
                Value::Rust(pointer.viewed(quote!((*#tokens)), provenance))
            }
            (UnOp::Deref(_), _) => operand,
            (UnOp::Not(_), _) => self.complement(&operand, false, span)?,
            _ if !operand.is_rust() => self.negate(&operand, span)?,
            _ => {
                self.may_panic();
                if !matches!(operand.provenance(), Some(Provenance::Exact)) {
                    return self.outside_negation(&operand, span);
                }
                let sign = self.tokens(&operand, Purpose::Operand, span)?;
                self.operates_on(&sign, span);
                Value::Rust(self.evaluate(quote!(#operator #sign), span))
            }
        })
    }

    /// `!operand`. If it `is_inferred`, Rust takes its type from what is around it.
    fn complement(
        &mut self,
        operand: &Value<'a>,
        is_inferred: bool,
        span: Span,
    ) -> Flow<Value<'a>> {
        if let Value::Bool(truth) = operand {
            return Ok(Value::Bool(!truth));
        }
        let tokens = self.tokens(operand, Purpose::Operand, span)?;
        self.operates_on(&tokens, span);
        let operation = quote_spanned!(generated(span)=> !#tokens);
        Ok(match operand {
            Value::Rust(_) => Value::Rust(self.derived(operation, &[operand], span)),
            _ => {
                let operation =
                    if is_inferred { operation } else { Self::bits_of(operand, operation, span) };
                let complement = self.bitwise(operation, span);
                if let (Value::Integer(Integer { ty: None, .. }), Value::Input(place)) =
                    (operand, &complement)
                {
                    self.complements.insert(place.root_time());
                }
                complement
            }
        })
    }

    /// An operation whose result depends on the width of its `operand`. A variable that holds a constant
    /// is written out at each use, so one without a type could get another type here than in Rust.
    fn bits_of(operand: &Value<'a>, operation: TokenStream, span: Span) -> TokenStream {
        match operand {
            Value::Integer(Integer { literal: None, ty: None, .. }) => {
                quote_spanned!(generated(span)=> __truesign::inferred(#operation))
            }
            _ => operation,
        }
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

/// `& | ^` on constants that are not negative, which gives the same in every type.
fn constant_bits<'a>(symbol: &BinOp, left: &Value<'a>, right: &Value<'a>) -> Option<Value<'a>> {
    let (Value::Integer(left), Value::Integer(right)) = (left, right) else { return None };
    let (Exact::Same(a @ 0..), Exact::Same(b @ 0..)) = (left.exact, right.exact) else {
        return None;
    };
    let bits = match symbol {
        BinOp::BitAnd(_) => a & b,
        BinOp::BitOr(_) => a | b,
        BinOp::BitXor(_) => a ^ b,
        _ => return None,
    };
    Some(Value::Integer(Integer {
        ty: left.ty.clone().or_else(|| right.ty.clone()),
        ..Integer::of(bits)
    }))
}

//! Comparisons. One of numbers becomes a decision on the sign of their difference.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::BinOp;

use super::Evaluator;
use super::arithmetic::{Operator, is_compound};
use crate::front::model::{Exact, Flow, Hint, RustValue, Shape, Value};
use crate::ir::circuit::Term;
use crate::ir::residual::{Decision, Hole, Wanted};
use crate::limits::{self, exceeded};
use crate::syntax::{generated, sign_tokens};

/// A comparison: it holds if the difference has `sign`, or if `inverted` when it has not.
#[derive(Clone, Copy)]
pub struct Relation {
    symbol: &'static str,
    /// Its name in the runtime's comparisons of inputs.
    pub method: &'static str,
    pub sign: Ordering,
    pub inverted: bool,
}

impl Relation {
    pub fn of(operator: &BinOp) -> Option<Self> {
        let (symbol, method, sign, inverted) = match operator {
            BinOp::Lt(_) => ("<", "is_lt", Ordering::Less, false),
            BinOp::Ge(_) => (">=", "is_ge", Ordering::Less, true),
            BinOp::Eq(_) => ("==", "is_eq", Ordering::Equal, false),
            BinOp::Ne(_) => ("!=", "is_ne", Ordering::Equal, true),
            BinOp::Gt(_) => (">", "is_gt", Ordering::Greater, false),
            BinOp::Le(_) => ("<=", "is_le", Ordering::Greater, true),
            _ => return None,
        };
        Some(Self { symbol, method, sign, inverted })
    }

    fn holds(self, sign: Ordering) -> bool {
        (sign == self.sign) != self.inverted
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn compare(
        &mut self,
        relation: Relation,
        operator: &BinOp,
        left: &Value<'a>,
        right: &Value<'a>,
        span: Span,
    ) -> Flow<Value<'a>> {
        let method = Ident::new(relation.method, generated(span));
        let is_inputs = matches!((left, right), (Value::Input(_), Value::Input(_)));
        if let (Value::Input(a), Value::Input(b)) = (left, right) {
            if !needs_conversion(&a.shape, &b.shape) {
                // Rust's own comparison if the types have one, which only the compiler can tell.
                let pair =
                    if relation.sign == Ordering::Equal { quote!(Equate) } else { quote!(Order) };
                [a, b].into_iter().for_each(|place| self.infinities.forget(place));
                let (a, b) = (self.spelled(a), self.spelled(b));
                let comparison =
                    quote_spanned!(generated(span)=> __truesign::#pair::of(&#a, &#b).#method());
                return Ok(Value::Rust(self.evaluate(comparison, span)));
            }
        }
        if !is_inputs && is_rust_comparison(left, right) {
            let own = self.rust_operation(operator, left, right, span)?;
            let comparison = self.outside_comparison((own, method), [left, right], span)?;
            return Ok(Value::Rust(self.evaluate(comparison, span)));
        }
        if matches!(left, Value::Record(..)) || matches!(right, Value::Record(..)) {
            return self.compare_structs(relation, operator, [left, right], span);
        }
        if let (Value::Integer(a), Value::Integer(b)) = (left, right) {
            if let (Exact::Same(a), Exact::Same(b)) = (a.exact, b.exact) {
                return Ok(Value::Bool(relation.holds(a.cmp(&b))));
            }
        }
        let (mut left, mut right) = (self.unpack(left, span)?, self.unpack(right, span)?);
        let is_foreign =
            relation.sign == Ordering::Equal && !is_compound(&left) && !is_compound(&right);
        if is_foreign && (self.seems_a_vector(&left) || self.seems_a_vector(&right)) {
            (left, right) = (self.as_vector(&left, span)?, self.as_vector(&right, span)?);
        }
        if is_compound(&left) || is_compound(&right) {
            return self.compare_vectors(relation, operator, &left, &right, span);
        }
        let (a, b) = (self.number(&left, span)?, self.number(&right, span)?);
        let zero = match (&left, &right) {
            (Value::Number(_), Value::Input(zero)) if zero.hint == Some(Hint::Zero) => Some((b, a)),
            (Value::Input(zero), Value::Number(_)) if zero.hint == Some(Hint::Zero) => {
                Some((a, -b))
            }
            _ => None,
        };
        let in_general = |this: &mut Self| {
            let difference = this.operate(Operator::Sub, a, b, span)?;
            this.compare_with_zero((relation, operator), difference, span)
        };
        let Some((zero, difference)) = zero else { return in_general(self) };
        // `T::zero()` is an input, and with it the polynomial would lose the stages that need all its
        // terms to have one degree. The optimiser keeps only one of the two comparisons.
        let reads = self.reads_for(&[zero], span)?;
        let variable = self.circuit.input_at(zero.node).map(Decision::variable);
        let is_zero = self.evaluate(quote!({ #reads __truesign::is_zero(#variable) }), span);
        let without_it =
            |this: &mut Self| this.compare_with_zero((relation, operator), difference, span);
        self.choose(&Value::Rust(is_zero), span, without_it, in_general)
    }

    fn compare_with_zero(
        &mut self,
        (relation, operator): (Relation, &BinOp),
        difference: Term,
        span: Span,
    ) -> Flow<Value<'a>> {
        if let Some(sign) = self.circuit.sign(difference) {
            return Ok(Value::Bool(relation.holds(sign)));
        }
        if let Some(difference) = self.counter_difference(difference, span)? {
            return Ok(Value::Rust(self.evaluate(quote!((#difference) #operator 0), span)));
        }
        let decision = self.decide(difference, Wanted::Sign, relation.symbol, span)?;
        let (sign, not) = (sign_tokens(relation.sign), relation.inverted.then(|| quote!(!)));
        Ok(Value::Rust(self.evaluate(quote!(#not (#decision == #sign)), span)))
    }

    /// The exact sign of a number.
    pub(super) fn sign_of(
        &mut self,
        value: &Value<'a>,
        source: &'static str,
        span: Span,
    ) -> Flow<RustValue> {
        let term = match value {
            Value::Rust(integer) if integer.unbounded.is_some() => {
                self.outside_integer(integer, span)
            }
            _ => self.number(value, span)?,
        };
        if let Some(sign) = self.circuit.sign(term) {
            return Ok(RustValue::constant(sign_tokens(sign)));
        }
        let decision = self.decide(term, Wanted::Sign, source, span)?;
        Ok(self.evaluate(decision, span))
    }

    /// An expression for what is `wanted` of the term.
    pub(super) fn decide(
        &mut self,
        term: Term,
        wanted: Wanted,
        source: &'static str,
        span: Span,
    ) -> Flow<TokenStream> {
        self.comparisons += 1;
        if self.comparisons > limits::COMPARISONS {
            let help = "loop in an ordinary function that calls a smaller predicate";
            return Err(
                exceeded(span, "the number of comparisons", limits::COMPARISONS, help).into()
            );
        }
        self.warn_of_infinity(term, span);
        let reads = self.reads_for(&[term], span)?;
        let (_, hole) = self.hole(Hole::Decision(Decision { term, wanted, source, span, reads }));
        Ok(quote!((#hole)))
    }

    /// The statements that read the inputs of `terms`, each once.
    pub(super) fn reads_for(&mut self, terms: &[Term], span: Span) -> Flow<TokenStream> {
        let nodes: BTreeSet<_> =
            terms.iter().flat_map(|it| self.circuit.reachable(it.node)).collect();
        self.count_steps(nodes.len(), span)?;
        let inputs: Vec<_> = nodes.into_iter().filter_map(|id| self.circuit.input_at(id)).collect();
        let uses = self.uses_of(self.loans_of(&inputs), span);
        self.emit(uses);
        Ok(inputs.into_iter().map(|input| self.reads.statements(input)).collect())
    }
}

/// Whether these are numbers that can be compared only once one has been converted to `f64`.
fn needs_conversion(left: &Shape, right: &Shape) -> bool {
    match (left.target(), right.target()) {
        (own @ Shape::Converted { is_ordered, .. }, other)
        | (other, own @ Shape::Converted { is_ordered, .. }) => {
            !is_ordered || (other.is_scalar() && own != other)
        }
        _ => false,
    }
}

/// Whether Rust's own comparison is exact, and has operands of one type.
fn is_rust_comparison(left: &Value<'_>, right: &Value<'_>) -> bool {
    for (own, other) in [(left, right), (right, left)] {
        if own.is_cast() && matches!(other, Value::Number(_) | Value::Writable(..)) {
            return false;
        }
    }
    let has_number = |value: &Value<'_>| {
        value.contains(&|part| {
            matches!(part, Value::Integer(_) | Value::Number(_) | Value::Writable(..))
        })
    };
    left.is_rust() || right.is_rust() || !(has_number(left) || has_number(right))
}

//! `eps!` and `perturb!`: infinitesimals, and the keys that name them.

use proc_macro2::{Literal, Span};
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::{Expr, Token};

use super::Evaluator;
use super::arithmetic::{Operator, is_compound};
use crate::front::model::{Exact, Flow, Integer, Value, fail};
use crate::front::syntax::span_of;
use crate::ir::circuit::{Node, Term};

type Arguments = Punctuated<Expr, Token![,]>;

impl<'a> Evaluator<'a> {
    /// `eps!(key..)`
    pub(super) fn eps(&mut self, arguments: &'a Arguments, span: Span) -> Flow<Value<'a>> {
        let mut key = Vec::new();
        for argument in arguments {
            let value = self.expression(argument)?;
            self.extend_key(&mut key, &value, span_of(argument))?;
        }
        self.infinitesimal(&key, span).map(Value::Number)
    }

    /// `perturb!(p, id)`, whose component i is `p[i] + eps!(id, p, -i)`.
    pub(super) fn perturb(&mut self, arguments: &'a Arguments, span: Span) -> Flow<Value<'a>> {
        if !(1..=2).contains(&arguments.len()) {
            let fault = format!("`perturb!` takes 1 or 2 arguments, found {}", arguments.len());
            return fail(span, fault, "write `perturb!(p)` or `perturb!(p, id)`");
        }
        let (point, mut key) = (self.expression(&arguments[0])?, Vec::new());
        let point = self.as_vector(&point, span_of(&arguments[0]))?;
        let id = arguments.get(1).map_or(Ok(Value::integer(0)), |id| self.expression(id))?;
        self.extend_key(&mut key, &id, arguments.get(1).map_or(span, span_of))?;
        self.extend_key(&mut key, &point, span_of(&arguments[0]))?;
        self.moved(&point, &key, &mut 0, span)
    }

    /// `value` with each number moved by an infinitesimal. `index` counts the numbers before it.
    fn moved(
        &mut self,
        value: &Value<'a>,
        key: &[Term],
        index: &mut u32,
        span: Span,
    ) -> Flow<Value<'a>> {
        let value = self.in_key_order(value, span)?;
        if is_compound(&value) {
            return self.map_components(&value, |this, _, part| this.moved(part, key, index, span));
        }
        let last = self.constant(-f64::from(*index));
        *index += 1;
        let shift = self.infinitesimal(&[key, &[last]].concat(), span)?;
        let number = self.number(&value, span)?;
        self.operate(Operator::Add, number, shift, span).map(Value::Number)
    }

    fn infinitesimal(&mut self, key: &[Term], span: Span) -> Flow<Term> {
        self.count_steps(key.len(), span)?;
        let term = self.circuit.infinitesimal(key);
        let term = self.scalar(term);
        self.within_limits(term, span)
    }

    /// Appends the numbers in `value` to a key.
    fn extend_key(&mut self, key: &mut Vec<Term>, value: &Value<'a>, span: Span) -> Flow<()> {
        self.step(span)?;
        let term = match self.in_key_order(value, span)? {
            Value::List(_, items) => {
                return items.iter().try_for_each(|item| self.extend_key(key, item, span));
            }
            Value::Record(_, fields) => {
                return fields.iter().try_for_each(|(_, field)| self.extend_key(key, field, span));
            }
            // The circuit would hold an integer that is no float as a sum.
            Value::Integer(Integer { exact: Exact::Same(large), .. })
                if large.unsigned_abs() > 1 << f64::MANTISSA_DIGITS =>
            {
                let place =
                    self.stored(Literal::i128_suffixed(large).into_token_stream(), "", span);
                self.input(&place)
            }
            number => self.number(&number, span)?,
        };
        if !self.is_input_or_constant(term) {
            return fail(
                span,
                "a key cannot hold a computed number",
                "name the infinitesimal by the inputs themselves, or by an integer id",
            );
        }
        key.push(term);
        Ok(())
    }

    /// The value with its components, if it has any, in the order that a key lists them.
    fn in_key_order(&mut self, value: &Value<'a>, span: Span) -> Flow<Value<'a>> {
        match value {
            // The order of the fields in a struct expression means nothing to Rust.
            Value::Record(..) if self.options.dimension.is_none() => fail(
                span,
                "the fields of a struct expression have no order for a key",
                "list all of them in an array, or add the option `vectors(..)` with all of them",
            ),
            Value::Record(..) => self.as_vector(value, span),
            _ => self.as_probable_vector(value, span),
        }
    }

    /// Whether `term` is one, whichever branches run.
    fn is_input_or_constant(&self, term: Term) -> bool {
        let is_plain = |term: Term| match self.circuit.node(term.node) {
            Node::Select(..) => !term.negated,
            _ if self.circuit.input_at(term.node).is_some() => !term.negated,
            _ => self.circuit.value(term).is_some(),
        };
        let choices = self.circuit.reachable(term.node).into_iter().flat_map(|id| {
            if let Node::Select(_, yes, no) = self.circuit.node(id) {
                vec![yes, no]
            } else {
                vec![]
            }
        });
        choices.chain([term]).all(is_plain)
    }
}

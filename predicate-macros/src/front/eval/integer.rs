//! Numbers that are whole, where Rust needs an integer: as an index, a bound, an operand or a result.
//!
//! Such a number is computed in `i128`, and then converted to the type that is wanted. That panics if
//! it does not fit, as Rust's own arithmetic does in a debug build. The compiler checks that each of
//! its inputs is a primitive integer.

use std::collections::HashMap;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::BinOp;

use super::Evaluator;
use super::border::Purpose;
use super::compare::Relation;
use crate::front::model::shape::INTEGERS;
use crate::front::model::{Flow, Place, Provenance, Shape, Value, fail};
use crate::ir::circuit::{Id, Node, Term};
use crate::syntax::generated;

/// The name of the type of what a range yields, and of what index arithmetic makes of that.
pub const COUNTER: &str = "{counter}";
/// The name of the type of a count that a loop carries, which is an `i128`.
pub const COUNT: &str = "{count}";

impl<'a> Evaluator<'a> {
    /// The written type of the input at this node.
    fn type_at(&self, id: Id) -> Option<&str> {
        match self.reads.place(self.circuit.input_at(id)?)?.shape.target() {
            Shape::Scalar(name) => Some(name),
            _ => None,
        }
    }

    /// Folds the sums, products and selections of `term`, given the value of each atom.
    fn fold_integer(
        &self,
        term: Term,
        of_atom: impl Fn(Id) -> Option<f64>,
        product: impl Fn(f64, f64) -> Option<f64>,
    ) -> Option<f64> {
        let mut values: HashMap<Id, f64> = HashMap::new();
        for id in self.circuit.reachable(term.node) {
            let value = match self.circuit.node(id) {
                Node::Atom(_) => of_atom(id)?,
                Node::Sum(a, b) => values[&a] + values[&b.node],
                Node::Product(a, b) => product(values[&a], values[&b])?,
                Node::Select(_, yes, no) => values[&yes.node].max(values[&no.node]),
                _ => return None,
            };
            values.insert(id, value);
        }
        Some(values[&term.node])
    }

    /// A bound on the size of an atom, if it is evidently an integer of at most 64 bits or a count.
    fn integer_size(&self, id: Id) -> Option<f64> {
        let Some(input) = self.circuit.input_at(id) else {
            return self
                .circuit
                .value(id.into())
                .filter(|value| value.fract() == 0.0 && *value < 1e15);
        };
        match self.type_at(id) {
            None => self.reads.flag(input).map(|_| 1.0),
            Some(COUNT) => Some(2f64.powi(110)),
            Some("i128" | "u128") => None,
            // A cast from a truth or a sign has no name.
            Some(name) => (name.is_empty() || name == COUNTER || INTEGERS.contains(&name))
                .then(|| 2f64.powi(64)),
        }
    }

    /// Whether the term is evidently an integer.
    pub(super) fn is_integer(&self, term: Term) -> bool {
        self.fold_integer(term, |id| self.integer_size(id), |a, b| Some(a * b)).is_some()
    }

    /// Whether the term is an integer that adds others to at most one of `counts`.
    pub(super) fn grows_linearly(&self, term: Term, counts: &[Id]) -> bool {
        let weight =
            |id: Id| self.integer_size(id).map(|_| f64::from(u8::from(counts.contains(&id))));
        self.fold_integer(term, weight, |_, _| None).is_some_and(|weight| weight <= 1.0)
    }

    fn has_counter(&self, term: Term) -> bool {
        let mut nodes = self.circuit.reachable(term.node).into_iter();
        nodes.any(|id| matches!(self.type_at(id), Some(COUNT | COUNTER)))
    }

    /// Whether the term only counts: it adds up integer literals that branches chose, or is an integer
    /// that depends on a loop's counter.
    pub(super) fn is_count(&self, term: Term) -> bool {
        let is_chosen =
            |id: Id| self.type_at(id).is_none().then(|| self.integer_size(id)).flatten();
        let is_tally = self.fold_integer(term, is_chosen, |_, _| None).is_some();
        self.circuit.value(term).is_none()
            && (is_tally || self.is_integer(term) && self.has_counter(term))
    }

    /// Whether the term is a formula in the result of a call without arguments, which may be an integer.
    pub(super) fn may_be_from_integers(&self, term: Term) -> bool {
        let place = |id: Id| self.reads.place(self.circuit.input_at(id)?);
        let size = |id: Id| match place(id) {
            Some(place) if place.shape == Shape::Unknown && place.hint.is_none() => Some(1.0),
            _ => self.integer_size(id),
        };
        let mut places = self.circuit.reachable(term.node).into_iter().filter_map(place);
        places.any(|place| self.calls_as_inputs.contains(&place.root_time()))
            && self.fold_integer(term, size, |a, b| Some(a * b)).is_some()
    }

    /// The term as an expression of type `i128`.
    pub(super) fn wide_integer(&mut self, term: Term, span: Span) -> Flow<TokenStream> {
        let (at, loans) = (generated(span), self.loans_of(&self.circuit.inputs(term.node)));
        let uses = self.uses_of(loans, span);
        self.emit(uses);
        let mut names: HashMap<Id, TokenStream> = HashMap::new();
        let signed = |names: &HashMap<Id, TokenStream>, term: Term| {
            let name = &names[&term.node];
            if term.negated { quote!(__truesign::integer::mul(#name, -1)) } else { name.clone() }
        };
        let mut statements = TokenStream::new();
        for (index, id) in self.circuit.reachable(term.node).into_iter().enumerate() {
            self.step(span)?;
            let value = match self.circuit.node(id) {
                Node::Sum(a, b) => {
                    let operation = if b.negated { quote!(sub) } else { quote!(add) };
                    let (a, b) = (&names[&a], &names[&b.node]);
                    quote_spanned!(at=> __truesign::integer::#operation(#a, #b))
                }
                Node::Product(a, b) => {
                    let (a, b) = (&names[&a], &names[&b]);
                    quote_spanned!(at=> __truesign::integer::mul(#a, #b))
                }
                Node::Select(flag, yes, no) => {
                    let (flag, yes, no) = (&names[&flag], signed(&names, yes), signed(&names, no));
                    quote!(if #flag { #yes } else { #no })
                }
                _ => self.integer_atom(id).map_or_else(|| not_whole(span), Ok)?,
            };
            let name = format_ident!("__integer{index}", span = Span::mixed_site());
            statements.extend(quote!(let #name = #value;));
            names.insert(id, name.into_token_stream());
        }
        self.may_panic();
        let total = signed(&names, term);
        Ok(quote!({ #statements #total }))
    }

    fn integer_atom(&self, id: Id) -> Option<TokenStream> {
        let Some(input) = self.circuit.input_at(id) else {
            return self.integer_size(id).map(|value| (value as i128).into_token_stream());
        };
        match self.reads.place(input) {
            Some(place) if place.shape.target().holds_floats() => None,
            Some(place) => place.integer(),
            None => self.reads.flag(input).map(ToTokens::into_token_stream),
        }
    }

    /// An input of `term` that has the type which Rust would give the term.
    fn typed_input(&self, term: Term) -> Option<&Place> {
        let typed = self.circuit.reachable(term.node).into_iter();
        let typed = typed.filter(|&id| self.type_at(id) != Some(COUNT));
        let mut places = typed.filter_map(|id| self.reads.place(self.circuit.input_at(id)?));
        places.find(|place| !place.is_in_slot())
    }

    /// The term as an integer of the type of `model`, or else of whatever type is expected.
    pub(super) fn integer_like(
        &mut self,
        term: Term,
        model: Option<&TokenStream>,
        span: Span,
    ) -> Flow<TokenStream> {
        let value = self.wide_integer(term, span)?;
        Ok(match model {
            Some(model) => {
                quote_spanned!(generated(span)=> __truesign::integer::like(&#model, #value))
            }
            None => quote_spanned!(generated(span)=> __truesign::count(#value)),
        })
    }

    /// Something of the value's type, if it has one of its own.
    pub(super) fn model_of(&self, value: &Value<'a>) -> Option<TokenStream> {
        match value {
            Value::Number(term) => self.typed_input(*term).map(ToTokens::into_token_stream),
            Value::Input(place) => Some(place.to_token_stream()),
            Value::Rust(value) => Some(value.tokens.clone()),
            _ => None,
        }
    }

    /// The value as a Rust expression, in which a number must be whole.
    pub(super) fn integer_or_tokens(
        &mut self,
        value: &Value<'a>,
        purpose: Purpose<'_>,
        span: Span,
    ) -> Flow<TokenStream> {
        match value {
            Value::Number(term) => self.integer_like(*term, None, span),
            _ => self.tokens(value, purpose, span),
        }
    }

    /// Both values as Rust expressions of one type. If neither has a type, it is that of `default`.
    pub(super) fn integer_pair(
        &mut self,
        pair: [&Value<'a>; 2],
        default: TokenStream,
        span: Span,
    ) -> Flow<[TokenStream; 2]> {
        let own = |value: &&Value<'a>| !matches!(value, Value::Number(_));
        let mut models =
            pair.into_iter().filter(own).chain(pair).filter_map(|it| self.model_of(it));
        let model = models.next().unwrap_or(default);
        let mut written = |value: &Value<'a>| match value {
            Value::Number(term) => self.integer_like(*term, Some(&model), span),
            _ => self.tokens(value, Purpose::Operand, span),
        };
        Ok([written(pair[0])?, written(pair[1])?])
    }

    /// The operands of an operator of Rust's. A count takes the type of the other operand, except that
    /// a comparison is made in `i128`.
    pub(super) fn operands(
        &mut self,
        operator: &BinOp,
        pair: [&Value<'a>; 2],
        span: Span,
    ) -> Flow<[TokenStream; 2]> {
        let is_count =
            |value: &&Value<'a>| matches!(value, Value::Number(term) if self.is_count(*term));
        let is_mixed = pair.iter().any(is_count) && pair.iter().any(|value| value.is_rust());
        let mut written = |value: &Value<'a>, other: &Value<'a>| match value {
            Value::Number(term) if is_mixed && Relation::of(operator).is_some() => {
                self.wide_integer(*term, span)
            }
            Value::Number(term) if is_mixed => {
                self.integer_like(*term, self.model_of(other).as_ref(), span)
            }
            _ => {
                let tokens = self.tokens(value, Purpose::Operand, span)?;
                if matches!(value, Value::Input(_))
                    || value.provenance().and_then(Provenance::origin).is_some()
                {
                    self.operates_on(&tokens, span);
                }
                let is_widened = is_mixed && Relation::of(operator).is_some();
                Ok(if is_widened {
                    quote_spanned!(generated(span)=> __truesign::integer::widen(&#tokens))
                } else {
                    tokens
                })
            }
        };
        Ok([written(pair[0], pair[1])?, written(pair[1], pair[0])?])
    }

    /// `/` or `%` by Rust's rules for integers. The result is an input of the operands' type, or a
    /// count if they have none.
    pub(super) fn integer_division(
        &mut self,
        operator: &BinOp,
        pair: [&Value<'a>; 2],
        span: Span,
    ) -> Flow<Value<'a>> {
        let (a, b) = (self.term(pair[0], span)?, self.term(pair[1], span)?);
        let (a, b, at) =
            (self.wide_integer(a, span)?, self.wide_integer(b, span)?, generated(span));
        let operation = if matches!(operator, BinOp::Div(_)) { quote!(div) } else { quote!(rem) };
        let result = quote_spanned!(at=> __truesign::integer::#operation(#a, #b));
        Ok(match pair.into_iter().find_map(|operand| self.model_of(operand)) {
            Some(model) => {
                let result = quote_spanned!(at=> __truesign::integer::like(&#model, #result));
                Value::Input(self.stored(result, COUNTER, span))
            }
            None => {
                let count = self.stored(result, COUNT, span);
                Value::Number(self.input(&count))
            }
        })
    }

    /// Whether `%` is on integers that are not both constants: evidently so, or beside a counter.
    pub(super) fn are_integers(&mut self, pair: [&Value<'a>; 2], span: Span) -> Flow<bool> {
        let is_number = |value: &&Value<'a>| {
            matches!(value, Value::Input(_) | Value::Number(_) | Value::Integer(_))
        };
        if !pair.iter().all(is_number) || pair.iter().all(|it| matches!(it, Value::Integer(_))) {
            return Ok(false);
        }
        let terms = [self.term(pair[0], span)?, self.term(pair[1], span)?];
        Ok(terms.iter().all(|&it| self.is_integer(it))
            || terms.iter().any(|&it| self.has_counter(it) || self.may_be_from_integers(it)))
    }

    /// A comparison's `difference` as an `i128`, if it depends on a counter and surely fits one.
    pub(super) fn counter_difference(
        &mut self,
        difference: Term,
        span: Span,
    ) -> Flow<Option<TokenStream>> {
        let size = self.fold_integer(difference, |id| self.integer_size(id), |a, b| Some(a * b));
        let fits = size.is_some_and(|size| size < 2f64.powi(126)) && self.has_counter(difference);
        fits.then(|| self.wide_integer(difference, span)).transpose()
    }
}

fn not_whole<T>(span: Span) -> Flow<T> {
    fail(
        span,
        "an integer is needed here, and this number may not be one",
        "outside an index or a range, `/` is exact: write `div_euclid` on inputs to round down; \
         give a variable that a loop adds to an integer type, as in `let mut i: usize`",
    )
}

//! What a loop runs over: a list of values that is known at compile time, or an iterator of Rust's.
//!
//! The macro guesses the shape of an iterator's items from the methods that made it, so that the rows
//! of a `&[[f64; 2]]` keep their length. The compiler checks that guess.

use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Expr, ExprMethodCall, ExprRange, Index, RangeLimits};

use super::Evaluator;
use crate::front::eval::border::Purpose;
use crate::front::eval::integer::COUNTER;
use crate::front::eval::literal::as_constant;
use crate::front::model::{
    Brackets, Flow, Integer, Name, Origin, Place, Provenance, RustValue, Shape, Value, fail,
};
use crate::front::syntax::{bare, span_of};
use crate::syntax::generated;

/// The items of a loop. Once the loop has begun, an iterator is a variable and the shape of its items.
pub enum Items<'a, Iterator = (Name, Shape)> {
    Constant(Vec<Value<'a>>),
    RunTime(Iterator),
}

/// The methods of slices and iterators that have no effects, with their numbers of arguments.
const PURE_METHODS: [(&str, usize); 19] = [
    ("len", 0),
    ("is_empty", 0),
    ("iter", 0),
    ("into_iter", 0),
    ("as_slice", 0),
    ("windows", 1),
    ("chunks", 1),
    ("chunks_exact", 1),
    ("copied", 0),
    ("cloned", 0),
    ("cycle", 0),
    ("rev", 0),
    ("enumerate", 0),
    ("skip", 1),
    ("take", 1),
    ("step_by", 1),
    ("zip", 1),
    ("chain", 1),
    ("saturating_sub", 1),
];

/// The methods of iterators that make new items with a function.
const MAPPINGS: [&str; 5] = ["map", "filter_map", "flat_map", "map_while", "scan"];

impl<'a> Evaluator<'a> {
    /// The items of the expression at the head of a loop.
    pub(super) fn items(&mut self, source: &'a Expr) -> Flow<Items<'a, Value<'a>>> {
        let mut calls = Vec::new();
        let mut root = bare(source);
        while let Expr::MethodCall(call) = root {
            calls.push(call);
            root = bare(&call.receiver);
        }
        let mut items = match root {
            Expr::Range(range) => self.range_items(range)?,
            _ => Items::RunTime(match calls.last() {
                Some(call) => self.receiver(call)?,
                None => self.expression(root)?,
            }),
        };
        for call in calls.into_iter().rev() {
            self.step(call.method.span())?;
            items = match items {
                Items::Constant(values) => self.adapted(values, call)?,
                Items::RunTime(list @ Value::List(Brackets::Array, _))
                    if call.method == "iter" || call.method == "into_iter" =>
                {
                    let values = self.constant_items(&list, &call.receiver)?;
                    self.adapted(values, call)?
                }
                Items::RunTime(value) if is_iterator(&value) && is_pure(call) => {
                    Items::RunTime(self.method_of(value, call)?)
                }
                Items::RunTime(_)
                    if MAPPINGS.iter().any(|name| call.method == name)
                        && !self.takes_helper(call) =>
                {
                    return fail(
                        call.method.span(),
                        "an outside function may round the items that it maps",
                        "write its formula in a closure, or accept its rounding with `given!(..)` around the iterator",
                    );
                }
                // Whatever the loop yields is an input, so the steps on the way need not be `Eq`.
                Items::RunTime(value) => Items::RunTime(self.method_of(unchecked(value), call)?),
            };
        }
        Ok(items)
    }

    /// The same as one value of Rust's.
    pub(super) fn outside_value(&mut self, source: &'a Expr) -> Flow<Value<'a>> {
        match self.items(source)? {
            Items::Constant(values) => self.array_iterator(values, span_of(source)),
            Items::RunTime(value) => Ok(value),
        }
    }

    fn range_items(&mut self, range: &'a ExprRange) -> Flow<Items<'a, Value<'a>>> {
        let (ends, span) = (self.range_ends(range)?, span_of_range(range));
        let [Some(start @ Value::Integer(_)), Some(end @ Value::Integer(_))] = &ends else {
            let tokens = self.rust_range(range, &ends)?;
            let iterator = self.mutable(quote!(#tokens), span);
            return Ok(Items::RunTime(self.yielding(
                iterator,
                Shape::Scalar(COUNTER.into()),
                span,
            )));
        };
        let at = |end: &Option<Box<Expr>>| end.as_deref().map_or(span, span_of);
        let start: i64 = as_constant(start, "the start of a range", at(&range.start))?;
        let end: i64 = as_constant(end, "the end of a range", at(&range.end))?;
        let ty = ends
            .into_iter()
            .find_map(|it| if let Some(Value::Integer(it)) = it { it.ty } else { None });
        let is_closed = matches!(range.limits, RangeLimits::Closed(_));
        let counters = i128::from(start)..i128::from(end) + i128::from(is_closed);
        self.count_iterations(counters.size_hint().0, span)?;
        Ok(Items::Constant(
            counters
                .map(|it| Value::Integer(Integer { ty: ty.clone(), ..Integer::of(it) }))
                .collect(),
        ))
    }

    /// The elements of an array expression, or references to them if `source` borrows it.
    pub(super) fn constant_items(
        &mut self,
        list: &Value<'a>,
        source: &Expr,
    ) -> Flow<Vec<Value<'a>>> {
        let span = span_of(source);
        let values = self.components(list, span)?;
        self.count_iterations(values.len(), span)?;
        match bare(source) {
            Expr::Reference(_) => {
                values.iter().map(|item| self.borrowed_item(item, span)).collect()
            }
            _ => Ok(values),
        }
    }

    /// A method of `Iterator` on a constant list. Unless it is known here, Rust runs it.
    fn adapted(
        &mut self,
        values: Vec<Value<'a>>,
        call: &'a ExprMethodCall,
    ) -> Flow<Items<'a, Value<'a>>> {
        let (span, items) = (call.method.span(), values.into_iter());
        Ok(Items::Constant(match (call.method.to_string().as_str(), call.args.len()) {
            ("into_iter", 0) => items.collect(),
            ("rev", 0) => items.rev().collect(),
            ("iter", 0) => {
                items.map(|item| self.borrowed_item(&item, span)).collect::<Flow<_>>()?
            }
            ("copied" | "cloned", 0) => items.map(dereferenced).collect(),
            ("enumerate", 0) => {
                let pair = |(index, item)| {
                    Value::List(Brackets::Tuple, [Value::integer(index), item].into())
                };
                (0..).zip(items).map(pair).collect()
            }
            ("step_by", 1) => match self.constant_of(&call.args[0], "a step")? {
                0 => {
                    return fail(
                        span_of(&call.args[0]),
                        "a step of zero never ends",
                        "make it positive",
                    );
                }
                step => items.step_by(step).collect(),
            },
            _ => {
                let iterator = self.array_iterator(items.collect(), span)?;
                return self.method_of(iterator, call).map(Items::RunTime);
            }
        }))
    }

    fn array_iterator(&mut self, values: Vec<Value<'a>>, span: Span) -> Flow<Value<'a>> {
        let shape = match values.first() {
            Some(Value::Input(place)) => place.shape.clone(),
            Some(Value::Integer(_)) => Shape::Scalar(COUNTER.into()),
            _ => Shape::Unknown,
        };
        let array =
            self.tokens(&Value::List(Brackets::Array, values.into()), Purpose::Operand, span)?;
        let iterator = self.mutable(quote!(__truesign::IntoIterator::into_iter(#array)), span);
        Ok(self.yielding(iterator, shape, span))
    }

    /// The value of a method of slices or iterators, if the call is one.
    pub(in super::super) fn sequence_method(
        &mut self,
        receiver: &Value<'a>,
        call: &'a ExprMethodCall,
    ) -> Flow<Option<Value<'a>>> {
        let (method, name, span) = (&call.method, call.method.to_string(), call.method.span());
        if !is_pure(call)
            || !matches!(receiver, Value::Input(_) | Value::Rust(_))
            || receiver.is_invalid()
        {
            return Ok(None);
        }
        let (mut arguments, mut other) = (Vec::new(), Shape::Unknown);
        for argument in &call.args {
            let value = match name.as_str() {
                "zip" | "chain" => self.outside_value(argument)?,
                _ => self.subscript(argument)?,
            };
            other = self.item_shape(&value);
            let value = if name == "zip" || name == "chain" { unchecked(value) } else { value };
            let is_borrowed =
                matches!((bare(argument), &value), (Expr::Reference(_), Value::List(..)));
            let tokens =
                self.integer_or_tokens(&value, Purpose::Argument(&name), span_of(argument))?;
            arguments.push(if is_borrowed { quote!(&#tokens) } else { tokens });
        }
        // An iterator is not `Eq`, but what this one gives is a length or more of the same items.
        let is_iterator = is_iterator(receiver);
        let purpose = if is_iterator { Purpose::Stored } else { Purpose::Argument(&name) };
        let tokens = self.tokens(receiver, purpose, span)?;
        self.note_call_on(&[std::slice::from_ref(&tokens), &arguments].concat(), span);
        let result =
            self.mutable(quote_spanned!(generated(span)=> #tokens.#method(#(#arguments),*)), span);

        let item = self.item_shape(receiver);
        let element = match (&item, receiver) {
            (Shape::Reference(element), _) => element.clone(),
            _ => Rc::new(item.clone()),
        };
        let item = match name.as_str() {
            "len" | "is_empty" | "saturating_sub" => {
                let origin = Origin::at(span);
                return Ok(Some(Value::Rust(result.with_provenance(Provenance::Outside(origin)))));
            }
            "iter" | "as_slice" => Shape::Reference(element),
            "windows" | "chunks" | "chunks_exact" => {
                Shape::Reference(Shape::Array(element, None).into())
            }
            "copied" | "cloned" => (*element).clone(),
            "enumerate" => Shape::Tuple([Shape::Scalar(COUNTER.into()), item].into()),
            "zip" => Shape::Tuple([item, other].into()),
            _ => item,
        };
        // Nothing is known of a type that only shares these names.
        let is_sequence = is_iterator || self.item_shape(receiver) != Shape::Unknown;
        let is_counted = name == "enumerate" || name == "zip";
        Ok(Some(self.yielding(
            result,
            if is_sequence || is_counted { item } else { Shape::Unknown },
            span,
        )))
    }

    /// Evaluates `expression` into a variable that methods may change.
    fn mutable(&mut self, expression: TokenStream, span: Span) -> RustValue {
        let name = self.names.fresh(span);
        self.emit(quote!(let mut #name = #expression;));
        RustValue::variable(&name)
    }

    fn yielding(&mut self, iterator: RustValue, item: Shape, span: Span) -> Value<'a> {
        self.loops.item_shapes.push(item);
        let origin = Origin { items: Some(self.loops.item_shapes.len() - 1), ..Origin::at(span) };
        Value::Rust(iterator.with_provenance(Provenance::Outside(origin)))
    }

    /// The likely shape of what a loop over `source` yields.
    pub(super) fn item_shape(&self, source: &Value<'a>) -> Shape {
        let known =
            source.provenance().and_then(Provenance::origin).and_then(|origin| origin.items);
        match (source, known) {
            (_, Some(index)) => self.loops.item_shapes[index].clone(),
            (Value::Input(place), _) => match (&place.shape, place.shape.target()) {
                (Shape::Reference(_), Shape::Array(element, _)) => {
                    Shape::Reference(element.clone())
                }
                (_, Shape::Array(element, _)) => (**element).clone(),
                _ => self.contents_of(place).unwrap_or(Shape::Unknown),
            },
            _ => Shape::Unknown,
        }
    }

    /// The input in `variable`, after having the compiler check the `shape` that was guessed for it.
    pub(in super::super) fn checked_input(&mut self, variable: &Name, shape: &Shape) -> Value<'a> {
        let (span, is_shared) =
            (generated(variable.ident.span()), matches!(shape, Shape::Reference(_)));
        let mut checks = shape_checks(&quote!(#variable), shape, span);
        checks.extend(is_shared.then(|| quote_spanned!(span=> __truesign::shared(&#variable);)));
        if !checks.is_empty() {
            self.emit(quote!(if false { #checks }));
        }
        let mut place = Place::new(variable.clone(), shape.clone());
        place.is_frozen = is_shared || shape.is_plain();
        Value::of_place(place)
    }

    pub(in super::super) fn borrowed_item(
        &mut self,
        item: &Value<'a>,
        span: Span,
    ) -> Flow<Value<'a>> {
        match item {
            Value::Input(place) => self.place_value(place.borrowed(), span),
            Value::Rust(RustValue { tokens, .. }) => {
                Ok(with_tokens(item.clone(), quote!((&#tokens))))
            }
            _ => Ok(item.clone()),
        }
    }
}

/// Whether the call is written as one of those methods of slices and iterators is.
pub fn is_pure(call: &ExprMethodCall) -> bool {
    PURE_METHODS.contains(&(&call.method.to_string(), call.args.len())) && call.turbofish.is_none()
}

/// Whether a range or a method of slices or iterators made the value.
fn is_iterator(value: &Value<'_>) -> bool {
    value.provenance().and_then(Provenance::origin).is_some_and(|origin| origin.items.is_some())
}

fn dereferenced(item: Value<'_>) -> Value<'_> {
    match &item {
        Value::Input(place) => Value::of_place(place.dereferenced().cloned()),
        Value::Rust(RustValue { tokens, .. }) => with_tokens(item.clone(), quote!((*#tokens))),
        _ => item,
    }
}

fn with_tokens(value: Value<'_>, tokens: TokenStream) -> Value<'_> {
    match value {
        Value::Rust(value) => Value::Rust(value.viewed(tokens, value.provenance)),
        value => value,
    }
}

/// The value, free of the check that it is `Eq`.
fn unchecked(value: Value<'_>) -> Value<'_> {
    match value {
        Value::Rust(value) if value.provenance.origin().is_some() => {
            Value::Rust(value.with_provenance(Provenance::Exact))
        }
        value => value,
    }
}

fn span_of_range(range: &ExprRange) -> Span {
    match range.limits {
        RangeLimits::HalfOpen(dots) => dots.spans[0],
        RangeLimits::Closed(dots) => dots.spans[0],
    }
}

/// Statements that compile only if `place` has the lengths and the truths that `shape` says.
fn shape_checks(place: &TokenStream, shape: &Shape, span: Span) -> TokenStream {
    match shape {
        Shape::Unknown | Shape::Scalar(_) | Shape::Converted { .. } => TokenStream::new(),
        Shape::Discrete => {
            quote_spanned!(span=> __truesign::unrounded(&#place, __truesign::outside);)
        }
        Shape::Reference(target) => shape_checks(&quote_spanned!(span=> (*#place)), target, span),
        Shape::Array(element, length) => {
            let (length, inner) = (length.iter(), quote_spanned!(span=> #place[0]));
            let inner = shape_checks(&inner, element, span);
            quote_spanned!(span=> #(let _: &[_; #length] = &#place;)* #inner)
        }
        Shape::Tuple(parts) => {
            let wild = parts.iter().map(|_| quote!(_));
            let inner = parts.iter().enumerate().map(|(index, part)| {
                let index = Index::from(index);
                shape_checks(&quote_spanned!(span=> #place.#index), part, span)
            });
            quote_spanned!(span=> let (#(#wild,)*) = &#place; #(#inner)*)
        }
    }
}

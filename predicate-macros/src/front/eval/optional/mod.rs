//! An `Option` of computed numbers, such as a helper returns for a crossing that may not exist.
//!
//! The residual code has only a truth that says whether it is `Some`. Its contents are a value like any
//! other, which is looked at only where that truth holds. An ordinary `Option` is brought to the same
//! form where it meets such a one, or a closure.
//!
//! | module | job |
//! | --- | --- |
//! | here | making one, and getting at its contents |
//! | [`methods`] | the methods of `Option`, and `then` |
//! | [`merging`] | one for those of several paths |

mod merging;
mod methods;

use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{ExprPath, Pat};

use super::Evaluator;
use super::border::Purpose;
use super::control::Position;
use super::merge::provenance_of;
use crate::front::model::{
    Brackets, Flow, Origin, Place, Provenance, RustValue, Shape, Value, fail,
};
use crate::front::syntax::names_option;
use crate::syntax::generated;

/// Whether an `Option` is `Some`, and its contents. Those are [`Value::Unset`] if it never is.
type Parts<'a> = [Value<'a>; 2];

impl<'a> Evaluator<'a> {
    /// Whether Rust cannot hold the value, not even as an integer.
    fn is_computed(&self, value: &Value<'a>) -> bool {
        match value {
            Value::Number(term) => !self.is_count(*term) && !self.may_be_from_integers(*term),
            Value::List(_, items) => items.iter().any(|item| self.is_computed(item)),
            Value::Record(path, fields) => {
                path.is_none() || fields.iter().any(|it| self.is_computed(&it.1))
            }
            Value::Integer(_) => !self.is_writable(value),
            _ => matches!(value, Value::Optional(_)),
        }
    }

    /// `Some(..)`, if the call is that and its value is more than one from outside.
    pub(super) fn some_call(
        &mut self,
        callee: &ExprPath,
        arguments: &[Value<'a>],
        span: Span,
    ) -> Flow<Option<Value<'a>>> {
        let ([contents], true) = (arguments, names_option(&callee.path, "Some")) else {
            return Ok(None);
        };
        // A loop may carry an input in it, and a helper may return one.
        let keeps_inputs = self.loops.is_open() && callee.path.is_ident("Some")
            || self.options.helpers && !self.frame.is_predicate;
        if !(self.is_computed(contents) || keeps_inputs && matches!(contents, Value::Input(_))) {
            return Ok(None);
        }
        self.mention(
            quote_spanned!(generated(span)=> __truesign::like(&__truesign::Some::<()>, &#callee);),
        );
        self.some(contents.clone(), span).map(Some)
    }

    /// `Some` of any value. That of an input is an input.
    fn some(&mut self, contents: Value<'a>, span: Span) -> Flow<Value<'a>> {
        // The type to which `.into()` converts could not be checked.
        if self.is_computed(&contents) && !contents.contains(&|part| self.is_conversion(part)) {
            self.require_copies(&contents, span);
            return self.built(Value::Optional(Rc::new([Value::Bool(true), contents])), span);
        }
        let (tokens, name) =
            (self.tokens(&contents, Purpose::Wrapped, span)?, self.names.fresh(span));
        self.emit(quote_spanned!(generated(span)=> let #name = __truesign::Some(#tokens);));
        let provenance = match (&contents, provenance_of(&contents).origin()) {
            (Value::Input(_), _) => return Ok(Value::Input(Place::new(name, Shape::Unknown))),
            (_, Some(_)) => Provenance::Wrapped(Origin::at(span)),
            (_, None) => Provenance::Exact,
        };
        self.somes.insert(name.declared_at, contents);
        Ok(Value::Rust(RustValue::variable(&name).with_provenance(provenance)))
    }

    /// Checks that no part from outside has a destructor, which would not run when the `Option` ends.
    fn require_copies(&mut self, contents: &Value<'a>, span: Span) {
        match contents {
            Value::List(_, items) => items.iter().for_each(|item| self.require_copies(item, span)),
            Value::Record(_, fields) => {
                fields.iter().for_each(|it| self.require_copies(&it.1, span))
            }
            Value::Rust(RustValue { tokens, .. })
                if contents.provenance().and_then(Provenance::origin).is_some() =>
            {
                self.emit(quote_spanned!(generated(span)=> if false { __truesign::beside_numbers(&#tokens); }));
            }
            _ => {}
        }
    }

    /// What an `Option` that is left to Rust holds if it is `Some`, where nothing can have changed that.
    pub(super) fn contents_of_some(&self, value: &Value<'a>) -> Option<Value<'a>> {
        let Value::Rust(option) = value else { return None };
        if option.tokens.to_string() == none_path().to_string() {
            return Some(Value::Unset);
        }
        self.somes.get(&option.name()?.declared_at).cloned()
    }

    /// Notes that `copy` is the `Option` that `original` was, and that the user's code cannot change it.
    pub(super) fn keep_contents(&mut self, original: &Value<'a>, copy: &Value<'a>) {
        if let (Some(contents), Value::Rust(copy)) = (self.contents_of_some(original), copy) {
            self.somes.extend(copy.name().map(|name| (name.declared_at, contents)));
        }
    }

    /// The parts of any `Option`. The compiler checks that it is one.
    fn parts_of(&mut self, option: &Value<'a>, span: Span) -> Flow<Parts<'a>> {
        let never = [Value::Bool(false), Value::Unset];
        let contents = match (option, self.contents_of_some(option)) {
            (Value::Optional(parts), _) => return Ok((**parts).clone()),
            (Value::Input(place), _) if place.is_none() => {
                self.mention(quote!(__truesign::like(&__truesign::None::<()>, &#place);));
                return Ok(never);
            }
            (_, Some(Value::Unset)) => return Ok(never),
            (_, Some(contents)) => contents,
            (Value::Input(place), _) => Value::Closed(place.clone()),
            (Value::Rust(whole), _) => {
                let tokens = &whole.tokens;
                let contents = quote_spanned!(generated(span)=> (*__truesign::contents(&#tokens)));
                Value::Rust(whole.viewed(contents, of_contents(whole.provenance)))
            }
            _ => {
                return fail(
                    span,
                    "expected an `Option`",
                    "give every branch the same kind of value",
                );
            }
        };
        self.doubt(option.provenance());
        let tokens = self.tokens(option, Purpose::Stored, span)?;
        let is_some = quote_spanned!(generated(span)=> __truesign::is_some(&#tokens));
        Ok([Value::Rust(self.evaluate(is_some, span)), contents])
    }

    /// The contents, where they are known to exist.
    pub(super) fn opened(&mut self, contents: &Value<'a>, span: Span) -> Flow<Value<'a>> {
        let Value::Closed(option) = contents else {
            return self.map_components(contents, |this, _, part| this.opened(part, span));
        };
        let (tokens, name) = (self.spelled(option), self.names.fresh(span));
        self.emit(quote_spanned!(generated(span)=> let #name = *__truesign::contents(&#tokens);));
        let mut input =
            self.checked_input(&name, &self.contents_of(option).unwrap_or(Shape::Unknown));
        if let Value::Input(place) = &mut input {
            place.hint = option.hint;
        }
        Ok(input)
    }

    /// The scrutinee of these `patterns`. An `Option` in it is taken apart here if Rust could not match
    /// it: a `None` has no type, and a float must not be mistaken for one from outside.
    pub(super) fn matchable(
        &mut self,
        value: Value<'a>,
        patterns: &[&Pat],
        span: Span,
    ) -> Flow<Value<'a>> {
        if let Value::List(Brackets::Tuple, items) = &value {
            let mut parts = Vec::new();
            for (index, item) in items.iter().enumerate() {
                let part = |pattern: &&'_ Pat| match pattern {
                    Pat::Tuple(tuple) if tuple.elems.len() == items.len() => {
                        Some(tuple.elems[index].clone())
                    }
                    _ => None,
                };
                let own = Vec::from_iter(patterns.iter().filter_map(part));
                parts.push(self.matchable(item.clone(), &Vec::from_iter(&own), span)?);
            }
            return Ok(Value::List(Brackets::Tuple, parts.into()));
        }
        let is_float = |part: &Value<'a>| match part {
            Value::Input(place) => place.shape.holds_floats(),
            _ => matches!(part, Value::Writable(..)),
        };
        let is_ours = matches!(&value, Value::Input(place) if place.is_none())
            || self.contents_of_some(&value).is_some_and(|it| it.contains(&is_float));
        let is_some = |pattern: &&Pat| matches!(pattern, Pat::TupleStruct(it) if names_option(&it.path, "Some"));
        if is_ours && patterns.iter().any(is_some) {
            return Ok(Value::Optional(Rc::new(self.parts_of(&value, span)?)));
        }
        Ok(value)
    }

    /// `option?`, if the option is computed or is `None`.
    pub(super) fn contents_or_return(&mut self, option: &Value<'a>, span: Span) -> Flow<Value<'a>> {
        let [is_some, contents] = self.parts_of(option, span)?;
        let leave = |this: &mut Self| this.yield_in(Position::Tail, none(span), span);
        self.choose(&is_some, span, |_| Ok(Value::unit()), leave)?;
        self.opened(&contents, span)
    }
}

/// The provenance of what is in an `Option` that has this one.
fn of_contents(provenance: Provenance) -> Provenance {
    match provenance.origin() {
        // As an input, it would be copied even where it does not exist.
        Some(origin) => {
            Provenance::Outside(Origin { is_argumentless: false, exact: None, ..origin })
        }
        None => provenance,
    }
}

pub fn none_path() -> TokenStream {
    quote!(__truesign::None)
}

pub fn none<'a>(span: Span) -> Value<'a> {
    Value::Input(Place::item(none_path(), none_path().to_string(), span))
}

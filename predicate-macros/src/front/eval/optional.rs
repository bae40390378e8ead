//! An `Option` of computed numbers, such as a helper returns for a crossing that may not exist.
//!
//! The residual code has only a truth that says whether it is `Some`. Its contents are a value like any
//! other, which is looked at only where that truth holds.

use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{ExprMethodCall, ExprPath};

use super::Evaluator;
use super::arithmetic::is_compound;
use super::border::Purpose;
use super::control::Position;
use super::merge::{Merge, least, provenance_of};
use crate::front::model::{Flow, Origin, Place, Provenance, RustValue, Stop, Value, fail};
use crate::syntax::generated;

impl<'a> Evaluator<'a> {
    /// Whether Rust cannot hold the value, not even as an integer.
    fn is_computed(&self, value: &Value<'a>) -> bool {
        match value {
            Value::Number(term) => !self.is_count(*term) && !self.may_be_from_integers(*term),
            Value::List(_, items) => items.iter().any(|item| self.is_computed(item)),
            Value::Record(path, fields) => {
                path.is_none() || fields.iter().any(|it| self.is_computed(&it.1))
            }
            _ => matches!(value, Value::Optional(_)),
        }
    }

    /// `Some(computed)`, if the call is that.
    pub(super) fn computed_option(
        &mut self,
        callee: &ExprPath,
        arguments: &[Value<'a>],
        span: Span,
    ) -> Flow<Option<Value<'a>>> {
        let ([contents], true) = (arguments, callee.path.is_ident("Some")) else { return Ok(None) };
        if !self.is_computed(contents) {
            return Ok(None);
        }
        self.mention(
            quote_spanned!(generated(span)=> __truesign::like(&__truesign::Some::<()>, &#callee);),
        );
        self.some(contents.clone(), span).map(Some)
    }

    /// `Some` of any value.
    fn some(&mut self, contents: Value<'a>, span: Span) -> Flow<Value<'a>> {
        // The type to which `.into()` converts could not be checked.
        if self.is_computed(&contents) && !contents.contains(&|part| self.is_conversion(part)) {
            return self.built(Value::Optional(Rc::new([Value::Bool(true), contents])), span);
        }
        let tokens = self.tokens(&contents, Purpose::Wrapped, span)?;
        let option =
            self.evaluate(quote_spanned!(generated(span)=> __truesign::Some(#tokens)), span);
        let provenance = provenance_of(&contents)
            .origin()
            .map_or(Provenance::Exact, |_| Provenance::Wrapped(Origin::at(span)));
        self.somes.insert(option.declared_at, contents);
        Ok(Value::Rust(option.with_provenance(provenance)))
    }

    /// What an `Option` that is left to Rust holds if it is `Some`, where nothing can have changed that.
    pub(super) fn contents_of_some(&self, value: &Value<'a>) -> Option<Value<'a>> {
        let Value::Rust(option) = value else { return None };
        self.somes.get(&option.name()?.declared_at).cloned()
    }

    /// The same for the merger of `values`, if all that are not `None` hold one value.
    pub(super) fn common_contents(&self, merge: &Merge, values: &[Value<'a>]) -> Option<Value<'a>> {
        let somes =
            values.iter().filter(|it| !matches!(it, Value::Input(place) if place.is_none()));
        let all = somes.map(|it| self.contents_of_some(it)).collect::<Option<Vec<_>>>()?;
        let first = all.first().filter(|first| self.exists_after(first, merge))?;
        all.iter().all(|it| it.same(first)).then(|| first.clone())
    }

    /// Whether the contents of an `Option` can be named after a merge even where it is `None`. An index
    /// may be in range only where it is `Some`.
    fn exists_after(&self, contents: &Value<'a>, merge: &Merge) -> bool {
        let is_guarded = |part: &Value<'a>| match part {
            Value::Input(place) => place.branch_bound(merge.start.time).is_some(),
            Value::Writable(term, _) => self.circuit.value(*term).is_none(),
            _ => false,
        };
        !self.is_local(contents, merge.start) && !contents.contains(&is_guarded)
    }

    /// `truth.then(|| value)` or `truth.then_some(computed)`, if the call is one of those.
    pub(super) fn conditional_option(
        &mut self,
        truth: &Value<'a>,
        call: &'a ExprMethodCall,
    ) -> Flow<Option<Value<'a>>> {
        let (is_lazy, span) =
            (call.method == "then" && self.takes_helper(call), call.method.span());
        if !(is_lazy || call.method == "then_some" && call.args.len() == 1) {
            return Ok(None);
        }
        let argument = self.expression(&call.args[0])?;
        if !is_lazy && !self.is_computed(&argument) {
            return self.call_method(call, truth, Some(vec![argument])).map(Some);
        }
        let some = |this: &mut Self| {
            let contents =
                if is_lazy { this.call_helper(&argument, Vec::new(), span)? } else { argument };
            this.some(contents, span)
        };
        self.choose(truth, span, some, |_| Ok(none(span))).map(Some)
    }

    /// The value of the call, if its receiver is such an `Option`.
    pub(super) fn optional_method(
        &mut self,
        receiver: &Value<'a>,
        call: &'a ExprMethodCall,
    ) -> Flow<Option<Value<'a>>> {
        let Value::Optional(parts) = receiver else { return Ok(None) };
        let ([is_some, contents], span) = (&**parts, call.method.span());
        let (name, arguments) = (call.method.to_string(), self.values(&call.args)?);
        let apply = |this: &mut Self, helper: &Value<'a>| {
            this.call_helper(helper, vec![contents.clone()], span)
        };
        let value = |value: &Value<'a>| {
            let value = value.clone();
            move |_: &mut Self| Ok(value)
        };
        let (yes, no, none) = (Value::Bool(true), Value::Bool(false), none(span));
        match (name.as_str(), &arguments[..]) {
            ("is_some", []) => Ok(is_some.clone()),
            ("is_none", []) => self.choose(is_some, span, value(&no), value(&yes)),
            ("clone", []) => Ok(receiver.clone()),
            ("is_some_and", [test]) => self.choose(is_some, span, |it| apply(it, test), value(&no)),
            ("is_none_or", [test]) => self.choose(is_some, span, |it| apply(it, test), value(&yes)),
            ("map_or", [other, map]) => {
                self.choose(is_some, span, |it| apply(it, map), value(other))
            }
            ("and_then", [map]) => self.choose(is_some, span, |it| apply(it, map), value(&none)),
            ("unwrap_or", [other]) => self.choose(is_some, span, value(contents), value(other)),
            ("map", [map]) => {
                let mapped =
                    |this: &mut Self| apply(this, map).and_then(|new| this.some(new, span));
                self.choose(is_some, span, mapped, value(&none))
            }
            ("filter", [test]) => {
                let borrowed = self.borrowed_item(contents, span)?;
                let test = |this: &mut Self| this.call_helper(test, vec![borrowed], span);
                let is_kept = self.short_circuit(is_some, false, span, test)?;
                Ok(Value::Optional(Rc::new([is_kept, contents.clone()])))
            }
            ("unwrap", []) | ("expect", [_]) => {
                let message = arguments.first().map(|it| self.tokens(it, Purpose::Stored, span));
                let (method, message) = (&call.method, message.transpose()?);
                let panic = |this: &mut Self| {
                    this.has_effects = true;
                    this.emit(quote_spanned! {generated(span)=>
                        match __truesign::None::<__truesign::Infallible>.#method(#message) {}
                    });
                    Err(Stop::Diverged)
                };
                self.choose(is_some, span, |_| Ok(Value::unit()), panic).map(|_| contents.clone())
            }
            _ => fail(
                span,
                format!("`{name}()` would need the numbers in this `Option` rounded"),
                "take it apart with `match`, `if let` or `?`",
            ),
        }
        .map(Some)
    }

    /// `option?`
    pub(super) fn contents_or_return(
        &mut self,
        parts: &[Value<'a>; 2],
        span: Span,
    ) -> Flow<Value<'a>> {
        let leave = |this: &mut Self| this.yield_in(Position::Tail, none(span), span);
        self.choose(&parts[0], span, |_| Ok(Value::unit()), leave).map(|_| parts[1].clone())
    }

    /// One `Option` for the `values` of all paths, of which one at least is computed.
    pub(super) fn merge_options(
        &mut self,
        merge: &mut Merge,
        values: &[Value<'a>],
    ) -> Flow<Value<'a>> {
        let (mut truths, mut contents) = (Vec::new(), Vec::new());
        for (path, value) in values.iter().enumerate() {
            let (truth, own) = match (value, self.contents_of_some(value)) {
                (Value::Optional(parts), _) => (parts[0].clone(), Some(parts[1].clone())),
                (Value::Input(place), _) if place.is_none() => (Value::Bool(false), None),
                (Value::Rust(RustValue { tokens, .. }), Some(own)) => {
                    let is_some = quote!(__truesign::Option::is_some(&#tokens));
                    let span = merge.span;
                    (
                        Value::Rust(
                            self.on_path(merge, path, |this| Ok(this.evaluate(is_some, span)))?,
                        ),
                        Some(own),
                    )
                }
                _ => {
                    let fault = "one branch gives an `Option` of computed numbers, and another an ordinary one";
                    return fail(merge.span, fault, "write `Some(..)` or `None` in each branch");
                }
            };
            truths.push(truth);
            contents.extend(own.map(|own| (path, own)));
        }
        let contents = self.merge_contents(merge, &truths, &contents)?;
        Ok(Value::Optional(Rc::new([self.merge(merge, truths)?, contents])))
    }

    /// One value for the `contents` that some of the paths have, where their `truths` hold.
    fn merge_contents(
        &mut self,
        merge: &mut Merge,
        truths: &[Value<'a>],
        contents: &[(usize, Value<'a>)],
    ) -> Flow<Value<'a>> {
        let (span, values) = (merge.span, || contents.iter().map(|(_, value)| value));
        self.step(span)?;
        if values().all(|value| value.same(&contents[0].1) && self.exists_after(value, merge)) {
            return Ok(contents[0].1.clone());
        } else if values().any(|it| it.is_rust() && !it.may_become_a_number())
            || values().all(is_variant)
        {
            return self.merge_contents_in_rust(merge, truths, contents);
        } else if values().any(|value| matches!(value, Value::Optional(_))) {
            return fail(span, "an `Option` inside an `Option` cannot be computed", "flatten them");
        }
        let mut unpacked = Vec::new();
        for (path, value) in contents {
            unpacked.push((*path, self.on_path(merge, *path, |this| this.unpack(value, span))?));
        }
        let Some((_, model)) = unpacked.iter().find(|(_, value)| is_compound(value)) else {
            return self.merge_numbers(merge, contents).map(Value::Number);
        };
        if unpacked.iter().any(|(_, value)| model.may_be_another_variant_than(value)) {
            return fail(
                span,
                "these branches give different kinds of struct",
                "give each the same fields",
            );
        }
        self.map_components(model, |this, key, _| {
            let mut parts = Vec::new();
            for (path, value) in &unpacked {
                let part = |this: &mut Self| this.component_like(value, model, key, span);
                parts.push((*path, this.on_path(merge, *path, part)?));
            }
            this.merge_contents(merge, truths, &parts)
        })
    }

    /// The same for a part that is left to Rust. It goes into an `Option` of its own.
    fn merge_contents_in_rust(
        &mut self,
        merge: &mut Merge,
        truths: &[Value<'a>],
        contents: &[(usize, Value<'a>)],
    ) -> Flow<Value<'a>> {
        let (span, mut expressions) =
            (merge.span, vec![quote!(__truesign::None); merge.assignments.len()]);
        for (path, value) in contents {
            self.doubt(value.provenance());
            let tokens =
                self.on_path(merge, *path, |this| this.tokens(value, Purpose::Stored, span))?;
            let truth = |this: &mut Self| this.tokens(&truths[*path], Purpose::Stored, span);
            let truth = self.on_path(merge, *path, truth)?;
            expressions[*path] =
                quote!(if #truth { __truesign::Some(#tokens) } else { __truesign::None });
        }
        let name = self.phi(merge, TokenStream::new(), expressions);
        let provenance =
            match contents.iter().map(|it| provenance_of(&it.1)).fold(Provenance::Exact, least) {
                // As an input, it would be copied even where it does not exist.
                Provenance::Outside(origin) => {
                    Provenance::Outside(Origin { is_argumentless: false, ..origin })
                }
                provenance => provenance,
            };
        let contents =
            quote_spanned!(generated(span)=> (*__truesign::Option::as_ref(&#name).unwrap()));
        Ok(Value::Rust(RustValue::variable(&name).viewed(contents, provenance)))
    }
}

fn none<'a>(span: Span) -> Value<'a> {
    let path = quote!(__truesign::None);
    Value::Input(Place::item(path.clone(), path.to_string(), span))
}

fn is_variant(value: &Value<'_>) -> bool {
    matches!(value, Value::Input(place) if place.is_variant())
}

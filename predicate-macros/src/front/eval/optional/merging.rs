//! One `Option` for those of several paths of control.

use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{Evaluator, none, of_contents};
use crate::front::eval::arithmetic::is_compound;
use crate::front::eval::border::Purpose;
use crate::front::eval::merge::{Merge, least, provenance_of};
use crate::front::model::{Flow, Hint, Name, Place, Provenance, RustValue, Shape, Value, fail};
use crate::syntax::{BIG_NUMBERS, generated};

/// The contents that some of the paths have, or the same part of each, after the index of its path.
type Contents<'c, 'a> = &'c [(usize, Value<'a>)];

impl<'a> Evaluator<'a> {
    /// What the merger of `Option`s that are left to Rust holds, if all that can be `Some` hold one value.
    pub(in super::super) fn common_contents(
        &self,
        merge: &Merge,
        values: &[Value<'a>],
    ) -> Option<Value<'a>> {
        let somes =
            values.iter().filter(|it| !matches!(it, Value::Input(place) if place.is_none()));
        let mut all = somes.map(|it| self.contents_of_some(it)).collect::<Option<Vec<_>>>()?;
        all.retain(|contents| !matches!(contents, Value::Unset));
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

    /// One `Option` for the `values` of all paths, of which one at least is computed.
    pub(in super::super) fn merge_options(
        &mut self,
        merge: &mut Merge,
        values: &[Value<'a>],
    ) -> Flow<Value<'a>> {
        let (span, mut truths, mut contents) = (merge.span, Vec::new(), Vec::new());
        for (path, value) in values.iter().enumerate() {
            let [truth, own] = self.on_path(merge, path, |this| this.parts_of(value, span))?;
            truths.push(truth);
            contents.extend((!matches!(own, Value::Unset)).then_some((path, own)));
        }
        if contents.is_empty() {
            return Ok(none(span));
        }
        let contents = self.merge_contents(merge, &truths, &contents)?;
        Ok(Value::Optional(Rc::new([self.merge(merge, truths)?, contents])))
    }

    /// One value for the `contents`, which exist where the `truths` of their paths hold.
    fn merge_contents(
        &mut self,
        merge: &mut Merge,
        truths: &[Value<'a>],
        contents: Contents<'_, 'a>,
    ) -> Flow<Value<'a>> {
        let (span, values) = (merge.span, || contents.iter().map(|(_, value)| value));
        self.step(span)?;
        if values().all(|value| value.same(&contents[0].1) && self.exists_after(value, merge)) {
            return Ok(contents[0].1.clone());
        } else if values().any(|it| it.is_rust() && !it.may_become_a_number()) {
            let name = self.merge_into_option(merge, truths, contents)?;
            let provenance = values().map(provenance_of).fold(Provenance::Exact, least);
            let tokens = quote_spanned!(generated(span)=> (*__truesign::contents(&#name)));
            return Ok(Value::Rust(
                RustValue::variable(&name).viewed(tokens, of_contents(provenance)),
            ));
        } else if let Some((shape, hint)) = self.one_type(contents) {
            let mut option =
                Place::new(self.merge_into_option(merge, truths, contents)?, Shape::Unknown);
            self.contents.insert(option.root_time(), shape);
            option.hint = hint;
            return Ok(Value::Closed(option));
        } else if values().any(|value| matches!(value, Value::Optional(_))) {
            return fail(span, "an `Option` inside an `Option` cannot be computed", "flatten them");
        }
        let mut unpacked = Vec::new();
        for (path, value) in contents {
            let unpack = |this: &mut Self| match value {
                Value::Closed(_) => this.as_term(&truths[*path], value, span),
                _ => this.unpack(value, span),
            };
            unpacked.push((*path, self.on_path(merge, *path, unpack)?));
        }
        let Some((_, model)) = unpacked.iter().find(|(_, value)| is_compound(value)) else {
            return self.merge_numbers(merge, &unpacked).map(Value::Number);
        };
        if unpacked.iter().any(|(_, value)| model.may_be_another_variant_than(value)) {
            let fault = "these branches give different kinds of struct";
            return fail(span, fault, "give each the same fields");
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

    /// The shape and the hint of the contents, if all are inputs that one `Option` can hold copies of.
    fn one_type(&self, contents: Contents<'_, 'a>) -> Option<(Shape, Option<Hint>)> {
        let (mut common, mut hint) = (Shape::Unknown, None);
        for (_, value) in contents {
            let (shape, place) = match value {
                Value::Input(place) => (place.shape.clone(), place),
                Value::Closed(option) => {
                    (self.contents_of(option).unwrap_or(Shape::Unknown), option)
                }
                _ => return None,
            };
            let is_big = matches!(&shape, Shape::Scalar(name) if BIG_NUMBERS.contains(&&**name));
            if is_big || (common != Shape::Unknown && shape != Shape::Unknown && shape != common) {
                return None;
            }
            (common, hint) = (common.refined(&shape), hint.or(place.hint));
        }
        Some((common, hint))
    }

    /// An input in an `Option` as a term, which is read only if the `truth` holds.
    fn as_term(&mut self, truth: &Value<'a>, closed: &Value<'a>, span: Span) -> Flow<Value<'a>> {
        let some = |this: &mut Self| {
            let term = this.opened(closed, span).and_then(|input| this.term(&input, span))?;
            Ok(Value::Optional(Rc::new([Value::Bool(true), Value::Number(term)])))
        };
        let option = self.choose(truth, span, some, |_| Ok(none(span)))?;
        self.parts_of(&option, span).map(|[_, contents]| contents)
    }

    /// A variable with an `Option` of the `contents`.
    fn merge_into_option(
        &mut self,
        merge: &mut Merge,
        truths: &[Value<'a>],
        contents: Contents<'_, 'a>,
    ) -> Flow<Name> {
        let (span, mut expressions) =
            (merge.span, vec![quote!(__truesign::None); merge.assignments.len()]);
        for (path, value) in contents {
            self.doubt(value.provenance());
            expressions[*path] = self.on_path(merge, *path, |this| {
                let truth = this.tokens(&truths[*path], Purpose::Stored, span)?;
                let (opening, tokens) = this.apart(|this| {
                    this.opened(value, span).and_then(|it| this.tokens(&it, Purpose::Stored, span))
                })?;
                Ok(quote!(if #truth { #opening __truesign::Some(#tokens) } else { __truesign::None }))
            })?;
        }
        Ok(self.phi(merge, TokenStream::new(), expressions))
    }
}

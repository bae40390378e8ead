//! `==` and `!=` on vectors and struct expressions that hold numbers.

use std::cmp::Ordering;

use proc_macro2::{Ident, Span};
use quote::{quote, quote_spanned};
use syn::BinOp;

use super::Evaluator;
use super::border::Purpose;
use super::compare::Relation;
use super::vector::names_of;
use crate::front::model::{Brackets, Flow, Key, Shape, Value, fail};
use crate::front::syntax::is_qualified;
use crate::syntax::generated;

impl<'a> Evaluator<'a> {
    /// Two vectors are equal if all their components are; the first that differs settles it.
    pub(super) fn compare_vectors(
        &mut self,
        relation: Relation,
        operator: &BinOp,
        left: &Value<'a>,
        right: &Value<'a>,
        span: Span,
    ) -> Flow<Value<'a>> {
        if relation.sign != Ordering::Equal {
            return fail(
                span,
                "vectors have no order",
                "compare their components, or `norm2` of each",
            );
        }
        let (mut sides, mut first) =
            ([left.clone(), right.clone()], Value::Bool(!relation.inverted));
        for (own, other) in [(0, right), (1, left)] {
            // A slice is equal to an array only if it is as long.
            let (Value::Input(place), Value::List(Brackets::Array, items)) = (&sides[own], other)
            else {
                continue;
            };
            let (length, not) = (items.len(), relation.inverted.then(|| quote!(!)));
            let vector = self.spelled(place);
            let test = match place.shape.target() {
                Shape::Array(..) => quote!((#vector.len() == #length)),
                _ => quote_spanned! {generated(span)=>
                    __truesign::has_length::<#length, _, _, _>(&#vector, || &#vector[0])
                },
            };
            first = Value::Rust(self.evaluate(quote!(#not #test), span));
            let items =
                (0..length).map(|index| self.project(&sides[own], &Key::Index(index), span));
            sides[own] = Value::List(Brackets::Array, items.collect::<Flow<_>>()?);
        }
        let mut pairs = Vec::new();
        self.zip_components(&sides[0], &sides[1], span, |_, a, b| {
            pairs.push((a.clone(), b.clone()));
            Ok(Value::Unset)
        })?;
        pairs.iter().try_fold(first, |so_far, (a, b)| {
            self.short_circuit(&so_far, relation.inverted, span, |this| {
                this.compare(relation, operator, a, b, span)
            })
        })
    }

    /// A comparison with a struct expression that holds numbers. Its type may have an `==` of its own.
    pub(super) fn compare_structs(
        &mut self,
        relation: Relation,
        operator: &BinOp,
        sides: [&Value<'a>; 2],
        span: Span,
    ) -> Flow<Value<'a>> {
        let records = sides.map(|side| match side {
            Value::Record(path, fields) => Some((path.as_ref(), fields)),
            _ => None,
        });
        let paths: Vec<_> = records.iter().flatten().filter_map(|record| record.0).collect();
        let may_be_variant =
            paths.iter().any(|path| is_qualified(path) || path.to_string() != paths[0].to_string());
        if sides.iter().all(|side| self.is_writable(side)) {
            let names = match records.iter().flatten().next() {
                Some((_, fields)) if !may_be_variant && relation.sign == Ordering::Equal => {
                    fields.iter().map(|(name, _)| name)
                }
                _ => {
                    let own = self.rust_operation(operator, sides[0], sides[1], span)?;
                    return Ok(Value::Rust(self.evaluate(own, span)));
                }
            };
            return self.compare_by_type(relation, sides, &names.collect::<Vec<_>>(), span);
        }
        for (record, other) in records.into_iter().zip([sides[1], sides[0]]) {
            let Some((_, fields)) = record else { continue };
            if may_be_variant || !is_point(fields) {
                let fault = "this struct's own `==` would need its computed fields rounded";
                return fail(span, fault, "compare the fields, as that operator would");
            }
            self.require_fields(other, &names_of(fields), span)?;
        }
        self.compare_vectors(relation, operator, sides[0], sides[1], span)
    }

    /// Two values of one struct by its own `==`, or if it has none, by the fields with these `names`.
    fn compare_by_type(
        &mut self,
        relation: Relation,
        sides: [&Value<'a>; 2],
        names: &[&Ident],
        span: Span,
    ) -> Flow<Value<'a>> {
        let left = self.tokens(sides[0], Purpose::Operand, span)?;
        let right = self.tokens(sides[1], Purpose::Operand, span)?;
        // The side that is no struct expression may be a reference.
        let (at, not) = (generated(span), relation.inverted.then(|| quote!(!)));
        let unify = match sides[0] {
            Value::Record(..) => {
                quote_spanned!(at=> let __right = __truesign::like(__left, __right);)
            }
            _ => quote_spanned!(at=> let __left = __truesign::like(__right, __left);),
        };
        let comparison = quote_spanned! {at=> #not {
            let (__left, __right) = (&#left, &#right);
            #unify
            __truesign::Equate::of(__left, __right).equality().unwrap_or_else(|| {
                #(__truesign::Equate::of(&__left.#names, &__right.#names).is_eq())&&*
            })
        }};
        Ok(Value::Rust(self.evaluate(comparison, span)))
    }
}

/// Whether these are the fields of a point, whose own operators are not called.
pub fn is_point(fields: &[(Ident, Value<'_>)]) -> bool {
    let is_axis = |name: &Ident| ["x", "y", "z", "w"].iter().any(|axis| name == axis);
    !fields.is_empty() && fields.iter().all(|(name, _)| is_axis(name))
}

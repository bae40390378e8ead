//! Indices and ranges, which may be known only at run time.
//!
//! Inside one, `/` and `%` follow Rust's rules for integers, as they do for constants.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{BinOp, Expr, ExprIndex, ExprRange};

use super::Evaluator;
use super::border::Purpose;
use super::expression::index_key;
use super::literal::as_constant;
use crate::front::model::{
    Brackets, Exact, Flow, Integer, Origin, Place, Provenance, RustValue, Shape, Value, fail,
};
use crate::front::syntax::{bare, span_of};
use crate::syntax::generated;

impl<'a> Evaluator<'a> {
    /// `base[subscript]`
    pub(super) fn index(&mut self, index: &'a ExprIndex, span: Span) -> Flow<Value<'a>> {
        let (base, at) = (self.base(&index.expr)?, span_of(&index.index));
        if let Expr::Range(range) = bare(&index.index) {
            let ends = self.range_ends(range)?;
            let range = self.rust_range(range, &ends)?;
            return self.indexed(&base, &range, |element| Shape::Array(element.into(), None), span);
        }
        let subscript = self.subscript(&index.index)?;
        if !subscript.contains(&|part| !matches!(part, Value::Integer(_))) {
            let element = self.project(&base, &index_key(&subscript, at)?, span)?;
            // An index that is out of range panics here, whether or not the element is ever read.
            match &element {
                Value::Input(place) if place.may_not_exist() => {
                    let place = self.spelled(place);
                    self.emit(quote_spanned!(generated(span)=> let _ = &#place;));
                }
                _ => {}
            }
            return Ok(element);
        }
        let position = self.position(&subscript, at)?;
        match &base {
            Value::List(Brackets::Array, items) => self.chosen(items, &position, span),
            // Of all that can index a slice, only a `usize` gives an element.
            Value::Input(place) if matches!(place.shape.target(), Shape::Array(..)) => {
                let position =
                    quote_spanned!(generated(at)=> __truesign::integer::position(#position));
                self.indexed(&base, &position, |element| element, span)
            }
            _ => self.indexed(&base, &position, |_| Shape::Unknown, span),
        }
    }

    /// Evaluates an index or the end of a range.
    pub(super) fn subscript(&mut self, expression: &'a Expr) -> Flow<Value<'a>> {
        let span = span_of(expression);
        let value = self.nested(span, |this| match bare(expression) {
            Expr::Tuple(tuple) => {
                let parts = tuple.elems.iter().map(|part| this.subscript(part));
                Ok(Value::List(Brackets::Tuple, parts.collect::<Flow<_>>()?))
            }
            Expr::Binary(binary) if is_arithmetic(&binary.op) => {
                let (a, b) = (this.subscript(&binary.left)?, this.subscript(&binary.right)?);
                let are_constants = matches!((&a, &b), (Value::Integer(_), Value::Integer(_)));
                match binary.op {
                    BinOp::Div(_) | BinOp::Rem(_)
                        if !(are_constants || a.is_rust() || b.is_rust()) =>
                    {
                        this.integer_division(&binary.op, [&a, &b], span)
                    }
                    _ => this.binary(&binary.op, &a, &b),
                }
            }
            _ => this.expression(expression),
        })?;
        Ok(match value {
            // Only Rust's reading of a constant counts here.
            Value::Integer(constant @ Integer { rust: Some(value), .. }) => {
                Value::Integer(Integer { exact: Exact::Same(value), ..constant })
            }
            value => value,
        })
    }

    pub(super) fn range_ends(&mut self, range: &'a ExprRange) -> Flow<[Option<Value<'a>>; 2]> {
        let mut end =
            |end: &'a Option<Box<Expr>>| end.as_deref().map(|it| self.subscript(it)).transpose();
        Ok([end(&range.start)?, end(&range.end)?])
    }

    /// The range as a Rust expression, given the values of its `ends`.
    pub(super) fn rust_range(
        &mut self,
        range: &ExprRange,
        ends: &[Option<Value<'a>>; 2],
    ) -> Flow<TokenStream> {
        let (limits, span) = (&range.limits, range.limits.span());
        let (start, end) = match ends {
            [Some(start), Some(end)] => {
                let [start, end] = self.integer_pair([start, end], quote!(0usize), span)?;
                (quote!((#start)), quote!((#end)))
            }
            [Some(start), None] => (self.position(start, span)?, quote!()),
            [None, Some(end)] => (quote!(), self.position(end, span)?),
            [None, None] => (quote!(), quote!()),
        };
        Ok(quote_spanned!(generated(span)=> (#start #limits #end)))
    }

    /// A range that is no index, and not the head of a loop. One of inputs that may be floats is an input.
    pub(super) fn range_value(&mut self, range: &'a ExprRange, span: Span) -> Flow<Value<'a>> {
        let ends = self.range_ends(range)?;
        let (tokens, name) = (self.rust_range(range, &ends)?, self.names.fresh(span));
        self.emit(quote!(let #name = #tokens;));
        let may_be_float = |end: &Value<'a>| match end {
            Value::Input(place) => !place.shape.is_scalar() || place.shape.target().holds_floats(),
            _ => false,
        };
        if ends.iter().flatten().all(may_be_float) {
            return Ok(Value::Input(Place::new(name, Shape::Unknown)));
        }
        let provenance = Provenance::Wrapped(Origin::at(span));
        Ok(Value::Rust(RustValue::variable(&name).with_provenance(provenance)))
    }

    /// An index as a Rust expression. A number has the type of its inputs, or else is a `usize`.
    pub(super) fn position(&mut self, subscript: &Value<'a>, span: Span) -> Flow<TokenStream> {
        match subscript {
            Value::Number(term) => {
                let model = self.model_of(subscript).unwrap_or_else(|| quote!(0usize));
                self.integer_like(*term, Some(&model), span)
            }
            Value::List(Brackets::Tuple, parts) => {
                let parts = parts.iter().map(|part| self.position(part, span));
                let parts = parts.collect::<Flow<Vec<_>>>()?;
                Ok(quote!((#(#parts,)*)))
            }
            Value::Integer(_) => as_constant::<i128>(subscript, "an index", span)
                .and_then(|_| self.tokens(subscript, Purpose::Operand, span)),
            _ => self.tokens(subscript, Purpose::Operand, span),
        }
    }

    /// Indexes now, so that a panic keeps its place. `shape` gives the result's from an element's.
    fn indexed(
        &mut self,
        base: &Value<'a>,
        position: &TokenStream,
        shape: impl FnOnce(Shape) -> Shape,
        span: Span,
    ) -> Flow<Value<'a>> {
        let (tokens, element) = match base {
            Value::Input(place) => match place.shape.target() {
                Shape::Array(element, _) => (self.spelled(place), shape((**element).clone())),
                _ => (self.spelled(place), Shape::Unknown),
            },
            Value::Rust(_) | Value::List(..) => {
                (self.tokens(base, Purpose::Stored, span)?, Shape::Unknown)
            }
            _ => {
                let help = "list all of its components in an array, and index that";
                return fail(span, "an index into a computed vector must be a constant", help);
            }
        };
        self.may_panic();
        self.operates_on(&tokens, span);
        let name = self.names.fresh(span);
        self.emit(quote_spanned!(generated(span)=> let #name = &#tokens[#position];));
        let Value::Rust(whole) = base else {
            let mut reference = Place::new(name, Shape::Reference(element.into()));
            reference.is_frozen = true;
            return self.place_value(reference.dereferenced(), span);
        };
        let provenance =
            Provenance::Outside(Origin::at(whole.provenance.origin().map_or(span, |it| it.span)));
        Ok(Value::Rust(RustValue::variable(&name).viewed(quote!((*#name)), provenance)))
    }

    /// The item of an array expression at `position`, as a branch with an arm for each.
    fn chosen(
        &mut self,
        items: &[Value<'a>],
        position: &TokenStream,
        span: Span,
    ) -> Flow<Value<'a>> {
        let (at, length) = (generated(span), items.len());
        self.may_panic();
        let position = self
            .evaluate(quote_spanned!(at=> __truesign::integer::below(#position, #length)), span);
        let (join, mut arms) = (self.open_join(), TokenStream::new());
        for (index, item) in items.iter().enumerate() {
            let pattern = if index + 1 == length { quote!(_) } else { quote!(#index) };
            let arm = self.arm(join, |_| Ok(item.clone()))?;
            arms.extend(quote!(#pattern => { #arm }));
        }
        let position = position.tokens;
        self.close_join(quote_spanned!(at=> match #position { #arms }), span)
    }
}

fn is_arithmetic(operator: &BinOp) -> bool {
    matches!(
        operator,
        BinOp::Add(_) | BinOp::Sub(_) | BinOp::Mul(_) | BinOp::Div(_) | BinOp::Rem(_)
    )
}

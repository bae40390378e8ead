//! The standard library's methods that only compare: `partial_cmp`, `cmp`, `clamp`, `contains` and
//! `then_with`. On untouched inputs they are left to Rust.

use proc_macro2::Span;
use quote::{quote, quote_spanned};
use syn::{BinOp, Expr, ExprMethodCall, Member, RangeLimits, Token};

use super::Evaluator;
use super::arithmetic::Operator;
use super::border::Purpose;
use crate::front::model::{Flow, Origin, Provenance, Stop, Value};
use crate::front::syntax::{bare, span_of};
use crate::syntax::generated;

impl<'a> Evaluator<'a> {
    /// The value of `(a..b).contains(&x)`, if the call is that.
    pub(super) fn range_contains(&mut self, call: &'a ExprMethodCall) -> Flow<Option<Value<'a>>> {
        let (Expr::Range(range), 1, true) =
            (bare(&call.receiver), call.args.len(), call.method == "contains")
        else {
            return Ok(None);
        };
        let span = call.method.span();
        let mut end =
            |end: &'a Option<Box<Expr>>| end.as_deref().map(|it| self.expression(it)).transpose();
        let (start, end, item) =
            (end(&range.start)?, end(&range.end)?, self.referent(&call.args[0])?);
        let at_most = BinOp::Le(Token![<=](span));
        let below = match range.limits {
            RangeLimits::HalfOpen(_) => BinOp::Lt(Token![<](span)),
            RangeLimits::Closed(_) => at_most,
        };
        let from =
            start.map_or(Ok(Value::Bool(true)), |start| self.binary(&at_most, &start, &item))?;
        let to = |this: &mut Self| {
            end.map_or(Ok(Value::Bool(true)), |end| this.binary(&below, &item, &end))
        };
        self.short_circuit(&from, false, span, to).map(Some)
    }

    /// What an argument refers to.
    fn referent(&mut self, argument: &'a Expr) -> Flow<Value<'a>> {
        if let Expr::Reference(reference) = bare(argument) {
            return self.expression(&reference.expr);
        }
        Ok(match self.expression(argument)? {
            Value::Input(place) => Value::of_place(place.dereferenced()),
            Value::Rust(value) => {
                let tokens = &value.tokens;
                Value::Rust(value.viewed(quote!((*#tokens)), value.provenance))
            }
            value => value,
        })
    }

    /// The value of any other of these methods, if the call is one.
    pub(super) fn ordering_method(
        &mut self,
        receiver: &Value<'a>,
        call: &'a ExprMethodCall,
    ) -> Flow<Option<Value<'a>>> {
        let (name, span) = (call.method.to_string(), call.method.span());
        match (name.as_str(), call.args.len()) {
            ("then_with", 1) if receiver.is_rust() && self.takes_helper(call) => {
                return self.then_with(receiver, &call.args[0], span).map(Some);
            }
            ("partial_cmp" | "cmp", 1) | ("clamp", 2) => {}
            ("signum", 0) if is_a_number(receiver, &call.receiver) => {}
            _ => return Ok(None),
        }
        let arguments = self.values(&call.args)?;
        let is_float = |bound: &Value<'a>| match bound {
            Value::Input(place) => place.shape.is_scalar() && place.shape.target().holds_floats(),
            _ => matches!(bound, Value::Writable(..)),
        };
        let is_number = is_a_number(receiver, &call.receiver)
            || matches!(receiver, Value::Input(_)) && arguments.iter().any(is_float);
        let is_computed =
            |value: &Value<'a>| value.contains(&|part| matches!(part, Value::Number(_)));
        if !(matches!(receiver, Value::Writable(..))
            || is_computed(receiver)
            || arguments.iter().any(is_computed))
        {
            let result = self.call_method(call, receiver, Some(arguments))?;
            let selects = !name.ends_with("cmp") && is_number;
            return Ok(Some(if selects { self.selected(result, span) } else { result }));
        }
        if let [low, high] = &arguments[..] {
            return self.clamped(receiver, low, high, span).map(Some);
        }
        let (a, b) =
            (self.number(receiver, span)?, self.number(&arguments[0], span_of(&call.args[0]))?);
        let difference = Value::Number(self.operate(Operator::Sub, a, b, span)?);
        let sign = self
            .sign_of(&difference, if name == "cmp" { "cmp" } else { "partial_cmp" }, span)?
            .tokens;
        let order = quote!(__truesign::Into::<__truesign::Ordering>::into(#sign));
        let order = if name == "cmp" { order } else { quote!(__truesign::Some(#order)) };
        Ok(Some(Value::Rust(self.evaluate(order, span))))
    }

    /// The result of `clamp` or `signum` on a number, which Rust does not round. So, like that of a
    /// call without arguments, it may become an input.
    fn selected(&mut self, result: Value<'a>, span: Span) -> Value<'a> {
        let Value::Rust(result) = result else { return result };
        let tokens = &result.tokens;
        let read = self.reads.of_any_number(&quote!(&#tokens), generated(span));
        self.emit(quote!(if false { let _ = #read; }));
        let origin = Origin { is_argumentless: true, ..Origin::at(span) };
        Value::Rust(result.with_provenance(Provenance::Outside(origin)))
    }

    fn clamped(
        &mut self,
        value: &Value<'a>,
        low: &Value<'a>,
        high: &Value<'a>,
        span: Span,
    ) -> Flow<Value<'a>> {
        let [low, high] = [self.number(low, span)?, self.number(high, span)?].map(Value::Number);
        let is_empty = self.binary(&BinOp::Gt(Token![>](span)), &low, &high)?;
        let panic = |this: &mut Self| {
            this.has_effects = true;
            this.emit(
                quote_spanned!(generated(span)=> __truesign::panic!("`clamp` needs min <= max");),
            );
            Err(Stop::Diverged)
        };
        self.choose(&is_empty, span, panic, |_| Ok(Value::unit()))?;
        let at_least = self.builtin_method("max", value, &[low], span)?;
        self.builtin_method("min", &at_least, &[high], span)
    }

    /// `first.then_with(next)`, on a `Sign` or an `Ordering`.
    fn then_with(&mut self, first: &Value<'a>, next: &'a Expr, span: Span) -> Flow<Value<'a>> {
        let (next, tokens) = (self.expression(next)?, self.tokens(first, Purpose::Operand, span)?);
        let is_tie =
            self.evaluate(quote_spanned!(generated(span)=> __truesign::is_tie(&#tokens)), span);
        let first = self.evaluate(quote_spanned!(generated(span)=> #tokens), span);
        let next = |this: &mut Self| this.call_helper(&next, Vec::new(), span);
        self.choose(&Value::Rust(is_tie), span, next, |_| Ok(Value::Rust(first)))
    }
}

/// Whether the value is an input that is declared as a number, or is written as a coordinate is.
fn is_a_number(value: &Value<'_>, source: &Expr) -> bool {
    let is_coordinate = matches!(bare(source), Expr::Field(field)
        if matches!(&field.member, Member::Named(name) if ["x", "y", "z", "w"].iter().any(|it| name == it)));
    matches!(value, Value::Input(place) if place.shape.is_scalar() || is_coordinate)
}

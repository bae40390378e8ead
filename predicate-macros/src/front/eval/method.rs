//! Method calls: of accessors, of numbers and vectors, of arrays in variables, and of outside code.

use std::iter::once;
use std::rc::Rc;

use proc_macro2::{Ident, Span};
use quote::{quote, quote_spanned};
use syn::punctuated::Punctuated;
use syn::{Expr, ExprMethodCall, ExprPath, Token};

use super::Evaluator;
use super::arithmetic::is_compound;
use super::border::Purpose;
use super::builtin::Method;
use super::euclidean::VectorMethod;
use super::literal::as_constant;
use crate::front::model::{Brackets, Flow, Key, Provenance, Value, out_of_range, would_round};
use crate::front::syntax::{bare, span_of};
use crate::syntax::generated;

impl<'a> Evaluator<'a> {
    pub(super) fn method_call(&mut self, call: &'a ExprMethodCall) -> Flow<Value<'a>> {
        if let Some(value) = self.consumer(call)? {
            return Ok(value);
        }
        if let Some(value) = self.range_contains(call)? {
            return Ok(value);
        }
        let receiver = self.receiver(call)?;
        self.method_of(receiver, call)
    }

    /// The value of the call's receiver, which outside code may be about to change.
    pub(super) fn receiver(&mut self, call: &'a ExprMethodCall) -> Flow<Value<'a>> {
        let name = call.method.to_string();
        let only_reads = Method::named(&name).is_some()
            || self.of_vectors(call).is_some()
            || self.options.meaning(once(&call.method)).is_some()
            || is_accessor(call)
            || name == "clone";
        if !only_reads {
            self.before_change(&call.receiver, call.method.span())?;
        }
        self.temporary(&call.receiver)
    }

    pub(super) fn of_vectors(&self, call: &ExprMethodCall) -> Option<VectorMethod> {
        self.options.dimension.and(VectorMethod::named(&call.method.to_string(), call.args.len()))
    }

    /// A method call whose receiver has been evaluated.
    pub(super) fn method_of(
        &mut self,
        mut receiver: Value<'a>,
        call: &'a ExprMethodCall,
    ) -> Flow<Value<'a>> {
        let (method, count, is_accessor) = (&call.method, call.args.len(), is_accessor(call));
        let (name, span) = (method.to_string(), method.span());
        for special in [
            Self::aliased_method,
            Self::own_method,
            Self::optional_method,
            Self::sequence_method,
            Self::option_method,
            Self::ordering_method,
            Self::conditional_option,
        ] {
            if let Some(value) = special(self, &receiver, call)? {
                return Ok(value);
            }
        }
        if let Some(of_vectors) = self.of_vectors(call) {
            let arguments = self.values(&call.args)?;
            return self.vector_method((of_vectors, &name), &receiver, &arguments, span);
        }
        if is_accessor {
            receiver = self.call_as_input(&receiver, span);
        }
        let is_foreign = match &receiver {
            Value::Input(place) => !place.shape.is_scalar(),
            _ => receiver.is_rust(),
        };
        match (name.as_str(), &receiver, count) {
            ("clone", _, 0) => return self.cloned(&receiver, method),
            // With other arguments, as in `range.min()`, the name is that of an outside method.
            _ if Method::named(&name).is_some_and(|(_, arity)| arity == count || !is_foreign) => {
                let arguments = self.values(&call.args)?;
                return match self.number_method(method, &receiver, &arguments)? {
                    Some(value) => Ok(value),
                    None => self.call_method(call, &receiver, Some(arguments)),
                };
            }
            // As in `T::from(0.5).unwrap()`.
            ("unwrap" | "expect", Value::Rust(constant), _)
                if receiver.is_argumentless()
                    && call.args.iter().all(|it| matches!(it, Expr::Lit(_))) =>
            {
                let result = self.call_method(call, &receiver, None)?;
                let Value::Rust(result) = result else { return Ok(result) };
                self.calls_without_arguments += 1;
                return Ok(Value::Rust(result.with_provenance(constant.provenance)));
            }
            _ if receiver.is_rust() => {}
            _ if is_accessor => {
                return self.project(&receiver, &Key::Accessor(method.clone()), span);
            }
            ("into", _, 0) if !is_compound(&receiver) => {
                return self.converted_by_into(&receiver, method);
            }
            ("is_zero", Value::Number(_), 0) => {
                let sign = self.sign_of(&receiver, "==", span)?.tokens;
                return Ok(Value::Rust(self.evaluate(quote!(#sign.is_zero()), span)));
            }
            ("swap", _, 2) | ("reverse", _, 0) if self.root_variable(&call.receiver).is_some() => {
                if let Value::List(Brackets::Array, items) = self.unpack(&receiver, span)? {
                    return self.reorder(call, items);
                }
            }
            _ => {}
        }
        let is_number = |part: &Value<'a>| matches!(part, Value::Number(_));
        if matches!(receiver, Value::Writable(..)) || receiver.contains(&is_number) {
            return would_round(&name, span);
        }
        self.call_method(call, &receiver, None)
    }

    /// A method that numbers have, or `None` if this call of it is left to Rust.
    pub(super) fn number_method(
        &mut self,
        method: &Ident,
        receiver: &Value<'a>,
        arguments: &[Value<'a>],
    ) -> Flow<Option<Value<'a>>> {
        let (name, span) = (method.to_string(), method.span());
        let is_of_integers = matches!(name.as_str(), "min" | "max" | "pow");
        let receiver = self.beside(receiver, if is_of_integers { arguments } else { &[] }, span);
        let others = std::slice::from_ref(&receiver);
        let arguments: Vec<_> = arguments.iter().map(|it| self.beside(it, others, span)).collect();
        let is_outside = |it: &Value<'a>| it.provenance().and_then(Provenance::origin).is_some();
        let is_exact = |it: &Value<'a>| matches!(it.provenance(), Some(Provenance::Exact));
        let is_unbounded = |it: &Value<'a>| it.unbounded().is_some();
        let operands = match (name.as_str(), &receiver, &arguments[..]) {
            ("abs", Value::Rust(_), []) if !is_exact(&receiver) => vec![&receiver],
            ("pow", Value::Rust(_), [exponent]) if !is_exact(&receiver) => {
                vec![&receiver, exponent]
            }
            // `3.min(xs.len())` has no number in it, and its receiver has no type of its own.
            ("min" | "max", Value::Integer(_), [other]) if is_outside(other) => {
                vec![other, &receiver]
            }
            ("min" | "max", Value::Input(_) | Value::Rust(_), [other])
                if is_unbounded(&receiver) || is_unbounded(other) =>
            {
                vec![&receiver, other]
            }
            ("min" | "max", Value::Input(_), [other]) if is_outside(other) => return Ok(None),
            _ if receiver.is_rust() => return Ok(None),
            _ => return self.builtin_method(&name, &receiver, &arguments, span).map(Some),
        };
        self.outside_method(method, &operands).map(Some)
    }

    /// Calls a method outside the predicate. Its `arguments` may have been evaluated.
    pub(super) fn call_method(
        &mut self,
        call: &'a ExprMethodCall,
        receiver: &Value<'a>,
        arguments: Option<Vec<Value<'a>>>,
    ) -> Flow<Value<'a>> {
        let (method, turbofish) = (&call.method, &call.turbofish);
        let (name, span) = (method.to_string(), method.span());
        let arguments = arguments.map_or_else(|| self.values(&call.args), Ok)?;
        let mut tokens = self.tokens(receiver, Purpose::Argument(&name), span)?;
        let is_in_memory = match receiver {
            Value::Input(place) => !place.is_temporary(),
            Value::Rust(value) => value.unbounded.is_none(),
            _ => false,
        };
        if !is_in_memory && self.root_binding(&call.receiver).is_some() {
            tokens = self.read_only(&tokens, span_of(&call.receiver));
        }
        let callee = quote!(#tokens.#method #turbofish);
        let result =
            self.call_with(callee, &call.args, arguments, Purpose::Argument(&name), span)?;
        // The method has got the original, and so must not change it.
        if matches!(receiver, Value::Input(place) if place.is_copied) {
            self.use_loans(receiver, span);
        }
        Ok(self.result_of_method(result, &name, span))
    }

    /// `value.clone()`. Only for numbers is it sure to give an equal value, and to have no effect.
    fn cloned(&mut self, value: &Value<'a>, method: &Ident) -> Flow<Value<'a>> {
        let span = method.span();
        match value {
            Value::Input(place) if place.shape.target().is_plain() => {
                self.place_value(place.cloned(), span)
            }
            Value::Input(place) => Ok(Value::of_place(self.evaluated(&place.cloned(), span))),
            Value::Rust(original) if original.unbounded.is_none() => {
                let tokens = self.tokens(value, Purpose::Stored, span)?;
                self.note_call();
                let copy = self.evaluate(quote_spanned!(generated(span)=> #tokens.#method()), span);
                Ok(Value::Rust(copy.with_provenance(original.provenance)))
            }
            _ => self.map_components(value, |this, _, part| this.cloned(part, method)),
        }
    }

    /// `swap` or `reverse` on an array in a variable, which has these `items`.
    fn reorder(&mut self, call: &'a ExprMethodCall, mut items: Rc<[Value<'a>]>) -> Flow<Value<'a>> {
        let (mut indices, span) = (Vec::new(), call.method.span());
        for argument in &call.args {
            let index = as_constant(&self.expression(argument)?, "an index", span_of(argument))?;
            if index >= items.len() {
                return out_of_range(span_of(argument), index, items.len());
            }
            indices.push(index);
        }
        match indices[..] {
            [i, j] => Rc::make_mut(&mut items).swap(i, j),
            _ => Rc::make_mut(&mut items).reverse(),
        }
        let (variable, keys) = self.target(&call.receiver)?;
        let reordered = self.owned(Value::List(Brackets::Array, items), true, span)?;
        self.store(variable, &keys, reordered, span).map(|()| Value::unit())
    }

    /// `mem::swap(&mut a, &mut b)`, if both are parts of variables and one exists only at compile time.
    pub(super) fn swap_variables(
        &mut self,
        callee: &ExprPath,
        arguments: &'a Punctuated<Expr, Token![,]>,
        span: Span,
    ) -> Flow<bool> {
        let target = |argument: &'a Expr| match bare(argument) {
            Expr::Reference(to) if to.mutability.is_some() => {
                Some((&*to.expr, self.root_variable(&to.expr)?))
            }
            _ => None,
        };
        let targets: Option<Vec<_>> = arguments.iter().map(target).collect();
        let Some(&[(a, i), (b, j)]) = targets.as_deref() else { return Ok(false) };
        if [i, j].iter().all(|&index| matches!(self.variables[index], Value::Rust(_))) {
            return Ok(false);
        }
        // Each function has a type of its own.
        let callee = self.outside_path(callee)?;
        self.mention(
            quote_spanned!(generated(span)=> __truesign::like(&__truesign::swap::<()>, &#callee);),
        );
        let (first, second) = (self.expression(a)?, self.expression(b)?);
        let (first, second) = (self.owned(first, true, span)?, self.owned(second, true, span)?);
        self.assign(a, second)?;
        self.assign(b, first).map(|()| true)
    }
}

pub fn is_accessor(call: &ExprMethodCall) -> bool {
    call.args.is_empty() && ["x", "y", "z", "w"].iter().any(|name| call.method == name)
}

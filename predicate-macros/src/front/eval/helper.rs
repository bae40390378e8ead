//! Inlining nested functions and closures, and leaving a function with a result.

use std::mem;
use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{
    ExprClosure, ExprMethodCall, FnArg, Generics, ItemFn, Lifetime, Pat, ReturnType, Signature,
    Type,
};

use super::Evaluator;
use super::border::{Purpose, never_a_number};
use super::construction::is_built;
use super::control::Position;
use super::join::JoinId;
use crate::front::model::shape::INTEGERS;
use crate::front::model::{
    Binding, Body, Exact, Flow, Found, Helper, Owner, Provenance, RustValue, Scope, Shape, Stop,
    Value, fail,
};
use crate::front::syntax::generic_names;
use crate::ir::circuit::{Id, Node};
use crate::ir::residual::{Hole, Wanted};
use crate::limits::{self, exceeded};
use crate::syntax::{Returns, Word, generated, relocated, type_name, words};

/// The function that is being evaluated.
pub struct Frame<'a> {
    output: &'a ReturnType,
    pub generics: &'a Generics,
    /// Where a helper's results meet; `None` in the predicate itself.
    end: Option<JoinId>,
    /// Whether it is the predicate itself, or a closure in it.
    pub is_predicate: bool,
    /// For a method or a closure in one, unless it is the predicate.
    pub owner: Option<Owner<'a>>,
    /// Whether its types may name generic parameters that do not exist where it is inlined.
    pub has_foreign_generics: bool,
    pub loops: Vec<Loop<'a>>,
    /// Whether its result is that of a construction, or a part of it.
    pub builds: bool,
    /// The method call whose value is about to become a part of that result.
    pub built_call: Option<&'a ExprMethodCall>,
}

/// A loop that is being unrolled.
pub struct Loop<'a> {
    pub label: Option<&'a Lifetime>,
    /// Where `break` goes.
    pub end: JoinId,
    /// Where `continue` goes.
    pub next: JoinId,
}

impl<'a> Frame<'a> {
    pub fn of_predicate(signature: &'a Signature, constructs: bool) -> Self {
        Self {
            output: &signature.output,
            generics: &signature.generics,
            end: None,
            is_predicate: true,
            owner: None,
            has_foreign_generics: false,
            loops: Vec::new(),
            builds: constructs && is_built(&signature.output),
            built_call: None,
        }
    }

    /// Whether it is a helper that is declared to return an `Option`.
    pub fn is_helper_of_option(&self) -> bool {
        let ReturnType::Type(_, ty) = self.output else { return false };
        self.end.is_some() && type_name(ty).as_deref() == Some("Option")
    }

    pub fn returns_a_float(&self) -> bool {
        let ReturnType::Type(_, ty) = self.output else { return false };
        matches!(type_name(ty).as_deref(), Some("f32" | "f64"))
    }
}

impl<'a> Helper<'a> {
    /// The helper that a name refers to, given all the functions that have it. One of an
    /// `impl` block has an owner, and perhaps a pattern for its receiver.
    pub fn of_function(
        functions: &[&'a ItemFn],
        method: Option<(Owner<'a>, Option<&'a Pat>)>,
        scope: Scope<'a>,
        span: Span,
    ) -> Flow<Value<'a>> {
        let [function] = functions else {
            return fail(span, "several helpers have this name", "rename all but one");
        };
        let parameter = |input: &'a FnArg| match (input, method.and_then(|(_, receiver)| receiver))
        {
            (FnArg::Typed(typed), _) => Ok((&*typed.pat, Some(&*typed.ty))),
            (_, Some(pattern)) => Ok((pattern, None)),
            (FnArg::Receiver(receiver), None) => fail(
                receiver.self_token.span,
                "a helper cannot take `self`",
                "give the parameter a name and a type",
            ),
        };
        if let Some(keyword) = function.sig.asyncness {
            return fail(
                keyword.span,
                "an `async fn` cannot be inlined",
                "write `given!(..)` around its call",
            );
        }
        let generics = &function.sig.generics;
        let scope = generic_names(generics).fold(scope, |scope, name| scope.with_generic(name));
        Ok(Value::Helper(Rc::new(Self {
            parameters: function.sig.inputs.iter().map(parameter).collect::<Flow<_>>()?,
            output: &function.sig.output,
            generics,
            body: Body::Function(&function.block),
            scope,
            receiver: function.sig.receiver().filter(|it| it.reference.is_some()).map(|it| &*it.ty),
            owner: method.map(|(owner, _)| owner),
            declared_at: 0,
        })))
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn closure(&mut self, closure: &'a ExprClosure) -> Flow<Value<'a>> {
        let span = closure.or1_token.span;
        self.closures += 1;
        if self.closures > limits::CLOSURES {
            let help = "make the closure once, before the loop";
            return Err(exceeded(span, "the number of closures", limits::CLOSURES, help).into());
        }
        self.captured = self.variables.len();
        let scope = if closure.capture.is_some() {
            self.count_steps(self.variables.len(), span)?;
            let mut moved = self.variables.clone();
            for word in words(closure.body.to_token_stream()) {
                if let Some(Found::Binding(Binding::Variable(index))) = self.scope.find(&word.ident)
                {
                    // The closure has a copy of its own, which later changes do not reach.
                    if moved[index].same(&self.variables[index]) {
                        moved[index] = self.owned(moved[index].clone(), true, span)?;
                    }
                }
            }
            self.scope.frozen(&moved)
        } else {
            self.scope.clone()
        };
        Ok(Value::Helper(Rc::new(Helper {
            parameters: closure.inputs.iter().map(|pattern| (pattern, None)).collect(),
            output: &closure.output,
            generics: self.frame.generics,
            body: Body::Closure(&closure.body),
            scope,
            receiver: None,
            owner: self.frame.owner,
            declared_at: self.names.fresh(span).declared_at,
        })))
    }

    pub(super) fn inline(
        &mut self,
        helper: &Helper<'a>,
        arguments: Vec<Value<'a>>,
        span: Span,
    ) -> Flow<Value<'a>> {
        self.inline_in(helper, arguments, Position::Operand, span)
    }

    /// Inlines a call whose value goes to `position`.
    pub(super) fn inline_in(
        &mut self,
        helper: &Helper<'a>,
        arguments: Vec<Value<'a>>,
        position: Position,
        span: Span,
    ) -> Flow<Value<'a>> {
        if arguments.len() != helper.parameters.len() {
            return super::call::wrong_arity(
                "this helper",
                helper.parameters.len(),
                arguments.len(),
                span,
            );
        }
        let inline = |this: &mut Self, end| {
            let has_foreign_generics = match helper.body {
                Body::Function(_) => !helper.generics.params.is_empty(),
                Body::Closure(_) => {
                    !helper.generics.params.is_empty() || this.frame.has_foreign_generics
                }
            };
            let frame = Frame {
                output: helper.output,
                generics: helper.generics,
                end: Some(end),
                is_predicate: this.frame.is_predicate && matches!(helper.body, Body::Closure(_)),
                owner: helper.owner,
                has_foreign_generics,
                loops: Vec::new(),
                builds: position == Position::Built && is_built(helper.output),
                built_call: None,
            };
            let (frame, scope) = (
                mem::replace(&mut this.frame, frame),
                mem::replace(&mut this.scope, helper.scope.clone()),
            );
            let result = this.scoped(|this| this.helper_body(helper, arguments, span));
            (this.frame, this.scope) = (frame, scope);
            result
        };
        self.enclosed(span, |this| this.region(span, inline))
    }

    fn helper_body(
        &mut self,
        helper: &Helper<'a>,
        mut arguments: Vec<Value<'a>>,
        span: Span,
    ) -> Flow<Value<'a>> {
        // In `Type::name(value)`, the value may lead to `self` only through `Deref`.
        if let (Some(ty), [receiver @ Value::Input(_), ..]) = (helper.receiver, &mut arguments[..])
        {
            *receiver = self.ascribed(receiver.clone(), ty, span)?;
        }
        for (&(pattern, ty), argument) in helper.parameters.iter().zip(arguments) {
            match ty {
                Some(ty) => self.bind_typed(pattern, ty, argument, span)?,
                None => self.bind(pattern, argument)?,
            }
        }
        let takes_signs = matches!(Returns::of(helper.output), Returns::Sign | Returns::Ordering);
        let position = match (takes_signs, self.frame.builds) {
            (true, _) => Position::Tail,
            (_, true) => Position::Built,
            _ => Position::Operand,
        };
        let value = match helper.body {
            Body::Function(block) => self.block(block, position),
            Body::Closure(expression) => self.expression_in(expression, position),
        }?;
        self.result(value, span)
    }

    /// Hands a value to where it goes.
    pub(super) fn yield_in(
        &mut self,
        position: Position,
        value: Value<'a>,
        span: Span,
    ) -> Flow<Value<'a>> {
        if position != Position::Tail {
            return Ok(value);
        }
        let value = self.result(value, span)?;
        match self.frame.end {
            Some(end) => self.leave_region(end, value),
            None => {
                let result = self.returned(&value, span)?;
                let (_, hole) = self.hole(Hole::Return(result));
                self.emit(quote!(#hole;));
            }
        }
        Err(Stop::Diverged)
    }

    /// A value as the result of the current function, which may ask for its sign.
    fn result(&mut self, value: Value<'a>, span: Span) -> Flow<Value<'a>> {
        let ReturnType::Type(_, ty) = self.frame.output else {
            return Ok(value);
        };
        if !matches!(Returns::of(self.frame.output), Returns::Sign | Returns::Ordering) {
            return if self.frame.end.is_some() {
                self.refuse_fraction(&value, ty, span)?;
                let result = self.ascribed(value.clone(), ty, span)?;
                self.keep_contents(&value, &result);
                Ok(result)
            } else {
                Ok(value)
            };
        }
        self.use_loans(&value, span);
        let sign = match &value {
            Value::Rust(RustValue { provenance: Provenance::Outside(origin), .. })
                if origin.is_sum =>
            {
                return never_a_number(*origin);
            }
            Value::Rust(RustValue { tokens, provenance: Provenance::Outside(origin), .. })
                if origin.method.is_some() =>
            {
                let tokens = relocated(tokens, origin.span);
                quote_spanned!(generated(origin.span)=> __truesign::decided::<#ty>(#tokens))
            }
            Value::Rust(_) if !value.is_cast() => return Ok(value),
            Value::List(_, items) if items.is_empty() => {
                return fail(
                    span,
                    "this path ends without a result",
                    "end it with a number or a sign, and no `;`",
                );
            }
            Value::Input(place) if !matches!(place.shape.target(), Shape::Converted { .. }) => {
                let result =
                    quote_spanned!(generated(span)=> __truesign::Returns::<#ty>::result(&#place));
                self.may_panic();
                self.hole(Hole::Defined(result)).1.into_token_stream()
            }
            _ => {
                let sign = self.sign_of(&value, "result", span)?.tokens;
                quote_spanned!(generated(ty.span())=> __truesign::Into::<#ty>::into(#sign))
            }
        };
        Ok(Value::Rust(self.evaluate(sign, span)))
    }

    /// Refuses a quotient as an integer result of a helper that is also ordinary Rust, where it truncates.
    fn refuse_fraction(&self, value: &Value<'a>, ty: &Type, span: Span) -> Flow<()> {
        let is_integer = |word: Word| INTEGERS.iter().any(|name| word.ident == name);
        // A quotient by a power of two is a product with a fraction.
        let is_quotient = |id: Id| {
            matches!(self.circuit.node(id), Node::Quotient(..))
                || self.circuit.value(id.into()).is_some_and(|it| it.fract() != 0.0)
        };
        let has_quotient = |part: &Value<'a>| match part {
            Value::Number(term) => self.circuit.reachable(term.node).into_iter().any(is_quotient),
            Value::Integer(constant) => matches!(constant.exact, Exact::Term(_)),
            _ => false,
        };
        if !self.options.helpers || !words(ty.to_token_stream()).any(is_integer) {
            return Ok(());
        }
        let is_float = |word: Word| word.ident == "f32" || word.ident == "f64";
        if value.contains(&has_quotient) && !words(ty.to_token_stream()).any(is_float) {
            let fault = "this helper's `/` truncates for its other callers, and would not here";
            return fail(
                span,
                fault,
                "write `given!(..)` around the call to have Rust's own result",
            );
        }
        Ok(())
    }

    /// The expression that the predicate itself returns.
    fn returned(&mut self, value: &Value<'a>, span: Span) -> Flow<TokenStream> {
        if let Value::Rust(RustValue { tokens, provenance: Provenance::Invalid, .. }) = value {
            return Ok(tokens.clone());
        }
        self.use_loans(value, span);
        if self.frame.builds {
            return self.constructed(value, span);
        }
        let is_float = self.frame.returns_a_float();
        let wanted = match (Returns::of(self.frame.output), value) {
            (Returns::F64, _) => Wanted::Estimate,
            (Returns::Audit, _) => Wanted::Audit,
            // Nothing in the predicate can look at it again, so it need not be `Eq`.
            (_, Value::Rust(RustValue { tokens, .. })) if !is_float => return Ok(tokens.clone()),
            _ => return self.tokens(value, Purpose::Result, span),
        };
        let term = self.number(value, span)?;
        if let Some(constant) = self.circuit.value(term).filter(|_| wanted == Wanted::Estimate) {
            return Ok((constant + 0.0).into_token_stream());
        }
        let decision = self.decide(term, wanted, "result", span)?;
        Ok(self.evaluate(decision, span).tokens)
    }
}

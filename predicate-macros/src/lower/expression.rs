//! The evaluator's dispatch on the kinds of expression.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::{
    BinOp, Expr, ExprBinary, ExprCast, ExprIndex, ExprMacro, ExprPath, ExprReference, ExprStruct,
    ExprUnary, Lit, Member, UnOp,
};

use super::arithmetic::Operator;
use super::compare::Relation;
use super::control::Position;
use super::helper::Helper;
use super::input::Place;
use super::literal::as_constant;
use super::ordinary::Use;
use super::residual::generated;
use super::scope::{Binding, Found};
use super::shape::{self, Shape};
use super::value::{Brackets, Key, Ordinary, Value};
use super::vector::check_length;
use super::{Flow, Lowering, Stop, fail};
use crate::limits::{self, exceeded};

impl<'a> Lowering<'a> {
    pub(super) fn expression(&mut self, expression: &'a Expr) -> Flow<Value<'a>> {
        self.expression_in(expression, Position::Operand)
    }

    /// Evaluates an expression; in tail position, it then leaves the function with the value.
    pub(super) fn expression_in(
        &mut self,
        expression: &'a Expr,
        position: Position,
    ) -> Flow<Value<'a>> {
        let (expression, span) = (bare(expression), span_of(expression));
        self.step(span)?;
        if self.nesting == limits::NESTING {
            let help = "helpers are inlined, so recursion must end on a constant condition";
            return Err(exceeded(
                span,
                "the nesting of expressions and helpers",
                limits::NESTING,
                help,
            )
            .into());
        }
        self.nesting += 1;
        let value = match expression {
            Expr::If(branch) => self.branch_if(branch, position),
            Expr::Match(choice) => self.branch_match(choice, position),
            Expr::Block(block) if block.label.is_none() => self.block(&block.block, position),
            _ => self
                .operand(expression, span)
                .and_then(|value| self.yield_in(position, value, span)),
        };
        self.nesting -= 1;
        value
    }

    fn operand(&mut self, expression: &'a Expr, span: Span) -> Flow<Value<'a>> {
        match expression {
            Expr::Lit(literal) => self.literal(&literal.lit),
            Expr::Path(path) => self.path(path, span),
            Expr::Binary(binary) => self.chain(binary),
            Expr::Unary(unary) => self.unary(unary, span),
            Expr::Reference(reference) => self.reference(reference, span),
            Expr::Cast(cast) => self.cast(cast, span),
            Expr::Field(field) => {
                let base = self.expression(&field.base)?;
                self.project(&base, &member_key(&field.member), span)
            }
            Expr::Index(index) => self.index(index, span),
            Expr::Array(array) => self.list(Brackets::Array, &array.elems, span),
            Expr::Tuple(tuple) => self.list(Brackets::Tuple, &tuple.elems, span),
            Expr::Repeat(repeat) => {
                let (item, length) =
                    (self.expression(&repeat.expr)?, self.constant_of(&repeat.len, "a length")?);
                check_length(length, span)?;
                self.spend(length.saturating_mul(item.parts()), span)?;
                self.built(Value::List(Brackets::Array, vec![item; length].into()), span)
            }
            Expr::Struct(record) => self.record(record, span),
            Expr::Call(call) => self.call(call, span),
            Expr::MethodCall(call) => self.method_call(call),
            Expr::Closure(closure) => self.closure(closure),
            Expr::Assign(assignment) => {
                let value = self.expression(&assignment.right)?;
                self.assign(&assignment.left, value).map(|()| Value::unit())
            }
            Expr::ForLoop(repetition) => self.for_loop(repetition),
            Expr::Break(jump) if jump.expr.is_none() => self.jump(jump.label.as_ref(), true, span),
            Expr::Continue(jump) => self.jump(jump.label.as_ref(), false, span),
            Expr::Return(exit) => match &exit.expr {
                Some(result) => self.expression_in(result, Position::Tail),
                None => self.yield_in(Position::Tail, Value::unit(), span),
            },
            Expr::Macro(ExprMacro { mac, .. }) => self.panic(mac),
            Expr::While(_) | Expr::Loop(_) => fail(
                span,
                "this loop cannot be unrolled",
                "use `for` over a constant range, or loop outside the predicate",
            ),
            Expr::Try(_) => {
                fail(span, "`?` is not part of the predicate language", "use `match` and `return`")
            }
            Expr::Let(_) => {
                fail(span, "`let` must be the whole condition", "nest one `if` in another")
            }
            Expr::Range(_) => {
                fail(span, "a range can only head a `for` loop", "compare with each of its ends")
            }
            _ => fail(
                span,
                "this expression is not part of the predicate language",
                "move it out of the predicate and pass its value in",
            ),
        }
    }

    /// Counts one step of work.
    pub(super) fn step(&mut self, span: Span) -> Flow<()> {
        self.spend(1, span)
    }

    pub(super) fn spend(&mut self, steps: usize, span: Span) -> Flow<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > limits::STEPS {
            let limit = format!("{} steps", limits::STEPS);
            return Err(
                exceeded(span, "unrolling and inlining", limit, "split the predicate").into()
            );
        }
        Ok(())
    }

    fn path(&mut self, path: &ExprPath, span: Span) -> Flow<Value<'a>> {
        let local = path.path.get_ident().filter(|_| path.qself.is_none());
        let value = match local.and_then(|name| self.scope.find(name)) {
            Some(Found::Binding(Binding::Input(value) | Binding::Fixed(value))) => value,
            Some(Found::Binding(Binding::Variable(index))) => self.variables[index].clone(),
            Some(Found::Functions(functions, scope)) => {
                Helper::of_function(&functions, scope, span)?
            }
            Some(Found::OutOfReach) => {
                return fail(
                    span,
                    "a nested `fn` cannot see this variable",
                    "pass it in, or use a closure",
                );
            }
            None => return self.item(path, span),
        };
        match value {
            Value::Unset => fail(span, "this variable has no value yet", "assign it on every path"),
            Value::Input(place) => Ok(Value::Input(place.at(span))),
            value => Ok(value),
        }
    }

    /// A path to something outside the predicate, which is an input like any other.
    fn item(&mut self, path: &ExprPath, span: Span) -> Flow<Value<'a>> {
        let names: Vec<String> =
            path.path.segments.iter().map(|segment| segment.ident.to_string()).collect();
        if self.local_items.contains(&names[0]) && self.scope.is_in_module_helper() {
            return fail(
                span,
                format!("inlined, this would mean the predicate's own `{}`", names[0]),
                "rename one of the two",
            );
        }
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        if let [.., "Sign", "Negative" | "Zero" | "Positive"]
        | [.., "Ordering", "Less" | "Equal" | "Greater"] = names[..]
        {
            return Ok(Value::Ordinary(Ordinary::constant(path)));
        }
        // `$crate` prints alike whichever crate it names, so the expansion is part of the identity.
        let tokens = path.to_token_stream();
        let identity = format!("{tokens}{}", super::scope::hygiene(&path.path.segments[0].ident));
        Ok(Value::Input(Place::item(tokens, identity, span)))
    }

    /// Evaluates `a op b op c ..` in a loop, since a long sum is a very deep tree.
    fn chain(&mut self, last: &'a ExprBinary) -> Flow<Value<'a>> {
        if is_assignment(&last.op) {
            return self.compound_assign(last).map(|()| Value::unit());
        }
        let mut links = vec![last];
        while let Expr::Binary(earlier) = bare(&links[links.len() - 1].left)
            && !is_assignment(&earlier.op)
        {
            links.push(earlier);
        }
        let first = self.expression(&links[links.len() - 1].left)?;
        links.into_iter().rev().try_fold(first, |left, link| match link.op {
            BinOp::And(_) | BinOp::Or(_) => {
                let settles_on = matches!(link.op, BinOp::Or(_));
                self.short_circuit(&left, settles_on, link.op.span(), |this| {
                    this.expression(&link.right)
                })
            }
            _ => {
                let right = self.expression(&link.right)?;
                self.binary(&link.op, &left, &right)
            }
        })
    }

    pub(super) fn binary(
        &mut self,
        symbol: &BinOp,
        left: &Value<'a>,
        right: &Value<'a>,
    ) -> Flow<Value<'a>> {
        let span = symbol.span();
        if let Some(relation) = Relation::of(symbol) {
            return self.compare(relation, symbol, left, right, span);
        }
        let operator = match symbol {
            BinOp::Add(_) => Some(Operator::Add),
            BinOp::Sub(_) => Some(Operator::Sub),
            BinOp::Mul(_) => Some(Operator::Mul),
            BinOp::Div(_) => Some(Operator::Div),
            BinOp::Rem(_) => Some(Operator::Rem),
            _ => None,
        };
        let is_ordinary = left.is_ordinary() || right.is_ordinary();
        match operator {
            Some(operator) if !is_ordinary => return self.arithmetic(operator, left, right, span),
            None if matches!(symbol, BinOp::BitAnd(_) | BinOp::BitOr(_) | BinOp::BitXor(_)) => {}
            None if !is_ordinary => {
                return fail(span, "a shift can drop bits", "multiply or divide by a power of two");
            }
            _ => self.has_effects = true,
        }
        let operation = self.ordinary_operation(symbol, left, right, span)?;
        Ok(self.derived(operation, &[left, right], span))
    }

    fn unary(&mut self, unary: &'a ExprUnary, span: Span) -> Flow<Value<'a>> {
        let (operator, operand) = (&unary.op, self.expression(&unary.expr)?);
        Ok(match (operator, &operand) {
            (UnOp::Deref(_), Value::Input(place)) => Value::of_place(place.dereferenced()),
            (UnOp::Deref(_), Value::Ordinary(pointer)) => {
                let tokens = self.check(pointer);
                let trust = super::value::Trust::Foreign(pointer.trust.origin().unwrap_or(span));
                Value::Ordinary(Ordinary { tokens: quote!((*#tokens)), born: pointer.born, trust })
            }
            (UnOp::Deref(_), _) => operand,
            (UnOp::Not(_), Value::Bool(truth)) => Value::Bool(!truth),
            (UnOp::Neg(_), _) if !operand.is_ordinary() => self.negate(&operand, span)?,
            _ => {
                self.has_effects |= matches!(operator, UnOp::Neg(_));
                let tokens = self.tokens(&operand, Use::Operand, span)?;
                self.derived(quote!(#operator #tokens), &[&operand], span)
            }
        })
    }

    fn reference(&mut self, reference: &'a ExprReference, span: Span) -> Flow<Value<'a>> {
        let mutability = &reference.mutability;
        Ok(match self.expression(&reference.expr)? {
            Value::Ordinary(target) => {
                let tokens = &target.tokens;
                Value::Ordinary(Ordinary {
                    tokens: quote_spanned!(generated(span)=> (&#mutability #tokens)),
                    ..target
                })
            }
            _ if mutability.is_some() => {
                return fail(
                    span,
                    "an input or a number cannot be borrowed mutably",
                    "return the new value from the helper instead",
                );
            }
            Value::Input(place) => Value::Input(place.borrowed()),
            value => value,
        })
    }

    fn cast(&mut self, cast: &'a ExprCast, span: Span) -> Flow<Value<'a>> {
        let (value, ty) = (self.expression(&cast.expr)?, &cast.ty);
        let name = shape::name(ty).unwrap_or_default();
        let widen = |tokens: TokenStream| quote_spanned!(generated(span)=> __truesign::widen::<#ty>(#tokens));
        match &value {
            Value::Ordinary(_) | Value::Bool(_) => {
                if name == "f64" || name == "f32" {
                    self.term(&value, span)?;
                }
                let tokens = self.tokens(&value, Use::Operand, span)?;
                Ok(self.derived(quote_spanned!(generated(span)=> #tokens as #ty), &[&value], span))
            }
            _ if name == "f64" => self.converted(&value, span, widen),
            Value::Input(place) => {
                let root = self.names.fresh(span);
                let widened = widen(place.to_token_stream());
                self.emit(quote!(let #root = #widened;));
                Ok(Value::Input(Place::new(root, Shape::Scalar(name.into()))))
            }
            Value::Integer(integer) if integer.rust.is_some_and(|value| fits(value, &name)) => {
                Ok(Value::Integer(super::value::Integer { literal: None, ..integer.clone() }))
            }
            _ => fail(
                span,
                "this cast would round or wrap",
                "inside a predicate, numbers of any types mix exactly: drop the cast",
            ),
        }
    }

    /// A number after a conversion that keeps its value. `spell` converts it in ordinary Rust.
    pub(super) fn converted(
        &mut self,
        value: &Value<'a>,
        span: Span,
        spell: impl FnOnce(TokenStream) -> TokenStream,
    ) -> Flow<Value<'a>> {
        let term = self.number(value, span)?;
        Ok(match value {
            Value::Input(place) => Value::Spelled(term, spell(place.to_token_stream())),
            Value::Spelled(_, tokens) => Value::Spelled(term, spell(tokens.clone())),
            _ => Value::Number(term),
        })
    }

    fn index(&mut self, index: &'a ExprIndex, span: Span) -> Flow<Value<'a>> {
        let (base, subscript) = (self.expression(&index.expr)?, self.expression(&index.index)?);
        let key = index_key(&subscript, span_of(&index.index))?;
        self.project(&base, &key, span)
    }

    fn list(
        &mut self,
        brackets: Brackets,
        items: impl IntoIterator<Item = &'a Expr>,
        span: Span,
    ) -> Flow<Value<'a>> {
        let items = items.into_iter().map(|item| self.expression(item)).collect::<Flow<_>>()?;
        self.built(Value::List(brackets, items), span)
    }

    fn record(&mut self, record: &'a ExprStruct, span: Span) -> Flow<Value<'a>> {
        let mut fields = Vec::new();
        for field in &record.fields {
            match &field.member {
                Member::Named(name) => fields.push((name.clone(), self.expression(&field.expr)?)),
                Member::Unnamed(index) => {
                    return fail(index.span, "a field needs a name here", "use a tuple");
                }
            }
        }
        if let Some(dots) = &record.dot2_token {
            return fail(
                dots.span(),
                "the macro cannot see which fields `..` stands for",
                "list them all",
            );
        }
        self.built(Value::Record(record.path.to_token_stream(), fields.into()), span)
    }

    /// The two macros that can hide no arithmetic.
    pub(super) fn panic(&mut self, call: &syn::Macro) -> Flow<Value<'a>> {
        let name = &call.path.segments[call.path.segments.len() - 1].ident;
        let plain = |input: syn::parse::ParseStream<'_>| {
            let message: Option<Lit> = input.parse()?;
            input.parse::<Option<syn::Token![,]>>()?;
            Ok(message.is_none_or(|message| matches!(message, Lit::Str(text) if !text.value().replace("{{", "").contains('{'))))
        };
        if name != "panic" && name != "unreachable" {
            return fail(
                name.span(),
                format!("the macro cannot see the arithmetic inside `{name}!`"),
                "write out what it expands to; only `panic!` and `unreachable!` are allowed",
            );
        }
        if !plain.parse2(call.tokens.clone()).unwrap_or(false) {
            return fail(
                name.span(),
                format!("`{name}!` can take only a plain string here"),
                "numbers exist only at compile time, so they cannot be formatted",
            );
        }
        self.has_effects = true;
        self.emit(quote!(#call;));
        Err(Stop::Diverged)
    }
}

/// The expression without parentheses, visible or put there by `macro_rules!`.
pub fn bare(mut expression: &Expr) -> &Expr {
    loop {
        expression = match expression {
            Expr::Paren(inner) => &inner.expr,
            Expr::Group(inner) => &inner.expr,
            _ => return expression,
        }
    }
}

/// The token that best stands for an expression. `Spanned::span` would walk the whole tree.
pub fn span_of(mut expression: &Expr) -> Span {
    loop {
        return match bare(expression) {
            Expr::Call(call) => {
                expression = &call.func;
                continue;
            }
            Expr::Path(path) => path.path.segments[path.path.segments.len() - 1].ident.span(),
            Expr::Lit(literal) => literal.lit.span(),
            Expr::Binary(binary) => binary.op.span(),
            Expr::Unary(unary) => unary.op.span(),
            Expr::Reference(reference) => reference.and_token.span,
            Expr::Cast(cast) => cast.as_token.span,
            Expr::Field(field) => field.member.span(),
            Expr::Index(index) => index.bracket_token.span.join(),
            Expr::Array(array) => array.bracket_token.span.join(),
            Expr::Repeat(repeat) => repeat.bracket_token.span.join(),
            Expr::Tuple(tuple) => tuple.paren_token.span.join(),
            Expr::Struct(record) => record.path.span(),
            Expr::MethodCall(call) => call.method.span(),
            Expr::Closure(closure) => closure.or1_token.span,
            Expr::Assign(assignment) => assignment.eq_token.span,
            Expr::If(branch) => branch.if_token.span,
            Expr::Match(choice) => choice.match_token.span,
            Expr::Block(block) => block.block.brace_token.span.open(),
            Expr::ForLoop(repetition) => repetition.for_token.span,
            Expr::While(repetition) => repetition.while_token.span,
            Expr::Loop(repetition) => repetition.loop_token.span,
            Expr::Return(exit) => exit.return_token.span,
            Expr::Try(attempt) => attempt.question_token.span,
            Expr::Let(test) => test.let_token.span,
            Expr::Range(range) => range.limits.span(),
            other => other.span(),
        };
    }
}

pub fn member_key(member: &Member) -> Key {
    match member {
        Member::Named(name) => Key::Field(name.clone()),
        Member::Unnamed(position) => Key::Position(position.index as usize),
    }
}

pub fn index_key(subscript: &Value<'_>, span: Span) -> Flow<Key> {
    let index = |value| as_constant(value, "an index", span);
    match subscript {
        Value::List(Brackets::Tuple, pair) if pair.len() == 2 => {
            Ok(Key::Cell(index(&pair[0])?, index(&pair[1])?))
        }
        single => index(single).map(Key::Index),
    }
}

fn is_assignment(operator: &BinOp) -> bool {
    super::block::without_assignment(operator).is_some()
}

/// Whether `value` is in the range of the integer type `name`. Pointers may have as few as 16 bits.
fn fits(value: i128, name: &str) -> bool {
    if !shape::INTEGERS.contains(&name) {
        return false;
    }
    let (is_signed, bits) = (name.starts_with('i'), name[1..].parse().unwrap_or(16));
    let used = i128::BITS - if value < 0 { value.leading_ones() } else { value.leading_zeros() };
    (is_signed || value >= 0) && used + u32::from(is_signed) <= bits
}

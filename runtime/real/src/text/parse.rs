//! Reading a number from text. Open brackets wait on a list, so no text can overflow the stack.

use alloc::vec::Vec;
use core::mem::{replace, take};

use super::error::{Cause, ParseRealError};
use super::token::{Function, Token, Tokens};
use super::value::Value;
use crate::exact::number::Exact;
use crate::exact::pairwise::Pairwise;
use crate::limit::{MAX_DEPTH, MAX_WAITING};

/// The value of an expression.
pub fn parse(text: &str) -> Result<Exact, ParseRealError> {
    let mut parser = Parser {
        tokens: Tokens::new(text),
        group: Group::new(None, 0),
        outer: Vec::new(),
        waiting: Vec::new(),
    };
    loop {
        let operand = parser.operand()?;
        if let Some(value) = parser.operator(operand)? {
            return value.number().cloned().map_err(|cause| cause.at(0));
        }
    }
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    /// The innermost open bracket, or the whole text.
    group: Group,
    outer: Vec<Group>,
    /// For each open bracket and `^`, the bytes that wait at it and at those before.
    waiting: Vec<u64>,
}

/// The unfinished sum between two brackets.
struct Group {
    function: Option<Function>,
    position: usize,
    terms: Pairwise<Value>,
    /// The position of the last `+` or `-` between terms.
    term_position: usize,
    /// The product so far, with the `*` or `/` after it and the position of that.
    product: Option<(Value, char, usize)>,
    /// The bases that wait for an exponent, each with its sign and the position of its `^`.
    bases: Vec<(Value, bool, usize)>,
    /// Whether an odd number of `-` stand before the operand that is being read.
    negative: bool,
}

impl Parser<'_> {
    /// Reads signs and opening brackets, up to a decimal or `pi`.
    fn operand(&mut self) -> Result<Value, ParseRealError> {
        loop {
            let (token, position) = self.tokens.next()?;
            match token {
                Token::Decimal(decimal) => {
                    return decimal
                        .value()
                        .map(Value::from)
                        .map_err(|limit| Cause::from(limit).at(position));
                }
                Token::Pi => return Ok(Exact::pi().into()),
                Token::Symbol('+') => {}
                Token::Symbol('-') => self.group.negative ^= true,
                Token::Symbol('(') => self.open(None, position)?,
                Token::Function(function) => match self.tokens.next()? {
                    (Token::Symbol('('), _) => self.open(Some(function), position)?,
                    (_, position) => return Err(Cause::Expected("`(`").at(position)),
                },
                _ => return Err(Cause::Expected("a number, `pi`, a function or `(`").at(position)),
            }
        }
    }

    /// Reads closing brackets after `operand`, up to an operator. At the end, returns the value.
    fn operator(&mut self, mut operand: Value) -> Result<Option<Value>, ParseRealError> {
        loop {
            let (token, position) = self.tokens.next()?;
            match token {
                Token::Symbol('^') => {
                    self.descend(operand.bytes, position)?;
                    self.group.bases.push((operand, take(&mut self.group.negative), position));
                }
                Token::Symbol(symbol @ ('*' | '/')) => {
                    self.group.product = Some((self.product(operand)?, symbol, position))
                }
                Token::Symbol(symbol @ ('+' | '-')) => {
                    let (term, group) = (self.product(operand)?, &mut self.group);
                    group
                        .terms
                        .push(term, Value::plus)
                        .map_err(|cause| cause.at(group.term_position))?;
                    (group.negative, group.term_position) = (symbol == '-', position);
                }
                Token::Symbol(')') => {
                    let outer = self.outer.pop().ok_or(Cause::Unopened.at(position))?;
                    operand = self.close(operand, outer)?;
                    self.waiting.pop();
                    continue;
                }
                Token::End if self.outer.is_empty() => {
                    return self.close(operand, Group::new(None, 0)).map(Some);
                }
                Token::End => return Err(Cause::Expected("`)`").at(position)),
                _ => return Err(Cause::Expected("an operator").at(position)),
            }
            return Ok(None);
        }
    }

    /// Goes one level deeper, while values of `bytes` wait.
    fn descend(&mut self, bytes: u64, position: usize) -> Result<(), ParseRealError> {
        let total = self.waiting.last().unwrap_or(&0) + bytes;
        self.waiting.push(total);
        if self.waiting.len() > MAX_DEPTH {
            Err(Cause::Depth.at(position))
        } else if total > MAX_WAITING << 20 {
            Err(Cause::Memory.at(position))
        } else {
            Ok(())
        }
    }

    fn open(&mut self, function: Option<Function>, position: usize) -> Result<(), ParseRealError> {
        let product = self.group.product.iter().map(|(value, ..)| value);
        let values = self.group.terms.partial_results().iter().chain(product);
        self.descend(values.map(|value| value.bytes).sum(), position)?;
        self.outer.push(replace(&mut self.group, Group::new(function, position)));
        Ok(())
    }

    /// The value of the group that ends with `operand`. Reading goes on in `outer`.
    fn close(&mut self, operand: Value, outer: Group) -> Result<Value, ParseRealError> {
        let last = self.product(operand)?;
        let group = replace(&mut self.group, outer);
        let sum =
            group.terms.finish(last, Value::plus).map_err(|cause| cause.at(group.term_position))?;
        match group.function {
            Some(function) => sum.apply(function).map_err(|cause| cause.at(group.position)),
            None => Ok(sum),
        }
    }

    /// The value of the product that ends with `operand`.
    fn product(&mut self, operand: Value) -> Result<Value, ParseRealError> {
        let mut factor = operand.negated_if(take(&mut self.group.negative));
        while let Some((base, negative, position)) = self.group.bases.pop() {
            factor = base.power(&factor).map_err(|cause| cause.at(position))?.negated_if(negative);
            self.waiting.pop();
        }
        match self.group.product.take() {
            None => Ok(factor),
            Some((left, '*', position)) => left.times(&factor).map_err(|cause| cause.at(position)),
            Some((left, _, position)) => left.over(&factor).map_err(|cause| cause.at(position)),
        }
    }
}

impl Group {
    fn new(function: Option<Function>, position: usize) -> Self {
        Self {
            function,
            position,
            terms: Pairwise::new(),
            term_position: position,
            product: None,
            bases: Vec::new(),
            negative: false,
        }
    }
}

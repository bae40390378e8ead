//! Splitting a text into tokens, and the exact value of a decimal.

use super::error::{Cause, ParseRealError};
use crate::exact::number::Exact;
use crate::integer::int::Int;
use crate::integer::ratio::Ratio;
use crate::limit::{Limit, MAX_BITS};

/// Enough digits for any integer that is printed, which may be twice a coefficient.
const MAX_DIGITS: usize = (MAX_BITS as f64 * core::f64::consts::LOG10_2) as usize + 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Sqrt,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Token<'a> {
    Decimal(Decimal<'a>),
    Pi,
    Function(Function),
    /// One of `+ - * / ^ ( )`.
    Symbol(char),
    End,
}

/// The digits before and after the point, and the signed exponent. Any of them may be empty.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Decimal<'a> {
    whole: &'a str,
    fraction: &'a str,
    exponent: &'a str,
}

pub struct Tokens<'a> {
    rest: &'a str,
    length: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, length: text.len() }
    }

    fn position(&self) -> usize {
        self.length - self.rest.len()
    }

    fn take_while(&mut self, test: impl Fn(&char) -> bool) -> &'a str {
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|next| !test(&next)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn skip(&mut self, any_of: &[char]) -> bool {
        self.rest.strip_prefix(any_of).map(|rest| self.rest = rest).is_some()
    }

    /// The next token and its position.
    pub fn next(&mut self) -> Result<(Token<'a>, usize), ParseRealError> {
        self.take_while(|next| next.is_whitespace());
        let position = self.position();
        let token = match self.rest.chars().next() {
            None => Token::End,
            Some('0'..='9' | '.') => Token::Decimal(self.decimal()?),
            Some(letter) if letter.is_ascii_alphabetic() => {
                match self.take_while(char::is_ascii_alphanumeric) {
                    "pi" => Token::Pi,
                    "sqrt" => Token::Function(Function::Sqrt),
                    "sin" => Token::Function(Function::Sin),
                    "cos" => Token::Function(Function::Cos),
                    "tan" => Token::Function(Function::Tan),
                    "asin" => Token::Function(Function::Asin),
                    "acos" => Token::Function(Function::Acos),
                    "atan" => Token::Function(Function::Atan),
                    _ => return Err(Cause::Name.at(position)),
                }
            }
            Some(symbol) if self.skip(&['+', '-', '*', '/', '^', '(', ')']) => {
                Token::Symbol(symbol)
            }
            Some(other) => return Err(Cause::Character(other).at(position)),
        };
        Ok((token, position))
    }

    fn decimal(&mut self) -> Result<Decimal<'a>, ParseRealError> {
        let whole = self.take_while(char::is_ascii_digit);
        let fraction = if self.skip(&['.']) { self.take_while(char::is_ascii_digit) } else { "" };
        let mut complete = !(whole.is_empty() && fraction.is_empty());
        let mut exponent = "";
        if complete && self.skip(&['e', 'E']) {
            let start = self.rest;
            self.skip(&['+', '-']);
            complete = !self.take_while(char::is_ascii_digit).is_empty();
            exponent = &start[..start.len() - self.rest.len()];
        }
        if complete {
            Ok(Decimal { whole, fraction, exponent })
        } else {
            Err(Cause::Expected("a digit").at(self.position()))
        }
    }
}

impl Decimal<'_> {
    pub fn value(self) -> Result<Exact, Limit> {
        let (whole, fraction) =
            (self.whole.trim_start_matches('0'), self.fraction.trim_end_matches('0'));
        if whole.len() + fraction.len() > MAX_DIGITS {
            return Err(Limit::Bits);
        }
        let digits = integer(&[whole.as_bytes(), fraction.as_bytes()].concat());
        let significand = Ratio::integer(digits);
        if significand == Ratio::ZERO || (fraction.is_empty() && self.exponent.is_empty()) {
            return Ok(Exact::Rational(significand));
        }
        let exponent =
            if self.exponent.is_empty() { Some(0) } else { self.exponent.parse::<i32>().ok() };
        let exponent = exponent
            .filter(|exponent| exponent.unsigned_abs() as usize <= MAX_DIGITS)
            .ok_or(Limit::Bits)?;
        Exact::rational(&significand * &Ratio::power(10, exponent - fraction.len() as i32))
    }
}

/// The value of ASCII digits. Halving the text keeps a long one from taking quadratic time.
fn integer(digits: &[u8]) -> Int {
    if digits.len() <= 18 {
        return Int::Small(
            digits.iter().fold(0, |value, digit| 10 * value + i64::from(digit - b'0')),
        );
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    &(&integer(high) * &Int::Small(10).pow(low.len() as u32)) + &integer(low)
}

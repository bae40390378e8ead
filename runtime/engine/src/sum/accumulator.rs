//! The exact value of a sum, in fixed point.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::any::Any;
use core::cell::OnceCell;
use core::iter::repeat_n;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use truesign_base::exact_real::AnyReal;
use truesign_base::input::Input;

use crate::number::arithmetic::Ring;
use crate::number::ball::Ball;
use crate::number::binary::Binary;
use crate::number::float::{Float, power_of_two};
use crate::number::mixed::Mixed;
use crate::number::wide::Wide;
use crate::{Sign, Undefined};

/// A sum of terms that are never rounded. Its size depends on their exponents, not on their number.
#[derive(Default)]
pub struct Accumulator {
    /// Column i counts units of 2^(64·(`first` + i)). An addition changes a column by less than 2⁶⁶,
    /// so nothing needs carrying for 2⁶¹ of them, which would take decades.
    columns: Vec<i128>,
    first: i64,
    /// The sum of the terms that fixed point cannot hold.
    rest: Option<Mixed>,
    /// The value, if it has been asked for since the last term.
    value: OnceCell<Value>,
}

enum Value {
    Float(f64),
    Ratio(BigRational),
    Real(Rc<dyn AnyReal>),
}

impl Accumulator {
    /// Adds 2^`exponent` times an integer in two's complement, least significant limb first.
    #[inline(always)]
    pub fn add_limbs<const K: usize>(&mut self, limbs: &[u64; K], exponent: i64) {
        let (columns, shift) = (self.columns_from(exponent, K + 1), exponent.rem_euclid(64));
        for (at, &limb) in limbs.iter().enumerate() {
            let shifted = u128::from(limb) << shift;
            columns[at] += i128::from(shifted as u64);
            columns[at + 1] += (shifted >> 64) as i128;
        }
        columns[K] -= i128::from((limbs[K - 1] >> 63) << shift);
    }

    /// Adds any term.
    pub fn add(&mut self, term: &Mixed) {
        let Mixed::Binary(term) = term else {
            self.value.take();
            self.rest =
                Some(self.rest.as_ref().map_or_else(|| term.clone(), |rest| rest.add(term)));
            return;
        };
        let aligned = &term.digits << term.exponent.rem_euclid(64);
        let (limbs, sign) = (aligned.iter_u64_digits(), if aligned.is_negative() { -1 } else { 1 });
        for (column, limb) in self.columns_from(term.exponent, limbs.len()).iter_mut().zip(limbs) {
            *column += sign * i128::from(limb);
        }
    }

    /// `count` columns to change, from the one that holds the bit 2^`exponent`.
    #[inline(always)]
    fn columns_from(&mut self, exponent: i64, count: usize) -> &mut [i128] {
        let start = exponent.div_euclid(64);
        let end = self.first + self.columns.len() as i64;
        if start < self.first || start + count as i64 > end || self.value.get().is_some() {
            self.make_room(start, count);
        }
        &mut self.columns[(start - self.first) as usize..][..count]
    }

    /// Makes the columns exist, and forgets the value.
    #[cold]
    fn make_room(&mut self, start: i64, count: usize) {
        self.value.take();
        if self.columns.is_empty() {
            self.first = start;
        } else if start < self.first {
            self.columns.splice(..0, repeat_n(0, (self.first - start) as usize));
            self.first = start;
        }
        let length = (start - self.first) as usize + count;
        self.columns.resize(length.max(self.columns.len()), 0);
    }

    /// The sum, as a float if that is evident; NaN if a term was not a real number.
    pub fn value(&self) -> Input<'_> {
        match self.value.get_or_init(|| self.total()) {
            Value::Float(value) => Input::Float(*value),
            Value::Ratio(value) => Input::Ratio(value),
            Value::Real(value) => Input::Real(&**value),
        }
    }

    fn total(&self) -> Value {
        let digits = self.columns.iter().rfold(BigInt::ZERO, |high, &column| (high << 64) + column);
        let zeros = digits.trailing_zeros().unwrap_or(0);
        let (digits, exponent) = (digits >> zeros, 64 * self.first + zeros as i64);
        match digits.to_i64().filter(|_| digits.bits() <= 53 && self.rest.is_none()) {
            Some(0) => return Value::Float(0.0),
            Some(digits) if exponent.abs() <= 900 => {
                return Value::Float(digits as f64 * power_of_two(exponent as i32));
            }
            _ => {}
        }
        match self
            .rest
            .iter()
            .fold(Mixed::Binary(Binary { digits, exponent }), |sum, rest| sum.add(rest))
        {
            Mixed::Real(value) => Value::Real(value),
            Mixed::Undefined(Undefined::NotFinite) => Value::Float(f64::NAN),
            total => total.to_ratio().map_or_else(|| Value::Real(Rc::new(TooLarge)), Value::Ratio),
        }
    }
}

/// Stands for a sum of `Real` terms that has passed a limit of that type.
#[derive(Debug)]
struct TooLarge;

impl AnyReal for TooLarge {
    fn sign(&self) -> Sign {
        panic!("a sum is undefined: {}", Undefined::TooLarge)
    }

    fn try_sign(&self) -> Result<Sign, Undefined> {
        Err(Undefined::TooLarge)
    }

    fn enclosure(&self) -> Ball<Wide> {
        Ball::exact(Wide::NAN)
    }

    fn to_ratio(&self) -> Option<(BigInt, BigInt)> {
        None
    }

    fn plus(&self, _: Input<'_>) -> Result<Rc<dyn AnyReal>, Undefined> {
        Err(Undefined::TooLarge)
    }

    fn times(&self, other: Input<'_>) -> Result<Rc<dyn AnyReal>, Undefined> {
        self.plus(other)
    }

    fn as_any(&self) -> &dyn Any {
        self
    }
}

//! One text, compiled both as a predicate and as ordinary Rust over the oracle's numbers.

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Neg, Sub};

use testkit::Radical;
use truesign::{Sign, Undefined};

use crate::samples::{assert_all_seen, samples};

/// A number, or every fault that was met on the way to it. A predicate may report any of them.
pub type Value = Result<Radical, Vec<Undefined>>;

/// A handle to a [`Value`], which is `Copy` so that a formula reads as it does in floats.
#[derive(Clone, Copy)]
pub struct Number<'a> {
    arena: &'a RefCell<Vec<Value>>,
    index: usize,
}

/// The value of `formula` at `inputs`.
pub fn evaluate<const N: usize>(
    formula: for<'a> fn([Number<'a>; N]) -> Number<'a>,
    inputs: [Radical; N],
) -> Value {
    let arena = RefCell::new(inputs.map(Ok).to_vec());
    let result = formula(std::array::from_fn(|index| Number { arena: &arena, index })).index;
    arena.into_inner().swap_remove(result)
}

impl Number<'_> {
    fn store(self, value: Value) -> Self {
        let mut arena = self.arena.borrow_mut();
        arena.push(value);
        Self { index: arena.len() - 1, ..self }
    }

    fn combine(self, other: Self, operation: impl Fn(&Radical, &Radical) -> Value) -> Self {
        let value = match [self, other].map(|x| x.arena.borrow()[x.index].clone()) {
            [Ok(a), Ok(b)] => operation(&a, &b),
            operands => Err(operands.into_iter().filter_map(Result::err).flatten().collect()),
        };
        self.store(value)
    }

    pub fn sqrt(self) -> Self {
        self.combine(self, |a, _| match a.sign() {
            -1 => Err(vec![Undefined::NegativeRoot]),
            _ => Ok(a.sqrt()),
        })
    }

    pub fn hypot(self, other: Self) -> Self {
        (self * self + other * other).sqrt()
    }

    pub fn recip(self) -> Self {
        1.0 / self
    }

    pub fn powi(self, exponent: i32) -> Self {
        let power = (1..exponent.abs()).fold(self, |power, _| power * self);
        if exponent < 0 { power.recip() } else { power }
    }

    pub fn abs(self) -> Self {
        self.max(-self)
    }

    pub fn max(self, other: Self) -> Self {
        self.combine(other, |a, b| Ok(a.max(b).clone()))
    }

    pub fn min(self, other: Self) -> Self {
        self.combine(other, |a, b| Ok(a.min(b).clone()))
    }
}

impl Neg for Number<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        0.0 - self
    }
}

macro_rules! operators {
    ($($Op:ident::$op:ident = $operation:expr;)*) => {$(
        impl $Op for Number<'_> {
            type Output = Self;

            fn $op(self, other: Self) -> Self {
                self.combine(other, $operation)
            }
        }

        impl<'a> $Op<Number<'a>> for f64 {
            type Output = Number<'a>;

            fn $op(self, other: Number<'a>) -> Number<'a> {
                other.store(Ok(self.into())).$op(other)
            }
        }
    )*};
}

operators! {
    Add::add = |a, b| Ok(a.add(b));
    Sub::sub = |a, b| Ok(a.sub(b));
    Mul::mul = |a, b| Ok(a.mul(b));
    Div::div = |a, b| match b.sign() {
        0 => Err(vec![Undefined::DivisionByZero]),
        _ => Ok(a.div(b)),
    };
}

/// The forms that one formula was compiled to.
pub struct Forms<const N: usize> {
    pub oracle: for<'a> fn([Number<'a>; N]) -> Number<'a>,
    pub sign: fn([f64; N]) -> Sign,
    pub try_sign: fn([f64; N]) -> Result<Sign, Undefined>,
    pub signs: fn(&[[f64; N]], &mut [Sign]),
    pub estimate: fn([f64; N]) -> f64,
    pub estimates: fn(&[[f64; N]], &mut [f64]),
}

/// Checks an answer against the oracle's value, and returns it.
#[track_caller]
pub fn judge(
    found: Result<Sign, Undefined>,
    value: &Value,
    input: impl std::fmt::Debug,
) -> Result<i8, Undefined> {
    let (found, expected) = (found.map(i8::from), value.as_ref().map(Radical::sign));
    let right = match found {
        Ok(sign) => expected == Ok(sign),
        Err(cause) => expected.is_err_and(|causes| causes.contains(&cause)),
    };
    assert!(right, "{input:?} gave {found:?}, not {expected:?}");
    found
}

impl<const N: usize> Forms<N> {
    /// Checks every form on [`samples`], which must show each of the `wanted` answers.
    #[track_caller]
    pub fn check(&self, rounds: usize, wanted: &[Result<i8, Undefined>]) {
        let value = |input: [f64; N]| evaluate(self.oracle, input.map(Radical::from));
        let inputs = samples(rounds, |input| value(input).ok().map(|x| x.sign()), Some(0));
        let mut estimates = vec![0.0; inputs.len()];
        (self.estimates)(&inputs, &mut estimates);

        let (mut seen, mut defined, mut expected) = (Vec::new(), Vec::new(), Vec::new());
        for (input, from_batch) in inputs.into_iter().zip(estimates) {
            let answer = judge((self.try_sign)(input), &value(input), input);
            for estimate in [(self.estimate)(input), from_batch] {
                let order = answer.ok().map(|sign| sign.cmp(&0));
                assert_eq!(estimate.partial_cmp(&0.0), order, "{input:?} gave {estimate}");
                assert!(!estimate.is_infinite(), "{input:?}");
            }
            seen.push(answer);
            if let Ok(sign) = answer {
                assert_eq!(i8::from((self.sign)(input)), sign, "{input:?}");
                defined.push(input);
                expected.push(sign);
            }
        }
        assert_all_seen(&seen, wanted);

        let mut signs = vec![Sign::Zero; defined.len()];
        (self.signs)(&defined, &mut signs);
        assert_eq!(Vec::from_iter(signs.into_iter().map(i8::from)), expected);
    }
}

/// Every sign.
pub const SIGNS: &[Result<i8, Undefined>] = &[Ok(-1), Ok(0), Ok(1)];

/// Writes a test for each `name: rounds, wanted answers, |inputs| formula;`.
macro_rules! formulas {
    ($($name:ident: $rounds:literal, $wanted:expr, |$($x:ident),+| $formula:expr;)+) => {$(
        #[test]
        fn $name() {
            use truesign::{Sign, robust_predicate};
            use $crate::formula::{Forms, Number};

            const N: usize = [$(stringify!($x)),+].len();

            #[robust_predicate(fallible, batch)]
            fn sign([$($x),+]: [f64; N]) -> Sign {
                $formula
            }

            #[robust_predicate(batch)]
            fn estimate([$($x),+]: [f64; N]) -> f64 {
                $formula
            }

            fn oracle([$($x),+]: [Number<'_>; N]) -> Number<'_> {
                $formula
            }

            let forms = Forms {
                oracle,
                sign,
                try_sign,
                signs: |rows, out| sign_batch(rows, out),
                estimate,
                estimates: |rows, out| estimate_batch(rows, out),
            };
            forms.check($rounds, $wanted);
        }
    )+};
}

pub(crate) use formulas;

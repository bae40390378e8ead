//! A row of floats as the arguments of a predicate, and as the same numbers for the oracle.

use std::array;
use std::cmp::Ordering;

use testkit::{Exact, Precise};
use truesign::__private::{Audit, Stage};
use truesign::num_bigint::BigInt;
use truesign::num_rational::BigRational;
use truesign::{Real, Sign};

use crate::number::Number;
use random::program::{Kind, T};

pub type Row = [f64; T + 3];

#[derive(Clone, Copy)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

/// A type whose values can be drawn from floats. Small integers mostly stand for themselves, so that
/// a grid gives exact zeros; other floats give values that no `f64` has.
pub trait Argument {
    fn of(floats: &[f64]) -> Self;
}

macro_rules! arguments {
    ($($ty:ty: |$x:ident| $value:expr,)+) => {$(
        impl Argument for $ty {
            fn of(floats: &[f64]) -> Self {
                let $x = floats[0];
                $value
            }
        }
    )+};
}

arguments! {
    f64: |x| x,
    f32: |x| x as f32,
    i32: |x| if x.fract() == 0.0 { x as i32 } else { (x * 1e4) as i32 },
    i64: |x| if x.fract() == 0.0 { x as i64 } else { (x * 1e18) as i64 | 1 },
    u128: |x| u128::from(i64::of(&[x]).unsigned_abs()).pow(2),
    BigInt: |x| BigInt::from(i64::of(&[x])).pow(3),
    BigRational: |x| BigRational::from_float(finite(x)).unwrap() / BigInt::from(3),
    Real: |x| Real::try_from(finite(x)).unwrap() * Real::from(2).sqrt(),
}

fn finite(x: f64) -> f64 {
    if x.is_finite() { x } else { 0.0 }
}

impl Argument for Point {
    fn of(floats: &[f64]) -> Self {
        Self { x: floats[0], y: floats[1] }
    }
}

impl<A: Argument> Argument for [A; 3] {
    fn of(floats: &[f64]) -> Self {
        array::from_fn(|index| A::of(&floats[index..]))
    }
}

pub fn column<A: Argument>(rows: &[Row], first: usize) -> Vec<A> {
    rows.iter().map(|row| A::of(&row[first..])).collect()
}

pub fn exact_inputs([a, b, c, d]: [Kind; 4], row: &Row) -> Vec<Number> {
    let kinds = [a, a, a, b, b, b, c, d].into_iter().chain(std::iter::repeat(Kind::F64));
    let number = |(kind, &x): (Kind, &f64)| match kind {
        Kind::F64 => Number::float(x),
        Kind::F32 => Number::float(f32::of(&[x]).into()),
        Kind::I32 => i64::from(i32::of(&[x])).into(),
        Kind::I64 => i64::of(&[x]).into(),
        Kind::U128 => Number::Fraction(Exact::from(i64::of(&[x])).powi(2)),
        Kind::BigInt => Number::Fraction(Exact::from(i64::of(&[x])).powi(3)),
        Kind::BigRational => Number::Fraction(Exact::from(finite(x)) / Exact::from(3)),
        Kind::Real => {
            let root = Precise::from(2).sqrt().expect("2 is positive");
            Number::Interval(Exact::from(finite(x)).to_precise() * root)
        }
    };
    kinds.zip(row).map(number).collect()
}

/// What a predicate returns.
pub trait Answer: Copy {
    /// What a batch finds in its output.
    const STALE: Self;

    /// −1, 0 or 1.
    fn sign(self) -> i8;
}

macro_rules! answers {
    ($($ty:ty = $stale:expr, |$x:ident| $sign:expr;)+) => {$(
        impl Answer for $ty {
            const STALE: Self = $stale;

            fn sign(self) -> i8 {
                let $x = self;
                $sign
            }
        }
    )+};
}

answers! {
    bool = true, |x| x.into();
    Sign = Sign::Zero, |x| x.into();
    Ordering = Ordering::Equal, |x| x as i8;
    f64 = f64::NAN, |x| x.partial_cmp(&0.0).filter(|_| x.is_finite()).expect("finite") as i8;
}

/// The sign of an answer, and the stage that gave it if that is known.
pub type Found = (i8, Option<Stage>);

pub fn plain(answer: impl Answer) -> Found {
    (answer.sign(), None)
}

/// Also checks that the stages agree when they are asked out of turn.
pub fn audited(audit: Audit) -> Found {
    assert!(audit.answers.iter().all(|&(_, sign)| sign == audit.sign), "{audit:?}");
    (audit.sign.into(), Some(audit.stage))
}

/// The signs of what `batch` writes.
pub fn signs<A: Answer>(rows: &[Row], batch: impl Fn(&mut [A])) -> Vec<i8> {
    let mut out = vec![A::STALE; rows.len()];
    batch(&mut out);
    out.into_iter().map(A::sign).collect()
}

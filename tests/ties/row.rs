//! The arguments of one call of a random predicate, in any type that can hold them.

use testkit::Radical;
use truesign::num_bigint::BigInt;
use truesign::num_rational::BigRational;
use truesign::{Real, Sign, Undefined};

/// What a small integer is multiplied by.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    Float(f64),
    /// An integer that is no float.
    Large,
    Third,
    RootOfTwo,
}

const LARGE: i64 = (1 << 61) + 1;

/// An integer from −2 to 2, times a unit.
#[derive(Clone, Copy, Debug)]
pub struct Value(pub i8, pub Unit);

impl Value {
    pub fn exact(self) -> Radical {
        Radical::from(self.0)
            * match self.1 {
                Unit::Float(unit) => unit.into(),
                Unit::Large => LARGE.into(),
                Unit::Third => Radical::from(1) / Radical::from(3),
                Unit::RootOfTwo => ROOT_OF_TWO.with(Radical::clone),
            }
    }
}

thread_local! {
    /// Each new root triples the oracle's work, so there is only this one.
    static ROOT_OF_TWO: Radical = Radical::from(2).sqrt();
}

#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub points: [[Value; 2]; 3],
    pub weight: Value,
    pub id: u8,
}

pub type Outcome = Result<Sign, Undefined>;
type Predicate<T> = fn([T; 2], [T; 2], [T; 2], T, u8) -> Outcome;

impl Row {
    /// What `predicate` answers, if `T` can hold the row.
    pub fn call<T: Number>(&self, predicate: Predicate<T>) -> Option<Outcome> {
        let [a, b, c] = self.points.map(|[x, y]| Some([T::of(x)?, T::of(y)?]));
        Some(predicate(a?, b?, c?, T::of(self.weight)?, self.id))
    }
}

pub trait Number: Sized {
    fn of(value: Value) -> Option<Self>;
}

impl Number for f64 {
    fn of(Value(count, unit): Value) -> Option<Self> {
        if let Unit::Float(unit) = unit { Some(Self::from(count) * unit) } else { None }
    }
}

impl Number for f32 {
    fn of(value: Value) -> Option<Self> {
        f64::of(value).filter(|&x| f64::from(x as Self) == x).map(|x| x as Self)
    }
}

impl Number for BigRational {
    fn of(value: Value) -> Option<Self> {
        match value.1 {
            Unit::Large => Some(BigInt::from(i64::from(value.0) * LARGE).into()),
            // Not in lowest terms, and with the sign below.
            Unit::Third => Some(Self::new_raw((-2 * value.0).into(), (-6).into())),
            _ => Self::from_float(f64::of(value)?),
        }
    }
}

impl Number for BigInt {
    fn of(value: Value) -> Option<Self> {
        BigRational::of(value).filter(BigRational::is_integer).map(|x| x.to_integer())
    }
}

impl Number for i64 {
    fn of(value: Value) -> Option<Self> {
        BigInt::of(value)?.try_into().ok()
    }
}

impl Number for Real {
    fn of(value: Value) -> Option<Self> {
        match value.1 {
            Unit::RootOfTwo => Some(Self::from(value.0) * Self::from(2).sqrt()),
            _ => BigRational::of(value).map(Self::from),
        }
    }
}

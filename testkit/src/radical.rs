//! Exact numbers built from floats and infinitesimals by `+ − × ÷ √`.

use std::ops::{Add, Div, Mul, Neg, Sub};
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

use num_rational::BigRational;

use crate::Dyadic;
use crate::number::{by_value, ordered_by_sign};
use crate::series::Series;

/// A quotient of polynomials in square roots. Nothing is simplified, so every root triples the cost
/// of a sign, and five are about the limit.
///
/// ```
/// use testkit::Radical;
///
/// let root = |n: i32| Radical::from(n).sqrt();
/// assert_eq!(root(2) + root(8), root(18));
/// assert!(root(2) + root(3) < root(10));
/// ```
#[derive(Clone, Debug)]
pub struct Radical {
    numerator: Surd,
    /// Positive.
    denominator: Surd,
}

impl Radical {
    /// The same number as a fraction.
    pub fn rational(value: &BigRational) -> Self {
        Self::from(value.numer().clone()) / Self::from(value.denom().clone())
    }

    /// One of up to 24 positive infinitesimals: that with `lesser` others below it. Each is below
    /// every positive multiple of every power of the next.
    pub fn infinitesimal(lesser: usize) -> Self {
        let numerator = Surd::Series(Series::infinitesimal(lesser));
        Self { numerator, denominator: Surd::integer(1) }
    }

    /// −1, 0 or 1.
    pub fn sign(&self) -> i8 {
        self.numerator.sign()
    }

    /// The square root. Panics on a negative number.
    pub fn sqrt(&self) -> Self {
        static SERIAL: AtomicU64 = AtomicU64::new(1);
        assert!(self.sign() >= 0, "the oracle took the root of a negative number");
        let square = self.numerator.times(&self.denominator);
        let root = Rc::new(Root { serial: SERIAL.fetch_add(1, Ordering::Relaxed), square });
        let numerator = Surd::Sum(Rc::new([Surd::integer(0), Surd::integer(1)]), root);
        Self { numerator, denominator: self.denominator.clone() }
    }
}

impl<T: Into<Dyadic>> From<T> for Radical {
    fn from(value: T) -> Self {
        Self { numerator: Surd::Plain(value.into()), denominator: Surd::integer(1) }
    }
}

impl Add for &Radical {
    type Output = Radical;

    fn add(self, other: Self) -> Radical {
        let left = self.numerator.times(&other.denominator);
        Radical {
            numerator: left.plus(&other.numerator.times(&self.denominator)),
            denominator: self.denominator.times(&other.denominator),
        }
    }
}

impl Sub for &Radical {
    type Output = Radical;

    fn sub(self, other: Self) -> Radical {
        self + &-other
    }
}

impl Mul for &Radical {
    type Output = Radical;

    fn mul(self, other: Self) -> Radical {
        Radical {
            numerator: self.numerator.times(&other.numerator),
            denominator: self.denominator.times(&other.denominator),
        }
    }
}

/// Panics on a zero divisor.
impl Div for &Radical {
    type Output = Radical;

    fn div(self, other: Self) -> Radical {
        let sign = other.sign();
        assert!(sign != 0, "the oracle divided by zero");
        let sign = Surd::integer(sign);
        Radical {
            numerator: self.numerator.times(&other.denominator).times(&sign),
            denominator: self.denominator.times(&other.numerator).times(&sign),
        }
    }
}

impl Neg for Radical {
    type Output = Self;

    fn neg(self) -> Self {
        Self { numerator: self.numerator.times(&Surd::integer(-1)), ..self }
    }
}

by_value!(Radical: Add::add, Sub::sub, Mul::mul, Div::div);
ordered_by_sign!(Radical);

/// A square root. Its square contains only roots with lower serial numbers.
#[derive(Debug)]
struct Root {
    serial: u64,
    square: Surd,
}

#[derive(Clone, Debug)]
enum Surd {
    Plain(Dyadic),
    Series(Series),
    /// a + b·root, where a and b contain only older roots.
    Sum(Rc<[Surd; 2]>, Rc<Root>),
}

impl Surd {
    fn integer(value: i8) -> Self {
        Self::Plain(value.into())
    }

    fn serial(&self) -> u64 {
        match self {
            Self::Plain(_) | Self::Series(_) => 0,
            Self::Sum(_, root) => root.serial,
        }
    }

    fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Plain(x), Self::Plain(y)) => Self::Plain(x + y),
            (Self::Series(x), Self::Series(y)) => Self::Series(x.plus(y)),
            (Self::Series(x), Self::Plain(y)) => Self::Series(x.plus(&Series::constant(y))),
            (Self::Sum(x, root), Self::Sum(y, _)) if root.serial == other.serial() => {
                Self::Sum(Rc::new([x[0].plus(&y[0]), x[1].plus(&y[1])]), root.clone())
            }
            (Self::Sum(x, root), _) if root.serial > other.serial() => {
                Self::Sum(Rc::new([x[0].plus(other), x[1].clone()]), root.clone())
            }
            _ => other.plus(self),
        }
    }

    fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Plain(x), Self::Plain(y)) => Self::Plain(x * y),
            (Self::Plain(x), _) | (_, Self::Plain(x)) if x.sign() == 0 => Self::integer(0),
            (Self::Series(x), Self::Series(y)) => Self::Series(x.times(y)),
            (Self::Series(x), Self::Plain(y)) => Self::Series(x.times(&Series::constant(y))),
            (Self::Sum(x, root), Self::Sum(y, _)) if root.serial == other.serial() => {
                let a = x[0].times(&y[0]).plus(&x[1].times(&y[1]).times(&root.square));
                let b = x[0].times(&y[1]).plus(&x[1].times(&y[0]));
                Self::Sum(Rc::new([a, b]), root.clone())
            }
            (Self::Sum(x, root), _) if root.serial > other.serial() => {
                Self::Sum(Rc::new([x[0].times(other), x[1].times(other)]), root.clone())
            }
            _ => other.times(self),
        }
    }

    /// t ↦ t·|t| is odd and increasing, so a + b√k has the sign of a·|a| + b·|b|·k.
    fn sign(&self) -> i8 {
        match self {
            Self::Plain(x) => x.sign(),
            Self::Series(x) => x.sign(),
            Self::Sum(parts, root) => {
                let [a, b] = [&parts[0], &parts[1]].map(|t| t.times(&Self::integer(t.sign())));
                a.times(&parts[0]).plus(&b.times(&parts[1]).times(&root.square)).sign()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Precise, Rng};

    #[test]
    fn signs_agree_with_narrow_intervals() {
        let mut rng = Rng::new(1);
        for _ in 0..300 {
            let [x, y, z] = [(); 3].map(|()| rng.between(0, 9));
            let [s, t] = [(); 2].map(|()| rng.pick(&[-3, -2, -1, 1, 2]));

            let root = |n: i64| Radical::from(n).sqrt();
            let exact =
                (root(x) + Radical::from(y)).sqrt() / Radical::from(s) + root(z) - Radical::from(t);
            let root = |n: i64| Precise::from(n).sqrt().unwrap();
            let nested = (root(x) + Precise::from(y)).sqrt().unwrap();
            let interval = nested.checked_div(&s.into()).unwrap() + root(z) - Precise::from(t);
            assert_eq!(exact.sign(), interval.sign().unwrap_or(0), "{:?}", [x, y, z, s, t]);
        }
    }
}

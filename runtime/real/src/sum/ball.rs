//! Enclosures of sums in floats. A *ball* is an estimate with a bound on its error.
//!
//! A sum is first evaluated in `f64`. If that nears either end of the range, it is evaluated again in
//! `Wide`, whose exponent has no bounds.

use core::f64::consts::{FRAC_PI_2, PI};

use num_traits::float::FloatCore;
use truesign_base::Sign;
use truesign_base::number::arithmetic::{Field, Ring};
use truesign_base::number::ball::Ball;
use truesign_base::number::dyadic::Dyadic;
use truesign_base::number::float::{Float, power_of_two};
use truesign_base::number::wide::Wide;

use super::poly::Poly;
use super::tower::{Tower, levels_in};
use crate::integer::int::Int;
use crate::integer::ratio::Ratio;

/// `f64` or `Wide`.
pub trait Format: Float {
    /// An enclosure of `ball`·2^`exponent`, for a ball that is zero or from 2⁻⁶⁰ to 2¹²⁸ in size.
    fn scaled(ball: Ball<f64>, exponent: i32) -> Ball<Self>;

    /// An enclosure of `ball`.
    fn from_wide(ball: Ball<Wide>) -> Ball<Self>;
}

impl Format for f64 {
    #[inline]
    fn scaled(ball: Ball<f64>, exponent: i32) -> Ball<Self> {
        if exponent.unsigned_abs() > 800 {
            return Wide::scaled(ball, exponent).narrowed();
        }
        let scale = power_of_two(exponent);
        Ball { mid: ball.mid * scale, radius: ball.radius * scale }
    }

    fn from_wide(ball: Ball<Wide>) -> Ball<Self> {
        ball.narrowed()
    }
}

impl Format for Wide {
    #[inline(never)]
    fn scaled(ball: Ball<f64>, exponent: i32) -> Ball<Self> {
        let scale = |value| Wide::new(value, exponent.into());
        Ball { mid: scale(ball.mid), radius: scale(ball.radius) }
    }

    fn from_wide(ball: Ball<Wide>) -> Ball<Self> {
        ball
    }
}

/// The same ball in `Wide`, unless overflow or underflow may have spoilt it.
pub fn widened(ball: Ball<f64>) -> Option<Ball<Wide>> {
    let in_range = (power_of_two(-700)..f64::INFINITY).contains(&(ball.mid.abs() + ball.radius));
    in_range.then(|| Wide::scaled(ball, 0))
}

/// An enclosure of `value`. If that has more than 64 bits, it also encloses all numbers that differ
/// from it by less than its last place.
#[inline]
pub fn dyadic_ball<F: Format>(value: Dyadic) -> Ball<F> {
    let dropped = 65u32.saturating_sub(value.magnitude.leading_zeros());
    let leading = (value.magnitude >> dropped) as i64;
    // The conversion loses at most u = 2⁻⁵³ of the value, and the dropped bits are far less.
    let size = leading as f64;
    let radius = if leading > 1 << 53 { size * f64::EPSILON } else { 0.0 };
    let mid = f64::from_bits(size.to_bits() | u64::from(value.negative) << 63);
    F::scaled(Ball { mid, radius }, value.exponent + dropped as i32)
}

fn integer_ball<F: Format>(integer: &Int) -> Ball<F> {
    dyadic_ball(integer.leading_bits())
}

pub fn ratio_ball(ratio: &Ratio) -> Ball<Wide> {
    let numerator = integer_ball(&ratio.numerator);
    if ratio.denominator.is_one() {
        numerator
    } else {
        numerator.div(&integer_ball(&ratio.denominator))
    }
}

/// 2·cos(`index`·π/2`order`), for an angle x below π/2.
///
/// Twelve steps of Horner's rule on Taylor's series leave out less than 2⁻⁷⁰. The term in x^2k
/// passes through at most 4k + 1 roundings, and its x^2k through 7k more, so the error is below
/// u·Σ(11k + 1)·x^2k/(2k)! = u·(5.5x·sinh x + cosh x) < 23u, and 46u once doubled.
pub fn cosine_ball(index: u32, order: u32) -> Ball<f64> {
    let angle = FRAC_PI_2 * (f64::from(index) / f64::from(order));
    let square = angle * angle;
    let step = |tail: f64, k: u32| 1.0 - square * (1.0 / f64::from(2 * k * (2 * k - 1))) * tail;
    Ball { mid: 2.0 * (1..13).rev().fold(1.0, step), radius: 32.0 * f64::EPSILON }
}

fn power_of_pi<F: Format>(exponent: u32) -> Ball<F> {
    let pi = F::scaled(Ball::rounded(PI), 0);
    (0..exponent.ilog2()).rev().fold(pi, |power, bit| {
        let square = power.mul(&power);
        if exponent >> bit & 1 == 1 { square.mul(&pi) } else { square }
    })
}

/// The root of a value that is known not to be negative, even if its ball reaches below zero.
pub fn root_ball(square: Ball<Wide>) -> Ball<Wide> {
    if square.mid > square.radius {
        return square.sqrt();
    }
    Ball { mid: Wide::ZERO, radius: (square.mid.abs() + square.radius).sqrt() * Wide::SLACK }
}

/// The sign, if the ball excludes zero.
#[inline]
pub fn certain_sign<F: Float>(ball: Ball<F>) -> Option<Sign> {
    let sign = if ball.mid > F::ZERO { Sign::Positive } else { Sign::Negative };
    ball.has_certain_sign().then_some(sign)
}

/// A number `e` with 2^(e − 1) < |value| < 2^(e + 2), if the ball is narrow enough for one.
pub fn binary_exponent(ball: Ball<Wide>) -> Option<i64> {
    (ball.mid.abs() > ball.radius.shifted(1)).then(|| ball.mid.parts().1)
}

/// The integer that a narrow ball contains.
pub fn only_integer(ball: Ball<Wide>) -> Option<i64> {
    let Ball { mid, radius } = ball.narrowed();
    let nearest = FloatCore::round(mid);
    (radius < 0.25 && (mid - nearest).abs() <= radius).then_some(nearest as i64)
}

impl Tower {
    /// An enclosure of a sum over this tower.
    pub fn ball(&self, poly: &Poly) -> Ball<Wide> {
        widened(self.ball_in(poly)).unwrap_or_else(|| self.ball_in(poly))
    }

    /// The sign of a sum over this tower, if floats show it.
    pub fn ball_sign(&self, poly: &Poly) -> Option<Sign> {
        let ball = self.ball_in::<f64>(poly);
        certain_sign(ball).or_else(|| match widened(ball) {
            Some(_) => None,
            None => certain_sign(self.ball_in::<Wide>(poly)),
        })
    }

    fn ball_in<F: Format>(&self, poly: &Poly) -> Ball<F> {
        let mut sum = Ball::exact(F::ZERO);
        for term in &poly.terms {
            let (monomial, mut product) = (&term.monomial, integer_ball(&term.coefficient));
            if !monomial.surd.is_one() {
                product = product.mul(&integer_ball(&monomial.surd.radicand).sqrt());
            }
            if monomial.cos > 0 {
                product = product.mul(&F::scaled(cosine_ball(monomial.cos, poly.order), 0));
            }
            if monomial.pi > 0 {
                product = product.mul(&power_of_pi(monomial.pi));
            }
            for level in levels_in(monomial.roots) {
                product = product.mul(&F::from_wide(self.levels()[level as usize].ball));
            }
            sum = sum.add(&product);
        }
        if poly.denominator.is_one() { sum } else { sum.div(&integer_ball(&poly.denominator)) }
    }
}

//! One input of a comparison, whatever its type.

use core::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use crate::exact_real::AnyReal;
use crate::number::ball::Ball;
use crate::number::dyadic::Dyadic;
use crate::number::float::Float;
use crate::number::wide::Wide;
use crate::{Sign, Undefined};

/// One input, with its exact value.
#[derive(Clone, Copy, Debug)]
pub enum Input<'a> {
    /// A float, which may not be finite.
    Float(f64),
    /// A primitive integer that may not be a float.
    Integer(Dyadic),
    /// A big integer.
    Big(&'a BigInt),
    /// A fraction.
    Ratio(&'a BigRational),
    /// An exact real.
    Real(&'a dyn AnyReal),
    /// A trigonometric constant.
    Cosine(&'a Cosine),
}

/// The cosine of `numerator`·π/`denominator`, with an enclosure that the macro proved.
#[derive(Clone, Copy, Debug)]
pub struct Cosine {
    /// The angle's numerator.
    pub numerator: i64,
    /// The angle's denominator.
    pub denominator: i64,
    /// Where the cosine lies.
    pub enclosure: Ball<f64>,
    /// What the enclosure's midpoint lacks, rounded to a float.
    pub low: f64,
}

impl Input<'_> {
    /// The sign, unless this is NaN or a fraction over zero.
    #[inline(always)]
    pub fn sign(self) -> Option<Sign> {
        let of = |integer: &BigInt| Sign::from(integer.cmp(&BigInt::ZERO));
        match self {
            Self::Float(x) => x.partial_cmp(&0.0).map(Ordering::into),
            Self::Integer(x) => Some(x.sign()),
            Self::Big(x) => Some(of(x)),
            Self::Ratio(x) => self.is_finite().then(|| of(x.numer()) * of(x.denom())),
            Self::Real(x) => Some(x.sign()),
            Self::Cosine(x) => Self::Float(x.enclosure.mid).sign(),
        }
    }

    /// The sign of a real number, or the reason why none can be given.
    #[inline]
    pub fn try_sign(self) -> Result<Sign, Undefined> {
        match self {
            Self::Real(x) => x.try_sign(),
            _ => self.sign().filter(|_| self.is_finite()).ok_or(Undefined::NotFinite),
        }
    }

    /// Whether this is a real number. `BigRational::new_raw` can make a fraction that is not.
    #[inline]
    pub fn is_finite(self) -> bool {
        match self {
            Self::Float(x) => x.is_finite(),
            Self::Ratio(x) => !x.denom().is_zero(),
            _ => true,
        }
    }

    /// The value, if it is a finite float or a machine integer.
    #[inline]
    pub fn dyadic(self) -> Option<Dyadic> {
        match self {
            Self::Float(x) => x.is_finite().then(|| Dyadic::from_float(x)),
            Self::Integer(x) => Some(x),
            _ => None,
        }
    }

    /// An enclosure, at any size.
    pub fn wide_ball(self) -> Ball<Wide> {
        let within =
            |mid: Wide, units| Ball { mid, radius: mid.abs() * Wide::UNIT * Wide::integer(units) };
        match self {
            Self::Float(x) => Ball::exact(Wide::new(x, 0)),
            Self::Integer(x) => within(Wide::new(x.integer_to_f64(), 0), 1),
            Self::Big(x) => within(Wide::from_integer(x), 2),
            // Two errors below 2u and one of u.
            Self::Ratio(x) => {
                within(Wide::from_integer(x.numer()) / Wide::from_integer(x.denom()), 6)
            }
            Self::Real(x) => x.enclosure(),
            Self::Cosine(x) => Ball {
                mid: Wide::new(x.enclosure.mid, 0),
                radius: Wide::new(x.enclosure.radius, 0),
            },
        }
    }

    /// An enclosure in `f64`, which says little outside its range.
    #[inline(always)]
    pub fn ball(self) -> Ball<f64> {
        match self {
            Self::Float(x) => Ball::exact(x),
            Self::Integer(x) => Ball::rounded(x.integer_to_f64()),
            Self::Cosine(x) => x.enclosure,
            _ => self.wide_ball().narrowed(),
        }
    }
}

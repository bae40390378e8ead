//! The inputs of one comparison, whatever their types.

use core::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::ball::Ball;
use super::dyadic::Dyadic;
use super::float::Float;
use super::wide::Wide;
use crate::{Real, Sign};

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
    Real(&'a Real),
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
            Self::Real(x) => {
                let near = x.approximation();
                Ball {
                    mid: Wide::new(near.mid, near.exponent),
                    radius: Wide::new(near.radius, near.exponent),
                }
            }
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

/// The inputs of a comparison as generated code passes them: a balanced tree of pairs.
///
/// The tree's type lets a comparison of floats compile to no more than float code.
pub trait Inputs<'a>: Copy {
    /// The number of inputs.
    const COUNT: usize;
    /// Whether their types alone make them all exactly `f64`.
    const FLOATS: bool;

    /// Writes them as floats, and says whether that was exact.
    fn write_floats(self, out: &mut [f64]) -> bool;

    /// Writes them as `i64`, and says whether that was exact.
    fn write_integers(self, out: &mut [i64]) -> bool;

    /// Writes them as they are.
    fn write(self, out: &mut [Input<'a>]);

    /// The inputs, if each is exactly an `f64`.
    #[inline(always)]
    fn to_floats<const N: usize>(self) -> Option<[f64; N]> {
        const { assert!(N == Self::COUNT) };
        let mut floats = [0.0; N];
        self.write_floats(&mut floats).then_some(floats)
    }

    /// The inputs, if each is evidently an `i64`.
    #[inline(always)]
    fn to_integers<const N: usize>(self) -> Option<[i64; N]> {
        let mut integers = [0; N];
        self.write_integers(&mut integers).then_some(integers)
    }

    /// The inputs.
    #[inline(always)]
    fn to_array<const N: usize>(self) -> [Input<'a>; N] {
        let mut inputs = [Input::Float(0.0); N];
        self.write(&mut inputs);
        inputs
    }

    /// Whether each is a real number.
    #[inline(always)]
    fn are_finite(self) -> bool {
        let [input] = self.to_array();
        input.is_finite()
    }

    /// An enclosure of each input.
    #[inline(always)]
    fn to_balls<const N: usize>(self) -> [Ball<f64>; N] {
        let mut balls = [Ball::exact(0.0); N];
        self.write_balls(&mut balls);
        balls
    }

    /// Writes an enclosure of each.
    #[inline(always)]
    fn write_balls(self, out: &mut [Ball<f64>]) {
        let [input] = self.to_array();
        out[0] = input.ball();
    }
}

/// Implements [`Inputs`] for a single input, given it as a float, as an integer and as an [`Input`].
macro_rules! single {
    ($($held:ty, $floats:literal, |$x:ident| $float:expr, $integer:expr, $input:expr;)+) => {$(
        impl<'a> Inputs<'a> for $held {
            const COUNT: usize = 1;
            const FLOATS: bool = $floats;

            #[inline(always)]
            fn write_floats(self, out: &mut [f64]) -> bool {
                let $x = self;
                let exact;
                (out[0], exact) = $float;
                exact
            }

            #[inline(always)]
            fn write_integers(self, out: &mut [i64]) -> bool {
                let $x = self;
                let integer: Option<i64> = $integer;
                out[0] = integer.unwrap_or(0);
                integer.is_some()
            }

            #[inline(always)]
            fn write(self, out: &mut [Input<'a>]) {
                let $x = self;
                out[0] = $input;
            }
        }
    )+};
}

/// Every integer up to this size is an `f64`.
const EXACT: u64 = 1 << 53;

single! {
    f64, true, |x| (x, true), whole(x), Input::Float(x);
    bool, true, |x| (x.into(), true), Some(x.into()), Input::Float(x.into());
    i64, false, |x| (x as f64, x.unsigned_abs() <= EXACT), Some(x),
        Input::Integer(i128::from(x).into());
    u64, false, |x| (x as i64 as f64, x <= EXACT), x.try_into().ok(),
        Input::Integer(u128::from(x).into());
    i128, false, |x| (x as i64 as f64, x.unsigned_abs() <= EXACT.into()), x.try_into().ok(),
        Input::Integer(x.into());
    u128, false, |x| (x as i64 as f64, x <= EXACT.into()), x.try_into().ok(),
        Input::Integer(x.into());
    &'a Cosine, false, |_x| (_x.enclosure.mid, false), None, Input::Cosine(_x);
    Input<'a>, false, |_x| (0.0, false), None, _x;
}

/// `x`, if it is an `i64`.
#[inline(always)]
fn whole(x: f64) -> Option<i64> {
    let integer = x as i64;
    (integer as f64 == x && integer != i64::MAX).then_some(integer)
}

/// An input that was read in a branch. If that branch did not run, no comparison depends on it.
impl<'a, I: Inputs<'a>> Inputs<'a> for Option<I> {
    const COUNT: usize = I::COUNT;
    const FLOATS: bool = I::FLOATS;

    #[inline(always)]
    fn write_floats(self, out: &mut [f64]) -> bool {
        self.is_none_or(|input| input.write_floats(out))
    }

    #[inline(always)]
    fn write_integers(self, out: &mut [i64]) -> bool {
        self.is_none_or(|input| input.write_integers(out))
    }

    #[inline(always)]
    fn write(self, out: &mut [Input<'a>]) {
        if let Some(input) = self {
            input.write(out);
        }
    }
}

/// Past this many inputs, the code for a pair is not inlined. Subtrees of one type then share it,
/// which keeps compile time linear.
const INLINED: usize = 64;

/// Does `work` on `COUNT` inputs, in line if they are few.
macro_rules! on_pair {
    ($work:expr) => {
        if const { Self::COUNT > INLINED } { apart(|| $work) } else { $work }
    };
}

#[inline(never)]
fn apart<T>(work: impl FnOnce() -> T) -> T {
    work()
}

impl<'a, L: Inputs<'a>, R: Inputs<'a>> Inputs<'a> for (L, R) {
    const COUNT: usize = L::COUNT + R::COUNT;
    const FLOATS: bool = L::FLOATS && R::FLOATS;

    #[inline(always)]
    fn write_floats(self, out: &mut [f64]) -> bool {
        on_pair!(self.0.write_floats(out) & self.1.write_floats(&mut out[L::COUNT..]))
    }

    #[inline(always)]
    fn write_integers(self, out: &mut [i64]) -> bool {
        on_pair!(self.0.write_integers(out) & self.1.write_integers(&mut out[L::COUNT..]))
    }

    #[inline(always)]
    fn write(self, out: &mut [Input<'a>]) {
        on_pair!({
            self.0.write(out);
            self.1.write(&mut out[L::COUNT..]);
        });
    }

    #[inline(always)]
    fn are_finite(self) -> bool {
        on_pair!(self.0.are_finite() && self.1.are_finite())
    }

    #[inline(always)]
    fn write_balls(self, out: &mut [Ball<f64>]) {
        on_pair!({
            self.0.write_balls(out);
            self.1.write_balls(&mut out[L::COUNT..]);
        });
    }
}

//! Enclosures in floats, with an exponent of their own so that they never overflow.

use core::f64::consts::{FRAC_PI_2, PI};
use core::ops::{Add, Div, Mul, Sub};
use core::sync::atomic::{AtomicBool, AtomicU32, Ordering};

use num_traits::ToPrimitive;

use super::int::Int;
use super::poly::Poly;
use super::tower::{Tower, levels_in};
use crate::Sign;

/// Magnitudes within 2^±RANGE are held as they are, so their products are far from the ends of `f64`.
const RANGE: i64 = 480;
const LARGEST: f64 = f64::from_bits((1023 + RANGE as u64) << 52);

/// The value lies within (`mid` ± `radius`)·2^`exponent`.
///
/// The magnitude |`mid`| + `radius` is zero, or infinite if nothing is known, or within about
/// 2^±480. The exponent is 0 whenever that allows it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Approximation {
    pub mid: f64,
    pub radius: f64,
    pub exponent: i64,
}

impl Approximation {
    const UNKNOWN: Self = Self { mid: 0.0, radius: f64::INFINITY, exponent: 0 };

    const fn exact(mid: f64) -> Self {
        Self { mid, radius: 0.0, exponent: 0 }
    }

    /// The enclosure after an operation that rounded `mid` once and `radius` at most eight times.
    ///
    /// With u = 2⁻⁵³, the first is paid for by 2u·|mid| and the others by the factor 1 + 16u. Both
    /// leave u times the magnitude to spare, which is more than any underflow has lost.
    #[inline]
    fn rounded(mut mid: f64, mut radius: f64, mut exponent: i64) -> Self {
        let magnitude = mid.abs() + radius;
        if exponent != 0 || !(1.0 / LARGEST..LARGEST).contains(&magnitude) {
            if magnitude == 0.0 {
                return Self::exact(0.0);
            } else if !magnitude.is_finite() {
                return Self::UNKNOWN;
            }
            let scale = exponent + i64::from(libm::ilogb(magnitude));
            let target = if scale.abs() < RANGE { 0 } else { scale };
            (mid, radius) = (shifted(mid, exponent - target), shifted(radius, exponent - target));
            exponent = target;
        }
        Self {
            mid,
            radius: (radius + mid.abs() * f64::EPSILON) * (1.0 + 8.0 * f64::EPSILON),
            exponent,
        }
    }

    #[inline]
    pub(super) fn of(integer: &Int) -> Self {
        match integer {
            Int::Small(small) if small.unsigned_abs() <= 1 << 53 => Self::exact(*small as f64),
            Int::Small(small) => Self::rounded(*small as f64, 0.0, 0),
            Int::Big(big) => {
                // The shift drops less than 1.
                let dropped = big.bits() - 63;
                let leading = (&**big >> dropped).to_i64().expect("63 bits and a sign");
                Self::rounded(leading as f64, 1.0, dropped as i64)
            }
        }
    }

    /// 2·cos(`index`·π/2`order`), for an angle x below π/2.
    ///
    /// Twelve steps of Horner's rule on Taylor's series leave out less than 2⁻⁷⁰. The term in x^2k
    /// passes through at most 3k + 1 roundings, and its x^2k through 7k more, so the error is below
    /// u·Σ(10k + 1)·x^2k/(2k)! = u·(5x·sinh x + cosh x) < 21u, and 42u once doubled.
    fn cosine(index: u32, order: u32) -> Self {
        let angle = FRAC_PI_2 * (f64::from(index) / f64::from(order));
        let square = angle * angle;
        let step = |tail: f64, k: u32| 1.0 - square / f64::from(2 * k * (2 * k - 1)) * tail;
        Self { mid: 2.0 * (1..=12).rev().fold(1.0, step), radius: 32.0 * f64::EPSILON, exponent: 0 }
    }

    fn power_of_pi(exponent: u32) -> Self {
        let pi = Self::rounded(PI, 0.0, 0);
        (0..exponent.ilog2()).rev().fold(pi, |power, bit| match exponent >> bit & 1 {
            0 => power * power,
            _ => power * power * pi,
        })
    }

    /// The root of a value that is not negative: |√x − √m| = |x − m|/(√x + √m) ≤ radius/√m.
    #[inline]
    pub(super) fn sqrt(self) -> Self {
        let odd = if self.exponent & 1 == 1 { 2.0 } else { 1.0 };
        let (mid, radius, exponent) = (odd * self.mid, odd * self.radius, self.exponent >> 1);
        if mid > radius {
            let root = libm::sqrt(mid);
            Self::rounded(root, radius / root, exponent)
        } else {
            Self::rounded(0.0, libm::sqrt(mid.abs() + radius), exponent)
        }
    }

    /// The sign, if the enclosure excludes zero.
    #[inline]
    pub(super) fn sign(self) -> Option<Sign> {
        let sign = if self.mid > 0.0 { Sign::Positive } else { Sign::Negative };
        (self.mid.abs() > self.radius).then_some(sign)
    }

    /// A number `e` with 2^(e − 1) < |value| < 2^(e + 2), if the enclosure is narrow enough for one.
    pub(super) fn binary_exponent(self) -> Option<i64> {
        (self.mid.abs() > 2.0 * self.radius)
            .then(|| self.exponent + i64::from(libm::ilogb(self.mid)))
    }

    /// The integer that a narrow enclosure contains.
    pub(super) fn only_integer(self) -> Option<i64> {
        let nearest = libm::round(self.mid);
        let contained =
            self.exponent == 0 && self.radius < 0.25 && (self.mid - nearest).abs() <= self.radius;
        contained.then_some(nearest as i64)
    }
}

/// `value`·2^`shift`, which is exact unless it underflows.
fn shifted(value: f64, shift: i64) -> f64 {
    libm::scalbn(value, shift.clamp(-4096, 4096) as i32)
}

impl Add for Approximation {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        if self.exponent == other.exponent {
            return Self::rounded(self.mid + other.mid, self.radius + other.radius, self.exponent);
        }
        let (high, low) =
            if self.exponent > other.exponent { (self, other) } else { (other, self) };
        if high.mid == 0.0 && high.radius == 0.0 {
            return low;
        }
        // The least normal number covers what the two shifts lose to underflow.
        let shift = low.exponent - high.exponent;
        let radius = high.radius + shifted(low.radius, shift) + f64::MIN_POSITIVE;
        Self::rounded(high.mid + shifted(low.mid, shift), radius, high.exponent)
    }
}

impl Sub for Approximation {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(Self { mid: -other.mid, ..other })
    }
}

impl Mul for Approximation {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let radius = self.mid.abs() * other.radius + self.radius * (other.mid.abs() + other.radius);
        Self::rounded(self.mid * other.mid, radius, self.exponent + other.exponent)
    }
}

/// |x/y − m/n| ≤ (|x − m| + |m/n|·|y − n|)/|y|, and |y| is at least |n| less its radius.
impl Div for Approximation {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        if other.mid.abs() <= 2.0 * other.radius {
            return Self::UNKNOWN;
        }
        let (mid, least) = (self.mid / other.mid, other.mid.abs() - other.radius);
        let radius = self.radius / least + mid.abs() * (other.radius / least);
        Self::rounded(mid, radius, self.exponent - other.exponent)
    }
}

impl Tower {
    /// An enclosure of a sum over this tower.
    pub(super) fn approximate(&self, poly: &Poly) -> Approximation {
        let terms = poly.terms.iter().map(|term| {
            let (monomial, mut product) = (&term.monomial, Approximation::of(&term.coefficient));
            if !monomial.surd.is_one() {
                product = product * Approximation::of(&monomial.surd.radicand).sqrt();
            }
            if monomial.cos > 0 {
                product = product * Approximation::cosine(monomial.cos, poly.order);
            }
            if monomial.pi > 0 {
                product = product * Approximation::power_of_pi(monomial.pi);
            }
            let roots =
                levels_in(monomial.roots).map(|level| self.levels()[level as usize].approximation);
            roots.fold(product, Mul::mul)
        });
        let sum = terms.reduce(Add::add).unwrap_or(Approximation::exact(0.0));
        if poly.denominator.is_one() { sum } else { sum / Approximation::of(&poly.denominator) }
    }
}

/// An enclosure that is computed when it is first needed.
///
/// Threads that race all store the same bits, so no lock is needed. The words are of 32 bits
/// because small processors have no wider atomics.
#[derive(Debug, Default)]
pub(super) struct Cache {
    ready: AtomicBool,
    words: [[AtomicU32; 2]; 3],
}

impl Cache {
    #[inline]
    pub fn get_or(&self, compute: impl FnOnce() -> Approximation) -> Approximation {
        if self.ready.load(Ordering::Acquire) {
            let load = |half: &AtomicU32| u64::from(half.load(Ordering::Relaxed));
            let [mid, radius, exponent] =
                self.words.each_ref().map(|[high, low]| load(high) << 32 | load(low));
            return Approximation {
                mid: f64::from_bits(mid),
                radius: f64::from_bits(radius),
                exponent: exponent as i64,
            };
        }
        let value = compute();
        for ([high, low], bits) in self.words.iter().zip([
            value.mid.to_bits(),
            value.radius.to_bits(),
            value.exponent as u64,
        ]) {
            high.store((bits >> 32) as u32, Ordering::Relaxed);
            low.store(bits as u32, Ordering::Relaxed);
        }
        self.ready.store(true, Ordering::Release);
        value
    }
}

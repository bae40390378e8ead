//! [`Expansion`]: the kernel with storage of its own, and with its range checked.
//!
//! Every function is `#[inline]`, so that only a crate which uses it pays to compile it.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use num_bigint::BigInt;

use super::fixed_point::{FRACTION_BITS, cut, join, lowest_bit};
use crate::Sign;
use crate::number::kernel;

/// An exact sum of non-overlapping floats.
///
/// It holds any multiple of 2⁻¹⁰⁷⁴ that is less than 2¹⁰²⁴ in magnitude. `+`, `-` and `*` are exact,
/// with an `Expansion` or an `f64` on either side. Comparisons are by value, and never panic.
///
/// ```
/// use truesign::expansion::Expansion;
///
/// let x = Expansion::from(1e20) + 1.0;
/// assert_eq!(x.components(), [1.0, 1e20]);
/// assert_eq!((&x * &x - Expansion::from(1e20) * 1e20 - 2e20).estimate(), 1.0);
/// ```
///
/// # Panics
///
/// An operation panics if, and only if, its exact result is not such a number, or an `f64` operand
/// is NaN or infinite.
#[derive(Clone, Debug, Default)]
pub struct Expansion {
    /// Finite, and an expansion in the kernel's sense.
    components: Vec<f64>,
}

impl Expansion {
    /// The floats that sum to the value, least significant first.
    ///
    /// Each is finite, not zero, and smaller than the lowest set bit of the next. Zero has none.
    /// Equal values may have different components.
    #[must_use]
    #[inline]
    pub fn components(&self) -> &[f64] {
        &self.components
    }

    /// The exact sign.
    #[must_use]
    #[inline]
    pub fn sign(&self) -> Sign {
        kernel::sign(&self.components)
    }

    /// A finite float within one unit in its last place of the value, and with the same sign.
    #[must_use]
    #[inline]
    pub fn estimate(&self) -> f64 {
        self.compress().components.last().copied().unwrap_or(0.0)
    }

    /// The same value packed into few components, the last of which is its
    /// [`estimate`](Self::estimate).
    ///
    /// Arithmetic takes time for each component, and leaves many that hold only a few bits, so
    /// compress a value that will be used often.
    #[must_use = "this returns the compressed value and leaves the original as it is"]
    #[inline]
    pub fn compress(&self) -> Self {
        let mut components = self.components.clone();
        let len = kernel::compress(&mut components);
        components.truncate(len);
        Self::finite(components).unwrap_or_else(|| Self::from_units(&self.units()))
    }

    /// What the kernel wrote, unless it overflowed on the way.
    #[inline]
    fn finite(components: Vec<f64>) -> Option<Self> {
        let finite = components.iter().all(|component| component.is_finite());
        finite.then_some(Self { components })
    }

    #[track_caller]
    #[inline]
    fn from_units(units: &BigInt) -> Self {
        let Some(components) = cut(units) else {
            panic!("expansion overflow: the exact result is 2^1024 or more in magnitude");
        };
        Self { components }
    }

    #[inline]
    fn units(&self) -> BigInt {
        join(&self.components)
    }

    #[track_caller]
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        match Self::finite(merged(kernel::sum, &self.components, &other.components)) {
            Some(sum) => sum,
            None => Self::from_units(&(self.units() + other.units())),
        }
    }

    #[track_caller]
    #[inline]
    fn minus(&self, other: &Self) -> Self {
        self.plus(&-other)
    }

    #[track_caller]
    #[inline]
    fn times(&self, other: &Self) -> Self {
        let (e, f) = (self.components(), other.components());
        let (Some(&e_least), Some(&f_least)) = (e.first(), f.first()) else {
            return Self::default();
        };
        // Odd times odd is odd, so this is the product's own lowest bit: it never cancels.
        assert!(
            lowest_bit(e_least) + lowest_bit(f_least) >= -(FRACTION_BITS as i32),
            "expansion underflow: the exact product has a bit below 2^-1074"
        );

        // Each factor of the shorter adds at most two components for each of the longer.
        let mut total = vec![0.0; 2 * e.len() * f.len()];
        let mut scratch = vec![0.0; total.len() + 4 * e.len().max(f.len())];
        let len =
            kernel::product(e, f, &mut total, &mut scratch).expect("there is room for it all");
        match Self::finite(total[..len].to_vec()) {
            Some(product) => product,
            None => Self::from_units(&((self.units() * other.units()) >> FRACTION_BITS)),
        }
    }
}

/// The kernel's sum or difference of `e` and `f`, in a new vector.
#[inline]
fn merged(operation: fn(&[f64], &[f64], &mut [f64]) -> usize, e: &[f64], f: &[f64]) -> Vec<f64> {
    let mut components = vec![0.0; e.len() + f.len()];
    let len = operation(e, f, &mut components);
    components.truncate(len);
    components
}

/// # Panics
///
/// If the value is NaN or infinite.
impl From<f64> for Expansion {
    #[track_caller]
    #[inline]
    fn from(value: f64) -> Self {
        assert!(value.is_finite(), "an expansion cannot hold {value}");
        let components = Vec::from_iter((value != 0.0).then_some(value));
        Self { components }
    }
}

impl Neg for Expansion {
    type Output = Self;

    #[inline]
    fn neg(mut self) -> Self {
        for component in &mut self.components {
            *component = -*component;
        }
        self
    }
}

impl Neg for &Expansion {
    type Output = Expansion;

    #[inline]
    fn neg(self) -> Expansion {
        -self.clone()
    }
}

impl Ord for Expansion {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let difference = merged(kernel::difference, &self.components, &other.components);
        match Self::finite(difference) {
            Some(difference) => difference.sign().into(),
            None => self.units().cmp(&other.units()),
        }
    }
}

impl PartialOrd for Expansion {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Expansion {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Expansion {}

/// An operator for every pairing of `Expansion`, `&Expansion` and `f64`, and its assigning form.
macro_rules! operator {
    ($Op:ident::$op:ident, $OpAssign:ident::$op_assign:ident, $exact:ident) => {
        operator!(@pairs $Op::$op, |a, b| a.$exact(&b);
            Expansion, Expansion; Expansion, &Expansion;
            &Expansion, Expansion; &Expansion, &Expansion);
        operator!(@pairs $Op::$op, |a, b| a.$exact(&Expansion::from(b));
            Expansion, f64; &Expansion, f64);
        operator!(@pairs $Op::$op, |a, b| Expansion::from(a).$exact(&b);
            f64, Expansion; f64, &Expansion);
        operator!(@assign $op, $OpAssign::$op_assign; Expansion, &Expansion, f64);
    };
    (@pairs $Op:ident::$op:ident, |$a:ident, $b:ident| $result:expr; $($Left:ty, $Right:ty);*) => {$(
        impl $Op<$Right> for $Left {
            type Output = Expansion;

            #[track_caller]
            #[inline]
            fn $op(self, $b: $Right) -> Expansion {
                let $a = self;
                $result
            }
        }
    )*};
    (@assign $op:ident, $OpAssign:ident::$op_assign:ident; $($Right:ty),*) => {$(
        impl $OpAssign<$Right> for Expansion {
            #[track_caller]
            #[inline]
            fn $op_assign(&mut self, other: $Right) {
                *self = (&*self).$op(other);
            }
        }
    )*};
}

operator!(Add::add, AddAssign::add_assign, plus);
operator!(Sub::sub, SubAssign::sub_assign, minus);
operator!(Mul::mul, MulAssign::mul_assign, times);

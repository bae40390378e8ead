//! Stage 3, for inputs of any sizes: floats that carry their rounding errors.
//!
//! The error is about u² times the circuit's magnitude. The macro derives the factor from exactly
//! the operations below, so a change here needs one in its `analyse::two_term`.

use core::marker::PhantomData;

use super::circuit::{Facts, Polynomial, Ring};
use super::dyadic::Dyadic;
use super::float::{Float, power_of_two, scaled, top};
use crate::cpu::{InstructionSet, Parcel, Task};
use crate::expansion::kernel;

/// A way to find the rounding errors of sums and products.
pub trait ErrorFree: Copy {
    /// The format.
    type Float: Float;

    /// `a + b` as `(rounded, error)`.
    fn two_sum(a: Self::Float, b: Self::Float) -> (Self::Float, Self::Float);

    /// `a − b` as `(rounded, error)`.
    fn two_diff(a: Self::Float, b: Self::Float) -> (Self::Float, Self::Float);

    /// `a·b` as `(rounded, error)`.
    fn two_product(a: Self::Float, b: Self::Float) -> (Self::Float, Self::Float);

    /// `a·b + c`, with one rounding or two.
    fn mul_add(a: Self::Float, b: Self::Float, c: Self::Float) -> Self::Float;
}

/// `f64`, with or without a fused multiply-add.
#[derive(Clone, Copy)]
struct Hardware<const FMA: bool>;

impl<const FMA: bool> ErrorFree for Hardware<FMA> {
    type Float = f64;

    #[inline]
    fn two_sum(a: f64, b: f64) -> (f64, f64) {
        kernel::two_sum(a, b)
    }

    #[inline]
    fn two_diff(a: f64, b: f64) -> (f64, f64) {
        kernel::two_diff(a, b)
    }

    #[inline]
    fn two_product(a: f64, b: f64) -> (f64, f64) {
        kernel::two_product::<FMA>(a, b)
    }

    #[inline]
    fn mul_add(a: f64, b: f64, c: f64) -> f64 {
        if FMA { kernel::fma(a, b, c) } else { a * b + c }
    }
}

/// A value close to `high + low`.
#[derive(Clone, Copy)]
pub struct TwoTerm<E: ErrorFree> {
    /// The value in plain floats.
    pub high: E::Float,
    /// Nearly all of its error.
    pub low: E::Float,
    /// The value that the circuit would have if nothing but inputs cancelled.
    pub magnitude: E::Float,
}

impl<E: ErrorFree> TwoTerm<E> {
    /// An input.
    #[inline]
    pub fn exact(x: E::Float) -> Self {
        Self { high: x, low: E::Float::ZERO, magnitude: x.abs() }
    }
}

impl<E: ErrorFree> Ring for TwoTerm<E> {
    #[inline]
    fn integer(value: i32) -> Self {
        Self::exact(E::Float::integer(value))
    }

    #[inline]
    fn add(&self, other: &Self) -> Self {
        let (high, error) = E::two_sum(self.high, other.high);
        Self {
            high,
            low: self.low + other.low + error,
            magnitude: self.magnitude + other.magnitude,
        }
    }

    #[inline]
    fn sub(&self, other: &Self) -> Self {
        let (high, error) = E::two_diff(self.high, other.high);
        Self {
            high,
            low: self.low - other.low + error,
            magnitude: self.magnitude + other.magnitude,
        }
    }

    #[inline]
    fn mul(&self, other: &Self) -> Self {
        let (high, error) = E::two_product(self.high, other.high);
        let low = E::mul_add(self.high, other.low, E::mul_add(self.low, other.high, error));
        Self { high, low, magnitude: self.magnitude * other.magnitude }
    }

    #[inline]
    fn neg(&self) -> Self {
        Self { high: -self.high, low: -self.low, magnitude: self.magnitude }
    }

    #[inline]
    fn add_inputs(&self, other: &Self) -> Self {
        let (high, low) = E::two_sum(self.high, other.high);
        Self { high, low, magnitude: high.abs() }
    }

    #[inline]
    fn sub_inputs(&self, other: &Self) -> Self {
        let (high, low) = E::two_diff(self.high, other.high);
        Self { high, low, magnitude: high.abs() }
    }
}

/// Inputs at which a circuit neither overflows nor underflows, in two terms or in expansions.
pub struct InRange<const N: usize> {
    /// The inputs, times 2^`shift`.
    pub inputs: [f64; N],
    /// The power of two that brought them into range.
    pub shift: i32,
}

impl<const N: usize> InRange<N> {
    /// Scales finite inputs into range, unless their exponents are spread too wide.
    #[inline(always)]
    pub fn new(inputs: &[f64; N], facts: &Facts) -> Option<Self> {
        let mut inputs = *inputs;
        // Floats of these sizes are in range whatever their digits.
        let (low, high) = (power_of_two(facts.least_grain + 52), power_of_two(facts.greatest_top));
        let is_ordinary = |x: &f64| (x.abs() < high) & ((x.abs() >= low) | (*x == 0.0));
        let all_ordinary = inputs.iter().fold(true, |all, x| all & is_ordinary(x));
        let shift = if all_ordinary { 0 } else { bring_into_range(&mut inputs, facts)? };
        Some(Self { inputs, shift })
    }
}

fn bring_into_range(inputs: &mut [f64], facts: &Facts) -> Option<i32> {
    let grain = Dyadic::grain(inputs.iter().map(|&x| Dyadic::from_float(x)));
    let top = inputs.iter().fold(i32::MIN, |most, &x| most.max(top(x)));
    let (least, greatest) = (facts.least_grain - grain, facts.greatest_top - top);
    if least > greatest {
        return None;
    }
    let shift = 0.clamp(least, greatest);
    if shift != 0 {
        inputs.iter_mut().for_each(|x| *x = scaled(*x, shift));
    }
    Some(shift)
}

/// Whether the estimate from [`evaluate`] has the exact sign.
///
/// If the estimate is larger than the bound, it does. If not, the value is at most
/// three times the bound; so it is zero if the bound is, which finds the zeros of repeated and
/// axis-parallel points.
#[inline(always)]
pub fn is_certain(estimate: f64, bound: f64) -> bool {
    estimate.abs() > bound || bound == 0.0
}

/// Evaluates `P` in two terms, to an estimate and a bound.
#[inline(always)]
pub fn evaluate<P: Polynomial<N, D>, const N: usize, const D: usize>(
    instructions: InstructionSet,
    in_range: &InRange<N>,
    facts: &Facts,
) -> (f64, f64) {
    let run = |inputs: &_| instructions.run_scalar(Evaluation::<P, N, D>(inputs, PhantomData));
    let (estimate, magnitude) = Parcel::send(in_range.inputs, run);
    (estimate, facts.two_term_error * magnitude)
}

struct Evaluation<'a, P, const N: usize, const D: usize>(&'a Parcel<N>, PhantomData<P>);

impl<P: Polynomial<N, D>, const N: usize, const D: usize> Task for Evaluation<'_, P, N, D> {
    type Output = (f64, f64);

    #[inline(always)]
    fn run<const FMA: bool>(self) -> (f64, f64) {
        let value = P::value(&self.0.open(), |&x| TwoTerm::<Hardware<FMA>>::exact(x));
        (value.high + value.low, value.magnitude)
    }
}

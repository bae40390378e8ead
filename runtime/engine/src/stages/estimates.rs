//! The two-term stage of a construction: an estimate of each number that leaves it.

use core::marker::PhantomData;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use truesign_base::input::Input;
use truesign_base::rounding::Estimate;

use crate::contract::circuit::Construction;
use crate::contract::program::{FieldStep, Program};
use crate::cpu::Task;
use crate::number::dyadic::Dyadic;
use crate::number::error_free::{ErrorFree, Split};
use crate::number::float::{Float, power_of_two, scaled};
use crate::number::guarded::Guarded;
use crate::number::two_term::TwoTerm;

/// The evaluation of `C` by straight-line code, at the floats that `L` loads.
pub struct Evaluation<C, L, const N: usize, const K: usize>(pub L, pub PhantomData<C>);

impl<C: Construction<N, K>, L: FnOnce() -> [f64; N], const N: usize, const K: usize> Task
    for Evaluation<C, L, N, K>
{
    type Output = [Estimate; K];

    #[inline(always)]
    fn run<E: ErrorFree<Float = f64>>(self) -> [Estimate; K] {
        // Plain loops, because `array::map` might not be inlined into code that can use FMA.
        let mut inputs = [Guarded::<E, true>(TwoTerm::exact(0.0)); N];
        for (slot, input) in inputs.iter_mut().zip(&(self.0)()) {
            *slot = Guarded(TwoTerm::exact(*input));
        }
        let (values, mut estimates) = (C::evaluate(&inputs), [Estimate::UNKNOWN; K]);
        for index in 0..K {
            estimates[index] = estimate(values[index].0, C::ERRORS[index]);
        }
        estimates
    }
}

/// The estimate of one number by the interpreter, for inputs of any types. `error` is the macro's
/// factor for such inputs.
pub fn of_inputs(program: &Program<FieldStep>, error: f64, inputs: &[Input<'_>]) -> Estimate {
    estimate(program.run_on_stack(|index| two_terms(inputs[index])).0, error)
}

#[inline(always)]
fn estimate<E: ErrorFree<Float = f64>>(value: TwoTerm<E>, error: f64) -> Estimate {
    let TwoTerm { high, low, magnitude } = value;
    // The guard keeps the product normal. A magnitude of zero has met no guard, so nothing was lost.
    let guard = if magnitude == 0.0 { 0.0 } else { f64::GUARD };
    Estimate { high, low, error: error * (magnitude + guard) }
}

/// An input, with a second term of at most 8u times its magnitude, and an error of at most 16u² times
/// that. An irrational `Real` is left unknown.
fn two_terms(input: Input<'_>) -> Guarded<Split, false> {
    let dyadic = match input {
        Input::Float(x) => return Guarded(TwoTerm::exact(x)),
        // The macro's cosine has an absolute error too, which is far below u²·2⁻⁵⁰.
        Input::Cosine(x) => {
            return Guarded::new(x.enclosure.mid, x.low, x.enclosure.mid + power_of_two(-50));
        }
        Input::Integer(x) => Some(x),
        Input::Big(x) => leading_bits(x, &BigInt::from(1)),
        Input::Ratio(x) => leading_bits(x.numer(), x.denom()),
        Input::Real(x) => x.to_ratio().and_then(|(above, below)| leading_bits(&above, &below)),
    };
    let Some(Dyadic { negative, magnitude, exponent }) = dyadic else {
        return Guarded(TwoTerm::exact(f64::NAN));
    };
    let dropped = (u128::BITS - magnitude.leading_zeros()).saturating_sub(f64::MANTISSA_DIGITS);
    let leading = magnitude >> dropped << dropped;
    let sign = if negative { -1.0 } else { 1.0 };
    let [high, low] =
        [leading, magnitude - leading].map(|part| scaled(sign * part as f64, exponent));
    Guarded::new(high, low, if magnitude == 0 { 0.0 } else { high.abs() + f64::GUARD })
}

/// At least the first 120 bits of a fraction, unless it is far outside the range of floats or has
/// no value.
fn leading_bits(numerator: &BigInt, denominator: &BigInt) -> Option<Dyadic> {
    let (above, below) = (numerator.magnitude(), denominator.magnitude());
    let exponent = above.bits() as i64 - below.bits() as i64 - 121;
    if below.bits() == 0 || exponent.abs() > 2000 {
        return None;
    }
    let digits = match exponent < 0 {
        true => (above << exponent.unsigned_abs()) / below,
        false => (above >> exponent) / below,
    };
    let negative = numerator.is_negative() != denominator.is_negative();
    Some(Dyadic { negative, magnitude: digits.to_u128()?, exponent: exponent as i32 })
}

//! How generated code describes a circuit.

use super::program::{FieldStep, Program, Step};
use crate::number::arithmetic::{Field, Ring};
use crate::number::ball::Ball;
use crate::number::float::Float;
use crate::number::graded::Graded;

/// A homogeneous polynomial of degree `D` in `N` inputs, with small integer coefficients.
///
/// The macro brings every polynomial to this form. Any other constant becomes one more input, and
/// an input that is always 1 pads the terms of lower degree. So if all inputs are multiples of 2^g,
/// the value is a multiple of 2^(D·g); and scaling all inputs by a positive factor keeps its sign.
pub trait Polynomial<const N: usize, const D: usize> {
    /// The circuit as data, for the stages that all predicates share.
    const PROGRAM: Program<Step>;

    /// What the analysis proved, or `None` if the coefficients are too large for floats.
    const FACTS: Option<Facts> = None;

    /// The value in plain floats, and a bound on its error.
    ///
    /// If an input is not finite or a step overflows, the value is NaN or the bound is not finite.
    /// Otherwise the bound is a normal number.
    #[inline(always)]
    fn filter(_: &[f64; N]) -> (f64, f64) {
        (f64::NAN, f64::NAN)
    }

    /// The filter in three parts, for a sum: the value, a magnitude m and a positive constant c. The
    /// bound is at most c·(m + [`GUARD`](Float::GUARD)), but for two roundings. A sum multiplies only once,
    /// after its loop.
    #[inline(always)]
    fn term_filter(inputs: &[f64; N]) -> [f64; 3] {
        let (value, bound) = Self::filter(inputs);
        term_of_ball(Ball { mid: value, radius: bound })
    }

    /// True only if, at these finite inputs, every term has a factor that is zero.
    #[inline(always)]
    fn has_zero_factor<T: Truth>(_: &[f64; N]) -> T {
        T::FALSE
    }

    /// True only if these finite inputs repeat in a way that makes the terms cancel.
    #[inline(always)]
    fn has_repeat<T: Truth>(_: &[f64; N]) -> T {
        T::FALSE
    }

    /// How the inputs can be translated without changing the value. Empty if they cannot.
    const ORIGINS: Origins = &[];

    /// Whether the circuit is small enough to be worth compiling for the later stages too.
    const IS_UNROLLED: bool = false;

    /// The circuit as straight-line code, if it [is unrolled](Self::IS_UNROLLED).
    fn evaluate<G: Graded>(_: &[G::Of<1>; N]) -> G::Of<D> {
        unreachable!("a large circuit is interpreted")
    }

    /// The circuit's value at the `inputs`, each converted into an arithmetic; by straight-line code if
    /// there is some.
    #[inline(always)]
    fn value<T, R: Ring + Copy>(inputs: &[T; N], convert: impl Fn(&T) -> R) -> R {
        if const { Self::IS_UNROLLED } {
            let mut converted = [R::integer(0); N];
            for (slot, input) in converted.iter_mut().zip(inputs) {
                *slot = convert(input);
            }
            Self::evaluate::<R>(&converted)
        } else {
            Self::PROGRAM.run_on_stack(|index| convert(&inputs[index]))
        }
    }
}

/// A ball in the three parts of a [`term_filter`](Polynomial::term_filter). The quotient is exact, or
/// infinite.
#[inline(always)]
pub fn term_of_ball(ball: Ball<f64>) -> [f64; 3] {
    [ball.mid, ball.radius / f64::UNIT, f64::UNIT]
}

/// For each input, the index of the input to subtract from it, or `None` if it must stay as it is.
pub type Origins = &'static [Option<usize>];

/// A truth about finite floats, in some encoding. It may be false where it could be true, but never
/// the reverse.
pub trait Truth: Copy {
    /// False.
    const FALSE: Self;
    /// Whether `a` equals `b`.
    fn equal(a: f64, b: f64) -> Self;
    /// Whether both hold.
    fn both(self, other: Self) -> Self;
    /// Whether at least one holds.
    fn either(self, other: Self) -> Self;
    /// Whether to give up a test that cannot hold unless this does. It is never wrong to go on.
    fn rules_out(self) -> bool;
}

/// What the analysis proved about a [`Polynomial`].
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    /// Integer inputs up to 2^this in size overflow no column or limb in fixed point. Zero where
    /// that stage would not pay.
    pub fixed_bits: i32,
    /// The bits in a limb there.
    pub fixed_radix: u32,
    /// The error of the two-term value is at most this times its magnitude, even after the roundings
    /// of the test.
    pub two_term_error: f64,
    /// Nothing underflows if every input is a multiple of 2^this.
    pub least_grid_exponent: i32,
    /// Nothing overflows if every input is below 2^this.
    pub greatest_exponent: i32,
}

/// A circuit as the user wrote it, with more than `+ − ×`. Constants are inputs here too.
pub trait Formula<const N: usize> {
    /// The circuit as data.
    const PROGRAM: Program<FieldStep>;

    /// The circuit as straight-line code, unless it is large.
    #[inline]
    fn evaluate<F: Field>(inputs: &[F; N]) -> F {
        Self::PROGRAM.run(|index| inputs[index].clone())
    }
}

/// The `K` numbers that leave a construction together, as one circuit of `N` inputs.
pub trait Construction<const N: usize, const K: usize> {
    /// For each number, the factor of its two-term magnitude that bounds the error of its estimate.
    const ERRORS: [f64; K];

    /// The circuit as straight-line code.
    fn evaluate<F: Field + Copy>(inputs: &[F; N]) -> [F; K];
}

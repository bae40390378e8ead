//! How generated code describes a circuit, and the arithmetics that evaluate one.

use super::program::{FieldStep, Program, Step};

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

    /// Whether the circuit is small enough to be worth compiling for the later stages too.
    const IS_UNROLLED: bool = false;

    /// The circuit as straight-line code, if it [is unrolled](Self::IS_UNROLLED).
    fn evaluate<G: Graded>(_: &[G::Of<1>; N]) -> G::Of<D> {
        unreachable!("a large circuit is interpreted")
    }

    /// The circuit's value at the `inputs`, each `lift`ed into an arithmetic; by straight-line code if
    /// there is some.
    #[inline(always)]
    fn value<T, R: Ring + Copy>(inputs: &[T; N], lift: impl Fn(&T) -> R) -> R {
        if const { Self::IS_UNROLLED } {
            let mut lifted = [R::integer(0); N];
            for (slot, input) in lifted.iter_mut().zip(inputs) {
                *slot = lift(input);
            }
            Self::evaluate::<R>(&lifted)
        } else {
            Self::PROGRAM.run_on_stack(|index| lift(&inputs[index]))
        }
    }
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
    pub least_grain: i32,
    /// Nothing overflows if every input is below 2^this.
    pub greatest_top: i32,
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

/// An arithmetic with `+ − ×`.
pub trait Ring: Clone {
    /// A small integer.
    fn integer(value: i32) -> Self;
    /// `self + other`.
    fn add(&self, other: &Self) -> Self;
    /// `self · other`.
    fn mul(&self, other: &Self) -> Self;
    /// `−self`.
    fn neg(&self) -> Self;

    /// `self − other`.
    #[inline]
    fn sub(&self, other: &Self) -> Self {
        self.add(&other.neg())
    }

    /// The sum of two inputs, about which more may be known than about any other sum.
    #[inline]
    fn add_inputs(&self, other: &Self) -> Self {
        self.add(other)
    }

    /// The difference of two inputs.
    #[inline]
    fn sub_inputs(&self, other: &Self) -> Self {
        self.sub(other)
    }
}

/// An arithmetic for the whole language. An undefined result is a value that spreads, as NaN does.
pub trait Field: Ring {
    /// `self / divisor`.
    fn div(&self, divisor: &Self) -> Self;
    /// `√self`.
    fn sqrt(&self) -> Self;
    /// `|self|`.
    fn abs(&self) -> Self;
    /// The larger of the two.
    fn max(&self, other: &Self) -> Self;
    /// `yes` if `self`, an input that is 0 or 1, is 1, and otherwise `no`. The other may be undefined.
    fn select(&self, yes: &Self, no: &Self) -> Self;
}

/// An arithmetic with `+ − ×` in which the type of a value may depend on its degree.
pub trait Graded {
    /// A value of degree `K`.
    type Of<const K: usize>: Copy;

    /// The sum of two inputs.
    fn add_inputs(a: Self::Of<1>, b: Self::Of<1>) -> Self::Of<1>;
    /// The difference of two inputs.
    fn sub_inputs(a: Self::Of<1>, b: Self::Of<1>) -> Self::Of<1>;
    /// `a + b`.
    fn add<const K: usize>(a: Self::Of<K>, b: Self::Of<K>) -> Self::Of<K>;
    /// `a − b`.
    fn sub<const K: usize>(a: Self::Of<K>, b: Self::Of<K>) -> Self::Of<K>;
    /// `−a`.
    fn neg<const K: usize>(a: Self::Of<K>) -> Self::Of<K>;
    /// `factor · a`, for a positive factor.
    fn scale<const K: usize>(a: Self::Of<K>, factor: i32) -> Self::Of<K>;
    /// `a · b`, where `K` is `I + J`.
    fn mul<const I: usize, const J: usize, const K: usize>(
        a: Self::Of<I>,
        b: Self::Of<J>,
    ) -> Self::Of<K>;
}

impl<R: Ring + Copy> Graded for R {
    type Of<const K: usize> = R;

    #[inline]
    fn add_inputs(a: R, b: R) -> R {
        a.add_inputs(&b)
    }

    #[inline]
    fn sub_inputs(a: R, b: R) -> R {
        a.sub_inputs(&b)
    }

    #[inline]
    fn add<const K: usize>(a: R, b: R) -> R {
        a.add(&b)
    }

    #[inline]
    fn sub<const K: usize>(a: R, b: R) -> R {
        a.sub(&b)
    }

    #[inline]
    fn neg<const K: usize>(a: R) -> R {
        a.neg()
    }

    #[inline]
    fn scale<const K: usize>(a: R, factor: i32) -> R {
        a.mul(&R::integer(factor))
    }

    #[inline]
    fn mul<const I: usize, const J: usize, const K: usize>(a: R, b: R) -> R {
        a.mul(&b)
    }
}

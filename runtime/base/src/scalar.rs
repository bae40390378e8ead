//! The number types that a predicate accepts.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::Sign;
use crate::input::Input;
use crate::inputs::Inputs;

/// A type whose exact value a predicate can read.
///
/// These are `f64`, `f32`, every primitive integer, [`BigInt`], [`BigRational`], `Real`, and
/// references to them. The trait is sealed.
///
/// ```
/// use truesign::{Scalar, Sign, robust_predicate};
///
/// #[robust_predicate]
/// fn turn<T: Scalar>(u: [T; 2], v: [T; 2]) -> Sign {
///     u[0] * v[1] - u[1] * v[0]
/// }
///
/// assert_eq!(turn([u128::MAX, u128::MAX - 1], [u128::MAX - 1, u128::MAX - 2]), Sign::Negative);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a number that a predicate can read exactly",
    label = "used as a number here",
    note = "a number is a float, an integer, a `BigInt`, a `BigRational` or a `Real`, or has the bound \
            `Scalar`, `Float` or `Copy + Into<f64>`; for a generic `T` with none of these, add the option \
            `numbers(T)`; take a point's components, as in `p.x` or `p[0]`"
)]
pub trait Scalar: Sealed + PartialOrd {}

/// How the stages get at a [`Scalar`]. Only the crates of truesign implement it.
pub trait Sealed {
    /// What the stages are handed: the value itself, if it is small.
    #[doc(hidden)]
    type Held<'a>: Inputs<'a>
    where
        Self: 'a;

    /// Whether it is a `BigRational`.
    #[doc(hidden)]
    const IS_FRACTION: bool = false;

    /// Takes hold of the value, without rounding it.
    #[doc(hidden)]
    fn __hold(&self) -> Self::Held<'_>;
}

/// Reads an input of a predicate.
#[inline(always)]
pub fn read<T: Scalar>(input: &T) -> T::Held<'_> {
    input.__hold()
}

macro_rules! scalars {
    ($(|$value:ident: $($scalar:ty),+| -> $held:ty $hold:block)+) => {$($(
        impl Scalar for $scalar {}

        impl Sealed for $scalar {
            type Held<'a> = $held;

            #[inline(always)]
            fn __hold(&self) -> Self::Held<'_> {
                let $value = self;
                $hold
            }
        }
    )+)+};
}

scalars! {
|x: f64| -> f64 { *x }
|x: f32, i8, i16, i32, u8, u16, u32| -> f64 { f64::from(*x) }
|x: i64, isize| -> i64 { *x as _ }
|x: u64, usize| -> u64 { *x as _ }
|x: i128| -> i128 { *x }
|x: u128| -> u128 { *x }
|x: BigInt| -> Input<'a> { Input::Big(x) }
}

impl Scalar for BigRational {}

impl Sealed for BigRational {
    type Held<'a> = Input<'a>;

    const IS_FRACTION: bool = true;

    #[inline(always)]
    fn __hold(&self) -> Input<'_> {
        Input::Ratio(self)
    }
}

const _: () = assert!(usize::BITS <= 64, "`usize` is read as a `u64`");

macro_rules! references {
    ($($reference:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Scalar> Scalar for $reference {}

        impl<T: Scalar> Sealed for $reference {
            type Held<'a>
                = T::Held<'a>
            where
                Self: 'a;

            const IS_FRACTION: bool = T::IS_FRACTION;

            #[inline(always)]
            fn __hold(&self) -> Self::Held<'_> {
                T::__hold(self)
            }
        }
    )+};
}

references!(&T, &mut T);

impl Sign {
    /// The exact sign of `number`. Both zeros are [`Sign::Zero`].
    ///
    /// Inside a predicate the argument may be any formula, and is not rounded.
    ///
    /// # Panics
    ///
    /// If `number` is NaN.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn of(number: impl Scalar) -> Self {
        let [input] = read(&number).to_array();
        match input.sign() {
            Some(sign) => sign,
            None => panic!("`Sign::of` is undefined: NaN has no sign"),
        }
    }
}

//! Arithmetic on values that come from outside a predicate, such as `xs.len() - 1`.
//!
//! The macro cannot see their types, so it cannot put them in the circuit: they may be signs. It
//! writes each operation twice, as an [`Operation`] on [`Whole`] numbers and with Rust's own operator.
//! The first is taken for integers, so they never overflow, and the second for other types.

use core::cmp::Ordering;
use core::time::Duration;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use truesign_base::exact_real::ExactReal;
use truesign_base::input::Input;
use truesign_base::inputs::Inputs;
use truesign_base::scalar::Sealed;

use super::integer::{div, rem};
use super::probe::Probe;
use crate::{Scalar, Sign};

/// The most bits that a power may have.
const POWER_BITS: u64 = 1 << 21;

/// An integer of any size.
#[derive(Clone, PartialEq, Eq)]
pub enum Whole {
    /// One that is an `i128`.
    Small(i128),
    /// Any other.
    Big(BigInt),
}

impl Whole {
    fn big(&self) -> BigInt {
        match self {
            Self::Small(small) => (*small).into(),
            Self::Big(big) => big.clone(),
        }
    }

    fn of(big: BigInt) -> Self {
        big.to_i128().map_or(Self::Big(big), Self::Small)
    }

    /// The value of a formula in casts of truths and signs.
    ///
    /// # Panics
    ///
    /// If it is no `i128`.
    #[inline(always)]
    #[track_caller]
    pub fn small(self) -> i128 {
        match self {
            Self::Small(small) => small,
            big => overflow(&big, "i128"),
        }
    }

    /// The order of two operands, if both are integers.
    #[inline(always)]
    pub fn order(left: Option<Self>, right: Option<Self>) -> Option<Ordering> {
        left?.partial_cmp(&right?)
    }
}

impl PartialOrd for Whole {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            _ => self.big().cmp(&other.big()),
        })
    }
}

impl Scalar for Whole {}

impl Sealed for Whole {
    type Held<'a> = &'a Self;

    #[inline(always)]
    fn __hold(&self) -> &Self {
        self
    }
}

impl<'a> Inputs<'a> for &'a Whole {
    const COUNT: usize = 1;
    const FLOATS: bool = false;

    #[inline(always)]
    fn write_floats(self, out: &mut [f64]) -> bool {
        matches!(self, Whole::Small(small) if small.write_floats(out))
    }

    #[inline(always)]
    fn write_integers(self, out: &mut [i64]) -> bool {
        matches!(self, Whole::Small(small) if small.write_integers(out))
    }

    #[inline(always)]
    fn write(self, out: &mut [Input<'a>]) {
        match self {
            Whole::Small(small) => small.write(out),
            Whole::Big(big) => out[0] = Input::Big(big),
        }
    }
}

/// An operator or method of Rust's integers. Division truncates, as theirs does.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "each has the name of its operator or method")]
pub enum Operation {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Min,
    Max,
    Pow,
    /// The absolute value of the left operand.
    Abs,
}

impl Operation {
    /// The result, if both operands are integers.
    ///
    /// # Panics
    ///
    /// On division by zero, and for a power of more than two million bits.
    #[inline(always)]
    #[track_caller]
    pub fn on(self, left: Option<Whole>, right: Option<Whole>) -> Option<Whole> {
        let (left, right) = (left?, right?);
        if let (&Whole::Small(a), &Whole::Small(b)) = (&left, &right) {
            if let Some(small) = self.on_small(a, b) {
                return Some(Whole::Small(small));
            }
        }
        Some(self.on_big(left, right))
    }

    #[inline(always)]
    fn on_small(self, a: i128, b: i128) -> Option<i128> {
        match self {
            Self::Add => a.checked_add(b),
            Self::Sub => a.checked_sub(b),
            Self::Mul => a.checked_mul(b),
            Self::Div if b > 0 => Some(div(a, b)),
            Self::Rem if b > 0 => Some(rem(a, b)),
            Self::Div => a.checked_div(b),
            Self::Rem => a.checked_rem(b),
            Self::Min => Some(a.min(b)),
            Self::Max => Some(a.max(b)),
            Self::Pow => a.checked_pow(b.try_into().ok()?),
            Self::Abs => a.checked_abs(),
        }
    }

    #[cold]
    #[track_caller]
    fn on_big(self, left: Whole, right: Whole) -> Whole {
        let (a, b) = (left.big(), right.big());
        Whole::of(match self {
            Self::Add => a + b,
            Self::Sub => a - b,
            Self::Mul => a * b,
            Self::Div => a / b,
            Self::Rem => a % b,
            Self::Min => a.min(b),
            Self::Max => a.max(b),
            Self::Abs => a.abs(),
            Self::Pow => match b.to_u32() {
                Some(b) if a.bits().saturating_mul(b.into()) <= POWER_BITS => a.pow(b),
                _ => panic!("the exponent {b} is out of range for an exact power"),
            },
        })
    }
}

/// The result of an operation, which for an integer type `T` may lie outside its range.
#[derive(Clone)]
pub enum Unbounded<T> {
    /// The result is a `T`.
    Fits(T),
    /// It is an integer that is not.
    Beyond(Whole),
}

impl<T> Unbounded<T> {
    /// The result as Rust code needs it.
    ///
    /// # Panics
    ///
    /// If it does not fit, as Rust's own operator does in a debug build.
    #[inline(always)]
    #[track_caller]
    pub fn fitted(&self) -> T
    where
        T: Clone,
    {
        match self {
            Self::Fits(value) => value.clone(),
            Self::Beyond(whole) => overflow(whole, core::any::type_name::<T>()),
        }
    }

    /// The result if it does not fit.
    #[inline(always)]
    pub fn excess(&self) -> Option<Whole> {
        if let Self::Beyond(whole) = self { Some(whole.clone()) } else { None }
    }

    /// The result, which must be an integer.
    #[inline(always)]
    pub fn integer(&self) -> Whole
    where
        T: Integer,
    {
        match self {
            Self::Fits(value) => value.whole(),
            Self::Beyond(whole) => whole.clone(),
        }
    }
}

#[cold]
#[track_caller]
fn overflow(whole: &Whole, type_name: &str) -> ! {
    panic!("the integer {} does not fit `{type_name}`", whole.big())
}

/// A primitive or big integer, or a reference to one.
#[diagnostic::on_unimplemented(
    message = "this `{Self}` was computed outside the predicate, and may have been rounded",
    label = "only an integer from outside can be used as a number",
    note = "write its formula in the predicate, or accept its rounding with `given!(..)`"
)]
pub trait Integer: Sized {
    /// The value.
    fn whole(&self) -> Whole;

    /// The integer of this type that has the value.
    fn of(_: &Whole) -> Option<Self> {
        None
    }
}

macro_rules! integers {
    ($($integer:ty)+) => {$(
        #[diagnostic::do_not_recommend]
        impl Integer for $integer {
            #[inline(always)]
            fn whole(&self) -> Whole {
                self.to_i128().map_or_else(|| Whole::Big((*self).into()), Whole::Small)
            }

            #[inline(always)]
            fn of(whole: &Whole) -> Option<Self> {
                match whole {
                    Whole::Small(small) => num_traits::cast(*small),
                    Whole::Big(big) => big.try_into().ok(),
                }
            }
        }
    )+};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

#[diagnostic::do_not_recommend]
impl Integer for BigInt {
    fn whole(&self) -> Whole {
        Whole::of(self.clone())
    }

    fn of(whole: &Whole) -> Option<Self> {
        Some(whole.big())
    }
}

#[diagnostic::do_not_recommend]
impl<T: Integer> Integer for &T {
    #[inline(always)]
    fn whole(&self) -> Whole {
        T::whole(self)
    }
}

/// `value`, which must be an integer.
#[inline(always)]
pub fn whole<T: Integer>(value: T) -> T {
    value
}

impl<T: Integer> Probe<T> {
    /// The value of an integer.
    #[inline(always)]
    pub fn whole(&self, value: &T) -> Option<Whole> {
        Some(value.whole())
    }

    /// The `exact` result if the operands were integers too, and else that of Rust's `own` operator.
    #[inline(always)]
    pub fn result(&self, exact: Option<Whole>, own: impl FnOnce() -> T) -> Unbounded<T> {
        match exact {
            Some(whole) => T::of(&whole).map_or(Unbounded::Beyond(whole), Unbounded::Fits),
            None => Unbounded::Fits(own()),
        }
    }
}

impl<T: Integer> Probe<Unbounded<T>, 1> {
    /// The value of an integer result.
    #[inline(always)]
    pub fn whole(&self, value: &Unbounded<T>) -> Option<Whole> {
        Some(value.integer())
    }
}

impl<T: ?Sized> Probe<T, 2> {
    /// It is no integer.
    #[inline(always)]
    pub fn whole(&self, _: &T) -> Option<Whole> {
        None
    }
}

impl<T> Probe<T, 2> {
    /// The result of Rust's `own` operator.
    #[inline(always)]
    pub fn result(&self, _: Option<Whole>, own: impl FnOnce() -> T) -> Unbounded<T> {
        Unbounded::Fits(own())
    }
}

/// A type whose arithmetic is known not to round. `Kind` only keeps the impls apart.
#[diagnostic::on_unimplemented(
    message = "this `{Self}` was computed outside the predicate, and arithmetic on it may round",
    label = "only integers, big numbers and signs from outside take `+ - * / %`",
    note = "compute with the numbers that it was made from, or accept its rounding with `given!(..)`"
)]
pub trait Operand<Kind> {}

macro_rules! operands {
    ($($kind:literal: [$($generics:tt)*] $operand:ty;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Operand<[(); $kind]> for $operand {}
    )+};
}

operands! {
    0: [T: Integer] T;
    1: [R: ExactReal] R;
    2: [R: ExactReal] &R;

    3: [] BigRational;
    3: [] &BigRational;
    3: [] Sign;
    3: [] Duration;
}

impl<T: Eq + ?Sized> Probe<T> {
    /// Compiles only if arithmetic on the type is exact.
    #[inline(always)]
    pub fn is_operand<Kind>(&self)
    where
        T: Operand<Kind>,
    {
    }
}

impl<T: ?Sized> Probe<T, 1> {
    /// It is not `Eq`, which another check reports.
    #[inline(always)]
    pub fn is_operand(&self) {}
}

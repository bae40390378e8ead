//! An input of a generic type whose bounds give no exact way to read it, as under `numbers(T)`.
//!
//! The type is compared with each that can be read. All of that is constant once the function has been
//! instantiated, so the optimiser leaves only the read itself.

use core::any::{TypeId, type_name};
use core::mem::needs_drop;

use num_bigint::BigInt;
use num_rational::BigRational;
use truesign_base::input::Input;
use truesign_base::inputs::Inputs;
use truesign_base::scalar::read;

/// A number in the form in which `Scalar` hands it to the stages.
#[derive(Clone, Copy)]
pub enum Identified<'a> {
    Float(f64),
    Signed(i64),
    Unsigned(u64),
    WideSigned(i128),
    WideUnsigned(u128),
    Big(Input<'a>),
}

/// `value`, if its type is `U`.
#[inline(always)]
#[allow(unsafe_code)]
fn downcast<T, U: 'static>(value: &T) -> Option<&U> {
    // SAFETY: Equal ids mean that the two types differ at most in their lifetimes, and this function is
    // private to `identify`, whose types have none.
    (typeid::of::<T>() == TypeId::of::<U>()).then(|| unsafe { &*core::ptr::from_ref(value).cast() })
}

const fn have_one_layout<T, U>() -> bool {
    size_of::<T>() == size_of::<U>()
        && align_of::<T>() == align_of::<U>()
        && needs_drop::<T>() == needs_drop::<U>()
}

macro_rules! identify {
    ($($Form:ident: $($ty:ty),+;)+) => {
        /// Reads a number. Types cannot be compared at compile time, so the build fails only if no number
        /// has the layout of `T`.
        ///
        /// # Panics
        ///
        /// If `T` only has the layout of a number.
        #[inline(always)]
        #[track_caller]
        pub fn identify<T>(value: &T) -> Identified<'_> {
            const {
                assert!(
                    $($(have_one_layout::<T, $ty>())||+)||+,
                    "a type that `numbers(..)` lists must be a primitive number, a `BigInt` or a \
                     `BigRational`: for another, give it the bound `Scalar`, `Float` or `Copy + Into<f64>`",
                );
            }
            $($(if let Some(number) = downcast::<T, $ty>(value) {
                return Identified::$Form(read(number));
            })+)+
            unknown(type_name::<T>())
        }
    };
}

identify! {
    Float: f64, f32, i8, i16, i32, u8, u16, u32;
    Signed: i64, isize;
    Unsigned: u64, usize;
    WideSigned: i128;
    WideUnsigned: u128;
    Big: BigInt, BigRational;
}

#[cold]
#[inline(never)]
#[track_caller]
fn unknown(name: &str) -> ! {
    panic!(
        "a type that `numbers(..)` lists must be a primitive number, a `BigInt` or a `BigRational`, and \
         `{name}` is not: give it the bound `Scalar`, `Float` or `Copy + Into<f64>`"
    )
}

/// Calls a method of [`Inputs`] on the number, whatever its form.
macro_rules! forward {
    ($number:ident.$method:ident($out:ident)) => {
        match $number {
            Self::Float(x) => x.$method($out),
            Self::Signed(x) => x.$method($out),
            Self::Unsigned(x) => x.$method($out),
            Self::WideSigned(x) => x.$method($out),
            Self::WideUnsigned(x) => x.$method($out),
            Self::Big(x) => x.$method($out),
        }
    };
}

impl<'a> Inputs<'a> for Identified<'a> {
    const COUNT: usize = 1;
    const FLOATS: bool = false;
    const LIKELY_FLOATS: bool = true;

    #[inline(always)]
    fn write_floats(self, out: &mut [f64]) -> bool {
        forward!(self.write_floats(out))
    }

    #[inline(always)]
    fn write_integers(self, out: &mut [i64]) -> bool {
        forward!(self.write_integers(out))
    }

    #[inline(always)]
    fn write(self, out: &mut [Input<'a>]) {
        forward!(self.write(out));
    }
}

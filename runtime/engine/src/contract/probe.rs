//! Choosing code by a type that the macro cannot see.
//!
//! Generated code calls a method on a [`Probe`] of level 0. Each level has that method only under
//! some bound, and dereferences to the next level. So the compiler takes the first level whose bound
//! holds. In generic code, that is the first whose bound follows from the declared ones.

use core::marker::PhantomData;
use core::ops::Deref;

/// Stands for the type `T`.
pub struct Probe<T: ?Sized, const LEVEL: usize = 0>(PhantomData<T>);

impl<T: ?Sized, const LEVEL: usize> Probe<T, LEVEL> {
    pub(super) const NEW: Self = Self(PhantomData);
}

/// The probe for the type of a value.
#[inline(always)]
pub fn probe<T: ?Sized>(_: &T) -> Probe<T> {
    Probe::NEW
}

/// The probe for the type that a closure returns.
#[inline(always)]
pub fn probe_result<T>(_: &impl FnOnce() -> T) -> Probe<T> {
    Probe::NEW
}

macro_rules! levels {
    ($($level:literal)+) => {$(
        impl<T: ?Sized> Deref for Probe<T, $level> {
            type Target = Probe<T, { $level + 1 }>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &Probe(PhantomData)
            }
        }
    )+};
}

levels!(0 1 2 3 4);

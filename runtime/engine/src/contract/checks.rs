//! What the macro assumes about types that it cannot see, as bounds for the compiler to check.

use core::ops::Add;

use super::probe::Probe;
use crate::Scalar;

/// A value from outside a predicate that cannot be a rounded number: floats are not `Eq`.
#[diagnostic::on_unimplemented(
    message = "this `{Self}` was computed outside the predicate, and may have been rounded",
    label = "the result of an outside call must be `Eq`, which floats are not",
    note = "inline it, as a nested `fn` or with `#[robust_predicate(helpers)]` on a block that has both \
            functions; for a method of a vector, add the option `vectors(x, y)` or `vectors(x, y, z)`; \
            for another name of a built-in method, the option `aliases`; or accept its rounding with `given!(..)`"
)]
pub trait Unrounded<Unnamed> {}

#[diagnostic::do_not_recommend]
impl<T: Eq + ?Sized, Unnamed> Unrounded<Unnamed> for T {}

/// Compiles only if the value cannot be a rounded number. The second argument is [`outside`].
#[inline(always)]
pub fn unrounded<T: Unrounded<Unnamed> + ?Sized, Unnamed>(_: &T, _: Unnamed) {}

/// Has a type without a name. The compiler cannot spell a bound that mentions it, and so does not
/// suggest adding one on a private trait.
pub fn outside() {}

/// The result of an outside call as that of a predicate that returns `T`.
#[diagnostic::on_unimplemented(
    message = "this `{Self}` was computed outside the predicate, and may have been rounded",
    label = "the result of an outside call is never a number",
    note = "inline it, as a nested `fn` or with `#[robust_predicate(helpers)]` on a block that has both \
            functions; for a method of a vector, add the option `vectors(x, y)` or `vectors(x, y, z)`; \
            for another name of a built-in method, the option `aliases`; or accept its rounding with `given!(..)`"
)]
pub trait Decided<T> {
    /// The same value.
    fn decided(self) -> T;
}

#[diagnostic::do_not_recommend]
impl<T> Decided<T> for T {
    #[inline(always)]
    fn decided(self) -> T {
        self
    }
}

/// `value`, which must be a `T` already.
#[inline(always)]
pub fn decided<T>(value: impl Decided<T>) -> T {
    value.decided()
}

/// A conversion that keeps every value.
#[diagnostic::on_unimplemented(
    message = "a cast from `{Self}` to `{T}` may lose part of the value",
    label = "inexact cast",
    note = "inside a predicate, numbers of any types mix exactly: drop the cast"
)]
pub trait Widens<T> {
    /// The same value.
    fn widen(self) -> T;
}

#[diagnostic::do_not_recommend]
impl<S, T: From<S>> Widens<T> for S {
    #[inline(always)]
    fn widen(self) -> T {
        T::from(self)
    }
}

/// `value as T`, where that is exact.
#[inline(always)]
pub fn widen<T>(value: impl Widens<T>) -> T {
    value.widen()
}

/// `value`, which must be a number.
#[inline(always)]
pub fn number<T: Scalar>(value: T) -> T {
    value
}

/// Keeps an import in use when the macro has inlined away the only mention of it.
#[inline(always)]
pub fn mention<T: ?Sized>() {}

/// Does nothing. Naming it is the only way for a macro to raise a warning.
#[deprecated = "this depends on an infinite constant, and is undefined whenever it runs: \
                start from the first candidate, or from a finite bound such as `f64::MAX`"]
#[inline(always)]
pub fn always_undefined() {}

/// A type that holds counts.
#[diagnostic::on_unimplemented(
    message = "a number that branches computed cannot leave the predicate as `{Self}`",
    label = "only a count can, as an integer",
    note = "compare it, or mark the function `#[robust_construction]`, which rounds each result once"
)]
pub trait Count: TryFrom<i128> {}

#[diagnostic::do_not_recommend]
impl<T: TryFrom<i128>> Count for T {}

/// A count that a predicate returns or passes on, in the integer type that is wanted there.
///
/// # Panics
///
/// If it does not fit.
#[inline]
#[track_caller]
pub fn count<T: Count>(value: i128) -> T {
    match T::try_from(value) {
        Ok(value) => value,
        Err(_) => panic!("the count {value} does not fit its type"),
    }
}

/// `value`, in the type that the source wrote for it.
#[inline(always)]
pub fn typed<T>(value: T) -> T {
    value
}

/// Compiles only if the second value has the type of the first, or dereferences to it.
#[inline(always)]
pub fn like<'a, T: ?Sized>(_: &T, other: &'a T) -> &'a T {
    other
}

/// No type has this trait. It gives the error for a formula that was evaluated outside.
#[diagnostic::on_unimplemented(
    message = "this `{Self}` was computed outside the predicate, and may have overflowed or rounded",
    label = "not exact",
    note = "inline it, as a nested `fn` or with `#[robust_predicate(helpers)]` on a block that has both \
            functions; for a method of a vector, add the option `vectors(x, y)` or `vectors(x, y, z)`; \
            for another name of a built-in method, the option `aliases`; or accept it as it is with `given!(..)`"
)]
pub trait Evaluated {}

impl<T: Scalar + Eq> Probe<T> {
    /// An exact number is no rounded root or angle, so its method only has the name of one.
    #[inline(always)]
    pub fn is_not_rounded(&self) {}
}

impl<T: Add + Eq> Probe<T, 1> {
    /// Never compiles. What has `+` is a number or a vector, even though it is `Eq`.
    pub fn is_not_rounded(&self)
    where
        T: Evaluated,
    {
    }

    /// Never compiles, for the same reason.
    pub fn is_no_number(&self)
    where
        T: Evaluated,
    {
    }
}

impl<T: ?Sized> Probe<T, 2> {
    /// It has no arithmetic, or is not `Eq`, which [`unrounded`] reports.
    #[inline(always)]
    pub fn is_not_rounded(&self) {}

    /// Likewise.
    #[inline(always)]
    pub fn is_no_number(&self) {}
}

impl<T: Scalar + num_integer::Integer> Probe<T> {
    /// Never compiles.
    pub fn is_no_integer(&self)
    where
        T: Divisible,
    {
    }
}

impl<T: ?Sized> Probe<T, 1> {
    /// Rust would not truncate its quotients.
    #[inline(always)]
    pub fn is_no_integer(&self) {}
}

/// No type has this trait. It gives the error for a quotient that has two possible meanings.
#[diagnostic::on_unimplemented(
    message = "it is not clear whether dividing with this `{Self}` from outside should truncate",
    label = "an integer from outside, in a quotient with an input",
    note = "for the exact quotient, write `given!(..)` around the call; for Rust's own, write it \
            around the whole quotient"
)]
pub trait Divisible {}

/// An integer type that inference must have found, since it is not the default.
#[diagnostic::on_unimplemented(
    message = "the bits of this constant depend on its type, which the macro cannot see",
    label = "a constant without a written type",
    note = "write the type where it is declared, as in `let mask: u8 = 1;`"
)]
pub trait Inferred {}

macro_rules! inferred {
    ($($integer:ty)+) => {$(
        #[diagnostic::do_not_recommend]
        impl Inferred for $integer {}
    )+};
}

inferred!(i8 i16 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// `value`, which must not have fallen back to `i32`.
#[inline(always)]
pub fn inferred<T: Inferred>(value: T) -> T {
    value
}

/// In a copy of the source's scopes, the declaration that the macro took a name to mean.
pub struct Meant;

/// Any other declaration of that name.
pub struct Hidden;

/// Only [`Meant`] has this trait.
#[diagnostic::on_unimplemented(
    message = "the macro cannot see which declaration this name means",
    label = "macros have declared several things of this name",
    note = "rename one of them"
)]
pub trait Resolved {}

#[diagnostic::do_not_recommend]
impl Resolved for Meant {}

/// Compiles only if a name means what the macro took it to mean.
#[inline(always)]
pub fn resolved(_: impl Resolved) {}

//! What the macro assumes about types that it cannot see, as bounds for the compiler to check.

use crate::Scalar;

/// A value from outside a predicate that cannot be a rounded number: floats are not `Eq`.
#[diagnostic::on_unimplemented(
    message = "this `{Self}` was computed outside the predicate, and may have been rounded",
    label = "the result of an outside call must be `Eq`, which floats are not",
    note = "write the formula in the predicate or in a nested `fn`; for a length, compare \
            squares or write `(v.x * v.x + v.y * v.y).sqrt()`"
)]
pub trait Unrounded {}

#[diagnostic::do_not_recommend]
impl<T: Eq + ?Sized> Unrounded for T {}

/// Compiles only if the value cannot be a rounded number.
#[inline(always)]
pub fn unrounded<T: Unrounded + ?Sized>(_: &T) {}

/// The result of an outside call as that of a predicate that returns `T`.
#[diagnostic::on_unimplemented(
    message = "this `{Self}` was computed outside the predicate, and may have been rounded",
    label = "the result of an outside call is never a number",
    note = "write the formula in the predicate or in a nested `fn`, with `dot`, `cross`, `norm2` \
            or `det` on arrays such as `[u.x, u.y]`"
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

/// A type that holds counts.
#[diagnostic::on_unimplemented(
    message = "a number that branches computed cannot leave the predicate as `{Self}`",
    label = "only a count can, as an integer",
    note = "return it alone as `Sign`, `Ordering` or `f64`, or compare it"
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

/// The sum of two counts.
///
/// # Panics
///
/// If it overflows, in any build.
#[inline]
#[track_caller]
pub fn add_counts(a: i128, b: i128) -> i128 {
    a.checked_add(b).expect("a count overflows")
}

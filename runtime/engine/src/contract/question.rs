//! What `?`, `then_with` and the methods of `Option` do, for generated code that cannot use them as they are.

use core::cmp::Ordering;
use core::convert::Infallible;
use core::ops::ControlFlow;

use crate::Sign;

/// A type that `?` takes apart. The standard library's own trait is not stable.
#[diagnostic::on_unimplemented(
    message = "the `?` operator cannot be applied to `{Self}`",
    note = "it takes an `Option`, a `Result` or a `ControlFlow`"
)]
pub trait Try {
    /// What `?` gives.
    type Output;
    /// What it leaves the function with.
    type Residual;

    /// One or the other.
    ///
    /// # Errors
    ///
    /// The residual, if `?` leaves the function.
    fn branch(self) -> Result<Self::Output, Self::Residual>;
}

/// The result of a function that `?` can leave with an `R`.
#[diagnostic::on_unimplemented(message = "this `?` cannot leave a function that returns `{Self}`")]
pub trait FromResidual<R> {
    /// That result.
    fn from_residual(residual: R) -> Self;
}

impl<T> Try for Option<T> {
    type Output = T;
    type Residual = Option<Infallible>;

    #[inline(always)]
    fn branch(self) -> Result<T, Self::Residual> {
        self.ok_or(None)
    }
}

impl<T> FromResidual<Option<Infallible>> for Option<T> {
    #[inline(always)]
    fn from_residual(_: Option<Infallible>) -> Self {
        None
    }
}

impl<T, E> Try for Result<T, E> {
    type Output = T;
    type Residual = Result<Infallible, E>;

    #[inline(always)]
    fn branch(self) -> Result<T, Self::Residual> {
        self.map_err(Err)
    }
}

impl<T, E, F: From<E>> FromResidual<Result<Infallible, E>> for Result<T, F> {
    #[inline(always)]
    #[track_caller]
    fn from_residual(Err(error): Result<Infallible, E>) -> Self {
        Err(error.into())
    }
}

impl<B, C> Try for ControlFlow<B, C> {
    type Output = C;
    type Residual = ControlFlow<B, Infallible>;

    #[inline(always)]
    fn branch(self) -> Result<C, Self::Residual> {
        match self {
            Self::Continue(output) => Ok(output),
            Self::Break(value) => Err(ControlFlow::Break(value)),
        }
    }
}

impl<B, C> FromResidual<ControlFlow<B, Infallible>> for ControlFlow<B, C> {
    #[inline(always)]
    fn from_residual(ControlFlow::Break(value): ControlFlow<B, Infallible>) -> Self {
        Self::Break(value)
    }
}

/// A type whose `then_with` the macro knows.
#[diagnostic::on_unimplemented(
    message = "a closure that is passed to a method of `{Self}` would compute in rounded floats",
    note = "only `then_with` of a `Sign` or an `Ordering` takes one"
)]
pub trait ThreeWay: Copy + Into<Ordering> {}

impl ThreeWay for Sign {}
impl ThreeWay for Ordering {}

/// Whether `then_with` goes on to its closure.
#[inline(always)]
pub fn is_tie(first: &impl ThreeWay) -> bool {
    (*first).into().is_eq()
}

/// An `Option`, or a reference to one.
#[diagnostic::on_unimplemented(
    message = "this method of `{Self}` cannot take a closure or a helper, which would compute in rounded floats",
    label = "not an `Option`",
    note = "an iterator takes one only in `any`, `all` or `fold`, or in a `map` or `filter` just before \
            those, `sum` or a loop"
)]
pub trait Optional {
    /// What it may hold.
    type Contents;

    /// That, if it does.
    fn get(&self) -> Option<&Self::Contents>;
}

#[diagnostic::do_not_recommend]
impl<T> Optional for Option<T> {
    type Contents = T;

    #[inline(always)]
    fn get(&self) -> Option<&T> {
        self.as_ref()
    }
}

#[diagnostic::do_not_recommend]
impl<O: Optional> Optional for &O {
    type Contents = O::Contents;

    #[inline(always)]
    fn get(&self) -> Option<&O::Contents> {
        O::get(self)
    }
}

/// Whether it is `Some`.
#[inline(always)]
pub fn is_some(option: &impl Optional) -> bool {
    option.get().is_some()
}

/// The contents of an `Option` that is known to have some.
#[inline(always)]
pub fn contents<O: Optional>(option: &O) -> &O::Contents {
    option.get().expect("generated code opens an `Option` only where it is `Some`")
}

/// What an `Option` can hold beside computed numbers.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be in an `Option` with computed numbers",
    label = "not `Copy`",
    note = "keep it in a variable of its own, and put a reference in the `Option`"
)]
pub trait BesideNumbers {}

#[diagnostic::do_not_recommend]
impl<T: Copy> BesideNumbers for T {}

/// Compiles only if the value is `Copy`.
#[inline(always)]
pub fn beside_numbers(_: &impl BesideNumbers) {}

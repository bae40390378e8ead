//! Checks of the macro's guess at which `impl` block has the method that a call means.
//!
//! Generated code declares a *marker* type `M` for a block, and gives the block's type the trait
//! [`Block<M>`].

use core::marker::PhantomData;
use core::ops::{Deref, Sub};

use super::probe::Probe;
use super::vectors::Behind;

/// The type of the `impl` block with the marker `M`.
#[diagnostic::on_unimplemented(
    message = "the macro took this for a method of another type than `{Self}`",
    label = "inlined from an `impl` block under the attribute",
    note = "write the call as `Type::method(value, ..)`, or give the value a type with `let`"
)]
pub trait Block<M> {}

/// The marker that only `T` has.
pub struct Exactly<T: ?Sized>(PhantomData<T>);

#[diagnostic::do_not_recommend]
impl<T: ?Sized> Block<Exactly<T>> for T {}

/// A block's type, or a standard pointer to it. The compiler infers the `Route`.
#[diagnostic::on_unimplemented(
    message = "the macro took this for a method of another type than `{Self}`",
    label = "inlined from an `impl` block under the attribute",
    note = "write the call as `Type::method(value, ..)`, or give the value a type with `let`"
)]
pub trait Receiver<M, Route> {
    /// The block's type.
    type Target: ?Sized;

    /// The value that a method of the block would get.
    fn target(&self) -> &Self::Target;
}

/// The route of the block's type itself.
pub struct Here;

#[diagnostic::do_not_recommend]
impl<M, T: Block<M> + ?Sized> Receiver<M, Here> for T {
    type Target = T;

    #[inline(always)]
    fn target(&self) -> &T {
        self
    }
}

macro_rules! pointers {
    ($($(#[$condition:meta])? $pointer:ty,)+) => {$(
        $(#[$condition])?
        #[diagnostic::do_not_recommend]
        impl<M, Route, T: Receiver<M, Route> + ?Sized> Receiver<M, Behind<Route>> for $pointer {
            type Target = T::Target;

            #[inline(always)]
            fn target(&self) -> &Self::Target {
                T::target(self)
            }
        }
    )+};
}

// Any other type with `Deref` may have a method of the same name itself.
pointers! {
    &T,
    &mut T,
    alloc::boxed::Box<T>,
    alloc::rc::Rc<T>,
    #[cfg(target_has_atomic = "ptr")]
    alloc::sync::Arc<T>,
}

/// The `self` that a method of the block would get.
#[inline(always)]
pub fn receiver<M, Route, T: Receiver<M, Route> + ?Sized>(value: &T) -> &T::Target {
    value.target()
}

/// Compiles only if the difference of two such points or vectors has the block's type.
#[inline(always)]
pub fn difference<M, T: Sub<Output: Block<M>>>(_: &T) {}

/// The claim that `T` is not the type of the block with the marker `M`.
pub struct Other<M, T: ?Sized>(PhantomData<M>, PhantomData<T>);

/// The claim that no method of the block can be called on this value. Each `step` checks one type, and
/// goes on to what it dereferences to.
#[inline(always)]
pub fn not_of_block<M, T: ?Sized>(_: &T) -> Probe<Other<M, T>> {
    Probe::NEW
}

/// No type has this trait. It gives the error for a helper that would be called, not inlined.
#[diagnostic::on_unimplemented(
    message = "this method of `{Self}` would not be inlined",
    label = "the macro cannot see the type of the receiver",
    note = "write the call as `Type::method(value, ..)` to inline it, or `given!(..)` around it to \
            accept its rounding"
)]
pub trait Inlined {}

impl<M, T: Block<M> + ?Sized> Probe<Other<M, T>> {
    /// Never compiles.
    pub fn step(&self) -> Probe<Other<M, ()>>
    where
        T: Inlined,
    {
        Probe::NEW
    }
}

impl<M, T: Deref + ?Sized> Probe<Other<M, T>, 1> {
    /// Goes on to the target.
    #[inline(always)]
    pub fn step(&self) -> Probe<Other<M, T::Target>> {
        Probe::NEW
    }
}

impl<M, T: ?Sized> Probe<Other<M, T>, 2> {
    /// There is nothing left to check.
    #[inline(always)]
    pub fn step(&self) -> Probe<Other<M, ()>> {
        Probe::NEW
    }
}

/// No type has this trait. It gives the error for a helper that is called under another name.
#[diagnostic::on_unimplemented(
    message = "this is one of the block's helpers, and would not be inlined",
    label = "the macro cannot see which type this path means",
    note = "spell the type as its `impl` block does, or write `given!(..)` around the call to \
            accept its rounding"
)]
pub trait Spelled {}

impl<F> Probe<(F, F)> {
    /// Never compiles. Every function has a type of its own, so these two are one.
    pub fn is_no_helper(&self)
    where
        F: Spelled,
    {
    }
}

impl<F, G> Probe<(F, G), 1> {
    /// The two functions differ.
    #[inline(always)]
    pub fn is_no_helper(&self) {}
}

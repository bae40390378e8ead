//! Whether a loop can run again with no effect and the same terms, which depends on types that the
//! macro cannot see.
//!
//! Generated code declares a [`Verdict`] for each doubtful value before the loop, and leaves its type
//! to be inferred from a [`Probe`] of that value inside the loop.

use alloc::collections::{VecDeque, vec_deque};
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::marker::PhantomData;
use core::ops::{Range, RangeFrom, RangeInclusive};
use core::{array, iter, slice};

use crate::Sign;
use crate::contract::probe::Probe;
use crate::contract::unbounded::Unbounded;

/// A type of the standard library whose operators, and whose methods of iteration, run no code of the
/// user's.
pub trait Pure {}

macro_rules! pure {
    ($([$($parameters:tt)*] $($ty:ty),+;)+) => {$(pure!(@each [$($parameters)*] $($ty),+);)+};
    (@each $parameters:tt $($ty:ty),+) => {$(pure!(@one $parameters $ty);)+};
    (@one [$($parameters:tt)*] $ty:ty) => { impl<$($parameters)*> Pure for $ty {} };
}

pure! {
    [] bool, char, Sign, Ordering, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize;
    [T: Pure + ?Sized] &T;
    [T: Pure] Option<T>, Range<T>, RangeFrom<T>, RangeInclusive<T>;
    [T] [T], Vec<T>, VecDeque<T>, vec_deque::Iter<'_, T>, Repeatable<T>;
    [T] slice::Iter<'_, T>, slice::Windows<'_, T>, slice::Chunks<'_, T>, slice::ChunksExact<'_, T>;
    [T: Copy] iter::Once<T>, core::option::IntoIter<T>;
    [T, const N: usize] [T; N];
    [T: Copy, const N: usize] array::IntoIter<T, N>;
    [I: Pure] iter::Copied<I>, iter::Cycle<I>, iter::Enumerate<I>, iter::Rev<I>;
    [I: Pure] iter::Skip<I>, iter::StepBy<I>, iter::Take<I>;
    ['a, T: Copy + 'a, I: Pure + Iterator<Item = &'a T>] iter::Cloned<I>;
    [A: Pure, B: Pure] iter::Chain<A, B>, iter::Zip<A, B>;
}

/// An iterator whose maker promises that it has no effects, and that a clone yields the same items.
#[derive(Clone)]
pub struct Repeatable<I>(pub I);

impl<I: Iterator> Iterator for Repeatable<I> {
    type Item = I::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<I::Item> {
        self.0.next()
    }
}

/// What a `Probe` found, as a type.
pub struct Verdict<A>(PhantomData<A>);

/// The type of a [`Verdict`].
pub trait Answer {
    /// Whether the value allows a replay.
    const IS_YES: bool;
}

/// The value allows a replay.
pub enum Yes {}
/// It may not.
pub enum No {}

impl Answer for Yes {
    const IS_YES: bool = true;
}

impl Answer for No {
    const IS_YES: bool = false;
}

impl<A: Answer> Verdict<A> {
    /// A verdict whose type a later probe settles.
    pub const PENDING: Self = Self(PhantomData);

    /// Whether the value allows a replay.
    #[inline(always)]
    #[must_use]
    pub fn is_yes(self) -> bool {
        A::IS_YES
    }
}

impl<A> Clone for Verdict<A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A> Copy for Verdict<A> {}

impl<T: Pure + ?Sized> Probe<T> {
    /// Settles that the loop's operations on this type have no effects.
    #[inline(always)]
    pub fn settle(&self, _: Verdict<Yes>) {}
}

impl<T: Pure + Clone> Probe<T> {
    /// An iterator that yields the same items.
    #[inline(always)]
    pub fn repeat(&self, iterator: &T) -> Option<T> {
        Some(iterator.clone())
    }
}

impl<T: Copy> Probe<T> {
    /// A copy of a variable that a replay starts from.
    #[inline(always)]
    pub fn copy(&self, value: &T) -> Option<T> {
        Some(*value)
    }

    /// Does not compile: a copy of an iterator would leave the original where it was.
    pub fn is_moved(&self)
    where
        T: Moves,
    {
    }
}

impl<T: Copy> Probe<Unbounded<T>, 1> {
    /// A copy of an integer that arithmetic gave.
    #[inline(always)]
    pub fn copy(&self, value: &Unbounded<T>) -> Option<Unbounded<T>> {
        Some(value.clone())
    }
}

impl<T: ?Sized> Probe<T, 2> {
    /// Settles that the loop's operations on this type may have effects.
    #[inline(always)]
    pub fn settle(&self, _: Verdict<No>) {}
}

impl<T> Probe<T, 2> {
    /// No second iterator.
    #[inline(always)]
    pub fn repeat(&self, _: &T) -> Option<T> {
        None
    }

    /// No copy.
    #[inline(always)]
    pub fn copy(&self, _: &T) -> Option<T> {
        None
    }

    /// Using the iterator uses it up.
    #[inline(always)]
    pub fn is_moved(&self) {}
}

/// No type has this trait.
#[diagnostic::on_unimplemented(
    message = "an input cannot be changed, so this would advance only a copy of the `{Self}`",
    note = "loop over it with `for`"
)]
pub trait Moves {}

/// The value, which must be an iterator.
#[inline(always)]
pub fn iterator<I: Iterator>(value: I) -> I {
    value
}

/// Compiles only for a shared reference.
#[inline(always)]
pub fn shared<T: ?Sized>(_: &&T) {}

/// Values that a closure takes by value, even if they are `Copy` and it borrows all else.
pub struct Moved<T>(pub T);

impl<T> Moved<T> {
    /// The values.
    #[inline(always)]
    pub fn into_inner(self) -> T {
        self.0
    }
}

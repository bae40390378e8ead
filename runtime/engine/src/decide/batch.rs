//! The loop behind `NAME_batch`: the filter across vector lanes, a block of rows at a time.
//!
//! The macro supplies a *kernel*, the predicate with each comparison replaced by its filter. It is
//! compiled for each instruction set and vectorised by the compiler. Whether an argument is a
//! column is part of its type, so work on fixed arguments alone is hoisted out of the loop.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

use crate::cpu::{InstructionSet, Products, Task};
use crate::number::error_free::ErrorFree;

/// Rows in a block: enough to hide the cost of dispatch, few enough to stay in the first cache.
const BLOCK: usize = 256;

/// Whether the filter decided a row, as all ones or all zeros.
///
/// That is what a vector comparison leaves in a lane. With AVX2, narrowing it to a `bool` would take a
/// third as many instructions as a small filter has.
#[derive(Clone, Copy)]
pub struct Certainty(u64);

impl Certainty {
    /// The mask for one row.
    #[inline(always)]
    pub fn new(is_certain: bool) -> Self {
        Self(u64::from(is_certain).wrapping_neg())
    }
}

/// The values of one parameter, of type `A`, row by row.
pub trait Rows<A>: Copy {
    /// The number of rows, unless every row has the same value.
    fn length(self) -> Option<usize>;

    /// The `count` rows from `start` on.
    fn window(self, start: usize, count: usize) -> Self;

    /// The value in a row.
    fn row(self, index: usize) -> A;

    /// These rows, each passed through `convert` when it is read.
    #[inline(always)]
    fn map<B>(self, convert: impl Fn(A) -> B + Copy) -> impl Rows<B> {
        Mapped { rows: self, convert, from: PhantomData }
    }
}

/// The same value in every row.
#[derive(Clone, Copy)]
struct Fixed<A>(A);

impl<A: Copy> Rows<A> for Fixed<A> {
    #[inline(always)]
    fn length(self) -> Option<usize> {
        None
    }

    #[inline(always)]
    fn window(self, _: usize, _: usize) -> Self {
        self
    }

    #[inline(always)]
    fn row(self, _: usize) -> A {
        self.0
    }
}

impl<'a, A> Rows<&'a A> for &'a [A] {
    #[inline(always)]
    fn length(self) -> Option<usize> {
        Some(self.len())
    }

    #[inline(always)]
    fn window(self, start: usize, count: usize) -> Self {
        &self[start..][..count]
    }

    #[inline(always)]
    fn row(self, index: usize) -> &'a A {
        &self[index]
    }
}

/// What [`Rows::map`] makes of rows of `A`.
struct Mapped<A, R, F> {
    rows: R,
    convert: F,
    from: PhantomData<fn(A)>,
}

impl<A, R: Copy, F: Copy> Clone for Mapped<A, R, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A, R: Copy, F: Copy> Copy for Mapped<A, R, F> {}

impl<A, B, R: Rows<A>, F: Fn(A) -> B + Copy> Rows<B> for Mapped<A, R, F> {
    #[inline(always)]
    fn length(self) -> Option<usize> {
        self.rows.length()
    }

    #[inline(always)]
    fn window(self, start: usize, count: usize) -> Self {
        Self { rows: self.rows.window(start, count), ..self }
    }

    #[inline(always)]
    fn row(self, index: usize) -> B {
        (self.convert)(self.rows.row(index))
    }
}

/// A batch's argument for a parameter of type `A`: one `A`, or a column of them.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a `{A}` nor a column of them",
    note = "pass one value, or a `&[A]`, `&Vec<A>` or `&[A; N]` as long as `out`"
)]
pub trait OneOrColumn<A> {
    #[doc(hidden)]
    fn __rows(&self) -> impl Rows<A>;
}

/// A batch's argument for a parameter of type `&A`: one `&A`, or a column of `A`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a `&{A}` nor a column of `{A}`",
    note = "pass one reference, or a `&[A]`, `&Vec<A>` or `&[A; N]` as long as `out`"
)]
pub trait RefOrColumn<A: ?Sized> {
    #[doc(hidden)]
    fn __rows<'a>(&'a self) -> impl Rows<&'a A>
    where
        A: 'a;
}

impl<A: Clone> OneOrColumn<A> for A {
    #[inline(always)]
    fn __rows(&self) -> impl Rows<A> {
        Fixed(self).map(A::clone)
    }
}

impl<A: ?Sized> RefOrColumn<A> for &A {
    #[inline(always)]
    fn __rows<'a>(&'a self) -> impl Rows<&'a A>
    where
        A: 'a,
    {
        Fixed(&**self)
    }
}

macro_rules! columns {
    ($($column:ty $(, const $length:ident)?;)+) => {$(
        impl<A: Clone $(, const $length: usize)?> OneOrColumn<A> for $column {
            #[inline(always)]
            fn __rows(&self) -> impl Rows<A> {
                Rows::map(&self[..], A::clone)
            }
        }

        impl<A $(, const $length: usize)?> RefOrColumn<A> for $column {
            #[inline(always)]
            fn __rows<'a>(&'a self) -> impl Rows<&'a A> where A: 'a {
                &self[..]
            }
        }
    )+};
}

columns! {
    &[A];
    &Vec<A>;
    &[A; N], const N;
}

/// Panics unless a column is as long as the output.
#[inline]
#[track_caller]
pub fn check_length(batch: &str, parameter: &str, length: Option<usize>, rows: usize) {
    if let Some(length) = length {
        assert!(length == rows, "`{batch}`: `{parameter}` has {length} rows, but `out` has {rows}");
    }
}

/// A walk through a batch that stops at each row which the filter leaves undecided.
pub struct Batch {
    instructions: InstructionSet,
    /// The rows of the current block that have not been looked at.
    pending: Range<usize>,
    /// Whether the filter decided each row of the current block.
    decided: [Certainty; BLOCK],
}

impl Default for Batch {
    #[inline]
    fn default() -> Self {
        Self { instructions: instructions(), pending: 0..0, decided: [Certainty(0); BLOCK] }
    }
}

impl Batch {
    /// Fills `out` up to the next undecided row, and returns that row for the caller to fill.
    ///
    /// `kernel(start, out, decided, products)` filters the rows from `start` on, into two slices of one length.
    #[inline]
    pub fn next_undecided<T>(
        &mut self,
        out: &mut [T],
        kernel: impl Fn(usize, &mut [T], &mut [Certainty], Products),
    ) -> Option<usize> {
        loop {
            if let Some(row) = self.pending.find(|row| self.decided[row % BLOCK].0 == 0) {
                return Some(row);
            }
            let (start, end) = (self.pending.end, out.len().min(self.pending.end + BLOCK));
            if start == end {
                return None;
            }
            let block = Block {
                kernel: &kernel,
                start,
                out: &mut out[start..end],
                decided: &mut self.decided,
            };
            let all_decided = self.instructions.run_lanes(block);
            self.pending = if all_decided { end } else { start }..end;
        }
    }
}

struct Block<'a, T, K> {
    kernel: &'a K,
    start: usize,
    out: &'a mut [T],
    decided: &'a mut [Certainty; BLOCK],
}

impl<T, K: Fn(usize, &mut [T], &mut [Certainty], Products)> Task for Block<'_, T, K> {
    type Output = bool;

    #[inline(always)]
    fn run<E: ErrorFree<Float = f64>>(self) -> bool {
        let decided = &mut self.decided[..self.out.len()];
        (self.kernel)(self.start, self.out, decided, Products::of::<E>());
        decided.iter().fold(u64::MAX, |all, row| all & row.0) != 0
    }
}

#[cfg(feature = "std")]
std::thread_local! {
    static CHOSEN: core::cell::Cell<Option<InstructionSet>> = const { core::cell::Cell::new(None) };
}

#[inline]
fn instructions() -> InstructionSet {
    #[cfg(feature = "std")]
    if let Some(chosen) = CHOSEN.get() {
        return chosen;
    }
    InstructionSet::widest()
}

/// Calls `test` once for each instruction set of this processor, which batches then use.
pub fn with_each_instruction_set(mut test: impl FnMut(InstructionSet)) {
    for instructions in InstructionSet::all() {
        #[cfg(feature = "std")]
        CHOSEN.set(Some(instructions));
        test(instructions);
    }
    #[cfg(feature = "std")]
    CHOSEN.set(None);
}

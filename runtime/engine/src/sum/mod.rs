//! Sums whose number of terms is known only at run time.
//!
//! A loop adds each term to an [`Estimate`], which encloses the sum. A finished [`Sum`] is an input
//! of later comparisons, and most are settled by that enclosure. The first that is not asks for the
//! exact value, which an [`Accumulator`] gathers in one of two ways:
//!
//! - If running the loop again can have no effect ([`purity`]), a closure *replays* it.
//! - Otherwise the loop keeps its terms in a [`Backlog`] as it runs, in case they are needed.

mod accumulator;
mod backlog;
mod estimate;
pub mod purity;
mod term;

use alloc::boxed::Box;
use core::cell::{Cell, OnceCell};

use truesign_base::input::Input;
use truesign_base::inputs::Inputs;

use self::accumulator::Accumulator;
use self::backlog::Backlog;
use self::estimate::Estimate;
use crate::contract::circuit::{Formula, Polynomial, term_of_ball};
use crate::number::ball::Ball;

/// The `COUNT` sums of a loop that is running. Each starts at zero.
pub struct Sums<const COUNT: usize> {
    estimates: [Estimate; COUNT],
    /// Absent while a replay can stand in for them.
    exact: Option<Box<Backlog<COUNT>>>,
}

impl<const COUNT: usize> Sums<COUNT> {
    /// The sums of a loop, to be read once it has ended. They keep only their estimates if it `can_replay`.
    #[inline(always)]
    #[must_use]
    pub fn new(can_replay: bool) -> Self {
        let exact = (!can_replay).then(|| Box::new(Backlog::new(true)));
        Self { estimates: [Estimate::ZERO; COUNT], exact }
    }

    /// Sums that can be read at any time.
    #[inline(always)]
    #[must_use]
    pub fn up_to_date() -> Self {
        Self { estimates: [Estimate::ZERO; COUNT], exact: Some(Box::new(Backlog::new(false))) }
    }

    /// Adds the value of `P` at `inputs` to the sum with this index.
    #[inline(always)]
    pub fn add<'a, P: Polynomial<N, D>, const N: usize, const D: usize, I: Inputs<'a>>(
        &mut self,
        index: usize,
        inputs: I,
    ) {
        let floats = inputs.to_floats();
        self.estimates[index].add(match &floats {
            Some(floats) => P::term_filter(floats),
            None => {
                let (mid, radius) = term::enclosure::<P, N, D, I>(inputs);
                term_of_ball(Ball { mid, radius })
            }
        });
        let Some(exact) = &mut self.exact else { return };
        // All in line: a call would pass the floats through memory, and stall on them.
        if let Some(floats) = floats {
            if exact.postpone(index, term::polynomial_of_floats::<P, N, D>, &floats)
                || term::add_in_columns::<P, N, D>(exact.sum_mut(index), floats).is_some()
            {
                return;
            }
        }
        term::add_polynomial::<P, N, D, I>(exact.sum_mut(index), inputs);
    }

    /// The same for a term that also has `abs`, `max`, selections or quotients by literals.
    #[inline(always)]
    pub fn add_formula<'a, F: Formula<N>, const N: usize, I: Inputs<'a>>(
        &mut self,
        index: usize,
        inputs: I,
    ) {
        self.estimates[index].add(term_of_ball(F::evaluate(&inputs.to_balls())));
        if let Some(exact) = &mut self.exact {
            let floats = inputs.to_floats::<N>();
            if !floats.is_some_and(|it| exact.postpone(index, term::formula_of_floats::<F, N>, &it))
            {
                term::add_program(exact.sum_mut(index), &F::PROGRAM, &inputs.to_array::<N>());
            }
        }
    }

    /// The sum with this index, so far. The sums must be [`up_to_date`](Self::up_to_date).
    #[inline(always)]
    #[must_use]
    pub fn get(&self, index: usize) -> Sum<'_> {
        let exact = self.exact.as_deref().expect("sums that are read as they run are exact");
        Sum { enclosure: self.estimates[index].enclosure(), source: exact.sums(), index }
    }

    /// Ends the loop. If it can replay, `replay` adds the same terms to other sums.
    #[inline(always)]
    pub fn finish<F: FnOnce(&mut Self)>(self, replay: F) -> Finished<F, COUNT> {
        Finished {
            estimates: self.estimates,
            backlog: Cell::new(self.exact),
            exact: OnceCell::new(),
            replay: Cell::new(Some(replay)),
        }
    }
}

/// The sums of a loop that has ended.
pub struct Finished<F, const COUNT: usize> {
    estimates: [Estimate; COUNT],
    /// Absent if the loop can replay.
    backlog: Cell<Option<Box<Backlog<COUNT>>>>,
    exact: OnceCell<Box<[Accumulator; COUNT]>>,
    replay: Cell<Option<F>>,
}

impl<F: FnOnce(&mut Sums<COUNT>), const COUNT: usize> Finished<F, COUNT> {
    /// The sum with this index.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Sum<'_> {
        Sum { enclosure: self.estimates[index].enclosure(), source: self, index }
    }

    fn replayed(&self) -> Box<Backlog<COUNT>> {
        let mut again = Sums::up_to_date();
        self.replay.take().expect("a loop is replayed once")(&mut again);
        assert!(
            again.estimates.iter().zip(&self.estimates).all(|(a, b)| a.is_same(b)),
            "the terms of a sum changed when they were read again"
        );
        again.exact.expect("a replay is exact")
    }
}

/// Where the exact values of some sums come from.
trait Source {
    /// The value of the sum with this index; NaN if a term was not finite.
    fn exact(&self, index: usize) -> Input<'_>;
}

impl<const COUNT: usize> Source for [Accumulator; COUNT] {
    fn exact(&self, index: usize) -> Input<'_> {
        self[index].value()
    }
}

impl<F: FnOnce(&mut Sums<COUNT>), const COUNT: usize> Source for Finished<F, COUNT> {
    fn exact(&self, index: usize) -> Input<'_> {
        let backlog = || self.backlog.take().unwrap_or_else(|| self.replayed());
        self.exact.get_or_init(|| Box::new(backlog().into_sums()))[index].value()
    }
}

/// A sum as an input. Its enclosure costs nothing, and its exact value may cost a replay.
#[derive(Clone, Copy)]
pub struct Sum<'a> {
    enclosure: Ball<f64>,
    source: &'a dyn Source,
    index: usize,
}

impl<'a> Inputs<'a> for Sum<'a> {
    const COUNT: usize = 1;
    const FLOATS: bool = false;

    #[inline(always)]
    fn write_floats(self, _: &mut [f64]) -> bool {
        false
    }

    #[inline(always)]
    fn write_integers(self, _: &mut [i64]) -> bool {
        false
    }

    #[inline]
    fn write(self, out: &mut [Input<'a>]) {
        out[0] = self.source.exact(self.index);
    }

    #[inline]
    fn are_finite(self) -> bool {
        let Ball { mid, radius } = self.enclosure;
        (mid.is_finite() && radius.is_finite()) || self.source.exact(self.index).is_finite()
    }

    #[inline(always)]
    fn write_balls(self, out: &mut [Ball<f64>]) {
        out[0] = self.enclosure;
    }
}

//! Times contestants against each other, fairly, on a noisy machine.
//!
//! A *race* is one predicate on one set of rows. A *pass* is one contestant going once through all
//! the rows, and storing or counting its answers. Every contestant's answers are checked first. Then they
//! take turns at single passes, and each is credited with its fastest. The races of a section take
//! turns too, so that a slow spell of the machine does not fall on one of them alone.
//!
//! The rows are shuffled before each round. A recent branch predictor learns thousands of rows by
//! heart if their order is replayed, which real input does not let it do.

use std::cell::RefCell;
use std::hint::black_box;
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;
use std::time::{Duration, Instant};

use testkit::Rng;
use truesign::Sign;

use crate::report::{Outcome, Results};

/// The rows of a race, unless it is about their number.
pub const ROWS: usize = 8192;

/// More rows than this are beyond any predictor, and too slow to shuffle.
const MEMORABLE: usize = 100_000;

/// How many turns each race gets, and how long a turn lasts.
const TURNS: usize = 8;
const TURN: Duration = Duration::from_millis(45);

/// What a contestant's answers must be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Plain arithmetic, the limit of speed: timed whatever it answers.
    Plain,
    /// Written with the macro: a wrong answer ends the benchmark.
    Ours,
    /// Another library: reported as wrong, and not timed, if it errs or panics.
    Peer,
    /// Evaluation in big numbers: must be right, and is so slow that it makes one pass a turn.
    Big,
}

/// What a pass stores for a row.
pub trait Answer: Copy + 'static {
    const BLANK: Self;

    fn agrees_with(self, sign: i8) -> bool;
}

impl Answer for i8 {
    const BLANK: Self = i8::MIN;

    fn agrees_with(self, sign: i8) -> bool {
        self == sign
    }
}

impl Answer for Sign {
    const BLANK: Self = Sign::Zero;

    fn agrees_with(self, sign: i8) -> bool {
        i8::from(self) == sign
    }
}

/// "Is it positive?"
impl Answer for bool {
    const BLANK: Self = false;

    fn agrees_with(self, sign: i8) -> bool {
        self == (sign > 0)
    }
}

/// −1, 0 or 1, without a branch. NaN counts as zero.
#[inline(always)]
pub fn signum<T: PartialOrd + Default>(value: T) -> i8 {
    i8::from(value > T::default()) - i8::from(value < T::default())
}

struct Contestant {
    name: &'static str,
    role: Role,
    pass: Box<dyn FnMut()>,
    outcome: Outcome,
}

/// A race that contestants can still enter.
pub struct Race<R> {
    label: String,
    rows: Rc<RefCell<Vec<R>>>,
    expected: Vec<i8>,
    contestants: Vec<Contestant>,
}

impl<R: 'static> Race<R> {
    /// Enters a contestant that answers one row at a time. All such share this loop.
    pub fn each<A: Answer>(
        &mut self,
        name: &'static str,
        role: Role,
        answer: impl Fn(&R) -> A + 'static,
    ) -> &mut Self {
        self.whole(name, role, move |rows, answers| {
            for (row, slot) in rows.iter().zip(answers) {
                *slot = answer(row);
            }
        })
    }

    /// Enters a contestant that brings its own loop.
    pub fn whole<A: Answer>(
        &mut self,
        name: &'static str,
        role: Role,
        pass: impl Fn(&[R], &mut [A]) + 'static,
    ) -> &mut Self {
        let rows = Rc::clone(&self.rows);
        let mut answers = vec![A::BLANK; self.expected.len()];
        // Behind a pointer, the code that is checked is the very code that is timed.
        let pass = black_box(Box::new(pass) as Box<dyn Fn(&[R], &mut [A])>);

        let outcome = self.check(name, role, || {
            pass(&rows.borrow(), &mut answers);
            answers.iter().zip(&self.expected).position(|(answer, &sign)| !answer.agrees_with(sign))
        });
        let pass = Box::new(move || pass(black_box(&rows.borrow()), black_box(&mut answers)));
        self.contestants.push(Contestant { name, role, pass, outcome });
        self
    }

    /// Enters a contestant whose caller branches on each answer, and counts the positive rows.
    pub fn branching(
        &mut self,
        name: &'static str,
        role: Role,
        is_positive: impl Fn(&R) -> bool + 'static,
    ) -> &mut Self {
        self.counting(name, role, move |rows| {
            let mut count = 0;
            for row in rows {
                if is_positive(row) {
                    count += 1;
                    // SAFETY: there are no instructions. It only keeps the branch a branch.
                    unsafe { std::arch::asm!("", options(nomem, nostack, preserves_flags)) };
                }
            }
            count
        })
    }

    /// Enters a contestant that brings its own loop to count the positive rows.
    pub fn counting(
        &mut self,
        name: &'static str,
        role: Role,
        count: impl Fn(&[R]) -> usize + 'static,
    ) -> &mut Self {
        let rows = Rc::clone(&self.rows);
        let count = black_box(Box::new(count) as Box<dyn Fn(&[R]) -> usize>);
        let outcome = self.check(name, role, || {
            let is_wrong = |(row, &sign): (&[R], &i8)| count(row) != usize::from(sign > 0);
            rows.borrow().chunks(1).zip(&self.expected).position(is_wrong)
        });
        let pass = Box::new(move || {
            black_box(count(black_box(&rows.borrow())));
        });
        self.contestants.push(Contestant { name, role, pass, outcome });
        self
    }

    /// Whether a contestant is to be timed, given a way to find the first row that it gets wrong.
    fn check(&self, name: &str, role: Role, mistake: impl FnOnce() -> Option<usize>) -> Outcome {
        match role {
            Role::Plain => {}
            Role::Peer => {
                if unless_it_panics(mistake) != Some(None) {
                    return Outcome::Wrong;
                }
            }
            Role::Ours | Role::Big => {
                assert_eq!(mistake(), None, "{name} is wrong on this row of {}", self.label);
            }
        }
        Outcome::Nanoseconds(f64::INFINITY)
    }
}

/// The result of `work`, with the message of a panic kept out of the tables.
fn unless_it_panics<T>(work: impl FnOnce() -> T) -> Option<T> {
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    panic::set_hook(hook);
    result.ok()
}

/// A race whose entries are closed.
struct Heat {
    label: String,
    rows: usize,
    reorder: Box<dyn FnMut()>,
    contestants: Vec<Contestant>,
}

impl Heat {
    /// One pass by each contestant that `takes_part`, beginning with number `first`.
    fn round(&mut self, first: usize, takes_part: impl Fn(Role) -> bool) {
        (self.reorder)();
        let count = self.contestants.len();
        for place in first..first + count {
            let contestant = &mut self.contestants[place % count];
            if let Outcome::Nanoseconds(best) = &mut contestant.outcome
                && takes_part(contestant.role)
            {
                let start = Instant::now();
                (contestant.pass)();
                *best = best.min(start.elapsed().as_secs_f64() * 1e9 / self.rows as f64);
            }
        }
    }

    fn take_turn(&mut self, turn: usize) {
        self.round(0, |role| role == Role::Big);
        let start = Instant::now();
        for first in (turn..).take_while(|_| start.elapsed() < TURN) {
            self.round(first, |role| role != Role::Big);
        }
    }
}

/// What the command line asks for.
pub struct Options {
    /// If there are any, a row runs only if its path contains one.
    pub filters: Vec<String>,
    /// Whether every pass sees the rows in the same order.
    pub replay: bool,
}

/// The races of one table.
pub struct Section<'a> {
    name: &'static str,
    options: &'a Options,
    heats: Vec<Heat>,
    entered: usize,
}

impl<'a> Section<'a> {
    pub fn new(name: &'static str, options: &'a Options) -> Self {
        Self { name, options, heats: Vec::new(), entered: 0 }
    }

    /// How many races have passed the filters.
    pub fn entered(&self) -> usize {
        self.entered
    }

    /// Whether the filters want the row with this label, which then counts as entered.
    pub fn enter(&mut self, label: &str) -> bool {
        let path = format!("{}/{label}", self.name);
        let filters = &self.options.filters;
        let wanted = filters.is_empty() || filters.iter().any(|filter| path.contains(filter));
        self.entered += usize::from(wanted);
        wanted
    }

    /// Adds a race if the filters want it. `draw` gives its rows, each with its exact sign.
    pub fn race<R: 'static>(
        &mut self,
        label: String,
        draw: impl FnOnce() -> (Vec<R>, Vec<i8>),
        enter: impl FnOnce(&mut Race<R>),
    ) {
        if !self.enter(&label) {
            return;
        }
        let (rows, expected) = draw();
        assert_eq!(rows.len(), expected.len());
        let (count, rows) = (rows.len(), Rc::new(RefCell::new(rows)));
        let mut race = Race { label, rows, expected, contestants: Vec::new() };
        enter(&mut race);
        let Race { label, rows, contestants, .. } = race;
        let shuffled = if self.options.replay || count > MEMORABLE { 0 } else { count };
        let mut rng = Rng::new(9);
        let reorder = Box::new(move || {
            let mut rows = rows.borrow_mut();
            (1..shuffled).for_each(|row| rows.swap(row, rng.below(row + 1)));
        });
        self.heats.push(Heat { label, rows: count, reorder, contestants });
    }

    /// Times the races added since the last call, and frees their rows.
    pub fn finish(&mut self) -> Vec<Results> {
        for turn in 0..TURNS {
            self.heats.iter_mut().for_each(|heat| heat.take_turn(turn));
        }
        let results = |heat: Heat| Results {
            label: heat.label,
            outcomes: heat.contestants.iter().map(|c| (c.name, c.role, c.outcome)).collect(),
        };
        self.heats.drain(..).map(results).collect()
    }
}

/// `rows` beside the sign that `oracle` gives each.
pub fn judged<R>(rows: Vec<R>, oracle: impl Fn(&R) -> i8) -> (Vec<R>, Vec<i8>) {
    let signs = rows.iter().map(oracle).collect();
    (rows, signs)
}

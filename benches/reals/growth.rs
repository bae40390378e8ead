//! How time and memory grow when a job is ten times as large.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::time::Duration;

use testkit::Rng;
use truesign::construct::Point;
use truesign::linalg::{Solution, solve};
use truesign::{Angle, Real};

use crate::timing::{job, race, show};

/// The name of a job, its usual size, and the job.
type Workload = (&'static str, i64, fn(i64));

const WORKLOADS: [Workload; 10] = [
    ("parse a sum of n fractions", 2000, |n| parse_sum(n, |k| format!("1/({k}*{})", k + 1))),
    ("parse a sum of n roots", 2000, |n| parse_sum(n, |k| format!("sqrt({k})"))),
    ("add n roots one by one", 2000, |n| {
        evaluate((1..=n).fold(Real::from(0), |sum, k| sum + root(k)))
    }),
    ("add and subtract √2, n times", 50_000, |n| {
        let step = root(2);
        assert_eq!((0..n).fold(root(3), |x, _| x + &step - &step), root(3));
    }),
    ("solve n systems of 8 × 8 cosines of whole degrees", 1, |n| (0..n).for_each(solve_cosines)),
    ("add n nested roots one by one", 6, |n| {
        evaluate((1..=n).fold(Real::from(0), |sum, k| sum + (Real::from(k) + root(2)).sqrt()));
    }),
    ("nest n roots, and compare with 2", 6, |n| {
        assert!((0..n).fold(root(2), |x, _| (x + Real::from(2)).sqrt()) < Real::from(2));
    }),
    ("turn a point n times by 1°", 360, |n| {
        let (centre, angle) = (Point::new(1, 2), Angle::degrees(1));
        assert_eq!(
            (0..n).fold(Point::default(), |point, _| point.rotated(&centre, &angle)),
            Point::default()
        );
    }),
    ("invert 3 + cos(π/n)", 36, |n| {
        evaluate((Real::from(3) + Angle::pi_ratio(1, n).cos()).powi(-1));
    }),
    ("print n digits of π + √2·cos 1°", 1000, |n| {
        drop(format!("{:.*}", n as usize, Real::pi() + root(2) * Angle::degrees(1).cos()));
    }),
];

fn root(square: i64) -> Real {
    Real::from(square).sqrt()
}

/// Has the exact form of an irrational number computed.
fn evaluate(value: Real) {
    assert_eq!(value.to_rational(), None);
}

fn solve_cosines(seed: i64) {
    let mut rng = Rng::new(seed as u64);
    let mut row = || [(); 8].map(|()| Angle::degrees(rng.between(0, 359)).cos());
    let (rows, right) = ([(); 8].map(|()| row()), row());
    let Solution::Unique(unknowns) = solve(&rows, &right) else { panic!("the system is singular") };
    unknowns.into_iter().for_each(evaluate);
}

fn parse_sum(count: i64, term: fn(i64) -> String) {
    let text: String = (1..=count).map(|k| format!("+{}", term(k))).collect();
    assert!(text.parse::<Real>().is_ok());
}

pub fn run() {
    println!(
        "| job | n | time | at 10n | peak heap | at 10n |\n| --- | --- | --- | --- | --- | --- |"
    );
    for (name, size, work) in WORKLOADS {
        let sizes = [size, 10 * size];
        let times = race(&sizes.map(|n| job(move || work(n))), Duration::from_millis(700));
        let [small, large] = sizes.map(|n| peak_bytes(|| work(n)).div_ceil(1024));
        println!(
            "| {name} | {size} | {} | {} | {small} KiB | {large} KiB |",
            show(times[0]),
            show(times[1])
        );
    }
}

thread_local! {
    /// The bytes in use and the most that have been, while they are being counted.
    static HEAP: Cell<Option<(usize, usize)>> = const { Cell::new(None) };
}

fn peak_bytes(work: impl FnOnce()) -> usize {
    HEAP.set(Some((0, 0)));
    work();
    HEAP.take().map_or(0, |(_, peak)| peak)
}

fn count(freed: usize, taken: usize) {
    if let Some((used, peak)) = HEAP.get() {
        let used = used.saturating_sub(freed) + taken;
        HEAP.set(Some((used, peak.max(used))));
    }
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every request goes unchanged to the system's allocator, and counting allocates nothing.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), size);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.realloc(pointer, layout, size) }
    }
}

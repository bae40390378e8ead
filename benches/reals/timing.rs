//! Timing on a noisy machine: jobs take turns at short rounds, and each is credited with its fastest.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// A round repeats its job for about this long, so that reading the clock does not count.
const ROUND: Duration = Duration::from_micros(300);

pub type Job<'a> = Box<dyn Fn() + 'a>;

pub fn job<'a, T>(work: impl Fn() -> T + 'a) -> Job<'a> {
    Box::new(move || drop(black_box(work())))
}

/// The least time of each job in seconds, after taking turns for `total` and at least three times.
pub fn race(jobs: &[Job], total: Duration) -> Vec<f64> {
    let (mut best, start) = (vec![f64::INFINITY; jobs.len()], Instant::now());
    for _ in (0..).take_while(|&turn| turn < 3 || start.elapsed() < total) {
        for (job, best) in jobs.iter().zip(&mut best) {
            let repeats = (ROUND.as_secs_f64() / *best).clamp(1.0, 1e5) as u32;
            let round = Instant::now();
            (0..repeats).for_each(|_| job());
            *best = best.min(round.elapsed().as_secs_f64() / f64::from(repeats));
        }
    }
    best
}

/// A time with two or three significant digits.
pub fn show(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (unit, name) = units.into_iter().find(|(unit, _)| seconds >= *unit).unwrap_or((1e-9, "ns"));
    format!("{:.*} {name}", usize::from(seconds / unit < 10.0), seconds / unit)
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

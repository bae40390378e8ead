//! Turning and moving a figure, and then comparisons that are no ties, beside plain floats.

use std::hint::black_box;
use std::time::Duration;

use num_traits::{FromPrimitive, RefNum};
use testkit::Rng;
use truesign::Real;

use crate::journeys::{Coordinate, JOURNEYS, Journey};
use crate::timing::{Job, job, race, show};

/// Whether every corner ends less than 1 beyond where it began.
fn ends_nearby<T: Coordinate + PartialOrd>(journey: &Journey) -> bool
where
    for<'a> &'a T: RefNum<T>,
{
    journey.drift::<T>().iter().all(|error| *error < T::one())
}

/// Turns a polygon by 7° and moves it, `laps` times. Counts its corners that then turn left, and
/// those that lie to the right of the next.
fn polygon<T: Coordinate + PartialOrd + FromPrimitive>(corners: &[[f64; 2]], laps: usize) -> usize
where
    for<'a> &'a T: RefNum<T>,
{
    let exact = |point: &[f64; 2]| point.map(|float| T::from_f64(float).expect("a finite float"));
    let ((cos, sin), [dx, dy]) = (T::cos_sin(black_box(7)), exact(&[0.1, -0.3]));
    let mut corners = Vec::from_iter(corners.iter().map(exact));
    for _ in 0..laps {
        for corner in &mut corners {
            let [x, y] = &*corner;
            *corner = [&cos * x - &sin * y + &dx, &sin * x + &cos * y + &dy];
        }
    }
    let count = |three: &[[T; 2]]| {
        let [[ax, ay], [bx, by], [cx, cy]] = three else { unreachable!() };
        usize::from((bx - ax) * (cy - ay) > (by - ay) * (cx - ax)) + usize::from(ax > bx)
    };
    corners.windows(3).map(count).sum()
}

pub fn run() {
    println!("| job | `f64` | `Real` | cost |\n| --- | --- | --- | --- |");
    for journey in &JOURNEYS {
        let exact = || assert!(ends_nearby::<Real>(journey));
        report(journey.name, [job(|| ends_nearby::<f64>(black_box(journey))), job(exact)]);
    }
    let mut rng = Rng::new(18);
    let corners = &[(); 16].map(|()| [(); 2].map(|()| rng.unit() / 0.3));
    for laps in [1, 10] {
        assert_eq!(polygon::<Real>(corners, laps), polygon::<f64>(corners, laps));
        let jobs = [
            job(move || polygon::<f64>(black_box(corners), laps)),
            job(move || polygon::<Real>(black_box(corners), laps)),
        ];
        report(&format!("16 float corners: {laps} × (7°, move)"), jobs);
    }
}

/// Prints a row for one job in floats and the same in `Real`.
pub fn report(name: &str, jobs: [Job; 2]) {
    let times = race(&jobs, Duration::from_millis(500));
    println!("| {name} | {} | {} | {:.0}× |", show(times[0]), show(times[1]), times[1] / times[0]);
}

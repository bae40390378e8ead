//! The places in a result where a number may stand. Each sum is 1 exactly, and 0 in plain floats.

use std::cell::RefCell;

use glam::{DVec2, Vec2};
use truesign::{Sign, Undefined, robust_construction};

const BIG: f64 = 1e30;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Hit {
    at: [f32; 2],
    time: f64,
    face: u64,
    side: Sign,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Meeting {
    Apart,
    Point(f64, i32),
}

#[test]
fn each_number_takes_the_type_that_is_expected_of_it() {
    #[robust_construction]
    fn hit(big: f64, x: f64, face: u64) -> (Hit, u8) {
        let one = big + x - big;
        (Hit { at: [one / 3, 0], time: one / 3, face, side: Sign::of(one) }, 5 * one / 2)
    }
    let expected =
        Hit { at: [1.0 / 3.0, 0.0], time: 1.0 / 3.0, face: u64::MAX, side: Sign::Positive };
    assert_eq!(hit(BIG, 1.0, u64::MAX), (expected, 2));
}

#[test]
fn calls_branches_and_helpers_build_a_result() {
    #[robust_construction]
    fn points(big: f64, x: f64, p: DVec2) -> Option<(DVec2, Vec2)> {
        fn point(x: f64) -> DVec2 {
            if x > 2.0 {
                return DVec2::new(x, -x);
            }
            DVec2::new(x, x / 3)
        }
        let one = big + x - big;
        if one == 0.0 {
            return None;
        }
        Some((if one < 0.0 { p } else { point(one) }, [one, p.y].into()))
    }
    let (p, narrow) = (DVec2::new(7.0, 0.1), |x| Vec2::new(x, 0.1));
    assert_eq!(points(BIG, 1.0, p), Some((DVec2::new(1.0, 1.0 / 3.0), narrow(1.0))));
    assert_eq!(points(BIG, 3.0, p), Some((DVec2::new(3.0, -3.0), narrow(3.0))));
    assert_eq!(points(BIG, -1.0, p), Some((p, narrow(-1.0))));
    assert_eq!(points(BIG, 0.0, p), None);
}

#[test]
fn a_number_that_is_not_returned_need_not_be_defined() {
    #[robust_construction]
    fn inverses(big: f64, x: f64) -> (Option<f64>, Option<DVec2>) {
        let one = big + x - big;
        ((one != 0.0).then_some(1 / one), (one != 0.0).then(|| DVec2::new(1 / one, one)))
    }
    assert_eq!(inverses(BIG, 4.0), (Some(0.25), Some(DVec2::new(0.25, 4.0))));
    assert_eq!(inverses(BIG, 0.0), (None, None));
}

#[test]
fn an_untouched_input_is_rounded_and_checked_like_any_number() {
    #[robust_construction(fallible)]
    fn copied(p: DVec2, q: [f64; 2]) -> (f32, [i32; 2]) {
        (p.x, q)
    }
    assert_eq!(copied(DVec2::new(0.1, 0.0), [2.5, -3.5]), (0.1, [2, -4]));
    assert_eq!(copied(DVec2::new(-0.0, 0.0), [0.0; 2]).0.to_bits(), 0);
    assert_eq!(try_copied(DVec2::NAN, [0.0; 2]), Err(Undefined::NotFinite));
}

#[test]
fn the_calls_that_build_a_result_run_once_and_in_order() {
    fn note(log: &RefCell<Vec<f64>>, x: f64) -> DVec2 {
        log.borrow_mut().push(x);
        DVec2::new(log.borrow().len() as f64, x)
    }
    #[robust_construction]
    fn noted(log: &RefCell<Vec<f64>>, big: f64, x: f64) -> [DVec2; 3] {
        let one = big + x - big;
        [note(log, one), note(log, x), note(log, 2 * one)]
    }
    let log = RefCell::default();
    assert_eq!(noted(&log, BIG, 1.0).map(|it| it.x), [1.0, 2.0, 3.0]);
    assert_eq!(log.into_inner(), [1.0, 1.0, 2.0]);
}

#[robust_construction(batch)]
mod marked {
    use super::{Meeting, Sign};

    fn sum(big: f64, x: f64) -> f64 {
        big + x - big
    }

    pub fn meeting(big: f64, x: f64) -> Meeting {
        if sum(big, x) < 0.0 { Meeting::Apart } else { Meeting::Point(sum(big, x), x / 2) }
    }

    pub fn side(big: f64, x: f64) -> Sign {
        sum(big, x)
    }
}

#[test]
fn a_module_has_constructions_and_their_batches() {
    let (bigs, xs) = ([1.0, BIG, BIG, 0.0], [3.0, 1.0, -1.0, 0.0]);
    let mut out = [Meeting::Apart; 4];
    marked::meeting_batch(&bigs, &xs, &mut out);
    let point = Meeting::Point;
    assert_eq!(out, [point(3.0, 2), point(1.0, 0), Meeting::Apart, point(0.0, 0)]);
    assert_eq!(marked::side(BIG, -1.0), Sign::Negative);
}

struct Ray {
    origin: DVec2,
    direction: DVec2,
}

#[robust_construction(vectors(x, y))]
impl Ray {
    fn at(&self, time: f64) -> DVec2 {
        let point = self.origin + self.direction * time;
        DVec2::new(point.x, point.y)
    }

    pub fn meets_x_axis(&self) -> Option<DVec2> {
        (self.direction.y != 0.0).then(|| self.at(-self.origin.y / self.direction.y))
    }

    pub fn speed(&self) -> f64 {
        self.direction.length()
    }
}

#[test]
fn the_methods_of_a_marked_block_build_each_others_results() {
    let ray = Ray { origin: DVec2::new(0.0, -1.0), direction: DVec2::new(168.0, 49.0) };
    assert_eq!((ray.meets_x_axis(), ray.speed()), (Some(DVec2::new(24.0 / 7.0, 0.0)), 175.0));
}

#[test]
fn a_computed_vector_takes_the_type_that_is_expected_of_it() {
    #[robust_construction(vectors(x, y))]
    fn points(big: DVec2, a: DVec2) -> (DVec2, Option<Vec2>, [f64; 2]) {
        (big + a - big, Some((big + a).midpoint(-big).into()), big.lerp(big + a, 0.25) - big)
    }
    let a = DVec2::new(1.0, 2.0);
    assert_eq!(points(DVec2::splat(BIG), a), (a, Some(Vec2::new(0.5, 1.0)), [0.25, 0.5]));
}

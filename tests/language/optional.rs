//! An `Option` of computed numbers.

use std::panic::catch_unwind;

use glam::{DVec2, dvec2};
use truesign::{Sign, robust_predicate};

use crate::{BIG, U, V};

#[robust_predicate(helpers, vectors(x, y))]
mod rays {
    use super::DVec2;

    /// How far along `u` the ray from the origin meets the line through `p` with the direction `v`.
    pub fn reach(u: DVec2, p: DVec2, v: DVec2) -> Option<f64> {
        let slant = u.perp_dot(v);
        if p == DVec2::ZERO {
            return Some(0.0);
        } else if slant == 0.0 {
            return None;
        }
        Some(p.perp_dot(v) / slant).filter(|&t| t >= 0.0)
    }

    fn hit(u: DVec2, p: DVec2, v: DVec2) -> Option<(DVec2, bool)> {
        let t = reach(u, p, v)?;
        Some((u * t, t > 1.0))
    }

    #[robust_predicate(batch)]
    pub fn meets(u: DVec2, p: DVec2, v: DVec2) -> bool {
        reach(u, p, v).is_some()
    }

    #[robust_predicate]
    pub fn is_far(u: DVec2, p: DVec2, v: DVec2) -> Option<bool> {
        let (point, is_far) = hit(u, p, v)?;
        Some(is_far && (point - p).perp_dot(v) == 0.0)
    }

    #[robust_construction]
    pub fn crossing(u: DVec2, p: DVec2, v: DVec2) -> Option<DVec2> {
        hit(u, p, v).map(|(point, _)| point)
    }
}

#[test]
fn a_helper_can_return_a_number_that_may_not_exist() {
    let (u, v, p) = (U.into(), V.into(), dvec2(0.0, 1.0));
    assert_eq!(rays::reach(u, p, v), None, "floats take the two for parallel");
    let mut out = [false; 4];
    rays::meets_batch(u, &[p, -p, p, DVec2::ZERO], &[v, v, u, u], &mut out);
    assert_eq!(out, [true, false, false, true]);
    assert_eq!(
        [p, DVec2::ZERO, -p].map(|p| rays::is_far(u, p, v)),
        [Some(true), Some(false), None]
    );
    // The reach is 2²⁷.
    assert_eq!([p, -p].map(|p| rays::crossing(u, p, v)), [Some(u * V[0]), None]);
}

#[test]
fn patterns_and_methods_take_it_apart() {
    #[robust_predicate]
    fn facts(x: f64, step: f64) -> [bool; 9] {
        let moved = |by: f64| (by != 0.0).then(|| x + by);
        let (up, down) = (moved(step), (step > 0.0).then_some(x - step));
        let is_between = match (up, down) {
            (Some(high), Some(low)) if low < x => x < high,
            (Some(_), _) | (None, Some(_)) => false,
            (None, None) => true,
        };
        let Some(twice) = up.and_then(|high| moved(high - x + step)).map(|it| it - x) else {
            return [is_between; 9];
        };
        [
            is_between,
            twice == step + step,
            matches!(down, Some(low) if low + step == x),
            down.is_none(),
            up.is_some_and(|high| high > x),
            down.is_none_or(|low| low > x),
            down.map_or(false, |low| low < x),
            down.unwrap_or(x) == x,
            if let Some(low) = down { low < up.unwrap() } else { false },
        ]
    }
    assert_eq!(facts(BIG, 0.25), [true, true, true, false, true, false, true, false, true]);
    assert_eq!(facts(BIG, -0.25), [false, true, false, true, false, true, false, true, false]);
    assert_eq!(facts(BIG, 0.0), [true; 9]);
}

#[test]
fn what_was_not_computed_cannot_make_a_comparison_undefined() {
    #[robust_predicate]
    fn first_quotient(xs: &[f64], divisor: f64) -> Sign {
        let quotient = if divisor != 0.0 && !xs.is_empty() { Some(xs[0] / divisor) } else { None };
        quotient.unwrap_or(-1.0)
    }
    let signs = [(&[][..], 1.0), (&[f64::NAN], 0.0), (&[1e-300], 1e300)]
        .map(|(xs, d)| first_quotient(xs, d));
    assert_eq!(signs, [Sign::Negative, Sign::Negative, Sign::Positive]);
}

#[test]
fn one_branch_may_give_an_input_and_another_a_computed_number() {
    #[robust_predicate]
    fn has_moved(x: f64, kind: u8) -> Option<bool> {
        let new = match kind {
            0 => None,
            1 => Some(x),
            _ if x > 0.0 => Some(x + 0.25),
            _ => {
                if kind > 2 {
                    None
                } else {
                    Some(x)
                }
            }
        };
        new.map(|new| new > x)
    }
    assert_eq!([0, 1, 2].map(|kind| has_moved(BIG, kind)), [None, Some(false), Some(true)]);
    assert_eq!([2, 3].map(|kind| has_moved(-BIG, kind)), [Some(false), None]);
}

#[test]
fn expect_panics_with_its_message() {
    #[robust_predicate]
    fn inverse(x: f64) -> Sign {
        (x != 0.0).then(|| 1.0 / x).expect("it has none")
    }
    assert_eq!(inverse(-5e-324), Sign::Negative);
    let message = catch_unwind(|| inverse(0.0)).unwrap_err().downcast::<String>().unwrap();
    assert_eq!(*message, "it has none");
}

#[test]
fn the_contents_are_not_touched_where_there_are_none() {
    #[robust_predicate]
    fn rises(xs: &[f64], is_wanted: bool) -> Option<bool> {
        let first = if xs.is_empty() { None } else { Some((xs[0], xs[0] + 0.25, xs.len() > 1)) };
        let chosen = if is_wanted { first } else { Some((1.0, 0.5 + 0.25, true)) };
        match chosen {
            Some((old, new, has_more)) if has_more => Some(new > old),
            Some(_) | None => None,
        }
    }
    assert_eq!([&[][..], &[BIG], &[BIG, 0.0]].map(|xs| rises(xs, true)), [None, None, Some(true)]);
    assert_eq!(rises(&[], false), Some(false));
}

#[test]
fn an_input_stays_untouched_inside_it() {
    #[derive(Clone, Copy, PartialEq)]
    enum Axis {
        X,
        Y,
    }
    #[robust_predicate]
    fn facts(xs: &[f64], ys: &[f64], y: f64) -> [bool; 3] {
        let first = (!xs.is_empty()).then(|| (xs[0], y + y));
        let longer = if y > 0.0 { Some((Axis::X, xs, y * y)) } else { Some((Axis::Y, ys, y + y)) };
        let (axis, list, _) = longer.unwrap();
        [first.is_some_and(|(x, _)| x > y), axis == Axis::X, list.len() == 1]
    }
    assert_eq!(facts(&[f64::INFINITY], &[], 1.0), [true; 3]);
    assert_eq!(facts(&[], &[], -1.0), [false; 3]);
}

#[test]
fn an_ordinary_option_mixes_with_a_computed_one() {
    #[robust_predicate]
    fn facts(x: f64, step: Option<f64>, steps: &[f64]) -> [bool; 6] {
        fn moved<T: num_traits::Float>(x: T, step: Option<T>) -> Option<T> {
            Some(x + step?)
        }
        fn positive(x: f64) -> Option<f64> {
            if x > 0.0 { Some(x) } else { None }
        }
        let either = if steps.is_empty() { step } else { Some(steps[0] + x - x) };
        let kept = positive(x);
        [
            moved(x, step).is_some_and(|moved| moved > x),
            step.map(|step| x + step).is_some_and(|moved| moved > x),
            steps.is_empty() || steps.first().is_some_and(|step| x + step > x),
            either.unwrap_or(0.0) + x > x,
            step.unwrap_or(x - x) + positive(x).unwrap_or_else(|| -x) > x.abs(),
            if let Some(kept) = kept { kept + 0.25 > kept } else { false },
        ]
    }
    assert_eq!(facts(BIG, Some(0.25), &[]), [true; 6]);
    assert_eq!(facts(BIG, None, &[0.25]), [false, false, true, true, false, true]);
    assert_eq!(facts(-BIG, None, &[]), [false, false, true, false, false, false]);
}

#[test]
fn an_unrolled_loop_can_start_from_none() {
    use geo_types::Coord as Point;
    #[robust_predicate]
    fn facts(x: f64, step: f64) -> [bool; 2] {
        let (mut least, mut last): (Option<f64>, Option<Point>) = (None, None);
        let mut falls = true;
        for t in [x + step, x * 1.0, x - step] {
            if least.is_none_or(|least| t < least) {
                least = Some(t);
            }
            if let Some(Point { x, y }) = last {
                falls &= t < x && y == step;
            }
            last = Option::Some(Point { x: t + 0.0, y: step });
        }
        [least.unwrap() + step == x, falls]
    }
    assert_eq!([facts(BIG, 0.25), facts(BIG, -0.25)], [[true; 2], [false; 2]]);
}

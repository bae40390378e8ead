//! Helpers, modules, and calls that leave the predicate.

use truesign::{Sign, Undefined, robust_predicate};

use crate::{BIG, U, V};

#[test]
fn nested_functions_and_closures_are_inlined() {
    #[robust_predicate]
    fn grows(x: f64, step: f64) -> bool {
        let advance = |x| x + step;
        return repeat(advance, 3, x) > clamp(x);

        fn repeat(f: impl Fn(f64) -> f64, times: u32, x: f64) -> f64 {
            if times == 0 { x } else { repeat(f, times - 1, f(x)) }
        }
        fn clamp(mut x: f64) -> f64 {
            if x < 0.0 {
                return 0.0;
            }
            x += 0.5;
            x
        }
    }
    assert!(grows(BIG, 0.25));
    assert!(!grows(BIG, 0.125));
    assert!(!grows(-1.0, 1.0 / 3.0));
}

#[test]
fn a_move_closure_keeps_the_old_value() {
    #[robust_predicate]
    fn changed(x: f64) -> Sign {
        let mut y = x;
        let old = move || y;
        y += 1.0;
        let mut bump = |by: f64| y -= by;
        bump(0.5);
        y - old()
    }
    assert_eq!(changed(BIG), Sign::Positive);
}

#[test]
fn a_local_helper_shadows_a_built_in() {
    #[robust_predicate]
    fn own(u: [f64; 2], v: [f64; 2]) -> Sign {
        fn dot(u: [f64; 2], v: [f64; 2]) -> f64 {
            cross(u, v)
        }
        dot(u, v)
    }
    assert_eq!(own(U, V), Sign::Negative);
}

#[robust_predicate]
mod plane {
    use truesign::Sign;

    pub type Point = [f64; 2];

    fn area(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> f64 {
        cross(a - c, b - c)
    }

    pub fn turn(a: Point, b: Point, c: Point) -> Sign {
        area(a, b, c)
    }

    #[robust_predicate(fallible)]
    pub(crate) fn separates(a: Point, b: Point, p: Point, q: Point) -> bool {
        turn(a, b, p) * turn(a, b, q + (q - p)) == Sign::Negative
    }
}

#[test]
fn the_functions_of_a_module_serve_each_other() {
    assert_eq!(plane::turn(U, V, [0.0; 2]), Sign::Negative);
    let mirrored = [V[0] + 1.0, V[1] + 1.0];
    assert!(plane::separates([0.0; 2], U, V, mirrored));
    assert_eq!(plane::try_separates(U, V, U, [f64::NAN; 2]), Err(Undefined::NotFinite));
}

#[test]
fn other_predicates_are_called_with_untouched_inputs() {
    #[robust_predicate(fallible)]
    fn in_wedge(apex: [f32; 2], sides: &[[f64; 2]], p: [f64; 2]) -> Option<Sign> {
        let apex = [apex[0] as f64, apex[1].into()];
        if sides.len() < 2 {
            return None;
        }
        let both = plane::turn(apex, sides[0], p) * plane::turn(apex, sides[1], [0.0, 1.0]);
        (!both.is_zero()).then_some(-both)
    }
    assert_eq!(in_wedge([0.0; 2], &[U, U], V), Some(Sign::Positive));
    assert_eq!(in_wedge([0.0; 2], &[U, U], U), None);
    assert_eq!(in_wedge([0.0; 2], &[U], V), None);
    assert!(std::panic::catch_unwind(|| try_in_wedge([f32::NAN; 2], &[U, U], V)).is_err());
}

#[test]
fn outside_calls_run_once_and_in_order() {
    use std::cell::RefCell;

    fn note(log: &RefCell<Vec<u8>>, entry: u8) -> bool {
        log.borrow_mut().push(entry);
        entry > 1
    }
    #[robust_predicate]
    fn logged(log: &RefCell<Vec<u8>>, x: f64) -> bool {
        let twice = |flag: bool| flag & flag;
        twice(note(log, 1)) != (x + 1.0 > x && note(log, 2)) || note(log, 3)
    }
    let log = RefCell::default();
    assert!(logged(&log, BIG));
    assert_eq!(log.into_inner(), [1, 2]);
}

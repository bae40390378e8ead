//! Generic numbers, calls without arguments, and `given!`.

use std::cell::Cell;

use geo_types::{Coord, CoordFloat};
use num_traits::{Float, Zero};
use truesign::{Sign, Undefined, robust_predicate};

use crate::long_float::Long;
use crate::{BIG, U, V};

#[test]
fn a_generic_float_is_read_exactly() {
    #[robust_predicate(fallible)]
    fn turns_right<T: CoordFloat>(u: Coord<T>, v: &Coord<T>) -> bool {
        u.x * v.y - u.y * v.x < T::zero()
    }
    assert!(turns_right(U.into(), &V.into()));
    assert!(turns_right([4097.0_f32, 4096.0].into(), &[4096.0, 4095.0].into()));
    assert_eq!(try_turns_right([f32::NAN; 2].into(), &[1.0; 2].into()), Err(Undefined::NotFinite));
}

#[test]
fn a_float_that_f64_cannot_hold_is_undefined() {
    #[robust_predicate(fallible)]
    fn is_above_one<T: Float>(x: T) -> bool {
        x - 1.0 > 0.0
    }
    assert_eq!(try_is_above_one(Long(1.5, 0.0)), Ok(true));
    assert_eq!(try_is_above_one(Long(1.0, 1e-30)), Err(Undefined::NotFinite));
}

#[test]
fn what_converts_to_f64_is_read_through_the_conversion() {
    #[derive(Clone, Copy)]
    struct Metres(f64);
    impl From<Metres> for f64 {
        fn from(length: Metres) -> Self {
            length.0
        }
    }
    #[robust_predicate]
    fn grows<S: Copy + Into<f64>>(x: S, by: &S, length: Metres, limit: f32) -> [bool; 4] {
        [x + by > x, *by < x, length + by > length, x > limit]
    }
    assert_eq!(grows(Metres(BIG), &Metres(0.5), Metres(BIG), 1.0), [true; 4]);
    assert_eq!(grows(u32::MAX, &1, Metres(1e300), 1.0), [true; 4]);
}

#[test]
fn constants_of_a_generic_type_are_inputs() {
    #[robust_predicate]
    fn facts<T: Float>(x: T, y: T) -> [bool; 5] {
        let (two, half) = (T::one() + T::one(), T::from(0.5).unwrap());
        let mut sum = T::zero();
        if x > T::zero() {
            sum += x * half;
        }
        [
            (x + y) / two > sum,
            x + y - x > Zero::zero(),
            -T::epsilon() < y - y,
            Float::abs(x - y) < x,
            T::min_positive_value().sqrt() + x > x,
        ]
    }
    assert_eq!(facts(BIG, 0.25), [true; 5]);
    assert_eq!(facts(1e30_f32, 0.25), [true; 5]);
}

#[test]
fn what_is_called_zero_is_read_like_any_other_input() {
    const ZERO: f64 = 0.25;
    fn zero() -> f64 {
        0.0
    }
    #[robust_predicate]
    fn facts(x: f64, y: f64) -> [bool; 4] {
        [x + y - x > ZERO, ZERO <= x + y - x, x + y - x > zero(), zero() < x + y - x]
    }
    assert_eq!(facts(BIG, 0.25), [false, true, true, true]);
    assert_eq!(facts(BIG, -0.25), [false; 4]);
}

#[test]
fn a_call_without_arguments_runs_once_and_in_place() {
    thread_local!(static CALLS: Cell<u8> = const { Cell::new(0) });
    fn next() -> f64 {
        CALLS.set(CALLS.get() + 1);
        CALLS.get().into()
    }
    #[robust_predicate]
    fn steps(x: f64) -> [bool; 3] {
        let first = next();
        let second = next();
        [x + second - x - first == first, first * first < second, x > 0.0 || next() > 0.0]
    }
    assert_eq!((steps(BIG), CALLS.get()), ([true; 3], 2));
}

#[test]
fn a_given_value_is_rounded_by_rust_and_then_exact() {
    #[robust_predicate]
    fn excess(angle: f64) -> Sign {
        let (cos, sin) = (given!(angle.cos()), given!(angle.sin()));
        cos * cos + sin * sin - 1.0
    }
    // The cosine rounds to one, and the sine is not zero.
    assert_eq!([excess(1e-20), excess(0.0)], [Sign::Positive, Sign::Zero]);
}

#[test]
fn given_sees_variables_and_runs_once() {
    fn draw(state: &Cell<u8>) -> f64 {
        state.replace(state.get() + 1).into()
    }
    #[robust_predicate]
    fn facts(p: glam::Vec2, xs: &[f64], state: &Cell<u8>) -> [bool; 4] {
        let (scale, y) = (0.1, p.y);
        let rounded = |x: f32| given!(x * scale);
        let ([first, _], drawn) = (given!(<[f32; 2]>::from(p)), given!(draw(state)));
        let total: f64 = given!(xs.iter().map(|y| y * 2.0).sum());
        [rounded(y) != y * scale, first == p.x, drawn + drawn == drawn, total + 1.0 > total]
    }
    let state = Cell::new(0);
    assert_eq!(facts(glam::vec2(1.0, 3.0), &[BIG, BIG], &state), [true; 4]);
    assert_eq!(state.get(), 1);
}

#[test]
#[allow(clippy::redundant_closure_call)]
fn a_name_inside_given_means_what_it_does_in_rust() {
    #[robust_predicate]
    fn facts(x: f64, y: f64, xs: &[f64]) -> [bool; 6] {
        let (x, y, k) = (y, x, xs[0]);
        let mut digits = String::new();
        given!(digits.push('7'));
        [
            given!(Coord { x, y }.x) == 2.0,
            given!((|x: f64| x)(0.0)) == 0.0,
            given!(format!("{x} {k}") == "2 3"),
            given!([5.0].iter().map(|xs| k * xs).sum::<f64>()) == 15.0,
            given!({
                let y = 7.0;
                x + given!(y)
            }) == 9.0,
            digits.len() == 1,
        ]
    }
    assert_eq!(facts(1.0, 2.0, &[3.0]), [true; 6]);
}

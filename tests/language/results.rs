//! Estimates as results, and comparisons that are undefined.

use std::cell::RefCell;
use std::panic::{self, UnwindSafe};
use std::sync::Once;

use truesign::{Sign, Undefined, robust_predicate};

use crate::{BIG, U, V};

#[robust_predicate(fallible)]
fn area(u: [f64; 2], v: [f64; 2]) -> f64 {
    u[0] * v[1] - u[1] * v[0]
}

#[test]
fn an_estimate_is_the_float_value_where_the_filter_decides() {
    assert_eq!(area([0.1, 0.2], [0.3, 0.7]), 0.1 * 0.7 - 0.2 * 0.3);
}

#[test]
fn an_estimate_has_the_exact_sign() {
    assert!(area(U, V) < 0.0);
    assert_eq!(area(U, U), 0.0);
}

#[test]
fn an_estimate_is_clamped_to_the_range_of_floats() {
    assert_eq!(area([1e-200, 0.0], [0.0, -1e-200]), -5e-324);
    assert_eq!(area([2e200, 1e200], [1e200, 1e200]), f64::MAX);
}

#[test]
fn an_undefined_estimate_is_nan() {
    #[robust_predicate]
    fn guarded(x: f64) -> f64 {
        if 1.0 / x > 0.0 { 1.0 } else { -1.0 }
    }
    assert!(area([f64::INFINITY, 0.0], V).is_nan());
    assert_eq!(try_area([f64::NAN, 0.0], V), Err(Undefined::NotFinite));
    assert!(guarded(0.0).is_nan());
}

#[robust_predicate(fallible, batch)]
fn is_steep(rise: f64, run: f64, depth: f64) -> bool {
    let slope = |run: f64| rise / run;
    depth != 7.0 && slope(run + BIG - BIG) * run + 0.0 * depth.sqrt() > 1.0
}

#[test]
fn a_cause_is_reported_even_where_algebra_cancels_it() {
    assert_eq!(try_is_steep(2.0, 0.25, 0.0), Ok(true));
    assert_eq!(try_is_steep(2.0, 0.0, 1.0), Err(Undefined::DivisionByZero));
    assert_eq!(try_is_steep(2.0, 1.0, -5e-324), Err(Undefined::NegativeRoot));
    assert_eq!(try_is_steep(2.0, 1.0, f64::INFINITY), Err(Undefined::NotFinite));
    assert_eq!(try_is_steep(f64::NAN, 0.0, 7.0), Ok(false));
}

/// The message of the panic in `run`, and its line if that is in this file.
fn panic_of<T>(run: impl FnOnce() -> T + UnwindSafe) -> (String, Option<u32>) {
    thread_local!(static LINE: RefCell<Option<u32>> = const { RefCell::new(None) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            LINE.set(info.location().filter(|at| at.file() == file!()).map(|at| at.line()));
            usual(info);
        }));
    });
    let payload = panic::catch_unwind(run).err().expect("it panics");
    (*payload.downcast().unwrap(), LINE.take())
}

#[test]
fn a_panic_has_the_name_the_cause_and_the_line_of_the_caller() {
    struct Gauge(f64);
    impl Gauge {
        #[robust_predicate]
        fn sign(&self) -> Sign {
            self.0
        }
    }
    let at = |name, cause, line| (format!("predicate `{name}` is undefined: {cause}"), Some(line));
    let zero = |line| at("is_steep", Undefined::DivisionByZero, line);
    assert_eq!(panic_of(|| is_steep(1.0, 0.0, 1.0)), zero(line!()));
    assert_eq!(panic_of(|| is_steep_batch(1.0, &[1.0, 0.0], 1.0, &mut [false; 2])), zero(line!()));
    assert_eq!(panic_of(|| Gauge(f64::NAN).sign()), at("sign", Undefined::NotFinite, line!()));
}

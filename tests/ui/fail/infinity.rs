//! The warning for a comparison that can never be defined.

#![deny(deprecated)]

use truesign::robust_predicate;

trait Bounded: Copy + Into<f64> {
    fn infinity() -> Self;
}

#[robust_predicate]
fn slab(low: f64, origin: f64, direction: f64) -> bool {
    let mut near = -f64::INFINITY;
    if direction != 0.0 {
        near = near.max((low - origin) / direction);
    }
    near < 1.0 //~ is undefined whenever it runs
}

#[robust_predicate]
fn generic<T: Bounded>(x: T) -> bool {
    let far = T::infinity();
    far.min(x * x) > x //~ is undefined whenever it runs
}

// These can be defined.

#[robust_predicate]
fn on_one_branch(x: f64) -> bool {
    let far = if x > 0.0 { x * x } else { f64::INFINITY };
    x <= 0.0 || far > 1.0
}

#[robust_predicate]
fn guarded(x: f64) -> bool {
    let is_below = |value: f64, limit: f64| !limit.is_finite() || value < limit;
    is_below(x * x, f64::INFINITY)
}

#[robust_predicate]
fn untouched(xs: &[f64]) -> bool {
    let mut least = f64::INFINITY;
    for &x in xs {
        if x < least {
            least = x;
        }
    }
    least < f64::INFINITY && least * least > 2.0
}

fn main() {}

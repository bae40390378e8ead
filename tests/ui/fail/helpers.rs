//! Helpers that cannot be inlined as they are written.

use truesign::{Sign, robust_predicate};

const SCALE: f64 = 2.0;

#[robust_predicate]
fn capturing(x: f64) -> Sign {
    fn shifted(y: f64) -> f64 {
        x + y //~ a nested `fn` cannot see this variable
    }
    shifted(1.0)
}

#[robust_predicate]
fn arguments(x: f64) -> Sign {
    let square = |y: f64| y * y;
    square(x, x) //~ takes 1 argument, not 2
}

#[robust_predicate]
fn generic<const N: usize>(x: f64) -> Sign {
    fn times<const N: usize>(x: f64) -> f64 {
        x * N //~ cannot see what `N` stands for
    }
    times::<3>(x) - N
}

#[robust_predicate]
fn shadowed_constant(x: f64) -> Sign {
    let scaled = x * SCALE;
    {
        const SCALE: f64 = 3.0; //~ would have two meanings
        scaled - SCALE
    }
}

#[robust_predicate]
fn glob(x: f64) -> Sign {
    if x > 0.0 {
        use std::f64::consts::*; //~ which names this brings
        return x - PI;
    }
    x
}

#[robust_predicate]
mod shared {
    fn length(x: f64) -> f64 {
        (x * x).cbrt() //~ `cbrt()` would round
    }

    pub fn is_long(x: f64) -> bool {
        length(x) > 1.0
    }

    pub fn is_short(x: f64) -> bool {
        length(x) < 1.0
    }
}

fn main() {
    assert!(shared::is_long(2.0) != shared::is_short(2.0));
}

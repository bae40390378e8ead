//! Infinitesimals where they cannot work.

use truesign::{Sign, robust_construction, robust_predicate};

#[robust_predicate]
fn computed_key(x: f64, y: f64) -> Sign {
    x + eps!(x - y) //~ a key cannot hold a computed number
}

#[robust_predicate]
fn computed_point(p: [f64; 2], q: [f64; 2]) -> Sign {
    cross(perturb!(p - q), q) //~ a key cannot hold a computed number
}

#[robust_predicate]
fn three_arguments(x: f64) -> Sign {
    perturb!(x, 1, 2) //~ takes 1 or 2 arguments
}

#[robust_predicate]
fn angle(x: f64) -> bool {
    perturb!(x) > cos_pi(1, 7) //~ it has an angle
}

#[robust_predicate]
fn estimate(x: f64) -> f64 {
    1.0 / perturb!(x) //~ it estimates a value that is no polynomial
}

#[robust_predicate]
fn many_roots(p: [f64; 8]) -> bool {
    let mut sum = eps!();
    for i in 0..8 {
        sum += p[i].sqrt();
    }
    sum > 9.0 //~ passes the limit of their cases
}

#[robust_predicate]
fn many_branches(p: [f64; 7], counts: [bool; 7]) -> bool {
    let mut sum = eps!();
    for i in 0..7 {
        if counts[i] {
            sum += p[i];
        }
    }
    sum > 0.0 //~ more than 6 branches
}

#[robust_construction]
fn leaves(x: f64) -> f64 {
    perturb!(x) //~ cannot have an infinitesimal
}

fn main() {}

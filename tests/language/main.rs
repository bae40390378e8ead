//! Each feature of the language, on input where plain floats give the wrong answer.

mod algebraic;
mod aliases;
mod batch;
mod calls;
mod coercion;
mod conditional;
mod control;
mod euclidean;
mod everyday;
mod generic;
mod helpers;
mod hygiene;
mod inputs;
mod integers;
mod items;
mod long_float;
mod meaning;
mod numbers;
mod optional;
mod patterns;
mod results;
mod vectors;

/// `BIG + 1.0` rounds back to `BIG`.
const BIG: f64 = 9_007_199_254_740_992.0;

/// Two nearly parallel vectors. Their cross product is −1, and 0 in floats.
const U: [f64; 2] = [134_217_729.0, 134_217_728.0];
const V: [f64; 2] = [134_217_728.0, 134_217_727.0];

#[test]
fn plain_floats_get_the_shared_inputs_wrong() {
    assert_eq!(BIG + 1.0 - BIG, 0.0);
    assert_eq!(U[0] * V[1] - U[1] * V[0], 0.0);
    assert_eq!(U[0] as i64 * V[1] as i64 - U[1] as i64 * V[0] as i64, -1);
}

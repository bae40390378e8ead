//! Replays `TwoTerm.v`.

use testkit::Dyadic;

use crate::binary64::{LEAST_NORMAL, pow2, slack, u};
use crate::code::{Gate, Polynomial};
use crate::{Checked, require};

/// The finest grid on which the error of a product is a float.
const FINEST_GRID: i64 = -969;
/// Splitting a float multiplies it by 2²⁷ + 1, which stays finite up to 2^this.
const LARGEST: i64 = 996;

/// The l and e of `TwoTerm g high low m x l e`, for a gate whose g is `degree` times the inputs'.
#[derive(Clone)]
struct Bound {
    degree: i64,
    low: Dyadic,
    error: Dyadic,
    /// The magnitude is at most this.
    largest: Dyadic,
}

/// Checks the stage's factor, and that nothing underflows or overflows in its range of inputs.
pub fn check(polynomial: &Polynomial) -> Checked {
    let Some(stage) = polynomial.two_term else { return Ok(()) };
    // `two_term_input`
    let exact = |degree, largest| Bound { degree, low: 0.into(), error: 0.into(), largest };
    let is_input = |at: usize| matches!(polynomial.program[at], Gate::Input(_));
    let mut bounds: Vec<Bound> = Vec::new();
    for &gate in &polynomial.program {
        let bound = match gate {
            Gate::Input(_) => exact(1, pow2(stage.ceiling)),
            // `two_term_sum_of_inputs`
            Gate::AddInputs(a, b) | Gate::SubInputs(a, b) => {
                require(is_input(a) && is_input(b), "a sum of inputs has other operands")?;
                Bound { low: u(), ..exact(1, pow2(stage.ceiling + 1) * slack()) }
            }
            // `two_term_negation`
            Gate::Neg(a) => bounds[a].clone(),
            Gate::Add(a, b) | Gate::Sub(a, b) => sum(&bounds[a], &bounds[b])?,
            Gate::Mul(a, b) => product(&bounds[a], &bounds[b]),
            Gate::Scale(a, factor) => product(&bounds[a], &exact(0, factor.into())),
        };
        require(bound.degree * stage.grid >= FINEST_GRID, "two terms may underflow")?;
        require(bound.largest <= pow2(LARGEST), "two terms may overflow")?;
        bounds.push(bound);
    }

    // The hypotheses of `two_term_sign` and `two_term_undecided`.
    let (value, factor) = (bounds.pop().ok_or("there are no gates")?, Dyadic::from(stage.factor));
    require(value.degree == polynomial.degree as i64, "the degree is not the declared one")?;
    require(factor >= value.error * slack().powi(2), "the two-term factor is too small")?;
    let least_bound = factor * pow2(value.degree * stage.grid);
    require(least_bound >= pow2(LEAST_NORMAL), "the two-term bound may underflow")
}

/// `two_term_sum` and `two_term_growth`
fn sum(first: &Bound, second: &Bound) -> Checked<Bound> {
    require(first.degree == second.degree, "the terms of a sum differ in degree")?;
    let a = (&first.low).max(&second.low) * slack();
    let b = &a * slack() + u();
    Ok(Bound {
        degree: first.degree,
        low: &b * slack(),
        error: (&first.error).max(&second.error) * slack() + u() * (a + b),
        largest: (&first.largest + &second.largest) * slack(),
    })
}

/// `two_term_product` and `two_term_growth`
fn product(first: &Bound, second: &Bound) -> Bound {
    let (l1, e1, l2, e2) = (&first.low, &first.error, &second.low, &second.error);
    let t = (l1 + l2) * slack() + u();
    let rho = Dyadic::from(3) * u() * slack().powi(2) * &t;
    let c = e1 * (Dyadic::from(1) + l2) + e2 * (Dyadic::from(1) + l1) + e1 * e2;
    Bound {
        degree: first.degree + second.degree,
        low: t + &rho,
        error: (l1 * l2 + c) * slack() + rho,
        largest: &first.largest * &second.largest * slack(),
    }
}

//! Polynomials of floats against a big-integer oracle, stage by stage.

mod classic;
mod integers;
mod large_circuits;
mod non_geometric;
mod results;
mod zeros;

use std::collections::BTreeSet;

use testkit::{Hostile, Rng, onto_zero_set};
use truesign::__private::{Audit, Stage};

/// Defines a module with a formula as an audited predicate, as an `f64` one, and as an oracle.
///
/// The formula reads its inputs from `$x` and wraps each constant in `$k`.
macro_rules! polynomial {
    ($name:ident, $count:literal, |$x:ident, $k:ident| $formula:expr) => {
        pub mod $name {
            use testkit::Dyadic;
            use truesign::robust_predicate;

            #[robust_predicate]
            fn audit($x: [f64; $count]) -> truesign::__private::Audit {
                let $k = |constant| constant;
                $formula
            }

            #[robust_predicate]
            fn estimate($x: [f64; $count]) -> f64 {
                let $k = |constant| constant;
                $formula
            }

            fn oracle(input: [f64; $count]) -> i8 {
                let exact = input.map(Dyadic::from);
                let ($x, $k) = (exact.each_ref(), <Dyadic as From<f64>>::from);
                let _ = $k;
                $formula.sign()
            }

            pub fn subject() -> crate::Subject<$count> {
                crate::Subject::new(stringify!($name), audit, estimate, oracle)
            }
        }
    };
}
use polynomial;

/// A predicate under test, and the stages that have answered for it.
pub struct Subject<const N: usize> {
    name: &'static str,
    audit: fn([f64; N]) -> Audit,
    estimate: fn([f64; N]) -> f64,
    oracle: fn([f64; N]) -> i8,
    reached: BTreeSet<Stage>,
}

impl<const N: usize> Subject<N> {
    fn new(
        name: &'static str,
        audit: fn([f64; N]) -> Audit,
        estimate: fn([f64; N]) -> f64,
        oracle: fn([f64; N]) -> i8,
    ) -> Self {
        Self { name, audit, estimate, oracle, reached: BTreeSet::new() }
    }

    /// Checks the predicate, and every stage that has an answer of its own.
    fn check(&mut self, input: [f64; N]) -> Audit {
        let (name, expected, audit) = (self.name, (self.oracle)(input), (self.audit)(input));
        for &(stage, sign) in audit.answers.iter().chain([&(audit.stage, audit.sign)]) {
            assert_eq!(i8::from(sign), expected, "{name} by {stage:?} at {input:?}");
        }
        let estimate = (self.estimate)(input);
        let sign = i8::from(estimate > 0.0) - i8::from(estimate < 0.0);
        assert!(estimate.is_finite() && sign == expected, "{name} is {estimate} at {input:?}");
        self.reached.insert(audit.stage);
        audit
    }

    /// Checks awkward inputs of every kind, and their neighbours on the zero set.
    fn check_hostile(&mut self, rounds: usize) {
        let mut rng = Rng::new(N as u64);
        for round in 0..rounds {
            for kind in Hostile::ALL {
                let input = kind.draw(&mut rng);
                self.check(input);
                if round % 8 == 0 {
                    self.check_beside_zero(input, &mut rng);
                }
            }
            // The corners of a binade take fixed point to the limits of its columns.
            self.check([(); N].map(|()| rng.pick(&[-1.0, 1.0]) * 2f64.next_down()));
            let input = [(); N].map(|()| rng.unit());
            self.check_beside_zero(input, &mut rng);
        }
    }

    fn check_beside_zero(&mut self, input: [f64; N], rng: &mut Rng) {
        for beside in onto_zero_set(rng, input, self.oracle).into_iter().flatten() {
            self.check(beside);
        }
    }
}

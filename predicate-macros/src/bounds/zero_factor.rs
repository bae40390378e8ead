//! A test that every term of a polynomial has a factor that is zero.
//!
//! It is the circuit with truths in place of numbers: a product is zero if either factor is, and a sum
//! is zero if both terms are. Only inputs are compared, so rounding and underflow play no part.

use std::collections::{BTreeSet, HashMap};

use super::leaf::{self, Leaf};
use crate::ir::compiled::Test;
use crate::ir::tape::{Gate, Tape};

/// The test's operations, of which the last is the result. There are none if it could never hold.
pub fn test(tape: &Tape) -> Vec<Test> {
    let (mut tests, mut indices) = (Vec::new(), HashMap::new());
    let mut push = |test: Test| {
        *indices.entry(test).or_insert_with(|| {
            tests.push(test);
            tests.len() - 1
        })
    };
    let leaves = leaf::gates(tape);
    // For each gate, the test that proves it zero.
    let mut proofs: Vec<Option<usize>> = Vec::new();
    for (index, &gate) in tape.gates.iter().enumerate() {
        let proof = match (Leaf::of(tape, index), gate) {
            (Some(Leaf::Input(a)), _) => (leaves.contains(&index) && tape.constants[a].is_none())
                .then(|| push(Test::Zero(a))),
            (Some(Leaf::Sum(a, b)), _) => Some(push(Test::Opposite(a, b))),
            (Some(Leaf::Difference(a, b)), _) => Some(push(Test::Equal(a, b))),
            (_, Gate::Mul(a, b)) => match (proofs[a], proofs[b]) {
                (Some(a), Some(b)) if a != b => Some(push(Test::Either(a, b))),
                (a, b) => a.or(b),
            },
            (_, Gate::Add(a, b) | Gate::Sub(a, b)) => match (proofs[a], proofs[b]) {
                (Some(a), Some(b)) if a != b => Some(push(Test::Both(a, b))),
                (a, b) => b.and(a),
            },
            (_, Gate::Neg(a) | Gate::Scale(a, _)) => proofs[a],
            _ => unreachable!("a polynomial has no other gate"),
        };
        proofs.push(proof);
    }
    tests.truncate(proofs[proofs.len() - 1].map_or(0, |result| result + 1));
    tests
}

/// The comparisons of the factors of one short term. Where none holds, the rest need not be made.
pub fn screen(tests: &[Test]) -> Vec<Test> {
    let mut screens: Vec<BTreeSet<usize>> = Vec::new();
    for (index, &test) in tests.iter().enumerate() {
        screens.push(match test {
            Test::Either(a, b) => &screens[a] | &screens[b],
            Test::Both(a, b) => {
                screens[if screens[b].len() < screens[a].len() { b } else { a }].clone()
            }
            _ => BTreeSet::from([index]),
        });
    }
    screens.pop().into_iter().flatten().map(|index| tests[index]).collect()
}

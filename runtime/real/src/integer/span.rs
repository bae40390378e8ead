//! Gaussian elimination over the field of two elements. A vector is the bits of an integer.

use alloc::vec::Vec;

/// The span of some vectors, as a basis whose members have different highest bits.
#[derive(Default)]
pub struct Span {
    /// In rising order.
    basis: Vec<u128>,
}

impl Span {
    /// Adds `vector`, and says whether it was outside the span.
    pub fn insert(&mut self, vector: u128) -> bool {
        // Adding a member makes the vector smaller exactly when it clears that member's highest bit.
        let rest = self.basis.iter().rev().fold(vector, |rest, member| rest.min(rest ^ member));
        if rest != 0 {
            self.basis.insert(self.basis.partition_point(|&member| member < rest), rest);
        }
        rest != 0
    }

    /// Reads each vector as an equation, with the right-hand side in bit 0 and the coefficient of
    /// unknown `i` in bit `i + 1`. Returns the unknowns of one solution, unless the equations conflict.
    pub fn solution(&self) -> Option<u128> {
        let with_constant = self.basis.iter().fold(1, |known: u128, equation| {
            known | u128::from((equation & known).count_ones() % 2) << equation.ilog2()
        });
        (self.basis.first() != Some(&1)).then_some(with_constant >> 1)
    }
}

#[cfg(test)]
mod tests {
    use testkit::Rng;

    use super::*;

    #[test]
    fn a_solution_is_found_exactly_when_trying_all_finds_one() {
        let mut rng = Rng::new(4);
        for _ in 0..500 {
            let (mut span, mut equations) = (Span::default(), Vec::new());
            for _ in 0..7 {
                equations.push(u128::from(rng.bits() % 64));
                span.insert(equations[equations.len() - 1]);
                let solves = |unknowns: u128| {
                    equations.iter().all(|row| (row & (unknowns << 1 | 1)).count_ones() % 2 == 0)
                };
                assert_eq!(span.solution().map(solves), (0..32).any(solves).then_some(true));
                assert!(!span.insert(equations[0] ^ equations[equations.len() - 1]));
            }
        }
    }
}

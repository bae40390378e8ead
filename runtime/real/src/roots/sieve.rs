//! Arithmetic modulo p as a shortcut in the search for a root in a wide tower.
//!
//! Call a level *outer* if neither the square nor any radicand rests on it. By Kummer's theory, the
//! square has a root in the tower exactly when its product with some set of the outer radicands has
//! one without the outer levels. Trying each set takes 2ⁿ steps, so residues pick the set instead.
//!
//! For a prime p = 3 modulo 4, the field F_p(i) has a root of every rational. Map the surds and the
//! inner levels into it, sending no radicand to zero. Then a square that does not go to zero goes
//! to a square, which is a linear equation modulo 2 for the set. Equations that conflict prove that
//! there is no root. Equations that agree prove nothing, and the set is tested exactly.

use alloc::vec::Vec;

use crate::integer::int::Int;
use crate::integer::span::Span;
use crate::limit::{Limit, MAX_LEVELS};
use crate::sum::poly::Poly;
use crate::sum::surd::Surd;
use crate::sum::term::TERM_STEPS;
use crate::sum::tower::{Context, levels_in, product_of};

/// With fewer outer levels than this, trying each set is quicker.
const MIN_OUTER: u32 = 3;

/// The set is tested each time that this many equations in a row have told nothing new.
const PATIENCE: u32 = 16;

impl Context<'_> {
    /// The same answer as `search` over all independent levels.
    pub fn sieve(self, square: &Poly) -> Result<Option<Poly>, Limit> {
        let levels = self.tower.independent();
        let inner = self.tower.closure(square.roots()) | self.tower.inner_levels(levels);
        let outer = levels & !inner;
        if outer.count_ones() < MIN_OUTER {
            return self.search(square, levels);
        }
        let terms = levels_in(levels).map(|level| self.tower.radicand(level).words()).sum::<u64>()
            + square.words();
        let (mut system, mut idle) = (Span::default(), 0);
        for prime in primes() {
            self.budget.spend(terms * TERM_STEPS / 8)?;
            let Some(equation) = self.equation(square, inner, outer, prime) else {
                continue;
            };
            idle = if system.insert(equation) { 0 } else { idle + 1 };
            let Some(set) = system.solution().map(|set| set as u64) else {
                return Ok(None);
            };
            if idle == PATIENCE {
                idle = 0;
                let roots = product_of(set);
                if let Some(root) =
                    self.search(&self.mul(square, &self.mul(&roots, &roots)?)?, inner)?
                {
                    return self.divide(&root, &roots).map(Some);
                }
            }
        }
        Err(Limit::Steps)
    }

    /// Which are not squares modulo `prime`: bit 0 for `square`, and the next bits for the outer
    /// radicands by level. `None` if the prime does not suit.
    fn equation(self, square: &Poly, inner: u64, outer: u64, prime: u32) -> Option<u128> {
        let mut map = Reduction {
            field: Gaussian(prime),
            generators: Vec::new(),
            roots: [(0, 0); MAX_LEVELS],
        };
        for level in levels_in(inner) {
            let radicand = map.image(self.tower.radicand(level))?;
            map.roots[level as usize] = map.field.sqrt(radicand)?;
        }
        let mut character =
            |poly| map.image(poly).map(|image| u128::from(!map.field.is_square(image)));
        let constant = character(square)?;
        levels_in(outer).try_fold(constant, |bits, level| {
            Some(bits | character(self.tower.radicand(level))? << (level + 1))
        })
    }
}

/// Primes that are 3 modulo 4, and so small that two products of residues add up within 32 bits.
fn primes() -> impl Iterator<Item = u32> {
    (131..1 << 15)
        .step_by(4)
        .filter(|&odd: &u32| (3..=odd.isqrt()).step_by(2).all(|factor| odd % factor != 0))
}

/// The real and imaginary parts of an element of F_p(i).
type Residue = (u32, u32);

/// The field F_p(i) for a prime p = 3 modulo 4.
#[derive(Clone, Copy)]
struct Gaussian(u32);

impl Gaussian {
    fn integer(self, integer: &Int) -> Residue {
        let magnitude = integer.magnitude_modulo(self.0.into()) as u32;
        (if integer.sign().is_negative() { (self.0 - magnitude) % self.0 } else { magnitude }, 0)
    }

    fn mul(self, (a, b): Residue, (c, d): Residue) -> Residue {
        ((a * c + (self.0 - b) * d) % self.0, (a * d + b * c) % self.0)
    }

    fn power(self, base: u32, exponent: u32) -> u32 {
        (0..=exponent.ilog2()).rev().fold(1, |power, bit| {
            let square = power * power % self.0;
            if exponent >> bit & 1 == 1 { square * base % self.0 } else { square }
        })
    }

    fn inverse(self, real: u32) -> u32 {
        self.power(real, self.0 - 2)
    }

    /// A root in F_p. Of x and −x, exactly one has a root there unless x is 0.
    fn real_sqrt(self, real: u32) -> Option<u32> {
        let root = self.power(real, (self.0 + 1) / 4);
        (root * root % self.0 == real).then_some(root)
    }

    /// A root in F_p of the norm, which exists exactly for a square.
    fn modulus(self, (a, b): Residue) -> Option<u32> {
        self.real_sqrt((a * a + b * b) % self.0)
    }

    fn is_square(self, residue: Residue) -> bool {
        self.modulus(residue).is_some()
    }

    fn sqrt(self, (a, b): Residue) -> Option<Residue> {
        let p = self.0;
        if b == 0 {
            return self.real_sqrt(a).map(|x| (x, 0)).or_else(|| Some((0, self.real_sqrt(p - a)?)));
        }
        let (modulus, half) = (self.modulus((a, b))?, p.div_ceil(2));
        let x = [a + modulus, a + p - modulus]
            .into_iter()
            .find_map(|twice| self.real_sqrt(twice * half % p))?;
        Some((x, b * half % p * self.inverse(x) % p))
    }
}

/// A homomorphism from sums to F_p(i), which is extended to surds as they are met.
struct Reduction {
    field: Gaussian,
    /// Surds whose classes have different highest bits, so that they are independent and either root
    /// will do for each; with the images of their reciprocals.
    generators: Vec<(Surd, Residue)>,
    roots: [Residue; MAX_LEVELS],
}

impl Reduction {
    /// The image of a sum with integer coefficients, unless it is zero.
    fn image(&mut self, poly: &Poly) -> Option<Residue> {
        let (field, mut sum) = (self.field, (0, 0));
        for term in &poly.terms {
            let scaled =
                field.mul(field.integer(&term.coefficient), self.surd(&term.monomial.surd)?);
            let roots = levels_in(term.monomial.roots).map(|level| self.roots[level as usize]);
            let (real, imaginary) = roots.fold(scaled, |product, root| field.mul(product, root));
            sum = ((sum.0 + real) % field.0, (sum.1 + imaginary) % field.0);
        }
        (sum != (0, 0)).then_some(sum)
    }

    /// No root modulo p is "the positive one", so a surd must be written in the generators.
    fn surd(&mut self, surd: &Surd) -> Option<Residue> {
        let field = self.field;
        let Some(highest) = surd.class.checked_ilog2() else {
            return surd.is_one().then_some((1, 0));
        };
        if let Some((generator, reciprocal)) =
            self.generators.iter().find(|(known, _)| known.class.ilog2() == highest)
        {
            let (outside, rest) = surd.times(generator);
            let factor = field.mul(field.integer(&outside), *reciprocal);
            return Some(field.mul(factor, self.surd(&rest)?));
        }
        let radicand = Some(field.integer(&surd.radicand)).filter(|residue| residue.0 != 0)?;
        let root = field.sqrt(radicand)?;
        self.generators.push((surd.clone(), field.mul(root, (field.inverse(radicand.0), 0))));
        Some(root)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn half_of_the_field_has_a_root() {
        let field = Gaussian(131);
        let elements = (0..131).flat_map(|a| (0..131).map(move |b| (a, b))).skip(1);
        let squares = elements.filter(|&element| {
            let root = field.sqrt(element);
            assert_eq!(
                root.map(|root| field.mul(root, root)),
                field.is_square(element).then_some(element)
            );
            root.is_some()
        });
        assert_eq!(squares.count(), (131 * 131 - 1) / 2);
    }
}

//! Clearing roots and cosines from a divisor, by multiplying it by its conjugates.

use alloc::vec;

use super::search::odd_surds;
use crate::integer::euclid::word_gcd;
use crate::limit::Limit;
use crate::sum::basis::reduced;
use crate::sum::cancel::cancel_pi;
use crate::sum::chebyshev::{conjugate, degree};
use crate::sum::poly::Poly;
use crate::sum::tower::Context;

/// The most terms in a reciprocal that is worth writing out.
const MAX_COFACTOR_TERMS: usize = 256;

/// A divisor with some of its roots cleared: the original times `cofactor` is `norm`, which is not zero.
pub struct Rationalised {
    pub cofactor: Poly,
    pub norm: Poly,
}

impl Context<'_> {
    /// The quotient by a divisor that is not zero. It is given up unless it is a sum.
    pub fn divide(self, dividend: &Poly, divisor: &Poly) -> Result<Poly, Limit> {
        let Rationalised { cofactor, mut norm } = self.rationalise(divisor)?;
        let mut product = self.mul(dividend, &cofactor)?;
        cancel_pi(&mut product, &mut norm);
        product.scaled(&norm.as_ratio().ok_or(Limit::Steps)?.recip(), self.budget)
    }

    /// Multiplies a divisor that is not zero by conjugates until only rationals and π are left, or
    /// surds that no character tells from 1.
    pub fn rationalise(self, divisor: &Poly) -> Result<Rationalised, Limit> {
        let mut state = Rationalised { cofactor: Poly::one(), norm: divisor.clone() };
        loop {
            let (even, odd) = if let Some(level) = state.norm.roots().checked_ilog2() {
                state.norm.partition(|monomial| monomial.roots >> level == 1)
            } else if let Some(odd) = odd_surds(&state.norm) {
                state.norm.partition(odd)
            } else {
                break;
            };
            let norm = self.shortened(self.norm(&even, &odd)?);
            if self.is_zero(&norm)? {
                // The root was redundant and the conjugate is zero, so the two parts are equal.
                state.norm = even.plus(&even, self.budget)?;
            } else {
                self.advance(&mut state, &even.minus(&odd, self.budget)?, norm)?;
            }
        }
        if state.norm.has_cosines() {
            self.clear_cosines(&mut state)?;
        }
        Ok(state)
    }

    /// Records that the norm has been multiplied by `factor`, and is now `norm`.
    fn advance(self, state: &mut Rationalised, factor: &Poly, norm: Poly) -> Result<(), Limit> {
        if factor.terms.len() > MAX_COFACTOR_TERMS {
            return Err(Limit::Terms);
        }
        *state =
            Rationalised { cofactor: self.shortened(self.mul(&state.cofactor, factor)?), norm };
        if state.cofactor.terms.len() > MAX_COFACTOR_TERMS { Err(Limit::Terms) } else { Ok(()) }
    }

    /// The automorphisms of the cosines' field multiply angles by the units modulo 4b, and commute.
    /// So if a group H fixes the norm, and g^m is the first power of g in H, the product of the
    /// norm's m images under powers of g is fixed by H and g. What all units fix is rational.
    fn clear_cosines(self, state: &mut Rationalised) -> Result<(), Limit> {
        if degree(state.norm.order) as usize > MAX_COFACTOR_TERMS {
            return Err(Limit::Order);
        }
        state.norm = reduced(&state.norm, self.budget)?;
        let modulus = 4 * state.norm.order;
        let mut group = vec![1, modulus - 1];
        let mut in_group = vec![false; modulus as usize];
        (in_group[1], in_group[modulus as usize - 1]) = (true, true);
        for unit in 3..modulus {
            if !state.norm.has_cosines() {
                break;
            }
            if in_group[unit as usize] || word_gcd(unit.into(), modulus.into()) > 1 {
                continue;
            }
            let (size, mut power) = (group.len(), unit);
            while !in_group[power as usize] {
                for index in 0..size {
                    let member = group[index] * power % modulus;
                    in_group[member as usize] = true;
                    group.push(member);
                }
                power = power * unit % modulus;
            }
            let image = reduced(&conjugate(&state.norm, unit, self.budget)?, self.budget)?;
            if image != state.norm {
                let (others, _) =
                    self.orbit_product(&image, unit, group.len() / size - 1, modulus)?;
                let norm = reduced(&self.mul(&state.norm, &others)?, self.budget)?;
                self.advance(state, &others, norm)?;
            }
        }
        Ok(())
    }

    /// The product of the images of `poly` under the first `count` powers of `unit`, from the
    /// zeroth, and the next power. Doubling needs only about log₂ `count` products.
    fn orbit_product(
        self,
        poly: &Poly,
        unit: u32,
        count: usize,
        modulus: u32,
    ) -> Result<(Poly, u32), Limit> {
        if count == 1 {
            return Ok((poly.clone(), unit));
        }
        let (half, power) = self.orbit_product(poly, unit, count / 2, modulus)?;
        if half.terms.len() > MAX_COFACTOR_TERMS {
            return Err(Limit::Terms);
        }
        let mut product = self.mul(&half, &conjugate(&half, power, self.budget)?)?;
        let mut power = power * power % modulus;
        if count % 2 == 1 {
            product = self.mul(&product, &conjugate(poly, power, self.budget)?)?;
            power = power * unit % modulus;
        }
        Ok((reduced(&product, self.budget)?, power))
    }
}

//! The last stage of a tie: the polynomial as a series in its infinitesimals.
//!
//! Every monomial in the k greatest infinitesimals is greater than every monomial that has another.
//! So the others are first set to zero, which keeps the series short, and k grows only while the
//! result is zero.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;
use truesign_base::exact_real::{ExactReal, WithReal};
use truesign_base::input::Input;

use super::big;
use crate::contract::perturbed::Perturbed;
use crate::contract::program::Step;
use crate::number::dyadic::Dyadic;
use crate::number::exact::Exact;
use crate::number::limbs::Limbs;
use crate::number::series::{Arena, Coefficient, Monomial, Series};
use crate::{Sign, Undefined};

/// Up to this degree, a series in a few infinitesimals has few terms.
const LOW_DEGREE: u32 = 5;
const FEW_INFINITESIMALS: usize = 9;
/// While no more terms than this have been computed, most of the time goes on the steps themselves.
const FEW_TERMS: u64 = 400;

/// A polynomial that is zero without its infinitesimals.
#[derive(Clone, Copy)]
pub struct Tie<'a> {
    /// The polynomial.
    pub perturbed: &'a Perturbed,
    /// The finite inputs of its arithmetic.
    pub numbers: &'a [Input<'a>],
    /// For each infinitesimal, how many distinct ones are greater.
    pub ranks: &'a [usize],
    /// How many of the greatest are known to leave it zero.
    pub vanishing: usize,
}

impl Tie<'_> {
    /// The sign, unless an input is not plainly rational.
    ///
    /// The inputs are scaled to integers by one positive factor. The coefficient of each monomial is
    /// homogeneous in them, so it keeps its sign.
    #[inline]
    pub fn of_rationals(self) -> Option<Result<Sign, Undefined>> {
        Some(match self.in_limbs() {
            Some((..64, grid)) => self.wrapping::<1>(grid),
            Some((..192, grid)) => self.wrapping::<3>(grid),
            Some((..320, grid)) => self.wrapping::<5>(grid),
            _ => {
                let (integers, _) = big::without_denominators(self.numbers)?;
                self.sign::<BigUint, _>(|index| integers[index].clone())
            }
        })
    }

    /// The bits of any coefficient of the result, and the exponent of a grid that the inputs are on;
    /// if they are floats or machine integers, and a monomial fits one word.
    #[inline]
    fn in_limbs(self) -> Option<(u32, i32)> {
        let (mut grid, mut above) = (i32::MAX, i32::MIN);
        for input in self.numbers {
            let Dyadic { magnitude, exponent, .. } = input.dyadic()?;
            if let Some(log) = magnitude.checked_ilog2() {
                (grid, above) = (grid.min(exponent), above.max(exponent + log as i32 + 1));
            }
        }
        let (grid, bits) = if grid < above { (grid, above.abs_diff(grid)) } else { (0, 0) };
        let bits = bits * self.perturbed.degree + self.perturbed.growth?;
        (self.distinct() * self.field_bits() <= 64).then_some((bits, grid))
    }

    fn wrapping<const K: usize>(self, grid: i32) -> Result<Sign, Undefined> {
        self.sign::<u64, _>(|index| {
            let input = self.numbers[index].dyadic().expect("each input was checked");
            Limbs::<K>::residue(input, grid)
        })
    }

    #[inline]
    fn distinct(self) -> usize {
        self.ranks.iter().max().map_or(0, |least| least + 1)
    }

    /// The bits of an exponent in a monomial. No step has a higher degree than the last.
    #[inline]
    fn field_bits(self) -> usize {
        self.perturbed.degree.ilog2() as usize + 1
    }

    fn sign<M: Monomial, C: Coefficient>(
        self,
        number: impl Fn(usize) -> C,
    ) -> Result<Sign, Undefined> {
        let Perturbed { program, degree, .. } = self.perturbed;
        let mut arena = Arena::<M, C>::with_capacity(4 * program.steps.len());
        let mut registers = vec![0..0; program.registers];
        let mut active = match *degree <= LOW_DEGREE {
            // Equal keys mostly come from a repeated point, for which the series is zero throughout.
            true if self.distinct() < self.ranks.len() => FEW_INFINITESIMALS,
            true => 4,
            false => 1,
        }
        .max(self.vanishing + 1);
        loop {
            let series = self.evaluate(&mut arena, &mut registers, &number, active)?;
            let sign = arena.sign(series)?;
            if !sign.is_zero() || active >= self.distinct() {
                return Ok(sign);
            }
            active += if arena.work() <= FEW_TERMS { 2 * active } else { 1 + active / 4 };
            arena.clear();
        }
    }

    /// The series in the `active` greatest infinitesimals.
    fn evaluate<M: Monomial, C: Coefficient>(
        self,
        arena: &mut Arena<M, C>,
        registers: &mut [Series],
        number: &impl Fn(usize) -> C,
        active: usize,
    ) -> Result<Series, Undefined> {
        let mut last = 0;
        for &(register, step) in self.perturbed.program.steps {
            let at = |register: u32| registers[register as usize].clone();
            last = register as usize;
            registers[last] = match step {
                Step::Input(index) => match (index as usize).checked_sub(self.numbers.len()) {
                    None => arena.term(M::ONE, number(index as usize)),
                    Some(index) if self.ranks[index] < active => {
                        arena.term(M::single(self.ranks[index] * self.field_bits()), C::integer(1))
                    }
                    Some(_) => 0..0,
                },
                Step::Add(a, b) | Step::AddInputs(a, b) => arena.add(at(a), at(b), false)?,
                Step::Sub(a, b) | Step::SubInputs(a, b) => arena.add(at(a), at(b), true)?,
                Step::Neg(a) => arena.add(0..0, at(a), true)?,
                Step::Mul(a, b) => arena.mul(at(a), at(b))?,
                Step::Scale(a, factor) => {
                    let factor = arena.term(M::ONE, C::integer(factor));
                    arena.mul(at(a), factor)?
                }
            };
        }
        Ok(registers[last].clone())
    }
}

/// The sign, whatever the inputs are.
impl WithReal for Tie<'_> {
    type Output = Result<Sign, Undefined>;

    fn run<R: ExactReal>(self) -> Self::Output {
        let reals = Vec::from_iter(self.numbers.iter().map(|&input| Exact(R::from_input(input))));
        self.sign::<BigUint, _>(|index| reals[index].clone())
    }
}

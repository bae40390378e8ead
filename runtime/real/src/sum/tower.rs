//! Bouhineau's towers of square roots.
//!
//! Roots of rationals are surds and need no level. Each level of a tower is the positive root of a
//! sum over the levels below it.

use crate::shared::Shared;

use super::ball::root_ball;
use super::poly::Poly;
use super::term::Monomial;
use crate::integer::ratio::Ratio;
use crate::limit::{Budget, Limit, MAX_BITS, MAX_LEVELS, MAX_PI_POWER, MAX_TERMS, MAX_WORDS};
use truesign_base::number::ball::Ball;
use truesign_base::number::wide::Wide;

/// One nested root.
#[derive(Debug)]
pub struct Level {
    /// Positive, with integer coefficients.
    pub radicand: Poly,
    /// Whether the root is proved to lie outside the field that all surds and the independent
    /// levels below generate. Such a level has no π and no cosine, and depends on independent ones.
    pub independent: bool,
    /// An enclosure of the root.
    pub ball: Ball<Wide>,
    /// This level, and all that its radicand depends on.
    closure: u64,
    /// The printed size of the radicand.
    words: u64,
}

/// A shared sequence of nested roots.
#[derive(Clone, Debug, Default)]
pub struct Tower(Option<Shared<[Shared<Level>]>>);

/// What arithmetic on sums needs: the meaning of their roots, and the work that is left.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub tower: &'a Tower,
    pub budget: &'a Budget,
}

/// The mask of the levels under `level`.
pub fn below(level: u32) -> u64 {
    (1 << level) - 1
}

/// The levels of a mask, from the lowest.
pub fn levels_in(mut mask: u64) -> impl Iterator<Item = u32> + Clone {
    core::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros());
        mask &= mask.wrapping_sub(1);
        lowest
    })
}

/// The product of the roots of a mask, as a sum.
pub fn product_of(roots: u64) -> Poly {
    Poly::term(&Ratio::ONE, Monomial { roots, ..Monomial::ONE })
}

/// The root at `level`, as a sum.
pub fn root_at(level: u32) -> Poly {
    product_of(1 << level)
}

impl Tower {
    pub const EMPTY: Self = Self(None);

    #[inline]
    pub fn levels(&self) -> &[Shared<Level>] {
        self.0.as_deref().unwrap_or_default()
    }

    #[inline]
    pub fn context<'a>(&'a self, budget: &'a Budget) -> Context<'a> {
        Context { tower: self, budget }
    }

    pub fn radicand(&self, level: u32) -> &Poly {
        &self.levels()[level as usize].radicand
    }

    /// The levels of `roots`, and all that they depend on.
    pub fn closure(&self, roots: u64) -> u64 {
        levels_in(roots).fold(0, |closure, level| closure | self.levels()[level as usize].closure)
    }

    /// All that the radicands of the levels in `roots` depend on.
    pub fn inner_levels(&self, roots: u64) -> u64 {
        self.closure(
            levels_in(roots)
                .fold(0, |inner_levels, level| inner_levels | self.radicand(level).roots()),
        )
    }

    /// The mask of the independent levels.
    pub fn independent(&self) -> u64 {
        self.levels().iter().rev().fold(0, |mask, level| mask << 1 | u64::from(level.independent))
    }

    /// Whether the monomials of `poly` are known to be linearly independent over the rationals.
    pub fn has_independent_terms(&self, poly: &Poly) -> bool {
        !poly.has_cosines() && poly.roots() & !self.independent() == 0
    }

    /// Whether every level of `other` is here, in the same place.
    #[inline]
    pub fn extends(&self, other: &Self) -> bool {
        let (long, short) = (self.levels(), other.levels());
        long.len() >= short.len()
            && long
                .iter()
                .zip(short)
                .all(|(left, right)| Shared::ptr_eq(left, right) || left.radicand == right.radicand)
    }

    /// Adds the root of `radicand` as the top level, and returns that root.
    pub fn push(&mut self, radicand: Poly, independent: bool) -> Result<Poly, Limit> {
        let level = self.levels().len();
        if level == MAX_LEVELS {
            return Err(Limit::Levels);
        }
        let highest = Shared::new(Level {
            independent,
            ball: root_ball(self.ball(&radicand)),
            closure: 1 << level | self.closure(radicand.roots()),
            words: self.checked_words(&radicand)?,
            radicand,
        });
        self.0 = Some(self.levels().iter().cloned().chain([highest]).collect());
        Ok(root_at(level as u32))
    }

    /// The size of `poly` in words as it is printed, if it is within every limit on size.
    pub fn checked_words(&self, poly: &Poly) -> Result<u64, Limit> {
        let (mut words, mut bits, mut pi, mut previous) = (0, poly.denominator.bits(), 0, 0);
        for term in &poly.terms {
            let monomial = &term.monomial;
            bits = bits.max(term.coefficient.bits()).max(monomial.surd.radicand.bits());
            pi = pi.max(monomial.pi);
            words += term.words();
            // Neighbours that agree from some level upwards share the text of those roots.
            if let Some(highest) = (monomial.roots ^ previous).checked_ilog2() {
                let fresh = levels_in(monomial.roots & (1 << highest | below(highest)));
                words += fresh.map(|level| self.levels()[level as usize].words).sum::<u64>();
                previous = monomial.roots;
            }
        }
        match () {
            () if bits > MAX_BITS => Err(Limit::Bits),
            () if pi > MAX_PI_POWER => Err(Limit::PiPower),
            () if poly.terms.len() > MAX_TERMS => Err(Limit::Terms),
            () if words > MAX_WORDS => Err(Limit::Words),
            () => Ok(words),
        }
    }

    /// An `n` such that no conjugate of a sum with integer coefficients is above 2ⁿ in modulus,
    /// when π is replaced by any point of the unit circle.
    pub fn conjugate_bits(&self, poly: &Poly) -> u64 {
        let bound = |poly: &Poly, roots: &[u64]| {
            let terms = poly.terms.iter().map(|term| {
                let nested: u64 =
                    levels_in(term.monomial.roots).map(|level| roots[level as usize]).sum();
                term.coefficient.bits()
                    + term.monomial.surd.radicand.bits().div_ceil(2)
                    + nested
                    + 1
            });
            terms.max().unwrap_or(0) + u64::from(poly.terms.len().next_power_of_two().ilog2())
        };
        let mut roots = [0; MAX_LEVELS];
        for (index, level) in self.levels().iter().enumerate() {
            roots[index] = bound(&level.radicand, &roots).div_ceil(2);
        }
        bound(poly, &roots)
    }

    /// The tower of only the levels in `kept`, which is its own closure.
    pub fn pruned(&self, kept: u64) -> Result<Self, Limit> {
        let mut tower = Self::EMPTY;
        for level in levels_in(kept).map(|level| &self.levels()[level as usize]) {
            tower.push(level.radicand.renumbered(kept), level.independent)?;
        }
        Ok(tower)
    }
}

impl Poly {
    /// The same sum over the tower that is pruned to `kept`. Levels keep their order, so terms do.
    pub fn renumbered(&self, kept: u64) -> Self {
        let mut poly = self.clone();
        for term in &mut poly.terms {
            let places =
                levels_in(term.monomial.roots).map(|level| (kept & below(level)).count_ones());
            term.monomial.roots = places.fold(0, |roots, place| roots | 1 << place);
        }
        poly
    }
}

impl Context<'_> {
    /// `poly` with the root at each level replaced by that level's image.
    pub fn substitute(self, poly: &Poly, images: &[Poly]) -> Result<Poly, Limit> {
        let Some(level) = poly.roots().checked_ilog2() else {
            return Ok(poly.clone());
        };
        let (a, b) = poly.split(level);
        let b = self.mul(&self.substitute(&b, images)?, &images[level as usize])?;
        if a.terms.is_empty() { Ok(b) } else { self.substitute(&a, images)?.plus(&b, self.budget) }
    }
}

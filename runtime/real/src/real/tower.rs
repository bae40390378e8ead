//! Bouhineau's towers of square roots, and how two of them are merged.
//!
//! Roots of rationals are surds and need no level. Each level of a tower is the positive root of a
//! sum over the levels below it.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::approximation::Approximation;
use super::limit::{Budget, Limit, MAX_BITS, MAX_LEVELS, MAX_PI_POWER, MAX_TERMS, MAX_WORDS};
use super::poly::Poly;
use super::ratio::Ratio;
use super::term::Monomial;

/// One nested root.
#[derive(Debug)]
pub(super) struct Level {
    /// Positive, with integer coefficients.
    pub radicand: Poly,
    /// Whether the root is proved to lie outside the field that all surds and the independent
    /// levels below generate. Such a level has no π and no cosine, and rests on independent ones.
    pub independent: bool,
    /// An enclosure of the root.
    pub approximation: Approximation,
    /// This level, and all that its radicand rests on.
    closure: u64,
    /// The printed size of the radicand.
    words: u64,
}

/// A shared sequence of nested roots.
#[derive(Clone, Debug, Default)]
pub(super) struct Tower(Option<Arc<[Arc<Level>]>>);

/// What arithmetic on sums needs: the meaning of their roots, and the work that is left.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub tower: &'a Tower,
    pub budget: &'a Budget,
}

/// The mask of the levels under `level`.
pub(super) fn below(level: u32) -> u64 {
    (1 << level) - 1
}

/// The levels of a mask, from the lowest.
pub(super) fn levels_in(mut mask: u64) -> impl Iterator<Item = u32> + Clone {
    core::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros());
        mask &= mask.wrapping_sub(1);
        lowest
    })
}

/// The product of the roots of a mask, as a sum.
pub(super) fn product_of(roots: u64) -> Poly {
    Poly::term(&Ratio::ONE, Monomial { roots, ..Monomial::ONE })
}

/// The root at `level`, as a sum.
pub(super) fn root_at(level: u32) -> Poly {
    product_of(1 << level)
}

impl Tower {
    pub const EMPTY: Self = Self(None);

    #[inline]
    pub fn levels(&self) -> &[Arc<Level>] {
        self.0.as_deref().unwrap_or_default()
    }

    #[inline]
    pub fn field<'a>(&'a self, budget: &'a Budget) -> Field<'a> {
        Field { tower: self, budget }
    }

    pub fn radicand(&self, level: u32) -> &Poly {
        &self.levels()[level as usize].radicand
    }

    /// The levels of `roots`, and all that they rest on.
    pub fn closure(&self, roots: u64) -> u64 {
        levels_in(roots).fold(0, |closure, level| closure | self.levels()[level as usize].closure)
    }

    /// All that the radicands of the levels in `roots` rest on.
    pub fn under(&self, roots: u64) -> u64 {
        self.closure(levels_in(roots).fold(0, |under, level| under | self.radicand(level).roots()))
    }

    /// The mask of the independent levels.
    pub fn independent(&self) -> u64 {
        self.levels().iter().rev().fold(0, |mask, level| mask << 1 | u64::from(level.independent))
    }

    /// Whether the monomials of `poly` are known to be linearly independent over the rationals.
    pub fn is_normal(&self, poly: &Poly) -> bool {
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
                .all(|(left, right)| Arc::ptr_eq(left, right) || left.radicand == right.radicand)
    }

    /// Adds the root of `radicand` as the top level, and returns that root.
    pub fn push(&mut self, radicand: Poly, independent: bool) -> Result<Poly, Limit> {
        let level = self.levels().len();
        if level == MAX_LEVELS {
            return Err(Limit::Levels);
        }
        let top = Arc::new(Level {
            independent,
            approximation: self.approximate(&radicand).sqrt(),
            closure: 1 << level | self.closure(radicand.roots()),
            words: self.measure(&radicand)?,
            radicand,
        });
        self.0 = Some(self.levels().iter().cloned().chain([top]).collect());
        Ok(root_at(level as u32))
    }

    /// The size of `poly` in words as it is printed, if it is within every limit on size.
    #[inline]
    pub fn measure(&self, poly: &Poly) -> Result<u64, Limit> {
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

    /// The tower of only the levels in `kept`, which is its own closure.
    pub fn pruned(&self, kept: u64) -> Result<Self, Limit> {
        let mut tower = Self::EMPTY;
        for level in levels_in(kept).map(|level| &self.levels()[level as usize]) {
            tower.push(level.radicand.renumbered(kept), level.independent)?;
        }
        Ok(tower)
    }

    /// Grows this tower until it contains the given `roots` of `guest`, and returns them by level.
    pub fn import(
        &mut self,
        guest: &Self,
        roots: u64,
        budget: &Budget,
    ) -> Result<Vec<Poly>, Limit> {
        let mut images: Vec<Poly> = Vec::new();
        for level in levels_in(guest.closure(roots)) {
            let radicand = self.field(budget).substitute(guest.radicand(level), &images)?;
            images.resize(level as usize, Poly::ZERO);
            images.push(self.root_of(radicand, budget)?);
        }
        Ok(images)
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

impl Field<'_> {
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

//! Square roots: found inside the tower where they can be, and adjoined to it otherwise.

use alloc::vec::Vec;

use crate::integer::int::Int;
use crate::integer::ratio::Ratio;
use crate::integer::span::Span;
use crate::limit::{Budget, Limit};
use crate::sum::ball::{only_integer, root_ball};
use crate::sum::chebyshev::cos_pi;
use crate::sum::poly::Poly;
use crate::sum::surd::Surd;
use crate::sum::term::Monomial;
use crate::sum::tower::{Context, Tower, below, levels_in, root_at};
use truesign_base::Sign;
use truesign_base::number::arithmetic::Ring;

/// The work spent on looking for a root in the tower. If it runs out, the root gets a level that
/// is not marked independent, which costs time in later zero tests but changes no answer.
const SEARCH_STEPS: u64 = 1 << 21;

/// The highest order of a sum of cosines whose root is looked for.
const MAX_SEARCH_ORDER: u32 = 1 << 9;

impl Tower {
    /// Grows this tower until it contains the given `roots` of `guest`, and returns them by level.
    pub fn import(
        &mut self,
        guest: &Self,
        roots: u64,
        budget: &Budget,
    ) -> Result<Vec<Poly>, Limit> {
        let mut images: Vec<Poly> = Vec::new();
        for level in levels_in(guest.closure(roots)) {
            let radicand = self.context(budget).substitute(guest.radicand(level), &images)?;
            images.resize(level as usize, Poly::ZERO);
            images.push(self.root_of(radicand, budget)?);
        }
        Ok(images)
    }

    /// The positive root of a positive sum.
    pub fn root_of(&mut self, square: Poly, budget: &Budget) -> Result<Poly, Limit> {
        let (content, mut radicand) = self.context(budget).shortened(square).primitive(budget)?;
        let pi = radicand.common_pi() / 2;
        radicand.lower_pi(2 * pi);
        let outside = rational_root(&content, pi, budget)?;
        if radicand.as_ratio().is_some() {
            return Ok(outside);
        }
        let root = self.primitive_root(radicand, budget)?;
        if outside.as_ratio() == Some(Ratio::ONE) {
            Ok(root)
        } else {
            self.context(budget).mul(&outside, &root)
        }
    }

    fn primitive_root(&mut self, radicand: Poly, budget: &Budget) -> Result<Poly, Limit> {
        if let Some(level) = self.levels().iter().position(|level| level.radicand == radicand) {
            return Ok(root_at(level as u32));
        }
        let allowance = Budget::of(SEARCH_STEPS);
        let context = self.context(&allowance);
        let decidable = self.has_independent_terms(&radicand) && !radicand.has_pi();
        let found = if decidable { context.sieve(&radicand) } else { context.recognise(&radicand) };
        match found {
            Ok(Some(root)) => Ok(root),
            Ok(None) => self.push(radicand, decidable),
            Err(_) => budget.spend(SEARCH_STEPS).and_then(|()| self.push(radicand, false)),
        }
    }
}

/// π^`pi` times the root of a positive rational: √(n/d) = √n·√d/d.
fn rational_root(square: &Ratio, pi: u32, budget: &Budget) -> Result<Poly, Limit> {
    let (numerator, first) = Surd::of(&square.numerator, budget)?;
    let (denominator, second) = Surd::of(&square.denominator, budget)?;
    let (common, surd) = first.times(&second);
    let factor = Ratio::new(&(&numerator * &common), &(&denominator * &second.radicand));
    Ok(Poly::term(&factor, Monomial { surd, pi, ..Monomial::ONE }))
}

impl Context<'_> {
    /// The positive root of `square` in the field of all surds and the independent `levels`, or
    /// `None` if it is proved that there is none. With π, cosines or other levels, a root that is
    /// found is still right, but `None` proves nothing. Zero gives `None`.
    ///
    /// Let the top level r, or else a character of the surds, split `square` into an even part a
    /// and an odd part β, and a root likewise into x and ξ. Then a = x² + ξ² and β = 2xξ. So the
    /// norm a² − β² is the square of d = |x² − ξ²|, and x² is one of (a ± d)/2.
    pub fn search(self, square: &Poly, levels: u64) -> Result<Option<Poly>, Limit> {
        if self.quick_sign(square) == Some(Sign::Negative) {
            return Ok(None);
        }
        let Some(highest) = levels.checked_ilog2() else {
            return if square.has_pi() {
                self.search_pi(square)
            } else if square.has_cosines() {
                self.search_cosines(square)
            } else {
                self.search_surds(square)
            };
        };
        let lower = levels & below(highest);
        if square.roots() >> highest == 0 {
            // β = 0, so the root is x, or it is ξ = yr and then (yk)² = a·k.
            if let Some(root) = self.search(square, lower)? {
                return Ok(Some(root));
            }
            let Some(scaled) =
                self.search(&self.mul(square, self.tower.radicand(highest))?, lower)?
            else {
                return Ok(None);
            };
            return self.divide(&scaled, &root_at(highest)).map(Some);
        }
        let (a, beta) = square.partition(|monomial| monomial.roots >> highest == 1);
        let Some(d) = self.search(&self.norm(&a, &beta)?, lower)? else {
            return Ok(None);
        };
        for twice in [a.plus(&d, self.budget)?, a.minus(&d, self.budget)?] {
            if let Some(x) = self.search(&twice.scaled(&Ratio::HALF, self.budget)?, lower)? {
                return self.complete(&x, &beta).map(Some);
            }
        }
        Ok(None)
    }

    /// The case of `search` with no levels. A root among the surds is √q times a number in the
    /// field of the square's own surds, for a rational q. So d = q·|x² − ξ²| brings in no new surd,
    /// which ends the recursion, and both of (a ± d)/2 have roots.
    fn search_surds(self, square: &Poly) -> Result<Option<Poly>, Limit> {
        if let Some(ratio) = square.as_ratio() {
            let positive = ratio.numerator.sign().is_positive();
            return positive.then(|| rational_root(&ratio, 0, self.budget)).transpose();
        }
        // If no character tells the surds from 1, the question stays open.
        let odd = odd_surds(square).ok_or(Limit::Steps)?;
        let (a, beta) = square.partition(&odd);
        let Some(d) = self.search(&self.norm(&a, &beta)?, 0)? else {
            return Ok(None);
        };
        let d = self.absorb_surds(&d, square.order)?;
        let mut span = Span::default();
        square.monomials().for_each(|monomial| _ = span.insert(monomial.surd.class.into()));
        if d.monomials().any(|monomial| odd(monomial) || span.insert(monomial.surd.class.into())) {
            return Ok(None);
        }
        let half = a.plus(&d, self.budget)?.scaled(&Ratio::HALF, self.budget)?;
        self.search(&half, 0)?.map(|x| self.complete(&x, &beta)).transpose()
    }

    /// The case of `search` with cosines, and no levels or π.
    fn search_cosines(self, square: &Poly) -> Result<Option<Poly>, Limit> {
        if square.order > MAX_SEARCH_ORDER {
            return Ok(None);
        }
        let square = self.canonical(square, square.order)?;
        if !square.has_cosines() || square.monomials().any(|monomial| !monomial.surd.is_one()) {
            return self.search_surds(&square);
        }
        // A prime that does not divide the order divides a square of this field evenly often, and
        // the others have their roots in it or in that of the half angles.
        let (content, square) = square.primitive(self.budget)?;
        for order in [square.order, 2 * square.order] {
            if let Some(root) = self.modular_root(&square, order)? {
                let outside = rational_root(&content, 0, self.budget)?;
                return self.absolute(self.mul(&outside, &root)?).map(Some);
            }
        }
        Ok(None)
    }

    /// The case of `search` for a polynomial in π: the root of the leading coefficient, and then
    /// each lower coefficient from the leading one of what remains.
    fn search_pi(self, square: &Poly) -> Result<Option<Poly>, Limit> {
        let degree = square.highest_pi();
        let coefficient = |poly: &Poly, power| {
            let (_, mut part) = poly.partition(|monomial| monomial.pi == power);
            part.lower_pi(power);
            part
        };
        if degree % 2 == 1 {
            return Ok(None);
        }
        let Some(leading) = self.search(&coefficient(square, degree), 0)? else {
            return Ok(None);
        };
        let power = |pi| Poly::term(&Ratio::ONE, Monomial { pi, ..Monomial::ONE });
        let scale = self.divide(&Poly::term(&Ratio::HALF, Monomial::ONE), &leading)?;
        let mut root = self.mul(&leading, &power(degree / 2))?;
        let mut rest = square.minus(&self.mul(&root, &root)?, self.budget)?;
        for pi in (0..degree / 2).rev() {
            let next = self.mul(&coefficient(&rest, degree / 2 + pi), &scale)?;
            let next = self.mul(&self.shortened(next), &power(pi))?;
            let longer = root.plus(&next, self.budget)?;
            rest = rest.minus(&self.mul(&next, &root.plus(&longer, self.budget)?)?, self.budget)?;
            root = longer;
        }
        self.is_zero(&rest)?.then(|| self.absolute(root)).transpose()
    }

    /// The root |x + ξ|, from its even part x and the odd part β = 2xξ of its square.
    fn complete(self, x: &Poly, beta: &Poly) -> Result<Poly, Limit> {
        self.absolute(x.plus(&self.divide(beta, &x.plus(x, self.budget)?)?, self.budget)?)
    }

    fn absolute(self, poly: Poly) -> Result<Poly, Limit> {
        Ok(if self.sign(&poly)?.is_negative() { poly.negated() } else { poly })
    }

    /// A root that is quick to find despite cosines, π or a level that may be redundant: that of a
    /// polynomial in π, of a half angle, of an integer in disguise, or of a radicand that the tower
    /// has in another form. `None` proves nothing.
    fn recognise(self, square: &Poly) -> Result<Option<Poly>, Limit> {
        if square.roots() == 0 && !square.has_cosines() {
            if let Some(root) = self.search(square, 0)? {
                return Ok(Some(root));
            }
        }
        if let Some(root) = half_angle(square, self.budget)? {
            return Ok(Some(root));
        }
        let ball = self.tower.ball(square);
        if let Some(integer) = only_integer(ball) {
            let integer = Ratio::integer(integer.into());
            if self.is_zero(&square.minus(&Poly::term(&integer, Monomial::ONE), self.budget)?)? {
                return rational_root(&integer, 0, self.budget).map(Some);
            }
        }
        let root = root_ball(ball);
        for (index, level) in (0..).zip(self.tower.levels()) {
            if !root.sub(&level.ball).has_certain_sign()
                && self.is_zero(&square.minus(&level.radicand, self.budget)?)?
            {
                return Ok(Some(root_at(index)));
            }
        }
        Ok(None)
    }
}

/// A test for the surds that some automorphism negates, if a character shows one: those whose
/// class has a certain bit.
pub fn odd_surds(poly: &Poly) -> Option<impl Fn(&Monomial) -> bool + use<>> {
    let bit =
        poly.monomials().fold(0, |bits, monomial| bits | monomial.surd.class).checked_ilog2()?;
    Some(move |monomial: &Monomial| monomial.surd.class >> bit & 1 == 1)
}

/// √(2 + 2·cos θ) = 2·cos(θ/2) and √(2 − 2·cos θ) = 2·cos((π − θ)/2), for an acute θ.
fn half_angle(square: &Poly, budget: &Budget) -> Result<Option<Poly>, Limit> {
    let [constant, cosine] = &square.terms[..] else {
        return Ok(None);
    };
    if constant.monomial != Monomial::ONE
        || constant.coefficient != Int::Small(2)
        || !constant.same_cofactor(cosine)
    {
        return Ok(None);
    }
    let (index, order) = (i64::from(cosine.monomial.cos), i64::from(square.order));
    let index = match cosine.coefficient {
        Int::Small(1) => index,
        Int::Small(-1) => 2 * order - index,
        _ => return Ok(None),
    };
    let half = cos_pi(&Ratio::new(&index.into(), &(4 * order).into()), budget)?;
    half.plus(&half, budget).map(Some)
}

//! Equalities of inputs under which the terms of a polynomial cancel, as they do for a repeated point.
//!
//! Equal inputs make leaves equal, and so make terms alike. The search takes a term that is left,
//! finds the equalities that would make another term like it, adds the most useful, and goes on. It may
//! miss a set of equalities. But it reports one only after substituting it in exact integers and finding
//! that no term is left.

use super::expanded::{Expanded, Monomial, Replacement, Terms};
use super::leaf::Leaf;
use crate::ir::tape::Tape;

/// The most terms that the search may visit, which bounds its time.
const VISITS: usize = 40_000;

/// Pairs of inputs that are taken to be equal, in ascending order. No input is in two pairs.
type Equalities = Vec<(usize, usize)>;

/// Sets of equalities under which the polynomial is zero, whatever its other inputs are.
pub fn repeats(tape: &Tape) -> Vec<Equalities> {
    let Some(polynomial) = Expanded::new(tape) else {
        return Vec::new();
    };
    let mut search = Search { polynomial: &polynomial, visits: 0 };
    let starts = search.extensions(&Vec::new(), &polynomial.terms);
    let mut found = Vec::from_iter(starts.into_iter().filter_map(|start| search.complete(start)));
    found.sort_by_key(Vec::len);

    // Testing for them must cost less than evaluating the polynomial.
    let (mut kept, mut comparisons) = (Vec::<Equalities>::new(), 0);
    for set in found {
        let is_implied = kept.iter().any(|other| other.iter().all(|pair| set.contains(pair)));
        if !is_implied && comparisons + set.len() <= tape.gates.len() {
            comparisons += set.len();
            kept.push(set);
        }
    }
    kept
}

struct Search<'a> {
    polynomial: &'a Expanded,
    visits: usize,
}

impl Search<'_> {
    /// Adds to `equalities` until no term is left.
    ///
    /// Each time it takes the extension that the earlier equalities help most, which is the one that
    /// belongs with them: the next coordinate of the same two points.
    fn complete(&mut self, mut equalities: Equalities) -> Option<Equalities> {
        let weight =
            |terms: &Terms| terms.iter().map(|term| i128::from(term.1).abs()).sum::<i128>();
        let mut left = self.terms_left(&equalities)?;
        while !left.is_empty() {
            let tried = self.extensions(&equalities, &left).into_iter().filter_map(|extended| {
                let added = extended.iter().copied().filter(|pair| !equalities.contains(pair));
                let alone = self.terms_left(&added.collect())?;
                let together = self.terms_left(&extended)?;
                Some((weight(&alone) - weight(&together), together, extended))
            });
            (_, left, equalities) = tried.max_by_key(|&(help, ..)| help)?;
        }
        Some(equalities)
    }

    /// The polynomial under `equalities`, unless the search has run too long.
    fn terms_left(&mut self, equalities: &Equalities) -> Option<Terms> {
        self.visits += self.polynomial.terms.len();
        if self.visits > VISITS {
            return None;
        }
        let forms = self.polynomial.leaves.iter().map(|&leaf| normal_form(leaf, equalities));
        let forms = Vec::from_iter(forms);
        let replacements = forms.iter().enumerate().filter_map(|(from, (leaf, is_negated))| {
            let to = forms[..from].iter().position(|(earlier, _)| earlier == leaf)?;
            Some(Replacement { from, to, negated: *is_negated != forms[to].1 })
        });
        self.polynomial.substituted(&Vec::from_iter(replacements))
    }

    /// The ways to add one or two pairs to `equalities` that could make another term like the first.
    fn extensions(&mut self, equalities: &Equalities, terms: &Terms) -> Vec<Equalities> {
        self.visits += terms.len();
        let mut extensions = Vec::new();
        for &(other, _) in terms.iter().skip(1) {
            let Some(surplus) = self.surplus(terms[0].0, other) else { continue };
            let matchings = match (&surplus.0[..], &surplus.1[..]) {
                (&[a], &[c]) => vec![vec![(a, c)]],
                (&[a, b], &[c, d]) => vec![vec![(a, c), (b, d)], vec![(a, d), (b, c)]],
                _ => continue,
            };
            extensions.extend(matchings.iter().filter_map(|pairs| extended(equalities, pairs)));
        }
        extensions.sort();
        extensions.dedup();
        extensions
    }

    /// The leaves of which `first` has more than `second`, and the reverse, unless they are many.
    fn surplus(&self, first: Monomial, second: Monomial) -> Option<(Vec<Leaf>, Vec<Leaf>)> {
        let (mut more, mut fewer) = (Vec::new(), Vec::new());
        for (variable, &leaf) in self.polynomial.leaves.iter().enumerate() {
            let here = self.polynomial.exponent(first, variable);
            let there = self.polynomial.exponent(second, variable);
            if here != there {
                let list = if here > there { &mut more } else { &mut fewer };
                list.push(leaf);
                (list.len() <= 2).then_some(())?;
            }
        }
        Some((more, fewer))
    }
}

/// `equalities`, and those that make each pair of leaves equal in size, if there are such.
fn extended(equalities: &Equalities, leaves: &[(Leaf, Leaf)]) -> Option<Equalities> {
    let mut equalities = equalities.clone();
    for &pair in leaves {
        let (x, y) = match pair {
            (Leaf::Input(x), Leaf::Input(y)) => (x, y),
            (Leaf::Sum(a, b), Leaf::Sum(c, d))
            | (Leaf::Difference(a, b), Leaf::Difference(c, d)) => {
                // They must share one input. The other two are then made equal.
                let orders = [(a, c, b, d), (a, d, b, c), (b, c, a, d), (b, d, a, c)];
                orders.into_iter().find(|order| order.0 == order.1).map(|(.., x, y)| (x, y))?
            }
            _ => return None,
        };
        if x == y || equalities.iter().any(|&(a, b)| [a, b].contains(&x) || [a, b].contains(&y)) {
            return None;
        }
        equalities.push((x.min(y), x.max(y)));
    }
    equalities.sort_unstable();
    Some(equalities)
}

/// The leaf with each input replaced by the first of its pair, and with its inputs in ascending order;
/// and whether that order negated it.
fn normal_form(leaf: Leaf, equalities: &Equalities) -> (Leaf, bool) {
    let first = |input| equalities.iter().find(|pair| pair.1 == input).map_or(input, |pair| pair.0);
    match leaf {
        Leaf::Input(a) => (Leaf::Input(first(a)), false),
        Leaf::Sum(a, b) => (Leaf::Sum(first(a).min(first(b)), first(a).max(first(b))), false),
        Leaf::Difference(a, b) => {
            let (a, b) = (first(a), first(b));
            (Leaf::Difference(a.min(b), a.max(b)), a > b)
        }
    }
}

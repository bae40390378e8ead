//! Replays `Magnitude.v`.

use std::collections::HashMap;

use testkit::Dyadic;

use crate::binary64::{ETA, LEAST_NORMAL, log2, pow2, slack, u};
use crate::code::{Filter, Op};
use crate::{Checked, require};

/// The r and k of `Magnitude v x m r k`.
#[derive(Clone)]
struct Error {
    relative: Dyadic,
    underflows: Dyadic,
}

/// Checks that `factor` times the operation `magnitude` bounds the filter's error.
pub fn check(filter: &Filter, factor: f64, magnitude: usize) -> Checked {
    let mut replay = Replay { filter, known: HashMap::new() };
    let error = replay.error(filter.value, magnitude).ok_or("no rule gives the magnitude")?;
    let (_, guard) = replay.as_guard(magnitude).ok_or("the result is not guarded")?;

    // `magnitude_bound`
    let factor = Dyadic::from(factor);
    require(error.underflows.sign() == 0, "the result has underflows")?;
    require(&factor * pow2(guard) >= pow2(LEAST_NORMAL), "the bound may underflow")?;
    require(factor >= error.relative * slack(), "the filter's factor is too small")
}

struct Replay<'a> {
    filter: &'a Filter,
    known: HashMap<(usize, usize), Option<Error>>,
}

impl Replay<'_> {
    /// The error of operation `v`, if some rule makes operation `m` its magnitude.
    fn error(&mut self, v: usize, m: usize) -> Option<Error> {
        if let Some(known) = self.known.get(&(v, m)) {
            return known.clone();
        }
        let is_own = self.filter.ops[m] == Op::Abs(v) || (m == v && self.is_never_negative(v));
        let own = if is_own { self.own(v) } else { None };
        let error = own.or_else(|| self.gate(v, m)).or_else(|| self.guard(v, m));
        self.known.insert((v, m), error.clone());
        error
    }

    /// The error of an operation whose magnitude is its own absolute value.
    fn own(&self, v: usize) -> Option<Error> {
        let without_underflows = |relative| Some(Error { relative, underflows: 0.into() });
        match self.filter.ops[v] {
            // `magnitude_input`
            _ if self.filter.is_input(v) => without_underflows(0.into()),
            // `magnitude_sum_of_inputs`
            _ if self.filter.joins_inputs(v) => without_underflows(u()),
            // `magnitude_negation`
            Op::Neg(a) => self.own(a),
            // `magnitude_own_product`
            Op::Mul(a, b) => product(&self.own(a)?, &self.own(b)?),
            _ => None,
        }
    }

    fn gate(&mut self, v: usize, m: usize) -> Option<Error> {
        match (self.filter.ops[v], self.filter.ops[m]) {
            // `magnitude_negation`
            (Op::Neg(a), _) => self.error(a, m),
            // `magnitude_sum`
            (Op::Add(v1, v2) | Op::Sub(v1, v2), Op::Add(m1, m2)) => {
                let (a, b) = (self.error(v1, m1)?, self.error(v2, m2)?);
                Some(Error {
                    relative: a.relative.max(b.relative) * slack() + u(),
                    underflows: a.underflows + b.underflows,
                })
            }
            (Op::Mul(v1, v2), Op::Mul(m1, m2)) => {
                product(&self.error(v1, m1)?, &self.error(v2, m2)?)
            }
            _ => None,
        }
    }

    /// `magnitude_guard`
    fn guard(&mut self, v: usize, m: usize) -> Option<Error> {
        let (unguarded, exponent) = self.as_guard(m)?;
        let Error { relative, underflows } = self.error(v, unguarded)?;
        Some(Error { relative: relative + underflows * pow2(ETA - exponent), underflows: 0.into() })
    }

    /// The a and e of an operation a + 2^e.
    fn as_guard(&self, m: usize) -> Option<(usize, i64)> {
        let Op::Add(unguarded, guard) = self.filter.ops[m] else { return None };
        Some((unguarded, log2(self.filter.constant(guard)?)?))
    }

    /// Whether an operation that may be its own magnitude needs no `abs`.
    fn is_never_negative(&self, v: usize) -> bool {
        let is_constant = |at| self.filter.constant(at).is_some();
        match self.filter.ops[v] {
            Op::Add(a, b) => is_constant(a) && is_constant(b),
            Op::Mul(a, b) => a == b || (self.is_never_negative(a) && self.is_never_negative(b)),
            _ => is_constant(v),
        }
    }
}

/// `magnitude_product`
fn product(a: &Error, b: &Error) -> Option<Error> {
    if a.underflows.sign() != 0 || b.underflows.sign() != 0 {
        return None;
    }
    let carried = &a.relative + &b.relative + &a.relative * &b.relative;
    Some(Error { relative: &carried * slack() + u(), underflows: carried + Dyadic::from(1) })
}

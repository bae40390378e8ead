//! Replays `Norm.v`.

use std::collections::HashMap;

use testkit::Dyadic;

use crate::binary64::{ETA, LEAST_NORMAL, log2, pow2, slack, u};
use crate::code::{Filter, Op};
use crate::{Checked, require};

/// The constants of `Norm M degree v x size error`.
#[derive(Clone)]
struct Gate {
    degree: i64,
    size: Dyadic,
    error: Dyadic,
}

/// The constants of `Power M degree p slack least`.
struct Power {
    degree: i64,
    slack: Dyadic,
    least: i64,
}

/// What the filter's maximum shows of the norm M.
struct Norm {
    /// The operation that gives the maximum.
    maximum: usize,
    /// The maximum is M to this power, which is 1 or 2.
    degree: i64,
    /// M is at least 2^this.
    floor: i64,
    /// The operations that are known to be at most a size times a power of M, with power and size.
    sizes: HashMap<usize, (i64, Dyadic)>,
}

/// Checks that the operation `scaled` times `down` bounds the filter's error.
pub fn check(filter: &Filter, scaled: usize, down: f64) -> Checked {
    let Op::Mul(power, up) = filter.ops[scaled] else {
        return Err("the power is not scaled".into());
    };
    let up = filter.constant(up).and_then(log2).filter(|&up| up >= 0);
    let up = pow2(up.ok_or("scaling the power is not exact")?);
    let norm = Norm::under(filter, power)?;
    let power = norm.power(filter, power)?;
    let mut gates = HashMap::new();
    let value = norm.gate(filter, filter.value, &mut gates)?;

    // `norm_bound`
    let factor = &up * Dyadic::from(down);
    require(power.degree == value.degree, "the power has the wrong degree")?;
    require(&factor * pow2(power.least) >= pow2(LEAST_NORMAL), "the bound may underflow")?;
    require(factor >= value.error * &power.slack * slack(), "the filter's factor is too small")?;
    // `norm_overflow`
    let is_covered = |gate: &Gate| gate.degree <= power.degree && &gate.size * &power.slack <= up;
    require(gates.values().all(is_covered), "a gate may overflow while the bound does not")
}

impl Norm {
    /// Reads the maximum of which `power` is a power.
    fn under(filter: &Filter, mut power: usize) -> Checked<Self> {
        while let Op::Mul(base, _) | Op::Sqrt(base) = filter.ops[power] {
            power = base;
        }
        let (mut pending, mut candidates, mut floors) = (vec![power], Vec::new(), Vec::new());
        while let Some(at) = pending.pop() {
            match (filter.ops[at], filter.constant(at)) {
                (Op::Larger(a, b), _) => pending.extend([a, b]),
                (_, Some(constant)) => floors.extend(log2(constant)),
                _ => candidates.push(at),
            }
        }
        let is_linear = candidates.iter().all(|&at| matches!(filter.ops[at], Op::Abs(_)));
        let degree = if is_linear { 1 } else { 2 };
        let floor = floors.into_iter().max().ok_or("the norm has no floor")?.div_euclid(degree);
        let mut norm = Self { maximum: power, degree, floor, sizes: HashMap::new() };
        for at in candidates {
            match filter.ops[at] {
                Op::Abs(leaf) if is_linear => drop(norm.sizes.insert(leaf, (1, 1.into()))),
                _ => {
                    require(2 * floor >= LEAST_NORMAL, "the squared norm may underflow")?;
                    norm.add_leaves(filter, at)?;
                    // `norm_sum_of_squares`
                    norm.sizes.insert(at, (2, 1.into()));
                }
            }
        }
        Ok(norm)
    }

    /// `norm_leaf`, for each leaf of a `SumOfSquares`.
    fn add_leaves(&mut self, filter: &Filter, sum: usize) -> Checked {
        match filter.ops[sum] {
            Op::Mul(a, b) if a == b => drop(self.sizes.insert(a, (1, slack()))),
            Op::Add(a, b) => {
                [a, b].into_iter().try_for_each(|term| self.add_leaves(filter, term))?
            }
            _ => return Err("the maximum has an operand that is no sum of squares".into()),
        }
        Ok(())
    }

    fn power(&self, filter: &Filter, at: usize) -> Checked<Power> {
        let power = match filter.ops[at] {
            // `power_maximum`
            _ if at == self.maximum => {
                Power { degree: self.degree, slack: 1.into(), least: self.degree * self.floor }
            }
            // `power_root`
            Op::Sqrt(square) if square == self.maximum && self.degree == 2 => {
                Power { degree: 1, slack: slack(), least: self.floor }
            }
            // `power_product`
            Op::Mul(a, b) => {
                let (a, b) = (self.power(filter, a)?, self.power(filter, b)?);
                let slack = a.slack * b.slack * slack();
                Power { degree: a.degree + b.degree, slack, least: a.least + b.least }
            }
            _ => return Err("the bound is not a power of one maximum".into()),
        };
        require(power.least >= LEAST_NORMAL, "a power of the norm may underflow")?;
        Ok(power)
    }

    /// The size of operation `v` as a multiple of M^`degree`, if the maximum shows one.
    fn size(&self, v: usize, degree: i64) -> Option<Dyadic> {
        self.sizes.get(&v).filter(|known| known.0 == degree).map(|known| known.1.clone())
    }

    fn gate(&self, filter: &Filter, v: usize, gates: &mut HashMap<usize, Gate>) -> Checked<Gate> {
        if let Some(gate) = gates.get(&v) {
            return Ok(gate.clone());
        }
        let leaf = || self.size(v, 1).ok_or("a leaf is missing from the maximum");
        let mut operand = |at| self.gate(filter, at, gates);
        let mut gate = match filter.ops[v] {
            // `norm_input`
            Op::Input(_) => Gate { degree: 1, size: leaf()?, error: 0.into() },
            // `norm_sum_of_inputs`
            _ if filter.joins_inputs(v) => Gate { degree: 1, size: leaf()?, error: u() * leaf()? },
            // `norm_negation`
            Op::Neg(a) => operand(a)?,
            // `norm_sum`
            Op::Add(a, b) | Op::Sub(a, b) => {
                let (a, b) = (operand(a)?, operand(b)?);
                require(a.degree == b.degree, "the terms of a sum differ in degree")?;
                rounded(a.degree, a.size + b.size, a.error + b.error, &0.into())
            }
            Op::Mul(a, b) => match filter.constant(b) {
                // `norm_multiple`
                Some(factor) if factor.fract() == 0.0 => {
                    let (a, factor) = (operand(a)?, Dyadic::from(factor));
                    rounded(a.degree, a.size * &factor, a.error * &factor, &0.into())
                }
                // `norm_product`
                _ => {
                    let (a, b) = (operand(a)?, operand(b)?);
                    let carried = &a.size * &b.error + &a.error * &b.size + a.error * b.error;
                    let degree = a.degree + b.degree;
                    rounded(degree, a.size * b.size, carried, &pow2(ETA - degree * self.floor))
                }
            },
            _ => return Err("no rule of the norm has this operation".into()),
        };
        if let (2, Some(size)) = (gate.degree, self.size(v, 2)) {
            gate.size = size;
        }
        gates.insert(v, gate.clone());
        Ok(gate)
    }
}

/// `norm_rounding`
fn rounded(degree: i64, size: Dyadic, error: Dyadic, underflow: &Dyadic) -> Gate {
    Gate { degree, size: &size * slack() + underflow, error: error + u() * size + underflow }
}

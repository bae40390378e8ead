//! Faults that the macro could have, put into a polynomial that has passed.

use crate::code::{Filter, Gate, Op, Polynomial};

/// A kind of fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mutation {
    /// The factor of the filter or of the two-term stage is lower by one part in 2⁴⁰.
    LoweredBound,
    /// A guard against underflow is gone: a constant in a magnitude, or the floor of the norm.
    DroppedGuard,
    /// A sum has become a difference, a difference a sum, or a product a sum: in the filter's value,
    /// in its bound, or in the program.
    ChangedGate,
    /// An `abs` has become a negation, or a maximum has lost an operand.
    WeakenedMagnitude,
    /// The two-term stage takes inputs that are far finer or far larger.
    WidenedRange,
}

const HAIR: f64 = 1.0 - 1.0 / (1u64 << 40) as f64;

/// Each way to put one fault of that kind into the polynomial.
pub fn mutants(polynomial: &Polynomial, mutation: Mutation) -> Vec<Polynomial> {
    let filters = polynomial.filter.iter().flat_map(|filter| filters(filter, mutation));
    let mut mutants = Vec::from_iter(
        filters.map(|filter| Polynomial { filter: Some(filter), ..polynomial.clone() }),
    );
    let mut add = |change: &dyn Fn(&mut Polynomial)| {
        let mut mutant = polynomial.clone();
        change(&mut mutant);
        mutants.push(mutant);
    };
    let program = &polynomial.program;
    match (mutation, polynomial.two_term) {
        // Without a product or a longer sum, two terms are exact and any factor will do.
        (Mutation::LoweredBound, Some(_)) if polynomial.degree > 1 => {
            add(&|mutant| mutant.two_term.iter_mut().for_each(|stage| stage.factor *= HAIR));
        }
        (Mutation::WidenedRange, Some(_)) => {
            add(&|mutant| mutant.two_term.iter_mut().for_each(|stage| stage.grid -= 64));
            add(&|mutant| mutant.two_term.iter_mut().for_each(|stage| stage.ceiling += 8));
        }
        (Mutation::ChangedGate, _) if polynomial.filter.is_some() => {
            if let Some(&Gate::Sub(a, b)) = program.last() {
                add(&|mutant| mutant.program[program.len() - 1] = Gate::Add(a, b));
            }
        }
        _ => {}
    }
    mutants
}

fn filters(filter: &Filter, mutation: Mutation) -> Vec<Filter> {
    let replaced = |at: usize, op: Op| {
        let mut mutant = filter.clone();
        mutant.ops[at] = op;
        mutant
    };
    let (in_value, in_bound) = (used_by(filter, filter.value), used_by(filter, filter.bound));
    let is_constant = |at: usize| filter.constant(at).is_some();
    let mutant = |at: usize| match (mutation, filter.ops[at]) {
        // An input alone has no error, so any factor will do.
        (Mutation::LoweredBound, Op::Mul(a, b)) if at == filter.bound && has_error(filter) => {
            let factor = if is_constant(a) { a } else { b };
            Some(replaced(factor, Op::Constant((filter.constant(factor)? * HAIR).to_bits())))
        }
        (Mutation::DroppedGuard, Op::Add(a, b) | Op::Larger(a, b))
            if !in_value[at] && is_constant(b) =>
        {
            // A magnitude that ends in a constant term has no need of its guard.
            let is_spare = matches!(filter.ops[a], Op::Add(_, term) if is_constant(term));
            (!is_spare).then(|| bypassed(filter, at, a))
        }
        (Mutation::ChangedGate, Op::Add(a, b)) => Some(replaced(at, Op::Sub(a, b))),
        (Mutation::ChangedGate, Op::Sub(a, b) | Op::Mul(a, b)) => Some(replaced(at, Op::Add(a, b))),
        (Mutation::WeakenedMagnitude, Op::Abs(a)) => Some(replaced(at, Op::Neg(a))),
        (Mutation::WeakenedMagnitude, Op::Larger(_, b)) => Some(bypassed(filter, at, b)),
        _ => None,
    };
    (0..filter.ops.len()).filter(|&at| in_value[at] || in_bound[at]).filter_map(mutant).collect()
}

fn has_error(filter: &Filter) -> bool {
    let rounds = |op: &Op| matches!(op, Op::Add(..) | Op::Sub(..) | Op::Mul(..));
    filter.ops[..=filter.value].iter().any(rounds)
}

fn operands(op: &mut Op) -> Vec<&mut usize> {
    match op {
        Op::Input(_) | Op::Constant(_) => vec![],
        Op::Neg(a) | Op::Abs(a) | Op::Sqrt(a) => vec![a],
        Op::Add(a, b) | Op::Sub(a, b) | Op::Mul(a, b) | Op::Larger(a, b) => vec![a, b],
    }
}

/// For each operation, whether `result` depends on it.
fn used_by(filter: &Filter, result: usize) -> Vec<bool> {
    let mut used = vec![false; filter.ops.len()];
    used[result] = true;
    for (at, mut op) in filter.ops.iter().copied().enumerate().rev() {
        if used[at] {
            operands(&mut op).into_iter().for_each(|operand| used[*operand] = true);
        }
    }
    used
}

/// The filter in which whatever read operation `old` reads `new`.
fn bypassed(filter: &Filter, old: usize, new: usize) -> Filter {
    let mut mutant = filter.clone();
    for operand in mutant.ops.iter_mut().flat_map(operands).filter(|operand| **operand == old) {
        *operand = new;
    }
    mutant
}

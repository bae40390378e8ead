//! How each comparison of a function is decided.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::circuit::{Atom, InputId};
use super::residual::{Residual, Wanted};
use super::tape::Tape;

/// What the `plan` phase makes of a function.
pub struct Planned {
    pub residual: Residual,
    /// The comparison in each hole that has one, by the hole's index.
    pub comparisons: BTreeMap<usize, Comparison>,
    /// The tape of the term in each hole that adds one to a sum, by the hole's index.
    pub addends: BTreeMap<usize, Added>,
    /// The distinct polynomials that the plans call.
    pub polynomials: Vec<Tape>,
    /// The distinct formulas that they call.
    pub formulas: Vec<Formula>,
    /// The group in each hole that has one, by the hole's index.
    pub groups: BTreeMap<usize, Group>,
    /// The distinct polynomials with infinitesimals that their ties expand.
    pub perturbed: Vec<Perturbed>,
    /// Whether each polynomial's filter is written in line, and not called.
    pub inlines_filters: bool,
    /// Whether the function is small enough to be inlined into every caller.
    pub is_always_inlined: bool,
}

/// A tape that may have more than `+ − ×`.
pub struct Formula {
    pub tape: Tape,
    /// Whether it is written as code, and not only as data to interpret.
    pub is_unrolled: bool,
}

/// The numbers that leave a construction together, as one tape.
pub struct Group {
    pub tape: Tape,
    pub atoms: Vec<Atom>,
    /// The gate of each number.
    pub outputs: Vec<usize>,
    /// Whether the tape is written as code. If not, each number's own formula is interpreted.
    pub is_unrolled: bool,
}

/// One comparison. For a number that is rounded, it is the comparison with a midpoint between two
/// candidates.
pub struct Comparison {
    pub wanted: Wanted,
    pub plan: Plan,
    /// The filter that a batch runs in its vector lanes, if the function has such a batch.
    pub guess: Option<Guess>,
    /// For a number that is rounded, its own formula.
    pub rounded: Option<Call>,
    /// How the source asked for it, for the documentation.
    pub source: &'static str,
    /// The number of operations in the source's arithmetic.
    pub operations: usize,
    /// The highest degree among the plan's polynomials.
    pub degree: u32,
}

/// A tape, applied to atoms.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Call {
    /// An index into [`Planned::polynomials`] or [`Planned::formulas`], as the place of the call says.
    pub tape: usize,
    pub atoms: Vec<Atom>,
    /// If the tape is a polynomial whose infinitesimals were set to zero, what follows when it is zero.
    pub tie: Option<Tie>,
}

/// How to find the sign of a polynomial that is zero without its infinitesimals.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Tie {
    /// An index into [`Planned::perturbed`].
    pub perturbed: usize,
    /// The inputs and constants that it names by index. A constant of a key may be negative.
    pub atoms: Vec<Atom>,
    /// The derivative by each infinitesimal, if they are compiled: a sign, and a polynomial that
    /// multiplies it unless the derivative is constant.
    pub slopes: Vec<(Ordering, Option<Call>)>,
}

/// The runtime's `Perturbed`, where the meaning of its parts is given.
#[derive(PartialEq)]
pub struct Perturbed {
    pub tape: Tape,
    pub numbers: usize,
    pub growth: Option<u32>,
    pub keys: Vec<Vec<usize>>,
    pub partners: Vec<u64>,
}

/// A term of a sum of any length. As a formula it has no root, and divides only by constants.
pub enum Added {
    Polynomial(Call),
    Formula(Call),
}

/// A filter alone.
pub enum Guess {
    Polynomial(Call),
    Formula(Call),
    /// This filter, which is certain only if these inputs of keys are finite too.
    Keyed(Vec<InputId>, Box<Guess>),
}

/// How to find an exact sign.
pub enum Plan {
    /// By the stages of this polynomial.
    Polynomial(Call),
    /// By the branch that control took earlier.
    Selected { flag: InputId, yes: Box<Plan>, no: Box<Plan> },
    /// By these cases, whose filters cost less than a running-error filter would.
    Cases(Cases),
    /// By a running-error filter on this formula, and then by these cases or else by `Real`.
    Filtered(Call, Option<Cases>),
    /// By this plan, if these inputs are finite. It reads them only in the keys of a tie.
    Keyed(Vec<InputId>, Box<Plan>),
}

/// The sign of a formula, from the signs of polynomials.
pub struct Cases {
    pub rule: Rule,
    /// All the atoms of the formula. If one is not finite, that is reported before any other cause.
    pub atoms: Vec<Atom>,
}

/// A sign in terms of the signs of polynomials, each of which is given as a `P`.
pub enum Rule<P = Call> {
    Known(Ordering),
    Polynomial(P),
    Product(Vec<Self>),
    /// The sign of a + b√k, where `norm` is that of a² − b²k.
    RootSum {
        a: Box<Self>,
        b: Box<Self>,
        norm: Box<Self>,
    },
    /// `negative` if `test` is, and `otherwise` if not.
    Split {
        test: Box<Self>,
        negative: Box<Self>,
        otherwise: Box<Self>,
    },
    /// The rule, if the checks pass.
    Checked(Vec<Check<P>>, Box<Self>),
}

/// A condition for a comparison to be defined, which holds even where algebra has cancelled its cause.
pub enum Check<P = Call> {
    /// This sign is not zero.
    Divisor(Rule<P>),
    /// This sign is not negative.
    Radicand(Rule<P>),
    Finite(InputId),
}

impl<P> Rule<P> {
    /// The product of `factors`, or its opposite if it is `negated`.
    pub fn product(negated: bool, mut factors: Vec<Self>) -> Self {
        if negated {
            factors.push(Self::Known(Ordering::Less));
        }
        Self::Product(factors)
    }

    /// The rules directly inside this one, each with whether it is evaluated in every case.
    pub fn parts(&self) -> Vec<(&Self, bool)> {
        match self {
            Self::Known(_) | Self::Polynomial(_) => vec![],
            Self::Product(factors) => factors.iter().map(|factor| (factor, true)).collect(),
            Self::RootSum { a, b, norm } => vec![(a, true), (b, true), (norm, false)],
            Self::Split { test, negative, otherwise } => {
                vec![(test, true), (negative, false), (otherwise, false)]
            }
            Self::Checked(checks, rule) => {
                let checked = checks.iter().filter_map(|check| match check {
                    Check::Divisor(rule) | Check::Radicand(rule) => Some(rule),
                    Check::Finite(_) => None,
                });
                checked.chain([&**rule]).map(|part| (part, true)).collect()
            }
        }
    }

    /// The same rule, with each polynomial replaced by what `convert` makes of it.
    pub fn map<Q>(self, convert: &mut impl FnMut(P) -> Q) -> Rule<Q> {
        let mut boxed = |rule: Box<Self>| Box::new(rule.map(convert));
        match self {
            Self::Known(sign) => Rule::Known(sign),
            Self::Polynomial(polynomial) => Rule::Polynomial(convert(polynomial)),
            Self::Product(factors) => {
                Rule::Product(factors.into_iter().map(|factor| factor.map(convert)).collect())
            }
            Self::RootSum { a, b, norm } => {
                Rule::RootSum { a: boxed(a), b: boxed(b), norm: boxed(norm) }
            }
            Self::Split { test, negative, otherwise } => Rule::Split {
                test: boxed(test),
                negative: boxed(negative),
                otherwise: boxed(otherwise),
            },
            Self::Checked(checks, rule) => {
                let checks = checks.into_iter().map(|check| match check {
                    Check::Divisor(rule) => Check::Divisor(rule.map(convert)),
                    Check::Radicand(rule) => Check::Radicand(rule.map(convert)),
                    Check::Finite(input) => Check::Finite(input),
                });
                Rule::Checked(checks.collect(), Box::new(rule.map(convert)))
            }
        }
    }
}

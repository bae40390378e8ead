//! What the checker keeps of the emitted code. Every operand is the index of an earlier entry.

/// A gate of a polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gate {
    Input(usize),
    Add(usize, usize),
    Sub(usize, usize),
    /// A sum that the runtime may take to be of two inputs.
    AddInputs(usize, usize),
    SubInputs(usize, usize),
    Mul(usize, usize),
    Neg(usize),
    /// A product with this integer.
    Scale(usize, u32),
}

/// A float operation of a filter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Input(usize),
    /// The bits of a finite float that is not negative.
    Constant(u64),
    Add(usize, usize),
    Sub(usize, usize),
    Mul(usize, usize),
    Neg(usize),
    Abs(usize),
    Sqrt(usize),
    Larger(usize, usize),
}

/// The body of a `fn filter`.
#[derive(Clone, Debug)]
pub struct Filter {
    pub ops: Vec<Op>,
    pub value: usize,
    pub bound: usize,
}

impl Filter {
    /// The result of operation `at`, if it is a constant.
    pub fn constant(&self, at: usize) -> Option<f64> {
        if let Op::Constant(bits) = self.ops[at] { Some(f64::from_bits(bits)) } else { None }
    }

    /// Whether operation `at` does not round.
    pub fn is_input(&self, at: usize) -> bool {
        matches!(self.ops[at], Op::Input(_) | Op::Constant(_))
    }

    /// Whether operation `at` is a sum or a difference of two inputs.
    pub fn joins_inputs(&self, at: usize) -> bool {
        matches!(self.ops[at], Op::Add(a, b) | Op::Sub(a, b) if self.is_input(a) && self.is_input(b))
    }
}

/// The body of a `fn term_filter`, which gives a sum the parts of the filter's bound.
#[derive(Clone, Debug)]
pub struct TermFilter {
    pub ops: Vec<Op>,
    pub value: usize,
    pub magnitude: usize,
    pub factor: usize,
}

/// What the two-term stage is told of a polynomial.
#[derive(Clone, Copy, Debug)]
pub struct TwoTerm {
    /// The factor of the magnitude in the stage's bound.
    pub factor: f64,
    /// The stage runs only if every input is a multiple of 2^this,
    pub grid: i64,
    /// and below 2^this.
    pub ceiling: i64,
}

/// One emitted `impl Polynomial`, and what its callers pass for constants.
#[derive(Clone, Debug)]
pub struct Polynomial {
    pub(crate) degree: usize,
    /// For each input, its value if every caller passes the same literal.
    pub(crate) constants: Vec<Option<f64>>,
    /// The gates that the exact stages interpret. The last is the value.
    pub(crate) program: Vec<Gate>,
    /// The gates of `fn evaluate`, which some stages run instead.
    pub(crate) unrolled: Option<Vec<Gate>>,
    pub(crate) filter: Option<Filter>,
    pub(crate) term_filter: Option<TermFilter>,
    pub(crate) two_term: Option<TwoTerm>,
}

//! A random predicate, as a tree. No two of its variables have the same number.

/// The parameters are `a` and `b` (three numbers each), `c`, `d`, the points `p` and `q`, and `t`
/// (three floats). A row has a float for each of those numbers, in that order.
#[derive(Clone)]
pub struct Program {
    /// The types of the numbers in `a`, `b`, `c` and `d`.
    pub kinds: [Kind; 4],
    pub result: &'static str,
    pub has_batch: bool,
    pub body: Function,
    /// How the numbers in `b` are declared.
    pub declared: Declared,
}

/// How a parameter's numbers are declared.
#[derive(Clone, Copy, PartialEq)]
pub enum Declared {
    /// With their own type.
    Plainly,
    /// With a generic type that has the bound `Float`.
    Float,
    /// With a generic type that the option `numbers` lists.
    Listed,
}

/// The result of a polynomial that also tells which stages answered.
pub const AUDIT: &str = "truesign::__private::Audit";

/// The place of `t` in a row.
pub const T: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    F64,
    F32,
    I32,
    I64,
    U128,
    BigInt,
    BigRational,
    Real,
}

#[derive(Clone)]
pub struct Function {
    pub parameters: Vec<usize>,
    pub statements: Vec<Statement>,
    pub result: Expression,
}

#[derive(Clone)]
pub enum Statement {
    Let(usize, Expression),
    /// With `=`, `+=`, `-=` or `*=`.
    Assign(usize, &'static str, Expression),
    If(Expression, Vec<Statement>, Vec<Statement>),
    /// A counter, and how many values it takes.
    For(Style, usize, usize, Vec<Statement>),
    Helper {
        name: usize,
        is_closure: bool,
        function: Function,
    },
    Return(Expression),
    Break,
    Continue,
}

/// How a loop is written. All but the first run at run time.
#[derive(Clone, Copy)]
pub enum Style {
    Unrolled,
    Range,
    Enumerate,
    While,
    /// Over an iterator that cannot be replayed.
    Opaque,
}

/// A number, a vector or a condition.
#[derive(Clone)]
pub enum Expression {
    /// The number at this place of the row.
    Input(usize),
    /// `a`, `b`, `p` or `q`, by its first place.
    Vector(usize),
    Variable(usize),
    Integer(i64),
    Float(f64),
    /// A function of pπ/q.
    Angle(&'static str, i64, i64),
    Array(Vec<Expression>),
    /// By an index, or for a point by a field.
    Component {
        vector: Box<Expression>,
        index: usize,
        is_point: bool,
    },
    /// `vector[(counter + offset) % 3]`
    Rotated {
        vector: Box<Expression>,
        counter: usize,
        offset: usize,
    },
    Unary(&'static str, Box<Expression>),
    Binary(&'static str, Box<[Expression; 2]>),
    /// The receiver comes first.
    Method(&'static str, Vec<Expression>),
    Power(Box<Expression>, i32),
    BuiltIn(&'static str, Vec<Expression>),
    Call(usize, Vec<Expression>),
    If(Box<[Expression; 3]>),
    /// On the sign of the first, with an arm for each sign in ascending order.
    Match(Box<[Expression; 4]>),
}

pub fn binary(operator: &'static str, left: Expression, right: Expression) -> Expression {
    Expression::Binary(operator, Box::new([left, right]))
}

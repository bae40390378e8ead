//! Draws programs. Each has a few features turned on, so that simple circuits are as common as mixed
//! ones, and a budget for its degree, so that its exact values stay short.

mod sums;

use testkit::Rng;

use crate::polynomial;
use crate::program::{Declared, Expression, Function, Kind, Program, Statement, Style, T, binary};

/// The programs of one seed that use the whole language.
const COUNT: usize = 40;
/// Those that are one homogeneous polynomial.
const POLYNOMIALS: usize = 12;
/// Those that add up sums in loops that run at run time.
const WITH_SUMS: usize = 8;

/// The seed that `TRUESIGN_SEED` names, or 0.
pub fn seed() -> u64 {
    std::env::var("TRUESIGN_SEED").map_or(0, |text| text.parse().expect("a seed is a u64"))
}

pub fn programs(seed: u64) -> Vec<Program> {
    let mut rng = Rng::new(seed);
    let mut programs =
        Vec::from_iter((0..COUNT).map(|_| Generator::new(Rng::new(rng.bits())).program()));
    programs.extend((0..POLYNOMIALS).map(|index| polynomial::program(&mut rng, index)));
    programs.extend(
        (0..WITH_SUMS).map(|_| {
            Generator { has_sums: true, ..Generator::new(Rng::new(rng.bits())) }.program()
        }),
    );
    programs
}

/// What a variable holds.
#[derive(Clone, Copy, PartialEq)]
enum Sort {
    /// A number of at most this degree that can be assigned.
    Variable(u32),
    /// One that an open loop can only add to.
    Sum(u32),
    /// One of degree 1 that cannot be assigned.
    Fixed,
    Counter,
    /// Three numbers of degree 1.
    Vector,
    /// A function of two numbers, of degree 2 in them.
    Helper,
}

struct Generator {
    rng: Rng,
    has_branches: bool,
    has_quotients: bool,
    has_sums: bool,
    /// How many more roots may be drawn.
    roots: usize,
    /// The denominator of every angle, if there are angles.
    denominator: Option<i64>,
    scope: Vec<(usize, Sort)>,
    names: usize,
    /// Whether this is the body of a nested `fn`, which sees no inputs.
    is_sealed: bool,
    /// The degree of what the current function returns, or `None` for a condition.
    returns: Option<u32>,
}

impl Generator {
    fn new(mut rng: Rng) -> Self {
        Self {
            has_branches: rng.one_in(2),
            has_quotients: rng.one_in(3),
            has_sums: false,
            roots: if rng.one_in(3) { 1 + rng.below(3) } else { 0 },
            denominator: rng.one_in(5).then(|| rng.pick(&[4, 5, 6, 7, 9, 12])),
            rng,
            scope: Vec::new(),
            names: 0,
            is_sealed: false,
            returns: None,
        }
    }

    fn program(mut self) -> Program {
        use Kind::*;
        let is_mixed = self.rng.one_in(3);
        let mixture = [F64, F32, F32, I32, I64, I64, U128, BigInt, BigRational, Real];
        let kinds = [(); 4].map(|()| if is_mixed { self.rng.pick(&mixture) } else { F64 });
        let result = self.rng.pick(&["Sign", "Sign", "Ordering", "f64", "bool"]);
        let degree = self.rng.pick(&[2, 2, 3, 3, 4, 5, 7]);
        self.returns = (result != "bool").then_some(degree);

        // Three floats add up to one number, which can so be set to 150 bits.
        let [high, middle, low] = [T, T + 1, T + 2].map(Expression::Input);
        let fine = self.declare(Sort::Fixed);
        let mut statements =
            vec![Statement::Let(fine, binary("+", binary("+", high, middle), low))];
        let count = self.rng.below(4);
        if self.has_sums {
            statements.extend(self.sums());
        }
        statements.extend((0..count).map(|_| self.statement(2, false)));

        let mut formula = self.operation(3, degree);
        // Every variable counts towards the result.
        for (name, sort) in self.scope.clone() {
            if let Sort::Variable(_) = sort {
                formula = binary(self.rng.pick(&["+", "-"]), formula, Expression::Variable(name));
            }
        }
        let offset = match self.rng.below(3) {
            0 => self.number(2, degree),
            1 => binary("*", Expression::Variable(fine), self.number(1, degree - 1)),
            _ => Expression::Variable(fine),
        };
        let operator = if result == "bool" { self.relation() } else { "-" };
        let body =
            Function { parameters: vec![], statements, result: binary(operator, formula, offset) };
        let has_batch = self.rng.one_in(4);
        let declared = match (self.rng.below(4), kinds[1]) {
            (0, F64 | F32) => Declared::Float,
            (0 | 1, kind) if kind != Real => Declared::Listed,
            _ => Declared::Plainly,
        };
        Program { kinds, result, has_batch, body, declared }
    }

    fn declare(&mut self, sort: Sort) -> usize {
        self.names += 1;
        self.scope.push((self.names, sort));
        self.names
    }

    fn find(&mut self, is_wanted: impl Fn(Sort) -> bool) -> Option<(usize, Sort)> {
        let found: Vec<_> = self.scope.iter().copied().filter(|it| is_wanted(it.1)).collect();
        (!found.is_empty()).then(|| self.rng.pick(&found))
    }

    fn block(&mut self, depth: u32, in_loop: bool) -> Vec<Statement> {
        let (outer, count) = (self.scope.len(), 1 + self.rng.below(2));
        let statements = (0..count).map(|_| self.statement(depth, in_loop)).collect();
        self.scope.truncate(outer);
        statements
    }

    fn statement(&mut self, depth: u32, in_loop: bool) -> Statement {
        let variable = self.find(|sort| matches!(sort, Sort::Variable(_)));
        match (self.rng.below(9), variable) {
            (0..3, Some(_)) if depth > 0 && self.has_branches => {
                let (test, yes) = (self.condition(1), self.block(depth - 1, in_loop));
                let no = if self.rng.one_in(2) { self.block(depth - 1, in_loop) } else { vec![] };
                Statement::If(test, yes, no)
            }
            (0..5, Some(_)) if depth == 2 => {
                let (counter, count) = (self.declare(Sort::Counter), 2 + self.rng.below(2));
                let body = self.block(depth - 1, true);
                self.scope.pop();
                Statement::For(Style::Unrolled, counter, count, body)
            }
            (5, _) if self.has_branches => {
                let exit = match (self.rng.below(3), self.returns) {
                    (0, _) if in_loop => Statement::Break,
                    (1, _) if in_loop => Statement::Continue,
                    (_, Some(degree)) => Statement::Return(self.number(1, degree)),
                    (_, None) => Statement::Return(self.condition(0)),
                };
                Statement::If(self.condition(0), vec![exit], vec![])
            }
            (6, _) if depth == 2 => self.helper(),
            (7, _) if depth == 2 => {
                let vector = self.vector(2, 1);
                Statement::Let(self.declare(Sort::Vector), vector)
            }
            (_, Some((name, Sort::Variable(degree)))) if depth < 2 || self.rng.one_in(2) => {
                match self.rng.pick(&["=", "+=", "+=", "-=", "*="]) {
                    "*=" => Statement::Assign(name, "*=", self.constant()),
                    operator => Statement::Assign(name, operator, self.number(2, degree)),
                }
            }
            _ => {
                let degree = 1 + self.rng.below(self.returns.unwrap_or(2).min(3) as usize) as u32;
                let value = self.number(2, degree);
                Statement::Let(self.declare(Sort::Variable(degree)), value)
            }
        }
    }

    fn helper(&mut self) -> Statement {
        let (is_closure, outer, returns) = (self.rng.one_in(2), self.scope.clone(), self.returns);
        // A closure reads the variables around it, and assigns only its own.
        self.scope.retain(|&(_, sort)| is_closure && !matches!(sort, Sort::Variable(2..)));
        for (_, sort) in &mut self.scope {
            if let Sort::Variable(_) = sort {
                *sort = Sort::Fixed;
            }
        }
        (self.is_sealed, self.returns) = (!is_closure, Some(2));
        let parameters = vec![self.declare(Sort::Fixed), self.declare(Sort::Fixed)];
        let statements = (0..self.rng.below(3)).map(|_| self.statement(1, false)).collect();
        let function = Function { parameters, statements, result: self.operation(2, 2) };
        (self.scope, self.is_sealed, self.returns) = (outer, false, returns);
        Statement::Helper { name: self.declare(Sort::Helper), is_closure, function }
    }

    fn relation(&mut self) -> &'static str {
        self.rng.pick(&["<", "<=", ">", ">=", "<", ">", "==", "!="])
    }

    fn condition(&mut self, depth: u32) -> Expression {
        match self.rng.below(6) {
            0 if depth > 0 => binary("&&", self.condition(depth - 1), self.condition(depth - 1)),
            1 if depth > 0 => binary("||", self.condition(depth - 1), self.condition(depth - 1)),
            2 if depth > 0 => Expression::Unary("!", self.condition(depth - 1).into()),
            // One side is computed, since two untouched inputs compare as in ordinary Rust.
            _ => {
                let left = binary(self.rng.pick(&["+", "-", "*"]), self.number(1, 1), self.leaf(1));
                binary(self.relation(), left, self.number(1, 2))
            }
        }
    }

    fn constant(&mut self) -> Expression {
        match (self.rng.below(8), self.denominator) {
            (0..5, Some(q)) => {
                let p = self.rng.between(-2 * q, 2 * q);
                let is_right = (2 * p) % q == 0 && p % q != 0;
                let function = self.rng.pick(&["cos_pi", "sin_pi", "cos_pi", "tan_pi"]);
                Expression::Angle(if is_right { "sin_pi" } else { function }, p, q)
            }
            (0, _) => Expression::Integer(self.rng.pick(&[(1 << 24) + 1, (1 << 53) + 1, 0, 1])),
            (1..4, _) => Expression::Float(self.rng.pick(&[0.1, 0.5, -0.75, 2.0, 1e-3, 1e10, 3.3])),
            _ => Expression::Integer(self.rng.pick(&[-3, -1, 2, 2, 3, 4, 7])),
        }
    }

    fn leaf(&mut self, degree: u32) -> Expression {
        let variable = self.find(|sort| match sort {
            Sort::Variable(own) => own <= degree,
            _ => matches!(sort, Sort::Fixed | Sort::Counter),
        });
        let counter = self.find(|sort| sort == Sort::Counter);
        match (self.rng.below(10), variable, counter) {
            (0, ..) => self.constant(),
            (1, ..) if self.denominator.is_some() => self.constant(),
            (choice, Some((name, _)), _) if choice < 4 || self.is_sealed => {
                Expression::Variable(name)
            }
            (4..7, _, Some((counter, _))) => {
                let (vector, offset) = (self.vector(0, 1).into(), self.rng.below(3));
                Expression::Rotated { vector, counter, offset }
            }
            (4, ..) => self.coordinate(0),
            _ => Expression::Input(self.rng.below(8)),
        }
    }

    fn number(&mut self, depth: u32, degree: u32) -> Expression {
        if depth == 0 || self.rng.one_in(5) {
            self.leaf(degree)
        } else {
            self.operation(depth, degree)
        }
    }

    fn numbers<const N: usize>(&mut self, depth: u32, degree: u32) -> [Expression; N] {
        [(); N].map(|()| self.number(depth, degree))
    }

    /// Two degrees that add up to `degree`.
    fn split(&mut self, degree: u32) -> (u32, u32) {
        let left = 1 + self.rng.below(degree as usize - 1) as u32;
        (left, degree - left)
    }

    fn operation(&mut self, depth: u32, degree: u32) -> Expression {
        let (depth, half) = (depth - 1, degree / 2);
        let helper = self.find(|sort| sort == Sort::Helper);
        match (self.rng.below(24), helper) {
            (0..4, _) if degree > 1 => {
                let (left, right) = self.split(degree);
                binary("*", self.number(depth, left), self.number(depth, right))
            }
            (4, _) => binary("*", self.constant(), self.number(depth, degree)),
            (5, _) => Expression::Unary("-", self.number(depth, degree).into()),
            (6, _) if degree > 1 => {
                let exponent = self.rng.below(degree.min(4) as usize + 1) as u32;
                let sign = if self.has_quotients && self.rng.one_in(2) { -1 } else { 1 };
                let base = self.number(depth, degree / exponent.max(1));
                Expression::Power(base.into(), sign * exponent as i32)
            }
            (7, _) if degree > 1 => {
                Expression::Method("mul_add", self.numbers::<3>(depth, half).into())
            }
            (8..11, _) if self.has_quotients => match self.rng.below(4) {
                0 => Expression::Method("recip", vec![self.number(depth, degree)]),
                1 => binary("/", self.number(depth, degree), self.constant()),
                _ => binary("/", self.number(depth, degree), self.number(depth, half.max(1))),
            },
            (11..15, _) if self.roots > 0 => self.root(depth, degree),
            (15, _) if self.has_branches => match self.rng.pick(&["abs", "min", "max"]) {
                "abs" => Expression::Method("abs", vec![self.number(depth, degree)]),
                name => Expression::Method(name, self.numbers::<2>(depth, degree).into()),
            },
            (16, _) if self.has_branches && self.rng.one_in(3) => {
                Expression::Match(self.numbers(depth, degree).into())
            }
            (16, _) if self.has_branches => {
                let [yes, no] = self.numbers(depth, degree);
                Expression::If([self.condition(0), yes, no].into())
            }
            (17..19, _) if degree > 1 && !self.is_sealed => self.built_in(depth.min(1), degree),
            (19, _) if !self.is_sealed => self.coordinate(depth + 1),
            (8..22, Some((name, _))) if degree > 1 && self.rng.one_in(2) => {
                Expression::Call(name, self.numbers::<2>(depth, half).into())
            }
            _ => {
                let [left, right] = self.numbers(depth, degree);
                binary(self.rng.pick(&["+", "-", "-"]), left, right)
            }
        }
    }

    fn root(&mut self, depth: u32, degree: u32) -> Expression {
        self.roots -= 1;
        let radicand = match self.rng.below(3) {
            0 => {
                return Expression::Method("hypot", self.numbers::<2>(depth, degree.min(2)).into());
            }
            1 => Expression::Method("abs", vec![self.number(depth, degree)]),
            _ => self.number(depth, degree),
        };
        Expression::Method("sqrt", vec![radicand])
    }

    fn built_in(&mut self, depth: u32, degree: u32) -> Expression {
        let (left, right) = self.split(degree);
        let (name, arguments) = match self.rng.below(5) {
            0 => ("dot", vec![self.vector(depth, left), self.vector(depth, right)]),
            1 => ("norm2", vec![self.vector(depth, degree / 2)]),
            2 => {
                let pair = |degree| Expression::Array(self.numbers::<2>(depth, degree).into());
                ("cross", [left, right].map(pair).into())
            }
            3 if degree >= 3 => {
                ("det", vec![Expression::Array([(); 3].map(|()| self.vector(depth, 1)).into())])
            }
            _ => {
                let order = degree.min(5) as usize;
                let row = |_| Expression::Array((0..order).map(|_| self.leaf(1)).collect());
                ("det", vec![Expression::Array((0..order).map(row).collect())])
            }
        };
        Expression::BuiltIn(name, arguments)
    }

    /// Three numbers.
    fn vector(&mut self, depth: u32, degree: u32) -> Expression {
        let named = self.find(|sort| sort == Sort::Vector);
        match (self.rng.below(8), named) {
            (0..3, _) if depth > 0 => {
                let operator = self.rng.pick(&["+", "-", "-"]);
                binary(operator, self.vector(depth - 1, degree), self.vector(depth - 1, degree))
            }
            (3, _) if depth > 0 && degree > 1 => {
                Expression::BuiltIn("cross", [(); 2].map(|()| self.vector(depth - 1, 1)).into())
            }
            (4, _) if depth > 0 && degree > 1 => {
                binary("*", self.leaf(1), self.vector(depth - 1, 1))
            }
            (5, _) if depth > 0 => Expression::Array(self.numbers::<3>(depth - 1, degree).into()),
            (6, _) if depth > 0 && self.has_branches => {
                let [yes, no] = [(); 2].map(|()| self.vector(depth - 1, degree));
                Expression::If([self.condition(0), yes, no].into())
            }
            (choice, Some((name, _))) if choice % 2 == 0 => Expression::Variable(name),
            _ => Expression::Vector(self.rng.pick(&[0, 3])),
        }
    }

    /// A component of a vector, or of a point whose length the macro cannot see.
    fn coordinate(&mut self, depth: u32) -> Expression {
        let is_point = !self.rng.one_in(3);
        let vector = if is_point { self.point(depth) } else { self.vector(depth, 1) };
        let index = self.rng.below(if is_point { 2 } else { 3 });
        Expression::Component { vector: vector.into(), index, is_point }
    }

    fn point(&mut self, depth: u32) -> Expression {
        match self.rng.below(7) {
            _ if depth == 0 => Expression::Vector(self.rng.pick(&[8, 10])),
            0 => binary("*", self.point(depth - 1), self.leaf(1)),
            1 => binary("*", self.constant(), self.point(depth - 1)),
            2 if self.has_quotients => binary("/", self.point(depth - 1), self.leaf(1)),
            3 if self.has_branches => {
                let [yes, no] =
                    [(); 2].map(|()| Expression::Unary("-", self.point(depth - 1).into()));
                Expression::If([self.condition(0), yes, no].into())
            }
            _ => binary(self.rng.pick(&["+", "-"]), self.point(depth - 1), self.point(depth - 1)),
        }
    }
}

//! Draws programs that are one homogeneous polynomial, as geometry's predicates are.
//!
//! Only such a polynomial can get the filter by norm. Each is audited, so it tells which stage answered.

use testkit::Rng;

use crate::program::{AUDIT, Declared, Expression, Function, Kind, Program, T, binary};

/// The types of `a`, `b`, `c` and `d`, by turns. The stages of floats are the most numerous.
const KINDS: [Kind; 6] =
    [Kind::F64, Kind::I64, Kind::F64, Kind::BigRational, Kind::F64, Kind::Real];

struct Generator<'a> {
    rng: &'a mut Rng,
    /// Whether the formula reads only differences of inputs, so that moving them all keeps its value.
    is_translatable: bool,
}

pub fn program(rng: &mut Rng, index: usize) -> Program {
    let result = Generator { rng, is_translatable: index.is_multiple_of(4) }.polynomial();
    let body = Function { parameters: vec![], statements: vec![], result };
    let kinds = [KINDS[index % KINDS.len()]; 4];
    Program { kinds, result: AUDIT, has_batch: false, body, declared: Declared::Plainly }
}

fn sum_of_squares(terms: Vec<Expression>) -> Expression {
    Expression::BuiltIn("norm2", vec![Expression::Array(terms)])
}

impl Generator<'_> {
    fn polynomial(&mut self) -> Expression {
        let degree = 2 + self.rng.below(4);
        let formula = match self.rng.below(3) {
            0 => self.form(degree),
            _ if degree == 2 => self.form(degree),
            choice => self.determinant(degree, choice == 1 || degree == 5),
        };
        // Three floats add up to one factor, which can so be set to 150 bits.
        let [high, middle, low] = [T, T + 1, T + 2].map(Expression::Input);
        let fine = binary("+", binary("+", high, middle), low);
        let offset = (1..degree).fold(fine, |product, _| binary("*", product, self.linear()));
        binary("-", formula, offset)
    }

    /// An input, or the sum or difference of two.
    fn linear(&mut self) -> Expression {
        let place = self.rng.below(8);
        let [first, second] = [place, (place + 1 + self.rng.below(2)) % 8].map(Expression::Input);
        match self.rng.below(4) {
            0 if !self.is_translatable => first,
            1 if !self.is_translatable => binary("+", first, second),
            _ => binary("-", first, second),
        }
    }

    /// A homogeneous polynomial of that degree.
    fn form(&mut self, degree: usize) -> Expression {
        if degree == 1 {
            return self.linear();
        } else if degree == 2 && self.rng.one_in(3) {
            return sum_of_squares(vec![self.linear(), self.linear()]);
        }
        let [first, mut second] = [(); 2].map(|()| {
            let left = 1 + self.rng.below(degree - 1);
            binary("*", self.form(left), self.form(degree - left))
        });
        if self.rng.one_in(3) {
            second = binary("*", Expression::Integer(self.rng.between(2, 7)), second);
        }
        binary(self.rng.pick(&["+", "-"]), first, second)
    }

    /// A determinant of linear entries. A lifted one ends each row with the sum of the row's squares.
    fn determinant(&mut self, degree: usize, is_lifted: bool) -> Expression {
        let order = degree - usize::from(is_lifted);
        let row = |_| {
            let mut row = Vec::from_iter((usize::from(is_lifted)..order).map(|_| self.linear()));
            if is_lifted {
                row.push(sum_of_squares(row.clone()));
            }
            Expression::Array(row)
        };
        Expression::BuiltIn("det", vec![Expression::Array((0..order).map(row).collect())])
    }
}

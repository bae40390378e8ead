//! Draws programs that are one homogeneous polynomial, as geometry's predicates are.
//!
//! Only such a polynomial can get the filter by norm. Each is audited, so it tells which stage answered.

use testkit::Rng;

use crate::program::{AUDIT, Expression, Function, Kind, Program, T, binary};

/// The types of `a`, `b`, `c` and `d`, by turns. The stages of floats are the most numerous.
const KINDS: [Kind; 6] =
    [Kind::F64, Kind::I64, Kind::F64, Kind::BigRational, Kind::F64, Kind::Real];

pub fn program(rng: &mut Rng, index: usize) -> Program {
    let degree = 2 + rng.below(4);
    let formula = match rng.below(3) {
        0 => form(rng, degree),
        _ if degree == 2 => form(rng, degree),
        choice => determinant(rng, degree, choice == 1 || degree == 5),
    };
    // Three floats add up to one factor, which can so be set to 150 bits.
    let [high, middle, low] = [T, T + 1, T + 2].map(Expression::Input);
    let fine = binary("+", binary("+", high, middle), low);
    let offset = (1..degree).fold(fine, |product, _| binary("*", product, linear(rng)));
    let body =
        Function { parameters: vec![], statements: vec![], result: binary("-", formula, offset) };
    Program { kinds: [KINDS[index % KINDS.len()]; 4], result: AUDIT, has_batch: false, body }
}

/// An input, or the sum or difference of two.
fn linear(rng: &mut Rng) -> Expression {
    let first = rng.below(8);
    let (first, second) =
        (Expression::Input(first), Expression::Input((first + 1 + rng.below(2)) % 8));
    if rng.one_in(4) { first } else { binary(rng.pick(&["-", "-", "+"]), first, second) }
}

fn sum_of_squares(terms: Vec<Expression>) -> Expression {
    Expression::BuiltIn("norm2", vec![Expression::Array(terms)])
}

/// A homogeneous polynomial of that degree.
fn form(rng: &mut Rng, degree: usize) -> Expression {
    if degree == 1 {
        return linear(rng);
    } else if degree == 2 && rng.one_in(3) {
        return sum_of_squares(vec![linear(rng), linear(rng)]);
    }
    let [first, mut second] = [(); 2].map(|()| {
        let left = 1 + rng.below(degree - 1);
        binary("*", form(rng, left), form(rng, degree - left))
    });
    if rng.one_in(3) {
        second = binary("*", Expression::Integer(rng.between(2, 7)), second);
    }
    binary(rng.pick(&["+", "-"]), first, second)
}

/// A determinant of linear entries. A lifted one ends each row with the sum of the row's squares.
fn determinant(rng: &mut Rng, degree: usize, is_lifted: bool) -> Expression {
    let order = degree - usize::from(is_lifted);
    let row = |_| {
        let mut row = Vec::from_iter((usize::from(is_lifted)..order).map(|_| linear(rng)));
        if is_lifted {
            row.push(sum_of_squares(row.clone()));
        }
        Expression::Array(row)
    };
    Expression::BuiltIn("det", vec![Expression::Array((0..order).map(row).collect())])
}

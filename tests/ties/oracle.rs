//! What a formula means, with any values for its infinitesimals.

use std::collections::BTreeSet;

use testkit::Radical;

use crate::formula::{Formula, Part};
use crate::row::Row;

/// A vector's order is that of keys: lexicographic, with a proper prefix first.
pub type Key = Vec<Radical>;

/// The keys that `formula` can name at `row`.
pub fn keys(formula: &Formula, row: &Row) -> BTreeSet<Key> {
    let operands = match formula {
        Formula::Part(_) => vec![],
        Formula::Eps(_) | Formula::Moved { .. } => return BTreeSet::from([key(formula, row)]),
        Formula::Operation(x, _, y) | Formula::Max(x, y) => vec![&**x, y],
        Formula::Sqrt(x) | Formula::Abs(x) => vec![&**x],
        Formula::If(parts) => parts.iter().collect(),
    };
    operands.into_iter().flat_map(|operand| keys(operand, row)).collect()
}

/// The value of `formula` at `row` unless it is undefined, where `eps` gives that of each key.
pub fn value(formula: &Formula, row: &Row, eps: &impl Fn(&Key) -> Radical) -> Option<Radical> {
    let of = |operand: &Formula| value(operand, row, eps);
    Some(match formula {
        Formula::Part(part) => numbers(*part, row).remove(0),
        Formula::Eps(_) => eps(&key(formula, row)),
        Formula::Moved { point, axis, .. } => {
            row.points[*point][*axis].exact() + eps(&key(formula, row))
        }
        Formula::Operation(x, '+', y) => of(x)? + of(y)?,
        Formula::Operation(x, '-', y) => of(x)? - of(y)?,
        Formula::Operation(x, '*', y) => of(x)? * of(y)?,
        Formula::Operation(x, _, y) => of(x)? / of(y).filter(|divisor| divisor.sign() != 0)?,
        Formula::Sqrt(x) => of(x).filter(|radicand| radicand.sign() >= 0)?.sqrt(),
        Formula::Abs(x) => of(x)?.abs(),
        Formula::Max(x, y) => of(x)?.max(of(y)?),
        Formula::If(parts) => of(&parts[if of(&parts[0])?.sign() > 0 { 1 } else { 2 }])?,
    })
}

fn key(infinitesimal: &Formula, row: &Row) -> Key {
    let parts = match *infinitesimal {
        Formula::Eps(ref parts) => parts.clone(),
        Formula::Moved { point, axis, has_id } => {
            let id = if has_id { Part::Id } else { Part::Constant(0) };
            vec![id, Part::Point(point), Part::Constant(-(axis as i8))]
        }
        _ => unreachable!("only an infinitesimal has a key"),
    };
    parts.into_iter().flat_map(|part| numbers(part, row)).collect()
}

fn numbers(part: Part, row: &Row) -> Vec<Radical> {
    match part {
        Part::Constant(value) => vec![value.into()],
        Part::Coordinate { point, axis } => vec![row.points[point][axis].exact()],
        Part::Point(point) => row.points[point].map(|value| value.exact()).into(),
        Part::Weight => vec![row.weight.exact()],
        Part::Id => vec![row.id.into()],
    }
}

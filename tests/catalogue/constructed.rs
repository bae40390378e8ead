//! Reads `constructed.txt`: cases reduced from public bug reports, with answers from exact fractions.

use std::fmt::Debug;
use std::str::FromStr;

/// A line of the file. Its head says what the numbers of each kind mean.
#[derive(Debug)]
pub struct Case {
    /// `f64`, `f32` or `i64`.
    pub ty: &'static str,
    numbers: &'static str,
    pub expected: &'static str,
}

/// The cases of one kind, of which there is at least one.
pub fn cases(kind: &str) -> Vec<Case> {
    let lines = include_str!("constructed.txt").lines();
    let cases =
        Vec::from_iter(lines.filter_map(|line| match Vec::from_iter(line.split(" | "))[..] {
            [own, ty, numbers, expected] if own == kind => Some(Case { ty, numbers, expected }),
            _ => None,
        }));
    assert!(!cases.is_empty(), "no case of `{kind}`");
    cases
}

impl Case {
    /// The numbers as `T`, which must be the case's type.
    pub fn numbers<T: FromStr<Err: Debug>>(&self) -> Vec<T> {
        assert_eq!(std::any::type_name::<T>(), self.ty);
        self.numbers.split(' ').map(|number| number.parse().unwrap()).collect()
    }

    /// The numbers, `D` at a time.
    pub fn points<T: FromStr<Err: Debug> + Copy, const D: usize>(&self) -> Vec<[T; D]> {
        self.numbers().chunks(D).map(|point| point.try_into().unwrap()).collect()
    }
}

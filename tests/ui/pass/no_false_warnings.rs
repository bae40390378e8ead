//! What is used only at compile time still counts as used.

#![deny(warnings)]

use shapes::{Offset, Pair, Step};
use truesign::{Sign, robust_predicate};

mod shapes {
    pub struct Offset {
        pub x: f64,
        pub y: f64,
    }

    pub struct Step<T> {
        pub by: T,
    }

    pub type Pair = [f64; 2];

    impl Step<u8> {
        pub fn is_zero(&self) -> bool {
            self.by == 0
        }
    }
}

#[robust_predicate(fallible, batch)]
fn unread_components([x, y, z]: [f64; 3], other: Option<[f64; 3]>) -> Sign {
    let Some([a, b, c]) = other else { return Sign::Zero };
    cross([x, y, z], [a, b, c])[2]
}

#[robust_predicate]
fn dead_branch(x: f64, y: f64) -> Sign {
    let dimension = 1;
    if dimension == 2 { x * y } else { x + 1.0 - x }
}

#[robust_predicate]
fn structs_of_numbers(a: [f64; 2], b: [f64; 2]) -> Sign {
    struct Local {
        sum: f64,
    }
    fn offset(a: Pair, b: Pair) -> Offset {
        Offset { x: b[0] - a[0], y: b[1] - a[1] }
    }
    let (d, step) = (offset(a, b), Step { by: a[0] });
    Local { sum: d.x + d.y + step.by }.sum
}

#[robust_predicate]
fn settled_patterns(x: f64, wide: bool) -> bool {
    let mut all = true;
    for i in 0..2 {
        all &= match (i, wide) {
            (0, true) => x + 1.0 > x,
            (0 | 1, true) => x + 2.0 > x,
            (_, false) => true,
            _ => false,
        };
        if let 0 = i {
            all &= x - 1.0 < x;
        }
    }
    all
}

#[robust_predicate(fallible)]
fn called_only_through_its_twin(a: f64, b: f64) -> Sign {
    a / b - 1.0
}

fn main() {
    assert_eq!(try_called_only_through_its_twin(1.0, 2.0), Ok(Sign::Negative));
    assert_eq!(unread_components([1e-200, 0.0, 0.0], Some([0.0, 1e-200, 0.0])), Sign::Positive);
    assert_eq!(dead_branch(1e300, 0.0), Sign::Positive);
    assert_eq!(structs_of_numbers([1e300, 0.0], [1.0, 0.0]), Sign::Positive);
    assert!(settled_patterns(1e300, true) && Step { by: 0 }.is_zero());
}

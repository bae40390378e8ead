//! Well-known methods that round, and what to write in their place.

use proc_macro2::Span;

use super::flow::{Flow, fail};

pub struct Rounding {
    pub name: &'static str,
    help: &'static str,
}

const LENGTH: &str = "compare squared lengths, or write `(v.x * v.x + v.y * v.y).sqrt()`";
const SQUARE: &str = "write `norm2([v.x, v.y])`";
const CROSS: &str = "write `cross([u.x, u.y], [v.x, v.y])`";
const ANGLE: &str =
    "for a constant angle pπ/q, write `sin_pi(p, q)`, `cos_pi(p, q)` or `tan_pi(p, q)`";
const TURN: &str = "compare angles by the signs of `cross` and `dot`";
const ORDER: &str = "write `Sign::of(a - b)`, or compare with `<`";
const EXACT: &str = "the exact methods are `abs`, `min`, `max`, `powi`, `pow`, `mul_add`, `recip`, \
                     `sqrt` and `hypot`";

macro_rules! roundings {
    ($($($name:literal)|+ => $help:expr,)+) => {
        &[$($(Rounding { name: $name, help: $help }),+),+]
    };
}

const ROUNDINGS: &[Rounding] = roundings! {
    "length" | "norm" | "magnitude" | "distance" => LENGTH,
    "length_squared" | "norm_squared" | "square_length" | "distance_squared" => SQUARE,
    "dot" => "write `dot([u.x, u.y], [v.x, v.y])`",
    "cross" | "perp_dot" | "perp" => CROSS,
    "determinant" => "write `det([row, ..])`",
    "sin" | "cos" | "tan" => ANGLE,
    "atan" | "atan2" | "acos" | "asin" => TURN,
    "powf" => "write `powi` or `sqrt`",
    "signum" => ORDER,
    "cbrt" | "exp" | "ln" | "floor" | "ceil" | "round" => EXACT,
};

impl Rounding {
    pub fn named(name: &str) -> Option<&'static Self> {
        ROUNDINGS.iter().find(|rounding| rounding.name == name)
    }
}

/// The error for a method that has no exact meaning here.
pub fn would_round<T>(name: &str, span: Span) -> Flow<T> {
    let help = match name {
        "cmp" | "partial_cmp" | "total_cmp" => ORDER,
        _ => Rounding::named(name).map_or(EXACT, |rounding| rounding.help),
    };
    fail(span, format!("`{name}()` would round before the comparison sees it"), help)
}

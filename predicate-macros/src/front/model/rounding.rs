//! Well-known methods that are not exact, and what to write in their place.

use proc_macro2::Span;

use super::flow::{Flow, fail};

pub struct Rounding {
    pub name: &'static str,
    pub result: Computes,
    help: &'static str,
}

/// How a method's result can differ from the exact one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Computes {
    /// Sums and products, which round in floats and overflow in integers.
    Polynomial,
    /// Something that only floats have, and that they round.
    Irrational,
    /// Something that is exact where it is called on an input.
    Other,
}

/// The ways to make an outside function exact.
pub const INLINE: &str = "to inline it, make it a nested `fn`, or put `#[robust_predicate(helpers)]` on an \
                          `impl` block or module that has both functions; if it does what a built-in \
                          method does, or makes a vector, add an option such as `aliases(fabs = abs)`";

const VECTOR: &str = "add the option `vectors(x, y)` or `vectors(x, y, z)`, whichever lists all of \
                      the vector's components, and this method is exact";
const ANGLE: &str = "for a constant angle pπ/q, write `sin_pi(p, q)`, `cos_pi(p, q)` or \
                     `tan_pi(p, q)`; for an input, accept the rounding with `given!(angle.cos())`";
const TURN: &str = "compare angles by the signs of `cross` and `dot`";
const ORDER: &str = "write `Sign::of(a - b)`, or compare with `<`";
const SIGN: &str = "write `Sign::of(x)`, and mind zero: its sign is `Zero`, where the `signum` of a \
                    float is 1 or -1";
const EXACT: &str = "the exact methods are `abs`, `min`, `max`, `powi`, `pow`, `mul_add`, `recip`, \
                     `sqrt` and `hypot`; on inputs, `given!(..)` accepts the rounding of any other";
const OPERATOR: &str = "write the operator";
const OUTSIDE: &str = "call it on the numbers that its receiver was made from";

macro_rules! roundings {
    ($($($name:literal)|+ => $result:ident, $help:expr;)+) => {
        &[$($(Rounding { name: $name, result: Computes::$result, help: $help }),+),+]
    };
}

const ROUNDINGS: &[Rounding] = roundings! {
    "length" | "norm" | "magnitude" | "distance" | "normalize" | "lerp" | "midpoint" => Irrational, VECTOR;
    "length_squared" | "norm_squared" | "magnitude_squared" | "square_length" => Polynomial, VECTOR;
    "hypot2" | "length2" | "distance_squared" | "distance_2" => Polynomial, VECTOR;
    "dot" | "cross" | "perp_dot" => Polynomial, VECTOR;
    "perp" => Polynomial, "to turn a vector, write out its components; the product `u.perp(v)` is exact with the option `vectors(x, y)`";
    "element_sum" | "element_product" => Polynomial, "write out the sum or product of all components";
    "add" | "sub" | "mul" => Polynomial, OPERATOR;
    "div" => Irrational, OPERATOR;
    "determinant" => Polynomial, "write `det([row, ..])` with all the rows, or put `#[robust_predicate(helpers)]` on the `impl` block that has both functions";
    "sin" | "cos" | "tan" => Irrational, ANGLE;
    "atan" | "atan2" | "acos" | "asin" => Irrational, TURN;
    "powf" => Irrational, "write `powi` for a whole exponent, and `sqrt` for one half";
    "sqrt" | "powi" | "hypot" | "recip" | "mul_add" => Irrational, OUTSIDE;
    "cbrt" | "exp" | "ln" => Irrational, EXACT;
    "floor" | "ceil" | "round" => Other, EXACT;
    "signum" => Other, SIGN;
};

impl Rounding {
    pub fn named(name: &str) -> Option<&'static Self> {
        ROUNDINGS.iter().find(|rounding| rounding.name == name)
    }
}

/// The error for a method that has no exact meaning here.
pub fn would_round<T>(name: &str, span: Span) -> Flow<T> {
    let unknown = format!("`{name}()` has no exact meaning here");
    match (name, Rounding::named(name)) {
        ("cmp" | "partial_cmp" | "total_cmp", _) => fail(span, unknown, ORDER),
        (_, Some(known)) if known.result == Computes::Other => fail(span, unknown, known.help),
        (_, Some(known)) => {
            fail(span, format!("`{name}()` would round before the comparison sees it"), known.help)
        }
        _ => fail(span, unknown, format!("{INLINE}; {EXACT}")),
    }
}

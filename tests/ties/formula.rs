//! A formula in three points `a`, `b` and `c`, a number `w` and an integer `id`.

use std::fmt;

pub enum Formula {
    Part(Part),
    Eps(Vec<Part>),
    /// A component of `perturb!` of a point, with or without the `id`.
    Moved {
        point: usize,
        axis: usize,
        has_id: bool,
    },
    /// One of `+ - * /`.
    Operation(Box<Self>, char, Box<Self>),
    Sqrt(Box<Self>),
    Abs(Box<Self>),
    Max(Box<Self>, Box<Self>),
    /// The second if the first is positive, and otherwise the third.
    If(Box<[Self; 3]>),
}

/// Something that a key can list.
#[derive(Clone, Copy)]
pub enum Part {
    Constant(i8),
    Coordinate {
        point: usize,
        axis: usize,
    },
    /// Only in a key.
    Point(usize),
    Weight,
    Id,
}

const POINTS: [char; 3] = ['a', 'b', 'c'];

impl fmt::Display for Part {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Constant(value) => write!(out, "({value}.0)"),
            Self::Coordinate { point, axis } => write!(out, "{}[{axis}]", POINTS[point]),
            Self::Point(point) => write!(out, "{}", POINTS[point]),
            Self::Weight => write!(out, "w"),
            Self::Id => write!(out, "id"),
        }
    }
}

/// The formula as Rust.
impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Part(part) => write!(out, "{part}"),
            Self::Eps(key) => {
                write!(
                    out,
                    "(eps!({}))",
                    Vec::from_iter(key.iter().map(Part::to_string)).join(", ")
                )
            }
            Self::Moved { point, axis, has_id } => {
                let id = if *has_id { ", id" } else { "" };
                write!(out, "(perturb!({}{id})[{axis}])", POINTS[*point])
            }
            Self::Operation(x, operator, y) => write!(out, "({x} {operator} {y})"),
            Self::Sqrt(x) => write!(out, "{x}.sqrt()"),
            Self::Abs(x) => write!(out, "{x}.abs()"),
            Self::Max(x, y) => write!(out, "{x}.max({y})"),
            Self::If(parts) => {
                let [test, yes, no] = &**parts;
                write!(out, "(if {test} > 0.0 {{ {yes} }} else {{ {no} }})")
            }
        }
    }
}

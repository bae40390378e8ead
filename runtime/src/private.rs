//! Everything that generated code names. None of it is part of the public interface.

pub use core::clone::Clone;
pub use core::cmp::PartialEq;
pub use core::convert::Into;
pub use core::default::Default;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, f64};
pub use core::result::Result::{self, Err, Ok};

pub use crate::batch::{
    Batch, OneOrColumn, RefOrColumn, Rows, check_length, with_each_instruction_set,
};
pub use crate::checks::{Returns, count, decided, mention, number, unrounded, widen};
pub use crate::scalar::read;
pub use crate::stages::audit::{Audit, audit};
pub use crate::stages::ball::Ball;
pub use crate::stages::cases::{cold, divisor, finite, inline, radicand, root_sum};
pub use crate::stages::circuit::{Facts, Field, Formula, Graded, Polynomial, Ring};
pub use crate::stages::float::Float;
pub use crate::stages::inputs::Cosine;
pub use crate::stages::program::{FieldStep, Program, Step};
pub use crate::stages::two_term::{ErrorFree, TwoTerm};
pub use crate::stages::verdict::Stage;
pub use crate::stages::{formula, polynomial};
pub use crate::undefined::undefined;
pub use crate::untouched::{Cast, Equate, Order};
pub use crate::{Sign, Undefined};

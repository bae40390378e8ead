//! What generated code names in this crate. None of it is part of the public interface.

pub use core::clone::Clone;
pub use core::cmp::{Ordering, PartialEq};
pub use core::convert::{Infallible, Into};
pub use core::default::Default;
pub use core::iter::IntoIterator;
pub use core::marker::Copy;
pub use core::mem::swap;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{self, bool, f64};
pub use core::result::Result::{self, Err, Ok};
pub use core::{cfg, format_args, panic, stringify};

pub use num_traits::{one, zero};
pub use truesign_base::input::{Cosine, Input};
pub use truesign_base::inputs::{Inputs, Irrational};
pub use truesign_base::returns::Returns;
pub use truesign_base::rounding::Estimate;
pub use truesign_base::scalar::read;
pub use truesign_base::{Sign, Undefined, undefined};

pub use crate::contract::answer::Stage;
#[allow(deprecated)]
pub use crate::contract::checks::always_undefined;
pub use crate::contract::checks::{
    Hidden, Meant, count, decided, inferred, like, mention, number, outside, resolved, typed,
    unrounded, widen,
};
pub use crate::contract::circuit::{Construction, Facts, Formula, Origins, Polynomial, Truth};
pub use crate::contract::generic::{is_zero, reader};
pub use crate::contract::integer;
pub use crate::contract::perturbed::Perturbed;
pub use crate::contract::probe::{probe, probe_result};
pub use crate::contract::program::{FieldStep, Program, Step};
pub use crate::contract::question::{FromResidual, Try, beside_numbers, contents, is_some, is_tie};
pub use crate::contract::receiver::{Block, Exactly, difference, not_of_block, receiver};
pub use crate::contract::unbounded::{Operation, Unbounded, Whole, whole};
pub use crate::contract::vectors::{array_length, components, fixed_length, has_length};
pub use crate::decide::audit::{Audit, audit};
pub use crate::decide::batch::{
    Batch, Certainty, OneOrColumn, RefOrColumn, Rows, check_length, with_each_instruction_set,
};
pub use crate::decide::cases::{cold, divisor, finite, inline, radicand, root_sum};
pub use crate::decide::{construction, formula, polynomial, ties};
pub use crate::number::arithmetic::{Field, Ring};
pub use crate::number::ball::Ball;
pub use crate::number::error_free::ErrorFree;
pub use crate::number::float::Float;
pub use crate::number::graded::Graded;
pub use crate::number::two_term::TwoTerm;
pub use crate::sum::Sums;
pub use crate::sum::purity::{Moved, Repeatable, Verdict, iterator, shared};

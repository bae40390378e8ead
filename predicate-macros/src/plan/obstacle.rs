//! Why a comparison cannot be reduced to polynomials, and so needs the runtime's `Real`.

use proc_macro2::Span;

use super::PERTURBED_FLAGS;
use crate::error::{Error, error};

#[derive(Clone, Copy)]
pub enum Obstacle {
    /// It has a cosine.
    Angle,
    /// Its numbers come from too many branches.
    Branches,
    /// An `f64` is wanted. Cases give a sign, but no estimate of the value.
    Estimate,
    /// Its cases are too many or too large.
    Size,
}

impl Obstacle {
    /// The error for a comparison that has infinitesimals too.
    pub fn refusal(self, span: Span) -> Error {
        let branches = format!("its numbers come from more than {PERTURBED_FLAGS} branches");
        let (cause, help) = match self {
            Self::Angle => {
                ("it has an angle", "write the angle's cosine with `sqrt`, or as an input")
            }
            Self::Branches => {
                (&*branches, "let the branches choose inputs, and perturb them afterwards")
            }
            Self::Estimate => ("it estimates a value that is no polynomial", "return `Sign`"),
            Self::Size => (
                "removing its roots, quotients, `abs` and `max` passes the limit of their cases",
                "compare squares, or split it into smaller comparisons",
            ),
        };
        let fault = format!("this comparison needs `Real`, which has no infinitesimals: {cause}");
        error(span, fault, help)
    }
}

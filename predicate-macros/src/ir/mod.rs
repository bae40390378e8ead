//! The intermediate representations: the values that each phase hands to the next.
//!
//! | phase | hands on | made of |
//! | --- | --- | --- |
//! | `front` | [`residual::Lowered`] | a [`circuit`], and [`residual`] Rust with a hole for each comparison |
//! | `plan` | [`plan::Planned`] | a [`plan`] for each hole, over [`tape`]s |
//! | `bounds` | [`compiled::Compiled`] | the same, with the bounds of each polynomial |

pub mod circuit;
pub mod compiled;
pub mod exact;
pub mod plan;
pub mod residual;
pub mod tape;
pub mod trigonometry;

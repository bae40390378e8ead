//! The interface of `robust`, answered by truesign.

pub use truesign::compat::*;

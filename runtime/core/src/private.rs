//! Everything that generated code names. None of it is part of the public interface.

pub use truesign_engine::__private::*;

pub use crate::leaving::Leaving;
pub use crate::untouched::{Cast, Equate, Order};
pub use crate::{__real_is_missing as real, robust_construction, robust_predicate};

/// Stands where generated code needs the type `Real`. The full crate has its own definition.
#[doc(hidden)]
#[macro_export]
macro_rules! __real_is_missing {
    () => {
        ::core::compile_error!(
            "this needs `Real`, which `truesign-core` does not have\n\
             help: depend on the full crate, `truesign`"
        )
    };
}

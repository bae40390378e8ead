//! Everything that generated code names. None of it is part of the public interface.
//!
//! This is where predicates meet `Real`. The stages in `truesign-engine` are generic over that type, and
//! generated code that needs it writes `real!()`, which is a compile error in `truesign-core`.

pub use truesign_core::__private::*;

pub use crate::__real as real;

/// The type of exact real numbers.
#[doc(hidden)]
#[macro_export]
macro_rules! __real {
    () => {
        $crate::Real
    };
}

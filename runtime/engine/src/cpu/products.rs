//! Carrying the choice of error-free products into a closure, which cannot be generic.

use super::Task;
use crate::number::error_free::{ErrorFree, Split};

/// Which error-free products a running [`Task`] was given. Once the closure that receives this is
/// inlined, it is a constant.
#[derive(Clone, Copy)]
pub struct Products {
    is_fused: bool,
}

impl Products {
    /// Those of a task that runs with `E`.
    #[inline(always)]
    pub(crate) fn of<E: ErrorFree>() -> Self {
        Self { is_fused: E::IS_FUSED }
    }

    /// Runs a part of that task, in line.
    #[inline(always)]
    pub(crate) fn run<T: Task>(self, part: T) -> T::Output {
        match self.is_fused {
            // The outer task was given this type, so the processor has the instruction.
            #[cfg(any(
                all(target_arch = "x86_64", any(target_feature = "fma", detects_features)),
                all(target_arch = "aarch64", target_feature = "neon")
            ))]
            true => part.run::<super::fused::Fused>(),
            _ => part.run::<Split>(),
        }
    }
}

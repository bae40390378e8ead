//! What depends on the processor.

#![allow(unsafe_code)]

mod dispatch;
#[cfg(any(
    all(target_arch = "x86_64", any(target_feature = "fma", detects_features)),
    all(target_arch = "aarch64", target_feature = "neon")
))]
mod fused;
mod products;
mod spilled;

pub use self::dispatch::{InstructionSet, Task};
pub use self::products::Products;
pub use self::spilled::Spilled;

#[cfg(all(target_arch = "x86", not(target_feature = "sse2")))]
compile_error!("truesign needs SSE2: x87 arithmetic rounds twice, which breaks its error bounds");

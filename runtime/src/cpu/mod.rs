//! What depends on the processor. This is the only module with `unsafe` code.

#![allow(unsafe_code)]

mod dispatch;
mod parcel;
mod words;

pub use self::dispatch::{InstructionSet, Task};
pub use self::parcel::Parcel;
pub use self::words::{shift_right, truncate};

#[cfg(all(target_arch = "x86", not(target_feature = "sse2")))]
compile_error!("truesign needs SSE2: x87 arithmetic rounds twice, which breaks its error bounds");

//! The intermediate representations: what each phase hands to the next.

pub mod circuit;
pub mod tape;
pub mod trigonometry;

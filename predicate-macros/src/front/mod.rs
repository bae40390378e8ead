//! The front end: from a function's syntax to a circuit and the Rust code that is left over.
//!
//! | module | holds |
//! | --- | --- |
//! | `syntax` | questions about syntax that need no evaluation |
//! | `model` | what an expression can be: values, places, scopes. Nothing here evaluates |
//! | `eval` | the partial evaluator, whose files call each other as expressions nest |

mod eval;
mod model;
mod syntax;

pub use self::eval::{Context, is_built_in, lower};
pub use self::model::impls::{Helpers, Impl, Parent, methods};

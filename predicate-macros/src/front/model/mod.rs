//! What the evaluator works with. Nothing here evaluates.
//!
//! An expression's [`Value`] is one of three kinds:
//!
//! - A *number* is a node of the circuit. It exists only at compile time.
//! - An *input* is a [`Place`] that a parameter or a named constant leads to. It is *untouched*
//!   until arithmetic makes a number of it.
//! - A [`RustValue`] is anything else, such as a `bool` or the result of a call. It lives in a
//!   variable of the *residual code*: the Rust that is left when the numbers are taken out.

mod checks;
mod flow;
pub mod impls;
mod key;
mod names;
mod place;
mod reads;
mod rounding;
mod rust_value;
mod scope;
pub mod shape;
mod value;

pub use self::checks::{Checks, Condition};
pub use self::flow::{Flow, Stop, fail};
pub use self::impls::{Helpers, Impl, Parent};
pub use self::key::{Brackets, Key};
pub use self::names::{Name, Names};
pub use self::place::{Place, out_of_range};
pub use self::reads::Reads;
pub use self::rounding::{Computes, INLINE, Rounding, would_round};
pub use self::rust_value::{Origin, Provenance, RustValue};
pub use self::scope::{Binding, Found, hygiene};
pub use self::shape::{GenericTypes, Hint, Shape};
pub use self::value::{Body, Exact, Helper, Integer, Owner, Scope, Value};

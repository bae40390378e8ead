//! Exact geometric predicates from plain formulas.
//!
//! Inside a function marked [`#[robust_predicate]`](robust_predicate), arithmetic is exact. Every
//! comparison gets the answer that real numbers would give, for every finite input. What the macro
//! cannot make exact is a compile error, never a silent rounding.
//!
//! ```
//! use truesign::{Sign, robust_predicate};
//!
//! /// Positive if `p` is nearer to `a` than to `b`.
//! #[robust_predicate]
//! fn nearer(p: [f64; 2], a: [f64; 2], b: [f64; 2]) -> Sign {
//!     norm2(b - p) - norm2(a - p)
//! }
//!
//! // In plain floats, both squared distances round to 1.
//! assert_eq!(nearer([0.0, 0.0], [1.0, 0.0], [1.0, 1e-200]), Sign::Positive);
//! ```
//!
//! The macro derives an error bound at compile time. A call evaluates the formula in floats, and goes
//! on to exact arithmetic only if the value is within that bound of zero.
//!
//! | to | see |
//! | --- | --- |
//! | write a predicate | [`robust_predicate`], with [`Scalar`] inputs and [`Sign`] or any other result |
//! | handle NaN or a zero divisor | [`Undefined`] |
//! | use a ready-made predicate | [`predicates`] |
//! | replace the `robust` crate | [`compat`] |
//! | compute with roots, π and angles | [`Real`], [`Angle`], [`linalg`], [`construct`] |
//! | add and multiply floats exactly | [`expansion`] |
//!
//! # Exact for the input that it gets
//!
//! Most decimals are not floats, so points that are collinear on paper need not be as `f64`. A
//! predicate reports the floats as they are. To keep decimals exact, parse them as [`Real`] or scale
//! them to integers. And pass the original points: a difference or a crossing that is computed
//! outside the predicate has already been rounded.
//!
//! # Features
//!
//! The crate is `no_std` and needs `alloc`. Its default feature, `std`, chooses FMA and vector
//! instructions at run time. The answers are the same without it.

#![no_std]
#![deny(unsafe_code)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod batch;
mod checks;
pub mod compat;
pub mod construct;
mod cpu;
pub mod expansion;
pub mod linalg;
pub mod predicates;
mod real;
mod scalar;
mod sign;
mod stages;
mod undefined;
mod untouched;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use real::{Angle, ParseRealError, Real, TryFromFloatError};
pub use scalar::Scalar;
pub use sign::Sign;
/// Makes the arithmetic of a function exact.
///
/// Every comparison in it gets the answer that real numbers would give, for every finite input. What
/// cannot be made exact is a compile error that says what to write instead.
///
/// ```
/// use truesign::{Sign, Undefined, robust_predicate};
///
/// /// Positive if `c` is to the left of the line from `a` to `b`.
/// #[robust_predicate(fallible)]
/// fn side(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
///     (a[0] - c[0]) * (b[1] - c[1]) - (a[1] - c[1]) * (b[0] - c[0])
/// }
///
/// // Plain floats give 0.
/// let (a, b) = ([12.0, 12.0], [24.0, 24.0]);
/// assert_eq!(side(a, b, [0.5, 0.5_f64.next_up()]), Sign::Positive);
/// assert_eq!(try_side(a, b, [f64::NAN, 0.0]), Err(Undefined::NotFinite));
/// ```
///
/// # Results
///
/// A number as the result means its exact sign if the function returns [`Sign`] or
/// [`Ordering`](core::cmp::Ordering), and an approximation with that sign if it returns `f64`. For
/// any other type, the body chooses a value as any Rust function does.
///
/// A comparison that runs is undefined if it depends on a NaN or infinite input, a division by zero
/// or the root of a negative number. An `f64` predicate then returns NaN, and any other panics.
///
/// # Options
///
/// | option | adds |
/// | --- | --- |
/// | `fallible` | `try_NAME`, which returns [`Undefined`] instead |
/// | `batch` | `NAME_batch(arguments.., out)`, where each argument is one value or a column as long as `out` |
/// | `crate = path` | the path of this crate, if it is renamed or re-exported |
///
/// # The language
///
/// | | |
/// | --- | --- |
/// | inputs | parameters and named constants, with their fields, constant indices and `x()`, `y()`, `z()`, `w()`; of any [`Scalar`] types, mixed freely |
/// | literals | an integer is itself; a float is the nearest `f64`; `1.0 / 10.0` is one tenth |
/// | arithmetic | `+ - * /`, `powi`, `pow`, `mul_add`, `recip`, `abs`, `min`, `max`, `sqrt`, `hypot` |
/// | angles | `cos_pi(p, q)`, `sin_pi(p, q)`, `tan_pi(p, q)` of pπ/q, for constant integers |
/// | decisions | comparisons, [`Sign::of`], `&&`, `\|\|`, `!`, `if`, `match`, `return` |
/// | variables | `let`, `let mut`, patterns, and `for` over a constant range |
/// | vectors | sums and multiples of arrays, tuples and point types; `dot`, `cross`, `norm2`, `det` on arrays and tuples |
/// | helpers | nested functions, closures, and the functions of a marked module, where each `pub fn` is a predicate |
/// | other functions | take only untouched inputs, and their results must be `Eq` |
/// | macros | `panic!` and `unreachable!`, with a plain string |
///
/// The full reference, with the macro's limits, is `docs/language.md` in the repository.
///
/// ```
/// #[truesign::robust_predicate]
/// mod discs {
///     pub struct Disc {
///         pub centre: (f64, f64),
///         pub radius: f32,
///     }
///
///     fn distance(p: (f64, f64), q: (f64, f64)) -> f64 {
///         norm2(p - q).sqrt()
///     }
///
///     pub fn touch(a: &Disc, b: &Disc) -> bool {
///         distance(a.centre, b.centre) == a.radius + b.radius
///     }
/// }
///
/// let disc = |x, y, radius| discs::Disc { centre: (x, y), radius };
/// assert!(discs::touch(&disc(0.0, 0.0, 2.0), &disc(3.0, 4.0, 3.0)));
/// assert!(!discs::touch(&disc(1e-300, 0.0, 2.0), &disc(3.0, 4.0, 3.0)));
/// ```
///
pub use truesign_macros::robust_predicate;
pub use undefined::Undefined;
pub use {num_bigint, num_rational};

//! Exact geometric predicates from plain formulas: `truesign` without its exact reals and its
//! catalogue.
//!
//! Depend on it under the name `truesign`, and code reads the same with either crate:
//!
//! ```toml
//! truesign = { package = "truesign-core", path = "../truesign/runtime/core" }
//! ```
//!
//! Start at [`robust_predicate`]. A comparison that needs `Real` is a compile error that names the
//! full crate.
//!
//! The crate is `no_std` and needs `alloc`. Its default feature, `std`, chooses FMA and vector
//! instructions at run time. The answers are the same without it.

#![no_std]
#![deny(unsafe_code)]

mod leaving;
mod untouched;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub mod compat;

#[doc(inline)]
pub use truesign_base::{Rounded, Scalar, Sign, Undefined};
#[doc(inline)]
pub use truesign_engine::expansion;
/// Computes the result of a function exactly, and rounds each number in it once.
///
/// The language and the options are those of [`robust_predicate`]. The difference is that numbers may
/// leave. One may stand anywhere in the returned expression: alone, in an array, a tuple or a struct
/// expression, or as an argument of the calls that build it. It becomes the nearest value of the type that
/// Rust expects there, which may be any [`Rounded`] type. No comparison ever sees a rounded number.
///
/// ```
/// use truesign::{Undefined, robust_construction};
///
/// /// Where the line through `a` and `b` crosses the one through `c` and `d`.
/// #[robust_construction(fallible)]
/// fn crossing(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> [f64; 2] {
///     a + (b - a) * (cross(c - a, d - c) / cross(b - a, d - c))
/// }
///
/// let (a, b) = ([0.0, 0.0], [1.0, 1.0]);
/// assert_eq!(crossing([1.0, 0.1], [-1.0, 0.1], a, b), [0.1, 0.1]); // Floats give 0.09999999999999998.
/// assert_eq!(try_crossing(a, b, a, b), Err(Undefined::DivisionByZero));
/// ```
///
/// So equal exact values give equal bits, whatever the formula or the order of its arguments, and
/// rounding never reverses an order. But the rounded point is in general on neither line: decide with
/// predicates, and construct last.
///
/// # Panics
///
/// A marked function panics if a comparison or a number is [`Undefined`], and never rounds one to NaN.
/// With the option `fallible`, its twin `try_NAME` returns the cause.
///
pub use truesign_macros::robust_construction;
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
/// | `vectors(x, y)`, `vectors(x, y, z)` | exact `dot`, `cross`, `length`, `distance`, `lerp`, `normalize` and their kin, as methods of any point type with just those fields |
/// | `numbers(T)` | a way to read a generic `T` that has only operators as bounds. It must be a primitive number, a `BigInt` or a `BigRational`; any other type fails to build, or panics |
/// | `helpers` | on a module or an `impl`: its unmarked functions stay ordinary Rust, and are inlined into its marked ones |
/// | `aliases(libm::fabs = abs, Vec2::new = vector)` | the meaning of a built-in method, or of a vector's constructor, for an outside function or method |
/// | `crate = path` | the path of this crate, if it is renamed or re-exported |
///
/// # The language
///
/// | | |
/// | --- | --- |
/// | inputs | parameters and named constants, with their fields, indices and `x()`, `y()`, `z()`, `w()`; of any [`Scalar`] types, mixed freely |
/// | generic numbers | a `num_traits::Float`, or a type that is `Copy + Into<f64>`; `T::zero()` and `S::ZERO` are inputs |
/// | `given!(expression)` | runs as ordinary Rust, with its roundings, and its value is an input |
/// | literals | an integer is itself; a float is the nearest `f64`; `1.0 / 10.0` is one tenth |
/// | arithmetic | `+ - * /`, `powi`, `pow`, `mul_add`, `recip`, `abs`, `min`, `max`, `sqrt`, `hypot` |
/// | angles | `cos_pi(p, q)`, `sin_pi(p, q)`, `tan_pi(p, q)` of pπ/q, for constant integers |
/// | decisions | comparisons, [`Sign::of`], `&&`, `\|\|`, `!`, `if`, `match`, `return` |
/// | variables | `let`, `let mut` and patterns |
/// | loops | `for`, `while`, `loop`, `any`, `all`, `sum` and `fold`; they carry truths, counts, untouched inputs, and sums of any length |
/// | everyday Rust | `Option`, `?`, `partial_cmp`, `clamp`, `contains`, `then_with`, `cfg` |
/// | vectors | sums and multiples of arrays, tuples and point types; `dot`, `cross`, `norm2`, `det` on arrays and tuples |
/// | helpers | nested functions, closures, and the functions of a marked module or `impl`; without the option `helpers`, each `pub fn` there is a predicate |
/// | other functions | take only *untouched* inputs, on which no arithmetic has been done, and their results must be `Eq` |
/// | macros | `matches!`, and `panic!`, `assert!`, `println!` and their kin |
///
/// In every other respect the function means what it means in Rust, with a few deliberate exceptions. The
/// chief ones: `/` on integer inputs is exact; a float literal without a suffix is an `f64`; a point's own
/// operators are not called; and the built-in functions hide imports of the same names. A function that
/// is too large for the macro gets an error that names the limit.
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
/// # Ties
///
/// `eps!(key..)` is a positive number that is smaller than any real one. Equal keys give the same one, in
/// every predicate, and a greater key gives one that is infinitely greater. `perturb!(p)` adds one to each
/// component of `p`, keyed by `p`. So a sign is zero only if it is zero however the points are moved, and
/// one arrangement of the points explains all the answers.
///
/// ```
/// #[truesign::robust_predicate]
/// fn is_left(a: [f64; 2], b: [f64; 2], p: [f64; 2]) -> bool {
///     cross(b - a, perturb!(p) - a) > 0.0
/// }
///
/// // A point on the line is on the left of just one of its two directions.
/// let (a, b, p) = ([0.0, 0.0], [2.0, 2.0], [1.0, 1.0]);
/// assert_ne!(is_left(a, b, p), is_left(b, a, p));
/// ```
///
pub use truesign_macros::robust_predicate;
pub use {num_bigint, num_rational};

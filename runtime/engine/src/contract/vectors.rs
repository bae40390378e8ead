//! Checks that a vector has as many components as the macro reads of it, so that none is dropped.

use core::marker::PhantomData;
use core::num::{Saturating, Wrapping};
use core::ops::Deref;

use super::probe::Probe;

/// A vector whose elements are `E`, and whose length can be compared with `N`.
///
/// `Route` says how the length is found. The compiler infers it, since only one impl applies.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to have exactly {N} components",
    label = "used as a vector of length {N} here",
    note = "give it a type that converts into an array of that length, or list the components \
            that are meant"
)]
pub trait Length<E, const N: usize, Route> {
    /// Whether it has `N` elements.
    fn has_length(&self) -> bool;
}

/// The length is that of the array that the vector converts into.
pub struct Converted;
/// The length is that of a slice.
pub struct Counted;
/// The length is that of what the vector dereferences to.
pub struct Behind<Route>(PhantomData<Route>);

#[diagnostic::do_not_recommend]
impl<V: Into<[E; N]>, E, const N: usize> Length<E, N, Converted> for V {
    #[inline(always)]
    fn has_length(&self) -> bool {
        true
    }
}

#[diagnostic::do_not_recommend]
impl<E, const N: usize> Length<E, N, Counted> for [E] {
    #[inline(always)]
    fn has_length(&self) -> bool {
        self.len() == N
    }
}

#[diagnostic::do_not_recommend]
impl<V, E, const N: usize, Route> Length<E, N, Behind<Route>> for V
where
    V: Deref<Target: Length<E, N, Route>>,
{
    #[inline(always)]
    fn has_length(&self) -> bool {
        (**self).has_length()
    }
}

/// A route to a length that the type alone gives.
#[diagnostic::on_unimplemented(
    message = "the length of a slice is not known",
    label = "used as a vector of a fixed length here",
    note = "take it apart with a pattern, as in `let &[x, y] = p else {{ .. }}`"
)]
pub trait Fixed {}

impl Fixed for Converted {}

#[diagnostic::do_not_recommend]
impl<Route: Fixed> Fixed for Behind<Route> {}

/// Whether the vector has `N` elements. The closure is never called, and only gives their type.
#[inline(always)]
pub fn has_length<'a, const N: usize, V: Length<E, N, Route> + ?Sized, E: 'a, Route>(
    vector: &V,
    _: impl FnOnce() -> &'a E,
) -> bool {
    vector.has_length()
}

/// Compiles only if every vector of this type has `N` elements like the second argument.
#[inline(always)]
pub fn fixed_length<const N: usize, V: Length<E, N, Route> + ?Sized, E, Route: Fixed>(
    _: &V,
    _: &E,
) {
}

/// An array, or a reference to one.
#[diagnostic::on_unimplemented(
    message = "the length of a slice is not known",
    label = "used as a vector of a fixed length here",
    note = "take it apart with a pattern, as in `let &[x, y] = p else {{ .. }}`"
)]
pub trait Array {
    /// Its length.
    const LENGTH: usize;
}

#[diagnostic::do_not_recommend]
impl<E, const N: usize> Array for [E; N] {
    const LENGTH: usize = N;
}

#[diagnostic::do_not_recommend]
impl<A: Array + ?Sized> Array for &A {
    const LENGTH: usize = A::LENGTH;
}

#[diagnostic::do_not_recommend]
impl<A: Array + ?Sized> Array for &mut A {
    const LENGTH: usize = A::LENGTH;
}

/// Compiles only if the array, whose length may be generic, turns out to have `N` elements.
///
/// ```compile_fail,E0080
/// #[truesign::robust_predicate]
/// fn is_long<const N: usize>(v: [f64; N]) -> bool {
///     let flat: [f64; 2] = v;
///     norm2(flat) > 1.0
/// }
///
/// is_long([0.0, 0.0, 2.0]);
/// ```
#[inline(always)]
pub fn array_length<const N: usize, A: Array + ?Sized>(_: &A) {
    const { assert!(A::LENGTH == N, "this array is used as a vector of another length") };
}

/// The claim of the `vectors` option that `V` has exactly `N` fields, each an `E`.
///
/// Rust cannot be asked whether a field is absent. So a type that converts into a longer array is
/// refused, and any other is measured: it must have no room for a further component. The fields may
/// lie behind a `Deref`, so each `check` goes on to the target, and is called several times.
///
/// ```compile_fail,E0080
/// struct Solid { x: f64, y: f64, z: f64 }
///
/// #[truesign::robust_predicate(vectors(x, y))]
/// fn is_long(v: &Solid) -> bool {
///     v.length() > 1.0
/// }
///
/// is_long(&Solid { x: 0.0, y: 0.0, z: 2.0 });
/// ```
pub struct Components<V, E, const N: usize>(PhantomData<(V, E)>);

/// The claim that this vector has no fields but these.
#[inline(always)]
pub fn components<const N: usize, V, E>(_: &V, _: [&E; N]) -> Probe<Components<V, E, N>> {
    Probe::NEW
}

/// No type has this trait. It gives the error for a vector that is too long.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has more components than the {N} that `vectors(..)` lists",
    label = "a component would be dropped here",
    note = "list them all in the option, or write out the ones that are meant"
)]
pub trait Short<const N: usize> {}

/// The end of a chain of checks.
pub struct Checked;

impl Checked {
    /// There is nothing left to check.
    #[inline(always)]
    pub fn check(&self) -> Self {
        Self
    }
}

impl<V: Into<[E; 3]>, E> Probe<Components<V, E, 2>> {
    /// Never compiles.
    pub fn check(&self) -> Checked
    where
        V: Short<2>,
    {
        Checked
    }
}

impl<V: Into<[E; 4]>, E, const N: usize> Probe<Components<V, E, N>, 1> {
    /// Never compiles.
    pub fn check(&self) -> Checked
    where
        V: Short<N>,
    {
        Checked
    }
}

/// Compiles only if `V` is no larger than `N` of `E`, rounded up to its alignment if it `may_pad`.
const fn measure<V, E, const N: usize>(may_pad: bool) {
    let alignment = if may_pad { align_of::<V>() } else { 1 };
    assert!(
        size_of::<V>() <= size_of::<[E; N]>().next_multiple_of(alignment),
        "this vector has more fields than `vectors(..)` lists: list them all, or write out the \
         components that are meant",
    );
}

impl<V: Deref<Target: Sized>, E, const N: usize> Probe<Components<V, E, N>, 2> {
    /// Measures a pointer or a wrapper, and goes on to its target.
    #[inline(always)]
    pub fn check(&self) -> Probe<Components<V::Target, E, N>> {
        const { measure::<V, E, N>(true) };
        Probe::NEW
    }
}

impl<V: Into<[E; N]>, E, const N: usize> Probe<Components<V, E, N>, 3> {
    /// Measures a vector that converts into `N` numbers, and so may have padding.
    #[inline(always)]
    pub fn check(&self) -> Checked {
        const { measure::<V, E, N>(true) };
        Checked
    }
}

impl<V, E, const N: usize> Probe<Components<V, E, N>, 4> {
    /// Measures any other.
    #[inline(always)]
    pub fn check(&self) -> Checked {
        const { measure::<V, E, N>(false) };
        Checked
    }
}

/// No type has this trait. It gives the error for an integer whose operators are meant to be inexact.
#[diagnostic::on_unimplemented(
    message = "the operators of `{Self}` would not be called, and the result would be exact",
    label = "taken for a point here",
    note = "write `given!(..)` around the operation to have its own operator"
)]
pub trait Point {}

macro_rules! not_points {
    ($($level:literal: $integer:ty;)+) => {$(
        impl<T> Probe<$integer, $level> {
            /// Never compiles.
            pub fn is_a_point(&self)
            where
                $integer: Point,
            {
            }
        }
    )+};
}

not_points! {
    0: Wrapping<T>;
    1: Saturating<T>;
}

impl<T: ?Sized> Probe<T, 2> {
    /// Any other type is taken at its word.
    #[inline(always)]
    pub fn is_a_point(&self) {}
}

//! Presents the formulas for any type of point.

use alloc::vec::Vec;

use crate::__private::{OneOrColumn, Rows};

/// A batch's argument for a point: one `P`, or a column of them.
///
/// A column is itself a value of some type, so [`OneOrColumn`] alone would leave `P` ambiguous. Only
/// a point converts to `N` coordinates, and the compiler infers `P` from that.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a point with {N} coordinates nor a column of them",
    note = "a point is `Clone + Into<[T; {N}]>`; a column is a `&[P]`, `&Vec<P>` or `&[P; M]`"
)]
pub trait PointOrColumn<P, T, const N: usize>: OneOrColumn<P> {}

impl<P: Clone + Into<[T; N]>, T, const N: usize> PointOrColumn<P, T, N> for P {}
impl<P: Clone + Into<[T; N]>, T, const N: usize> PointOrColumn<P, T, N> for &[P] {}
impl<P: Clone + Into<[T; N]>, T, const N: usize> PointOrColumn<P, T, N> for &Vec<P> {}
impl<P: Clone + Into<[T; N]>, T, const N: usize, const M: usize> PointOrColumn<P, T, N>
    for &[P; M]
{
}

/// A batch's argument that is rows already.
pub struct Converted<R>(pub R);

impl<A, R: Rows<A>> OneOrColumn<A> for Converted<R> {
    #[inline(always)]
    fn __rows(&self) -> impl Rows<A> {
        self.0
    }
}

/// An argument of the given type as a formula takes it, with an array for each point.
macro_rules! as_arrays {
    ($number:ident: T) => {
        $number
    };
    ($weighted:ident: (P, T)) => {
        ($weighted.0.into(), $weighted.1)
    };
    ($triangle:ident: [P; 3]) => {{
        let [a, b, c] = $triangle;
        [a.into(), b.into(), c.into()]
    }};
    ($point:ident: $P:ident) => {
        $point.into()
    };
}

/// The type of a batch's argument for a parameter of the given type.
macro_rules! one_or_column {
    (T, $n:literal) => { impl $crate::__private::OneOrColumn<T> };
    ($P:ident, $n:literal) => { impl $crate::geometry::wrappers::PointOrColumn<$P, T, $n> };
    ($compound:ty, $n:literal) => { impl $crate::__private::OneOrColumn<$compound> };
}

/// For each signature, writes that function and its two twins. They call those of the same names in
/// the module that goes by `formulas` where the macro is used.
///
/// `<P: 2>` says that `P` is a point with two coordinates, of type `T`. A parameter is such a point,
/// a `T`, a `(P, T)` or a `[P; 3]`.
/// `T` is any `Scalar`, unless the list begins with another bound, as in `where T: Rounded;`.
macro_rules! on_points {
    (where T: $bound:path; $(
        $(#[$docs:meta])*
        pub fn $name:ident<$($P:ident),+: $n:literal>($($parameter:ident: $ty:tt),+ $(,)?) -> $answer:ty;
        twins $try_name:ident, $batch_name:ident;
    )+) => {$(
        $(#[$docs])*
        #[inline(always)]
        #[must_use]
        #[track_caller]
        pub fn $name<$($P: Clone + Into<[T; $n]>,)+ T: $bound>(
            $($parameter: $ty),+
        ) -> $answer {
            formulas::$name::<T>($(as_arrays!($parameter: $ty)),+)
        }

        #[doc = $crate::formulas::fallible_docs!($name)]
        #[inline(always)]
        pub fn $try_name<$($P: Clone + Into<[T; $n]>,)+ T: $bound>(
            $($parameter: $ty),+
        ) -> Result<$answer, $crate::Undefined> {
            formulas::$try_name::<T>($(as_arrays!($parameter: $ty)),+)
        }

        #[doc = $crate::formulas::batch_docs!($name)]
        #[inline]
        #[track_caller]
        pub fn $batch_name<$($P: Clone + Into<[T; $n]>,)+ T: $bound>(
            $($parameter: one_or_column!($ty, $n),)+
            out: &mut [$answer],
        ) {
            use $crate::__private::Rows;
            use $crate::geometry::wrappers::Converted;
            formulas::$batch_name::<T>(
                $(Converted($parameter.__rows().map(|value: $ty| as_arrays!(value: $ty))),)+
                out,
            );
        }
    )+};
    ($(#[$first:meta])* pub $($rest:tt)+) => {
        on_points!(where T: $crate::Scalar; $(#[$first])* pub $($rest)+);
    };
}

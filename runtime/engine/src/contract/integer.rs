//! Whole numbers that leave the circuit, as an index, a bound or a count. They are computed in `i128`.

use super::checks::{Count, count};

/// A primitive integer, or a reference to one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a primitive integer",
    label = "an index, the end of a range and an operand of `%` are made of integers",
    note = "no other computed number can leave a predicate; to return one, mark the function \
            `#[robust_construction]`"
)]
pub trait Primitive {
    /// The type behind any references.
    type Plain: Count + TryInto<i128>;

    /// The value.
    fn plain(&self) -> Self::Plain;
}

macro_rules! integers {
    ($($integer:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl Primitive for $integer {
            type Plain = Self;

            #[inline(always)]
            fn plain(&self) -> Self {
                *self
            }
        }
    )+};
}

integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

#[diagnostic::do_not_recommend]
impl<T: Primitive> Primitive for &T {
    type Plain = T::Plain;

    #[inline(always)]
    fn plain(&self) -> T::Plain {
        T::plain(self)
    }
}

/// The integer as an `i128`. Panics if it does not fit.
#[inline(always)]
#[track_caller]
pub fn widen<T: Primitive>(integer: &T) -> i128 {
    in_range(integer.plain().try_into().ok())
}

/// `value` in the type of `_model`. Panics if it does not fit.
#[inline(always)]
#[track_caller]
pub fn like<T: Primitive>(_model: &T, value: i128) -> T::Plain {
    count(value)
}

/// An index into a slice, which must not be a range.
#[inline(always)]
#[must_use]
pub fn position(index: usize) -> usize {
    index
}

/// An index into an array of this length. Panics as Rust does if it is out of bounds.
#[inline(always)]
#[must_use]
#[track_caller]
pub fn below(index: usize, length: usize) -> usize {
    assert!(index < length, "index out of bounds: the len is {length} but the index is {index}");
    index
}

macro_rules! operations {
    ($($(#[$doc:meta])* $name:ident $checked:ident)+) => {$(
        $(#[$doc])*
        #[inline(always)]
        #[must_use]
        #[track_caller]
        pub fn $name(a: i128, b: i128) -> i128 {
            in_range(a.$checked(b))
        }
    )+};
}

operations! {
    /// `a + b`. Panics on overflow.
    add checked_add
    /// `a − b`. Panics on overflow.
    sub checked_sub
    /// `a·b`. Panics on overflow.
    mul checked_mul
}

/// `a / b`, rounded towards zero. Panics as Rust's operator does.
#[inline(always)]
#[must_use]
#[track_caller]
pub fn div(a: i128, b: i128) -> i128 {
    narrow(a, b).map_or_else(|| a / b, |(a, b)| (a / b).into())
}

/// `a % b`. Panics as Rust's operator does.
#[inline(always)]
#[must_use]
#[track_caller]
pub fn rem(a: i128, b: i128) -> i128 {
    narrow(a, b).map_or_else(|| a % b, |(a, b)| (a % b).into())
}

/// Both as `u64`, if they fit. Dividing 128 bits is a call of a library.
#[inline(always)]
fn narrow(a: i128, b: i128) -> Option<(u64, u64)> {
    a.try_into().ok().zip(b.try_into().ok())
}

#[inline(always)]
#[track_caller]
fn in_range(value: Option<i128>) -> i128 {
    value.expect("an index or a count does not fit 128 bits")
}

//! The operations that a circuit asks of a number type.

/// An arithmetic with `+ − ×`.
pub trait Ring: Clone {
    /// A small integer.
    fn integer(value: i32) -> Self;
    /// `self + other`.
    fn add(&self, other: &Self) -> Self;
    /// `self · other`.
    fn mul(&self, other: &Self) -> Self;
    /// `−self`.
    fn neg(&self) -> Self;

    /// `self − other`.
    #[inline]
    fn sub(&self, other: &Self) -> Self {
        self.add(&other.neg())
    }

    /// The sum of two inputs, about which more may be known than about any other sum.
    #[inline]
    fn add_inputs(&self, other: &Self) -> Self {
        self.add(other)
    }

    /// The difference of two inputs.
    #[inline]
    fn sub_inputs(&self, other: &Self) -> Self {
        self.sub(other)
    }
}

/// An arithmetic for the whole language. An undefined result is a value that spreads, as NaN does.
pub trait Field: Ring {
    /// `self / divisor`.
    fn div(&self, divisor: &Self) -> Self;
    /// `√self`.
    fn sqrt(&self) -> Self;
    /// `|self|`.
    fn abs(&self) -> Self;
    /// The larger of the two.
    fn max(&self, other: &Self) -> Self;
    /// `yes` if `self`, an input that is 0 or 1, is 1, and otherwise `no`. The other may be undefined.
    fn select(&self, yes: &Self, no: &Self) -> Self;
}

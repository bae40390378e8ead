//! Arithmetics that give a value of higher degree more room.

use super::arithmetic::Ring;

/// An arithmetic with `+ − ×` in which the type of a value may depend on its degree.
pub trait Graded {
    /// A value of degree `K`.
    type Of<const K: usize>: Copy;

    /// The sum of two inputs.
    fn add_inputs(a: Self::Of<1>, b: Self::Of<1>) -> Self::Of<1>;
    /// The difference of two inputs.
    fn sub_inputs(a: Self::Of<1>, b: Self::Of<1>) -> Self::Of<1>;
    /// `a + b`.
    fn add<const K: usize>(a: Self::Of<K>, b: Self::Of<K>) -> Self::Of<K>;
    /// `a − b`.
    fn sub<const K: usize>(a: Self::Of<K>, b: Self::Of<K>) -> Self::Of<K>;
    /// `−a`.
    fn neg<const K: usize>(a: Self::Of<K>) -> Self::Of<K>;
    /// `factor · a`, for a positive factor.
    fn scale<const K: usize>(a: Self::Of<K>, factor: i32) -> Self::Of<K>;
    /// `a · b`, where `K` is `I + J`.
    fn mul<const I: usize, const J: usize, const K: usize>(
        a: Self::Of<I>,
        b: Self::Of<J>,
    ) -> Self::Of<K>;
}

impl<R: Ring + Copy> Graded for R {
    type Of<const K: usize> = R;

    #[inline]
    fn add_inputs(a: R, b: R) -> R {
        a.add_inputs(&b)
    }

    #[inline]
    fn sub_inputs(a: R, b: R) -> R {
        a.sub_inputs(&b)
    }

    #[inline]
    fn add<const K: usize>(a: R, b: R) -> R {
        a.add(&b)
    }

    #[inline]
    fn sub<const K: usize>(a: R, b: R) -> R {
        a.sub(&b)
    }

    #[inline]
    fn neg<const K: usize>(a: R) -> R {
        a.neg()
    }

    #[inline]
    fn scale<const K: usize>(a: R, factor: i32) -> R {
        a.mul(&R::integer(factor))
    }

    #[inline]
    fn mul<const I: usize, const J: usize, const K: usize>(a: R, b: R) -> R {
        a.mul(&b)
    }
}

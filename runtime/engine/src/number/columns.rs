//! Integers as columns of partial products, which carry only when they must.
//!
//! A value of degree k is Σ cᵢ·2^(R·i) over k − 1 columns of `i128`, or one column if k is 1. Sums
//! act on each column alone. Before a product, the columns are carried into k limbs of `i64`; all are
//! signed, so a partial product is one instruction and needs no correction. The macro has proved that
//! no column and no limb overflows, and debug builds check it.

use core::marker::PhantomData;

use super::float::power_of_two;
use super::graded::Graded;
use super::words::shift_right;
use crate::Sign;

/// The bits in a limb.
pub trait Radix {
    /// R, which is below 64.
    const BITS: u32;
}

/// A value of degree `K`. Its unused columns are zero.
pub struct Columns<R, const K: usize>([i128; K], PhantomData<R>);

impl<R, const K: usize> Clone for Columns<R, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, const K: usize> Copy for Columns<R, K> {}

impl<R> From<i64> for Columns<R, 1> {
    #[inline(always)]
    fn from(value: i64) -> Self {
        Self([value.into()], PhantomData)
    }
}

impl<R: Radix, const K: usize> Columns<R, K> {
    /// The column with the highest weight.
    const LAST: usize = K.saturating_sub(2);

    /// The same value, with each column but the last from 0 up to 2^R.
    #[inline]
    fn carried(mut self) -> Self {
        for at in 0..Self::LAST {
            self.carry(at);
        }
        self
    }

    #[inline]
    fn carry(&mut self, at: usize) {
        self.0[at + 1] += shift_right(self.0[at], R::BITS);
        self.0[at] &= (1 << R::BITS) - 1;
    }

    #[inline]
    fn limbs(self) -> [i64; K] {
        let mut columns = self.carried();
        if K > 1 {
            columns.carry(Self::LAST);
        }
        debug_assert!(i64::try_from(columns.0[K - 1]).is_ok(), "the last limb overflows");
        let mut limbs = [0; K];
        for (limb, column) in limbs.iter_mut().zip(columns.0) {
            *limb = column as i64;
        }
        limbs
    }

    #[inline]
    fn combine(mut self, other: Self, operation: impl Fn(i128, i128) -> i128) -> Self {
        for at in 0..K {
            self.0[at] = operation(self.0[at], other.0[at]);
        }
        self
    }

    /// Each column that is used, with the exponent of its weight.
    #[inline(always)]
    pub fn weighted(self) -> impl Iterator<Item = (i128, i64)> {
        (0..=Self::LAST).map(move |at| (self.0[at], i64::from(R::BITS) * at as i64))
    }

    /// The sign.
    #[inline]
    pub fn sign(self) -> Sign {
        let columns = self.carried().0;
        let is_zero = columns.iter().fold(0, |bits, column| bits | column) == 0;
        let sign = (columns[Self::LAST] >> 127) as i8 | i8::from(!is_zero);
        match sign {
            -1 => Sign::Negative,
            0 => Sign::Zero,
            _ => Sign::Positive,
        }
    }

    /// An approximation that has the same sign.
    #[inline]
    pub fn estimate(self) -> f64 {
        debug_assert!(K < 16, "the sum below must not overflow");
        // Carried, the columns of a positive value are all positive, so nothing cancels.
        let mask = self.carried().0[Self::LAST] >> 127;
        let columns = self.combine(self, |x, _| (x ^ mask) - mask).carried().0;
        // Converting all 128 bits at once is a library call.
        let last = columns[Self::LAST];
        let last = (last >> 64) as i64 as f64 * power_of_two(64) + last as u64 as f64;
        let weight = power_of_two(R::BITS as i32);
        let lower = columns[..Self::LAST].iter();
        let size = lower.rfold(last, |high, &column| high * weight + column as i64 as f64);
        size.copysign(mask as i64 as f64)
    }
}

/// The arithmetic of [`Columns`].
pub struct InColumns<R>(PhantomData<R>);

impl<R: Radix> Graded for InColumns<R> {
    type Of<const K: usize> = Columns<R, K>;

    #[inline]
    fn add_inputs(a: Columns<R, 1>, b: Columns<R, 1>) -> Columns<R, 1> {
        Self::add(a, b)
    }

    #[inline]
    fn sub_inputs(a: Columns<R, 1>, b: Columns<R, 1>) -> Columns<R, 1> {
        Self::sub(a, b)
    }

    #[inline]
    fn add<const K: usize>(a: Columns<R, K>, b: Columns<R, K>) -> Columns<R, K> {
        a.combine(b, |x, y| x + y)
    }

    #[inline]
    fn sub<const K: usize>(a: Columns<R, K>, b: Columns<R, K>) -> Columns<R, K> {
        a.combine(b, |x, y| x - y)
    }

    #[inline]
    fn neg<const K: usize>(a: Columns<R, K>) -> Columns<R, K> {
        a.combine(a, |x, _| -x)
    }

    #[inline]
    fn scale<const K: usize>(a: Columns<R, K>, factor: i32) -> Columns<R, K> {
        let a = a.carried();
        a.combine(a, |x, _| x * i128::from(factor))
    }

    #[inline]
    fn mul<const I: usize, const J: usize, const K: usize>(
        a: Columns<R, I>,
        b: Columns<R, J>,
    ) -> Columns<R, K> {
        let (a, b, mut columns) = (a.limbs(), b.limbs(), [0; K]);
        for i in 0..I {
            for j in 0..J {
                columns[i + j] += i128::from(a[i]) * i128::from(b[j]);
            }
        }
        Columns(columns, PhantomData)
    }
}

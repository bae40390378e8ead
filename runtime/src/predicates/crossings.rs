//! Questions about the point where two lines cross, which is never rounded.

use core::cmp::Ordering;

use crate::Sign;

on_floats! {
    /// On which side of the line from `p` to `q` the lines `ab` and `cd` cross.
    ///
    /// This is [`orient2d`](super::orient2d)`(p, q, crossing)`: positive on the left, and zero if the
    /// three lines are concurrent or `p` is `q`. The lines are infinite; [`segment_contact`] tells
    /// whether the segments meet. Swapping `p` and `q` negates the result. Reversing or exchanging the
    /// other two lines does not.
    ///
    /// ```
    /// use truesign::{Sign, predicates::crossing_side};
    ///
    /// let (a, b, c, d) = ([0.0, 0.0], [1.0, 1.0], [1.0, 0.1], [-1.0, 0.1]);
    /// assert_eq!(crossing_side(a, b, c, d, c, d), Sign::Zero);
    /// assert_eq!(crossing_side(a, b, c, d, [0.0, 0.0], [1.0, 0.0]), Sign::Positive);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite, or there is no single crossing: `ab` and `cd` are parallel, or
    /// one has no length. For that, [`try_crossing_side`] returns
    /// [`DivisionByZero`](crate::Undefined::DivisionByZero).
    ///
    /// [`segment_contact`]: super::segment_contact
    pub fn crossing_side(
        a: [f64; 2],
        b: [f64; 2],
        c: [f64; 2],
        d: [f64; 2],
        p: [f64; 2],
        q: [f64; 2],
    ) -> Sign;
    twins try_crossing_side, crossing_side_batch;

    /// The order in which the lines `cd` and `ef` cross the line from `a` to `b`.
    ///
    /// `Less` if `cd` comes first, and `Equal` if the three are concurrent. The lines are infinite. For
    /// a fixed `ab` this is a total order on crossings, so it is safe to sort by. Swapping `a` and `b`
    /// reverses it; the directions of the other two lines do not matter.
    ///
    /// ```
    /// use truesign::predicates::compare_crossings;
    ///
    /// // One third, against the float nearest to it.
    /// let (a, b, third) = ([0.0, 0.0], [1.0, 0.0], 1.0 / 3.0);
    /// assert!(compare_crossings(a, b, [0.0, -1.0], [1.0, 2.0], [third, 0.0], [third, 1.0]).is_gt());
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite, `cd` or `ef` is parallel to `ab`, or one of the three has no
    /// length. For the last two, [`try_compare_crossings`] returns
    /// [`DivisionByZero`](crate::Undefined::DivisionByZero).
    pub fn compare_crossings(
        a: [f64; 2],
        b: [f64; 2],
        c: [f64; 2],
        d: [f64; 2],
        e: [f64; 2],
        f: [f64; 2],
    ) -> Ordering;
    twins try_compare_crossings, compare_crossings_batch;
}

//! How two segments meet.

use super::Contact;

on_floats! {
    /// How the segment `ab` meets the segment `cd`.
    ///
    /// The ends belong to the segments. One of no length is a point, so it is either
    /// [`Apart`](Contact::Apart) or [`Touching`](Contact::Touching). Reversing a segment, or exchanging
    /// the two, changes nothing.
    ///
    /// ```
    /// use truesign::predicates::{Contact, segment_contact};
    ///
    /// let (a, b) = ([0.0, 0.0], [2.0, 2.0]);
    /// assert_eq!(segment_contact(a, b, [0.0, 2.0], [2.0, 0.0]), Contact::Crossing);
    /// assert_eq!(segment_contact(a, b, [0.1, 0.1], [2.0, 0.0]), Contact::Touching);
    /// assert_eq!(segment_contact(a, b, [0.1, 0.1], [3.0, 3.0]), Contact::Overlapping);
    /// ```
    ///
    /// # Panics
    ///
    /// If a coordinate is NaN or infinite.
    pub fn segment_contact(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> Contact;
    twins try_segment_contact, segment_contact_batch;
}

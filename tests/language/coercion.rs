//! A reference that Rust coerces through `Deref` has the fields of the target.

use std::ops::Deref;

use truesign::robust_predicate;

struct Inner<T> {
    x: T,
}

/// It has a field of its own that is called as that of its target is.
struct Outer {
    x: f64,
    inner: Inner<f64>,
}

impl Deref for Outer {
    type Target = Inner<f64>;

    fn deref(&self) -> &Inner<f64> {
        &self.inner
    }
}

/// Only the target's field is positive.
const OUTER: Outer = Outer { x: -1.0, inner: Inner { x: 1.0 } };

#[test]
fn an_assignment_coerces_to_the_type_of_the_variable() {
    #[robust_predicate]
    fn is_positive(outer: &Outer, others: &[Outer], inner: &Inner<f64>) -> [bool; 5] {
        let (mut plain, mut element, mut pair, mut carried) = (inner, inner, (inner, 0.0), inner);
        let before = plain.x + element.x + pair.0.x;
        plain = outer;
        element = &others[0];
        pair.0 = outer;
        for other in others {
            carried = other;
        }
        [plain.x > before, element.x > 0.0, pair.0.x > pair.1, carried.x > 0.0, outer.x < 0.0]
    }
    assert_eq!(is_positive(&OUTER, &[OUTER], &Inner { x: 0.0 }), [true; 5]);
}

#[test]
fn so_does_one_to_a_whole_tuple_or_to_a_type_that_is_partly_written() {
    #[robust_predicate]
    fn is_positive(outer: &Outer, inner: &Inner<f64>) -> [bool; 2] {
        let (mut pair, mut partly): (_, &_) = ((inner, inner), inner);
        let mut single: &_ = partly;
        let before = pair.0.x + single.x;
        (pair, partly, single) = ((outer, inner), outer, outer);
        [pair.0.x * partly.x > before && partly.x > 0.0, single.x > 0.0]
    }
    assert_eq!(is_positive(&OUTER, &Inner { x: 0.0 }), [true; 2]);
}

#[test]
fn a_written_type_coerces_each_reference_in_it() {
    #[robust_predicate]
    fn is_positive(outer: &Outer) -> [bool; 4] {
        fn paired<'a>(outer: &'a Outer, limit: &f64) -> (&'a Inner<f64>, f64) {
            (outer, limit * 0.5)
        }
        fn second<'a, T: Copy>(both: [&'a Inner<T>; 2], _: &'a Outer) -> T {
            both[1].x
        }
        let ((inner, limit), inferred): (_, &Inner<_>) = (paired(outer, &1.0), outer);
        let listed: &[&Inner<f64>; 1] = &[outer];
        [inner.x > limit, second([outer, outer], outer) > 0.0, inferred.x > 0.0, listed[0].x > 0.0]
    }
    assert_eq!(is_positive(&OUTER), [true; 4]);
}

#[robust_predicate(helpers)]
impl Outer {
    fn target(&self, is_wanted: bool) -> Option<&Inner<f64>> {
        if is_wanted { Some(self) } else { None }
    }

    fn with_limit(&self, limit: f64) -> Option<(&Inner<f64>, f64)> {
        if limit > 0.0 { Some((self, limit * 0.5)) } else { None }
    }

    #[robust_predicate]
    fn is_positive(&self, is_wanted: bool, limit: f64) -> [bool; 2] {
        [
            self.target(is_wanted).is_some_and(|inner| inner.x > 0.0),
            self.with_limit(limit).is_some_and(|(inner, limit)| inner.x > limit),
        ]
    }
}

#[test]
fn the_written_type_of_an_option_coerces_its_contents() {
    assert_eq!(
        [OUTER.is_positive(true, 1.0), OUTER.is_positive(false, 0.0)],
        [[true; 2], [false; 2]]
    );
}

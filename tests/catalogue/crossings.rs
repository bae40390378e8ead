//! The side and the order of crossings, against the crossings themselves in exact fractions.

use testkit::Exact;
use testkit::oracle::orientation;
use truesign::Undefined;
use truesign::predicates::{try_compare_crossings, try_crossing_side};

use crate::geometry::{Vector, coordinates, exact, minus, moved};
use crate::inputs::varied;

/// The t for which a + t·(b − a) is on the line `cd`.
fn place(a: &Vector, b: &Vector, c: &Vector, d: &Vector) -> Result<Exact, Undefined> {
    let weights = coordinates(&[minus(b, a), minus(c, d)], &minus(c, a));
    Ok(weights.ok_or(Undefined::DivisionByZero)?.swap_remove(0))
}

#[test]
fn a_crossing_is_on_the_side_that_the_oracle_says() {
    for points in varied::<2, 6>(1, 1_500) {
        let [a, b, c, d, p, q] = &points.map(|point| exact(&point));
        let crossing = place(a, b, c, d).map(|t| moved(a, &t, &minus(b, a)));
        let expected = crossing.map(|crossing| orientation(&[p, q, &crossing]).sign());

        let [a, b, c, d, p, q] = points;
        let side = try_crossing_side(a, b, c, d, p, q);
        assert_eq!(side.map(i8::from), expected, "{points:?}");
        assert_eq!(try_crossing_side(d, c, a, b, p, q), side, "{points:?}");
        assert_eq!(try_crossing_side(a, b, c, d, q, p), side.map(|side| -side));
        let on_its_own_line = try_crossing_side(a, b, c, d, c, d);
        assert_eq!(on_its_own_line.map(i8::from), expected.map(|_| 0));
    }
}

#[test]
fn crossings_come_in_the_order_that_the_oracle_says() {
    for points in varied::<2, 6>(2, 1_500) {
        let [a, b, c, d, e, f] = &points.map(|point| exact(&point));
        let expected = place(a, b, c, d).and_then(|first| Ok(first.cmp(&place(a, b, e, f)?)));
        let reversed = expected.map(|order| order.reverse());

        let [a, b, c, d, e, f] = points;
        assert_eq!(try_compare_crossings(a, b, c, d, e, f), expected, "{points:?}");
        assert_eq!(try_compare_crossings(a, b, f, e, c, d), reversed, "{points:?}");
        assert_eq!(try_compare_crossings(b, a, d, c, e, f), reversed, "{points:?}");
    }
}

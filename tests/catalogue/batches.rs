//! The `_batch` twins of the predicates that `classic` does not cover.

use truesign::predicates::*;

use crate::inputs::varied;

/// Runs a batch on the columns of `answered`, an iterator of rows with their answers, and compares.
macro_rules! assert_batch_gives {
    ($batch:ident($($p:ident),*), $answered:expr) => {
        let (rows, expected): (Vec<_>, Vec<_>) = $answered.unzip();
        let [$($p),*] = &std::array::from_fn(|i| Vec::from_iter(rows.iter().map(|row| row[i])));
        let mut found = Vec::from_iter(expected.iter().rev().copied());
        assert_ne!(found, expected, "the rows must tell a batch that does nothing");
        $batch($($p),*, &mut found);
        assert_eq!(found, expected, stringify!($batch));
    };
}
pub(crate) use assert_batch_gives;

/// Compares a batch over columns with single calls, on the rows where those are defined.
macro_rules! check {
    ($batch:ident, $single:ident($($p:ident),*)) => {
        check!($batch, $single($($p),*), |point| point)
    };
    ($batch:ident, $single:ident($($p:ident),*), $argument:expr) => {{
        let answered = varied(1, 300).into_iter().filter_map(|points: [[f64; _]; _]| {
            let row @ [$($p),*] = points.map($argument);
            Some((row, $single($($p),*).ok()?))
        });
        assert_batch_gives!($batch($($p),*), answered);
    }};
}

#[test]
fn each_row_of_a_batch_is_what_a_single_call_gives() {
    check!(collinear3d_batch, try_collinear3d(a, b, c));
    check!(compare_distances2d_batch, try_compare_distances2d(p, a, b));
    check!(compare_distances3d_batch, try_compare_distances3d(p, a, b));
    check!(dot2d_batch, try_dot2d(a, b, c, d));
    check!(dot3d_batch, try_dot3d(a, b, c, d));
    check!(segment_contact_batch, try_segment_contact(a, b, c, d));
    check!(segment_triangle_contact_batch, try_segment_triangle_contact(p, q, a, b, c));
    check!(locate_in_triangle_batch, try_locate_in_triangle(a, b, c, p));
    check!(crossing_side_batch, try_crossing_side(a, b, c, d, p, q));
    check!(compare_crossings_batch, try_compare_crossings(a, b, c, d, e, f));

    let weighted = |[x, y, weight]: [f64; 3]| ([x, y], weight);
    check!(weighted_incircle_batch, try_weighted_incircle(a, b, c, d), weighted);
    let weighted = |[x, y, z, weight]: [f64; 4]| ([x, y, z], weight);
    check!(weighted_insphere_batch, try_weighted_insphere(a, b, c, d, e), weighted);
}

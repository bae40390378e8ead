//! The classic four, and their relatives in four dimensions.

use testkit::{Rng, Surface, hostile, hostile_points, onto_zero_set};
use truesign::Sign;
use truesign::predicates::*;

use crate::inputs::{crowded, families, grouped, reported};

/// Checks the sign against the oracle, and that swapping two points negates it.
fn check<const D: usize, const P: usize>(
    tuples: &[[[f64; D]; P]],
    predicate: fn([[f64; D]; P]) -> Sign,
) {
    for (index, &points) in tuples.iter().enumerate() {
        let sign = predicate(points);
        let expected = Surface::of::<D, P>().sign(points.as_flattened());
        assert_eq!(i8::from(sign), expected, "{points:?}");
        let mut swapped = points;
        swapped.swap(index % (P - 1), P - 1);
        assert_eq!(predicate(swapped), -sign, "{swapped:?}");
    }
}

/// Every family, lattice points, hostile points, and hostile points bisected onto the zero set.
fn tuples<const D: usize, const P: usize, const N: usize>(count: usize) -> Vec<[[f64; D]; P]> {
    let mut rng = Rng::new(1);
    let mut tuples = [families(2, count), crowded(3, 2 * count)].concat();
    tuples.extend((0..3 * count).map(|_| hostile_points(&mut rng)));
    for _ in 0..count / 5 {
        let start: [f64; N] = hostile(&mut rng);
        let pair = onto_zero_set(&mut rng, start, |input| Surface::of::<D, P>().sign(&input));
        tuples.extend(pair.iter().flatten().map(|input| grouped(input)));
    }
    tuples
}

macro_rules! exact_and_alternating {
    ($test:ident: $name:ident, $batch:ident($($p:ident),*), $D:literal * $P:literal, $count:literal) => {
        #[test]
        fn $test() {
            let tuples = tuples::<$D, $P, { $D * $P }>($count);
            check(&tuples, |[$($p),*]| $name($($p),*));

            let [$($p),*] = &std::array::from_fn(|i| Vec::from_iter(tuples.iter().map(|t| t[i])));
            let mut signs = vec![Sign::Zero; tuples.len()];
            $batch($($p),*, &mut signs);
            assert!(tuples.iter().map(|&[$($p),*]| $name($($p),*)).eq(signs));
        }
    };
}

exact_and_alternating!(orient2d_is_exact_and_alternating: orient2d, orient2d_batch(a, b, c), 2 * 3, 500);
exact_and_alternating!(orient3d_is_exact_and_alternating: orient3d, orient3d_batch(a, b, c, d), 3 * 4, 300);
exact_and_alternating!(incircle_is_exact_and_alternating: incircle, incircle_batch(a, b, c, d), 2 * 4, 300);
exact_and_alternating!(insphere_is_exact_and_alternating: insphere, insphere_batch(a, b, c, d, e), 3 * 5, 150);
exact_and_alternating!(orient4d_is_exact_and_alternating: orient4d, orient4d_batch(a, b, c, d, e), 4 * 5, 50);
exact_and_alternating!(insphere4d_is_exact_and_alternating: insphere4d, insphere4d_batch(a, b, c, d, e, f), 4 * 6, 20);

#[test]
fn calls_from_bug_reports_get_their_true_signs() {
    let mut signs = Vec::new();
    signs.extend(reported("orient2d").iter().map(|&([a, b, c], sign)| (orient2d(a, b, c), sign)));
    signs.extend(
        reported("orient3d").iter().map(|&([a, b, c, d], sign)| (orient3d(a, b, c, d), sign)),
    );
    signs.extend(
        reported("incircle").iter().map(|&([a, b, c, d], sign)| (incircle(a, b, c, d), sign)),
    );
    assert_eq!(signs.len(), include_str!("reported.txt").lines().count());
    let (found, expected): (Vec<_>, Vec<_>) =
        signs.iter().map(|&(found, sign)| (i8::from(found), sign)).unzip();
    assert_eq!(found, expected);
}

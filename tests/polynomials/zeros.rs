//! Certain zeros: equal inputs are decided by that stage, at every scale, and nothing else is.

use testkit::{Family, Rng, power_of_two};
use truesign::__private::Stage;
use truesign::{Sign, Undefined, robust_predicate};

use crate::classic::{incircle, insphere, orient2d, orient3d};
use crate::{Subject, polynomial};

// Its differences face both ways, and no point is in all of them.
polynomial!(edges, 6, |x, _k| (x[2] - x[0]) * (x[5] - x[3]) - (x[3] - x[1]) * (x[4] - x[2]));
polynomial!(nearer, 6, |x, _k| {
    ((x[0] - x[4]).powi(2) + (x[1] - x[5]).powi(2))
        - ((x[4] - x[2]).powi(2) + (x[5] - x[3]).powi(2))
});
polynomial!(triple, 9, |x, _k| {
    x[0] * (x[4] * x[8] - x[5] * x[7]) - x[1] * (x[3] * x[8] - x[5] * x[6])
        + x[2] * (x[3] * x[7] - x[4] * x[6])
});
polynomial!(odd_and_even, 5, |x, k| {
    (x[0] - x[1]).powi(3) + (x[1] - x[2]).powi(3) + k(3.0) * (x[3] + x[4]) * (x[0] - k(0.1))
});

/// From the subnormals, where every product underflows, to where every product overflows.
const SCALES: [i32; 9] = [-1050, -1000, -540, -200, 0, 200, 520, 1000, 1022];

/// A float of about 2^`scale` whose last bit is set, so that it is on no coarse grid.
fn draw(rng: &mut Rng, scale: i32) -> f64 {
    f64::from_bits((rng.unit() * power_of_two(scale)).to_bits() | 1)
}

/// At every scale, and with each input at a scale of its own, checks that `make_equal` gives a certain
/// zero. Moving any one input by one float must still give the right sign.
fn check<const N: usize>(subject: &mut Subject<N>, make_equal: impl Fn(&mut [f64; N])) {
    let mut rng = Rng::new(N as u64);
    for scale in SCALES.map(Some).into_iter().chain([None]) {
        let mut input = [(); N].map(|()| {
            let scale = scale.unwrap_or_else(|| rng.pick(&SCALES));
            draw(&mut rng, scale)
        });
        make_equal(&mut input);
        let audit = subject.check(input);
        assert_eq!((audit.stage, audit.sign), (Stage::Zeros, Sign::Zero), "{input:?}");
        let moved = rng.below(N);
        input[moved] = input[moved].next_up();
        subject.check(input);
    }
}

/// Checks each axis that all the points can share, and each pair of points that can be the same.
fn check_points<const D: usize, const N: usize>(mut subject: Subject<N>) {
    for axis in 0..D {
        check(&mut subject, |x| (axis..N).step_by(D).for_each(|at| x[at] = x[axis]));
    }
    for second in (0..N).step_by(D) {
        for first in (0..second).step_by(D) {
            check(&mut subject, |x| x.copy_within(first..first + D, second));
        }
    }
}

#[test]
fn axis_parallel_and_repeated_points_are_certain_zeros() {
    check_points::<2, 6>(orient2d::subject());
    check_points::<2, 6>(edges::subject());
    check_points::<3, 12>(orient3d::subject());
    check_points::<2, 8>(incircle::subject());
    check_points::<3, 15>(insphere::subject());
}

#[test]
fn other_formulas_have_their_own_certain_zeros() {
    check(&mut nearer::subject(), |x| x.copy_within(0..2, 2));
    let mut triple = triple::subject();
    check(&mut triple, |x| x.copy_within(0..3, 6));
    check(&mut triple, |x| (0..3).for_each(|row| x[3 * row + 1] = x[3 * row + 2]));
    check(&mut triple, |x| (0..3).for_each(|row| x[3 * row] = 0.0));
    check(&mut odd_and_even::subject(), |x| (x[1], x[2], x[3]) = (x[0], x[0], -x[4]));
}

/// With so few values, every pattern of equal and opposite inputs comes up.
fn check_crowded<const N: usize>(mut subject: Subject<N>) {
    let mut rng = Rng::new(4);
    for round in 0..600 {
        let [a, b] = [(); 2].map(|()| draw(&mut rng, SCALES[round % SCALES.len()]));
        let values = &[a, b, -a, 0.0, -0.0, 0.1][..2 + round % 5];
        subject.check([(); N].map(|()| rng.pick(values)));
    }
    assert!(subject.reached.contains(&Stage::Zeros));
}

#[test]
fn no_other_pattern_of_equal_inputs_passes_for_a_zero() {
    check_crowded(orient2d::subject());
    check_crowded(edges::subject());
    check_crowded(nearer::subject());
    check_crowded(triple::subject());
    check_crowded(odd_and_even::subject());
    check_crowded(incircle::subject());
}

#[test]
fn a_product_that_underflows_is_not_a_zero_factor() {
    let tiny = f64::from_bits(1);
    assert_eq!(orient2d::subject().check([tiny, 0.0, 0.0, tiny, 0.0, 0.0]).sign, Sign::Positive);
}

#[test]
fn the_everyday_zeros_of_the_benchmark_are_certain() {
    let (mut rng, mut subject) = (Rng::new(5), orient3d::subject());
    for family in [Family::Axis, Family::Repeat] {
        for points in family.tuples::<3, 4>(&mut rng, 50) {
            assert_eq!(
                subject.check(points.as_flattened().try_into().unwrap()).stage,
                Stage::Zeros
            );
        }
    }
}

#[test]
fn equal_inputs_do_not_hide_one_that_is_not_finite() {
    #[robust_predicate(fallible)]
    fn flat(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
        cross(a - c, b - c)
    }
    #[robust_predicate(fallible)]
    fn solid(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3]) -> Sign {
        det([a - d, b - d, c - d])
    }
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        let undefined = Err(Undefined::NotFinite);
        assert_eq!(try_flat([bad, 0.1], [2.0, 0.1], [3.0, 0.1]), undefined);
        assert_eq!(try_flat([1.0, bad], [2.0, bad], [3.0, bad]), undefined);
        assert_eq!(try_flat([bad, 0.1], [bad, 0.1], [3.0, 0.7]), undefined);
        let (p, q, r) = ([bad, 0.2, 0.3], [0.5, 0.7, 0.3], [0.9, 0.1, 0.3]);
        assert_eq!(try_solid(p, q, r, r), undefined);
        assert_eq!(try_solid(p, p, q, r), undefined);
    }
}

//! The oracle against `BigRational` and known figures, and the inputs against the oracle.

use num_rational::BigRational;

use crate::*;

#[test]
fn dyadics_and_fractions_agree_with_big_rationals() {
    let mut rng = Rng::new(1);
    for _ in 0..150 {
        let floats: [f64; 3] = hostile(&mut rng);
        let [a, b, c] = floats.map(|x| BigRational::from_float(x).unwrap());
        let [x, y, z] = floats.map(Dyadic::from);
        assert_eq!(x.cmp(&y), a.cmp(&b));
        assert_eq!((&x * y - z.powi(2) + -x).to_rational(), &a * &b - &c * &c - &a);
        if floats[2] != 0.0 {
            let [x, y, z] = floats.map(Exact::from);
            assert_eq!((&x / &z).cmp(&y), (&a / &c).cmp(&b));
            assert_eq!((x / &z - y * z.powi(-1) + z).to_rational(), (a - b) / &c + c);
        }
    }
}

#[test]
fn the_oracle_follows_shewchuks_conventions() {
    let (o, x, y) = ([0.0, 0.0], [1.0, 0.0], [0.0, 1.0]);
    assert_eq!(oracle::orient2d(o, x, y), 1);
    let signs = [[0.5, 0.5], [1.0, 1.0], [2.0, 2.0]].map(|p| oracle::incircle(o, x, y, p));
    assert_eq!(signs, [1, 0, -1]);

    let (o, x, y, below) = ([0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, -1.0]);
    assert_eq!(oracle::orient3d(o, x, y, below), 1);
    assert_eq!(oracle::insphere(o, x, y, below, [0.5, 0.5, -0.5]), 1);
}

fn check_families<const D: usize, const P: usize>() {
    for family in Family::ALL {
        let tuples = family.tuples::<D, P>(&mut Rng::new(2), 100);
        let count = |sign| {
            let signs = tuples.iter().map(|t| Surface::of::<D, P>().sign(t.as_flattened()));
            signs.filter(|&found| found == sign).count()
        };
        match family {
            Family::Grid | Family::Zero => assert_eq!(count(0), 100, "{family:?}"),
            Family::Decimal => assert!(count(0) < 100),
            _ => assert!(count(1) > 25 && count(-1) > 25, "{family:?}"),
        }
        for tuple in tuples {
            assert!((1..P).all(|i| !tuple[..i].contains(&tuple[i])), "{tuple:?}");
        }
    }
}

#[test]
fn families_have_distinct_points_and_are_degenerate_where_they_say() {
    check_families::<2, 3>();
    check_families::<3, 4>();
    check_families::<2, 4>();
    check_families::<3, 5>();
}

#[test]
fn hostile_inputs_are_finite_and_reach_both_ends_of_the_range() {
    let mut rng = Rng::new(3);
    let drawn = Vec::from_iter((0..2_000).flat_map(|_| hostile::<8>(&mut rng)));
    assert!(drawn.iter().all(|x| x.is_finite()));
    for landmark in [0.0, -0.0, 5e-324, f64::MIN_POSITIVE, f64::MAX, f64::MIN] {
        assert!(drawn.iter().any(|x| x.to_bits() == landmark.to_bits()));
    }
}

#[test]
fn bisection_brackets_the_root_of_two() {
    let oracle = |[x]: [f64; 1]| (Dyadic::from(x).powi(2) - Dyadic::from(2)).sign();
    let root = std::f64::consts::SQRT_2;
    assert_eq!(bisect([-1.0], 0, f64::MAX, oracle), Some([[root.next_down()], [root]]));
    assert_eq!(bisect([-1.0], 0, 1.0, oracle), None);
    let [[inside], [outside]] = onto_zero_set(&mut Rng::new(4), [0.5], oracle).unwrap();
    assert_eq!([inside.abs(), outside.abs()], [root.next_down(), root]);
}

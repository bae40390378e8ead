//! Large circuits, on a small stack.

use testkit::{Dyadic, Hostile, Rng, oracle, power_of_two};
use truesign::__private::Stage;
use truesign::{Sign, robust_predicate};

#[robust_predicate]
fn order_six(m: &[[f64; 6]; 6]) -> Sign {
    det(m)
}

#[robust_predicate]
fn order_eight(m: &[[f64; 8]; 8]) -> Sign {
    det(m)
}

#[robust_predicate]
fn two_thousand_products(u: &[f64; 50], v: &[f64; 50]) -> Sign {
    let mut sum = 0.0;
    for i in 0..50 {
        for j in 1..=40 {
            sum += u[i] * v[(i + j) % 50];
        }
    }
    sum
}

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

fn check_determinants<const N: usize>(predicate: fn(&[[f64; N]; N]) -> Sign, rounds: usize) {
    let mut rng = Rng::new(6);
    for kind in Hostile::ALL.into_iter().cycle().take(rounds) {
        let mut matrix = [[0.0; N]; N];
        kind.fill(&mut rng, matrix.as_flattened_mut());
        let rows = matrix.map(|row| row.map(Dyadic::from).to_vec());
        assert_eq!(i8::from(predicate(&matrix)), oracle::determinant(&rows).sign(), "{matrix:?}");
        matrix[0] = matrix[N - 1];
        assert_eq!(predicate(&matrix), Sign::Zero, "{matrix:?}");
    }
}

#[test]
fn a_determinant_of_order_six_runs_on_a_small_stack() {
    on_a_small_stack(|| check_determinants(order_six, 90));
}

#[test]
fn a_determinant_of_order_eight_runs_on_a_small_stack() {
    on_a_small_stack(|| check_determinants(order_eight, 9));
}

#[test]
fn two_thousand_products_are_exact() {
    let mut rng = Rng::new(7);
    for kind in Hostile::ALL {
        let (u, mut v): ([f64; 50], [f64; 50]) = (kind.draw(&mut rng), kind.draw(&mut rng));
        let pairs = (0..50).flat_map(|i| (1..=40).map(move |j| (i, (i + j) % 50)));
        let sum: Dyadic = pairs.map(|(i, j)| Dyadic::from(u[i]) * Dyadic::from(v[j])).sum();
        assert_eq!(i8::from(two_thousand_products(&u, &v)), sum.sign());
        // Every run of 40 sums to zero.
        (0..50).for_each(|j| v[j] = if j % 2 == 0 { v[0] } else { -v[0] });
        assert_eq!(two_thousand_products(&u, &v), Sign::Zero);
    }
}

#[robust_predicate]
fn order_seven(m: &[[f64; 7]; 7]) -> truesign::__private::Audit {
    det(m)
}

#[test]
fn a_circuit_too_large_to_unroll_is_still_refined_without_big_integers() {
    let mut rng = Rng::new(8);
    for (weight, stage) in [(0.3, Stage::TwoTerm), (2.0, Stage::Wrapping)].repeat(3) {
        let mut matrix = [(); 7].map(|()| [(); 7].map(|()| rng.unit()));
        matrix[6] = matrix[0].map(|x| weight * x);
        let expected = oracle::determinant(&matrix.map(|row| row.map(Dyadic::from).to_vec()));
        let audit = order_seven(&matrix);
        assert_eq!((audit.stage, i8::from(audit.sign)), (stage, expected.sign()));
        assert!(audit.answers.iter().all(|&(_, sign)| sign == audit.sign), "{audit:?}");
    }
}

#[robust_predicate]
fn long_dot(u: &[f64; 1000], v: &[f64; 1000]) -> Sign {
    dot(u, v)
}

#[test]
fn two_thousand_inputs_fit_the_stack_of_a_default_thread() {
    let test = || {
        let u: Vec<f64> = (0..1000).map(|at| 0.1 * power_of_two(at / 2 * 4 - 1000)).collect();
        let mut v: Vec<f64> = (0..1000).map(|at| [0.3, -0.3][at % 2]).collect();
        let sign = |v: &[f64]| long_dot(u[..].try_into().unwrap(), v.try_into().unwrap());
        assert_eq!(sign(&v), Sign::Zero);
        v[0] = v[0].next_up();
        assert_eq!(sign(&v), Sign::Positive);
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

#[robust_predicate]
fn all_below(xs: &[f64; 100], ceiling: f64) -> bool {
    for i in 0..100 {
        if xs[i] * xs[i] > ceiling {
            return false;
        }
    }
    true
}

#[test]
fn each_of_a_hundred_comparisons_is_exact() {
    // This square rounds down.
    let x = 1f64.next_up();
    assert!(all_below(&[1.0; 100], 1.0));
    for at in 0..100 {
        let mut xs = [1.0; 100];
        xs[at] = x;
        assert!(!all_below(&xs, x * x) && all_below(&xs, (x * x).next_up()));
    }
}

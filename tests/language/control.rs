//! Comparisons, branches, variables and loops.

use std::cmp::Ordering;

use truesign::{Sign, Undefined, robust_predicate};

use crate::{BIG, U, V};

#[test]
fn all_six_comparisons_are_exact() {
    #[robust_predicate]
    fn relations(a: f64, b: f64) -> [bool; 6] {
        let s = a + b;
        [s < a, s <= a, s == a, s != a, s >= a, s > a]
    }
    assert_eq!(relations(BIG, 1.0), [false, false, false, true, true, true]);
    assert_eq!(relations(BIG, -0.25), [true, true, false, true, false, false]);
    assert_eq!(relations(BIG, -0.0), [false, true, true, false, true, false]);
}

#[test]
fn a_number_is_an_ordering_or_a_sign() {
    #[robust_predicate]
    fn order(a: f64, b: f64) -> Ordering {
        if b == 7.0 {
            return Ordering::Less;
        }
        if b == 8.0 { a } else { a + b - a }
    }
    #[robust_predicate]
    fn sign_or(fallback: Sign, x: f64) -> Sign {
        if x > 5.0 {
            0
        } else if x + BIG != BIG {
            -Sign::of(x)
        } else {
            fallback
        }
    }
    assert_eq!(
        [1.0, 7.0, 8.0].map(|b| order(BIG, b)),
        [Ordering::Greater, Ordering::Less, Ordering::Greater]
    );
    assert_eq!(
        [6.0, 1.0, 0.0].map(|x| sign_or(Sign::Positive, x)),
        [Sign::Zero, Sign::Negative, Sign::Positive]
    );
}

#[derive(Debug, PartialEq)]
enum Hit {
    Miss,
    Edge { index: usize },
}

#[test]
fn the_body_chooses_a_value_of_any_type() {
    #[robust_predicate]
    fn hit(u: [f64; 2], others: [[f64; 2]; 2]) -> (Hit, Option<i32>) {
        let mut hit = Hit::Miss;
        for i in 0..2 {
            match Sign::of(cross(u, others[i])) {
                Sign::Zero => hit = Hit::Edge { index: i },
                Sign::Positive if u[0] > 0.0 => return (Hit::Miss, Some(-1)),
                _ => {}
            }
        }
        (hit, None)
    }
    assert_eq!(hit(U, [U, V]), (Hit::Edge { index: 0 }, None));
    assert_eq!(hit(U, [V, V]), (Hit::Miss, None));
    assert_eq!(hit(V, [V, U]), (Hit::Miss, Some(-1)));
}

#[test]
fn a_comparison_runs_only_if_control_reaches_it() {
    #[robust_predicate(fallible)]
    fn guarded(gate: f64, x: f64) -> bool {
        let size = (x + 1.0).abs();
        gate > 0.0 && size > x || gate == -1.0
    }
    assert!(guarded(1.0, BIG));
    assert_eq!(try_guarded(-1.0, f64::NAN), Ok(true));
    assert_eq!(try_guarded(0.0, f64::NAN), Ok(false));
    assert_eq!(try_guarded(1.0, f64::NAN), Err(Undefined::NotFinite));
}

#[test]
fn untouched_inputs_compare_as_in_rust() {
    #[robust_predicate]
    fn reversed(low: f64, high: f64) -> bool {
        low > high || low != high && low == f64::INFINITY
    }
    assert!(!reversed(f64::NAN, 1.0));
    assert!(reversed(f64::INFINITY, f64::NAN));
}

#[test]
fn abs_min_and_max_are_exact() {
    #[robust_predicate(fallible)]
    fn spread(a: f64, b: f64, c: f64) -> Sign {
        (a + b).max(a).abs() - f64::min(a - c, a).abs()
    }
    assert_eq!(spread(BIG, 1.0, -5.0), Sign::Positive);
    assert_eq!(spread(BIG, -1.0, -5.0), Sign::Zero);
    assert_eq!(spread(-BIG, -1.0, 1.0), Sign::Negative);
    assert_eq!(try_spread(1.0, f64::NEG_INFINITY, 0.5), Err(Undefined::NotFinite));
}

#[test]
fn many_absolute_values_are_exact() {
    #[robust_predicate]
    fn taxicab(u: [f64; 12], reach: f64) -> Ordering {
        let mut sum = 0.0;
        for i in 0..12 {
            sum += u[i].abs();
        }
        sum - reach
    }
    let mut u = [0.0; 12];
    (u[0], u[7]) = (-BIG, -1.0);
    assert_eq!(taxicab(u, BIG), Ordering::Greater);
    u[9] = 1.0;
    assert_eq!(taxicab(u, BIG + 2.0), Ordering::Equal);
}

enum Figure {
    Disc { radius: f64 },
    Square(f64),
    Empty,
}

#[test]
fn branches_yield_numbers() {
    #[robust_predicate]
    fn holds(figure: &Figure, x: f64, y: f64) -> bool {
        let room = match *figure {
            Figure::Disc { radius } => radius * radius - x * x - y * y,
            Figure::Square(half) => half - if x.abs() > y.abs() { x.abs() } else { y.abs() + 0.5 },
            Figure::Empty => return false,
        };
        room >= 0.0
    }
    assert!(!holds(&Figure::Disc { radius: BIG }, BIG, 1.0));
    assert!(holds(&Figure::Disc { radius: 5.0 }, 3.0, -4.0));
    assert!(holds(&Figure::Square(BIG), -BIG, 1.0));
    assert!(!holds(&Figure::Square(BIG), 1.0, -BIG));
    assert!(!holds(&Figure::Empty, 0.0, 0.0));
}

#[test]
fn a_branch_that_did_not_run_is_not_read() {
    #[robust_predicate]
    fn beyond(xs: &[f64], extra: Option<f64>, x: f64) -> bool {
        let mut sum = x;
        for i in 0..5 {
            if xs.len() > i {
                sum += xs[i];
            }
        }
        if let Some(extra) = extra {
            sum -= extra * 2.0;
        }
        sum > x
    }
    assert!(beyond(&[1.0], None, BIG));
    assert!(!beyond(&[], None, BIG));
    assert!(!beyond(&[0.5, 0.5], Some(0.5), BIG));
    assert!(beyond(&[0.25; 9], Some(0.5), BIG));
}

#[test]
fn an_early_return_keeps_its_own_inputs() {
    #[robust_predicate]
    fn chosen(xs: &[f64], early: bool, x: f64) -> Sign {
        let pick = || {
            let scaled = if xs.len() > 1 {
                if early {
                    return xs[1] * 2.0;
                }
                xs[1] * -3.0
            } else {
                0.0
            };
            scaled * 0.25
        };
        x + pick() - x
    }
    assert_eq!(chosen(&[0.0, 0.25], true, BIG), Sign::Positive);
    assert_eq!(chosen(&[0.0, 0.25], false, BIG), Sign::Negative);
    assert_eq!(chosen(&[0.25], true, BIG), Sign::Zero);
}

#[test]
fn variables_are_assigned_shadowed_and_swapped() {
    #[robust_predicate]
    fn shuffled(a: f64, b: f64) -> Sign {
        let first = a + b;
        let a = [a, b];
        let (mut low, mut high) = (first, a[0]);
        if low > high {
            (low, high) = (high, low);
        }
        let mut gap = [0.0; 2];
        gap[1] = high - low;
        gap[1] *= 4.0;
        let late;
        if a[1] < 0.0 {
            late = -a[1];
        } else {
            late = a[1];
        }
        gap[0] + gap[1] - 3.0 * late
    }
    assert_eq!(
        [1.0, -0.25, 0.0].map(|b| shuffled(BIG, b)),
        [Sign::Positive, Sign::Positive, Sign::Zero]
    );
}

#[test]
fn loops_unroll_with_break_and_continue() {
    #[robust_predicate]
    fn prefix(xs: [f64; 4], start: f64) -> Sign {
        let mut sum = start;
        'outer: for i in (0..=3).rev() {
            for j in (0..4).step_by(3) {
                if xs[i] == 0.0 {
                    break 'outer;
                }
                if j == 3 || xs[i] > 9.0 {
                    continue;
                }
                sum += xs[i];
            }
        }
        sum - start
    }
    assert_eq!(prefix([-8.0, 0.0, 0.5, -0.25], BIG), Sign::Positive);
    assert_eq!(prefix([-8.0, 0.0, 10.0, -0.25], BIG), Sign::Negative);
    assert_eq!(prefix([-0.75, 0.5, 0.5, -0.25], BIG), Sign::Zero);
}

#[test]
fn a_constant_is_an_integer_in_an_index_and_exact_elsewhere() {
    #[robust_predicate]
    fn halves(xs: [f64; 3]) -> Sign {
        let mut sum = 0;
        for i in 0..3 {
            let half = i / 2;
            sum += half * xs[(i + 1) % 3] + xs[half].powi(i % 2 + 1) * (i as f64 - 1.0);
        }
        sum
    }
    // x[2]/2 + x[0] + (x[1] − x[0])
    assert_eq!(halves([BIG, 1.0, -1.0]), Sign::Positive);
    assert_eq!(halves([BIG, 1.0, -2.0]), Sign::Zero);
}

#[test]
fn branches_can_count() {
    #[robust_predicate]
    fn left_turns(u: [f64; 2], others: [[f64; 2]; 5]) -> (u8, bool) {
        let mut count = 0;
        for i in 0..5 {
            if cross(u, others[i]) > 0.0 {
                count += 1;
            }
        }
        (count, count == 2)
    }
    assert_eq!(left_turns(V, [U, V, U, V, V]), (2, true));
    assert_eq!(left_turns(V, [U; 5]), (5, false));
}

#[test]
fn let_else_and_panics_stay_as_written() {
    #[robust_predicate]
    fn first_grows(xs: &[f64], by: f64) -> bool {
        let [x, ..] = xs else { panic!("no points") };
        x + by > *x
    }
    assert!(first_grows(&[BIG], 1.0));
    assert!(std::panic::catch_unwind(|| first_grows(&[], 1.0)).is_err());
}

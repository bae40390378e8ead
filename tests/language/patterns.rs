//! `match`, `if let` and `let .. else`, on inputs, constants and computed numbers.

use glam::{DVec2, dvec2};
use truesign::{Sign, robust_predicate};

use crate::{BIG, U, V};

#[test]
fn guards_compare_a_computed_number() {
    #[robust_predicate]
    fn side(u: [f64; 2], v: [f64; 2], is_mirrored: bool) -> char {
        match (cross(u, v), is_mirrored) {
            (area, _) if area == 0.0 => '=',
            (area, false) if area > 0.0 => 'L',
            (area, true) if area < 0.0 => 'L',
            _ => 'R',
        }
    }
    assert_eq!([side(U, V, false), side(U, V, true), side(U, U, true)], ['R', 'L', '=']);
}

#[test]
fn a_match_on_a_constant_gives_a_constant() {
    #[robust_predicate]
    fn area(corners: [[f64; 2]; 3]) -> Sign {
        let mut sum = 0.0;
        for i in 0..3 {
            let next = match i {
                ..0 | 3.. => unreachable!(),
                0..=1 => i + 1,
                _ => 0,
            };
            sum += cross(corners[i], corners[next]);
        }
        sum
    }
    assert_eq!(area([U, V, [0.0; 2]]), Sign::Negative);
}

#[test]
fn a_literal_stays_an_f64_through_a_pattern() {
    #[robust_predicate]
    fn is_a_tenth(x: Option<f32>) -> bool {
        if let (Some(x), tenth) = (x, 0.1) { x == tenth } else { true }
    }
    assert!(!is_a_tenth(Some(0.1)));
}

#[test]
fn conditions_chain_with_let() {
    #[robust_predicate]
    fn overshoot(x: f64, step: Option<f64>, cap: Option<f64>) -> Sign {
        let end = if let Some(step) = step
            && x + step > x
            && let Some(cap) = cap
        {
            x + step.min(cap)
        } else {
            x - 0.5
        };
        end - x
    }
    assert_eq!(overshoot(BIG, Some(1.0), Some(0.5)), Sign::Positive);
    assert_eq!(overshoot(BIG, Some(1.0), Some(0.0)), Sign::Zero);
    assert_eq!(overshoot(BIG, Some(-1.0), Some(0.5)), Sign::Negative);
    assert_eq!(overshoot(BIG, Some(1.0), None), Sign::Negative);
}

#[test]
fn a_branch_yields_an_input_or_a_struct_expression() {
    #[robust_predicate]
    fn is_clear(p: DVec2, wall: f64, radius: f64) -> bool {
        let nearest = if p.x > wall { DVec2 { x: wall, y: p.y } } else { p };
        nearest.x * nearest.x + nearest.y * nearest.y > radius * radius
    }
    assert!(is_clear(dvec2(5.0, BIG), 1.0, BIG));
    assert!(!is_clear(dvec2(5.0, BIG), 0.0, BIG));
}

#[test]
fn a_variable_of_a_finished_block_hides_no_function() {
    fn is_odd(n: u8) -> bool {
        n % 2 == 1
    }
    #[robust_predicate]
    fn grows(pair: &(f64, f64), n: u8) -> bool {
        let grew = {
            let (x, is_odd) = pair;
            x + is_odd > *x
        };
        grew && is_odd(n)
    }
    assert!(grows(&(BIG, 1.0), 1));
}

#[test]
fn a_helper_returns_a_variant_of_an_enum_with_no_traits() {
    enum Place {
        Apart,
        At(u8),
    }
    #[robust_predicate]
    fn is_first(u: [f64; 2], v: [f64; 2]) -> bool {
        fn place(area: f64) -> Option<Place> {
            if area == 0.0 { Some(Place::At(0)) } else { Some(Place::Apart) }
        }
        match place(cross(u, v)) {
            Some(Place::At(index)) => index == 0,
            _ => false,
        }
    }
    assert!(is_first(U, U) && !is_first(U, V));
}

#[test]
fn alternatives_bind_an_input() {
    #[robust_predicate]
    fn grows(either: Result<f64, f64>) -> bool {
        let (Ok(x) | Err(x)) = either;
        x + 1.0 > x
    }
    assert!(grows(Ok(BIG)) && grows(Err(BIG)));
}

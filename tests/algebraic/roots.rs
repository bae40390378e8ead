//! Square roots, whether they are removed by cases or left to `Real`.

use crate::formula::{SIGNS, formulas};

formulas! {
    one_root_is_exact: 120, SIGNS, |a, b, k| a + b * k.sqrt();
    a_root_as_a_factor_is_exact: 60, SIGNS, |a, b, k| (a - b) * (k - b).sqrt();
    a_product_of_surds_is_exact: 60, SIGNS, |a, b, c, k| {
        let root = k.sqrt();
        (a + root) * (b - c * root) - root
    };
    two_roots_are_exact: 60, SIGNS, |a, b, c| a.sqrt() - b.sqrt() + c;
    three_roots_are_exact: 40, SIGNS, |a, b, c, d| a.sqrt() + b.sqrt() - c.sqrt() - d;
    five_roots_are_exact: 16, SIGNS, |a, b, c, d, e| {
        a.sqrt() + b.sqrt() + c.abs().sqrt() - d.abs().sqrt() - e.abs().sqrt()
    };
    a_nested_root_is_exact: 60, SIGNS, |a, b, c| (a + b.sqrt()).sqrt() - c;
    roots_nested_three_deep_are_exact: 32, SIGNS, |a, b, c, d| {
        (a + (b - c.sqrt()).sqrt()).sqrt() - d
    };
    a_root_of_a_quotient_is_exact: 80, SIGNS, |a, b, c| (a / b).sqrt() - c;
    a_root_of_powers_in_a_denominator_is_exact: 60, SIGNS, |a, b, c, d| {
        (a / (b * b * c.powi(3))).sqrt() - d
    };
    a_root_in_a_denominator_is_exact: 60, SIGNS, |a, b, c, d| a / (b - c.sqrt()) - d;
    a_unit_vectors_component_is_exact: 60, SIGNS, |x, y, a, b| x / x.hypot(y) - a / b;
    a_quadratics_root_is_exact: 60, SIGNS, |a, b, c, t| {
        (-b + (b * b - 4.0 * a * c).sqrt()) / (2.0 * a) - t
    };
    roots_of_factors_multiply: 24, &[Ok(0)], |a, b| a.sqrt() * b.sqrt() - (a * b).sqrt();
    a_nested_root_denests: 24, &[Ok(0)], |a, b| {
        (a + b + 2.0 * (a * b).sqrt()).sqrt() - a.sqrt() - b.sqrt()
    };
    the_root_of_a_square_is_its_magnitude: 40, &[Ok(0), Ok(1)], |a, b| {
        (a - b).powi(2).sqrt() - (a - b)
    };
}

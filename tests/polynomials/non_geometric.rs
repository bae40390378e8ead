//! Polynomials that owe nothing to geometry: any degree, any constants, some identically zero.

use crate::polynomial;

macro_rules! exact {
    ($($name:ident, $count:literal, |$x:ident, $k:ident| $formula:expr;)+) => {$(
        polynomial!($name, $count, |$x, $k| $formula);

        #[test]
        fn $name() {
            $name::subject().check_hostile(40);
        }
    )+};
}

exact! {
    one_input_is_exact, 1, |x, _k| -x[0];
    a_linear_form_is_exact, 4, |x, _k| x[0] + x[1] - x[2] + x[3];
    a_line_through_tenths_is_exact, 2, |x, k| k(0.1) * x[0] - x[1] + k(0.3);
    the_unit_circle_is_exact, 2, |x, k| x[0] * x[0] + x[1] * x[1] - k(1.0);
    a_discriminant_is_exact, 3, |x, k| x[1] * x[1] - k(4.0) * x[0] * x[2];
    a_tiny_coefficient_is_exact, 3, |x, k| (k(1e-300) * x[0]) * x[1] - x[2] * x[2];
    a_huge_coefficient_is_exact, 3, |x, k| k(7e40) * x[0].powi(3) - x[1] * x[2] + k(1e-300);
    constants_that_overflow_are_exact, 2, |x, k| k(1e300) * k(1e300) * x[0] - x[1].powi(3);
    large_integer_coefficients_are_exact, 3, |x, k| k(16777216.0) * x[0] * x[1] - k(16777215.0) * x[2] * x[2];
    a_triple_product_is_exact, 6, |x, _k| x[0] * x[1] * x[2] - x[3] * x[4] * x[5];
    a_sum_of_ten_products_is_exact, 4, |x, _k| {
        let (a, b, c, d) = (x[0], x[1], x[2], x[3]);
        a * a + a * b + a * c + a * d + b * b + b * c + b * d + c * c + c * d - d * d
    };
    a_horner_form_is_exact, 2, |x, k| {
        (((k(0.5) * x[0] - k(3.0)) * x[0] + k(0.1)) * x[0] - k(7.0)) * x[0] + x[1]
    };
    a_torus_is_exact, 3, |x, k| {
        let plane = &(x[0] * x[0] + x[1] * x[1]);
        (plane + x[2] * x[2] + k(0.21)).powi(2) - k(1.0) * plane
    };
    degree_seven_is_exact, 3, |x, _k| (x[0] - x[1]).powi(7) - x[2].powi(3) * x[0].powi(4);
    degree_twelve_is_exact, 3, |x, _k| (x[0] * x[1] - x[2] * x[2]).powi(3) * x[0].powi(6) - x[1].powi(12);
    degree_twenty_is_exact, 2, |x, k| (x[0] + k(0.1)).powi(20) - x[1].powi(19);
    a_difference_of_squares_is_zero, 2, |x, _k| (x[0] + x[1]) * (x[0] - x[1]) - (x[0] * x[0] - x[1] * x[1]);
    a_binomial_expansion_is_zero, 1, |x, k| {
        (x[0] + k(1.0)).powi(3) - x[0].powi(3) - k(3.0) * x[0] * x[0] - k(3.0) * x[0] - k(1.0)
    };
    lagranges_identity_is_zero, 4, |x, _k| {
        (x[0] * x[0] + x[1] * x[1]) * (x[2] * x[2] + x[3] * x[3])
            - (x[0] * x[2] + x[1] * x[3]).powi(2)
            - (x[0] * x[3] - x[1] * x[2]).powi(2)
    };
    a_multiple_of_zero_is_zero, 2, |x, k| k(0.0) * x[0] + (x[1] + x[1] - k(2.0) * x[1]);
}

#[test]
fn a_huge_factor_does_not_magnify_an_underflow() {
    let audit = a_tiny_coefficient_is_exact::subject().check([1e-30, 1e300, 1e-20]);
    assert!(audit.sign.is_positive());
    // In floats the first product is 0, so the second would decide.
    let audit =
        a_triple_product_is_exact::subject().check([1e-200, 1e-200, 1e300, 1e-50, 1e-50, 1e-50]);
    assert!(audit.sign.is_positive());
}

#[test]
fn an_overflow_does_not_pass_for_a_large_value() {
    // In floats the first terms reach infinity, and the last cannot bring them back.
    let audit = a_linear_form_is_exact::subject().check([f64::MAX, 1e300, f64::MAX, -2e300]);
    assert!(audit.sign.is_negative());
}

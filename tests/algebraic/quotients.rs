//! Each way in which a denominator is cleared.

use crate::formula::{SIGNS, formulas};

formulas! {
    a_denominators_sign_counts: 80, SIGNS, |a, b, c| a / b - c;
    different_denominators_add: 80, SIGNS, |a, b, c, d, e| a / b + c / d - e;
    a_shared_denominator_adds: 80, SIGNS, |a, b, c, d| a / (c - d) - b / (d - c) + c;
    a_negated_denominator_counts: 80, SIGNS, |a, b, c| -a / -(b * c) + 1.0 / -c;
    even_and_odd_powers_divide: 80, SIGNS, |a, b, c| a * b.powi(-2) - c.powi(-3);
    a_squared_factor_keeps_its_zero: 80, SIGNS, |a, b, c| (a - b).powi(2) / c;
    a_continued_fraction_is_exact: 80, SIGNS, |a, b, c, d| {
        a + (b + (c + d.recip()).recip()).recip()
    };
    a_quotient_of_quotients_is_exact: 80, SIGNS, |a, b, c, d| (a / b - c) / (c / d - a) - b;
    a_tenth_is_a_tenth: 80, SIGNS, |a, b| 1.0 / (10.0 / a) * (5.0 * b) - a;
    choices_among_quotients_are_exact: 80, SIGNS, |a, b, c, d| (a / b).abs().min(c / d) - a.max(d);
}

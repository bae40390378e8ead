//! Past a limit the answer is an error that names it.

use num_bigint::BigInt;
use num_traits::CheckedMul;
use truesign::{Angle, Real};

use crate::{assert_round_trip, panic_message, primes, real, root};

#[test]
fn hostile_text_names_the_limit() {
    let roots: Vec<String> = primes().take(30).map(|prime| format!("sqrt({prime})")).collect();
    for (text, limit) in [
        ("(".repeat(1_000_000), "depth limit"),
        ("sqrt(".repeat(1_000_000), "depth limit"),
        ("1^".repeat(1_000_000), "depth limit"),
        ("((9^9999)^9999)^9999".into(), "integer size limit"),
        ("(1+pi)^60*2^100000*2^900000+(".repeat(1000), "memory limit"),
        ("9^9^9".into(), "integer size limit"),
        ("2^2^64".into(), "exponent within the limit"),
        ("1e2000000000".into(), "integer size limit"),
        ("1e-99999999999999999999".into(), "integer size limit"),
        ("9".repeat(1_000_000), "integer size limit"),
        ("pi^1000000".into(), "exponent limit"),
        ("1/(3 + cos(pi/1000000007))".into(), "field size limit"),
        ("cos(pi/100003) + cos(pi/100019)".into(), "field size limit"),
        (format!("{}2{}", "sqrt(".repeat(100), ")".repeat(100)), "nested root limit"),
        (format!("({})^8", roots.join("+")), "work limit"),
        (format!("(1+{})", roots.join(")*(1+")), "term limit"),
    ] {
        let message = text.parse::<Real>().unwrap_err().to_string();
        assert!(message.contains(limit), "{text:.60}: {message}");
    }
}

#[test]
fn runaway_arithmetic_panics_with_the_limit() {
    let square_eighty_times = |text| panic_message(|| (0..80).fold(real(text), |x, _| &x * &x));
    assert!(square_eighty_times("3/2").contains("integer size limit"));
    assert!(square_eighty_times("1 + sqrt(2)").contains("integer size limit"));
    assert!(square_eighty_times("pi").contains("exponent limit"));
    assert!(panic_message(|| Real::from(3).powi(2_000_000_000)).contains("integer size limit"));
    assert!(panic_message(|| root(2).powi(i32::MIN)).contains("integer size limit"));
    assert!(panic_message(|| Real::ratio(1, 3).atan() * i64::MAX).contains("integer size limit"));
    assert!(panic_message(|| real("3 + cos(pi/9)").powi(i32::MAX)).contains("integer size limit"));
    assert!(panic_message(|| Angle::pi_ratio(1, i64::MAX).cos()).contains("field size limit"));
    assert!(
        panic_message(|| Real::from(BigInt::from(1) << (1 << 20))).contains("integer size limit")
    );
    let large = Real::from(2).powi(600_000);
    assert_eq!(large.checked_mul(&large), None);
}

#[test]
fn a_value_whose_text_would_be_endless_is_refused() {
    let grow = |(a, b): (Real, Real), _| ((&a + &b).sqrt(), a);
    assert!(panic_message(|| (0..60).fold((root(2), root(3)), grow)).contains("total size limit"));
}

#[test]
fn huge_powers_of_one_stay_small_in_any_disguise() {
    for one in [
        "1",
        "-1",
        "2*(cos(pi/7) - cos(2*pi/7) + cos(3*pi/7))",
        "tan(pi/7)*tan(2*pi/7)*tan(3*pi/7)/sqrt(7)",
    ] {
        assert_eq!(real(one).powi(2_000_000_000), Real::from(1));
    }
}

#[test]
fn huge_multiples_of_a_rational_angle_stay_small_in_any_disguise() {
    let seventh = Angle::pi_ratio(1, 7);
    assert_eq!(seventh.tan().atan() * i64::MAX, seventh * i64::MAX);
}

#[test]
fn a_power_that_just_fits_is_not_refused() {
    assert_eq!(Real::from(2).powi((1 << 20) - 1).floor(), BigInt::from(1) << ((1 << 20) - 1));
    assert_eq!(root(2).powi((1 << 21) - 2), Real::from(2).powi((1 << 20) - 1));
}

#[test]
fn values_at_a_limit_print_and_parse_back() {
    assert_round_trip(&(0..64).fold(root(2), |x, _| (x + Real::from(2)).sqrt()));
    assert_round_trip(&real("pi^4096"));
    assert_round_trip(&real("cos(pi/2^30)"));
    assert_round_trip(&real("2^1048575*(2*cos(pi/7))"));
    assert_eq!(real(&format!("{}1{}", "(".repeat(1024), ")".repeat(1024))), Real::from(1));
    assert_eq!(real(&format!("{}1", "-".repeat(100_001))), Real::from(-1));
}

#[test]
fn undefined_operations_name_their_cause() {
    assert!(panic_message(|| Real::from(1) / real("sqrt(2)^2 - 2")).contains("division by zero"));
    assert!(panic_message(|| Real::ratio(1, 0)).contains("division by zero"));
    assert!(panic_message(|| Real::from(0).powi(-1)).contains("division by zero"));
    assert!(panic_message(|| real("3 - pi").sqrt()).contains("negative"));
    assert_eq!(real("-1e-400").checked_sqrt(), None);
}

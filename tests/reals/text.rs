//! The grammar, the printed form, and errors.

use testkit::Rng;
use truesign::Real;

use crate::{assert_round_trip, real};

#[test]
fn operators_bind_as_in_mathematics() {
    for (text, p, q) in [
        ("1 + 2*3", 7, 1),
        ("1 - 2 - 3", -4, 1),
        ("12/2/3", 2, 1),
        ("1/2*3", 3, 2),
        ("-2^2", -4, 1),
        ("(-2)^2", 4, 1),
        ("2^3^2", 512, 1),
        ("2^-2*3", 3, 4),
        ("2^-1^2", 1, 2),
        ("3 - -+-2^(1+1)", -1, 1),
        ("2*-3", -6, 1),
        ("0^0", 1, 1),
        ("1.5e-3", 3, 2000),
        (".50 + 007. + 1E+2", 215, 2),
        ("0.1", 1, 10),
        ("0e99999999999999999999", 0, 1),
        ("\t1 +\n sqrt (4) ", 3, 1),
        ("cos(0) + sin(pi*0.5) + tan(-(pi + 0)/4)", 1, 1),
        ("cos(2*(atan(1/2) + pi/2)*-1)", -3, 5),
    ] {
        assert_eq!(real(text), Real::ratio(p, q), "{text}");
    }
}

#[test]
fn printed_forms_are_plain() {
    for text in [
        "0",
        "-7/2",
        "89 + 96*sqrt(2)",
        "(1 + sqrt(5))/2",
        "-sqrt(3)/2",
        "cos(pi/180)",
        "(1 - cos(2*pi/7))/3",
        "3*sqrt(2)*pi^2*cos(pi/7)",
        "sqrt(2) - sqrt(3) + sqrt(5) + sqrt(6) - sqrt(7)",
        "1/pi",
        "1/(3 + cos(pi/2003))",
        "(1 + sqrt(2))/3/(1 + pi)",
        "1 + (2 - sqrt(3))*sqrt(1 + sqrt(2))",
        "-2*sqrt(1 + sqrt(2))*sqrt(3 + sqrt(1 + sqrt(2)))",
        "sqrt(pi)",
    ] {
        assert_eq!(real(text).to_string(), text);
    }
    assert_eq!(format!("{:>12}|{:?}", real("-sqrt(8)"), real("4/6")), "  -2*sqrt(2)|2/3");
}

#[test]
fn a_common_polynomial_in_pi_cancels() {
    assert_eq!(real("(pi^3 - 1)/(pi - 1)").to_string(), "1 + pi + pi^2");
    assert_eq!(real("(pi^2 - 9)*sqrt(2)/(2*pi^2 - 14*pi + 24)"), real("(pi + 3)/(pi - 4)/sqrt(2)"));
    assert_eq!(real("(pi^2 - 16)/(pi^2 - 7*pi + 12)").to_string(), "(4 + pi)/(-3 + pi)");
}

#[test]
fn an_error_gives_its_position_and_cause() {
    for (text, position, cause) in [
        ("", 0, "expected a number"),
        ("1 +", 3, "expected a number"),
        ("2 ** 3", 3, "expected a number"),
        ("()", 1, "expected a number"),
        ("(1 + 2", 6, "expected `)`"),
        ("1 + 2)", 5, "no `(`"),
        ("2 pi", 2, "expected an operator"),
        ("1.2.3", 3, "expected an operator"),
        ("sqrt 2", 5, "expected `(`"),
        ("1 + exp(1)", 4, "unknown name"),
        ("NaN", 0, "unknown name"),
        ("1 + √2", 4, "unexpected character '√'"),
        (".", 1, "expected a digit"),
        ("1e+", 3, "expected a digit"),
        ("1/(sqrt(2)^2 - 2)", 1, "division by zero"),
        ("0^-1", 1, "division by zero"),
        ("2*sqrt(3 - pi)", 2, "negative"),
        ("2^(1/2)", 1, "integer exponent"),
        ("1 + cos(1)", 4, "expected an angle"),
        ("sin(pi*sqrt(2))", 0, "expected an angle"),
        ("tan(3*pi/2)", 0, "right angle"),
        ("cos(acos(2))", 4, "outside [-1, 1]"),
        ("atan(1)", 0, "give an angle"),
        ("sin(atan(1)/2)", 11, "give an angle"),
        ("sin(atan(1)*0.5)", 11, "give an angle"),
    ] {
        let error = text.parse::<Real>().unwrap_err();
        assert_eq!(error.position(), position, "{text}");
        let message = error.to_string();
        assert!(
            message.contains(cause) && message.ends_with(&format!("at position {position}")),
            "{text}: {message}"
        );
    }
}

#[test]
fn any_string_of_tokens_parses_back_or_fails_within_the_text() {
    let mut rng = Rng::new(31);
    let tokens = [
        "1", "2", "7", "0", ".", "e", "pi", "pi/", "+", "-", "*", "/", "^", "(", ")", ")", "sqrt(",
        "cos(", "tan(", "atan(", " ", "é",
    ];
    for _ in 0..20_000 {
        let text: String = (0..rng.between(1, 7)).map(|_| rng.pick(&tokens)).collect();
        match text.parse::<Real>() {
            Ok(value) if value.to_f64().abs().log2().abs() < 1000.0 => assert_round_trip(&value),
            Ok(_) => {}
            Err(error) => assert!(text.is_char_boundary(error.position()), "{text}"),
        }
    }
}

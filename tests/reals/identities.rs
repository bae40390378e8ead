//! Identities and near misses with known signs.

use crate::real;

#[test]
fn every_identity_has_its_sign_and_prints_a_form_that_parses_back() {
    for line in include_str!("identities.txt").lines() {
        let (text, sign) = line.split_once(" | ").unwrap();
        let value = real(text);
        assert_eq!(i8::from(value.sign()).to_string(), sign, "{text}");
        assert_eq!(real(&value.to_string()), value, "{text}");
    }
}

//! The user's names and the macro's stay apart.

use crate::BIG;

#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
mod crowded {
    pub struct Result;
    pub struct Option;
    pub struct Ok;
    pub struct Some;
    pub struct Sign;
    pub struct usize;
    pub mod core {}
    pub mod std {}
    pub const x: u8 = 0;
    pub const value: u8 = 0;

    #[truesign::robust_predicate(fallible, batch)]
    pub fn grows(det: f64, error: f64, out: f64, r#type: bool) -> bool {
        let r#fn = if r#type { det + error } else { det };
        (r#fn * out).abs().sqrt() > (det * out).sqrt()
    }
}

#[test]
fn generated_code_ignores_the_names_around_it() {
    assert!(crowded::grows(BIG, 1.0, 3.0, true));
    assert_eq!(crowded::try_grows(BIG, 1.0, 3.0, false), Ok(false));
    let mut out = [false; 2];
    crowded::grows_batch(BIG, 1.0, 3.0, &[true, false], &mut out);
    assert_eq!(out, [true, false]);
}

#[test]
fn variables_of_a_macro_stay_apart_from_its_callers() {
    macro_rules! shifted {
        ($name:ident, $input:ident, $body:expr) => {
            #[truesign::robust_predicate]
            fn $name($input: f64) -> truesign::Sign {
                let t = 0.5;
                2.0 * $body + t - 2.0 * $input
            }
        };
    }
    shifted!(shifted, t, t - 0.25);
    assert!(shifted(BIG).is_zero());
}

#[test]
fn a_pattern_does_not_capture_an_earlier_input() {
    #[truesign::robust_predicate]
    fn grows(x: f64, other: Option<f64>) -> bool {
        let next = x + 1.0;
        match other {
            Some(x) => next > x,
            None => false,
        }
    }
    assert!(grows(BIG, Some(BIG)));
    assert!(!grows(0.0, Some(BIG)));
}

mod renamed {
    pub use truesign as exact;
}

#[test]
fn the_crate_can_have_another_path() {
    #[truesign::robust_predicate(crate = renamed::exact, fallible)]
    fn grows(x: f64) -> bool {
        x + 1.0 > x
    }
    assert_eq!((grows(BIG), try_grows(BIG)), (true, Ok(true)));
}

#[test]
fn an_expression_from_a_macro_keeps_its_grouping() {
    macro_rules! make {
        ($sum:expr, $negative:expr) => {
            #[truesign::robust_predicate(helpers)]
            mod made {
                pub const TWICE: i32 = $sum * 2;

                pub fn others() -> [i32; 3] {
                    [-$sum, 10 - $sum, i32::abs($negative) + $negative.abs()]
                }

                #[robust_predicate]
                pub fn facts(n: i32) -> [bool; 3] {
                    const LOCAL: i32 = $sum * 2;
                    [n == LOCAL, n == given!($sum * 2), n == $sum * 2]
                }
            }
        };
    }
    make!(1 + 2, -2_i32);
    assert_eq!((made::TWICE, made::others(), made::facts(6)), (6, [-3, 7, 4], [true; 3]));
}

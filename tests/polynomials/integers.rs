//! Inputs that are not exactly floats.

use testkit::{Dyadic, Rng, oracle};
use truesign::__private::Stage;
use truesign::{Scalar, Sign, robust_predicate};

#[robust_predicate]
fn crossed<T: Scalar>(x: [T; 4]) -> truesign::__private::Audit {
    x[0] * x[3] - x[1] * x[2]
}

#[robust_predicate]
fn cubic<T: Scalar>(x: [T; 4], t: f64) -> truesign::__private::Audit {
    (x[0] * x[3] - x[1] * x[2]) * (x[0] - 0.5) + t
}

/// Checks the two at `x`, and returns the stage that answered the first.
fn check<T: Scalar + Copy + Into<Dyadic> + std::fmt::Debug>(x: [T; 4], t: f64) -> Stage {
    let [a, b, c, d] = x.map(Into::into);
    let cross: Dyadic = &a * &d - b * c;
    let expected = &cross * (a - Dyadic::from(0.5)) + Dyadic::from(t);
    assert_eq!(i8::from(cubic(x, t).sign), expected.sign(), "{x:?} {t}");
    let audit = crossed(x);
    assert_eq!(i8::from(audit.sign), cross.sign(), "{x:?}");
    audit.stage
}

macro_rules! exact {
    ($($name:ident: $integer:ty, $stages:expr;)+) => {$(
        #[test]
        fn $name() {
            let (mut rng, mut reached) = (Rng::new(5), Vec::new());
            for _ in 0..3000 {
                let bits = (u128::from(rng.bits()) << 64 | u128::from(rng.bits())) as $integer;
                let base = match rng.below(8) {
                    0 => <$integer>::MAX,
                    1 => <$integer>::MIN,
                    _ => bits >> rng.below(<$integer>::BITS as usize),
                };
                let spread = rng.pick(&[3, 1 << 6, 1 << 40]);
                let x = [(); 4].map(|()| base.wrapping_add(rng.between(-spread, spread) as $integer));
                reached.push(check(x, rng.pick(&[0.0, 1.0, -1e-200, 1e40])));
            }
            for stage in $stages {
                assert!(reached.contains(&stage), "{stage:?}");
            }
        }
    )+};
}

const SMALL: [Stage; 2] = [Stage::Filter, Stage::Grid];
const LARGE: [Stage; 4] = [Stage::Filter, Stage::Ball, Stage::Fixed, Stage::Wrapping];

exact! {
    i8_is_exact: i8, SMALL;
    u8_is_exact: u8, SMALL;
    i16_is_exact: i16, SMALL;
    u16_is_exact: u16, SMALL;
    i32_is_exact: i32, SMALL;
    u32_is_exact: u32, SMALL;
    i64_is_exact: i64, LARGE;
    u64_is_exact: u64, LARGE;
    i128_is_exact: i128, LARGE;
    u128_is_exact: u128, LARGE;
}

#[test]
fn f32_and_pointer_sized_integers_are_exact() {
    assert_eq!(check([0.1f32, 0.7, 0.3, 0.2], 0.0), Stage::Filter);
    assert!(
        crossed([usize::MAX, usize::MAX - 1, usize::MAX - 1, usize::MAX - 2]).sign.is_negative()
    );
    assert!(
        crossed([isize::MIN, isize::MIN + 1, isize::MIN + 1, isize::MIN + 2]).sign.is_negative()
    );
}

#[test]
fn the_first_integer_that_is_no_float_is_not_rounded() {
    let edge = 1i64 << 53;
    assert!(crossed([edge + 1, edge, 1, 1]).sign.is_positive());
    assert!(crossed([-edge - 1, -edge, 1, 1]).sign.is_negative());
    assert!(crossed([edge as u64 + 1, edge as u64, 1, 1]).sign.is_positive());
}

#[robust_predicate]
fn lifted(p: [[i64; 3]; 5]) -> Sign {
    let lift = |u: [i64; 3]| [u[0], u[1], u[2], norm2(u)];
    det([lift(p[0] - p[4]), lift(p[1] - p[4]), lift(p[2] - p[4]), lift(p[3] - p[4])])
}

#[robust_predicate]
fn scaled(x: [i64; 4]) -> Sign {
    7 * (x[0] - x[1]) * (x[2] + x[3]) * x[0] * 1000 - 3 * (x[1] * x[1] * x[2] + x[3] * x[3] * x[0])
}

#[robust_predicate]
fn three_fold(x: [i64; 4]) -> Sign {
    (x[0] + x[1] + x[2]) * x[3]
}

#[test]
fn integers_at_the_edge_of_every_width_overflow_no_limb() {
    let mut rng = Rng::new(8);
    for bits in (48..64).cycle().take(4000) {
        let mut edge = || {
            let slack = rng.pick(&[0, 1, 1 << 40]);
            // −2^bits is the least integer of this width, and its complement the greatest.
            ((-1 << bits) + rng.between(0, slack)) ^ rng.between(-1, 0)
        };
        let (points, x) = ([(); 5].map(|()| [(); 3].map(|()| edge())), [(); 4].map(|()| edge()));
        let expected = oracle::lifted(&points.map(|point| point.map(Dyadic::from))).sign();
        assert_eq!(i8::from(lifted(points)), expected, "{points:?}");

        let ([a, b, c, d], k) = (x.map(Dyadic::from), <Dyadic as From<i64>>::from);
        assert_eq!(i8::from(three_fold(x)), ((&a + &b + &c) * &d).sign(), "{x:?}");
        let expected = k(7000) * (&a - &b) * (&c + &d) * &a - k(3) * (&b * &b * c + &d * &d * a);
        assert_eq!(i8::from(scaled(x)), expected.sign(), "{x:?}");
        check(x, 0.0);
    }
}

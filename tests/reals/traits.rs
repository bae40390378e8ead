//! Conversions, and `Real` in generic code.

use nalgebra::{Matrix2, Matrix3, Vector2};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, Inv, Num, Pow, Signed, Zero};
use truesign::{Angle, Real};

use crate::{real, root};

#[test]
fn nalgebra_matrices_multiply() {
    let (cos, sin) = (Angle::degrees(40).cos(), Angle::degrees(40).sin());
    let turn = Matrix2::new(cos.clone(), -&sin, sin, cos);
    assert_eq!((0..9).fold(Matrix2::identity(), |product, _| product * &turn), Matrix2::identity());
    let image = &turn * Vector2::new(root(2), root(7));
    assert_eq!(image.dot(&image), Real::from(9));
    let outer = Matrix3::from_fn(|row, column| root((row as i64 + 1) * (column as i64 + 1)));
    assert_eq!(&outer * &outer, outer * Real::from(6));
}

#[test]
fn conversions_are_exact() {
    assert_eq!(Real::from(i64::MIN), real("-2^63"));
    assert_eq!(Real::ratio(i64::MIN, -1), Real::from(1u64 << 63));
    assert_eq!(Real::from(u128::MAX), real("2^128 - 1"));
    assert_eq!(Real::from(BigInt::from(10).pow(40u8)), real("1e40"));
    assert_eq!(Real::from(BigRational::new_raw(6.into(), (-4).into())).to_string(), "-3/2");
    assert_eq!(Real::try_from(0.1), Ok(real("3602879701896397/2^55")));
    assert_eq!(Real::try_from(-5e-324), Ok(real("-2^-1074")));
    assert_eq!(Real::from_f64(-0.0), Some(Real::default()));
    for value in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert!(Real::try_from(value).is_err());
    }
}

#[test]
fn the_traits_of_num_traits_agree_with_the_operators() {
    let mut value = real("1 - sqrt(2)");
    assert_eq!(
        [value.signum(), (&value).inv(), (&value).pow(2)],
        ["-1", "-1 - sqrt(2)", "3 - sqrt(8)"].map(real)
    );
    assert!(value.abs_sub(&Real::from(0)).is_zero() && value.is_negative());
    value += root(2);
    value *= &root(6);
    value /= root(3);
    value -= &root(8);
    assert_eq!(Real::from_str_radix("-sqrt(2)", 10), Ok(value));
    assert!(Real::from_str_radix("10", 16).is_err());
}

#[test]
fn threads_share_values() {
    let (value, angle) = (real("sqrt(1 + pi) - cos(pi/7)"), Angle::degrees(1));
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert!(value > angle.cos() && value < root(2)));
        }
    });
}

#[test]
fn primitive_integers_stand_on_either_side_of_an_operator() {
    let x = root(2);
    assert_eq!((&x * 3 + 1u8 - 2i64) / 5usize, real("(3*sqrt(2) - 1)/5"));
    assert_eq!(1 - 2u128 * &x + 3i8 / x.clone(), real("1 - sqrt(2)/2"));
    assert_eq!([&x * 5 % 2, -7 % &x], ["5*sqrt(2) - 6", "4*sqrt(2) - 7"].map(real));
    assert_eq!((&x * 8).sqrt().powi(4), Real::from(128));
    assert_eq!(&x + u128::MAX + i128::MIN, real("sqrt(2) + 2^127 - 1"));
    assert_eq!(&x / i64::MIN, real("-sqrt(2)/2^63"));
    let mut y = x.clone();
    y += 1;
    y *= 6u16;
    y -= 6isize;
    y /= 2u32;
    y %= 5;
    assert_eq!(y, x * 3);
    assert!(crate::panic_message(|| y / 0).contains("division by zero"));
}

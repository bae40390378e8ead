//! Each result type at its edges. The processor rounds one operation correctly, so it is the oracle.

use num_bigint::BigInt;
use num_rational::BigRational;
use testkit::{Rng, power_of_two};
use truesign::{Real, Rounded, Scalar, Undefined, robust_construction};

#[robust_construction(fallible, batch)]
fn operations<T: Rounded>(a: T, b: T) -> [T; 5] {
    [a + b, a - b, a * b, a / b, a.abs().sqrt()]
}

#[robust_construction(fallible)]
fn fraction<S: Scalar, T: Rounded>(a: S, b: S, divisor: S) -> T {
    (a + b) / divisor
}

#[robust_construction(fallible)]
fn root(x: f64) -> f64 {
    x.sqrt()
}

/// Any finite float, often with few bits, and often near an end of the range.
fn any_float(rng: &mut Rng) -> f64 {
    let anywhere = rng.between(0, 2046) as u64;
    let exponent = rng.pick(&[0, 1, 2, 511, 970, 1022, 1023, 1024, 1535, 2045, 2046, anywhere]);
    let dropped = rng.below(53);
    let digits = if rng.one_in(8) { u64::MAX } else { rng.bits() } >> 12 >> dropped << dropped;
    f64::from_bits(rng.bits() & 1 << 63 | exponent << 52 | digits)
}

macro_rules! agrees_with_the_processor {
    ($name:ident, $float:ty, $narrow:expr) => {
        #[test]
        fn $name() {
            let mut rng = Rng::new(15);
            let mut draw = || -> $float { $narrow(any_float(&mut rng)) };
            let pairs = (0..1500).map(|_| (draw(), draw())).filter(|&(_, b)| b != 0.0);
            let (left, right): (Vec<_>, Vec<_>) = pairs.unzip();
            let mut batch = vec![[0.0; 5]; left.len()];
            operations_batch::<$float>(&left, &right, &mut batch);
            for ((&a, &b), in_batch) in left.iter().zip(&right).zip(batch) {
                // An exact zero is +0.0, where the processor would keep a sign.
                let [product, quotient] = if a == 0.0 { [0.0; 2] } else { [a * b, a / b] };
                let expected =
                    [a + b, a - b, product, quotient, a.abs().sqrt()].map(<$float>::to_bits);
                assert_eq!(operations(a, b).map(<$float>::to_bits), expected, "{a:e}, {b:e}");
                assert_eq!(in_batch.map(<$float>::to_bits), expected, "{a:e}, {b:e}");
            }
        }
    };
}

agrees_with_the_processor!(one_operation_rounds_as_an_f64_does, f64, |x| x);
agrees_with_the_processor!(one_operation_rounds_as_an_f32_does, f32, |x: f64| {
    let (sign, exponent) = (x.to_bits() >> 63, (x.to_bits() >> 52 & 0x7ff) * 254 / 2046);
    f32::from_bits((sign << 31 | exponent << 23 | x.to_bits() << 12 >> 41) as u32)
});

#[test]
fn overflow_begins_half_a_gap_above_the_largest_float() {
    let (half_gap, less) = (power_of_two(970), power_of_two(970).next_down());
    for sign in [1.0, -1.0] {
        assert_eq!(fraction::<_, f64>(f64::MAX, half_gap, sign), sign * f64::INFINITY);
        assert_eq!(fraction::<_, f64>(f64::MAX, less, sign), sign * f64::MAX);
    }
    let (largest, half_gap) = (f64::from(f32::MAX), power_of_two(103));
    assert_eq!(fraction::<_, f32>(largest, half_gap, 1.0), f32::INFINITY);
    assert_eq!(fraction::<_, f32>(largest, half_gap.next_down(), 1.0), f32::MAX);
}

#[test]
fn underflow_keeps_its_sign_and_an_exact_zero_is_positive() {
    let least = f64::from_bits(1);
    let bits = |a, b, divisor| fraction::<f64, f64>(a, b, divisor).to_bits();
    assert_eq!(bits(least, 0.0, 2.0), 0);
    assert_eq!(bits(least, 0.0, -2.0), (-0.0_f64).to_bits());
    assert_eq!(bits(least, 0.0, 2.0_f64.next_down()), 1);
    assert_eq!(bits(3.0 * least, 0.0, 2.0), 2);
    assert_eq!(bits(0.1, -0.1, -3.0), 0);
    assert_eq!(bits(-0.0, -0.0, 1.0), 0);
    assert_eq!(fraction::<_, f32>(1e-60, 0.0, -1.0).to_bits(), (-0.0_f32).to_bits());
    assert_eq!(fraction::<_, f32>(0.1, -0.1, -1.0).to_bits(), 0);
}

#[test]
fn narrow_types_are_not_rounded_by_way_of_f64() {
    // As an `f64` each sum is exactly a tie, which would then go to the even neighbour.
    let tie = 1.0 + power_of_two(-24);
    assert_eq!(fraction::<_, f32>(tie, 1e-30, 1.0), 1.0_f32.next_up());
    assert_eq!(fraction::<_, f32>(tie, 0.0, 1.0), 1.0);
    assert_eq!(fraction::<_, i32>(2.5, 1e-30, 1.0), 3);
    assert_eq!(fraction::<_, i32>(3.5, -1e-30, 1.0), 3);
}

macro_rules! halves_round_to_even {
    ($($integer:ty),+) => {$(
        for end in [BigInt::from(<$integer>::MIN), BigInt::ZERO, BigInt::from(<$integer>::MAX)] {
            for quarters in -9_i32..=9 {
                let (whole, rest) = (&end + quarters.div_euclid(4), quarters.rem_euclid(4));
                let goes_up = rest == 3 || (rest == 2 && whole.bit(0));
                let expected = <$integer>::try_from(whole + i32::from(goes_up));
                assert_eq!(
                    try_fraction::<BigInt, $integer>(&end * 4, quarters.into(), 4.into()),
                    expected.map_err(|_| Undefined::OutOfRange),
                    "{end} and {quarters} quarters"
                );
            }
        }
    )+};
}

#[test]
fn integers_round_to_even_up_to_the_ends_of_their_range() {
    halves_round_to_even!(i8, u8, i16, u16, i32, u32, i64, u64, isize, usize, i128, u128);
    assert_eq!(try_fraction::<_, u8>(1e300, 0.0, 1e-300), Err(Undefined::OutOfRange));
    assert_eq!(try_fraction::<_, u8>(255.0, 0.5, 1.0), Err(Undefined::OutOfRange));
    assert_eq!(try_fraction::<_, u8>(-0.25, -0.25, 1.0), Ok(0));
    assert_eq!(fraction::<_, i64>(i64::MAX, i64::MAX - 2, 2), i64::MAX - 1);
}

#[test]
fn every_scalar_is_an_input_and_a_real_is_exact() {
    let third = || BigRational::new(1.into(), 3.into());
    assert_eq!(fraction::<_, f64>(third(), third(), third() * BigInt::from(21)), 2.0 / 21.0);
    let (two, zero, one) = (Real::from(2), Real::from(0), Real::from(1));
    assert_eq!(fraction::<_, f64>(&two.sqrt(), &zero, &one), std::f64::consts::SQRT_2);
    assert_eq!(fraction::<_, f32>(&Real::pi(), &zero, &one), std::f32::consts::PI);
    assert_eq!(fraction::<_, Real>(0.5, 0.5, 3.0) * Real::from(3), one);
    assert_eq!(fraction::<_, Real>(&two.sqrt(), &zero, &two), one / two.sqrt());
}

#[test]
fn exact_angles_give_the_nearest_floats() {
    #[robust_construction]
    fn turned(x: f64) -> [f64; 3] {
        [x * cos_pi(1, 5), x * cos_pi(1, 4), x * (cos_pi(1, 5) - cos_pi(2, 5) - 0.5)]
    }
    let golden_ratio = 1.618_033_988_749_895;
    assert_eq!(turned(2.0), [golden_ratio, std::f64::consts::SQRT_2, 0.0]);
}

#[test]
fn an_undefined_number_names_its_cause() {
    assert_eq!(try_fraction::<_, f64>(1.0, 1.0, 0.0), Err(Undefined::DivisionByZero));
    assert_eq!(try_fraction::<_, i32>(0.0, 0.0, 0.0), Err(Undefined::DivisionByZero));
    assert_eq!(try_fraction::<_, Real>(1.0, 1.0, 0.0), Err(Undefined::DivisionByZero));
    assert_eq!(try_fraction::<_, f32>(f64::NAN, 1.0, 0.0), Err(Undefined::NotFinite));
    assert_eq!(try_fraction::<_, f64>(1.0, 1.0, f64::INFINITY), Err(Undefined::NotFinite));
    assert_eq!(try_operations(f64::INFINITY, 1.0), Err(Undefined::NotFinite));
    assert_eq!(try_root(-f64::from_bits(1)), Err(Undefined::NegativeRoot));
}

#[test]
#[should_panic = "construction `root` is undefined: square root of a negative number"]
fn a_float_result_panics_and_is_never_nan() {
    root(-1.0);
}

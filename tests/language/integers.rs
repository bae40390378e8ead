//! Integers that Rust's own operators would wrap or truncate.

use truesign::{Sign, robust_predicate};

use crate::BIG;

#[test]
fn a_widened_integer_does_not_overflow() {
    #[robust_predicate]
    fn volume(a: i32, b: u32, limit: i64) -> [bool; 3] {
        let side = i64::from(a);
        [side * side * i64::from(b) > limit, i32::pow(a, 3) > limit, side / 2 > (a - 1) / 2]
    }
    assert_eq!(volume(i32::MAX, u32::MAX, i64::MAX), [true; 3]);
}

#[test]
fn masked_bits_are_exact_numbers() {
    struct Cell {
        bits: u8,
        is_open: bool,
    }
    #[robust_predicate]
    fn is_heavy(cell: &Cell, weight: u8) -> bool {
        !cell.is_open & ((cell.bits & 0xf0) * weight * !weight > 255)
    }
    assert!(is_heavy(&Cell { bits: 0x1f, is_open: false }, 16));
    assert!(!is_heavy(&Cell { bits: 0x0f, is_open: false }, 16));
    assert!(!is_heavy(&Cell { bits: 0x1f, is_open: true }, 16));
}

#[test]
fn a_sign_or_a_truth_cast_to_an_integer_is_exact() {
    #[robust_predicate]
    fn tally(x: f64, n: u8) -> (u8, [bool; 3]) {
        let count = (x + 1.0 > x) as u8 + (x - 0.25 < x) as u8;
        let flip = Sign::of(x - 0.25 - x) as i8 as f64;
        (count % 3, [count * n > 255, (count + 1) / 2 > 1, flip * (x + 1.0) < -x])
    }
    assert_eq!(tally(BIG, 128), (2, [true; 3]));
}

#[test]
fn a_loop_counter_is_an_f32() {
    #[robust_predicate]
    fn moment(masses: [f32; 3]) -> Sign {
        let mut sum = 0.0_f32;
        for i in 0..3 {
            sum += (i + 1) as f32 * masses[i];
        }
        sum
    }
    assert_eq!(moment([3e30, 1.0, 0.0]), Sign::Positive);
    assert_eq!(moment([3.0, 1e-30, -1.0]), Sign::Positive);
}

#[test]
fn sizes_and_discriminants_can_be_cast() {
    #[derive(Clone, Copy)]
    enum Weight {
        Double = 2,
    }
    #[robust_predicate]
    fn is_over(xs: &[u8], count: u32, size: usize, weight: Weight) -> bool {
        xs.len() < count as usize && size as u64 * weight as u64 > u64::MAX
    }
    assert!(is_over(&[], 1, usize::MAX, Weight::Double) == (usize::BITS == 64));
}

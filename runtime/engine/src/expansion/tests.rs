//! The transformations, the kernel and [`Expansion`] against big integers.

use std::panic::catch_unwind;
use std::vec;
use std::vec::Vec;

use testkit::{Dyadic, Hostile, Rng, hostile, power_of_two};

use super::fixed_point::lowest_bit;
use super::{Expansion, split, two_diff, two_product, two_sum};
use crate::cpu::{InstructionSet, Task};
use crate::number::error_free::{self, ErrorFree, Split};
use crate::number::kernel;

fn value(components: &[f64]) -> Dyadic {
    components.iter().map(|&part| Dyadic::from(part)).sum()
}

fn significant_bits(x: f64) -> i64 {
    Dyadic::from(x).bits().map_or(0, |bits| bits.end - bits.start)
}

/// Whether an expansion can hold `exact`.
fn in_range(exact: &Dyadic) -> bool {
    exact.bits().is_none_or(|bits| bits.start >= -1074 && bits.end <= 1024)
}

#[track_caller]
fn assert_expansion_of(components: &[f64], exact: &Dyadic) {
    assert_eq!(value(components), *exact, "{components:?}");
    assert!(!components.contains(&0.0), "{components:?}");
    for pair in components.windows(2) {
        let apart = pair[0].abs() < power_of_two(lowest_bit(pair[1]));
        assert!(apart, "{components:?} overlap");
    }
    assert_eq!(i8::from(kernel::sign(components)), exact.sign());
}

#[track_caller]
fn assert_within_an_ulp(estimate: f64, exact: &Dyadic) {
    let top = Dyadic::from(estimate).bits().map_or(-1074, |bits| bits.end);
    let ulp = Dyadic::from(power_of_two((top as i32 - 53).max(-1074)));
    assert!((exact - Dyadic::from(estimate)).abs() < ulp, "{estimate:e}");
}

/// Components from bit `low` up to bit `high`, made to provoke ties and long carries: runs of ones
/// and lone bits of either sign, mostly with no gap between them.
fn crowded(rng: &mut Rng, mut low: i32, high: i32) -> Vec<f64> {
    let mut components = Vec::new();
    while low < high && !rng.one_in(12) {
        let any_width = rng.between(1, 53) as i32;
        let width = rng.pick(&[1, 1, 2, 52, 53, 53, any_width]).min(high - low);
        let (ones, any) = ((1u64 << width) - 1, rng.bits() >> (64 - width));
        let significand = rng.pick(&[ones, ones, any, 1]) | 1 << (width - 1);
        components.push(rng.pick(&[-1.0, 1.0]) * significand as f64 * power_of_two(low));
        low += width + rng.pick(&[0, 0, 0, 0, 1, 2, 52, 53]);
    }
    components
}

#[test]
fn sums_of_two_floats_are_exact_unless_they_overflow() {
    let mut rng = Rng::new(1);
    for _ in 0..20_000 {
        let [a, b] = hostile(&mut rng);
        let (x, y) = (Dyadic::from(a), Dyadic::from(b));
        for ((rounded, error), float, exact) in
            [(two_sum(a, b), a + b, &x + &y), (two_diff(a, b), a - b, &x - &y)]
        {
            assert_eq!(rounded, float);
            if rounded.is_finite() {
                assert_eq!(value(&[error, rounded]), exact, "{a:e}, {b:e}");
            } else {
                assert!(!error.is_finite());
            }
        }
    }
}

#[test]
fn a_tie_beside_the_largest_float_does_not_overflow() {
    let (a, b) = (-1.5 * power_of_two(971), f64::MAX);
    assert!(error_free::two_sum(b, a).1.is_nan() || error_free::two_sum(a, b).1.is_nan());
    let expected = (f64::MAX.next_down(), -power_of_two(970));
    assert_eq!([two_sum(a, b), two_sum(b, a)], [expected; 2]);
}

#[test]
fn products_of_two_floats_are_exact_wherever_two_floats_can_hold_them() {
    let mut rng = Rng::new(2);
    for _ in 0..30_000 {
        let [a, b] = hostile(&mut rng);
        let (rounded, error) = two_product(a, b);
        let exact = Dyadic::from(a) * Dyadic::from(b);
        assert_eq!(rounded, a * b);
        if !rounded.is_finite() {
            assert!(!error.is_finite());
        } else if in_range(&exact) {
            assert_eq!(value(&[error, rounded]), exact, "{a:e}, {b:e}");
        } else {
            let lost = (exact - value(&[error, rounded])).abs();
            assert!(&lost + &lost <= Dyadic::from(power_of_two(-1074)));
        }
    }
}

#[test]
fn halves_are_short_and_sum_to_the_whole() {
    let mut rng = Rng::new(3);
    for _ in 0..20_000 {
        let [a] = hostile(&mut rng);
        let (high, low) = split(a);
        let at_the_top = f64::MAX - a.abs() < power_of_two(997);
        assert_eq!(value(&[low, high]), Dyadic::from(a));
        assert!(low.abs() <= high.abs(), "{a:e}");
        assert!(significant_bits(high) <= 26, "{a:e}");
        assert!(significant_bits(low) <= 26 + i64::from(at_the_top), "{a:e}");
    }
}

struct Product(f64, f64);

impl Task for Product {
    type Output = (f64, f64);

    fn run<E: ErrorFree<Float = f64>>(self) -> (f64, f64) {
        E::two_product(self.0, self.1)
    }
}

#[test]
fn the_kernels_transformations_are_exact_inside_its_range() {
    let mut rng = Rng::new(4);
    for _ in 0..20_000 {
        let [a, b] = hostile(&mut rng);
        if [a, b, a * b].iter().any(|x| x.abs() >= power_of_two(996)) {
            continue;
        }
        assert_eq!(error_free::two_sum(a, b), two_sum(a, b));
        assert_eq!(error_free::two_diff(a, b), two_diff(a, b));
        if in_range(&(Dyadic::from(a) * Dyadic::from(b))) {
            for instructions in InstructionSet::all() {
                assert_eq!(instructions.run_scalar(Product(a, b)), two_product(a, b));
            }
        }
    }
}

#[test]
fn the_kernel_keeps_its_invariant_on_crowded_components() {
    let mut rng = Rng::new(5);
    for _ in 0..10_000 {
        let low = rng.pick(&[-1074, -200, 300]);
        let offset = rng.pick(&[0, 0, 1, 2, 52, 53, 54]);
        let e = crowded(&mut rng, low, low + 400);
        let f = crowded(&mut rng, low + offset, low + 400);
        let (x, y) = (value(&e), value(&f));

        let mut out = vec![f64::NAN; e.len() + f.len()];
        let len = kernel::sum(&e, &f, &mut out);
        assert_expansion_of(&out[..len], &(&x + &y));
        let len = kernel::difference(&e, &f, &mut out);
        assert_expansion_of(&out[..len], &(&x - &y));

        let b = crowded(&mut rng, 0, 53).pop().unwrap_or(0.0);
        let mut out = vec![f64::NAN; 2 * e.len()];
        let len = kernel::scale::<Split>(&e, b, &mut out);
        assert_expansion_of(&out[..len], &(&x * Dyadic::from(b)));

        let mut packed = e;
        let len = kernel::compress(&mut packed);
        assert_expansion_of(&packed[..len], &x);
        assert_within_an_ulp(packed[..len].last().copied().unwrap_or(0.0), &x);
    }
}

/// Pairs of operands from all over the range, many of them at one of its ends.
fn operands(seed: u64, count: usize) -> impl Iterator<Item = [Expansion; 2]> {
    let mut rng = Rng::new(seed);
    let mut operand = move || {
        let low = rng.pick(&[-1074, -600, -540, -60, -2, 400, 460, 860, 918, 971]);
        let terms = match rng.below(4) {
            0 => hostile::<1>(&mut rng).to_vec(),
            1 => Hostile::Extreme.draw::<1>(&mut rng).to_vec(),
            _ => crowded(&mut rng, low, (low + 170).min(1024)),
        };
        terms.iter().fold(Expansion::default(), |sum, &x| sum + x)
    };
    (0..count).map(move |_| [operand(), operand()])
}

#[test]
fn arithmetic_is_exact_and_panics_only_when_the_result_is_out_of_range() {
    type Operation = fn(&Expansion, &Expansion) -> Expansion;
    let (mut held, mut refused) = (0, 0);
    for [e, f] in operands(6, 3_000) {
        let (x, y) = (value(e.components()), value(f.components()));
        let operations: [(Operation, _); 3] =
            [(|e, f| e + f, &x + &y), (|e, f| e - f, &x - &y), (|e, f| e * f, &x * &y)];
        for (operation, exact) in operations {
            if in_range(&exact) {
                let result = operation(&e, &f);
                assert_expansion_of(result.components(), &exact);
                assert_expansion_of(result.compress().components(), &exact);
                assert_within_an_ulp(result.estimate(), &exact);
                held += 1;
            } else {
                let panic = catch_unwind(|| operation(&e, &f)).unwrap_err();
                assert!(panic.downcast_ref::<&str>().unwrap().starts_with("expansion "));
                refused += 1;
            }
        }
    }
    assert!(held > 5_000 && refused > 500, "{held}, {refused}");
}

#[test]
fn order_is_that_of_the_values() {
    for [e, f] in operands(7, 3_000) {
        assert_eq!(e.cmp(&f), value(e.components()).cmp(&value(f.components())));
        assert_eq!(e, e.compress());
    }
    assert!(Expansion::from(f64::MAX) > Expansion::from(f64::MIN));
}

#[test]
fn values_beyond_the_largest_float_are_held_up_to_the_next_power_of_two() {
    let (unit, least) = (power_of_two(971), power_of_two(-1074));
    let brim = Expansion::from(f64::MAX) - least + unit;
    assert_eq!(brim.estimate(), f64::MAX);
    assert_eq!(&brim - f64::MAX - unit, Expansion::from(-least));
    assert!(catch_unwind(|| &brim + least).is_err());
}

#[test]
fn every_form_of_an_operator_keeps_its_operands_in_order() {
    let mut x = 10.0 - Expansion::from(3.0);
    x -= 2.0;
    x *= &Expansion::from(4.0);
    x += -Expansion::from(0.5);
    assert_eq!((1.0 - &x).components(), [-18.5]);
    assert_eq!(Expansion::from(-0.0).components(), []);
}

#[test]
#[should_panic(expected = "expansion overflow")]
fn overflow_is_named() {
    let _ = Expansion::from(1e200) * 1e200;
}

#[test]
#[should_panic(expected = "expansion underflow")]
fn underflow_is_named() {
    let _ = Expansion::from(1e-200) * 1e-200;
}

#[test]
#[should_panic(expected = "an expansion cannot hold NaN")]
fn nan_is_refused() {
    let _ = Expansion::from(1.0) + f64::NAN;
}

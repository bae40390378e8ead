//! Seeded programs, run both lazily and with every operation evaluated at once.

use std::collections::BTreeSet;
use std::string::ToString;
use std::sync::Barrier;
use std::vec::Vec;
use std::{thread, vec};

use testkit::Rng;
use truesign_base::number::ball::Ball;

use super::dyadic::ShortDyadic;
use super::quadratic::Quadratic;
use super::summary::Operation;
use super::value::{Lazy, Node};
use crate::exact::number::Exact;
use crate::integer::ratio::Ratio;
use crate::shared::Shared;

/// One number, computed both ways.
type Pair = (Lazy, Exact);

/// Which irrational numbers a program may start from.
#[derive(Clone, Copy)]
struct Language {
    quadratics: bool,
    cosines: bool,
    pi: bool,
}

fn exact_float(value: f64) -> Exact {
    Exact::Rational(ShortDyadic::from_float(value).to_ratio())
}

fn leaf(rng: &mut Rng, language: Language) -> Pair {
    let ratio = |p: i64, q: i64| Exact::Rational(Ratio::of(p, q));
    let exact = match rng.below(12) {
        0 | 1 if language.cosines => {
            let angle =
                Ratio::of(rng.between(-40, 40), rng.pick(&[1, 2, 3, 4, 5, 6, 7, 9, 12, 15]));
            return (Lazy::try_cos_pi(&angle).unwrap(), Exact::cosine(&angle).unwrap());
        }
        2 if language.pi => Exact::pi(),
        8..=10 if language.quadratics => {
            let [a, b] = [(); 2].map(|()| (rng.bits() as i64 >> rng.pick(&[1, 31, 33, 60])) | 1);
            let (radicand, exponent) =
                (rng.pick(&[2, 2, 2, 8, 46]), rng.pick(&[0, -1, -62, 3, 500]));
            let root = ratio(radicand.into(), 1).root_of_positive().unwrap();
            let sum = root.try_mul(&ratio(b, 1)).unwrap().try_add(&ratio(a, 1)).unwrap();
            let exact = sum.try_mul(&Exact::Rational(Ratio::power(2, exponent))).unwrap();
            return (Quadratic { rational: a, multiple: b, radicand, exponent }.into(), exact);
        }
        3 | 4 => ratio(rng.between(-4, 9), 1),
        5 => ratio(rng.between(-99, 99), rng.between(1, 50)),
        6 => ratio((rng.bits() as i64) >> rng.pick(&[0, 1, 31, 32, 33]), rng.between(1, 1 << 32)),
        kind => {
            let exponents = [0, 1, -10, 20, 60, -70, 500, -500, -790, -900, 1000, -1050];
            let scale = 2f64.powi(rng.pick(&exponents[..if kind == 7 { 12 } else { 3 }]) / 2);
            let float = (rng.bits() as i64 >> 10) as f64 / (1u64 << 53) as f64 * scale * scale;
            return (ShortDyadic::from_float(float).into(), exact_float(float));
        }
    };
    (exact.clone().into(), exact)
}

/// One operation on both sides, which must agree on whether it is defined.
fn step(kind: usize, (a, x): &Pair, (b, y): &Pair) -> Option<Pair> {
    let (lazy, exact) = match kind {
        0 => (Operation::Add.apply(a, b).map(Some), x.try_add(y).map(Some)),
        1 => (Operation::Sub.apply(a, b).map(Some), x.try_sub(y).map(Some)),
        2 => (Operation::Mul.apply(a, b).map(Some), x.try_mul(y).map(Some)),
        3 => (a.try_div(b), x.try_div(y)),
        4 => (Operation::Neg.apply(a, &Lazy::ZERO).map(Some), Ok(Some(x.negated()))),
        5 => (a.try_powi(-2), x.try_powi(-2)),
        _ => (a.try_sqrt(), x.try_sqrt()),
    };
    let (lazy, exact) = (lazy.unwrap(), exact.unwrap());
    assert_eq!(lazy.is_some(), exact.is_some(), "operation {kind} on {x} and {y}");
    lazy.zip(exact)
}

/// Numbers that are built on each other. Some are equal to an earlier one, or very close to it.
fn program(rng: &mut Rng) -> Vec<Pair> {
    let [roots, quadratics, cosines, pi] = [2, 4, 3, 5].map(|odds| rng.below(odds) == 0);
    let language = Language { quadratics, cosines, pi };
    let mut pool = Vec::from_iter((0..4).map(|_| leaf(rng, language)));
    for _ in 0..14 {
        let [a, b] = [(); 2].map(|()| &pool[rng.below(pool.len())]);
        if a.1.bytes() + b.1.bytes() > 700 {
            continue;
        }
        let next = match rng.below(12) {
            0 => step(0, a, b).and_then(|sum| step(1, &sum, b)),
            1 => step(2, a, b).and_then(|product| step(3, &product, b)),
            2 => {
                let tiny = 2f64.powi(-rng.pick(&[45, 52, 60, 95, 104, 110, 200]));
                let tiny = (ShortDyadic::from_float(tiny).into(), exact_float(tiny));
                step(2, a, &tiny).and_then(|nudge| step(0, a, &nudge))
            }
            3 => step(1, a, &pool[pool.len() - 1]),
            _ => step(rng.below(if roots { 9 } else { 6 }), a, b),
        };
        pool.extend(next);
    }
    pool
}

/// Checks that `exact` lies within `ball` of `offset`, unless the ball claims nothing.
fn assert_encloses(offset: f64, ball: Ball<f64>, exact: &Exact) {
    if (offset + ball.mid + ball.radius).is_finite() {
        let centre = exact_float(offset).try_add(&exact_float(ball.mid)).unwrap();
        let [low, high] =
            [-ball.radius, ball.radius].map(|radius| centre.try_add(&exact_float(radius)).unwrap());
        let inside = low.try_cmp(exact).unwrap().is_le() && high.try_cmp(exact).unwrap().is_ge();
        assert!(inside, "{offset:e} + {ball:?} misses {exact}");
    }
}

fn assert_estimates_hold((lazy, exact): &Pair) {
    assert_encloses(0.0, lazy.ball(), exact);
    if let Some(ball) = lazy.two_term_ball() {
        assert_encloses(ball.high, ball.low, exact);
    }
    if !matches!(lazy, Lazy::Computed(_)) {
        let size = lazy.summary().size;
        let (terms, bits) = size.terms_and_bits();
        let fraction = exact.fraction();
        for poly in [&fraction.dividend].into_iter().chain(&fraction.divisor) {
            // Rewriting cosines can double the terms and add a few bits, which the margins allow for.
            let longest = poly.coefficient_bits().max(poly.denominator.bits());
            assert!(longest <= bits + 8, "{size:?} is too short for {exact}");
            assert!(poly.terms.len() as u64 <= 2 * terms, "{size:?} is too small for {exact}");
        }
    }
}

fn assert_same_answers((lazy, exact): &Pair, (other, other_exact): &Pair) {
    assert_eq!(lazy.try_cmp(other), exact.try_cmp(other_exact), "{exact} and {other_exact}");
    assert_eq!(lazy.try_sign(), exact.try_sign(), "{exact}");
    let nearest = |digits, least| exact.nearest_float(digits, least).unwrap();
    let double = nearest(f64::MANTISSA_DIGITS, f64::MIN_EXP);
    let single = nearest(f32::MANTISSA_DIGITS, f32::MIN_EXP) as f32;
    assert_eq!(exact.negated().nearest_float(f64::MANTISSA_DIGITS, f64::MIN_EXP), Ok(-double));
    assert_eq!(lazy.try_to_f32().unwrap().to_bits(), single.to_bits(), "{exact}");
    assert_eq!(lazy.try_to_f64().unwrap().to_bits(), double.to_bits(), "{exact}");
    let (ours, theirs) = (lazy.try_floor_of(2).unwrap(), exact.floor_of(&Ratio::of(2, 1)).unwrap());
    assert_eq!((ours.integer, ours.exact), (theirs.integer, theirs.exact), "{exact}");
}

fn assert_same_text((lazy, exact): &Pair) {
    assert_eq!(lazy.exact().unwrap().to_string(), exact.to_string());
}

fn compare_programs(seeds: core::ops::Range<u64>) {
    let (mut unevaluated, mut all) = (0, 0);
    for seed in seeds {
        let mut rng = Rng::new(seed);
        let pool = program(&mut rng);
        unevaluated += pool.iter().filter(|pair| pair.0.unevaluated().is_some()).count();
        all += pool.len();
        pool.iter().for_each(assert_estimates_hold);
        for pair in pool.iter().rev() {
            assert_same_answers(pair, &pool[rng.below(pool.len())]);
        }
        pool.iter().for_each(assert_same_text);
        pool.iter().for_each(assert_estimates_hold);
    }
    assert!(5 * unevaluated > all, "only {unevaluated} of {all} numbers were put off");
}

#[test]
fn lazy_numbers_answer_as_exact_ones_do() {
    compare_programs(0..120);
}

#[test]
#[ignore = "a long run"]
fn lazy_numbers_answer_as_exact_ones_do_in_many_more_programs() {
    compare_programs(120..20_000);
}

#[test]
fn threads_that_evaluate_one_record_get_the_exact_answers() {
    let pools = Vec::from_iter((1000..1020).map(|seed| program(&mut Rng::new(seed))));
    let turned = Vec::from_iter((0..20).map(|_| rotations(60)));
    let barrier = Barrier::new(3);
    thread::scope(|scope| {
        for seed in 0..3 {
            let (pools, turned, barrier) = (&pools, &turned, &barrier);
            scope.spawn(move || {
                let mut rng = Rng::new(seed);
                barrier.wait();
                for (pool, turned) in pools.iter().zip(turned) {
                    assert_same_text(&turned[rng.below(2)]);
                    for _ in 0..8 {
                        let [a, b] = [(); 2].map(|()| &pool[rng.below(pool.len())]);
                        assert_same_answers(a, b);
                        step(0, a, b).iter().for_each(assert_same_text);
                    }
                }
            });
        }
    });
}

/// The point (1/3, 2/7), turned `count` times by 30° and moved after each.
fn rotations(count: usize) -> [Pair; 2] {
    let both = |exact: Exact| (Lazy::from(exact.clone()), exact);
    let [cos, sin] = [6, 3].map(|q| both(Exact::cosine(&Ratio::of(1, q)).unwrap()));
    let [x, y, one] = [(1, 3), (2, 7), (1, 1)].map(|(p, q)| both(Exact::Rational(Ratio::of(p, q))));
    let op = |kind, a: &Pair, b: &Pair| step(kind, a, b).unwrap();
    (0..count).fold([x, y], |[x, y], _| {
        let turned = op(1, &op(2, &cos, &x), &op(2, &sin, &y));
        [op(0, &turned, &one), op(0, &op(2, &sin, &x), &op(2, &cos, &y))]
    })
}

/// How many different operations the record of `number` holds.
fn record_length(number: &Lazy) -> usize {
    let (mut seen, mut waiting) = (BTreeSet::new(), vec![number.clone()]);
    while let Some(next) = waiting.pop() {
        if let Lazy::Deferred(node) = next {
            if seen.insert(Shared::as_ptr(&node)) {
                waiting.extend(node.operands.read(Clone::clone).into_iter().flatten());
            }
        }
    }
    seen.len()
}

#[test]
fn rotations_are_put_off_and_a_tie_drops_their_record() {
    let [(x, _), _] = rotations(48);
    assert!(x.try_cmp(&Lazy::ONE).unwrap().is_lt());
    assert!(record_length(&x) > 300);
    assert!(x.try_cmp(&Lazy::fraction(1, 3)).unwrap().is_eq());
    assert_eq!(record_length(&x), 1);
}

#[test]
fn a_record_of_any_shape_stays_short() {
    fn balanced(depth: u32, leaf: &Lazy) -> Lazy {
        match depth.checked_sub(1) {
            Some(depth) => {
                Operation::Add.apply(&balanced(depth, leaf), &balanced(depth, leaf)).unwrap()
            }
            None => leaf.clone(),
        }
    }
    let tree = balanced(16, &Exact::pi().into());
    assert!(record_length(&tree) < 50_000);
    assert_eq!(tree.exact().unwrap().to_string(), "65536*pi");
}

#[test]
fn a_record_holds_few_large_values() {
    let roots = (1..700).map(|k| Exact::Rational(Ratio::of(k, 1)).root_of_positive().unwrap());
    let large = roots.fold(Exact::ZERO, |sum, root| sum.try_add(&root).unwrap());
    assert!(large.bytes() > 25_000);
    let mut total = Lazy::ZERO;
    for k in 0..130 {
        let fresh = large.try_add(&Exact::Rational(Ratio::of(k, 1))).unwrap();
        total = Operation::Add.apply(&total, &Lazy::from(fresh)).unwrap();
    }
    assert!(record_length(&total) < 129);
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_number_takes_three_words_and_a_node_fifteen() {
    assert_eq!((size_of::<Lazy>(), size_of::<Node>() + 2 * size_of::<usize>()), (24, 120));
}

//! Apart from exact arithmetic, a predicate means what it means in Rust, whatever its types turn out
//! to be. `tests/ui/fail/meaning.rs` has the functions that are refused instead.

use std::cell::{Cell, RefCell};
use std::panic::catch_unwind;

use truesign::num_bigint::BigInt;
use truesign::num_rational::BigRational;
use truesign::{Scalar, Sign, robust_predicate};

use crate::BIG;

#[test]
fn an_array_in_a_variable_is_swapped_and_reversed() {
    #[robust_predicate]
    fn sorted(a: f64, b: f64) -> bool {
        let mut v = [a, b];
        if v[0] > v[1] {
            v.swap(0, 1);
        }
        v[0] <= v[1]
    }
    #[robust_predicate]
    fn reversed(a: f64, b: f64) -> [Sign; 2] {
        let (mut v, mut other) = ([a + b, a], a - b);
        v.reverse();
        std::mem::swap(&mut v[0], &mut other);
        [Sign::of(v[0] - a), Sign::of(v[1] - other)]
    }
    assert!(sorted(2.0, 1.0) && sorted(1.0, 2.0));
    assert_eq!(reversed(BIG, 0.25), [Sign::Negative, Sign::Positive]);
}

#[test]
fn a_mutable_parameter_is_a_variable() {
    #[robust_predicate(fallible, batch)]
    fn gap(mut low: f64, mut high: f64, (mut step, mut is_flipped): (f64, bool)) -> Sign {
        if low > high {
            std::mem::swap(&mut low, &mut high);
            is_flipped = !is_flipped;
        }
        step /= 2.0;
        low += step;
        if is_flipped { low - high } else { high - low }
    }
    assert_eq!(gap(BIG, BIG, (1.0, false)), Sign::Negative);
    assert_eq!(try_gap(BIG + 2.0, BIG, (5.0, false)), Ok(Sign::Positive));
    let mut out = [Sign::Zero; 2];
    gap_batch(&[BIG, BIG + 2.0], BIG, (1.0, true), &mut out);
    assert_eq!(out, [Sign::Positive; 2]);
}

#[derive(Debug, PartialEq)]
enum Hit {
    In { n: u8 },
    Out { n: u8 },
}

#[test]
fn variants_with_the_same_fields_stay_apart() {
    #[robust_predicate]
    fn hit(a: f64, b: f64) -> Option<Hit> {
        let n = if b > 0.0 { 1 } else { 2 };
        Some(if a > 0.0 { Hit::In { n } } else { Hit::Out { n } })
    }
    #[robust_predicate]
    fn same() -> bool {
        Hit::In { n: 1 } == Hit::Out { n: 1 }
    }
    #[robust_predicate]
    fn is_first(hit: Hit) -> bool {
        hit == Hit::In { n: 1 }
    }
    assert_eq!([hit(-1.0, 1.0), hit(1.0, -1.0)], [Some(Hit::Out { n: 1 }), Some(Hit::In { n: 2 })]);
    assert!(!same() && is_first(Hit::In { n: 1 }) && !is_first(Hit::Out { n: 1 }));
}

#[test]
fn a_slice_is_equal_only_to_an_array_of_its_length() {
    type Row = Vec<f64>;
    #[robust_predicate]
    fn is_origin(p: &[f64], row: Row) -> [bool; 2] {
        [p == [0.0, 0.0], [1.0 - 1.0, 0.0] != row]
    }
    for (p, is_equal) in [(&[0.0, 0.0, 1.0][..], false), (&[0.0; 2], true), (&[0.0], false)] {
        assert_eq!(is_origin(p, p.to_vec()), [is_equal, !is_equal]);
    }
}

#[test]
fn a_foreign_vector_of_the_right_length_serves_as_an_array() {
    #[robust_predicate]
    fn is_long(p: glam::DVec2, q: &nalgebra::Vector2<f64>) -> bool {
        let size = |v: [f64; 2]| norm2(v);
        size(p) > size(q - [0.0, 1.0])
    }
    #[robust_predicate]
    fn is_far(p: Option<glam::DVec2>) -> bool {
        norm2(if let Some(p) = p { p } else { [0.0, 0.0] }) > BIG * BIG
    }
    assert!(is_far(Some(glam::dvec2(BIG, 0.5))) && !is_far(None));
    assert!(is_long(glam::dvec2(BIG, 0.5), &nalgebra::Vector2::new(BIG, 1.0)));
}

#[test]
fn integers_from_outside_do_not_overflow() {
    #[robust_predicate]
    fn far(p: i32, q: i32, r: u32) -> [bool; 4] {
        let chosen = if r > 0 { p.abs_diff(q) * p.abs_diff(q) } else { r };
        [
            p.abs_diff(q) * p.abs_diff(q) > r,
            p.abs_diff(q).pow(9) / p.abs_diff(q).pow(8) == 65536,
            chosen as u64 - 1 == 0xffff_ffff,
            (p.abs_diff(q) * p.abs_diff(q)) as f64 - 0.5 > r,
        ]
    }
    #[robust_predicate]
    fn is_short(xs: &[f64], n: i32) -> [bool; 3] {
        [Sign::of(xs.len() - 1).is_negative(), (xs.len() - 1).max(0) == 0, -n.saturating_sub(1) > 0]
    }
    assert_eq!(far(0, 65536, 5), [true; 4]);
    assert_eq!(is_short(&[], i32::MIN), [true; 3]);
}

#[test]
fn integers_from_outside_divide_as_in_rust() {
    fn limit() -> usize {
        7
    }
    #[robust_predicate]
    fn halves(xs: &[f64], n: usize) -> (usize, [bool; 3]) {
        (xs.len() - 1, [xs.len() / 2 == 1, (xs.len() + 2) % 2 == 1, limit() / n == 3])
    }
    #[robust_predicate]
    fn beyond(size: (usize,)) -> (usize, bool) {
        (size.0 + limit(), (size.0 * limit()) % 2 == 1)
    }
    assert_eq!(beyond((3,)), (10, true));
    assert_eq!(halves(&[0.0; 3], 2), (2, [true; 3]));
    assert!(catch_unwind(|| halves(&[], 2)).is_err(), "-1 is no `usize`");
}

#[test]
fn big_integers_and_signs_from_outside_keep_their_operators() {
    #[robust_predicate]
    fn facts(n: i32, x: f64) -> (bool, Sign) {
        let mut sign = Sign::of(x + 1.0 - x);
        sign *= Sign::from(n.cmp(&0));
        (BigInt::from(n) * BigInt::from(n) + 1 > BigInt::from(i32::MAX), -sign)
    }
    assert_eq!(facts(i32::MIN, BIG), (true, Sign::Positive));
}

#[test]
fn a_difference_of_cast_truths_may_be_negative() {
    #[robust_predicate]
    fn less(a: f64, b: f64) -> bool {
        ((a > b) as u8 - (a < b) as u8) < 0
    }
    assert_eq!([less(1.0, 2.0), less(2.0, 2.0), less(2.0, 1.0)], [true, false, false]);
}

#[test]
#[allow(non_snake_case)]
fn a_capitalised_variable_in_a_pattern_binds() {
    #[robust_predicate]
    fn capital(a: f64, o: Option<f64>) -> bool {
        let A = a * 2.0;
        match o {
            Some(A) => A > 0.0,
            None => A > 0.0,
        }
    }
    assert!(capital(-1.0, Some(1.0)) && !capital(-1.0, None));
}

#[derive(Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

impl Point {
    fn flip(&mut self) {
        (self.x, self.y) = (self.y, self.x);
    }
}

#[test]
fn a_call_may_change_what_is_not_read_late() {
    struct Holder<'a> {
        p: &'a mut Point,
    }
    #[robust_predicate]
    fn ends_low(w: Holder<'_>) -> bool {
        if w.p.x + 1.0 > w.p.y + 1.0 {
            w.p.flip();
        }
        w.p.x + 1.0 < w.p.y + 1.0
    }
    assert!(ends_low(Holder { p: &mut Point { x: 2.0, y: 1.0 } }));
}

#[test]
fn accessors_clones_and_constants_are_evaluated_once_and_in_place() {
    #[derive(Clone)]
    struct Gauge(Cell<f64>);
    impl Gauge {
        fn x(&self) -> f64 {
            self.0.get()
        }
        fn raise(&self) {
            self.0.set(self.x() + 1.0);
        }
    }
    #[allow(clippy::declare_interior_mutable_const)]
    const FRESH: Gauge = Gauge(Cell::new(0.0));
    #[robust_predicate]
    fn rises(gauge: &Gauge) -> [bool; 3] {
        let (old, copy, fresh) = (gauge.x() * 2.0, gauge.clone(), FRESH);
        gauge.raise();
        fresh.raise();
        [gauge.x() * 2.0 > old, gauge.x() > copy.x(), fresh.x() > 0.0]
    }
    assert_eq!(rises(&Gauge(Cell::new(1.0))), [true; 3]);
}

#[test]
fn an_index_panics_where_it_stands() {
    #[robust_predicate]
    fn third(xs: &[f64], is_wanted: bool) -> bool {
        let x = xs[2];
        is_wanted && x > 0.0
    }
    assert!(catch_unwind(|| third(&[1.0], false)).is_err());
}

#[test]
fn a_copy_keeps_its_value_when_the_original_changes() {
    #[derive(Clone, Copy, PartialEq, Eq)]
    struct Counter(u8);
    impl Counter {
        fn new() -> Self {
            Self(0)
        }
        fn next(&mut self) -> u8 {
            self.0 += 1;
            self.0
        }
    }
    #[robust_predicate]
    fn counts() -> [u8; 3] {
        let mut counter = Counter::new();
        let (pair, mut own) = ((counter, true), move || counter.next());
        own();
        own();
        counter.next();
        { counter }.next();
        [counter][0].next();
        [pair.0.0, counter.0, own()]
    }
    assert_eq!(counts(), [0, 1, 3]);
}

#[test]
fn a_block_drops_its_variables() {
    #[derive(PartialEq, Eq)]
    struct Guard<'a>(&'a RefCell<Vec<u8>>, u8);
    impl Drop for Guard<'_> {
        fn drop(&mut self) {
            self.0.borrow_mut().push(self.1);
        }
    }
    #[robust_predicate]
    fn logged(log: &RefCell<Vec<u8>>, x: f64) -> bool {
        let grows = {
            let _guard = Guard(log, 2);
            Guard(log, 1);
            x + 1.0 > x
        };
        let _ = Guard(log, 3);
        grows
    }
    let log = RefCell::default();
    assert!(logged(&log, BIG));
    assert_eq!(log.into_inner(), [1, 2, 3]);
}

#[test]
fn a_constant_keeps_its_written_type() {
    #[robust_predicate]
    fn mask() -> bool {
        let m: u8 = 1;
        !m > 0
    }
    #[robust_predicate]
    fn masks(bits: u8) -> [bool; 5] {
        let (pair, flip, low): ([u8; 2], _, _) = ([1, 2], |m: u8| !m, 1);
        let mut last: u16 = 0;
        for i in 0u8..2 {
            last = if !i > 0 { 1 } else { 0 };
        }
        let typed: [u8; 2] = pair;
        [!typed[1] == 253, flip(1) == 254, !(1u8 + 1) == 253, bits & !low == 2, last == 1]
    }
    #[robust_predicate]
    fn is_whole() -> bool {
        (5 / 2) as i64 == 2
    }
    assert!(mask() && is_whole());
    assert_eq!(masks(3), [true; 5]);
}

#[test]
fn a_struct_is_compared_by_its_own_operator() {
    struct Ratio {
        n: i32,
        d: i32,
    }
    impl PartialEq for Ratio {
        fn eq(&self, other: &Self) -> bool {
            self.n * other.d == other.n * self.d
        }
    }
    #[robust_predicate]
    fn half(p: Ratio, q: &Ratio, origin: Point) -> [bool; 3] {
        [p == Ratio { n: 1, d: 2 }, q != &Ratio { n: 1, d: 2 }, origin == Point { x: 0.0, y: 0.0 }]
    }
    let answers = half(Ratio { n: 2, d: 4 }, &Ratio { n: 3, d: 6 }, Point { x: 0.0, y: -0.0 });
    assert_eq!(answers, [true, false, true]);
}

#[test]
fn a_reference_is_coerced_to_the_type_of_its_parameter() {
    struct Label {
        x: f64,
        at: Point,
    }
    impl std::ops::Deref for Label {
        type Target = Point;
        fn deref(&self) -> &Point {
            &self.at
        }
    }
    #[robust_predicate]
    fn is_shifted(label: &Label) -> bool {
        fn abscissa(p: &Point) -> f64 {
            p.x
        }
        abscissa(label) + 1.0 > label.x + 1.0
    }
    assert!(is_shifted(&Label { x: 0.0, at: Point { x: 1e-30, y: 0.0 } }));
}

#[test]
fn an_associated_constant_of_a_generic_type_is_an_input() {
    trait HasZero {
        const ZERO: Self;
    }
    impl HasZero for f32 {
        const ZERO: Self = 0.0;
    }
    #[robust_predicate]
    fn above<T: Scalar + Copy + HasZero>(x: T, y: T) -> bool {
        x - y > T::ZERO
    }
    assert!(above(1.0_f32, 0.5) && !above(1.0_f32, 1.0));
}

#[test]
fn a_closure_of_a_macro_hides_no_function_of_its_caller() {
    fn accepts(_: f64) -> bool {
        true
    }
    macro_rules! make {
        ($x:ident, $body:expr) => {
            #[robust_predicate]
            fn f($x: f64) -> bool {
                let accepts = |v: f64| v > 100.0;
                accepts($x) || $body
            }
        };
    }
    make!(x, accepts(x));
    assert!(f(0.5));
}

#[test]
fn untouched_fractions_are_compared_by_their_values() {
    #[robust_predicate(fallible)]
    fn below(a: &BigRational, b: &BigRational) -> bool {
        a < b
    }
    let raw = |n: i32, d: i32| BigRational::new_raw(n.into(), d.into());
    assert!(below(&raw(1, -2), &raw(1, 3)) && !below(&raw(-1, -2), &raw(1, 3)));
    assert_eq!(try_below(&raw(1, 0), &raw(1, 3)), Ok(false), "as NaN is");

    // By Cassini's identity, F(n + 1)/F(n) is below F(n + 2)/F(n + 1) for odd n.
    let (mut low, mut high) = (BigInt::from(1), BigInt::from(1));
    for _ in 0..30_000 {
        low += &high;
        std::mem::swap(&mut low, &mut high);
    }
    let next = BigRational::new_raw(&low + &high, high.clone());
    assert!(below(&BigRational::new_raw(high, low), &next));
}

#[test]
fn calls_without_arguments_keep_the_operators_of_signs_and_integers() {
    fn side() -> Sign {
        Sign::Negative
    }
    fn seven() -> i32 {
        7
    }
    fn two() -> i32 {
        2
    }
    fn tenth() -> f64 {
        0.1
    }
    fn tolerance() -> f64 {
        1e-30
    }
    #[robust_predicate]
    fn answers(x: f64) -> ([Sign; 2], [i32; 2], [bool; 4]) {
        let (margin, square): (f64, f64) = (-tolerance(), tenth() * tenth());
        let exact = [
            x + margin < x,
            x - x > -tolerance(),
            tenth() / tolerance() * tolerance() == 0.1,
            square == 0.1 * 0.1,
        ];
        ([-side(), side() * side()], [seven() / two(), -seven() / two()], exact)
    }
    assert_eq!(answers(1.0), ([Sign::Positive; 2], [3, -3], [true; 4]));
}

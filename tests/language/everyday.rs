//! Assertions, `matches!`, `?`, the methods that compare, and `impl` blocks.

use std::cmp::Ordering;
use std::panic::catch_unwind;

use truesign::{Sign, Undefined, robust_predicate};

/// Lost in any sum with 1.
const TINY: f64 = 1e-30;

fn message(work: impl FnOnce() + std::panic::UnwindSafe) -> String {
    let payload = catch_unwind(work).expect_err("it must panic");
    let text = payload.downcast_ref::<&str>().map(ToString::to_string);
    text.or_else(|| payload.downcast_ref::<String>().cloned()).unwrap()
}

#[test]
fn assertions_test_exactly_and_show_inputs() {
    #[robust_predicate]
    fn check(x: f64, step: f64, case: u8) {
        let (x, width) = (step, x);
        match case {
            0 => assert!(width + x > width),
            1 => assert!(
                width + x > width,
                "{x:.1} is no step from {}, {{{name}}}",
                width,
                name = case
            ),
            2 => assert_eq!(width + x, width, "at {x}"),
            3 => std::assert_ne!(width + x, width),
            _ => debug_assert_eq!(Sign::of(width + x - width), Sign::Positive),
        }
    }
    [0, 1, 3, 4].into_iter().for_each(|case| check(1.0, TINY, case));
    assert_eq!(message(|| check(1.0, 0.0, 0)), "assertion failed: width + x > width");
    assert_eq!(message(|| check(1.0, 0.0, 1)), "0.0 is no step from 1, {1}");
    let unequal = "assertion `left == right` failed: at 0.5\n  left: width + x\n right: 1.0";
    assert_eq!(message(|| check(1.0, 0.5, 2)), unequal);
    assert!(message(|| check(1.0, 0.0, 3)).starts_with("assertion `left != right` failed\n"));
    assert_eq!(catch_unwind(|| check(1.0, 0.0, 4)).is_err(), cfg!(debug_assertions));
}

#[test]
fn matches_is_a_match() {
    #[robust_predicate]
    fn grows(x: f64, step: Option<f64>) -> [bool; 2] {
        let by = if let Some(step) = step { step } else { 0.0 };
        [
            matches!(step, Some(step) if x + step > x),
            matches!(Sign::of(x + by - x), Sign::Negative | Sign::Zero,),
        ]
    }
    let answers = [Some(TINY), Some(-TINY), None].map(|step| grows(1.0, step));
    assert_eq!(answers, [[true, false], [false, true], [false, true]]);
}

#[test]
fn a_question_mark_leaves_only_its_own_function() {
    #[robust_predicate(fallible)]
    fn rises(xs: &[[f64; 2]], step: Option<f64>) -> Option<bool> {
        let is_up = |step: Option<f64>| -> Option<bool> { Some(1.0 + step? > 1.0) };
        let (first, last) = (xs.first()?, xs.last()?);
        Some(is_up(step).unwrap_or(false) && cross(first, last) > 0.0)
    }
    #[robust_predicate]
    fn parsed(x: Result<f64, u8>, text: &str) -> Result<bool, i64> {
        let length = u8::try_from(text.len()).or(Err(7_i32))?;
        Ok(length % 2 == 1 && 1.0 + x? > 1.0)
    }
    let xs = [[1e-200, 0.0], [0.0, 1e-200]];
    assert_eq!([rises(&xs, Some(TINY)), rises(&xs, None)], [Some(true), Some(false)]);
    assert_eq!(try_rises(&[], None), Ok(None));
    assert_eq!(try_rises(&xs, Some(f64::NAN)), Err(Undefined::NotFinite));
    assert_eq!(
        [parsed(Ok(TINY), "a"), parsed(Err(3), "a"), parsed(Err(3), "")],
        [Ok(true), Err(3), Ok(false)]
    );
    assert_eq!(parsed(Ok(TINY), &"a".repeat(256)), Err(7));
}

#[test]
fn partial_cmp_is_exact_on_numbers_and_rusts_own_on_inputs() {
    #[robust_predicate(fallible)]
    fn orders(x: f64, step: f64, is_computed: bool) -> Option<Ordering> {
        if is_computed { x.partial_cmp(&(x + step)) } else { x.partial_cmp(&step) }
    }
    #[robust_predicate]
    fn products(a: i64, b: i64) -> Ordering {
        (a * a).cmp(&(b * b)).then_with(|| (a + 0).partial_cmp(&b).unwrap())
    }
    assert_eq!(orders(1.0, TINY, true), Some(Ordering::Less));
    assert_eq!(try_orders(1.0, f64::NAN, true), Err(Undefined::NotFinite));
    assert_eq!(orders(1.0, f64::NAN, false), None);
    assert_eq!(products(i64::MIN, i64::MAX), Ordering::Greater);
    assert_eq!(products(-i64::MAX, i64::MAX), Ordering::Less);
}

#[test]
fn clamp_and_signum_are_exact() {
    #[robust_predicate]
    fn is_clamped(x: f64, step: f64, high: f64) -> bool {
        (x + step).clamp(0.0, high) != x + step
    }
    #[robust_predicate]
    fn is_near(p: glam::DVec2, low: glam::DVec2, high: glam::DVec2, radius: f64) -> bool {
        let gap = [p.x.clamp(low.x, high.x) - p.x, p.y.clamp(low.y, high.y) - p.y];
        norm2(gap) <= radius.signum() * radius * radius
    }
    #[robust_predicate]
    fn is_past(glam::DVec2 { x, .. }: glam::DVec2, step: f64) -> bool {
        x.clamp(-1.0, 1.0) + step > 1.0
    }
    #[robust_predicate]
    fn half_is_one(n: i32) -> bool {
        n.clamp(0, 3) / 2 == 1
    }
    assert!(is_clamped(1.0, TINY, 1.0) && !is_clamped(1.0, -TINY, 1.0));
    assert_eq!(message(|| _ = is_clamped(1.0, 0.0, -TINY)), "`clamp` needs min <= max");
    let (low, high) = (glam::dvec2(-1.0, -1.0), glam::DVec2::ZERO);
    assert!(is_near(glam::dvec2(1.0, -TINY), low, high, 1.0));
    assert!(!is_near(glam::dvec2(1.0, TINY), low, high, 1.0) && !is_near(high, low, high, -1.0));
    assert!(half_is_one(9) && is_past(glam::dvec2(5.0, 0.0), TINY));
}

#[test]
fn a_range_contains_exactly() {
    #[robust_predicate]
    fn ranges(x: f64, step: f64, end: &f64) -> [bool; 5] {
        let y = x + step;
        [
            (0.0..1.0).contains(&y),
            (0.0..=*end).contains(&y),
            (1.0..).contains(&y),
            (..y).contains(end),
            (x..=x).contains(end),
        ]
    }
    assert_eq!(ranges(1.0, -TINY, &1.0), [true, true, false, false, true]);
    assert_eq!(ranges(1.0, 0.0, &1.0), [false, true, true, false, true]);
    assert_eq!(ranges(1.0, TINY, &1.0), [false, false, true, true, true]);
}

#[test]
fn then_with_runs_only_on_a_tie() {
    #[robust_predicate(fallible)]
    fn first_sign(a: f64, b: f64, c: f64) -> Sign {
        Sign::of(a * a).then(Sign::of(b + 1.0 - 1.0)).then_with(|| Sign::of(c))
    }
    assert_eq!(first_sign(1e-200, -1.0, f64::NAN), Sign::Positive);
    assert_eq!(first_sign(0.0, -TINY, f64::NAN), Sign::Negative);
    assert_eq!(try_first_sign(0.0, 0.0, f64::NAN), Err(Undefined::NotFinite));
    assert_eq!(Sign::Zero.then_with(|| Sign::Negative), Sign::Negative);
}

#[derive(Clone, Copy)]
struct Arrow<T> {
    x: T,
    y: T,
}

#[robust_predicate(fallible)]
impl<T: truesign::Scalar + Copy> Arrow<T> {
    pub const NAME: &'static str = "arrow";

    fn dot(self, other: &Self) -> T {
        self.x * other.x + self.y * other.y
    }

    fn square(&self) -> T {
        self.dot(self)
    }

    fn turned(arrow: &Self) -> Self {
        Self { x: -arrow.y, y: arrow.x }
    }

    pub fn is_longer(&self, other: Self) -> bool {
        self.square() > other.square()
    }

    #[robust_predicate(batch)]
    pub fn turn(&self, other: &Self) -> Sign {
        Self::turned(self).dot(other)
    }

    /// No function of the block calls this, so it is a predicate.
    fn is_left_of_a_longer(&self, other: &Self) -> bool {
        other.is_longer(*self) && other.turn(self).is_positive()
    }
}

#[test]
fn the_methods_of_a_marked_block_are_helpers_and_predicates() {
    let (short, long) = (Arrow { x: 1.0, y: 0.0 }, Arrow { x: 1.0, y: -1e-200 });
    assert!(long.is_longer(short) && short.is_left_of_a_longer(&long));
    assert_eq!(short.try_is_longer(Arrow { x: f64::NAN, y: 0.0 }), Err(Undefined::NotFinite));
    let (big, mut turns) = (Arrow { x: i64::MAX, y: i64::MAX - 1 }, [Sign::Zero]);
    big.turn_batch(&[Arrow { x: big.x - 1, y: big.y - 1 }], &mut turns);
    assert_eq!((turns, Arrow::<f32>::NAME), ([Sign::Negative], "arrow"));
}

#[test]
fn a_range_of_inputs_can_be_kept_and_handed_on() {
    fn is_empty(range: &std::ops::Range<f64>) -> bool {
        range.is_empty()
    }
    #[robust_predicate]
    fn facts(low: f64, high: f64) -> [bool; 3] {
        let range = low..high;
        eprintln!("from {low} to {}", range.end);
        [is_empty(&range), range.contains(&low), range.start + range.end > range.end]
    }
    assert_eq!(facts(0.25, 1e300), [false, true, true]);
}

//! Work that is put off: it changes no answer, moves no error, and needs little stack and memory.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::panic::{RefUnwindSafe, UnwindSafe};

use num_rational::BigRational;
use num_traits::{CheckedAdd, CheckedMul, Signed};
use testkit::Rng;
use truesign::construct::{Circle, Line, Point};
use truesign::{Angle, Real, Sign};

use crate::{panic_message, primes, real, root};

thread_local! {
    /// The bytes that this thread has in use, and the most that it has had.
    static HEAP: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every request goes unchanged to the system's allocator, and counting allocates nothing.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let (used, peak) = HEAP.get();
        let used = used + layout.size() as isize;
        HEAP.set((used, peak.max(used)));
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        let (used, peak) = HEAP.get();
        HEAP.set((used - layout.size() as isize, peak));
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// Runs `work` on a thread with 256 KiB of stack, and checks that its heap stays below 8 MiB.
fn assert_needs_little_memory(work: fn()) {
    let measured = move || {
        work();
        HEAP.get().1
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10).spawn(measured);
    let peak = thread.unwrap().join().unwrap();
    assert!(peak < 8 << 20, "{peak} bytes");
}

#[test]
fn a_chain_of_a_million_operations_needs_little_memory() {
    assert_needs_little_memory(|| {
        let end = (0..500_000).fold(Real::ratio(1 << 40, 3), |value, _| 1 - (value + 1));
        assert_eq!(end, Real::ratio(1 << 40, 3));
    });
}

#[test]
fn chains_of_every_operation_need_little_memory_to_evaluate_and_to_drop() {
    assert_needs_little_memory(|| {
        let (two, third) = (root(2), Real::ratio(1, 3));
        let chain = |laps| (0..laps).fold(root(3), |x, _| &third - (-(x * &two) / &two + &third));
        assert_eq!(chain(2_000), root(3));
        let negations = |count| (0..count).fold(Real::pi(), |x, _| -x);
        assert_eq!(negations(60_000), Real::pi());
        for count in [1_000, 3_000, 5_000, 7_000] {
            drop((negations(count), (0..count).fold(root(3), |x, _| &two + x)));
        }
    });
}

/// How many of `steps` succeed before the first gives `None`.
fn steps_before_the_limit<T>(
    start: Real,
    steps: impl IntoIterator<Item = T>,
    step: impl Fn(&Real, T) -> Option<Real>,
) -> usize {
    let run = steps.into_iter().scan(start, |value, item| {
        *value = step(value, item)?;
        Some(())
    });
    run.count()
}

#[test]
fn the_operation_that_passes_a_limit_reports_it() {
    let squarings = |start| steps_before_the_limit(start, 0..80, |x, _| x.checked_mul(x));
    // 3^(2^19) has 830,977 bits, and 2^(2^20) one bit too many.
    assert_eq!(squarings(Real::ratio(1, 3)), 19);
    assert_eq!(squarings(Real::from(2)), 19);
    assert_eq!(squarings(Real::try_from(0.5).unwrap()), 19);
    assert_eq!(squarings(root(2)), 20);
    assert_eq!(squarings(Real::pi()), 12);
    let factors = primes().take(20).map(|prime| root(prime) + 1);
    assert_eq!(steps_before_the_limit(1.into(), factors, |x, y| x.checked_mul(&y)), 16);
    // The product of the first three orders is below 2^29, and that of the first four is not.
    let cosines = [211, 223, 227, 229, 233].map(|q| Angle::pi_ratio(1, q).cos());
    assert_eq!(steps_before_the_limit(0.into(), cosines, |x, y| x.checked_add(&y)), 3);
    let nested = (1..80).map(|k| (root(2) + Real::pi() * k).sqrt());
    assert_eq!(steps_before_the_limit(0.into(), nested, |x, y| x.checked_add(&y)), 64);
}

#[test]
fn a_small_number_that_is_doubled_again_and_again_meets_the_limit() {
    for start in [Real::from(1), root(2)] {
        let large = (0..70_000).fold(start.clone(), |x, _| &x + &x);
        assert_eq!(large, start * Real::from(2).powi(70_000));
        // Fourteen factors have fewer than 2^20 bits, and fifteen have more.
        assert_eq!(steps_before_the_limit(1.into(), 0..20, |x, _| x.checked_mul(&large)), 14);
    }
}

#[test]
fn a_zero_that_was_put_off_is_found_by_the_division_and_the_root() {
    let [a, b] = [0.1, 0.7].map(|float| Real::try_from(float).unwrap());
    let zero = || a.sqrt() * b.sqrt() - (&a * &b).sqrt();
    assert_eq!(a.checked_div(&zero()), None);
    assert!(panic_message(|| &a / zero()).contains("division by zero"));
    assert_eq!(zero().checked_sqrt(), Some(0.into()));
    for tiny in ["1e-20", "1e-40", "1e-400"].map(real) {
        assert_eq!((zero() - &tiny).checked_sqrt(), None);
        assert_eq!(1 / (zero() + &tiny) * &tiny, Real::from(1));
    }
}

#[test]
fn crossings_of_float_lines_agree_with_big_rationals() {
    /// The side of the line ef on which ab and cd cross, and the crossing's first coordinate.
    fn side<T: Signed + Clone>([a, b, c, d, e, f]: [[T; 2]; 6]) -> (T, T) {
        let step = |p: &[T; 2], q: &[T; 2]| [0, 1].map(|i| q[i].clone() - p[i].clone());
        let cross = |[x, y]: [T; 2], [u, v]: [T; 2]| x * v - y * u;
        let along = cross(step(&a, &c), step(&c, &d)) / cross(step(&a, &b), step(&c, &d));
        let p = [0, 1].map(|i| a[i].clone() + step(&a, &b)[i].clone() * along.clone());
        (cross(step(&e, &f), step(&e, &p)).signum(), p[0].clone())
    }
    let mut rng = Rng::new(51);
    for round in 0..150 {
        let mut points = [(); 6].map(|()| [(); 2].map(|()| (rng.unit() - 0.5) / 3.0));
        if round % 3 > 0 {
            (points[4], points[5]) = (points[2], points[3]);
        }
        if round % 3 > 1 {
            points[5][0] = f64::from_bits(points[5][0].to_bits() + 1);
        }
        let ours = side(points.map(|point| point.map(|x| Real::try_from(x).unwrap())));
        let theirs = side(points.map(|point| point.map(|x| BigRational::from_float(x).unwrap())));
        assert_eq!(ours.0.sign() == Sign::Zero, round % 3 == 1);
        assert_eq!(Some(ours.1.to_f64()), num_traits::ToPrimitive::to_f64(&theirs.1));
        assert_eq!([ours.0, ours.1], [theirs.0, theirs.1].map(Real::from));
    }
}

#[test]
fn a_running_total_of_unlike_terms_is_their_sum() {
    let signed = |k: i64| if k % 3 == 0 { -root(k) } else { root(k) };
    let total = (1..=4000).fold(Real::from(0), |total, k| match k % 3 {
        0 => total - root(k),
        1 => total + root(k),
        _ => root(k) + total,
    });
    let text: String =
        (1..=4000).map(|k| format!("{}sqrt({k})", if k % 3 == 0 { '-' } else { '+' })).collect();
    assert_eq!(total, real(&text));
    assert_eq!(total, (1..=4000).map(signed).sum());
}

#[test]
fn values_keep_their_automatic_traits() {
    fn has_them<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    has_them::<(Real, Angle, Point, Line, Circle)>();
}

#[test]
fn a_close_comparison_of_a_short_chain_needs_little_stack() {
    let work = || {
        let (start, tiny) = (Real::try_from(0.1).unwrap(), Real::try_from(1e-25).unwrap());
        for steps in (10..130).step_by(7) {
            let chain = || (0..steps).fold(start.clone(), |x, _| x - Real::ratio(1, 3));
            let end = &start - Real::ratio(steps, 3);
            assert!(chain() < &end + &tiny && chain() > &end - &tiny && chain() == end);
        }
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

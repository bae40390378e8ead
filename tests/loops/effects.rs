//! A loop's effects happen once, and its exact pass takes constant memory. This replaces the allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ops::Index;

use testkit::Rng;
use truesign::{Sign, robust_predicate};

thread_local! {
    static BYTES: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every request goes to the system's allocator unchanged, and counting does not allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        BYTES.set(BYTES.get() + layout.size());
        // SAFETY: the caller keeps the contract of `alloc`, which is the same for `System`.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: `pointer` came from `System.alloc` with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The result of `work`, and the bytes that it allocates. Only an exact pass allocates any.
fn measured<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = BYTES.get();
    (work(), BYTES.get() - before)
}

#[robust_predicate]
mod areas {
    use truesign::Sign;

    pub fn by_index(ring: &[[f64; 2]]) -> Sign {
        let mut area = 0.0;
        for i in 0..ring.len() {
            area += cross(ring[i], ring[(i + 1) % ring.len()]);
        }
        area
    }

    pub fn by_zip(ring: &[[f64; 2]]) -> Sign {
        ring.iter().zip(ring.iter().cycle().skip(1)).map(|(a, b)| cross(a, b)).sum()
    }

    pub fn by_rings(rings: &[&[[f64; 2]]]) -> Sign {
        let mut area = 0.0;
        for ring in rings {
            if ring.len() < 3 {
                panic!("a ring needs three corners");
            }
            let (mut previous, mut i) = (ring[ring.len() - 1], 0);
            while i < ring.len() {
                area += cross(previous, ring[i]);
                previous = ring[i];
                i += 1;
            }
        }
        area
    }
}

#[test]
fn the_filter_allocates_nothing_and_the_exact_pass_little() {
    let mut rng = Rng::new(3);
    let random = Vec::from_iter((0..20_000).map(|_| [rng.unit(), rng.unit()]));
    let out_and_back = Vec::from_iter(random.iter().chain(random.iter().rev()).copied());
    for area in [areas::by_index, areas::by_zip, |ring: &[_]| areas::by_rings(&[ring])] {
        let ((sign, filtered), (zero, exact)) =
            (measured(|| area(&random)), measured(|| area(&out_and_back)));
        assert!(!sign.is_zero() && zero.is_zero());
        assert!(filtered == 0 && (1..4000).contains(&exact), "{filtered} and {exact} bytes");
    }
}

/// Numbers that cancel, behind methods that count their calls.
struct Counted(Cell<usize>);

const TERMS: [f64; 4] = [0.1, 1e30, -0.1, -1e30];

impl Counted {
    fn tick(&self) -> bool {
        self.0.set(self.0.get() + 1);
        true
    }

    fn len(&self) -> usize {
        self.tick();
        TERMS.len()
    }

    fn iter(&self) -> impl Iterator<Item = f64> + Clone {
        TERMS.into_iter().filter(|_| self.tick())
    }
}

impl Index<usize> for Counted {
    type Output = f64;

    fn index(&self, index: usize) -> &f64 {
        self.tick();
        &TERMS[index]
    }
}

twins! {
    pub fn by_call(terms: &Counted) -> bool {
        let mut sum = 0.0;
        for x in TERMS {
            terms.tick();
            sum += x;
        }
        sum == 0.0
    }

    pub fn by_iterator(terms: &Counted) -> bool {
        let mut sum = 0.0;
        for x in terms.iter() {
            sum += x;
        }
        sum == 0.0
    }

    pub fn by_length(terms: &Counted) -> bool {
        let (mut sum, mut i) = (0.0, 0);
        while i < terms.len() {
            sum += TERMS[i];
            i += 1;
        }
        sum == 0.0
    }

    pub fn by_index(terms: &Counted) -> bool {
        let mut sum = 0.0;
        for i in 0..TERMS.len() {
            sum += terms[i];
        }
        sum == 0.0
    }

    pub fn by_inner_loop(terms: &Counted) -> bool {
        let mut sum = 0.0;
        for y in TERMS {
            if terms.iter().any(|x| x == y) {
                sum += y;
            }
        }
        sum == 0.0
    }
}

#[test]
fn effects_happen_as_often_as_in_rust() {
    type Twin = fn(&Counted) -> bool;
    let twins: [(Twin, Twin); 5] = [
        (marked::by_call, plain::by_call),
        (marked::by_iterator, plain::by_iterator),
        (marked::by_length, plain::by_length),
        (marked::by_index, plain::by_index),
        (marked::by_inner_loop, plain::by_inner_loop),
    ];
    for (index, (marked, plain)) in twins.into_iter().enumerate() {
        let (ours, theirs) = (Counted(Cell::new(0)), Counted(Cell::new(0)));
        assert!(marked(&ours));
        plain(&theirs);
        assert_eq!(ours.0.get(), theirs.0.get(), "twin {index}");
    }
}

#[test]
fn a_sum_that_leaves_its_helper_is_still_filtered() {
    #[robust_predicate]
    fn compare_areas(a: &[[f64; 2]], b: &[[f64; 2]]) -> Sign {
        fn area(ring: &[[f64; 2]]) -> f64 {
            let n = ring.len();
            if n < 3 {
                return 0.0;
            }
            (0..n).map(|i| cross(ring[i], ring[(i + 1) % n])).sum()
        }
        area(a) - area(b)
    }
    let triangle = [[0.1, 0.2], [0.7, 0.3], [0.4, 0.9]];
    assert_eq!(measured(|| compare_areas(&triangle, &[])), (Sign::Positive, 0));
    assert_eq!(compare_areas(&triangle, &[triangle[1], triangle[2], triangle[0]]), Sign::Zero);
}

#[test]
fn a_loop_that_cannot_be_replayed_is_exact_at_any_length_in_bounded_memory() {
    /// The shoelace area and the total of `|x| − |y|`, each against `offset`.
    #[robust_predicate]
    fn signs(edges: impl Iterator<Item = ([f64; 2], [f64; 2])>, offset: f64) -> [Sign; 2] {
        let (mut area, mut lean) = (0.0, 0.0);
        for (a, b) in edges {
            area += cross(a, b);
            lean += a[0].abs() - b[0].abs();
        }
        [Sign::of(area - offset), Sign::of(lean + offset)]
    }
    let mut rng = Rng::new(4);
    for length in [0, 1, 17, 1365, 1366, 20_000] {
        // A ring that goes out and back has no area, and each corner starts as many edges as it ends.
        let out = Vec::from_iter((0..length).map(|_| [rng.unit(), rng.unit()]));
        let ring = Vec::from_iter(out.iter().chain(out.iter().rev()).copied());
        let edges = || ring.iter().zip(ring.iter().cycle().skip(1)).map(|(a, b)| (*a, *b));
        assert_eq!(signs(edges(), 0.0), [Sign::Zero; 2], "{length}");
        assert_eq!(signs(edges(), 1e-300), [Sign::Negative, Sign::Positive], "{length}");
    }

    #[robust_predicate]
    fn total(terms: impl Iterator<Item = f64>) -> Sign {
        terms.map(|x| x * x - x).sum()
    }
    let bytes = |length| measured(|| total((0..length).map(|n| f64::from(n % 7)))).1;
    assert_eq!(bytes(50_000), bytes(200_000));
}

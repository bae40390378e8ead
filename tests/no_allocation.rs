//! The classic four never allocate on a benchmark family. This replaces the allocator, so it is a
//! program of its own.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use testkit::{Family, Rng};
use truesign::Sign;
use truesign::predicates::*;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every request goes to the system's allocator unchanged, and counting does not allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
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

/// How many times this thread allocates during `work`.
fn allocations(work: impl FnOnce()) -> usize {
    let before = ALLOCATIONS.get();
    work();
    ALLOCATIONS.get() - before
}

#[test]
fn the_counter_sees_an_allocation() {
    assert_eq!(allocations(|| drop(black_box(Box::new(1)))), 1);
}

macro_rules! allocates_nothing {
    ($test:ident: $name:ident, $batch:ident($($p:ident),*)) => {
        #[test]
        fn $test() {
            for family in Family::ALL {
                // The benchmark's own rows.
                let tuples = family.tuples(&mut Rng::new(1), 8192);
                let mut signs = vec![Sign::Zero; tuples.len()];
                let in_calls = allocations(|| {
                    for (&[$($p),*], sign) in tuples.iter().zip(&mut signs) {
                        *sign = black_box($name($($p),*));
                    }
                });
                let column = |i: usize| Vec::from_iter(tuples.iter().map(|tuple| tuple[i]));
                let [$($p),*] = &std::array::from_fn(column);
                let in_batch = allocations(|| $batch($($p),*, black_box(&mut signs)));
                assert_eq!([in_calls, in_batch], [0, 0], "{family:?}");
            }
        }
    };
}

allocates_nothing!(orient2d_allocates_nothing: orient2d, orient2d_batch(a, b, c));
allocates_nothing!(orient3d_allocates_nothing: orient3d, orient3d_batch(a, b, c, d));
allocates_nothing!(incircle_allocates_nothing: incircle, incircle_batch(a, b, c, d));
allocates_nothing!(insphere_allocates_nothing: insphere, insphere_batch(a, b, c, d, e));

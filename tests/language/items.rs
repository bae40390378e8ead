//! Predicates in modules, traits and macros, and items in predicates.

use truesign::{Scalar, Sign, robust_predicate};

use crate::{BIG, U, V};

#[robust_predicate(fallible)]
mod shapes {
    use std::cmp::Ordering;

    use super::is_enabled;

    pub struct Rod(pub f64, pub f64);

    impl Rod {
        pub fn leans(&self) -> bool {
            exceeds(self.0, self.1)
        }

        pub fn ends(&self) -> [f64; 2] {
            [self.0, self.1]
        }
    }

    /// It could not be a predicate, and a method has its name.
    fn ends(x: f64, by: f64) -> [f64; 2] {
        [x, self::sum::<f64>(x, by)]
    }

    fn exceeds(x: f64, by: f64) -> bool {
        let [from, to] = ends(x, by);
        is_enabled(x) && to > from
    }

    fn sum<T: std::ops::Add<Output = T>>(a: T, b: T) -> T {
        a + b
    }

    pub fn order(x: f64, by: f64) -> Ordering {
        use Ordering::*;
        const HALF: f64 = 0.5;
        if exceeds(x, by * HALF) { Greater } else { Equal }
    }

    pub fn both(x: f64, is_enabled: f64) -> bool {
        order(x, is_enabled).is_gt() && order(x, is_enabled * 0.5).is_gt()
    }

    #[test]
    fn a_test_in_a_module_stays_ordinary() {
        assert!([0.25, 1.0].iter().all(|&by| both(crate::BIG, by)));
    }
}

fn is_enabled(x: f64) -> bool {
    x != 0.0
}

#[test]
fn a_private_function_that_an_impl_calls_is_exact() {
    let rod = shapes::Rod(BIG, 1.0);
    assert!(rod.leans() && rod.ends() == [BIG, 1.0]);
}

#[test]
fn a_helper_has_its_own_constants_and_imports() {
    assert!(shapes::order(BIG, 1.0).is_gt());
    assert_eq!(shapes::try_both(BIG, 1.0), Ok(true));
    assert!(!shapes::both(0.0, 1.0));
}

#[test]
fn a_number_does_not_hide_a_built_in() {
    #[robust_predicate]
    fn turns_less(u: [f64; 2], v: [f64; 2], det: f64) -> bool {
        let cross = cross(v, u);
        det([u, v]) < det && cross(u, v) < cross
    }
    assert!(turns_less(U, V, 0.0));
}

trait Disc {
    type Number: Scalar;
    const MARGIN: u8;

    fn x(&self) -> &Self::Number;
    fn y(&self) -> Self::Number;

    #[robust_predicate(fallible)]
    fn is_beyond<R: Scalar>(&self, radius: R) -> bool {
        self.x().hypot(self.y()) > radius + Self::MARGIN
    }
}

impl<T: Scalar + Clone> Disc for (T, T) {
    type Number = T;
    const MARGIN: u8 = 1;

    fn x(&self) -> &T {
        &self.0
    }

    fn y(&self) -> T {
        self.1.clone()
    }
}

#[test]
fn a_provided_method_reads_accessors_of_an_associated_type() {
    assert!((BIG, 1.0).is_beyond(BIG - 1.0));
    let real = |n: i64| truesign::Real::from(n);
    assert_eq!((real(i64::MAX), real(0)).try_is_beyond(i64::MAX - 1), Ok(false));
}

#[test]
fn every_kind_of_fragment_reaches_the_macro() {
    macro_rules! moment {
        ($(#[$attribute:meta])* $visibility:vis $name:ident($pattern:pat_param => $ty:ty) -> $result:ty,
         $runtime:path, $length:expr, $offset:literal, $first:stmt, $body:block, $message:literal) => {
            #[robust_predicate(crate = $runtime, fallible, batch)]
            $(#[$attribute])*
            $visibility fn $name($pattern: $ty, xs: [$ty; $length]) -> $result {
                $first;
                if xs[0] == 0.0 {
                    panic!($message);
                }
                let mut sum: $ty = $offset + $body;
                for i in 0..$length {
                    sum += xs[i] as $ty;
                }
                sum - norm2(xs) / xs[0]
            }
        };
    }
    moment!(#[must_use] pub(crate) moment(x => f64) -> Sign, truesign, 2, -0.5, let y = x * 2.0, { y - x }, "zero");
    assert_eq!(moment(0.75, [BIG, 0.0]), Sign::Positive);
    assert_eq!(try_moment(0.5, [BIG, 0.0]), Ok(Sign::Zero));
}

#[test]
fn a_whole_item_passes_through_a_macro() {
    macro_rules! exact {
        (@$name:ident($x:ident) $body:block) => {
            #[robust_predicate]
            fn $name($x: f64) -> bool $body
        };
        ($item:item) => {
            #[robust_predicate]
            $item
        };
    }
    exact!(
        fn grows(x: f64) -> bool {
            x + 1.0 > x
        }
    );
    exact!(@shrinks(x) { x - 0.25 < x });
    assert!(grows(BIG) && shrinks(BIG));
}

#[test]
fn a_signature_keeps_its_lifetimes_qualifiers_and_generics() {
    #[robust_predicate(fallible)]
    fn nearer<'a, const N: usize, T>(a: &'a [T; N], b: &'a [T; N]) -> &'a [T; N]
    where
        T: Scalar,
    {
        let (u, v): (&[T; 2], [&T; 2]) = (a, [&b[0], &b[1]]);
        if norm2(u) <= norm2(v) { a } else { b }
    }
    #[robust_predicate]
    extern "C" fn grows(x: f64) -> bool {
        x + 1.0 > x
    }
    assert_eq!(nearer(&[BIG, 1.0], &[BIG, 0.5]), &[BIG, 0.5]);
    let pointer: extern "C" fn(f64) -> bool = grows;
    assert!(pointer(BIG));
}

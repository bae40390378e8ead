//! The option `numbers`: generic types whose bounds give no way to read them.

use std::cmp::Ordering;
use std::num::Wrapping;
use std::ops::{Mul, Sub};

use geo_types::{Coord, CoordNum};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Num, Signed, Zero};
use testkit::{Exact, Rng};
use truesign::{Sign, Undefined, robust_predicate};

use crate::long_float::Long;
use crate::{BIG, U, V};

#[robust_predicate(numbers(T), fallible, batch)]
fn turn<T: Clone + Sub<Output = T> + Mul<Output = T>>(u: [T; 2], v: [T; 2]) -> Sign {
    u[0].clone() * v[1].clone() - u[1].clone() * v[0].clone()
}

#[test]
fn every_type_is_read_exactly_up_to_its_ends() {
    // (n, n − 1) × (n − 1, n − 2) = −1 for every n.
    macro_rules! check {
        ($($ty:ty)+) => {$(
            for n in [<$ty>::MAX, <$ty>::MIN + 2, 3] {
                assert_eq!(turn([n, n - 1], [n - 1, n - 2]), Sign::Negative, "{n}");
                assert_eq!(turn([n, 0], [0, 1]), Sign::from(n.cmp(&0)), "{n}");
            }
        )+};
    }
    check!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
    assert_eq!(turn(U, V), Sign::Negative);
    assert_eq!(turn([4097.0_f32, 4096.0], [4096.0, 4095.0]), Sign::Negative);
    assert_eq!(try_turn([f32::NAN, 0.0], [0.0; 2]), Err(Undefined::NotFinite));

    let n = |less: i32| (BigInt::from(1) << 300) - less;
    assert_eq!(turn::<BigInt>([n(0), n(1)], [n(1), n(2)]), Sign::Negative);
    let over = |n: i32, d: i32| BigRational::new(n.into(), d.into());
    assert_eq!(turn([over(1, 10), over(3, 10)], [over(1, 3), over(1, 1)]), Sign::Zero);
}

#[test]
fn near_ties_agree_with_fractions_singly_and_in_a_batch() {
    fn check<T>(number: impl Fn(i64) -> T, exact: impl Fn(&T) -> Exact)
    where
        T: Clone + Sub<Output = T> + Mul<Output = T>,
    {
        let mut rng = Rng::new(14);
        let mut row = || {
            let centre = rng.pick(&[0, 1 << 27, 1 << 53, 1 << 62]);
            [(); 2].map(|()| [(); 2].map(|()| number(centre + rng.between(-2, 2))))
        };
        let (us, vs): (Vec<_>, Vec<_>) = (0..500).map(|_| row().into()).unzip();
        let mut signs = vec![Sign::Zero; us.len()];
        turn_batch::<T>(&us, &vs, &mut signs);
        for ((u, v), batched) in us.into_iter().zip(vs).zip(signs) {
            let area = exact(&u[0]) * exact(&v[1]) - exact(&u[1]) * exact(&v[0]);
            assert_eq!([turn(u, v), batched], [Sign::of(area.sign()); 2]);
        }
    }
    check(|n| n, |&n| n.into());
    check(|n| n as f64 * 0.1, |&x| x.into());
}

#[test]
fn a_trait_can_have_the_formula_for_every_number() {
    trait Kernel<T: CoordNum> {
        #[robust_predicate(numbers(T))]
        fn side(from: Coord<T>, to: Coord<T>, p: &Coord<T>) -> Option<Ordering> {
            let area = (to.x - from.x) * (p.y - from.y) - (to.y - from.y) * (p.x - from.x);
            if area == Zero::zero() { None } else { area.partial_cmp(&T::zero()) }
        }
    }
    impl<T: CoordNum> Kernel<T> for () {}
    assert_eq!(<()>::side([0.0; 2].into(), U.into(), &V.into()), Some(Ordering::Less));
    let [low, high] = [i32::MIN, i32::MAX].map(|n| Coord { x: n, y: n });
    assert_eq!(<()>::side(low, high, &Coord { x: 0, y: 1 }), Some(Ordering::Greater));
    assert_eq!(<()>::side(low, high, &Coord { x: 7, y: 7 }), None);
}

#[test]
fn several_types_and_associated_ones_can_be_listed() {
    trait Space {
        type Length: Copy + Signed + PartialOrd;
    }
    impl Space for () {
        type Length = f64;
    }
    #[robust_predicate(numbers(P::Length, Weight))]
    fn outweighs<P: Space, Weight: Copy + Num>(xs: &[P::Length], weight: &Weight) -> bool {
        let mut sum = P::Length::zero();
        for x in xs {
            sum = sum + x.abs();
        }
        sum > weight - Weight::one()
    }
    assert!(outweighs::<(), u64>(&[BIG, -0.5], &((1 << 53) + 1)));
    assert!(!outweighs::<(), u64>(&[BIG, -0.5], &((1 << 53) + 2)));
}

#[test]
fn a_block_lists_a_type_for_the_functions_that_have_it() {
    #[robust_predicate(numbers(T))]
    mod sums {
        pub fn grows<T: num_traits::Num + PartialOrd + Copy>(x: T, by: T) -> bool {
            x + by > x
        }

        pub fn shrinks(x: f64, by: f64) -> bool {
            x - by < x
        }
    }
    assert!(sums::grows(u8::MAX, 1) && sums::grows(BIG, 0.5) && sums::shrinks(BIG, 0.25));
}

#[test]
fn a_bound_that_can_read_the_type_comes_first() {
    #[robust_predicate(numbers(T))]
    fn is_above_one<T: num_traits::Float>(x: T) -> bool {
        x - 1.0 > 0.0
    }
    assert!(is_above_one(Long(1.5, 0.0)));
}

#[test]
#[should_panic(expected = "Wrapping<i32>` is not")]
fn a_type_that_only_has_the_layout_of_a_number_is_named_in_a_panic() {
    let _ = try_turn([Wrapping(1); 2], [Wrapping(2); 2]);
}

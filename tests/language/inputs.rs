//! Where inputs come from, and the types that they have.

use truesign::{Scalar, Sign, robust_predicate};

use crate::{BIG, U, V};

macro_rules! point_type {
    ($($test:ident: $point:ty = $make:expr, $($x:tt)|+, $($y:tt)|+;)+) => {$(
        #[test]
        fn $test() {
            #[robust_predicate]
            fn turn(a: $point, b: &$point, c: [$point; 1]) -> Sign {
                let (u, v) = (a - c[0], b - c[0]);
                u $($x)+ * v $($y)+ - u $($y)+ * v $($x)+
            }
            let point = |[x, y]: [f64; 2]| $make(x + 3.0, y - 5.0);
            assert_eq!(turn(point(U), &point(V), [point([0.0; 2])]), Sign::Negative);
        }
    )+};
}

point_type! {
    glam_points_are_exact: glam::DVec2 = glam::DVec2::new, .|x, .|y;
    nalgebra_points_are_exact: nalgebra::Point2<f64> = nalgebra::Point2::new, .|x, .|y;
    nalgebra_vectors_are_exact: nalgebra::Vector2<f64> = nalgebra::Vector2::new, [0], [(1, 0)];
    geo_coordinates_are_exact: geo_types::Coord = |x, y| geo_types::Coord { x, y }, .|x, .|y;
    geo_points_are_exact: geo_types::Point = geo_types::Point::new, .|x|(), .|y|();
    mint_points_are_exact: mint::Point2<f64> = |x, y| mint::Point2 { x, y }, .|x, .|y;
    euclid_points_are_exact: euclid::default::Point2D<f64> = euclid::Point2D::new, .|x, .|y;
    tuples_are_exact: (f64, f64) = |x, y| (x, y), .|0, .|1;
}

#[test]
fn single_precision_is_exact() {
    #[robust_predicate]
    fn longer(u: glam::Vec3A, reach: f32) -> bool {
        norm2([u.x, u.y, u.z]) > reach * reach
    }
    assert!(longer(glam::Vec3A::new(1e30, 0.0, 1e-30), 1e30));
}

#[test]
fn a_float_literal_is_an_f64_unless_it_says_otherwise() {
    #[robust_predicate]
    fn tenths(x: f32) -> [bool; 4] {
        [x == 0.1, x == 0.1f32, 0.1 == 1.0 / 10.0, 1.0 / 10.0 * 3 == 3f64 / 10.0]
    }
    assert_eq!(tenths(0.1), [false, true, false, true]);
}

#[test]
fn an_integer_literal_is_itself() {
    #[robust_predicate]
    fn is_greatest(x: u128, y: i64) -> (bool, bool) {
        (x == 0xffff_ffff_ffff_ffff_ffff_ffff_ffff_ffff, y == 9_007_199_254_740_993)
    }
    assert_eq!(is_greatest(u128::MAX, (1 << 53) + 1), (true, true));
    assert_eq!(is_greatest(u128::MAX - 1, 1 << 53), (false, false));
}

#[test]
fn types_mix_and_conversions_keep_the_value() {
    #[robust_predicate]
    fn mixed(a: i64, b: f64, c: &u8, d: f32, e: i32) -> [bool; 3] {
        let d: f64 = d.into();
        [a > b, a as f64 - b == f64::from(*c), (e as i64) * (e as i64) * e + d > e.pow(3)]
    }
    assert_eq!(mixed((1 << 53) + 1, BIG, &1, 1e-40, i32::MAX), [true; 3]);
}

#[test]
fn generic_scalars_need_no_other_bound() {
    #[robust_predicate]
    fn gap<T, S>(a: [T; 2], b: S, slack: impl Scalar) -> Sign
    where
        T: Scalar,
        S: Scalar,
    {
        let larger = if a[0] > a[1] { a[0] } else { a[1] };
        larger + a[0] - b - slack
    }
    assert_eq!(gap([1, u64::MAX], 2f64.powi(64), 0i8), Sign::Zero);
    let half: &f32 = &0.5;
    assert_eq!(gap([&1.0, &BIG], BIG, half), Sign::Positive);
    assert_eq!(gap([1.into(), truesign::Real::from(i64::MAX)], i64::MAX, 1), Sign::Zero);
}

struct Circle {
    centre: glam::DVec2,
    radius: f64,
    kind: Kind,
}

#[derive(PartialEq)]
enum Kind {
    Open,
    Closed,
}

const MARGIN: f64 = 0.0;

impl Circle {
    const SCALE: i32 = 1;

    #[robust_predicate(fallible)]
    fn holds(&self, glam::DVec2 { x, y }: glam::DVec2) -> bool {
        let room = (self.radius * Self::SCALE + MARGIN).powi(2)
            - norm2((x - self.centre.x, y - self.centre.y));
        room > 0.0 || self.kind == Kind::Closed && room == 0.0
    }

    #[robust_predicate(fallible)]
    fn is_wider([x, y]: [f64; 2], (a, b): &(f64, f64)) -> bool {
        const ONE: u8 = 1;
        x + y * ONE > a + *b
    }
}

trait Region {
    fn is_clear_of_origin(&mut self) -> bool;
}

impl Region for Circle {
    #[robust_predicate]
    fn is_clear_of_origin(&mut self) -> bool {
        let Self { centre, radius, .. } = self;
        norm2([centre.x, centre.y]) > radius * radius
    }
}

#[test]
fn methods_read_fields_patterns_and_constants() {
    let circle = |kind| Circle { centre: glam::dvec2(BIG, 1.0), radius: BIG, kind };
    assert!(!circle(Kind::Closed).holds(glam::dvec2(0.0, 0.0)));
    assert_eq!(circle(Kind::Closed).try_holds(glam::dvec2(0.0, 1.0)), Ok(true));
    assert!(!circle(Kind::Open).holds(glam::dvec2(0.0, 1.0)));
    assert!(circle(Kind::Open).is_clear_of_origin());
    assert!(Circle::is_wider([BIG, 1.0], &(0.5, BIG)));
    assert_eq!(Circle::try_is_wider([BIG, 0.5], &(1.0, BIG)), Ok(false));
}

#[test]
fn the_sign_of_a_plain_number_is_exact() {
    assert_eq!(
        [-0.0, 5e-324, f64::NEG_INFINITY].map(Sign::of),
        [Sign::Zero, Sign::Positive, Sign::Negative]
    );
    assert_eq!([i128::MIN, 0, 1].map(Sign::of), [Sign::Negative, Sign::Zero, Sign::Positive]);
    assert_eq!(
        Sign::of(truesign::num_rational::BigRational::new_raw(1.into(), (-2).into())),
        Sign::Negative
    );
    assert!(std::panic::catch_unwind(|| Sign::of(f64::NAN)).is_err());
}

#[test]
fn untouched_inputs_of_different_types_compare_exactly() {
    struct Mixture {
        count: i64,
        single: f32,
    }
    #[robust_predicate]
    fn relations(left: &Mixture, x: f64) -> [[bool; 6]; 2] {
        let (n, y) = (left.count, &left.single);
        [
            [n < x, n <= x, n == x, n != x, n >= x, n > x],
            [y < x, y <= x, y == x, y != x, y >= x, y > x],
        ]
    }
    let floats = |a: f64, b: f64| [a < b, a <= b, a == b, a != b, a >= b, a > b];
    let mixture = |single| Mixture { count: (1 << 53) + 1, single };
    assert_eq!(relations(&mixture(0.1), BIG)[0], floats(1.0, 0.0));
    let odd = [0.1, -0.0, 1e300, f64::INFINITY, f64::NEG_INFINITY, f64::NAN];
    for (y, x) in odd.into_iter().flat_map(|y| odd.map(|x| (y as f32, x))) {
        assert_eq!(relations(&mixture(y), x), [floats(BIG, x), floats(y.into(), x)]);
    }
}

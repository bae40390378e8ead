//! The option `helpers`: a block whose unmarked functions stay ordinary Rust, and are inlined too.

use std::ops::{Deref, Sub};

use glam::{DVec2, dvec2};
use num_traits::Float;
use truesign::robust_predicate;

use crate::{BIG, U, V};

#[derive(Clone, Copy)]
struct Segment<P> {
    from: P,
    to: P,
}

#[robust_predicate(helpers, vectors(x, y))]
impl Segment<DVec2> {
    fn direction(&self) -> DVec2 {
        self.to - self.from
    }

    fn skew(&self, other: &Self) -> f64 {
        self.direction().perp_dot(other.direction())
    }

    /// Nothing inlines it, so it may do anything.
    fn angle(&self) -> String {
        format!("{:.0}", self.direction().to_angle().to_degrees())
    }

    #[robust_predicate]
    fn is_parallel(&self, other: &Segment<DVec2>) -> bool {
        other.skew(self) == 0.0
    }

    #[robust_construction]
    fn exact_skew(&self, other: &Self) -> f64 {
        self.skew(other)
    }
}

#[test]
fn a_helper_is_exact_in_a_predicate_and_unchanged_for_other_callers() {
    let [u, v] = [U, V].map(|to| Segment { from: DVec2::ZERO, to: to.into() });
    assert!(!u.is_parallel(&v) && u.is_parallel(&u));
    assert_eq!((u.exact_skew(&v), u.skew(&v)), (-1.0, 0.0));
    assert_eq!((u.direction(), &*u.angle()), (dvec2(U[0], U[1]), "45"));
}

#[robust_predicate(helpers)]
mod plane {
    use super::{Deref, Float, Sub};

    #[derive(Clone, Copy)]
    pub struct Point<S> {
        pub x: S,
        pub y: S,
    }

    impl<S: Float> Sub for Point<S> {
        type Output = Self;

        fn sub(self, other: Self) -> Self {
            Self::new(self.x - other.x, self.y - other.y)
        }
    }

    impl<S: Float> Point<S> {
        pub fn new(x: S, y: S) -> Self {
            Self { x, y }
        }

        fn turned(self) -> Self {
            Self::new(S::zero() - self.y, self.x)
        }

        fn times(self, other: Self) -> S {
            self.x * other.x + self.y * other.y
        }

        fn is_right_of(&self, other: &Self) -> bool {
            other.turned().times(*self) < S::zero()
        }
    }

    impl<S: Float> Point<S> {
        fn nudged(&self) -> S {
            self.x + S::epsilon() * S::epsilon()
        }

        #[robust_predicate]
        pub fn all_move(&self, others: &[Self], boxed: Box<Self>) -> bool {
            others.iter().all(|p| p.nudged() > p.x)
                && boxed.nudged() > boxed.x
                && self.nudged() > self.x
        }
    }

    pub struct Wedge {
        pub apex: Point<f64>,
        pub sides: Vec<Point<f64>>,
    }

    impl Wedge {
        fn is_empty(&self) -> bool {
            self.sides.is_empty()
        }

        fn times(&self, factor: f64) -> f64 {
            self.apex.x * factor
        }
    }

    pub trait Region {
        fn holds(&self, p: Point<f64>) -> bool;

        #[robust_predicate]
        fn is_clockwise(u: Point<f64>, v: Point<f64>) -> bool {
            is_negative(area(u, v))
        }
    }

    impl Region for Wedge {
        #[robust_predicate]
        fn holds(&self, p: Point<f64>) -> bool {
            let is_near = self.apex.times(self.apex) <= self.times(1.0);
            !self.is_empty()
                && is_near
                && self.sides.iter().all(|side| (p - self.apex).is_right_of(side))
        }
    }

    fn area<T: Float>(u: Point<T>, v: Point<T>) -> T {
        Point::times(u.turned(), v) * T::one()
    }

    fn is_negative(x: f64) -> bool {
        x < 0.0
    }

    fn rough_third(x: f64) -> f64 {
        x / 3.0
    }

    #[robust_predicate]
    pub fn thirds(x: f64) -> [bool; 2] {
        [rough_third(x) * 3.0 == x, given!(rough_third(x)) * 3.0 == x]
    }

    /// It has a field of its own that is called as one of its target is.
    pub struct Labelled {
        pub x: f64,
        pub point: Point<f64>,
    }

    impl Deref for Labelled {
        type Target = Point<f64>;

        fn deref(&self) -> &Point<f64> {
            &self.point
        }
    }

    fn abscissa<S: Float>(p: &Point<S>) -> S {
        p.x
    }

    #[robust_predicate]
    pub fn is_east(p: &Labelled) -> bool {
        abscissa(p) > 0.0
    }

    impl Point<f32> {
        fn margin() -> f64 {
            1e-7
        }

        fn is_wide(&self, x: f64) -> bool {
            x + Self::margin() > x + self.x as f64
        }
    }

    impl Point<f64> {
        fn margin() -> f64 {
            1e-16
        }

        fn is_wide(&self, x: f64) -> bool {
            x + Self::margin() > x + self.x
        }
    }

    #[robust_predicate]
    pub fn widths(narrow: Point<f32>, wide: &Point<f64>, x: f64) -> [bool; 3] {
        [narrow.is_wide(x), wide.is_wide(x), Point::<f32>::margin() > <Point<f64>>::margin()]
    }

    type Direction = self::Point<f64>;

    #[robust_predicate]
    pub fn is_right(p: &Labelled, of: Direction) -> bool {
        Point::is_right_of(p, &of) && !of.is_right_of(p) && !Direction::is_right_of(&of, p)
    }

    #[robust_predicate]
    pub fn any_is_right(points: &[Labelled], of: Point<f64>) -> bool {
        points.iter().any(|p| Point::is_right_of(p, &of) && p.x > 0.0)
    }

    pub struct Tree {
        pub weight: f64,
        pub children: Vec<Tree>,
    }

    impl Tree {
        #[robust_predicate]
        pub fn exceeds(&self, load: f64) -> bool {
            self.weight + load > load && self.children.iter().all(|child| child.exceeds(load))
        }
    }
}

use plane::{Labelled, Point, Region, Tree, Wedge};

fn point([x, y]: [f64; 2]) -> Point<f64> {
    Point::new(x, y)
}

#[test]
fn the_methods_of_every_type_in_a_module_are_helpers() {
    let wedge = |side| Wedge { apex: point([0.0; 2]), sides: vec![point(side)] };
    assert!(wedge(U).holds(point(V)) && !wedge(V).holds(point(U)));
    assert!(Wedge::is_clockwise(point(U), point(V)) && !Wedge::is_clockwise(point(V), point(U)));
}

#[test]
fn a_helper_for_the_predicates_own_type_shares_its_generic_parameters() {
    let p = Point::new(1e30_f32, 0.0);
    assert!(p.all_move(&[p, p], Box::new(p)));
}

#[test]
fn the_generic_arguments_choose_between_two_blocks() {
    assert_eq!(
        plane::widths(Point::new(1e-10, 0.0), &point([1e-10, 0.0]), BIG),
        [true, false, true]
    );
}

#[test]
fn given_calls_a_helper_as_ordinary_rust() {
    assert_eq!(plane::thirds(1.0), [true, false]);
}

#[test]
fn a_method_behind_deref_reads_the_fields_of_its_own_type() {
    assert!(plane::is_east(&Labelled { x: -1.0, point: point(U) }));
    assert!(plane::is_right(&Labelled { x: 1e300, point: point(V) }, point(U)));
    assert!(plane::any_is_right(&[Labelled { x: 1e-300, point: point(V) }], point(U)));
    assert!(!plane::any_is_right(&[Labelled { x: 1e300, point: point(U) }], point(V)));
}

#[test]
fn a_predicate_can_call_itself_on_another_value() {
    let tree =
        |weight| Tree { weight: 0.25, children: vec![Tree { weight, children: Vec::new() }] };
    assert!(tree(0.25).exceeds(BIG) && !tree(0.0).exceeds(BIG));
}

#[test]
fn a_types_own_method_comes_before_a_built_in_of_the_same_name() {
    #[derive(Clone, Copy)]
    struct Pixel {
        x: f64,
        y: f64,
    }
    #[robust_predicate(helpers, vectors(x, y))]
    impl Pixel {
        /// The y-axis points down.
        fn cross(self, other: Self) -> f64 {
            self.y * other.x - self.x * other.y
        }

        #[robust_predicate]
        fn turns(self, others: &[Self]) -> [bool; 2] {
            [self.cross(others[0]) > 0.0, others[1].cross(others[0]) > 0.0]
        }
    }
    let [u, v] = [U, V].map(|[x, y]| Pixel { x, y });
    assert_eq!(u.turns(&[v, u]), [true; 2]);

    struct Edge(DVec2, DVec2);
    #[robust_predicate(helpers, vectors(x, y))]
    impl Edge {
        fn length(&self) -> f64 {
            (self.1 - self.0).length()
        }

        #[robust_predicate]
        fn is_longest(&self, others: &[Self]) -> bool {
            others.iter().all(|other| other.length() < self.length())
        }
    }
    let edge = |y| Edge(DVec2::ZERO, dvec2(1.0, y));
    assert!(edge(1e-200).is_longest(&[edge(0.0)]));
}

#[test]
fn a_type_in_angle_brackets_is_the_same_type() {
    struct Row(Vec<f64>);
    macro_rules! make {
        ($Own:ty, $Float:ty) => {
            #[robust_predicate(helpers)]
            impl Row {
                fn grows(x: f64) -> bool {
                    <$Float>::abs(x + 0.25) > x
                }

                fn items(&self) -> std::slice::Iter<'_, f64> {
                    self.0.iter()
                }

                #[robust_predicate]
                fn all_grow(&self) -> bool {
                    self.items().all(|&x| <$Own>::grows(x) && <Self>::grows(x))
                }
            }
        };
    }
    make!(Row, f64);
    assert!(Row(vec![BIG]).all_grow());
}

#[test]
fn a_types_own_map_and_fold_are_helpers() {
    struct Pair(f64, f64);
    #[robust_predicate(helpers)]
    impl Pair {
        fn map(&self, change: impl Fn(f64) -> f64) -> [f64; 2] {
            [change(self.0), change(self.1)]
        }

        fn fold(&self, first: f64, step: impl Fn(f64, f64) -> f64) -> f64 {
            step(step(first, self.0), self.1)
        }

        #[robust_predicate]
        fn facts(&self) -> [bool; 2] {
            [self.map(|x| x + 0.25)[0] > self.0, self.fold(0.0, |sum, x| sum + x) > self.0]
        }
    }
    assert_eq!(Pair(BIG, 0.25).facts(), [true; 2]);
}

#[test]
fn a_function_of_another_type_may_have_a_helpers_name() {
    struct Row<'a>(&'a [f64]);
    #[robust_predicate(helpers)]
    impl<'a> Row<'a> {
        fn new(items: &'a [f64]) -> Self {
            Self(items)
        }

        fn from(x: f64) -> f64 {
            x + 0.25
        }

        #[robust_predicate]
        fn grows(&self, count: u8) -> bool {
            let limit: u32 = From::from(std::num::Wrapping::<u8>::default().0 + count);
            std::cell::Cell::new(count).get() > 0 && limit > 0 && Self::from(self.0[0]) > self.0[0]
        }
    }
    assert!(Row::new(&[BIG]).grows(1));
}

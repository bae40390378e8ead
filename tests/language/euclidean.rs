//! The option `vectors`: the methods of geometry crates, with their mathematical meaning.

use glam::{DVec2, DVec3, Vec3A, dvec2, dvec3};
use nalgebra::{Point3, Unit, Vector2, Vector3};
use testkit::Rng;
use truesign::predicates::orient3d;
use truesign::{Sign, Undefined, robust_construction, robust_predicate};

use crate::{BIG, U, V};

#[test]
fn a_triple_product_agrees_with_the_determinant_in_integers() {
    #[robust_predicate(vectors(x, y, z))]
    fn faces(eye: DVec3, a: DVec3, b: DVec3, c: DVec3) -> Sign {
        (b - a).cross(c - a).dot(eye - a)
    }
    #[robust_predicate(vectors(x, y, z))]
    fn by_reference(eye: &Point3<f64>, [a, b, c]: &[Point3<f64>; 3]) -> Sign {
        (b - a).cross(&(c - a)).dot(&(eye - a))
    }
    let mut rng = Rng::new(14);
    for _ in 0..200 {
        let scale = [1 << 40, (1 << 40) + 1, 3];
        let points =
            [0; 4].map(|_| rng.between(-9, 9)).map(|t| scale.map(|s| s * t + rng.between(0, 1)));
        let [u, v, w] =
            [2, 3, 0].map(|i| [0, 1, 2].map(|k| i128::from(points[i][k] - points[1][k])));
        let minor = |i: usize, j: usize| u[i] * v[j] - u[j] * v[i];
        let volume = minor(1, 2) * w[0] + minor(2, 0) * w[1] + minor(0, 1) * w[2];
        let [eye, a, b, c] = points.map(|point| point.map(|x| x as f64));
        assert_eq!(faces(eye.into(), a.into(), b.into(), c.into()), Sign::of(volume));
        assert_eq!(by_reference(&eye.into(), &[a, b, c].map(Into::into)), -orient3d(a, b, c, eye));
    }
}

#[test]
fn every_name_of_a_product_or_a_length_is_exact() {
    #[robust_predicate(vectors(x, y))]
    fn signs(u: DVec2, v: Vector2<f64>) -> ([Sign; 4], [bool; 12]) {
        let (square, gap) = (u.x * u.x + u.y * u.y, (u.x - v.x).hypot(u.y - v.y));
        let products = [u.cross(v), u.perp_dot(&v), cross(u, v), det([u, v])];
        (
            [
                Sign::of(products[0]),
                Sign::of(products[1]),
                Sign::of(products[2]),
                Sign::of(products[3]),
            ],
            [
                u.dot(u) == square,
                u.length() == square.sqrt(),
                u.norm() == u.magnitude(),
                u.norm() > u.x,
                u.length_squared() == square,
                u.norm_squared() == square,
                u.magnitude_squared() == square,
                u.square_length() == square,
                u.hypot2() == norm2(u),
                u.distance(v) == gap,
                u.distance_squared(v) == gap * gap,
                u.distance_2(v) == 2.0,
            ],
        )
    }
    assert_eq!(signs(U.into(), V.into()), ([Sign::Negative; 4], [true; 12]));
}

#[test]
fn interpolation_and_normalisation_are_exact() {
    #[robust_predicate(vectors(x, y), fallible)]
    fn facts(a: DVec2, b: DVec2, t: f64) -> [bool; 4] {
        [
            a.lerp(b, t) - a == t * (b - a),
            a.midpoint(b) == a.lerp(b, 0.5) + DVec2::new(0.0, 0.0),
            (a.lerp(b, t) - a).perp_dot(b - a) == 0.0,
            (b - a).normalize().length_squared() == 1.0,
        ]
    }
    assert_eq!(facts(dvec2(0.1, BIG), dvec2(0.7, 0.3), 0.1), [true; 4]);
    assert_eq!(try_facts(DVec2::ONE, DVec2::ONE, 0.1), Err(Undefined::DivisionByZero));
}

#[test]
fn padded_wrapped_and_plain_vectors_have_their_components() {
    struct Plain {
        x: f32,
        y: f32,
        z: f32,
    }
    #[robust_predicate(vectors(x, y, z))]
    fn is_longer(u: Vec3A, axis: &Unit<Vector3<f32>>, p: Plain, q: mint::Point3<f32>) -> bool {
        u.length() > u.dot(axis) && (p - q).cross(Vec3A::Z)[0] > 0.0
    }
    let (p, q) = (Plain { x: 0.0, y: 1.0, z: 0.0 }, [0.0; 3].into());
    assert!(is_longer(Vec3A::new(1e30, 0.0, 1e-30), &Vector3::x_axis(), p, q));
}

#[test]
fn the_number_may_be_either_factor_and_a_component_may_be_assigned() {
    struct Ray<S> {
        origin: euclid::default::Point2D<S>,
        step: euclid::default::Vector2D<S>,
    }
    #[robust_predicate(vectors(x, y))]
    fn rises<S: num_traits::Float>(ray: &Ray<S>, t: S, flat: DVec2) -> bool {
        let mut level = flat;
        level.x = 0.0;
        (ray.origin + t * ray.step + ray.step * t - ray.origin).dot(level) > S::zero()
    }
    let ray = Ray { origin: (BIG, BIG).into(), step: (-1.0, 0.1).into() };
    assert!(rises(&ray, 1e-300, DVec2::ONE));
}

#[test]
fn a_construction_rounds_the_components_of_a_vector() {
    #[robust_construction(vectors(x, y, z))]
    fn normal(u: DVec3, v: DVec3) -> DVec3 {
        let n = u.cross(v);
        DVec3::new(n.x, n.y, n.z)
    }
    assert_eq!(normal(dvec3(U[0], U[1], 0.0), dvec3(V[0], V[1], 0.0)), dvec3(0.0, 0.0, -1.0));
}

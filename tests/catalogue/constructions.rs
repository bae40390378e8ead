//! The constructions of `geometry`, and the cases of `constructed.txt` that are written as formulas.

use std::fmt::Debug;
use std::str::FromStr;

use testkit::Rng;
use truesign::geometry::{
    area, centroid, circumcentre2d, circumcentre3d, closest_on_segment2d, closest_on_segment3d,
    line_crossing, line_crossing_batch, line_plane_crossing, try_centroid, try_circumcentre2d,
    try_line_crossing,
};
use truesign::{Real, Rounded, Undefined, robust_construction};

use crate::constructed::cases;

/// Checks what `construct` makes of each case of this kind and type, with `D` numbers to a point.
fn check<T, const D: usize>(kind: &str, construct: impl Fn(&[[T; D]]) -> Vec<T>)
where
    T: FromStr<Err: Debug> + Copy + Debug,
{
    let cases =
        Vec::from_iter(cases(kind).into_iter().filter(|it| it.ty == std::any::type_name::<T>()));
    assert!(!cases.is_empty());
    for case in cases {
        let expected = Vec::from_iter(case.expected.split(' ').map(|it| it.parse::<T>().unwrap()));
        // The printed form tells the two zeros apart.
        assert_eq!(format!("{:?}", construct(&case.points())), format!("{expected:?}"), "{case:?}");
    }
}

#[test]
fn reported_points_come_from_the_catalogue() {
    fn crossing<T: Rounded + Copy>(p: &[[T; 2]]) -> Vec<T> {
        line_crossing(p[0], p[1], p[2], p[3]).unwrap().into()
    }
    check::<f64, 2>("crossing", crossing);
    check::<i64, 2>("crossing", crossing);
    check::<f64, 2>("centroid", |ring| centroid(ring).unwrap().into());
    check::<i64, 2>("centroid", |ring| centroid(ring).unwrap().into());
    check::<f64, 2>("area", |ring| vec![area(ring)]);
    check::<f64, 2>("circumcentre", |p| circumcentre2d(p[0], p[1], p[2]).unwrap().into());
    check::<f64, 2>("project2", |p| closest_on_segment2d(p[0], p[1], p[2]).into());
    check::<f32, 3>("project3", |p| closest_on_segment3d(p[0], p[1], p[2]).into());
}

#[robust_construction]
mod formulas {
    pub fn ray_plane(origin: [f64; 3], direction: [f64; 3], normal: [f64; 3], k: f64) -> [f64; 3] {
        origin - direction * ((dot(normal, origin) + k) / dot(normal, direction))
    }

    pub fn three_planes(a: [f64; 4], b: [f64; 4], c: [f64; 4]) -> [f64; 3] {
        let normal = |plane: [f64; 4]| [plane[0], plane[1], plane[2]];
        let (u, v, w) = (normal(a), normal(b), normal(c));
        -(cross(v, w) * a[3] + cross(w, u) * b[3] + cross(u, v) * c[3]) / det([u, v, w])
    }

    pub fn distance(a: [f32; 3], b: [f32; 3], p: [f32; 3]) -> f32 {
        let t = (dot(b - a, p - a) / norm2(b - a)).max(0.0).min(1.0);
        norm2(a + (b - a) * t - p).sqrt()
    }

    pub fn ray_sphere(
        origin: [f32; 3],
        direction: [f32; 3],
        centre: [f32; 3],
        radius: f32,
    ) -> [f32; 3] {
        let (a, b) = (norm2(direction), dot(direction, origin - centre));
        let c = norm2(origin - centre) - radius * radius;
        origin + direction * ((-b - (b * b - a * c).sqrt()) / a)
    }

    /// Where a quadratic Bézier curve meets a line, if it does so once.
    pub fn curve_line(p: [[f32; 2]; 3], point: [f32; 2], direction: [f32; 2]) -> [f32; 2] {
        let (bend, start) = (p[0] - 2 * p[1] + p[2], 2 * (p[1] - p[0]));
        let [a, b, c] =
            [cross(direction, bend), cross(direction, start), cross(direction, p[0] - point)];
        let at = |t: f32| p[0] + (start + bend * t) * t;
        let root = (b * b - 4 * a * c).sqrt();
        let t = (root - b) / (2 * a);
        if 0.0 <= t && t <= 1.0 { at(t) } else { at((-root - b) / (2 * a)) }
    }
}

#[test]
fn reported_points_come_from_a_users_formulas() {
    fn vector<T: Copy>(numbers: &[T], first: usize) -> [T; 3] {
        numbers[first..][..3].try_into().unwrap()
    }
    check::<f64, 10>("ray_plane", |x| {
        formulas::ray_plane(vector(&x[0], 0), vector(&x[0], 3), vector(&x[0], 6), x[0][9]).into()
    });
    check::<f64, 4>("three_planes", |p| formulas::three_planes(p[0], p[1], p[2]).into());
    check::<f32, 3>("distance3", |p| vec![formulas::distance(p[0], p[1], p[2])]);
    check::<f32, 10>("ray_sphere", |x| {
        formulas::ray_sphere(vector(&x[0], 0), vector(&x[0], 3), vector(&x[0], 6), x[0][9]).into()
    });
    check::<f32, 2>("quad_line", |p| formulas::curve_line([p[0], p[1], p[2]], p[3], p[4]).into());
}

#[test]
fn the_order_of_arguments_changes_no_bit() {
    #[robust_construction]
    fn mean([a, b, c]: [[f64; 2]; 3]) -> [f64; 2] {
        (a + b + c) / 3
    }
    let mut rng = Rng::new(15);
    let rows: Vec<[[f64; 2]; 4]> = (0..600)
        .map(|row| {
            let [a, b, c, d] = [(); 4].map(|()| [rng.unit(), rng.unit()]);
            // Every other pair of lines is parallel but for rounding.
            [a, b, c, if row % 2 == 0 { d } else { [0, 1].map(|i| c[i] + (b[i] - a[i])) }]
        })
        .collect();
    let [a, b, c, d] = [0, 1, 2, 3].map(|point| Vec::from_iter(rows.iter().map(|row| row[point])));
    let mut crossings = vec![None; rows.len()];
    line_crossing_batch(&d, &c, &a, &b, &mut crossings);
    for ([a, b, c, d], in_batch) in rows.into_iter().zip(crossings) {
        assert_eq!(line_crossing(a, b, c, d), in_batch);
        assert_eq!(circumcentre2d(a, b, c), circumcentre2d(c, b, a));
        assert_eq!(centroid(&[a, b, c, d]), centroid(&[c, b, a, d]));
        assert_eq!(centroid(&[a, b, c]), Some(mean([a, b, c])));
        assert_eq!(closest_on_segment2d(a, b, c), closest_on_segment2d(b, a, c));
    }
}

#[test]
fn exact_points_in_space_meet_their_definitions() {
    let mut rng = Rng::new(16);
    let distance = |p: &[Real; 3], q: &[Real; 3]| {
        (0..3).fold(Real::from(0), |sum, i| sum + (&p[i] - &q[i]) * (&p[i] - &q[i]))
    };
    for _ in 0..20 {
        let [a, b, c, p, q] = [(); 5].map(|()| [(); 3].map(|()| Real::from(rng.between(-99, 99))));
        let centre = circumcentre3d(a.clone(), b.clone(), c.clone(), p.clone()).unwrap();
        assert!(
            [&b, &c, &p].iter().all(|corner| distance(corner, &centre) == distance(&a, &centre))
        );
        let hit =
            line_plane_crossing(p.clone(), q.clone(), a.clone(), b.clone(), c.clone()).unwrap();
        assert!(truesign::geometry::collinear3d(p, q, hit.clone()));
        assert!(truesign::geometry::orient3d(a, b, c, hit).is_zero());
    }
}

#[test]
fn flat_input_has_no_point_and_bad_input_is_reported() {
    let (o, x, far) = ([0.0, 0.0], [1.0, 0.0], [2.0, 0.0]);
    assert_eq!(line_crossing(o, x, [0.0, 1.0], [5.0, 1.0]), None);
    assert_eq!(line_crossing(o, o, x, [1.0, 1.0]), None);
    assert_eq!(circumcentre2d(o, x, far), None);
    assert_eq!(closest_on_segment2d(x, x, far), x);
    assert_eq!((centroid(&[o, x, far]), area(&[o, x, far]), area(&[o; 0])), (None, 0.0, 0.0));
    assert_eq!(try_centroid(&[o, [f64::INFINITY, 0.0]]), Err(Undefined::NotFinite));
    assert_eq!(circumcentre3d([0.0; 3], [1.0; 3], [2.0; 3], [0.0, 1.0, 2.0]), None);
    assert_eq!(try_line_crossing(o, o, x, [f64::NAN, 0.0]), Err(Undefined::NotFinite));
    assert_eq!(
        try_circumcentre2d([0_i64, 0], [1 << 60, 1], [-1 << 60, 0]),
        Err(Undefined::OutOfRange)
    );
}

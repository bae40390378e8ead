//! The triangles against CGAL's: `cargo test --example delaunay --features cgal`.

use testkit::Rng;

use crate::tests::{as_set, grid};
use crate::triangulate::{Triangle, triangles};
use crate::{Exact, Point, distinct, sample};

#[link(name = "cgal_ties", kind = "static")]
#[link(name = "stdc++")]
#[link(name = "mpfr")]
#[link(name = "gmp")]
unsafe extern "C" {
    fn cgal_delaunay(points: *const Point, count: usize, triangles: *mut [Point; 3]) -> usize;
}

/// The triangles that CGAL makes when it inserts the `points` in their order.
fn cgal_triangles(points: &[Point]) -> Vec<[Point; 3]> {
    let mut triangles = vec![[[0.0; 2]; 3]; 2 * points.len()];
    // SAFETY: it reads `count` points, which have fewer than twice as many triangles.
    let count = unsafe { cgal_delaunay(points.as_ptr(), points.len(), triangles.as_mut_ptr()) };
    triangles.truncate(count);
    triangles
}

#[test]
fn shuffled_grids_get_the_triangles_of_cgal() {
    let mut rng = Rng::new(3);
    let grids = (2..62).map(|side| grid(&mut rng, side, [1.0, 0.1, -3.0][side as usize % 3]));
    for shuffled in grids.chain([sample::points()]) {
        let points = distinct(shuffled.clone());
        let index = |corner: Point| points.partition_point(|&point| point < corner) as u32;
        let theirs: Vec<Triangle> =
            cgal_triangles(&shuffled).iter().map(|it| it.map(index)).collect();
        assert_eq!(as_set(triangles::<Exact>(&points)), as_set(theirs), "{shuffled:?}");
    }
}

//! CGAL's `Exact_predicates_inexact_constructions_kernel`, from `benches/peers/predicates.cpp`.

use testkit::Surface;

#[link(name = "cgal_predicates", kind = "static")]
#[link(name = "stdc++")]
#[link(name = "mpfr")]
#[link(name = "gmp")]
unsafe extern "C" {
    fn cgal_orient2d(coordinates: *const f64, rows: usize, signs: *mut i8);
    fn cgal_orient3d(coordinates: *const f64, rows: usize, signs: *mut i8);
    fn cgal_incircle(coordinates: *const f64, rows: usize, signs: *mut i8);
    fn cgal_insphere(coordinates: *const f64, rows: usize, signs: *mut i8);
    fn cgal_count_orient2d(coordinates: *const f64, rows: usize) -> usize;
    fn cgal_count_orient3d(coordinates: *const f64, rows: usize) -> usize;
    fn cgal_count_incircle(coordinates: *const f64, rows: usize) -> usize;
    fn cgal_count_insphere(coordinates: *const f64, rows: usize) -> usize;
}

/// The classic predicate of `P` points in `D` dimensions, on each of `rows`.
pub fn signs<const D: usize, const P: usize>(rows: &[[[f64; D]; P]], signs: &mut [i8]) {
    let pass = match Surface::of::<D, P>() {
        Surface::ORIENT2D => cgal_orient2d,
        Surface::ORIENT3D => cgal_orient3d,
        Surface::INCIRCLE => cgal_incircle,
        Surface::INSPHERE => cgal_insphere,
        other => panic!("CGAL's kernel has no test for {other:?}"),
    };
    assert_eq!(rows.len(), signs.len());
    // SAFETY: `pass` reads D·P floats and writes one sign for each row, and both slices hold that.
    unsafe { pass(rows.as_ptr().cast(), rows.len(), signs.as_mut_ptr()) }
}

/// The number of `rows` for which that predicate is positive.
pub fn count_positive<const D: usize, const P: usize>(rows: &[[[f64; D]; P]]) -> usize {
    let pass = match Surface::of::<D, P>() {
        Surface::ORIENT2D => cgal_count_orient2d,
        Surface::ORIENT3D => cgal_count_orient3d,
        Surface::INCIRCLE => cgal_count_incircle,
        Surface::INSPHERE => cgal_count_insphere,
        other => panic!("CGAL's kernel has no test for {other:?}"),
    };
    // SAFETY: `pass` reads D·P floats for each row, and the slice holds that.
    unsafe { pass(rows.as_ptr().cast(), rows.len()) }
}

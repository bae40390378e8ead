//! Adapters from `[f64; N]` points and to `i8` signs, for the Rust peers.

use robust::{Coord, Coord3D};

#[inline(always)]
pub fn coord([x, y]: [f64; 2]) -> Coord<f64> {
    Coord { x, y }
}

#[inline(always)]
pub fn coord3d([x, y, z]: [f64; 3]) -> Coord3D<f64> {
    Coord3D { x, y, z }
}

/// An error becomes an answer that no oracle gives.
#[inline(always)]
pub fn arithmetica_sign(answer: Result<arithmetica::Sign, arithmetica::NonFinite>) -> i8 {
    match answer {
        Ok(arithmetica::Sign::Negative) => -1,
        Ok(arithmetica::Sign::Zero) => 0,
        Ok(arithmetica::Sign::Positive) => 1,
        Err(_) => i8::MIN,
    }
}

/// Says so if a table's leads were measured without one of the peers.
pub fn name_the_absent() {
    if !cfg!(feature = "cgal") {
        println!("- CGAL did not run: add `--features cgal`");
    }
}

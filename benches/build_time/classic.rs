//! The classic four, exported so that they are compiled in full.

use truesign::{Sign, robust_predicate};

#[robust_predicate]
mod signs {
    use super::Sign;

    pub fn orient2d(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
        cross(a - c, b - c)
    }

    pub fn orient3d(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3]) -> Sign {
        det([a - d, b - d, c - d])
    }

    pub fn incircle(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> Sign {
        let lift = |u: [f64; 2]| [u[0], u[1], norm2(u)];
        det([lift(a - d), lift(b - d), lift(c - d)])
    }

    pub fn insphere(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3], e: [f64; 3]) -> Sign {
        let lift = |u: [f64; 3]| [u[0], u[1], u[2], norm2(u)];
        det([lift(a - e), lift(b - e), lift(c - e), lift(d - e)])
    }
}

#[unsafe(no_mangle)]
extern "C" fn orient2d(&[a, b, c]: &[[f64; 2]; 3]) -> i8 {
    signs::orient2d(a, b, c).into()
}

#[unsafe(no_mangle)]
extern "C" fn orient3d(&[a, b, c, d]: &[[f64; 3]; 4]) -> i8 {
    signs::orient3d(a, b, c, d).into()
}

#[unsafe(no_mangle)]
extern "C" fn incircle(&[a, b, c, d]: &[[f64; 2]; 4]) -> i8 {
    signs::incircle(a, b, c, d).into()
}

#[unsafe(no_mangle)]
extern "C" fn insphere(&[a, b, c, d, e]: &[[f64; 3]; 5]) -> i8 {
    signs::insphere(a, b, c, d, e).into()
}

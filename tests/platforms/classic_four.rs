//! The classic four, exported from a library. `.ci/platforms` measures its size as WebAssembly.

use truesign::robust_predicate;

#[robust_predicate]
mod exact {
    use truesign::Sign;

    pub fn orient2d([a, b, c]: &[[f64; 2]; 3]) -> Sign {
        cross(a - c, b - c)
    }

    pub fn orient3d([a, b, c, d]: &[[f64; 3]; 4]) -> Sign {
        det([a - d, b - d, c - d])
    }

    pub fn incircle([a, b, c, d]: &[[f64; 2]; 4]) -> Sign {
        let row = |v: [f64; 2]| [v[0], v[1], norm2(v)];
        det([row(a - d), row(b - d), row(c - d)])
    }

    pub fn insphere([a, b, c, d, e]: &[[f64; 3]; 5]) -> Sign {
        let row = |v: [f64; 3]| [v[0], v[1], v[2], norm2(v)];
        det([row(a - e), row(b - e), row(c - e), row(d - e)])
    }
}

macro_rules! export {
    ($($name:ident: $Points:ty),*) => {$(
        // SAFETY: nothing else in the library has this name.
        #[unsafe(no_mangle)]
        pub extern "C" fn $name(points: &$Points) -> i8 {
            exact::$name(points).into()
        }
    )*};
}

export!(orient2d: [[f64; 2]; 3], orient3d: [[f64; 3]; 4], incircle: [[f64; 2]; 4], insphere: [[f64; 3]; 5]);

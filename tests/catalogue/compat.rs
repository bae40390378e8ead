//! The stand-in for the `robust` crate.

use testkit::{Family, Rng, Surface};
use truesign::compat::{self, Coord};

use crate::inputs::{families, reported, varied};

macro_rules! stands_in {
    ($test:ident: $name:ident($($p:ident),*), $Coord:ident $axes:tt, $D:literal * $P:literal) => {
        #[test]
        fn $test() {
            let ours = |points: [[f64; $D]; $P]| {
                let [$($p),*] = points.map(stands_in!(@coord compat::$Coord $axes));
                compat::$name($($p),*)
            };
            let from_reports = reported(stringify!($name)).into_iter().map(|(points, _)| points);
            for points in [families(1, 50), varied(2, 500), from_reports.collect()].concat() {
                let (value, sign) = (ours(points), Surface::of::<$D, $P>().sign(points.as_flattened()));
                assert!(value.is_finite(), "{points:?}");
                assert_eq!(value.partial_cmp(&0.0), Some(sign.cmp(&0)), "{points:?}");
            }
            for mut points in Family::Random.tuples(&mut Rng::new(3), 100) {
                let [$($p),*] = points.map(stands_in!(@coord robust::$Coord $axes));
                assert!((ours(points) - robust::$name($($p),*)).abs() < 1e-12, "{points:?}");
                points[1][0] = f64::INFINITY;
                assert!(ours(points).is_nan());
            }
        }
    };
    (@coord $library:ident::$Coord:ident [$($axis:ident),*]) => {
        |[$($axis),*]: [f64; _]| $library::$Coord { $($axis),* }
    };
}

stands_in!(orient2d_has_robusts_value_and_the_exact_sign: orient2d(a, b, c), Coord[x, y], 2 * 3);
stands_in!(orient3d_has_robusts_value_and_the_exact_sign: orient3d(a, b, c, d), Coord3D[x, y, z], 3 * 4);
stands_in!(incircle_has_robusts_value_and_the_exact_sign: incircle(a, b, c, d), Coord[x, y], 2 * 4);
stands_in!(insphere_has_robusts_value_and_the_exact_sign: insphere(a, b, c, d, e), Coord3D[x, y, z], 3 * 5);

#[test]
fn coordinates_may_be_of_any_type_that_converts() {
    struct Metres(u8);

    impl From<Metres> for f64 {
        fn from(length: Metres) -> Self {
            length.0.into()
        }
    }

    let at = |x, y| Coord { x: Metres(x), y: Metres(y) };
    assert_eq!(compat::orient2d(at(0, 0), at(2, 0), at(0, 3)), 6.0);
}

//! The predicates are also right, on input where plain floats are wrong.

use core::cmp::Ordering;

use exact::num_rational::BigRational;
use exact::{Real, Sign};

use crate::control::Location;
use crate::shapes::{plane, Disc, Point, Touch};
use crate::{arithmetic, control, crowded};

/// `BIG + 1.0` rounds back to `BIG`.
const BIG: f64 = 9_007_199_254_740_992.0;
const TINY: f64 = 1e-200;

#[test]
fn arithmetic_is_exact() {
    assert_eq!(arithmetic::turn([TINY, 0.0], [0.0, TINY], [0.0; 2]), Sign::Positive);
    assert!(!arithmetic::adds_up(BIG, 1.0, BIG));
    assert!(arithmetic::volume(&[[TINY, 0.0, 0.0], [0.0, TINY, 0.0], [0.0, 0.0, 1.0]]) > 0.0);
    assert_eq!(arithmetic::reach((2.0, 1e-30), -2, 2), Ordering::Greater);
    assert_eq!(arithmetic::bearing([5e-324, 0.0]), (false, Sign::Negative));
    let third = BigRational::new(1.into(), 3.into());
    assert_eq!(arithmetic::mixture(&2.into(), &third, &Real::ratio(8, 3), 1), Sign::Zero);
    assert_eq!(arithmetic::surplus(TINY, TINY, 2.into(), 0.5, 1), Sign::Positive);
    assert_eq!(arithmetic::plain(-TINY, false), Ordering::Less);
    assert!(!arithmetic::balances(BIG, 1.0, 1.0, 1.0, -BIG, 1.0, 0.0));
    assert!(arithmetic::excess(core::f64::consts::SQRT_2, 2.0) > 0.0);
}

#[test]
fn control_flow_is_exact() {
    let corners = [[0.0, 0.0], [3.0 * TINY, 0.0], [0.0, 3.0 * TINY]];
    let mut found = [Location::Outside; 2];
    control::locate_batch(corners, &[[TINY, TINY], [TINY, 0.0]], &mut found);
    assert_eq!(found, [Location::Inside, Location::Edge { index: 0 }]);
    assert_eq!(control::try_progress(BIG, &[0.5, 0.0, 0.25], Some(0.25)), Ok((2, true)));
    assert_eq!(control::separates([0.0; 2], [TINY, 0.0], [0.0, TINY], [0.0, -1.0]), Some(true));
    assert_eq!(control::try_check(1.0), Ok(()));
}

#[test]
fn methods_and_modules_are_exact() {
    let at = |x, y| Point { x, y };
    let disc = |centre, radius| Disc { centre, radius };
    let (large, small) = (disc(at(0.0, 0.0), BIG), disc(at(BIG, 0.0), 0.5));
    assert!(!large.holds(at(BIG, 1.0)));
    assert!(core::ptr::eq(large.further(&small), &raw const small));
    assert!(!disc(at(0.0, 0.0), BIG).touches(&small));
    assert!(plane::is_above_both(at(0.0, BIG), at(0.0, 1.0), [at(0.0, BIG / 2.0); 2]));
}

#[test]
fn the_users_names_keep_their_meanings() {
    assert_eq!(crowded::changes(BIG, 1.0, 3.0, &[1.0]), crowded::Result::Err);
    assert_eq!(crowded::try_changes(BIG, 1.0, 3.0, &[]), Ok(crowded::Result::Ok));
}

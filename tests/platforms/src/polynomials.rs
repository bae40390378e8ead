//! Polynomials: the classic four, an interpreted circuit, and inputs that are not floats.

use alloc::vec;
use alloc::vec::Vec;
use core::array;

use truesign::__private;
use truesign::num_rational::BigRational;
use truesign::{Real, Scalar, Sign, Undefined, predicates, robust_predicate};

use crate::cases::{cases, points};
use crate::report::Report;

#[robust_predicate]
fn orient2d<T: Scalar>([a, b, c]: &[[T; 2]; 3]) -> __private::Audit {
    cross(a - c, b - c)
}

#[robust_predicate]
mod audited {
    use truesign::__private;

    pub fn orient3d([a, b, c, d]: [[f64; 3]; 4]) -> __private::Audit {
        det([a - d, b - d, c - d])
    }

    fn circle([a, b, c, d]: [[f64; 2]; 4]) -> f64 {
        let row = |v: [f64; 2]| [v[0], v[1], norm2(v)];
        det([row(a - d), row(b - d), row(c - d)])
    }

    pub fn incircle(points: [[f64; 2]; 4]) -> __private::Audit {
        circle(points)
    }

    pub fn insphere([a, b, c, d, e]: [[f64; 3]; 5]) -> __private::Audit {
        let row = |v: [f64; 3]| [v[0], v[1], v[2], norm2(v)];
        det([row(a - e), row(b - e), row(c - e), row(d - e)])
    }

    /// `incircle` times the squared sum of the weights, in over 800 gates: too many to be compiled.
    pub fn interpreted(points: [[f64; 2]; 4], weights: [f64; 20]) -> __private::Audit {
        let (circle, mut sum) = (circle(points), 0.0);
        for i in 0..20 {
            for j in 0..20 {
                sum += circle * weights[i] * weights[j];
            }
        }
        sum
    }
}

pub fn check(report: &mut Report) {
    macro_rules! classic {
        ($name:literal, $N:literal, $audited:expr, $function:ident($($point:ident),*)) => {
            for (x, sign) in cases!($name) {
                let x: [f64; $N] = x;
                report.audit($name, &x, &$audited(points(&x)), sign);
                let [$($point),*] = points(&x);
                report.sign($name, &x, predicates::$function($($point),*), sign);
            }
        };
    }
    classic!("orient2d", 6, |points| orient2d(&points), orient2d(a, b, c));
    classic!("orient3d", 12, audited::orient3d, orient3d(a, b, c, d));
    classic!("incircle", 8, audited::incircle, incircle(a, b, c, d));
    classic!("insphere", 15, audited::insphere, insphere(a, b, c, d, e));
    classic!("rectangles", 8, audited::incircle, incircle(a, b, c, d));
    check_interpreted(report);
    check_batch(report);
    check_any_dimension(report);
    check_other_numbers(report);
    let undefined = predicates::try_orient2d([0.0; 2], [1.0; 2], [f64::NAN, 0.0]);
    report.equal("orient2d", &f64::NAN, undefined, Err(Undefined::NotFinite));
}

fn check_interpreted(report: &mut Report) {
    let weights = array::from_fn(|index| 0.1 * (index + 1) as f64);
    let cases = cases!("rectangles").take(120).chain(cases!("incircle").step_by(8));
    for (x, sign) in cases {
        let x: [f64; 8] = x;
        report.audit("interpreted", &x, &audited::interpreted(points(&x), weights), sign);
    }
}

fn check_batch(report: &mut Report) {
    let cases: Vec<([f64; 8], i8)> = cases!("incircle").chain(cases!("rectangles")).collect();
    let column = |at: usize| Vec::from_iter(cases.iter().map(|(x, _)| [x[at], x[at + 1]]));
    let mut signs = vec![Sign::Zero; cases.len()];
    predicates::incircle_batch(&column(0), &column(2), &column(4), &column(6), &mut signs);
    for ((x, expected), sign) in cases.iter().zip(signs) {
        report.sign("incircle_batch", x, sign, *expected);
    }
}

/// A triangle, and its last corner raised along three more axes, make a simplex of its orientation.
fn check_any_dimension(report: &mut Report) {
    for (x, sign) in cases!("orient2d").step_by(3) {
        let x: [f64; 6] = x;
        let [a, b, c] = points(&x).map(|[x, y]| [x, y, 0.0, 0.0, 0.0]);
        let mut simplex = [a, b, c, c, c, c];
        (2..5).for_each(|axis| simplex[axis][axis] = 0.1);
        report.sign("orient_nd", &x, predicates::orient_nd(&simplex), sign);
    }
}

fn check_other_numbers(report: &mut Report) {
    for (x, sign) in cases!("integers") {
        let x: [i64; 6] = x;
        report.audit("orient2d of integers", &x, &orient2d(&points(&x)), sign);
    }
    // Scaling all points by a positive number keeps their orientation.
    let (third, root) = (BigRational::new(1.into(), 3.into()), Real::from(2).sqrt());
    for (x, sign) in cases!("orient2d").step_by(5) {
        let x: [f64; 6] = x;
        let fractions = x.map(|x| BigRational::from_float(x).expect("it is finite") * &third);
        report.audit("orient2d of fractions", &x, &orient2d(&points(&fractions)), sign);
        let reals = x.map(|x| Real::try_from(x).expect("it is finite") * &root);
        report.audit("orient2d of reals", &x, &orient2d(&points(&reals)), sign);
    }
}

/// Prints the most stack that each of the classic four takes on any case, and holds it to the
/// figure in the manual.
#[cfg(target_os = "none")]
pub fn measure_stack() {
    use core::hint::black_box;

    use crate::system::{print, stack_taken_by};

    const LIMIT: usize = 32_000;
    macro_rules! measure {
        ($name:literal, $N:literal, $function:ident($($point:ident),*)) => {
            let taken = cases!($name).map(|(x, _): ([f64; $N], i8)| {
                let [$($point),*] = points(&x);
                stack_taken_by(&|| _ = black_box(predicates::$function($($point),*)))
            });
            let taken = Vec::from_iter(taken);
            let (least, most) = (taken.iter().min().unwrap(), taken.iter().max().unwrap());
            print(&alloc::format!("{} takes {least} to {most} bytes of stack", $name));
            assert!(*most <= LIMIT, "that is more than the manual says");
        };
    }
    measure!("orient2d", 6, orient2d(a, b, c));
    measure!("orient3d", 12, orient3d(a, b, c, d));
    measure!("incircle", 8, incircle(a, b, c, d));
    measure!("insphere", 15, insphere(a, b, c, d, e));
}

//! The formulas that are timed both as predicates and in plain floats.

/// Writes each function in `exact` with the attribute, and in `plain` without it. The classic four,
/// which come first, also get batches, go into `positive` with a `bool` result, and into `audited` to
/// say which stage answered.
macro_rules! formulas {
    (
        classic { $(fn $classic:ident $points:tt $formula:block)* }
        $(fn $name:ident $parameters:tt $body:block)*
    ) => {
        pub mod exact {
            use truesign::{Sign, robust_predicate};

            $(#[robust_predicate(batch)] pub fn $classic $points -> Sign $formula)*
            $(#[robust_predicate] pub fn $name $parameters -> Sign $body)*
        }

        pub mod positive {
            use truesign::robust_predicate;

            $(#[robust_predicate] pub fn $classic $points -> bool { let value = $formula; value > 0.0 })*
        }

        pub mod plain {
            $(#[inline] pub fn $classic $points -> f64 $formula)*
            $(#[inline] pub fn $name $parameters -> f64 $body)*
        }

        pub mod audited {
            use truesign::robust_predicate;

            $(#[robust_predicate] pub fn $classic $points -> truesign::__private::Audit $formula)*
        }
    };
}

formulas! {
    classic {
        fn orient2d(a: [f64; 2], b: [f64; 2], c: [f64; 2]) {
            (a[0] - c[0]) * (b[1] - c[1]) - (a[1] - c[1]) * (b[0] - c[0])
        }

        fn orient3d(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3]) {
            let (ax, ay, az) = (a[0] - d[0], a[1] - d[1], a[2] - d[2]);
            let (bx, by, bz) = (b[0] - d[0], b[1] - d[1], b[2] - d[2]);
            let (cx, cy, cz) = (c[0] - d[0], c[1] - d[1], c[2] - d[2]);
            az * (bx * cy - cx * by) + bz * (cx * ay - ax * cy) + cz * (ax * by - bx * ay)
        }

        fn incircle(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) {
            let (ax, ay) = (a[0] - d[0], a[1] - d[1]);
            let (bx, by) = (b[0] - d[0], b[1] - d[1]);
            let (cx, cy) = (c[0] - d[0], c[1] - d[1]);
            (ax * ax + ay * ay) * (bx * cy - cx * by)
                + (bx * bx + by * by) * (cx * ay - ax * cy)
                + (cx * cx + cy * cy) * (ax * by - bx * ay)
        }

        fn insphere(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3], e: [f64; 3]) {
            let (ax, ay, az) = (a[0] - e[0], a[1] - e[1], a[2] - e[2]);
            let (bx, by, bz) = (b[0] - e[0], b[1] - e[1], b[2] - e[2]);
            let (cx, cy, cz) = (c[0] - e[0], c[1] - e[1], c[2] - e[2]);
            let (dx, dy, dz) = (d[0] - e[0], d[1] - e[1], d[2] - e[2]);
            let (ab, bc, cd) = (ax * by - bx * ay, bx * cy - cx * by, cx * dy - dx * cy);
            let (da, ac, bd) = (dx * ay - ax * dy, ax * cy - cx * ay, bx * dy - dx * by);
            let abc = az * bc - bz * ac + cz * ab;
            let bcd = bz * cd - cz * bd + dz * bc;
            let cda = cz * da + dz * ac + az * cd;
            let dab = dz * ab + az * bd + bz * da;
            let a_lift = ax * ax + ay * ay + az * az;
            let b_lift = bx * bx + by * by + bz * bz;
            let c_lift = cx * cx + cy * cy + cz * cz;
            let d_lift = dx * dx + dy * dy + dz * dz;
            (d_lift * abc - c_lift * dab) + (b_lift * cda - a_lift * bcd)
        }
    }

    // Points are `[x, y, weight]`.
    fn weighted_incircle(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3]) {
        let (ax, ay, aw) = (a[0] - d[0], a[1] - d[1], a[2] - d[2]);
        let (bx, by, bw) = (b[0] - d[0], b[1] - d[1], b[2] - d[2]);
        let (cx, cy, cw) = (c[0] - d[0], c[1] - d[1], c[2] - d[2]);
        (ax * ax + ay * ay - aw) * (bx * cy - cx * by)
            + (bx * bx + by * by - bw) * (cx * ay - ax * cy)
            + (cx * cx + cy * cy - cw) * (ax * by - bx * ay)
    }

    // The side of the line `pq` on which the lines `ab` and `cd` cross.
    fn crossing_side(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2], p: [f64; 2], q: [f64; 2]) {
        let (ux, uy) = (b[0] - a[0], b[1] - a[1]);
        let (vx, vy) = (d[0] - c[0], d[1] - c[1]);
        let t = ((c[0] - a[0]) * vy - (c[1] - a[1]) * vx) / (ux * vy - uy * vx);
        let (x, y) = (a[0] + t * ux, a[1] + t * uy);
        (q[0] - p[0]) * (y - p[1]) - (q[1] - p[1]) * (x - p[0])
    }

    // The gap between two circles `[x, y, radius]`, which is zero where they touch.
    fn circle_gap(a: [f64; 3], b: [f64; 3]) {
        let (x, y) = (a[0] - b[0], a[1] - b[1]);
        (x * x + y * y).sqrt() - (a[2] + b[2])
    }
}

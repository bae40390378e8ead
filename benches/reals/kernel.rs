//! `Real` as a kernel's number type, beside CGAL's lazy rationals and `CORE::Expr`.
//!
//! A job starts from six points with `f64` coordinates, and its time includes their conversion.
//! `benches/peers/reals_kernel.cpp` has the same formulas for the peers.

use std::hint::black_box;
use std::time::Duration;

use testkit::Rng;
use truesign::Real;

use crate::timing::{job, race, show};

/// Six points.
type Row = [[f64; 2]; 6];

const ROWS: usize = 64;

struct Job {
    name: &'static str,
    /// Turns six random points into the job's input.
    arrange: fn(Row) -> Row,
    /// The sign that the job asks for.
    ours: fn(&Row) -> i32,
    theirs: Option<extern "C" fn(&Row) -> i32>,
}

#[cfg(feature = "cgal")]
#[link(name = "reals_kernel", kind = "static")]
#[link(name = "stdc++")]
#[link(name = "mpfr")]
#[link(name = "gmp")]
unsafe extern "C" {
    safe fn cgal_side_of_crossing(row: &Row) -> i32;
    safe fn core_longer_path(row: &Row) -> i32;
}

#[cfg(feature = "cgal")]
const PEERS: [Option<extern "C" fn(&Row) -> i32>; 2] =
    [Some(cgal_side_of_crossing), Some(core_longer_path)];
#[cfg(not(feature = "cgal"))]
const PEERS: [Option<extern "C" fn(&Row) -> i32>; 2] = [None, None];

const JOBS: [Job; 4] = [
    Job {
        name: "the side of a line on which two others cross: random",
        arrange: |row| row,
        ours: side_of_crossing,
        theirs: PEERS[0],
    },
    Job {
        name: "the same, exactly zero",
        arrange: |[a, b, c, d, ..]| [a, b, c, d, d, c],
        ours: side_of_crossing,
        theirs: PEERS[0],
    },
    Job {
        name: "which of two paths of two legs is longer: random",
        arrange: |row| row,
        ours: longer_path,
        theirs: PEERS[1],
    },
    Job {
        name: "the same, one coordinate apart by one float",
        arrange: |[a, b, c, ..]| [a, b, c, a, [b[0].next_up(), b[1]], c],
        ours: longer_path,
        theirs: PEERS[1],
    },
];

struct Vector(Real, Real);

impl Vector {
    fn new([x, y]: [f64; 2]) -> Self {
        Self(x.try_into().expect("a finite float"), y.try_into().expect("a finite float"))
    }

    fn to(&self, end: &Self) -> Self {
        Self(&end.0 - &self.0, &end.1 - &self.1)
    }

    fn cross(&self, other: &Self) -> Real {
        &self.0 * &other.1 - &self.1 * &other.0
    }

    fn length(&self) -> Real {
        (&self.0 * &self.0 + &self.1 * &self.1).sqrt()
    }
}

/// The side of the line ef on which ab and cd cross.
fn side_of_crossing(row: &Row) -> i32 {
    let [a, b, c, d, e, f] = row.map(Vector::new);
    let (u, v) = (a.to(&b), c.to(&d));
    let along = a.to(&c).cross(&v) / u.cross(&v);
    let crossing = Vector(&a.0 + &u.0 * &along, &a.1 + &u.1 * &along);
    e.to(&f).cross(&e.to(&crossing)).sign() as i32
}

/// How the length of the path abc compares with that of def.
fn longer_path(row: &Row) -> i32 {
    let [a, b, c, d, e, f] = row.map(Vector::new);
    (a.to(&b).length() + b.to(&c).length()).cmp(&(d.to(&e).length() + e.to(&f).length())) as i32
}

pub fn run() {
    println!("| job | `Real` | CGAL | lead |\n| --- | --- | --- | --- |");
    let (mut rng, mut leads) = (Rng::new(17), Vec::new());
    for Job { name, arrange, ours, theirs } in JOBS {
        // The division fills the significand of a small coordinate too.
        let mut point = || [(); 2].map(|()| (rng.unit() - 0.5) / 0.3);
        let rows = [(); ROWS].map(|()| arrange([(); 6].map(|()| point())));
        let mut jobs = vec![job(move || black_box(&rows).iter().map(ours).sum::<i32>())];
        if let Some(theirs) = theirs {
            assert!(rows.iter().all(|row| ours(row) == theirs(row)), "{name}: the signs differ");
            jobs.push(job(move || black_box(&rows).iter().map(|row| theirs(row)).sum::<i32>()));
        }
        let times = race(&jobs, Duration::from_millis(1000));
        let each = |time: f64| show(time / ROWS as f64);
        let peer = times.get(1).map_or(" | ".into(), |&time| {
            leads.push(time / times[0]);
            format!("{} | {:.1}×", each(time), time / times[0])
        });
        println!("| {name} | {} | {peer} |", each(times[0]));
    }
    if leads.is_empty() {
        println!("\nThe peers need `--features cgal`.");
    } else {
        println!("\nGeometric mean of the lead: {:.1}×", crate::timing::geometric_mean(&leads));
    }
}

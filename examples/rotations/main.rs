//! Turns and moves a shape until it is back, in floats and exactly: `cargo run --example rotations`.

mod journeys;

use truesign::Real;

use journeys::JOURNEYS;

fn main() {
    println!("The largest error in a coordinate, once the shape should be back where it began:\n");
    println!("{:38}{:10}Real", "journey", "f64");
    for journey in &JOURNEYS {
        let float = journey.drift::<f64>().into_iter().map(f64::abs).fold(0.0, f64::max);
        let exact = journey.drift::<Real>().iter().map(Real::abs).max().unwrap_or_default();
        println!("{:38}{float:<10.1e}{exact}", journey.name);
    }
}

#[test]
fn floats_drift_and_reals_come_back() {
    for journey in &JOURNEYS {
        assert!(
            journey.drift::<Real>().iter().all(|error| error.sign().is_zero()),
            "{}",
            journey.name
        );
        assert!(journey.drift::<f64>().iter().any(|&error| error != 0.0), "{}", journey.name);
    }
}

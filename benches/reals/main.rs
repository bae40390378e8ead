//! The reals benchmark: `cargo bench --bench reals [--features calcium,cgal] [-- SECTION..]`.
//!
//! The sections are `kernel`, `turns`, `peers`, `floats` and `growth`. Every answer is checked before
//! it is timed.

mod cases;
mod growth;
#[path = "../../examples/rotations/journeys.rs"]
mod journeys;
mod kernel;
mod peers;
#[path = "../../examples/figures/plane.rs"]
#[allow(dead_code, reason = "nothing is drawn here")]
mod plane;
#[path = "../../examples/figures/theorems.rs"]
#[allow(dead_code, reason = "nothing is drawn here")]
mod theorems;
mod timing;
mod turns;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Duration;

use truesign::Real;
use truesign::construct::Point;

use peers::{PATIENCE, PEERS, Probe, WAYS};
use plane::Float;
use theorems::{POSITIONS, theorems};
use timing::{geometric_mean, job, race, show};
use turns::report;

const SECTIONS: [(&str, fn()); 5] = [
    ("kernel", kernel::run),
    ("turns", turns::run),
    ("peers", against_peers),
    ("floats", against_floats),
    ("growth", growth::run),
];

fn main() -> ExitCode {
    let mut arguments = Vec::from_iter(std::env::args().skip(1));
    peers::serve_probe(&arguments);
    // Cargo passes `--bench`.
    arguments.retain(|argument| !argument.starts_with("--"));
    if let Some(unknown) =
        arguments.iter().find(|wanted| SECTIONS.iter().all(|(name, _)| name != wanted))
    {
        let names = SECTIONS.map(|(name, _)| name).join(", ");
        eprintln!("error: no section is named {unknown:?}; there are {names}");
        return ExitCode::FAILURE;
    }
    for (name, run) in SECTIONS {
        if arguments.is_empty() || arguments.iter().any(|wanted| wanted == name) {
            println!("\n## {name}\n");
            run();
        }
    }
    ExitCode::SUCCESS
}

fn against_peers() {
    let names: String = PEERS.iter().map(|peer| format!(" {} |", peer.name)).collect();
    println!("| case | `Real` |{names} lead |\n|{}", " --- |".repeat(PEERS.len() + 3));
    let mut leads = Vec::new();
    for (case, (name, prove)) in cases::CASES.into_iter().enumerate() {
        assert!(prove(), "{name} is not proved");
        // The peer of each job after ours, and each peer's best first attempt.
        let (mut jobs, mut owners, mut probes) = (vec![job(prove)], Vec::new(), Vec::new());
        for (index, peer) in PEERS.iter().enumerate() {
            let attempts = (0..WAYS).map(|way| (peers::probe(index, case, way), way));
            let attempts = Vec::from_iter(attempts);
            for &(_, way) in attempts.iter().filter(|(probe, _)| *probe == Probe::Proved) {
                jobs.push(job(move || assert_eq!((peer.prove)(case as i32, way), 1)));
                owners.push(index);
            }
            probes.extend(attempts.into_iter().map(|(probe, _)| probe).min());
        }
        let times = race(&jobs, Duration::from_millis(1000));
        let theirs = || times[1..].iter().copied().zip(&owners);
        let cell = |(index, probe): (usize, &Probe)| match probe {
            Probe::Proved => show(
                theirs()
                    .filter(|(_, owner)| **owner == index)
                    .fold(f64::MAX, |best, (time, _)| best.min(time)),
            ),
            Probe::TooSlow => format!("over {} s", PATIENCE.as_secs()),
            Probe::NotProved => "no proof".into(),
            Probe::CannotState => "cannot state".into(),
        };
        let cells: String =
            probes.iter().enumerate().map(|entry| format!(" {} |", cell(entry))).collect();
        let lead = theirs().map(|(time, _)| time / times[0]).reduce(f64::min);
        let shown = lead.map_or(String::new(), |lead| format!("{lead:.1}×"));
        println!("| {name} | {} |{cells} {shown} |", show(times[0]));
        leads.extend(lead);
    }
    if leads.is_empty() {
        println!("\nThe peers need `--features calcium,cgal`.");
    } else {
        let mean = geometric_mean(&leads);
        println!(
            "\nGeometric mean of the lead over the better peer, on {} cases: {mean:.1}×",
            leads.len()
        );
    }
}

fn against_floats() {
    println!("| job | `f64` | `Real` | cost |\n| --- | --- | --- | --- |");
    for (float, exact) in theorems::<Float>().iter().zip(&theorems::<Point>()) {
        for (index, position) in POSITIONS.into_iter().enumerate() {
            let rounded = || {
                (float.construct)(black_box(&float.positions[index])).map(|figure| figure.holds())
            };
            let proved = || {
                assert!(
                    (exact.construct)(&exact.positions[index]).is_some_and(|figure| figure.holds())
                )
            };
            report(&format!("{}, {position}", exact.name), [job(rounded), job(proved)]);
        }
    }
    for journey in &journeys::JOURNEYS {
        let proved = || assert!(journey.drift::<Real>().iter().all(|error| error.sign().is_zero()));
        report(journey.name, [job(|| black_box(journey).drift::<f64>()), job(proved)]);
    }
}

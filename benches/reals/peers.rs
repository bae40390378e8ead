//! Calcium and CORE, when their features are on.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// How long a peer may take over its first proof of a case.
pub const PATIENCE: Duration = Duration::from_secs(5);

/// A peer may have this many ways to state a case.
pub const WAYS: i32 = 3;

/// The argument that makes this program try one proof and report by its exit code.
const PROBE: &str = "--probe";

pub struct Peer {
    pub name: &'static str,
    /// Takes the case and the way. Gives 1 for a proof, 0 for none, and −1 if there is no such way.
    pub prove: extern "C" fn(i32, i32) -> i32,
}

#[cfg(feature = "calcium")]
#[link(name = "reals_calcium", kind = "static")]
#[link(name = "calcium")]
#[link(name = "flint-arb")]
#[link(name = "antic")]
#[link(name = "flint")]
#[link(name = "stdc++")]
unsafe extern "C" {
    safe fn calcium_prove(case: i32, way: i32) -> i32;
}

#[cfg(feature = "cgal")]
#[link(name = "reals_core", kind = "static")]
#[link(name = "stdc++")]
#[link(name = "mpfr")]
#[link(name = "gmp")]
unsafe extern "C" {
    safe fn core_prove(case: i32, way: i32) -> i32;
}

pub const PEERS: &[Peer] = &[
    #[cfg(feature = "calcium")]
    Peer { name: "Calcium", prove: calcium_prove },
    #[cfg(feature = "cgal")]
    Peer { name: "CORE", prove: core_prove },
];

/// How a first attempt ended, from the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Probe {
    Proved,
    TooSlow,
    NotProved,
    CannotState,
}

/// Tries a proof in a process of its own, which can be stopped.
pub fn probe(peer: usize, case: usize, way: i32) -> Probe {
    let mut child = Command::new(std::env::current_exe().expect("the benchmark's own path"))
        .args([PROBE.to_string(), peer.to_string(), case.to_string(), way.to_string()])
        .stdout(Stdio::null())
        .spawn()
        .expect("the benchmark can start itself");
    let start = Instant::now();
    while matches!(child.try_wait(), Ok(None)) && start.elapsed() < PATIENCE {
        std::thread::sleep(Duration::from_millis(5));
    }
    child.kill().expect("the probe can be stopped");
    match child.wait().expect("the probe has ended").code() {
        Some(2) => Probe::Proved,
        Some(0) => Probe::CannotState,
        _ if start.elapsed() >= PATIENCE => Probe::TooSlow,
        _ => Probe::NotProved,
    }
}

/// If this process is a probe, does its job and exits.
pub fn serve_probe(arguments: &[String]) {
    if let [flag, peer, case, way] = arguments
        && flag == PROBE
    {
        let [peer, case, way] =
            [peer, case, way].map(|number| number.parse::<i32>().expect("a number"));
        std::process::exit((PEERS[peer as usize].prove)(case, way) + 1);
    }
}

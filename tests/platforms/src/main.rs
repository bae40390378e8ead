//! Checks truesign against the answers that the build script found on the host, and fails unless
//! every stage has answered. A wrong answer panics.

#![no_std]
#![cfg_attr(target_os = "none", no_main)]

extern crate alloc;

mod algebraic;
mod cases;
mod constructions;
mod polynomials;
mod report;
mod sums;
mod system;
mod ties;

use report::Report;

fn main() {
    system::start();
    let mut report = Report::default();
    polynomials::check(&mut report);
    algebraic::check(&mut report);
    sums::check(&mut report);
    constructions::check(&mut report);
    ties::check(&mut report);
    #[cfg(target_os = "none")]
    polynomials::measure_stack();
    report.finish();
}

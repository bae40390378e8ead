//! Compares answers, and keeps count of the checks and of the stages that have answered.

use alloc::format;
use alloc::vec::Vec;
use core::fmt::Debug;

use truesign::__private::{Audit, Stage};
use truesign::Sign;

use crate::system;

#[derive(Default)]
pub struct Report {
    checks: usize,
    stages: Vec<Stage>,
}

impl Report {
    pub fn equal<T: PartialEq + Debug>(
        &mut self,
        name: &str,
        input: &dyn Debug,
        found: T,
        expected: T,
    ) {
        assert!(found == expected, "{name} is {found:?}, not {expected:?}, at {input:?}");
        self.checks += 1;
    }

    pub fn sign(&mut self, name: &str, input: &dyn Debug, found: Sign, expected: i8) {
        self.equal(name, input, found.into(), expected);
    }

    /// Checks the predicate's answer, and that of every stage that has one when asked out of turn.
    pub fn audit(&mut self, name: &str, input: &dyn Debug, audit: &Audit, expected: i8) {
        for &(stage, sign) in audit.answers.iter().chain([&(audit.stage, audit.sign)]) {
            self.sign(name, &(input, stage), sign, expected);
        }
        if !self.stages.contains(&audit.stage) {
            self.stages.push(audit.stage);
        }
    }

    pub fn finish(self) {
        for stage in Stage::ALL {
            assert!(self.stages.contains(stage), "no case was decided by the stage {stage:?}");
        }
        system::print(&format!(
            "passed {} checks, in all {} stages",
            self.checks,
            Stage::ALL.len()
        ));
    }
}

//! How often each stage gives the answer, for the classic four on each family.

use testkit::{Family, Rng};
use truesign::__private::{Audit, Stage};

use crate::formulas::audited;
use crate::race::{ROWS, Section};
use crate::report;

const STAGES: [Stage; 10] = [
    Stage::Filter,
    Stage::Grid,
    Stage::Zeros,
    Stage::Fixed,
    Stage::Translated,
    Stage::TwoTerm,
    Stage::Wrapping,
    Stage::Expansions,
    Stage::Ball,
    Stage::Big,
];

/// A line of the table for each family that is wanted.
fn lines<const D: usize, const P: usize>(
    section: &mut Section,
    name: &str,
    audit: impl Fn([[f64; D]; P]) -> Audit,
) -> Vec<Vec<String>> {
    let line = |family: Family| {
        let label =
            Some(format!("{name}/{}", family.name())).filter(|label| section.enter(label))?;
        let rows = family.tuples(&mut Rng::new(1), ROWS);
        let stages = Vec::from_iter(rows.into_iter().map(|row| audit(row).stage));
        let share = |stage| match stages.iter().filter(|&&answered| answered == stage).count() {
            0 => String::new(),
            count => format!("{:.2}", 100.0 * count as f64 / ROWS as f64),
        };
        Some([label].into_iter().chain(STAGES.map(share)).collect())
    };
    Family::EVERYDAY.into_iter().chain(Family::ALL).filter_map(line).collect()
}

pub fn run(section: &mut Section) {
    let lines = [
        lines(section, "orient2d", |[a, b, c]| audited::orient2d(a, b, c)),
        lines(section, "orient3d", |[a, b, c, d]| audited::orient3d(a, b, c, d)),
        lines(section, "incircle", |[a, b, c, d]| audited::incircle(a, b, c, d)),
        lines(section, "insphere", |[a, b, c, d, e]| audited::insphere(a, b, c, d, e)),
    ];
    let headings = STAGES.map(|stage| format!("{stage:?}"));
    let headings = ["% of rows".to_owned()].into_iter().chain(headings).collect();
    report::print("The stage that answers", headings, lines.concat());
}

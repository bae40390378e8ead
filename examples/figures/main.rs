//! Bouhineau's four figures, checked in floats and exactly, and drawn:
//! `cargo run --example figures [-- FILE.svg]`. The picture goes to `figures.svg` by default.

mod plane;
mod svg;
mod theorems;

use std::path::PathBuf;
use std::process::ExitCode;

use truesign::construct::Point;

use plane::Float;
use theorems::{Figure, POSITIONS, theorems};

fn main() -> ExitCode {
    let path = PathBuf::from(std::env::args_os().nth(1).unwrap_or("figures.svg".into()));
    let (mut panels, mut all_hold) = (Vec::new(), true);
    println!("{:12}{:20}{:18}exact", "figure", "position", "floats");
    for (column, (exact, float)) in theorems::<Point>().iter().zip(theorems::<Float>()).enumerate()
    {
        for (row, position) in POSITIONS.into_iter().enumerate() {
            let figure = (exact.construct)(&exact.positions[row]).expect("no step is degenerate");
            let verdict = if figure.holds() { "holds" } else { "fails" };
            let rounded = float_verdict((float.construct)(&float.positions[row]));
            println!("{:12}{position:20}{rounded:18}{verdict}", exact.name);
            let (title, caption) = (
                format!("{}, {position}", exact.name),
                format!("floats: {rounded}; exact: {verdict}"),
            );
            panels.push(svg::panel(&figure, [column, row], &title, &caption));
            all_hold &= figure.holds();
        }
    }
    if let Err(error) =
        std::fs::write(&path, svg::sheet(panels.len() / POSITIONS.len(), POSITIONS.len(), &panels))
    {
        eprintln!("error: cannot write {}: {error}", path.display());
        return ExitCode::FAILURE;
    }
    println!("wrote {}", path.display());
    ExitCode::from(u8::from(!all_hold))
}

/// The relative spread of the lengths that should be equal.
fn float_verdict(figure: Option<Figure<Float>>) -> String {
    match figure {
        None => "breaks down".into(),
        Some(figure) if figure.holds() => "holds".into(),
        Some(Figure { equal, .. }) => {
            let spread = equal.iter().map(|square| (square - equal[0]).abs()).fold(0.0, f64::max);
            format!("off by {:.0e}", spread / equal[0] / 2.0)
        }
    }
}

#[test]
fn every_theorem_holds_exactly_and_fails_in_floats_near_degeneracy() {
    for theorem in theorems::<Point>() {
        for given in &theorem.positions {
            assert!((theorem.construct)(given).unwrap().holds(), "{}", theorem.name);
        }
    }
    for theorem in theorems::<Float>() {
        assert!(!(theorem.construct)(&theorem.positions[1]).is_some_and(|figure| figure.holds()));
    }
}

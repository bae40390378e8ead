//! Draws the classic four's times as an SVG, on a logarithmic scale.

use crate::race::Role;
use crate::report::Results;

const LEFT: f64 = 150.0;
const TOP: f64 = 60.0;
const LINE: f64 = 18.0;
/// The width of a factor of ten.
const DECADE: f64 = 130.0;

/// What is drawn for each race: a role's best time, its name, and its colour.
const MARKS: [(Role, &str, &str); 3] = [
    (Role::Plain, "plain floats", "#999999"),
    (Role::Ours, "truesign", "#2b61b8"),
    (Role::Peer, "best correct peer", "#d6503f"),
];

fn x(nanoseconds: f64) -> f64 {
    LEFT + DECADE * nanoseconds.max(0.8).log10()
}

fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    format!(r#"<text x="{x:.0}" y="{:.0}" text-anchor="{anchor}">{words}</text>"#, y + 4.0)
}

fn line([x1, y1, x2, y2]: [f64; 4], colour: &str) -> String {
    format!(r#"<path d="M{x1:.0} {y1:.0}L{x2:.0} {y2:.0}" stroke="{colour}"/>"#)
}

fn dot(x: f64, y: f64, colour: &str) -> String {
    format!(r#"<circle cx="{x:.0}" cy="{y:.0}" r="4.5" fill="{colour}"/>"#)
}

/// Writes the chart into the target directory, and says where.
pub fn write(races: &[Results]) {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/times.svg");
    match std::fs::write(path, svg(races)) {
        Ok(()) => println!("- the chart is in {path}"),
        Err(error) => eprintln!("error: cannot write {path}: {error}"),
    }
}

fn svg(races: &[Results]) -> String {
    let (width, bottom) = (x(20_000.0), TOP + LINE * races.len() as f64);
    let mut shapes = vec![r#"<rect width="100%" height="100%" fill="white"/>"#.to_owned()];
    for (place, (_, name, colour)) in MARKS.into_iter().enumerate() {
        let left = LEFT + DECADE * place as f64;
        shapes.extend([dot(left, 16.0, colour), text(left + 10.0, 16.0, "start", name)]);
    }
    for time in [1.0, 10.0, 100.0, 1000.0, 10_000.0] {
        shapes.push(line([x(time), TOP - 10.0, x(time), bottom], "#dddddd"));
        shapes.push(text(x(time), TOP - 20.0, "middle", &format!("{time} ns")));
    }
    for (place, race) in races.iter().enumerate() {
        let y = TOP + LINE * place as f64;
        let time = |wanted| {
            race.best(|name, role| role == wanted && (role != Role::Ours || name == "Sign"))
        };
        shapes.push(text(LEFT - 20.0, y, "end", &race.label));
        if let (Some(ours), Some(peer)) = (time(Role::Ours), time(Role::Peer)) {
            shapes.push(line([x(ours), y, x(peer), y], "#555555"));
        }
        shapes.extend(
            MARKS.iter().filter_map(|&(role, _, colour)| Some(dot(x(time(role)?), y, colour))),
        );
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{bottom:.0}\" \
         font-family=\"sans-serif\" font-size=\"12\">\n{}\n</svg>\n",
        shapes.join("\n")
    )
}

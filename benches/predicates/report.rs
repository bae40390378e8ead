//! Prints results as Markdown tables.

use crate::race::Role;

/// How a contestant did.
#[derive(Clone, Copy)]
pub enum Outcome {
    /// The time for a row in its fastest pass.
    Nanoseconds(f64),
    /// It gave a wrong sign, or panicked.
    Wrong,
}

/// How each contestant of a race did.
pub struct Results {
    pub label: String,
    pub outcomes: Vec<(&'static str, Role, Outcome)>,
}

impl Results {
    /// The least time among the correct contestants that are `wanted`.
    pub fn best(&self, wanted: impl Fn(&str, Role) -> bool) -> Option<f64> {
        let times = self.outcomes.iter().filter_map(|&(name, role, outcome)| match outcome {
            Outcome::Nanoseconds(time) if wanted(name, role) => Some(time),
            _ => None,
        });
        times.reduce(f64::min)
    }

    /// The time of the contestant `above` divided by that of `below`.
    pub fn ratio(&self, above: &str, below: &str) -> Option<f64> {
        Some(self.best(|name, _| name == above)? / self.best(|name, _| name == below)?)
    }

    /// How many times faster truesign is than the best correct contestant of this role.
    pub fn lead_over(&self, rivals: Role) -> Option<f64> {
        Some(self.best(|_, role| role == rivals)? / self.best(|_, role| role == Role::Ours)?)
    }

    /// The last part of the label.
    pub fn family(&self) -> &str {
        self.label.rsplit('/').next().unwrap_or_default()
    }

    fn cell(&self, contestant: &str) -> String {
        match self.outcomes.iter().find(|(name, ..)| *name == contestant) {
            Some((.., Outcome::Nanoseconds(time))) => figure(*time),
            Some((.., Outcome::Wrong)) => "wrong".to_owned(),
            None => String::new(),
        }
    }
}

/// A column of ratios: its heading, and its value for a race.
pub type Ratio = (&'static str, fn(&Results) -> Option<f64>);

/// Prints a line for each race, with each contestant's time and then the `ratios`.
pub fn table(title: &str, races: &[Results], ratios: &[Ratio]) {
    let mut names = Vec::new();
    for &(name, ..) in races.iter().flat_map(|race| &race.outcomes) {
        if !names.contains(&name) {
            names.push(name);
        }
    }

    let headings = ["ns a row"].iter().chain(&names).chain(ratios.iter().map(|(name, _)| name));
    let line = |race: &Results| {
        let ratios = ratios.iter().map(|(_, ratio)| ratio(race).map(times).unwrap_or_default());
        let times = names.iter().map(|name| race.cell(name));
        [race.label.clone()].into_iter().chain(times).chain(ratios).collect()
    };
    print(title, headings.map(|&name| name.to_owned()).collect(), races.iter().map(line).collect());
}

/// Prints the races again as the manual has them: a line for each predicate, a column for each
/// family, and in each cell the time of the contestant `ours` and that of the best correct peer.
pub fn summary(races: &[Results], ours: &str) {
    let (mut predicates, mut families) = (Vec::new(), Vec::new());
    for (predicate, family) in races.iter().filter_map(|race| race.label.rsplit_once('/')) {
        for (list, name) in [(&mut predicates, predicate), (&mut families, family)] {
            if !list.contains(&name) {
                list.push(name);
            }
        }
    }
    let cell = |label: String| {
        let race = races.iter().find(|race| race.label == label)?;
        let peer = race.best(|_, role| role == Role::Peer);
        Some(
            race.cell(ours) + &peer.map_or_else(String::new, |time| format!(" / {}", figure(time))),
        )
    };
    let line = |predicate: &&str| {
        let cells = families.iter().map(|family| cell(format!("{predicate}/{family}")));
        [(*predicate).to_owned()].into_iter().chain(cells.map(Option::unwrap_or_default)).collect()
    };
    let headings = ["ns"].iter().chain(&families).map(|&name| name.to_owned()).collect();
    print(
        "In short: truesign, over the best correct peer if there is one",
        headings,
        predicates.iter().map(line).collect(),
    );
}

/// Prints a table, unless it has no lines. All columns but the first are aligned right.
pub fn print(title: &str, headings: Vec<String>, mut lines: Vec<Vec<String>>) {
    if lines.is_empty() {
        return;
    }
    lines.insert(0, headings);
    let width = |at: usize| lines.iter().fold(3, |width, line| line[at].chars().count().max(width));
    let widths = Vec::from_iter((0..lines[0].len()).map(width));
    let rule =
        |(at, width): (usize, &usize)| "-".repeat(width - 1) + if at == 0 { "-" } else { ":" };
    lines.insert(1, widths.iter().enumerate().map(rule).collect());

    println!("\n## {title}\n");
    for line in lines {
        let pad = |(at, (cell, &width)): (usize, (&String, &usize))| {
            if at == 0 { format!("{cell:width$}") } else { format!("{cell:>width$}") }
        };
        let cells = Vec::from_iter(line.iter().zip(&widths).enumerate().map(pad));
        println!("| {} |", cells.join(" | "));
    }
    println!();
}

/// What a ratio should be.
#[derive(Clone, Copy)]
pub enum Goal {
    AtLeast(f64),
    AtMost(f64),
}

impl Goal {
    /// Prints the geometric mean of `ratio` over the races that have one.
    pub fn for_mean(self, what: &str, races: &[Results], ratio: impl Fn(&Results) -> Option<f64>) {
        let logarithms = Vec::from_iter(races.iter().filter_map(ratio).map(f64::ln));
        if !logarithms.is_empty() {
            let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
            self.print(&format!("{what}, geometric mean of {}", logarithms.len()), mean);
        }
    }

    /// Prints the worst `ratio` among the races that have one.
    pub fn for_each(self, what: &str, races: &[Results], ratio: impl Fn(&Results) -> Option<f64>) {
        let ratios = races.iter().filter_map(|race| Some((ratio(race)?, &race.label)));
        let worst = ratios.min_by(|a, b| self.margin(a.0).total_cmp(&self.margin(b.0)));
        if let Some((ratio, label)) = worst {
            self.print(&format!("{what}, at worst ({label})"), ratio);
        }
    }

    fn margin(self, ratio: f64) -> f64 {
        match self {
            Self::AtLeast(bound) => ratio - bound,
            Self::AtMost(bound) => bound - ratio,
        }
    }

    fn print(self, what: &str, ratio: f64) {
        let verdict = if self.margin(ratio) >= 0.0 { "met" } else { "MISSED" };
        let goal = match self {
            Self::AtLeast(bound) => format!("at least {bound}×"),
            Self::AtMost(bound) => format!("at most {bound}×"),
        };
        println!("- {what}: {} (goal: {goal}, {verdict})", times(ratio));
    }
}

/// Three significant digits, or all those before the point.
fn figure(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}

/// A ratio, to three significant digits.
pub fn times(ratio: f64) -> String {
    figure(ratio) + "×"
}

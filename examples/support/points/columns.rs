//! Which columns hold x and y.
//!
//! A heading decides, also from inside a comment: x is `x`, longitude or easting, and y is `y`,
//! latitude or northing. Without one, two columns of numbers are x and y, and three are x, y and z.

use std::collections::HashSet;

use super::line::{Line, Separator, excerpt, filled};

/// The names of each axis.
const NAMES: [&[&str]; 2] = [
    &["x", "lon", "long", "lng", "longitude", "east", "easting", "eastings", "rechtswert"],
    &["y", "lat", "latitude", "north", "northing", "northings", "hochwert"],
];
/// Names that count only if they are a whole field, and no other field names the axis.
const INITIALS: [&str; 2] = ["e", "n"];
/// The labels of rows that spreadsheets add below the data.
const TOTALS: [&str; 6] = ["total", "totals", "grand total", "sum", "mean", "average"];

const ADVICE: &str = "name the columns in a heading, such as `id,x,y` or `x y z`";

/// The layout of the rows.
pub struct Columns<'a> {
    pub separator: Separator,
    /// The line that names the columns.
    pub heading: Option<&'a Line<'a>>,
    width: usize,
    /// The columns of x and y, from 0.
    axes: [usize; 2],
    /// Whether they are the first two of three columns of numbers that have no names.
    assumes_z: bool,
}

impl<'a> Columns<'a> {
    /// From the lines `above` the rows, and a `model` row.
    pub fn find(above: &'a [Line<'a>], model: &Line) -> Result<Self, String> {
        let heading = above.iter().rev().find(|line| names_axes(line));
        // Without a heading to count the cells, several tabs only align the values.
        let separator = match (model.separator(), heading.map(Line::separator)) {
            (Separator::Tab, own) if own != Some(Separator::Tab) => Separator::Blank,
            (separator, _) => separator,
        };
        let row = separator.split(model.text);
        let numeric =
            Vec::from_iter((0..row.len()).filter(|&at| super::number::is_number(row[at])));
        let unnamed = |axes, assumes_z| {
            Ok(Self { separator, heading: None, width: filled(&row), axes, assumes_z })
        };

        if let Some(heading) = heading {
            let names = names(heading);
            if (filled(&row)..=row.len()).contains(&names.len()) {
                let axes = [column(0, &names, heading)?, column(1, &names, heading)?];
                let (heading, width) = (Some(heading), names.len());
                return Ok(Self { separator, heading, width, axes, assumes_z: false });
            }
            // A sentence that mentions x before y is only a title.
            if !heading.is_comment && heading.separator() != Separator::Blank
                || first_axis(heading.text) == Some(1)
            {
                let (text, names, values) = (heading.excerpt(), names.len(), filled(&row));
                return Err(heading.says(format!(
                    "{text} has {names} names, but line {} has {values} values; {ADVICE}",
                    model.number
                )));
            }
        }
        let other_heading = above
            .iter()
            .rev()
            .find(|line| line.is_words() && names(line).len() == filled(&row) && !line.is_units());
        if let Some(heading) = other_heading {
            let names = names(heading);
            let axis_of = |at: usize| numeric.get(at).and_then(|&at| first_axis(names[at]));
            let (first, second) = (axis_of(0), axis_of(1));
            let is_crossed = first != second && (first == Some(1) || second == Some(0));
            if is_crossed || numeric.len() > 2 && !heading.is_comment {
                let text = heading.excerpt();
                return Err(
                    heading.says(format!("{text} does not say where x and y are; {ADVICE}"))
                );
            }
        }
        match numeric[..] {
            [x, y] => unnamed([x, y], false),
            [x, y, _] => unnamed([x, y], true),
            _ => Err(model.says(format!("any two of these numbers may be x and y; {ADVICE}"))),
        }
    }

    /// The fields of x and y in `row`.
    pub fn select(&self, row: &Line<'a>) -> Result<[&'a str; 2], String> {
        let fields = self.separator.split(row.text);
        if TOTALS.iter().any(|word| fields[0].eq_ignore_ascii_case(word)) {
            return Err(row.says(format!("{} is a summary, not a point; remove it", row.excerpt())));
        }
        if (filled(&fields)..=fields.len()).contains(&self.width) {
            return Ok(self.axes.map(|column| fields[column]));
        }
        let (here, above) = (row.separator().name(), self.separator.name());
        Err(row.says(if row.text.matches('"').count() % 2 == 1 {
            "a quote is not closed; keep each row on one line".to_owned()
        } else if fields.len() == 1 && row.numeric_columns().len() > 1 {
            format!("the values are separated by {here} here, but by {above} on other rows")
        } else {
            let (width, found) = (self.width, filled(&fields));
            format!("expected {width} values, but found {found}: {}", row.excerpt())
        }))
    }

    /// Checks that what was taken for x in `x y z` is not the first column of `id x y`.
    pub fn check_row_numbers(&self, points: &[[f64; 2]], model: &Line) -> Result<(), String> {
        if !self.assumes_z || points.len() < 2 {
            return Ok(());
        }
        let mut seen = HashSet::new();
        let is_new_id = |x: f64| x >= 0.0 && x.fract() == 0.0 && seen.insert(x.to_bits());
        let are_ids = points.iter().map(|point| point[0]).all(is_new_id);
        let (least, greatest) =
            points.iter().fold((f64::MAX, 0.0), |(low, high), [x, _]| (x.min(low), x.max(high)));
        let count_up = points.is_sorted() || greatest - least < points.len() as f64;
        if are_ids && (count_up || points.iter().any(|[_, y]| y.fract() != 0.0)) {
            return Err(model.says(format!("the first column may be x or an id; {ADVICE}")));
        }
        Ok(())
    }

    /// Which columns were read, unless there was no choice.
    pub fn note(&self) -> Option<String> {
        let [x, y] = self.axes.map(|column| match self.heading {
            Some(heading) => excerpt(names(heading)[column]),
            None => format!("column {}", column + 1),
        });
        (self.width > 2 || self.axes != [0, 1]).then(|| format!("x is {x} and y is {y}"))
    }
}

/// Whether the line is words, among which are names of both axes.
pub fn names_axes(line: &Line) -> bool {
    let names = names(line);
    let has = |axis| names.iter().any(|name| rank(axis, name).is_some());
    has(0) && has(1) && line.numeric_columns().len() < 2
}

/// The names in a heading. Between spaces, a unit in brackets belongs to the name before it.
fn names<'a>(heading: &Line<'a>) -> Vec<&'a str> {
    let mut names = heading.fields();
    if heading.separator() == Separator::Blank {
        names.retain(|name| !name.starts_with(['(', '[']) && !name.ends_with(':'));
    }
    names
}

/// The one column whose name fits `axis` best.
fn column(axis: usize, names: &[&str], heading: &Line) -> Result<usize, String> {
    let best = names.iter().filter_map(|name| rank(axis, name)).min();
    let columns = Vec::from_iter((0..names.len()).filter(|&at| rank(axis, names[at]) == best));
    let (name, axis_name) = (excerpt(names[columns[0]]), NAMES[axis][0]);
    match columns[..] {
        [_, second, ..] => Err(heading.says(format!(
            "both {name} and {} may be {axis_name}; rename one",
            excerpt(names[second])
        ))),
        _ if rank(1 - axis, names[columns[0]]).is_some() => {
            Err(heading.says(format!("{name} may be x or y; {ADVICE}")))
        }
        _ => Ok(columns[0]),
    }
}

/// How well a column's `name` fits `axis`, if at all: `x (m)` best, then `POINT_X`, then `E`.
fn rank(axis: usize, name: &str) -> Option<u8> {
    let is_axis = |word: &String| NAMES[axis].contains(&word.as_str());
    match &words(name.split(['(', '[']).next().unwrap_or(name))[..] {
        [word] if is_axis(word) => Some(0),
        _ if words(name).iter().any(is_axis) => Some(1),
        [word] if word == INITIALS[axis] => Some(2),
        _ => None,
    }
}

/// The axis that `text` mentions first.
fn first_axis(text: &str) -> Option<usize> {
    words(text).iter().find_map(|word| NAMES.iter().position(|it| it.contains(&word.as_str())))
}

/// The words of a name, in lower case: two each in `POINT_X`, `decimalLatitude` and `xcoord`.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for (letter, next) in name.chars().zip(name.chars().skip(1).chain([' '])) {
        spaced.push(if letter.is_alphabetic() { letter } else { ' ' });
        if letter.is_lowercase() && next.is_uppercase() {
            spaced.push(' ');
        }
    }
    let spaced = spaced.to_lowercase().replace("coord", " coord ").replace("pos", " pos ");
    spaced.split_whitespace().map(str::to_owned).collect()
}

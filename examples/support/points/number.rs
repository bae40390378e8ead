//! Numbers, with a decimal point or a decimal comma.

use super::line::{Line, Separator, excerpt};

fn value(field: &str) -> Option<f64> {
    let value = field.parse().or_else(|_| field.replace(',', ".").replace('−', "-").parse());
    value.ok().filter(|_| !field.starts_with(',') && !field.ends_with(','))
}

pub fn is_number(field: &str) -> bool {
    value(field).is_some()
}

/// Whether the field is a number, or starts like one.
pub fn looks_numeric(field: &str) -> bool {
    let lead = field.chars().find(|letter| letter.is_alphanumeric());
    lead.is_some_and(char::is_numeric) || is_number(field)
}

/// Whether the field is a usual way to write that there is no value.
pub fn is_missing(field: &str) -> bool {
    const MARKS: &[&str] = &[
        "na",
        "n/a",
        "n.a.",
        "<na>",
        "nan",
        "null",
        "nil",
        "none",
        "missing",
        "unknown",
        "undefined",
        "nodata",
        "\\n",
        "-",
        "--",
        "–",
        "—",
        "?",
        ".",
        "*",
    ];
    let is_spreadsheet_error = field.starts_with('#') && field.ends_with(['!', '?']);
    let bare = field.strip_prefix('#').unwrap_or(field);
    is_spreadsheet_error || MARKS.iter().any(|mark| bare.eq_ignore_ascii_case(mark))
}

/// Why the field is not a finite number.
pub fn why_not(field: &str) -> String {
    let shown = excerpt(field);
    if field.is_empty() {
        "a value is missing".to_owned()
    } else if is_number(field) {
        format!("{shown} is not a finite 64-bit float")
    } else if is_missing(field) {
        format!("{shown} is not a number; give the value, or remove the row")
    } else if field.starts_with('#') {
        format!("{shown} is not a number; a comment needs a space after `#`")
    } else if is_number(&field.replace([',', '.', '\'', ' ', '\u{a0}', '\u{202f}'], "")) {
        format!("{shown} is not a number; write it without thousands separators")
    } else {
        format!("{shown} is not a number")
    }
}

/// Reads the numbers of one file, which must agree on what a comma means.
#[derive(Default)]
pub struct Numbers<'a> {
    first_point: Option<(&'a str, &'a Line<'a>)>,
    first_comma: Option<(&'a str, &'a Line<'a>)>,
    /// Whether some comma stands where no thousands separator could.
    has_decimal_comma: bool,
}

impl<'a> Numbers<'a> {
    pub fn read(&mut self, field: &'a str, line: &'a Line<'a>) -> Result<f64, String> {
        if let Some((whole, fraction)) = field.split_once(',') {
            let whole = whole.trim_start_matches(['+', '-', '−']);
            let could_group = (1..=3).contains(&whole.len()) && !whole.starts_with('0');
            self.has_decimal_comma |= !could_group || fraction.len() != 3;
            self.first_comma.get_or_insert((field, line));
        } else if field.contains('.') {
            self.first_point.get_or_insert((field, line));
        }
        value(field).filter(|value| value.is_finite()).ok_or_else(|| line.says(why_not(field)))
    }

    /// Checks that the commas which were read as decimal marks cannot mean anything else. Between
    /// semicolons they are the custom.
    pub fn check_commas(&self, separator: Separator) -> Result<(), String> {
        let Some((comma, line)) = self.first_comma else { return Ok(()) };
        let comma = excerpt(comma);
        if let Some((point, other)) = self.first_point {
            let (point, other) = (excerpt(point), other.number);
            return Err(line.says(format!(
                "{comma} has a comma, but {point} on line {other} has a point; \
                 use one decimal mark, and no thousands separator"
            )));
        }
        if !self.has_decimal_comma && separator != Separator::Semicolon {
            return Err(line.says(format!(
                "the comma of {comma} may mark decimals or thousands; \
                 write decimals with a point, and no thousands separator"
            )));
        }
        Ok(())
    }
}

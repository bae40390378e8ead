//! One line of a file: its fields, and whether it is a title, a heading or a row.

use std::fmt::Display;

use super::number::{is_missing, is_number, looks_numeric};

/// What stands between the fields of a line.
#[derive(Clone, Copy, PartialEq)]
pub enum Separator {
    Semicolon,
    Bar,
    Comma,
    /// One tab, so a field may be empty or hold spaces.
    Tab,
    /// Any run of spaces and tabs.
    Blank,
}

impl Separator {
    /// The fields of `text`, without their quotes.
    pub fn split(self, text: &str) -> Vec<&str> {
        let mut is_quoted = false;
        let pieces = text.split(|letter: char| {
            is_quoted ^= letter == '"';
            !is_quoted
                && match self {
                    Self::Semicolon => letter == ';',
                    Self::Bar => letter == '|',
                    Self::Comma => letter == ',',
                    Self::Tab => letter == '\t',
                    Self::Blank => letter.is_whitespace(),
                }
        });
        let pieces = pieces.filter(|piece| self != Self::Blank || !piece.is_empty());
        pieces.map(|piece| unquote(piece.trim())).collect()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Semicolon => "a semicolon",
            Self::Bar => "a bar",
            Self::Comma => "a comma",
            Self::Tab => "a tab",
            Self::Blank => "white space",
        }
    }
}

/// A line that is not empty.
pub struct Line<'a> {
    /// Its place in the file, from 1.
    pub number: usize,
    /// Its text, without the `#` of a comment, or a comment at its end.
    pub text: &'a str,
    pub is_comment: bool,
}

/// The lines of `text` that hold more than separators, or the backticks of Markdown.
pub fn split(text: &str) -> Result<Vec<Line<'_>>, String> {
    let mut lines = Vec::new();
    for (index, text) in text.split(['\n', '\r']).enumerate() {
        let text = text.trim_matches(['\u{feff}', '\u{1a}', ' ']);
        let rest = text.trim_start().trim_start_matches('#');
        // The space tells a comment from a spreadsheet's `#N/A`, which must not hide its row.
        let is_comment = text.trim_start().starts_with('#')
            && (rest.is_empty() || rest.starts_with([' ', '\t']));
        let before_remark = text.split_once(" # ").filter(|_| !text.contains('"'));
        let text = if is_comment { rest.trim() } else { before_remark.map_or(text, |it| it.0) };
        let line = Line { number: index + 1, text, is_comment };
        if text.contains('\0') {
            return Err(line.says("this is not text; save the file as UTF-8"));
        }
        if text.contains(|letter: char| !letter.is_whitespace() && !",;|\"`".contains(letter)) {
            lines.push(line);
        }
    }
    Ok(lines)
}

impl<'a> Line<'a> {
    /// A message about this line.
    pub fn says(&self, message: impl Display) -> String {
        format!("line {}: {message}", self.number)
    }

    pub fn excerpt(&self) -> String {
        excerpt(self.text)
    }

    /// The separator that leaves only numbers, or else at least two. Among equals the rarer wins: a
    /// comma beside a semicolon is part of a value.
    pub fn separator(&self) -> Separator {
        use Separator::{Bar, Blank, Comma, Semicolon, Tab};
        let present = [Semicolon, Bar, Tab, Comma, Blank]
            .into_iter()
            .map(|separator| (separator, separator.split(self.text)))
            .filter(|(_, fields)| fields.len() > 1);
        let best = present.min_by_key(|(_, fields)| {
            let numbers = fields.iter().filter(|field| is_number(field)).count();
            (numbers < 2, numbers < 2 || numbers < filled(fields))
        });
        best.map_or(Blank, |(separator, _)| separator)
    }

    /// The fields by the line's own separator, without the empty ones at the end.
    pub fn fields(&self) -> Vec<&'a str> {
        let mut fields = self.separator().split(self.text);
        fields.truncate(filled(&fields));
        fields
    }

    pub fn numeric_columns(&self) -> Vec<usize> {
        let fields = self.fields();
        (0..fields.len()).filter(|&column| is_number(fields[column])).collect()
    }

    /// Whether it has the separator of the row `model`, and numbers wherever that has.
    pub fn is_like(&self, model: &Line) -> bool {
        let numeric = self.numeric_columns();
        self.separator() == model.separator()
            && model.numeric_columns().iter().all(|column| numeric.contains(column))
    }

    /// Whether it is only words. A damaged row must not pass for that, or it would vanish.
    pub fn is_words(&self) -> bool {
        !self.fields().iter().any(|field| looks_numeric(field) || is_missing(field))
    }

    /// Whether it can be a title or a heading above rows like `model`, as `Survey 2024` can.
    pub fn is_title(&self, model: &Line) -> bool {
        let fields = self.fields();
        let first_word = self.text.trim_start_matches('"').split([' ', ',', ';', '\t', ':']).next();
        let is_word =
            |word: &str| word.chars().count() >= 3 && word.chars().all(char::is_alphabetic);
        let could_be_row = self.separator() == model.separator()
            && fields.len() == model.fields().len()
            && (self.separator() != Separator::Blank || self.numeric_columns().len() >= 2);
        let is_prose = first_word.is_some_and(is_word) && !could_be_row;
        self.is_words() || is_prose && !fields.iter().any(|field| is_missing(field))
    }

    /// Whether it gives the units of a heading's columns, or underlines them.
    pub fn is_units(&self) -> bool {
        const UNITS: &[&str] = &[
            "m", "km", "cm", "mm", "um", "µm", "nm", "ft", "in", "mi", "px", "deg", "rad",
            "degree", "degrees", "metres", "meters", "feet", "unit", "units",
        ];
        let text = self.text.to_lowercase();
        let mut words = text.split(|letter: char| !letter.is_alphabetic());
        let has_unit = words.any(|word| UNITS.contains(&word)) || text.contains('°');
        let is_rule = text.contains("---") || text.contains("===");
        (has_unit || is_rule) && !text.contains(char::is_numeric)
    }

    /// What is wrong with a line that has fewer than two numbers.
    pub fn why_no_point(&self) -> String {
        let fields = self.fields();
        self.says(match fields.iter().find(|field| !is_number(field)) {
            Some(field) if fields.len() > 1 => super::number::why_not(field),
            _ => format!("expected 2 values, x and y, but found 1: {}", self.excerpt()),
        })
    }
}

/// The number of `fields` up to the last that is not empty. Spreadsheets pad their rows.
pub fn filled(fields: &[&str]) -> usize {
    fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1)
}

fn unquote(field: &str) -> &str {
    let inside = field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inside.map_or(field, str::trim)
}

/// The start of `text`, in backticks, with what cannot be seen spelled out.
pub fn excerpt(text: &str) -> String {
    let start = String::from_iter(text.chars().take(60));
    let rest = if start.len() < text.len() { "…" } else { "" };
    format!("`{}{rest}`", start.escape_debug().to_string().replace("\\\"", "\""))
}

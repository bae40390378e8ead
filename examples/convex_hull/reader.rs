//! Reads a file of points as people and spreadsheets save one.
//!
//! A line holds x and then y, separated by spaces, tabs, a comma or a semicolon, the same way on
//! every line. Values may be in double quotes. Blank lines and comments after `# ` are skipped,
//! and so are headings in words above the first point; one that names `y` before `x` swaps the
//! columns. The text is UTF-8, or UTF-16 with a byte-order mark, with any kind of line end.
//! Anything else is an error: nothing is guessed.

use std::fmt;

use crate::Point;

/// Why a file is not a list of points.
#[derive(Debug, PartialEq)]
pub enum Error {
    NoPoints,
    /// The number of the line, from 1, and what is wrong with it.
    Line(usize, String),
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoPoints => formatter.write_str("no points; write one `x y` on each line"),
            Self::Line(line, cause) => write!(formatter, "line {line}: {cause}"),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Separator {
    Semicolon,
    Comma,
    Blank,
}

impl Separator {
    /// The separator of `line`. A comma beside a semicolon or a tab can only be part of a value.
    fn of(line: &str) -> Self {
        let bare_tab = line.contains('\t') && !line.contains(",\t") && !line.contains("\t,");
        if line.contains(';') {
            Self::Semicolon
        } else if line.contains(',') && !bare_tab {
            Self::Comma
        } else {
            Self::Blank
        }
    }

    /// The fields of `line`, unquoted, without the empty ones that spreadsheets leave at the end.
    fn split(self, line: &str) -> Vec<&str> {
        let mut quoted = false;
        let pieces = line.split(|letter: char| {
            quoted ^= letter == '"';
            !quoted
                && match self {
                    Self::Semicolon => letter == ';',
                    Self::Comma => letter == ',',
                    Self::Blank => letter.is_whitespace(),
                }
        });
        let pieces = pieces.filter(|piece| self != Self::Blank || !piece.is_empty());
        let mut fields = Vec::from_iter(pieces.map(|piece| unquote(piece.trim())));
        while fields.pop_if(|field| field.is_empty()).is_some() {}
        fields
    }

    fn name(self) -> &'static str {
        match self {
            Self::Semicolon => "a semicolon",
            Self::Comma => "a comma",
            Self::Blank => "white space",
        }
    }
}

/// The points in a file's `bytes`: at least one, and all finite.
pub fn parse(bytes: &[u8]) -> Result<Vec<Point>, Error> {
    let text = decode(bytes).replace("\r\n", "\n");
    let mut points = Vec::new();
    let mut first_separator = None;
    let mut swapped = false;

    for (index, line) in text.split(['\n', '\r']).enumerate() {
        let error = |cause| Error::Line(index + 1, cause);
        if line.contains('\0') {
            return Err(error("this is not text; save the file as UTF-8".to_owned()));
        }
        let line = line.trim_start_matches('\u{feff}').trim();
        let separator = Separator::of(line);
        let fields = separator.split(line);
        if fields.is_empty() || is_comment(line) {
            continue;
        }
        if points.is_empty() && is_heading(&fields) {
            swapped |= names_y_first(&fields);
            continue;
        }

        let [x, y] = point(&fields).map_err(error)?;
        let first = *first_separator.get_or_insert(separator);
        if separator != first {
            let (here, above) = (separator.name(), first.name());
            return Err(error(format!(
                "x and y are separated by {here} here, but by {above} above"
            )));
        }
        points.push(if swapped { [y, x] } else { [x, y] });
    }
    if points.is_empty() { Err(Error::NoPoints) } else { Ok(points) }
}

/// Numbers are ASCII, so a byte that does not decode is harmless in a heading, and an error in one
/// of them.
fn decode(bytes: &[u8]) -> String {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xfffd, unit));
        String::from_utf16_lossy(&Vec::from_iter(units))
    };
    match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    }
}

fn unquote(field: &str) -> &str {
    let inside = field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inside.map_or(field, str::trim)
}

/// The space tells a comment from a spreadsheet's `#N/A`, which must not hide its row.
fn is_comment(line: &str) -> bool {
    let rest = line.trim_start_matches('#');
    rest.len() < line.len() && (rest.is_empty() || rest.starts_with(' '))
}

/// Whether a heading's first column is y and its second x, as in `Y (m); X (m)`.
fn names_y_first(fields: &[&str]) -> bool {
    let words = fields.iter().flat_map(|field| field.split(|letter: char| !letter.is_alphabetic()));
    let text = Vec::from_iter(words.filter(|word| !word.is_empty()).map(str::to_lowercase));
    text.first().is_some_and(|word| word == "y") && text.iter().any(|word| word == "x")
}

/// Whether the line is words. A damaged point must not pass for one, or it would vanish.
fn is_heading(fields: &[&str]) -> bool {
    let is_numeric = |field: &&str| {
        let lead = field.chars().find(|letter| letter.is_alphanumeric());
        lead.is_some_and(char::is_numeric) || field.parse::<f64>().is_ok()
    };
    fields.concat().contains(char::is_alphabetic) && !fields.iter().any(is_numeric)
}

fn point(fields: &[&str]) -> Result<Point, String> {
    match fields {
        [x, y] => Ok([number(x)?, number(y)?]),
        _ => Err(format!(
            "expected 2 values, x and y, but found {}: {}",
            fields.len(),
            excerpt(&fields.join(" | "))
        )),
    }
}

fn number(field: &str) -> Result<f64, String> {
    let shown = || excerpt(field);
    match field.parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(value),
        Ok(_) => Err(format!("{} is not a finite 64-bit float", shown())),
        Err(_) if field.is_empty() => Err("a value is missing".to_owned()),
        Err(_) if field.starts_with('#') => {
            Err(format!("{} is not a number; a comment needs a space after `#`", shown()))
        }
        Err(_) if field.contains(',') => Err(format!(
            "{} has a comma; write decimals with a point, and no thousands separator",
            shown()
        )),
        Err(_) => Err(format!("{} is not a number", shown())),
    }
}

/// The start of `text`, in backticks, with what cannot be seen spelled out.
fn excerpt(text: &str) -> String {
    let start = String::from_iter(text.chars().take(60));
    let rest = if start.len() < text.len() { "…" } else { "" };
    format!("`{}{rest}`", start.escape_debug())
}

#[cfg(test)]
mod tests {
    use super::*;

    const POINTS: [Point; 2] = [[1.5, -2.0], [300.0, 0.25]];

    #[test]
    fn every_usual_layout_gives_the_same_points() {
        for text in [
            "1.5 -2\n300 0.25",
            "  1.5 \t -2  \n\n\n+3e2\t.25\n\n",
            "1.5,-2\r\n300, 0.25\r\n",
            "1.5,\t-2\r300,\t0.25\r",
            "\u{feff}1.5;-2;\n;;\n300 ; 0.25;\n",
            "\u{feff}\"x\",\"y\"\n\"1.5\",\"-2\"\n\"300\",\"0.25\"\n",
            "Survey points\n\nx1 (m)\tx2 (m)\n# checked\n1.5\t-2\n300\t0.25\n",
            "Y,X\n-2,1.5\n0.25,300\n",
            "y (north); x (east)\nm;m\n-2;1.5\n0.25;300\n",
            "#x y\n1.5 -2\n####\n# 7 8\n300 0.25\n",
        ] {
            assert_eq!(parse(text.as_bytes()), Ok(POINTS.to_vec()), "{text:?}");
        }
    }

    #[test]
    fn utf16_and_a_heading_in_a_legacy_code_page_are_read() {
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            let units = "\u{feff}x\ty\r\n1.5\t-2\r\n300\t0.25\r\n".encode_utf16();
            assert_eq!(parse(&Vec::from_iter(units.flat_map(bytes))), Ok(POINTS.to_vec()));
        }
        assert_eq!(parse(b"L\xe4nge;H\xf6he\n1.5;-2\n300;0.25"), Ok(POINTS.to_vec()));
    }

    #[test]
    fn anything_else_is_refused_with_its_line_and_cause() {
        for (text, message) in [
            ("", "no points"),
            ("x y\n\n", "no points"),
            ("1 2\r\n\r\n3", "line 3: expected 2 values, x and y, but found 1"),
            ("1 2 3", "line 1: expected 2 values, x and y, but found 3"),
            ("1,5 2,5", "line 1: expected 2 values, x and y, but found 3"),
            ("1,5;2,5", "line 1: `1,5` has a comma"),
            ("1,5\t2", "line 1: `1,5` has a comma"),
            ("\"1,234\",5", "line 1: `1,234` has a comma"),
            ("1 2\n3,5", "line 2: x and y are separated by a comma here"),
            ("1,2\n,3", "line 2: a value is missing"),
            ("x,y\n#DIV/0!,2\n3,4", "line 2: `#DIV/0!` is not a number"),
            ("1,2\n#N/A,#N/A", "line 2: `#N/A` is not a number"),
            ("1 2\nx y", "line 2: `x` is not a number"),
            ("l.5 2\n3 4", "line 1: `l.5` is not a number"),
            ("−1 −2\n3 4", "line 1: `−1` is not a number"),
            ("1m 2m\n3 4", "line 1: `1m` is not a number"),
            ("nan nan\n3 4", "line 1: `nan` is not a finite"),
            ("1 1e999", "line 1: `1e999` is not a finite"),
            ("1\0 \x002\0", "line 1: this is not text"),
        ] {
            let error = parse(text.as_bytes()).unwrap_err().to_string();
            assert!(error.starts_with(message), "{text:?} gave {error:?}");
        }
    }
}

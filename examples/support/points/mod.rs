//! Reads a file of points as people and spreadsheets save one.
//!
//! A row holds a point. Its values are separated by spaces, tabs, commas, semicolons or bars, the
//! same way on every row, and may be in double quotes. Decimals follow a point or a comma. Titles
//! and a heading may stand above the first row, and comments after `# ` anywhere. [`columns`] says
//! which values are x and y. The text is UTF-8, or UTF-16 with a byte-order mark.
//!
//! No row is dropped: one that is damaged, or a file that can be read in two ways, is an error.

mod columns;
mod line;
mod number;
#[cfg(test)]
mod tests;

use std::path::Path;

use self::columns::Columns;
use self::line::Line;
use self::number::Numbers;

/// The points of a file.
#[derive(Debug, Default)]
pub struct Table {
    /// One for each row, and all finite.
    pub points: Vec<[f64; 2]>,
    /// The choices that were made in reading it, for the user to see.
    pub notes: Vec<String>,
}

/// The points in the file at `path`, of which there may be none. Prints how it was read.
pub fn read(path: &Path) -> Result<Vec<[f64; 2]>, String> {
    let name = path.display();
    let bytes = std::fs::read(path).map_err(|error| format!("cannot read {name}: {error}"))?;
    let table = parse(&bytes).map_err(|error| format!("{name}: {error}"))?;
    for note in table.notes {
        eprintln!("note: {note}");
    }
    Ok(table.points)
}

/// The table in a file's `bytes`, or the line that is at fault and why.
pub fn parse(bytes: &[u8]) -> Result<Table, String> {
    let text = decode(bytes).replace("\r\n", "\n");
    let lines = line::split(&text)?;
    let Some(model) = model_row(&lines) else {
        return match lines.iter().find(|line| !line.is_comment && !line.is_words()) {
            Some(line) => Err(line.why_no_point()),
            None => Ok(Table::default()),
        };
    };
    let (above, rows) = lines.split_at(first_row(&lines, model));
    let columns = Columns::find(above, model)?;

    let mut table = Table::default();
    let mut numbers = Numbers::default();
    let is_heading = |line: &Line| columns.heading.is_some_and(|heading| heading.text == line.text);
    let rows = Vec::from_iter(rows.iter().filter(|line| !line.is_comment && !is_heading(line)));
    for row in &rows {
        let [x, y] = columns.select(row)?;
        table.points.push([numbers.read(x, row)?, numbers.read(y, row)?]);
    }
    numbers.check_commas(columns.separator)?;
    columns.check_row_numbers(&table.points, model)?;

    let titles = above.iter().filter(|line| !line.is_comment && !line.is_words());
    table.notes.extend(titles.map(|line| line.says(format!("{} is a title", line.excerpt()))));
    table.notes.extend(columns.note());
    Ok(table)
}

/// The row that shows the layout: the first with two numbers that has the form of the next.
fn model_row<'a>(lines: &'a [Line<'a>]) -> Option<&'a Line<'a>> {
    let rows = || lines.iter().filter(|line| !line.is_comment && line.numeric_columns().len() >= 2);
    let form = |line: &Line| (line.separator(), line.numeric_columns());
    let repeated = rows().zip(rows().skip(1)).find(|(row, next)| form(row) == form(next));
    repeated.map(|(row, _)| row).or_else(|| rows().find(|row| !row.is_title(row)))
}

/// The index of the first line that is neither a title nor a heading, nor the units below one.
fn first_row(lines: &[Line], model: &Line) -> usize {
    let above = &lines[..lines.partition_point(|line| line.number < model.number)];
    let is_row = |line: &Line| !line.is_comment && line.is_like(model);
    let before_rows = &above[..above.iter().position(is_row).unwrap_or(above.len())];
    let heading =
        before_rows.iter().rposition(|line| !line.is_comment && columns::names_axes(line));
    let is_skipped = |(index, line): (usize, &Line)| match heading {
        _ if line.is_comment => true,
        Some(heading) => index <= heading || line.is_units(),
        None => line.is_title(model),
    };
    above.iter().enumerate().take_while(|&line| is_skipped(line)).count()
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

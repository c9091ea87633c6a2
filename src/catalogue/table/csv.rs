//! Text with commas, semicolons, tabs or bars between its cells.

use super::header::TITLE_ROWS;
use super::heading::Headings;
use super::sheet::{Cell, Line, Sheet};

fn lines(text: &str, delimiter: u8) -> impl Iterator<Item = Line> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let (mut number, mut counted) = (1, 0);
    let mut row = csv::StringRecord::new();
    let lines = std::iter::from_fn(move || {
        reader.read_record(&mut row).ok().filter(|&is_read| is_read)?;
        // A row's position is before the empty lines that lead up to it.
        let start = row.position().map_or(0, |position| position.byte() as usize);
        let start = text.len() - text[start..].trim_start_matches(['\r', '\n']).len();
        let between = &text.as_bytes()[counted..start];
        let count = |wanted: u8| between.iter().filter(|&&byte| byte == wanted).count();
        number += count(b'\n')
            + if count(b'\r') > 0 {
                text[counted..start].split("\r\n").map(|rest| rest.matches('\r').count()).sum()
            } else {
                0
            };
        counted = start;
        Some(Line {
            number,
            cells: row.iter().map(|text| Cell { text: text.trim().into(), ..Cell::default() }).collect(),
        })
    });
    lines.filter(|line| line.filled().next().is_some())
}

/// The delimiter that gives a row the most known headings, and how many those are.
pub(super) fn delimiter(text: &str, headings: &Headings) -> (u8, usize) {
    let known = |delimiter: u8| {
        lines(text, delimiter).take(TITLE_ROWS).map(|line| headings.known(&line).count()).max()
    };
    let counts = b"|\t;,".map(|delimiter| (delimiter, known(delimiter).unwrap_or(0)));
    counts.into_iter().max_by_key(|count| count.1).unwrap_or_default()
}

pub(super) fn sheet(text: &str, headings: &Headings) -> Result<Sheet, String> {
    let delimiter = delimiter(text, headings).0;
    let sheet = Sheet { name: None, lines: lines(text, delimiter).collect() };
    // A quote that is never closed takes all further rows into its cell.
    if let Some((line, cell)) = sheet.lines.last().and_then(|line| Some((line, line.cells.last()?)))
        && cell.text.split_once(['\r', '\n']).is_some_and(|(_, rest)| rest.contains(char::from(delimiter)))
        && !text.trim_end().ends_with('"')
    {
        return Err(format!("{}: a quote is opened and never closed", sheet.place(line.number)));
    }
    Ok(sheet)
}

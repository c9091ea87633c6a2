//! Text with commas, semicolons, tabs or bars between its cells.

use super::across::runs_across;
use super::header::TITLE_ROWS;
use super::heading::Headings;
use super::sheet::{Cell, Line};
use crate::contents::RUN;
use std::borrow::Cow;
use std::ops::Range;

/// Where a row starts.
#[derive(Clone, Copy)]
struct Start {
    byte: usize,
    line: usize,
}

const FIRST: Start = Start { byte: 0, line: 1 };

/// The rows of a text that hold something.
struct Records<'a> {
    text: &'a str,
    reader: csv::Reader<&'a [u8]>,
    /// The byte that the reader started at.
    offset: usize,
    record: csv::StringRecord,
    start: Start,
}

impl<'a> Records<'a> {
    fn new(text: &'a str, delimiter: u8, start: Start) -> Self {
        // From the end of the line before, since a reader drops a byte-order mark that it starts with.
        let offset = start.byte.saturating_sub(1);
        let mut builder = csv::ReaderBuilder::new();
        let reader = builder
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(&text.as_bytes()[offset..]);
        Self { text, reader, offset, record: Default::default(), start }
    }

    fn advance(&mut self) -> Option<Start> {
        loop {
            self.reader.read_record(&mut self.record).ok().filter(|&is_read| is_read)?;
            // A row's position is before the empty lines that lead up to it.
            let before = self.offset + self.record.position().map_or(0, |position| position.byte() as usize);
            let byte = self.text.len() - self.text[before..].trim_start_matches(['\r', '\n']).len();
            self.start = Start { byte, line: self.start.line + line_ends(&self.text[self.start.byte..byte]) };
            if self.record.iter().any(|cell| !cell.trim().is_empty()) {
                return Some(self.start);
            }
        }
    }

    /// Up to its first quote, the cells of a row are borrowed from the text.
    fn line(&self) -> Line<'a> {
        let mut at = self.start.byte;
        let cell = |read: &str| {
            let written = self.text.get(at..at + read.len()).filter(|&written| written == read);
            at += read.len() + 1;
            let text = written.map_or_else(|| Cow::Owned(read.trim().into()), |text| text.trim().into());
            Cell { text, ..Cell::default() }
        };
        Line { number: self.start.line, cells: self.record.iter().map(cell).collect() }
    }

    fn lines(mut self) -> impl Iterator<Item = Line<'a>> {
        std::iter::from_fn(move || self.advance().map(|_| self.line()))
    }
}

/// A line ends in a line feed, a carriage return, or both.
fn line_ends(text: &str) -> usize {
    let count = |wanted: u8| text.bytes().filter(|&byte| byte == wanted).count();
    match count(b'\r') {
        0 => count(b'\n'),
        returns => count(b'\n') + returns - text.as_bytes().windows(2).filter(|two| two == b"\r\n").count(),
    }
}

/// A text, and where each run of its rows starts.
pub(super) struct Blocks<'a> {
    text: Cow<'a, str>,
    delimiter: u8,
    starts: Vec<Start>,
    rows: usize,
}

impl<'a> Blocks<'a> {
    fn of(text: &'a str, delimiter: u8) -> Self {
        let mut blocks = Self { text: text.into(), delimiter, starts: Vec::new(), rows: 0 };
        let mut records = Records::new(text, delimiter, FIRST);
        while let Some(start) = records.advance() {
            blocks.starts.extend(blocks.rows.is_multiple_of(RUN).then_some(start));
            blocks.rows += 1;
        }
        blocks
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn into_owned(self) -> Blocks<'static> {
        Blocks {
            text: self.text.into_owned().into(),
            delimiter: self.delimiter,
            starts: self.starts,
            rows: self.rows,
        }
    }

    pub fn read(&self, rows: Range<usize>) -> Vec<Line<'_>> {
        let Some(&start) = self.starts.get(rows.start / RUN) else { return Vec::new() };
        let mut records = Records::new(&self.text, self.delimiter, start);
        (0..rows.start % RUN).for_each(|_| _ = records.advance());
        records.lines().take(rows.len()).collect()
    }
}

/// The delimiter that gives a row the most known headings, and how many those are.
pub(super) fn delimiter(text: &str, headings: &Headings) -> (u8, usize) {
    let known = |delimiter: u8| {
        let lines: Vec<Line> = Records::new(text, delimiter, FIRST).lines().take(TITLE_ROWS).collect();
        let most = lines.iter().map(|line| headings.known(line).count()).max();
        // Where the records run across, each row has one heading.
        if most == Some(1) && runs_across(&lines, headings) {
            Some(lines.iter().filter(|line| line.cells.len() > 1).count())
        } else {
            most
        }
    };
    let counts = b"|\t;,".map(|delimiter| (delimiter, known(delimiter).unwrap_or(0)));
    counts.into_iter().max_by_key(|count| count.1).unwrap_or_default()
}

pub(super) fn blocks<'a>(text: &'a str, headings: &Headings) -> Result<Blocks<'a>, String> {
    let delimiter = delimiter(text, headings).0;
    let blocks = Blocks::of(text, delimiter);
    let last = blocks.read(blocks.rows.saturating_sub(1)..blocks.rows);
    // A quote that is never closed takes all further rows into its cell.
    if let Some((line, cell)) = last.first().and_then(|line| Some((line, line.cells.last()?)))
        && cell.text.split_once(['\r', '\n']).is_some_and(|(_, rest)| rest.contains(char::from(delimiter)))
        && !text.trim_end().ends_with('"')
    {
        return Err(format!("line {}: a quote is opened and never closed", line.number));
    }
    Ok(blocks)
}

#[cfg(test)]
#[test]
fn any_run_of_rows_has_its_cells_and_its_line_numbers() {
    let row = |number: usize| {
        format!("{number}, plain ,\"two\nlines, \"\"quoted\"\"\"{},,\r", ["\n", "\r\n"][number % 2])
    };
    let text: String = (0..3 * RUN).map(row).collect();
    let blocks = Blocks::of(&text, b',');
    assert_eq!(blocks.rows(), 3 * RUN);
    for (line, row) in blocks.read(RUN + 3..2 * RUN + 9).iter().zip(RUN + 3..) {
        assert_eq!(line.number, 3 * row + 1);
        assert_eq!(
            [0, 1, 2].map(|column| line.text(column)),
            [&row.to_string(), "plain", "two\nlines, \"quoted\""]
        );
        assert!(matches!(line.cells[1].text, Cow::Borrowed(_)));
    }
}

#[cfg(test)]
#[test]
fn a_byte_order_mark_is_a_row_wherever_it_stands() {
    let text = format!("{}\u{feff}\nlast\n", "row\n".repeat(RUN));
    let blocks = Blocks::of(&text, b',');
    assert_eq!(blocks.read(RUN + 1..blocks.rows())[0].text(0), "last");
}

//! Tables whose records run across, with the headings in the first column, as Archicad can list them.

use super::header::{TITLE_ROWS, is_header};
use super::heading::Headings;
use super::sheet::{Cell, Line, Lines, Merged};

/// The most rows of such a table, each of which is a field.
const MOST_FIELDS: usize = 200;
/// The most cells that turning it may make.
const MOST_CELLS: usize = 4_000_000;

pub(super) const NOTE: &str = "its records run across, so each column is read as a row, and counted as one";

fn column<'a>(lines: &[Line<'a>], index: usize) -> Line<'a> {
    let cell =
        |line: &Line<'a>| Cell { merged: Merged::No, ..line.cells.get(index).cloned().unwrap_or_default() };
    Line { number: index + 1, cells: lines.iter().map(cell).collect() }
}

/// The rows from the first that has more than a title.
fn under_titles<'a, 'b>(lines: &'a [Line<'b>]) -> &'a [Line<'b>] {
    &lines[lines.iter().take_while(|line| line.filled().count() < 2).count()..]
}

/// Whether the first column is a header, and no row is.
pub(super) fn runs_across(lines: &[Line<'_>], headings: &Headings) -> bool {
    is_header(&column(under_titles(lines), 0), headings)
        && !lines.iter().take(TITLE_ROWS).any(|line| is_header(line, headings))
}

/// Its titles and then its columns as rows, if it runs across.
pub(super) fn turned<'a>(lines: &'a Lines<'_>, headings: &Headings) -> Option<Vec<Line<'a>>> {
    let all = (lines.len() <= MOST_FIELDS)
        .then(|| lines.get(0..MOST_FIELDS))
        .filter(|all| runs_across(all, headings))?;
    let fields = under_titles(&all);
    let count = fields
        .iter()
        .map(|line| line.cells.len())
        .max()
        .filter(|count| count * fields.len() <= MOST_CELLS)?;
    let titles = all[..all.len() - fields.len()].iter().cloned();
    let records =
        (0..count).map(|index| column(fields, index)).filter(|record| record.filled().next().is_some());
    Some(titles.chain(records).collect())
}

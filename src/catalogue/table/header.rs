//! Finds the header among a sheet's rows, and joins one that takes several.

use super::heading::{Heading, Headings};
use super::sheet::{Line, Merged};
use crate::catalogue::key::Word;
use crate::catalogue::text::{folded, is_among};
use crate::catalogue::vocabulary::{Meaning, PARTS, Rank, parameter, word};
use jamb_kernel::Parameter;
use std::ops::Range;

/// How many rows are searched for the header: more than any title block has.
pub(super) const TITLE_ROWS: usize = 50;
/// The most rows of one header, as in `Door` over `Size` over `W`.
pub(super) const HEADER_ROWS: usize = 3;
/// The most columns. Each is compared with all others.
pub(super) const COLUMNS: usize = 1024;

/// Whether a row names at least two columns, and a size or an operation among them.
pub(super) fn is_header(line: &Line, headings: &Headings) -> bool {
    // A row of values is told by its numbers, unless it has so many headings that those must be headings too.
    let known: Vec<_> = headings.known(line).map(|known| known.1).collect();
    let is_telling = |meaning: &Meaning| {
        meaning.is_size() || [word(Word::Operation), word(Word::Partitioning)].contains(meaning)
    };
    known.len() > if line.has_numbers() { 2 } else { 1 } && known.iter().any(is_telling)
}

/// The first row that is a header, or else the one with the most known names.
pub(super) fn find(lines: &[Line], headings: &Headings) -> Option<usize> {
    let lines = &lines[..lines.len().min(TITLE_ROWS)];
    let counts = lines.iter().map(|line| headings.known(line).count()).enumerate();
    let best = || counts.rev().filter(|count| count.1 > 0).max_by_key(|count| count.1).map(|count| count.0);
    lines.iter().position(|line| is_header(line, headings)).or_else(best)
}

/// The rows of the header that the row `at` is part of, and the heading of each column.
pub(super) fn read(lines: &[Line], at: usize, headings: &Headings) -> (Range<usize>, Vec<Heading>) {
    let mut last = at;
    while last + 1 < at + HEADER_ROWS
        && lines.get(last + 1).is_some_and(|below| divides(&lines[last], below, headings))
    {
        last += 1;
    }
    let mut columns: Vec<Heading> =
        lines[last].cells.iter().take(COLUMNS + 1).map(|cell| headings.read(&cell.text)).collect();
    let mut first = last;
    while first > 0
        && (first > at
            || last - first + 1 < HEADER_ROWS && is_grouping(&lines[first - 1], &lines[first], &columns))
    {
        first -= 1;
        join(&lines[first], &mut columns, headings);
    }
    while columns.last().is_some_and(|column| column.name.is_empty()) {
        columns.pop();
    }
    (first..last + 1, columns)
}

/// Whether the row `below` names the parts of a heading that spans several columns.
fn divides(line: &Line, below: &Line, headings: &Headings) -> bool {
    let is_spanned = |column: usize| {
        line.cells.get(column).is_none_or(|cell| cell.text.is_empty() || cell.merged == Merged::FromLeft)
    };
    let known: Vec<_> = headings.known(below).collect();
    known.len() > 1 && known.iter().any(|known| is_spanned(known.0)) && !below.has_numbers()
}

/// Whether the row `above` groups these columns, and is no title.
fn is_grouping(above: &Line, line: &Line, columns: &[Heading]) -> bool {
    let is_complete = columns.iter().enumerate().all(|(index, column)| {
        let is_own =
            column.rank == Rank::Own && columns[..index].iter().all(|other| other.meaning != column.meaning);
        is_own
            || column.meaning == Meaning::Ignored
            || column.name.is_empty() && line.filled().all(|(filled, _)| filled < index)
    });
    let first = line.filled().next().map_or(0, |(column, _)| column);
    let is_title = above.filled().count() == 1 && above.filled().all(|(column, _)| column <= first);
    let is_workbook = above.cells.iter().any(|cell| cell.merged != Merged::No);
    above.number + 1 == line.number && !is_title && (is_workbook || !is_complete)
}

/// Puts the row `above` into the headings. In text, a group reaches to the next cell of its row.
fn join(above: &Line, columns: &mut Vec<Heading>, headings: &Headings) {
    columns.resize(columns.len().max(above.cells.len().min(COLUMNS + 1)), Heading::of(""));
    let has_merges = above.cells.iter().any(|cell| cell.merged == Merged::FromLeft);
    let names: Vec<String> = columns.iter().map(|column| column.name.clone()).collect();
    let mut group = "";
    for (index, column) in columns.iter_mut().enumerate() {
        let own = above.text(index);
        if !own.is_empty() || has_merges || column.name.is_empty() {
            group = own;
        }
        let whole = headings.read(group);
        if column.name.is_empty() || column.name == whole.name {
            (*column, group) = (whole, "");
            continue;
        } else if group.is_empty() {
            continue;
        }
        let joined = headings.read(&format!("{group} {}", column.name));
        let is_general = column.meaning.is_size()
            || [
                Meaning::Type,
                word(Word::Mark),
                word(Word::Name),
                word(Word::Material),
                parameter(Parameter::PanelDepth),
            ]
            .contains(&column.meaning);
        let is_repeated = names.iter().filter(|name| **name == column.name).count() > 1;
        let is_of_part = is_among(&folded(group), PARTS)
            && (is_general || column.meaning == Meaning::Property && !own.is_empty());
        if joined.rank == Rank::Chosen
            || column.rank != Rank::Chosen
                && (joined.meaning != Meaning::Property && is_general
                    || is_of_part
                    || is_repeated && column.meaning == Meaning::Property)
        {
            *column = joined;
        } else if column.meaning.is_size() {
            column.unit = column.unit.or(whole.unit);
        }
    }
}

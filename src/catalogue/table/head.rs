//! What the titles and the header of a table say of all its rows.

use super::columns::{Columns, SAMPLE};
use super::header::{self, HEADER_ROWS};
use super::heading::Headings;
use super::sheet::{Line, Sheet};
use super::units;
use crate::Unit;
use crate::catalogue::key::Word;
use crate::catalogue::phrase::{kinds_of_title, only_kind};
use crate::catalogue::vocabulary::{HEIGHT, Meaning, WIDTH, word};
use crate::options::Wording;
use jamb_kernel::{Kind, Parameter};
use std::ops::Range;

pub(super) struct Head {
    pub columns: Columns,
    /// The row under it.
    pub end: usize,
    pub kind: Option<Kind>,
    /// The unit that a title states, and the one that it only mentions.
    pub unit: Option<Unit>,
    pub mentioned_unit: Option<Unit>,
    /// The filled cells of each of its rows, by their columns.
    rows: Vec<Vec<(usize, String)>>,
}

impl Head {
    /// The header has the row at the end of `above`. `notes` gets what is assumed.
    pub fn read(
        sheet: &Sheet<'_>,
        above: Range<usize>,
        known: &Headings,
        wording: Wording,
        notes: &mut Vec<String>,
    ) -> Result<Self, String> {
        let lines = sheet.lines.get(above.start..above.end + HEADER_ROWS + 1 + SAMPLE);
        let at = above.len();
        let refuse = |line: &Line<'_>, problem: String| format!("{}: {problem}", sheet.place(line.number));
        let (mut header, mut headings) = header::read(&lines, at, known);
        for (index, heading) in headings.iter_mut().enumerate().filter(|(_, heading)| heading.name.is_empty())
        {
            heading.name = format!("Column {}", index + 1);
        }
        if let Some(units) = lines.get(header.end).and_then(units::of_row) {
            for (column, unit) in units {
                let Some(heading) = headings.get_mut(column) else { continue };
                if let Some(own) = heading.unit.replace(unit).filter(|&own| own != unit) {
                    let name = &heading.name;
                    let problem =
                        format!("the column \"{name}\" is in {own} by its name, and in {unit} by this row");
                    return Err(refuse(&lines[header.end], problem));
                }
            }
            header.end += 1;
        }
        let columns = Columns::settle(headings, &lines[header.end..], wording, notes)
            .map_err(|problem| refuse(&lines[at], problem))?;
        let titles: Vec<String> = lines[..at].iter().map(Line::joined).collect();
        let texts =
            |line: &Line<'_>| line.filled().map(|(column, cell)| (column, cell.text.to_string())).collect();
        Ok(Self {
            end: above.start + header.end,
            kind: kind_of(&titles[..header.start], sheet, &columns),
            unit: titles.iter().find_map(|title| units::stated(title)),
            mentioned_unit: titles.iter().find_map(|title| units::mentioned(title)),
            rows: lines[header].iter().map(texts).collect(),
            columns,
        })
    }

    /// Whether a row is one of its own again, as at the top of each printed page.
    pub fn is_repeated(&self, line: &Line<'_>) -> bool {
        let filled = line.filled().map(|(column, cell)| (column, &*cell.text));
        self.rows.iter().any(|own| filled.clone().eq(own.iter().map(|(column, text)| (*column, &**text))))
    }

    /// Whether a column gives the storey or the place.
    pub fn has_storeys(&self) -> bool {
        [Word::Storey, Word::X, Word::Y, Word::Z].iter().any(|&key| self.columns.has(word(key)))
    }

    /// The sizes that it has a column for.
    pub fn sizes(&self) -> [Option<Parameter>; 2] {
        let has_both =
            self.columns.headings.iter().any(|heading| matches!(heading.meaning, Meaning::Size { .. }));
        [(WIDTH, Parameter::OverallWidth), (HEIGHT, Parameter::OverallHeight)]
            .map(|(meaning, size)| (has_both || self.columns.has(meaning)).then_some(size))
    }
}

/// The kind that the last title names, or else all titles, the sheet or the headings.
fn kind_of(titles: &[String], sheet: &Sheet<'_>, columns: &Columns) -> Option<Kind> {
    let named: Vec<Kind> = titles.iter().flat_map(|title| kinds_of_title(title)).collect();
    let of_headings = || only_kind(columns.headings.iter().filter_map(|heading| heading.kind));
    titles
        .last()
        .and_then(|title| only_kind(kinds_of_title(title)))
        .or_else(|| only_kind(named.iter().copied()))
        .or_else(|| only_kind(kinds_of_title(sheet.name.as_ref()?)))
        .or_else(|| of_headings().filter(|_| named.is_empty()))
}

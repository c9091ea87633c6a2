//! One table with typed columns, which is written for a terminal, as CSV and as a sheet of a workbook.

mod aligned;
mod column;
pub(crate) mod csv;
pub(crate) mod figure;
mod order;
pub(crate) mod text;
mod workbook;

pub(crate) use aligned::Cell;
pub(crate) use column::{Column, Quantity};
pub(crate) use order::natural;
pub(crate) use workbook::write_workbook;

use crate::Unit;
use jamb_kernel::parallel::*;
use serde_json::Value;
use std::io;

/// What stands before a figure that rests on a default, in a table for reading and on a sheet.
pub(crate) const ASSUMED: &str = "~";

/// Whether a letter steers a terminal, or turns the text after it round.
pub(crate) fn steers(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Its rows are made as they are written, so that a long table is never held as values.
pub(crate) struct Table<'a> {
    pub name: &'static str,
    /// The unit of its lengths.
    unit: Unit,
    columns: Vec<Column<'a>>,
    pub row_count: usize,
    row_at: Box<dyn Fn(usize) -> Row + Sync + 'a>,
}

pub(crate) struct Row {
    /// One for each column.
    pub values: Vec<Value>,
    /// The names of the columns whose values rest on a default.
    pub assumed: Vec<&'static str>,
}

impl FromIterator<Value> for Row {
    fn from_iter<Values: IntoIterator<Item = Value>>(values: Values) -> Self {
        Self { values: values.into_iter().collect(), assumed: Vec::new() }
    }
}

impl<'a> Table<'a> {
    /// With a `row` for each of the `items`.
    pub fn new<Item: Sync + 'a>(
        name: &'static str,
        unit: Unit,
        columns: Vec<Column<'a>>,
        items: Vec<Item>,
        row: impl Fn(&Item) -> Row + Sync + 'a,
    ) -> Self {
        Self {
            name,
            unit,
            columns,
            row_count: items.len(),
            row_at: Box::new(move |index| row(&items[index])),
        }
    }

    /// With a row for each of the `items`, whose fields have the names of the columns.
    pub fn of_fields<Item: serde::Serialize + Sync + 'a>(
        name: &'static str,
        unit: Unit,
        columns: &'a [Column<'a>],
        items: Vec<Item>,
    ) -> Self {
        Self::new(name, unit, columns.into(), items, move |item| {
            let mut fields = figure::by_name(item);
            columns.iter().map(|column| fields.remove(column.name).unwrap_or_default()).collect()
        })
    }

    fn headings(&self) -> impl Iterator<Item = String> {
        self.columns.iter().map(|column| column.heading(self.unit))
    }

    fn row(&self, index: usize) -> Row {
        (self.row_at)(index)
    }
}

/// Gives `take` the text that `print` makes of `items`, in order. Only a few runs are in memory at once, and those
/// are made on all threads.
pub(crate) fn in_runs<Item: Sync>(
    items: &[Item],
    print: impl Fn(&Item, &mut String) + Sync,
    mut take: impl FnMut(&str) -> io::Result<()>,
) -> io::Result<()> {
    /// Runs are short, since one body can take milliseconds. A wave has enough to keep all threads busy.
    const RUN: usize = 8;
    const WAVE: usize = 4096;
    /// Room for the text of a usual run.
    const BYTES: usize = 8192;
    let text_of = |run: &[Item]| {
        let mut text = String::with_capacity(BYTES);
        run.iter().for_each(|item| print(item, &mut text));
        text
    };
    items.chunks(WAVE).try_for_each(|wave| {
        wave.par_chunks(RUN).map(text_of).collect::<Vec<_>>().iter().try_for_each(|text| take(text))
    })
}

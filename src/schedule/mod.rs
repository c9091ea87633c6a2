//! Schedules: one row for each element, or for each type.

mod group;
mod row;

use crate::table::{self, figure::by_name, text};
use crate::{Element, Model, Unit};
use rayon::prelude::*;
use row::Row;
use serde_json::{Map, Value};
use std::io::{self, Write};

/// An element's row of a schedule in this unit, as its fields by name.
pub(crate) fn fields(element: &Element, unit: Unit) -> Map<String, Value> {
    by_name(Row::of(element, unit))
}

/// The doors and windows of a model, with their measures. What cannot be known is null or empty.
#[derive(Clone, Copy, Debug)]
pub struct Schedule<'a> {
    model: &'a Model,
    unit: Unit,
    grouped: bool,
}

impl Model {
    /// The schedule in metres, with one row for each element.
    pub fn schedule(&self) -> Schedule<'_> {
        Schedule { model: self, unit: Unit::Metre, grouped: false }
    }
}

impl Schedule<'_> {
    /// With lengths in this unit. Areas and volumes are in square and cubic metres, or feet if the
    /// unit is inches or feet.
    pub fn with_unit(self, unit: Unit) -> Self {
        Self { unit, ..self }
    }

    /// With one row for all types of one name, and counts by hand and size.
    pub fn grouped(self) -> Self {
        Self { grouped: true, ..self }
    }

    /// Calls `take` with the text of each element's row, in order. Only a few are in memory at once.
    fn for_each<Text: Send>(
        &self,
        text: impl Fn(Row<'_>) -> Text + Sync,
        mut take: impl FnMut(Text) -> io::Result<()>,
    ) -> io::Result<()> {
        /// How many rows are made at once: enough to keep all threads busy.
        const CHUNK: usize = 1024;
        self.model.elements.chunks(CHUNK).try_for_each(|elements| {
            let texts: Vec<_> =
                elements.par_iter().map(|element| text(Row::of(element, self.unit))).collect();
            texts.into_iter().try_for_each(&mut take)
        })
    }

    /// Calls `take` with the headings of `columns`, and then with the cells of each row or group.
    fn lines(
        &self,
        columns: &[&str],
        cell: fn(&Value) -> String,
        mut take: impl FnMut(Vec<String>) -> io::Result<()>,
    ) -> io::Result<()> {
        take(columns.iter().map(|column| text::heading(column, self.unit)).collect())?;
        let cells = |fields: Map<_, _>| columns.iter().map(|column| cell(&fields[*column])).collect();
        if self.grouped {
            group::groups(self.model, self.unit).into_iter().map(by_name).map(cells).try_for_each(take)
        } else {
            self.for_each(|row| cells(row.into_columns()), take)
        }
    }

    /// Writes it as JSON, always in metres. A grouped schedule has `groups` beside its `elements`.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.unit != Unit::Metre {
            return self.with_unit(Unit::Metre).write_json(out);
        }
        write!(out, "{{\"format\": 1, ")?;
        if self.grouped {
            write!(out, "\"groups\": {}, ", serde_json::to_string(&group::groups(self.model, self.unit))?)?;
        }
        write!(out, "\"elements\": [")?;
        let mut separator = "\n";
        self.for_each(
            |row| serde_json::to_string(&row),
            |row| write!(out, "{}{}", std::mem::replace(&mut separator, ",\n"), row?),
        )?;
        writeln!(out, "\n]}}")
    }

    /// Writes it as CSV that spreadsheets open rightly: UTF-8 with a byte-order mark, and no cell a formula.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut csv = table::csv(out)?;
        let columns = if self.grouped { group::COLUMNS } else { row::COLUMNS };
        self.lines(columns, text::inert, |cells| Ok(csv.write_record(cells)?))?;
        csv.flush()
    }

    /// Writes it as an Excel workbook. It needs the `xlsx` feature.
    pub fn write_xlsx(&self, out: &mut dyn Write) -> io::Result<()> {
        let (columns, mut rows) = (row::COLUMNS, Vec::new());
        let cells = |row: Row<'_>| {
            let fields = row.into_columns();
            columns.iter().map(|column| fields[*column].clone()).collect()
        };
        self.for_each(cells, |row| {
            rows.push(row);
            Ok(())
        })?;
        let headings = columns.iter().map(|column| text::heading(column, self.unit)).collect();
        table::write_workbook(&[table::Sheet { name: "Schedule", headings, rows }], out)
    }

    /// Writes its main columns as an aligned table.
    pub fn write_table(&self, out: &mut dyn Write) -> io::Result<()> {
        let columns = if self.grouped { group::COLUMNS } else { row::MAIN_COLUMNS };
        let mut lines = Vec::new();
        self.lines(columns, text::cell, |cells| {
            lines.push(cells);
            Ok(())
        })?;
        table::write(&lines, out)
    }
}

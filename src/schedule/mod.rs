//! Schedules: one row for each element, or for each type.

mod group;
mod row;
mod text;

use crate::{Model, Unit};
use rayon::prelude::*;
use serde_json::{Map, Value};
use std::io::{self, Write};

pub(crate) use text::table;

type Row = Map<String, Value>;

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

    /// Calls `take` with each row in order. Only a few are in memory at once.
    fn for_each(&self, mut take: impl FnMut(Row) -> io::Result<()>) -> io::Result<()> {
        for elements in self.model.elements.chunks(1024) {
            elements
                .par_iter()
                .map(|element| row::of(element, self.unit))
                .collect::<Vec<_>>()
                .into_iter()
                .try_for_each(&mut take)?;
        }
        Ok(())
    }

    fn groups(&self) -> Vec<Row> {
        group::rows(self.model, self.unit)
    }

    /// Writes it as JSON, always in metres. A grouped schedule has `groups` beside its `elements`.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.unit != Unit::Metre {
            return self.with_unit(Unit::Metre).write_json(out);
        }
        write!(out, "{{\"format\": 1, ")?;
        if self.grouped {
            write!(out, "\"groups\": {}, ", Value::from_iter(self.groups()))?;
        }
        write!(out, "\"elements\": [")?;
        let mut separator = "\n";
        self.for_each(|row| {
            write!(out, "{}{}", std::mem::replace(&mut separator, ",\n"), Value::Object(row))
        })?;
        writeln!(out, "\n]}}")
    }

    /// Writes it as CSV that spreadsheets open rightly: UTF-8 with a byte-order mark, and no cell a formula.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all("\u{feff}".as_bytes())?;
        let mut csv = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(out);
        let columns = if self.grouped { group::COLUMNS } else { row::COLUMNS };
        csv.write_record(columns.iter().map(|column| text::heading(column, self.unit)))?;
        let mut write =
            |row: Row| Ok(csv.write_record(columns.iter().map(|column| text::inert(&row[*column])))?);
        if self.grouped { self.groups().into_iter().try_for_each(write) } else { self.for_each(&mut write) }?;
        csv.flush()
    }

    /// Writes its main columns as an aligned table.
    pub fn write_table(&self, out: &mut dyn Write) -> io::Result<()> {
        let columns = if self.grouped { group::COLUMNS } else { row::MAIN_COLUMNS };
        let mut lines = vec![columns.iter().map(|column| text::heading(column, self.unit)).collect()];
        let mut add = |row: Row| {
            lines.push(columns.iter().map(|column| text::cell(&row[*column])).collect());
            Ok(())
        };
        if self.grouped { self.groups().into_iter().try_for_each(add) } else { self.for_each(&mut add) }?;
        table(&lines, out)
    }
}

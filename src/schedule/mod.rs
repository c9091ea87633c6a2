//! Schedules: one row for each element, or for each type.

mod group;
mod row;
mod workbook;

use crate::table::{self, figure::by_name, text};
use crate::{Element, Marks, Model, Unit};
use rayon::prelude::*;
pub(crate) use row::Row;
use serde_json::{Map, Value};
use std::io::{self, Write};

/// An element's row of a schedule in this unit, as its fields by name.
pub(crate) fn fields(element: &Element, marks: &Marks, unit: Unit) -> Map<String, Value> {
    by_name(Row::of(element, marks, unit, &[]))
}

/// The doors and windows of a model, with their measures. What cannot be known is null or empty.
#[derive(Clone, Copy, Debug)]
pub struct Schedule<'a> {
    model: &'a Model,
    unit: Unit,
    grouped: bool,
    properties: &'a [String],
}

impl Model {
    /// The schedule in metres, with one row for each element.
    pub fn schedule(&self) -> Schedule<'_> {
        Schedule { model: self, unit: Unit::Metre, grouped: false, properties: &[] }
    }
}

impl<'a> Schedule<'a> {
    /// With lengths in this unit. Areas and volumes are in square and cubic metres, or feet if the
    /// unit is inches or feet.
    pub fn with_unit(self, unit: Unit) -> Self {
        Self { unit, ..self }
    }

    /// With one row for all types of one name, and counts by hand and size.
    pub fn grouped(self) -> Self {
        Self { grouped: true, ..self }
    }

    /// With these properties too, each as `SET.NAME`, or as `NAME` in any set.
    pub fn with_properties(self, properties: &'a [String]) -> Self {
        Self { properties, ..self }
    }

    /// Those of its properties that no element has.
    pub fn missing_properties(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let elements = self.model.elements();
        let is_missing = move |name: &&String| {
            elements.iter().all(|element| element.description.origin.properties(&[name])[0].is_none())
        };
        self.properties.iter().filter(is_missing).map(String::as_str)
    }

    /// The elements in the order of the input, or by storey and label.
    fn listed(&self, is_natural: bool) -> Vec<(&'a Element, &'a Marks)> {
        let (register, elements) = (self.model.register(), self.model.elements());
        if is_natural {
            register.in_order(elements)
        } else {
            elements.iter().map(|element| (element, register.of(element))).collect()
        }
    }

    /// Calls `take` with the text of each element's row, in order. Only a few are in memory at once.
    fn for_each<Text: Send>(
        &self,
        listed: &[(&Element, &Marks)],
        text: impl Fn(Row<'_>) -> Text + Sync,
        mut take: impl FnMut(Text) -> io::Result<()>,
    ) -> io::Result<()> {
        /// How many rows are made at once: enough to keep all threads busy.
        const CHUNK: usize = 1024;
        listed.chunks(CHUNK).try_for_each(|listed| {
            let texts: Vec<_> = listed
                .par_iter()
                .map(|(element, marks)| text(Row::of(element, marks, self.unit, self.properties)))
                .collect();
            texts.into_iter().try_for_each(&mut take)
        })
    }

    /// The headings of `columns`, and then of the properties.
    fn headings(&self, columns: &[&str]) -> Vec<String> {
        columns
            .iter()
            .map(|column| text::heading(column, self.unit))
            .chain(self.properties.iter().cloned())
            .collect()
    }

    fn values(&self, row: Row<'_>, columns: &[&str]) -> Vec<Value> {
        let mut fields = row.into_columns();
        let own: Vec<Value> = columns.iter().map(|column| fields[*column].take()).collect();
        own.into_iter().chain(self.properties.iter().map(|name| fields["properties"][name].clone())).collect()
    }

    /// Calls `take` with the headings, and then with the cells of each row or group. `cell` gets each value with its column.
    fn lines(
        &self,
        columns: &[&str],
        is_natural: bool,
        cell: impl Fn(&str, &Value) -> String + Sync,
        mut take: impl FnMut(Vec<String>) -> io::Result<()>,
    ) -> io::Result<()> {
        if self.grouped {
            take(self.with_properties(&[]).headings(group::COLUMNS))?;
            let cells = |fields: Map<_, _>| {
                group::COLUMNS.iter().map(|column| cell(column, &fields[*column])).collect()
            };
            return group::groups(self.model, self.unit)
                .into_iter()
                .map(by_name)
                .map(cells)
                .try_for_each(take);
        }
        take(self.headings(columns))?;
        let cells = |row: Row<'_>| {
            self.values(row, columns)
                .iter()
                .enumerate()
                .map(|(at, value)| cell(columns.get(at).unwrap_or(&""), value))
                .collect()
        };
        self.for_each(&self.listed(is_natural), cells, take)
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
            &self.listed(false),
            |row| serde_json::to_string(&row),
            |row| write!(out, "{}{}", std::mem::replace(&mut separator, ",\n"), row?),
        )?;
        writeln!(out, "\n]}}")
    }

    /// Writes it as CSV that spreadsheets open rightly: UTF-8 with a byte-order mark, and no cell a formula.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut csv = table::csv(out)?;
        self.lines(row::COLUMNS, false, |_, value| text::inert(value), |cells| Ok(csv.write_record(cells)?))?;
        csv.flush()
    }

    /// Writes its main columns as an aligned table, by storey and label.
    pub fn write_table(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut lines = Vec::new();
        self.lines(
            row::MAIN_COLUMNS,
            true,
            |column, value| text::readable(column, value, self.unit),
            |cells| {
                lines.push(cells);
                Ok(())
            },
        )?;
        table::write(&lines, out)
    }
}

//! Schedules: one row for each element, or for each type.

mod columns;
pub(crate) mod export;
mod group;
mod row;
mod workbook;

use crate::table::{self, Column, Table};
use crate::{CheckOptions, Element, Marks, Model, Unit};
pub(crate) use columns::{COLUMNS, column, is_column};
pub(crate) use row::Row;
use serde_json::Value;
use std::io::{self, Write};

/// An element with its marks.
type Listed<'a> = (&'a Element, &'a Marks);

/// The doors and windows of a model, with their measures. What cannot be known is null or empty.
#[derive(Clone, Copy, Debug)]
pub struct Schedule<'a> {
    model: &'a Model,
    unit: Unit,
    grouped: bool,
    properties: &'a [String],
    checks: Option<&'a CheckOptions>,
}

impl Model {
    /// The schedule in metres, with one row for each element.
    pub fn schedule(&self) -> Schedule<'_> {
        Schedule { model: self, unit: Unit::Metre, grouped: false, properties: &[], checks: None }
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

    /// With these options for the findings of its [workbook](Self::write_xlsx).
    pub fn with_checks(self, checks: &'a CheckOptions) -> Self {
        Self { checks: Some(checks), ..self }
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
    fn listed(&self, is_natural: bool) -> Vec<Listed<'a>> {
        let (register, elements) = (self.model.register(), self.model.elements());
        if is_natural {
            register.in_order(elements)
        } else {
            elements.iter().map(|element| (element, register.of(element))).collect()
        }
    }

    /// A row for each of these elements, with the `own` columns and then the properties. A table that `is_exported`
    /// can come back as changes, so it has a column of checksums before the properties.
    fn table(
        self,
        name: &'static str,
        listed: Vec<Listed<'a>>,
        own: Vec<Column<'a>>,
        is_exported: bool,
    ) -> Table<'a> {
        let has_checksums = is_exported && self.model.building.ifc.is_some();
        let mut columns = own.clone();
        columns.extend(has_checksums.then_some(Column::plain(export::HEADING)));
        columns.extend(self.properties.iter().map(|name| Column::plain(name)));
        Table::new(name, self.unit, columns, listed, move |(element, marks)| {
            let element = element.passing();
            let row = Row::of_columns(&element, marks, self.unit, self.properties);
            let properties = self.properties.iter().map(|name| row.property(name));
            let mut values: Vec<Value> =
                own.iter().map(|column| row.column(column.name)).chain(properties).collect();
            if has_checksums {
                let names =
                    own.iter().map(|column| column.name).chain(self.properties.iter().map(String::as_str));
                let checksums = export::checksums(names.zip(&values));
                values.insert(own.len(), checksums.into());
            }
            table::Row { values, assumed: row.assumed().collect() }
        })
    }

    fn table_of_groups(&self) -> Table<'a> {
        Table::of_fields("Groups", self.unit, group::COLUMNS, group::groups(self.model, self.unit))
    }

    /// Its main columns by storey and label, or its groups.
    pub(crate) fn table_for_reading(&self) -> Table<'a> {
        if self.grouped {
            return self.table_of_groups();
        }
        self.table("Schedule", self.listed(true), columns::for_reading(), false)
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
        let print = |(element, marks): &(&Element, &Marks), text: &mut String| {
            let row = serde_json::to_string(&Row::of(&element.passing(), marks, self.unit, self.properties));
            // Nothing in a row can fail to be written.
            text.extend([",\n", &row.unwrap_or_default()]);
        };
        // The first row has no comma before it.
        let mut skipped = 1;
        table::in_runs(&self.listed(false), print, |text| {
            out.write_all(&text.as_bytes()[std::mem::take(&mut skipped)..])
        })?;
        writeln!(out, "\n]}}")
    }

    /// Writes it as CSV that spreadsheets open rightly: UTF-8 with a byte-order mark, and no cell a formula.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.grouped {
            return self.table_of_groups().write_csv(out);
        }
        self.table("Schedule", self.listed(false), COLUMNS.into(), true).write_csv(out)
    }

    /// Writes its main columns as an aligned table, by storey and label. An assumed figure has a `~` before it.
    pub fn write_table(&self, out: &mut dyn Write) -> io::Result<()> {
        self.table_for_reading().write_text(out)
    }

    pub(crate) fn model(&self) -> &'a Model {
        self.model
    }

    pub(crate) fn unit(&self) -> Unit {
        self.unit
    }
}

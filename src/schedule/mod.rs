//! Schedules: one row for each element, or for each type.

pub(crate) mod export;
mod group;
mod row;
mod workbook;

use crate::table::{self, Sheet, csv, figure::by_name, text};
use crate::{CheckOptions, Element, Marks, Model, Unit};
use jamb_kernel::parallel::*;
pub(crate) use row::{COLUMNS, Row};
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
    fn listed(&self, is_natural: bool) -> Vec<(&'a Element, &'a Marks)> {
        let (register, elements) = (self.model.register(), self.model.elements());
        if is_natural {
            register.in_order(elements)
        } else {
            elements.iter().map(|element| (element, register.of(element))).collect()
        }
    }

    /// The headings of `columns`, and then of the properties.
    fn headings(&self, columns: &[&str]) -> Vec<String> {
        columns
            .iter()
            .map(|column| text::heading(column, self.unit))
            .chain(self.properties.iter().cloned())
            .collect()
    }

    /// The values of `columns`, and then of the properties.
    fn values(&self, element: &Element, marks: &Marks, columns: &[&str]) -> Vec<Value> {
        let element = element.passing();
        let row = Row::of_columns(&element, marks, self.unit, self.properties);
        let properties = self.properties.iter().map(|name| row.property(name));
        columns.iter().map(|column| row.column(column)).chain(properties).collect()
    }

    /// As [`headings`](Self::headings), for a file that can come back as changes. The properties stay last.
    fn exported_headings(&self, columns: &[&str]) -> Vec<String> {
        let mut headings = self.headings(columns);
        if self.model.building.ifc.is_some() {
            headings.insert(columns.len(), export::HEADING.into());
        }
        headings
    }

    /// The values under those headings.
    fn exported_values(&self, element: &Element, marks: &Marks, columns: &[&str]) -> Vec<Value> {
        let mut values = self.values(element, marks, columns);
        if self.model.building.ifc.is_some() {
            let names = columns.iter().copied().chain(self.properties.iter().map(String::as_str));
            let checksums = export::checksums(names.zip(&values));
            values.insert(columns.len(), checksums.into());
        }
        values
    }

    /// One line for each group.
    fn sheet_of_groups(&self) -> Sheet {
        let values =
            |mut fields: Map<_, Value>| group::COLUMNS.iter().map(|column| fields[*column].take()).collect();
        Sheet {
            name: "Groups",
            headings: self.with_properties(&[]).headings(group::COLUMNS),
            rows: group::groups(self.model, self.unit).into_iter().map(by_name).map(values).collect(),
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
            let groups = self.sheet_of_groups();
            csv::write_headings(&groups.headings, out)?;
            return csv::write_rows(&groups.rows, |row, csv| csv.row(row), out);
        }
        csv::write_headings(&self.exported_headings(row::COLUMNS), out)?;
        csv::write_rows(
            &self.listed(false),
            |(element, marks), csv| csv.row(&self.exported_values(element, marks, row::COLUMNS)),
            out,
        )
    }

    /// Writes its main columns as an aligned table, by storey and label. An assumed figure has a `~` before it.
    pub fn write_table(&self, out: &mut dyn Write) -> io::Result<()> {
        table::write(&self.lines(), out)
    }

    pub(crate) fn model(&self) -> &'a Model {
        self.model
    }

    pub(crate) fn unit(&self) -> Unit {
        self.unit
    }

    /// The headings and the rows of that table.
    pub(crate) fn lines(&self) -> Vec<Vec<String>> {
        let readable = |column: &str, value: &Value| text::readable(column, value, self.unit);
        if self.grouped {
            return self.sheet_of_groups().lines(readable);
        }
        let line = |(element, marks): &(&Element, &Marks)| {
            let element = element.passing();
            let row = Row::of_columns(&element, marks, self.unit, self.properties);
            let marked = |column: &&str| {
                let sign = if row.assumed().any(|field| field == *column) { table::ASSUMED } else { "" };
                format!("{sign}{}", readable(column, &row.column(column)))
            };
            let properties = self.properties.iter().map(|name| readable("", &row.property(name)));
            row::MAIN_COLUMNS.iter().map(marked).chain(properties).collect()
        };
        let mut lines = vec![self.headings(row::MAIN_COLUMNS)];
        lines.par_extend(self.listed(true).par_iter().map(line));
        lines
    }
}

//! Differences as a table, as JSON and as a workbook.

use super::{Diff, Difference, FieldChange, Status};
use crate::schedule::column;
use crate::table::{self, Column, Table};
use crate::{Unit, Value};
use glam::DVec3;
use serde_json::{Value as Json, json};
use std::io::{self, Write};

/// The unit of a table for reading.
const UNIT: Unit = Unit::Millimetre;

fn point(value: &Value) -> Option<DVec3> {
    let Value::List(coordinates) = value else { return None };
    Some(DVec3::from([0, 1, 2].map(|axis| coordinates.get(axis).and_then(Value::as_number).unwrap_or(0.0))))
}

fn in_words(coordinates: &[f64]) -> String {
    let all: Vec<String> = coordinates.iter().map(|&metres| UNIT.drawn(metres)).collect();
    format!("({})", all.join(", "))
}

/// A value as a table shows it. An outline is shown by its middle, and a swing by its hinge and its open end.
fn readable(name: &str, value: &Value) -> Json {
    match (name, value) {
        ("profile", Value::List(corners)) => {
            let corners: Vec<DVec3> = corners.iter().filter_map(point).collect();
            super::pair::middle(&corners).map(|middle| in_words(middle.as_ref())).into()
        }
        (_, Value::List(items)) => items.iter().map(|item| readable(name, item)).collect(),
        ("swings", Value::Table(swing)) => {
            let ends = ["hinge", "open"]
                .map(|end| swing.get(end).and_then(point).map(|own| in_words(&own.as_ref()[..2])));
            ends.into_iter().flatten().collect::<Vec<_>>().join(" to ").into()
        }
        ("from_room" | "to_room", Value::Table(room)) => {
            let words = ["number", "name"].into_iter().filter_map(|key| room.get(key)?.as_text());
            words.collect::<Vec<_>>().join(" ").into()
        }
        (_, &Value::Number(metres)) if column(name).is_length() => UNIT.length(metres).into(),
        _ => json!(value),
    }
}

impl Difference {
    pub(crate) fn to_json(&self) -> Json {
        let fields = self.fields.iter().map(|FieldChange { name, old, new }| (*name, json!([old, new])));
        json!({"global_id": self.global_id, "label": self.label, "change": self.status.name(), "fields": fields.collect::<Json>()})
    }

    /// A row for each field, and at least one.
    fn rows(&self) -> Vec<Vec<Json>> {
        let row = |field: String, old: Json, new: Json| {
            vec![
                self.label.clone().into(),
                self.status.name().into(),
                field.into(),
                old,
                new,
                self.global_id.clone().into(),
            ]
        };
        let of_field = |FieldChange { name, old, new }: &FieldChange| {
            let heading = match *name {
                "profile" => format!("middle ({UNIT})"),
                "swings" => format!("swings ({UNIT})"),
                _ => column(name).heading(UNIT),
            };
            row(heading, readable(name, old), readable(name, new))
        };
        match &self.fields[..] {
            [] if self.status == Status::Changed => vec![row("shape".into(), Json::Null, Json::Null)],
            [only] => vec![of_field(only)],
            // An outline that has grown about its middle would show as the same.
            fields => {
                let shows = |own: &&FieldChange| {
                    own.name != "profile" || readable(own.name, &own.old) != readable(own.name, &own.new)
                };
                fields.iter().filter(shows).map(of_field).collect()
            }
        }
    }
}

impl Diff {
    fn table(&self) -> Table<'static> {
        let columns = ["label", "change", "field", "old", "new", "global_id"].map(Column::plain);
        let rows = self.differences.iter().flat_map(Difference::rows).collect();
        Table::new("Changes", UNIT, columns.into(), rows, |row: &Vec<Json>| row.iter().cloned().collect())
    }

    /// Writes it as an aligned table in millimetres, with a line for each field.
    pub fn write_table(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.differences.is_empty() {
            return writeln!(out, "No door or window differs.");
        }
        self.table().write_text(out)
    }

    /// Writes it as JSON, in metres.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let lines: Vec<String> = self.differences.iter().map(|own| format!("\n{}", own.to_json())).collect();
        writeln!(out, "{{\"format\": 1, \"changes\": [{}\n]}}", lines.join(","))
    }

    /// Writes the table as an Excel workbook. It needs the `xlsx` feature.
    pub fn write_xlsx(&self, out: &mut dyn Write) -> io::Result<()> {
        table::write_workbook(&[self.table()], out)
    }
}

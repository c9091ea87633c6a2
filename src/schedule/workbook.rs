//! The schedule as a workbook, with sheets for doors, windows, types and findings.

use super::{Schedule, columns, row};
use crate::marks::{Counts, Type};
use crate::table::{self, Column, Quantity, Table};
use crate::{CheckOptions, Element, Marks};
use jamb_kernel::Kind;
use serde_json::Value;
use std::io::{self, Write};

const TYPES: &[Column<'static>] = &[
    Column::plain("type_mark"),
    Column::plain("kind"),
    Column::plain("count"),
    Column::length("width"),
    Column::length("height"),
    Column::plain("opens"),
    Column::plain("left"),
    Column::plain("right"),
    Column::plain("as_drawn"),
    Column::plain("mirrored"),
    Column::length("lining_depths"),
    Column::length("sill_heights"),
    Column::length("clear_width"),
    Column::plain("panes"),
    Column::area("glass_area"),
    Column::plain("fire_rating"),
    Column::plain("acoustic_rating"),
    Column::new("u_value", Quantity::UValue),
    Column::plain("type_names"),
    Column::plain("labels"),
    Column::plain("assumed"),
];

const FINDINGS: &[Column<'static>] = &[
    Column::plain("label"),
    Column::plain("type_mark"),
    Column::plain("storey"),
    Column::plain("severity"),
    Column::plain("code"),
    Column::plain("message"),
    Column::plain("mend"),
    Column::plain("global_id"),
];

impl<'a> Schedule<'a> {
    /// Writes it as an Excel workbook, with sheets for doors, windows, types and findings. It needs the `xlsx` feature.
    pub fn write_xlsx(&self, out: &mut dyn Write) -> io::Result<()> {
        let types = self.model.register().types(self.model.elements());
        let types = Table::new("Types", self.unit, TYPES.into(), types, |own| self.type_row(own));
        table::write_workbook(
            &[self.sheet("Doors", Kind::Door), self.sheet("Windows", Kind::Window), types, self.findings()],
            out,
        )
    }

    fn sheet(&self, name: &'static str, kind: Kind) -> Table<'a> {
        let mut listed = self.listed(true);
        listed.retain(|(element, _)| element.kind() == kind);
        self.table(name, listed, columns::of_workbook(kind), true)
    }

    fn type_row(&self, own: &Type<'_>) -> table::Row {
        let ((element, marks), hands) = (own.drawn(), own.hands());
        let drawn = row::Row::of_columns(element, marks, self.unit, &[]);
        // One value that all have stands alone, and a number then stays one.
        let stated = |counts: Counts, is_number: bool| match &counts[..] {
            [] => Value::Null,
            [(value, count)] if *count == own.count() => {
                value.parse::<f64>().ok().filter(|_| is_number).map_or(value[..].into(), Value::from)
            }
            _ => counts
                .iter()
                .map(|(value, count)| format!("{value} ({count})"))
                .collect::<Vec<_>>()
                .join(", ")
                .into(),
        };
        let lengths = |of: &dyn Fn(&Element, &Marks) -> Option<f64>| {
            stated(
                own.counted(|element, marks| {
                    Some(self.unit.length(table::figure::rounded(of(element, marks)?, 3)).to_string())
                }),
                true,
            )
        };
        let cell = |column: &str| match column {
            "count" => own.count().into(),
            "opens" => own.manner().into(),
            "left" | "right" | "as_drawn" | "mirrored" => {
                hands.iter().find(|hand| hand.0 == column.replace('_', " ")).map(|hand| hand.1).into()
            }
            "lining_depths" => lengths(&|element, _| element.description.lining_depth()),
            "sill_heights" => lengths(&|_, marks| marks.sill_height.value()),
            "clear_width" => lengths(&|element, _| element.quantities().clear_width.value()),
            "acoustic_rating" => {
                stated(own.counted(|element, _| element.description.stated().acoustic_rating.clone()), false)
            }
            "u_value" => stated(
                own.counted(|element, _| {
                    Some(table::figure::rounded(element.description.stated().u_value?, 4).to_string())
                }),
                true,
            ),
            "type_names" => stated(
                own.counted(|element, _| {
                    Some(element.family().into()).filter(|name: &String| !name.is_empty())
                }),
                false,
            ),
            "labels" => {
                own.members.iter().map(|member| &*member.1.label).collect::<Vec<_>>().join(", ").into()
            }
            _ => drawn.column(column),
        };
        TYPES.iter().map(|column| cell(column.name)).collect()
    }

    fn findings(&self) -> Table<'a> {
        let mut repairs = std::collections::BTreeSet::new();
        let (check, mut rows) =
            (self.model.check(self.checks.unwrap_or(&CheckOptions::default())), Vec::new());
        for (element, marks) in self.listed(true) {
            for finding in
                self.model.elements().element_offset(element).into_iter().flat_map(|index| check.of(index))
            {
                if finding.code.is_repair() && !repairs.insert(finding.code) {
                    continue;
                }
                let message = check.once_for_all(finding);
                let (code, storey) = (finding.code, element.storey().unwrap_or_default());
                let cells = [
                    &marks.label,
                    &marks.type_mark,
                    storey,
                    code.severity().name(),
                    code.name(),
                    &message,
                    element.description.mend(code),
                    element.global_id(),
                ];
                rows.push(cells.map(Value::from));
            }
        }
        Table::new("Findings", self.unit, FINDINGS.into(), rows, |row| row.iter().cloned().collect())
    }
}

//! The schedule as a workbook, with sheets for doors, windows, types and findings.

use super::{Schedule, row};
use crate::marks::{Counts, Type};
use crate::table::{self, Sheet, text};
use crate::{CheckOptions, Element, Marks};
use jamb_kernel::Kind;
use jamb_kernel::parallel::*;
use serde_json::Value;
use std::io::{self, Write};

/// What whoever orders or fits an element looks for first. The other columns of CSV follow.
const FIRST: &str = "label type_mark storey from_room to_room width height sill_height type_hand operation lining_depth clear_width \
    clear_height leaf_widths fire_rating acoustic_rating u_value fire_exit self_closing is_external materials";
const ONLY_OF_DOORS: &str = "leaf_widths self_closing hand hand_us";
const TYPES: &str = "type_mark kind count width height opens left right as_drawn mirrored lining_depths sill_heights clear_width panes \
    glass_area fire_rating acoustic_rating u_value type_names labels assumed";

impl Schedule<'_> {
    /// Writes it as an Excel workbook, with sheets for doors, windows, types and findings. It needs the `xlsx` feature.
    pub fn write_xlsx(&self, out: &mut dyn Write) -> io::Result<()> {
        let types = self.model.register().types(self.model.elements());
        let types = Sheet {
            name: "Types",
            headings: TYPES.split_whitespace().map(|column| text::heading(column, self.unit)).collect(),
            rows: types.iter().map(|own| self.type_row(own)).collect(),
        };
        table::write_workbook(
            &[self.sheet("Doors", Kind::Door), self.sheet("Windows", Kind::Window), types, self.findings()],
            out,
        )
    }

    fn sheet(&self, name: &'static str, kind: Kind) -> Sheet {
        let mut columns: Vec<&str> = FIRST.split_whitespace().collect();
        columns.extend(
            row::COLUMNS.iter().filter(|column| !FIRST.split_whitespace().any(|first| first == **column)),
        );
        columns.retain(|column| kind == Kind::Door || !ONLY_OF_DOORS.split(' ').any(|own| own == *column));
        let mut listed = self.listed(true);
        listed.retain(|(element, _)| element.kind() == kind);
        let rows = listed
            .par_iter()
            .map(|(element, marks)| self.exported_values(element, marks, &columns))
            .collect();
        Sheet { name, headings: self.exported_headings(&columns), rows }
    }

    fn type_row(&self, own: &Type<'_>) -> Vec<Value> {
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
        TYPES.split_whitespace().map(cell).collect()
    }

    fn findings(&self) -> Sheet {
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
                rows.push(cells.map(Value::from).into());
            }
        }
        let headings = "label type_mark storey severity code message mend global_id"
            .split(' ')
            .map(Into::into)
            .collect();
        Sheet { name: "Findings", headings, rows }
    }
}

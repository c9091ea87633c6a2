//! Findings as text.

use super::{Check, Group, Member};
use crate::table::{self, Column, Table};
use crate::{Severity, Unit};
use serde::Serialize;
use std::io::{self, Write};

/// The fields of this and of what it holds are the keys of JSON, in their order.
#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    summary: Summary,
    notes: &'a [String],
    findings: Vec<GroupRow<'a>>,
}

#[derive(Serialize)]
struct Summary {
    elements: usize,
    passed: usize,
    errors: usize,
    warnings: usize,
    unknown: usize,
}

/// A group, with the GlobalId and the message of its first member.
#[derive(Serialize)]
struct GroupRow<'a> {
    code: &'static str,
    severity: &'static str,
    global_id: &'a str,
    message: &'a str,
    mend: &'static str,
    type_name: &'a str,
    count: usize,
    elements: Vec<MemberRow<'a>>,
}

#[derive(Serialize)]
struct MemberRow<'a> {
    global_id: &'a str,
    id: Option<u64>,
    name: Option<&'a str>,
    message: &'a str,
    label: &'a str,
    type_mark: &'a str,
    /// The obstacle, wall or other element that it is about.
    other_global_id: Option<String>,
}

impl Check<'_> {
    /// Writes the findings as JSON, grouped by code and type.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let findings = self.groups().into_iter().map(GroupRow::of).collect();
        let document = Document { format: 1, summary: self.summary(), notes: &self.notes, findings };
        writeln!(out, "{}", serde_json::to_string_pretty(&document)?)
    }

    /// Writes the findings for reading, grouped by code and type.
    pub fn write_table(&self, out: &mut dyn Write) -> io::Result<()> {
        /// How many elements of a group are named, so that a group fits on a screen with its mend.
        const NAMED: usize = 8;
        for Group { code, type_name, mend, members } in self.groups() {
            if code.is_repair() {
                let (Member { marks, found, .. }, more) = (&members[0], members.len() - 1);
                let others = if more > 0 { format!(" and {more} more") } else { String::new() };
                let line = format!("repaired [{code}] {}{others}: {}", marks.label, found.finding.message);
                writeln!(out, "{}\n", line.replace(table::steers, " "))?;
                continue;
            }
            let name = if type_name.is_empty() { "with no name".into() } else { format!("{type_name:?}") };
            writeln!(out, "{} [{code}] {name} ({})", code.severity(), members.len())?;
            let columns = ["global_id", "label", "message"].map(Column::plain);
            let named = members.iter().take(NAMED).collect();
            Table::new("Findings", Unit::Metre, columns.into(), named, |member| row(member))
                .write_list(out)?;
            if members.len() > NAMED {
                writeln!(out, "  and {} more, which the format json lists", members.len() - NAMED)?;
            }
            writeln!(out, "  mend: {mend}\n")?;
        }
        let Summary { elements, passed, errors, warnings, unknown } = self.summary();
        writeln!(
            out,
            "errors: {errors}, warnings: {warnings}, unknown: {unknown}; {passed} of {elements} elements pass"
        )
    }

    fn summary(&self) -> Summary {
        let [errors, warnings, unknown] =
            [Severity::Error, Severity::Warning, Severity::Unknown].map(|severity| self.count(severity));
        Summary { elements: self.found.len(), passed: self.passed(), errors, warnings, unknown }
    }
}

impl<'a> GroupRow<'a> {
    fn of(Group { code, type_name, mend, members }: Group<'a>) -> Self {
        let row = |&Member { element, marks, found, .. }: &Member<'a>| MemberRow {
            global_id: element.global_id(),
            id: element.id(),
            name: element.name(),
            message: &found.finding.message,
            other_global_id: found.other_id(),
            label: &marks.label,
            type_mark: &marks.type_mark,
        };
        Self {
            code: code.name(),
            severity: code.severity().name(),
            global_id: members[0].element.global_id(),
            message: &members[0].found.finding.message,
            mend,
            type_name,
            count: members.len(),
            elements: members.iter().map(row).collect(),
        }
    }
}

fn row(&Member { element, marks, found, .. }: &Member<'_>) -> table::Row {
    let name = element.id().map_or(marks.label.clone(), |id| format!("{} (#{id})", marks.label));
    [element.global_id(), &name, &found.finding.message].into_iter().map(Into::into).collect()
}

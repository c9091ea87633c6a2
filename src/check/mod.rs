//! Checks: the schema's rules, data that contradicts itself, and doors that cannot be used.

mod consistency;
mod rules;
mod usage;

use crate::{Code, Element, Finding, Model, Severity};
use rayon::prelude::*;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::{self, Write};

/// How many elements of a group the table names.
const NAMED: usize = 8;

/// What is checked, beyond what always is.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The clear width that every door must have.
    pub min_clear_width: Option<f64>,
    /// Codes that are not reported.
    pub ignore: Vec<Code>,
}

/// All that was found in a model.
#[derive(Clone, Debug)]
pub struct Check<'a> {
    model: &'a Model,
    /// For each element.
    pub(crate) findings: Vec<Vec<Finding>>,
}

/// One kind of finding on the elements of one type, each with its index and its message.
pub(crate) struct Group<'a> {
    pub code: Code,
    pub type_name: &'a str,
    pub members: Vec<(usize, &'a str)>,
}

impl Model {
    /// Checks every element. To check unused types too, as `jamb check` does, open the model with
    /// [`Options::types`](crate::Options::types).
    pub fn check(&self, options: &CheckOptions) -> Check<'_> {
        let is_library = self.elements.iter().all(Element::is_type);
        let own = |element: &Element| {
            // A type that a model does not use need have no shape.
            if element.is_type && element.record.is_some() && !is_library {
                return rules::of(element);
            }
            element.plan_symbol();
            let mut findings = element.findings();
            findings.extend(
                [rules::of(element), consistency::of(element), usage::of(element, options)]
                    .into_iter()
                    .flatten(),
            );
            findings
        };
        let mut findings: Vec<Vec<Finding>> = self.elements.par_iter().map(own).collect();
        usage::collisions(self).into_iter().for_each(|(index, finding)| findings[index].push(finding));
        let mut holders = rustc_hash::FxHashMap::default();
        for (element, findings) in self.elements.iter().zip(&mut findings) {
            let other = holders.insert(element.global_id(), element);
            findings.extend(other.map(|other| {
                Finding::new(Code::DuplicateId, format_args!("it has the GlobalId of {other}"))
            }));
            findings.retain(|finding| !options.ignore.contains(&finding.code));
            findings.sort_by(|a, b| (a.code, &a.message).cmp(&(b.code, &b.message)));
            findings.dedup();
        }
        Check { model: self, findings }
    }
}

impl<'a> Check<'a> {
    /// Each finding with its element, in the order of the elements.
    pub fn findings(&self) -> impl Iterator<Item = (&'a Element, &Finding)> {
        self.model
            .elements
            .iter()
            .zip(&self.findings)
            .flat_map(|(element, findings)| findings.iter().map(move |finding| (element, finding)))
    }

    /// How many findings have this severity.
    pub fn count(&self, severity: Severity) -> usize {
        self.findings().filter(|(_, finding)| finding.code.severity() == severity).count()
    }

    /// How many elements have no finding at all, not even an unknown.
    pub fn passed(&self) -> usize {
        self.findings.iter().filter(|findings| findings.is_empty()).count()
    }

    /// The gravest first.
    pub(crate) fn groups(&self) -> Vec<Group<'_>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (index, (element, findings)) in self.model.elements.iter().zip(&self.findings).enumerate() {
            for finding in findings {
                let key = (std::cmp::Reverse(finding.code.severity()), finding.code, element.family());
                groups.entry(key).or_default().push((index, finding.message.as_str()));
            }
        }
        groups.into_iter().map(|((_, code, type_name), members)| Group { code, type_name, members }).collect()
    }

    /// Writes the findings as JSON, grouped by code and type.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let group = |group: &Group<'_>| {
            let member = |&(index, message): &(usize, &str)| {
                let element = &self.model.elements[index];
                json!({"global_id": element.global_id, "id": element.id(), "name": element.name, "message": message})
            };
            let (code, (first, message)) = (group.code, group.members[0]);
            json!({
                "code": code.name(), "severity": code.severity().name(), "global_id": self.model.elements[first].global_id, "message": message, "mend": code.mend(),
                "type_name": group.type_name, "count": group.members.len(), "elements": group.members.iter().map(member).collect::<Value>(),
            })
        };
        let [errors, warnings, unknown] =
            [Severity::Error, Severity::Warning, Severity::Unknown].map(|severity| self.count(severity));
        let summary = json!({"elements": self.findings.len(), "passed": self.passed(), "errors": errors, "warnings": warnings, "unknown": unknown});
        writeln!(
            out,
            "{:#}",
            json!({"format": 1, "summary": summary, "notes": self.model.notes, "findings": self.groups().iter().map(group).collect::<Value>()})
        )
    }

    /// Writes the findings for reading, grouped by code and type.
    pub fn write_table(&self, out: &mut dyn Write) -> io::Result<()> {
        for Group { code, type_name, members } in self.groups() {
            writeln!(
                out,
                "{} [{code}] {} ({})",
                code.severity(),
                if type_name.is_empty() { "with no name".into() } else { format!("{type_name:?}") },
                members.len()
            )?;
            let line = |&(index, message): &(usize, &str)| {
                let element = &self.model.elements[index];
                let name = element
                    .name()
                    .filter(|name| name.chars().count() <= 24)
                    .map(String::from)
                    .or(element.id().map(|id| format!("#{id}")));
                vec![format!("  {}", element.global_id), name.unwrap_or_default(), message.into()]
            };
            crate::schedule::table(&members.iter().take(NAMED).map(line).collect::<Vec<_>>(), out)?;
            if members.len() > NAMED {
                writeln!(out, "  and {} more, which --format json lists", members.len() - NAMED)?;
            }
            writeln!(out, "  mend: {}\n", code.mend())?;
        }
        let [errors, warnings, unknown] =
            [Severity::Error, Severity::Warning, Severity::Unknown].map(|severity| self.count(severity));
        writeln!(
            out,
            "errors: {errors}, warnings: {warnings}, unknown: {unknown}; {} of {} elements pass",
            self.passed(),
            self.findings.len()
        )
    }
}

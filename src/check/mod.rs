//! Checks: the schema's rules, data that contradicts itself, and doors that cannot be used.

mod collision;
mod consistency;
mod rules;
mod usage;
mod write;

use crate::{Code, Element, Finding, Marks, Model, Severity};
use rayon::prelude::*;
use std::collections::BTreeMap;

/// What is checked, beyond what always is.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The clear width that every door must have.
    pub min_clear_width: Option<f64>,
    /// Codes that are not reported.
    pub ignore: Vec<Code>,
}

impl CheckOptions {
    /// With [`min_clear_width`](Self::min_clear_width) set.
    #[must_use]
    pub fn with_min_clear_width(self, min_clear_width: f64) -> Self {
        Self { min_clear_width: Some(min_clear_width), ..self }
    }

    /// With [`ignore`](Self::ignore) set.
    #[must_use]
    pub fn with_ignore(self, ignore: impl IntoIterator<Item = Code>) -> Self {
        Self { ignore: ignore.into_iter().collect(), ..self }
    }
}

/// All that was found in a model.
#[derive(Clone, Debug)]
pub struct Check<'a> {
    model: &'a Model,
    /// For each element.
    findings: Vec<Vec<Finding>>,
}

/// One kind of finding on the elements of one type.
pub(crate) struct Group<'a> {
    pub code: Code,
    pub type_name: &'a str,
    pub members: Vec<Member<'a>>,
}

pub(crate) struct Member<'a> {
    pub element: &'a Element,
    pub marks: &'a Marks,
    /// Its place in the model.
    pub index: usize,
    pub message: &'a str,
}

impl Model {
    /// Checks every element. To check unused types too, as `jamb check` does, open the model with
    /// [`Options::types`](crate::Options::types).
    pub fn check(&self, options: &CheckOptions) -> Check<'_> {
        let is_library = self.is_library();
        let own = |element: &Element| {
            let (description, mut findings) = (&element.description, rules::of(&element.description));
            // A type that a model does not use need have no shape.
            if !element.is_type || description.record().is_none() || is_library {
                findings.extend(description.all_findings().cloned());
                findings.extend(consistency::of(description));
                findings.extend(usage::of(element, options));
            }
            findings
        };
        let mut findings: Vec<Vec<Finding>> = self.elements.par_iter().map(own).collect();
        for (door, finding) in collision::all(self) {
            if let Some(index) = self.elements.element_offset(door) {
                findings[index].push(finding);
            }
        }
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

    /// The findings of the element at this place in the model.
    pub(crate) fn of(&self, index: usize) -> &[Finding] {
        &self.findings[index]
    }

    /// The gravest first.
    pub(crate) fn groups(&self) -> Vec<Group<'_>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (index, (element, findings)) in self.model.elements.iter().zip(&self.findings).enumerate() {
            for finding in findings {
                let key = (std::cmp::Reverse(finding.code.severity()), finding.code, element.family());
                groups.entry(key).or_default().push(Member {
                    element,
                    marks: self.model.register().of(element),
                    index,
                    message: &finding.message,
                });
            }
        }
        groups.into_iter().map(|((_, code, type_name), members)| Group { code, type_name, members }).collect()
    }
}

//! An edit from its first pass to its last.

use super::log::Log;
use super::pass::{Pass, Refusal};
use super::plan::{Plan, all_of};
use super::resize::size_in_words;
use super::steps::{self, Step};
use super::{Changes, Keep, Written, room};
use crate::{Code, Element, Error, ErrorKind, Model, Options};
use jamb_ifc::{Id, Ifc, Revised};
use jamb_kernel::parallel::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

pub(super) struct Run<'a> {
    model: &'a Model,
    original: &'a Arc<Ifc>,
    changes: &'a Changes,
    /// How keys are read.
    options: Options,
    /// The file after the passes so far.
    pub ifc: Arc<Ifc>,
    /// The records that have lost a reference.
    pub dropped: Vec<Id>,
    pub log: Log,
}

impl<'a> Run<'a> {
    pub fn all(model: &'a Model, original: &'a Arc<Ifc>, changes: &'a Changes) -> Result<Self, Error> {
        let options =
            Options { folder: changes.folder.clone(), wording: model.options.wording, ..Options::default() };
        let mut run = Self {
            model,
            original,
            changes,
            options,
            ifc: original.clone(),
            dropped: Vec::new(),
            log: Log::default(),
        };
        let mut plan = Plan::of(model, original, changes, &mut run.log)?;
        let has_steps = !plan.queues.is_empty() || !plan.arrivals.is_empty();
        // Marks are to stay as they were before the changes.
        if has_steps && changes.written.contains(&Written::Marks) {
            run.write(&[Written::Marks])?;
        }
        while !plan.queues.is_empty() || !plan.arrivals.is_empty() {
            run.step(&mut plan)?;
        }
        run.verify()?;
        run.forget_type_marks()?;
        run.note_idle_marks()?;
        if !changes.written.is_empty() {
            run.write(&changes.written)?;
        }
        Ok(run)
    }

    fn refuse(&self, problems: &[String]) -> Error {
        all_of(self.model.name(), ErrorKind::Usage, problems)
    }

    /// Makes one pass over the file, unless `work` finds problems.
    fn pass(&mut self, work: impl FnOnce(&mut Pass<'_>) -> Vec<String>) -> Result<(), Error> {
        let ifc = self.ifc.clone();
        let mut pass = Pass::new(self.model, &ifc, &mut self.log, &self.options);
        let problems = work(&mut pass);
        let editor = pass.editor;
        if !problems.is_empty() {
            return Err(self.refuse(&problems));
        } else if editor.is_idle() {
            return Ok(());
        }
        let Revised { ifc, mut dropped } =
            editor.finish().map_err(|error| Error::input(self.model.name(), error))?;
        self.ifc = ifc.into();
        self.dropped.append(&mut dropped);
        Ok(())
    }

    fn step(&mut self, plan: &mut Plan<'_>) -> Result<(), Error> {
        let steps = plan.next_steps();
        let subjects = self.model.excerpt(&self.ifc, steps.keys().copied().collect());
        // What takes time is worked out side by side. The changes themselves are made in order.
        subjects.elements().par_iter().for_each(|element| match steps[&element.key] {
            Step::Resize { .. } => _ = element.quantities(),
            Step::State { .. } => {}
            _ => _ = element.description.setting(),
        });
        let leaving = steps.iter().filter(|(_, step)| matches!(step, Step::Remove)).map(|(&id, _)| id);
        self.log.leaving = leaving.flat_map(|id| self.ifc.pieces(id).into_iter().chain([id])).collect();
        self.pass(|pass| {
            let mut problems = Vec::new();
            for element in subjects.elements() {
                if let Err(Refusal(cause)) = pass.take(element, &subjects.building, &steps[&element.key]) {
                    problems.push(format!("{element}: {cause}"));
                }
            }
            for arrival in std::mem::take(&mut plan.arrivals) {
                match pass.add(arrival.addition, &arrival.design, arrival.host) {
                    Ok((id, sill)) => {
                        let retype = steps::of_design(arrival.design, Keep::Middle);
                        plan.queues.insert(id, retype.chain(sill).chain(arrival.steps).collect());
                    }
                    Err(Refusal(cause)) => {
                        problems.push(format!("{} ({:?}): {cause}", arrival.name, arrival.design.name))
                    }
                }
            }
            problems
        })
    }

    /// The elements that are still there and have another shape or place.
    pub fn reshaped(&self) -> Vec<Id> {
        let present: FxHashSet<Id> = self.ifc.occurrences().into_iter().collect();
        self.log.reshaped.iter().copied().filter(|id| present.contains(id)).collect()
    }

    /// Reads each changed element again. It must be sound, have its size, and have room. Only the end counts, so that
    /// one change can make room for another.
    fn verify(&self) -> Result<(), Error> {
        let ids = self.reshaped();
        let old_ids = ids.iter().copied().filter(|id| !self.log.added.contains(id)).collect();
        let (old, new) = jamb_kernel::parallel::join(
            || self.model.excerpt(self.original, old_ids),
            || self.model.excerpt(&self.ifc, ids),
        );
        let old: FxHashMap<u64, &Element> =
            old.elements().iter().map(|element| (element.key, element)).collect();
        let problem = |element: &Element| {
            let old = old.get(&element.key).copied();
            let lack =
                || self.log.must_fit.contains(&element.key).then(|| room::lack(old, element)).flatten();
            let cause = unsound(old, element).or_else(lack).or_else(|| self.missed_size(element))?;
            Some(format!("{}: {cause}", old.unwrap_or(element)))
        };
        let problems: Vec<String> = new.elements().par_iter().filter_map(problem).collect();
        if problems.is_empty() { Ok(()) } else { Err(self.refuse(&problems)) }
    }

    fn missed_size(&self, element: &Element) -> Option<String> {
        /// Sizes that differ by less are the same, in metres.
        const ROUNDING: f64 = 1e-3;
        let wanted = *self.log.sizes.get(&element.key)?;
        let found = element.description.extent().filter(|found| !found.abs_diff_eq(wanted, ROUNDING))?;
        Some(format!(
            "its body, its opening and its stated size disagree, so that it would measure {}",
            size_in_words(found)
        ))
    }

    /// An element that has another shape may be of another type, so it loses the type mark that was kept for it.
    fn forget_type_marks(&mut self) -> Result<(), Error> {
        if !self.ifc.may_have_marks() {
            return Ok(());
        }
        let kept = crate::description::KEPT_TYPE_MARK;
        let ids = self.log.retyped.iter().filter(|id| !self.log.type_marks.contains_key(id));
        let products = ids.filter_map(|&id| self.ifc.product(id));
        let marked: Vec<_> = products.filter(|product| self.ifc.label(product, kept).is_some()).collect();
        if marked.is_empty() {
            return Ok(());
        }
        self.pass(|pass| {
            let faults =
                marked.iter().filter_map(|product| pass.editor.state(product, &[], &[kept.into()]).err());
            faults.map(|fault| fault.to_string()).collect()
        })
    }

    /// Says so where a mark that was given is not the one that schedules and tags will show.
    fn note_idle_marks(&mut self) -> Result<(), Error> {
        if self.log.marks.is_empty() && self.log.type_marks.is_empty() {
            return Ok(());
        }
        let whole = self.model.revision(&self.ifc)?;
        for element in whole.elements() {
            let shown = whole.register().of(element);
            if let Some(mark) = self.log.marks.get(&element.key).filter(|mark| **mark != shown.label) {
                let note = format!(
                    "the mark {mark:?} is no label, since another element has it too or it is no short mark"
                );
                self.log.note(element, note);
            }
            if self.log.type_marks.get(&element.key).is_some_and(|mark| *mark != shown.type_mark) {
                let note = format!(
                    "its type mark stays {:?}; give the new one to all of its type, and to no other",
                    shown.type_mark
                );
                self.log.note(element, note);
            }
        }
        Ok(())
    }

    /// Writes for the elements that the model was opened with, and for those that have been added.
    fn write(&mut self, all: &[Written]) -> Result<(), Error> {
        let whole = self.model.revision(&self.ifc)?;
        let wanted: FxHashSet<u64> =
            self.model.elements().iter().map(|own| own.key).chain(self.log.added.iter().copied()).collect();
        let elements: Vec<&Element> =
            whole.elements().iter().filter(|own| !own.is_type && wanted.contains(&own.key)).collect();
        elements.par_iter().for_each(|element| _ = (element.quantities(), element.description.plan()));
        let register = all.contains(&Written::Marks).then(|| whole.register());
        let elements: Vec<_> =
            elements.into_iter().map(|own| (own, register.map(|register| register.of(own)))).collect();
        let overwrites = self.changes.overwrites;
        self.pass(|pass| match pass.write(&elements, all, overwrites) {
            Ok(tallies) => {
                pass.report(all, &tallies);
                Vec::new()
            }
            Err(problem) => vec![problem],
        })
    }
}

/// Why an element cannot be built any more, if it could be before.
fn unsound(old: Option<&Element>, new: &Element) -> Option<String> {
    let fault = |element: &Element| {
        let mut findings = element.reading_findings().iter();
        findings
            .find(|finding| matches!(finding.code, Code::Broken | Code::Unbuildable))
            .map(|own| own.message.clone())
    };
    fault(new).filter(|_| old.and_then(fault).is_none())
}

//! From changes to the steps of each element.

use super::add::Hosts;
use super::design::{Design, Designs};
use super::log::Log;
use super::select::Selector;
use super::steps::{self, Step};
use super::{Addition, Changes, Keep};
use crate::{Element, Error, ErrorKind, Model};
use jamb_ifc::{Id, Ifc};
use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

/// An addition whose names have been found.
pub(super) struct Arrival<'a> {
    pub addition: &'a Addition,
    /// How messages name it.
    pub name: String,
    pub design: Arc<Design>,
    pub host: Id,
    /// The steps that it takes once it has its type and its sill.
    pub steps: Vec<Step>,
}

#[derive(Default)]
pub(super) struct Plan<'a> {
    /// The steps that each element has still to take.
    pub queues: BTreeMap<Id, VecDeque<Step>>,
    pub arrivals: Vec<Arrival<'a>>,
}

/// One error for several problems, each on its line.
pub(super) fn all_of(file: &str, kind: ErrorKind, problems: &[String]) -> Error {
    /// More lines would hide the first.
    const NAMED: usize = 10;
    let mut lines: Vec<String> =
        problems.iter().take(NAMED).map(|problem| format!("{file}: {problem}")).collect();
    lines.extend((problems.len() > NAMED).then(|| format!("{file}: and {} more", problems.len() - NAMED)));
    Error::new(kind, lines.join("\n"))
}

impl<'a> Plan<'a> {
    pub fn of(model: &Model, ifc: &Ifc, changes: &'a Changes, log: &mut Log) -> Result<Self, Error> {
        let mut plan = Self::default();
        let selector = Selector::new(model);
        let mut designs = Designs::new(changes, ifc);
        let file = changes.file.as_deref().unwrap_or(model.name());
        let usage = |problem: String| Error::new(ErrorKind::Usage, problem);
        if let Some(workbook) = &changes.workbook {
            log.remarks.extend(workbook.notes.iter().cloned());
            let rows = workbook.changes(model, &selector, changes.unit(), &mut log.remarks);
            for row in rows.map_err(|problems| all_of(file, ErrorKind::Input, &problems))? {
                let steps = steps::of_change(&row.change, changes, |name| designs.named(name));
                steps
                    .and_then(|steps| plan.push(row.element, &steps))
                    .map_err(|error| error.within(&row.place).within(file))?;
            }
        }
        for (change, number) in changes.changes.iter().zip(1..) {
            let mut add = || {
                let steps = steps::of_change(change, changes, |name| designs.named(name))?;
                let named = change.only.iter().map(|wanted| selector.named(wanted).map_err(usage));
                let mut elements = named.collect::<Result<Vec<_>, _>>()?.concat();
                elements.sort_by_key(|element| element.key);
                elements.dedup_by_key(|element| element.key);
                if elements.is_empty() {
                    return Err(Error::option("only", "must name the doors or windows to change"));
                }
                elements.into_iter().try_for_each(|element| plan.push(element, &steps))
            };
            let is_numbered = changes.file.is_some() || changes.changes.len() > 1;
            let numbered = |error: Error| {
                if is_numbered { error.within(format_args!("change {number}")) } else { error }
            };
            add().map_err(|error| numbered(error).within(file))?;
        }
        let hosts = (!changes.additions.is_empty()).then(|| Hosts::of(ifc));
        for ((addition, number), hosts) in changes.additions.iter().zip(1..).zip(hosts.iter().cycle()) {
            let name = format!("add {number}");
            let mut arrival = || {
                let numbers = addition
                    .at
                    .into_iter()
                    .chain(addition.towards.into_iter().flatten())
                    .chain(addition.sill);
                if !{ numbers }.all(f64::is_finite) {
                    return Err(usage("one of its lengths is no number".into()));
                }
                Ok(Arrival {
                    addition,
                    name: name.clone(),
                    design: designs.named(&addition.type_name)?,
                    host: hosts.named(&addition.host).map_err(usage)?,
                    steps: steps::of_keys(&addition.keys, Keep::Middle, changes)?,
                })
            };
            plan.arrivals.push(arrival().map_err(|error: Error| error.within(&name).within(file))?);
        }
        Ok(plan)
    }

    fn push(&mut self, element: &Element, steps: &[Step]) -> Result<(), Error> {
        let queue = self.queues.entry(element.key).or_default();
        match (queue.back(), steps) {
            (Some(Step::Remove), [Step::Remove]) => {}
            (Some(Step::Remove), _) => return Err(Error::usage(element, "an earlier change has removed it")),
            _ => queue.extend(steps.iter().cloned()),
        }
        Ok(())
    }

    /// The next step of each element that has one.
    pub fn next_steps(&mut self) -> BTreeMap<Id, Step> {
        let steps =
            self.queues.iter_mut().filter_map(|(&id, queue)| Some((id, queue.pop_front()?))).collect();
        self.queues.retain(|_, queue| !queue.is_empty());
        steps
    }
}

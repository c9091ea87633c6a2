//! From changes to the steps of each element.

use super::add::Hosts;
use super::design::{Design, Designs};
use super::log::Log;
use super::select::Selector;
use super::steps::{self, Step};
use super::{Addition, Change, Changes, Keep};
use crate::{Element, Error, ErrorKind, Model};
use jamb_ifc::{Id, Ifc};
use std::cell::LazyCell;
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

fn usage(problem: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Usage, problem)
}

/// Makes a plan.
struct Planner<'a, 'm> {
    changes: &'a Changes,
    selector: Selector<'m>,
    designs: Designs<'m>,
    plan: Plan<'a>,
}

impl<'a> Planner<'a, '_> {
    fn push(&mut self, element: &Element, change: &Change) -> Result<(), Error> {
        let steps =
            steps::of_change(change, self.changes, |name| self.designs.named(name, Some(element.kind())))?;
        let queue = self.plan.queues.entry(element.key).or_default();
        match (queue.back(), &steps[..]) {
            (Some(Step::Remove), [Step::Remove]) => {}
            (Some(Step::Remove), _) => return Err(Error::usage(element, "an earlier change has removed it")),
            _ => queue.extend(steps),
        }
        Ok(())
    }

    fn change(&mut self, change: &Change) -> Result<(), Error> {
        let named = change.only.iter().map(|wanted| self.selector.named(wanted).map_err(usage));
        let mut elements = named.collect::<Result<Vec<_>, _>>()?.concat();
        elements.sort_by_key(|element| element.key);
        elements.dedup_by_key(|element| element.key);
        if elements.is_empty() {
            return Err(usage("only must name the doors or windows to change").with_key(Some("only")));
        }
        elements.into_iter().try_for_each(|element| self.push(element, change))
    }

    fn addition(&mut self, addition: &'a Addition, name: &str, hosts: &Hosts<'_>) -> Result<(), Error> {
        let mut numbers =
            addition.at.into_iter().chain(addition.towards.into_iter().flatten()).chain(addition.sill);
        if !numbers.all(f64::is_finite) {
            return Err(usage("one of its lengths is no number"));
        }
        self.plan.arrivals.push(Arrival {
            addition,
            name: name.into(),
            design: self.designs.named(&addition.type_name, None)?,
            host: hosts.of_addition(addition).map_err(usage)?,
            steps: steps::of_keys(&addition.keys, Keep::Middle, self.changes)?,
        });
        Ok(())
    }
}

impl<'a> Plan<'a> {
    pub fn of(model: &Model, ifc: &Ifc, changes: &'a Changes, log: &mut Log) -> Result<Self, Error> {
        let mut planner = Planner {
            changes,
            selector: Selector::new(model),
            designs: Designs::new(changes, model, ifc),
            plan: Self::default(),
        };
        let file = changes.file.as_deref().unwrap_or(model.name());
        if let Some(workbook) = &changes.workbook {
            log.remarks.extend(workbook.notes.iter().cloned());
            let rows = workbook.changes(model, &planner.selector, changes.unit(), &mut log.remarks);
            for row in rows.map_err(|problems| all_of(file, ErrorKind::Input, &problems))? {
                planner
                    .push(row.element, &row.change)
                    .map_err(|error| error.within(&row.place).within(file))?;
            }
        }
        let is_numbered = changes.file.is_some() || changes.changes.len() > 1;
        for (change, number) in changes.changes.iter().zip(1..) {
            let numbered = |error: Error| {
                if is_numbered { error.within(format_args!("change {number}")) } else { error }
            };
            planner.change(change).map_err(|error| numbered(error).within(file))?;
        }
        let hosts = LazyCell::new(|| Hosts::of(ifc));
        for (addition, number) in changes.additions.iter().zip(1..) {
            let name = format!("add {number}");
            planner.addition(addition, &name, &hosts).map_err(|error| error.within(&name).within(file))?;
        }
        Ok(planner.plan)
    }

    /// The next step of each element that has one.
    pub fn next_steps(&mut self) -> BTreeMap<Id, Step> {
        let steps =
            self.queues.iter_mut().filter_map(|(&id, queue)| Some((id, queue.pop_front()?))).collect();
        self.queues.retain(|_, queue| !queue.is_empty());
        steps
    }
}

//! From entries to elements, whether they come from a catalogue, a program or an IFC file.

use super::draft::{Draft, refuse_global_id};
use super::identity::{self, Claim};
use super::section::Sections;
use super::{Problem, doubt};
use crate::building::{Building, OnStorey, Storey};
use crate::contents::{Contents, RUN};
use crate::description::Description;
use crate::entry::UNNAMED_STOREY;
use crate::geometry::{Built, Geometry, Resolved, repairs};
use crate::options::Wording;
use crate::origin::{Origin, Place, Row};
use crate::{Code, Element, Entry, Error, Finding, Options};
use jamb_kernel::{Layout, Parameter, Source, SpecError};
use rayon::prelude::*;
use std::cell::RefCell;

/// An element, and what is still to be settled among all elements of its input.
pub(super) struct Made {
    element: Element,
    claim: Claim,
    storey: Option<String>,
    /// What may hold for many entries, and is said once.
    notes: Vec<String>,
}

/// The table that an entry is a row of.
#[derive(Clone, Copy)]
struct Table {
    /// The sizes that it has a column for.
    sizes: [Option<Parameter>; 2],
    wording: Wording,
}

impl Made {
    /// One that cannot be built fails alone.
    pub fn of_draft(draft: &Draft, options: &Options, sections: &Sections<'_>) -> Self {
        let mut entry = draft.heading();
        let mut notes = Vec::new();
        let outcome = draft.describe(&mut entry, options, sections).and_then(|()| {
            notes.extend(draft.assume_lining(&mut entry.spec));
            let table = draft.is_row.then_some(Table { sizes: draft.columns, wording: options.wording });
            resolve(&entry, table, &mut notes).map_err(|error| Problem::of_spec(draft.line, &error))
        });
        let resolved = match outcome {
            Ok(resolved) => resolved,
            Err(problem) => {
                let Problem { line, message, .. } = problem.with_doubts(&entry.doubts);
                let place = if line == draft.line { String::new() } else { format!("on line {line}, ") };
                let findings = vec![Finding::new(Code::Broken, format_args!("{place}{message}"))];
                Resolved { findings, materials: entry.shown_materials(), ..Resolved::default() }
            }
        };
        let place = match &draft.sheet {
            Some(name) => Place::Sheet { name: name.clone(), row: draft.line },
            None => Place::Line(draft.line),
        };
        let mut made = Self::new(entry, place, resolved, notes, options);
        made.claim.is_respelt = draft.is_respelt();
        made
    }

    fn of_entry(entry: Entry, number: usize, options: &Options) -> Result<Self, Error> {
        let entry = entry.unmirrored();
        let mut notes = Vec::new();
        let refuse = |problem: Problem| {
            let name = entry.name().map(|name| format!(" {name:?}")).unwrap_or_default();
            Error::from(problem).within(format_args!("{}{name} (entry {number})", entry.spec.kind()))
        };
        entry.global_id().map_or(Ok(()), |id| refuse_global_id(0, id)).map_err(refuse)?;
        if entry.placement.is_some_and(|placement| !placement.affine().is_finite()) {
            return Err(refuse(Problem::new(0, "its placement is not finite")));
        }
        let resolved =
            resolve(&entry, None, &mut notes).map_err(|error| refuse(Problem::of_spec(0, &error)))?;
        Ok(Self::new(entry, Place::Entry(number), resolved, notes, options))
    }

    fn new(entry: Entry, place: Place, resolved: Resolved, notes: Vec<String>, options: &Options) -> Self {
        let name = entry.name().map(Into::into);
        let type_name = entry.type_name().map(Into::into);
        let row = Row { place, listed: entry.listed, has_own_id: false };
        let element = Element {
            key: 0,
            global_id: String::new(),
            name,
            type_name,
            storey: None,
            is_type: entry.placement.is_none(),
            description: Description::new(Origin::Row(row), entry.spec.operation(), resolved, options),
            entry: Default::default(),
        };
        Self {
            element,
            claim: Claim { stated: entry.global_id, is_respelt: false },
            storey: entry.storey,
            notes,
        }
    }
}

/// The elements of entries that a program gives. It fails for the first that cannot be built.
pub(crate) fn contents_of_entries(entries: Vec<Entry>, options: &Options) -> Result<Contents, Error> {
    let make = |(index, entry)| Made::of_entry(entry, index + 1, options);
    let made: Vec<_> = entries.into_par_iter().with_min_len(RUN).enumerate().map(make).collect();
    let mut contents = Contents::default();
    list(made.into_iter().collect::<Result<Vec<_>, _>>()?.into_par_iter().with_min_len(RUN), &mut contents);
    Ok(contents)
}

/// What an entry that was stored in an IFC file is built as, with the findings that it had in its catalogue.
pub(crate) fn restored(entry: &Entry) -> Result<Resolved, SpecError> {
    resolve(entry, None, &mut Vec::new())
}

/// Puts the elements into `contents`, with their GlobalIds and storeys.
pub(super) fn list(made: impl IndexedParallelIterator<Item = Made>, contents: &mut Contents) {
    let (mut elements, (claims, listings)): (Vec<_>, (Vec<_>, Vec<_>)) =
        made.map(|made| (made.element, (made.claim, (made.storey, made.notes)))).unzip();
    identity::assign(&claims, &mut elements);
    for (element, (storey, notes)) in elements.iter_mut().zip(listings) {
        for note in notes {
            if !contents.notes.contains(&note) {
                contents.notes.push(note);
            }
        }
        let built = element.description.geometry.built().filter(|_| !element.is_type || storey.is_some());
        element.storey = built.map(|built| house(&mut contents.building, storey, built.placement.origin().z));
    }
    contents.elements = elements;
}

/// Proves an entry, and questions it. `notes` gets what may hold for many entries.
fn resolve(entry: &Entry, table: Option<Table>, notes: &mut Vec<String>) -> Result<Resolved, SpecError> {
    thread_local!(static SCRATCH: RefCell<[Layout; 2]> = RefCell::default());
    let findings = SCRATCH.with_borrow_mut(|[layout, trial]| {
        layout.resolve(&entry.spec)?;
        let (mut findings, guesses): (Vec<_>, Vec<_>) =
            entry.doubts.iter().cloned().partition(|doubt| doubt.code == Code::WrongUnit);
        // A panel whose dimension is itself in doubt has been questioned already.
        let lacks_lining = doubt::lacks_lining(layout) && findings.is_empty();
        findings.extend(repairs(layout).chain(guesses));
        findings.extend(doubt::idle(&entry.spec, layout, trial));
        findings.extend(assumed_size(layout, table, notes));
        findings.extend(lacks_lining.then(|| Finding::new(Code::Assumed, NO_LINING)));
        Ok::<_, SpecError>(findings)
    })?;
    Ok(Resolved {
        geometry: Geometry::Parametric(Built::proven(
            entry.spec.clone(),
            entry.placement.unwrap_or_default(),
        )),
        materials: entry.shown_materials(),
        source: Source::Parameters,
        reason: "a catalogue gives its parameters",
        findings,
    })
}

const NO_LINING: &str =
    "it has no lining, since only its panels have dimensions; give a LiningThickness, or 0 for none";

/// Says which sizes are defaults. One that has no column is a matter for the whole input, and goes to `notes`.
fn assumed_size(layout: &Layout, table: Option<Table>, notes: &mut Vec<String>) -> Option<Finding> {
    let mut sizes = Vec::new();
    for (parameter, size) in doubt::assumed_size(layout) {
        if table.is_some_and(|table| table.sizes.contains(&Some(parameter))) {
            sizes.push(size);
        } else {
            let advice = table
                .map(|table| format!("; name its column with {}", table.wording.column("HEADER", "KEY")));
            let kind = layout.kind();
            notes.push(format!(
                "where a {kind} has no {parameter}, {size} is assumed{}",
                advice.unwrap_or_default()
            ));
        }
    }
    let message =
        || format!("its size is not given, so it is built with {}, as assumed", sizes.join(" and "));
    (!sizes.is_empty()).then(|| Finding::new(Code::Assumed, message()))
}

/// Puts a row on the storey that it names, which reaches down to its lowest `foot`. Rows that name
/// none share a storey that starts at 0.
fn house(building: &mut Building, name: Option<String>, foot: f64) -> OnStorey {
    let elevation = if name.is_some() { foot } else { 0.0 };
    let storey =
        Storey { name: name.as_deref().unwrap_or(UNNAMED_STOREY).into(), elevation: elevation.min(foot) };
    building.add_storey(storey)
}

//! From entries to elements, whether they come from a catalogue, a program or an IFC file.

use super::draft::{Draft, refuse_global_id};
use super::idle::Probes;
use super::listing::Listing;
use super::section::Sections;
use super::{Problem, doubt};
use crate::contents::{Contents, RUN};
use crate::geometry::{Built, Geometry, Resolved, repairs};
use crate::options::Wording;
use crate::origin::Place;
use crate::{Code, Entry, Error, Finding, Options};
use jamb_kernel::parallel::*;
use jamb_kernel::{Layout, Parameter, Source, SpecError};

/// The table that an entry is a row of.
#[derive(Clone, Copy)]
struct Table {
    /// The sizes that it has a column for.
    sizes: [Option<Parameter>; 2],
    wording: Wording,
}

/// Makes the elements of one run of drafts.
pub(super) struct Maker<'a> {
    options: &'a Options,
    sections: &'a Sections<'a>,
    prover: Prover,
}

impl<'a> Maker<'a> {
    /// `rows` is how many its table has.
    pub fn new(options: &'a Options, sections: &'a Sections<'a>, rows: usize) -> Self {
        Self { options, sections, prover: Prover { layout: Layout::default(), probes: Probes::among(rows) } }
    }

    /// One that cannot be built fails alone.
    pub fn add_draft(&mut self, draft: &Draft, listing: &mut Listing) {
        let mut entry = draft.heading();
        let mut notes = Vec::new();
        let outcome = draft.describe(&mut entry, self.options, self.sections).and_then(|()| {
            notes.extend(draft.assume_lining(&mut entry.spec, &mut self.prover.layout));
            let table = draft.is_row.then_some(Table { sizes: draft.columns, wording: self.options.wording });
            let derived_size = draft.frame_leaf(&mut entry, &mut self.prover.layout);
            let resolved = self.prover.resolve(&entry, table, &mut notes);
            resolved
                .map(|own| Resolved { derived_size, ..own })
                .map_err(|error| Problem::of_spec(draft.line, &error))
        });
        let resolved = outcome.unwrap_or_else(|problem| {
            let Problem { line, message, .. } = problem.with_doubts(&entry.doubts);
            let place = if line == draft.line { String::new() } else { format!("on line {line}, ") };
            let findings = vec![Finding::new(Code::Broken, format_args!("{place}{message}"))];
            Resolved { findings, materials: entry.shown_materials(), ..Resolved::default() }
        });
        let place = match &draft.sheet {
            Some(name) => Place::Sheet { name: name.clone(), row: draft.line },
            None => Place::Line(draft.line),
        };
        notes.into_iter().for_each(|note| listing.note(note));
        listing.push(entry, place, resolved, draft.is_respelt(), self.options);
    }
}

/// The elements of entries that a program gives. It fails for the first that cannot be built.
pub(crate) fn contents_of_entries(entries: Vec<Entry>, options: &Options) -> Result<Contents, Error> {
    let make = |(run, entries): (usize, Vec<Entry>)| {
        let mut prover = Prover::default();
        let mut listing = Listing::with_capacity(entries.len());
        for (entry, number) in entries.into_iter().map(Entry::unmirrored).zip(run * RUN + 1..) {
            let mut notes = Vec::new();
            let resolved = prover.given(&entry, &mut notes).map_err(|problem| {
                let name = entry.name().map(|name| format!(" {name:?}")).unwrap_or_default();
                Error::from(problem).within(format_args!("{}{name} (entry {number})", entry.spec.kind()))
            })?;
            notes.into_iter().for_each(|note| listing.note(note));
            listing.push(entry, Place::Entry(number), resolved, false, options);
        }
        Ok(listing)
    };
    let runs: Vec<Result<Listing, Error>> =
        entries.into_par_iter().chunks(RUN).enumerate().map(make).collect();
    let mut contents = Contents::default();
    Listing::joined(runs.into_iter().collect::<Result<_, _>>()?).settle(&mut contents);
    Ok(contents)
}

/// What an entry that was stored in an IFC file is built as, with the findings that it had in its catalogue.
pub(crate) fn restored(entry: &Entry) -> Result<Resolved, SpecError> {
    Prover::default().resolve(entry, None, &mut Vec::new())
}

/// Reused memory in which entries are proved and questioned.
#[derive(Default)]
struct Prover {
    layout: Layout,
    probes: Probes,
}

impl Prover {
    /// As [`resolve`](Self::resolve), for an entry that no reader has looked at.
    fn given(&mut self, entry: &Entry, notes: &mut Vec<String>) -> Result<Resolved, Problem> {
        entry.global_id().map_or(Ok(()), |id| refuse_global_id(0, id))?;
        if entry.placement.is_some_and(|placement| !placement.affine().is_finite()) {
            return Err(Problem::new(0, "its placement is not finite"));
        }
        self.resolve(entry, None, notes).map_err(|error| Problem::of_spec(0, &error))
    }

    /// `notes` gets what may hold for many entries.
    fn resolve(
        &mut self,
        entry: &Entry,
        table: Option<Table>,
        notes: &mut Vec<String>,
    ) -> Result<Resolved, SpecError> {
        self.layout.resolve(&entry.spec)?;
        let layout = &self.layout;
        let (mut findings, guesses): (Vec<_>, Vec<_>) =
            entry.doubts.iter().cloned().partition(|doubt| doubt.code == Code::WrongUnit);
        // A panel whose dimension is itself in doubt has been questioned already.
        let lacks_lining = doubt::lacks_lining(layout) && findings.is_empty();
        findings.extend(repairs(layout).chain(guesses));
        findings.extend(self.probes.idle(&entry.spec, layout));
        findings.extend(assumed_size(layout, table, notes));
        findings.extend(lacks_lining.then(|| Finding::new(Code::Assumed, NO_LINING)));
        Ok(Resolved {
            geometry: Geometry::Parametric(Built::proven(
                entry.spec.clone(),
                entry.spec.pitched(entry.placement.unwrap_or_default()),
            )),
            materials: entry.shown_materials(),
            source: Source::Parameters,
            reason: "a catalogue gives its parameters",
            findings,
            derived_size: None,
        })
    }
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

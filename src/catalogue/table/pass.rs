//! The second pass over the rows of a table, which makes their elements.

use super::body::Run;
use super::head::Head;
use super::sheet::Sheet;
use super::units::{Ruling, Survey};
use crate::Options;
use crate::catalogue::build::Maker;
use crate::catalogue::listing::Listing;
use crate::catalogue::section::Sections;
use crate::catalogue::trade::no_kind;
use jamb_kernel::Kind;
use jamb_kernel::parallel::*;

/// What some rows show of their whole table.
#[derive(Default)]
pub(super) struct Seen {
    pub units: Survey,
    /// The names of the properties that have a value.
    pub properties: Vec<String>,
    /// Some row says whether it is a door or a window.
    pub has_kind: bool,
}

impl Seen {
    fn add_property(&mut self, name: &String) {
        if !self.properties.contains(name) {
            self.properties.push(name.clone());
        }
    }

    fn add(&mut self, later: &Self) {
        self.units = self.units.and(later.units);
        self.has_kind |= later.has_kind;
        later.properties.iter().for_each(|name| self.add_property(name));
    }
}

/// One table of a sheet, after the first pass.
pub(super) struct Table {
    pub head: Head,
    pub runs: Vec<Run>,
    pub ruling: Ruling,
}

/// What all rows of a sheet are read with.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub sheet: &'a Sheet<'a>,
    pub options: &'a Options,
    pub sections: &'a Sections<'a>,
    /// The kind that the file's name holds.
    pub file_kind: Option<Kind>,
}

impl Rows<'_> {
    /// The table with the unit that its first run shows.
    pub fn table(&self, head: Head, runs: Vec<Run>) -> Table {
        let first =
            runs.iter().take(1).flat_map(|run| run.drafts(self.sheet, &head, self.options, self.file_kind));
        let survey = first.map(|draft| Survey::of(&draft)).fold(Survey::default(), Survey::and);
        Table { ruling: survey.ruling(head.mentioned_unit, self.options.unit), head, runs }
    }

    fn run(&self, table: &Table, run: &Run) -> (Listing, Seen) {
        let no_kind = no_kind(self.options.wording);
        let mut maker = Maker::new(self.options, self.sections, self.sheet.lines.len());
        let mut listing = Listing::with_capacity(run.entries());
        let mut seen = Seen::default();
        for mut draft in run.drafts(self.sheet, &table.head, self.options, self.file_kind) {
            let survey = Survey::of(&draft);
            table.ruling.apply(&mut draft, survey);
            seen.units = seen.units.and(survey);
            seen.has_kind |= draft.problem.as_ref() != Some(&no_kind);
            draft.properties.iter().for_each(|(name, _)| seen.add_property(name));
            maker.add_draft(&draft, &mut listing);
        }
        (listing, seen)
    }

    /// The elements of some of a table's `runs`. Only the cells and drafts of a few are in memory at once.
    pub fn listing(&self, table: &Table, runs: &[Run], seen: &mut Seen) -> Listing {
        /// The runs for each thread that are made at once.
        const EACH: usize = 8;
        let mut listing = Listing::with_capacity(runs.iter().map(Run::entries).sum());
        let mut made = Vec::<(Listing, Seen)>::new();
        for wave in runs.chunks(EACH * rayon::current_num_threads()).chain([&[][..]]) {
            let keep = || {
                for (own, own_seen) in made.drain(..) {
                    listing.append(own);
                    seen.add(&own_seen);
                }
            };
            made = jamb_kernel::parallel::join(keep, || {
                wave.par_iter().with_max_len(1).map(|run| self.run(table, run)).collect()
            })
            .1;
        }
        listing
    }
}

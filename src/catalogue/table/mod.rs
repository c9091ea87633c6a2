//! Tables as people write them: from the cells of a file to entries.

mod across;
mod body;
mod cells;
mod columns;
mod csv;
mod head;
mod header;
mod heading;
mod long;
#[cfg(feature = "xlsx")]
mod number_format;
mod pass;
mod row;
mod sheet;
mod size;
mod units;
#[cfg(feature = "xlsx")]
mod xlsx;

pub(crate) use cells::{Cells, cells_of_table};

use super::listing::Listing;
use super::section::Sections;
use super::text::some_of;
use super::vocabulary::{Meaning, Rank};
use crate::Options;
use crate::contents::Contents;
use crate::options::Wording;
use body::{Body, Run};
use head::Head;
use header::TITLE_ROWS;
use heading::Headings;
use jamb_kernel::Kind;
use long::{Long, Skimmed};
use pass::{Rows, Seen, Table};
use sheet::{Lines, Sheet};

#[cfg(not(feature = "xlsx"))]
const NO_WORKBOOKS: &str = "a workbook needs jamb to be built with its `xlsx` feature; save it as CSV";

fn no_header(wording: Wording) -> String {
    let advice = wording.column("HEADER", "KEY");
    format!(
        "it is no catalogue: no row has column names such as Name, Operation, Width and Height; name its columns with {advice}"
    )
}

/// Whether some text starts like a table of doors or windows.
pub(super) fn is_table(head: &str, options: &Options) -> bool {
    !options.columns.is_empty() || csv::delimiter(head, &Headings::default()).1 > 1
}

/// Gathers the elements of a file's sheets, and what is to be said of them.
pub(super) struct Reader<'a> {
    options: &'a Options,
    sections: &'a Sections<'a>,
    headings: Headings,
    file_kind: Option<Kind>,
    listing: Listing,
    notes: Vec<String>,
    /// The names of all columns, and of those that are properties.
    names: Vec<String>,
    properties: Vec<String>,
    /// The rows that are no entries.
    skipped: Vec<String>,
    has_rows: bool,
    /// Some row says whether it is a door or a window.
    has_kind: bool,
}

impl<'a> Reader<'a> {
    pub fn new(file: &str, options: &'a Options, sections: &'a Sections<'a>) -> Result<Self, String> {
        Ok(Self {
            options,
            sections,
            headings: Headings::new(&options.columns)?,
            file_kind: super::phrase::only_kind(super::phrase::kinds_of_title(
                file.rsplit(['/', '\\']).next().unwrap_or(file),
            )),
            listing: Listing::default(),
            notes: Vec::new(),
            names: Vec::new(),
            properties: Vec::new(),
            skipped: Vec::new(),
            has_rows: false,
            has_kind: false,
        })
    }

    pub fn text(mut self, text: &str, contents: &mut Contents) -> Result<(), String> {
        let blocks = csv::blocks(text, &self.headings)?;
        let lines = Lines::Text(&blocks);
        let turned = across::turned(&lines, &self.headings);
        self.notes.extend(turned.is_some().then(|| across::NOTE.into()));
        let sheet = Sheet { name: None, lines: turned.map_or(Lines::Text(&blocks), Lines::Held) };
        let at = header::find(&sheet.lines.get(0..TITLE_ROWS), &self.headings)
            .ok_or_else(|| format!("line 1: {}", no_header(self.options.wording)))?;
        let long = self.sheet(&sheet, at)?;
        let options = self.options;
        let file_kind = self.file_kind;
        self.finish(contents)?;
        if let Some((table, skimmed)) = long {
            // The drawings that it names are not read again.
            let options = Options { files: contents.files.clone(), ..options.clone() };
            Long::settle(blocks, table, skimmed, options, file_kind, contents);
        }
        Ok(())
    }

    #[cfg(not(feature = "xlsx"))]
    pub fn workbook(self, _: &[u8], _: &mut Contents) -> Result<(), String> {
        Err(NO_WORKBOOKS.into())
    }

    /// Reads each sheet that has a table of doors or windows.
    #[cfg(feature = "xlsx")]
    pub fn workbook(mut self, bytes: &[u8], contents: &mut Contents) -> Result<(), String> {
        let notes = &mut contents.notes;
        let xlsx::Sheets { all: sheets, uncalculated } = xlsx::sheets(bytes, self.options, notes)?;
        notes.extend(uncalculated);
        let (mut read, mut passed) = (Vec::new(), Vec::new());
        // In jamb's own workbook, the types and the findings follow from the doors and windows.
        let has = |sheet: &Sheet, heading: &str| {
            sheet.lines.get(0..1).iter().any(|line| line.cells.iter().any(|cell| cell.text == heading))
        };
        let is_own = sheets.iter().any(|sheet| has(sheet, "global_id") && has(sheet, "hand_din"));
        let is_derived = |sheet: &Sheet| is_own && has(sheet, "type_mark") && !has(sheet, "hand_din");
        for sheet in sheets.iter().filter(|sheet| sheet.lines.len() > 0 && !is_derived(sheet)) {
            let turned = across::turned(&sheet.lines, &self.headings);
            self.notes.extend(turned.is_some().then(|| across::NOTE.into()));
            let turned = turned.map(|lines| Sheet { name: sheet.name.clone(), lines: Lines::Held(lines) });
            let name = &sheet.name;
            let sheet = turned.as_ref().unwrap_or(sheet);
            let top = sheet.lines.get(0..TITLE_ROWS);
            let is_sure = |at: &usize| sheets.len() == 1 || header::is_header(&top[*at], &self.headings);
            match header::find(&top, &self.headings).filter(is_sure) {
                Some(at) => self.sheet(sheet, at).map(|_| read.extend(name))?,
                None => passed.extend(name),
            }
        }
        if read.is_empty() {
            return Err(format!("sheets {passed:?}: {}", no_header(self.options.wording)));
        } else if !passed.is_empty() {
            notes.push(format!(
                "the sheets {read:?} are read, and {passed:?} have no table of doors or windows"
            ));
        }
        self.finish(contents)
    }

    /// Reads the table whose header has the row `at`, and those that follow it. A very long one that is alone in its
    /// text is only skimmed, and returned.
    fn sheet(&mut self, sheet: &Sheet<'_>, at: usize) -> Result<Option<(Table, Skimmed)>, String> {
        let rows = Rows { sheet, options: self.options, sections: self.sections, file_kind: self.file_kind };
        let mut start = 0;
        let mut next = Some(at);
        while let Some(at) = next {
            let head = Head::read(sheet, start..at, &self.headings, self.options.wording, &mut self.notes)?;
            let mut body = Body::read(sheet, &head, &self.headings);
            self.skipped.append(&mut body.skipped);
            let mut table = rows.table(head, body.runs);
            // The web's module is kept small instead.
            let is_alone = !cfg!(target_family = "wasm")
                && matches!(sheet.lines, Lines::Text(_))
                && start == 0
                && body.next_header.is_none();
            let is_whole = self.options.only.is_empty() && self.options.storey.is_none();
            if is_alone
                && is_whole
                && table.runs.iter().map(Run::entries).sum::<usize>() > long::HELD
                && let Some(skimmed) = self.table(&mut table, |table, seen| Skimmed::of(rows, table, seen))
            {
                return Ok(Some((table, skimmed)));
            }
            let listing = self.table(&mut table, |table, seen| Some(rows.listing(table, &table.runs, seen)));
            self.listing.append(listing.unwrap_or_default());
            start = body.end;
            next = body.next_header;
        }
        Ok(None)
    }

    /// Has `read` go through a table, and notes what it saw unless it gives up. The unit follows from all rows.
    /// The first run nearly always shows it, so the table is seldom read twice.
    fn table<T>(&mut self, table: &mut Table, read: impl Fn(&Table, &mut Seen) -> Option<T>) -> Option<T> {
        let mut seen = Seen::default();
        let mut outcome = read(table, &mut seen)?;
        let ruling = seen.units.ruling(table.head.mentioned_unit, self.options.unit);
        if std::mem::replace(&mut table.ruling, ruling) != ruling {
            drop(outcome);
            outcome = read(table, &mut Seen::default())?;
        }
        self.notes.extend(ruling.note(self.options.wording));
        self.has_rows |= !table.runs.is_empty();
        self.has_kind |= seen.has_kind;
        for heading in &table.head.columns.headings {
            let quoted = format!("{:?}", heading.name);
            let is_kept = heading.meaning == Meaning::Property && heading.rank != Rank::Own;
            if is_kept && seen.properties.contains(&heading.name) && !self.properties.contains(&quoted) {
                self.properties.push(quoted);
            }
            self.names.push(heading.name.clone());
        }
        Some(outcome)
    }

    fn finish(mut self, contents: &mut Contents) -> Result<(), String> {
        let notes = &mut contents.notes;
        if let Some(chosen) =
            self.headings.chosen.iter().find(|chosen| !self.names.iter().any(|name| chosen.names(name)))
        {
            return Err(format!(
                "there is no column {:?}; its columns are {}",
                chosen.name,
                some_of(&self.names)
            ));
        }
        if self.has_rows && !self.has_kind {
            let [door, window] = ["door", "window"].map(|kind| self.options.wording.value("kind", kind));
            return Err(format!(
                "nothing says whether its rows are doors or windows; give {door} or {window}, or an Operation or a Kind column"
            ));
        }
        self.notes.dedup();
        notes.append(&mut self.notes);
        if !self.properties.is_empty() {
            notes.push(format!(
                "these columns shape nothing, and are kept as properties: {}",
                some_of(&self.properties)
            ));
        }
        if !self.skipped.is_empty() {
            notes.push(format!(
                "these rows are no door or window, and are skipped: {}",
                some_of(&self.skipped)
            ));
        }
        self.listing.settle(contents);
        contents.files = self.sections.files();
        Ok(())
    }
}

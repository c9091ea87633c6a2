//! Tables as people write them: from the cells of a file to entries.

mod columns;
mod csv;
mod header;
mod heading;
mod row;
mod sheet;
mod units;
#[cfg(feature = "xlsx")]
mod xlsx;

use super::draft::Draft;
use super::key::Word;
use super::phrase::{kinds_of_title, only_kind};
use super::text::{is_among, plain, some_of, words};
use super::vocabulary::{HEIGHT, Meaning, STOREYS, WIDTH, word};
use crate::Options;
use crate::contents::RUN;
use crate::options::Wording;
use columns::Columns;
use heading::Headings;
use jamb_kernel::{Kind, Parameter};
use rayon::prelude::*;
use row::Role;
use sheet::{Line, Sheet};
use std::sync::Arc;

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

/// Gathers the entries of a file's sheets, and what is to be said of them.
pub(super) struct Reader<'a> {
    options: &'a Options,
    headings: Headings,
    file_kind: Option<Kind>,
    drafts: Vec<Draft>,
    notes: Vec<String>,
    /// The names of all columns, and of those that are properties.
    names: Vec<String>,
    properties: Vec<String>,
    /// The rows that are no entries.
    skipped: Vec<String>,
}

impl<'a> Reader<'a> {
    pub fn new(file: &str, options: &'a Options) -> Result<Self, String> {
        let file_kind = only_kind(kinds_of_title(file.rsplit(['/', '\\']).next().unwrap_or(file)));
        let [notes, names, properties, skipped] = Default::default();
        Ok(Self {
            options,
            headings: Headings::new(&options.columns)?,
            file_kind,
            drafts: Vec::new(),
            notes,
            names,
            properties,
            skipped,
        })
    }

    pub fn text(mut self, text: &str, notes: &mut Vec<String>) -> Result<Vec<Draft>, String> {
        let sheet = csv::sheet(text, &self.headings)?;
        let at = header::find(&sheet.lines, &self.headings)
            .ok_or_else(|| format!("line 1: {}", no_header(self.options.wording)))?;
        self.sheet(&sheet, at)?;
        self.finish(notes)
    }

    #[cfg(not(feature = "xlsx"))]
    pub fn workbook(self, _: &[u8], _: &mut Vec<String>) -> Result<Vec<Draft>, String> {
        Err("a workbook needs jamb to be built with its `xlsx` feature; save it as CSV".into())
    }

    /// Reads each sheet that has a table of doors or windows.
    #[cfg(feature = "xlsx")]
    pub fn workbook(mut self, bytes: &[u8], notes: &mut Vec<String>) -> Result<Vec<Draft>, String> {
        let sheets = xlsx::sheets(bytes, self.options, notes)?;
        let (mut read, mut passed) = (Vec::new(), Vec::new());
        // In jamb's own workbook, the types and the findings follow from the doors and windows.
        let has = |sheet: &Sheet, heading: &str| {
            sheet.lines.first().is_some_and(|line| line.cells.iter().any(|cell| cell.text == heading))
        };
        let is_own = sheets.iter().any(|sheet| has(sheet, "global_id") && has(sheet, "hand_din"));
        let is_derived = |sheet: &Sheet| is_own && has(sheet, "type_mark") && !has(sheet, "hand_din");
        for sheet in sheets.iter().filter(|sheet| !sheet.lines.is_empty() && !is_derived(sheet)) {
            let is_sure =
                |at: &usize| sheets.len() == 1 || header::is_header(&sheet.lines[*at], &self.headings);
            match header::find(&sheet.lines, &self.headings).filter(is_sure) {
                Some(at) => self.sheet(sheet, at).map(|()| read.extend(&sheet.name))?,
                None => passed.extend(&sheet.name),
            }
        }
        if read.is_empty() {
            return Err(format!("sheets {passed:?}: {}", no_header(self.options.wording)));
        } else if !passed.is_empty() {
            notes.push(format!(
                "the sheets {read:?} are read, and {passed:?} have no table of doors or windows"
            ));
        }
        self.finish(notes)
    }

    /// Reads the table whose header has the row `at`, and those that follow it.
    fn sheet(&mut self, sheet: &Sheet, at: usize) -> Result<(), String> {
        let (mut rest, mut next) = (&sheet.lines[..], Some(at));
        while let Some(at) = next {
            (rest, next) = self.table(sheet, rest, at)?;
        }
        Ok(())
    }

    /// Returns the rows after the table's last entry, and the next header among them.
    fn table<'s>(
        &mut self,
        sheet: &Sheet,
        lines: &'s [Line],
        at: usize,
    ) -> Result<(&'s [Line], Option<usize>), String> {
        let refuse = |line: &Line, problem: String| format!("{}: {problem}", sheet.place(line.number));
        let (header, mut headings) = header::read(lines, at, &self.headings);
        let (titles, rows) =
            (lines[..header.start].iter().map(Line::joined).collect::<Vec<_>>(), &lines[header.end..]);
        for (index, heading) in headings.iter_mut().enumerate().filter(|(_, heading)| heading.name.is_empty())
        {
            heading.name = format!("Column {}", index + 1);
        }
        let unit_row = rows.first().and_then(units::of_row);
        for &(column, unit) in unit_row.iter().flatten() {
            let Some(heading) = headings.get_mut(column) else { continue };
            if let Some(own) = heading.unit.replace(unit).filter(|&own| own != unit) {
                return Err(refuse(
                    &rows[0],
                    format!(
                        "the column \"{}\" is in {own} by its name, and in {unit} by this row",
                        heading.name
                    ),
                ));
            }
        }
        let rows = &rows[usize::from(unit_row.is_some())..];
        let columns = Columns::settle(headings, rows, self.options.wording, &mut self.notes)
            .map_err(|problem| refuse(&lines[at], problem))?;
        let above: Vec<String> =
            titles.iter().cloned().chain(lines[header.start..at].iter().map(Line::joined)).collect();
        let unit = above.iter().find_map(|title| units::stated(title));
        let named: Vec<Kind> = titles.iter().flat_map(|title| kinds_of_title(title)).collect();
        let mut kind = titles
            .last()
            .and_then(|title| only_kind(kinds_of_title(title)))
            .or_else(|| only_kind(named.iter().copied()))
            .or_else(|| only_kind(kinds_of_title(sheet.name.as_ref()?)))
            .or_else(|| {
                only_kind(columns.headings.iter().filter_map(|heading| heading.kind))
                    .filter(|_| named.is_empty())
            });
        let has_storeys = [Word::Storey, Word::X, Word::Y, Word::Z].iter().any(|&key| columns.has(word(key)));
        let has_sizes =
            columns.headings.iter().any(|heading| matches!(heading.meaning, Meaning::Size { .. }));
        let is_repeat = |line: &Line| {
            let is_same = |other: &Line| {
                line.filled()
                    .map(|(at, cell)| (at, &cell.text))
                    .eq(other.filled().map(|(at, cell)| (at, &cell.text)))
            };
            lines[header.start..header.end + usize::from(unit_row.is_some())].iter().any(is_same)
        };
        let next = rows.iter().position(|line| {
            !line.has_numbers() && !is_repeat(line) && header::is_header(line, &self.headings)
        });
        let own = &rows[..next.unwrap_or(rows.len())];
        let role = |line| if is_repeat(line) { Role::Empty } else { columns.role(line) };
        let roles: Vec<Role> = own.par_iter().with_min_len(RUN).map(role).collect();
        let first = self.drafts.len();
        let mut storey = None::<Arc<str>>;
        let mut end = 0;
        let mut listed = Vec::new();
        for (index, (line, role)) in own.iter().zip(roles).enumerate() {
            match role {
                Role::Empty => {}
                Role::Entry => {
                    listed.push((line, kind, storey.clone()));
                    end = index + 1;
                }
                role => {
                    let text = plain(&line.joined());
                    let is_heading = role == Role::Text && is_heading(&text);
                    kind = only_kind(kinds_of_title(&text)).filter(|_| is_heading).or(kind);
                    let is_storey =
                        is_heading && !has_storeys && words(&text).iter().any(|word| is_among(word, STOREYS));
                    let what = if is_storey {
                        "a storey"
                    } else if role == Role::Total {
                        "a total"
                    } else {
                        "text"
                    };
                    self.skipped.push(format!(
                        "{} ({what}, {:?})",
                        sheet.place(line.number),
                        text.chars().take(QUOTED).collect::<String>()
                    ));
                    storey = is_storey.then(|| text.into()).or(storey);
                }
            }
        }
        let sizes = [(WIDTH, Parameter::OverallWidth), (HEIGHT, Parameter::OverallHeight)]
            .map(|(meaning, size)| (has_sizes || columns.has(meaning)).then_some(size));
        self.drafts.par_extend(listed.into_par_iter().with_min_len(RUN).map(|(line, kind, storey)| {
            let mut draft = columns.draft(line, sheet.name.is_none());
            (draft.sheet, draft.unit, draft.columns) = (sheet.name.clone(), unit, sizes);
            draft.wording = self.options.wording;
            (draft.clues.kind, draft.clues.file_kind) = (kind, self.file_kind);
            storey.iter().for_each(|name| draft.set(Word::Storey, name));
            draft.settle(self.options.kind);
            draft
        }));
        let mentioned = above.iter().find_map(|title| units::mentioned(title));
        self.notes.extend(units::settle(&mut self.drafts[first..], mentioned, self.options));
        for heading in columns.headings {
            if heading.meaning == Meaning::Property
                && heading.rank != super::vocabulary::Rank::Own
                && !self.properties.contains(&format!("{:?}", heading.name))
            {
                let is_used = self.drafts[first..]
                    .iter()
                    .any(|draft| draft.properties.iter().any(|own| own.0 == heading.name));
                self.properties.extend(is_used.then(|| format!("{:?}", heading.name)));
            }
            self.names.push(heading.name);
        }
        Ok((&rows[end..], next.map(|next| next - end)))
    }

    fn finish(mut self, notes: &mut Vec<String>) -> Result<Vec<Draft>, String> {
        if let Some(chosen) =
            self.headings.chosen.iter().find(|chosen| !self.names.iter().any(|name| chosen.names(name)))
        {
            return Err(format!(
                "there is no column {:?}; its columns are {}",
                chosen.name,
                some_of(&self.names)
            ));
        }
        let no_kind = super::trade::no_kind(self.options.wording);
        if !self.drafts.is_empty() && self.drafts.iter().all(|draft| draft.problem.as_ref() == Some(&no_kind))
        {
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
        Ok(self.drafts)
    }
}

/// How many letters of a skipped row are quoted.
const QUOTED: usize = 40;

/// Whether a lone text heads the rows under it. A sentence does not, nor Revit's footer `Level 1: 5`.
fn is_heading(text: &str) -> bool {
    /// As in `First floor, east wing`.
    const WORDS: usize = 4;
    words(text).len() <= WORDS
        && text.rsplit_once(':').is_none_or(|(_, count)| count.trim().parse::<u32>().is_err())
}

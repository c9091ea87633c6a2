//! The first pass over the rows of a table: which are entries, and under which heading each stands.

use super::head::Head;
use super::header::is_header;
use super::heading::Headings;
use super::row::Role;
use super::sheet::{Line, Sheet};
use crate::Options;
use crate::catalogue::draft::Draft;
use crate::catalogue::key::Word;
use crate::catalogue::phrase::{kinds_of_title, only_kind};
use crate::catalogue::text::{is_among, plain, words};
use crate::catalogue::vocabulary::STOREYS;
use crate::contents::RUN;
use jamb_kernel::Kind;
use jamb_kernel::parallel::*;
use std::ops::Range;
use std::sync::Arc;

/// What the titles and headings above say of a row.
#[derive(Clone)]
struct Under {
    kind: Option<Kind>,
    storey: Option<Arc<str>>,
}

/// Entries that follow each other under one heading.
struct Stretch {
    rows: Range<usize>,
    under: Under,
}

/// Entries that are read together. They are at least one.
pub(super) struct Run(Vec<Stretch>);

impl Run {
    pub fn entries(&self) -> usize {
        self.0.iter().map(|stretch| stretch.rows.len()).sum()
    }

    /// `file_kind` is the kind that the file's name holds.
    pub fn drafts(
        &self,
        sheet: &Sheet<'_>,
        head: &Head,
        options: &Options,
        file_kind: Option<Kind>,
    ) -> impl Iterator<Item = Draft> {
        let first = self.0[0].rows.start;
        let lines = sheet.lines.get(first..self.0[self.0.len() - 1].rows.end);
        let sizes = head.sizes();
        let rows = self.0.iter().flat_map(|stretch| stretch.rows.clone().map(|row| (row, &stretch.under)));
        rows.map(move |(row, under)| {
            let mut draft = head.columns.draft(&lines[row - first], sheet.name.is_none());
            draft.sheet.clone_from(&sheet.name);
            draft.unit = head.unit;
            draft.columns = sizes;
            draft.wording = options.wording;
            draft.clues.kind = under.kind;
            draft.clues.file_kind = file_kind;
            under.storey.iter().for_each(|name| draft.set(Word::Storey, name));
            draft.settle(options.kind);
            draft
        })
    }
}

/// What a row is.
enum Found {
    Entry,
    Nothing,
    Header,
    Other { role: Role, number: usize, text: String },
}

pub(super) struct Body {
    pub runs: Vec<Run>,
    /// The row after its last entry.
    pub end: usize,
    pub next_header: Option<usize>,
    /// The rows that are no entries, for a message.
    pub skipped: Vec<String>,
    under: Under,
}

impl Body {
    /// Reads from the `head` to the next header.
    pub fn read(sheet: &Sheet<'_>, head: &Head, known: &Headings) -> Self {
        /// The most blocks that are looked at at once. It starts with one, since a table may be short.
        const WAVE: usize = 64;
        let find = |line: &Line<'_>| match () {
            _ if head.is_repeated(line) => Found::Nothing,
            _ if !line.has_numbers() && is_header(line, known) => Found::Header,
            _ => match head.columns.role(line) {
                Role::Entry => Found::Entry,
                Role::Empty => Found::Nothing,
                role => Found::Other { role, number: line.number, text: plain(&line.joined()) },
            },
        };
        let find_in = |block: usize| -> Vec<Found> {
            sheet.lines.get((block * RUN).max(head.end)..(block + 1) * RUN).iter().map(find).collect()
        };
        let under = Under { kind: head.kind, storey: None };
        let mut body =
            Self { runs: Vec::new(), end: head.end, next_header: None, skipped: Vec::new(), under };
        let mut row = head.end;
        let mut blocks = 1;
        while row < sheet.lines.len() {
            let wave: Vec<_> = (row / RUN..row / RUN + blocks).into_par_iter().map(find_in).collect();
            for found in wave.into_iter().flatten() {
                match found {
                    Found::Entry => body.add_entry(row),
                    Found::Nothing => {}
                    Found::Header => return Self { next_header: Some(row), ..body },
                    Found::Other { role, number, text } => {
                        body.skip(&role, &sheet.place(number), &text, head)
                    }
                }
                row += 1;
            }
            blocks = WAVE.min(2 * blocks);
        }
        body
    }

    fn add_entry(&mut self, row: usize) {
        let stretch = || Stretch { rows: row..row + 1, under: self.under.clone() };
        match self.runs.last_mut().filter(|_| (self.end - 1) / RUN == row / RUN) {
            None => self.runs.push(Run(vec![stretch()])),
            Some(Run(stretches)) => match stretches.last_mut().filter(|last| last.rows.end == row) {
                Some(last) => last.rows.end += 1,
                None => stretches.push(stretch()),
            },
        }
        self.end = row + 1;
    }

    /// Passes over a row, which may name the kind or the storey of those under it.
    fn skip(&mut self, role: &Role, place: &str, text: &str, head: &Head) {
        let mut what = if *role == Role::Total { "a total" } else { "text" };
        if *role == Role::Text && is_heading(text) {
            self.under.kind = only_kind(kinds_of_title(text)).or(self.under.kind);
            if !head.has_storeys() && words(text).iter().any(|word| is_among(word, STOREYS)) {
                self.under.storey = Some(text.into());
                what = "a storey";
            }
        }
        self.skipped.push(format!("{place} ({what}, {:?})", text.chars().take(QUOTED).collect::<String>()));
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

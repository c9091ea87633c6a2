//! From named values to entries, and from entries to elements. The values come from TOML, from a table in
//! text or a workbook, or as keys.

mod build;
mod change;
mod doubt;
mod draft;
mod dxf;
mod field;
mod grid;
mod identity;
mod idle;
mod key;
mod keyed;
mod leaf_size;
mod listing;
mod panels;
mod phrase;
mod place;
mod products;
mod rows;
mod section;
mod spelt;
mod table;
mod text;
mod toml;
mod trade;
mod vocabulary;
pub(crate) mod write;

pub(crate) use build::{contents_of_entries, restored};
pub use dxf::section_from_dxf;
pub(crate) use keyed::key_name;
pub(crate) use phrase::named_manner;
pub use rows::{Column, Rows};
pub(crate) use spelt::Digits;
pub(crate) use table::{Cells, cells_of_table};
pub(crate) use text::not_known;
pub(crate) use toml::keys_of_toml;
pub(crate) use trade::named_motion;

use crate::contents::{Contents, RUN};
use crate::{Error, ErrorKind, Options};
use build::Maker;
use jamb_kernel::SpecError;
use jamb_kernel::parallel::*;
use listing::Listing;
use std::fmt::Display;

/// What is wrong with a value.
#[derive(Clone, Debug, PartialEq)]
struct Problem {
    line: usize,
    /// The key that is at fault, if it is one alone.
    key: Option<String>,
    message: String,
}

impl Problem {
    fn new(line: usize, message: impl Display) -> Self {
        Self { line, key: None, message: message.to_string() }
    }

    fn with_key(self, key: impl Display) -> Self {
        Self { key: Some(key.to_string()), ..self }
    }

    /// As a fault somewhere inside the value of `key`.
    fn inside(self, key: impl Display) -> Self {
        let key = key.to_string();
        let message =
            if self.message.starts_with(&key) { self.message } else { format!("{key}: {}", self.message) };
        Self { line: self.line, key: Some(key), message }
    }

    /// With the implausible values that may be its cause.
    fn with_doubts(mut self, doubts: &[crate::Finding]) -> Self {
        for doubt in doubts.iter().filter(|doubt| doubt.code == crate::Code::WrongUnit) {
            self.message = format!("{}; {}", self.message, doubt.message);
        }
        self
    }

    fn of_spec(line: usize, error: &SpecError) -> Self {
        Self { key: error.parameter().map(|parameter| parameter.name().into()), ..Self::new(line, error) }
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self::new(ErrorKind::Input, problem.message).with_key(problem.key)
    }
}

/// A value as it is written.
#[derive(Clone, Debug)]
enum Value {
    /// A key that takes a value away.
    Unset,
    Text(String),
    /// A number of a TOML file or a workbook, which has no separators to interpret.
    Number(f64),
    List(Vec<Field>),
    Table(Vec<(String, Field)>),
}

#[derive(Clone, Debug)]
struct Field {
    value: Value,
    line: usize,
    /// The unit that its column names.
    unit: Option<crate::Unit>,
}

/// The kind of catalogue that a file is: by its content, or else by its name.
#[derive(Clone, Copy)]
pub(crate) enum Catalogue {
    Toml,
    Csv,
    Workbook,
    /// A spreadsheet in a form that is not read.
    OtherSpreadsheet,
}

impl Catalogue {
    pub fn of(name: &str, bytes: &[u8], options: &Options) -> Option<Self> {
        /// How the binary files of Office start: `.xls`, and any workbook that has a password.
        const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
        let ending = name.rsplit('.').next().unwrap_or_default().to_lowercase();
        if bytes.starts_with(b"PK\x03\x04") {
            let Ok(archive) = zip::ZipArchive::new(std::io::Cursor::new(bytes)) else {
                return (ending == "xlsx").then_some(Self::Workbook);
            };
            let has = |part: &str| archive.index_for_name(part).is_some();
            let is_other = has("xl/workbook.bin") || has("mimetype") && has("content.xml");
            let is_workbook = has("xl/workbook.xml") || has("[Content_Types].xml") && ending == "xlsx";
            return is_other.then_some(Self::OtherSpreadsheet).or(is_workbook.then_some(Self::Workbook));
        } else if bytes.starts_with(COMPOUND_FILE) && ending.starts_with("xls") {
            return Some(Self::OtherSpreadsheet);
        }
        let whole_lines = bytes
            .iter()
            .take(1 << 16)
            .rposition(|&byte| byte == b'\n')
            .filter(|_| bytes.len() > 1 << 16)
            .map_or(bytes.len().min(1 << 16), |end| end & !1);
        if bytes.starts_with(b"PK\x05\x06") || bytes.trim_ascii_start().starts_with(b"ISO-10303") {
            return None;
        }
        let head = jamb_ifc::decode_text(&bytes[..whole_lines]);
        let is_toml_line = |line: &str| {
            ["format=", "[[door]]", "[[window]]"]
                .iter()
                .any(|start| line.replace(' ', "").to_lowercase().starts_with(start))
        };
        match ending.as_str() {
            _ if head.trim().is_empty()
                || head.trim_start().starts_with('<')
                || head.to_uppercase().contains("ISO-10303-21") =>
            {
                None
            }
            _ if head.lines().any(is_toml_line) => Some(Self::Toml),
            "toml" => Some(Self::Toml),
            "csv" | "tsv" => Some(Self::Csv),
            _ => table::is_table(&head, options).then_some(Self::Csv),
        }
    }

    pub fn read(self, name: &str, bytes: &[u8], options: &Options) -> Result<Contents, String> {
        let mut contents = Contents::default();
        let mut sections = section::Sections::new(options);
        if matches!(self, Self::Toml | Self::Csv)
            && std::str::from_utf8(bytes).is_err()
            && !bytes.contains(&0)
        {
            contents.notes.push("it is not UTF-8, so it is read as Windows-1252".into());
        }
        match self {
            Self::Toml => {
                let drafts = toml::drafts(&jamb_ifc::decode_text(bytes), options, &mut sections)
                    .map_err(|problem| format!("line {}: {}", problem.line, problem.message))?;
                let make = |run: &[draft::Draft]| {
                    let mut maker = Maker::new(options, &sections, drafts.len());
                    let mut listing = Listing::with_capacity(run.len());
                    run.iter().for_each(|draft| maker.add_draft(draft, &mut listing));
                    listing
                };
                Listing::joined(drafts.par_chunks(RUN).map(make).collect()).settle(&mut contents);
            }
            Self::Csv => table::Reader::new(name, options, &sections)?
                .text(&jamb_ifc::decode_text(bytes), &mut contents)?,
            Self::Workbook => table::Reader::new(name, options, &sections)?.workbook(bytes, &mut contents)?,
            Self::OtherSpreadsheet => {
                return Err(
                    "this form of spreadsheet is not read; save it as .xlsx with no password, or as CSV"
                        .into(),
                );
            }
        }
        if contents.elements.is_empty() && contents.batches.is_none() {
            return Err("the catalogue lists no door or window".into());
        }
        contents.notes.extend(sections.unused_faults());
        contents.files = sections.files();
        Ok(contents)
    }
}

/// Says which of the options for tables are given for an input that has no use for them.
pub(crate) fn idle_options(catalogue: Option<Catalogue>, options: &Options) -> impl Iterator<Item = String> {
    let is_workbook = matches!(catalogue, Some(Catalogue::Workbook));
    let is_table = !matches!(catalogue, None | Some(Catalogue::Toml));
    let idle = |is_idle: bool, key: &'static str, input: &str| {
        is_idle.then(|| format!("{} has no effect, since this is not {input}", options.wording.option(key)))
    };
    let notes = [
        idle(options.sheet.is_some() && !is_workbook, "sheet", "a workbook"),
        idle(!options.columns.is_empty() && !is_table, "columns", "a table"),
        idle(options.kind.is_some() && catalogue.is_none(), "kind", "a catalogue"),
    ];
    notes.into_iter().flatten()
}

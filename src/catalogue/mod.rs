//! Catalogues: TOML, or tables in text or a workbook. All become the same list of named values.

mod doubt;
mod dxf;
mod entry;
mod field;
mod grid;
mod identity;
mod key;
mod phrase;
mod section;
mod table;
mod text;
mod toml;
mod trade;
mod vocabulary;
pub(crate) mod write;

pub use dxf::section_from_dxf;
pub(crate) use phrase::named_manner;

use crate::Options;
use crate::building::{Building, OnStorey, Storey};
use crate::contents::{Contents, RUN};
use rayon::prelude::*;

/// What is wrong, and on which line.
type Problem = (usize, String);

/// A value as it is written.
#[derive(Clone, Debug)]
enum Value {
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
        let (notes, mut sections) = (&mut contents.notes, section::Sections::new(options));
        if matches!(self, Self::Toml | Self::Csv)
            && std::str::from_utf8(bytes).is_err()
            && !bytes.contains(&0)
        {
            notes.push("it is not UTF-8, so it is read as Windows-1252".into());
        }
        let entries = match self {
            Self::Toml => toml::entries(&jamb_ifc::decode_text(bytes), options.kind, &mut sections)
                .map_err(|(line, problem)| format!("line {line}: {problem}"))?,
            Self::Csv => table::Reader::new(name, options)?.text(&jamb_ifc::decode_text(bytes), notes)?,
            Self::Workbook => table::Reader::new(name, options)?.workbook(bytes, notes)?,
            Self::OtherSpreadsheet => {
                return Err(
                    "this form of spreadsheet is not read; save it as .xlsx with no password, or as CSV"
                        .into(),
                );
            }
        };
        if entries.is_empty() {
            return Err("the catalogue lists no door or window".into());
        }
        let read = |entry: entry::Entry| {
            let mut notes = Vec::new();
            (
                entry.element(options, &sections, &mut notes),
                (identity::Claim::of(&entry), (entry.storey(), notes)),
            )
        };
        let (mut elements, (claims, listings)): (Vec<_>, (Vec<_>, Vec<_>)) =
            entries.into_par_iter().with_min_len(RUN).map(read).unzip();
        identity::assign(&claims, &mut elements);
        for (element, (storey, own)) in elements.iter_mut().zip(listings) {
            own.into_iter().for_each(|note| entry::note(notes, note));
            let built = element.description.geometry.built().filter(|_| !element.is_type || storey.is_some());
            element.storey =
                built.map(|built| house(&mut contents.building, storey, built.placement.origin().z));
        }
        notes.extend(sections.unused_faults());
        (contents.files, contents.elements) = (sections.into_files(), elements);
        Ok(contents)
    }
}

/// Says which of the options for tables are given for an input that has no use for them.
pub(crate) fn idle_options(catalogue: Option<Catalogue>, options: &Options) -> impl Iterator<Item = String> {
    let idle = [
        (options.sheet.is_some() && !matches!(catalogue, Some(Catalogue::Workbook)), "--sheet", "a workbook"),
        (
            !options.columns.is_empty() && matches!(catalogue, None | Some(Catalogue::Toml)),
            "--column",
            "a table",
        ),
        (options.kind.is_some() && catalogue.is_none(), "--kind", "a catalogue"),
    ];
    idle.into_iter()
        .filter(|idle| idle.0)
        .map(|(_, option, input)| format!("{option} has no effect, since this is not {input}"))
}

/// Puts a row on the storey that it names, which reaches down to its lowest `foot`. Rows that name
/// none share a storey that starts at 0.
fn house(building: &mut Building, name: Option<String>, foot: f64) -> OnStorey {
    let (storeys, elevation) = (&mut building.storeys, if name.is_some() { foot } else { 0.0 });
    let name = name.as_deref().unwrap_or("Storey");
    let index = storeys.iter().position(|storey| &*storey.name == name).unwrap_or_else(|| {
        storeys.push(Storey { name: name.into(), elevation });
        storeys.len() - 1
    });
    storeys[index].elevation = storeys[index].elevation.min(foot);
    building.on_storey(index)
}

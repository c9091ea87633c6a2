//! Catalogues: tables of types in TOML or CSV. Both become the same list of named values.

mod csv;
mod entry;
mod grid;
mod key;
mod toml;
pub(crate) mod write;

use crate::Options;
use crate::building::{Building, OnStorey, Storey};
use crate::contents::Contents;
use entry::Entry;
use rustc_hash::FxHashMap;

/// What is wrong, and on which line.
type Problem = (usize, String);

/// A value as it is written.
#[derive(Clone, Debug)]
enum Value {
    Text(String),
    /// A number of a TOML file, which has no separators to interpret.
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
}

impl Catalogue {
    pub fn of(name: &str, bytes: &[u8]) -> Option<Self> {
        let whole_lines = bytes
            .iter()
            .take(1 << 16)
            .rposition(|&byte| byte == b'\n')
            .filter(|_| bytes.len() > 1 << 16)
            .map_or(bytes.len().min(1 << 16), |end| end & !1);
        if bytes.starts_with(b"PK") || bytes.trim_ascii_start().starts_with(b"ISO-10303") {
            return None;
        }
        let head = jamb_ifc::decode_text(&bytes[..whole_lines]);
        let is_toml_line = |line: &str| {
            ["format=", "[[door]]", "[[window]]"]
                .iter()
                .any(|start| line.replace(' ', "").to_lowercase().starts_with(start))
        };
        match name.rsplit('.').next().unwrap_or_default().to_lowercase().as_str() {
            _ if head.trim().is_empty()
                || head.trim_start().starts_with('<')
                || head.to_uppercase().contains("ISO-10303-21") =>
            {
                None
            }
            _ if head.lines().any(is_toml_line) => Some(Self::Toml),
            "toml" => Some(Self::Toml),
            "csv" | "tsv" => Some(Self::Csv),
            _ => csv::find_header(&head).is_some_and(|header| header.known > 1).then_some(Self::Csv),
        }
    }

    pub fn read(self, bytes: &[u8], options: &Options) -> Result<Contents, String> {
        let text = jamb_ifc::decode_text(bytes);
        let entries: Result<Vec<Entry>, Problem> = match self {
            Self::Toml => toml::entries(&text),
            Self::Csv => csv::entries(&text),
        };
        let entries = entries.map_err(|(line, problem)| format!("line {line}: {problem}"))?;
        if entries.is_empty() {
            return Err("the catalogue lists no door or window".into());
        }
        let (mut contents, mut namesakes) = (Contents::default(), FxHashMap::<String, usize>::default());
        if std::str::from_utf8(bytes).is_err() && !bytes.contains(&0) {
            contents.notes.push("it is not UTF-8, so it is read as Windows-1252".into());
        }
        for entry in entries {
            let (mut element, storey) = (entry.element(options), entry.storey());
            let seed = format!(
                "{} {} {:?} {:?}",
                element.kind(),
                element.is_type,
                element.name().unwrap_or_default(),
                element.mark().unwrap_or_default()
            );
            let count = namesakes.entry(seed.clone()).and_modify(|count| *count += 1).or_default();
            element.global_id = jamb_ifc::global_id(&format!("{seed} {count}"));
            let built = element.description.geometry.built().filter(|_| !element.is_type || storey.is_some());
            element.storey =
                built.map(|built| house(&mut contents.building, storey, built.placement.origin().z));
            if options.selects(&element.global_id, [&element.name, &element.type_name]) {
                contents.elements.push(element);
            }
        }
        Ok(contents)
    }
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

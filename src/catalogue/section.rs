//! The sections and the glazing that entries name: the catalogue's own, the library's, or a maker's drawing.

use super::draft::Draft;
use super::key::{Key, Word};
use super::keyed::unknown_key;
use super::text::{folded, not_known};
use super::{Field, Problem, Value, dxf, grid};
use crate::{Options, Unit};
use jamb_kernel::{Member, Parameter, Section, Spec, UnknownName};
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

/// The largest drawing of a section, in bytes. One with its title block and hatches has a few hundred thousand.
const MAX_DRAWING: u64 = 64 << 20;

jamb_kernel::named! {
    /// The keys of a section.
    SectionKey {
        Contour = "Contour",
        Holes = "Holes",
        File = "File",
        Layer = "Layer",
        Unit = "Unit",
        Name = "Name",
    }
}

struct Defined {
    name: String,
    section: Result<Section, Problem>,
    is_used: AtomicBool,
}

/// A file as it was read, and the section of each way in which it was asked for.
struct Drawing {
    bytes: Arc<[u8]>,
    sections: Vec<(String, dxf::Reading, Result<Section, String>)>,
}

pub(super) struct Sections<'a> {
    options: &'a Options,
    defined: Vec<Defined>,
    drawings: Mutex<BTreeMap<String, Drawing>>,
}

impl<'a> Sections<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self { options, defined: Vec::new(), drawings: Mutex::default() }
    }

    /// Takes the tables `[section.NAME]`. A fault in one fails only the entries that use it.
    pub fn define(&mut self, field: &Field, unit: Option<Unit>) -> Result<(), Problem> {
        let Value::Table(tables) = &field.value else {
            return Err(field.refuse("a section", "must be a table such as [section.NAME]"));
        };
        for (name, table) in tables {
            if self.defined.iter().any(|other| folded(&other.name) == folded(name)) {
                return Err(table.refuse(format_args!("the section \"{name}\""), "stands twice"));
            }
            let section = self.described(name, table, unit.or(self.options.unit).unwrap_or(Unit::Millimetre));
            self.defined.push(Defined { name: name.clone(), section, is_used: false.into() });
        }
        Ok(())
    }

    /// What is wrong with the sections that no entry has failed for.
    pub fn unused_faults(&self) -> impl Iterator<Item = String> {
        let unused = self.defined.iter().filter(|defined| !defined.is_used.load(Relaxed));
        unused
            .filter_map(|defined| defined.section.as_ref().err())
            .map(|problem| format!("on line {}, {}", problem.line, problem.message))
    }

    /// The files that were read.
    pub fn files(&self) -> Vec<(String, Arc<[u8]>)> {
        let drawings = self.drawings.lock().unwrap_or_else(PoisonError::into_inner);
        drawings.iter().map(|(name, drawing)| (name.clone(), drawing.bytes.clone())).collect()
    }

    fn of(&self, member: Member, field: &Field, unit: Unit) -> Result<Section, Problem> {
        if matches!(field.value, Value::Table(_) | Value::List(_)) {
            return self.described(&member.name().trim_end_matches("Section").to_lowercase(), field, unit);
        }
        let name = field.text();
        if let Some(defined) = self.defined.iter().find(|defined| folded(&defined.name) == folded(&name)) {
            defined.is_used.store(true, Relaxed);
            return defined.section.clone();
        }
        if name.to_lowercase().ends_with(".dxf") {
            let stem = Path::new(&name).file_stem().unwrap_or_default().to_string_lossy();
            return self
                .drawn(&stem, &name, dxf::Reading::in_catalogue(unit))
                .map_err(|problem| field.refuse(member, problem));
        }
        member.from_library(&name).ok_or_else(|| {
            let valid: Vec<&str> =
                self.defined.iter().map(|defined| &*defined.name).chain(member.library_names()).collect();
            field.refuse(member, not_known(&name, &valid))
        })
    }

    /// From a table of its keys, or from its corners alone.
    fn described(&self, name: &str, field: &Field, unit: Unit) -> Result<Section, Problem> {
        let mut keys = BTreeMap::new();
        match &field.value {
            Value::Table(table) => {
                for (key, value) in table {
                    keys.insert(
                        key.parse().map_err(|error: UnknownName| unknown_key(key, value, error.nearest()))?,
                        value,
                    );
                }
            }
            _ => _ = keys.insert(SectionKey::Contour, field),
        }
        let get = |key: SectionKey| keys.get(&key).copied();
        let (name, own_unit) =
            (get(SectionKey::Name).map_or(name.into(), Field::text), get(SectionKey::Unit));
        let (own_unit, subject) =
            (own_unit.map(|unit| unit.word::<Unit>("Unit")).transpose()?, format!("the section \"{name}\":"));
        match (get(SectionKey::Contour), get(SectionKey::Holes), get(SectionKey::File)) {
            (None, None, Some(file)) => {
                let reading = dxf::Reading {
                    unit: own_unit,
                    layer: get(SectionKey::Layer).map(Field::text),
                    ..dxf::Reading::in_catalogue(unit)
                };
                self.drawn(&name, &file.text(), reading).map_err(|problem| file.refuse(subject, problem))
            }
            (Some(outline), holes, None) => {
                let unit = own_unit.unwrap_or(unit);
                let read = |field: &Field, key: &str| {
                    grid::contour(field, key, ["u", "v"], unit).map_err(|problem| {
                        Problem::new(problem.line, format_args!("{subject} {}", problem.message))
                    })
                };
                let holes = match holes.map(|holes| (holes, &holes.value)) {
                    Some((_, Value::List(holes))) => {
                        holes.iter().map(|hole| read(hole, "Hole")).collect::<Result<_, _>>()?
                    }
                    Some((holes, _)) => return Err(holes.refuse(subject, "Holes must be a list of contours")),
                    None => Vec::new(),
                };
                Section::new(&name, read(outline, "Contour")?, holes)
                    .map_err(|error| outline.refuse(&subject, error.in_unit(unit.metres())))
            }
            _ => Err(field.refuse(subject, "it must have either a Contour, perhaps with Holes, or a File")),
        }
    }

    fn drawn(&self, name: &str, file: &str, reading: dxf::Reading) -> Result<Section, String> {
        let mut drawings = self.drawings.lock().unwrap_or_else(PoisonError::into_inner);
        let drawing = match drawings.entry(file.into()) {
            std::collections::btree_map::Entry::Occupied(known) => known.into_mut(),
            std::collections::btree_map::Entry::Vacant(new) => {
                new.insert(Drawing { bytes: self.bytes(file)?, sections: Vec::new() })
            }
        };
        if let Some(known) = drawing.sections.iter().find(|known| (&*known.0, &known.1) == (name, &reading)) {
            return known.2.clone();
        }
        let section = reading.section(name, &drawing.bytes).map_err(|problem| format!("{file}: {problem}"));
        drawing.sections.push((name.into(), reading, section.clone()));
        section
    }

    fn bytes(&self, file: &str) -> Result<Arc<[u8]>, String> {
        if let Some((_, bytes)) = self.options.files.iter().find(|known| known.0 == file) {
            return Ok(bytes.clone());
        }
        let folder = self.options.folder.as_ref().ok_or_else(|| {
            format!(
                "{file}: a catalogue that comes as bytes can name no file; {}",
                self.options.wording.drawing()
            )
        })?;
        // A catalogue that was written on Windows must open elsewhere too.
        let path = Some(folder.join(file))
            .filter(|path| path.exists())
            .unwrap_or_else(|| folder.join(file.replace('\\', "/")));
        let unread = |error: std::io::Error| format!("{}: cannot be read: {error}", path.display());
        match path.metadata().map_err(unread)? {
            found if !found.is_file() => Err(format!("{}: it is no file", path.display())),
            found if found.len() > MAX_DRAWING => {
                Err(format!("{}: it is larger than the limit of 64 MiB", path.display()))
            }
            _ => std::fs::read(&path).map(Into::into).map_err(unread),
        }
    }
}

impl Draft {
    /// `spec` with its sections and its glazing.
    pub fn joined(&self, mut spec: Spec, unit: Unit, sections: &Sections<'_>) -> Result<Spec, Problem> {
        for ((key, _), field) in &self.fields {
            if let Key::Word(word) = key
                && let Some(member) = word.member()
            {
                spec = spec.with_section(
                    member,
                    sections.of(member, field, unit).map_err(|problem| problem.inside(member))?,
                );
            }
        }
        let Some((field, text)) = self.get(Word::Glazing).map(|field| (field, field.text())) else {
            return Ok(spec);
        };
        // In a trade's table, a lone number is more often the key of a glass type than its thickness.
        let is_meant = self.is_native && spec.get(Parameter::GlassThickness).is_none();
        let (is_figures, is_unit) = (
            !text.contains(|letter: char| letter.is_alphabetic() || letter == '#'),
            text.contains(['-', '/', '+', '–']),
        );
        match text.parse() {
            Ok(glazing) if is_unit || is_meant && is_figures => Ok(spec.with_glazing(glazing)),
            Err(error) if is_unit && is_figures && self.is_native => {
                Err(Problem::new(field.line, error).with_key(Word::Glazing))
            }
            _ => Ok(spec),
        }
    }
}

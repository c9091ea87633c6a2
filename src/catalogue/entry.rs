//! One entry of a catalogue, from its values to an element.

use super::key::{Column, Key, MAX_PANELS, Word};
use super::phrase::Phrase;
use super::section::Sections;
use super::text::{folded, is_among, not_known};
use super::trade::{self, Clues};
use super::{Field, Problem, Value, doubt};
use crate::description::Description;
use crate::geometry::{Built, Geometry, Resolved, repairs};
use crate::origin::{Origin, Row};
use crate::{Code, Element, Finding, Options, Unit};
use jamb_kernel::{
    Appearance, Covering, DoorPanelOperation, Kind, Layout, Operation, Panel, PanelOperation, Parameter,
    Placement, Position, Role, Source, Spec, WindowPanelOperation,
};
use std::cell::RefCell;
use std::fmt::Display;
use std::sync::LazyLock;

/// The kernel's default for a lining, in metres.
const USUAL_LINING: f64 = 0.05;

#[derive(Default)]
pub(super) struct Entry {
    pub line: usize,
    pub sheet: Option<String>,
    pub fields: Vec<(Column, Field)>,
    /// The unit that the file names.
    pub unit: Option<Unit>,
    pub problem: Option<String>,
    pub findings: Vec<Finding>,
    /// It is a row of a table.
    pub is_row: bool,
    /// It is all in the catalogue's own names, so it is built as written and nothing is guessed.
    pub is_native: bool,
    /// The sizes that its table has a column for.
    pub columns: [Option<Parameter>; 2],
    pub clues: Clues,
    pub type_name: Option<String>,
    pub global_id: Option<String>,
    pub quantity: Option<u32>,
    pub properties: Vec<(String, String)>,
}

/// What an entry says, before it is known to have a layout.
struct Described {
    spec: Spec,
    panels: Vec<Panel>,
    placement: Placement,
    angle: f64,
}

impl Entry {
    pub fn get(&self, word: Word) -> Option<&Field> {
        self.fields.iter().find(|field| field.0 == (Key::Word(word), None)).map(|field| &field.1)
    }

    pub fn text(&self, word: Word) -> Option<String> {
        self.get(word).map(Field::text)
    }

    pub fn set(&mut self, word: Word, text: &str) {
        let column = (Key::Word(word), None);
        self.fields.retain(|field| field.0 != column);
        self.fields.push((column, Field { value: Value::Text(text.into()), line: self.line, unit: None }));
    }

    pub fn say(&mut self, code: Code, message: impl Display) {
        self.findings.push(Finding::new(code, message));
    }

    /// Puts the trade's words into IFC's names. `kind` is that of the entries that do not state theirs.
    pub fn settle(&mut self, kind: Option<Kind>) {
        let problem = self.translate(kind).err();
        self.problem = self.problem.take().or(problem);
        let is_door = || self.operation().is_ok_and(|(operation, _)| operation.kind() == Kind::Door);
        if self.is_row && !self.is_native && is_door() {
            // What the trade calls a door's frame is IFC's lining.
            for pair in [
                [Parameter::FrameDepth, Parameter::LiningDepth],
                [Parameter::FrameThickness, Parameter::LiningThickness],
            ] {
                let [frame, lining] = pair.map(|parameter| (Key::Parameter(parameter), None));
                if self.fields.iter().all(|field| field.0 != lining) {
                    self.fields
                        .iter_mut()
                        .filter(|field| field.0 == frame)
                        .for_each(|field| field.0 = lining);
                }
            }
        }
    }

    /// The name of its storey.
    pub fn storey(&self) -> Option<String> {
        self.text(Word::Storey)
    }

    /// A row that is given no place is a type.
    fn is_type(&self) -> bool {
        [Word::X, Word::Y, Word::Z].iter().all(|&word| self.get(word).is_none())
    }

    /// The element, with no GlobalId or storey yet. `notes` gets what holds for many entries.
    pub fn element(&self, options: &Options, sections: &Sections<'_>, notes: &mut Vec<String>) -> Element {
        let kind = self.get(Word::Kind).and_then(|kind| kind.word("").ok()).unwrap_or(Kind::Door);
        let operation = self.operation().map_or(Operation::not_defined(kind), |(operation, _)| operation);
        let (mark, fire_rating) = (self.text(Word::Mark), self.text(Word::FireRating));
        let name = self.text(Word::Name).or(mark.clone());
        let (line, sheet, quantity) = (self.line, self.sheet.clone(), self.quantity);
        let mut row = Row {
            line,
            sheet,
            mark,
            fire_rating,
            is_external: None,
            quantity,
            properties: self.distinct_properties(),
        };
        let mut resolved = Resolved::default();
        thread_local!(static SCRATCH: RefCell<[Layout; 2]> = RefCell::default());
        let outcome = self.describe(&mut resolved, &mut row, options, sections).and_then(|described| {
            SCRATCH.with_borrow_mut(|scratch| self.build(described, scratch, &mut resolved, notes))
        });
        if let Err((line, problem)) = outcome {
            let place = if line == self.line { String::new() } else { format!("on line {line}, ") };
            let doubts: String =
                resolved.findings.drain(..).map(|doubt| format!("; {}", doubt.message)).collect();
            resolved.findings.push(Finding::new(Code::Broken, format_args!("{place}{problem}{doubts}")));
        }
        Element {
            key: 0,
            global_id: String::new(),
            type_name: self.type_name.clone().or(name.clone()),
            name,
            storey: None,
            is_type: self.is_type(),
            description: Description::new(Origin::Row(row), operation, resolved, options),
        }
    }

    /// Its properties, with a number after each name that is taken.
    fn distinct_properties(&self) -> Vec<(String, String)> {
        let mut counts = rustc_hash::FxHashMap::<&str, usize>::default();
        let distinct = self.properties.iter().map(|(name, value)| {
            match *counts.entry(name).and_modify(|count| *count += 1).or_insert(1) {
                1 => (name.clone(), value.clone()),
                count => (format!("{name} ({count})"), value.clone()),
            }
        });
        distinct.collect()
    }

    /// The operation, and the field that names a sash's operation in its place.
    pub fn operation(&self) -> Result<(Operation, Option<&Field>), Problem> {
        let stated: Option<Kind> = self.get(Word::Kind).map(|kind| kind.word("Kind")).transpose()?;
        let (operation, partitioning) = (self.get(Word::Operation), self.get(Word::Partitioning));
        if let (Some(field), None) | (None, Some(field)) = (operation, partitioning)
            && let Some(named) = field.as_written().and_then(exact_operation)
            && stated.or(partitioning.map(|_| Kind::Window)).is_none_or(|kind| kind == named.kind())
        {
            return Ok((named, None));
        }
        let sash = operation.filter(|field| {
            stated != Some(Kind::Door)
                && field.text().parse::<jamb_kernel::DoorOperation>().is_err()
                && listed(field).iter().all(|name| panel_operation(name, Kind::Window).is_some())
        });
        let read = |field: &Field, kind: Kind| Operation::parse(kind, &field.text());
        let refuse =
            |field: &Field, key: Word, valid: &[&str]| field.refuse(key, not_known(&field.text(), valid));
        let found = match (partitioning, operation.filter(|_| sash.is_none()), stated) {
            (Some(field), ..) => read(field, stated.unwrap_or(Kind::Window))
                .map_err(|error| refuse(field, Word::Partitioning, error.valid()))?,
            // Words that are no name of IFC get their message where the trade's words are read.
            (None, Some(field), kind) => read(field, kind.unwrap_or(Kind::Door))
                .or_else(|_| read(field, kind.unwrap_or(Kind::Window)))
                .map_err(|_| field.refuse(Word::Operation, "is not known"))?,
            (None, None, kind) => Operation::not_defined(
                kind.or(sash.map(|_| Kind::Window)).ok_or((self.line, trade::NO_KIND.into()))?,
            ),
        };
        Ok((found, sash))
    }

    /// The panel operations that a field lists.
    fn sashes(&self, field: &Field, kind: Kind) -> Result<Vec<PanelOperation>, Problem> {
        let read = |name: &String| {
            let worded = || match Some(Phrase::of(name, false))
                .filter(|phrase| kind == Kind::Window && phrase.is_whole())?
            {
                Phrase { movements, hands, .. } if movements.len() == 1 && hands.len() < 2 => {
                    trade::sash(movements[0], hands.first().copied())
                }
                _ => None,
            };
            let handed = || {
                worded()
                    .filter(|&sash| sash != WindowPanelOperation::OtherOperation)
                    .map(PanelOperation::Sash)
            };
            panel_operation(name, kind)
                .or_else(handed)
                .ok_or_else(|| field.refuse("PanelOperation", not_known(name, &sash_names(kind))))
        };
        listed(field).iter().map(read).collect()
    }

    fn panels(&self, operation: Operation, sash: Option<&Field>, unit: Unit) -> Result<Vec<Panel>, Problem> {
        let mut listed_operations = self
            .get(Word::PanelOperation)
            .or(sash)
            .map(|field| self.sashes(field, operation.kind()))
            .transpose()?
            .unwrap_or_default();
        if let [one] = listed_operations[..]
            && !(operation.kind() == Kind::Door && matches!(one, PanelOperation::Covering(_)))
        {
            listed_operations.resize(operation.positions().len().max(1), one);
        }
        let position = |field: &Field, name: &str| {
            name.parse::<Position>()
                .map_err(|error| field.refuse("PanelPosition", not_known(name, error.valid())))
        };
        let positions: Vec<Position> = self
            .get(Word::PanelPosition)
            .iter()
            .flat_map(|field| listed(field).into_iter().map(|name| position(field, &name)))
            .collect::<Result<_, _>>()?;
        let numbered = self.fields.iter().filter_map(|field| Some(field.0.1? + 1)).max().unwrap_or(0);
        let usual = |index: usize| match operation {
            Operation::Door(door) => PanelOperation::Leaf(
                door.panel_operations().nth(index).unwrap_or(jamb_kernel::DoorPanelOperation::NotDefined),
            ),
            _ => PanelOperation::Sash(jamb_kernel::WindowPanelOperation::NotDefined),
        };
        let panel = |index: usize| {
            let own = || {
                self.fields
                    .iter()
                    .filter(move |field| field.0.1 == Some(index))
                    .map(|((key, _), field)| (*key, field))
            };
            let word = |word: Word| own().find(|field| field.0 == Key::Word(word)).map(|field| field.1);
            let named = word(Word::PanelOperation)
                .map(|field| self.sashes(field, operation.kind()))
                .transpose()?
                .and_then(|all| all.first().copied());
            let place = word(Word::PanelPosition)
                .map(|field| position(field, &field.text()))
                .transpose()?
                .or(positions.get(index).copied());
            let mut panel =
                Panel::new(named.or(listed_operations.get(index).copied()).unwrap_or(usual(index)))
                    .at(place.unwrap_or(Position::NotDefined));
            for (key, field) in own() {
                if let Key::Parameter(parameter) = key {
                    panel.set(parameter, Some(field.value_of(parameter, unit)?));
                }
            }
            Ok(panel)
        };
        (0..numbered.max(listed_operations.len()).max(positions.len()).min(MAX_PANELS + 1))
            .map(panel)
            .collect()
    }

    /// Fills in `resolved` and `row` up to the first problem.
    fn describe(
        &self,
        resolved: &mut Resolved,
        row: &mut Row,
        options: &Options,
        sections: &Sections<'_>,
    ) -> Result<Described, Problem> {
        self.problem.iter().try_for_each(|problem| Err((self.line, problem.clone())))?;
        let unit = self
            .get(Word::Unit)
            .map(|unit| unit.word("Unit"))
            .transpose()?
            .or(self.unit)
            .or(options.unit)
            .unwrap_or(Unit::Millimetre);
        let (operation, sash) = self.operation()?;
        let panels = self.panels(operation, sash, unit)?;
        let mut spec = Spec::new(operation).with_source_unit(0.001);
        for &((key, panel), ref field) in &self.fields {
            let Key::Parameter(parameter) = key else { continue };
            let value = field.value_of(parameter, unit)?;
            if !parameter.applies_to(operation.kind()) && value != 0.0 {
                return Err(
                    field.refuse(parameter, format_args!("is no parameter of a {}", operation.kind()))
                );
            }
            resolved
                .findings
                .extend(doubt::implausible(parameter, field, value).filter(|_| resolved.findings.is_empty()));
            if panel.is_none() {
                spec.set(parameter, Some(value).filter(|_| parameter.applies_to(operation.kind())));
            }
        }
        if let Some(field) = self.get(Word::Outline) {
            spec = super::grid::outlined(spec, field, unit)?;
        }
        if let Some(field) = self.get(Word::Grid) {
            spec = spec.with_grid(super::grid::cell(field, unit)?);
        }
        spec = self.joined(spec, unit, sections)?;
        let material = |word: Word, role: Role| self.get(word).map(|field| material(field, role)).transpose();
        resolved.materials.lining =
            material(Word::LiningMaterial, Role::Lining)?.or(material(Word::Material, Role::Lining)?);
        resolved.materials.framing = material(
            Word::FramingMaterial,
            if operation.kind() == Kind::Door { Role::Leaf } else { Role::Sash },
        )?;
        resolved.materials.glazing =
            material(Word::GlazingMaterial, Role::Glazing)?.or(material(Word::Glazing, Role::Glazing)?);
        row.is_external = self.get(Word::IsExternal).map(is_external).transpose()?;
        let at = |word: Word| self.get(word).map_or(Ok(0.0), |field| field.length(word, unit));
        let angle = self.get(Word::Angle).map_or(Ok(0.0), |field| field.number("Angle"))?;
        let placement = Placement::new(
            [at(Word::X)?, at(Word::Y)?, at(Word::Z)?],
            if self.is_type() { 0.0 } else { angle.to_radians() },
        );
        Ok(Described { spec, panels, placement, angle })
    }

    /// Proves it in the first of two reused layouts, and questions it with the second.
    fn build(
        &self,
        Described { mut spec, panels, placement, angle }: Described,
        [layout, trial]: &mut [Layout; 2],
        resolved: &mut Resolved,
        notes: &mut Vec<String>,
    ) -> Result<(), Problem> {
        let refuse = |error: jamb_kernel::SpecError| (self.line, error.to_string());
        let mut whole = doubt::with_panels(&spec, &panels);
        layout.resolve(&whole).map_err(refuse)?;
        if !self.is_native && doubt::lacks_lining(layout) {
            spec.set(Parameter::LiningThickness, Some(USUAL_LINING));
            whole = doubt::with_panels(&spec, &panels);
            layout.resolve(&whole).map_err(refuse)?;
            note(
                notes,
                format!(
                    "where no LiningThickness is given, {} is assumed",
                    jamb_kernel::Millimetres(USUAL_LINING)
                ),
            );
        }
        let is_doubted = !resolved.findings.is_empty();
        resolved.findings.extend(repairs(layout).chain(self.findings.iter().cloned()));
        resolved.findings.extend(doubt::idle(&spec, &panels, layout, trial));
        resolved.findings.extend(self.gaps(layout, angle, is_doubted, notes));
        (resolved.geometry, resolved.source, resolved.reason) = (
            Geometry::Parametric(Built::proven(whole, placement)),
            Source::Parameters,
            "a catalogue gives its parameters",
        );
        Ok(())
    }

    /// What it lacks. A size that has no column is a matter for the whole file.
    fn gaps(&self, layout: &Layout, angle: f64, is_doubted: bool, notes: &mut Vec<String>) -> Vec<Finding> {
        let (mut findings, mut sizes) = (Vec::new(), Vec::new());
        for (parameter, size) in doubt::assumed_size(layout) {
            if self.columns.contains(&Some(parameter)) {
                sizes.push(size);
            } else {
                let hint = if self.is_row { "; name its column with --column HEADER=KEY" } else { "" };
                note(notes, format!("where a {} has no {parameter}, {size} is assumed{hint}", layout.kind()));
            }
        }
        if !sizes.is_empty() {
            findings.push(Finding::new(
                Code::Assumed,
                format_args!(
                    "its size is not given, so it is built with {}, as assumed",
                    sizes.join(" and ")
                ),
            ));
        }
        // A panel whose dimension is itself in doubt has been questioned already.
        if doubt::lacks_lining(layout) && !is_doubted {
            findings.push(Finding::new(Code::Assumed, "it has no lining, since only its panels have dimensions; give a LiningThickness, or 0 for none"));
        }
        if self.is_type() && angle != 0.0 {
            findings.push(Finding::new(Code::NoEffect, "Angle has no effect without X, Y or Z"));
        }
        findings
    }
}

pub(super) fn note(notes: &mut Vec<String>, note: String) {
    if !notes.contains(&note) {
        notes.push(note);
    }
}

/// The operation or partitioning that has this very name, which most have. It spares the lenient search.
pub(super) fn exact_operation(name: &str) -> Option<Operation> {
    static BY_NAME: LazyLock<rustc_hash::FxHashMap<&str, Operation>> = LazyLock::new(|| {
        let doors = jamb_kernel::DoorOperation::ALL.iter().copied().map(Operation::Door);
        let all = doors.chain(jamb_kernel::Partitioning::ALL.iter().copied().map(Operation::Window));
        all.filter(|operation| !operation.positions().is_empty())
            .map(|operation| (operation.name(), operation))
            .collect()
    });
    BY_NAME.get(name).copied()
}

fn panel_operation(name: &str, kind: Kind) -> Option<PanelOperation> {
    let own = if kind == Kind::Door {
        name.parse().map(PanelOperation::Leaf)
    } else {
        name.parse().map(PanelOperation::Sash)
    };
    own.or_else(|_| name.parse().map(PanelOperation::Covering)).ok()
}

/// IFC's names for the panels of this kind.
pub(super) fn sash_names(kind: Kind) -> Vec<&'static str> {
    let mut names: Vec<_> = match kind {
        Kind::Door => DoorPanelOperation::ALL.iter().map(|leaf| leaf.name()).collect(),
        _ => WindowPanelOperation::ALL.iter().map(|sash| sash.name()).collect(),
    };
    names.extend([Covering::Grill, Covering::Louver, Covering::Screen].map(Covering::name));
    names
}

fn listed(field: &Field) -> Vec<String> {
    field.text().split(['+', ',', ';', '|', '/']).map(|name| name.trim().into()).collect()
}

fn is_external(field: &Field) -> Result<bool, Problem> {
    match folded(&field.text()) {
        word if is_among(&word, "external exterior ext") => Ok(true),
        word if is_among(&word, "internal interior int") => Ok(false),
        _ => field.flag("IsExternal"),
    }
}

/// A name, a colour such as `#c29461` with its opacity as a fourth pair if it has one, or both.
fn material(field: &Field, role: Role) -> Result<Appearance, Problem> {
    let (text, usual) = (field.text(), Appearance::of(role));
    let Some((name, hex)) = text.rsplit_once('#').filter(|(name, hex)| hex.len() >= 5 || name.is_empty())
    else {
        return Ok(Appearance::new(&text, usual.colour, usual.opacity));
    };
    let bits = u32::from_str_radix(hex, 16)
        .ok()
        .filter(|_| matches!(hex.len(), 6 | 8))
        .ok_or_else(|| field.refuse("the colour", format_args!("\"#{hex}\" is not like #c29461")))?;
    let [red, green, blue, opacity] =
        if hex.len() == 6 { bits << 8 } else { bits }.to_be_bytes().map(|byte| f32::from(byte) / 255.0);
    Ok(Appearance::new(
        if name.trim().is_empty() { &text } else { name.trim() },
        [red, green, blue],
        if hex.len() == 8 { opacity } else { usual.opacity },
    ))
}

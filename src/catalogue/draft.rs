//! The values of one entry as they are written, and the [`Entry`] that they give.

use super::key::{Column, Extra, Key, MAX_PANELS, Word};
use super::phrase::Phrase;
use super::section::Sections;
use super::text::{folded, is_among, not_known};
use super::trade::{self, Clues};
use super::{Field, Problem, Value, doubt, grid};
use crate::entry::{Listed, is_global_id};
use crate::options::Wording;
use crate::{Code, Entry, Finding, Options, Unit};
use glam::{DAffine3, DVec3};
use jamb_kernel::{
    Appearance, Covering, DoorPanelOperation, Kind, Materials, Millimetres, Operation, Panel, PanelOperation,
    Parameter, Placement, Position, Role, Spec, WindowPanelOperation,
};
use std::fmt::Display;
use std::sync::LazyLock;

/// The kernel's default for a lining, in metres.
pub(super) const USUAL_LINING: f64 = 0.05;

#[derive(Default)]
pub(super) struct Draft {
    /// It is 0 for keys, which are on no line.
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
    pub wording: Wording,
}

impl Draft {
    pub fn get(&self, word: Word) -> Option<&Field> {
        self.fields.iter().find(|field| field.0 == (Key::Word(word), None)).map(|field| &field.1)
    }

    fn extra(&self, extra: Extra) -> Option<&Field> {
        self.fields.iter().find(|field| field.0.0 == Key::Extra(extra)).map(|field| &field.1)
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

    /// A row that is given no place is a type.
    pub fn is_type(&self) -> bool {
        [Word::X, Word::Y, Word::Z].iter().all(|&word| self.get(word).is_none())
    }

    /// As much of its entry as lists it, which even one that cannot be built has.
    pub fn heading(&self) -> Entry {
        let kind = self.get(Word::Kind).and_then(|kind| kind.word("").ok()).unwrap_or(Kind::Door);
        let operation = self.operation().map_or(Operation::not_defined(kind), |(operation, _)| operation);
        let type_name = self.extra(Extra::TypeName).map(Field::text);
        Entry {
            name: self.text(Word::Name).or(type_name.clone()),
            type_name: self.type_name.clone().or(type_name),
            global_id: self.global_id.clone(),
            storey: self.text(Word::Storey),
            placement: (!self.is_type()).then_some(Placement::IDENTITY),
            listed: Listed {
                mark: self.text(Word::Mark),
                fire_rating: self.text(Word::FireRating),
                is_external: None,
                quantity: self.quantity,
                properties: self.distinct_properties(),
            },
            ..Entry::new(Spec::new(operation))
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
                kind.or(sash.map(|_| Kind::Window))
                    .ok_or_else(|| Problem::new(self.line, trade::no_kind(self.wording)))?,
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

    /// The unit of its bare lengths.
    pub fn length_unit(&self, options: &Options) -> Result<Unit, Problem> {
        let own = self.get(Word::Unit).map(|unit| unit.word("Unit")).transpose()?;
        Ok(own.or(self.unit).or(options.unit).unwrap_or(Unit::Millimetre))
    }

    /// Fills in its [`heading`](Self::heading) up to the first problem. The spec need not have a layout.
    pub fn describe(
        &self,
        entry: &mut Entry,
        options: &Options,
        sections: &Sections<'_>,
    ) -> Result<(), Problem> {
        if let Some(problem) = &self.problem {
            let is_of_kind = self.get(Word::Kind).is_some_and(|kind| kind.word::<Kind>("").is_err());
            return Err(Problem::new(self.line, problem).with_key(if is_of_kind {
                Word::Kind
            } else {
                Word::Operation
            }));
        }
        let unit = self.length_unit(options)?;
        entry.spec = self.spec(unit, sections, &mut entry.doubts)?;
        entry.materials = self.materials(entry.spec.kind())?;
        entry.listed.is_external = self.get(Word::IsExternal).map(is_external).transpose()?;
        entry.doubts.extend(self.findings.iter().cloned());
        entry.placement = self.placement(unit, &mut entry.doubts)?;
        self.take_extras(entry)
    }

    /// `doubts` gets the first value that is implausible.
    fn spec(&self, unit: Unit, sections: &Sections<'_>, doubts: &mut Vec<Finding>) -> Result<Spec, Problem> {
        let (operation, sash) = self.operation()?;
        let kind = operation.kind();
        let panels = self.panels(operation, sash, unit)?;
        let mut spec =
            panels.into_iter().fold(Spec::new(operation).with_source_unit(0.001), Spec::with_panel);
        let wording = (self.line > 0).then_some(self.wording);
        for &((key, panel), ref field) in &self.fields {
            let Key::Parameter(parameter) = key else { continue };
            let value = field.value_of(parameter, unit)?;
            if !parameter.applies_to(kind) && value != 0.0 {
                return Err(field.refuse(parameter, format_args!("is no parameter of a {kind}")));
            }
            if doubts.is_empty() {
                doubts.extend(doubt::implausible(parameter, field, value, wording));
            }
            if panel.is_none() {
                spec.set(parameter, Some(value).filter(|_| parameter.applies_to(kind)));
            }
        }
        if let Some(field) = self.get(Word::Outline) {
            spec = grid::outlined(spec, field, unit).map_err(|problem| problem.inside(Word::Outline))?;
        }
        if let Some(field) = self.get(Word::Grid) {
            spec = spec.with_grid(grid::cell(field, unit).map_err(|problem| problem.inside(Word::Grid))?);
        }
        self.joined(spec, unit, sections)
    }

    fn materials(&self, kind: Kind) -> Result<Materials, Problem> {
        let read = |word: Word, role: Role| {
            self.get(word)
                .map(|field| material(field, role).map_err(|problem| problem.inside(word)))
                .transpose()
        };
        let mut materials = Materials::default();
        materials.lining = read(Word::LiningMaterial, Role::Lining)?.or(read(Word::Material, Role::Lining)?);
        materials.framing = read(Word::FramingMaterial, framing_role(kind))?;
        materials.glazing =
            read(Word::GlazingMaterial, Role::Glazing)?.or(read(Word::Glazing, Role::Glazing)?);
        Ok(materials)
    }

    /// `doubts` gets what turns a type, which stands nowhere.
    fn placement(&self, unit: Unit, doubts: &mut Vec<Finding>) -> Result<Option<Placement>, Problem> {
        let at = |word: Word| self.get(word).map_or(Ok(0.0), |field| field.length(word, unit));
        let origin = [at(Word::X)?, at(Word::Y)?, at(Word::Z)?];
        let angle = self.get(Word::Angle).map_or(Ok(0.0), |field| field.number("Angle"))?;
        let tilt = self.tilt()?;
        if !self.is_type() {
            let upright = Placement::new(origin, angle.to_radians());
            return Ok(tilt.map_or(Some(upright), |tilt| Placement::from_affine(upright.affine() * tilt)));
        }
        let idle = if angle != 0.0 { Some("Angle has") } else { tilt.map(|_| "XAxis and ZAxis have") };
        doubts.extend(
            idle.map(|keys| Finding::new(Code::NoEffect, format_args!("{keys} no effect without X, Y or Z"))),
        );
        Ok(None)
    }

    /// The turn that its `XAxis` and `ZAxis` give, if it has either.
    fn tilt(&self) -> Result<Option<DAffine3>, Problem> {
        /// Unit vectors whose product is less are at right angles: a millimetre across a leaf.
        const SQUARE: f64 = 1e-3;
        let [x_field, z_field] = [Extra::XAxis, Extra::ZAxis].map(|axis| self.extra(axis));
        let Some(given) = x_field.or(z_field) else { return Ok(None) };
        let x = x_field.map_or(Ok(DVec3::X), |field| direction(field, Extra::XAxis))?;
        let z = z_field.map_or(Ok(DVec3::Z), |field| direction(field, Extra::ZAxis))?;
        // An axis that is not given turns as little as it must.
        let x = if x_field.is_none() { x.reject_from(z) } else { x }.normalize_or_zero();
        let z = if z_field.is_none() { z.reject_from(x) } else { z }.normalize_or_zero();
        let tilt = Placement::from_affine(DAffine3::from_cols(x, z.cross(x), z, DVec3::ZERO));
        match tilt.filter(|_| x.dot(z).abs() < SQUARE) {
            Some(tilt) => Ok(Some(tilt.affine())),
            None => Err(given.refuse(Extra::XAxis, "and ZAxis must be at right angles")),
        }
    }

    fn take_extras(&self, entry: &mut Entry) -> Result<(), Problem> {
        if let Some(field) = self.extra(Extra::GlobalId) {
            entry.global_id = Some(field.text());
            refuse_global_id(self.line, &field.text())?;
        }
        if let Some(field) = self.extra(Extra::Quantity) {
            let count = field.text().parse().map_err(|_| {
                field.refuse(Extra::Quantity, format_args!("\"{}\" is no whole number", field.text()))
            });
            entry.listed.quantity = Some(count?);
        }
        match self.extra(Extra::Properties).map(|field| (field, &field.value)) {
            Some((_, Value::Table(table))) => {
                table.iter().try_for_each(|(_, field)| field.refuse_table(Extra::Properties))?;
                let text = |field: &Field| field.as_written().map_or_else(|| field.text(), Into::into);
                entry.listed.properties =
                    table.iter().map(|(name, field)| (name.clone(), text(field))).collect();
                Ok(())
            }
            Some((field, _)) => Err(field.refuse(Extra::Properties, "must be a table of names and values")),
            None => Ok(()),
        }
    }

    /// In the trade's words, a door or window has a frame even if only its panels have dimensions. Gives
    /// the note that says so.
    pub fn assume_lining(&self, spec: &mut Spec) -> Option<String> {
        if self.is_native
            || spec.get(Parameter::LiningThickness).is_some()
            || !doubt::lacks_lining(&spec.layout().ok()?)
        {
            return None;
        }
        spec.set(Parameter::LiningThickness, Some(USUAL_LINING));
        Some(format!("where no LiningThickness is given, {} is assumed", Millimetres(USUAL_LINING)))
    }
}

pub(super) fn refuse_global_id(line: usize, text: &str) -> Result<(), Problem> {
    let message = format_args!("GlobalId \"{text}\" is not like 2O2Fr$t4X7Zf8NOew3FNr2");
    if is_global_id(text) { Ok(()) } else { Err(Problem::new(line, message).with_key(Extra::GlobalId)) }
}

/// The parts that have the look of `FramingMaterial` when that names no colour.
pub(super) fn framing_role(kind: Kind) -> Role {
    if kind == Kind::Door { Role::Leaf } else { Role::Sash }
}

fn direction(field: &Field, key: Extra) -> Result<DVec3, Problem> {
    match &field.value {
        Value::List(items) if let [x, y, z] = &items[..] => {
            Ok(DVec3::new(x.number(key)?, y.number(key)?, z.number(key)?))
        }
        _ => Err(field.refuse(key, "must be a direction such as [0, 0, 1]")),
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

//! The values of one entry as they are written, and the [`Entry`] that they give.

use super::key::{Column, Extra, Key, Word};
use super::section::Sections;
use super::text::{folded, is_among};
use super::trade::Clues;
use super::{Field, Problem, Value, doubt, grid};
use crate::entry::{Listed, is_global_id};
use crate::options::Wording;
use crate::{Code, Entry, Finding, Options, Unit};
use jamb_kernel::{
    Appearance, Kind, Layout, Materials, Millimetres, Operation, Parameter, Placement, Role, Spec,
};
use std::fmt::Display;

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
    /// Whether its width, and its height, are those of a leaf.
    pub of_leaf: [bool; 2],
    /// The third length in the size of a leaf.
    pub leaf_depth: Option<Field>,
    /// Its size is in one cell, and nothing says which length is which.
    pub may_be_height_first: bool,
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

    pub fn extra(&self, extra: Extra) -> Option<&Field> {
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
        if self.is_row
            && self.fields.iter().any(|field| field.0.0.is_of_products())
            && let Ok((operation, _)) = self.operation()
        {
            self.pass_over_products(operation.kind());
        }
        let is_door = || self.operation().is_ok_and(|(operation, _)| operation.kind() == Kind::Door);
        if self.is_row && !self.is_native && is_door() {
            self.settle_size_of_door();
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
        entry.materials = self.materials(entry.spec.kind(), &mut entry.doubts)?;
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
            if let Key::Word(word) = key
                && let Some(choice) = word.choice()
            {
                let refuse = |error| Problem::new(field.line, error).with_key(word);
                spec = spec.with_choice(choice, &field.view()).map_err(refuse)?;
            }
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

    fn materials(&self, kind: Kind, doubts: &mut Vec<Finding>) -> Result<Materials, Problem> {
        let read = |word: Word, role: Role| {
            self.get(word)
                .map(|field| material(field, role).map_err(|problem| problem.inside(word)))
                .transpose()
        };
        let mut materials = Materials::default();
        materials.lining = read(Word::LiningMaterial, Role::Lining)?;
        materials.framing = read(Word::FramingMaterial, framing_role(kind))?;
        // `Material` is for whichever has none of its own.
        match (&materials.lining, &materials.framing, self.text(Word::Material)) {
            (None, ..) => materials.lining = read(Word::Material, Role::Lining)?,
            (_, None, _) => materials.framing = read(Word::Material, framing_role(kind))?,
            (.., Some(name)) => {
                let message = format_args!(
                    "Material \"{name}\" has no effect, since the lining and the panels have their own"
                );
                doubts.push(Finding::new(Code::NoEffect, message));
            }
            _ => {}
        }
        materials.glazing =
            read(Word::GlazingMaterial, Role::Glazing)?.or(read(Word::Glazing, Role::Glazing)?);
        Ok(materials)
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
    /// the note that says so. `layout` is only memory to work in.
    pub fn assume_lining(&self, spec: &mut Spec, layout: &mut Layout) -> Option<String> {
        if self.is_native
            || spec.get(Parameter::LiningThickness).is_some()
            || layout.resolve(spec).is_err()
            || !doubt::lacks_lining(layout)
        {
            return None;
        }
        // With a depth it has a lining, whose thickness stays a default. So what rests on that says so.
        let [low, high] = layout.lining_span();
        spec.set(Parameter::LiningDepth, Some(crate::length::without_noise(high - low)));
        spec.set(Parameter::LiningOffset, Some(low).filter(|&low| low != 0.0));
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

fn is_external(field: &Field) -> Result<bool, Problem> {
    match folded(&field.text()) {
        word if is_among(&word, "external exterior ext") => Ok(true),
        word if is_among(&word, "internal interior int") => Ok(false),
        _ => field.flag("IsExternal"),
    }
}

/// A name, a colour such as `#c29461` with its opacity as a fourth pair if it has one, or both.
fn material(field: &Field, role: Role) -> Result<Appearance, Problem> {
    let text = field.text();
    let usual = Appearance::of(role);
    // `Oak #2 common` is a grade of timber.
    let is_colour =
        |(name, hex): &(&str, &str)| !hex.contains(' ') && hex.len() >= if name.is_empty() { 3 } else { 5 };
    let Some((name, hex)) = text.rsplit_once('#').filter(is_colour) else {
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

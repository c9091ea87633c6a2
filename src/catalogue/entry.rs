//! One entry of a catalogue, from its values to an element.

use super::key::{Column, Key, MAX_PANELS, Word};
use super::{Field, Problem, Value};
use crate::description::Description;
use crate::geometry::{Built, Geometry, Resolved};
use crate::origin::{Origin, Row};
use crate::{Code, Element, Finding, Options, Unit};
use jamb_kernel::{
    Appearance, Kind, Measure, Millimetres, Operation, Panel, PanelOperation, Parameter, Placement, Position,
    Role, Source, Spec, UnknownName,
};
use std::fmt::Display;
use std::str::FromStr;

pub(super) struct Entry {
    pub line: usize,
    pub fields: Vec<(Column, Field)>,
    /// The unit that the file names.
    pub unit: Option<Unit>,
    pub problem: Option<String>,
}

impl Field {
    pub(super) fn refuse(&self, name: impl Display, problem: impl Display) -> Problem {
        (self.line, format!("{name} {problem}"))
    }

    pub(super) fn text(&self) -> String {
        match &self.value {
            Value::Text(text) => text.trim().into(),
            Value::Number(number) => number.to_string(),
            Value::List(items) => items.iter().map(Self::text).collect::<Vec<_>>().join(" + "),
            Value::Table(_) => "a table".into(),
        }
    }

    pub(super) fn word<T: FromStr<Err = UnknownName>>(&self, name: impl Display) -> Result<T, Problem> {
        self.text().parse().map_err(|error| self.refuse(name, error))
    }

    pub(super) fn length(&self, name: impl Display, unit: Unit) -> Result<f64, Problem> {
        let unit = self.unit.unwrap_or(unit);
        let length = if let Value::Number(number) = self.value {
            Some(number * unit.metres())
        } else {
            unit.read(&self.text())
        };
        length.filter(|length| length.abs() < 1e9).ok_or_else(|| {
            self.refuse(
                name,
                format_args!("\"{}\" is no length, such as 900, 0.9 m, 36in or 3'-0\"", self.text()),
            )
        })
    }

    /// A plain number, or a percentage.
    pub(super) fn number(&self, name: impl Display) -> Result<f64, Problem> {
        let text = self.text();
        let number = crate::length::number(text.trim_end_matches(['%', '°']))
            .map(|number| if text.ends_with('%') { number / 100.0 } else { number });
        number.ok_or_else(|| self.refuse(name, format_args!("\"{text}\" is no number")))
    }

    pub(super) fn value_of(&self, parameter: Parameter, unit: Unit) -> Result<f64, Problem> {
        match (parameter.measure(), self.number(parameter)) {
            (Measure::Length | Measure::Offset, _) => self.length(parameter, unit),
            // A bar's offset that is given as a length goes on in millimetres, the unit of every spec here.
            (Measure::Ratio, number)
                if parameter != Parameter::PanelWidth
                    && (self.unit.is_some() || !number.clone().is_ok_and(|share| share <= 1.0)) =>
            {
                self.length(parameter, unit).map(|length| length * 1000.0).or(number)
            }
            (_, Ok(share)) if parameter == Parameter::PanelWidth && share > 1.0 => {
                Err(self.refuse(parameter, format_args!("{share} is no share; write it like 0.6 or 60%")))
            }
            (_, number) => number,
        }
    }
}

impl Entry {
    fn get(&self, word: Word) -> Option<&Field> {
        self.fields.iter().find(|field| field.0 == (Key::Word(word), None)).map(|field| &field.1)
    }

    fn text(&self, word: Word) -> Option<String> {
        self.get(word).map(Field::text)
    }

    /// The name of its storey.
    pub fn storey(&self) -> Option<String> {
        self.text(Word::Storey)
    }

    /// A row that is given no place is a type.
    fn is_type(&self) -> bool {
        [Word::X, Word::Y, Word::Z].iter().all(|&word| self.get(word).is_none())
    }

    /// The element, with no GlobalId or storey yet.
    pub fn element(&self, options: &Options) -> Element {
        let kind = self.get(Word::Kind).and_then(|kind| kind.word("").ok()).unwrap_or(Kind::Door);
        let operation = self.operation().map_or(Operation::not_defined(kind), |(operation, _)| operation);
        let (mark, fire_rating) = (self.text(Word::Mark), self.text(Word::FireRating));
        let name = self.text(Word::Name).or(mark.clone());
        let mut row = Row { line: self.line, mark, fire_rating, is_external: None };
        let mut resolved = Resolved::default();
        if let Err((line, problem)) = self.resolve(&mut resolved, &mut row, options) {
            let place = if line == self.line { String::new() } else { format!("on line {line}, ") };
            let doubts: String =
                resolved.findings.drain(..).map(|doubt| format!("; {}", doubt.message)).collect();
            resolved.findings.push(Finding::new(Code::Broken, format_args!("{place}{problem}{doubts}")));
        }
        Element {
            global_id: String::new(),
            type_name: name.clone(),
            name,
            storey: None,
            is_type: self.is_type(),
            description: Description::new(Origin::Row(row), operation, resolved, options),
        }
    }

    /// The operation, and the field that names a sash's operation in its place.
    fn operation(&self) -> Result<(Operation, Option<&Field>), Problem> {
        let stated: Option<Kind> = self.get(Word::Kind).map(|kind| kind.word("Kind")).transpose()?;
        let (operation, partitioning) = (self.get(Word::Operation), self.get(Word::Partitioning));
        let sash = operation.filter(|field| {
            stated != Some(Kind::Door)
                && field.word::<jamb_kernel::DoorOperation>("").is_err()
                && self.sashes(field, Kind::Window).is_ok()
        });
        let read = |field: &Field, kind: Kind| Operation::parse(kind, &field.text());
        let found = match (partitioning, operation.filter(|_| sash.is_none()), stated) {
            (Some(field), ..) => read(field, stated.unwrap_or(Kind::Window))
                .map_err(|error| field.refuse("Partitioning", error))?,
            (None, Some(field), Some(kind)) => {
                read(field, kind).map_err(|error| field.refuse("Operation", error))?
            }
            (None, Some(field), None) => read(field, Kind::Door).or_else(|door| {
                let nearest = |window: UnknownName| {
                    field.refuse(
                        "Operation",
                        format_args!(
                            "\"{}\" is not known; the nearest valid name is {}",
                            field.text(),
                            door.nearer(&window)
                        ),
                    )
                };
                read(field, Kind::Window).map_err(nearest)
            })?,
            (None, None, kind) => Operation::not_defined(
                kind.or(sash.map(|_| Kind::Window))
                    .ok_or((self.line, "it has no Operation, Partitioning or Kind".into()))?,
            ),
        };
        Ok((found, sash))
    }

    /// The panel operations that a field lists.
    fn sashes(&self, field: &Field, kind: Kind) -> Result<Vec<PanelOperation>, Problem> {
        let read = |name: &str| {
            let own = if kind == Kind::Door {
                name.parse().map(PanelOperation::Leaf)
            } else {
                name.parse().map(PanelOperation::Sash)
            };
            own.or_else(|own: UnknownName| {
                name.parse().map(PanelOperation::Covering).map_err(|covering| own.nearer(&covering))
            })
        };
        let unknown = |name: &str, nearest: &str| {
            field.refuse(
                "PanelOperation",
                format_args!("\"{name}\" is not known; the nearest valid name is {nearest}"),
            )
        };
        listed(field).iter().map(|name| read(name).map_err(|nearest| unknown(name, nearest))).collect()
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
            name.parse::<Position>().map_err(|error| field.refuse("PanelPosition", error))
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
    fn resolve(&self, resolved: &mut Resolved, row: &mut Row, options: &Options) -> Result<(), Problem> {
        self.problem.iter().try_for_each(|problem| Err((self.line, problem.clone())))?;
        let unit = self
            .get(Word::Unit)
            .map(|unit| unit.word("Unit"))
            .transpose()?
            .or(self.unit)
            .or(options.unit)
            .unwrap_or(Unit::Millimetre);
        let (operation, sash) = self.operation()?;
        let mut spec = self
            .panels(operation, sash, unit)?
            .into_iter()
            .fold(Spec::new(operation).with_source_unit(0.001), Spec::with_panel);
        for (parameter, field) in self.fields.iter().filter_map(|(column, field)| {
            if let (Key::Parameter(parameter), None) = *column { Some((parameter, field)) } else { None }
        }) {
            let value = field.value_of(parameter, unit)?;
            if !parameter.applies_to(operation.kind()) && value != 0.0 {
                return Err(
                    field.refuse(parameter, format_args!("is no parameter of a {}", operation.kind()))
                );
            }
            resolved.findings.extend(doubt(parameter, field, value).filter(|_| resolved.findings.is_empty()));
            spec.set(parameter, Some(value).filter(|_| parameter.applies_to(operation.kind())));
        }
        if let Some(field) = self.get(Word::Outline) {
            spec = super::grid::outlined(spec, field, unit)?;
        }
        if let Some(field) = self.get(Word::Grid) {
            spec = spec.with_grid(super::grid::cell(field, unit)?);
        }
        let material = |word: Word, role: Role| self.get(word).map(|field| material(field, role)).transpose();
        resolved.materials.lining =
            material(Word::LiningMaterial, Role::Lining)?.or(material(Word::Material, Role::Lining)?);
        resolved.materials.framing = material(
            Word::FramingMaterial,
            if operation.kind() == Kind::Door { Role::Leaf } else { Role::Sash },
        )?;
        resolved.materials.glazing = material(Word::GlazingMaterial, Role::Glazing)?;
        row.is_external = self.get(Word::IsExternal).map(yes_or_no).transpose()?;
        let at = |word: Word| self.get(word).map_or(Ok(0.0), |field| field.length(word, unit));
        let angle = self.get(Word::Angle).map_or(Ok(0.0), |field| field.number("Angle"))?;
        let placement = Placement::new(
            [at(Word::X)?, at(Word::Y)?, at(Word::Z)?],
            if self.is_type() { 0.0 } else { angle.to_radians() },
        );
        let built = Built::new(spec, placement).map_err(|error| (self.line, error.to_string()))?;
        resolved.findings.extend(built.repairs());
        (resolved.geometry, resolved.source, resolved.reason) =
            (Geometry::Parametric(built), Source::Parameters, "a catalogue gives its parameters");
        Ok(())
    }
}

fn listed(field: &Field) -> Vec<String> {
    field.text().split(['+', ',', ';', '|', '/']).map(|name| name.trim().into()).collect()
}

/// The question to ask of a size that no door or window has.
fn doubt(parameter: Parameter, field: &Field, value: f64) -> Option<Finding> {
    use Parameter::*;
    let (plausible, usual) = match parameter {
        OverallWidth | OverallHeight => (0.15..=15.0, 0.45..=4.0),
        LiningThickness | LiningDepth | PanelDepth | FrameDepth | FrameThickness | WallThickness => {
            (0.001..=1.5, 0.02..=0.4)
        }
        _ => return None,
    };
    let number = field.number("").ok().filter(|_| value > 0.0 && !plausible.contains(&value))?;
    let likely = [Unit::Metre, Unit::Millimetre, Unit::Centimetre, Unit::Inch]
        .into_iter()
        .find(|unit| usual.contains(&(number * unit.metres())));
    let question = likely
        .map(|unit| format!("; if \"{number} {unit}\" is meant, write that or use --unit {unit}"))
        .unwrap_or_default();
    Some(Finding::new(
        Code::WrongUnit,
        format_args!(
            "{parameter} {number} is read as {}, which is implausible{question}",
            Millimetres(value)
        ),
    ))
}

fn yes_or_no(field: &Field) -> Result<bool, Problem> {
    match field.text().to_lowercase().as_str() {
        "yes" | "y" | "true" | "1" | "x" => Ok(true),
        "no" | "n" | "false" | "0" => Ok(false),
        other => Err(field.refuse("IsExternal", format_args!("\"{other}\" is neither yes nor no"))),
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

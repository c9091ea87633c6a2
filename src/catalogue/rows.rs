//! Columns of keys as the elements of a batch.
//!
//! Numbers go straight into each row's spec. The rows that agree in all other keys share one spec to start from,
//! which is read as any entry is.

use super::draft::{Draft, USUAL_LINING};
use super::key::{Extra, Key, Word};
use super::keyed::is_panels;
use super::section::Sections;
use super::{Field, Problem};
use crate::length::without_noise;
use crate::{Error, ErrorKind, Keys, Options, Unit, Value};
use jamb_kernel::{
    Batch, Generated, Kind, Measure, Member, Mesh, Parameter, Placement, Spec, WindowPanelOperation,
};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// The values of one key in a batch. A column of one row holds for all.
#[derive(Clone, Debug)]
pub enum Column<'a> {
    /// The same in each row.
    One(Value),
    /// A number for each row, with NaN for none.
    Numbers(Cow<'a, [f64]>),
    /// Few values for many rows.
    Coded {
        /// The values.
        values: Vec<Value>,
        /// For each row, the index of its value.
        codes: Vec<u32>,
    },
}

impl Column<'_> {
    /// Whether a list that starts with `first` is one value of this key, such as the corners of an outline,
    /// and no list of rows.
    pub fn is_one_value(key: &str, first: &Value) -> bool {
        let has_corners = key.parse() == Ok(Word::Outline) || key.parse::<Member>().is_ok();
        match first {
            Value::List(corner) => has_corners && !matches!(corner.first(), Some(Value::List(_))),
            Value::Table(_) => is_panels(key),
            Value::Number(_) => matches!(key.parse(), Ok(Extra::XAxis | Extra::ZAxis)),
            _ => false,
        }
    }

    /// A list is the values of the rows, unless it is [one value](Self::is_one_value).
    pub fn of(key: &str, value: Value) -> Self {
        let rows = match value {
            Value::List(rows) if !rows.first().is_some_and(|first| Self::is_one_value(key, first)) => rows,
            one => return Self::One(one),
        };
        let mut known = FxHashMap::default();
        let mut values = Vec::new();
        let code = |value: Value| {
            *known.entry(serde_json::to_string(&value).unwrap_or_default()).or_insert_with(|| {
                values.push(value);
                values.len() as u32 - 1
            })
        };
        let codes = rows.into_iter().map(code).collect();
        Self::Coded { values, codes }
    }

    fn rows(&self) -> usize {
        match self {
            Self::One(_) => 1,
            Self::Numbers(numbers) => numbers.len(),
            Self::Coded { codes, .. } => codes.len(),
        }
    }

    fn value(&self, row: usize) -> Value {
        let row = if self.rows() == 1 { 0 } else { row };
        match self {
            Self::One(value) => value.clone(),
            Self::Numbers(numbers) => Some(numbers[row]).filter(|number| !number.is_nan()).into(),
            Self::Coded { values, codes } => values[codes[row] as usize].clone(),
        }
    }

    /// It is equal for rows that have equal values.
    fn identity(&self, row: usize) -> u64 {
        match self {
            Self::One(_) => 0,
            Self::Numbers(numbers) => numbers[row].to_bits(),
            Self::Coded { codes, .. } => codes[row].into(),
        }
    }
}

/// What a column is for.
#[derive(Clone, Copy)]
enum Purpose {
    Parameter(Parameter),
    /// The x, y, z or angle with this index.
    Place(usize),
    /// A name or a material, which a mesh does not have.
    Nothing,
    /// Any other key, which is read as in an entry.
    Design,
}

const PLACE: [Word; 4] = [Word::X, Word::Y, Word::Z, Word::Angle];
const ANGLE: usize = 3;

impl Purpose {
    fn of(name: &str) -> Self {
        use Word::*;
        if let Ok(Extra::TypeName | Extra::GlobalId | Extra::Quantity | Extra::Properties) = name.parse() {
            return Self::Nothing;
        }
        match Key::find(name) {
            Some((Key::Parameter(parameter), None)) => Self::Parameter(parameter),
            Some((Key::Word(word), None)) if let Some(index) = PLACE.iter().position(|&own| own == word) => {
                Self::Place(index)
            }
            Some((Key::Word(Name | Mark | FireRating | IsExternal | Storey | Note), None)) => Self::Nothing,
            Some((Key::Word(Material | FramingMaterial | GlazingMaterial), None)) => Self::Nothing,
            _ => Self::Design,
        }
    }
}

/// A column of numbers as they are given, with NaN for none.
struct Numbers<'a> {
    given: Cow<'a, [f64]>,
    /// From what is given to metres or radians.
    scale: f64,
    /// The same for a number above 1. A bar's offset is then a length, which a spec has in millimetres.
    scale_above_one: f64,
}

impl<'a> Numbers<'a> {
    fn new(name: &str, purpose: Purpose, column: Column<'a>, unit: Unit) -> Result<Self, Problem> {
        let (scale, scale_above_one) = match purpose {
            Purpose::Place(ANGLE) => (1_f64.to_radians(), 1_f64.to_radians()),
            Purpose::Parameter(Parameter::PanelWidth) => (1.0, 1.0),
            Purpose::Parameter(parameter) if parameter.measure() == Measure::Ratio => {
                (1.0, unit.metres() * 1e3)
            }
            Purpose::Parameter(parameter)
                if !matches!(parameter.measure(), Measure::Length | Measure::Offset) =>
            {
                (1.0, 1.0)
            }
            _ => (unit.metres(), unit.metres()),
        };
        let mut numbers = Self { given: Cow::default(), scale, scale_above_one };
        let read = |value: &Value| match (value, purpose) {
            (Value::Unset, _) => Ok(f64::NAN),
            (Value::Number(number), _) => Ok(numbers.scaled(*number)),
            (_, Purpose::Parameter(parameter)) => Field::of(value).value_of(parameter, unit),
            (_, Purpose::Place(ANGLE)) => Field::of(value).number(name).map(f64::to_radians),
            _ => Field::of(value).length(name, unit),
        };
        let converted = |given: Vec<f64>| Self { given: given.into(), scale: 1.0, scale_above_one: 1.0 };
        match column {
            Column::One(value) => Ok(converted(vec![read(&value)?])),
            Column::Coded { values, codes } => {
                let values = values.iter().map(read).collect::<Result<Vec<_>, _>>()?;
                Ok(converted(codes.iter().map(|&code| values[code as usize]).collect()))
            }
            Column::Numbers(given) => {
                numbers.given = given;
                Ok(numbers)
            }
        }
    }

    #[inline]
    fn scaled(&self, number: f64) -> f64 {
        match if number > 1.0 { self.scale_above_one } else { self.scale } {
            1.0 => number,
            scale => without_noise(number * scale),
        }
    }

    #[inline]
    fn get(&self, row: usize) -> Option<f64> {
        let number = self.given[row.min(self.given.len() - 1)];
        (!number.is_nan()).then(|| self.scaled(number))
    }
}

/// What the rows that agree in all but their numbers start from.
struct Design {
    spec: Spec,
    /// What its axes or a table `placement` say, if it has any.
    placement: Option<Placement>,
}

impl Design {
    fn read(mut keys: Keys, options: &Options, sections: &Sections<'_>) -> Result<Self, Problem> {
        let text = |keys: &Keys, word: Word| keys.get(word.name()).and_then(Value::as_text).map(String::from);
        // `NOTDEFINED` and `USERDEFINED` alone are doors.
        if let Some(name) =
            text(&keys, Word::Operation).as_deref().and_then(|name| name.strip_prefix("window "))
            && name.parse::<jamb_kernel::Partitioning>().is_ok()
        {
            keys.remove(Word::Operation.name());
            keys.set(Word::Partitioning.name(), name);
        }
        let mut draft = Draft::of_keys(&keys, options)?;
        if [Word::Operation, Word::Partitioning, Word::Kind].iter().all(|&word| draft.get(word).is_none()) {
            draft.set(Word::Kind, options.kind.unwrap_or(Kind::Door).name());
        }
        let is_placed = draft.fields.iter().any(|((key, _), _)| match key {
            Key::Word(word) => PLACE.contains(word),
            key => matches!(key, Key::Extra(_)),
        });
        if is_placed && draft.get(Word::X).is_none() {
            draft.set(Word::X, "0");
        }
        draft.settle(options.kind);
        let mut entry = draft.heading();
        // In a table of doors and windows, the doors pass over the column of sashes.
        let is_sash = |name: String| name.is_empty() || name.parse::<WindowPanelOperation>().is_ok();
        if entry.spec.kind() == Kind::Door && text(&keys, Word::PanelOperation).is_some_and(is_sash) {
            draft.fields.retain(|(column, _)| *column != (Key::Word(Word::PanelOperation), None));
        }
        draft.describe(&mut entry, options, sections)?;
        if !draft.is_native && entry.spec.section(Member::Lining).is_none() {
            entry.spec.set(Parameter::LiningThickness, Some(USUAL_LINING));
        }
        Ok(Self { spec: entry.spec, placement: entry.placement })
    }

    /// Gives a parameter of a row to its spec. One of the other kind is passed over, as is the size of an outline
    /// of corners.
    #[inline]
    fn set(spec: &mut Spec, parameter: Parameter, value: Option<f64>) {
        let is_size = matches!(parameter, Parameter::OverallWidth | Parameter::OverallHeight);
        if value.is_some() && parameter.applies_to(spec.kind()) && !(is_size && spec.contour().is_some()) {
            spec.set(parameter, value);
        }
    }
}

/// The rows of a batch.
pub struct Rows<'a> {
    count: usize,
    designs: Vec<Design>,
    /// The index of each row's design. It is empty if all have the first.
    chosen: Vec<u32>,
    /// Those that differ from row to row.
    parameters: Vec<(Parameter, Numbers<'a>)>,
    place: [Option<Numbers<'a>>; PLACE.len()],
}

impl<'a> Rows<'a> {
    /// From the keys of a catalogue, each with its column. It fails for a name or a text that cannot be read. A row
    /// whose numbers cannot be built fails alone, in the mesh.
    pub fn new(columns: Vec<(String, Column<'a>)>, options: &Options) -> Result<Self, Error> {
        let count = row_count(&columns)?;
        let unit = unit_of(&columns, options)?;
        let mut rows = Self {
            count,
            designs: Vec::new(),
            chosen: Vec::new(),
            parameters: Vec::new(),
            place: Default::default(),
        };
        let mut of_designs = Vec::new();
        for (name, column) in columns {
            match Purpose::of(&name) {
                purpose @ Purpose::Parameter(parameter) => {
                    if rows.parameters.iter().any(|(known, _)| *known == parameter) {
                        return Err(Problem::new(0, format_args!("{parameter} stands twice"))
                            .with_key(parameter)
                            .into());
                    }
                    rows.parameters.push((parameter, Numbers::new(&name, purpose, column, unit)?));
                }
                purpose @ Purpose::Place(index) => {
                    let numbers = Numbers::new(&name, purpose, column, unit)?;
                    if numbers.given.iter().any(|number| number.is_infinite()) {
                        return Err(Problem::new(0, format_args!("{name} must be finite"))
                            .with_key(name)
                            .into());
                    }
                    rows.place[index] = Some(numbers);
                }
                Purpose::Nothing => {}
                Purpose::Design => of_designs.push((name, column)),
            }
        }
        rows.read_designs(&of_designs, options)?;
        for (parameter, numbers) in rows.parameters.extract_if(.., |(_, numbers)| numbers.given.len() == 1) {
            rows.designs
                .iter_mut()
                .for_each(|design| Design::set(&mut design.spec, parameter, numbers.get(0)));
        }
        Ok(rows)
    }

    fn read_designs(&mut self, columns: &[(String, Column<'_>)], options: &Options) -> Result<(), Problem> {
        let mut first_rows = Vec::from_iter((self.count > 0).then_some(0));
        // Each column splits the groups that those before it made.
        for (_, column) in columns.iter().filter(|(_, column)| column.rows() > 1) {
            let mut groups = FxHashMap::default();
            first_rows.clear();
            self.chosen.resize(self.count, 0);
            for (row, group) in self.chosen.iter_mut().enumerate() {
                *group = *groups.entry((*group, column.identity(row))).or_insert_with(|| {
                    first_rows.push(row);
                    first_rows.len() as u32 - 1
                });
            }
        }
        let sections = Sections::new(options);
        for row in first_rows {
            let keys = columns.iter().map(|(name, column)| (name.as_str(), column.value(row))).collect();
            self.designs.push(Design::read(keys, options, &sections)?);
        }
        Ok(())
    }

    /// Replaces what `mesh` holds by one element for each row.
    pub fn fill(&self, batch: &mut Batch, mesh: &mut Mesh) {
        let describe = |row: usize, spec: &mut Spec| {
            let design = &self.designs[self.chosen.get(row).map_or(0, |&index| index as usize)];
            spec.reset_to(&design.spec);
            for (parameter, numbers) in &self.parameters {
                Design::set(spec, *parameter, numbers.get(row));
            }
            let [x, y, z, angle] = self
                .place
                .each_ref()
                .map(|numbers| numbers.as_ref().and_then(|own| own.get(row)).unwrap_or(0.0));
            let upright = Placement::new([x, y, z], angle);
            let turned =
                design.placement.and_then(|own| Placement::from_affine(upright.affine() * own.affine()));
            spec.pitched(turned.unwrap_or(upright))
        };
        batch.fill(&Generated::new(self.count, describe), mesh);
    }
}

fn row_count(columns: &[(String, Column<'_>)]) -> Result<usize, Error> {
    let mut lists = columns.iter().filter(|(_, column)| column.rows() != 1);
    let Some((first, count)) = lists.next().map(|(name, column)| (name, column.rows())) else { return Ok(1) };
    let Some((name, other)) = lists.find(|(_, column)| column.rows() != count) else { return Ok(count) };
    let message = format_args!(
        "the columns must be of one length: {first} has {count} rows, and {name} has {}",
        other.rows()
    );
    Err(Error::new(ErrorKind::Input, message).with_key(Some(name)))
}

fn unit_of(columns: &[(String, Column<'_>)], options: &Options) -> Result<Unit, Problem> {
    match columns.iter().find(|(name, _)| name.parse() == Ok(Word::Unit)).map(|(_, column)| column) {
        None | Some(Column::One(Value::Unset)) => Ok(options.unit.unwrap_or(Unit::Millimetre)),
        Some(Column::One(value)) => Field::of(value).word(Word::Unit),
        Some(_) => Err(Problem::new(0, "Unit must be one for all rows").with_key(Word::Unit)),
    }
}

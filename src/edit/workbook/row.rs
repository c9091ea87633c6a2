//! From the edited cells of one row to a change.

use super::sheet::{Cell, Line, Sheet};
use crate::edit::shift::stated;
use crate::edit::{Change, Flip};
use crate::keys::is_same_name;
use crate::schedule::{export, is_column};
use crate::{Element, Keys, Unit, Value};
use jamb_kernel::{Hand, Operation};

/// The columns that say which hand an element has.
const HANDS: [&str; 5] = ["operation", "hand", "hand_din", "hand_us", "type_hand"];
/// The columns that are a key, each with that key.
const KEYS: [(&str, &str); 16] = [
    ("label", "Mark"),
    ("mark", "Mark"),
    ("name", "Name"),
    ("type_mark", "TypeMark"),
    ("width", "Width"),
    ("height", "Height"),
    ("clear_width", "ClearWidth"),
    ("clear_height", "ClearHeight"),
    ("sill_height", "SillHeight"),
    ("lining_depth", "LiningDepth"),
    ("fire_rating", "FireRating"),
    ("acoustic_rating", "AcousticRating"),
    ("u_value", "ThermalTransmittance"),
    ("fire_exit", "FireExit"),
    ("self_closing", "SelfClosing"),
    ("is_external", "IsExternal"),
];

pub(super) fn contradiction(a: &Cell<'_>, b: &Cell<'_>) -> String {
    format!("the cells {a} and {b} contradict each other")
}

impl Cell<'_> {
    pub fn differs(&self) -> bool {
        /// Lengths that differ by less are the same, in metres: a spreadsheet may have rounded them to be shown.
        const ROUNDING: f64 = 5e-4;
        let flags = [self.text, &self.own].map(|text| jamb_ifc::Property::Text(text.into()).flag());
        match [self.text, &self.own].map(|text| self.unit.read(text).filter(|_| self.column.is_length())) {
            [Some(new), Some(old)] => (new - old).abs() >= ROUNDING,
            _ if matches!(&*self.own, "yes" | "no") => flags[0] != flags[1],
            _ if HANDS.contains(&&*self.column.name) => !is_same_name(self.text, &self.own),
            _ => export::plain(self.text) != export::plain(&self.own),
        }
    }

    /// How much longer it makes something.
    fn growth(&self) -> Option<f64> {
        Some(self.unit.read(self.text)? - self.unit.read(&self.own)?)
    }

    /// Whether a cell of a hand names the mirror image of what the element is.
    fn is_flip(&self, element: &Element) -> bool {
        if self.column.name == "operation" {
            let operation = Operation::parse(element.kind(), self.text);
            return operation
                .is_ok_and(|new| new != element.operation() && new == element.operation().mirrored());
        }
        let spellings: [fn(Hand) -> &'static str; 3] = [Hand::name, Hand::din, Hand::us];
        let pairs = spellings
            .map(|spell| [Hand::Left, Hand::Right].map(spell))
            .into_iter()
            .chain([["as drawn", "mirrored"]]);
        // `DIN left` may be typed as `left`.
        let is =
            |text: &str, name: &str| is_same_name(text, name) || is_same_name(&format!("DIN {text}"), name);
        { pairs }.any(|[a, b]| self.own == a && is(self.text, b) || self.own == b && is(self.text, a))
    }
}

/// What one row asks for.
pub(super) struct Edits<'a> {
    pub element: &'a Element,
    /// The cells that differ from the model, and those that do not.
    pub changed: Vec<Cell<'a>>,
    agreeing: Vec<Cell<'a>>,
    /// The cells that agree have been edited too.
    is_exact: bool,
}

impl<'a> Edits<'a> {
    /// A cell counts if its checksum says that it was edited. With no checksums, it counts unless it is empty.
    pub fn of(sheet: &Sheet, row: &Line, element: &'a Element, mut cells: Vec<Cell<'a>>) -> Self {
        let checksums = sheet.text(&row.texts, export::HEADING);
        cells.retain(|cell| match checksums {
            Some(checksums) => !export::is_untouched(checksums, &cell.column.name, cell.text),
            None => !cell.text.is_empty(),
        });
        let (changed, agreeing) = cells.into_iter().partition(Cell::differs);
        Self { element, changed, agreeing, is_exact: checksums.is_some() }
    }

    fn cell(&self, name: &str) -> Option<&Cell<'_>> {
        self.changed.iter().find(|cell| cell.column.name == name)
    }

    fn hand(&self, change: Change) -> Result<Change, String> {
        let is_hand = |cell: &&Cell<'_>| HANDS.contains(&&*cell.column.name);
        let (flips, others): (Vec<_>, Vec<_>) =
            self.changed.iter().filter(is_hand).partition(|cell| cell.is_flip(self.element));
        let staying: Vec<&Cell<'_>> =
            self.agreeing.iter().filter(is_hand).filter(|cell| !cell.text.is_empty()).collect();
        if let Some(cell) = others.iter().find(|cell| cell.column.name != "operation") {
            return Err(match flips.first() {
                Some(flip) => contradiction(flip, cell),
                None if cell.own.is_empty() => format!(
                    "the cell {cell} cannot be applied, since it has no such hand; edit its type_hand or its operation"
                ),
                None => format!("the cell {cell} is not the other hand than {:?}", cell.own),
            });
        }
        match (flips.first(), others.first(), staying.first()) {
            (Some(flip), Some(operation), _) => {
                let hand = |operation: Operation| {
                    if let Operation::Door(door) = operation { door.hand() } else { None }
                };
                let new = Operation::parse(self.element.kind(), operation.text).ok().and_then(hand);
                match new.is_some() && new == hand(self.element.operation().mirrored()) {
                    true => Ok(change.set("Operation", operation.text)),
                    false => Err(contradiction(operation, flip)),
                }
            }
            (None, Some(operation), _) => Ok(change.set("Operation", operation.text)),
            (Some(flip), None, Some(same)) if self.is_exact => Err(contradiction(flip, same)),
            // With no checksums: where all but one differ, that one has been applied, and the others are out of date.
            (Some(_), None, Some(_)) if staying.len() == 1 && flips.len() > 2 => Ok(change),
            (Some(flip), None, _) => match (self.cell("type_name"), self.element.hand()) {
                (None, _) => Ok(change.flip(Flip::Hand)),
                // The new type may have that hand already.
                (Some(_), Some(hand)) => Ok(Change { hand: Some(hand.opposite()), ..change }),
                (Some(name), None) => Err(format!(
                    "the cells {name} and {flip} cannot be applied at once; change the type first"
                )),
            },
            (None, None, _) => Ok(change),
        }
    }

    pub fn change(&self) -> Result<Change, String> {
        let mut change = self.hand(Change::default())?;
        let mut skipped = Vec::new();
        for [overall, clear] in [["width", "clear_width"], ["height", "clear_height"]] {
            if let (Some(overall), Some(clear)) = (self.cell(overall), self.cell(clear)) {
                /// Growths that differ by less agree, in metres.
                const ROUNDING: f64 = 1e-3;
                match overall.growth().zip(clear.growth()) {
                    Some((a, b)) if (a - b).abs() < ROUNDING => skipped.push(&clear.column.name),
                    _ => return Err(contradiction(overall, clear)),
                }
            }
        }
        if let (Some(label), Some(mark)) = (self.cell("label"), self.cell("mark"))
            && label.text != mark.text
        {
            return Err(contradiction(label, mark));
        }
        let mut properties = Keys::new();
        for cell in self.changed.iter().filter(|cell| !skipped.contains(&&cell.column.name)) {
            let name = cell.column.name.as_str();
            let value = match cell.column.is_length() {
                true => format!(
                    "{}",
                    stated(cell.unit.read(cell.text).ok_or_else(|| format!("the cell {cell} is no length"))?)
                )
                .into(),
                false => Value::from(cell.text),
            };
            match KEYS.iter().find(|(column, _)| *column == name) {
                Some((_, key)) => change = change.set(key, value),
                None if name == "type_name" && cell.text.is_empty() => {
                    return Err(format!("the cell {cell} names no type"));
                }
                None if name == "type_name" => change = change.retype(cell.text),
                None if !is_column(name) => properties.push(name, value),
                None => {}
            }
        }
        if properties != Keys::new() {
            let unit = self.changed.first().map_or(Unit::Millimetre, |cell| cell.unit);
            change = change.set("Properties", properties).set("Unit", unit.name());
        }
        Ok(change)
    }
}

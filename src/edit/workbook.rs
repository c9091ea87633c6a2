//! A schedule that has been edited, as changes. Only the cells that were edited and differ from the model count.

use super::select::Selector;
use super::shift::stated;
use super::{Change, Flip};
use crate::catalogue::{Cells, cells_of_table};
use crate::keys::is_same_name;
use crate::schedule::{COLUMNS, Row, export};
use crate::table::text;
use crate::{Element, Keys, Model, Options, Unit, Value};
use jamb_kernel::{Hand, Operation};
use std::collections::BTreeMap;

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

#[derive(Clone, Debug)]
struct Column {
    /// A column of the schedule, or else the name of a property.
    name: String,
    unit: Option<Unit>,
}

#[derive(Clone, Debug)]
struct Sheet {
    name: Option<String>,
    columns: Vec<Column>,
    /// Each with its number.
    rows: Vec<(usize, Vec<String>)>,
}

#[derive(Clone, Debug)]
pub(super) struct Workbook {
    sheets: Vec<Sheet>,
    /// The sheet of types, which only sums up the others.
    types: Option<Sheet>,
    pub notes: Vec<String>,
}

/// A cell, and what the model has for it.
struct Cell<'a> {
    column: &'a Column,
    text: &'a str,
    own: String,
    unit: Unit,
    /// Its sheet, letter and number.
    place: String,
}

impl std::fmt::Display for Cell<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} ({} = {:?})", self.place, self.column.name, self.text)
    }
}

fn contradiction(a: &Cell<'_>, b: &Cell<'_>) -> String {
    format!("the cells {a} and {b} contradict each other")
}

impl Column {
    fn of(heading: &str) -> Self {
        let (bare, unit) =
            heading.strip_suffix(')').and_then(|rest| rest.rsplit_once('(')).unwrap_or((heading, ""));
        match COLUMNS.iter().find(|own| is_same_name(own, bare)) {
            Some(own) => Self { name: own.to_string(), unit: unit.parse().ok() },
            None => Self { name: heading.into(), unit: None },
        }
    }

    fn is_length(&self) -> bool {
        COLUMNS.contains(&self.name.as_str()) && text::is_length(&self.name)
    }
}

impl Sheet {
    /// `None` if none of its first rows has a heading that tells elements apart.
    fn of(Cells { sheet, mut rows }: Cells) -> Option<Self> {
        /// A title may stand above the headings.
        const TITLE_ROWS: usize = 20;
        let is_key = |heading: &String| {
            ["global_id", "label", "mark", "type_mark"].contains(&&*Column::of(heading).name)
        };
        let at = rows.iter().take(TITLE_ROWS).position(|(_, cells)| cells.iter().any(is_key))?;
        let body = rows.split_off(at + 1);
        Some(Self {
            name: sheet,
            columns: rows[at].1.iter().map(|heading| Column::of(heading)).collect(),
            rows: body,
        })
    }

    fn has(&self, name: &str) -> bool {
        self.columns.iter().any(|column| column.name == name)
    }

    fn text<'a>(&self, cells: &'a [String], name: &str) -> Option<&'a str> {
        let at = self.columns.iter().position(|column| column.name == name)?;
        cells.get(at).map(String::as_str).filter(|text| !text.is_empty())
    }

    fn place(&self, column: Option<usize>, row: usize) -> String {
        const LETTERS: usize = 26;
        let numbers = std::iter::successors(column, |rest| (rest / LETTERS).checked_sub(1));
        let letters: Vec<char> = numbers.map(|number| char::from(b'A' + (number % LETTERS) as u8)).collect();
        let cell =
            if letters.is_empty() { "row ".into() } else { letters.into_iter().rev().collect::<String>() };
        self.name.as_ref().map_or(format!("{cell}{row}"), |name| format!("{name}!{cell}{row}"))
    }

    /// The element that a row is about.
    fn element<'m>(
        &self,
        cells: &[String],
        model: &'m Model,
        selector: &Selector<'m>,
    ) -> Result<&'m Element, String> {
        let word = self.text(cells, "label").or(self.text(cells, "mark"));
        let mut found = match (self.text(cells, "global_id"), word) {
            (Some(id), _) => selector.with_global_id(id),
            (None, Some(word)) if !self.has("global_id") => selector.named(word)?,
            _ => {
                return Err(
                    "it names no door or window of the model; a file of changes in TOML can add one".into()
                );
            }
        };
        if found.len() > 1 {
            found.retain(|element| Some(&*model.register().of(element).label) == word);
        }
        match found[..] {
            [only] => Ok(only),
            _ => Err(format!(
                "no one door or window has {:?}",
                self.text(cells, "global_id").or(word).unwrap_or_default()
            )),
        }
    }

    /// The cells of a row, each with the model's value.
    fn cells<'a>(
        &'a self,
        (number, texts): &'a (usize, Vec<String>),
        element: &Element,
        model: &Model,
        unit: Unit,
    ) -> Vec<Cell<'a>> {
        let unit = self.columns.iter().find_map(|column| column.unit).unwrap_or(unit);
        let is_property = |column: &&Column| !COLUMNS.contains(&column.name.as_str());
        let properties: Vec<String> =
            self.columns.iter().filter(is_property).map(|column| column.name.clone()).collect();
        let row_in = |unit: Unit| Row::of_columns(element, model.register().of(element), unit, &properties);
        let row = row_in(unit);
        let cell = |(at, column): (usize, &'a Column)| {
            let own = match column.unit.filter(|&own| own != unit) {
                _ if is_property(&column) => row.property(&column.name),
                Some(own) => row_in(own).column(&column.name),
                None => row.column(&column.name),
            };
            let text = texts.get(at).map_or("", |text| text.strip_prefix('\'').unwrap_or(text));
            Cell {
                column,
                text,
                own: text::cell(&own),
                unit: column.unit.unwrap_or(unit),
                place: self.place(Some(at), *number),
            }
        };
        let named = self
            .columns
            .iter()
            .enumerate()
            .filter(|(_, own)| !own.name.is_empty() && !own.name.starts_with('#'));
        named.map(cell).collect()
    }
}

impl Cell<'_> {
    fn differs(&self) -> bool {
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
struct Edits<'a> {
    element: &'a Element,
    /// The cells that differ from the model, and those that do not.
    changed: Vec<Cell<'a>>,
    agreeing: Vec<Cell<'a>>,
    /// The cells that agree have been edited too.
    is_exact: bool,
}

impl Edits<'_> {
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
                    "the cell {cell} cannot be applied, since its hand is not known; give its operation"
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
            (Some(_), None, _) => Ok(change.flip(Flip::Hand)),
            (None, None, _) => Ok(change),
        }
    }

    fn change(&self) -> Result<Change, String> {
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
                None if !COLUMNS.contains(&name) => properties.push(name, value),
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

impl Workbook {
    pub fn read(bytes: &[u8], options: &Options) -> Result<Self, String> {
        let mut workbook = Self { sheets: Vec::new(), types: None, notes: Vec::new() };
        for sheet in cells_of_table(bytes, options, &mut workbook.notes)?.into_iter().filter_map(Sheet::of) {
            match ["global_id", "label", "mark"].iter().any(|key| sheet.has(key)) {
                // The sheet of findings.
                true if sheet.has("severity") && sheet.has("mend") => {}
                true => workbook.sheets.push(sheet),
                false => workbook.types = Some(sheet),
            }
        }
        match workbook.sheets.is_empty() {
            true => Err("it is no file of changes: it is not TOML, and no table of it has a column global_id, label or mark".into()),
            false => Ok(workbook),
        }
    }

    /// The change of each row that has one, with the row's place. `remarks` gets what cannot be applied.
    pub fn changes<'m>(
        &self,
        model: &'m Model,
        selector: &Selector<'m>,
        unit: Unit,
        remarks: &mut Vec<String>,
    ) -> Result<Vec<RowChange<'m>>, Vec<String>> {
        let mut all = Vec::<Edits<'_>>::new();
        let mut found = Vec::new();
        let mut errors = Vec::new();
        let mut unapplied = BTreeMap::<&str, String>::new();
        for (sheet, row) in
            self.sheets.iter().flat_map(|sheet| sheet.rows.iter().map(move |row| (sheet, row)))
        {
            let place = sheet.place(None, row.0);
            let is_type = |id: &str| model.elements().iter().any(|own| own.is_type && own.global_id == id);
            let element = match sheet.element(&row.1, model, selector) {
                Ok(element) => element,
                Err(_) if sheet.text(&row.1, "global_id").is_some_and(is_type) => continue,
                Err(problem) => {
                    errors.push(format!("{place}: {problem}"));
                    continue;
                }
            };
            let checksums = sheet.text(&row.1, export::HEADING);
            let mut cells = sheet.cells(row, element, model, unit);
            cells.retain(|cell| {
                checksums.is_none_or(|own| !export::is_untouched(own, &cell.column.name, cell.text))
            });
            let (mut changed, agreeing): (Vec<_>, Vec<_>) = cells.into_iter().partition(Cell::differs);
            for cell in changed.extract_if(.., |cell| !export::is_editable(&cell.column.name)) {
                unapplied.entry(&cell.column.name).or_insert(cell.place);
            }
            let edits = Edits { element, changed, agreeing, is_exact: checksums.is_some() };
            match edits.change() {
                Ok(change) if change == Change::default() => {}
                Ok(change) => found.push(RowChange { element, change, place }),
                Err(problem) => errors.push(format!("{element}: {problem}")),
            }
            all.extend((!edits.changed.is_empty()).then_some(edits));
        }
        errors.extend(across_rows(&all, model));
        if !unapplied.is_empty() {
            let cells: Vec<String> =
                unapplied.iter().map(|(name, place)| format!("{name} ({place})")).collect();
            remarks.push(format!(
                "these columns differ from the model, but follow from others and are not applied: {}",
                cells.join(", ")
            ));
        }
        remarks.extend(self.types.as_ref().and_then(|types| edited_type(types, model, unit)));
        rename_types(&mut found, model);
        if errors.is_empty() { Ok(found) } else { Err(errors) }
    }
}

/// The change that one row makes.
pub(super) struct RowChange<'m> {
    pub element: &'m Element,
    pub change: Change,
    pub place: String,
}

/// Cells of different rows that contradict each other: two values for one element or for one type, or one label for two.
fn across_rows(all: &[Edits<'_>], model: &Model) -> Vec<String> {
    let mut values = BTreeMap::<(String, &str), &Cell<'_>>::new();
    let mut labels = BTreeMap::<String, (u64, &Cell<'_>)>::new();
    let mut errors = Vec::new();
    for (element, cell) in all.iter().flat_map(|edits| edits.changed.iter().map(|cell| (edits.element, cell)))
    {
        let name = cell.column.name.as_str();
        let owner = if name == "type_mark" {
            model.register().of(element).type_mark.clone()
        } else {
            element.key.to_string()
        };
        let first = values.entry((owner, name)).or_insert(cell);
        if first.text != cell.text {
            errors.push(contradiction(first, cell));
        } else if name == "label" {
            let (holder, first) = labels.entry(cell.text.to_lowercase()).or_insert((element.key, cell));
            errors.extend((*holder != element.key).then(|| contradiction(first, cell)));
        }
    }
    errors
}

/// A type mark belongs to all elements of the type, so the others get it too. One whose row has other changes may be
/// of another type after them, and keeps the mark to itself.
fn rename_types<'m>(found: &mut Vec<RowChange<'m>>, model: &'m Model) {
    let mut renamed = BTreeMap::<&str, (Change, String)>::new();
    for row in found.iter() {
        let alone = Change::default().set("TypeMark", row.change.keys.get("TypeMark").cloned());
        if row.change == alone {
            renamed.insert(&model.register().of(row.element).type_mark, (alone, row.place.clone()));
        }
    }
    for element in model.elements().iter().filter(|element| !element.is_type && !renamed.is_empty()) {
        if let Some((change, place)) = renamed.get(&*model.register().of(element).type_mark) {
            found.push(RowChange { element, change: change.clone(), place: place.clone() });
        }
    }
}

/// Says so if a size or a rating on the sheet of types is not the model's.
fn edited_type(sheet: &Sheet, model: &Model, unit: Unit) -> Option<String> {
    let types = model.register().types(model.elements());
    let by_mark: BTreeMap<&str, &Element> = types.iter().map(|own| (own.mark, own.drawn().0)).collect();
    let edited = sheet.rows.iter().find_map(|row| {
        let cells = sheet.cells(row, by_mark.get(sheet.text(&row.1, "type_mark")?)?, model, unit);
        cells
            .into_iter()
            .find(|cell| ["width", "height", "fire_rating"].contains(&&*cell.column.name) && cell.differs())
    })?;
    Some(format!(
        "the cell {edited} differs from the model, but only the rows of doors and windows are applied"
    ))
}

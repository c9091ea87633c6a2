//! A schedule that has been edited, as changes. Only the cells that were edited and differ from the model count.

mod row;
mod sheet;

use super::Change;
use super::select::Selector;
use crate::catalogue::cells_of_table;
use crate::schedule::export;
use crate::{Element, Model, Options, Unit};
use row::{Edits, contradiction};
use sheet::{Cell, Sheet};
use std::collections::BTreeMap;

#[derive(Clone, Debug)]
pub(super) struct Workbook {
    sheets: Vec<Sheet>,
    /// The sheet of types, which only sums up the others.
    types: Option<Sheet>,
    pub notes: Vec<String>,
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
            let place = sheet.place(None, row.number);
            let is_type = |id: &str| model.elements().iter().any(|own| own.is_type && own.global_id == id);
            let element = match sheet.element(&row.texts, model, selector) {
                Ok(element) => element,
                Err(_) if sheet.text(&row.texts, "global_id").is_some_and(is_type) => continue,
                Err(problem) => {
                    errors.push(format!("{place}: {problem}"));
                    continue;
                }
            };
            let mut edits = Edits::of(sheet, row, element, sheet.cells(row, element, model, unit));
            for cell in edits.changed.extract_if(.., |cell| !export::is_editable(&cell.column.name)) {
                unapplied.entry(&cell.column.name).or_insert(cell.place);
            }
            match edits.change() {
                Ok(change) if change == Change::default() => {}
                Ok(change) => found.push(RowChange { element, change, place }),
                Err(problem) => errors.push(format!("{element}: {problem}")),
            }
            all.extend((!edits.changed.is_empty()).then_some(edits));
        }
        errors.extend(across_rows(&all, model));
        let mut unknown = BTreeMap::<&str, String>::new();
        for cell in all.iter().flat_map(|edits| &edits.changed).filter(|cell| cell.column.is_unknown()) {
            unknown.entry(&cell.column.name).or_insert(cell.place.clone());
        }
        remarks
            .extend(remark("differ from the model, but follow from others and are not applied", &unapplied));
        remarks.extend(remark("are none of the schedule's, so they become properties", &unknown));
        remarks.extend(self.types.as_ref().and_then(|types| edited_type(types, model, unit)));
        rename_types(&mut found, model);
        if errors.is_empty() { Ok(found) } else { Err(errors) }
    }
}

/// What is to be said of some columns, each with its first cell.
fn remark(predicate: &str, columns: &BTreeMap<&str, String>) -> Option<String> {
    let cells: Vec<String> = columns.iter().map(|(name, place)| format!("{name} ({place})")).collect();
    (!cells.is_empty()).then(|| format!("these columns {predicate}: {}", cells.join(", ")))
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
        let cells = sheet.cells(row, by_mark.get(sheet.text(&row.texts, "type_mark")?)?, model, unit);
        cells
            .into_iter()
            .find(|cell| ["width", "height", "fire_rating"].contains(&&*cell.column.name) && cell.differs())
    })?;
    Some(format!(
        "the cell {edited} differs from the model, but only the rows of doors and windows are applied"
    ))
}

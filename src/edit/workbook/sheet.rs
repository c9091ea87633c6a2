//! The columns, rows and cells of one sheet, and the elements that they are about.

use crate::catalogue::Cells;
use crate::edit::select::Selector;
use crate::keys::is_same_name;
use crate::schedule::{self, COLUMNS, Row, is_column};
use crate::table::text;
use crate::{Element, Model, Unit};

#[derive(Clone, Debug)]
pub(super) struct Column {
    /// A column of the schedule, or else the name of a property.
    pub name: String,
    unit: Option<Unit>,
}

#[derive(Clone, Debug)]
pub(super) struct Sheet {
    name: Option<String>,
    columns: Vec<Column>,
    pub rows: Vec<Line>,
}

/// One row of a sheet.
#[derive(Clone, Debug)]
pub(super) struct Line {
    pub number: usize,
    pub texts: Vec<String>,
}

/// A cell, and what the model has for it.
pub(super) struct Cell<'a> {
    pub column: &'a Column,
    pub text: &'a str,
    pub own: String,
    pub unit: Unit,
    /// Its sheet, letter and number.
    pub place: String,
}

impl std::fmt::Display for Cell<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} ({} = {:?})", self.place, self.column.name, self.text)
    }
}

impl Column {
    fn of(heading: &str) -> Self {
        let (bare, unit) = heading
            .strip_suffix([')', '）', ']'])
            .and_then(|rest| rest.rsplit_once(['(', '（', '[']))
            .unwrap_or((heading, ""));
        match COLUMNS.iter().find(|own| is_same_name(own.name, bare)) {
            Some(own) => Self { name: own.name.into(), unit: unit.parse().ok() },
            None => Self { name: heading.into(), unit: None },
        }
    }

    /// Whether it is neither a column of the schedule nor a property that is named with its set.
    pub fn is_unknown(&self) -> bool {
        !is_column(&self.name) && !self.name.contains('.')
    }

    pub fn is_length(&self) -> bool {
        schedule::column(&self.name).is_length()
    }
}

impl Sheet {
    /// `None` if none of its first rows has a heading that tells elements apart.
    pub fn of(Cells { sheet, mut rows }: Cells) -> Option<Self> {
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
            rows: body.into_iter().map(|(number, texts)| Line { number, texts }).collect(),
        })
    }

    pub fn has(&self, name: &str) -> bool {
        self.columns.iter().any(|column| column.name == name)
    }

    pub fn text<'a>(&self, cells: &'a [String], name: &str) -> Option<&'a str> {
        let at = self.columns.iter().position(|column| column.name == name)?;
        cells.get(at).map(String::as_str).filter(|text| !text.is_empty())
    }

    pub fn place(&self, column: Option<usize>, row: usize) -> String {
        const LETTERS: usize = 26;
        let numbers = std::iter::successors(column, |rest| (rest / LETTERS).checked_sub(1));
        let letters: Vec<char> = numbers.map(|number| char::from(b'A' + (number % LETTERS) as u8)).collect();
        let cell =
            if letters.is_empty() { "row ".into() } else { letters.into_iter().rev().collect::<String>() };
        self.name.as_ref().map_or(format!("{cell}{row}"), |name| format!("{name}!{cell}{row}"))
    }

    /// The element that a row is about.
    pub fn element<'m>(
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
    pub fn cells<'a>(
        &'a self,
        Line { number, texts }: &'a Line,
        element: &Element,
        model: &Model,
        unit: Unit,
    ) -> Vec<Cell<'a>> {
        let unit = self.columns.iter().find_map(|column| column.unit).unwrap_or(unit);
        let is_property = |column: &&Column| !is_column(&column.name);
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

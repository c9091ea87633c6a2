//! The bare cells of a table, for readers that give its columns their own meanings.

use super::csv;
use super::heading::Headings;
use super::sheet::{Lines, Sheet};
use crate::Options;

/// The text of one sheet.
pub(crate) struct Cells {
    /// Its name, if it is one of a workbook.
    pub sheet: Option<String>,
    /// Each row that holds something, with its number.
    pub rows: Vec<(usize, Vec<String>)>,
}

impl Cells {
    fn of(sheet: &Sheet<'_>) -> Self {
        let lines = sheet.lines.get(0..sheet.lines.len());
        let rows = lines
            .iter()
            .map(|line| (line.number, line.cells.iter().map(|cell| cell.text.to_string()).collect()));
        Self { sheet: sheet.name.clone(), rows: rows.collect() }
    }
}

/// The sheets of a workbook, or the one of a text. `notes` gets what is passed over.
pub(crate) fn cells_of_table(
    bytes: &[u8],
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<Vec<Cells>, String> {
    if bytes.starts_with(b"PK") {
        return workbook(bytes, options, notes);
    }
    let text = jamb_ifc::decode_text(bytes);
    let blocks = csv::blocks(&text, &Headings::default())?;
    Ok(vec![Cells::of(&Sheet { name: None, lines: Lines::Text(&blocks) })])
}

#[cfg(feature = "xlsx")]
fn workbook(bytes: &[u8], options: &Options, notes: &mut Vec<String>) -> Result<Vec<Cells>, String> {
    let sheets = super::xlsx::sheets(bytes, options, notes)?;
    // Read as empty, such a formula would remove a value from the model.
    sheets.uncalculated.map_or_else(|| Ok(sheets.all.iter().map(Cells::of).collect()), Err)
}

#[cfg(not(feature = "xlsx"))]
fn workbook(_: &[u8], _: &Options, _: &mut impl Extend<String>) -> Result<Vec<Cells>, String> {
    Err(super::NO_WORKBOOKS.into())
}

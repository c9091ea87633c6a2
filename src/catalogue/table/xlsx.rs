//! The sheets of an Excel workbook.

use super::number_format::shown;
use super::sheet::{Cell, Line, Lines, Merged, Sheet};
use calamine::{DataRef, Dimensions, Reader, SheetType, SheetVisible, Xlsx};
use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};

/// The most that a workbook may unpack to: about 100,000 rows of 30 columns.
const UNPACKED_BYTES: u64 = 128 << 20;
/// The most memory that its cells may take. Shared text, merged ranges and far columns cost the file nothing.
const CELL_BYTES: usize = 256 << 20;
/// The most sheets. Many can name one part of the archive, which would be unpacked for each.
const SHEETS: usize = 256;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

fn damaged(error: impl std::fmt::Display) -> String {
    format!("the workbook cannot be read ({error})")
}

/// Unpacks it all once, since the sizes that an archive states can be false.
fn check_size(bytes: &[u8]) -> Result<(), String> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut left = UNPACKED_BYTES;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = io::copy(&mut part.take(left + 1), &mut io::sink()).map_err(damaged)?;
        left = left.checked_sub(size).ok_or_else(|| {
            format!("the workbook unpacks to more than the limit of {} MiB", UNPACKED_BYTES >> 20)
        })?;
    }
    Ok(())
}

pub(super) struct Sheets {
    pub all: Vec<Sheet<'static>>,
    /// Says where the first formula is that has no stored value. Such a cell reads as empty.
    pub uncalculated: Option<String>,
}

/// The sheet that `options` name, or else all that are visible. `notes` gets the names of the hidden ones.
pub(super) fn sheets(
    bytes: &[u8],
    options: &crate::Options,
    notes: &mut Vec<String>,
) -> Result<Sheets, String> {
    check_size(bytes)?;
    let wanted = options.sheet.as_deref();
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut all = workbook.sheets_metadata().to_vec();
    all.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    if all.len() > SHEETS {
        return Err(format!("the workbook has more than the limit of {SHEETS} sheets"));
    }
    let is_chosen = |sheet: &&calamine::Sheet| match wanted {
        Some(wanted) => sheet.name.trim().to_lowercase() == wanted.trim().to_lowercase(),
        None => sheet.visible == SheetVisible::Visible,
    };
    let (chosen, others): (Vec<_>, Vec<_>) = all.iter().partition(is_chosen);
    let others: Vec<_> = others.iter().map(|sheet| &sheet.name).collect();
    match wanted {
        Some(wanted) if chosen.is_empty() => {
            return Err(format!("there is no sheet {wanted:?}; its sheets are {others:?}"));
        }
        None if !others.is_empty() => notes.push(format!(
            "the hidden sheets {others:?} are not read; choose one with {}",
            options.wording.option("sheet")
        )),
        _ => {}
    }
    let mut left = CELL_BYTES;
    let mut sheets = Sheets { all: Vec::new(), uncalculated: None };
    for calamine::Sheet { name, .. } in chosen {
        let in_sheet = |error: String| format!("sheet {name:?}: {error}");
        let lines = lines(&mut workbook, name, &mut left).map_err(in_sheet)?;
        sheets.all.push(Sheet { name: Some(name.clone()), lines: Lines::Held(lines) });
        if sheets.uncalculated.is_none() {
            sheets.uncalculated = first_uncalculated(&mut workbook, name).map_err(in_sheet)?;
        }
    }
    Ok(sheets)
}

/// Scripts write formulas without their values, which only a spreadsheet works out.
fn first_uncalculated(workbook: &mut Workbook<'_>, name: &str) -> Result<Option<String>, String> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
        if cell.formula.is_some() && cell.value == DataRef::Empty {
            let row = u64::from(cell.pos.0) + 1;
            return Ok(Some(format!(
                "sheet {name:?}, row {row}: a formula has no stored value; open the workbook in a spreadsheet, and save it"
            )));
        }
    }
    Ok(None)
}

/// Cells by row, and the memory that is `left` for more.
struct Grid<'a> {
    rows: BTreeMap<u32, Vec<Cell<'static>>>,
    left: &'a mut usize,
}

impl Grid<'_> {
    fn spend(&mut self, bytes: usize) -> Result<(), String> {
        *self.left = self
            .left
            .checked_sub(bytes)
            .ok_or_else(|| format!("its cells take more than the limit of {} MiB", CELL_BYTES >> 20))?;
        Ok(())
    }

    fn put(&mut self, (row, column): (u32, u32), cell: Cell<'static>) -> Result<(), String> {
        let (column, length) = (column as usize, self.rows.get(&row).map_or(0, Vec::len));
        self.spend(
            (column.saturating_sub(length) + 1)
                .saturating_mul(size_of::<Cell>())
                .saturating_add(cell.text.len()),
        )?;
        let cells = self.rows.entry(row).or_default();
        cells.resize(length.max(column + 1), Cell::default());
        cells[column] = cell;
        Ok(())
    }

    /// Copies the first cell of a range into the others, in the rows that hold something.
    fn merge(&mut self, Dimensions { start, end }: Dimensions) -> Result<(), String> {
        let first = self.rows.get(&start.0).and_then(|cells| cells.get(start.1 as usize));
        let Some(first) = first.filter(|_| start.0 <= end.0 && start.1 <= end.1).cloned() else {
            return Ok(());
        };
        for row in self.rows.range(start.0..=end.0).map(|row| *row.0).collect::<Vec<_>>() {
            self.spend(size_of::<Cell>())?;
            for column in (start.1..=end.1).filter(|&column| (row, column) != start) {
                let merged = if column > start.1 { Merged::FromLeft } else { Merged::FromAbove };
                self.put((row, column), Cell { merged, ..first.clone() })?;
            }
        }
        Ok(())
    }
}

fn lines(workbook: &mut Workbook<'_>, name: &str, left: &mut usize) -> Result<Vec<Line<'static>>, String> {
    let ranges = workbook.merge_cells_by_sheet_name(name).map_err(damaged)?;
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let mut grid = Grid { rows: BTreeMap::new(), left };
    while let Some((found, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
        let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
        match cell(found.get_value(), format.map_or("", |format| &format.format_code)) {
            cell if cell.text.is_empty() => grid.spend(size_of::<Cell>())?,
            cell => grid.put(found.get_position(), cell)?,
        }
    }
    ranges.into_iter().try_for_each(|range| grid.merge(range))?;
    Ok(grid.rows.into_iter().map(|(row, cells)| Line { number: row as usize + 1, cells }).collect())
}

/// A number keeps the digits that its `format` hides, unless that gives it words such as a unit.
fn cell(value: &DataRef<'_>, format: &str) -> Cell<'static> {
    /// The days from 1900 to the year 10000, where Excel's dates end.
    const LAST_DAY: f64 = 2_958_466.0;
    let number = match *value {
        DataRef::Int(number) => Some(number as f64),
        // Excel shows 15 digits, and hides the noise of its formulas behind them.
        DataRef::Float(number) => format!("{number:.14e}").parse().ok(),
        _ => None,
    };
    if let Some(shown) = number.filter(|_| format != "General").and_then(|number| shown(number, format)) {
        return Cell {
            text: shown.text.into(),
            number: number.filter(|_| !shown.has_words),
            merged: Merged::No,
        };
    }
    let text = match value {
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.trim().into(),
        DataRef::SharedString(text) => text.trim().into(),
        DataRef::Bool(flag) => if *flag { "yes" } else { "no" }.into(),
        DataRef::DateTime(time) if (0.0..LAST_DAY).contains(&time.as_f64()) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        DataRef::DateTime(_) => "a date".into(),
        DataRef::Error(error) => error.to_string(),
        _ => number.map(|number| number.to_string()).unwrap_or_default(),
    };
    Cell { text: String::into(text), number, merged: Merged::No }
}

//! Excel workbooks, with real numbers and text that stays text.

use super::Table;
use std::io::{self, Write};

#[cfg(not(feature = "xlsx"))]
pub(crate) fn write_workbook(sheets: &[Table<'_>], _: &mut dyn Write) -> io::Result<()> {
    let names: Vec<_> = sheets.iter().map(|sheet| sheet.name).collect();
    Err(io::Error::other(format!(
        "a workbook of {} needs jamb to be built with its `xlsx` feature",
        names.join(", ")
    )))
}

/// Each sheet has a frozen header with filters.
#[cfg(feature = "xlsx")]
pub(crate) fn write_workbook(sheets: &[Table<'_>], out: &mut dyn Write) -> io::Result<()> {
    use jamb_kernel::parallel::*;
    use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, XlsxError};
    /// The most letters that Excel takes in a cell, and the widest column that is still read at a glance.
    const LETTERS: usize = 32_000;
    const WIDEST: usize = 60;
    /// The room for a filter's button, in letters.
    const BUTTON: usize = 4;
    let build = || -> Result<Vec<u8>, XlsxError> {
        let (mut workbook, bold) = (Workbook::new(), Format::new().set_bold());
        // With no date of its own, the same input gives the same file.
        workbook.set_properties(
            &DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(1970, 1, 1)?),
        );
        for table in sheets {
            let sheet = workbook.add_worksheet().set_name(table.name)?;
            let rows: Vec<_> =
                (0..table.row_count).into_par_iter().map(|index| table.row(index).values).collect();
            for (column, heading) in (0..).zip(table.headings()) {
                sheet.write_string_with_format(0, column, &heading, &bold)?;
                let mut width = heading.chars().count() + BUTTON;
                for (row, value) in (1..).zip(rows.iter().map(|row| &row[usize::from(column)])) {
                    let text: String = super::text::cell(value).chars().take(LETTERS).collect();
                    width = width.max(text.chars().count() + 1);
                    let lone = value.as_array().filter(|items| items.len() == 1).map(|items| &items[0]);
                    match lone.unwrap_or(value).as_f64() {
                        Some(number) => _ = sheet.write_number(row, column, number)?,
                        None if text.is_empty() => {}
                        None => _ = sheet.write_string(row, column, text)?,
                    }
                }
                sheet.set_column_width(column, width.min(WIDEST) as f64)?;
            }
            sheet.set_landscape().set_repeat_rows(0, 0)?.set_repeat_columns(0, 0)?;
            sheet.set_freeze_panes(1, 0)?.autofilter(
                0,
                0,
                rows.len() as u32,
                table.columns.len() as u16 - 1,
            )?;
        }
        workbook.save_to_buffer()
    };
    out.write_all(&build().map_err(io::Error::other)?)
}

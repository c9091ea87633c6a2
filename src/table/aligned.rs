//! A table for reading: its cells as text, and those in aligned columns.

use super::{ASSUMED, Row, Table, steers};
use jamb_kernel::parallel::*;
use std::io::{self, Write};

/// The most letters that a column is padded to, so that one long name does not swell every line.
const WIDEST: usize = 200;

/// A value or a heading as people read it.
pub(crate) struct Cell {
    pub text: String,
    /// Numbers are aligned on the right.
    is_number: bool,
}

impl Table<'_> {
    /// Its headings and then its rows. A column that is empty in every row is left out.
    pub fn lines(&self) -> Vec<Vec<Cell>> {
        let line = |index: usize| {
            let Row { values, assumed } = self.row(index);
            let cells = self.columns.iter().zip(&values).map(|(column, value)| {
                let mut text = column.readable(value, self.unit);
                if assumed.contains(&column.name) {
                    text.insert_str(0, ASSUMED);
                }
                Cell { text, is_number: value.is_number() }
            });
            cells.collect()
        };
        let mut lines: Vec<Vec<Cell>> =
            vec![self.headings().map(|text| Cell { text, is_number: false }).collect()];
        lines.par_extend((0..self.row_count).into_par_iter().map(line));
        for column in (0..self.columns.len()).rev() {
            if self.row_count > 0 && lines[1..].iter().all(|line| line[column].text.is_empty()) {
                lines.iter_mut().for_each(|line| _ = line.remove(column));
            }
        }
        lines
    }

    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        write_aligned(&self.lines(), "", out)
    }

    /// Writes its rows indented, with no headings.
    pub fn write_list(&self, out: &mut dyn Write) -> io::Result<()> {
        write_aligned(&self.lines()[1..], "  ", out)
    }
}

fn write_aligned(lines: &[Vec<Cell>], indent: &str, out: &mut dyn Write) -> io::Result<()> {
    let mut widths = vec![0; lines.first().map_or(0, Vec::len)];
    for line in lines {
        for (width, cell) in widths.iter_mut().zip(line) {
            *width = cell.text.chars().count().clamp(*width, WIDEST);
        }
    }
    let padded = |(cell, &width): (&Cell, &usize)| {
        let text = cell.text.replace(steers, " ");
        if cell.is_number { format!("{text:>width$}") } else { format!("{text:width$}") }
    };
    for line in lines {
        let cells: Vec<String> = line.iter().zip(&widths).map(padded).collect();
        writeln!(out, "{indent}{}", cells.join("  ").trim_end())?;
    }
    Ok(())
}

#[cfg(test)]
#[test]
fn numbers_stand_on_the_right_and_empty_columns_go() {
    use super::Column;
    let columns = vec![Column::plain("mark"), Column::plain("note"), Column::length("width")];
    let row =
        |&width: &i32| Row { values: vec!["7".into(), "".into(), width.into()], assumed: vec!["width"] };
    let mut text = Vec::new();
    Table::new("Doors", crate::Unit::Millimetre, columns, vec![900], row).write_text(&mut text).unwrap();
    assert_eq!(String::from_utf8(text).unwrap(), "mark  width (mm)\n7           ~900\n");
}

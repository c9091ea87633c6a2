//! The schedule as a table on sheets.

use super::Sheets;
use super::paper::Shown;
use super::title_block::{TitleBlock, fitted};
use crate::table::Cell;
use crate::{Drawing, DrawingOptions, Label, Schedule};
use glam::{DVec2, dvec2};
use jamb_kernel::{Pen, Stroke};

/// On paper, in metres: the height of capitals, that of a row, and the space at each end of a cell.
const TEXT: f64 = 0.002;
const ROW: f64 = 0.005;
const PADDING: f64 = 0.0012;

struct Column {
    left: f64,
    width: f64,
}

/// The columns across `room`. If they need more, only the widest ones get less.
fn columns(lines: &[Vec<Cell>], room: f64) -> Vec<Column> {
    let need = |index: usize| {
        let widths = lines.iter().map(|line| Label::starting(&line[index].text, DVec2::ZERO, TEXT).width());
        widths.fold(0.0, f64::max) + 2.0 * PADDING
    };
    let mut columns: Vec<Column> =
        (0..lines[0].len()).map(|index| Column { left: 0.0, width: need(index) }).collect();
    let widest = widest_within(columns.iter().map(|column| column.width).collect(), room);
    let mut left = 0.0;
    for column in &mut columns {
        column.width = column.width.min(widest);
        column.left = left;
        left += column.width;
    }
    columns
}

/// The greatest width that columns may keep, if all are to fit in `room`.
fn widest_within(mut widths: Vec<f64>, mut room: f64) -> f64 {
    widths.sort_unstable_by(f64::total_cmp);
    for (index, width) in widths.iter().enumerate() {
        let share = room / (widths.len() - index) as f64;
        if *width > share {
            return share;
        }
        room -= width;
    }
    f64::INFINITY
}

/// The headings and some rows, from the origin down.
fn table(headings: &[Cell], rows: &[Vec<Cell>], columns: &[Column]) -> Drawing {
    let mut table = Drawing::new("Schedule", 1.0);
    let right = columns.last().map_or(0.0, |last| last.left + last.width);
    for (line, number) in [headings].into_iter().chain(rows.iter().map(Vec::as_slice)).zip(1..) {
        let foot = -ROW * f64::from(number);
        let pen = if number == 1 { Pen::Wall } else { Pen::Note };
        table.notes.push(Stroke::polyline(pen, &[dvec2(0.0, foot), dvec2(right, foot)]));
        for (column, cell) in columns.iter().zip(line).filter(|(_, cell)| !cell.text.is_empty()) {
            let start = dvec2(column.left + PADDING, foot + (ROW - TEXT) / 2.0);
            table.labels.push(fitted(&cell.text, start, TEXT, column.width - 2.0 * PADDING));
        }
    }
    table
}

impl Schedule<'_> {
    /// Its [table](Self::write_table) on sheets, with the headings on each. Of the `options`, the paper, the number, the
    /// revision and the date count.
    pub fn sheets(&self, options: &DrawingOptions) -> Sheets {
        let mut block = TitleBlock::new(self.model(), &options.clone().with_unit(self.unit()));
        block.legend = vec!["A figure with ~ rests on an assumption.".into()];
        let room = block.window().size();
        let mut lines = self.table_for_reading().lines();
        lines[0].iter_mut().for_each(|heading| heading.text = heading.text.replace('_', " "));
        let columns = columns(&lines, room.x);
        let mut pages: Vec<&[Vec<Cell>]> = lines[1..].chunks((room.y / ROW) as usize - 1).collect();
        if pages.is_empty() {
            pages.push(&[]);
        }
        let shown = |rows: &[Vec<Cell>]| Shown {
            title: "Doors and windows".into(),
            subject: table(&lines[0], rows, &columns).into(),
            middle: room * dvec2(0.5, -0.5),
        };
        let title = format!("{}: schedule", self.model().title());
        Sheets::new(title, &block, options, pages.into_iter().map(shown).collect())
    }
}

#[cfg(test)]
#[test]
fn only_the_widest_columns_give_way() {
    assert_eq!(widest_within(vec![9.0, 1.0, 5.0], 9.0), 4.0);
    assert_eq!(widest_within(vec![2.0, 1.0], 9.0), f64::INFINITY);
}

//! CSV that spreadsheets open rightly: UTF-8 with a byte-order mark, and no cell a formula.

use super::text::push_cell;
use super::{Column, Table};
use crate::Unit;
use serde_json::Value;
use std::io::{self, Write};
use std::ops::Range;

/// Lines of CSV, at the end of a text.
pub(crate) struct Csv<'a>(&'a mut String);

impl Csv<'_> {
    /// Ends the text that starts at `start`. It is made such that no spreadsheet takes it for a formula, and no
    /// terminal for a command.
    fn end_cell(&mut self, start: usize) {
        let cell = &self.0[start..];
        let is_plain = cell.bytes().fold(true, |is_plain, byte| {
            is_plain & matches!(byte, b' '..=b'~') & (byte != b',') & (byte != b'"')
        });
        if !is_plain || cell.starts_with([' ', '=', '+', '-', '@']) {
            let is_control = |letter: char| letter.is_control() && !letter.is_ascii_whitespace();
            let mut text = self.0.split_off(start).replace(is_control, " ");
            if text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']) {
                text.insert(0, '\'');
            }
            match text.contains([',', '"', '\r', '\n']) {
                true => self.0.extend(["\"", &text.replace('"', "\"\""), "\""]),
                false => self.0.push_str(&text),
            }
        }
        self.0.push(',');
    }

    pub fn text(&mut self, text: &str) {
        self.0.push_str(text);
        self.end_cell(self.0.len() - text.len());
    }

    /// Texts that are the same in the next rows. `printed` remembers where they are, so that they are only copied then.
    pub fn texts(&mut self, texts: &[&str], printed: &mut Option<Range<usize>>) {
        if let Some(printed) = printed {
            self.0.extend_from_within(printed.clone());
            return self.0.push(',');
        }
        let start = self.0.len();
        texts.iter().for_each(|text| self.text(text));
        *printed = Some(start..self.0.len() - ','.len_utf8());
    }

    pub fn value(&mut self, value: &Value) {
        let start = self.0.len();
        push_cell(value, self.0);
        match value {
            Value::Null | Value::Number(_) => self.0.push(','),
            _ => self.end_cell(start),
        }
    }

    pub fn end_row(&mut self) {
        self.0.pop();
        self.0.push_str("\r\n");
    }

    fn row(&mut self, values: &[Value]) {
        values.iter().for_each(|value| self.value(value));
        self.end_row();
    }
}

impl Table<'_> {
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        write_headings(&self.columns, self.unit, out)?;
        let indices: Vec<usize> = (0..self.row_count).collect();
        write_rows(&indices, |&index, csv| csv.row(&self.row(index).values), out)
    }
}

pub(crate) fn write_headings(columns: &[Column<'_>], unit: Unit, out: &mut dyn Write) -> io::Result<()> {
    let mut text = String::from("\u{feff}");
    let mut csv = Csv(&mut text);
    columns.iter().for_each(|column| csv.text(&column.heading(unit)));
    csv.end_row();
    out.write_all(text.as_bytes())
}

/// Writes the rows that `print` makes of each item.
pub(crate) fn write_rows<Item: Sync>(
    items: &[Item],
    print: impl Fn(&Item, &mut Csv<'_>) + Sync,
    out: &mut dyn Write,
) -> io::Result<()> {
    super::in_runs(items, |item, text| print(item, &mut Csv(text)), |text| out.write_all(text.as_bytes()))
}

#[cfg(test)]
#[test]
fn text_is_quoted_and_is_never_a_formula() {
    let mut text = String::new();
    Csv(&mut text).row(&["a, \"b\"".into(), Value::Null, " =1".into(), (-1.5).into(), "x\u{1b}y".into()]);
    assert_eq!(text, "\"a, \"\"b\"\"\",,' =1,-1.5,x y\r\n");
}

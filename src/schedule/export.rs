//! The column by which a schedule that comes back as changes tells the cells that were edited.
//!
//! A cell that differs from the model need not have been edited: after a door is flipped by its `hand`, its
//! `operation` is out of date. So each row carries a checksum of each cell.

use super::is_column;
use crate::table::text;
use serde_json::Value;

/// A table's reader passes over a heading that starts so.
pub(crate) const HEADING: &str = "#exported";
/// The columns whose cells can be edited, besides those of properties.
const EDITABLE: &str = "label mark name type_mark type_name operation hand hand_din hand_us type_hand width height \
    clear_width clear_height sill_height lining_depth fire_rating acoustic_rating u_value fire_exit self_closing is_external";
/// The letters of one checksum. With four, an edit is taken for none once in 150,000 times.
const LETTERS: usize = 4;

pub(crate) fn is_editable(column: &str) -> bool {
    !is_column(column) || EDITABLE.split(' ').any(|own| own == column)
}

/// A cell without what spreadsheets change on their own: spaces, leading zeros, decimal commas, and the apostrophe
/// that keeps text from being a formula.
pub(crate) fn plain(cell: &str) -> String {
    let cell = cell.trim().trim_start_matches('\'');
    match crate::length::number(cell) {
        Some(number) => text::cell(&number.into()),
        None => cell.chars().filter(|&letter| !letter.is_whitespace() && !letter.is_control()).collect(),
    }
}

/// It has only letters, so that no spreadsheet reads it as a number.
fn checksum(column: &str, cell: &str) -> [u8; LETTERS] {
    const ALPHABET: &[u8; 52] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    // The last letters of a text reach only some bits of its hash, so more follow them.
    let mut hash = jamb_kernel::uuid(&format!("{}={column} checksum", plain(cell)));
    hash ^= hash >> u64::BITS;
    let mut rest = hash as u32 as usize;
    [0; LETTERS].map(|_| {
        let letter = ALPHABET[rest % ALPHABET.len()];
        rest /= ALPHABET.len();
        letter
    })
}

/// The cell of a row that has these values.
pub(super) fn checksums<'a>(row: impl Iterator<Item = (&'a str, &'a Value)>) -> String {
    row.flat_map(|(column, value)| checksum(column, &text::cell(value))).map(char::from).collect()
}

/// Whether a cell is as it was exported.
pub(crate) fn is_untouched(checksums: &str, column: &str, cell: &str) -> bool {
    let wanted = checksum(column, cell);
    checksums.as_bytes().chunks(LETTERS).any(|own| own == wanted)
}

#[cfg(test)]
#[test]
fn a_cell_is_untouched_however_a_spreadsheet_spells_it() {
    let row =
        [("mark", "007".into()), ("width", 900.5.into()), ("name", "=Door".into()), ("hand", Value::Null)];
    let checksums = checksums(row.iter().map(|(column, value)| (*column, value)));
    for (column, cell) in [("mark", "7"), ("width", "900,50"), ("name", "'=Door"), ("hand", "")] {
        assert!(is_untouched(&checksums, column, cell), "{column}");
    }
    assert!((0..5000).all(|width| !is_untouched(&checksums, "width", &width.to_string())));
    assert!(!is_untouched(&checksums, "mark", "") && !is_untouched(&checksums, "height", "900.5"));
}

//! The columns of a schedule, and which of them each output shows.

use crate::table::{Column, Quantity};
use jamb_kernel::Kind;

/// The columns of CSV.
pub(crate) const COLUMNS: &[Column<'static>] = &[
    Column::plain("mark"),
    Column::plain("name"),
    Column::plain("kind"),
    Column::plain("type_name"),
    Column::plain("storey"),
    Column::plain("host"),
    Column::plain("source"),
    Column::plain("operation"),
    Column::plain("hand"),
    Column::plain("hand_din"),
    Column::plain("hand_us"),
    Column::length("width"),
    Column::length("height"),
    Column::length("leaf_widths"),
    Column::length("clear_width"),
    Column::length("clear_height"),
    Column::area("outline_area"),
    Column::area("glass_area"),
    Column::area("frame_area"),
    Column::plain("glazed_fraction"),
    Column::new("volumes", Quantity::Volume),
    Column::plain("fire_rating"),
    Column::plain("is_external"),
    Column::plain("global_id"),
    Column::plain("panes"),
    // A length, but programs know its heading with no unit.
    Column::plain("deviation"),
    Column::plain("quantity"),
    Column::plain("measured"),
    Column::new("u_value_calculated", Quantity::UValue),
    Column::plain("label"),
    Column::plain("type_mark"),
    Column::plain("type_hand"),
    Column::plain("from_room"),
    Column::plain("to_room"),
    Column::length("sill_height"),
    Column::length("lining_depth"),
    Column::new("u_value", Quantity::UValue),
    Column::plain("acoustic_rating"),
    Column::plain("fire_exit"),
    Column::plain("self_closing"),
    Column::plain("materials"),
    Column::plain("assumed"),
    Column::area("clear_area"),
    Column::plain("predefined_type"),
];

/// The columns of a table for reading.
const MAIN: &[&str] = &[
    "label",
    "type_mark",
    "name",
    "kind",
    "storey",
    "from_room",
    "to_room",
    "source",
    "operation",
    "hand_din",
    "width",
    "height",
    "sill_height",
    "clear_width",
    "glass_area",
    "fire_rating",
    "quantity",
    "u_value_calculated",
];

/// What whoever orders or fits an element looks for first.
const FIRST_OF_WORKBOOK: &[&str] = &[
    "label",
    "type_mark",
    "storey",
    "from_room",
    "to_room",
    "width",
    "height",
    "sill_height",
    "type_hand",
    "operation",
    "lining_depth",
    "clear_width",
    "clear_height",
    "leaf_widths",
    "fire_rating",
    "acoustic_rating",
    "u_value",
    "fire_exit",
    "self_closing",
    "is_external",
    "materials",
];

const ONLY_OF_DOORS: &[&str] = &["leaf_widths", "self_closing", "hand", "hand_us"];

pub(crate) fn is_column(name: &str) -> bool {
    COLUMNS.iter().any(|column| column.name == name)
}

/// The schedule's column of this name. Any other name is that of a property, whose unit is not known.
pub(crate) fn column(name: &str) -> Column<'_> {
    COLUMNS.iter().copied().find(|column| column.name == name).unwrap_or(Column::plain(name))
}

pub(super) fn for_reading() -> Vec<Column<'static>> {
    MAIN.iter().map(|name| column(name)).collect()
}

/// The columns of the workbook's sheet of doors or of windows.
pub(super) fn of_workbook(kind: Kind) -> Vec<Column<'static>> {
    let first = FIRST_OF_WORKBOOK.iter().map(|name| column(name));
    let rest = COLUMNS.iter().copied().filter(|column| !FIRST_OF_WORKBOOK.contains(&column.name));
    first.chain(rest).filter(|column| kind == Kind::Door || !ONLY_OF_DOORS.contains(&column.name)).collect()
}

#[cfg(test)]
#[test]
fn every_output_names_only_columns_that_exist() {
    for name in [MAIN, FIRST_OF_WORKBOOK, ONLY_OF_DOORS].concat() {
        assert!(is_column(name), "{name}");
    }
}

//! What only the page needs. The module that writes documents has it, and the package does not offer it.

use jamb::bindings::{Mention, Wording};
use wasm_bindgen::prelude::*;

/// The metres of a length whose bare numbers are in `unit`. It is undefined if the text is no length.
#[wasm_bindgen]
pub fn metres_of(text: &str, unit: &str) -> Option<f64> {
    unit.parse::<jamb::Unit>().ok()?.read(text)
}

/// From now on, advice names what the page has, and no option.
#[wasm_bindgen]
pub fn use_words_of_page() {
    crate::given::WORDING.set(Wording(in_words_of_page));
}

fn in_words_of_page(mention: Mention<'_>) -> String {
    match mention {
        Mention::Value { key: "kind", value } => format!("“The table lists {value}s”"),
        Mention::Value { key: "unit", value } => format!("the choice “in {value}”"),
        Mention::Option("kind") => "the choice “The table lists”".into(),
        Mention::Option("unit") => "the choice of the table's unit".into(),
        Mention::Option("sheet") => "a workbook that has only that sheet".into(),
        Mention::Column { heading: "HEADER", key: "KEY" } => "a usual heading, such as Width".into(),
        Mention::Column { heading: "HEADER", key } => format!("the heading {key}"),
        Mention::Column { heading, key: "property" } => format!("another heading than {heading:?}"),
        Mention::Column { heading, key } => format!("the heading {key} in the place of {heading:?}"),
        Mention::Name(key) => key.into(),
        Mention::Drawing => "this page reads no second file".into(),
        Mention::Option(_) | Mention::Value { .. } => "jamb's command".into(),
    }
}

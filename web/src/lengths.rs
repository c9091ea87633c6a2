//! Lengths as people type them, for the page. Only the module that writes documents has this.

use wasm_bindgen::prelude::*;

/// The metres of a length whose bare numbers are in `unit`. It is undefined if the text is no length.
#[wasm_bindgen]
pub fn metres_of(text: &str, unit: &str) -> Option<f64> {
    unit.parse::<jamb::Unit>().ok()?.read(text)
}

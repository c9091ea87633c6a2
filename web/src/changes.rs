//! Editing a model and comparing two. Only the module that writes documents has these.

use crate::Model;
use crate::given::{Failure, keys};
use jamb::bindings;
use wasm_bindgen::prelude::*;

/// What an edit gives.
#[wasm_bindgen(getter_with_clone)]
pub struct Applied {
    /// The changed file.
    pub ifc: Vec<u8>,
    /// JSON with its actions, notes and findings.
    pub report: String,
}

#[wasm_bindgen]
impl Model {
    /// Makes the changes of a `file`, and then those of the JSON. It takes over the `catalogue`.
    pub fn edit(
        &self,
        json: &str,
        file: Option<Vec<u8>>,
        catalogue: Option<Model>,
    ) -> Result<Applied, Failure> {
        let file = file.as_deref().map(|bytes| ("changes", bytes));
        let catalogue = catalogue.as_ref().map(|own| &own.0);
        let applied = bindings::edit(&self.0, &keys(json)?, file, catalogue, &Default::default())?;
        Ok(Applied { ifc: applied.ifc, report: applied.report })
    }

    /// An output of how a newer model differs.
    pub fn compare(&self, newer: &Model, output: &str, options: &str) -> Result<Vec<u8>, Failure> {
        let mut bytes = Vec::new();
        bindings::compare(&self.0, &newer.0, output, &keys(options)?, &mut bytes)?;
        Ok(bytes)
    }
}

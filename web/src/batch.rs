//! Columns of keys to one mesh.

use crate::arrays::Arrays;
use crate::given::{Failure, asked, keys};
use jamb::bindings::{Column, Rows};
use jamb::kernel::{Batch, Mesh};
use wasm_bindgen::prelude::wasm_bindgen;

/// The columns of one batch.
#[wasm_bindgen]
pub struct Columns(Vec<(String, Column<'static>)>);

#[wasm_bindgen]
impl Columns {
    /// From an object with a value or a list for each key.
    pub fn of(json: &str) -> Result<Columns, Failure> {
        Ok(Self(
            keys(json)?.iter().map(|(key, value)| (key.into(), Column::of(key, value.clone()))).collect(),
        ))
    }

    /// Adds one that has a number for each row.
    pub fn add(&mut self, key: String, numbers: Vec<f64>) {
        self.0.push((key, Column::Numbers(numbers.into())));
    }

    /// One mesh of all rows.
    pub fn mesh(self, options: &str) -> Result<Arrays, Failure> {
        let options = keys(options)?;
        let asked = asked(&options, &[&["tolerance", "unit", "files", "open", "uv", "detail"]])?;
        let options = asked.opening()?;
        let wanted = asked.building()?;
        let mut batch =
            Batch::new().with_tolerance(options.tolerance).with_open(wanted.open).with_detail(wanted.detail);
        let mut mesh = Mesh::default();
        Rows::new(self.0, &options)?.fill(&mut batch, &mut mesh);
        Ok(Arrays::of_batch(&if wanted.uv { mesh.with_uv() } else { mesh }))
    }
}

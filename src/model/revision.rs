//! Models of a file that is being changed.

use super::{Model, Whole};
use crate::{Error, Options, load};
use jamb_ifc::{Id, Ifc};
use std::sync::Arc;

impl Model {
    /// Changes are made to the file as it is, whatever source and selection a model was opened with.
    fn plain_options(&self) -> Options {
        let Options { tolerance, thermal, wording, .. } = self.options;
        Options { tolerance, thermal, wording, ..Options::default() }
    }

    /// The model of all doors and windows of a revision of its file.
    pub(crate) fn revision(&self, ifc: &Arc<Ifc>) -> Result<Self, Error> {
        let options = self.plain_options();
        let is_same = self.building.ifc.as_ref().is_some_and(|own| Arc::ptr_eq(own, ifc));
        let is_plain = self.options.source == options.source && self.options.symbols == options.symbols;
        if is_same && is_plain && self.is_whole && self.options.storey.is_none() {
            return Ok(self.clone());
        }
        let contents = load::contents(ifc, &options).map_err(|error| Error::input(&self.name, error))?;
        Self::from_contents(&self.name, contents, &options)
    }

    /// The model of some records of a revision of its file. It knows of no others, so its marks are not the file's.
    pub(crate) fn excerpt(&self, ifc: &Arc<Ifc>, ids: Vec<Id>) -> Self {
        let options = self.plain_options();
        let contents = load::some(ifc, ids, &options);
        let elements = Arc::new(crate::contents::Elements::from(contents.elements));
        Self {
            name: self.name.clone(),
            whole: Whole::of(elements.clone()).into(),
            elements,
            building: contents.building,
            notes: Vec::new(),
            options,
            is_whole: false,
            is_assembled: false,
        }
    }
}

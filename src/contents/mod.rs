//! What an input holds, and the steps that every input ends with.

mod line_up;
mod share;

use crate::building::Building;
use crate::{Element, Options};

/// The fewest rows or elements whose light work is worth waking a thread for.
pub(crate) const RUN: usize = 256;

/// The elements of an input, and what stands around them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Contents {
    pub elements: Vec<Element>,
    pub building: Building,
    /// What was repaired or passed over in the input as a whole.
    pub notes: Vec<String>,
    /// The other files that it names.
    pub files: Vec<(String, std::sync::Arc<[u8]>)>,
}

impl Contents {
    /// Keeps the storey that is asked for. It fails if anything that is asked for is not there.
    pub fn select(&mut self, options: &Options) -> Result<(), String> {
        let has = |wanted: &str| {
            let is_it =
                |it: &Element| Options::names(wanted, &it.global_id, [&it.name, &it.type_name, &it.mark()]);
            self.elements.iter().any(is_it)
        };
        if let Some(wanted) = options.only.iter().find(|wanted| !has(wanted)) {
            return Err(format!("no door or window has the GlobalId or name {wanted:?}, or that mark"));
        }
        let Some(wanted) = &options.storey else { return Ok(()) };
        let names: Vec<&str> = self.building.storeys.iter().map(|storey| &*storey.name).collect();
        if !names.iter().any(|name| options.selects_storey(name)) {
            return Err(format!("there is no storey {wanted:?}; its storeys are {names:?}"));
        }
        self.elements.retain(|element| element.storey().is_some_and(|name| options.selects_storey(name)));
        Ok(())
    }
}

/// Lets equal elements share their shape, and gives the types their places.
pub(crate) fn finish(elements: &mut [Element], tolerance: f64) {
    share::equal_specs(elements, tolerance);
    line_up::types(elements);
}

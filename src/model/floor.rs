//! The elements of each storey, at the height where it is cut.

use super::Model;
use crate::Element;
use crate::building::{Sections, Storey};
use jamb_kernel::Kind;

/// The elements of one plan.
pub(crate) struct Floor<'a> {
    pub name: &'a str,
    /// The world z at which it is cut.
    pub level: f64,
    pub elements: Vec<&'a Element>,
}

impl<'a> Floor<'a> {
    fn new(name: &'a str, elevation: f64, elements: Vec<&'a Element>, cut_height: f64) -> Self {
        /// How far under the round number it is cut, in metres, since sills and wall tops lie at that.
        const UNDER: f64 = 3e-4;
        let doors = elements.iter().filter(|element| element.kind() == Kind::Door);
        let feet = doors.filter_map(|door| Some(door.description.heights()?[0])).collect();
        Self { name, level: Storey::floor(elevation, feet) + (cut_height - UNDER), elements }
    }
}

impl Model {
    /// The selected storeys, and last a floor for what is on none.
    pub(crate) fn floors(&self, cut_height: f64) -> Vec<Floor<'_>> {
        let storeys = &self.building.storeys;
        let mut members = vec![Vec::new(); storeys.len() + 1];
        for element in &self.elements {
            members[element.storey.as_ref().map_or(storeys.len(), |storey| storey.index)].push(element);
        }
        members.pop_if(|rest| rest.is_empty() && !storeys.is_empty());
        let rest = if self.is_library() || storeys.is_empty() { self.title() } else { "Types" };
        let levels = storeys.iter().map(|storey| (&*storey.name, storey.elevation)).chain([(rest, 0.0)]);
        levels
            .zip(members)
            .filter(|((name, _), _)| self.options.selects_storey(name))
            .map(|((name, elevation), elements)| Floor::new(name, elevation, elements, cut_height))
            .collect()
    }

    /// The walls and columns of each floor.
    pub(crate) fn sections(&self, floors: &[Floor<'_>]) -> Sections {
        self.building.sections(&floors.iter().map(|floor| floor.level).collect::<Vec<_>>())
    }
}

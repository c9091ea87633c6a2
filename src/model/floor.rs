//! The elements of each storey, at the height where it is cut.

use super::Model;
use crate::Element;
use crate::building::{Sections, Storey};
use jamb_kernel::Kind;
use jamb_kernel::parallel::*;
use std::ops::Range;

/// The elements of one plan.
pub(crate) struct Floor<'a> {
    pub name: &'a str,
    /// The world z at which it is cut.
    pub level: f64,
    pub elements: Vec<&'a Element>,
    /// How many of those are its own. The others only reach into it.
    pub own: usize,
}

impl<'a> Floor<'a> {
    fn new(name: &'a str, elevation: f64, elements: Vec<&'a Element>, cut_height: f64) -> Self {
        /// How far under the round number it is cut, in metres, since sills and wall tops lie at that.
        const UNDER: f64 = 3e-4;
        let doors = elements.iter().filter(|element| element.kind() == Kind::Door);
        let feet = doors.filter_map(|door| Some(door.description.heights()?[0])).collect();
        Self {
            name,
            level: Storey::floor(elevation, feet) + (cut_height - UNDER),
            own: elements.len(),
            elements,
        }
    }
}

/// The storey of an upright window, and the heights that it spans.
fn span(window: &Element) -> Option<(usize, Range<f64>)> {
    let [low, high] = window.description.heights()?;
    window.description.setting()?.is_upright().then_some((window.storey.as_ref()?.index, low..high))
}

impl Model {
    /// The selected storeys, and last a floor for what is on none.
    pub(crate) fn floors(&self, cut_height: f64) -> Vec<Floor<'_>> {
        let storeys = &self.building.storeys;
        let mut members = vec![Vec::new(); storeys.len() + 1];
        for element in self.elements() {
            members[element.storey.as_ref().map_or(storeys.len(), |storey| storey.index)].push(element);
        }
        members.pop_if(|rest| rest.is_empty() && !storeys.is_empty());
        let rest = if self.is_library() || storeys.is_empty() { self.title() } else { "Types" };
        let levels = storeys.iter().map(|storey| (&*storey.name, storey.elevation)).chain([(rest, 0.0)]);
        let floor = |(index, ((name, elevation), elements))| {
            (index, Floor::new(name, elevation, elements, cut_height))
        };
        let all = levels.zip(members).enumerate();
        let mut floors: Vec<_> =
            all.filter(|(_, ((name, _), _))| self.options.selects_storey(name)).map(floor).collect();
        if storeys.len() > 1 && self.building.ifc.is_some() {
            let windows = self.elements.iter().filter(|element| element.kind() == Kind::Window);
            let windows: Vec<_> = windows.chain(self.windows_elsewhere()).collect();
            let spans: Vec<_> = windows.par_iter().map(|window| span(window)).collect();
            // A stair window is in each plan that cuts it.
            for (index, floor) in floors.iter_mut().filter(|floor| floor.0 < storeys.len()) {
                let is_cut = |(own, heights): &(usize, Range<f64>)| {
                    heights.contains(&floor.level) && !self.building.is_one_level(*own, *index)
                };
                let cut = windows.iter().zip(&spans).filter(|(_, span)| span.as_ref().is_some_and(is_cut));
                let cut: Vec<_> = cut.map(|(window, _)| *window).collect();
                floor.elements.extend(cut);
            }
        }
        floors.into_iter().map(|(_, floor)| floor).collect()
    }

    /// If one storey is selected, the windows of the others.
    fn windows_elsewhere(&self) -> impl Iterator<Item = &Element> {
        let all = if self.options.storey.is_some() && self.is_whole { self.all_elements() } else { &[] };
        all.iter().filter(|element| {
            element.kind() == Kind::Window
                && element.storey().is_some_and(|name| !self.options.selects_storey(name))
        })
    }

    /// The walls and columns of each floor.
    pub(crate) fn sections(&self, floors: &[Floor<'_>]) -> Sections {
        self.building.sections(&floors.iter().map(|floor| floor.level).collect::<Vec<_>>())
    }
}

//! The glass that shows.

use crate::layout::{Layout, Unit};
use crate::shape::DEFAULT_TOLERANCE;
use glam::{DAffine3, DVec3, dvec3};
use jamb_profiles::Contour;

/// One sheet of glass or insulating unit, as far as it shows between its frames.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Pane {
    /// Its area, exact for arcs too.
    pub area: f64,
    /// Its greatest width.
    pub width: f64,
    /// Its greatest height.
    pub height: f64,
    /// Its outline in its middle plane, shut, with arcs flattened. It runs counter-clockwise in the
    /// element's own (x, z).
    pub corners: Vec<DVec3>,
}

impl Pane {
    /// A pane with these measures.
    pub fn new(area: f64, width: f64, height: f64, corners: Vec<DVec3>) -> Self {
        Self { area, width, height, corners }
    }

    /// With its corners moved by `map`, which may mirror but should not scale: the measures stay.
    pub fn transformed(&self, map: &DAffine3) -> Self {
        Self { corners: self.corners.iter().map(|&corner| map.transform_point3(corner)).collect(), ..*self }
    }

    /// The length of its edge.
    pub fn perimeter(&self) -> f64 {
        self.corners
            .iter()
            .zip(self.corners.iter().cycle().skip(1))
            .map(|(from, to)| from.distance(*to))
            .sum()
    }

    fn within(outline: &Contour, y: f64) -> Self {
        let size = outline.bounds().size();
        let corners = outline.flatten(DEFAULT_TOLERANCE).map(|point| dvec3(point.x, y, point.y));
        Self::new(outline.area(), size.x, size.y, corners.collect())
    }
}

impl Layout {
    /// The panes, in the order of the parts. Glass that the outline cuts in two is two panes.
    pub fn panes(&self) -> Vec<Pane> {
        let mut panes: Vec<Pane> = self.units().flat_map(|unit| self.panes_of(unit)).collect();
        for facet in self.facets() {
            panes.extend(facet.layout.panes().iter().map(|pane| pane.transformed(&facet.placement.0)));
        }
        panes
    }

    pub(super) fn panes_of(&self, unit: Unit) -> impl Iterator<Item = Pane> {
        const SWAP: DAffine3 = DAffine3::from_cols(DVec3::Y, DVec3::X, DVec3::Z, DVec3::ZERO);
        let y = unit.sight.y[0].midpoint(unit.sight.y[1]);
        let panes =
            self.insets.outlines(&unit.sight).into_iter().map(move |outline| Pane::within(&outline, y));
        panes.map(move |pane| if unit.is_across { pane.transformed(&SWAP) } else { pane })
    }
}

//! The sheets of glass.

use crate::{Contour, DEFAULT_TOLERANCE, Layout, Role};
use glam::{DAffine3, DVec3, dvec3};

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

    fn within(outline: &Contour, y: f64) -> Self {
        let size = outline.bounds().size();
        let corners = outline.flatten(DEFAULT_TOLERANCE).map(|point| dvec3(point.x, y, point.y));
        Self::new(outline.area(), size.x, size.y, corners.collect())
    }
}

impl Layout {
    /// The panes, in the order of the parts. Glass that the outline cuts in two is two panes.
    pub fn panes(&self) -> Vec<Pane> {
        let mut panes = Vec::new();
        for part in self.parts().filter(|part| part.role() == Role::Glazing) {
            let blocks = self.blocks_of(part.piece);
            let y = blocks[0].y[0].midpoint(blocks[0].y[1]);
            if self.is_rectilinear(blocks) {
                panes
                    .push(Pane::within(&Contour::rectangle(crate::Bounds::new(blocks[0].x, blocks[0].z)), y));
            } else {
                let regions = part.slabs().into_iter().flat_map(|slab| slab.regions);
                panes.extend(regions.map(|region| Pane::within(&region[0], y)));
            }
        }
        panes
    }
}

use super::{Layout, Piece};
use crate::Contour;
use crate::carve::Carving;
use glam::DVec3;
use jamb_profiles::Faces;

named! {
    /// What a part is.
    Role {
        Lining = "lining",
        Threshold = "threshold",
        Transom = "transom",
        Mullion = "mullion",
        Casing = "casing",
        Sill = "sill",
        Leaf = "leaf",
        Sash = "sash",
        Glazing = "glazing",
        /// A solid panel, or a member of a permeable covering.
        Infill = "infill",
        Handle = "handle",
        /// A piece of an explicit shape.
        Body = "body",
    }
}

/// One closed solid of a [`Layout`], shut.
#[derive(Clone, Copy, Debug)]
pub struct Part<'a> {
    pub(crate) layout: &'a Layout,
    pub(crate) piece: &'a Piece,
}

/// A stretch of y over which a part's section does not change.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Slab {
    /// The extent in y.
    pub y: [f64; 2],
    /// The section in (x, z). Each region is its outer contour and then its holes.
    pub regions: Vec<Vec<Contour>>,
}

impl Part<'_> {
    /// What it is.
    pub fn role(&self) -> Role {
        self.piece.role
    }

    /// The index in [`Layout::joints`] of the joint that moves it.
    pub fn joint(&self) -> Option<usize> {
        self.layout.joint_index(self.piece.mover)
    }

    /// The low and high corner of its bounds, before any rebate is cut.
    pub fn bounds(&self) -> [DVec3; 2] {
        let block = &self.layout.blocks_of(self.piece)[0];
        let extent = self.layout.extent_of(block);
        [
            DVec3::new(extent.min.x, block.y[0], extent.min.y),
            DVec3::new(extent.max.x, block.y[1], extent.max.y),
        ]
    }

    /// The exact volume.
    pub fn volume(&self) -> f64 {
        let carving = self.carving();
        let layer =
            |(i, y): (usize, &[f64])| (y[1] - y[0]) * carving.overlay.area(|label| label >> i & 1 == 1);
        carving.levels.windows(2).enumerate().map(layer).sum()
    }

    /// The exact area that it covers in elevation.
    pub fn area(&self) -> f64 {
        self.carving().overlay.area(|label| label != 0)
    }

    /// The part as a stack of extrusions along y.
    pub fn slabs(&self) -> Vec<Slab> {
        let (carving, mut faces) = (self.carving(), Faces::default());
        let slab = |(i, y): (usize, &[f64])| {
            faces.trace(&carving.overlay, |label| label >> i & 1 == 1);
            Slab { y: [y[0], y[1]], regions: faces.contours() }
        };
        carving.levels.windows(2).enumerate().map(slab).filter(|slab| !slab.regions.is_empty()).collect()
    }

    pub(crate) fn carving(&self) -> Carving {
        let mut carving = Carving::default();
        carving.carve(self.layout, self.layout.blocks_of(self.piece));
        carving
    }
}

//! One solid of a layout.

use super::attached::Placed;
use super::piece::{Form, Piece};
use super::resolved::Layout;
use crate::shape::sweep::Swept;
use crate::shape::{Block, Carving, Placement, Role, common, length};
use glam::DVec3;
use jamb_profiles::{Contour, Faces, Section};

/// One closed solid of a [`Layout`], shut.
#[derive(Clone, Copy, Debug)]
pub struct Part<'a> {
    pub(crate) layout: &'a Layout,
    pub(crate) piece: &'a Piece,
    /// From its own layout to the one that it is a part of.
    pub(crate) placement: &'a Placement,
    first_joint: usize,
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

impl Layout {
    /// The parts. They are closed, and no two overlap.
    pub fn parts(&self) -> impl ExactSizeIterator<Item = Part<'_>> + Clone {
        let count = self.layouts().map(|own| own.layout.pieces.len()).sum();
        (0..count).map(move |mut index| {
            for Placed { layout, placement, first_joint } in self.layouts() {
                match layout.pieces.get(index) {
                    Some(piece) => return Part { layout, piece, placement, first_joint },
                    None => index -= layout.pieces.len(),
                }
            }
            unreachable!("the parts have been counted")
        })
    }

    /// Without those of the layouts that are attached to it.
    pub(crate) fn own_parts(&self) -> impl Iterator<Item = Part<'_>> + Clone {
        self.pieces.iter().map(|piece| Part::of(self, piece))
    }
}

impl<'a> Part<'a> {
    pub(crate) fn of(layout: &'a Layout, piece: &'a Piece) -> Self {
        Self { layout, piece, placement: &Placement::IDENTITY, first_joint: 0 }
    }

    /// Where the facet that it is in stands in the element. Its area and its slabs are in that frame.
    pub fn placement(&self) -> Placement {
        *self.placement
    }

    /// What it is.
    pub fn role(&self) -> Role {
        self.layout.joined.role.unwrap_or(self.piece.role)
    }

    /// The index in [`Layout::joints`] of the joint that moves it.
    pub fn joint(&self) -> Option<usize> {
        Some(self.first_joint + self.layout.joint_index(self.piece.mover)?)
    }

    /// The low and high corner of its bounds, before any rebate is cut.
    pub fn bounds(&self) -> [DVec3; 2] {
        let block = &self.layout.blocks_of(self.piece)[0];
        if *self.placement != Placement::IDENTITY {
            let spans = block.placed(self.placement).spans();
            return [0, 1].map(|end| spans.map(|span| span[end]).into());
        }
        let extent = self.layout.insets.extent_of(block);
        [
            DVec3::new(extent.min.x, block.y[0], extent.min.y),
            DVec3::new(extent.max.x, block.y[1], extent.max.y),
        ]
    }

    /// The exact volume.
    pub fn volume(&self) -> f64 {
        if let Some(swept) = self.swept() {
            return swept.volume();
        }
        if let Some(area) = self.area_of_prism() {
            return area * length(self.layout.blocks_of(self.piece)[0].y);
        }
        let carving = self.carving();
        let layer =
            |(i, y): (usize, &[f64])| (y[1] - y[0]) * carving.overlay.area(|label| label >> i & 1 == 1);
        carving.levels.windows(2).enumerate().map(layer).sum()
    }

    /// The exact area that it covers in elevation.
    pub fn area(&self) -> f64 {
        self.area_of_prism().unwrap_or_else(|| self.carving().overlay.area(|label| label != 0))
    }

    /// Its blocks, if it is a box with at most one hole right through. That needs no carving.
    fn prism(&self) -> Option<&[Block]> {
        let blocks = self.layout.blocks_of(self.piece);
        (self.piece.form <= Form::Arch && self.layout.insets.is_rectilinear(blocks)).then_some(blocks)
    }

    fn area_of_prism(&self) -> Option<f64> {
        let (solid, holes) = self.prism()?.split_first()?;
        let within = |block: &Block| block.width() * length(common(block.z, solid.z));
        Some(within(solid) - holes.iter().map(within).sum::<f64>())
    }

    /// Its outline and its hole.
    fn face_of_prism(&self) -> Option<Vec<Contour>> {
        let blocks = self.prism()?;
        let [a, b, c, d] = blocks[0].face().corners();
        let [e, f, g, h] = blocks[blocks.len() - 1].face().corners();
        match self.piece.form {
            Form::Box => Some(vec![Contour::polygon(&[a, b, c, d])]),
            Form::Ring => Some(vec![Contour::polygon(&[a, b, c, d]), Contour::polygon(&[e, h, g, f])]),
            Form::Arch => Some(vec![Contour::polygon(&[a, e.with_y(a.y), h, g, f.with_y(a.y), b, c, d])]),
            _ => None,
        }
    }

    /// The section that it is swept from, if it has one.
    pub fn section(&self) -> Option<&'a Section> {
        self.swept().map(|swept| swept.section())
    }

    pub(crate) fn swept(&self) -> Option<Swept<'a>> {
        self.layout.swept(self.piece)
    }

    /// The part as a stack of extrusions along y. One that has a [`section`](Self::section) is no such
    /// stack, and gives that of the plain member that bounds it.
    pub fn slabs(&self) -> Vec<Slab> {
        if let Some(region) = self.face_of_prism() {
            return vec![Slab { y: self.layout.blocks_of(self.piece)[0].y, regions: vec![region] }];
        }
        let carving = self.carving();
        let mut faces = Faces::default();
        let slab = |(i, y): (usize, &[f64])| {
            faces.trace(&carving.overlay, |label| label >> i & 1 == 1);
            Slab { y: [y[0], y[1]], regions: faces.contours() }
        };
        carving.levels.windows(2).enumerate().map(slab).filter(|slab| !slab.regions.is_empty()).collect()
    }

    pub(crate) fn carving(&self) -> Carving {
        let mut carving = Carving::default();
        carving.carve(&self.layout.insets, self.layout.blocks_of(self.piece));
        carving
    }
}

//! The fast way for a block with one hole or none, in a convex outline.
//!
//! Each inset of the outline is flattened once. A block is that polygon clipped by its box, so it is convex too.
//! Its face is a fan, or the band between it and its hole. Parts that meet have the same chords.
//!
//! Vertices come in pairs, one in front and one behind: first those of the two faces, and then those of the walls.

use super::lanes::Frame;
use crate::layout::Form;
use crate::shape::{Block, Counts, Insets, Room, Span};
use glam::{Vec2, Vec3A};
use jamb_profiles::convex::{self, Corner, ON_LINE};
use std::ops::Range;

/// One part.
#[derive(Clone, Debug)]
struct Band {
    /// Its outline and its hole, among the corners. The hole may be empty.
    polygons: [Range<usize>; 2],
    /// It is open at the floor, which is the first edge of both.
    is_arch: bool,
    y: Span,
}

/// The polygons of one element.
#[derive(Debug, Default)]
pub(super) struct Bands {
    all: Vec<Band>,
    corners: Vec<Corner>,
    /// For each inset, once it is flattened.
    flat: Vec<Option<Range<usize>>>,
    /// Blocks that have been clipped. A pane fills the hole of its sash, and two casings have one shape.
    traced: Vec<Traced>,
}

#[derive(Debug)]
struct Traced {
    block: Block,
    polygon: Range<usize>,
}

impl Bands {
    #[inline(always)]
    pub fn clear(&mut self) {
        self.all.clear();
        self.corners.clear();
        self.flat.clear();
        self.traced.clear();
    }

    /// Returns the part's place, if it is of this kind.
    pub fn add(&mut self, insets: &Insets, blocks: &[Block], form: Form, tolerance: f64) -> Option<usize> {
        let mut trace = |block: &Block| self.trace(insets, Block { y: [0.0; 2], ..*block }, tolerance);
        let polygons = match (form, blocks) {
            (Form::Box, [solid]) => [trace(solid)?, 0..0],
            // The chords of a thinner border could cross its hole.
            (Form::Ring | Form::Arch, [solid, hole]) if hole.inset - solid.inset > 2.0 * tolerance => {
                [trace(solid)?, trace(hole)?]
            }
            _ => return None,
        };
        let is_foot = |corner: &Corner| corner.at.y.abs() < ON_LINE && corner.is_sharp();
        let stands = |polygon: &Range<usize>| self.corners[polygon.clone()][..2].iter().all(is_foot);
        let is_arch = form == Form::Arch;
        (!is_arch || polygons.iter().all(stands)).then(|| {
            self.all.push(Band { polygons, is_arch, y: blocks[0].y });
            self.all.len() - 1
        })
    }

    /// What `block` covers. `None` if that is not convex, or next to nothing.
    fn trace(&mut self, insets: &Insets, block: Block, tolerance: f64) -> Option<Range<usize>> {
        if let Some(known) = self.traced.iter().rev().take(2).find(|known| known.block == block) {
            return Some(known.polygon.clone());
        }
        let index = insets.index_of(block.inset)?;
        self.flat.resize(insets.in_use().len(), None);
        let contour = &insets.in_use()[index].contour;
        if self.flat[index].is_none() && contour.is_convex() {
            self.flat[index] = Some(convex::flatten(contour, tolerance, &mut self.corners));
        }
        let mut polygon = self.flat[index].clone()?;
        let window = insets.window_of(&block);
        let far = insets.far();
        for axis in 0..2 {
            if window.min[axis] != far.min[axis] {
                polygon =
                    convex::clip(&mut self.corners, polygon, -Vec2::AXES[axis], -window.min[axis] as f32)?;
            }
            if window.max[axis] != far.max[axis] {
                polygon =
                    convex::clip(&mut self.corners, polygon, Vec2::AXES[axis], window.max[axis] as f32)?;
            }
        }
        self.traced.push(Traced { block, polygon: polygon.clone() });
        (polygon.len() > 2).then_some(polygon)
    }

    #[inline(always)]
    pub fn counts(&self, band: usize) -> Counts {
        let band = &self.all[band];
        let [outer, hole] = band.polygons.clone().map(|polygon| &self.corners[polygon]);
        let sharp = |polygon: &[Corner]| polygon.iter().filter(|corner| corner.is_sharp()).count();
        let corners = outer.len() + hole.len();
        let in_face = if band.is_arch || hole.is_empty() { corners - 2 } else { corners };
        Counts {
            vertices: 4 * corners + 2 * (sharp(outer) + sharp(hole)),
            triangles: 2 * (in_face + corners),
        }
    }

    #[inline(always)]
    pub fn write(&self, band: usize, frame: &Frame, room: &mut Room<'_>, base: u32) {
        let band = &self.all[band];
        let [outer, hole] = band.polygons.clone().map(|polygon| &self.corners[polygon]);
        let corners = outer.len() + hole.len();
        let mut prism = Prism::new(frame, band.y, room, base);
        prism.normals[..corners].fill(pair(-frame.y, frame.y));
        if hole.is_empty() {
            prism.faces((2..corners as u32).map(|index| [0, index - 1, index]));
        } else {
            prism.faces(convex::band(outer, hole, band.is_arch.into()));
        }
        prism.vertices = corners;
        let floor = prism.triangles_written;
        let of_outer = prism.walls(outer, 0, 1.0);
        if !hole.is_empty() {
            let of_hole = prism.walls(hole, outer.len(), -1.0);
            if band.is_arch {
                prism.feet([floor, floor + outer.len()], of_outer, of_hole);
            }
        }
    }
}

/// A vector in front and one behind.
#[inline(always)]
fn pair(front: Vec3A, back: Vec3A) -> [f32; 6] {
    [front.x, front.y, front.z, back.x, back.y, back.z]
}

/// A band while it is written. All its numbers count pairs.
struct Prism<'a> {
    frame: &'a Frame,
    /// The origin, in front and behind.
    origins: [Vec3A; 2],
    base: u32,
    positions: &'a mut [[f32; 6]],
    normals: &'a mut [[f32; 6]],
    triangles: &'a mut [[u32; 6]],
    vertices: usize,
    triangles_written: usize,
}

impl<'a> Prism<'a> {
    #[inline(always)]
    fn new(frame: &'a Frame, y: Span, room: &'a mut Room<'_>, base: u32) -> Self {
        Self {
            frame,
            origins: [frame.origin + frame.y * y[0] as f32, frame.origin + frame.y * y[1] as f32],
            base,
            positions: room.positions.as_flattened_mut().as_chunks_mut().0,
            normals: room.normals.as_flattened_mut().as_chunks_mut().0,
            triangles: room.triangles.as_flattened_mut().as_chunks_mut().0,
            vertices: 0,
            triangles_written: 0,
        }
    }

    /// Both faces. Counter-clockwise in (x, z) faces -y.
    #[inline(always)]
    fn faces(&mut self, triangles: impl Iterator<Item = [u32; 3]>) {
        for (corners, slot) in triangles.zip(&mut *self.triangles) {
            let [a, b, c] = [0, 1, 2].map(|at| self.base + 2 * corners[at]);
            *slot = [a, b, c, a + 1, c + 1, b + 1];
            self.triangles_written += 1;
        }
    }

    /// The wall from one pair to another, with the solid on its left.
    #[inline(always)]
    fn wall(&self, from: usize, to: usize) -> [u32; 6] {
        let [from, to] = [self.base + 2 * from as u32, self.base + 2 * to as u32];
        [from, from + 1, to, from + 1, to + 1, to]
    }

    #[inline(always)]
    fn add_vertices(&mut self, positions: [f32; 6], normal: Vec2) {
        self.positions[self.vertices] = positions;
        self.normals[self.vertices] = pair(self.frame.turned(normal), self.frame.turned(normal));
        self.vertices += 1;
    }

    /// The walls of a polygon, and its positions in the faces from `in_face` on. `side` is -1 for a hole. Returns
    /// the first of its pairs.
    #[inline(always)]
    fn walls(&mut self, polygon: &[Corner], in_face: usize, side: f32) -> usize {
        let first = self.vertices;
        for (index, corner) in polygon.iter().enumerate() {
            let at = self.frame.turned(corner.at);
            let positions = pair(at + self.origins[0], at + self.origins[1]);
            self.positions[in_face + index] = positions;
            if corner.is_sharp() {
                self.add_vertices(positions, corner.before * side);
            }
            let from = self.vertices;
            let to = if index + 1 == polygon.len() { first } else { from + 1 };
            self.triangles[self.triangles_written] =
                if side > 0.0 { self.wall(from, to) } else { self.wall(to, from) };
            self.triangles_written += 1;
            self.add_vertices(positions, corner.after * side);
        }
        first
    }

    /// Replaces the two walls at `floors` by an arch's feet. Each polygon's floor joins its second and third pair.
    #[inline(always)]
    fn feet(&mut self, floors: [usize; 2], outer: usize, hole: usize) {
        self.triangles[floors[0]] = self.wall(outer + 1, hole + 1);
        self.triangles[floors[1]] = self.wall(hole + 2, outer + 2);
        self.normals[hole + 1] = self.normals[outer + 1];
        self.normals[hole + 2] = self.normals[outer + 1];
    }
}

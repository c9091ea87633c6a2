//! The exact boundary of a part: one block less others.
//!
//! The blocks' elevations are overlaid in (x, z), and the y values at which blocks start or stop cut
//! the part into layers. Each area of the overlay is labelled with the layers that are solid there,
//! one bit each. Walls then stand on the edges of the overlay, and caps lie between layers.

use super::block::{Block, ROUNDING};
use super::insets::Insets;
use jamb_profiles::{Arrangement, Contour, Faces, SNAP, Segment};
use std::cell::Cell;
use std::convert::Infallible;

/// A face along y over one edge of the overlay.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wall {
    pub edge: usize,
    /// Whether the solid is on the edge's left.
    pub forward: bool,
    /// The levels at which it starts and stops.
    pub levels: [usize; 2],
}

/// Working memory, and the result, of carving one part.
#[derive(Clone, Debug, Default)]
pub(crate) struct Carving {
    pub overlay: Arrangement,
    /// The y values between layers, rising.
    pub levels: Vec<f64>,
    pub walls: Vec<Wall>,
    /// For each node of the overlay, the levels at which some wall has a corner there.
    corners: Vec<u128>,
    contours: Vec<Contour>,
    /// The inset that each contour in use is, or NaN for a rectangle.
    insets: Vec<f64>,
    masks: Vec<Mask>,
}

/// Where one block is.
#[derive(Clone, Copy, Debug)]
struct Mask {
    /// The contours that must all hold a point.
    contours: u128,
    layers: u128,
}

/// The caps on one side of one level.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cap {
    pub level: usize,
    /// They face +y.
    pub is_back: bool,
}

impl Cap {
    /// Whether the areas with this label have it.
    pub fn covers(self, label: u128) -> bool {
        (label << 1 >> self.level) & 0b11 == if self.is_back { 0b01 } else { 0b10 }
    }
}

/// The positions of the set bits, rising.
fn bits(mut set: u128) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

/// The bits `from..to`.
fn run(from: usize, to: usize) -> u128 {
    (1_u128 << to).wrapping_sub(1 << from) * u128::from(from < to)
}

/// The layers that are solid at a point which these `contours` hold.
fn solid_layers(masks: &[Mask], contours: u128) -> u128 {
    let held = |mask: &Mask| if contours & mask.contours == mask.contours { mask.layers } else { 0 };
    masks[1..].iter().fold(held(&masks[0]), |solid, cut| solid & !held(cut))
}

impl Carving {
    /// Carves `blocks[0]` less the others.
    pub fn carve(&mut self, outline: &Insets, blocks: &[Block]) {
        self.insets.clear();
        self.masks.clear();
        self.add_blocks(outline, blocks);
        let masks = &self.masks;
        self.overlay.build(&self.contours[..self.insets.len()], masks[0].contours, |contours| {
            solid_layers(masks, contours)
        });
        self.raise_walls();
    }

    /// The area in elevation that two parts both cover.
    pub fn shared_area(&mut self, outline: &Insets, [a, b]: [&[Block]; 2]) -> f64 {
        let is_near = |block: &&Block| a[0].face().grown(-SNAP).meets(block.face());
        if !is_near(&&b[0]) {
            return 0.0;
        }
        // Glazing bars and the rebates of other panels do not bear on the answer.
        let b: Vec<Block> = b[..1].iter().chain(b[1..].iter().filter(is_near)).copied().collect();
        self.insets.clear();
        self.masks.clear();
        self.add_blocks(outline, a);
        self.add_blocks(outline, &b);
        let (a, b) = self.masks.split_at(a.len());
        let both =
            |contours: u128| u128::from(solid_layers(a, contours) != 0 && solid_layers(b, contours) != 0);
        self.overlay.build(&self.contours[..self.insets.len()], a[0].contours | b[0].contours, both);
        self.overlay.area(|label| label == 1)
    }

    fn add_blocks(&mut self, outline: &Insets, blocks: &[Block]) {
        let [low, high] = blocks[0].y;
        self.levels.clear();
        self.levels.extend(blocks.iter().flat_map(|block| block.y).map(|y| y.clamp(low, high)));
        self.levels.sort_unstable_by(f64::total_cmp);
        self.levels.dedup_by(|next, kept| *next - *kept < SNAP);
        self.levels.truncate(u128::BITS as usize - 1);
        for block in blocks {
            let [from, to] =
                block.y.map(|y| self.levels.partition_point(|&level| level + SNAP <= y.clamp(low, high)));
            let window = outline.window_of(block);
            let mut needed = 0;
            if let Some(clip) = outline.clip_of(block) {
                needed |= match self.insets.iter().position(|inset| (inset - block.inset).abs() < ROUNDING) {
                    Some(known) => 1 << known,
                    None => self.add_contour(block.inset, |contour| contour.clone_from(clip)),
                };
            }
            if needed == 0 || window != outline.far() {
                needed |= self.add_contour(f64::NAN, |contour| contour.set_rectangle(window));
            }
            self.masks.push(Mask { contours: needed, layers: run(from, to) });
        }
    }

    /// Returns the contour's bit.
    fn add_contour(&mut self, inset: f64, trace: impl FnOnce(&mut Contour)) -> u128 {
        let index = self.insets.len();
        if index == self.contours.len() {
            self.contours.push(Contour::default());
        }
        trace(&mut self.contours[index]);
        self.insets.push(inset);
        1 << index.min(Arrangement::MAX_CONTOURS - 1)
    }

    fn raise_walls(&mut self) {
        self.walls.clear();
        self.corners.clear();
        self.corners.resize(self.overlay.nodes().len(), 0);
        for (index, edge) in self.overlay.edges().iter().enumerate() {
            for (forward, layers) in [(true, edge.left & !edge.right), (false, edge.right & !edge.left)] {
                let ends = layers ^ layers << 1;
                edge.nodes.iter().for_each(|&node| self.corners[node] |= ends);
                let mut ends = bits(ends);
                while let (Some(from), Some(to)) = (ends.next(), ends.next()) {
                    self.walls.push(Wall { edge: index, forward, levels: [from, to] });
                }
            }
        }
    }

    /// The levels at which a wall has a vertex over `node`, rising. They include the corners of its
    /// neighbours, so that no vertex lies inside another face's edge.
    pub fn stops(&self, wall: &Wall, node: usize) -> impl Iterator<Item = usize> + Clone + use<> {
        bits(self.corners[node] & run(wall.levels[0], wall.levels[1] + 1))
    }

    /// Each level and side that may have caps.
    pub fn caps(&self) -> impl Iterator<Item = Cap> + use<> {
        let last = self.levels.len() - 1;
        let all = (0..=last).flat_map(|level| [false, true].map(|is_back| Cap { level, is_back }));
        all.filter(move |cap| cap.level != if cap.is_back { 0 } else { last })
    }
}

impl Insets {
    /// Calls `take` with the boundary of each region that `block` covers in elevation, counter-clockwise.
    #[inline]
    pub fn regions<E>(
        &self,
        block: &Block,
        mut take: impl FnMut(&[Segment]) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.is_rectilinear(std::slice::from_ref(block)) {
            let [a, b, c, d] = block.face().corners();
            return take(&[
                Segment::line(a, b),
                Segment::line(b, c),
                Segment::line(c, d),
                Segment::line(d, a),
            ]);
        }
        thread_local!(static MEMORY: Cell<(Carving, Faces, Contour)> = Cell::default());
        let (mut carving, mut faces, mut region) = MEMORY.take();
        carving.carve(self, &[Block { y: [0.0, 1.0], ..*block }]);
        faces.trace(&carving.overlay, |label| label != 0);
        let outcome = faces.iter().filter_map(|mut rings| rings.next()).try_for_each(|outer| {
            region = std::mem::take(&mut region).rechained(outer.iter().map(|step| step.segment));
            take(region.segments())
        });
        MEMORY.set((carving, faces, region));
        outcome
    }

    /// The boundary of each region that `block` covers in elevation.
    pub fn outlines(&self, block: &Block) -> Vec<Contour> {
        let mut all = Vec::new();
        let Ok(()) = self.regions(block, |sides| {
            all.push(Contour::new(sides.iter().copied()));
            Ok::<_, Infallible>(())
        });
        all
    }

    /// The area that `block` covers in elevation.
    pub fn area_of(&self, block: &Block) -> f64 {
        self.outlines(block).iter().map(Contour::area).sum()
    }
}

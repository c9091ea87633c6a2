//! The exact boundary of a part: one block less others.
//!
//! The blocks' elevations are overlaid in (x, z), and the y values at which blocks start or stop cut
//! the part into layers. Each area of the overlay is labelled with the layers that are solid there,
//! one bit each. Walls then stand on the edges of the overlay, and caps lie between layers.

use crate::layout::Block;
use crate::{Bounds, Contour, Layout};
use jamb_profiles::Arrangement;

/// Levels closer than this are one, in metres.
pub(crate) const SNAP: f64 = 2e-5;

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
    /// For each block, the contours that must all hold a point, and the layers that it spans.
    masks: Vec<(u128, u128)>,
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
fn solid_layers(masks: &[(u128, u128)], contours: u128) -> u128 {
    let held = |&(needed, layers): &(u128, u128)| if contours & needed == needed { layers } else { 0 };
    masks[1..].iter().fold(held(&masks[0]), |solid, cut| solid & !held(cut))
}

impl Carving {
    /// Carves `blocks[0]` less the others.
    pub fn carve(&mut self, layout: &Layout, blocks: &[Block]) {
        self.insets.clear();
        self.masks.clear();
        self.add_blocks(layout, blocks);
        let masks = &self.masks;
        self.overlay
            .build(&self.contours[..self.insets.len()], masks[0].0, |contours| solid_layers(masks, contours));
        self.raise_walls();
    }

    /// The area in elevation that two parts both cover.
    pub fn shared_area(&mut self, layout: &Layout, [a, b]: [&[Block]; 2]) -> f64 {
        let meets = Bounds::new(a[0].x, a[0].z).grown(-SNAP).meets(Bounds::new(b[0].x, b[0].z));
        if !meets {
            return 0.0;
        }
        // Glazing bars and the rebates of other panels do not bear on the answer.
        let near = |cut: &&Block| Bounds::new(a[0].x, a[0].z).grown(-SNAP).meets(Bounds::new(cut.x, cut.z));
        let b: Vec<Block> = b[..1].iter().chain(b[1..].iter().filter(near)).copied().collect();
        self.insets.clear();
        self.masks.clear();
        self.add_blocks(layout, a);
        self.add_blocks(layout, &b);
        let (a, b) = self.masks.split_at(a.len());
        let both =
            |contours: u128| u128::from(solid_layers(a, contours) != 0 && solid_layers(b, contours) != 0);
        self.overlay.build(&self.contours[..self.insets.len()], a[0].0 | b[0].0, both);
        self.overlay.area(|label| label == 1)
    }

    fn add_blocks(&mut self, layout: &Layout, blocks: &[Block]) {
        let [low, high] = blocks[0].y;
        self.levels.clear();
        self.levels.extend(blocks.iter().flat_map(|block| block.y).map(|y| y.clamp(low, high)));
        self.levels.sort_unstable_by(f64::total_cmp);
        self.levels.dedup_by(|next, kept| *next - *kept < SNAP);
        self.levels.truncate(127);
        for block in blocks {
            let [from, to] =
                block.y.map(|y| self.levels.partition_point(|&level| level + SNAP <= y.clamp(low, high)));
            let (window, mut needed) = (layout.window_of(block), 0);
            if let Some(clip) = layout.clip_of(block) {
                needed |= match self.insets.iter().position(|inset| (inset - block.inset).abs() < 1e-9) {
                    Some(known) => 1 << known,
                    None => self.add_contour(block.inset, |contour| contour.clone_from(clip)),
                };
            }
            if needed == 0 || window != layout.far() {
                needed |= self.add_contour(f64::NAN, |contour| contour.set_rectangle(window));
            }
            self.masks.push((needed, run(from, to)));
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

    /// Each level and side that may have caps: the level, whether they face +y, and the test that
    /// tells their areas by label.
    pub fn caps(&self) -> impl Iterator<Item = (usize, bool, impl Fn(u128) -> bool + Copy + use<>)> + use<> {
        let last = self.levels.len() - 1;
        let sides = (0..=last).flat_map(|level| [(level, false), (level, true)]);
        sides.filter(move |&(level, up)| level != if up { 0 } else { last }).map(|(level, up)| {
            (level, up, move |label: u128| (label << 1 >> level) & 0b11 == if up { 0b01 } else { 0b10 })
        })
    }
}

//! Making the template of a block less blocks.
//!
//! A corner of such a part is a vertex up to three times, with a normal along each axis. So a strip is eight
//! corners in three layers, and their positions are worked out once:
//!
//! ```text
//! positions  p0 p1 .. p7 | p0 p1 .. p7 | p0 p1 .. p7
//! normals    ±x ±x .. ±x | ±y ±y .. ±y | ±z ±z .. ±z
//! ```
//!
//! A box is one strip, and a frame two.

use super::facets::Facets;
use super::indices::Indices;
use super::lanes::WIDTH;
use super::shell::{Point, Shell};
use crate::shape::{Block, Counts, DEFAULT_TOLERANCE, Insets};
use glam::Vec3Swizzles;
use jamb_profiles::{Arrange, make_order_safe};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Debug, Default)]
pub(super) struct BoxTemplate {
    pub strips: Box<[Strip]>,
    pub indices: Indices,
    pub counts: Counts,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Strip {
    /// For each layer: a bit for each corner whose normal is against the axis.
    pub negatives: [u8; 3],
    /// For each axis: the plane of each corner, as twice its block plus its end.
    pub slots: [[u8; WIDTH]; 3],
    /// The first vertex of each layer. A later layer overwrites what a shorter one leaves unused.
    pub starts: [u16; 3],
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Vertex {
    slots: [u8; 3],
    /// Its normal.
    axis: usize,
    is_negative: bool,
    /// It tells apart vertices that are doubled.
    copy: usize,
}

/// The vertices in one place, by the axes of their normals.
struct Corner {
    vertices: [Option<Vertex>; 3],
}

impl Corner {
    fn axes(&self) -> [bool; 3] {
        self.vertices.map(|vertex| vertex.is_some())
    }

    fn takes(&self, vertex: &Vertex) -> bool {
        self.vertices.iter().flatten().all(|own| own.slots == vertex.slots && own.copy == vertex.copy)
            && self.vertices[vertex.axis].is_none_or(|own| own == *vertex)
    }
}

impl BoxTemplate {
    /// `blocks` have whole numbers for their planes. `None` if no triangulation holds for all sizes.
    pub fn of(blocks: &[Block]) -> Option<Self> {
        let has_volume = |block: &Block| block.spans().iter().all(|[low, high]| low < high);
        let solid: Vec<Block> = blocks.iter().copied().filter(has_volume).collect();
        solid.first()?;
        let mut shell = Shell::default();
        Facets::default().add(&Insets::default(), &solid, DEFAULT_TOLERANCE, &mut shell);
        make_order_safe(&mut shell.triangles, |index| shell.vertices[index as usize].position.xz())?;

        let slot = |axis: usize, at: f64| {
            // A crossing is worked out, and may miss its whole number by a rounding.
            blocks.iter().flat_map(|block| block.spans()[axis]).position(|end| end == at.round()).unwrap_or(0)
                as u8
        };
        let vertex = |&index: &u32| {
            let Point { position, normal } = shell.vertices[index as usize];
            let axis = normal.abs().max_position();
            let slots = [0, 1, 2].map(|axis| slot(axis, position[axis]));
            Vertex { slots, axis, is_negative: normal[axis] < 0.0, copy: 0 }
        };
        let mut uses: Vec<Vertex> = shell.triangles.as_flattened().iter().map(vertex).collect();
        double_some(&mut uses);

        let mut numbers = FxHashMap::default();
        let strips =
            groups(&corners(&uses)).map(|group| Strip::of(group, &mut numbers)).collect::<Option<_>>()?;
        let indices =
            Indices::new(uses.as_chunks().0.iter().map(|triangle| triangle.map(|own| numbers[&own])))?;
        Some(Self { strips, counts: Counts { vertices: numbers.len(), triangles: indices.count }, indices })
    }
}

/// Doubles a few shared vertices, so that the next part's stores are aligned too.
fn double_some(uses: &mut [Vertex]) {
    let count = uses.iter().collect::<FxHashSet<_>>().len();
    let mut seen = FxHashSet::default();
    let shared = uses.iter_mut().filter(|vertex| vertex.axis == 0 && !seen.insert(**vertex));
    shared.zip(count..count.next_multiple_of(WIDTH)).for_each(|(vertex, number)| vertex.copy = number);
}

/// Those with the most normals come first.
fn corners(uses: &[Vertex]) -> Vec<Corner> {
    let mut corners: Vec<Corner> = Vec::new();
    for vertex in uses {
        let index = corners.iter().position(|corner| corner.takes(vertex)).unwrap_or_else(|| {
            corners.push(Corner { vertices: [None; 3] });
            corners.len() - 1
        });
        corners[index].vertices[vertex.axis] = Some(*vertex);
    }
    corners.arrange_by_key(|corner| std::cmp::Reverse(corner.axes()));
    corners
}

/// The corners of each strip. None has a normal that the one before it lacks, so no layer has a gap.
fn groups(mut rest: &[Corner]) -> impl Iterator<Item = &[Corner]> {
    let narrows = |a: &Corner, b: &Corner| (0..3).all(|axis| a.axes()[axis] || !b.axes()[axis]);
    std::iter::from_fn(move || {
        let group = rest[..rest.len().min(WIDTH)].chunk_by(narrows).next()?;
        rest = &rest[group.len()..];
        Some(group)
    })
}

impl Strip {
    /// Its vertices get the next `numbers`. `None` if those are too large.
    fn of(corners: &[Corner], numbers: &mut FxHashMap<Vertex, u32>) -> Option<Self> {
        let mut strip = Self::default();
        for axis in 0..3 {
            strip.starts[axis] = numbers.len().try_into().ok()?;
            for (lane, vertex) in corners.iter().map_while(|corner| corner.vertices[axis]).enumerate() {
                strip.negatives[axis] |= u8::from(vertex.is_negative) << lane;
                (0..3).for_each(|own| strip.slots[own][lane] = vertex.slots[own]);
                numbers.insert(vertex, numbers.len() as u32);
            }
        }
        Some(strip)
    }
}

//! The fast way for a block less blocks, where the outline is a rectangle.
//!
//! Every vertex of such a part lies on an x, a y and a z plane of its blocks. Parts whose planes come in the same
//! order have the same triangles. So a template is made once for each order, and an element only supplies the planes.

use super::lanes::{Frame, Lanes, Numbers, Planes, WIDTH};
use super::sink::Cursor;
use super::strips::BoxTemplate;
use crate::shape::{Block, SNAP, Span};

/// The blocks whose ends fill one [`Planes`].
const GROUP: usize = WIDTH / 2;

/// The templates of the forms that a layout names, in their order.
pub(super) fn named_templates() -> Vec<BoxTemplate> {
    let block = |x, y, z| Block { x, y, z, inset: Block::FREE };
    let unit = [0.0, 1.0];
    let outer = [0.0, 3.0];
    let inner = [1.0, 2.0];
    let forms = [
        vec![block(unit, unit, unit)],
        vec![block(outer, unit, outer), block(inner, unit, inner)],
        vec![block(outer, unit, [0.0, 2.0]), block(inner, unit, unit)],
    ];
    let gaps = [[0.0, 2.0], [1.0, 3.0]]
        .into_iter()
        .flat_map(|x| [[1.0, 3.0], [0.0, 2.0]].map(|y| block(x, y, unit)));
    let levers = gaps.map(|gap| vec![block(outer, outer, unit), gap]);
    let down = vec![block(unit, outer, outer), block(unit, [0.0, 2.0], [0.0, 2.0])];
    forms
        .into_iter()
        .chain(levers)
        .chain([down])
        .map(|blocks| BoxTemplate::of(&blocks).unwrap_or_default())
        .collect()
}

/// The planes of a named form, which has one block or two.
#[inline(always)]
pub(super) fn named_planes(blocks: &[Block]) -> Planes {
    let [solid, cut] = [&blocks[0], &blocks[blocks.len() - 1]];
    let ends = |[a, b]: Span, [c, d]: Span| [a as f32, b as f32, c as f32, d as f32, 0.0, 0.0, 0.0, 0.0];
    [ends(solid.x, cut.x), ends(solid.y, cut.y), ends(solid.z, cut.z)]
}

/// The planes of any part, held within its solid. The last block fills up the last group.
#[inline(always)]
pub(super) fn add_planes(blocks: &[Block], groups: &mut Vec<Planes>) {
    let solid = &blocks[0];
    for group in blocks.chunks(GROUP) {
        let block = |index: usize| &group[index.min(group.len() - 1)];
        let [a, b, c, d] = [block(0), block(1), block(2), block(3)];
        let x = held([a.x, b.x, c.x, d.x], solid.x);
        groups.push([x, held([a.y, b.y, c.y, d.y], solid.y), held([a.z, b.z, c.z, d.z], solid.z)]);
    }
}

#[inline(always)]
fn held(spans: [Span; GROUP], [low, high]: Span) -> Numbers {
    let mut ends = [0.0; WIDTH];
    for (slot, &end) in ends.iter_mut().zip(spans.as_flattened()) {
        let above = if end as f32 > low as f32 { end as f32 } else { low as f32 };
        *slot = if above < high as f32 { above } else { high as f32 };
    }
    ends
}

/// For each end in a group, how many of `all` are lower: a byte for each of x, y and z.
#[inline(always)]
pub(super) fn ranks(group: &Planes, all: &[Planes]) -> [u64; GROUP] {
    let mut ranks = [0_u32; WIDTH];
    for others in all {
        for axis in 0..3 {
            let mut lower = [0; WIDTH];
            for other in others[axis] {
                for (count, end) in lower.iter_mut().zip(group[axis]) {
                    *count += u32::from(other < end - SNAP as f32);
                }
            }
            ranks.iter_mut().zip(lower).for_each(|(rank, count)| *rank += count << (8 * axis));
        }
    }
    bytemuck::cast(ranks)
}

/// The template for so many blocks, whose ends have these [`ranks`].
#[cold]
pub(super) fn template_of(ranks: &[u64], blocks: usize) -> Option<BoxTemplate> {
    let ranks: &[[u32; 2]] = bytemuck::cast_slice(ranks);
    let block = |ends: &[u32; 2]| {
        let [x, y, z] = [0, 1, 2].map(|axis| ends.map(|rank| f64::from(rank.to_le_bytes()[axis])));
        Block { x, y, z, inset: Block::FREE }
    };
    BoxTemplate::of(&ranks[..blocks].iter().map(block).collect::<Vec<_>>())
}

/// For each set of bits: -1 for the vertices whose bit is set, and 1 for the others.
#[repr(align(32))]
struct Signs([[[f32; 3]; WIDTH]; 1 << WIDTH]);

static SIGNS: Signs = {
    let mut all = [[[1.0; 3]; WIDTH]; 1 << WIDTH];
    let mut index = 0;
    while index < WIDTH << WIDTH {
        if (index / WIDTH) >> (index % WIDTH) & 1 == 1 {
            all[index / WIDTH][index % WIDTH] = [-1.0; 3];
        }
        index += 1;
    }
    Signs(all)
};

/// A frame, repeated for eight vertices.
pub(super) struct Axes<L: Lanes> {
    directions: [L::Vectors; 3],
    origin: L::Vectors,
}

impl<L: Lanes> Axes<L> {
    #[inline(always)]
    pub fn of(lanes: L, frame: &Frame) -> Self {
        let directions = [lanes.repeat(frame.x), lanes.repeat(frame.y), lanes.repeat(frame.z)];
        Self { directions, origin: lanes.repeat(frame.origin) }
    }

    #[inline(always)]
    pub fn write(&self, template: &BoxTemplate, planes: &[Planes], cursor: &mut Cursor<'_, L>) {
        let lanes = cursor.lanes;
        let [x, y, z] = self.directions;
        cursor.write(
            template.counts,
            #[inline(always)]
            |room, base| {
                template.indices.write(base, room.triangles);
                for strip in &template.strips {
                    let [xs, ys, zs] = lanes.pick(planes, &strip.slots);
                    let positions =
                        x * lanes.spread(&xs) + self.origin + y * lanes.spread(&ys) + z * lanes.spread(&zs);
                    for axis in 0..3 {
                        let signs = lanes.pack(&SIGNS.0[usize::from(strip.negatives[axis])]);
                        lanes.store(positions, room.positions, strip.starts[axis].into());
                        lanes.store(self.directions[axis] * signs, room.normals, strip.starts[axis].into());
                    }
                }
            },
        );
    }
}

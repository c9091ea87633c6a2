//! Shared topology for parts in a rectangular outline.
//!
//! Every vertex of such a part lies on an x, a y and a z plane of its blocks. Parts whose planes
//! come in the same order have the same triangles, so those are made once, on the ranks of the
//! planes, and an element only supplies the numbers.

use super::facets::Facets;
use crate::Layout;
use crate::carve::SNAP;
use crate::layout::{Block, Form};
use glam::{Vec3, Vec3Swizzles};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The vertices and triangles that a strip holds at most. A box is one strip, a frame two.
pub(super) const VERTICES: usize = 24;
pub(super) const TRIANGLES: usize = 16;
/// The lanes of a strip's positions, rounded up to whole 16-lane vectors.
pub(super) const LANES: usize = 80;
/// The planes on each axis that a strip can use: what one AVX2 permute reaches.
pub(super) const PLANES: usize = 8;
/// A cache that has grown past this many strips starts afresh, so that memory stays bounded.
const MAX_STRIPS: usize = 1 << 14;

/// The numbers for one strip: its planes on each axis.
pub(super) type Planes = [[f32; PLANES]; 3];

/// A fixed-size run of a template, so that emitting it takes no branch.
#[derive(Clone, Debug)]
#[repr(C, align(64))]
pub(super) struct Strip {
    /// For each float of the positions: the x, y and z plane in bits 0, 4 and 8, and the normal as
    /// bit 29 (along y), 30 (along z) and 31 (negative).
    pub lanes: [u32; LANES],
    /// Counted from the part's first vertex; then the same with the winding reversed.
    pub indices: [[u32; 3 * TRIANGLES]; 2],
    /// The x, y and z plane of each vertex, and its normal as twice the axis, plus 1 if negative.
    pub corners: [[u8; 4]; VERTICES],
    /// Which end of which block each plane is, as twice the block plus the end.
    pub sources: [[u8; PLANES]; 3],
    pub vertex_count: u32,
    pub triangle_count: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Template {
    pub strips: Range<u32>,
    pub vertex_count: u32,
    pub triangle_count: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Templates {
    pub strips: Vec<Strip>,
    /// Those of a box, a ring and an arch.
    common: [Template; 3],
    /// By the ranks of all block ends. `None` if no triangulation holds for all sizes.
    carved: FxHashMap<Box<[u8]>, Option<Template>>,
    ranks: Vec<u8>,
    /// The block ends of the part last looked up, axis by axis.
    ends: Vec<f32>,
}

impl Templates {
    pub fn new() -> Self {
        let mut this = Self {
            strips: Vec::new(),
            common: Default::default(),
            carved: FxHashMap::default(),
            ranks: Vec::new(),
            ends: Vec::new(),
        };
        let forms: [&[u8]; 3] = [
            &[0, 1, 0, 1, 0, 1],
            &[0, 3, 1, 2, 0, 1, 0, 1, 0, 3, 1, 2],
            &[0, 3, 1, 2, 0, 1, 0, 1, 0, 2, 0, 1],
        ];
        this.common = forms.map(|ranks| build(ranks, &mut this.strips).unwrap_or_default());
        this
    }

    pub fn trim(&mut self) {
        if self.strips.len() > MAX_STRIPS {
            *self = Self::new();
        }
    }

    #[inline(always)]
    pub fn common(&self, form: Form) -> &Template {
        &self.common[(form as usize).min(2)]
    }

    /// The template of any part. [`planes`](Self::planes) then gives the numbers for its strips.
    #[inline]
    pub fn carved(&mut self, blocks: &[Block]) -> Option<Template> {
        let count = 2 * blocks.len();
        self.ends.resize(3 * count, 0.0);
        self.ranks.resize(3 * count, 0);
        for (axis, (ends, ranks)) in
            self.ends.chunks_exact_mut(count).zip(self.ranks.chunks_exact_mut(count)).enumerate()
        {
            let [low, high] = blocks[0].spans()[axis].map(|end| end as f32);
            for (pair, block) in ends.chunks_exact_mut(2).zip(blocks) {
                pair.copy_from_slice(&block.spans()[axis].map(|end| (end as f32).max(low).min(high)));
            }
            for (rank, &end) in ranks.iter_mut().zip(&*ends) {
                *rank = ends.iter().filter(|&&other| other < end - SNAP as f32).count() as u8;
            }
        }
        if let Some(template) = self.carved.get(&self.ranks[..]) {
            return template.clone();
        }
        let template = build(&self.ranks, &mut self.strips);
        self.carved.insert(self.ranks[..].into(), template.clone());
        template
    }

    #[inline(always)]
    pub fn planes(&self, strip: u32) -> Planes {
        let (sources, count) = (&self.strips[strip as usize].sources, self.ends.len() / 3);
        std::array::from_fn(|axis| sources[axis].map(|source| self.ends[axis * count + usize::from(source)]))
    }
}

/// Triangulates the part whose block ends have these ranks, and appends its strips.
#[cold]
fn build(ranks: &[u8], strips: &mut Vec<Strip>) -> Option<Template> {
    let count = ranks.len() / 3;
    let span = |axis: usize, block: usize| [0, 1].map(|end| f64::from(ranks[axis * count + 2 * block + end]));
    let blocks =
        (0..count / 2).map(|i| Block { x: span(0, i), y: span(1, i), z: span(2, i), inset: Block::FREE });
    let blocks: Vec<Block> =
        blocks.filter(|block| block.spans().iter().all(|[low, high]| low < high)).collect();
    blocks.first()?;
    let mut facets = Facets::default();
    facets.build(&Layout::default(), &blocks, 1.0);
    make_order_safe(&facets.vertices, &mut facets.triangles)?;

    let source = |axis: usize, rank: f32| {
        ranks[axis * count..].iter().position(|&r| f32::from(r) == rank).unwrap_or(0) as u8
    };
    let corner = |&[position, normal]: &[Vec3; 2]| {
        let axis = normal.abs().max_position();
        [
            source(0, position.x),
            source(1, position.y),
            source(2, position.z),
            2 * axis as u8 + u8::from(normal[axis] < 0.0),
        ]
    };
    let corners: Vec<[u8; 4]> = facets.vertices.iter().map(corner).collect();
    let first = strips.len() as u32;
    let (mut corners_left, mut triangles_left) = (&corners[..], &facets.triangles[..]);
    while !(corners_left.is_empty() && triangles_left.is_empty()) {
        strips.push(Strip::take(&mut corners_left, &mut triangles_left, count <= PLANES));
    }
    Some(Template {
        strips: first..strips.len() as u32,
        vertex_count: corners.len() as u32,
        triangle_count: facets.triangles.len() as u32,
    })
}

impl Strip {
    /// Takes what fits from the front of both lists. If `direct`, a plane's slot is its source.
    fn take(corners: &mut &[[u8; 4]], triangles: &mut &[[u32; 3]], direct: bool) -> Self {
        let mut strip = Self {
            lanes: [0; LANES],
            indices: [[0; 3 * TRIANGLES]; 2],
            corners: [[0; 4]; VERTICES],
            sources: [[0; PLANES]; 3],
            vertex_count: 0,
            triangle_count: triangles.len().min(TRIANGLES) as u32,
        };
        let mut used = [0; 3];
        for (index, corner) in corners.iter().take(VERTICES).enumerate() {
            let slot = |axis: usize| match direct {
                true => usize::from(corner[axis]),
                false => strip.sources[axis][..used[axis]]
                    .iter()
                    .position(|&s| s == corner[axis])
                    .unwrap_or(used[axis]),
            };
            let slots = [0, 1, 2].map(slot);
            if slots.contains(&PLANES) {
                break;
            }
            for axis in 0..3 {
                strip.sources[axis][slots[axis]] = corner[axis];
                used[axis] = used[axis].max(slots[axis] + 1);
            }
            let ([x, y, z], normal) = (slots.map(|slot| slot as u32), u32::from(corner[3]));
            strip.corners[index] = [x as u8, y as u8, z as u8, corner[3]];
            strip.lanes[3 * index..][..3].fill(x | y << 4 | z << 8 | (normal / 2) << 29 | (normal % 2) << 31);
            strip.vertex_count += 1;
        }
        for (index, &[a, b, c]) in triangles.iter().take(TRIANGLES).enumerate() {
            strip.indices[0][3 * index..][..3].copy_from_slice(&[a, b, c]);
            strip.indices[1][3 * index..][..3].copy_from_slice(&[a, c, b]);
        }
        *corners = &corners[strip.vertex_count as usize..];
        *triangles = &triangles[strip.triangle_count as usize..];
        strip
    }
}

/// Flips edges until every triangle keeps its winding however the planes are spaced. That fails only
/// where one corner lies strictly between the other two in both x and z:
///
/// ```text
///          c      b can move to either side of the line from a to c,
///      b          so the edge a-c gives way to one from b.
///  a
/// ```
fn make_order_safe(vertices: &[[Vec3; 2]], triangles: &mut [[u32; 3]]) -> Option<()> {
    let point = |index: u32| vertices[index as usize][0].xz();
    let turns = |[a, b, c]: [u32; 3]| [[a, b, c], [b, c, a], [c, a, b]];
    let is_unsafe =
        |&[a, b, c]: &[u32; 3]| ((point(a) - point(b)) * (point(c) - point(b))).max_element() < 0.0;
    let winding = |[a, b, c]: [u32; 3]| (point(b) - point(a)).perp_dot(point(c) - point(a));
    for _ in 0..=triangles.len() {
        let mut safe = true;
        for index in 0..triangles.len() {
            let Some([a, b, c]) = turns(triangles[index]).into_iter().find(is_unsafe) else { continue };
            safe = false;
            let across = |(other, triangle): (usize, &[u32; 3])| {
                turns(*triangle).into_iter().find(|t| t[..2] == [a, c]).map(|t| (other, t[2]))
            };
            let (other, d) = triangles.iter().enumerate().find_map(across)?;
            if [[a, b, d], [b, c, d]].iter().all(|&flipped| winding(flipped) * winding([a, b, c]) > 0.0) {
                (triangles[index], triangles[other]) = ([a, b, d], [b, c, d]);
            }
        }
        if safe {
            return Some(());
        }
    }
    None
}

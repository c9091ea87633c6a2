//! Shared topology for parts in a rectangular outline.
//!
//! Every vertex of such a part lies on an x, a y and a z plane of its blocks. Parts whose planes
//! come in the same order have the same triangles, so those are made once, on the ranks of the
//! planes, and an element only supplies the numbers.

use super::facets::Facets;
use super::strip::{self, PLANES, Planes, Strip};
use crate::Layout;
use crate::carve::SNAP;
use crate::layout::Block;
use glam::{Vec3A, Vec3Swizzles};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A cache that has grown past this many strips starts afresh, so that memory stays bounded.
const MAX_STRIPS: usize = 1 << 14;

#[derive(Clone, Debug, Default)]
pub(super) struct Template {
    pub strips: Range<u32>,
    pub vertex_count: u32,
    pub triangle_count: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Templates {
    strips: Vec<Strip>,
    common: Box<[(Template, [Strip; 2]); 3]>,
    /// By the ranks of all block ends. `None` if no triangulation holds for all sizes.
    carved: FxHashMap<Box<[u8]>, Option<Template>>,
    /// The block ends of the part last looked up, in groups of eight. Spare ones are infinite.
    ends: Vec<Planes>,
    ranks: Vec<Ranks>,
}

/// For each end in a group, how many ends on its axis are lower.
type Ranks = [[u8; PLANES]; 3];

impl Default for Templates {
    fn default() -> Self {
        let (box_, frame) = ([0, 1, 0, 1, 0, 0, 0, 0], [0, 3, 1, 2, 0, 0, 0, 0]);
        let forms = [(1, [box_; 3]), (2, [frame, box_, frame]), (2, [frame, box_, [0, 2, 0, 1, 0, 0, 0, 0]])];
        let common = Box::new(forms.map(|(blocks, ranks)| {
            let mut strips = Vec::new();
            let template = build(&[ranks], blocks, &mut strips).unwrap_or_default();
            (template, [0, strips.len() - 1].map(|index| strips[index].clone()))
        }));
        Self { strips: Vec::new(), common, carved: FxHashMap::default(), ends: Vec::new(), ranks: Vec::new() }
    }
}

impl Templates {
    #[inline]
    pub fn trim(&mut self) {
        if self.strips.len() > MAX_STRIPS {
            self.strips.clear();
            self.carved.clear();
        }
    }

    /// Those of a box, a ring and an arch, in the order of their forms. A box uses one strip only.
    #[inline(always)]
    pub fn common(&self) -> &[(Template, [Strip; 2]); 3] {
        &self.common
    }

    #[inline(always)]
    pub fn strips(&self, template: &Template) -> &[Strip] {
        &self.strips[template.strips.start as usize..template.strips.end as usize]
    }

    /// The template of any part. [`planes`](Self::planes) then gives the numbers for its strips.
    #[inline(never)]
    pub fn carved(&mut self, blocks: &[Block]) -> Option<Template> {
        let solid = blocks[0].spans().map(|span| span.map(|end| end as f32));
        self.ends.clear();
        for group in blocks.chunks(PLANES / 2) {
            let mut ends = [[0.0; PLANES]; 3];
            for (index, block) in group.iter().enumerate() {
                for (axis, span) in block.spans().into_iter().enumerate() {
                    ends[axis][2 * index..][..2].copy_from_slice(&span.map(|end| end as f32));
                }
            }
            for (ends, [low, high]) in ends.iter_mut().zip(solid) {
                for (index, end) in ends.iter_mut().enumerate() {
                    let above = if *end > low { *end } else { low };
                    let within = if above < high { above } else { high };
                    *end = if index < 2 * group.len() { within } else { f32::INFINITY };
                }
            }
            self.ends.push(ends);
        }
        self.ranks.clear();
        for group in &self.ends {
            let mut ranks = [[0_u32; PLANES]; 3];
            for others in &self.ends {
                for axis in 0..3 {
                    for other in others[axis] {
                        for (rank, end) in ranks[axis].iter_mut().zip(group[axis]) {
                            *rank += u32::from(other < end - SNAP as f32);
                        }
                    }
                }
            }
            self.ranks.push(ranks.map(|ranks| ranks.map(|rank| rank as u8)));
        }
        let key = self.ranks.as_flattened().as_flattened();
        if let Some(template) = self.carved.get(key) {
            return template.clone();
        }
        let template = build(&self.ranks, blocks.len(), &mut self.strips);
        self.carved.insert(key.into(), template.clone());
        template
    }

    #[inline(always)]
    pub fn planes(&self, strip: &Strip) -> Planes {
        match self.ends[..] {
            [only] => only,
            _ => self.gathered(strip),
        }
    }

    #[inline(never)]
    fn gathered(&self, strip: &Strip) -> Planes {
        let end = |axis: usize, source: usize| self.ends[source / PLANES][axis][source % PLANES];
        std::array::from_fn(|axis| strip.sources[axis].map(|source| end(axis, source.into())))
    }
}

/// Triangulates the part whose block ends have these ranks, and appends its strips.
#[cold]
fn build(ranks: &[Ranks], blocks: usize, strips: &mut Vec<Strip>) -> Option<Template> {
    let (count, rank) = (2 * blocks, |axis: usize, end: usize| ranks[end / PLANES][axis][end % PLANES]);
    let span = |axis: usize, block: usize| [0, 1].map(|end| f64::from(rank(axis, 2 * block + end)));
    let blocks =
        (0..count / 2).map(|i| Block { x: span(0, i), y: span(1, i), z: span(2, i), inset: Block::FREE });
    let blocks: Vec<Block> =
        blocks.filter(|block| block.spans().iter().all(|[low, high]| low < high)).collect();
    blocks.first()?;
    let mut facets = Facets::default();
    facets.build(&Layout::default(), &blocks, 1.0);
    make_order_safe(&facets.vertices, &mut facets.triangles)?;

    let source = |axis: usize, wanted: f32| {
        (0..count).find(|&end| f32::from(rank(axis, end)) == wanted).unwrap_or(0) as u8
    };
    let vertex = |&[position, normal]: &[Vec3A; 2]| {
        let axis = normal.abs().max_position();
        ([0, 1, 2].map(|axis| source(axis, position[axis])), axis, normal[axis] < 0.0)
    };
    let (vertices, first): (Vec<_>, _) = (facets.vertices.iter().map(vertex).collect(), strips.len() as u32);
    let vertex_count = strip::cut(&vertices, &facets.triangles, count <= PLANES, strips);
    Some(Template {
        strips: first..strips.len() as u32,
        vertex_count,
        triangle_count: facets.triangles.len() as u32,
    })
}

/// Flips edges until every triangle keeps its winding however the planes are spaced. That fails only
/// where one corner lies strictly between the other two in both x and z:
///
/// ```text
///          c      b can move to either side of the line from a to c,
///      b          so the edge a-c gives way to one from b.
///  a
/// ```
fn make_order_safe(vertices: &[[Vec3A; 2]], triangles: &mut [[u32; 3]]) -> Option<()> {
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

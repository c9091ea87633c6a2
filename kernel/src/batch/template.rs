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
use std::hash::{Hash, Hasher};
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
    few: FxHashMap<Order, Option<Template>>,
    many: FxHashMap<Box<[Ranks]>, Option<Template>>,
    /// The block ends of the last part of many blocks, in groups.
    ends: Vec<Planes>,
    ranks: Vec<Ranks>,
}

/// The blocks whose ends fill one [`Planes`].
pub(super) const GROUP: usize = PLANES / 2;

/// For each end in a group, how many ends are lower: on x, y and z in bits 0, 8 and 16.
type Ranks = [u32; PLANES];

/// The ranks of two groups of blocks, four bits each. It is hashed and compared in registers.
#[derive(Clone, Copy, Debug, Eq)]
struct Order([u64; 4]);

impl Order {
    #[inline(always)]
    fn of([first, second]: &[Ranks; 2]) -> Self {
        Self(bytemuck::cast::<Ranks, _>(std::array::from_fn(|end| first[end] | second[end] << 4)))
    }
}

impl PartialEq for Order {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        (0..4).fold(0, |differing, word| differing | self.0[word] ^ other.0[word]) == 0
    }
}

impl Hash for Order {
    #[inline(always)]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.into_iter().for_each(|word| state.write_u64(word));
    }
}

impl Default for Templates {
    fn default() -> Self {
        let (box_, frame): (Ranks, Ranks) = ([0, 1, 0, 1, 0, 0, 0, 0], [0, 3, 1, 2, 0, 0, 0, 0]);
        let forms = [(1, [box_; 3]), (2, [frame, box_, frame]), (2, [frame, box_, [0, 2, 0, 1, 0, 0, 0, 0]])];
        let common = Box::new(forms.map(|(blocks, [x, y, z])| {
            let ranks = std::array::from_fn(|end| x[end] | y[end] << 8 | z[end] << 16);
            let mut strips = Vec::new();
            let template = build(&[ranks], blocks, &mut strips).unwrap_or_default();
            (template, [0, strips.len() - 1].map(|index| strips[index].clone()))
        }));
        let (few, many) = Default::default();
        Self { strips: Vec::new(), common, few, many, ends: Vec::new(), ranks: Vec::new() }
    }
}

impl Templates {
    #[inline]
    pub fn trim(&mut self) {
        if self.strips.len() > MAX_STRIPS {
            self.strips.clear();
            self.few.clear();
            self.many.clear();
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

    /// The template of a part of up to two groups of blocks, and the ends of those.
    #[inline(always)]
    pub fn of_few(&mut self, blocks: &[Block]) -> (Option<Template>, [Planes; 2]) {
        let first = ends_of(blocks, 0);
        let (key, second) = match blocks.len() > GROUP {
            // A bit that no rank has marks the second group as missing.
            false => ([ranks_of(&first, &[first]), [1 << 24; PLANES]], first),
            true => {
                let both = [first, ends_of(blocks, 1)];
                ([ranks_of(&both[0], &both), ranks_of(&both[1], &both)], both[1])
            }
        };
        let template = match self.few.get(&Order::of(&key)) {
            Some(known) => known.clone(),
            None => self.learn(key, blocks.len()),
        };
        (template, [first, second])
    }

    #[cold]
    fn learn(&mut self, key: [Ranks; 2], blocks: usize) -> Option<Template> {
        self.few.entry(Order::of(&key)).or_insert(build(&key, blocks, &mut self.strips)).clone()
    }

    /// The template of a part of more blocks. [`planes`](Self::planes) then gives the numbers for its strips.
    #[inline(never)]
    pub fn of_many(&mut self, blocks: &[Block]) -> Option<Template> {
        self.ends.clear();
        self.ends.extend((0..blocks.len().div_ceil(GROUP)).map(|group| ends_of(blocks, group)));
        self.ranks.clear();
        self.ranks.extend(self.ends.iter().map(|group| ranks_of(group, &self.ends)));
        if let Some(template) = self.many.get(&self.ranks[..]) {
            return template.clone();
        }
        let template = build(&self.ranks, blocks.len(), &mut self.strips);
        self.many.insert(self.ranks[..].into(), template.clone());
        template
    }

    #[inline(never)]
    pub fn planes(&self, strip: &Strip) -> Planes {
        strip.gathered(&self.ends)
    }
}

/// The ends of one group of a part's blocks, held within its solid. The last block stands in for any that are missing.
#[inline(always)]
fn ends_of(blocks: &[Block], group: usize) -> Planes {
    let block = |index: usize| &blocks[(GROUP * group + index).min(blocks.len() - 1)];
    let (solid, a, b, c, d) = (&blocks[0], block(0), block(1), block(2), block(3));
    [
        held([a.x, b.x, c.x, d.x], solid.x),
        held([a.y, b.y, c.y, d.y], solid.y),
        held([a.z, b.z, c.z, d.z], solid.z),
    ]
}

#[inline(always)]
fn held(spans: [[f64; 2]; GROUP], [low, high]: [f64; 2]) -> [f32; PLANES] {
    let mut ends = [0.0; PLANES];
    for (slot, &end) in ends.iter_mut().zip(spans.as_flattened()) {
        let above = if end as f32 > low as f32 { end as f32 } else { low as f32 };
        *slot = if above < high as f32 { above } else { high as f32 };
    }
    ends
}

#[inline(always)]
fn ranks_of(group: &Planes, all: &[Planes]) -> Ranks {
    let mut ranks = [0; PLANES];
    for axis in [2, 1, 0] {
        ranks.iter_mut().for_each(|rank| *rank <<= 8);
        for others in all {
            for other in others[axis] {
                for (rank, end) in ranks.iter_mut().zip(group[axis]) {
                    *rank += u32::from(other < end - SNAP as f32);
                }
            }
        }
    }
    ranks
}

/// Triangulates the part whose block ends have these ranks, and appends its strips.
#[cold]
fn build(ranks: &[Ranks], blocks: usize, strips: &mut Vec<Strip>) -> Option<Template> {
    let (count, rank) =
        (2 * blocks, |axis: usize, end: usize| (ranks[end / PLANES][end % PLANES] >> (8 * axis)) as u8);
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

//! Boxes, rings and arches in a convex outline, which need no overlay.
//!
//! Each inset of the outline is flattened once. A part is that polygon clipped by its box, so it is convex
//! too, and so is its hole. Its face is then a fan, or the two polygons' edges merged by their direction:
//!
//! ```text
//!   +-----------+     Each edge makes a triangle with the corner of the
//!   | \   +---+ |     other polygon that lies farthest its way.
//!   |   \ |   |/|
//! ```

use super::prefetch;
use super::writer::{Job, Stand, claim};
use crate::layout::{Block, Form, Piece};
use crate::{Contour, Mesh};
use glam::{DVec2, Vec2, Vec4};
use std::ops::Range;

/// A corner that is nearer than this to a side of a box lies on it, in metres.
const ON: f32 = 1e-5;
/// How many bytes ahead the memory of a large mesh is asked for.
const AHEAD: usize = 3072;

/// A corner, with the outward normals of the edges that come and go. Along an arc they are equal.
#[derive(Clone, Copy, Debug, Default)]
struct Node {
    at: Vec2,
    before: Vec2,
    after: Vec2,
}

/// One inset of the outline.
#[derive(Clone, Debug)]
struct Flat {
    by: f64,
    /// Empty if it is not convex.
    nodes: Range<usize>,
    /// Below this height it is a rectangle.
    spring: f64,
}

#[derive(Debug, Default)]
pub(super) struct Convex {
    flats: Vec<Flat>,
    nodes: Vec<Node>,
    /// A part's outline and its hole, and a spare one for clipping.
    polygons: [Vec<Node>; 3],
    face: Vec<[u32; 3]>,
}

impl Convex {
    /// Makes ready for another element.
    #[inline(always)]
    pub fn forget(&mut self) {
        self.flats.clear();
        self.nodes.clear();
    }

    /// The inset that clips `block`, if any does.
    #[inline]
    fn flat(&mut self, job: &Job<'_>, block: &Block) -> Option<&Flat> {
        let index = match self.flats.iter().position(|flat| (flat.by - block.inset).abs() < 1e-9) {
            Some(known) => known,
            None => self.flatten(job, job.layout.clip_of(block)?, block.inset),
        };
        self.flats.get(index)
    }

    fn flatten(&mut self, job: &Job<'_>, contour: &Contour, by: f64) -> usize {
        let (first, segments) = (self.nodes.len(), contour.segments());
        let mut before =
            segments.last().map_or(Vec2::ZERO, |last| -last.tangent(last.end()).perp().as_vec2());
        for segment in segments {
            let after = -segment.tangent(segment.start()).perp().as_vec2();
            self.nodes.push(Node { at: segment.start().as_vec2(), before, after });
            before = after;
            if let Some(centre) = segment.centre() {
                let scale = segment.sweep().signum() / segment.radius();
                let normal = |point: DVec2| ((point - centre) * scale).as_vec2();
                let inner = segment.flatten(job.tolerance).skip(1);
                self.nodes.extend(inner.map(|at| Node {
                    at: at.as_vec2(),
                    before: normal(at),
                    after: normal(at),
                }));
                before = normal(segment.end());
            }
        }
        let end = if contour.is_convex() { self.nodes.len() } else { first };
        self.flats.push(Flat { by, nodes: first..end, spring: job.layout.spring_of(contour, by) });
        self.flats.len() - 1
    }

    /// How many of `pieces`, from the first on, are the same as in a rectangular outline.
    #[inline(never)]
    pub fn uncut(&mut self, job: &Job<'_>, pieces: &[Piece]) -> usize {
        let is_uncut = |piece: &&Piece| {
            let blocks = job.layout.blocks_of(piece);
            let top = |block: &Block| block.z[1].min(blocks[0].z[1]);
            piece.form != Form::Swept
                && blocks
                    .iter()
                    .all(|block| self.flat(job, block).is_none_or(|flat| flat.spring >= top(block)))
        };
        pieces.iter().take_while(is_uncut).count()
    }

    /// Makes one of the `polygons` what `block` covers. `None` if that is not convex, or next to nothing.
    fn trace(&mut self, job: &Job<'_>, block: &Block, which: usize) -> Option<()> {
        let (nodes, window) = (self.flat(job, block)?.nodes.clone(), job.layout.window_of(block));
        let far = job.layout.far();
        let [own, spare] = self.polygons.get_disjoint_mut([which, 2]).ok()?;
        own.clear();
        own.extend_from_slice(&self.nodes[nodes]);
        for (normal, at, unbounded) in [
            (Vec2::NEG_Y, -window.min.y, -far.min.y),
            (Vec2::Y, window.max.y, far.max.y),
            (Vec2::NEG_X, -window.min.x, -far.min.x),
            (Vec2::X, window.max.x, far.max.x),
        ] {
            if at != unbounded {
                clip(own, normal, at as f32, spare);
                std::mem::swap(own, spare);
            }
        }
        // It starts at its lowest corner, where the direction of its edges starts to turn.
        let key = |index: usize| (own[index].at.y, own[index].at.x);
        let lowest =
            (0..own.len()).reduce(|best, index| if key(index) < key(best) { index } else { best })?;
        own.rotate_left(lowest);
        (own.len() > 2).then_some(())
    }

    /// Triangulates the face between the first two `polygons`, whose corners are counted on from one to the other.
    /// An arch is open at its floor, which is the first edge of each.
    fn merge(&mut self, is_open: bool) -> Option<()> {
        let [outer, inner, _] = &self.polygons;
        let (n, m, mut least) = (outer.len(), inner.len(), f32::INFINITY);
        let (mut i, mut j) = (usize::from(is_open), usize::from(is_open));
        let wrapped = |index: usize, count: usize| if index >= count { index - count } else { index };
        while i < n || j < m {
            let [a, b, c, d] = [wrapped(i, n), wrapped(i + 1, n), wrapped(j, m), wrapped(j + 1, m)];
            let (own, other) = (outer[b].at - outer[a].at, inner[d].at - inner[c].at);
            let is_outer = (j == m) | (i < n) & (own.perp_dot(other) >= 0.0);
            least = least.min(if is_outer { own } else { other }.perp_dot(inner[c].at - outer[a].at));
            self.face.push([a as u32, if is_outer { b } else { n + d } as u32, (n + c) as u32]);
            (i, j) = (i + usize::from(is_outer), j + usize::from(!is_outer));
        }
        (least > 0.0).then_some(())
    }

    fn shape(&mut self, job: &Job<'_>, piece: &Piece) -> Option<()> {
        self.face.clear();
        match (piece.form, job.layout.blocks_of(piece)) {
            (Form::Box, [block]) => {
                self.trace(job, block, 0)?;
                self.polygons[1].clear();
                self.face.extend((2..self.polygons[0].len() as u32).map(|index| [0, index - 1, index]));
                Some(())
            }
            (Form::Ring, [block, hole]) => {
                self.trace(job, block, 0).and(self.trace(job, hole, 1))?;
                self.merge(false)
            }
            (Form::Arch, [block, hole]) => {
                self.trace(job, block, 0).and(self.trace(job, hole, 1))?;
                for own in &mut self.polygons[..2] {
                    let floor =
                        own.iter().position(|node| node.after.y < -0.999_999 && node.at.y.abs() < ON)?;
                    own.rotate_left(floor);
                    (own[1].at.y.abs() < ON).then_some(())?;
                }
                self.merge(true)
            }
            _ => None,
        }
    }

    /// Appends a part. Returns `false`, with nothing written, if it is not of this kind.
    #[inline(never)]
    pub fn write(&mut self, job: &Job<'_>, piece: &Piece, stand: &Stand, mesh: &mut Mesh) -> bool {
        if self.shape(job, piece).is_none() {
            return false;
        }
        let [outer, inner, around] = &mut self.polygons;
        let (n, m) = (outer.len(), inner.len());
        // The walls run round the part with its solid on their left: in one loop, or in two.
        let backwards = |node: &Node| Node { at: node.at, before: -node.after, after: -node.before };
        around.clear();
        let split = if piece.form == Form::Arch {
            around.extend(outer[1..].iter().chain(&outer[..1]));
            around.extend(inner[..1].iter().chain(inner[1..].iter().rev()).map(backwards));
            (around[n].before, around[n + m - 1].after) = (Vec2::NEG_Y, Vec2::NEG_Y);
            n + m
        } else {
            around.extend_from_slice(outer);
            around.extend(inner.iter().rev().map(backwards));
            n
        };
        let sharp = around.iter().filter(|node| node.before != node.after).count();
        let (corners, faces) = (n + m, self.face.len());
        let (vertices, triangles) = (4 * corners + 2 * sharp, 2 * faces + 2 * corners);
        let [base, first] = claim(mesh, piece.role, vertices, triangles);
        let positions = mesh.positions.as_mut_slice()[base..].as_flattened_mut();
        let normals = mesh.normals.as_mut_slice()[base..].as_flattened_mut();
        let slots = &mut mesh.triangles[first..][..triangles];
        let ([x, y, z, origin], span) = (stand.frame.columns, job.layout.blocks_of(piece)[0].y);
        let [low, high] = span.map(|level| origin + y * level as f32);
        let turned = |way: Vec2| x * way.x + z * way.y;
        // Each vertex stands in front and behind. A store has a fourth lane, which the next overwrites.
        let mut count = 0;
        let mut pair = |at: Vec4, [front, back]: [Vec4; 2]| {
            for (numbers, [a, b]) in
                [(&mut *positions, [at + low, at + high]), (&mut *normals, [front, back])]
            {
                let own = &mut numbers[3 * count..][..7];
                if stand.uncached {
                    prefetch(own.as_ptr().wrapping_byte_add(AHEAD), 1);
                }
                a.write_to_slice(own);
                b.write_to_slice(&mut own[3..]);
            }
            count += 2;
            (base + count - 2) as u32
        };
        let wound = |[a, b, c]: [u32; 3]| if stand.is_mirrored { [a, c, b] } else { [a, b, c] };
        let (caps, walls) = slots.as_chunks_mut::<2>().0.split_at_mut(faces);
        outer.iter().chain(&*inner).for_each(|node| _ = pair(turned(node.at), [-y, y]));
        for (triangle, slot) in self.face.iter().zip(caps) {
            // Counter-clockwise in (x, z) faces -y.
            let [a, b, c] = triangle.map(|index| base as u32 + 2 * index);
            *slot = [wound([a, b, c]), wound([a + 1, c + 1, b + 1])];
        }
        let (outside, inside) = walls.split_at_mut(split);
        for (nodes, walls) in [(&around[..split], outside), (&around[split..], inside)] {
            let Some((start, rest)) = nodes.split_first() else { continue };
            let mut ends = |node: &Node| {
                let at = turned(node.at);
                let reached = pair(at, [turned(node.before); 2]);
                (reached, if node.before == node.after { reached } else { pair(at, [turned(node.after); 2]) })
            };
            let wall = |from: u32, to: u32| [wound([from, from + 1, to]), wound([from + 1, to + 1, to])];
            let (closing, mut from) = ends(start);
            for (node, slot) in rest.iter().zip(walls.iter_mut()) {
                if stand.uncached {
                    prefetch(slot.as_ptr().wrapping_byte_add(AHEAD), 1);
                }
                let (to, left) = ends(node);
                (*slot, from) = (wall(from, to), left);
            }
            walls[rest.len()] = wall(from, closing);
        }
        true
    }
}

/// Writes to `out` the part of a convex polygon that lies at most `limit` along the axis `normal`.
fn clip(polygon: &[Node], normal: Vec2, limit: f32, out: &mut Vec<Node>) {
    out.clear();
    let Some(mut from) = polygon.last() else { return };
    let past = |node: &Node| node.at.dot(normal) - limit;
    let mut before = past(from);
    for to in polygon {
        let now = past(to);
        if (before > ON) != (now > ON) {
            let (is_leaving, inside) = (now > ON, before.min(now));
            let share = if inside < -ON { before / (before - now) } else { f32::from(u8::from(!is_leaving)) };
            let at = match share {
                0.0 => from.at,
                1.0 => to.at,
                _ => Vec2::select(normal.cmpne(Vec2::ZERO), normal * limit, from.at.lerp(to.at, share)),
            };
            let own = if from.after == to.before {
                to.before
            } else {
                from.after.lerp(to.before, share).normalize()
            };
            out.push(if is_leaving {
                Node { at, before: own, after: normal }
            } else {
                Node { at, before: normal, after: own }
            });
        }
        if now <= ON {
            out.push(*to);
        }
        (from, before) = (to, now);
    }
    // A cut that ends at a corner leaves that corner twice.
    out.dedup_by(|next, kept| {
        next.at == kept.at && {
            kept.after = next.after;
            true
        }
    });
    if let [first, .., last] = &mut out[..]
        && first.at == last.at
    {
        first.before = last.before;
        out.pop();
    }
}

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

use super::prism::{self, Node};
use super::writer::{Job, Stand};
use crate::layout::{Block, Form, Piece};
use crate::{Contour, Mesh};
use glam::{DVec2, Vec2};
use std::hint::select_unpredictable;
use std::ops::Range;

/// A corner that is nearer than this to a side of a box lies on it, in metres.
const ON: f32 = 1e-5;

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
    /// For merging: the corners of both, and the heading of the edge that leaves each.
    corners: Vec<Vec2>,
    headings: Vec<u32>,
    face: Vec<[u32; 3]>,
    /// The form and the blocks in elevation that the polygons and the face are of.
    last: Option<(Form, [Block; 2])>,
}

impl Convex {
    /// Makes ready for another element.
    #[inline(always)]
    pub fn forget(&mut self) {
        self.flats.clear();
        self.nodes.clear();
        self.last = None;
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
        let mut before = Vec2::ZERO;
        for segment in segments {
            let at = segment.start().as_vec2();
            if let Some(centre) = segment.centre() {
                let scale = segment.sweep().signum() / segment.radius();
                let normal = |point: DVec2| ((point - centre) * scale).as_vec2();
                let node = |at: DVec2| Node { at: at.as_vec2(), before: normal(at), after: normal(at) };
                self.nodes.push(Node { at, before, after: normal(segment.start()) });
                self.nodes.extend(segment.flatten(job.tolerance).skip(1).map(node));
                before = normal(segment.end());
            } else {
                let after = -segment.left().as_vec2();
                self.nodes.push(Node { at, before, after });
                before = after;
            }
        }
        if let Some(start) = self.nodes.get_mut(first) {
            start.before = before;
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
            if at != unbounded && clip(own, normal, at as f32, spare) {
                std::mem::swap(own, spare);
            }
        }
        (own.len() > 2).then_some(())
    }

    /// Triangulates the face between the first two `polygons`, whose corners are counted on from one to the other.
    /// An arch is open at its floor, which is the first edge of each.
    fn merge(&mut self, is_open: bool) -> Option<()> {
        let (n, m, first) = (self.polygons[0].len(), self.polygons[1].len(), usize::from(is_open));
        // Each polygon has its first corner again, so that no index wraps.
        self.corners.clear();
        for own in &self.polygons[..2] {
            self.corners.extend(own.iter().map(|node| node.at));
            self.corners.push(own[0].at);
        }
        self.headings.clear();
        self.headings.extend(self.corners.iter().zip(&self.corners[1..]).map(|(&a, &b)| heading(b - a)));
        self.headings[n] = u32::MAX;
        self.headings.push(u32::MAX);
        let (corners, headings) = (&self.corners[..], &self.headings[..]);
        let (mut i, mut j, mut least) = (first, n + 1 + first, f32::INFINITY);
        let number = |at: usize| if at == n + 1 + m { n } else { at - 1 } as u32;
        self.face.resize(n + m - 2 * first, [0; 3]);
        for triangle in &mut self.face {
            let is_outer = headings[i] <= headings[j];
            let next = select_unpredictable(is_outer, i, j) + 1;
            let area = (corners[next] - corners[i]).perp_dot(corners[j] - corners[i]);
            least = if area > least { least } else { area };
            let own = |at: usize| if at == n { 0 } else { at as u32 };
            *triangle = [own(i), select_unpredictable(is_outer, own(next), number(next)), number(j)];
            (i, j) = (i + usize::from(is_outer), j + usize::from(!is_outer));
        }
        (least > 0.0).then_some(())
    }

    fn shape(&mut self, job: &Job<'_>, piece: &Piece) -> Option<()> {
        let (blocks, last) = (job.layout.blocks_of(piece), self.last.take());
        let own = [blocks.first()?, blocks.last()?].map(|block| Block { y: [0.0; 2], ..*block });
        // The two casings have one shape.
        if last != Some((piece.form, own)) {
            self.reshape(job, piece, matches!(last, Some((Form::Ring, [_, hole])) if hole == own[0]))?;
        }
        self.last = Some((piece.form, own));
        Some(())
    }

    /// A pane often `fills` the hole of the ring before it.
    fn reshape(&mut self, job: &Job<'_>, piece: &Piece, fills: bool) -> Option<()> {
        self.face.clear();
        match (piece.form, job.layout.blocks_of(piece)) {
            (Form::Box, [block]) => {
                if fills {
                    self.polygons.swap(0, 1);
                } else {
                    self.trace(job, block, 0)?;
                }
                self.polygons[1].clear();
                self.face.extend((2..self.polygons[0].len() as u32).map(|index| [0, index - 1, index]));
                Some(())
            }
            (Form::Ring, [block, hole]) => {
                self.trace(job, block, 0).and(self.trace(job, hole, 1))?;
                // Each starts at its lowest corner, where the heading of its edges starts to turn.
                for own in &mut self.polygons[..2] {
                    let keys = own.iter().map(|node| (node.at.y, node.at.x)).enumerate();
                    let lowest = keys.reduce(|best, own| if own.1 < best.1 { own } else { best })?.0;
                    own.rotate_left(lowest);
                }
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
                // The feet face down, as the outline's floor does, and a hole's normals are reversed.
                (self.polygons[1][0].after, self.polygons[1][1].before) = (Vec2::Y, Vec2::Y);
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
        let ([outer, inner, _], span) = (&self.polygons, job.layout.blocks_of(piece)[0].y);
        prism::write([outer, inner], &self.face, span, piece, stand, mesh);
        true
    }
}

/// A number that rises with the angle from x to `way`, over one turn. It is below `u32::MAX`.
#[inline(always)]
fn heading(way: Vec2) -> u32 {
    let rise = way.y / (way.x.abs() + way.y.abs());
    let onward = if rise < 0.0 { 4.0 + rise } else { rise };
    // Floats that are not negative have the order of their bits.
    (if way.x < 0.0 { 2.0 - rise } else { onward }).abs().to_bits()
}

/// Writes to `out` the part of a convex polygon that lies at most `limit` along the axis `normal`.
/// Returns `false`, with nothing written, if that is all of it.
fn clip(polygon: &[Node], normal: Vec2, limit: f32, out: &mut Vec<Node>) -> bool {
    let past = |node: &Node| node.at.dot(normal) - limit;
    let is_out = |node: &Node| past(node) > ON;
    let Some(first_out) = polygon.iter().position(is_out) else { return false };
    // What stays is one run of corners, which may wrap round the end.
    let rest = &polygon[first_out..];
    let enters = first_out + rest.iter().position(|node| !is_out(node)).unwrap_or(rest.len());
    let leaves = polygon[enters..].iter().position(is_out).map(|count| enters + count);
    let runs = match leaves {
        Some(leaves) => [&polygon[enters..leaves], &[]],
        None => [&polygon[enters..], &polygon[..first_out]],
    };
    out.clear();
    runs.iter().for_each(|run| out.extend_from_slice(run));
    let (Some(&first), Some(&last)) = (out.first(), out.last()) else { return true };
    // Where the edge between two corners crosses, and its normal there. A corner that is on the side stands for it.
    let crossing = |from: &Node, to: &Node, inside: &Node| {
        let share = past(from) / (past(from) - past(to));
        let at = Vec2::select(normal.cmpne(Vec2::ZERO), normal * limit, from.at.lerp(to.at, share));
        let own =
            if from.after == to.before { to.before } else { from.after.lerp(to.before, share).normalize() };
        (past(inside) < -ON && at != inside.at).then_some((at, own))
    };
    let end = out.len() - 1;
    match crossing(&last, &polygon[leaves.unwrap_or(first_out)], &last) {
        Some((at, before)) => out.push(Node { at, before, after: normal }),
        None => out[end].after = normal,
    }
    match crossing(&polygon[enters - 1], &first, &first) {
        Some((at, after)) if at != out[out.len() - 1].at => out.push(Node { at, before: normal, after }),
        Some((_, after)) => out.last_mut().into_iter().for_each(|tip| tip.after = after),
        None => out[0].before = normal,
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::vec2;

    #[test]
    fn headings_rise_over_one_turn() {
        let headings =
            (0..720).map(|half_degrees| heading(Vec2::from_angle((half_degrees as f32 / 2.0).to_radians())));
        assert!(headings.is_sorted_by(|a, b| a < b));
        assert_eq!(heading(vec2(1.0, -0.0)), 0);
    }

    #[test]
    fn a_clip_keeps_the_same_corners_wherever_the_polygon_starts() {
        let corners = [vec2(1.0, 0.0), vec2(0.0, 1.0), vec2(-1.0, 0.0), vec2(0.0, -1.0)];
        for (limit, count) in [(0.5, 5), (0.0, 3), (-0.5, 3), (-1.0, 1), (-2.0, 0)] {
            for start in 0..4 {
                let (mut diamond, mut out) =
                    (corners.map(|at| Node { at, before: at, after: at }), Vec::new());
                diamond.rotate_left(start);
                assert!(clip(&diamond, Vec2::X, limit, &mut out) && !clip(&diamond, Vec2::X, 1.0, &mut out));
                assert!(out.len() == count && out.iter().all(|node| node.at.x <= limit), "{limit} {start}");
            }
        }
    }
}

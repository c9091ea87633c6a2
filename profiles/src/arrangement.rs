//! The overlay of a few contours, with arcs kept exact.

use crate::{Bounds, COINCIDENT, Contour, Segment};
use glam::DVec2;

/// A piece of boundary between two differently labelled areas.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// Its curve.
    pub segment: Segment,
    /// The nodes at its start and its end.
    pub nodes: [usize; 2],
    /// The label of the area on its left.
    pub left: u128,
    /// The label of the area on its right.
    pub right: u128,
}

impl Edge {
    fn reversed(&self) -> Self {
        let [a, b] = self.nodes;
        Self { segment: self.segment.reversed(), nodes: [b, a], left: self.right, right: self.left }
    }
}

/// The plane, cut by contours into labelled areas. Building again reuses the memory.
#[derive(Clone, Debug, Default)]
pub struct Arrangement {
    nodes: Vec<DVec2>,
    edges: Vec<Edge>,
    /// Every input segment that can matter, with its contour and its bounds.
    inputs: Vec<(Segment, usize, Bounds)>,
    /// Where an input is cut: its index, the share of its length, and the point.
    cuts: Vec<(usize, f64, DVec2)>,
    /// The bounds of each contour, and whether it is just that rectangle.
    extents: Vec<(Bounds, bool)>,
    /// For each node, how many edges end there, and the last two of them.
    junctions: Vec<(u32, [usize; 2])>,
}

impl Arrangement {
    /// The most contours that one overlay takes.
    pub const MAX_CONTOURS: usize = 128;

    /// Overlays simple counter-clockwise `contours`. `label` gets the set of contours that hold an
    /// area, one bit each, and names the area. Only edges between different labels are kept.
    ///
    /// All that is outside any contour of the set `required` must have one label. It is not looked at.
    pub fn build(&mut self, contours: &[Contour], required: u128, label: impl Fn(u128) -> u128) {
        let contours = &contours[..contours.len().min(Self::MAX_CONTOURS)];
        let focus = self.gather_inputs(contours, required);
        self.cut();
        self.gather_edges(focus);
        self.edges.retain_mut(|edge| {
            let (middle, known, mut around, mut bit) = (edge.segment.middle(), edge.left | edge.right, 0, 1);
            for (contour, &(extent, is_box)) in contours.iter().zip(&self.extents) {
                if known & bit == 0 {
                    if extent.contains(middle) && (is_box || contour.contains(middle)) {
                        around |= bit;
                    } else if required & bit != 0 {
                        return false;
                    }
                }
                bit <<= 1;
            }
            (edge.left, edge.right) = (label(edge.left | around), label(edge.right | around));
            edge.left != edge.right
        });
        self.join_runs();
    }

    /// The points where edges end.
    pub fn nodes(&self) -> &[DVec2] {
        &self.nodes
    }

    /// The edges.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The area of all that is labelled `inside`.
    pub fn area(&self, inside: impl Fn(u128) -> bool) -> f64 {
        let side = |label: u128| f64::from(u8::from(inside(label)));
        self.edges.iter().map(|edge| (side(edge.left) - side(edge.right)) * edge.segment.area_term()).sum()
    }

    /// Returns the bounds that all `required` contours share.
    fn gather_inputs(&mut self, contours: &[Contour], required: u128) -> Bounds {
        self.inputs.clear();
        self.extents.clear();
        let mut focus = Bounds { min: DVec2::NEG_INFINITY, max: DVec2::INFINITY };
        for (owner, contour) in contours.iter().enumerate() {
            let (mut extent, mut is_box) = (Bounds::EMPTY, contour.segments.len() == 4);
            for segment in &contour.segments {
                let bounds = segment.bounds().grown(COINCIDENT);
                is_box &= !segment.is_arc() & segment.start.cmpeq(segment.end).any();
                extent = extent.union(bounds);
                self.inputs.push((*segment, owner, bounds));
            }
            self.extents.push((extent, is_box));
            if required >> owner & 1 == 1 {
                focus = Bounds { min: focus.min.max(extent.min), max: focus.max.min(extent.max) };
            }
        }
        let focus = focus.grown(10.0 * COINCIDENT);
        self.inputs.retain(|input| input.2.meets(focus));
        focus
    }

    fn cut(&mut self) {
        self.cuts.clear();
        let mut rest = &self.inputs[..];
        while let Some(&(_, owner, _)) = rest.first() {
            let first = self.inputs.len() - rest.len();
            let own;
            (own, rest) = rest.split_at(rest.iter().take_while(|input| input.1 == owner).count());
            for (j, (b, _, bounds)) in (first + own.len()..).zip(rest) {
                for (i, (a, ..)) in (first..).zip(own).filter(|(_, input)| input.2.meets(*bounds)) {
                    for point in a.meetings(b) {
                        self.cuts.extend([(i, a.share_at(point), point), (j, b.share_at(point), point)]);
                    }
                }
            }
        }
        self.cuts.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    }

    /// Turns the stretches between cuts into edges, labelled with the contours that run along them.
    fn gather_edges(&mut self, focus: Bounds) {
        let Self { nodes, edges, inputs, cuts, .. } = self;
        nodes.clear();
        edges.clear();
        let mut cuts = &cuts[..];
        for (input, &(whole, owner, _)) in inputs.iter().enumerate() {
            let mut last = None;
            let mut reach = |share: f64, point: DVec2| {
                let here = focus.contains(point).then(|| (share, node_at(nodes, point)));
                if let (Some((last_share, from)), Some((share, to))) =
                    (std::mem::replace(&mut last, here), here)
                    && from != to
                {
                    let segment = Segment {
                        start: nodes[from],
                        end: nodes[to],
                        sweep: whole.sweep * (share - last_share),
                        ..whole
                    };
                    add_edge(edges, Edge { segment, nodes: [from, to], left: 1 << owner, right: 0 });
                }
            };
            reach(0.0, whole.start);
            while let [(cut, share, point), ref rest @ ..] = *cuts
                && cut == input
            {
                reach(share.clamp(0.0, 1.0), point);
                cuts = rest;
            }
            reach(1.0, whole.end);
        }
    }

    /// Joins two edges that continue each other through a node where nothing else ends.
    fn join_runs(&mut self) {
        self.junctions.clear();
        self.junctions.resize(self.nodes.len(), (0, [0; 2]));
        for (index, edge) in self.edges.iter().enumerate() {
            for node in edge.nodes {
                let (count, [_, last]) = self.junctions[node];
                self.junctions[node] = (count + 1, [last, index]);
            }
        }
        let mut joined = false;
        for node in 0..self.nodes.len() {
            let (2, [i, j]) = self.junctions[node] else { continue };
            let (a, b) = (&self.edges[i], &self.edges[j]);
            if i == j || a.segment.is_arc() != b.segment.is_arc() {
                continue;
            }
            let a = if a.nodes[1] == node { *a } else { a.reversed() };
            let b = if b.nodes[0] == node { *b } else { b.reversed() };
            if let Some(segment) = a.segment.joined(&b.segment) {
                self.edges[i] = Edge { segment, nodes: [a.nodes[0], b.nodes[1]], ..a };
                (self.edges[j].left, joined) = (self.edges[j].right, true);
                let far = &mut self.junctions[b.nodes[1]].1;
                *far = far.map(|edge| if edge == j { i } else { edge });
            }
        }
        if joined {
            self.edges.retain(|edge| edge.left != edge.right);
        }
    }
}

/// The index of the node at `point`, which is added if need be.
#[inline(always)]
fn node_at(nodes: &mut Vec<DVec2>, point: DVec2) -> usize {
    let near = |node: &DVec2| node.distance_squared(point) <= 4.0 * COINCIDENT * COINCIDENT;
    nodes.iter().rposition(near).unwrap_or_else(|| {
        nodes.push(point);
        nodes.len() - 1
    })
}

/// Adds an edge, or its labels to the edge that runs the same way already.
#[inline(always)]
fn add_edge(edges: &mut Vec<Edge>, edge: Edge) {
    let edge = if edge.nodes[0] < edge.nodes[1] { edge } else { edge.reversed() };
    let Segment { start, end, sweep, .. } = edge.segment;
    let same = |other: &&mut Edge| {
        other.nodes == edge.nodes
            && (other.segment.sweep - sweep).abs() * start.distance(end) <= 80.0 * COINCIDENT
    };
    match edges.iter_mut().find(same) {
        Some(twin) => (twin.left, twin.right) = (twin.left | edge.left, twin.right | edge.right),
        None => edges.push(edge),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;
    use std::f64::consts::PI;

    #[test]
    fn a_square_takes_a_quarter_of_a_circle() {
        let square = Contour::rectangle(Bounds::new([0.0, 1.0], [0.0, 1.0]));
        let mut overlay = Arrangement::default();
        overlay.build(&[Contour::circle(DVec2::ZERO, 1.0), square], 0b11, |set| u128::from(set == 0b11));
        assert_abs_diff_eq!(overlay.area(|label| label == 1), PI / 4.0, epsilon = 1e-12);
        assert_eq!(overlay.edges().len(), 3);
    }

    #[test]
    fn shared_stretches_cancel_and_runs_are_joined() {
        let halves = [[0.0, 1.0], [1.0, 3.0]].map(|x| Contour::rectangle(Bounds::new(x, [0.0, 1.0])));
        let mut overlay = Arrangement::default();
        overlay.build(&halves, 0, |set| u128::from(set != 0));
        assert_eq!((overlay.edges().len(), overlay.area(|label| label == 1)), (4, 3.0));
    }
}

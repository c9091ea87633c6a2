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
    /// Every input segment, with its contour and its bounds.
    inputs: Vec<(Segment, usize, Bounds)>,
    /// Where an input is cut: its index, the share of its length, and the point.
    cuts: Vec<(usize, f64, DVec2)>,
    /// The bounds of each contour.
    extents: Vec<Bounds>,
    degrees: Vec<u32>,
}

impl Arrangement {
    /// The most contours that one overlay takes.
    pub const MAX_CONTOURS: usize = 128;

    /// Overlays simple counter-clockwise `contours`. `label` gets the set of contours that hold an
    /// area, one bit each, and names the area. Only edges between different labels are kept.
    pub fn build(&mut self, contours: &[Contour], label: impl Fn(u128) -> u128) {
        let contours = &contours[..contours.len().min(Self::MAX_CONTOURS)];
        self.cut(contours);
        self.gather_edges();
        self.edges.retain_mut(|edge| {
            let (middle, known) = (edge.segment.middle(), edge.left | edge.right);
            let around = (contours.iter().enumerate())
                .filter(|(i, contour)| {
                    known >> i & 1 == 0 && self.extents[*i].contains(middle) && contour.contains(middle)
                })
                .fold(0, |set, (i, _)| set | 1 << i);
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

    fn cut(&mut self, contours: &[Contour]) {
        self.inputs.clear();
        self.cuts.clear();
        self.extents.clear();
        for (owner, contour) in contours.iter().enumerate() {
            let first = self.inputs.len();
            self.inputs.extend(contour.segments.iter().map(|s| (*s, owner, s.bounds().grown(COINCIDENT))));
            self.extents
                .push(self.inputs[first..].iter().fold(Bounds::EMPTY, |extent, input| extent.union(input.2)));
        }
        for (i, (a, owner, reach)) in self.inputs.iter().enumerate() {
            self.cuts.extend([(i, f64::NEG_INFINITY, a.start), (i, f64::INFINITY, a.end)]);
            for (j, (b, other, bounds)) in self.inputs.iter().enumerate().skip(i + 1) {
                if owner != other && reach.meets(*bounds) {
                    for point in a.meetings(b) {
                        self.cuts.extend([(i, a.share_at(point), point), (j, b.share_at(point), point)]);
                    }
                }
            }
        }
        self.cuts.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    }

    /// Turns the stretches between cuts into edges, labelled with the contours that run along them.
    fn gather_edges(&mut self) {
        self.nodes.clear();
        self.edges.clear();
        let mut last = (usize::MAX, 0.0, 0);
        for &(input, share, point) in &self.cuts {
            let near = |node: &DVec2| node.distance_squared(point) <= 4.0 * COINCIDENT * COINCIDENT;
            let node = self.nodes.iter().rposition(near).unwrap_or_else(|| {
                self.nodes.push(point);
                self.nodes.len() - 1
            });
            let (share, (last_input, last_share, last_node)) = (share.clamp(0.0, 1.0), last);
            last = (input, share, node);
            if last_input != input || last_node == node {
                continue;
            }
            let (whole, owner, _) = self.inputs[input];
            let (start, end) = (self.nodes[last_node], self.nodes[node]);
            let segment = Segment { start, end, sweep: whole.sweep * (share - last_share), ..whole };
            let edge = Edge { segment, nodes: [last_node, node], left: 1 << owner, right: 0 };
            let edge = if last_node < node { edge } else { edge.reversed() };
            let same = |other: &&mut Edge| {
                other.nodes == edge.nodes
                    && (other.segment.sweep - edge.segment.sweep).abs() * start.distance(end)
                        <= 80.0 * COINCIDENT
            };
            match self.edges.iter_mut().find(same) {
                Some(twin) => (twin.left, twin.right) = (twin.left | edge.left, twin.right | edge.right),
                None => self.edges.push(edge),
            }
        }
    }

    /// Joins two edges that continue each other through a node where nothing else ends.
    fn join_runs(&mut self) {
        self.degrees.clear();
        self.degrees.resize(self.nodes.len(), 0);
        self.edges.iter().flat_map(|edge| edge.nodes).for_each(|node| self.degrees[node] += 1);
        for node in (0..self.nodes.len()).filter(|&node| self.degrees[node] == 2) {
            let mut meeting = self.edges.iter().enumerate().filter(|(_, edge)| edge.nodes.contains(&node));
            let (Some((i, a)), Some((j, b))) = (meeting.next(), meeting.next()) else { continue };
            let a = if a.nodes[1] == node { *a } else { a.reversed() };
            let b = if b.nodes[0] == node { *b } else { b.reversed() };
            if let Some(segment) = a.segment.joined(&b.segment) {
                self.edges[i] = Edge { segment, nodes: [a.nodes[0], b.nodes[1]], ..a };
                self.edges.remove(j);
            }
        }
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
        overlay.build(&[Contour::circle(DVec2::ZERO, 1.0), square], |set| u128::from(set == 0b11));
        assert_abs_diff_eq!(overlay.area(|label| label == 1), PI / 4.0, epsilon = 1e-12);
        assert_eq!(overlay.edges().len(), 3);
    }

    #[test]
    fn shared_stretches_cancel_and_runs_are_joined() {
        let halves = [[0.0, 1.0], [1.0, 3.0]].map(|x| Contour::rectangle(Bounds::new(x, [0.0, 1.0])));
        let mut overlay = Arrangement::default();
        overlay.build(&halves, |set| u128::from(set != 0));
        assert_eq!((overlay.edges().len(), overlay.area(|label| label == 1)), (4, 3.0));
    }
}

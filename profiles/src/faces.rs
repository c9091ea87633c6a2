//! The connected areas of an overlay, as loops of its edges.

use crate::contour::encloses;
use crate::{Arrangement, Contour, Segment};
use std::ops::Range;

/// An edge of an [`Arrangement`], travelled with the face on the left.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The index of the edge.
    pub edge: usize,
    /// Whether it is travelled from its start to its end.
    pub forward: bool,
    /// The node that the step leaves.
    pub from: usize,
    /// The node that the step reaches.
    pub to: usize,
    /// The curve, in the direction of travel.
    pub segment: Segment,
}

#[derive(Clone, Debug)]
struct Ring {
    steps: Range<usize>,
    area: f64,
    /// Where the steps of the ring that bounds its face begin.
    face: usize,
}

/// Faces with holes. Tracing again reuses the memory.
#[derive(Clone, Debug, Default)]
pub struct Faces {
    steps: Vec<Step>,
    rings: Vec<Ring>,
}

impl Faces {
    /// Finds the faces formed by the areas labelled `inside`.
    pub fn trace(&mut self, overlay: &Arrangement, inside: impl Fn(u128) -> bool) {
        self.steps.clear();
        self.rings.clear();
        for (edge, e) in overlay.edges().iter().enumerate() {
            let (forward, [a, b]) = (inside(e.left), e.nodes);
            if forward != inside(e.right) {
                let (from, to, segment) =
                    if forward { (a, b, e.segment) } else { (b, a, e.segment.reversed()) };
                self.steps.push(Step { edge, forward, from, to, segment });
            }
        }
        let mut first = 0;
        while first < self.steps.len() {
            let steps = first..self.chain(first);
            let area = self.steps[steps.clone()].iter().map(|step| step.segment.area_term()).sum();
            self.rings.push(Ring { face: first, area, steps: steps.clone() });
            first = steps.end;
        }
        self.assign_holes();
    }

    /// Orders the steps from `first` on into one ring, and returns where it ends.
    fn chain(&mut self, first: usize) -> usize {
        let mut end = first + 1;
        while self.steps[end - 1].to != self.steps[first].from {
            let last = self.steps[end - 1];
            // Where faces touch at a node, the sharpest left turn stays with this one.
            let turn = |i: usize| {
                let (a, b) =
                    (last.segment.tangent(last.segment.end), self.steps[i].segment.tangent(last.segment.end));
                a.perp_dot(b).atan2(a.dot(b))
            };
            let onward = (end..self.steps.len()).filter(|&i| self.steps[i].from == last.to);
            let Some(next) = onward.max_by(|&a, &b| turn(a).total_cmp(&turn(b))) else { break };
            self.steps.swap(end, next);
            end += 1;
        }
        end
    }

    fn assign_holes(&mut self) {
        for hole in 0..self.rings.len() {
            if self.rings[hole].area < 0.0 {
                let point = self.steps[self.rings[hole].steps.start].segment.middle();
                let around = self.rings.iter().filter(|ring| {
                    ring.area > 0.0
                        && encloses(self.steps[ring.steps.clone()].iter().map(|s| s.segment), point)
                });
                if let Some(face) = around.min_by(|a, b| a.area.total_cmp(&b.area)).map(|ring| ring.face) {
                    self.rings[hole].face = face;
                }
            }
        }
        self.rings.sort_unstable_by_key(|ring| (ring.face, ring.area < 0.0, ring.steps.start));
    }

    /// Each face as its rings: the outer one, counter-clockwise, and then its holes, clockwise.
    pub fn iter(&self) -> impl Iterator<Item = impl Iterator<Item = &[Step]> + Clone> {
        let faces = self.rings.chunk_by(|a, b| a.face == b.face);
        faces.map(|rings| rings.iter().map(|ring| &self.steps[ring.steps.clone()]))
    }

    /// Each face as contours, the outer one first.
    pub fn contours(&self) -> Vec<Vec<Contour>> {
        let contour = |steps: &[Step]| Contour::new(steps.iter().map(|step| step.segment));
        self.iter().map(|rings| rings.map(contour).collect()).collect()
    }
}

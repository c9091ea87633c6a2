//! Joining faces into a boundary.

use super::boundary::{Boundary, Edge, EdgeUse, Face};
use super::curve::Curve;
use super::surface::Surface;
use crate::shape::SNAP;
use glam::{DAffine3, DVec3};
use jamb_profiles::Welder;
use rustc_hash::FxHashMap;

/// A boundary while faces are added. They share what they have in the same place.
#[derive(Default)]
pub(super) struct Sewing {
    map: DAffine3,
    out: Boundary,
    cells: Welder,
    /// The edges between two vertices.
    edges: FxHashMap<[usize; 2], Vec<usize>>,
    /// The middle of each edge.
    middles: Vec<DVec3>,
}

impl Sewing {
    pub fn new(map: DAffine3) -> Self {
        Self { map, ..Self::default() }
    }

    fn vertex(&mut self, point: DVec3) -> usize {
        /// Cells in a metre, and the share of one that they are shifted by, so that no round number lies between two.
        const CELLS: f64 = 1e7;
        const SHIFT: f64 = 0.37;
        let number = self.cells.number((point * CELLS + SHIFT).floor()) as usize;
        if number == self.out.vertices.len() {
            self.out.vertices.push(self.map.transform_point3(point));
        }
        number
    }

    /// The step along `course` from 0 to 1, unless that goes nowhere. `sweep` is that of the arc which it may be an image of.
    pub fn step(&mut self, ends: [DVec3; 2], sweep: f64, course: impl Fn(f64) -> DVec3) -> Option<EdgeUse> {
        let [from, to] = ends.map(|end| self.vertex(end));
        let middle = course(0.5);
        if from == to {
            return None;
        }
        let between = self.edges.entry([from.min(to), from.max(to)]).or_default();
        let edges = &mut self.out.edges;
        let known = between.iter().copied().find(|&edge| self.middles[edge].distance(middle) < SNAP);
        let edge = known.unwrap_or_else(|| {
            between.push(edges.len());
            self.middles.push(middle);
            let pinned = |at: f64| if at == 0.0 || at == 1.0 { ends[at as usize] } else { course(at) };
            edges.push(Edge { ends: [from, to], curve: Curve::along(sweep, pinned).transformed(&self.map) });
            edges.len() - 1
        });
        Some(EdgeUse { edge, forward: edges[edge].ends[0] == from })
    }

    pub fn line(&mut self, from: DVec3, to: DVec3) -> Option<EdgeUse> {
        self.step([from, to], 0.0, |at| from.lerp(to, at))
    }

    /// A face with one loop.
    pub fn wall(&mut self, surface: Surface, steps: Vec<EdgeUse>, is_of_cavity: bool) {
        self.add(Face { surface, loops: vec![steps], is_of_cavity }, false);
    }

    /// A face with an outline and holes. With `is_turned`, those are given the wrong way round.
    pub fn cap(&mut self, surface: Surface, loops: Vec<Vec<EdgeUse>>, is_turned: bool) {
        self.add(Face { surface, loops, is_of_cavity: false }, is_turned);
    }

    fn add(&mut self, mut face: Face, is_turned: bool) {
        // A wall that has no height is only one edge, there and back.
        if face.loops[0].len() < 2 || matches!(face.loops[0][..], [a, b] if a.edge == b.edge) {
            return;
        }
        if is_turned != (self.map.matrix3.determinant() < 0.0) {
            for steps in &mut face.loops {
                *steps = steps.iter().rev().map(|step| step.reversed()).collect();
            }
        }
        self.out.faces.push(Face { surface: face.surface.transformed(&self.map), ..face });
    }

    /// Sorts the faces into shells, in the order given, so that output is the same in every run.
    pub fn finish(self) -> Result<Boundary, &'static str> {
        const TOUCHES: &str = "it touches itself";
        let mut out = self.out;
        let mut users = vec![[None; 2]; out.edges.len()];
        for (index, face) in out.faces.iter().enumerate() {
            if !face.surface.is_regular() {
                return Err("it is bent more tightly than an arc of its section");
            }
            for &EdgeUse { edge, forward } in face.loops.iter().flatten() {
                users[edge][usize::from(forward)].replace(index).map_or(Ok(()), |_| Err(TOUCHES))?;
            }
        }
        let mut is_taken = vec![false; out.faces.len()];
        for first in 0..out.faces.len() {
            let mut shell = Vec::new();
            let mut next = vec![first];
            while let Some(face) = next.pop() {
                if !std::mem::replace(&mut is_taken[face], true) {
                    shell.push(face);
                    for &EdgeUse { edge, forward } in out.faces[face].loops.iter().flatten() {
                        next.push(users[edge][usize::from(!forward)].ok_or(TOUCHES)?);
                    }
                }
            }
            shell.sort_unstable();
            match out.solids.last_mut().filter(|_| out.faces[first].is_of_cavity) {
                _ if shell.is_empty() => {}
                Some(solid) => solid.push(shell),
                None => out.solids.push(vec![shell]),
            }
        }
        Ok(out)
    }
}

#[cfg(test)]
#[test]
fn faces_share_their_edges_and_an_open_shell_is_no_solid() {
    let corners = [DVec3::ZERO, DVec3::X, DVec3::Y, DVec3::Z];
    let sewn = |faces: &[[usize; 3]]| {
        let mut sewing = Sewing::default();
        for [a, b, c] in faces.iter().map(|face| face.map(|index| corners[index])) {
            let steps = [[a, b], [b, c], [c, a]].map(|[from, to]| sewing.line(from, to).unwrap());
            sewing.wall(Surface::plane(a, (b - a).cross(c - a).normalize()), steps.into(), false);
        }
        sewing.finish().map(|all| [all.vertices.len(), all.edges.len(), all.solids.len()])
    };
    let faces = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];
    assert_eq!(sewn(&faces), Ok([4, 6, 1]));
    assert!(sewn(&faces[..3]).is_err());
}

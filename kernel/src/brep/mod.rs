//! Exact boundaries of parts, in a form that any solid modeller can take.
//!
//! Every face is one side of a section, swept along one line or arc. So it is a plane, a cylinder, a cone or a torus.

mod carved;
mod curve;
mod surface;
mod swept;
#[cfg(feature = "brep")]
mod truck;

pub use curve::Curve;
pub use surface::{Shape, Surface};

use crate::{Part, SpecError};
use glam::{DAffine3, DVec3, I64Vec3};
use rustc_hash::FxHashMap;

/// A curve between two vertices.
#[derive(Clone, Debug)]
pub struct Edge {
    /// The indices of its start and its end.
    pub ends: [usize; 2],
    /// Its course from the one to the other.
    pub curve: Curve,
}

/// A bounded piece of a surface.
#[derive(Clone, Debug)]
pub struct Face {
    /// What it lies in.
    pub surface: Surface,
    /// Its outline, counter-clockwise from outside the material, and then its holes. Each step is an
    /// edge's index, and whether it runs forward.
    pub loops: Vec<Vec<(usize, bool)>>,
    is_of_cavity: bool,
}

/// The solids of one part.
#[derive(Clone, Debug, Default)]
pub struct Boundary {
    /// Its corners.
    pub vertices: Vec<DVec3>,
    /// Each bounds just two faces.
    pub edges: Vec<Edge>,
    /// The faces of all solids.
    pub faces: Vec<Face>,
    /// For each solid, the faces of its outer shell and then those of each cavity.
    pub solids: Vec<Vec<Vec<usize>>>,
}

impl Part<'_> {
    /// Its exact boundary, moved by `map`, which may mirror and scale evenly. A part that touches itself has none.
    #[doc(hidden)]
    pub fn boundary(&self, map: &DAffine3) -> Result<Boundary, SpecError> {
        let mut sewing = Sewing { map: *map, ..Sewing::default() };
        match self.swept() {
            Some(swept) => sewing.add_swept(swept),
            None => sewing.add_carved(&self.carving()),
        }
        sewing.finish().map_err(|cause| self.no_solid(cause))
    }

    fn no_solid(&self, cause: impl std::fmt::Display) -> SpecError {
        SpecError::general(format_args!("the {} has no exact solid: {cause}", self.role()))
    }
}

/// A boundary while faces are added. They share what they have in the same place.
#[derive(Default)]
struct Sewing {
    map: DAffine3,
    out: Boundary,
    vertices: FxHashMap<I64Vec3, usize>,
    /// The edges between two vertices, each with its middle.
    edges: FxHashMap<[usize; 2], Vec<(usize, DVec3)>>,
}

impl Sewing {
    fn vertex(&mut self, point: DVec3) -> usize {
        /// Cells in a metre. They are shifted, so that no round number lies between two.
        const CELLS: f64 = 1e7;
        *self.vertices.entry((point * CELLS + 0.37).floor().as_i64vec3()).or_insert_with(|| {
            self.out.vertices.push(self.map.transform_point3(point));
            self.out.vertices.len() - 1
        })
    }

    /// The step along `course` from 0 to 1, unless that goes nowhere. `sweep` is that of the arc which it may be an image of.
    fn step(&mut self, ends: [DVec3; 2], sweep: f64, course: impl Fn(f64) -> DVec3) -> Option<(usize, bool)> {
        /// Edges between the same vertices whose middles are nearer than this are one, in metres.
        const SAME: f64 = 2e-5;
        let ([from, to], middle) = (ends.map(|end| self.vertex(end)), course(0.5));
        if from == to {
            return None;
        }
        let (between, edges) =
            (self.edges.entry([from.min(to), from.max(to)]).or_default(), &mut self.out.edges);
        let known = between.iter().find(|edge| edge.1.distance(middle) < SAME).map(|edge| edge.0);
        let index = known.unwrap_or_else(|| {
            between.push((edges.len(), middle));
            let pinned = |at: f64| if at == 0.0 || at == 1.0 { ends[at as usize] } else { course(at) };
            edges.push(Edge { ends: [from, to], curve: Curve::along(sweep, pinned).transformed(&self.map) });
            edges.len() - 1
        });
        Some((index, edges[index].ends[0] == from))
    }

    fn line(&mut self, from: DVec3, to: DVec3) -> Option<(usize, bool)> {
        self.step([from, to], 0.0, |at| from.lerp(to, at))
    }

    /// With `is_turned`, its loops are given the wrong way round.
    fn face(
        &mut self,
        surface: Surface,
        mut loops: Vec<Vec<(usize, bool)>>,
        is_turned: bool,
        is_of_cavity: bool,
    ) {
        if is_turned != (self.map.matrix3.determinant() < 0.0) {
            loops.iter_mut().for_each(|steps| {
                *steps = steps.iter().rev().map(|&(edge, forward)| (edge, !forward)).collect()
            });
        }
        // A wall that has no height is only one edge, there and back.
        if !matches!(loops[0][..], [] | [_]) && !matches!(loops[0][..], [a, b] if a.0 == b.0) {
            self.out.faces.push(Face { surface: surface.transformed(&self.map), loops, is_of_cavity });
        }
    }

    /// Sorts the faces into shells, in the order given, so that output is the same in every run.
    fn finish(self) -> Result<Boundary, &'static str> {
        const TOUCHES: &str = "it touches itself";
        let mut out = self.out;
        let mut users = vec![[None; 2]; out.edges.len()];
        for (index, face) in out.faces.iter().enumerate() {
            if !face.surface.is_regular() {
                return Err("it is bent more tightly than an arc of its section");
            }
            for &(edge, forward) in face.loops.iter().flatten() {
                users[edge][usize::from(forward)].replace(index).map_or(Ok(()), |_| Err(TOUCHES))?;
            }
        }
        let mut is_taken = vec![false; out.faces.len()];
        for first in 0..out.faces.len() {
            let (mut shell, mut next) = (Vec::new(), vec![first]);
            while let Some(face) = next.pop() {
                if !std::mem::replace(&mut is_taken[face], true) {
                    shell.push(face);
                    for &(edge, forward) in out.faces[face].loops.iter().flatten() {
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

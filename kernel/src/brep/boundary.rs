//! Vertices, edges, faces and solids.

use super::curve::Curve;
use super::surface::Surface;
use glam::DVec3;

/// A curve between two vertices.
#[derive(Clone, Debug)]
pub struct Edge {
    /// The indices of its start and its end.
    pub ends: [usize; 2],
    /// Its course from the one to the other.
    pub curve: Curve,
}

/// An edge as one step of a loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct EdgeUse {
    /// The edge's index.
    pub edge: usize,
    /// Whether the loop runs from its start to its end.
    pub forward: bool,
}

impl EdgeUse {
    pub(super) fn reversed(self) -> Self {
        Self { forward: !self.forward, ..self }
    }
}

/// A bounded piece of a surface.
#[derive(Clone, Debug)]
pub struct Face {
    /// What it lies in.
    pub surface: Surface,
    /// Its outline, counter-clockwise from outside the material, and then its holes.
    pub loops: Vec<Vec<EdgeUse>>,
    pub(super) is_of_cavity: bool,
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

//! Exact solids, from the same carving as the mesh.

use crate::carve::{Carving, Wall};
use crate::{Part, SpecError};
use glam::{DAffine3, DVec2, DVec3};
use jamb_profiles::Faces;
use rustc_hash::FxHashMap;
use truck_modeling::{Edge, Face, Plane, Point3, Shell, Solid, Surface, Vertex, Wire, builder};

/// Vertices and edges by their place in the overlay and their level, so that faces share them.
struct Topology<'a> {
    carving: &'a Carving,
    map: &'a DAffine3,
    vertices: FxHashMap<[usize; 2], Vertex>,
    level_edges: FxHashMap<[usize; 2], Edge>,
    /// By their node and their lower level.
    rising_edges: FxHashMap<[usize; 2], Edge>,
}

impl Part<'_> {
    /// The part as boundary representations, moved by `map`, which may mirror and scale evenly.
    /// There is one unless rebates cut the part in pieces. Arcs are exact.
    pub fn solids(&self, map: &DAffine3) -> Result<Vec<Solid>, SpecError> {
        let carving = self.carving();
        let refusal = |error: &dyn std::fmt::Display| {
            SpecError::general(format_args!("the {} has no exact solid: {error}", self.role()))
        };
        let mut topology = Topology {
            carving: &carving,
            map,
            vertices: Default::default(),
            level_edges: Default::default(),
            rising_edges: Default::default(),
        };
        let mut faces: Vec<(Vec<Wire>, Surface)> =
            carving.walls.iter().map(|wall| topology.wall(wall)).collect();
        let mut traced = Faces::default();
        for (level, up, inside) in carving.caps() {
            traced.trace(&carving.overlay, inside);
            for rings in traced.iter() {
                // Counter-clockwise in (x, z) faces -y.
                let wires = rings.map(|ring| {
                    ring.iter().map(|step| topology.along(step.edge, level, step.forward)).collect::<Wire>()
                });
                let wires = wires.map(|wire| if up { wire.inverse() } else { wire }).collect();
                let [origin, x, z] =
                    [DVec2::ZERO, DVec2::X, DVec2::Y].map(|point| topology.point(point, level));
                faces.push((
                    wires,
                    if up { Plane::new(origin, z, x) } else { Plane::new(origin, x, z) }.into(),
                ));
            }
        }
        let face = |(wires, surface): (Vec<Wire>, Surface)| {
            let face = Face::new_unchecked(wires, surface);
            if map.matrix3.determinant() < 0.0 { face.inverse() } else { face }
        };
        let shell: Shell = faces.into_iter().map(face).collect();
        let solid = |shell: Shell| Solid::try_new(vec![shell]).map_err(|error| refusal(&error));
        in_order(&shell).into_iter().map(solid).collect()
    }
}

/// The connected shells, with their faces in the order given, so that output is the same in every run.
fn in_order(shell: &Shell) -> Vec<Shell> {
    let mut groups: Vec<usize> = (0..shell.len()).collect();
    let mut first_user = FxHashMap::default();
    for (index, face) in shell.iter().enumerate() {
        for edge in face.edge_iter() {
            let (a, b) = (groups[*first_user.entry(edge.id()).or_insert(index)], groups[index]);
            groups
                .iter_mut()
                .filter(|group| a != b && **group == a.max(b))
                .for_each(|group| *group = a.min(b));
        }
    }
    let members = |group: usize| {
        shell.iter().zip(&groups).filter(|face| *face.1 == group).map(|face| face.0.clone()).collect()
    };
    (0..shell.len()).filter(|&index| groups[index] == index).map(members).collect()
}

impl Topology<'_> {
    fn point(&self, point: DVec2, level: usize) -> Point3 {
        self.map.transform_point3(DVec3::new(point.x, self.carving.levels[level], point.y)).to_array().into()
    }

    fn vertex(&mut self, node: usize, level: usize) -> Vertex {
        let point = self.point(self.carving.overlay.nodes()[node], level);
        self.vertices.entry([node, level]).or_insert_with(|| builder::vertex(point)).clone()
    }

    fn along(&mut self, index: usize, level: usize, forward: bool) -> Edge {
        let edge = self.carving.overlay.edges()[index];
        let ([from, to], middle) =
            (edge.nodes.map(|node| self.vertex(node, level)), self.point(edge.segment.at(0.5), level));
        let make = || {
            if edge.segment.is_arc() {
                builder::circle_arc(&from, &to, middle)
            } else {
                builder::line(&from, &to)
            }
        };
        let edge = self.level_edges.entry([index, level]).or_insert_with(make);
        if forward { edge.clone() } else { edge.inverse() }
    }

    fn rising(&mut self, wall: &Wall, node: usize) -> Wire {
        let stops: Vec<usize> = self.carving.stops(wall, node).collect();
        let edge = |pair: &[usize]| {
            let (low, high) = (self.vertex(node, pair[0]), self.vertex(node, pair[1]));
            self.rising_edges.entry([node, pair[0]]).or_insert_with(|| builder::line(&low, &high)).clone()
        };
        stops.windows(2).map(edge).collect()
    }

    /// With the solid on its left, a wall runs up at its start, along the top, and back below.
    fn wall(&mut self, wall: &Wall) -> (Vec<Wire>, Surface) {
        let edge = self.carving.overlay.edges()[wall.edge];
        let [start, end] = if wall.forward { edge.nodes } else { [edge.nodes[1], edge.nodes[0]] };
        let [low, high] = wall.levels.map(|level| self.along(wall.edge, level, wall.forward));
        let mut wire = self.rising(wall, start);
        wire.push_back(high.clone());
        wire.append(&mut self.rising(wall, end).inverse());
        wire.push_back(low.inverse());
        let surface = match edge.segment.is_arc() {
            true => builder::homotopy(&high, &low).oriented_surface(),
            false => Plane::new(low.front().point(), high.front().point(), low.back().point()).into(),
        };
        (vec![wire], surface)
    }
}

//! Triangles for any carved part.

use crate::carve::{Carving, Wall};
use crate::layout::Block;
use crate::{Layout, Segment};
use glam::{DVec2, Vec3A, vec3a};
use jamb_profiles::{Faces, Triangulator};
use std::ops::Range;

/// One part as triangles in the element's frame, with the working memory that made them.
#[derive(Clone, Debug, Default)]
pub(super) struct Facets {
    /// Positions and normals.
    pub vertices: Vec<[Vec3A; 2]>,
    pub triangles: Vec<[u32; 3]>,
    carving: Carving,
    faces: Faces,
    triangulator: Triangulator,
    /// The points along every edge of the overlay, ends included.
    points: Vec<DVec2>,
    paths: Vec<Range<usize>>,
    ring_points: Vec<DVec2>,
    ring_ends: Vec<usize>,
}

fn lift(point: DVec2, y: f64) -> Vec3A {
    vec3a(point.x as f32, y as f32, point.y as f32)
}

impl Facets {
    pub fn build(&mut self, layout: &Layout, blocks: &[Block], tolerance: f64) {
        self.carving.carve(layout, blocks);
        self.vertices.clear();
        self.triangles.clear();
        self.points.clear();
        self.paths.clear();
        // Chords may stray by less than the thinnest frame, or its two sides would cross.
        let gaps =
            blocks[1..].iter().map(|cut| (cut.inset - blocks[0].inset).abs()).filter(|&gap| gap > 1e-9);
        let tolerance = gaps.fold(tolerance, |tolerance, gap| tolerance.min(gap / 2.0));
        for edge in self.carving.overlay.edges() {
            let start = self.points.len();
            self.points.extend(edge.segment.flatten(tolerance));
            self.points.push(edge.segment.end());
            self.paths.push(start..self.points.len());
        }
        for index in 0..self.carving.walls.len() {
            self.wall(self.carving.walls[index]);
        }
        let front = (self.vertices.len(), self.triangles.len());
        for (level, up, inside) in self.carving.caps() {
            // A part of one layer has the same face in front and behind.
            if up && self.carving.levels.len() == 2 {
                return self.copy_front(front, self.carving.levels[level]);
            }
            self.faces.trace(&self.carving.overlay, inside);
            self.caps(self.carving.levels[level], up);
        }
    }

    /// Columns of vertices along the edge, zipped together pair by pair.
    fn wall(&mut self, wall: Wall) {
        let Self { carving, vertices, triangles, .. } = self;
        let edge = &carving.overlay.edges()[wall.edge];
        let path = &self.points[self.paths[wall.edge].clone()];
        let outward = outward_normals(&edge.segment, wall.forward);
        let [low, high] = wall.levels.map(|level| carving.levels[level]);
        let turn = |a: u32, b: u32, c: u32| if wall.forward { [a, b, c] } else { [a, c, b] };
        let [first, ref inner @ .., last] = *path else { return };
        let column = |vertices: &mut Vec<[Vec3A; 2]>, point: DVec2, node: usize| {
            let (normal, start) = (outward(point), vertices.len() as u32);
            carving
                .stops(&wall, node)
                .for_each(|level| vertices.push([lift(point, carving.levels[level]), normal]));
            start..vertices.len() as u32
        };
        let zip = |triangles: &mut Vec<[u32; 3]>, a: Range<u32>, b: Range<u32>| {
            (a.start + 1..a.end).for_each(|i| triangles.push(turn(i - 1, i, b.start)));
            (b.start + 1..b.end).for_each(|i| triangles.push(turn(a.end - 1, i, i - 1)));
        };
        let mut previous = column(vertices, first, edge.nodes[0]);
        if !inner.is_empty() {
            let (start, count) = (previous.end, inner.len() as u32);
            vertices.extend(inner.iter().flat_map(|&point| {
                let normal = outward(point);
                [[lift(point, low), normal], [lift(point, high), normal]]
            }));
            zip(triangles, previous, start..start + 2);
            let [[_, a, b], [_, c, d]] = [turn(0, 1, 2), turn(1, 3, 2)];
            triangles.extend(
                (0..count - 1)
                    .map(|i| start + 2 * i)
                    .flat_map(|i| [[i, i + a, i + b], [i + 1, i + c, i + d]]),
            );
            previous = start + 2 * count - 2..start + 2 * count;
        }
        zip(triangles, previous, column(vertices, last, edge.nodes[1]));
    }

    /// Repeats the vertices and triangles from these on at `y`, facing the other way.
    fn copy_front(&mut self, (vertex, triangle): (usize, usize), y: f64) {
        let (vertices, triangles) = (self.vertices.len(), self.triangles.len());
        self.vertices.extend_from_within(vertex..);
        self.vertices[vertices..]
            .iter_mut()
            .for_each(|[position, normal]| (position.y, *normal) = (y as f32, Vec3A::Y));
        self.triangles.extend_from_within(triangle..);
        let shift = (vertices - vertex) as u32;
        self.triangles[triangles..]
            .iter_mut()
            .for_each(|[a, b, c]| (*a, *b, *c) = (*a + shift, *c + shift, *b + shift));
    }

    fn caps(&mut self, y: f64, up: bool) {
        for rings in self.faces.iter() {
            self.ring_points.clear();
            self.ring_ends.clear();
            for ring in rings {
                for step in ring {
                    let path = &self.points[self.paths[step.edge].clone()];
                    if step.forward {
                        self.ring_points.extend_from_slice(&path[..path.len() - 1]);
                    } else {
                        self.ring_points.extend(path[1..].iter().rev());
                    }
                }
                self.ring_ends.push(self.ring_points.len());
            }
            let (base, normal) = (self.vertices.len() as u32, if up { Vec3A::Y } else { Vec3A::NEG_Y });
            self.vertices.extend(self.ring_points.iter().map(|&point| [lift(point, y), normal]));
            // Counter-clockwise in (x, z) faces -y.
            let triangles = self.triangulator.triangulate(&self.ring_points, &self.ring_ends);
            self.triangles.extend(triangles.iter().map(|&[a, b, c]| {
                if up { [base + a, base + c, base + b] } else { [base + a, base + b, base + c] }
            }));
        }
    }
}

/// The normal at each point of a wall whose solid is on the segment's left if `forward`.
fn outward_normals(segment: &Segment, forward: bool) -> impl Fn(DVec2) -> Vec3A + use<> {
    let side = if forward { 1.0 } else { -1.0 };
    let (centre, scale, flat) = match segment.centre() {
        Some(centre) => (centre, side * segment.sweep().signum() / segment.radius(), DVec2::ZERO),
        None => (DVec2::ZERO, 0.0, -side * segment.tangent(segment.start()).perp()),
    };
    move |point| lift((point - centre) * scale + flat, 0.0)
}

//! Triangles for any carved part.

use super::shell::{Point, Shell};
use super::skin::zipped;
use crate::shape::{Block, Cap, Carving, Insets, ROUNDING, Wall};
use glam::{DVec2, DVec3};
use jamb_profiles::{Faces, Filling, lift};
use std::ops::Range;

/// Working memory.
#[derive(Clone, Debug, Default)]
pub(super) struct Facets {
    carving: Carving,
    faces: Faces,
    filling: Filling,
    /// The points along every edge of the overlay, ends included.
    points: Vec<DVec2>,
    paths: Vec<Range<usize>>,
}

impl Facets {
    /// Adds the first of `blocks`, less the others, to `shell`.
    pub fn add(&mut self, insets: &Insets, blocks: &[Block], tolerance: f64, shell: &mut Shell) {
        self.carving.carve(insets, blocks);
        self.filling.is_thrifty = insets.is_shaped();
        self.points.clear();
        self.paths.clear();
        // Chords may stray by less than the thinnest frame, or its two sides would cross.
        let gaps =
            blocks[1..].iter().map(|cut| (cut.inset - blocks[0].inset).abs()).filter(|&gap| gap > ROUNDING);
        let tolerance = gaps.fold(tolerance, |tolerance, gap| tolerance.min(gap / 2.0));
        for edge in self.carving.overlay.edges() {
            let start = self.points.len();
            self.points.extend(edge.segment.flatten(tolerance));
            self.points.push(edge.segment.end());
            self.paths.push(start..self.points.len());
        }
        self.carving.walls.iter().for_each(|wall| self.wall(wall, shell));
        for cap in self.carving.caps() {
            // A part of one layer has the same face in front and behind.
            if !cap.is_back || self.carving.levels.len() > 2 {
                self.faces.trace(&self.carving.overlay, |label| cap.covers(label));
            }
            self.caps(cap, shell);
        }
    }

    /// A column of vertices at each point of the edge, each zipped to the one before.
    fn wall(&self, wall: &Wall, shell: &mut Shell) {
        let edge = &self.carving.overlay.edges()[wall.edge];
        let path = &self.points[self.paths[wall.edge].clone()];
        let mut before = None;
        for (index, &point) in path.iter().enumerate() {
            let normal =
                lift(edge.segment.tangent(point).perp() * if wall.forward { -1.0 } else { 1.0 }, 0.0);
            let vertex = |level: usize| Point { position: lift(point, self.carving.levels[level]), normal };
            let start = shell.vertices.len() as u32;
            match [0, path.len() - 1].iter().position(|&end| end == index) {
                Some(end) => shell.vertices.extend(self.carving.stops(wall, edge.nodes[end]).map(vertex)),
                None => shell.vertices.extend(wall.levels.map(vertex)),
            }
            let column = start..shell.vertices.len() as u32;
            let triangles =
                before.replace(column.clone()).into_iter().flat_map(|it| zipped(it, column.clone()));
            shell
                .triangles
                .extend(triangles.map(|[a, b, c]| if wall.forward { [a, b, c] } else { [a, c, b] }));
        }
    }

    /// The faces that have been traced.
    fn caps(&mut self, cap: Cap, shell: &mut Shell) {
        let y = self.carving.levels[cap.level];
        let normal = if cap.is_back { DVec3::Y } else { DVec3::NEG_Y };
        for rings in self.faces.iter() {
            self.filling.clear();
            for ring in rings {
                for step in ring {
                    let path = &self.points[self.paths[step.edge].clone()];
                    if step.forward {
                        self.filling.points.extend_from_slice(&path[..path.len() - 1]);
                    } else {
                        self.filling.points.extend(path[1..].iter().rev());
                    }
                }
                self.filling.close();
            }
            let base = shell.vertices.len() as u32;
            shell
                .vertices
                .extend(self.filling.points.iter().map(|&point| Point { position: lift(point, y), normal }));
            // Counter-clockwise in (x, z) faces -y.
            shell.triangles.extend(self.filling.triangles(base, cap.is_back));
        }
    }
}

//! The faces of a block less others, from the same carving as its mesh.

use super::sewing::Sewing;
use super::surface::Surface;
use crate::shape::{Cap, Carving};
use glam::{DVec2, DVec3};
use jamb_profiles::{Faces, Segment, lift};

impl Sewing {
    pub(super) fn add_carved(&mut self, carving: &Carving) {
        let overlay = &carving.overlay;
        let levels = &carving.levels;
        let along = |this: &mut Self, edge: usize, forward: bool, level: usize| {
            let edge = overlay.edges()[edge];
            let y = levels[level];
            let ends = edge.nodes.map(|node| lift(overlay.nodes()[node], y));
            let step = this.step(ends, edge.segment.sweep(), |at| lift(edge.segment.at(at), y));
            step.map(|step| if forward { step } else { step.reversed() })
        };
        // With the solid on its left, a wall runs up at its start, along the top, and back below.
        for wall in &carving.walls {
            let edge = overlay.edges()[wall.edge];
            let mut steps = Vec::new();
            for is_up in [true, false] {
                let node = edge.nodes[usize::from(is_up != wall.forward)];
                let mut stops: Vec<DVec3> = carving
                    .stops(wall, node)
                    .map(|level| lift(overlay.nodes()[node], levels[level]))
                    .collect();
                if !is_up {
                    stops.reverse();
                }
                steps.extend(stops.windows(2).filter_map(|pair| self.line(pair[0], pair[1])));
                steps.extend(along(self, wall.edge, is_up == wall.forward, wall.levels[usize::from(is_up)]));
            }
            let path = if wall.forward { edge.segment } else { edge.segment.reversed() };
            let [low, high] = wall.levels.map(|level| DVec2::Y * levels[level]);
            self.wall(Surface::swept(&Segment::line(high, low), &path, 0.0, path.at(0.5)), steps, false);
        }
        let mut traced = Faces::default();
        for cap @ Cap { level, is_back } in carving.caps() {
            traced.trace(overlay, |label| cap.covers(label));
            for rings in traced.iter() {
                let loops = rings.map(|ring| {
                    ring.iter().filter_map(|step| along(self, step.edge, step.forward, level)).collect()
                });
                let loops = loops.collect();
                let outward = if is_back { DVec3::Y } else { DVec3::NEG_Y };
                // Counter-clockwise in (x, z) faces -y.
                self.cap(Surface::plane(DVec3::Y * levels[level], outward), loops, is_back);
            }
        }
    }
}

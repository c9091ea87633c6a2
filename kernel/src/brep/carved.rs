//! The faces of a block less others, from the same carving as its mesh.

use super::{Sewing, Surface};
use crate::Segment;
use crate::carve::Carving;
use crate::sweep::lift;
use glam::{DVec2, DVec3};
use jamb_profiles::Faces;

impl Sewing {
    pub(super) fn add_carved(&mut self, carving: &Carving) {
        let (overlay, levels) = (&carving.overlay, &carving.levels);
        let along = |this: &mut Self, edge: usize, forward: bool, level: usize| {
            let (edge, y) = (overlay.edges()[edge], levels[level]);
            let ends = edge.nodes.map(|node| lift(overlay.nodes()[node], y));
            let step = this.step(ends, edge.segment.sweep(), |at| lift(edge.segment.at(at), y));
            step.map(|(index, own)| (index, own == forward))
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
            self.face(
                Surface::swept(&Segment::line(high, low), &path, 0.0, path.at(0.5)),
                vec![steps],
                false,
                false,
            );
        }
        let mut traced = Faces::default();
        for (level, up, inside) in carving.caps() {
            traced.trace(overlay, inside);
            for rings in traced.iter() {
                let loops = rings.map(|ring| {
                    ring.iter().filter_map(|step| along(self, step.edge, step.forward, level)).collect()
                });
                let (loops, outward) = (loops.collect(), if up { DVec3::Y } else { DVec3::NEG_Y });
                // Counter-clockwise in (x, z) faces -y.
                self.face(Surface::plane(DVec3::Y * levels[level], outward), loops, up, false);
            }
        }
    }
}

//! The tracks of a sectional door: up beside the leaf, round the bend, and back under the ceiling.

use super::prism::Course;
use crate::layout::builder::{Builder, Built};
use crate::layout::piece::{Piece, Way};
use crate::shape::{Bend, Block, ROUNDING, Role};
use crate::spec::{SpecError, outline_of};

impl Builder<'_> {
    pub fn overhead_tracks(&mut self, leaf: &Block) -> Built {
        /// A track's width, and the air between it and the leaf, in metres.
        const WIDTH: f64 = 0.025;
        const AIR: f64 = 0.003;
        if leaf.y[1] > self.front + ROUNDING {
            return Err(SpecError::general(
                "Tracks and this LiningToPanelOffsetY cannot be built together: the leaf must hang clear of its frame",
            ));
        }
        let [inner, outer] = [Bend::RADIUS, Bend::RADIUS + leaf.depth()];
        let corners = [(0.0, inner, -90.0), (inner, 0.0, 0.0), (outer, 0.0, 90.0), (0.0, outer, 0.0)];
        let bend = self.section_of("track bend", [outer, 0.0, 0.0, 0.0], &|| outline_of(&corners, 1.0));
        let [top, start] = [leaf.z[1], leaf.y[0] - inner];
        for x in [[leaf.x[0] - AIR - WIDTH, leaf.x[0] - AIR], [leaf.x[1] + AIR, leaf.x[1] + AIR + WIDTH]] {
            self.add_box(Role::Track, Piece::FIXED, Block { x, inset: Block::FREE, ..*leaf });
            self.add_prism(
                Role::Track,
                Piece::FIXED,
                &bend,
                Course { way: Way::Across, along: x, u: top, y: start },
            );
            let level = Block {
                x,
                y: [start - leaf.height(), start],
                z: [top + inner, top + outer],
                inset: Block::FREE,
            };
            self.add_box(Role::Track, Piece::FIXED, level);
        }
        Ok(())
    }
}

//! The drum of a revolving door.
//!
//! ```text
//!       ,     .        A curved wall touches each jamb. It is as long as the way
//!  ==(     +     )==   from one wing to the next, so that the door is never open to the wind.
//!       `     '
//! ```

use crate::layout::builder::{Builder, Built};
use crate::layout::piece::Light;
use crate::shape::{Block, Role, around, length, middle};
use crate::spec::{Millimetres, SpecError};
use glam::{DVec2, dvec2};
use jamb_profiles::{Contour, Segment};
use std::f64::consts::PI;

/// The thickness of a wall and the height of the canopy, in metres.
const WALL: f64 = 0.024;
const CANOPY: f64 = 0.2;
/// Where a wall's glass ends and where its post does, in degrees from the plane of the door.
const POST: [f64; 2] = [44.0, 47.0];

/// A stretch of a wall of this outer radius, between two angles in degrees.
fn stretch(radius: f64, degrees: [f64; 2]) -> Contour {
    let [from, to] = degrees.map(f64::to_radians);
    let outer = Segment::arc(DVec2::ZERO, DVec2::from_angle(from) * radius, to - from);
    let inner = Segment::arc(DVec2::ZERO, DVec2::from_angle(to) * (radius - WALL), from - to);
    Contour::new([
        outer,
        Segment::line(outer.end(), inner.start()),
        inner,
        Segment::line(inner.end(), outer.start()),
    ])
}

impl Builder<'_> {
    /// Adds walls and canopy, and returns what they leave of the block of the wings.
    #[inline(never)]
    pub fn drum(&mut self, wings: Block, light: &Light) -> Built<Block> {
        /// A smaller drum takes nobody, in metres.
        const LEAST: f64 = 0.5;
        let sight = self.light_block(light);
        let radius = sight.width() / 2.0;
        let z = [sight.z[0], sight.z[1] - CANOPY];
        if radius < wings.depth() + LEAST / 2.0 || length(z) < LEAST {
            let [width, height] = [sight.width(), sight.height()].map(Millimetres);
            return Err(SpecError::general(format_args!(
                "a Drum has no room in a doorway of {width} by {height}"
            )));
        }
        let centre = dvec2(middle(sight.x), middle(wings.y));
        let [start, end] = POST;
        let stretches =
            [(Role::Drum, [-start, start]), (Role::Casing, [start, end]), (Role::Casing, [-end, -start])];
        for (role, degrees) in stretches {
            for turn in [0.0, PI.to_degrees()] {
                let outline = stretch(radius, degrees.map(|angle| angle + turn));
                let name = if role == Role::Drum { "drum wall" } else { "drum post" };
                let section = self.section_of(name, [radius, degrees[0], turn, 0.0], &|| outline.clone());
                self.add_upright(role, &section, centre + outline.bounds().min, z);
            }
        }
        let canopy =
            self.section_of("canopy", [radius, 0.0, 0.0, 0.0], &|| Contour::circle(DVec2::ZERO, radius));
        self.add_upright(Role::Canopy, &canopy, centre - radius, [z[1], sight.z[1]]);
        self.note_framed(Block { z: [z[1], sight.z[1]], ..sight }, true);
        /// The air between the corners of a wing and the walls, in metres.
        const AIR: f64 = 0.004;
        let reach = ((radius - WALL - AIR).powi(2) - (wings.depth() / 2.0).powi(2)).sqrt();
        Ok(Block { x: around(centre.x, 2.0 * reach), z: [wings.z[0], z[1]], ..wings })
    }
}

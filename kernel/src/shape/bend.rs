//! The track of a sectional door: up the wall, round a bend, and back under the ceiling.
//!
//! ```text
//!   ---+-----+--._
//!                 +     The sections hinge on each other at their -y faces, which run on the track.
//!                 |     Each is a chord of it, so their far faces only ever part.
//!                 +
//!  -y <-          |
//! ```

use glam::{DVec2, DVec3, dvec2, dvec3};
use std::f64::consts::FRAC_PI_2;

/// The radius of the usual track, in metres.
const RADIUS: f64 = 0.38;

/// How far a panel has turned, stepped out of its frame, and travelled.
pub(crate) struct Progress {
    pub angle: f64,
    pub step: DVec3,
    pub travel: DVec3,
}

/// One section's place in its door.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Bend {
    pub height: f64,
    /// Counted from the floor.
    pub index: u8,
    pub count: u8,
}

impl Bend {
    /// The point in (y, z) that is this far along the track from the floor.
    fn track(&self, along: f64) -> DVec2 {
        let rise = self.height * f64::from(self.count);
        let angle = ((along - rise) / RADIUS).clamp(0.0, FRAC_PI_2);
        let level = (along - rise - RADIUS * FRAC_PI_2).max(0.0);
        dvec2(RADIUS * (angle.cos() - 1.0) - level, along.min(rise) + RADIUS * angle.sin())
    }

    /// How far its foot has moved at `open`, and its turn about x.
    pub fn at(&self, open: f64) -> Progress {
        /// Enough halvings to find a hinge to a nanometre.
        const HALVINGS: usize = 32;
        let next = |from: f64| {
            let halved = |[low, high]: [f64; 2], _| match low.midpoint(high) {
                middle if self.track(middle).distance(self.track(from)) < self.height => [middle, high],
                middle => [low, middle],
            };
            (0..HALVINGS).fold([from + self.height, from + 2.0 * self.height], halved)[0]
        };
        let foot = (0..self.index).fold(open * self.height * f64::from(self.count), |foot, _| next(foot));
        let chord = self.track(next(foot)) - self.track(foot);
        let moved = self.track(foot) - DVec2::Y * self.height * f64::from(self.index);
        Progress { angle: (-chord.x).atan2(chord.y), step: DVec3::ZERO, travel: dvec3(0.0, moved.x, moved.y) }
    }
}

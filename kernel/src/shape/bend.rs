//! The track of a sectional door: up the wall, round a bend, and back under the ceiling. That of a roller
//! shutter goes on round, in a spiral.
//!
//! ```text
//!   ---+-----+--._
//!                 +     The sections hinge on each other at their -y faces, which run on the track.
//!                 |     Each is a chord of it, so their far faces only ever part.
//!                 +
//!  -y <-          |
//! ```

use glam::{DVec2, DVec3, dvec2, dvec3};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// From one turn of a coil to the next, in metres: a slat's thickness, the rise of its chord, and air.
const COIL_PITCH: f64 = 0.018;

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
    /// The outer radius of its coil, if it winds up. It is negative if that is towards +y.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Option::is_none"))]
    pub coil: Option<f64>,
}

impl Bend {
    /// The radius of the usual track, in metres.
    pub const RADIUS: f64 = 0.38;
    /// The height and the thickness of a roller shutter's slat, in metres.
    pub const SLAT: f64 = 0.055;
    pub const SLAT_DEPTH: f64 = 0.008;

    /// The radius of a coil that holds a curtain this high, in whole centimetres.
    pub fn coil_for(height: f64) -> f64 {
        ((Self::SLAT.powi(2) + COIL_PITCH * height / PI).sqrt() * 100.0).ceil() / 100.0
    }

    /// The angle and the point that are this far past the head: up into the box, and then round.
    fn wound(radius: f64, along: f64) -> (f64, DVec2) {
        /// From the underside of the box to the coil, in metres.
        const LEAD: f64 = 0.014;
        let centre = dvec2(-radius, radius + LEAD);
        if along < centre.y {
            return (0.0, DVec2::Y * along);
        }
        let own = (radius * radius - COIL_PITCH * (along - centre.y) / PI).max(0.0).sqrt();
        let angle = (radius - own) * TAU / COIL_PITCH;
        (angle, centre + DVec2::from_angle(angle) * own)
    }

    /// The point in (y, z) that is this far along the track from the floor.
    fn track(&self, along: f64) -> DVec2 {
        let rise = self.height * f64::from(self.count);
        if let Some(radius) = self.coil {
            return Self::wound(radius.abs(), along - rise).1 + DVec2::Y * rise;
        }
        let angle = ((along - rise) / Self::RADIUS).clamp(0.0, FRAC_PI_2);
        let level = (along - rise - Self::RADIUS * FRAC_PI_2).max(0.0);
        dvec2(Self::RADIUS * (angle.cos() - 1.0) - level, along.min(rise) + Self::RADIUS * angle.sin())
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
        let (angle, travel) = ((-chord.x).atan2(chord.y), dvec3(0.0, moved.x, moved.y));
        let Some(radius) = self.coil else { return Progress { angle, step: DVec3::ZERO, travel } };
        let wound = Self::wound(radius.abs(), foot - self.height * f64::from(self.count)).0;
        let angle = angle + TAU * ((wound - angle) / TAU).round();
        Progress {
            angle: angle * radius.signum(),
            step: DVec3::ZERO,
            travel: travel.with_y(moved.x * radius.signum()),
        }
    }
}

//! Hinges, slides and tracks.

use super::bend::{Bend, Progress};
use glam::{DAffine3, DQuat, DVec3};

/// The share of the travel in which a sliding sash steps out of its frame.
const STEP_OUT: f64 = 0.2;
/// How far a sash tilts, in radians: 8 degrees, about a hand's breadth at its top.
const TILT: f64 = 0.14;

named! {
    /// How a panel is joined to its frame.
    JointKind {
        Hinge = "hinge",
        Slide = "slide",
        Fold = "fold",
        Pivot = "pivot",
        Revolve = "revolve",
        Lift = "lift",
    }
}

/// The motion of one panel, in the element's frame with everything shut.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Joint {
    /// What kind it is.
    pub kind: JointKind,
    /// The joint that carries this one: a folding slat hangs on the slat before it.
    pub parent: Option<usize>,
    /// A point of the axis.
    pub point: DVec3,
    /// The unit direction of the axis.
    pub axis: DVec3,
    /// How far it turns about the axis when fully open, by the right-hand rule.
    pub angle: f64,
    /// How far it slides when fully open.
    pub travel: DVec3,
    /// How far it steps out of its frame before it slides.
    pub step: DVec3,
    /// The share of the opening that passes before it starts: a sash that carries a mullion opens second.
    #[cfg_attr(feature = "serde", serde(default))]
    pub wait: f64,
    /// The axis through [`point`](Self::point) that it can also tilt about.
    #[cfg_attr(feature = "serde", serde(default))]
    pub tilt: Option<DVec3>,
    /// Its track, if that bends. Then `angle` and `travel` are only where it ends.
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) bend: Option<Bend>,
}

impl Joint {
    pub(crate) fn turning(kind: JointKind, point: DVec3, axis: DVec3, angle: f64) -> Self {
        let none = DVec3::ZERO;
        Self {
            kind,
            parent: None,
            point,
            axis,
            angle,
            travel: none,
            step: none,
            wait: 0.0,
            tilt: None,
            bend: None,
        }
    }

    /// Its own motion at `open`, from 0 (shut) to 1, without its parent's.
    pub fn pose(&self, open: f64) -> DAffine3 {
        let Progress { angle, step, travel } = self.at(open);
        let turn = DQuat::from_axis_angle(self.axis, angle);
        DAffine3::from_rotation_translation(turn, self.point - turn * self.point + step + travel)
    }

    /// How far it has turned about its axis at `open`.
    pub fn angle_at(&self, open: f64) -> f64 {
        self.at(open).angle
    }

    fn at(&self, open: f64) -> Progress {
        let open = if self.wait > 0.0 { ((open - self.wait) / (1.0 - self.wait)).max(0.0) } else { open };
        let angle = self.angle * open;
        match self.bend {
            Some(bend) => bend.at(open),
            None if self.step == DVec3::ZERO => {
                Progress { angle, step: self.step, travel: self.travel * open }
            }
            None => Progress {
                angle,
                step: self.step * (open / STEP_OUT).min(1.0),
                travel: self.travel * ((open - STEP_OUT) / (1.0 - STEP_OUT)).max(0.0),
            },
        }
    }

    /// The joint with its handle set to tilt, if it can. A sash that carries a mullion then stays shut.
    pub fn tilted(&self) -> Self {
        match self.tilt {
            Some(axis) => Self { axis, angle: -TILT, ..*self },
            None if self.wait > 0.0 => Self { angle: 0.0, ..*self },
            None => *self,
        }
    }
}

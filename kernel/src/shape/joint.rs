//! Hinges, slides and tracks.

use super::bend::{Bend, Progress};
use super::placement::Placement;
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
    /// How it starts, if it has no room to turn at once.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Option::is_none"))]
    pub(crate) ease: Option<Ease>,
    /// The shares of the opening between which it goes all its way, if others go before or after it.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Option::is_none"))]
    pub(crate) pace: Option<[f64; 2]>,
}

/// The start of a turn that has no room: the panel first lifts out of its frame, as on concealed hinges,
/// and then catches up with its angle. One of a pair gives way to the other instead.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Ease {
    /// The share of the opening at which it has caught up. It starts to turn at half of that.
    pub until: f64,
    /// How far it has moved along y when it starts to turn.
    pub lift: f64,
    /// How far along y it stays.
    pub rest: f64,
    /// The furthest that it draws back along x.
    pub give: f64,
    /// The angle at which it has drawn back furthest. At twice that, it is in its place again.
    pub peak: f64,
    /// The angle of its facet in plan, by which x and y are turned.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Option::is_none"))]
    pub heading: Option<f64>,
}

/// Up to a tenth, so that a few key frames follow an ease exactly.
pub(crate) fn in_tenths(share: f64) -> f64 {
    ((share * 10.0).ceil() / 10.0).min(1.0)
}

impl Ease {
    /// The progress at `open` of a joint that turns by `angle` in all.
    fn at(self, open: f64, angle: f64) -> Progress {
        let (turned, out) = if open >= self.until {
            (open, self.rest)
        } else {
            match 2.0 * open / self.until - 1.0 {
                early @ ..0.0 => (0.0, self.lift * (1.0 + early)),
                late => (self.until * late, self.lift + (self.rest - self.lift) * late),
            }
        };
        let angle = angle * turned;
        let phase = if self.peak > 0.0 { (angle / self.peak).abs().min(2.0) } else { 0.0 };
        let step = DVec3::new(self.give * phase * (2.0 - phase), out, 0.0);
        let step = self.heading.map_or(step, |heading| step.rotate_z(heading));
        Progress { angle, step, travel: DVec3::ZERO }
    }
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
            ease: None,
            pace: None,
        }
    }

    /// The same in an upright placement.
    pub(crate) fn placed(self, placement: &Placement) -> Self {
        if *placement == Placement::IDENTITY {
            return self;
        }
        let turn = placement.0.matrix3;
        let heading = Some(turn.x_axis.y.atan2(turn.x_axis.x));
        Self {
            point: placement.0.transform_point3(self.point),
            axis: turn * self.axis,
            travel: turn * self.travel,
            step: turn * self.step,
            tilt: self.tilt.map(|axis| turn * axis),
            ease: self.ease.map(|ease| Ease { heading, ..ease }),
            ..self
        }
    }

    /// The same in what is left of the opening after this share.
    pub(crate) fn starting_at(self, start: f64) -> Self {
        let pace = self.pace.unwrap_or([0.0, 1.0]).map(|share| start + (1.0 - start) * share);
        Self { pace: Some(pace), ..self }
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

    /// The joint that goes the same way, but only as far as this one at `open`.
    pub(crate) fn stopped_at(self, open: f64) -> Self {
        let end = Self { wait: 0.0, pace: None, ..self }.at(open);
        let shorter = |ease: Ease| Ease { until: in_tenths(ease.until / open), rest: end.step.y, ..ease };
        Self { angle: end.angle, ease: self.ease.map(shorter), ..self }
    }

    /// Whether it lifts, lags or gives way as it starts, or takes its turn. Key frames at twentieths then follow it.
    #[doc(hidden)]
    pub fn is_eased(&self) -> bool {
        self.ease.is_some() || self.pace.is_some()
    }

    fn at(&self, open: f64) -> Progress {
        let open = self.pace.map_or(open, |[from, to]| ((open - from) / (to - from)).clamp(0.0, 1.0));
        let open = if self.wait > 0.0 { ((open - self.wait) / (1.0 - self.wait)).max(0.0) } else { open };
        let angle = self.angle * open;
        match self.bend {
            Some(bend) => bend.at(open),
            None if let Some(ease) = self.ease => ease.at(open, self.angle),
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
            Some(axis) => Self { axis, angle: -TILT, ease: None, ..*self },
            None if self.wait > 0.0 => Self { angle: 0.0, ease: None, ..*self },
            None => *self,
        }
    }
}

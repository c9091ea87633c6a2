//! The preset outlines.

use super::error::{Millimetres, SpecError};
use super::parameter::Parameter;
use glam::{DVec2, dvec2};
use jamb_profiles::{Bounds, Contour, Segment};

named! {
    /// An outline that fills the overall size. [`Parameter::HeadRise`] gives the height of the head.
    Outline {
        Rectangle = "rectangle",
        /// A circle; with both ends half round if width and height differ.
        Round = "round",
        /// A half circle on top.
        HalfRound = "half-round",
        /// A flat arc on top.
        Segmental = "segmental",
        /// Two arcs that meet in a point.
        Pointed = "pointed",
        /// Two slopes that meet in the middle.
        Gable = "gable",
        /// One slope, high on the left.
        RakedLeft = "raked-left",
        /// One slope, high on the right.
        RakedRight = "raked-right" | "raked",
    }
}

impl Outline {
    /// The rise that it takes if none is given; `None` if it has no choice.
    pub(crate) fn usual_rise(self, size: DVec2) -> Option<f64> {
        let share = match self {
            Self::Rectangle | Self::Round | Self::HalfRound => return None,
            Self::Segmental => 1.0 / 6.0,
            Self::Pointed => 0.75_f64.sqrt(),
            Self::Gable | Self::RakedLeft | Self::RakedRight => 0.5,
        };
        Some((share * size.x).min(size.y))
    }

    pub(crate) fn trace(self, size: DVec2, rise: f64, out: &mut Contour) -> Result<(), SpecError> {
        /// A rise may pass its limit by this much through rounding, in metres.
        const ROUNDING: f64 = 1e-9;
        let w = size.x;
        let h = size.y;
        let rise = if self == Self::HalfRound { w / 2.0 } else { rise };
        let refuse = |problem: &str, length: f64| {
            Err(SpecError::of(
                Parameter::HeadRise,
                rise,
                format_args!("of a {self} head {problem} {}", Millimetres(length)),
            ))
        };
        let left = dvec2(0.0, h - rise);
        let apex = dvec2(w / 2.0, h);
        let right = dvec2(w, h - rise);
        let head = match self {
            Self::Rectangle => {
                out.set_rectangle(Bounds { min: DVec2::ZERO, max: size });
                return Ok(());
            }
            Self::Round => {
                out.set(&round(size));
                return Ok(());
            }
            _ if rise > h + ROUNDING => return refuse("exceeds the height of", h),
            Self::Segmental if rise > w / 2.0 + ROUNDING => {
                return refuse("exceeds half the width,", w / 2.0);
            }
            Self::Pointed if rise < w / 2.0 - ROUNDING => {
                return refuse("is less than half the width,", w / 2.0);
            }
            Self::HalfRound | Self::Segmental => {
                [Segment::bulged(right, left, 2.0 * rise / w), Segment::line(left, left)]
            }
            Self::Pointed => {
                let bulge = ((w / 2.0).atan2(rise) / 2.0).tan();
                [Segment::bulged(right, apex, bulge), Segment::bulged(apex, left, bulge)]
            }
            Self::Gable => [Segment::line(right, apex), Segment::line(apex, left)],
            Self::RakedLeft => [Segment::line(right, right), Segment::line(right, dvec2(0.0, h))],
            Self::RakedRight => [Segment::line(size, left), Segment::line(left, left)],
        };
        let floor = Segment::line(DVec2::ZERO, dvec2(w, 0.0));
        let foot = dvec2(w, 0.0);
        out.set(&[
            floor,
            Segment::line(foot, head[0].start()),
            head[0],
            head[1],
            Segment::line(head[1].end(), DVec2::ZERO),
        ]);
        Ok(())
    }
}

fn round(size: DVec2) -> [Segment; 4] {
    let r = size.min_element() / 2.0;
    let [a, b, c, d] = if size.x > size.y {
        [dvec2(size.x - r, 0.0), dvec2(size.x - r, size.y), dvec2(r, size.y), dvec2(r, 0.0)]
    } else {
        [dvec2(size.x, size.y - r), dvec2(0.0, size.y - r), dvec2(0.0, r), dvec2(size.x, r)]
    };
    [Segment::bulged(a, b, 1.0), Segment::line(b, c), Segment::bulged(c, d, 1.0), Segment::line(d, a)]
}

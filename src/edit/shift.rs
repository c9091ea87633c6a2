//! Moving along the wall, and up or down.

use super::hole::Hole;
use super::pass::{Outcome, Pass, Subject};
use crate::{Fact, Unit};
use glam::{DAffine3, DVec3};
use jamb_ifc::{Alteration, Growth, Warp};
use jamb_kernel::Millimetres;
use jamb_profiles::Ramp;

/// A change that is smaller is none, in metres. Schedules round to a fifth of it.
pub(super) const LEAST_CHANGE: f64 = 5e-5;

/// A length as messages state it.
pub(super) fn stated(metres: f64) -> Millimetres {
    Millimetres(Unit::Millimetre.length(metres) * Unit::Millimetre.metres())
}

impl Subject<'_> {
    /// Whether the x of its standard frame runs against its own x axis. Where those are not in line, its own is
    /// taken to run to the right of whoever looks along +y.
    fn runs_backwards(&self) -> bool {
        /// The cosine from which two axes are in line.
        const IN_LINE: f64 = 0.9;
        let frame = self.frame();
        let along = self.record.placement.as_ref().map_or(0.0, |own| own.x_axis.dot(frame.x_axis));
        if along.abs() > IN_LINE { along < 0.0 } else { self.setting.frame.is_mirrored() }
    }
}

impl Pass<'_> {
    pub fn move_along(&mut self, subject: &Subject<'_>, distance: f64) -> Outcome {
        if distance.abs() < LEAST_CHANGE {
            return Ok(());
        }
        let hole = Hole::to_follow(subject)?;
        let size = subject.setting.size();
        let own = if subject.runs_backwards() { -distance } else { distance };
        let motion = match hole.as_ref().and_then(|hole| hole.wall.as_ref()) {
            Some(wall) => wall.cut(size.y / 2.0).slide(size.x, own),
            None => DAffine3::from_translation(DVec3::X * own),
        };
        self.shift(subject, hole.as_ref(), motion)?;
        self.log.shaped(subject.element, format_args!("moved by {}", stated(distance)));
        Ok(())
    }

    pub fn set_sill(&mut self, subject: &Subject<'_>, height: f64) -> Outcome {
        /// A window's sill that is lower, but for 0, was meant in metres.
        const SLIP: f64 = 0.005;
        if subject.element.kind() == jamb_kernel::Kind::Window && height > 0.0 && height < SLIP {
            let note = format_args!("its sill is at {}; if metres are meant, write the m", stated(height));
            self.log.note(subject.element, note);
        }
        let sill = self.whole()?.register().of(subject.element).sill_height;
        let rise = match sill {
            Fact::Known(old, _) => height - old,
            Fact::Unknown(reason) => return Err(format!("it has no sill height, because {reason}").into()),
        };
        if rise.abs() < LEAST_CHANGE {
            return Ok(());
        }
        let hole = Hole::to_follow(subject)?;
        // In a wall that leans, it moves along the slope.
        self.shift(
            subject,
            hole.as_ref(),
            DAffine3::from_translation(DVec3::Z * rise / subject.frame().z_axis.z),
        )?;
        let size = subject.setting.size();
        let growth = Alteration::Growth(Growth { old: size, new: size, rise, ramps: None });
        self.editor.alter_values(subject.record.product.id, &growth)?;
        self.log.shaped(subject.element, format_args!("sill at {}", stated(height)));
        Ok(())
    }

    fn shift(&mut self, subject: &Subject<'_>, hole: Option<&Hole>, motion: DAffine3) -> Outcome {
        if let Some(hole) = hole {
            let deepening = hole.deepening(&motion, 0.0);
            if deepening != Ramp::default() {
                let ramps = [Ramp::default(), deepening, Ramp::default()];
                self.editor.warp_shape(hole.id, &Warp::stretch(subject.frame(), ramps))?;
            }
        }
        self.after_hole_changed(subject, hole);
        self.displace(subject, hole, motion)
    }
}

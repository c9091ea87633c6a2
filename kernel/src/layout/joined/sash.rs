//! Sashes in a swept frame, and the handles of all panels.

use super::super::frame::{Builder, Built};
use super::super::{Block, Light, Role, SLIVER};
use super::held::{Exit, Held};
use super::{Gear, Hung, Opening};
use crate::Parameter::*;
use crate::motion::Motion;
use crate::spec::PanelValues;
use crate::{Hand, Member, Section};

impl Builder<'_> {
    /// Whether a fixed casement has a sash all the same: one is given, or it has an edge that nothing else holds.
    #[inline(never)]
    pub(in super::super) fn wants_sash(&self) -> bool {
        self.run.is_some() || self.given(Member::Sash).is_some()
    }

    #[inline(never)]
    pub(in super::super) fn swept_sash(
        &mut self,
        motion: Motion,
        light: Light,
        values: &PanelValues,
    ) -> Built {
        let (width, depth) = (self.value(values, FrameThickness), self.value(values, FrameDepth));
        let width = self.border(values, width);
        let section = self.chosen(Member::Sash, width >= SLIVER || depth >= SLIVER);
        let (width, depth) = match section {
            Some(section) => (section.thickness(), section.depth()),
            None => (self.or_default(FrameThickness, width, 0.05), self.or_default(FrameDepth, depth, 0.05)),
        };
        self.out.joined.implied.extend([(FrameThickness, width), (FrameDepth, depth)]);
        let exit = if matches!(motion, Motion::Pivot { .. }) { Exit::Both } else { Exit::Forth };
        let held = Held::new(section, depth, exit);
        let sight = self.out.tight(&self.light_block(&light));
        let reach = match motion {
            Motion::Swing { .. } | Motion::Pivot { upright: true } => Some(sight.width()),
            Motion::TiltAndTurn(_) => Some(sight.width().min(sight.height())),
            Motion::TopHung | Motion::BottomHung | Motion::Pivot { .. } => Some(sight.height()),
            _ => None,
        };
        let (mut block, gap) = self.seat(&light, held, self.sash_span(depth)[0], reach, "sash")?;
        self.interlock(&mut block, &light, motion, width, gap);
        let mover = self.add_mover(block, motion, false);
        match section {
            Some(section) => self.glazed_ring(Role::Sash, mover, block, section, values)?,
            None => self.glazed_frame(Role::Sash, mover, block, (FrameThickness, width), values)?,
        }
        self.hang(mover, light, width, values);
        Ok(())
    }

    /// A frame of this section, with its bars and its glass.
    pub(super) fn glazed_ring(
        &mut self,
        role: Role,
        mover: u16,
        block: Block,
        section: &Section,
        values: &PanelValues,
    ) -> Built {
        let (face, sight) = self.add_ring(role, mover, block, section)?;
        self.glaze(mover, Opening::within(face, sight), values)
    }

    /// Notes a panel for its fittings.
    pub(in super::super) fn hang(&mut self, mover: u16, light: Light, stile: f64, values: &PanelValues) {
        self.out.joined.hung.push(Hung { mover, light, stile, values: *values, run: self.run });
    }

    pub(super) fn fit_out(&mut self, Hung { mover, light, stile, mut values, run }: Hung) {
        /// The usual height of a door's lever, in metres.
        const LEVER: f64 = 1.05;
        let panel = self.out.movers[usize::from(mover)];
        if !panel.is_leaf && self.is_swept() {
            self.note_rebate(panel.block, false, panel.motion);
        }
        self.hinges(mover);
        let gears = || self.out.joined.gears_of(usize::from(mover));
        if gears().any(|gear| matches!(gear, Gear::Second | Gear::Pocket)) {
            return;
        }
        let (repairs, is_usual) =
            (self.out.repairs.len(), self.system().is_some() && self.value(&values, HandleHeight).is_nan());
        if is_usual {
            let [low, high] = self.out.tight(&panel.block).z;
            values.set(HandleHeight, Some(if panel.is_leaf { LEVER } else { low.midpoint(high) }));
        }
        match panel.motion {
            _ if !panel.is_leaf => self.sash_handle(mover, &panel.block, panel.motion, stile, &values),
            // Each of two leaves that pass each other has its handle at its jamb, on its free face.
            Motion::Slide(_) if run.is_some() => {
                let is_first = gears().any(|gear| gear != Gear::Track(glam::DVec3::ZERO));
                let (side, face) = if is_first { (Hand::Right, 0) } else { (Hand::Left, 1) };
                self.lever_on(mover, &panel.block, &light, side, self.value(&values, HandleHeight), &[face]);
            }
            Motion::Swing { side, .. } | Motion::BothWays(side) | Motion::Slide(side) => {
                self.leaf_handles(mover, &panel.block, &light, (side, panel.motion), &values);
            }
            _ => {}
        }
        // A handle that no one asked for is not missed.
        if is_usual {
            self.out.repairs.truncate(repairs);
        }
    }
}

//! Sashes in a swept frame, and the handles of all panels.

use super::held::{Exit, Held, stop};
use crate::layout::builder::{Builder, Built};
use crate::layout::fill::Border;
use crate::layout::joinery::{Gear, Hung, Make, Seated};
use crate::layout::piece::Light;
use crate::shape::{Block, Motion, Role, SLIVER};
use crate::spec::Parameter::*;
use crate::spec::{Hand, Member, PanelValues, Repair};
use glam::DVec3;
use jamb_profiles::Section;

impl<'a> Builder<'a> {
    /// Whether a fixed casement has a sash all the same: one is given, or it has an edge that nothing else holds.
    #[inline(never)]
    pub fn wants_sash(&self) -> bool {
        self.run.is_some() || self.given(Member::Sash).is_some()
    }

    #[inline(always)]
    pub fn sash_make(&mut self, values: &PanelValues) -> Make<'a> {
        let width = self.value(values, FrameThickness);
        let depth = self.value(values, FrameDepth);
        let width = self.border(values, width);
        let section =
            self.chosen(Member::Sash, width >= SLIVER || depth >= SLIVER).map(|own| self.facing_out(own));
        let width = section.map_or_else(|| self.or_default(FrameThickness, width, 0.05), Section::thickness);
        let depth = section.map_or_else(|| self.or_default(FrameDepth, depth, 0.05), Section::depth);
        self.out.joined.implied.set_first(FrameThickness, width);
        self.out.joined.implied.set_first(FrameDepth, depth);
        Make { section, stile: width, depth }
    }

    /// The frame of a sash, with its bars and its glass.
    #[inline(always)]
    pub fn sash_body(&mut self, mover: u16, block: Block, make: Make<'_>, values: &PanelValues) -> Built {
        let border = Border { parameter: FrameThickness, width: make.stile };
        match make.section {
            Some(section) => self.glazed_ring(Role::Sash, mover, block, section, values),
            None => self.glazed_frame(Role::Sash, mover, block, border, values),
        }
    }

    #[inline(never)]
    pub fn swept_sash(&mut self, motion: Motion, light: Light, values: &PanelValues) -> Built {
        let make @ Make { section, stile: width, depth } = self.sash_make(values);
        let exit = if matches!(motion, Motion::Pivot { .. }) { Exit::Both } else { Exit::Forth };
        if exit == Exit::Both && self.given(Member::Lining).and_then(stop).is_some() && !self.is_weathered() {
            self.repair_once(Repair::OpenPivot);
        }
        let held = Held::new(section, depth, exit);
        let sight = self.out.insets.tight(&self.light_block(&light));
        let reach = match motion {
            Motion::Swing { .. } | Motion::Pivot { upright: true } => Some(sight.width()),
            Motion::TiltAndTurn(_) => Some(sight.width().min(sight.height())),
            Motion::TopHung | Motion::BottomHung | Motion::Pivot { .. } => Some(sight.height()),
            _ => None,
        };
        let Seated { mut block, gap } =
            self.seat(&light, held, self.sash_span(depth)[0], reach, Role::Sash)?;
        self.interlock(&mut block, &light, motion, width, gap);
        let mover = self.add_mover(block, motion, false);
        self.sash_body(mover, block, make, values)?;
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
        let opening = self.add_ring(role, mover, block, section)?;
        self.glaze(mover, opening, values)
    }

    /// Notes a panel for its fittings.
    pub fn hang(&mut self, mover: u16, light: Light, stile: f64, values: &PanelValues) {
        self.out.joined.hung.push(Hung {
            mover,
            light,
            stile,
            values: *values,
            run: self.run,
            is_nested: self.is_nested,
        });
    }

    pub(super) fn fit_out(&mut self, hung: Hung) -> Built {
        /// The usual height of a door's lever, in metres.
        const LEVER: f64 = 1.05;
        let Hung { mover, light, stile, mut values, run, .. } = hung;
        let panel = self.out.movers[usize::from(mover)];
        if !panel.is_leaf && self.is_swept {
            self.note_rebate(panel.block, false, panel.motion);
        }
        self.hinges(mover);
        if self.is_product {
            self.weather(&hung);
        }
        let gears = || self.out.joined.gears_of(usize::from(mover));
        if gears().any(|gear| matches!(gear, Gear::Second | Gear::Pocket)) {
            return Ok(());
        } else if self.is_product && self.has_shaped_handles(panel.is_leaf) {
            return self.shaped_handles(&hung);
        }
        let repairs = self.out.repairs.len();
        let is_usual = self.system().is_some() && self.value(&values, HandleHeight).is_nan();
        if is_usual {
            let [low, high] = self.out.insets.tight(&panel.block).z;
            values.set(HandleHeight, Some(if panel.is_leaf { LEVER } else { low.midpoint(high) }));
        }
        match panel.motion {
            _ if !panel.is_leaf => self.sash_handle(mover, &panel.block, panel.motion, stile, &values),
            // Each of two leaves that pass each other has its handle at its jamb, on its free face.
            Motion::Slide(side) if run.is_some_and(|run| run.has_fixed) => {
                self.lever_on(mover, &panel.block, &light, side, self.value(&values, HandleHeight), &[1]);
            }
            Motion::Slide(_) if run.is_some() => {
                let is_first = gears().any(|gear| gear != Gear::Track(DVec3::ZERO));
                let side = if is_first { Hand::Right } else { Hand::Left };
                let face = usize::from(!is_first);
                self.lever_on(mover, &panel.block, &light, side, self.value(&values, HandleHeight), &[face]);
            }
            motion => self.leaf_handles(mover, &panel.block, &light, motion, &values),
        }
        // A handle that no one asked for is not missed.
        if is_usual {
            self.out.repairs.truncate(repairs);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::samples::*;
    use crate::shape::middle;
    use crate::spec::DoorOperation::*;
    use crate::spec::WindowPanelOperation::*;

    #[test]
    fn a_system_brings_a_lever_at_hand_height_or_in_the_middle_of_a_sash() {
        let height = |spec: crate::Spec| mm(middle(blocks(&spec.layout().unwrap(), Role::Handle)[0].z));
        assert_eq!(height(in_system("timber-door", door(SingleSwingLeft))), 1050.0);
        // A window's handle hangs down from there.
        let sash = in_system("timber-68", window(&[SideHungLeftHand])).layout().unwrap();
        assert!((700.0..=710.0).contains(&mm(blocks(&sash, Role::Handle)[0].z[1])));
    }
}

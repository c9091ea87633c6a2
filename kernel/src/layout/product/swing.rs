//! Swinging leaves that are out of the ordinary: one on a pivot, and one in two halves.

use crate::layout::builder::{Builder, Built};
use crate::layout::joinery::{Gear, Geared};
use crate::layout::piece::Light;
use crate::shape::{Block, Joint, JointKind, Motion, Role, middle};
use crate::spec::Parameter::*;
use crate::spec::{Hand, Millimetres, PanelValues, SpecError};
use glam::{DVec3, dvec3};
use std::f64::consts::FRAC_PI_2;

impl Builder<'_> {
    /// Whether its swinging leaves turn on pivots.
    pub fn has_pivots(&self) -> bool {
        self.is_product && self.detail(PivotOffset) > 0.0
    }

    /// Adds a leaf that has a pivot or is split. `None` if it is neither.
    #[inline(never)]
    pub fn special_leaf(
        &mut self,
        block: Block,
        motion: Motion,
        light: &Light,
        values: &PanelValues,
    ) -> Option<Built> {
        let (Motion::Swing { side, .. } | Motion::BothWays(side)) = motion else { return None };
        if self.has_pivots() {
            return Some(self.pivot_leaf(block, motion, side, light, values));
        }
        (self.detail(SplitHeight) > 0.0).then(|| self.split_leaf(block, motion, light, values))
    }

    /// ```text
    ///  y          |
    ///  ^  +-+     |            +-+    Each edge keeps the air that its corners need to pass the jamb.
    ///  |  | |- - -o- - - - - - | |
    ///  |  +-+     |            +-+
    /// ```
    fn pivot_leaf(
        &mut self,
        mut block: Block,
        motion: Motion,
        side: Hand,
        light: &Light,
        values: &PanelValues,
    ) -> Built {
        let offset = self.detail(PivotOffset);
        let half = block.depth() / 2.0;
        if !(half..block.width() - 4.0 * half).contains(&offset) {
            let [least, most] = [half, block.width() - 4.0 * half].map(Millimetres);
            return Err(SpecError::of(
                PivotOffset,
                offset,
                format_args!("must be from {least} to {most} in this leaf"),
            ));
        }
        let graze = |arm: f64| side.reach() * (arm.hypot(half) - arm);
        let latch = graze(block.width() - offset - half);
        block.x[side as usize] += graze(offset);
        block.x[side.opposite() as usize] -= latch;
        let mover = self.add_mover(block, motion, true);
        let point = dvec3(block.x[side as usize] + side.reach() * offset, middle(block.y), block.z[0]);
        let sense = if matches!(motion, Motion::Swing { back: true, .. }) { -1.0 } else { 1.0 };
        self.set_joint(
            mover,
            Joint::turning(JointKind::Pivot, point, DVec3::Z, sense * side.reach() * FRAC_PI_2),
        );
        self.hang(mover, *light, 0.0, values);
        self.leaf_body(mover, block, values)
    }

    /// Only the upper half is glazed, and it opens first.
    fn split_leaf(&mut self, block: Block, motion: Motion, light: &Light, values: &PanelValues) -> Built {
        /// The air between the halves, and the least height of one, in metres.
        const AIR: f64 = 0.004;
        const LEAST: f64 = 0.3;
        let height = self.detail(SplitHeight);
        let halves = [[block.z[0], height - AIR / 2.0], [height + AIR / 2.0, block.z[1]]]
            .map(|z| Block { z, ..block });
        if halves
            .iter()
            .any(|half| self.out.insets.is_void(half) || self.out.insets.tight(half).height() < LEAST)
        {
            let problem = format_args!("must leave {} of the leaf on each side", Millimetres(LEAST));
            return Err(SpecError::of(SplitHeight, height, problem));
        }
        let [lower, upper] = halves.map(|half| self.add_mover(half, motion, true));
        self.out.joined.gears.push(Geared { mover: lower, gear: Gear::Lower });
        [lower, upper].into_iter().for_each(|mover| self.hang(mover, *light, 0.0, values));
        if self.choices().infill.is_some() || self.is_panelled() {
            self.leaf_body(lower, halves[0], values)?;
        } else {
            self.add_box(Role::Leaf, lower, halves[0]);
        }
        self.leaf_body(upper, halves[1], values)
    }
}

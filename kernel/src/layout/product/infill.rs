//! Louvres and boards within stiles and rails.

use super::prism::Course;
use crate::layout::builder::{Builder, Built};
use crate::layout::piece::{Form, Way};
use crate::shape::{Block, Role, SLIVER, around, common, length, middle, slice};
use crate::spec::Parameter::*;
use crate::spec::{Hand, LeafInfill, Millimetres, PanelValues, SpecError};
use glam::dvec2;
use jamb_profiles::Contour;

impl Builder<'_> {
    /// A leaf whose stiles and rails hold `infill`.
    pub fn filled_leaf(
        &mut self,
        mover: u16,
        block: Block,
        infill: LeafInfill,
        values: &PanelValues,
    ) -> Built {
        let hole = self.field_of_leaf(&block, values)?.hole;
        self.add_cut(Role::Leaf, mover, Form::Ring, block, hole);
        match infill {
            LeafInfill::Louvre => self.blades(mover, hole),
            LeafInfill::Boarded => {
                self.boards(mover, hole);
                Ok(())
            }
        }
    }

    /// Whether a key shapes its louvres. Without one, those of a covering are level.
    pub fn has_sloping_blades(&self) -> bool {
        self.is_product && [LouvrePitch, LouvreAngle].iter().any(|&key| self.spec.get(key).is_some())
    }

    /// Blades that fall towards the outside.
    ///
    /// ```text
    ///  z
    ///  ^     /|
    ///  |   |/ /|     pitch: from one to the next
    ///  |     |/
    ///  +--> y
    /// ```
    pub fn blades(&mut self, mover: u16, hole: Block) -> Built {
        /// A blade's thickness and its greatest width, and how far it lies under each face, in metres.
        const THICKNESS: f64 = 0.006;
        const WIDEST: f64 = 0.1;
        const SUNK: f64 = 0.002;
        /// The usual and the greatest slope, in degrees.
        const USUAL: f64 = 45.0;
        const STEEPEST: f64 = 75.0;
        const MOST: f64 = 200.0;
        let degrees = self.spec.get(LouvreAngle).unwrap_or_else(|| self.or_default(LouvreAngle, 0.0, USUAL));
        if degrees > STEEPEST {
            return Err(SpecError::of(
                LouvreAngle,
                degrees,
                format_args!("is steeper than the limit of {STEEPEST} degrees"),
            ));
        }
        let (sin, cos) = degrees.to_radians().sin_cos();
        let depth = (hole.depth() - 2.0 * SUNK).max(hole.depth() / 2.0).min(WIDEST * cos);
        let [rise, edge] = [depth * sin / cos, THICKNESS / cos];
        // Each usual blade starts where the one below it would hide the view.
        let usual = ((rise + edge / 2.0).max(4.0 * edge) * 1e3).round() / 1e3;
        let pitch = self.or_default(LouvrePitch, self.detail(LouvrePitch), usual);
        let z = self.out.insets.tight(&hole).z;
        let count = ((length(z) - rise - edge) / pitch).floor() + 1.0;
        if pitch < edge + SLIVER || !(1.0..=MOST).contains(&count) {
            let [high, edge] = [length(z), edge].map(Millimetres);
            let problem = format_args!(
                "must be over {edge} at this LouvreAngle, and give 1 to {MOST} blades in {high}"
            );
            return Err(SpecError::of(LouvrePitch, pitch, problem));
        }
        let corners = [dvec2(0.0, 0.0), dvec2(edge, 0.0), dvec2(edge + rise, depth), dvec2(rise, depth)];
        let blade = self.section_of("louvre blade", [depth, rise, edge, 0.0], &|| Contour::polygon(&corners));
        let blade = if self.outside() == 0 { &blade } else { blade.turned() };
        let first = middle(z) - ((count - 1.0) * pitch + rise + edge) / 2.0;
        for index in 0..count as usize {
            let u = first + index as f64 * pitch;
            let [low, high] = [u + SLIVER, u + rise + edge - SLIVER]
                .map(|z| self.out.insets.chord_of(&hole, z, Hand::Left));
            let along = low.zip(high).map(|(low, high)| common(low, high));
            if let Some(along) = along.filter(|&along| length(along) > THICKNESS) {
                let course = Course { way: Way::Across, along, u, y: middle(hole.y) - depth / 2.0 };
                self.add_prism(Role::Infill, mover, blade, course);
            }
        }
        Ok(())
    }

    /// Upright boards, as one panel with a groove on both faces at each joint.
    pub(super) fn boards(&mut self, mover: u16, hole: Block) {
        /// The usual width of a board and that of a joint, in metres, and the most boards.
        const BOARD: f64 = 0.095;
        const JOINT: f64 = 0.006;
        const MOST: f64 = 30.0;
        let panel = hole.thinned(hole.depth() / 2.0);
        let count = (hole.width() / BOARD).round().clamp(1.0, MOST) as usize;
        self.add_box(Role::Infill, mover, panel);
        let piece = self.out.pieces.len() - 1;
        for joint in 1..count {
            for face in 0..2 {
                let x = around(slice(hole.x, joint, count, 0.0)[0], JOINT);
                self.add_further_cut(
                    piece,
                    Block { x, y: panel.beyond(face, -panel.depth() / 4.0), ..panel },
                );
            }
        }
    }
}

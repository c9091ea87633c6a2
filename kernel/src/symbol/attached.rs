//! Facets and shutters in plan and elevation.

use super::stroke::{Pen, Stroke, Symbol};
use crate::layout::{Attached, Layout};
use crate::shape::{Motion, Role};
use glam::{DAffine2, DVec2, Vec3Swizzles, dvec2};
use jamb_profiles::{Bounds, Contour, Segment};
use std::f64::consts::PI;

impl Attached {
    pub(super) fn in_plan(&self) -> DAffine2 {
        let map = self.placement.0;
        DAffine2::from_cols(map.x_axis.xy(), map.y_axis.xy(), map.translation.xy())
    }
}

impl Layout {
    /// What `draw` gives of each facet, as it is seen along +y. One that is seen edge on shows nothing.
    pub(super) fn seen_facets(&self, draw: &dyn Fn(&Self) -> Symbol, symbol: &mut Symbol) {
        /// The cosine under which a facet is too narrow to draw: 87 degrees.
        const EDGE_ON: f64 = 0.05;
        for facet in self.facets() {
            let plan = facet.in_plan();
            let start =
                plan.transform_point2(DVec2::Y * facet.layout.lining[usize::from(self.joined.opens_out)]);
            if plan.x_axis.x > EDGE_ON {
                let seen = DAffine2::from_cols(DVec2::X * plan.x_axis.x, DVec2::Y, DVec2::X * start.x);
                symbol.strokes.extend(draw(&facet.layout).transformed(&seen).strokes);
            }
        }
    }

    /// The posts between its facets, and the board or the sills under them.
    pub(super) fn draw_posts(&self, symbol: &mut Symbol) {
        let sills = self
            .pieces
            .iter()
            .filter(|piece| piece.role == Role::Sill)
            .map(|piece| self.blocks_of(piece)[0].z[0]);
        for pair in self.joined.corners.windows(2).filter(|pair| pair[1].x - pair[0].x > jamb_profiles::MISS)
        {
            let x = [pair[0].x, pair[1].x];
            symbol.rectangle(Pen::Frame, Bounds::new(x, [0.0, self.height()]));
            sills.clone().take(1).for_each(|z| symbol.rectangle(Pen::Frame, Bounds::new(x, [z, 0.0])));
        }
    }

    fn is_roller(&self) -> bool {
        self.movers.iter().any(|slat| matches!(slat.motion, Motion::Sectional { .. }))
    }

    /// Shutters are drawn open, so that the element shows. `draw` gives them shut.
    pub(super) fn draw_open_shutters(&self, draw: &dyn Fn(&Self) -> Symbol, symbol: &mut Symbol) {
        if self.is_roller() {
            let fixed = self.pieces.iter().filter(|piece| piece.role == Role::Track);
            return fixed.for_each(|piece| symbol.rectangle(Pen::Frame, self.blocks_of(piece)[0].face()));
        }
        for stroke in draw(self).strokes {
            let hinge = if stroke.segments[0].at(0.5).x < self.width() / 2.0 { 0.0 } else { self.width() };
            let turned = |segment: &Segment| segment.mapped(|at| dvec2(2.0 * hinge - at.x, at.y));
            symbol.strokes.push(Stroke::new(stroke.pen, stroke.segments.iter().map(turned)));
        }
    }

    /// Hinged shutters lie open against the wall, with their ways dashed. A roller has its guides, and its box dotted.
    pub(super) fn draw_shutters_in_plan(&self, symbol: &mut Symbol) {
        for piece in self.pieces.iter().filter(|piece| piece.role == Role::Track) {
            let block = &self.blocks_of(piece)[0];
            symbol.rectangle(
                if block.z[0] > 0.0 { Pen::Dotted } else { Pen::Frame },
                Bounds::new(block.x, block.y),
            );
        }
        for (index, leaf) in self.movers.iter().enumerate().filter(|_| !self.is_roller()) {
            let (Some(side), Some(joint)) = (leaf.hinge_side(), self.joint_of(index)) else { continue };
            symbol.strokes.push(Stroke::around(Pen::Panel, &Contour::rectangle(self.footprint(index, 1.0))));
            let edge = dvec2(leaf.block.x[side.opposite() as usize], joint.point.y);
            symbol.strokes.push(Stroke::new(
                Pen::Dashed,
                [Segment::arc(joint.point.xy(), edge, PI.copysign(joint.angle))],
            ));
        }
    }
}

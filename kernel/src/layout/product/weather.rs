//! Gaskets and drips.
//!
//! ```text
//!  y
//!  ^  +----+ +--------      A panel in a rebate has a gasket on the face that meets the stop.
//!  |  |    | |              Where no stop covers a gap, a fin closes it. That lies in the plane
//!  |  |    | +##------      of the panel's axis, where it never comes nearer to the frame.
//!  |  |    +----+
//! ```

use super::prism::Course;
use crate::layout::builder::Builder;
use crate::layout::joinery::{GASKET, Hung};
use crate::layout::piece::{Form, Piece, Way};
use crate::shape::{Block, Motion, Role, SLIVER, Span, around, common, middle};
use crate::spec::Parameter::*;
use crate::spec::{Member, Outline, drawn};
use jamb_profiles::Section;
use std::sync::LazyLock;

/// How far from the edge of a panel its gasket reaches, in metres.
const GASKETED: f64 = 0.012;

/// It is highest at the face that it is on, which is at its high v.
static DRIP: LazyLock<Section> = LazyLock::new(|| {
    drawn(
        "drip",
        &[
            (0.0, 0.0, 0.0),
            (6.0, 0.0, 0.0),
            (16.0, 20.0, 0.0),
            (3.0, 20.0, 0.0),
            (3.0, 4.0, 0.0),
            (0.0, 4.0, 0.0),
        ],
        &[],
    )
});

impl Builder<'_> {
    pub fn is_weathered(&self) -> bool {
        self.is_product && self.spec.get(Weathering).map_or(self.product().is_some(), |flag| flag > 0.0)
    }

    /// Closes the gaps round a panel that turns or stays.
    #[inline(never)]
    pub fn weather(&mut self, hung: &Hung) {
        let panel = self.out.movers[usize::from(hung.mover)];
        let is_special = panel.is_leaf && (self.has_pivots() || self.detail(SplitHeight) > 0.0);
        let is_outside =
            matches!(panel.motion, Motion::Slide(_) | Motion::Roll | Motion::Overhead | Motion::Lift(_));
        if hung.run.is_some() || is_outside || !(self.is_weathered() || is_special) {
            return;
        }
        let sight = self.light_block(&hung.light);
        let is_pivot = matches!(panel.motion, Motion::Pivot { .. })
            || self.out.joined.joint_of(hung.mover.into()).is_some();
        self.fin(hung.mover, self.cell_of(hung), is_pivot);
        if is_pivot
            && self
                .out
                .joined
                .hung
                .iter()
                .find(|own| own.light == hung.light)
                .is_some_and(|own| own.mover == hung.mover)
        {
            self.fill_rebate(&hung.light, middle(panel.block.y));
        }
        if hung.is_nested && self.is_weathered() {
            self.stop_gasket(hung.mover, &sight, &self.low_face_of(hung.mover));
        }
        let opens_forth = matches!(
            panel.motion,
            Motion::Swing { back: false, .. } | Motion::TiltAndTurn(_) | Motion::TopHung | Motion::BottomHung
        );
        if opens_forth && !is_pivot && self.outside() == 0 && self.is_weathered() && !self.spec.is_pitched() {
            self.drip(hung.mover, &sight, &panel.block);
        }
    }

    /// A panel's share of its light: up to the middle of the gap to each neighbour there.
    fn cell_of(&self, hung: &Hung) -> Block {
        let block = |hung: &Hung| self.out.movers[usize::from(hung.mover)].block;
        let own = block(hung);
        let mut cell = self.light_block(&hung.light);
        for other in self.out.joined.hung.iter().filter(|other| other.light == hung.light).map(block) {
            for axis in 0..2 {
                let [own, other] = [own.span(axis), other.span(axis)];
                let before = if other[1] <= own[0] { other[1].midpoint(own[0]) } else { f64::NEG_INFINITY };
                let after = if own[1] <= other[0] { own[1].midpoint(other[0]) } else { f64::INFINITY };
                *cell.span_mut(axis) = common(cell.span(axis), [before, after]);
            }
        }
        cell
    }

    /// Fills what a panel leaves of its `cell`: in its middle if it pivots, and else at the face that it opens to.
    pub(super) fn fin(&mut self, mover: u16, cell: Block, is_pivot: bool) {
        let panel = self.out.movers[usize::from(mover)];
        let block = panel.block;
        let face = usize::from(!matches!(panel.motion, Motion::Swing { back: true, .. }));
        let y = if is_pivot { around(middle(block.y), GASKET) } else { block.beyond(face, -GASKET) };
        // Under a curve it would be carried into the frame, unless it is clear of that at once.
        let is_free = match is_pivot {
            true => {
                self.spec.outline == Outline::Round && (self.out.width() - self.out.height()).abs() < SLIVER
            }
            false => face == 1 && block.y[1] >= self.out.lining[1] - SLIVER,
        };
        let edge = self.edge_at(mover, y);
        let has_gap = (0..2).any(|axis| {
            edge.span(axis)[0] > cell.span(axis)[0] + SLIVER
                || edge.span(axis)[1] < cell.span(axis)[1] - SLIVER
        });
        if has_gap
            && (is_free || self.out.insets.is_rectilinear(&[cell]))
            && self.out.insets.require(edge.inset)
        {
            self.add_cut(Role::Gasket, mover, Form::Carved, Block { y, ..cell }, Block { y, ..edge });
        }
    }

    /// The block of a panel, less what its section steps back in this stretch of its depth.
    fn edge_at(&self, mover: u16, y: Span) -> Block {
        let block = self.out.movers[usize::from(mover)].block;
        let frame = self.out.pieces.iter().find(|piece| piece.mover == mover);
        let section = frame.and_then(|piece| self.out.swept(piece)).map(|swept| swept.section());
        let [low, high] = y.map(|y| y - block.y[0]);
        let beside = section
            .into_iter()
            .flat_map(Section::back)
            .filter(|band| band.v[0] < high - SLIVER && band.v[1] > low + SLIVER);
        block.shrunk(beside.flat_map(|band| band.u).reduce(f64::min).unwrap_or(0.0))
    }

    fn low_face_of(&self, mover: u16) -> Block {
        self.edge_at(mover, self.out.movers[usize::from(mover)].block.beyond(0, -GASKET))
    }

    /// What the gasket on a panel's low face leaves free.
    pub(super) fn within_gasket(&self, mover: u16) -> Block {
        self.low_face_of(mover).shrunk(GASKETED)
    }

    /// A gasket on the low face of `panel`, where that laps the stop.
    pub fn stop_gasket(&mut self, mover: u16, sight: &Block, panel: &Block) {
        /// Its width, in metres.
        const WIDTH: f64 = 0.006;
        let [grown, within] = [sight.shrunk(-WIDTH), panel.shrunk(WIDTH)];
        let y = panel.beyond(0, GASKET);
        let outer = Block {
            x: common(grown.x, within.x),
            y,
            z: common(grown.z, within.z),
            inset: grown.inset.max(within.inset),
        };
        // One that stays on the frame does not cross the floor.
        let hole = if mover == Piece::FIXED { Block { y, ..*sight } } else { outer.shrunk(WIDTH) };
        let form = if mover == Piece::FIXED { Form::Carved } else { Form::Ring };
        let is_lapped = outer.z[1] > hole.z[1] + SLIVER;
        if is_lapped
            && !hole.is_sliver()
            && self.out.insets.require(outer.inset)
            && self.out.insets.require(hole.inset)
        {
            self.add_cut(Role::Gasket, mover, form, outer, hole);
        }
    }

    /// A drip on the bottom rail of a panel that opens inward, which throws water over the frame.
    fn drip(&mut self, mover: u16, sight: &Block, panel: &Block) {
        /// What it keeps clear of the frame, in metres.
        const CLEAR: f64 = 0.004;
        let within = self.within_gasket(mover);
        let reach = panel.width().min(panel.height());
        let room = Block { x: common(sight.x, within.x), z: common(sight.z, within.z), ..*sight }
            .shrunk(CLEAR + self.graze_of(panel, DRIP.depth(), reach));
        let low = Block { z: [room.z[0], room.z[0] + DRIP.thickness()], inset: sight.inset, ..room };
        if !room.is_sliver() && self.out.insets.is_rectilinear(&[low]) {
            let course =
                Course { way: Way::Across, along: room.x, u: room.z[0], y: panel.y[0] - DRIP.depth() };
            self.add_prism(Role::Drip, mover, &DRIP, course);
        }
    }

    /// A drip on the head of a frame whose panels open outward, if it has room there.
    pub(super) fn head_drip(&mut self) {
        let [width, height] = self.out.insets.size.to_array();
        let face = self.out.lining[1];
        let space = Block {
            x: [0.0, width],
            y: [face, face + DRIP.depth()],
            z: [height - DRIP.thickness(), height],
            inset: Block::FREE,
        };
        let is_free = self.out.pieces.iter().all(|piece| !self.out.blocks_of(piece)[0].overlaps(&space));
        let is_below = self.out.movers.iter().all(|mover| mover.block.z[1] < space.z[0] && !mover.rises());
        let is_upright = !self.spec.is_pitched() && !self.out.insets.is_shaped();
        if self.outside() == 1
            && self.is_weathered()
            && is_upright
            && is_free
            && is_below
            && self.given(Member::Casing).is_none()
        {
            let course = Course { way: Way::Across, along: space.x, u: space.z[0], y: face };
            self.add_prism(Role::Drip, Piece::FIXED, DRIP.turned(), course);
        }
    }
}

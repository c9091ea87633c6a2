//! The knuckles of hinges. Their pins are the panel's axis.
//!
//! ```text
//!  y
//!  ^         (o)             A knuckle is centred on the panel's edge, and touches
//!  |  +------+ +========     the face that it opens towards, or the lining's
//!  |  |lining| |  leaf       if that stands out further.
//! ```

use crate::layout::builder::Builder;
use crate::layout::joinery::{Gear, Geared, KNUCKLE};
use crate::layout::piece::{Piece, Way};
use crate::shape::{Block, Motion, Role, Span, around, length};
use crate::spec::{Parameter, Repair};
use glam::DVec2;
use jamb_profiles::{Contour, Section};
use std::sync::LazyLock;

/// A knuckle's length, and how far the outer ones stand from the ends of their edge, in metres.
const LENGTH: f64 = 0.09;
const FROM_END: f64 = 0.15;
/// How deep a panel can lie in its lining and still hang on projecting hinges, in metres.
const PROJECTION: f64 = 0.015;
/// The longest edge that two hinges carry, in metres.
const TWO_HINGES: f64 = 1.7;

static SECTION: LazyLock<Option<Section>> =
    LazyLock::new(|| Section::new("knuckle", Contour::circle(DVec2::ZERO, KNUCKLE), []).ok());

impl Builder<'_> {
    pub fn has_hinges(&self) -> bool {
        self.spec.get(Parameter::HingeCount).map_or(self.system().is_some(), |count| count > 0.0)
    }

    /// The longest straight stretch of a panel's edge, which is at this end of this axis.
    fn edge(&self, block: &Block, axis: usize, end: usize) -> Option<Span> {
        let mut longest = None::<Span>;
        let Ok(()) = self.out.insets.regions(block, |sides| {
            for side in sides.iter().filter(|side| block.side_along(side) == Some([axis, end])) {
                let span = [side.bounds().min[1 - axis], side.bounds().max[1 - axis]];
                longest = longest.filter(|&own| length(own) >= length(span)).or(Some(span));
            }
            Ok::<_, std::convert::Infallible>(())
        });
        longest
    }

    pub(super) fn hinges(&mut self, mover: u16) {
        if !self.has_hinges() || self.out.joined.joint_of(mover.into()).is_some() {
            return;
        }
        let hung = match self.out.movers[usize::from(mover)].motion {
            Motion::Swing { side, back } => self.knuckles(mover, 0, side as usize, back),
            Motion::TiltAndTurn(side) => self.knuckles(mover, 0, side as usize, false),
            Motion::TopHung => self.knuckles(mover, 1, 1, false),
            Motion::BottomHung => self.knuckles(mover, 1, 0, false),
            _ => return,
        };
        if hung.is_none() && self.spec.get(Parameter::HingeCount).is_some() {
            self.repair_once(Repair::NoHinges);
        }
    }

    /// Where the knuckles stand along an edge. There are none if it is too short for them all.
    pub fn knuckle_spans(&self, [low, high]: Span) -> impl ExactSizeIterator<Item = Span> + Clone + use<> {
        let usual = if high - low > TWO_HINGES { 3.0 } else { 2.0 };
        let count = self.spec.get(Parameter::HingeCount).unwrap_or(usual) as usize;
        let count = if high - low < 2.0 * LENGTH * count as f64 { 0 } else { count };
        let margin = FROM_END.min((high - low) / 5.0);
        (0..count).map(move |index| {
            let share = if count > 1 { index as f64 / (count - 1) as f64 } else { 0.5 };
            around(low + margin + (high - low - 2.0 * margin) * share, LENGTH)
        })
    }

    /// A knuckle on an edge at an end of this axis.
    pub fn add_knuckle(&mut self, mover: u16, block: Block, axis: usize) {
        if let Some(section) = &*SECTION {
            self.add_square_cut(Role::Hinge, mover, section, block, [Way::Up, Way::Across][axis], LENGTH);
        }
    }

    /// Hangs a panel on its edge at this end of this axis. `None` if there is no room.
    fn knuckles(&mut self, mover: u16, axis: usize, end: usize, is_back: bool) -> Option<()> {
        let block = self.out.movers[usize::from(mover)].block;
        let face = usize::from(!is_back);
        let out = if is_back { -1.0 } else { 1.0 };
        let joined = &self.out.joined;
        let fixed =
            joined.dividers.iter().map(|bar| bar.face.y + joined.section(bar.face).depth() * face as f64);
        let sunk =
            fixed.chain([self.out.lining[face]]).map(|y| (y - block.y[face]) * out).fold(0.0, f64::max);
        let pins = block.y[face] + out * (sunk + KNUCKLE);
        let at = block.span(axis)[end];
        let [low, high] = self.edge(&block, axis, end).filter(|_| sunk <= PROJECTION)?;
        let spans = self.knuckle_spans([low, high]);
        let knuckle = |along: Span| {
            let [x, z] = if axis == 0 {
                [around(at, 2.0 * KNUCKLE), along]
            } else {
                [along, around(at, 2.0 * KNUCKLE)]
            };
            Block { x, y: around(pins, 2.0 * KNUCKLE), z, inset: Block::FREE }
        };
        let is_crowded = |own: Block| {
            let is_in_the_way =
                |piece: &&Piece| matches!(piece.role, Role::Hinge | Role::Track | Role::Sill | Role::Board);
            self.out.pieces.iter().filter(is_in_the_way).any(|it| self.out.blocks_of(it)[0].overlaps(&own))
                || self.out.movers.iter().any(|mover| mover.block.overlaps(&own))
        };
        if spans.len() == 0 || spans.clone().map(knuckle).any(is_crowded) {
            return None;
        }
        for block in spans.map(knuckle) {
            self.add_knuckle(mover, block, axis);
            self.note_cut(block);
        }
        self.out.joined.gears.push(Geared { mover, gear: Gear::Pins(pins) });
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::samples::*;
    use crate::spec::DoorOperation::*;
    use crate::spec::WindowPanelOperation::*;

    #[test]
    fn a_long_edge_gets_a_third_hinge() {
        let count = |spec: crate::Spec| blocks(&spec.layout().unwrap(), Role::Hinge).len();
        let door = in_system("timber-door", door(SingleSwingLeft));
        assert_eq!([count(door.clone()), count(door.with(Parameter::HingeCount, 4.0))], [3, 4]);
        assert_eq!(count(in_system("timber-68", window(&[SideHungLeftHand]))), 2);
    }

    #[test]
    fn a_leaf_that_lies_deep_in_its_lining_gets_none_and_that_is_noted() {
        let deep = door(SingleSwingLeft)
            .with(Parameter::LiningToPanelOffsetY, 0.02)
            .with(Parameter::HingeCount, 2.0);
        let layout = deep.layout().unwrap();
        assert!(blocks(&layout, Role::Hinge).is_empty() && layout.repairs() == [Repair::NoHinges]);
    }
}

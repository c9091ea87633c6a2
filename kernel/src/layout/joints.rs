//! The joint of each panel of a layout, and where that takes it.

use super::clearance::Way;
use super::joinery::Gear;
use super::piece::Piece;
use super::resolved::Layout;
use crate::shape::{Bend, Joint, JointKind, Motion};
use crate::spec::Hand;
use glam::{DAffine3, DVec2, DVec3, Vec3Swizzles, dvec3};
use jamb_profiles::Bounds;
use std::f64::consts::{FRAC_PI_2, FRAC_PI_3, FRAC_PI_6, PI};

/// The share of the opening after which a sash is clear of its neighbour's mullion.
const SECOND: f64 = 0.4;

impl Layout {
    pub(crate) fn joint_index(&self, mover: u16) -> Option<usize> {
        let moves = mover != Piece::FIXED && self.movers[usize::from(mover)].moves();
        moves.then(|| self.movers[..usize::from(mover)].iter().filter(|mover| mover.moves()).count())
    }

    /// The corners of a mover's box at `open`.
    pub(crate) fn posed_corners(&self, mover: usize, open: f64) -> [DVec3; 8] {
        let pose = self.pose_of(mover, open);
        self.insets.tight(&self.movers[mover].block).corners().map(|corner| pose.transform_point3(corner))
    }

    pub(crate) fn footprint(&self, mover: usize, open: f64) -> Bounds {
        Bounds::of(self.posed_corners(mover, open).map(|corner| -> DVec2 { corner.xy() }))
    }

    pub(crate) fn pose_of(&self, mover: usize, open: f64) -> DAffine3 {
        let Some(joint) = self.joint_of(mover) else { return DAffine3::IDENTITY };
        let carried = joint.parent.map_or(DAffine3::IDENTITY, |_| self.pose_of(mover - 1, open));
        carried * joint.pose(open)
    }

    pub(crate) fn joint_of(&self, index: usize) -> Option<Joint> {
        let joint = self.free_joint(index)?;
        if let Some(bend) = joint.bend.filter(|bend| bend.coil.is_some()) {
            // Where a slat ends is slow to find, so a layout leaves that until it is asked.
            let end = bend.at(1.0);
            return Some(Joint { angle: end.angle, travel: end.travel, ..joint });
        }
        // The panels of a body are taken as they are.
        Some(if self.pieces.is_empty() { joint } else { self.cleared(index, joint) })
    }

    /// As it would move with nothing in its way.
    pub(super) fn free_joint(&self, index: usize) -> Option<Joint> {
        let geared = |joint: Joint, gear: Gear| match gear {
            Gear::Pins(y) => Joint { point: joint.point.with_y(y), ..joint },
            Gear::Track(travel) => {
                Joint { travel, axis: travel.normalize_or(joint.axis), step: DVec3::ZERO, ..joint }
            }
            Gear::Second => Joint { wait: SECOND, tilt: None, ..joint },
            Gear::Lower => Joint { wait: SECOND, ..joint },
            Gear::Pocket => joint,
        };
        self.joined
            .joint_of(index)
            .or_else(|| Some(self.joined.gears_of(index).fold(self.plain_joint(index)?, geared)))
    }

    fn plain_joint(&self, index: usize) -> Option<Joint> {
        use JointKind::*;
        let mover = &self.movers[index];
        let block = self.insets.tight(&mover.block);
        let centre = DVec3::from(block.spans().map(|[low, high]| (low + high) / 2.0));
        let slide = |kind: JointKind, travel: DVec3| Joint {
            travel,
            ..Joint::turning(kind, centre, travel.normalize_or_zero(), 0.0)
        };
        // A hinge is on the panel's edge, on the face that it opens towards.
        let upright = |kind: JointKind, side: Hand, back: bool, angle: f64| {
            let point = dvec3(block.x[side as usize], block.y[usize::from(!back)], block.z[0]);
            Joint::turning(kind, point, DVec3::Z, side.reach() * if back { -angle } else { angle })
        };
        let level = |face: usize, edge: usize, angle: f64| {
            Joint::turning(Hinge, dvec3(centre.x, block.y[face], block.z[edge]), DVec3::X, angle)
        };
        Some(match mover.motion {
            Motion::Fixed | Motion::Removable => return None,
            Motion::Swing { side, back } => upright(Hinge, side, back, FRAC_PI_2),
            Motion::BothWays(side) => upright(Hinge, side, false, FRAC_PI_2),
            Motion::TiltAndTurn(side) => {
                Joint { tilt: Some(DVec3::X), ..upright(Hinge, side, false, FRAC_PI_2) }
            }
            Motion::Sectional { index, count } => {
                let bend = Bend { height: block.height(), index, count, coil: None };
                let end = bend.at(1.0);
                Joint { kind: Lift, travel: end.travel, bend: Some(bend), ..level(0, 0, end.angle) }
            }
            Motion::TopHung => level(1, 1, FRAC_PI_6),
            Motion::BottomHung => level(1, 0, -FRAC_PI_6),
            Motion::Overhead => Joint { kind: Lift, ..level(0, 1, -FRAC_PI_2) },
            Motion::Pivot { upright } => {
                Joint::turning(Pivot, centre, if upright { DVec3::Z } else { DVec3::X }, FRAC_PI_3)
            }
            Motion::Revolve => Joint::turning(Revolve, centre, DVec3::Z, FRAC_PI_2),
            Motion::Fold { side, slat: 0 } => upright(Fold, side, true, FRAC_PI_2),
            Motion::Fold { side, slat } => {
                let parent = index.checked_sub(1).and_then(|before| self.joint_index(before as u16));
                Joint { parent, ..upright(Fold, side, slat % 2 == 0, PI) }
            }
            Motion::Slide(side) => slide(Slide, DVec3::X * -side.reach() * block.width()),
            Motion::Roll | Motion::Lift(_) => slide(Lift, DVec3::Z * block.height()),
            Motion::Glide { upright } => {
                let Way { is_onward, .. } = self.way_of(index, upright.into());
                // Each sliding sash takes a track of its own, in front of all else.
                let face = self.movers.iter().map(|mover| mover.block.y[1]).fold(self.lining[1], f64::max);
                let earlier =
                    self.movers[..index].iter().filter(|mover| matches!(mover.motion, Motion::Glide { .. }));
                let track = face + earlier.map(|mover| mover.block.depth()).sum::<f64>();
                let travel = if upright { DVec3::Z * block.height() } else { DVec3::X * block.width() };
                Joint {
                    step: DVec3::Y * (track - block.y[0]),
                    ..slide(Slide, travel * if is_onward { 0.5 } else { -0.5 })
                }
            }
        })
    }
}

//! Keeping panels clear of each other and of their frame as they open. No shut part moves for it.
//!
//! - One that has too little air for its far edge lifts out first.
//! - Each leaf of a pair with too little air draws back by a millimetre or two.
//! - A folding leaf with no air first turns as a whole, since its row of slats grows as it starts to fold.
//! - One that would hit a neighbour or a shaped frame stops short.

use super::piece::Piece;
use super::resolved::Layout;
use crate::shape::{
    Block, Ease, Joint, Motion, Mover, Role, SLIVER, around, common, in_tenths, length, middle,
};
use crate::spec::Hand;
use glam::DVec3;
use std::f64::consts::{FRAC_PI_2, SQRT_2};

/// How far a corner may cut into what it passes, in metres: less than any real gap.
pub(super) const GRAZE: f64 = 0.0018;
/// Panels that are nearer meet, in metres.
const MEETING: f64 = 0.01;
/// A frame that stands no further out, in metres, is a casing that a hinge can throw a leaf clear of.
const THROW: f64 = 0.03;

/// Where a sliding sash goes.
pub(super) struct Way {
    /// To a greater x or z.
    pub is_onward: bool,
    /// A panel that turns would open through it there.
    is_blocked: bool,
}

/// Whether two panels that meet hang on their outer edges, and open to the same side.
fn is_pair(one: &Mover, other: &Mover) -> bool {
    let is_back = |panel: &Mover| matches!(panel.motion, Motion::Swing { back: true, .. });
    let faces = |side: Hand| {
        other.hinge_side() == Some(side.opposite())
            && side.reach() * (middle(other.block.x) - middle(one.block.x)) > 0.0
    };
    one.hinge_side().is_some_and(faces) && is_back(one) == is_back(other)
}

impl Layout {
    pub(super) fn own_shortfalls(&self) -> impl Iterator<Item = (Mover, f64)> {
        /// Two handles that meet take a degree or two, which no one misses.
        const NOTICED: f64 = 0.94;
        let share =
            |index: usize| Some((self.movers[index], self.share_of_way(index, &self.free_joint(index)?)));
        (0..self.movers.len()).filter_map(share).filter(|own| own.1 < NOTICED)
    }

    pub(super) fn cleared(&self, index: usize, free: Joint) -> Joint {
        let share = self.share_of_way(index, &free);
        let ease = self.ease_of(index, &free);
        match share {
            1.0.. => Joint { ease, ..free },
            0.0 => Joint { angle: 0.0, travel: DVec3::ZERO, step: DVec3::ZERO, ..free },
            _ => Joint { ease, ..free }.stopped_at(share),
        }
    }

    fn share_of_way(&self, index: usize, free: &Joint) -> f64 {
        match self.movers[index].motion {
            _ if self.joined.joint_of(index).is_some() => self.room_in_facet(index),
            Motion::Glide { upright } if free.step != DVec3::ZERO => {
                f64::from(!self.way_of(index, upright.into()).is_blocked)
            }
            _ => self.room_in_frame(index).min(self.room_beside_twin(index, free)),
        }
    }

    /// A sliding sash goes where nothing else moves, or else to meet one that slides too. Of two such
    /// ways it takes that to the middle.
    pub(super) fn way_of(&self, index: usize, axis: usize) -> Way {
        const BLOCKED: u8 = 2;
        const NO_ROOM: u8 = 3;
        let own = &self.movers[index].block;
        let [low, high] = own.span(axis);
        let cost = |is_onward: bool| {
            let half = (high - low) / 2.0;
            let path = if is_onward { [high, high + half] } else { [low - half, low] };
            let is_passed = |other: &&Mover| {
                length(common(other.block.span(axis), path)) > MEETING
                    && length(common(other.block.span(1 - axis), own.span(1 - axis))) > MEETING
            };
            let of_other = |other: &Mover| match other.motion {
                Motion::Glide { .. } => 1,
                _ if other.moves() => BLOCKED,
                _ => 0,
            };
            let has_room = path[0] > -SLIVER && path[1] < self.insets.size[axis] + SLIVER;
            if has_room {
                self.movers.iter().filter(is_passed).map(of_other).max().unwrap_or(0)
            } else {
                NO_ROOM
            }
        };
        // A centred sash goes onward, whichever way its middle is rounded.
        let inward = low + high <= self.insets.size[axis] + SLIVER;
        let [usual, other] = [inward, !inward].map(cost);
        Way { is_onward: inward == (usual <= other), is_blocked: usual.min(other) == BLOCKED }
    }

    /// The share of its turn after which the handle of a panel would meet one that hangs back to back with it.
    fn room_beside_twin(&self, index: usize, joint: &Joint) -> f64 {
        /// Hinges that are further apart leave room for any handles, in metres.
        const APART: f64 = 0.15;
        let own = &self.movers[index];
        let Some(side) = own.hinge_side() else { return 1.0 };
        let gap_to = |other: &Mover| {
            side.reach() * (own.block.x[side as usize] - other.block.x[side.opposite() as usize])
        };
        let is_twin = |other: &&Mover| {
            other.hinge_side() == Some(side.opposite()) && length(common(other.block.z, own.block.z)) > 0.0
        };
        let gaps = self.movers.iter().filter(is_twin).map(gap_to);
        let Some(gap) = gaps.filter(|gap| (-MEETING..APART).contains(gap)).reduce(f64::min) else {
            return 1.0;
        };
        let handles = self
            .pieces
            .iter()
            .filter(|piece| usize::from(piece.mover) == index && piece.role == Role::Handle);
        let angle = |piece: &Piece| {
            let handle = &self.blocks_of(piece)[0];
            let along = (handle.x[side as usize] - joint.point.x).abs();
            let out = handle.y[1] - joint.point.y;
            // Its nearest corner may come as far as the middle between the two hinges.
            FRAC_PI_2 - out.atan2(along) + (gap.max(0.0) / 2.0 / along.hypot(out)).min(1.0).asin()
        };
        handles.map(angle).fold(FRAC_PI_2, f64::min) / FRAC_PI_2
    }

    fn gap(&self) -> f64 {
        if self.is_joined { self.joined.gap } else { 0.0 }
    }

    /// The slats of the folding leaf that the mover at `index` belongs to.
    pub(super) fn slats_with(&self, index: usize) -> std::ops::Range<usize> {
        let Motion::Fold { slat, .. } = self.movers[index].motion else { return index..index + 1 };
        let follows = |mover: &&Mover| matches!(mover.motion, Motion::Fold { slat: 1.., .. });
        index.saturating_sub(slat.into())
            ..index + 1 + self.movers[index + 1..].iter().take_while(follows).count()
    }

    /// Whether it ends a stack of an odd number of folding leaves.
    pub(crate) fn is_traffic_leaf(&self, index: usize) -> bool {
        let slats = self.slats_with(index);
        matches!(self.movers[index].motion, Motion::Fold { .. })
            && slats.len() % 2 == 1
            && slats.end == index + 1
    }

    /// The lining and the casings.
    pub(super) fn frames(&self) -> impl Iterator<Item = &Piece> + Clone {
        self.pieces.iter().filter(|piece| matches!(piece.role, Role::Lining | Role::Casing))
    }

    /// How far the lining or a casing that is `within` reach stands out from a panel, towards +y or -y.
    fn recess(&self, panel: &Block, is_forth: bool, within: f64) -> f64 {
        let out = |piece: &Piece| {
            let [low, high] = self.blocks_of(piece)[0].y;
            if is_forth {
                [low - panel.y[1], high - panel.y[1]]
            } else {
                [panel.y[0] - high, panel.y[0] - low]
            }
        };
        self.frames().map(out).filter(|[near, _]| *near < within).fold(0.0, |most, [_, far]| far.max(most))
    }

    pub(super) fn ease_of(&self, index: usize, joint: &Joint) -> Option<Ease> {
        let mover = &self.movers[index];
        let (axis, is_forth) = match mover.motion {
            _ if self.joined.joint_of(index).is_some() => return joint.ease,
            Motion::Fold { slat: 1.., .. } => return self.lag_of(index),
            Motion::Fold { .. } => (0, false),
            Motion::Swing { back, .. } => (0, !back),
            Motion::BothWays(_) | Motion::TiltAndTurn(_) => (0, true),
            Motion::TopHung | Motion::BottomHung => (1, true),
            _ => return None,
        };
        let slats = self.slats_with(index);
        let is_shaped = !self.insets.is_rectilinear(&[mover.block]);
        let whole: f64 = self.movers[slats.clone()]
            .iter()
            .map(|slat| length(self.insets.tight(&slat.block).span(axis)))
            .sum();
        // Under a curve, the edge nearest to the hinges that can still graze is at the crown.
        let reach = if is_shaped { whole / 2.0 } else { whole };
        let depth = mover.block.depth();
        let graze = (joint.point.y - mover.block.y[usize::from(!is_forth)]).hypot(reach) - reach;
        if 2.0 * graze - self.gap() <= GRAZE && !is_shaped {
            return None;
        }
        let last = &self.movers[slats.end - 1].block;
        let meets = |&(place, other): &(usize, &Mover)| {
            let apart = (middle(other.block.span(axis)) - middle(last.span(axis))).abs();
            let beside = length(common(other.block.span(1 - axis), last.span(1 - axis)));
            !slats.contains(&place)
                && other.moves()
                && beside > MEETING
                && apart < (length(other.block.span(axis)) + length(last.span(axis))) / 2.0 + MEETING
        };
        let neighbours = || self.movers.iter().enumerate().filter(meets).map(|(_, other)| other);
        let is_paired = joint.wait == 0.0 && neighbours().any(|other| is_pair(mover, other));
        let grazes = if !is_paired && neighbours().next().is_some() { 2.0 * graze } else { graze };
        let recess = self.recess(&mover.block, is_forth, f64::INFINITY);
        let stand_off = if self.binds_at_hinge(mover) { recess + depth } else { recess };
        let rest = if is_shaped && stand_off > GRAZE && recess <= THROW { stand_off } else { 0.0 };
        let needed = if grazes - self.gap() > GRAZE {
            depth + self.recess(&mover.block, is_forth, depth).min(depth)
        } else {
            0.0
        };
        let lift = needed.max(rest);
        let out = if is_forth { 1.0 } else { -1.0 };
        let ease = Ease {
            // By then its far edge has turned as far out as it was lifted.
            until: in_tenths(lift / (reach * joint.angle.abs())),
            lift: out * lift,
            rest: out * rest,
            ..if is_paired { self.give_of(mover) } else { Ease::default() }
        };
        (lift > 0.0 || ease.give != 0.0).then_some(ease)
    }

    /// The far edges of a pair graze each other twice as deep as one would its frame. The two leaves
    /// draw back until that is shared evenly with their two jambs.
    fn give_of(&self, leaf: &Mover) -> Ease {
        let [width, depth] = [leaf.block.width(), leaf.block.depth()];
        let excess = 2.0 * (width.hypot(depth) - width) - self.gap();
        match leaf.hinge_side().filter(|_| excess > GRAZE) {
            Some(side) => Ease { give: -side.reach() * excess / 3.0, peak: depth / width, ..Ease::default() },
            None => Ease::default(),
        }
    }

    /// Whether the frame closes in beside its hinges, as a rake does that falls from them. The back
    /// edge of the panel would come round into that.
    fn binds_at_hinge(&self, panel: &Mover) -> bool {
        let Some(side) = panel.hinge_side().filter(|_| self.insets.is_shaped()) else { return false };
        let hinge = self.insets.tight(&panel.block).x[side as usize];
        let height = |along: f64| {
            let x = around(hinge + side.reach() * (along + SLIVER), 2.0 * SLIVER);
            self.insets.tight(&Block { x, ..panel.block }).height()
        };
        height(0.0) - height(panel.block.depth()) - self.gap() > GRAZE
    }

    /// Once a slat has turned by (1 + √2) times its depth over its width, it has given up the room that
    /// the next one needs.
    fn lag_of(&self, index: usize) -> Option<Ease> {
        let slat = &self.movers[index].block;
        let thrust = self.slats_with(index).len() as f64 * (slat.width().hypot(slat.depth()) - slat.width());
        let angle = (1.0 + SQRT_2) * slat.depth() / slat.width();
        (thrust - self.gap() > GRAZE / 2.0)
            .then(|| Ease { until: in_tenths(2.0 * angle / FRAC_PI_2).max(0.2), ..Ease::default() })
    }
}

#[cfg(test)]
mod tests {
    use crate::layout::samples::*;
    use crate::spec::DoorOperation::*;
    use crate::spec::Parameter::*;
    use crate::spec::WindowPanelOperation::*;

    #[test]
    fn only_a_leaf_that_is_thick_for_its_width_lifts_and_it_ends_where_a_plain_hinge_takes_it() {
        let joint = |depth: f64| door(SingleSwingLeft).with(PanelDepth, depth).layout().unwrap().joints()[0];
        assert!(!joint(0.04).is_eased() && joint(0.08).is_eased());
        assert_eq!(joint(0.08).pose(0.5), crate::Joint { ease: None, ..joint(0.08) }.pose(0.5));
    }

    #[test]
    fn the_thick_leaves_of_a_pair_draw_back_only_as_they_start() {
        let pair = door(DoubleDoorSingleSwing).with_size(1.9, 2.1).with(PanelDepth, 0.055);
        let joint = pair.layout().unwrap().joints()[0];
        let shift = |open: f64| joint.pose(open).transform_point3(joint.point) - joint.point;
        assert!((-0.002..-0.0005).contains(&shift(0.05).x) && shift(0.05).y.abs() < 1e-12);
        assert!(shift(0.2).length() < 1e-12);
    }

    #[test]
    fn a_sash_does_not_slide_before_one_that_turns() {
        let shortfalls = |other| window(&[SlidingHorizontal, other]).layout().unwrap().shortfalls().count();
        assert_eq!([FixedCasement, SlidingHorizontal, TopHung].map(shortfalls), [0, 0, 1]);
    }
}

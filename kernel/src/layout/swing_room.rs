//! How far a panel can turn in a shaped frame, where its high part comes round under a lower one.

use super::clearance::GRAZE;
use super::resolved::Layout;
use crate::shape::{Block, Joint, Motion, Role};
use glam::{DAffine3, DVec2, DVec3, Vec3Swizzles};
use jamb_profiles::lift;

/// The way of a panel is tried in so many steps: of 1.5 degrees, for a leaf.
const STEPS: u32 = 60;
/// How far the edges of a panel may stray from its curves, in metres.
const CHORD: f64 = 0.0003;
/// A cut this deep counts. The rest of a graze is left for what lies between the steps and the chords.
const CUT: f64 = 0.75 * GRAZE;

type Edge = [DVec3; 2];

/// The part of an edge between two levels of y.
fn between([from, to]: Edge, [low, high]: [f64; 2]) -> Option<Edge> {
    let at = |end: DVec3| match end.y.clamp(low, high) {
        level if level == end.y => end,
        level => from.lerp(to, (level - from.y) / (to.y - from.y)),
    };
    (low < high && from.y.min(to.y) < high && from.y.max(to.y) > low).then(|| [at(from), at(to)])
}

impl Layout {
    /// The share of its way that the frame leaves a mover.
    pub(super) fn room_in_frame(&self, index: usize) -> f64 {
        if !self.insets.is_shaped() {
            return self.room_in_facet(index);
        }
        let all =
            self.swing_room.get_or_init(|| (0..self.movers.len()).map(|own| self.first_cut(own)).collect());
        // The slats of a leaf stop together.
        all[self.slats_with(index)].iter().copied().fold(1.0, f64::min)
    }

    /// The share of its way that other facets leave a mover, if it is in one.
    pub(super) fn room_in_facet(&self, index: usize) -> f64 {
        let shares = self.swing_room.get().and_then(|all| all.get(self.slats_with(index)));
        shares.into_iter().flatten().copied().fold(1.0, f64::min)
    }

    /// Whether a mover turns, and has some of the frame before it.
    fn may_be_stopped(&self, index: usize, joint: &Joint) -> bool {
        let mover = &self.movers[index];
        let front = mover.block.y[1] + joint.ease.map_or(0.0, |ease| ease.rest) + GRAZE;
        match mover.motion {
            Motion::Fold { .. } | Motion::Revolve => true,
            _ if self.insets.is_rectilinear(&[mover.block]) => false,
            Motion::Pivot { .. } | Motion::Swing { back: true, .. } => true,
            Motion::Swing { .. }
            | Motion::BothWays(_)
            | Motion::TiltAndTurn(_)
            | Motion::TopHung
            | Motion::BottomHung => self.frames().any(|frame| self.blocks_of(frame)[0].y[1] > front),
            _ => false,
        }
    }

    /// The last share of its way at which a mover is clear of the frame.
    fn first_cut(&self, index: usize) -> f64 {
        let eased =
            |own: usize| self.free_joint(own).map(|joint| Joint { ease: self.ease_of(own, &joint), ..joint });
        let chain: Vec<Joint> = (self.slats_with(index).start..=index).filter_map(eased).collect();
        if !chain.last().is_some_and(|joint| self.may_be_stopped(index, joint)) {
            return 1.0;
        }
        let edges = self.edges_of(index);
        let cuts = |open: f64| {
            let pose = chain.iter().fold(DAffine3::IDENTITY, |pose, joint| pose * joint.pose(open));
            edges.iter().any(|edge| self.is_in_frame(edge.map(|end| pose.transform_point3(end))))
        };
        let share = |step: u32| f64::from(step) / f64::from(STEPS);
        (1..=STEPS).find(|&step| cuts(share(step))).map_or(1.0, |step| share(step - 1))
    }

    /// The edges of its leaves or its sash.
    fn edges_of(&self, index: usize) -> Vec<Edge> {
        let own = self.pieces.iter().filter(|piece| {
            usize::from(piece.mover) == index && matches!(piece.role, Role::Leaf | Role::Sash)
        });
        let mut edges = Vec::new();
        for block in own.map(|piece| &self.blocks_of(piece)[0]) {
            for outline in self.insets.outlines(block) {
                let ring: Vec<DVec2> = outline.flatten(CHORD).collect();
                for [from, to] in jamb_profiles::polygon::sides(&ring) {
                    edges.extend(block.y.map(|y| [lift(from, y), lift(to, y)]));
                    edges.push(block.y.map(|y| lift(from, y)));
                }
            }
        }
        edges
    }

    fn is_in_frame(&self, edge: Edge) -> bool {
        self.frames().any(|frame| {
            let [solid, holes @ ..] = self.blocks_of(frame) else { return false };
            let is_solid = |point: &DVec3| {
                !holes.iter().any(|hole| self.is_near(hole, *point)) && self.is_near(solid, *point)
            };
            between(edge, [solid.y[0] + CUT, solid.y[1] - CUT]).is_some_and(|ends| ends.iter().any(is_solid))
        })
    }

    /// Whether a point is in a block, or no deeper than a cut beyond it.
    fn is_near(&self, block: &Block, point: DVec3) -> bool {
        let at = point.xz();
        (block.y[0] - CUT..block.y[1] + CUT).contains(&point.y)
            && self.insets.window_of(block).grown(CUT).contains(at)
            && self.insets.clip_of(block).is_none_or(|clip| {
                clip.contains(at) || clip.segments().iter().any(|side| side.distance(at) < CUT)
            })
    }
}

#[cfg(test)]
mod tests {
    use crate::layout::samples::*;
    use crate::spec::DoorOperation::*;
    use crate::spec::Outline;
    use crate::spec::Parameter::*;

    #[test]
    fn an_arched_leaf_clears_a_casing_on_its_lining_and_stops_at_one_on_a_thicker_wall() {
        let arched = door(SingleSwingLeft)
            .with_outline(Outline::HalfRound)
            .with(CasingThickness, 0.07)
            .with(CasingDepth, 0.018);
        let shortfalls = |wall: f64| {
            arched
                .clone()
                .with(LiningDepth, 0.12)
                .with(WallThickness, wall)
                .layout()
                .unwrap()
                .shortfalls()
                .count()
        };
        assert_eq!([0.12, 0.3].map(shortfalls), [0, 1]);
    }
}

//! What a layout shows of itself and of those that are attached to it: its facets or its shutters.

use super::piece::Piece;
use super::resolved::{Attached, Layout, SHUTTERS_FIRST};
use crate::shape::{Block, Joint, Mover, Placement, Rig};
use glam::DAffine3;

/// A layout, or one that is attached to it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placed<'a> {
    pub layout: &'a Layout,
    pub placement: &'a Placement,
    /// How many joints come before its own.
    pub first_joint: usize,
}

impl Layout {
    /// The facets of a bay, a bow or a corner, from the left.
    pub(crate) fn facets(&self) -> &[Attached] {
        if self.joined.corners.is_empty() { &[] } else { self.attached.all() }
    }

    pub(crate) fn shutter_layout(&self) -> Option<&Self> {
        self.attached.all().first().filter(|_| self.joined.corners.is_empty()).map(|own| &own.layout)
    }

    /// Itself, and then those that are attached to it.
    pub(crate) fn layouts(&self) -> impl Iterator<Item = Placed<'_>> + Clone {
        let own = Placed { layout: self, placement: &Placement::IDENTITY, first_joint: 0 };
        let mut rest = self.attached.all().iter();
        std::iter::successors(Some(own), move |before| {
            let Attached { layout, placement } = rest.next()?;
            let first_joint = before.first_joint + before.layout.moving().count();
            Some(Placed { layout, placement, first_joint })
        })
    }

    /// Lets the facets know how far their sashes can turn. It comes before anything asks for their joints.
    pub(crate) fn settle_facets(&self) {
        if !self.facets().is_empty() {
            self.swing_room.get_or_init(|| {
                self.share_room();
                Vec::new()
            });
        }
    }

    /// How far its own panels are open, which wait for its shutters.
    #[inline(always)]
    pub(crate) fn after_shutters(&self, open: f64) -> f64 {
        match self.shutter_layout() {
            Some(_) => ((open - SHUTTERS_FIRST) / (1.0 - SHUTTERS_FIRST)).max(0.0),
            None => open,
        }
    }

    /// The places of its own movers that have a joint.
    pub(crate) fn moving(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.movers.len()).filter(|&mover| self.movers[mover].moves())
    }

    /// The leaves, slats and sashes, those that stay shut too, with their tight bounds. Shutters are none of them.
    pub fn movers(&self) -> impl ExactSizeIterator<Item = Mover> + Clone {
        let count =
            self.movers.len() + self.facets().iter().map(|facet| facet.layout.movers.len()).sum::<usize>();
        (0..count).map(move |mut index| {
            for Attached { layout, placement } in self.facets() {
                match layout.movers.get(index) {
                    Some(mover) => return Mover { block: mover.block.placed(placement), ..*mover },
                    None => index -= layout.movers.len(),
                }
            }
            let mover = self.movers[index];
            Mover { block: Block { inset: Block::FREE, ..self.insets.tight(&mover.block) }, ..mover }
        })
    }

    /// The joint of each of its [`movers`](Self::movers) that moves, and then those of its shutters.
    pub fn joints(&self) -> Vec<Joint> {
        self.settle_facets();
        let mut joints = Vec::new();
        for Placed { layout, placement, first_joint } in self.layouts() {
            for joint in layout.moving().filter_map(|mover| layout.joint_of(mover)) {
                let joint = Joint {
                    parent: joint.parent.map(|parent| first_joint + parent),
                    ..joint.placed(placement)
                };
                joints.push(if layout.shutter_layout().is_some() {
                    joint.starting_at(SHUTTERS_FIRST)
                } else {
                    joint
                });
            }
        }
        joints
    }

    /// Where the panel on each of [`joints`](Self::joints) is at `open`, from 0 (shut) to 1.
    pub fn poses(&self, open: f64) -> Vec<DAffine3> {
        let mut poses: Vec<DAffine3> = Vec::new();
        for joint in self.joints() {
            poses.push(joint.parent.map_or(DAffine3::IDENTITY, |parent| poses[parent]) * joint.pose(open));
        }
        poses
    }

    /// Each panel that stops well short of its usual opening, with the share of that which it reaches.
    #[doc(hidden)]
    pub fn shortfalls(&self) -> impl Iterator<Item = (Mover, f64)> {
        self.settle_facets();
        self.layouts().flat_map(|placed| {
            let moved = move |(mover, share): (Mover, f64)| {
                (Mover { block: mover.block.placed(placed.placement), ..mover }, share)
            };
            placed.layout.own_shortfalls().map(moved)
        })
    }

    /// Its joints, and the joint of each of its [`parts`](Self::parts).
    pub fn rig(&self) -> Rig {
        let carriers = self.layouts().flat_map(|Placed { layout, first_joint, .. }| {
            layout
                .pieces
                .iter()
                .map(move |piece: &Piece| Some(first_joint + layout.joint_index(piece.mover)?))
        });
        Rig::new(self.joints(), carriers.collect())
    }
}

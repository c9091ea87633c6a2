//! How panels move.

use super::block::Block;
use crate::spec::Hand;
use glam::DVec3;

/// The way in which a leaf, slat or sash opens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Motion {
    /// It does not.
    Fixed,
    /// It is lifted out, and has no joint.
    Removable,
    /// On an upright hinge.
    Swing {
        /// The edge that it hangs on.
        side: Hand,
        /// Whether it opens towards -y.
        back: bool,
    },
    /// On an upright hinge at this edge, to either side of the wall.
    BothWays(Hand),
    /// On an upright hinge at this edge, or on its bottom edge.
    TiltAndTurn(Hand),
    /// On its top edge.
    TopHung,
    /// On its bottom edge.
    BottomHung,
    /// About its middle.
    Pivot {
        /// Whether the axis is vertical.
        upright: bool,
    },
    /// A sliding sash, which moves towards the middle of the outline.
    Glide {
        /// Whether it moves up or down.
        upright: bool,
    },
    /// A sliding leaf, which moves to this side by its own width.
    Slide(Hand),
    /// One slat of a folding leaf.
    Fold {
        /// The jamb that it folds to.
        side: Hand,
        /// Its place, counted from 0 at the jamb.
        slat: u8,
    },
    /// The cross of a revolving door.
    Revolve,
    /// A curtain that rolls up.
    Roll,
    /// A leaf that tips up under the ceiling.
    Overhead,
    /// A leaf that rises straight, with its gear on this side.
    Lift(Hand),
    /// One section of an overhead door, which runs up a track and back under the ceiling.
    Sectional {
        /// Its place, counted from 0 at the floor.
        index: u8,
        /// How many sections the door has.
        count: u8,
    },
}

/// A leaf, slat or sash.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mover {
    pub(crate) block: Block,
    pub(crate) motion: Motion,
    pub(crate) is_leaf: bool,
}

impl Mover {
    /// A panel between two opposite corners, shut and without its handles.
    pub fn new(bounds: [DVec3; 2], motion: Motion, is_leaf: bool) -> Self {
        let low = bounds[0].min(bounds[1]);
        let high = bounds[0].max(bounds[1]);
        let [x, y, z] = [0, 1, 2].map(|axis| [low[axis], high[axis]]);
        Self { block: Block { x, y, z, inset: Block::FREE }, motion, is_leaf }
    }

    /// Its low and high corner, shut and without its handles.
    pub fn bounds(&self) -> [DVec3; 2] {
        [0, 1].map(|end| self.block.spans().map(|span| span[end]).into())
    }

    /// How it opens.
    pub fn motion(&self) -> Motion {
        self.motion
    }

    /// Whether it is a door's leaf or slat, and not a sash.
    pub fn is_leaf(&self) -> bool {
        self.is_leaf
    }

    /// Whether it has a joint.
    pub fn moves(&self) -> bool {
        !matches!(self.motion, Motion::Fixed | Motion::Removable)
    }

    /// Whether it goes up past its head.
    pub(crate) fn rises(&self) -> bool {
        matches!(self.motion, Motion::Roll | Motion::Overhead | Motion::Lift(_) | Motion::Sectional { .. })
    }

    /// The jamb that it swings on.
    pub(crate) fn hinge_side(&self) -> Option<Hand> {
        match self.motion {
            Motion::Swing { side, .. } | Motion::BothWays(side) | Motion::TiltAndTurn(side) => Some(side),
            _ => None,
        }
    }
}

//! How panels move.

use crate::bend::Bend;
use crate::layout::{Block, Gear, Piece, SLIVER};
use crate::{Contour, Hand, Layout, Segment};
use glam::{DAffine3, DQuat, DVec2, DVec3, Vec3Swizzles, dvec3};
use jamb_profiles::Bounds;
use std::f64::consts::{FRAC_PI_2, FRAC_PI_3, FRAC_PI_6, PI};

/// The share of the travel in which a sliding sash steps out of its frame.
const STEP_OUT: f64 = 0.2;
/// The share of the opening after which a sash is clear of its neighbour's mullion.
const SECOND: f64 = 0.4;
/// How far a sash tilts, in radians: 8 degrees, about a hand's breadth at its top.
const TILT: f64 = 0.14;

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
        let (low, high) = (bounds[0].min(bounds[1]), bounds[0].max(bounds[1]));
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

    /// The jamb that it swings on.
    pub(crate) fn hinge_side(&self) -> Option<Hand> {
        match self.motion {
            Motion::Swing { side, .. } | Motion::BothWays(side) | Motion::TiltAndTurn(side) => Some(side),
            _ => None,
        }
    }
}

named! {
    /// How a panel is joined to its frame.
    JointKind {
        Hinge = "hinge",
        Slide = "slide",
        Fold = "fold",
        Pivot = "pivot",
        Revolve = "revolve",
        Lift = "lift",
    }
}

/// The motion of one panel, in the element's frame with everything shut.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Joint {
    /// What kind it is.
    pub kind: JointKind,
    /// The joint that carries this one: a folding slat hangs on the slat before it.
    pub parent: Option<usize>,
    /// A point of the axis.
    pub point: DVec3,
    /// The unit direction of the axis.
    pub axis: DVec3,
    /// How far it turns about the axis when fully open, by the right-hand rule.
    pub angle: f64,
    /// How far it slides when fully open.
    pub travel: DVec3,
    /// How far it steps out of its frame before it slides.
    pub step: DVec3,
    /// The share of the opening that passes before it starts: a sash that carries a mullion opens second.
    #[cfg_attr(feature = "serde", serde(default))]
    pub wait: f64,
    /// The axis through [`point`](Self::point) that it can also tilt about.
    #[cfg_attr(feature = "serde", serde(default))]
    pub tilt: Option<DVec3>,
    /// Its track, if that bends. Then `angle` and `travel` are only where it ends.
    #[cfg_attr(feature = "serde", serde(default))]
    bend: Option<Bend>,
}

impl Joint {
    /// Its own motion at `open`, from 0 (shut) to 1, without its parent's.
    pub fn pose(&self, open: f64) -> DAffine3 {
        let (angle, shift) = self.at(open);
        let turn = DQuat::from_axis_angle(self.axis, angle);
        DAffine3::from_rotation_translation(turn, self.point - turn * self.point + shift.0 + shift.1)
    }

    /// How far it has turned about its axis at `open`.
    pub fn angle_at(&self, open: f64) -> f64 {
        self.at(open).0
    }

    /// Its turn, and its two moves.
    fn at(&self, open: f64) -> (f64, (DVec3, DVec3)) {
        let open = if self.wait > 0.0 { ((open - self.wait) / (1.0 - self.wait)).max(0.0) } else { open };
        if let Some((shift, angle)) = self.bend.map(|bend| bend.at(open)) {
            return (angle, (DVec3::ZERO, dvec3(0.0, shift.x, shift.y)));
        }
        let (stepped, slid) = match self.step == DVec3::ZERO {
            true => (0.0, open),
            false => ((open / STEP_OUT).min(1.0), ((open - STEP_OUT) / (1.0 - STEP_OUT)).max(0.0)),
        };
        (self.angle * open, (self.step * stepped, self.travel * slid))
    }

    /// The joint with its handle set to tilt, if it can. A sash that carries a mullion then stays shut.
    pub fn tilted(&self) -> Self {
        match self.tilt {
            Some(axis) => Self { axis, angle: -TILT, ..*self },
            None if self.wait > 0.0 => Self { angle: 0.0, ..*self },
            None => *self,
        }
    }
}

impl Layout {
    /// The leaves, slats and sashes, those that stay shut too, with their tight bounds.
    pub fn movers(&self) -> impl ExactSizeIterator<Item = Mover> + Clone {
        let tight = |mover: &Mover| Block { inset: Block::FREE, ..self.tight(&mover.block) };
        self.movers.iter().map(move |mover| Mover { block: tight(mover), ..*mover })
    }

    /// The joint of each panel that moves.
    pub fn joints(&self) -> Vec<Joint> {
        (0..self.movers.len()).filter_map(|mover| self.joint_of(mover)).collect()
    }

    /// Where the panel on each of [`joints`](Self::joints) is at `open`, from 0 (shut) to 1.
    pub fn poses(&self, open: f64) -> Vec<DAffine3> {
        let moving = (0..self.movers.len()).filter(|&mover| self.movers[mover].moves());
        moving.map(|mover| self.pose_of(mover, open)).collect()
    }

    /// The floor area in (x, y) that the panel on each of [`joints`](Self::joints) sweeps: the
    /// quarter or half circle of a swinging leaf, the circle of a revolving door, and for all others
    /// the rectangle around the whole travel.
    pub fn swept_areas(&self) -> Vec<Contour> {
        let area = |index: usize| {
            let (mover, block) = (&self.movers[index], self.tight(&self.movers[index].block));
            let swings = self.swings_of(index);
            let centre = Bounds::new(block.x, block.y).centre();
            match swings[..] {
                [swing] => Contour::new([Segment::line(swing.hinge, swing.closed), swing.arc()]),
                [forth, back] => Contour::new([back.arc().reversed(), forth.arc()]),
                _ if mover.motion == Motion::Revolve => Contour::circle(centre, block.width() / 2.0),
                _ => Contour::rectangle(
                    (0..=32)
                        .map(|i| self.footprint(index, f64::from(i) / 32.0))
                        .fold(Bounds::EMPTY, Bounds::union),
                ),
            }
            .counter_clockwise()
        };
        (0..self.movers.len()).filter(|&mover| self.movers[mover].moves()).map(area).collect()
    }

    pub(crate) fn joint_index(&self, mover: u16) -> Option<usize> {
        let moves = mover != Piece::FIXED && self.movers[usize::from(mover)].moves();
        moves.then(|| self.movers[..usize::from(mover)].iter().filter(|mover| mover.moves()).count())
    }

    /// `block` with the bounds that the outline leaves it.
    pub(crate) fn tight(&self, block: &Block) -> Block {
        let extent = self.extent_of(block);
        if extent.is_empty() {
            *block
        } else {
            Block { x: [extent.min.x, extent.max.x], z: [extent.min.y, extent.max.y], ..*block }
        }
    }

    /// The corners of a mover's box at `open`.
    pub(crate) fn posed_corners(&self, mover: usize, open: f64) -> [DVec3; 8] {
        let (block, pose) = (self.tight(&self.movers[mover].block), self.pose_of(mover, open));
        std::array::from_fn(|i| {
            pose.transform_point3(dvec3(block.x[i & 1], block.y[i >> 1 & 1], block.z[i >> 2]))
        })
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
        let geared = |joint: Joint, gear: Gear| match gear {
            Gear::Pins(y) => Joint { point: joint.point.with_y(y), ..joint },
            Gear::Track(travel) => {
                Joint { travel, axis: travel.normalize_or(joint.axis), step: DVec3::ZERO, ..joint }
            }
            Gear::Second => Joint { wait: SECOND, tilt: None, ..joint },
            Gear::Pocket => joint,
        };
        Some(self.joined.gears_of(index).fold(self.plain_joint(index)?, geared))
    }

    fn plain_joint(&self, index: usize) -> Option<Joint> {
        use JointKind::*;
        let mover = &self.movers[index];
        let block = self.tight(&mover.block);
        let centre = DVec3::from(block.spans().map(|[low, high]| (low + high) / 2.0));
        let turn = |kind: JointKind, point: DVec3, axis: DVec3, angle: f64| Joint {
            kind,
            parent: None,
            point,
            axis,
            angle,
            travel: DVec3::ZERO,
            step: DVec3::ZERO,
            wait: 0.0,
            tilt: None,
            bend: None,
        };
        let slide = |kind: JointKind, travel: DVec3| Joint {
            travel,
            ..turn(kind, centre, travel.normalize_or_zero(), 0.0)
        };
        // A hinge is on the panel's edge, on the face that it opens towards.
        let upright = |kind: JointKind, side: Hand, back: bool, angle: f64| {
            let point = dvec3(block.x[side as usize], block.y[usize::from(!back)], block.z[0]);
            turn(kind, point, DVec3::Z, side.reach() * if back { -angle } else { angle })
        };
        let level = |face: usize, edge: usize, angle: f64| {
            turn(Hinge, dvec3(centre.x, block.y[face], block.z[edge]), DVec3::X, angle)
        };
        Some(match mover.motion {
            Motion::Fixed | Motion::Removable => return None,
            Motion::Swing { side, back } => upright(Hinge, side, back, FRAC_PI_2),
            Motion::BothWays(side) => upright(Hinge, side, false, FRAC_PI_2),
            Motion::TiltAndTurn(side) => {
                Joint { tilt: Some(DVec3::X), ..upright(Hinge, side, false, FRAC_PI_2) }
            }
            Motion::Sectional { index, count } => {
                let bend = Bend { height: block.height(), index, count };
                let (travel, angle) = bend.at(1.0);
                Joint {
                    kind: Lift,
                    travel: dvec3(0.0, travel.x, travel.y),
                    bend: Some(bend),
                    ..level(0, 0, angle)
                }
            }
            Motion::TopHung => level(1, 1, FRAC_PI_6),
            Motion::BottomHung => level(1, 0, -FRAC_PI_6),
            Motion::Overhead => Joint { kind: Lift, ..level(0, 1, -FRAC_PI_2) },
            Motion::Pivot { upright } => {
                turn(Pivot, centre, if upright { DVec3::Z } else { DVec3::X }, FRAC_PI_3)
            }
            Motion::Revolve => turn(Revolve, centre, DVec3::Z, FRAC_PI_2),
            Motion::Fold { side, slat: 0 } => upright(Fold, side, true, FRAC_PI_2),
            Motion::Fold { side, slat } => {
                let parent = index.checked_sub(1).and_then(|before| self.joint_index(before as u16));
                Joint { parent, ..upright(Fold, side, slat % 2 == 0, PI) }
            }
            Motion::Slide(side) => slide(Slide, DVec3::X * -side.reach() * block.width()),
            Motion::Roll | Motion::Lift(_) => slide(Lift, DVec3::Z * block.height()),
            Motion::Glide { upright } => {
                let (span, length) =
                    if upright { (mover.block.z, self.size.y) } else { (mover.block.x, self.size.x) };
                // A centred sash goes onward, whichever way its middle is rounded.
                let onward = span[0] + span[1] <= length + SLIVER;
                // Each sliding sash takes a track of its own, in front of all else.
                let face = self.movers.iter().map(|mover| mover.block.y[1]).fold(self.lining[1], f64::max);
                let earlier =
                    self.movers[..index].iter().filter(|mover| matches!(mover.motion, Motion::Glide { .. }));
                let track = face + earlier.map(|mover| mover.block.depth()).sum::<f64>();
                let travel = if upright { DVec3::Z * block.height() } else { DVec3::X * block.width() };
                Joint {
                    step: DVec3::Y * (track - block.y[0]),
                    ..slide(Slide, travel * if onward { 0.5 } else { -0.5 })
                }
            }
        })
    }
}

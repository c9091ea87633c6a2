//! What is left to pass through when all is open, seen along y. Stops count, and handles do not.

use crate::layout::{Layout, Passage, Piece};
use crate::shape::{Block, MISS, Motion, Role, SLIVER, Span, length, slice};
use crate::spec::Hand;
use glam::{DVec2, Vec3Swizzles};
use jamb_profiles::{Bounds, largest_rectangle};

impl Layout {
    /// The width and height of the way through it.
    pub(super) fn clear_opening(&self) -> Option<DVec2> {
        if self.is_door() {
            return self.doorway();
        }
        self.settle_facets();
        let ways = self
            .layouts()
            .filter(|own| own.layout.joined.role.is_none())
            .filter_map(|own| own.layout.way_through());
        ways.map(Bounds::size).max_by(|a, b| a.element_product().total_cmp(&b.element_product()))
    }

    /// What an open panel covers in (x, z), with its gaskets and its drip.
    fn covered_by(&self, mover: usize) -> Bounds {
        let pose = self.pose_of(mover, 1.0);
        let is_fitted = |piece: &&Piece| {
            usize::from(piece.mover) == mover
                && matches!(piece.role, Role::Gasket | Role::Drip | Role::Interlock | Role::Mullion)
        };
        let fitted = self.pieces.iter().filter(is_fitted).map(|piece| &self.blocks_of(piece)[0]);
        let corners =
            fitted.chain([&self.movers[mover].block]).flat_map(|block| self.insets.tight(block).corners());
        Bounds::of(corners.map(|corner| pose.transform_point3(corner).xz()))
    }

    /// The block that the lining leaves, within these spans.
    fn within_lining(&self, [x, z]: [Span; 2]) -> Block {
        let lining = self.pieces.iter().find(|piece| piece.role == Role::Lining);
        let inset = lining.and_then(|lining| self.hole_of(lining)).map_or(0.0, |hole| hole.inset);
        Block { x, y: self.lining, z, inset }
    }

    fn doorway(&self) -> Option<DVec2> {
        let Passage { light, leaves } = self.passage.clone()?;
        let opening = self.insets.tight(&self.within_lining(light.spans));
        let [mut x, mut z] = [opening.x, opening.z];
        // Leaves with joints of their own may come to stand anywhere.
        if leaves.clone().any(|leaf| self.joined.joint_of(leaf).is_some()) {
            let covered = leaves.map(|leaf| Bounds::new(self.covered_by(leaf).span(0), z));
            return largest_rectangle(opening.face(), covered.collect(), &|_| true).map(Bounds::size);
        }
        for leaf in leaves {
            let Bounds { min: low, max: high } = self.covered_by(leaf);
            let mover = &self.movers[leaf];
            let side = match mover.motion {
                Motion::Revolve => return None,
                Motion::Roll | Motion::Overhead | Motion::Lift(_) | Motion::Sectional { .. } => {
                    z[1] = z[1].min(low.y);
                    continue;
                }
                Motion::Slide(side) | Motion::Fold { side, .. } => Some(side),
                _ => mover.hinge_side(),
            };
            if side.map_or(low.x + high.x < x[0] + x[1], |side| side == Hand::Left) {
                x[0] = x[0].max(high.x);
            } else {
                x[1] = x[1].min(low.x);
            }
        }
        // Leaves that all stay shut say nothing of how the door opens.
        (length(x) > MISS).then_some(DVec2::new(length(x), length(z)))
    }

    /// Two sashes that slide over each other meet half way. To get through, one pushes both on by this much.
    fn shift_of_sliding_pair(&self) -> Option<DVec2> {
        let mut moving = self.moving();
        let pair = [moving.next()?, moving.next()?];
        let glides = pair.iter().all(|&own| matches!(self.movers[own].motion, Motion::Glide { .. }));
        let [first, second] = pair.map(|own| self.pose_of(own, 1.0).translation.xz());
        let meet = self.covered_by(pair[0]).meets(self.covered_by(pair[1]).grown(-MISS));
        (glides && meet && self.movers.len() == 2 && first.dot(second) < 0.0).then_some(-second)
    }

    /// The largest upright rectangle that is free where a sash has opened.
    fn way_through(&self) -> Option<Bounds> {
        self.moving().next()?;
        let shift = self.shift_of_sliding_pair().unwrap_or_default();
        let covered = self.moving().map(|mover| self.covered_by(mover));
        let mut obstacles: Vec<Bounds> =
            covered.map(|own| Bounds { min: own.min + shift, max: own.max + shift }).collect();
        let stays = |piece: &&Piece| {
            self.joint_index(piece.mover).is_none() && !matches!(piece.role, Role::Casing | Role::Handle)
        };
        for piece in self.pieces.iter().filter(stays) {
            let solid = self.blocks_of(piece)[0].face();
            let is_ring =
                matches!(piece.role, Role::Lining | Role::Track | Role::Bead | Role::Gasket | Role::Kerb);
            match self.hole_of(piece).filter(|_| is_ring) {
                Some(hole) => obstacles.extend(solid.without(hole.face())),
                None => obstacles.push(solid),
            }
        }
        let whole = self.insets.block(0.0, self.lining);
        if self.insets.is_shaped() {
            obstacles.extend(self.steps_beyond(&self.within_lining([whole.x, whole.z])));
        }
        let is_opened = |gap: Bounds| {
            self.moving().any(|mover| self.movers[mover].block.face().meets(gap.grown(-SLIVER)))
        };
        largest_rectangle(whole.face(), obstacles, &is_opened)
    }

    /// What lies beyond a shaped block, as a stair on each side.
    fn steps_beyond(&self, block: &Block) -> Vec<Bounds> {
        /// This many leave a rectangle within about a hundredth of its true size.
        const STEPS: usize = 64;
        let mut steps = Vec::new();
        let z = self.insets.tight(block).z;
        for step in (0..STEPS).map(|step| slice(z, step, STEPS, 0.0)) {
            for level in [step[0] + MISS, step[1] - MISS] {
                let mut left = block.x[0];
                for [from, to] in self.insets.chords(block, level).chain([[block.x[1]; 2]]) {
                    steps.push(Bounds::new([left, from], step));
                    left = to;
                }
            }
        }
        steps
    }
}

//! Leaves that fold into a stack at each jamb.
//!
//! ```text
//!  y      /\    _.-'      Their hinges are on alternate faces, so a row grows longer as it starts to fold.
//!  ^     /  \.-'          An odd stack ends in a traffic leaf, which folds back first and so makes room.
//!  |  ==o                 An even one draws back into a gap at its jamb.
//! ```

use crate::layout::builder::{Builder, Built};
use crate::layout::joinery::{Gear, Geared, KNUCKLE};
use crate::layout::piece::{Light, Piece};
use crate::shape::{Block, Ease, Joint, JointKind, Motion, Mover, Role, SLIVER, around, common, slice};
use crate::spec::{Folds, Hand, Millimetres, PanelValues, SpecError};
use glam::{DVec3, dvec3};
use std::f64::consts::{FRAC_PI_2, PI};

/// The share of the opening in which a traffic leaf folds back.
const TRAFFIC: f64 = 0.4;

/// The leaves at one jamb.
#[derive(Clone, Copy)]
struct Stack {
    side: Hand,
    count: usize,
    /// All its leaves together.
    block: Block,
    /// From each face to the pins of the hinges on it.
    pins: f64,
    /// The most by which it grows.
    thrust: f64,
}

impl Stack {
    /// Counted from the jamb.
    fn leaf(&self, index: usize) -> Block {
        let place = if self.side == Hand::Left { index } else { self.count - 1 - index };
        Block { x: slice(self.block.x, place, self.count, 0.0), ..self.block }
    }

    fn has_traffic_leaf(&self) -> bool {
        self.count % 2 == 1
    }

    /// `stop` is the angle that a traffic leaf's handle keeps it from its neighbour.
    fn joint(&self, index: usize, stop: f64) -> Joint {
        let leaf = self.leaf(index);
        let is_traffic = self.has_traffic_leaf() && index + 1 == self.count;
        let (y, angle) = match index {
            0 => (leaf.y[1] + self.pins, FRAC_PI_2),
            _ if index % 2 == 1 => (leaf.y[0] - self.pins, -PI),
            _ => (leaf.y[1] + self.pins, if is_traffic { PI - stop } else { PI }),
        };
        let point = dvec3(leaf.x[self.side as usize], y, leaf.z[0]);
        let ease = Ease {
            give: -self.side.reach() * self.thrust,
            peak: (leaf.depth() + 2.0 * self.pins) / leaf.width(),
            ..Ease::default()
        };
        let pace = if is_traffic { [0.0, TRAFFIC] } else { [TRAFFIC, 1.0] };
        Joint {
            ease: (index == 0 && self.thrust > 0.0).then_some(ease),
            pace: (self.has_traffic_leaf() && self.count > 1).then_some(pace),
            ..Joint::turning(JointKind::Fold, point, DVec3::Z, self.side.reach() * angle)
        }
    }
}

impl Builder<'_> {
    /// Fills a light with equal panels that fold towards +y. `values` gives those of each from the left.
    pub(super) fn fold(
        &mut self,
        light: Light,
        folds: Folds,
        values: &dyn Fn(usize) -> PanelValues,
    ) -> Built {
        /// The air that is left where a leaf would just graze, in metres.
        const AIR: f64 = 0.0005;
        let is_leaf = self.out.is_door();
        let make = self.make_of(is_leaf, &values(0));
        let whole = self.seat_row(&light, make, is_leaf)?;
        let sight = self.light_block(&light);
        self.note_rebate(whole, false, Motion::Swing { side: Hand::Left, back: false });

        let pins = if self.has_hinges() { KNUCKLE } else { 0.0 };
        let about = whole.width() / folds.count() as f64;
        let excess = |lever: f64| about.hypot(lever) - about;
        let sides = [Hand::Left, Hand::Right];
        let thrust = |count: usize| {
            if count.is_multiple_of(2) { count as f64 * excess(make.depth + 2.0 * pins) } else { 0.0 }
        };
        let thrusts = sides.map(|side| thrust(folds.to(side)));
        let stacks = sides.iter().filter(|&&side| folds.to(side) > 0).count() as f64;
        let meeting = stacks * (excess(make.depth + pins) + AIR);
        let width = (whole.width() - thrusts[0] - thrusts[1] - meeting) / folds.count() as f64;
        if width < 4.0 * make.depth {
            let width = Millimetres(width.max(0.0));
            return Err(SpecError::general(format_args!("Folds {folds} leaves only {width} for each leaf")));
        }

        let first = self.out.movers.len();
        let left_end = whole.x[0] + thrusts[0] + width * folds.left as f64;
        let spans = [[whole.x[0] + thrusts[0], left_end], [left_end + meeting, whole.x[1] - thrusts[1]]];
        for side in sides.into_iter().filter(|&side| folds.to(side) > 0) {
            let at = side as usize;
            let stack = Stack {
                side,
                count: folds.to(side),
                block: Block { x: spans[at], ..whole },
                pins,
                thrust: thrusts[at],
            };
            // The last leaf seals the gap to the middle of the meeting, or to the far jamb.
            let closing = if stacks > 1.0 { left_end + meeting / 2.0 } else { sight.x[1 - at] };
            for index in 0..stack.count {
                let block = stack.leaf(index);
                let values = values(if side == Hand::Left { index } else { folds.count() - 1 - index });
                let motion = Motion::Fold { side, slat: index as u8 };
                let mover = self.add_panel(Mover { block, motion, is_leaf }, make, &values)?;
                let mut cell = Block { x: common(block.x, sight.x), ..sight };
                if index + 1 == stack.count {
                    cell.x[1 - at] = closing;
                }
                self.fin(mover, cell, false);
                self.hang_folding(mover, &stack, index, &light, &values)?;
            }
            self.cover_jamb(&stack, &sight);
        }
        if self.is_nested && self.is_weathered() {
            self.stop_gasket(Piece::FIXED, &sight, &whole);
        }
        match is_leaf {
            true => self.note_passage(light, first),
            false => self.note_framed(sight, true),
        }
        Ok(())
    }

    /// Gives a leaf its handles, its hinges and its joint.
    fn hang_folding(
        &mut self,
        mover: u16,
        stack: &Stack,
        index: usize,
        light: &Light,
        values: &PanelValues,
    ) -> Built {
        let first = self.out.pieces.len();
        let is_traffic = stack.has_traffic_leaf() && index + 1 == stack.count;
        // The first leaf's is the only other face that stays free.
        if is_traffic || index == 0 {
            self.folding_handles(mover, light, stack.side, is_traffic, values)?;
        }
        let leaf = stack.leaf(index);
        let hinge = leaf.x[stack.side as usize];
        let clearing = |piece: &Piece| {
            let handle = &self.out.blocks_of(piece)[0];
            (handle.y[1] - leaf.y[1]).atan2((handle.x[stack.side as usize] - hinge).abs())
        };
        let stop = self.out.pieces[first..].iter().map(clearing).fold(0.0, f64::max);
        let joint = stack.joint(index, stop);
        let is_sunk = index == 0 && self.out.lining[1] > leaf.y[1] + SLIVER;
        if stack.pins > 0.0 && !is_sunk {
            let z = common(leaf.z, light.spans[1]);
            for knuckle in self.knuckle_spans(z) {
                let [x, y] = [hinge, joint.point.y].map(|at| around(at, 2.0 * KNUCKLE));
                let block = Block { x, y, z: knuckle, inset: Block::FREE };
                self.add_knuckle(mover, block, 0);
                self.note_cut(Block { x: around(hinge, 2.0 * (KNUCKLE + stack.thrust)), ..block });
            }
            self.out.joined.gears.push(Geared { mover, gear: Gear::Pins(joint.point.y) });
        }
        let parent = (index > 0).then(|| self.out.joint_index(mover - 1)).flatten();
        self.set_joint(mover, Joint { parent, ..joint });
        Ok(())
    }

    /// A seal on the jamb, over as much of a stack's gap as no stop covers.
    fn cover_jamb(&mut self, stack: &Stack, sight: &Block) {
        /// How far it laps the leaf, and its thickness, in metres.
        const LAP: f64 = 0.004;
        const THICKNESS: f64 = 0.003;
        let at = stack.side as usize;
        let gap = stack.side.reach() * (stack.block.x[at] - sight.x[at]);
        if gap > SLIVER {
            let width = gap + LAP;
            let x = around(sight.x[at] + stack.side.reach() * width / 2.0, width);
            let strip = Block { x, y: stack.block.beyond(0, THICKNESS), z: sight.z, inset: Block::FREE };
            self.add_box(Role::Gasket, Piece::FIXED, strip);
        }
    }
}

//! Lever handles.

use super::builder::Builder;
use super::piece::{Form, Light};
use crate::shape::{Block, Motion, Role, Span, around, common};
use crate::spec::Parameter::*;
use crate::spec::{Hand, PanelValues, Repair};

/// A handle's section, how far it stands off its panel, and the length of its lever, in metres.
const GRIP: f64 = 0.018;
const STAND_OFF: f64 = 0.055;
const LEVER: f64 = 0.12;
/// From a door's latch edge to its handle.
const BACKSET: f64 = 0.06;
/// By the side of the hinges, and the face.
const LEVERS: [[Form; 2]; 2] =
    [[Form::LeverLeftFront, Form::LeverLeftBack], [Form::LeverRightFront, Form::LeverRightBack]];

impl Builder<'_> {
    /// A lever on each face of a leaf, at the latch side. A sliding leaf has none towards the wall.
    #[inline(always)]
    pub fn leaf_handles(
        &mut self,
        mover: u16,
        leaf: &Block,
        light: &Light,
        motion: Motion,
        values: &PanelValues,
    ) {
        let height = self.value(values, HandleHeight);
        if height > 0.0
            && let Motion::Swing { side, .. } | Motion::BothWays(side) | Motion::Slide(side) = motion
        {
            let faces: &[usize] = if matches!(motion, Motion::Slide(_)) { &[0] } else { &[0, 1] };
            self.lever_on(mover, leaf, light, side, height, faces);
        }
    }

    /// Levers on these faces of a leaf, within its light, at the edge opposite `side`.
    #[inline(always)]
    pub fn lever_on(
        &mut self,
        mover: u16,
        leaf: &Block,
        light: &Light,
        side: Hand,
        height: f64,
        faces: &[usize],
    ) {
        let x = common(leaf.x, light.spans[0]);
        let z = common(leaf.z, light.spans[1]);
        let clear = Block { x, z, inset: leaf.inset.max(self.lining_thickness), ..*leaf };
        if height > 0.0 {
            self.handles(mover, &clear, side, height, faces);
        }
    }

    /// A handle on the latch stile of a sash, on the face that it opens towards.
    #[inline(always)]
    pub fn sash_handle(
        &mut self,
        mover: u16,
        sash: &Block,
        motion: Motion,
        stile: f64,
        values: &PanelValues,
    ) {
        let height = self.value(values, HandleHeight);
        if height > 0.0
            && let Motion::Swing { side, .. } | Motion::TiltAndTurn(side) = motion
        {
            let latch = if side == Hand::Left { RightStileWidth } else { LeftStileWidth };
            let stile = self.member(values, latch).unwrap_or(stile);
            self.hanging_handle(mover, sash, side, (stile / 2.0).max(GRIP), height);
        }
    }

    /// It points down the stile, as it does when the window is locked.
    fn hanging_handle(&mut self, mover: u16, sash: &Block, side: Hand, backset: f64, height: f64) {
        let z = [height - LEVER, height + GRIP / 2.0];
        let Some(neck) =
            self.neck(sash, side, around(height, GRIP), backset, 0.0).filter(|_| z[0] > sash.z[0])
        else {
            return self.out.repairs.push(Repair::NoHandle(height));
        };
        let solid =
            Block { x: around(neck, GRIP), y: [sash.y[1], sash.y[1] + STAND_OFF], z, inset: Block::FREE };
        let gap = Block { y: [solid.y[0], solid.y[1] - GRIP], z: [z[0], z[1] - GRIP], ..solid };
        self.add_cut(Role::Handle, mover, Form::LeverDown, solid, gap);
    }

    /// The x of a handle's neck, if the panel has room at these heights for a lever that is this `long`.
    #[inline(always)]
    fn neck(&self, panel: &Block, side: Hand, z: Span, backset: f64, long: f64) -> Option<f64> {
        let level = |z: f64| self.out.insets.chord_of(panel, z, side.opposite());
        let [left, right] = common(level(z[0])?, level(z[1])?);
        (right - left > 2.0 * backset + long).then_some(if side == Hand::Left {
            right - backset
        } else {
            left + backset
        })
    }

    /// ```text
    ///     +-----------+
    ///     +--------+  |   the lever points to the hinge
    ///  ============+==+====  latch edge
    /// ```
    fn handles(&mut self, mover: u16, panel: &Block, side: Hand, height: f64, faces: &[usize]) {
        let z = around(height, GRIP);
        let Some(neck) = self.neck(panel, side, z, BACKSET, LEVER) else {
            return self.out.repairs.push(Repair::NoHandle(height));
        };
        let toward_hinge = |from: f64, to: f64| {
            let [a, b] = [from, to].map(|by| neck - side.reach() * by);
            [a.min(b), a.max(b)]
        };
        for &face in faces {
            let out = |by: f64| {
                if face == 1 { [panel.y[1], panel.y[1] + by] } else { [panel.y[0] - by, panel.y[0]] }
            };
            let solid =
                Block { x: toward_hinge(-GRIP / 2.0, LEVER), y: out(STAND_OFF), z, inset: Block::FREE };
            let gap = Block { x: toward_hinge(GRIP / 2.0, LEVER), y: out(STAND_OFF - GRIP), ..solid };
            self.add_cut(Role::Handle, mover, LEVERS[side as usize][face], solid, gap);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::samples::*;
    use crate::spec::DoorOperation::*;

    #[test]
    fn a_lever_points_to_the_hinge_and_none_faces_the_wall_that_a_leaf_slides_on() {
        let levers =
            |operation| blocks(&door(operation).with(HandleHeight, 1.0).layout().unwrap(), Role::Handle);
        assert_eq!(levers(SingleSwingLeft)[0].x.map(mm), [770.0, 899.0]);
        assert_eq!([levers(SingleSwingLeft).len(), levers(SlidingToLeft).len()], [2, 1]);
    }
}

//! Shutters. They are a layout of their own in front of all else, and open first.

use super::prism::Course;
use crate::layout::builder::{Builder, Built};
use crate::layout::piece::{Form, Piece, Way};
use crate::layout::resolved::SHUTTERS_FIRST;
use crate::shape::{Bend, Block, Joint, JointKind, Motion, Placement, Role, around, middle, slice};
use crate::spec::{Hand, Millimetres, Shutters, SpecError, outline_of};
use glam::{DVec3, dvec3};
use std::f64::consts::PI;

/// The air between a shutter and what is beside it, in metres.
const AIR: f64 = 0.004;

impl Builder<'_> {
    pub(super) fn shutters(&mut self, kind: Shutters) -> Built {
        let outside = self.outside();
        let pieces = self.out.pieces.iter().filter(|piece| piece.role != Role::Sill);
        let faces = pieces.map(|piece| self.out.blocks_of(piece)[0].y[outside]);
        let face = faces.fold(self.out.wall[outside], if outside == 0 { f64::min } else { f64::max });
        let mut own = Builder::new(self.spec, self.out.attached.add(Placement::IDENTITY));
        own.out.joined.opens_out = outside == 1;
        own.out.joined.role = Some(Role::Shutter);
        own.out.joined.gap = f64::INFINITY;
        let built = own.outline().and_then(|()| {
            let whole = own.out.insets.block(0.0, [face; 2]);
            if kind == Shutters::Roller { own.roller(whole) } else { own.hinged_pair(whole, kind) }
        });
        own.drop_void_parts();
        self.out.absorb_attached();
        built
    }

    /// `whole` is the outline, on the face that they hang on.
    fn hinged_pair(&mut self, whole: Block, kind: Shutters) -> Built {
        /// The thickness of a shutter, and the width of its stiles and rails, in metres.
        const THICKNESS: f64 = 0.03;
        const STILE: f64 = 0.06;
        let outside = self.outside();
        let pair = Block { y: whole.beyond(outside, THICKNESS), z: [AIR, whole.z[1]], ..whole };
        for side in [Hand::Left, Hand::Right] {
            let leaf = Block { x: slice(pair.x, side as usize, 2, 2.0 * AIR), ..pair };
            let hole = leaf.shrunk(STILE);
            if hole.shrunk(STILE / 2.0).is_sliver() || !self.out.insets.require(hole.inset) {
                return Err(SpecError::general(format_args!(
                    "Shutters have no room in a width of {}",
                    Millimetres(whole.width())
                )));
            }
            let mover = self.add_mover(leaf, Motion::Swing { side, back: outside == 0 }, true);
            let point = dvec3(leaf.x[side as usize], leaf.y[outside], leaf.z[0]);
            let angle = side.reach() * if outside == 0 { -PI } else { PI };
            let joint = Joint::turning(JointKind::Hinge, point, DVec3::Z, angle);
            self.set_joint(mover, Joint { pace: Some([0.0, SHUTTERS_FIRST]), ..joint });
            /// A higher one has a middle rail, in metres.
            const ONE_FIELD: f64 = 1.0;
            let rows = if hole.height() > ONE_FIELD && kind != Shutters::Boarded { 2 } else { 1 };
            let field = |row: usize| Block { z: slice(hole.z, row, rows, STILE), ..hole };
            self.add_box(Role::Leaf, mover, leaf);
            let frame = self.out.pieces.len() - 1;
            (0..rows).for_each(|row| self.add_further_cut(frame, field(row)));
            for field in (0..rows).map(field) {
                match kind {
                    _ if self.out.insets.is_void(&field) => {}
                    Shutters::Louvred => self.blades(mover, field)?,
                    Shutters::Boarded => self.boards(mover, field),
                    _ => self.add_box(Role::Infill, mover, field.thinned(THICKNESS / 3.0)),
                }
            }
        }
        Ok(())
    }

    /// A curtain of slats between two guides, which winds up in a box over the outline.
    fn roller(&mut self, whole: Block) -> Built {
        /// The width of a guide, how far the curtain runs in it, and the thickness of a sheet, in metres.
        const GUIDE: f64 = 0.04;
        const GRIP: f64 = 0.025;
        const SHEET: f64 = 0.002;
        const MOST: usize = 100;
        let count = (whole.height() / Bend::SLAT).ceil() as usize;
        if self.out.insets.is_shaped() || count > MOST {
            let most = Millimetres(MOST as f64 * Bend::SLAT);
            return Err(SpecError::general(format_args!(
                "Shutters roller needs a rectangular Outline, and a Height up to {most}"
            )));
        }
        let outside = self.outside();
        let top = count as f64 * Bend::SLAT;
        let radius = Bend::coil_for(top);
        // From the wall: the box's back, air, and then the curtain, whose outer face is the track.
        let curtain =
            Block { y: whole.beyond(outside, SHEET + AIR), ..whole }.beyond(outside, Bend::SLAT_DEPTH);
        let x = [whole.x[0] - GRIP, whole.x[1] + GRIP];
        let slot = Block {
            x: [x[0] - SHEET, x[1] + SHEET],
            y: around(middle(curtain), Bend::SLAT_DEPTH + AIR),
            z: [0.0, top],
            inset: Block::FREE,
        };
        let guide = Block { y: whole.beyond(outside, Bend::SLAT_DEPTH + 2.0 * (SHEET + AIR)), ..slot };
        for x in [[-GUIDE, 0.0], [whole.x[1], whole.x[1] + GUIDE]] {
            self.add_cut(Role::Track, Piece::FIXED, Form::Carved, Block { x, ..guide }, slot);
        }
        let size = 2.0 * (radius + Bend::SLAT_DEPTH + AIR + SHEET);
        let case = Block {
            x: [-GUIDE, whole.x[1] + GUIDE],
            y: whole.beyond(outside, size),
            z: [top, top + size],
            inset: Block::FREE,
        };
        self.add_cut(
            Role::Track,
            Piece::FIXED,
            Form::Carved,
            case,
            case.shrunk(SHEET).thinned(size - 2.0 * SHEET),
        );
        self.add_further_cut(self.out.pieces.len() - 1, Block { z: [top, top + 2.0 * SHEET], ..slot });

        let [height, depth] = [Bend::SLAT, Bend::SLAT_DEPTH];
        let corners = [
            (0.0, 0.0),
            (height, 0.0),
            (height, depth / 2.0),
            (0.85 * height, depth),
            (0.15 * height, depth),
            (0.0, depth / 2.0),
        ];
        let slat = self.section_of("roller slat", [0.0; 4], &|| {
            outline_of(&corners.map(|(u, v)| (u, depth - v, 0.0)), 1.0)
        });
        let slat = if outside == 0 { &slat } else { slat.turned() };
        for index in 0..count {
            let z = slice([0.0, top], index, count, 0.0);
            let [index, count] = [index, count].map(|number| number as u8);
            let block = Block { x, y: curtain, z, inset: Block::FREE };
            let mover = self.add_mover(block, Motion::Sectional { index, count }, true);
            self.add_prism(
                Role::Infill,
                mover,
                slat,
                Course { way: Way::Across, along: x, u: z[0], y: curtain[0] },
            );
            let coil = Some(if outside == 0 { radius } else { -radius });
            let joint =
                Joint::turning(JointKind::Lift, dvec3(middle(x), curtain[outside], z[0]), DVec3::X, 0.0);
            let bend = Bend { height, index, count, coil };
            self.set_joint(mover, Joint { bend: Some(bend), pace: Some([0.0, SHUTTERS_FIRST]), ..joint });
        }
        Ok(())
    }
}

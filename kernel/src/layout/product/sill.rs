//! The sill outside and the board inside. Both lie under the outline.
//!
//! ```text
//!  z            +------+
//!  ^            |lining|
//!  |      __.---+------+---------+  board
//!  |  .-''   sill      +---------+
//!  |  `-n__.-----------+
//! ```

use super::prism::Course;
use crate::layout::builder::{Builder, Built};
use crate::layout::piece::{Piece, Way};
use crate::shape::{Block, Role, SLIVER, length};
use crate::spec::Parameter::*;
use crate::spec::SpecError;
use glam::dvec2;
use jamb_profiles::Contour;

/// The thickness of a board, in metres.
pub(super) const BOARD: f64 = 0.025;

/// The section of a sill that is level for this `seat` under the frame, and falls over the `run` in front of that.
fn weathered(thickness: f64, seat: f64, run: f64, fall: f64) -> Contour {
    /// The groove under its nose that makes water drip: how far back it starts and ends, and its depth, in metres.
    const THROAT: [f64; 3] = [0.008, 0.016, 0.004];
    let under = |v: f64, up: f64| dvec2(fall * (v / run - 1.0) - thickness + up, v);
    let mut corners = vec![
        dvec2(-fall, 0.0),
        dvec2(0.0, run),
        dvec2(0.0, run + seat),
        dvec2(-thickness, run + seat),
        under(run, 0.0),
    ];
    let [near, far, depth] = THROAT;
    if run > 1.5 * far && thickness > 2.0 * depth {
        corners.extend([under(far, 0.0), under(far, depth), under(near, depth), under(near, 0.0)]);
    }
    corners.push(under(0.0, 0.0));
    Contour::polygon(&corners)
}

impl Builder<'_> {
    /// How far the wall stands out of the lining, at this end of y.
    pub(super) fn reveal(&self, end: usize) -> f64 {
        ((self.out.wall[end] - self.out.lining[end]) * if end == 1 { 1.0 } else { -1.0 }).max(0.0)
    }

    pub fn has_board(&self) -> bool {
        self.is_product && self.spec.get(BoardDepth).is_some()
    }

    pub fn has_sill(&self) -> bool {
        let is_horned = self.detail(SillHorn) >= SLIVER && !self.has_board();
        self.raw(SillDepth) >= SLIVER
            || self.raw(SillThickness) >= SLIVER
            || self.detail(SillSlope) > 0.0
            || is_horned
    }

    #[inline(never)]
    pub fn sill_and_board(&mut self) -> Built {
        let horn = self.spec.get(SillHorn).unwrap_or(0.0);
        let x = [-horn, self.out.width() + horn];
        let seat = Block { x, y: self.out.lining, z: [0.0; 2], inset: Block::FREE };
        if self.has_sill() {
            self.outer_sill(seat)?;
        }
        if self.has_board() && self.facet.is_none() {
            self.board(seat);
        }
        Ok(())
    }

    fn outer_sill(&mut self, seat: Block) -> Built {
        /// No sill is steeper, in degrees.
        const STEEPEST: f64 = 45.0;
        let outside = self.outside();
        let run = self.reveal(outside) + self.or_default(SillDepth, self.raw(SillDepth), 0.04);
        let thickness = self.or_default(SillThickness, self.raw(SillThickness), 0.03);
        let mut y = seat.y;
        y[outside] = seat.beyond(outside, run)[outside];
        let slope = self.detail(SillSlope);
        if slope > STEEPEST {
            return Err(SpecError::of(
                SillSlope,
                slope,
                format_args!("is steeper than the limit of {STEEPEST} degrees"),
            ));
        } else if slope > 0.0 {
            let fall = run * slope.to_radians().tan();
            let draw = || weathered(thickness, seat.depth(), run, fall);
            let section = self.section_of("weathered sill", [thickness, seat.depth(), run, fall], &draw);
            let section = if outside == 0 { &section } else { section.turned() };
            let course = Course { way: Way::Across, along: seat.x, u: -thickness - fall, y: y[0] };
            self.add_prism(Role::Sill, Piece::FIXED, section, course);
        } else {
            self.add_box(Role::Sill, Piece::FIXED, Block { y, z: [-thickness, 0.0], ..seat });
        }
        Ok(())
    }

    /// Its horns are notched round the wall.
    fn board(&mut self, seat: Block) {
        let inside = 1 - self.outside();
        let proud = self.detail(BoardDepth);
        let within = [0.0, self.out.width()];
        let x = if proud >= SLIVER { seat.x } else { within };
        let board =
            Block { x, y: seat.beyond(inside, self.reveal(inside) + proud), z: [-BOARD, 0.0], ..seat };
        if board.depth() < SLIVER {
            return;
        }
        self.add_box(Role::Board, Piece::FIXED, board);
        let y = seat.beyond(inside, self.reveal(inside));
        for x in [[x[0], within[0]], [within[1], x[1]]] {
            if length(x).min(length(y)) >= SLIVER {
                self.add_further_cut(self.out.pieces.len() - 1, Block { x, y, ..board });
            }
        }
    }
}

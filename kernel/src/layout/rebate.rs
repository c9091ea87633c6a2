//! Cutting panels out of the fixed parts that they lap over.

use super::frame::Builder;
use super::{Block, Form, Piece, Role};
use crate::Parameter;
use crate::motion::Motion;

/// The space that a panel claims.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rebate {
    panel: Block,
    /// The panel, drawn out through the side that it opens to.
    path: Block,
    swings: bool,
}

impl Builder<'_> {
    /// Notes a panel that opens towards -y if `back`, else towards +y.
    #[inline(always)]
    pub fn note_rebate(&mut self, panel: Block, back: bool, motion: Motion) {
        // In a plain frame the rebate is as large as the panel with its gap.
        let gap = self.joinery.and_then(|_| self.spec.get(Parameter::PanelGap)).filter(|_| !self.is_swept());
        let panel = gap.map_or(panel, |gap| panel.shrunk(-gap));
        if panel.inset < self.t - if gap.is_some() { 1e-9 } else { 0.0 } {
            let y = if back { [f64::NEG_INFINITY, panel.y[1]] } else { [panel.y[0], f64::INFINITY] };
            let swings = matches!(motion, Motion::Swing { .. } | Motion::Fold { .. });
            self.out.rebates.push(Rebate { panel, path: Block { y, ..panel }, swings });
        }
    }

    /// Notes a space that no fixed part may take.
    pub fn note_cut(&mut self, space: Block) {
        self.out.rebates.push(Rebate { panel: space, path: space, swings: false });
    }

    #[inline(always)]
    pub fn cut_rebates(&mut self) {
        if self.out.rebates.is_empty() {
            return;
        }
        for index in 0..self.out.pieces.len() {
            let piece = &self.out.pieces[index];
            let (solid, is_casing) =
                (self.out.blocks[piece.blocks.start as usize], piece.role == Role::Casing);
            if matches!(piece.role, Role::Lining | Role::Casing | Role::Transom | Role::Mullion) {
                for at in 0..self.out.rebates.len() {
                    let Rebate { panel, path, swings } = self.out.rebates[at];
                    // A casing is no stop to close against, so it also gives way to a leaf's swing.
                    if solid.overlaps(if is_casing && swings { &path } else { &panel }) {
                        self.add_further_cut(index, path);
                    }
                }
            }
        }
        self.drop_consumed_parts();
    }

    /// Panels that lap all of a bar or lining, right through, leave nothing of it.
    fn drop_consumed_parts(&mut self) {
        let mut pieces = std::mem::take(&mut self.out.pieces);
        pieces.retain(|piece| {
            let blocks = self.out.blocks_of(piece);
            let through = |cut: &&Block| cut.y[0] <= blocks[0].y[0] + 1e-5 || cut.y[0].is_infinite();
            let own_cuts = usize::from(matches!(piece.role, Role::Lining | Role::Casing));
            let at_risk = piece.form == Form::Carved
                && piece.mover == Piece::FIXED
                && blocks[1..].iter().filter(through).count() > own_cuts;
            !at_risk || !self.out.is_consumed(blocks)
        });
        self.out.pieces = pieces;
    }

    /// Takes one more block out of a piece.
    pub fn add_further_cut(&mut self, piece: usize, cut: Block) {
        let (blocks, piece) = (&mut self.out.blocks, &mut self.out.pieces[piece]);
        if piece.blocks.end as usize != blocks.len() {
            let start = blocks.len() as u32;
            blocks.extend_from_within(piece.blocks.start as usize..piece.blocks.end as usize);
            piece.blocks.start = start;
        }
        blocks.push(cut);
        piece.blocks.end = blocks.len() as u32;
        piece.form = if piece.form == Form::Swept { Form::Swept } else { Form::Carved };
    }
}

impl super::Layout {
    /// Whether the cuts cover the solid. What is left of a box has a corner that is the solid's own
    /// low corner or lies on the high faces of cuts, so those points tell.
    fn is_consumed(&self, blocks: &[Block]) -> bool {
        let Some((solid, cuts)) = blocks.split_first() else { return true };
        let starts = |axis: usize| {
            let [low, high] = solid.spans()[axis];
            let faces = cuts.iter().map(move |cut| cut.spans()[axis][1]).filter(move |&face| face > low);
            std::iter::once(low).chain(faces).map(|face| face + 2e-5).filter(move |&at| at < high)
        };
        let covered = |point: [f64; 3]| {
            cuts.iter()
                .any(|cut| cut.spans().iter().zip(point).all(|(span, at)| span[0] < at && at < span[1]))
        };
        starts(0).all(|x| starts(1).all(|y| starts(2).all(|z| covered([x, y, z]))))
    }
}

//! Cutting panels out of the fixed parts that they lap over.

use super::builder::Builder;
use super::piece::{Form, Piece, Rebate};
use crate::shape::{Block, Motion, ROUNDING, Role, SNAP};
use crate::spec::Parameter;

impl Builder<'_> {
    /// Notes a panel that opens towards -y if `back`, else towards +y.
    #[inline(always)]
    pub fn note_rebate(&mut self, panel: Block, back: bool, motion: Motion) {
        // In a plain frame the rebate is as large as the panel with its gap.
        let gap = self.joinery.and_then(|_| self.spec.get(Parameter::PanelGap)).filter(|_| !self.is_swept);
        let panel = gap.map_or(panel, |gap| panel.shrunk(-gap));
        if panel.inset < self.lining_thickness - if gap.is_some() { ROUNDING } else { 0.0 } {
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
            let solid = self.out.blocks[piece.blocks.start as usize];
            let is_casing = piece.role == Role::Casing;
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
            let through = |cut: &&Block| cut.y[0] <= blocks[0].y[0] + SNAP / 2.0 || cut.y[0].is_infinite();
            let own_cuts = usize::from(matches!(piece.role, Role::Lining | Role::Casing));
            let at_risk = piece.form == Form::Carved
                && piece.mover == Piece::FIXED
                && blocks[1..].iter().filter(through).count() > own_cuts;
            !at_risk || !is_consumed(blocks)
        });
        self.out.pieces = pieces;
    }

    /// Takes one more block out of a piece.
    pub fn add_further_cut(&mut self, piece: usize, cut: Block) {
        let blocks = &mut self.out.blocks;
        let piece = &mut self.out.pieces[piece];
        if piece.blocks.end as usize != blocks.len() {
            let start = blocks.len() as u32;
            blocks.extend_from_within(piece.blocks.start as usize..piece.blocks.end as usize);
            piece.blocks.start = start;
        }
        blocks.push(cut);
        piece.blocks.end = blocks.len() as u32;
        piece.form = if piece.form.is_swept() { piece.form } else { Form::Carved };
    }
}

/// Whether the cuts cover the solid. What is left of a box has a corner that is the solid's own
/// low corner or lies on the high faces of cuts, so those points tell.
fn is_consumed(blocks: &[Block]) -> bool {
    let Some((solid, cuts)) = blocks.split_first() else { return true };
    let starts = |axis: usize| {
        let [low, high] = solid.spans()[axis];
        let faces = cuts.iter().map(move |cut| cut.spans()[axis][1]).filter(move |&face| face > low);
        std::iter::once(low).chain(faces).map(|face| face + SNAP).filter(move |&at| at < high)
    };
    let holds = |cut: &Block, point: [f64; 3]| {
        cut.spans().into_iter().zip(point).all(|([low, high], at)| low < at && at < high)
    };
    starts(0).all(|x| starts(1).all(|y| starts(2).all(|z| cuts.iter().any(|cut| holds(cut, [x, y, z])))))
}

#[cfg(test)]
#[test]
fn a_bar_is_consumed_only_if_its_rebates_leave_no_sliver() {
    let block = |x| Block { x, y: [0.0, 0.1], z: [0.0, 1.0], inset: Block::FREE };
    assert!(is_consumed(&[block([0.0, 0.06]), block([-1.0, 0.03]), block([0.03, 1.0])]));
    assert!(!is_consumed(&[block([0.0, 0.06]), block([-1.0, 0.029]), block([0.03, 1.0])]));
}

//! The four wings of a revolving door.

use super::builder::{Builder, Built};
use super::joinery::Unit;
use super::piece::{Form, Piece};
use super::resolved::Layout;
use crate::shape::{Block, Motion, Role, SLIVER, Span, around, middle};
use crate::spec::Parameter::*;
use crate::spec::{Glazing, PanelValues, SpecError};
use std::borrow::Cow;

/// With x and y swapped.
fn across(block: Block) -> Block {
    Block { x: block.y, y: block.x, inset: Block::FREE, ..block }
}

impl Builder<'_> {
    /// Two leaves that meet in the middle, and two across them that butt against their faces.
    pub fn cross(&mut self, block: Block, values: &PanelValues) -> Built {
        let x = middle(block.x);
        let y = middle(block.y);
        let radius = block.width() / 2.0;
        if radius - block.depth() / 2.0 < SLIVER {
            return Err(SpecError::of(
                PanelDepth,
                block.depth(),
                "is too thick for a revolving door of this width",
            ));
        }
        let mover = self.add_mover(block, Motion::Revolve, true);
        self.leaf_body(mover, Block { x: [block.x[0], x], ..block }, values)?;
        self.leaf_body(mover, Block { x: [x, block.x[1]], ..block }, values)?;
        for y in [[y - radius, block.y[0]], [block.y[1], y + radius]] {
            self.wing_across(mover, Block { x: around(x, block.depth()), y, ..block }, values)?;
        }
        Ok(())
    }

    /// A wing is built in the plane of the wall, and then turned. Only blocks can be, so it has no sections.
    fn wing_across(&mut self, mover: u16, wing: Block, values: &PanelValues) -> Built {
        let is_plain = self.out.pieces.last().is_some_and(|last| last.role == Role::Leaf);
        if is_plain || self.out.insets.is_shaped() {
            self.add_box(Role::Leaf, mover, wing);
            return Ok(());
        }
        let [pieces, blocks] = [self.out.pieces.len(), self.out.blocks.len()];
        let glazing = self.out.joined.units.last().map(|unit| unit.glazing).filter(|_| self.out.is_joined);
        let mut values = *values;
        glazing.into_iter().for_each(|glazing| values.set(GlassThickness, Some(glazing.thickness())));
        // It has no left or right, so both its stiles are the wider.
        let stiles = [LeftStileWidth, RightStileWidth];
        let usual = self.value(&values, StileWidth);
        let wider =
            stiles.map(|stile| self.member(&values, stile).unwrap_or(usual)).into_iter().fold(0.0, f64::max);
        if stiles.iter().any(|&stile| self.member(&values, stile).is_some()) {
            stiles.into_iter().for_each(|stile| values.set(stile, Some(wider)));
        }
        let joinery = self.joinery.take();
        let built = self.leaf_body(mover, across(wing), &values);
        self.joinery = joinery;
        self.out.blocks[blocks..].iter_mut().for_each(|block| *block = across(*block));
        for index in pieces..self.out.pieces.len() {
            let piece = &mut self.out.pieces[index];
            piece.form = if piece.form == Form::Box { Form::Box } else { Form::Carved };
            let glass = self.out.blocks[piece.blocks.start as usize];
            let glazing = glazing.filter(|_| piece.role == Role::Glazing);
            self.out.joined.units.extend(glazing.map(|glazing| Unit {
                sight: glass,
                glass,
                glazing,
                mover,
                is_across: false,
            }));
        }
        built
    }
}

impl Layout {
    /// Whether a block of this mover is in a wing that stands across the wall.
    fn is_across(&self, mover: u16, y: Span) -> bool {
        let cross = self.movers.get(usize::from(mover)).filter(|own| own.motion == Motion::Revolve);
        cross.is_some_and(|cross| !(cross.block.y[0]..cross.block.y[1]).contains(&middle(y)))
    }

    /// A unit as it is measured, in (x, z).
    pub(super) fn laid_flat(&self, unit: Unit) -> Unit {
        if !self.is_across(unit.mover, unit.glass.y) {
            return unit;
        }
        let glazing = if self.is_joined { unit.glazing } else { Glazing::sheet(unit.glass.width()) };
        Unit { sight: across(unit.sight), glass: across(unit.glass), glazing, is_across: true, ..unit }
    }

    /// The blocks of a piece as they are measured, in (x, z).
    pub(crate) fn flat_blocks(&self, piece: &Piece) -> Cow<'_, [Block]> {
        match self.blocks_of(piece) {
            blocks if self.is_across(piece.mover, blocks[0].y) => {
                blocks.iter().copied().map(across).collect()
            }
            blocks => blocks.into(),
        }
    }
}

//! What a product settles before its lining, and what it adds at the end.

use crate::layout::builder::{Builder, Built};
use crate::layout::joinery::{Gear, Row};
use crate::layout::piece::{Piece, Way};
use crate::shape::{Block, Role, Span};
use crate::spec::Parameter::*;
use crate::spec::{Choices, Member, PredefinedType, Product, Repair, SpecError};

impl<'a> Builder<'a> {
    pub fn choices(&self) -> &'a Choices {
        self.spec.chosen()
    }

    /// What its system is made for.
    pub fn product(&self) -> Option<Product> {
        self.system()?.product
    }

    pub fn is_a(&self, predefined: PredefinedType) -> bool {
        self.choices().predefined == Some(predefined)
    }

    /// The end of a span in y that is towards the outside: 0 or 1.
    pub fn outside(&self) -> usize {
        usize::from(self.out.joined.opens_out)
    }

    #[inline(never)]
    pub fn begin_product(&mut self) -> Built {
        self.out.joined.opens_out = self.spec.opens_out();
        self.out.joined.is_gate = self.is_a(PredefinedType::Gate);
        self.row = self.row_of_spec()?;
        if let Some(Row::Slides { slides, way }) = self.row {
            let tracks = if way == Way::Up { slides.count() } else { slides.tracks() };
            self.usual_depth = self.usual_depth.max(self.depth_of_tracks(tracks));
            let deeper = self.system().zip(self.given(Member::Lining));
            self.own_lining = deeper.map(|(system, lining)| system.lining_for(lining, tracks));
        }
        Ok(())
    }

    /// Adds a lining that is no plain ring, and returns whether it is one. `opening` becomes what that leaves.
    #[inline(never)]
    pub fn lining_of_product(&mut self, y: Span, opening: &mut Block) -> Built<bool> {
        if self.out.joined.is_gate {
            let whole = self.out.insets.block(0.0, y);
            for x in [[0.0, opening.x[0]], [opening.x[1], whole.x[1]]] {
                self.add_box(Role::Lining, Piece::FIXED, Block { x, ..whole });
            }
            return Ok(true);
        }
        let is_hung = matches!(self.row, Some(Row::Slides { way: Way::Up, .. }));
        match self.given(Member::Lining).filter(|_| is_hung && self.product() == Some(Product::BoxSash)) {
            Some(section) => self.box_frame(section, y, opening).map(|()| true),
            None => Ok(false),
        }
    }

    #[inline(never)]
    pub fn finish_product(&mut self) -> Built {
        let joined = &self.out.joined;
        let needs = [
            (PivotOffset, !joined.joints.is_empty(), "a leaf that swings"),
            (SplitHeight, joined.gears.iter().any(|own| own.gear == Gear::Lower), "a leaf that swings"),
            (Drum, self.out.pieces.iter().any(|piece| piece.role == Role::Drum), "a door that revolves"),
        ];
        // A leaf with no hand stays shut, which is reported.
        let is_shut = self.out.repairs.contains(&Repair::UnknownHand);
        if let Some((key, _, needed)) =
            needs.into_iter().find(|&(key, is_met, _)| !is_met && !is_shut && self.detail(key) > 0.0)
        {
            let operation = self.spec.operation;
            return Err(SpecError::general(format_args!(
                "{key} needs {needed}, and Operation {operation} has none"
            )));
        }
        self.head_drip();
        self.kerb()?;
        self.choices().shutters.map_or(Ok(()), |kind| self.shutters(kind))
    }
}

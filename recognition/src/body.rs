//! The pieces of one element, sorted once into what every rule starts from.

use crate::Basis;
use crate::extent::Extent;
use crate::glass::{self, Clues};
use crate::piece::Piece;
use crate::rings::{self, Unit};
use crate::sheet::Sheet;
use glam::DVec2;
use jamb_kernel::{Bounds, Kind};

pub(crate) struct Body {
    pub kind: Kind,
    pub clues: Clues,
    /// The nominal size. The outline's bounds start at the origin.
    pub size: DVec2,
    pub pieces: Vec<Piece>,
    /// For each piece, how it lies flat, if it is thin.
    pub sheets: Vec<Option<Sheet>>,
    /// For each piece, the grounds on which it is glass, if it is.
    pub glass: Vec<Option<Basis>>,
    /// The pieces that are neither glass nor a clearance volume.
    pub solids: Vec<usize>,
    /// The frames that those make.
    pub rings: Vec<Unit>,
}

impl Body {
    pub fn new(pieces: Vec<Piece>, clues: impl Into<Clues>, size: DVec2) -> Self {
        let clues = clues.into();
        let sheets: Vec<_> = pieces.iter().map(Sheet::of).collect();
        let mut glass = glass::find(&pieces, &sheets, clues);
        // A thin board beside the outline is a shutter's.
        for (index, basis) in glass.iter_mut().enumerate() {
            let is_beside = sheets[index].as_ref().is_some_and(Sheet::is_frontal)
                && !(0.0..=size.x).contains(&pieces[index].extent.centre().x);
            basis.take_if(|basis| *basis == Basis::Inferred && is_beside);
        }
        let is_solid = |&index: &usize| {
            glass[index].is_none() && !glass::is_clearance(&pieces[index], sheets[index].as_ref())
        };
        let solids: Vec<usize> = (0..pieces.len()).filter(is_solid).collect();
        Self {
            kind: clues.kind,
            clues,
            size,
            rings: rings::find(&pieces, &solids),
            pieces,
            sheets,
            glass,
            solids,
        }
    }

    pub fn outline(&self) -> Bounds {
        Bounds { min: DVec2::ZERO, max: self.size }
    }

    pub fn extent(&self, piece: usize) -> Extent {
        self.pieces[piece].extent
    }

    /// The pieces of glass.
    pub fn glazing(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.pieces.len()).filter(|&index| self.glass[index].is_some())
    }
}

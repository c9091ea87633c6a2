//! Parts as a layout stores them, and the lights between them.

use crate::shape::{Block, Role, Span};
use crate::spec::Parameter;
use std::ops::Range;

/// The topology of a part in a rectangular outline. Naming it spares the tessellator the search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub(crate) enum Form {
    Box,
    /// One hole right through.
    Ring,
    /// One hole right through, open at the bottom.
    Arch,
    /// A handle, by the side that it points to and the face that it stands on.
    LeverLeftFront,
    LeverLeftBack,
    LeverRightFront,
    LeverRightBack,
    /// A window's handle, which stands on the high face.
    LeverDown,
    /// Any other block less blocks.
    Carved,
    /// It is a section along a path, and its blocks are only its simple shape.
    Swept,
    /// A section along a path too, but one that has no simple shape.
    Prism,
}

impl Form {
    #[inline(always)]
    pub fn is_swept(self) -> bool {
        self >= Self::Swept
    }
}

/// A part as it is stored: `blocks[0]` less the other blocks.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Piece {
    pub blocks: Range<u32>,
    /// The index of the mover that carries it, or [`Piece::FIXED`].
    pub mover: u16,
    pub role: Role,
    pub form: Form,
    /// Its index among the swept parts, if it is one.
    pub sweep: u16,
}

impl Piece {
    pub const FIXED: u16 = u16::MAX;
}

/// The clear space between lining and bars that a cell's content fills.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Light {
    /// In x and in z.
    pub spans: [Span; 2],
    /// How far a panel may reach over what bounds the light: `[[left, right], [bottom, top]]`.
    pub laps: [Span; 2],
}

/// The widest light that holds door leaves.
#[derive(Clone, Debug)]
pub(crate) struct Passage {
    pub light: Light,
    /// Their places among the movers.
    pub leaves: Range<usize>,
}

/// The space that a panel claims.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rebate {
    pub panel: Block,
    /// The panel, drawn out through the side that it opens to.
    pub path: Block,
    pub swings: bool,
}

/// The way in which cells follow each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    Across,
    Up,
}

impl Way {
    pub fn other(self) -> Self {
        if self == Self::Across { Self::Up } else { Self::Across }
    }

    /// The thickness of the bars between such cells.
    pub fn bar(self) -> Parameter {
        [Parameter::MullionThickness, Parameter::TransomThickness][self as usize]
    }

    /// The offsets of the first and the second of those bars.
    pub fn offsets(self) -> [Parameter; 2] {
        use Parameter::*;
        [[FirstMullionOffset, SecondMullionOffset], [FirstTransomOffset, SecondTransomOffset]][self as usize]
    }
}

/// Values that a layout has found for some parameters.
#[derive(Clone, Debug)]
pub(crate) struct Noted {
    /// One bit for each that has a value.
    known: u128,
    values: [f64; Parameter::COUNT],
}

impl Default for Noted {
    fn default() -> Self {
        Self { known: 0, values: [0.0; Parameter::COUNT] }
    }
}

impl Noted {
    pub fn clear(&mut self) {
        self.known = 0;
    }

    #[inline(always)]
    pub fn get(&self, parameter: Parameter) -> Option<f64> {
        (self.known >> parameter as usize & 1 == 1).then(|| self.values[parameter as usize])
    }

    #[inline(always)]
    pub fn set(&mut self, parameter: Parameter, value: f64) {
        self.known |= 1 << parameter as usize;
        self.values[parameter as usize] = value;
    }

    /// Takes each value of `other` that it lacks.
    pub fn absorb(&mut self, other: &Self) {
        let mut lacking = other.known & !self.known;
        self.known |= lacking;
        while lacking != 0 {
            let index = lacking.trailing_zeros() as usize;
            self.values[index] = other.values[index];
            lacking &= lacking - 1;
        }
    }

    /// Keeps a value that it has.
    pub fn set_first(&mut self, parameter: Parameter, value: f64) {
        self.set(parameter, self.get(parameter).unwrap_or(value));
    }
}

//! What is known of an element besides its triangles.

use glam::DVec2;
use jamb_kernel::{Appearance, Contour, DoorOperation, Mover, Operation, Swing};

/// What a file says of an element, in its standard frame. Only the kind and the size are needed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hints {
    /// The operation or partitioning, which may be `NOTDEFINED`.
    pub operation: Operation,
    /// The nominal width and height.
    pub size: DVec2,
    /// The outline, if it is no rectangle.
    pub outline: Option<Contour>,
    /// The look of each part of the mesh, or of none.
    pub looks: Vec<Appearance>,
    /// The swings that the file draws.
    pub swings: Vec<Swing>,
    /// The sashes as the file's parameters give them, or the leaves of a door whose operation does not. Only
    /// their places and motions are read.
    pub sashes: Vec<Mover>,
    /// Whether it is only a guess which side is +y, so that the operation's hand may be seen from behind.
    pub may_be_reversed: bool,
    /// Whether glass is among the materials that the file lists for it.
    pub lists_glass: bool,
}

impl Hints {
    /// An element of this operation and nominal size.
    pub fn new(operation: Operation, size: DVec2) -> Self {
        let (looks, swings, sashes) = Default::default();
        Self {
            operation,
            size,
            outline: None,
            looks,
            swings,
            sashes,
            may_be_reversed: false,
            lists_glass: false,
        }
    }

    pub(crate) fn door_operation(&self) -> DoorOperation {
        if let Operation::Door(operation) = self.operation { operation } else { DoorOperation::NotDefined }
    }
}

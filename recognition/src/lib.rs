//! What a door or window is made of, from its triangles and a few hints.
//!
//! Every function is pure, and knows nothing of files. Lengths are metres, and the axes are the
//! kernel's: x along the width, y through the wall, z up. This crate serves `jamb`, which is the one
//! to depend on.

mod ajar;
mod anatomy;
mod areas;
mod body;
mod clear;
mod divide;
mod extent;
mod fact;
mod fit;
pub mod frame;
mod glass;
mod hanging;
mod hints;
mod leaves;
#[allow(missing_docs)]
pub mod measure;
mod names;
mod panel;
mod panes;
mod parted;
mod passage;
mod piece;
mod quantities;
mod rings;
mod roles;
mod sashes;
mod shape;
mod sheet;
mod shells;
mod signs;
pub mod size;
mod slabs;
pub mod stretch;
#[cfg(test)]
mod testing;

pub use anatomy::Anatomy;
pub use fact::{Basis, Fact};
pub use fit::{Fit, Misfit};
pub use hints::Hints;
pub use names::is_glass;
pub use parted::Parted;

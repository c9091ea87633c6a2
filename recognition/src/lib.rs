//! What a door or window is made of, from its triangles and a few hints.
//!
//! Every function is pure, and knows nothing of files. Lengths are metres, and the axes are the
//! kernel's: x along the width, y through the wall, z up. This crate serves `jamb`, which is the one
//! to depend on.

mod fact;
pub mod frame;
#[allow(missing_docs)]
pub mod measure;
pub mod size;

pub use fact::{Basis, Fact};

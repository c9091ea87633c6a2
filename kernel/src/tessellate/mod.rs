//! From a layout to triangles. `Layout::resolve` has made the layout from a spec, and `Tessellator::write` in
//! `backend.rs` now takes two steps.
//!
//! `plan.rs` gives each part a way and exact counts. That is the draw list. `write.rs` then has each way put its
//! vertices and triangles into the sink.
//!
//! | Way | Takes | Does for each element | Built on |
//! | --- | --- | --- | --- |
//! | `boxes.rs` | a block less blocks, in a rectangle | puts its planes into a template | `strips.rs` |
//! | `members.rs` | a straight member with a section | places the rows of a template at its two ends | `skin.rs` |
//! | `bands.rs` | a block with one hole or none, in a convex outline | clips two polygons, and joins them | |
//! | `general.rs` | any part | triangulates it | `facets.rs` if it is carved, `shell.rs` if it is swept |
//!
//! `cache.rs` keeps the templates. The first three ways are tested against the last. They are written once, over the
//! few operations of `lanes.rs`, which each back end supplies.

mod backend;
mod bands;
mod boxes;
mod cache;
mod facets;
mod general;
mod indices;
mod lanes;
mod members;
mod plan;
mod portable;
mod scalar;
mod shell;
mod sink;
mod skin;
mod strips;
mod write;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use backend::Backend;
pub(crate) use backend::{Settings, Tessellator, Token};
pub(crate) use lanes::prefetch;
pub use plan::Detail;
pub(crate) use sink::Sink;

#[cfg(test)]
mod tests;

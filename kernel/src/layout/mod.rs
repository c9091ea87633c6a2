//! From a spec to its parts and joints. Everything else follows from those.
//!
//! Every part is a block less some other blocks. That is enough for frames, rebates, bars and handles, in a
//! rectangle and in any other outline. Members with a section are swept in the same places, in `joined/`.
//! `product/` adds sliders, bays, shutters and the like.
//! `resolve.rs` has the order of the steps, and each step is a method of the `Builder`.

mod attached;
mod builder;
mod clearance;
mod door;
mod fill;
mod frame;
mod grid;
mod handle;
mod joined;
mod joinery;
mod joints;
mod leaves;
mod part;
mod piece;
mod plain;
mod product;
mod rebate;
mod resolve;
mod resolved;
#[cfg(test)]
mod samples;
mod swing_room;
mod window;
mod wings;

pub(crate) use joinery::{Gear, Unit};
pub use part::{Part, Slab};
pub(crate) use piece::{Form, Passage, Piece};
pub(crate) use resolved::Attached;
pub use resolved::Layout;

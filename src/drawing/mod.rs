//! Plans and sheets of types, as data.

mod clouds;
mod context;
mod elevation;
mod paper;
mod placer;
mod plan;
mod room_names;
mod schedule;
mod sections;
mod sheet;
mod swings;
mod tags;
mod tile;
mod title_block;
mod walls;

pub use paper::Sheets;
pub(crate) use tile::{caption, dimensioned};

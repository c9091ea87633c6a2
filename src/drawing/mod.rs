//! Plans and elevations, as data.

mod edges;
mod elevation;
mod plan;
mod sheet;
mod stored;
mod symbol;
mod tags;
mod walls;

pub(crate) use elevation::{dimensioned, elevation_of};
pub(crate) use symbol::{PlanSymbol, reveal};
pub(crate) use walls::cuts;

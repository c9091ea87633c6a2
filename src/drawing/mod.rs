//! Plans and sheets of elevations, as data.

mod distinct;
mod elevation;
mod plan;
mod sections;
mod sheet;
mod tags;
mod walls;

pub(crate) use distinct::Distinct;
pub(crate) use elevation::dimensioned;

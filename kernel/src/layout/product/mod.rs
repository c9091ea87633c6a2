//! The steps that make a door or window a product of its own kind: a stacking slider, a bay, one with shutters.
//!
//! None runs unless the spec has one of their keys, or a system that is made for one product.

mod crowding;
mod drum;
mod facets;
mod fold;
mod grips;
mod handles;
mod infill;
mod overhead;
mod prism;
mod roof;
mod row;
mod shutters;
mod sill;
mod slide;
mod steps;
mod swing;
mod weather;

//! Sections swept along lines and arcs: rings with mitres, and bars with scribed ends.
//!
//! A path runs in (x, z), with the section's u to its left and its v along +y. A point of the section
//! follows a parallel of the path, and stops where that meets a parallel of the neighbour. That one rule
//! gives mitres, square cuts and scribes, on straight and on curved members.

mod ring;
mod store;

pub(crate) use jamb_profiles::scribe::{Bar, CellEnd, Division, Face, Host, Tip};
pub(crate) use ring::Ring;
pub(crate) use store::{Path, Sweep, Sweeps, Swept};

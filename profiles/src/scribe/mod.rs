//! Straight bars whose ends are scribed to the members that they meet.
//!
//! A bar runs in (x, z), with its section's u to its left and its v along +y. A point of the section stops where
//! it meets a parallel of its host's sight line. How far off that parallel is follows from the host's own section.

mod bar;
mod division;
mod face;

pub use bar::{Bar, Host};
pub use division::{Cell, CellEnd, Division, Tip, Wall};
pub use face::{Face, Sections};

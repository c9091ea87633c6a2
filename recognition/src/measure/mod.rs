//! Measuring triangles: extents, sections and silhouettes.

mod area;
mod view;

pub use area::{Area, breadth, difference, enclosed, intersection, joined, overlap, section, silhouette};
pub use view::{Triangle, View, bounds_of};

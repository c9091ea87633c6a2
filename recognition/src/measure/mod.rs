//! Measuring triangles: extents, sections, silhouettes, and the leaves of explicit doors.

mod area;
mod leaf;
mod view;

pub use area::{Area, breadth, difference, enclosed, intersection, joined, overlap, section, silhouette};
pub use leaf::Leaves;
pub use view::{Triangle, View, bounds_of};

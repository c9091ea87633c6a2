//! Measuring triangles: extents, sections and silhouettes.

mod view;

pub use jamb_profiles::overlay::{difference, enclosed, intersection, joined, overlap, silhouette};
pub use jamb_profiles::polygon::{Area, Triangle, breadth, section};
pub use view::{View, bounds_of};

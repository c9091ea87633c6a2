//! Measuring triangles: extents, sections, silhouettes, and the leaves of explicit doors.

mod area;
mod leaf;
mod view;

pub(crate) use area::{
    Area, breadth, difference, enclosed, intersection, joined, overlap, section, silhouette,
};
pub(crate) use leaf::Leaves;
pub(crate) use view::{Triangle, View, bounds_of};

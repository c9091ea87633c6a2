//! Polygons in plan, as cuts and overlays leave them.

use glam::DVec2;
use jamb_kernel::Contour;
pub(crate) use jamb_profiles::overlay::{difference, intersection, joined, overlap};
pub(crate) use jamb_profiles::polygon::{Area, bounds_of, breadth, corners};

/// The polygon without the corners that lie along its sides, as those between two triangles do.
pub(crate) fn straightened(ring: &[DVec2]) -> Contour {
    /// How far a corner must stray from a straight side, in metres: well over the noise of `f32`.
    const BEND: f64 = 1e-4;
    Contour::polygon(&corners(ring, BEND))
}

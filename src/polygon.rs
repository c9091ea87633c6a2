//! Polygons in plan, as cuts and overlays leave them.

use glam::DVec2;
use jamb_kernel::{Bounds, Contour, Segment};
pub(crate) use jamb_recognition::measure::{Area, breadth, difference, intersection, joined, overlap};

pub(crate) fn bounds_of(areas: &[Area]) -> Bounds {
    Bounds::of(areas.iter().flatten().flatten().copied())
}

/// The polygon without the corners that lie along its sides, as those between two triangles do.
pub(crate) fn straightened(ring: &[DVec2]) -> Contour {
    /// How far a corner must stray from a straight side, in metres: well over the noise of `f32`.
    const BEND: f64 = 1e-4;
    Contour::polygon(&corners(ring, BEND))
}

/// The corners of a polygon that stray more than `bend` from a straight side.
pub(crate) fn corners(ring: &[DVec2], bend: f64) -> Vec<DVec2> {
    let mut kept: Vec<DVec2> = Vec::new();
    for (index, &point) in ring.iter().enumerate() {
        let before = kept.last().copied().unwrap_or(ring[ring.len() - 1]);
        let after = ring.get(index + 1).or(kept.first()).unwrap_or(&ring[0]);
        if Segment::line(before, *after).distance(point) > bend {
            kept.push(point);
        }
    }
    kept
}

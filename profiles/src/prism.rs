//! A region as a closed mesh.

use crate::{Contour, Triangulator, Welded};
use glam::{DVec2, DVec3};

/// A point of the (x, z) plane, at this y.
#[inline]
pub fn lift(point: DVec2, y: f64) -> DVec3 {
    DVec3::new(point.x, y, point.y)
}

/// An outline in (x, z) and its holes, each with the region on its left, extruded over this span of y.
pub fn prism(region: &[Contour], span: [f64; 2], tolerance: f64) -> Welded {
    let mut flat = Vec::new();
    let mut ends = Vec::new();
    for contour in region {
        flat.extend(contour.flatten(tolerance));
        ends.push(flat.len());
    }
    let behind = flat.len() as u32;
    let mut triangles = Vec::new();
    // Counter-clockwise in (x, z) faces -y.
    for &[a, b, c] in Triangulator::default().triangulate(&flat, &ends) {
        triangles.extend([[a, b, c], [a, c, b].map(|index| index + behind)]);
    }
    let mut start = 0;
    for end in ends.into_iter().map(|end| end as u32) {
        for from in start..end {
            let to = if from + 1 == end { start } else { from + 1 };
            triangles.extend([[from, from + behind, to + behind], [from, to + behind, to]]);
        }
        start = end;
    }
    let points = span.iter().flat_map(|&y| flat.iter().map(move |&point| lift(point, y))).collect();
    Welded { points, triangles }
}

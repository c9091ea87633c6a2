//! Places for the types, which have none of their own.

use crate::Element;
use glam::DVec3;
use jamb_kernel::Bounds;
use rayon::prelude::*;

/// The space between types that stand side by side, in metres.
const GAP: f64 = 0.6;
/// From one row to the next, in metres: room for the widest swings of both.
const ROWS_APART: f64 = 5.0;
/// The fewest types in a full row. A large library is laid out as a square.
const ROW: usize = 24;

/// Puts the types in rows along x, clear of each other and of the occurrences.
pub(super) fn types(elements: &mut [Element]) {
    let count = elements.iter().filter(|element| element.is_type).count();
    if count == 0 {
        return;
    }
    elements.par_iter().for_each(|element| _ = element.description.plan());
    let occurrences = elements.iter().filter(|element| !element.is_type);
    let occupied = occurrences.map(|element| element.plan().bounds()).fold(Bounds::EMPTY, Bounds::union);
    let start =
        if occupied.is_empty() { DVec3::ZERO } else { occupied.min.extend(0.0) - DVec3::Y * ROWS_APART };
    let (mut next, per_row) = (start, ROW.max(count.isqrt()));
    for (index, element) in elements.iter_mut().filter(|element| element.is_type).enumerate() {
        if index > 0 && index % per_row == 0 {
            next = start.with_y(next.y - ROWS_APART);
        }
        let Some(reach) = reach(element) else { continue };
        // The first keeps its own origin, so that a lone type is written in its own coordinates.
        let left = if index == 0 && reach.min.x > -GAP { 0.0 } else { reach.min.x };
        element.description.shift(next - DVec3::X * left);
        next.x += reach.size().x + GAP;
    }
}

/// What it covers in plan, with its swings.
fn reach(element: &Element) -> Option<Bounds> {
    let (mesh, map) = element.shape()?;
    let solid = Bounds::of(mesh.points().map(|point| map.transform_point3(point).truncate()));
    Some(solid.union(element.plan().bounds())).filter(|reach| !reach.is_empty())
}

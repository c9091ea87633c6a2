//! Places for the types, which have none of their own.

use super::RUN;
use crate::Element;
use glam::DVec3;
use jamb_kernel::parallel::*;
use jamb_kernel::{Bounds, Layout};

/// The space between types that stand side by side, in metres.
const GAP: f64 = 0.6;
/// From one row to the next, in metres: room for the widest swings of both.
const ROWS_APART: f64 = 5.0;
/// The fewest types in a full row. A large library is laid out as a square.
const ROW: usize = 24;

/// What the places of the types follow from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ground {
    pub types: usize,
    /// What the occurrences cover in plan.
    pub occupied: Bounds,
}

impl Ground {
    pub const EMPTY: Self = Self { types: 0, occupied: Bounds::EMPTY };

    /// With these elements too.
    pub fn with(self, elements: &[Element]) -> Self {
        let occurrences = elements.par_iter().filter(|element| !element.is_type);
        let occupied = occurrences
            .map(|element| element.passing().plan().bounds())
            .reduce_with(Bounds::union)
            .map_or(self.occupied, |own| own.union(self.occupied));
        Self { types: self.types + elements.iter().filter(|element| element.is_type).count(), occupied }
    }
}

/// Puts types in rows along x, clear of each other and of the occurrences.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LineUp {
    start: DVec3,
    per_row: usize,
    next: DVec3,
    placed: usize,
}

impl LineUp {
    pub fn on(Ground { types, occupied }: Ground) -> Self {
        let start =
            if occupied.is_empty() { DVec3::ZERO } else { occupied.min.extend(0.0) - DVec3::Y * ROWS_APART };
        Self { start, per_row: ROW.max(types.isqrt()), next: start, placed: 0 }
    }

    /// Places the types among `elements`, after those that it has placed before.
    pub fn place(&mut self, elements: &mut [Element]) {
        let types: Vec<_> = elements.iter_mut().filter(|element| element.is_type).collect();
        let run =
            if types.iter().any(|element| element.description.geometry.body().is_some()) { 1 } else { RUN };
        let reaches: Vec<_> = types
            .par_iter()
            .with_min_len(run)
            .map_init(Layout::default, |layout, it| reach(layout, it))
            .collect();
        for (element, reach) in types.into_iter().zip(reaches) {
            if self.placed > 0 && self.placed.is_multiple_of(self.per_row) {
                self.next = self.start.with_y(self.next.y - ROWS_APART);
            }
            if !reach.is_empty() {
                // The first keeps its own origin, so that a lone type is written in its own coordinates.
                let left = if self.placed == 0 && reach.min.x > -GAP { 0.0 } else { reach.min.x };
                element.description.shift(self.next - DVec3::X * left);
                self.next.x += reach.size().x + GAP;
            }
            self.placed += 1;
        }
    }
}

/// What it covers along x, with its plan symbol. `layout` is only memory to work in.
fn reach(layout: &mut Layout, element: &Element) -> Bounds {
    let description = &element.description;
    if let Some(built) = description.geometry.built().filter(|_| description.record().is_none()) {
        // After an error the layout has no parts.
        _ = layout.resolve(built.spec());
        return reach_of_layout(layout);
    }
    let covered = description.with_shape(|shape| {
        Bounds::of(shape.mesh.points().map(|at| shape.map.transform_point3(at).truncate()))
    });
    covered.map_or(Bounds::EMPTY, |covered| covered.union(element.plan().bounds()))
}

fn reach_of_layout(layout: &Layout) -> Bounds {
    // As fine as a mesh has them, so that a type stands in one place whether it is a row or a record.
    let corners = layout.parts().flat_map(|part| part.bounds()).map(|corner| corner.truncate().as_vec2());
    Bounds::of(corners.map(|corner| corner.as_dvec2())).union(layout.drawn_beyond())
}

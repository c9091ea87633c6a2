//! Places for text on a plan that keep clear of each other, and as far as they can of lines.

use crate::Drawing;
use glam::{DVec2, I64Vec2};
use jamb_kernel::{Bounds, Contour, Segment};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use rustc_hash::FxHashSet;

/// A rectangle at any angle.
#[derive(Clone, Copy)]
pub(super) struct Patch {
    pub middle: DVec2,
    /// The unit direction of its width.
    pub along: DVec2,
    pub size: DVec2,
}

impl Patch {
    /// A point by its offset from the middle, along its own axes.
    pub fn at(&self, offset: DVec2) -> DVec2 {
        self.middle + self.along.rotate(offset)
    }

    /// Its point that is nearest to `point`.
    pub fn nearest(&self, point: DVec2) -> DVec2 {
        let to = point - self.middle;
        self.at(DVec2::new(to.dot(self.along), to.dot(self.along.perp()))
            .clamp(-self.size / 2.0, self.size / 2.0))
    }

    fn reach(&self, direction: DVec2) -> f64 {
        (self.size.x * self.along.dot(direction).abs() + self.size.y * self.along.perp_dot(direction).abs())
            / 2.0
    }

    fn meets(&self, other: &Self) -> bool {
        let axes = [self.along, self.along.perp(), other.along, other.along.perp()];
        axes.iter()
            .all(|&axis| (other.middle - self.middle).dot(axis).abs() < self.reach(axis) + other.reach(axis))
    }

    fn envelope(&self) -> rstar::AABB<[f64; 2]> {
        let half = DVec2::new(self.reach(DVec2::X), self.reach(DVec2::Y));
        rstar::AABB::from_corners((self.middle - half).into(), (self.middle + half).into())
    }
}

pub(super) struct Placer {
    /// The side of a cell.
    cell: f64,
    /// The cells that hold a line.
    lines: FxHashSet<I64Vec2>,
    taken: RTree<GeomWithData<Rectangle<[f64; 2]>, Patch>>,
}

impl Placer {
    /// For text of this height.
    pub fn new(drawing: &Drawing, height: f64) -> Self {
        /// So many leave no cell free in a swing of a metre at 1:50.
        const RAYS: u32 = 24;
        let mut placer = Self { cell: height / 1.5, lines: FxHashSet::default(), taken: RTree::new() };
        drawing.walls.iter().flatten().flat_map(Contour::segments).for_each(|line| placer.draw(line));
        for figure in &drawing.figures {
            let lines = figure.symbol.strokes.iter().flat_map(|stroke| stroke.segments.iter());
            lines.for_each(|line| placer.draw(&line.transformed(&figure.transform)));
            // Rays from the hinge fill a swing, so that no text stands in it.
            for swing in &figure.symbol.swings {
                let rays = (0..RAYS)
                    .map(|ray| Segment::line(swing.hinge, swing.arc().at(f64::from(ray) / f64::from(RAYS))));
                rays.for_each(|ray| placer.draw(&ray.transformed(&figure.transform)));
            }
        }
        for label in drawing.figures.iter().flat_map(|figure| &figure.labels).chain(&drawing.labels) {
            let bounds = Bounds::of(label.corners());
            placer.take(Patch { middle: bounds.centre(), along: DVec2::X, size: bounds.size() });
        }
        placer
    }

    fn cell_of(&self, point: DVec2) -> I64Vec2 {
        // Shifted, so that cutting off the fraction rounds down.
        (point / self.cell + 1e12).as_i64vec2()
    }

    pub fn draw(&mut self, line: &Segment) {
        /// The most steps along a line, so that one of absurd length costs no more than a long wall.
        const MOST: f64 = 1e4;
        let steps = (line.length() / self.cell + 1.0).min(MOST) as u32;
        for step in 0..=steps {
            self.lines.insert(self.cell_of(line.at(f64::from(step) / f64::from(steps))));
        }
    }

    pub fn take(&mut self, patch: Patch) {
        if patch.middle.is_finite() && patch.along.is_finite() {
            self.taken.insert(GeomWithData::new(patch.envelope().into(), patch));
        }
    }

    fn is_free(&self, patch: &Patch) -> bool {
        !self.taken.locate_in_envelope_intersecting(patch.envelope()).any(|other| other.data.meets(patch))
    }

    /// Whether a ray from `start` in this `direction` meets no line for `length`.
    pub fn is_open(&self, start: DVec2, direction: DVec2, length: f64) -> bool {
        /// The most steps, as for a line.
        const MOST: f64 = 1e4;
        let step = self.cell / 2.0;
        let mut points =
            (0..(length / step).min(MOST) as u32).map(|index| start + direction * step * f64::from(index));
        !points.any(|point| self.lines.contains(&self.cell_of(point)))
    }

    /// How many cells under it hold a line, up to about `limit`.
    fn covered(&self, patch: &Patch, limit: f64) -> f64 {
        let (counts, mut covered) = ((patch.size / self.cell + 1.0).min(DVec2::splat(200.0)).as_uvec2(), 0.0);
        for column in 0..=counts.x {
            let shares =
                (0..=counts.y).map(|row| glam::uvec2(column, row).as_dvec2() / counts.as_dvec2() - 0.5);
            covered += shares
                .filter(|&share| self.lines.contains(&self.cell_of(patch.at(share * patch.size))))
                .count() as f64;
            if covered > limit {
                break;
            }
        }
        covered
    }

    /// Takes the cheapest of the `spots` that is free. They come with their own costs, the lowest first,
    /// and each cell with a line adds one.
    /// A `leader` that would cross other text costs more.
    pub fn choose(
        &mut self,
        spots: impl Iterator<Item = (f64, Patch)>,
        leader: impl Fn(&Patch) -> Option<Segment>,
    ) -> Option<Patch> {
        /// As much as lying across a wall.
        const CROSSING: f64 = 30.0;
        let (mut best, mut least) = (None, f64::INFINITY);
        for (cost, patch) in spots {
            if cost >= least {
                break;
            } else if self.is_free(&patch) {
                let along = |line: Segment| Patch {
                    middle: line.at(0.5),
                    along: line.tangent(line.start()),
                    size: DVec2::X * line.length(),
                };
                let cost = cost
                    + if leader(&patch).is_none_or(|line| self.is_free(&along(line))) {
                        0.0
                    } else {
                        CROSSING
                    };
                let cost = cost + self.covered(&patch, least - cost);
                (best, least) = if cost < least { (Some(patch), cost) } else { (best, least) };
            }
        }
        best.inspect(|&patch| self.take(patch))
    }
}

#[cfg(test)]
#[test]
fn slanting_patches_meet_only_where_they_touch() {
    let patch =
        |x: f64| Patch { middle: DVec2::X * x, along: DVec2::ONE.normalize(), size: DVec2::new(10.0, 1.0) };
    assert!(patch(0.0).meets(&patch(1.4)) && !patch(0.0).meets(&patch(1.5)));
}

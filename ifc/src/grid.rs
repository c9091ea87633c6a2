//! The lines of a building's grids.

use crate::Ifc;
use crate::geometry::Reader;
use crate::schema::Class;
use crate::step::Entity;
use glam::DVec3;

/// One axis of a grid.
#[derive(Clone, Debug)]
pub struct GridLine {
    /// Its letter or number.
    pub tag: Option<String>,
    /// Its corners, in the world.
    pub points: Vec<DVec3>,
}

impl Ifc {
    /// The axes of all grids. One that cannot be read is left out, since it is only context.
    pub fn grid_lines(&self) -> Vec<GridLine> {
        /// How far the chords of a curved axis may stray, in metres.
        const TOLERANCE: f64 = 0.01;
        let line = |grid: Entity<'_>, axis: Entity<'_>| {
            let placement = self.chained(grid.get("ObjectPlacement").found(), grid).ok()?;
            let curve = Reader::new(self).curve(axis.get("AxisCurve").found()?).ok()?;
            Some(GridLine {
                tag: axis.first().text(),
                points: curve.transformed(&placement).points(TOLERANCE),
            })
        };
        let mut lines = Vec::new();
        for grid in self.step.all(Class::Grid) {
            let axes = ["UAxes", "VAxes", "WAxes"].into_iter().flat_map(|list| grid.get(list).all_found());
            lines.extend(axes.filter_map(|axis| line(grid, axis)));
        }
        lines
    }
}

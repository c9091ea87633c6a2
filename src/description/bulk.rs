//! Where a shape is, in a few points that do not depend on how it is tessellated.

use super::Description;
use glam::DVec3;
use jamb_recognition::measure::View;

/// In the world.
pub(crate) struct Bulk {
    pub bounds: [DVec3; 2],
    /// The centre of its surface. It moves if a handle changes sides.
    pub centre: DVec3,
}

impl Description {
    pub fn bulk(&self) -> Option<Bulk> {
        let view = self.with_shape(|shape| View::of(shape.mesh, &shape.map))?;
        let bounds = view.bounds();
        let mut area = 0.0;
        let mut moment = DVec3::ZERO;
        for [a, b, c] in &view.triangles {
            let own = (b - a).cross(c - a).length();
            area += own;
            moment += ((a + b + c) / 3.0 - bounds[0]) * own;
        }
        (area > 0.0).then(|| Bulk { bounds, centre: bounds[0] + moment / area })
    }
}

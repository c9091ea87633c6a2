//! A face with holes, while its points are gathered for triangulation.

use crate::Triangulator;
use glam::DVec2;

/// Clearing keeps the memory.
#[derive(Clone, Debug, Default)]
pub struct Filling {
    /// Those of the outline, and then those of each hole.
    pub points: Vec<DVec2>,
    /// It avoids allocating, at the price of thinner triangles. That suits a face that is made anew for each element.
    pub is_thrifty: bool,
    ends: Vec<usize>,
    triangulator: Triangulator,
    /// They are made when they are first asked for.
    triangles: Vec<[u32; 3]>,
}

impl Filling {
    /// Forgets all points.
    pub fn clear(&mut self) {
        self.points.clear();
        self.ends.clear();
        self.triangles.clear();
    }

    /// Ends the outline or a hole.
    pub fn close(&mut self) {
        self.ends.push(self.points.len());
    }

    /// Its triangles, with `base` added to each index. They are counter-clockwise unless it `is_turned`.
    pub fn triangles(&mut self, base: u32, is_turned: bool) -> impl Iterator<Item = [u32; 3]> {
        let placed =
            move |&[a, b, c]: &[u32; 3]| if is_turned { [a, c, b] } else { [a, b, c] }.map(|it| base + it);
        if self.triangles.is_empty() {
            let way = if self.is_thrifty { Triangulator::thriftily } else { Triangulator::triangulate };
            self.triangles.extend(way(&mut self.triangulator, &self.points, &self.ends));
        }
        self.triangles.iter().map(placed)
    }
}

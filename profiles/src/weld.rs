//! Giving one number to the points that are in one place.

use glam::{DVec3, I64Vec3};
use rustc_hash::FxHashMap;

/// A cell is this many times the welding distance wide, so that most points need only their own cell.
const CELL: f64 = 8.0;
/// Cells are shifted by this share of their width, so that no round number lies between two.
const SHIFT: f64 = 0.37;

/// Triangles that share their corners.
#[derive(Clone, Debug, Default)]
pub struct Welded {
    /// Each place once.
    pub points: Vec<DVec3>,
    /// Indices of points.
    pub triangles: Vec<[u32; 3]>,
}

impl Welded {
    /// Joins the corners that are equal, and leaves out the triangles that have two in one place.
    pub fn of(triangles: impl IntoIterator<Item = [DVec3; 3]>) -> Self {
        let mut welder = Welder::exact();
        let sound = triangles.into_iter().filter(|[a, b, c]| a != b && b != c && c != a);
        let triangles = sound.map(|corners| corners.map(|corner| welder.number(corner))).collect();
        Self { points: welder.into_points(), triangles }
    }
}

/// Numbers points in the order in which their places first occur.
#[derive(Clone, Debug, Default)]
pub struct Welder {
    distance: f64,
    points: Vec<DVec3>,
    /// The last point of each cell.
    cells: FxHashMap<I64Vec3, u32>,
    /// For each point, the one before it in its cell.
    earlier: Vec<Option<u32>>,
}

impl Welder {
    /// Only equal points are in one place.
    pub fn exact() -> Self {
        Self::default()
    }

    /// Points are in one place if no coordinate differs by more than `distance`.
    pub fn within(distance: f64) -> Self {
        Self { distance, ..Self::default() }
    }

    /// The number of this point's place.
    pub fn number(&mut self, point: DVec3) -> u32 {
        let next = self.points.len() as u32;
        let number = if self.distance == 0.0 {
            // Adding zero turns -0 into +0.
            let bits = (point + 0.0).to_array().map(|coordinate| coordinate.to_bits() as i64);
            *self.cells.entry(bits.into()).or_insert(next)
        } else {
            self.first_near(point).unwrap_or_else(|| {
                self.earlier.push(self.cells.insert(self.cell_of(point), next));
                next
            })
        };
        if number == next {
            self.points.push(point);
        }
        number
    }

    fn cell_of(&self, point: DVec3) -> I64Vec3 {
        (point / (CELL * self.distance) + SHIFT).floor().as_i64vec3()
    }

    fn first_near(&self, point: DVec3) -> Option<u32> {
        let low = self.cell_of(point - self.distance);
        let high = self.cell_of(point + self.distance);
        let mut cells = (low.x..=high.x)
            .flat_map(|x| (low.y..=high.y).flat_map(move |y| (low.z..=high.z).map(move |z| [x, y, z])));
        cells.find_map(|cell| {
            let last = self.cells.get(&I64Vec3::from(cell)).copied();
            let members = std::iter::successors(last, |&member| self.earlier[member as usize]);
            members.filter(|&member| self.points[member as usize].abs_diff_eq(point, self.distance)).last()
        })
    }

    /// The first point of each place.
    pub fn into_points(self) -> Vec<DVec3> {
        self.points
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn near_points_are_one_across_the_border_of_a_cell() {
        let mut welder = Welder::within(1.0);
        let border = CELL * (1.0 - SHIFT);
        let numbers = [-0.4, 0.4, 0.7, -0.3].map(|x| welder.number(DVec3::X * (border + x)));
        assert_eq!(numbers, [0, 0, 1, 0]);
    }

    #[test]
    fn the_two_zeros_are_one_place_and_a_collapsed_triangle_is_left_out() {
        let [x, y, z] = DVec3::AXES;
        let welded = Welded::of([[DVec3::ZERO, x, y], [z, z, x], [-DVec3::ZERO, y, z]]);
        assert_eq!(welded.points.len(), 4);
        assert_eq!(welded.triangles, [[0, 1, 2], [0, 2, 3]]);
    }
}

//! Triangles while they are made.

use super::Reader;
use glam::{DAffine3, DVec2, DVec3, Vec3};
use jamb_kernel::{Mesh, Role};

/// The triangles of one item, in metres.
#[derive(Clone, Debug, Default)]
pub(crate) struct Soup {
    pub points: Vec<DVec3>,
    pub normals: Vec<Vec3>,
    pub triangles: Vec<[u32; 3]>,
}

/// Twice the area of a ring, along its normal.
pub(super) fn area_vector(ring: &[DVec3]) -> DVec3 {
    ring.windows(2).skip(1).map(|pair| (pair[0] - ring[0]).cross(pair[1] - ring[0])).sum()
}

impl Soup {
    pub fn append(&mut self, other: Self) {
        let base = self.points.len() as u32;
        self.points.extend(other.points);
        self.normals.extend(other.normals);
        self.triangles.extend(other.triangles.into_iter().map(|triangle| triangle.map(|index| base + index)));
    }

    /// Moved by a rigid `map`.
    pub fn placed(mut self, map: &DAffine3) -> Self {
        self.points.iter_mut().for_each(|point| *point = map.transform_point3(*point));
        self.normals.iter_mut().for_each(|normal| *normal = (map.matrix3 * normal.as_dvec3()).as_vec3());
        self
    }

    /// Makes it a part of `mesh`.
    pub fn push_to(self, mesh: &mut Mesh) {
        let origin = mesh.origin();
        let vertex =
            |(point, normal): (&DVec3, &Vec3)| ((point - origin).as_vec3().into(), normal.to_array());
        mesh.push_part(Role::Body, self.points.iter().zip(&self.normals).map(vertex), self.triangles);
    }

    pub fn corners(&self, triangle: [u32; 3]) -> [DVec3; 3] {
        triangle.map(|index| self.points[index as usize])
    }

    /// Six times the signed volume.
    fn volume(&self) -> f64 {
        let apex = self.points.first().copied().unwrap_or_default();
        self.triangles
            .iter()
            .map(|&triangle| self.corners(triangle))
            .map(|[a, b, c]| (a - apex).dot((b - apex).cross(c - apex)))
            .sum()
    }

    pub fn turned_over(mut self) -> Self {
        self.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
        self.normals.iter_mut().for_each(|normal| *normal = -*normal);
        self
    }

    /// A closed solid with its faces looking outward.
    pub fn outward(self) -> Self {
        if self.volume() < -1e-12 { self.turned_over() } else { self }
    }
}

impl Reader<'_> {
    /// Makes a flat face of the points after the last one with a normal. Its rings stop before
    /// `ends`, counted from there. The largest is the outer one, and gives the side that it faces.
    pub(super) fn close_face(&mut self, soup: &mut Soup, ends: &mut [usize]) {
        let base = soup.normals.len();
        let points = &mut soup.points[base..];
        let ring =
            |ends: &[usize], index: usize| index.checked_sub(1).map_or(0, |before| ends[before])..ends[index];
        let areas = (0..ends.len()).rev().map(|index| (index, area_vector(&points[ring(ends, index)])));
        let largest = areas.max_by(|a, b| a.1.length_squared().total_cmp(&b.1.length_squared()));
        let Some((outer, area)) = largest.filter(|_| points.len() >= 3) else {
            return soup.points.truncate(base);
        };
        if outer > 0 {
            let length = ring(ends, outer).len();
            points[..ends[outer]].rotate_right(length);
            ends.copy_within(..outer, 1);
            ends[0] = 0;
            ends[..=outer].iter_mut().for_each(|end| *end += length);
        }
        // A face with no area is kept, because its edges close the shell.
        let normal = area.try_normalize().unwrap_or(DVec3::Z);
        let first = base as u32;
        let turns_left = |i: usize| {
            (points[(i + 1) % 4] - points[i]).cross(points[(i + 2) % 4] - points[i]).dot(normal) > 0.0
        };
        match (points.len(), ends.len()) {
            (3, 1) => soup.triangles.push([first, first + 1, first + 2]),
            (4, 1) if turns_left(0) && turns_left(2) => {
                soup.triangles.extend([[first, first + 1, first + 2], [first, first + 2, first + 3]])
            }
            _ => {
                let (u, v) = normal.any_orthonormal_pair();
                self.flat.clear();
                self.flat.extend(
                    points
                        .iter()
                        .map(|&point| DVec2::new(u.dot(point - points[0]), v.dot(point - points[0]))),
                );
                soup.triangles.extend(
                    self.triangulator
                        .triangulate(&self.flat, ends)
                        .iter()
                        .map(|triangle| triangle.map(|index| first + index)),
                );
            }
        }
        soup.normals.resize(soup.points.len(), normal.as_vec3());
    }

    /// Adds a flat face with these rings.
    pub(super) fn flat_face<Ring: IntoIterator<Item = DVec3>>(
        &mut self,
        soup: &mut Soup,
        rings: impl IntoIterator<Item = Ring>,
    ) {
        let mut ends = Vec::new();
        for ring in rings {
            soup.points.extend(ring);
            ends.push(soup.points.len() - soup.normals.len());
        }
        self.close_face(soup, &mut ends);
    }
}

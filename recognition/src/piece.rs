//! One shell of a body, with the measures that the rules go by.

use crate::extent::Extent;
use crate::measure::{Area, Triangle, View, breadth, silhouette};
use crate::shells::shells;
use glam::{DAffine3, DVec3};
use jamb_kernel::{Appearance, Bounds};
use jamb_profiles::polygon::sides;
use jamb_profiles::rising;
use jamb_profiles::{Arrange, polygon_area};
use std::sync::OnceLock;

/// What is less opaque than this can be seen through.
pub(crate) const CLEAR: f32 = 0.9;
/// A hole smaller than the first, in square metres, is a keyhole. Holes that together are smaller than
/// the second are a letter slot. Neither are lights.
const LEAST_LIGHT: [f64; 2] = [0.004, 0.014];
/// Handles and mouldings are less than this share of the faces that look along y.
const TRIMMINGS: f64 = 0.02;
/// A face looks along y if its normal is within this cosine, which is 2.5 degrees.
const SQUARE: f64 = 0.999;

/// A face whose normal has less than this along y is seen edge on.
const EDGE_ON: f64 = 2e-3;
/// What is narrower than this, in metres, is rounding.
const CRACK: f64 = 1e-4;

#[derive(Debug)]
pub(crate) struct Piece {
    /// The numbers of its triangles in the body.
    pub indices: Vec<usize>,
    pub triangles: Vec<Triangle>,
    pub extent: Extent,
    /// The look of its first item, if the body has looks.
    pub look: Option<Appearance>,
    /// From where the body has it to where it is now, if it has been shut.
    pub shut: Option<DAffine3>,
    face: OnceLock<Vec<Area>>,
}

/// Twice a triangle's area, along its normal.
pub(crate) fn facing([a, b, c]: &Triangle) -> DVec3 {
    (b - a).cross(c - a)
}

/// What triangles cover, seen along y, without the specks and cracks that rounding leaves of those
/// seen edge on.
pub(crate) fn face_of(triangles: &[Triangle]) -> Vec<Area> {
    let shows = |triangle: &&Triangle| facing(triangle).y.abs() > EDGE_ON * facing(triangle).length();
    let mut areas = silhouette(&triangles.iter().filter(shows).copied().collect::<Vec<_>>());
    areas.retain(|area| breadth(&area[0]) > CRACK);
    areas.iter_mut().for_each(|area| area.retain(|ring| breadth(ring) > CRACK));
    areas
}

pub(crate) fn area_of(areas: &[Area]) -> f64 {
    areas.iter().flatten().map(|ring| polygon_area(ring)).sum::<f64>() + 0.0
}

pub(crate) fn bounds_of_areas(areas: &[Area]) -> Bounds {
    Bounds::of(areas.iter().flat_map(|area| area[0].iter().copied()))
}

/// Twice the area over the perimeter: the width of a strip, and half the side of a square.
pub(crate) fn breadth_of(areas: &[Area]) -> f64 {
    let perimeter: f64 =
        areas.iter().flatten().flat_map(|ring| sides(ring)).map(|[a, b]| a.distance(b)).sum();
    if perimeter > 0.0 { 2.0 * area_of(areas) / perimeter } else { 0.0 }
}

/// The extent in y of the broad faces, without the handles and mouldings on them.
pub(crate) fn slab_of<'a>(triangles: impl IntoIterator<Item = &'a Triangle>) -> Option<[f64; 2]> {
    let mut faces: Vec<(f64, f64)> = (triangles.into_iter())
        .map(|triangle| (triangle[0].y, facing(triangle)))
        .filter(|(_, normal)| normal.y.abs() > SQUARE * normal.length())
        .map(|(y, normal)| (y, normal.y.abs()))
        .collect();
    faces.sort_by_cached_key(|own| rising(own.0));
    let spare = TRIMMINGS * faces.iter().map(|face| face.1).sum::<f64>();
    let first_beyond = |faces: &[(f64, f64)]| {
        let passed = faces.iter().scan(0.0, |sum, face| Some(*sum + face.1).inspect(|next| *sum = *next));
        faces.iter().zip(passed).find(|(_, passed)| *passed > spare).map(|(face, _)| face.0)
    };
    let low = first_beyond(&faces)?;
    faces.reverse();
    Some([low, first_beyond(&faces)?])
}

impl Piece {
    pub fn new(indices: Vec<usize>, triangles: Vec<Triangle>, look: Option<Appearance>) -> Self {
        Self { indices, extent: Extent::of(&triangles), triangles, look, shut: None, face: OnceLock::new() }
    }

    pub fn moved(self, map: &DAffine3) -> Self {
        let triangles =
            self.triangles.iter().map(|own| own.map(|corner| map.transform_point3(corner))).collect();
        Self { shut: Some(*map), ..Self::new(self.indices, triangles, self.look) }
    }

    /// The pieces of a body, in an order that their places decide. `looks` has one for each item, or none.
    pub fn all_of(view: &View, looks: &[Appearance]) -> Vec<Self> {
        let items: Vec<usize> =
            view.parts().enumerate().flat_map(|(item, part)| std::iter::repeat_n(item, part.len())).collect();
        let is_clear = |item: usize| looks.get(item).is_some_and(|look| look.opacity < CLEAR);
        let piece = |indices: Vec<usize>| {
            let triangles = indices.iter().map(|&index| view.triangles[index]).collect();
            let look = looks.get(items[indices[0]]).cloned();
            Self::new(indices, triangles, look)
        };
        let mut pieces: Vec<Self> = shells(&view.triangles, &items, |a, b| is_clear(a) == is_clear(b))
            .into_iter()
            .map(piece)
            .collect();
        pieces.arrange_by_key(|piece| {
            [piece.extent.low, piece.extent.high].map(|corner| (corner * 1e4).round().as_i64vec3().to_array())
        });
        pieces
    }

    pub fn size(&self) -> DVec3 {
        self.extent.size()
    }

    /// What it covers, seen along y.
    pub fn face(&self) -> &[Area] {
        self.face.get_or_init(|| face_of(&self.triangles))
    }

    pub fn breadth(&self) -> f64 {
        breadth_of(self.face())
    }

    /// The bounds of the holes that are large enough to be lights, if it has any.
    pub fn lights(&self) -> Option<Bounds> {
        lights_of(self.face())
    }

    pub fn is_clear(&self) -> bool {
        self.look.as_ref().is_some_and(|look| look.opacity < CLEAR)
    }

    /// Twice its volume over its surface: the thickness of a sheet, if it is closed.
    pub fn mean_thickness(&self) -> f64 {
        let centre = self.extent.centre();
        let volume: f64 =
            self.triangles.iter().map(|triangle| (triangle[0] - centre).dot(facing(triangle))).sum();
        let surface: f64 = self.triangles.iter().map(|triangle| facing(triangle).length()).sum();
        2.0 * volume.abs() / (3.0 * surface)
    }
}

/// The bounds of the holes that are large enough to be lights, if there are any.
pub(crate) fn lights_of(areas: &[Area]) -> Option<Bounds> {
    let holes = areas.iter().flat_map(|area| &area[1..]).filter(|hole| -polygon_area(hole) > LEAST_LIGHT[0]);
    let is_enough = holes.clone().map(|hole| -polygon_area(hole)).sum::<f64>() > LEAST_LIGHT[1];
    holes.map(|hole| Bounds::of(hole.iter().copied())).reduce(Bounds::union).filter(|_| is_enough)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::block;

    #[test]
    fn a_handle_that_is_one_with_its_leaf_does_not_thicken_it() {
        let triangles =
            [block([0.0, 0.8], [0.0, 0.04], [0.0, 2.0]), block([0.6, 0.75], [-0.06, 0.1], [1.0, 1.02])]
                .concat();
        assert_eq!(slab_of(&triangles), Some([0.0, 0.04]));
    }
}

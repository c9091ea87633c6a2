//! The opening that one element fills, and the host that it is cut from.

use crate::geometry::placed;
use crate::origin::Record;
use glam::{DVec2, DVec3};
use jamb_ifc::{Body, Id};
use jamb_kernel::{Bounds, Contour, Placement};
use jamb_recognition::frame::Placed;
use jamb_recognition::measure::{View, silhouette};
use jamb_recognition::size;

/// The widest gap between two pieces of one opening, in metres: a floor slab.
const SLAB: f64 = 0.5;
/// The most pieces of one opening, since joining them takes quadratic time.
const MOST_PIECES: usize = 256;

/// An element's host and opening.
pub(crate) struct Site<'a> {
    record: &'a Record,
    host: Option<Body>,
}

/// An opening in its element's frame.
pub(crate) struct Opening {
    /// Its extent in (x, z).
    pub bounds: Bounds,
    view: View,
}

impl<'a> Site<'a> {
    pub fn of(record: &'a Record) -> Self {
        Self { record, host: record.ifc.host_faces(&record.product) }
    }

    pub fn host(&self) -> Option<Placed<'_>> {
        self.host.as_ref().map(placed)
    }

    /// The opening, unless it is too small to hold anything.
    pub fn opening(&self, frame: &Placement) -> Option<Opening> {
        self.opening_of(self.record.ifc.opening(&self.record.product)?, frame)
    }

    fn opening_of(&self, id: Id, frame: &Placement) -> Option<Opening> {
        // An opening whose clipping fails is still worth having whole.
        let read = |rough: bool| self.record.ifc.opening_body(id, rough);
        let body = read(false).or_else(|_| read(true)).ok()??;
        Opening::of(placed(&body).seen_from(frame))
    }

    /// The `bounds` of its opening, with the openings that continue that within `size`. A window
    /// that runs through several walls fills the opening of only one.
    pub fn continued(&self, frame: &Placement, bounds: Bounds, size: DVec2) -> Bounds {
        let corners = Bounds { min: DVec2::ZERO, max: size }.corners();
        let world =
            corners.map(|corner| frame.affine().transform_point3(DVec3::new(corner.x, 0.0, corner.y)));
        let [low, high] = [DVec3::min, DVec3::max].map(|pick| world.into_iter().fold(world[0], pick));
        let near = self
            .record
            .ifc
            .spare_openings()
            .iter()
            .filter(|(_, [least, most])| (high - least).min(most - low).min_element() > -SLAB);
        joined(
            bounds,
            size,
            near.take(MOST_PIECES).filter_map(|(id, _)| Some(self.opening_of(*id, frame)?.bounds)).collect(),
        )
    }

    /// The host's extent along the y of `frame`: by its faces around `window` that are nearest to
    /// `depth`, or else by its material layers.
    pub fn wall_span(&self, frame: &Placement, window: Bounds, depth: f64) -> Option<[f64; 2]> {
        let by_faces = self.host().and_then(|host| host.seen_from(frame).span_around(window, depth));
        by_faces.or_else(|| self.layer_span(frame))
    }

    fn layer_span(&self, frame: &Placement) -> Option<[f64; 2]> {
        /// The cosine above which the layers lie in the element's plane: 2.6 degrees.
        const IN_PLANE: f64 = 0.999;
        let Record { ifc, product, .. } = self.record;
        let (faces, normal) = ifc.layer_faces(ifc.host(product)?)?;
        let [a, b] = faces.map(|face| frame.affine().inverse().transform_point3(face).y);
        (normal.dot(frame.affine().y_axis).abs() > IN_PLANE).then_some([a.min(b), a.max(b)])
    }
}

/// `bounds` with each of the `pieces` that is in line with it, next to it, and mostly within `size`.
fn joined(mut bounds: Bounds, size: DVec2, mut pieces: Vec<Bounds>) -> Bounds {
    pieces.retain(|piece| piece.centre().cmpgt(DVec2::ZERO).all() && piece.centre().cmplt(size).all());
    let continues = |bounds: Bounds, piece: &Bounds| {
        let apart = (piece.min - bounds.min).abs().max((piece.max - bounds.max).abs());
        apart.min_element() < size::AGREE
            && (piece.min - bounds.max).max(bounds.min - piece.max).max_element() < SLAB
    };
    while let Some(next) = pieces.iter().position(|piece| continues(bounds, piece)) {
        let piece = pieces.swap_remove(next);
        bounds = Bounds { min: bounds.min.min(piece.min), max: bounds.max.max(piece.max) };
    }
    bounds
}

impl Opening {
    fn of(view: View) -> Option<Self> {
        let bounds = view.face();
        (bounds.size().min_element() >= size::LEAST).then_some(Self { bounds, view })
    }

    /// Its shape, if it has these bounds and is round, arched or raked. Steps, such as those of a
    /// reveal, are no shape.
    pub fn shape_within(&self, bounds: Bounds) -> Option<Contour> {
        /// The cosine above which a face is square to an axis: 0.8 degrees.
        const SQUARE: f64 = 0.9999;
        /// How far corners may stray from the line or arc that they are taken for, in metres.
        const STRAY: f64 = 2e-4;
        /// The share of its bounds above which a shape is a rectangle with a nick or a draught.
        const FULL: f64 = 0.995;
        let is_square = |[a, b, c]: &[DVec3; 3]| {
            (b - a).cross(c - a).try_normalize().is_none_or(|normal| normal.abs().max_element() > SQUARE)
        };
        let agrees = bounds.min.abs_diff_eq(self.bounds.min, size::AGREE)
            && bounds.max.abs_diff_eq(self.bounds.max, size::AGREE);
        if !agrees || self.view.triangles.iter().all(is_square) {
            return None;
        }
        let [area] = &silhouette(&self.view.triangles)[..] else { return None };
        let contour = Contour::fitted(&area[0], STRAY);
        (contour.area().abs() < FULL * contour.bounds().size().element_product() && contour.is_simple())
            .then_some(contour)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::DAffine3;
    use jamb_kernel::{Outline, Partitioning, Spec};

    fn opening(outline: Outline) -> Opening {
        let spec = Spec::window(Partitioning::SinglePanel).with_size(1.0, 2.0).with_outline(outline);
        Opening::of(View::of(&spec.layout().unwrap().mesh(), &DAffine3::IDENTITY)).unwrap()
    }

    #[test]
    fn an_opening_goes_on_in_those_that_are_in_line_with_it() {
        let piece = |x: f64, z: [f64; 2]| Bounds::new([x, x + 1.0], z);
        let top = |pieces| joined(piece(0.0, [0.0, 2.0]), DVec2::new(1.0, 7.0), pieces).max.y;
        assert_eq!(top(vec![piece(0.0, [5.2, 7.0]), piece(0.0, [2.2, 5.0])]), 7.0);
        assert_eq!(top(vec![piece(0.3, [2.0, 5.0]), piece(0.0, [4.0, 7.0])]), 2.0);
    }

    #[test]
    fn only_a_shaped_opening_of_the_elements_size_lends_its_shape() {
        let (own, gable) = (Bounds::new([0.0, 1.0], [0.0, 2.0]), opening(Outline::Gable));
        assert!((gable.shape_within(own).unwrap().area().abs() - 1.75).abs() < 1e-4);
        assert_eq!(gable.shape_within(own.grown(0.1)), None);
        assert_eq!(opening(Outline::Rectangle).shape_within(own), None);
    }
}

//! Neighbours in plan.

use crate::polygon::{Area, bounds_of};
use glam::DVec2;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

/// The most neighbours that one query gives, so that a heap of things on one spot is not quadratic.
const MOST: usize = 4096;

/// The places in a list of things, by the bounds of the areas that each covers.
pub(crate) struct Index(RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>);

fn envelope(areas: &[Area]) -> Option<AABB<[f64; 2]>> {
    let bounds = bounds_of(areas);
    let corners = [bounds.min, bounds.max];
    let [low, high] = corners.map(|corner| corner.to_array());
    corners.into_iter().all(DVec2::is_finite).then(|| AABB::from_corners(low, high))
}

impl Index {
    pub fn of<'a>(things: impl IntoIterator<Item = &'a [Area]>) -> Self {
        let entry = |(place, areas)| Some(GeomWithData::new(envelope(areas)?.into(), place));
        Self(RTree::bulk_load(things.into_iter().enumerate().filter_map(entry).collect()))
    }

    /// The places of the things whose bounds meet those of `areas`, in order.
    pub fn near(&self, areas: &[Area]) -> Vec<usize> {
        let Some(envelope) = envelope(areas) else { return Vec::new() };
        let met = self.0.locate_in_envelope_intersecting(envelope);
        let mut places: Vec<usize> = met.map(|entry| entry.data).take(MOST).collect();
        places.sort_unstable();
        places
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use jamb_kernel::Bounds;

    #[test]
    fn neighbours_come_in_order_and_what_is_nowhere_has_none() {
        let square = |x: f64| vec![vec![Bounds::new([x, x + 1.0], [0.0, 1.0]).corners().to_vec()]];
        let things = [square(0.5), square(5.0), Vec::new(), square(f64::NAN), square(-0.5)];
        let index = Index::of(things.iter().map(Vec::as_slice));
        assert_eq!(index.near(&square(0.0)), [0, 4]);
        assert!(index.near(&[]).is_empty());
    }
}

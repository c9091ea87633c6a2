//! Neighbours in space.

use crate::polygon::{Area, bounds_of};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

/// The most neighbours that one query gives, so that a heap of things on one spot is not quadratic.
const MOST: usize = 4096;

/// Some areas of the plan, between two heights. Without those, each door of a tower would meet all above it.
#[derive(Clone, Copy)]
pub(crate) struct Reach<'a> {
    pub areas: &'a [Area],
    pub heights: [f64; 2],
}

impl<'a> Reach<'a> {
    /// For things that are all in one plane.
    pub fn level(areas: &'a [Area]) -> Self {
        Self { areas, heights: [0.0; 2] }
    }

    fn envelope(self) -> Option<AABB<[f64; 3]>> {
        let bounds = bounds_of(self.areas);
        let low = bounds.min.extend(self.heights[0]);
        let high = bounds.max.extend(self.heights[1]);
        (low.is_finite() && high.is_finite()).then(|| AABB::from_corners(low.into(), high.into()))
    }
}

/// The places in a list of things, by the bounds of each.
pub(crate) struct Index(RTree<GeomWithData<Rectangle<[f64; 3]>, usize>>);

impl Index {
    pub fn of<'a>(things: impl IntoIterator<Item = Reach<'a>>) -> Self {
        let entry =
            |(place, reach): (usize, Reach<'_>)| Some(GeomWithData::new(reach.envelope()?.into(), place));
        Self(RTree::bulk_load(things.into_iter().enumerate().filter_map(entry).collect()))
    }

    /// The places of the things whose bounds meet those of `reach`, in order.
    pub fn near(&self, reach: Reach<'_>) -> Vec<usize> {
        let Some(envelope) = reach.envelope() else { return Vec::new() };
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
        let index = Index::of(things.iter().map(|areas| Reach::level(areas)));
        assert_eq!(index.near(Reach::level(&square(0.0))), [0, 4]);
        assert!(index.near(Reach { areas: &square(0.0), heights: [3.0, 5.0] }).is_empty());
        assert!(index.near(Reach::level(&[])).is_empty());
    }
}

//! Boxes, which every part is made from.

use super::placement::Placement;
use glam::{DVec2, DVec3, dvec3};
use jamb_profiles::{Bounds, MISS, Segment};

/// Nothing is thinner than this, in metres.
pub(crate) const SLIVER: f64 = 1e-4;
/// Things that share less than this only touch, in metres.
pub(crate) const TOUCHING: f64 = SLIVER / 4.0;
/// Lengths that differ by less are one length that was rounded in two ways, in metres.
pub(crate) const ROUNDING: f64 = 1e-9;

/// An interval, low end first.
pub(crate) type Span = [f64; 2];

/// A box. In a shaped element it is also clipped by the outline, moved inward by `inset`; in a
/// rectangular one the box already lies within that.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Block {
    pub x: Span,
    pub y: Span,
    pub z: Span,
    pub inset: f64,
}

impl Block {
    /// The `inset` of a block that the outline does not clip.
    pub const FREE: f64 = f64::NEG_INFINITY;

    pub fn spans(&self) -> [Span; 3] {
        [self.x, self.y, self.z]
    }

    /// Its extent along an axis of the elevation: 0 for x, and 1 for z.
    pub fn span(&self, axis: usize) -> Span {
        [self.x, self.z][axis]
    }

    pub fn span_mut(&mut self, axis: usize) -> &mut Span {
        if axis == 0 { &mut self.x } else { &mut self.z }
    }

    /// Its extent in (x, z).
    pub fn face(&self) -> Bounds {
        Bounds::new(self.x, self.z)
    }

    /// The axis and the end of the side of its [`face`](Self::face) that a line runs along.
    pub fn side_along(&self, line: &Segment) -> Option<[usize; 2]> {
        [[0, 0], [0, 1], [1, 0], [1, 1]].into_iter().find(|&[axis, end]| {
            let is_on = |point: DVec2| (point[axis] - self.span(axis)[end]).abs() < MISS;
            !line.is_arc() && is_on(line.start()) && is_on(line.end())
        })
    }

    pub fn width(&self) -> f64 {
        self.x[1] - self.x[0]
    }

    pub fn depth(&self) -> f64 {
        self.y[1] - self.y[0]
    }

    pub fn height(&self) -> f64 {
        self.z[1] - self.z[0]
    }

    /// Whether it is too narrow or too low to build.
    pub fn is_sliver(&self) -> bool {
        (self.width() < SLIVER) | (self.height() < SLIVER)
    }

    /// With a border of this width taken off all round, in elevation.
    pub fn shrunk(&self, by: f64) -> Self {
        let shrink = |[low, high]: Span| [low + by, high - by];
        Self { x: shrink(self.x), y: self.y, z: shrink(self.z), inset: self.inset + by }
    }

    /// `depth` deep, about the same middle.
    pub fn thinned(&self, depth: f64) -> Self {
        Self { y: around(middle(self.y), depth), ..*self }
    }

    /// The stretch of y that is this long from its low or its high `face` outward, or if negative, inward.
    pub fn beyond(&self, face: usize, length: f64) -> Span {
        let end = self.y[face] + if face == 1 { length } else { -length };
        [self.y[face].min(end), self.y[face].max(end)]
    }

    pub fn corners(&self) -> [DVec3; 8] {
        std::array::from_fn(|i| dvec3(self.x[i & 1], self.y[i >> 1 & 1], self.z[i >> 2]))
    }

    /// The box that bounds it in its place.
    pub fn placed(&self, placement: &Placement) -> Self {
        let corners = self.corners().map(|corner| placement.0.transform_point3(corner));
        let [low, high] = [DVec3::min, DVec3::max].map(|pick| corners.into_iter().fold(corners[0], pick));
        Self { x: [low.x, high.x], y: [low.y, high.y], z: [low.z, high.z], inset: Self::FREE }
    }

    /// Whether the two boxes share more than a sliver.
    pub fn overlaps(&self, other: &Self) -> bool {
        let shared = |a: Span, b: Span| length(common(a, b)) > TOUCHING;
        shared(self.x, other.x) & shared(self.y, other.y) & shared(self.z, other.z)
    }
}

pub(crate) fn length([low, high]: Span) -> f64 {
    high - low
}

/// What both cover. It runs backward if that is nothing.
pub(crate) fn common(a: Span, b: Span) -> Span {
    // No end is NaN, so these spare the tests that `max` and `min` make.
    [if a[0] > b[0] { a[0] } else { b[0] }, if a[1] < b[1] { a[1] } else { b[1] }]
}

pub(crate) fn middle([low, high]: Span) -> f64 {
    (low + high) / 2.0
}

pub(crate) fn around(middle: f64, length: f64) -> Span {
    [middle - length / 2.0, middle + length / 2.0]
}

/// Piece `index` of `count` equal ones that fill `span`, with `gap` between them.
pub(crate) fn slice([low, high]: Span, index: usize, count: usize, gap: f64) -> Span {
    let pitch = (high - low + gap) / count as f64;
    let end = if index + 1 == count { high } else { low + pitch * (index + 1) as f64 - gap };
    [low + pitch * index as f64, end]
}

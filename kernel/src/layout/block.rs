use super::SLIVER;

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

    /// Whether the two boxes share more than a sliver.
    pub fn overlaps(&self, other: &Self) -> bool {
        let shared = |a: Span, b: Span| a[1].min(b[1]) - a[0].max(b[0]) > SLIVER / 4.0;
        shared(self.x, other.x) & shared(self.y, other.y) & shared(self.z, other.z)
    }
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

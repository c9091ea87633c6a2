use glam::DVec2;

/// An axis-aligned rectangle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The low corner.
    pub min: DVec2,
    /// The high corner.
    pub max: DVec2,
}

impl Bounds {
    /// Holds no point.
    pub const EMPTY: Self = Self { min: DVec2::INFINITY, max: DVec2::NEG_INFINITY };

    /// The rectangle over two intervals.
    pub fn new(x: [f64; 2], y: [f64; 2]) -> Self {
        Self { min: DVec2::new(x[0], y[0]), max: DVec2::new(x[1], y[1]) }
    }

    /// The smallest rectangle around `points`.
    pub fn of(points: impl IntoIterator<Item = DVec2>) -> Self {
        points.into_iter().fold(Self::EMPTY, Self::with)
    }

    /// Grown to hold `point`.
    #[inline]
    pub fn with(self, point: DVec2) -> Self {
        self.union(Self { min: point, max: point })
    }

    /// The smallest rectangle around both.
    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    /// Grown by `margin` on every side.
    #[inline]
    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min - margin, max: self.max + margin }
    }

    /// Whether it holds no point.
    pub fn is_empty(self) -> bool {
        !self.min.cmple(self.max).all()
    }

    /// Whether the two share a point.
    #[inline]
    pub fn meets(self, other: Self) -> bool {
        (self.min.x <= other.max.x)
            & (self.min.y <= other.max.y)
            & (other.min.x <= self.max.x)
            & (other.min.y <= self.max.y)
    }

    /// Whether `point` is inside or on the boundary.
    #[inline]
    pub fn contains(self, point: DVec2) -> bool {
        self.meets(Self { min: point, max: point })
    }

    /// Whether `other` lies wholly in it.
    #[doc(hidden)]
    pub fn holds(self, other: Self) -> bool {
        self.union(other) == self
    }

    /// Its extent along an axis.
    #[doc(hidden)]
    pub fn span(self, axis: usize) -> [f64; 2] {
        [self.min[axis], self.max[axis]]
    }

    /// What it has beside, under and over a `hole`.
    #[doc(hidden)]
    pub fn without(self, hole: Self) -> impl Iterator<Item = Self> {
        let Self { min, max } = self;
        let strips = [
            Self { min, max: max.with_x(hole.min.x) },
            Self { min: min.with_x(hole.max.x), max },
            Self { min, max: max.with_y(hole.min.y) },
            Self { min: min.with_y(hole.max.y), max },
        ];
        strips.into_iter().filter(|strip| strip.size().min_element() > 0.0)
    }

    /// Width and height.
    pub fn size(self) -> DVec2 {
        self.max - self.min
    }

    /// The middle.
    #[inline]
    pub fn centre(self) -> DVec2 {
        (self.min + self.max) / 2.0
    }

    /// The corners, counter-clockwise from the low one.
    pub fn corners(self) -> [DVec2; 4] {
        [self.min, DVec2::new(self.max.x, self.min.y), self.max, DVec2::new(self.min.x, self.max.y)]
    }
}

//! Boxes along the element's axes, and the few questions that every rule asks of them.

use crate::measure::{Triangle, bounds_of};
use glam::{DVec3, Vec3Swizzles};
use jamb_kernel::Bounds;
use jamb_profiles::Arrange;

/// Things that miss each other by less than this, in metres, touch: it is a joiner's clearance.
pub(crate) const TOUCH: f64 = 0.004;

pub(crate) const X: usize = 0;
pub(crate) const Y: usize = 1;
pub(crate) const Z: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Extent {
    pub low: DVec3,
    pub high: DVec3,
}

impl Extent {
    pub const EMPTY: Self = Self { low: DVec3::INFINITY, high: DVec3::NEG_INFINITY };

    pub fn of<'a>(triangles: impl IntoIterator<Item = &'a Triangle>) -> Self {
        bounds_of(triangles).into()
    }

    /// The box around all, or `None` if there are none.
    pub fn around(all: impl IntoIterator<Item = Self>) -> Option<Self> {
        all.into_iter().reduce(Self::union)
    }

    /// A rectangle of (x, z) over a span of y.
    pub fn behind(face: Bounds, [near, far]: [f64; 2]) -> Self {
        Self { low: face.min.extend(near).xzy(), high: face.max.extend(far).xzy() }
    }

    pub fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub fn size(&self) -> DVec3 {
        self.high - self.low
    }

    pub fn centre(&self) -> DVec3 {
        self.low.midpoint(self.high)
    }

    pub fn span(&self, axis: usize) -> [f64; 2] {
        [self.low[axis], self.high[axis]]
    }

    /// As it is seen along y.
    pub fn face(&self) -> Bounds {
        Bounds { min: self.low.xz(), max: self.high.xz() }
    }

    pub fn face_area(&self) -> f64 {
        self.face().size().element_product()
    }

    /// The length that both share along an axis. Below zero, it is the gap between them.
    pub fn shared(&self, other: &Self, axis: usize) -> f64 {
        self.high[axis].min(other.high[axis]) - self.low[axis].max(other.low[axis])
    }

    /// The area that both cover, seen along y.
    pub fn shared_face(&self, other: &Self) -> f64 {
        self.shared(other, X).max(0.0) * self.shared(other, Z).max(0.0)
    }

    /// How far `other` sticks out of it along an axis. Below zero, it is the margin that is left.
    pub fn overhang(&self, other: &Self, axis: usize) -> f64 {
        (self.low[axis] - other.low[axis]).max(other.high[axis] - self.high[axis])
    }

    /// Whether `other` is seen within it along y, give or take `slack`.
    pub fn frames(&self, other: &Self, slack: f64) -> bool {
        self.overhang(other, X) <= slack && self.overhang(other, Z) <= slack
    }

    /// The greater distance between the like ends of both along an axis.
    pub fn misfit(&self, other: &Self, axis: usize) -> f64 {
        (self.low[axis] - other.low[axis]).abs().max((self.high[axis] - other.high[axis]).abs())
    }

    /// The greatest distance between like faces.
    pub fn distance(&self, other: &Self) -> f64 {
        [X, Y, Z].map(|axis| self.misfit(other, axis)).into_iter().fold(0.0, f64::max)
    }

    pub fn is_upright(&self) -> bool {
        self.size().z > self.size().x
    }
}

impl From<[DVec3; 2]> for Extent {
    fn from([low, high]: [DVec3; 2]) -> Self {
        Self { low, high }
    }
}

/// The item with the lowest cost.
pub(crate) fn least<T>(items: impl IntoIterator<Item = T>, cost: impl Fn(&T) -> f64) -> Option<T> {
    items.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b)))
}

/// The middle one of some numbers; the higher of two.
pub(crate) fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.arrange_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

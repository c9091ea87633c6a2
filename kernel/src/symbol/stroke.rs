//! Lines with their pens, and the drawings that they make.

use crate::shape::MISS;
use glam::{DAffine2, DVec2};
use jamb_profiles::{Bounds, Contour, Segment};
use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

named! {
    /// What a line stands for. A painter chooses weight and dashes by it.
    Pen {
        /// The cut through a wall or column.
        Wall = "wall",
        /// Lining, bars and casing.
        Frame = "frame",
        /// A leaf or sash.
        Panel = "panel",
        Glass = "glass",
        /// The path of a leaf's edge.
        Swing = "swing",
        /// What is hidden, overhead, or a second way to open: dashed.
        Dashed = "dashed",
        /// The roll of a rolling door: dotted.
        Dotted = "dotted",
        /// Arrows and opening marks.
        Mark = "mark",
        /// Dimensions, scale bars and text.
        Note = "note",
    }
}

impl Pen {
    /// Its dash and gap on paper, in millimetres.
    pub fn dashes(self) -> Option<[f64; 2]> {
        match self {
            Self::Dashed => Some([1.2, 0.6]),
            Self::Dotted => Some([0.2, 0.5]),
            _ => None,
        }
    }
}

/// A chain of lines and arcs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Stroke {
    /// What it stands for.
    pub pen: Pen,
    /// Each starts where the one before ends. Copies of the stroke share them.
    #[cfg_attr(feature = "serde", serde(with = "crate::shared"))]
    pub segments: Arc<[Segment]>,
}

impl Stroke {
    /// A stroke along `segments`.
    pub fn new(pen: Pen, segments: impl IntoIterator<Item = Segment>) -> Self {
        Self { pen, segments: segments.into_iter().collect() }
    }

    /// Straight lines from point to point.
    pub fn polyline(pen: Pen, points: &[DVec2]) -> Self {
        Self::new(pen, points.windows(2).map(|pair| Segment::line(pair[0], pair[1])))
    }

    /// Once round a contour.
    pub fn around(pen: Pen, contour: &Contour) -> Self {
        Self::new(pen, contour.segments().iter().copied())
    }

    /// Whether it ends where it starts.
    pub fn is_closed(&self) -> bool {
        matches!(self.segments[..], [first, .., last] if first.start().distance(last.end()) < MISS)
    }
}

/// The quarter circle that a leaf's edge runs through, in plan.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Swing {
    /// The centre.
    pub hinge: DVec2,
    /// The leaf's edge when it is shut.
    pub closed: DVec2,
    /// The leaf's edge when it is open.
    pub open: DVec2,
}

impl Swing {
    /// The swing about `hinge` from `closed` to `open`.
    pub fn new(hinge: DVec2, closed: DVec2, open: DVec2) -> Self {
        Self { hinge, closed, open }
    }

    /// The leaf's width.
    pub fn radius(&self) -> f64 {
        self.hinge.distance(self.closed)
    }

    /// The arc from shut to open.
    pub fn arc(&self) -> Segment {
        let from = self.closed - self.hinge;
        let to = self.open - self.hinge;
        let sweep = from.perp_dot(to).atan2(from.dot(to));
        Segment::arc(self.hinge, self.closed, if sweep.is_finite() { sweep } else { FRAC_PI_2 })
    }

    /// Moved by `map`.
    pub fn transformed(&self, map: &DAffine2) -> Self {
        let [hinge, closed, open] =
            [self.hinge, self.closed, self.open].map(|point| map.transform_point2(point));
        Self { hinge, closed, open }
    }
}

/// The plan or elevation of one element.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Symbol {
    /// The lines, the arcs of the swings among them.
    pub strokes: Vec<Stroke>,
    /// The swings of door leaves, in a plan.
    pub swings: Vec<Swing>,
}

impl Symbol {
    /// Moved by `map`.
    pub fn transformed(&self, map: &DAffine2) -> Self {
        let stroke = |stroke: &Stroke| {
            Stroke::new(stroke.pen, stroke.segments.iter().map(|segment| segment.transformed(map)))
        };
        Self {
            strokes: self.strokes.iter().map(stroke).collect(),
            swings: self.swings.iter().map(|swing| swing.transformed(map)).collect(),
        }
    }

    /// The tight bounds.
    pub fn bounds(&self) -> Bounds {
        self.strokes
            .iter()
            .flat_map(|stroke| stroke.segments.iter())
            .map(Segment::bounds)
            .fold(Bounds::EMPTY, Bounds::union)
    }

    pub(super) fn line(&mut self, pen: Pen, points: &[DVec2]) {
        self.strokes.push(Stroke::polyline(pen, points));
    }

    pub(super) fn rectangle(&mut self, pen: Pen, bounds: Bounds) {
        self.strokes.push(Stroke::around(pen, &Contour::rectangle(bounds)));
    }

    /// A line with a head at `to`.
    pub(super) fn arrow(&mut self, from: DVec2, to: DVec2) {
        let back = (from - to).clamp_length_max(0.3) * 0.3;
        self.line(Pen::Mark, &[from, to]);
        self.line(Pen::Mark, &[to + back + back.perp() * 0.4, to, to + back - back.perp() * 0.4]);
    }
}

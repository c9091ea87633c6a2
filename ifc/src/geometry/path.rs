//! Curves in space, with their arcs kept exact.

use glam::{DAffine3, DVec2, DVec3};
use jamb_profiles::{Segment, arc_steps, fit_arcs};
use std::f64::consts::PI;

/// Points of a curve that are closer than this are one, in metres.
pub(super) const JOIN: f64 = 1e-6;

#[derive(Clone, Debug)]
pub(crate) enum Span {
    Line(DVec3, DVec3),
    /// `centre + axes[0] cos t + axes[1] sin t`, from one angle to the other.
    Conic {
        centre: DVec3,
        axes: [DVec3; 2],
        angles: [f64; 2],
    },
    /// Points on a smooth curve.
    Sampled(Vec<DVec3>),
}

/// A chain of lines, conic arcs and splines.
#[derive(Clone, Debug, Default)]
pub struct Curve(pub(crate) Vec<Span>);

impl Span {
    /// The point at this share of its parameter.
    pub fn at(&self, share: f64) -> DVec3 {
        match self {
            Self::Line(start, end) => start.lerp(*end, share),
            Self::Conic { centre, axes, angles } => {
                let (sin, cos) = (angles[0] + (angles[1] - angles[0]) * share).sin_cos();
                centre + axes[0] * cos + axes[1] * sin
            }
            Self::Sampled(points) => point_at(points, share * (points.len() - 1) as f64),
        }
    }

    /// How many chords follow it within `tolerance`.
    pub fn steps(&self, tolerance: f64) -> usize {
        match self {
            Self::Line(..) => 1,
            // No chord spans more than 30 degrees, so that a small round bar keeps its area.
            Self::Conic { axes, angles, .. } => {
                let (radius, sweep) = (axes[0].length().max(axes[1].length()), angles[1] - angles[0]);
                arc_steps(radius, sweep, tolerance.min(radius * (PI / 6.0).powi(2) / 8.0))
            }
            Self::Sampled(points) => points.len() - 1,
        }
    }

    /// Points from its start to its end.
    pub fn points(&self, tolerance: f64) -> impl Iterator<Item = DVec3> {
        let steps = self.steps(tolerance);
        (0..=steps).map(move |step| self.at(step as f64 / steps as f64))
    }

    /// The length of each of many chords that divide its parameter evenly.
    fn chords(&self) -> impl Iterator<Item = f64> {
        /// With so many, a whole circle is short by 1 part in 40,000.
        const CONIC: usize = 256;
        let count = if matches!(self, Self::Conic { .. }) { CONIC } else { self.steps(0.0) };
        let at = move |step: usize| self.at(step as f64 / count as f64);
        (0..count).map(move |step| at(step).distance(at(step + 1)))
    }

    pub fn length(&self) -> f64 {
        self.chords().sum()
    }

    /// The arc of a circle that stands for it under `view`, if it is part of an ellipse there. The
    /// arc has the same centre, runs between the same directions, and is as wide in x.
    fn as_circular(&self, view: impl Fn(DVec3) -> DVec2) -> Option<Segment> {
        /// The least ratio of an ellipse's axes. A flatter one is an arc that is seen from the side.
        const FLAT: f64 = 0.25;
        /// A leaf's thickness, in metres. Some symbols shorten one axis by it, and the other is the leaf.
        const LEAF: f64 = 0.06;
        let Self::Conic { centre, axes, angles } = self else { return None };
        let (middle, [u, v]) = (view(*centre), axes.map(|axis| view(centre + axis) - view(*centre)));
        let (area, major) = (u.perp_dot(v), u.length().max(v.length()));
        if is_circle(u, v) || !(area.abs() > FLAT * major * major) || (angles[1] - angles[0]).abs() > 1.5 * PI
        {
            return None;
        }
        let [start, half, end] = [0.0, 0.5, 1.0].map(|share| (view(self.at(share)) - middle).normalize());
        let wide = u.x.hypot(v.x);
        let radius = if major - wide < LEAF { major.max(wide) } else { wide };
        Some(Segment::arc(middle, middle + start * radius, start.angle_to(half) + half.angle_to(end)))
    }

    pub fn piece(&self, from: f64, to: f64) -> Self {
        match self {
            Self::Line(..) => Self::Line(self.at(from), self.at(to)),
            Self::Conic { centre, axes, angles: [a, b] } => Self::Conic {
                centre: *centre,
                axes: *axes,
                angles: [from, to].map(|share| a + (b - a) * share),
            },
            Self::Sampled(points) => {
                let last = (points.len() - 1) as f64;
                let inner = points
                    .iter()
                    .enumerate()
                    .filter(|(i, _)| from * last + 1e-6 < *i as f64 && (*i as f64) < to * last - 1e-6);
                Self::Sampled(
                    [self.at(from)]
                        .into_iter()
                        .chain(inner.map(|point| *point.1))
                        .chain([self.at(to)])
                        .collect(),
                )
            }
        }
    }
}

/// Whether these conjugate axes are a circle's.
fn is_circle(u: DVec2, v: DVec2) -> bool {
    (u.perp() * u.perp_dot(v).signum()).distance(v) < 1e-3 * u.length()
}

/// The point of a polyline at a fractional index.
pub(super) fn point_at(points: &[DVec3], index: f64) -> DVec3 {
    let low = (index.max(0.0) as usize).min(points.len() - 2);
    points[low].lerp(points[low + 1], index - low as f64)
}

/// The fractional index at which a polyline comes nearest to `point`, and the squared distance there.
pub(super) fn nearest_on(points: &[DVec3], point: DVec3) -> (f64, f64) {
    let on_side = |(index, side): (usize, &[DVec3])| {
        let along = side[1] - side[0];
        let share = ((point - side[0]).dot(along) / along.length_squared().max(1e-30)).clamp(0.0, 1.0);
        (index as f64 + share, point.distance_squared(side[0] + along * share))
    };
    points
        .windows(2)
        .enumerate()
        .map(on_side)
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .unwrap_or((0.0, f64::INFINITY))
}

impl Curve {
    pub(super) fn polyline(points: &[DVec3]) -> Self {
        Self(points.windows(2).map(|pair| Span::Line(pair[0], pair[1])).collect())
    }

    /// Plane segments, in z = 0.
    pub(super) fn of_segments(segments: &[Segment]) -> Self {
        let span = |segment: &Segment| match segment.centre() {
            None => Span::Line(segment.start().extend(0.0), segment.end().extend(0.0)),
            Some(centre) => {
                let radial = segment.start() - centre;
                Span::Conic {
                    centre: centre.extend(0.0),
                    axes: [radial.extend(0.0), radial.perp().extend(0.0)],
                    angles: [0.0, segment.sweep()],
                }
            }
        };
        Self(segments.iter().map(span).collect())
    }

    /// Its first and last point.
    pub fn ends(&self) -> Option<[DVec3; 2]> {
        Some([self.0.first()?.at(0.0), self.0.last()?.at(1.0)])
    }

    /// The same curve, travelled backwards.
    pub fn reversed(mut self) -> Self {
        self.0.reverse();
        for span in &mut self.0 {
            match span {
                Span::Line(start, end) => std::mem::swap(start, end),
                Span::Conic { angles, .. } => angles.reverse(),
                Span::Sampled(points) => points.reverse(),
            }
        }
        self
    }

    pub(crate) fn transformed(mut self, map: &DAffine3) -> Self {
        let place = |point: &mut DVec3| *point = map.transform_point3(*point);
        for span in &mut self.0 {
            match span {
                Span::Line(start, end) => [start, end].into_iter().for_each(place),
                Span::Conic { centre, axes, .. } => {
                    (*centre, *axes) = (map.transform_point3(*centre), axes.map(|axis| map.matrix3 * axis))
                }
                Span::Sampled(points) => points.iter_mut().for_each(place),
            }
        }
        self
    }

    /// The stretch between two parameters that count spans.
    pub(super) fn between(&self, from: f64, to: f64) -> Self {
        let clipped = self
            .0
            .iter()
            .enumerate()
            .map(|(index, span)| (span, [from, to].map(|end| (end - index as f64).clamp(0.0, 1.0))));
        Self(
            clipped
                .filter(|(_, [from, to])| to - from > 1e-9)
                .map(|(span, [from, to])| span.piece(from, to))
                .collect(),
        )
    }

    /// The parameter, counting spans, after this much of its length.
    pub(super) fn parameter_after(&self, mut length: f64) -> f64 {
        for (index, span) in self.0.iter().enumerate() {
            let chords: Vec<f64> = span.chords().collect();
            for (step, &chord) in chords.iter().enumerate() {
                if length < chord {
                    return index as f64 + (step as f64 + (length / chord).max(0.0)) / chords.len() as f64;
                }
                length -= chord;
            }
        }
        self.0.len() as f64
    }

    /// Its stretches under an affine `view`. Each arc of an ellipse is one, and comes with the
    /// circular arc that stands for it.
    pub fn split_at_ellipses(&self, view: impl Fn(DVec3) -> DVec2) -> Vec<(Self, Option<Segment>)> {
        let runs = self.0.chunk_by(|a, b| a.as_circular(&view).is_none() && b.as_circular(&view).is_none());
        runs.map(|run| (Self(run.to_vec()), run[0].as_circular(&view))).collect()
    }

    /// The parameter, counting spans, at which it comes nearest to `point`.
    pub(super) fn parameter_of(&self, point: DVec3, tolerance: f64) -> f64 {
        let on_span = |(index, span): (usize, &Span)| {
            let points: Vec<DVec3> = span.points(tolerance).collect();
            let (at, distance) = nearest_on(&points, point);
            (index as f64 + at / (points.len() - 1) as f64, distance)
        };
        self.0
            .iter()
            .enumerate()
            .map(on_span)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map_or(0.0, |nearest| nearest.0)
    }

    /// Points from its start to its end, each with whether the curve is smooth there.
    pub(super) fn marked_points(&self, tolerance: f64) -> Vec<(DVec3, bool)> {
        let mut points: Vec<(DVec3, bool)> = Vec::new();
        for span in &self.0 {
            let steps = span.steps(tolerance);
            for (step, point) in span.points(tolerance).enumerate() {
                if points.last().is_none_or(|last| last.0.distance_squared(point) > JOIN * JOIN) {
                    points.push((point, step != 0 && step != steps));
                }
            }
        }
        points
    }

    /// Points from its start to its end, within `tolerance`.
    pub fn points(&self, tolerance: f64) -> Vec<DVec3> {
        self.marked_points(tolerance).into_iter().map(|point| point.0).collect()
    }

    /// Whether it lies in a plane of constant z.
    pub fn is_level(&self) -> bool {
        let level = self.ends().map_or(0.0, |ends| ends[0].z);
        self.0
            .iter()
            .all(|span| [0.0, 0.3, 0.6, 1.0].iter().all(|&share| (span.at(share).z - level).abs() < 1e-3))
    }

    /// Its image under an affine `view`. Circular arcs stay arcs, and chords of one become it again.
    pub fn seen(&self, view: impl Fn(DVec3) -> DVec2, tolerance: f64) -> Vec<Segment> {
        let (mut segments, mut run) = (Vec::new(), Vec::<DVec2>::new());
        for span in &self.0 {
            if let Span::Conic { centre, axes, angles } = span {
                let (middle, [u, v]) = (view(*centre), axes.map(|axis| view(centre + axis) - view(*centre)));
                let turn = u.perp_dot(v).signum();
                if is_circle(u, v) {
                    segments.extend(fit_arcs(&std::mem::take(&mut run), tolerance));
                    let (sweep, pieces) = (
                        (angles[1] - angles[0]) * turn,
                        if (angles[1] - angles[0]).abs() > 1.01 * PI { 2 } else { 1 },
                    );
                    let pieces =
                        (0..pieces).map(|i| (f64::from(i) / f64::from(pieces), sweep / f64::from(pieces)));
                    segments.extend(
                        pieces.map(|(share, sweep)| Segment::arc(middle, view(span.at(share)), sweep)),
                    );
                    continue;
                }
            }
            for point in span.points(tolerance).map(&view) {
                if run.last().is_none_or(|last| last.distance(point) > JOIN) {
                    run.push(point);
                }
            }
        }
        segments.extend(fit_arcs(&run, tolerance));
        segments
    }
}

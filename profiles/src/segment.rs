use crate::{Bounds, COINCIDENT};
use glam::{DAffine2, DVec2};
use std::f64::consts::{FRAC_PI_4, PI, TAU};

/// A straight line or a circular arc.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(into = "crate::stored::StoredSegment", try_from = "crate::stored::StoredSegment")
)]
pub struct Segment {
    pub(crate) start: DVec2,
    pub(crate) end: DVec2,
    pub(crate) centre: DVec2,
    pub(crate) sweep: f64,
}

/// How many chords keep an arc within `tolerance`. No chord spans more than 45 degrees.
pub fn arc_steps(radius: f64, sweep: f64, tolerance: f64) -> usize {
    // The sagitta of a chord over the angle a is at most r a^2 / 8.
    let step = (8.0 * tolerance / radius).sqrt().min(FRAC_PI_4);
    ((sweep.abs() / step - 1e-9).ceil() as usize).clamp(2, 4096)
}

impl Segment {
    /// The line between two points.
    #[inline]
    pub fn line(start: DVec2, end: DVec2) -> Self {
        Self { start, end, centre: DVec2::ZERO, sweep: 0.0 }
    }

    /// The arc that turns `start` about `centre` by `sweep`.
    pub fn arc(centre: DVec2, start: DVec2, sweep: f64) -> Self {
        Self { start, end: centre + DVec2::from_angle(sweep).rotate(start - centre), centre, sweep }
    }

    /// The arc whose `bulge` is the tangent of a quarter of its sweep; a line for zero.
    pub fn bulged(start: DVec2, end: DVec2, bulge: f64) -> Self {
        if bulge.abs() < 1e-6 {
            return Self::line(start, end);
        }
        let centre = start.midpoint(end) + (end - start).perp() * (1.0 - bulge * bulge) / (4.0 * bulge);
        Self { start, end, centre, sweep: 4.0 * bulge.atan() }
    }

    /// The arc through three points; a line if they are collinear.
    pub fn through(start: DVec2, middle: DVec2, end: DVec2) -> Self {
        let (a, b) = (middle - start, end - middle);
        let half_sweep = a.perp_dot(b).atan2(a.dot(b));
        let folded = PI - half_sweep.abs() < 1e-9;
        Self::bulged(start, end, if folded { 0.0 } else { (half_sweep / 2.0).tan() })
    }

    /// The first point.
    #[inline]
    pub fn start(&self) -> DVec2 {
        self.start
    }

    /// The last point.
    #[inline]
    pub fn end(&self) -> DVec2 {
        self.end
    }

    /// The centre of an arc; `None` for a line.
    #[inline]
    pub fn centre(&self) -> Option<DVec2> {
        self.is_arc().then_some(self.centre)
    }

    /// The signed angle that an arc turns through; zero for a line.
    #[inline]
    pub fn sweep(&self) -> f64 {
        self.sweep
    }

    /// Whether it is curved.
    #[inline]
    pub fn is_arc(&self) -> bool {
        self.sweep != 0.0
    }

    /// The radius; infinite for a line.
    #[inline]
    pub fn radius(&self) -> f64 {
        if self.is_arc() { self.start.distance(self.centre) } else { f64::INFINITY }
    }

    /// The length along the curve.
    pub fn length(&self) -> f64 {
        if self.is_arc() { self.radius() * self.sweep.abs() } else { self.start.distance(self.end) }
    }

    /// The point at the share `t` of the length.
    pub fn at(&self, t: f64) -> DVec2 {
        if self.is_arc() {
            Self::arc(self.centre, self.start, self.sweep * t).end
        } else {
            self.start.lerp(self.end, t)
        }
    }

    /// As `at(0.5)` for an arc of up to a half circle, with no trigonometry.
    #[inline]
    pub(crate) fn middle(&self) -> DVec2 {
        if !self.is_arc() {
            return self.start.midpoint(self.end);
        }
        let outward = (self.start - self.end).perp() * self.sweep.signum();
        self.centre + outward * (self.start.distance_squared(self.centre) / outward.length_squared()).sqrt()
    }

    /// The unit direction of travel at a `point` of the curve.
    pub fn tangent(&self, point: DVec2) -> DVec2 {
        let along =
            if self.is_arc() { (point - self.centre).perp() * self.sweep } else { self.end - self.start };
        along.normalize_or_zero()
    }

    /// The unit normal on the left of its chord. Most are level or upright, and need no root.
    #[doc(hidden)]
    #[inline(always)]
    pub fn left(&self) -> DVec2 {
        let way = (self.end - self.start).perp();
        let is_zero = way.cmpeq(DVec2::ZERO);
        if is_zero.any() {
            DVec2::select(is_zero, way, DVec2::ONE.copysign(way))
        } else {
            way.normalize_or_zero()
        }
    }

    /// The same curve, travelled backwards.
    #[inline]
    pub fn reversed(&self) -> Self {
        Self { start: self.end, end: self.start, centre: self.centre, sweep: -self.sweep }
    }

    /// The piece between two shares of the length.
    pub fn piece(&self, from: f64, to: f64) -> Self {
        Self { start: self.at(from), end: self.at(to), centre: self.centre, sweep: self.sweep * (to - from) }
    }

    /// Moved by `map`. Under an uneven scale an arc keeps its ends and its middle, and stays circular.
    pub fn transformed(&self, map: &DAffine2) -> Self {
        self.mapped(|point| map.transform_point2(point))
    }

    /// The segment through the images of its ends and its middle.
    pub fn mapped(&self, map: impl Fn(DVec2) -> DVec2) -> Self {
        if self.is_arc() {
            Self::through(map(self.start), map(self.at(0.5)), map(self.end))
        } else {
            Self::line(map(self.start), map(self.end))
        }
    }

    /// The share of the length at which the full line or circle comes nearest to `point`.
    pub fn share_at(&self, point: DVec2) -> f64 {
        if !self.is_arc() {
            let along = self.end - self.start;
            return (point - self.start).dot(along) / along.length_squared();
        }
        let (from, to) = (self.start - self.centre, point - self.centre);
        let angle = from.perp_dot(to).atan2(from.dot(to)) * self.sweep.signum();
        // Wrap opposite the arc's middle, so that both ends have room to either side.
        let wrapped = if angle < self.sweep.abs() / 2.0 - PI { angle + TAU } else { angle };
        wrapped / self.sweep.abs()
    }

    /// The distance from `point` to the nearest point of the segment.
    pub fn distance(&self, point: DVec2) -> f64 {
        let share = self.share_at(point);
        point.distance(self.at(if share.is_nan() { 0.0 } else { share.clamp(0.0, 1.0) }))
    }

    /// The tight bounds.
    #[inline]
    pub fn bounds(&self) -> Bounds {
        let mut bounds = Bounds { min: self.start.min(self.end), max: self.start.max(self.end) };
        if self.is_arc() {
            let radius = self.radius();
            for axis in [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y] {
                let turning = self.centre + axis * radius;
                if self.bulges_towards(turning) {
                    bounds = bounds.with(turning);
                }
            }
        }
        bounds
    }

    /// The ends, and the points where an arc runs along an axis.
    pub(crate) fn extremes(&self) -> impl Iterator<Item = DVec2> {
        let radius = self.radius();
        let turning =
            [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y].map(|axis| self.centre + axis * radius);
        let on_arc = turning.into_iter().filter(|&point| self.is_arc() && self.bulges_towards(point));
        [self.start, self.end].into_iter().chain(on_arc)
    }

    /// Whether `point` is on the side of the chord that the arc is on.
    #[inline]
    pub(crate) fn bulges_towards(&self, point: DVec2) -> bool {
        (self.end - self.start).perp_dot(point - self.start) * self.sweep < 0.0
    }

    /// What the segment adds to the signed area of a closed chain.
    pub fn area_term(&self) -> f64 {
        let chord = self.start.perp_dot(self.end) / 2.0;
        if !self.is_arc() {
            return chord;
        }
        let (from, to) = (self.start - self.centre, self.end - self.centre);
        chord + (from.length_squared() * self.sweep - from.perp_dot(to)) / 2.0
    }

    /// The points of a polyline within `tolerance`, from the start up to but without the end.
    #[inline]
    pub fn flatten(&self, tolerance: f64) -> impl Iterator<Item = DVec2> + use<> {
        let (steps, turn) = if self.is_arc() {
            let steps = arc_steps(self.radius(), self.sweep, tolerance);
            (steps, DVec2::from_angle(self.sweep / steps as f64))
        } else {
            (1, DVec2::X)
        };
        // Two spokes take turns, so that neither waits for the other's product.
        let (centre, twice, mut next) = (self.centre, turn.rotate(turn), self.start);
        let mut spokes = [turn, twice].map(|turn| turn.rotate(self.start - centre));
        (0..steps).map(move |_| {
            let [now, then] = spokes;
            spokes = [then, twice.rotate(now)];
            std::mem::replace(&mut next, centre + now)
        })
    }

    /// The one segment that this and `next` form, if `next` continues the same line or circle and
    /// the result is at most a half circle.
    pub(crate) fn joined(&self, next: &Self) -> Option<Self> {
        let sweep = self.sweep + next.sweep;
        let continues = match (self.centre(), next.centre()) {
            (None, None) => {
                let (a, b) = (self.end - self.start, next.end - next.start);
                a.dot(b) > 0.0 && a.perp_dot(b).abs() <= COINCIDENT * (a + b).length()
            }
            (Some(a), Some(b)) => {
                a.distance(b) <= COINCIDENT && self.sweep * next.sweep > 0.0 && sweep.abs() <= PI + 1e-9
            }
            _ => false,
        };
        continues.then_some(Self { end: next.end, sweep, ..*self })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;
    use glam::dvec2;

    #[test]
    fn three_points_give_their_circle() {
        let arc = Segment::through(dvec2(3.0, 1.0), dvec2(1.0, 3.0), dvec2(1.0, -1.0));
        assert!(arc.centre.abs_diff_eq(dvec2(1.0, 1.0), 1e-12));
        assert_abs_diff_eq!(arc.sweep, 1.5 * PI, epsilon = 1e-12);
        assert!(arc.bounds().min.abs_diff_eq(dvec2(-1.0, -1.0), 1e-12));
    }

    #[test]
    fn chords_stay_within_the_tolerance() {
        let arc = Segment::arc(DVec2::ZERO, DVec2::X, -2.0);
        let points: Vec<_> = arc.flatten(1e-3).chain([arc.end]).collect();
        let worst = points.windows(2).map(|p| 1.0 - p[0].midpoint(p[1]).length()).fold(0.0, f64::max);
        assert!((0.8e-3..=1e-3).contains(&worst), "{worst}");
    }
}

use crate::{Bounds, COINCIDENT, Segment};
use glam::{DAffine2, DVec2};
use std::f64::consts::PI;

/// A closed chain of lines and arcs.
#[derive(Debug, Default, PartialEq)]
pub struct Contour {
    pub(crate) segments: Vec<Segment>,
}

impl Clone for Contour {
    fn clone(&self) -> Self {
        Self { segments: self.segments.clone() }
    }

    /// Reuses the memory, as a derived one would not.
    fn clone_from(&mut self, source: &Self) {
        self.segments.clone_from(&source.segments);
    }
}

/// The signed area of a polygon, positive if it runs counter-clockwise.
pub fn polygon_area(points: &[DVec2]) -> f64 {
    let Some(&origin) = points.first() else { return 0.0 };
    points.windows(2).map(|pair| (pair[0] - origin).perp_dot(pair[1] - origin)).sum::<f64>() / 2.0
}

impl Contour {
    /// Chains `segments`. Gaps are closed with lines, segments of no length are dropped, and runs
    /// along one line or circle are joined.
    pub fn new(segments: impl IntoIterator<Item = Segment>) -> Self {
        Self::default().rechained(segments)
    }

    /// As [`new`](Self::new), in the memory of this one.
    #[doc(hidden)]
    #[must_use]
    pub fn rechained(self, segments: impl IntoIterator<Item = Segment>) -> Self {
        let mut contour = self;
        contour.segments.clear();
        for segment in segments {
            if let Some(last) = contour.segments.last() {
                contour.push(Segment::line(last.end, segment.start));
            }
            contour.push(segment);
        }
        if let [first, .., last] | [first @ last] = contour.segments[..] {
            contour.push(Segment::line(last.end, first.start));
        }
        if let [first, _, .., last] = contour.segments[..]
            && let Some(joined) = last.joined(&first)
        {
            contour.segments[0] = joined;
            contour.segments.pop();
        }
        contour
    }

    fn push(&mut self, segment: Segment) {
        if segment.length() <= COINCIDENT {
            return;
        }
        if segment.sweep.abs() > PI + 1e-9 && segment.sweep.abs() <= 2.0 * PI + 1e-9 {
            self.push(segment.piece(0.0, 0.5));
            return self.push(segment.piece(0.5, 1.0));
        }
        if let Some(last) = self.segments.last_mut()
            && let Some(joined) = last.joined(&segment)
        {
            return *last = joined;
        }
        self.segments.push(segment);
    }

    /// The polygon through `points`.
    pub fn polygon(points: &[DVec2]) -> Self {
        Self::new(points.windows(2).map(|pair| Segment::line(pair[0], pair[1])))
    }

    /// The counter-clockwise boundary of a rectangle.
    pub fn rectangle(bounds: Bounds) -> Self {
        let mut contour = Self::default();
        contour.set_rectangle(bounds);
        contour
    }

    /// Becomes a rectangle, reusing its memory.
    pub fn set_rectangle(&mut self, bounds: Bounds) {
        let corners = bounds.corners();
        self.segments.clear();
        self.segments.extend((0..4).map(|i| Segment::line(corners[i], corners[(i + 1) % 4])));
    }

    /// Becomes a copy of `segments`, which must be a closed chain, reusing its memory.
    pub fn set(&mut self, segments: &[Segment]) {
        self.segments.clear();
        segments.iter().for_each(|&segment| self.push(segment));
    }

    /// A counter-clockwise circle.
    pub fn circle(centre: DVec2, radius: f64) -> Self {
        Self::new([Segment::arc(centre, centre + DVec2::X * radius, 2.0 * PI)])
    }

    /// The segments, each starting where the one before ends. No arc exceeds a half circle.
    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    /// The signed area, positive if counter-clockwise.
    pub fn area(&self) -> f64 {
        self.segments.iter().map(Segment::area_term).sum()
    }

    /// The tight bounds.
    pub fn bounds(&self) -> Bounds {
        self.segments.iter().map(Segment::bounds).fold(Bounds::EMPTY, Bounds::union)
    }

    /// The tight bounds of the part of its area that lies in `window`.
    pub fn bounds_within(&self, window: Bounds) -> Bounds {
        let corners = window.corners();
        let mut found = Bounds::of(corners.into_iter().filter(|&corner| self.contains(corner)));
        for segment in &self.segments {
            found = segment.extremes().filter(|&point| window.contains(point)).fold(found, Bounds::with);
            let reach = segment.bounds();
            for side in (0..4).map(|i| Segment::line(corners[i], corners[(i + 1) % 4])) {
                if reach.meets(side.bounds()) {
                    found = segment.meetings(&side).fold(found, Bounds::with);
                }
            }
        }
        found
    }

    /// The same curve, running counter-clockwise.
    pub fn counter_clockwise(mut self) -> Self {
        if self.area() < 0.0 {
            self.segments.reverse();
            self.segments.iter_mut().for_each(|segment| *segment = segment.reversed());
        }
        self
    }

    /// Moved by `map`.
    pub fn transformed(&self, map: &DAffine2) -> Self {
        Self { segments: self.segments.iter().map(|segment| segment.transformed(map)).collect() }
    }

    /// The corners of a polygon within `tolerance`.
    pub fn flatten(&self, tolerance: f64) -> impl Iterator<Item = DVec2> {
        self.segments.iter().flat_map(move |segment| segment.flatten(tolerance))
    }

    /// Whether `point` is inside. On the boundary the answer is either.
    pub fn contains(&self, point: DVec2) -> bool {
        encloses(self.segments.iter().copied(), point)
    }

    /// The stretches of x, between `from` and `to`, that it encloses at this `y`.
    #[doc(hidden)]
    pub fn chords(&self, [from, to]: [f64; 2], y: f64) -> impl Iterator<Item = [f64; 2]> {
        let line = Segment::line(DVec2::new(from, y), DVec2::new(to, y));
        let crossings =
            move || self.segments.iter().flat_map(move |side| side.meetings(&line)).map(|at| at.x);
        let next = move |&x: &f64| {
            (x < to).then(|| crossings().filter(|&at| at > x + COINCIDENT).fold(to, f64::min))
        };
        let stretches = std::iter::successors(Some(from), next).filter_map(move |x| Some([x, next(&x)?]));
        stretches.filter(move |[low, high]| self.contains(DVec2::new((low + high) / 2.0, y)))
    }

    /// Whether it encloses an area and nowhere crosses or touches itself.
    pub fn is_simple(&self) -> bool {
        self.area().abs() > COINCIDENT && self.crossing().is_none()
    }

    /// Whether it turns only to the left. It must be simple.
    #[doc(hidden)]
    pub fn is_convex(&self) -> bool {
        let way = |s: &Segment, at: DVec2| if s.is_arc() { (at - s.centre).perp() } else { s.end - s.start };
        let befores = self.segments.last().into_iter().chain(&self.segments);
        befores.zip(&self.segments).all(|(before, own)| {
            let (a, b) = (way(before, before.end), way(own, own.start));
            own.sweep >= 0.0 && (a.perp_dot(b) > 0.0 || a.dot(b) > 0.0 && a.perp_dot(b) > -1e-9 * a.dot(b))
        })
    }

    /// A point where it crosses or touches itself.
    pub(crate) fn crossing(&self) -> Option<DVec2> {
        let n = self.segments.len();
        let meeting = |i: usize, j: usize| {
            let (a, b) = (&self.segments[i], &self.segments[j]);
            // Neighbours that are tangent meet in a smear around their common point.
            let at = |joint: DVec2, point: DVec2| joint.distance(point) < 1e3 * COINCIDENT;
            a.meetings(b).find(|&p| !(j == i + 1 && at(a.end, p) || j + 1 == n + i && at(a.start, p)))
        };
        (0..n).find_map(|i| {
            let reach = self.segments[i].bounds().grown(COINCIDENT);
            (i + 1..n).filter(|&j| reach.meets(self.segments[j].bounds())).find_map(|j| meeting(i, j))
        })
    }
}

/// The even-odd test against a closed chain: the polygon of its chords, then each arc's lens.
pub(crate) fn encloses(segments: impl Iterator<Item = Segment>, point: DVec2) -> bool {
    // A chord is no boundary, so a point may lie exactly on one. Step off it askew.
    let point = point + DVec2::new(1.234_567e-10, 0.765_431e-10);
    segments.fold(false, |inside, s| {
        let rising = s.end.y > point.y;
        let crosses = ((s.start.y > point.y) != rising)
            & (((s.end - s.start).perp_dot(point - s.start) > 0.0) == rising);
        let in_lens =
            s.bulges_towards(point) & (point.distance_squared(s.centre) < s.start.distance_squared(s.centre));
        inside ^ crosses ^ in_lens
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;
    use glam::dvec2;

    #[test]
    fn a_circle_has_its_area_and_holds_its_centre() {
        let circle = Contour::circle(dvec2(1.0, 2.0), 0.5);
        assert_abs_diff_eq!(circle.area(), PI / 4.0, epsilon = 1e-12);
        assert!(circle.is_simple() && circle.contains(dvec2(1.0, 2.0)) && !circle.contains(dvec2(1.4, 2.4)));
    }

    #[test]
    fn a_bow_tie_is_not_simple() {
        let points = [dvec2(0.0, 0.0), dvec2(2.0, 1.0), dvec2(2.0, 0.0), dvec2(0.0, 2.0)];
        assert!(!Contour::polygon(&points).is_simple());
    }
}

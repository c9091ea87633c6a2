//! Mitred insets, in which arcs stay arcs.

use crate::{COINCIDENT, Contour, Segment};
use glam::DVec2;
use std::f64::consts::PI;

impl Segment {
    /// The parallel curve `distance` to the left; `None` if an arc shrinks to nothing.
    #[doc(hidden)]
    #[inline]
    pub fn offset(&self, distance: f64) -> Option<Self> {
        if self.is_arc() && self.radius() - distance * self.sweep.signum() <= COINCIDENT {
            return None;
        }
        if !self.is_arc() {
            let shift = self.left() * distance;
            return Some(Self { start: self.start + shift, end: self.end + shift, ..*self });
        }
        let shift = |point: DVec2| point + self.tangent(point).perp() * distance;
        Some(Self { start: shift(self.start), end: shift(self.end), ..*self })
    }

    /// The point common to the two full lines or circles that is nearest to `near`.
    #[doc(hidden)]
    #[inline]
    pub fn crossing_near(&self, other: &Self, near: DVec2) -> Option<DVec2> {
        match self.carrier_crossings(other) {
            [Some(p), Some(q)] if q.distance_squared(near) < p.distance_squared(near) => Some(q),
            [first, _] => first,
        }
    }
}

/// Where `a` and `b`, extended or cut back, meet nearest to the gap between them.
#[inline(always)]
fn mitre(a: &Segment, b: &Segment) -> Option<DVec2> {
    let gap = a.end.midpoint(b.start);
    if a.end.distance_squared(b.start) <= (100.0 * COINCIDENT).powi(2) {
        return Some(gap);
    }
    a.crossing_near(b, gap)
}

/// Replaces the parallels of a convex contour by what their mitres leave of them, if that is some of
/// each. The result is then convex too, and needs no further test. Otherwise they stay, with more after them.
fn trim_all(parallels: &mut Vec<Segment>) -> Option<()> {
    let n = parallels.len();
    let first = mitre(parallels.last().filter(|_| n > 2)?, &parallels[0])?;
    let mut start = first;
    for i in 0..n {
        let s = parallels[i];
        let end = if i + 1 == n { first } else { mitre(&s, &parallels[i + 1])? };
        let (from, to, along) = (start - s.centre, end - s.centre, s.end - s.start);
        // A half circle stays one, whichever way it is rounded.
        let turn = |angle: f64| if angle < -PI / 2.0 { angle + 2.0 * PI } else { angle };
        let sweep = if s.is_arc() { turn(from.perp_dot(to).atan2(from.dot(to))) } else { 0.0 };
        let is_forward =
            if s.is_arc() { sweep > 0.0 && sweep <= PI + 1e-9 } else { along.dot(end - start) > 0.0 };
        (is_forward && start.distance_squared(end) > (1e3 * COINCIDENT).powi(2)).then_some(())?;
        parallels.push(Segment { start, end, sweep, ..s });
        start = end;
    }
    parallels.drain(..n);
    Some(())
}

impl Contour {
    /// Writes to `out` this counter-clockwise contour with each segment moved inward by its
    /// `distance` (outward if negative) and the corners mitred. Segments that the move consumes are
    /// left out. Returns `false` if no single simple contour remains.
    pub fn inset_into(&self, distance: impl Fn(&Segment) -> f64, out: &mut Contour) -> bool {
        let parallels = &mut out.segments;
        parallels.clear();
        parallels.extend(self.segments.iter().filter_map(|segment| segment.offset(distance(segment))));
        let mut bridges = parallels.len();
        if bridges == self.segments.len() && self.is_convex() && trim_all(parallels).is_some() {
            return true;
        }
        parallels.truncate(bridges);
        loop {
            let n = parallels.len();
            if n < 2 {
                return false;
            }
            let corner = |i: usize| mitre(&parallels[(i + n - 1) % n], &parallels[i % n]);
            if let Some(i) = (0..n).find(|&i| corner(i).is_none()) {
                // Curves that part for good are joined by a bevel.
                let Some(left) = bridges.checked_sub(1) else { return false };
                bridges = left;
                parallels.insert(i, Segment::line(parallels[(i + n - 1) % n].end, parallels[i].start));
                continue;
            }
            for i in 0..n {
                let s = parallels[i];
                let start = mitre(&parallels[(i + n - 1) % n], &s).unwrap_or(s.start);
                let end = mitre(&s, &parallels[(i + 1) % n]).unwrap_or(s.end);
                parallels.push(Segment {
                    start,
                    end,
                    sweep: s.sweep * (s.share_at(end) - s.share_at(start)),
                    ..s
                });
            }
            // The trimmed segments now follow their parallels. One that runs backwards is consumed.
            let kept = |i: usize| {
                let (whole, trimmed) = (&parallels[i], &parallels[n + i]);
                if whole.is_arc() {
                    trimmed.sweep / whole.sweep
                } else {
                    whole.share_at(trimmed.end) - whole.share_at(trimmed.start)
                }
            };
            let consumed = (0..n).filter(|&i| kept(i) * parallels[i].length() <= COINCIDENT);
            if let Some(i) = consumed.min_by(|&a, &b| kept(a).total_cmp(&kept(b))) {
                parallels.truncate(n);
                parallels.remove(i);
                continue;
            }
            parallels.drain(..n);
            return out.area() > 0.0 && out.is_simple() && self.keeps_clear_of(out, distance);
        }
    }

    /// An inset that went through itself can be simple again, but then it is too near the original.
    fn keeps_clear_of(&self, inset: &Contour, distance: impl Fn(&Segment) -> f64) -> bool {
        inset.segments.iter().map(Segment::middle).all(|point| {
            self.segments.iter().all(|s| distance(s) <= 0.0 || s.distance(point) >= 0.5 * distance(s))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Bounds;
    use approx::assert_abs_diff_eq;
    use glam::dvec2;

    fn inset(contour: &Contour, distance: f64) -> Option<Contour> {
        let mut out = Contour::default();
        contour.inset_into(|_| distance, &mut out).then_some(out)
    }

    #[test]
    fn an_arch_stays_an_arch() {
        let arch = Contour::new([
            Segment::line(dvec2(0.0, 0.0), dvec2(1.0, 0.0)),
            Segment::bulged(dvec2(1.0, 1.0), dvec2(0.0, 1.0), 1.0),
        ]);
        let area = inset(&arch, 0.1).unwrap().area();
        assert_abs_diff_eq!(area, 0.8 * 0.9 + PI * 0.16 / 2.0, epsilon = 1e-12);
    }

    #[test]
    fn a_small_chamfer_is_consumed() {
        let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 0.99), (0.99, 1.0), (0.0, 1.0)].map(DVec2::from);
        assert_abs_diff_eq!(inset(&Contour::polygon(&corners), 0.1).unwrap().area(), 0.64, epsilon = 1e-12);
    }

    #[test]
    fn too_deep_an_inset_is_refused() {
        assert!(inset(&Contour::rectangle(Bounds::new([0.0, 1.0], [0.0, 1.0])), 0.7).is_none());
        assert!(inset(&Contour::circle(DVec2::ZERO, 0.5), 0.6).is_none());
    }
}

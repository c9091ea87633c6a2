//! Where lines and circles meet.

use crate::{COINCIDENT, Segment};
use glam::DVec2;

/// A gap or overlap smaller than this is a touch at one point.
const TANGENT: f64 = 1e-9;

impl Segment {
    /// The points common to the two full lines or circles. Parallel and concentric ones have none.
    #[inline(always)]
    pub(crate) fn carrier_crossings(&self, other: &Self) -> [Option<DVec2>; 2] {
        match (self.is_arc(), other.is_arc()) {
            (false, false) => [lines(self, other), None],
            (false, true) => line_and_circle(self, other),
            (true, false) => line_and_circle(other, self),
            (true, true) => circles(self, other),
        }
    }

    /// Whether `point` lies on the segment, ends included.
    #[inline(always)]
    pub(crate) fn touches(&self, point: DVec2) -> bool {
        let near = |end: DVec2| end.distance_squared(point) <= COINCIDENT * COINCIDENT;
        let at_end = near(self.start) | near(self.end);
        if self.is_arc() {
            // Near the circle, the squares of two distances differ by twice the radius times the gap.
            let squared = self.start.distance_squared(self.centre);
            return at_end
                | ((point.distance_squared(self.centre) - squared).powi(2)
                    <= 4.0 * COINCIDENT * COINCIDENT * squared)
                    & self.bulges_towards(point);
        }
        let (along, to) = (self.end - self.start, point - self.start);
        let squared = along.length_squared();
        let ahead = along.dot(to);
        at_end
            | (along.perp_dot(to).powi(2) <= COINCIDENT * COINCIDENT * squared)
                & (0.0 <= ahead)
                & (ahead < squared)
    }

    /// The points where two segments cross or touch, and the ends of any stretch that they share.
    /// A point may come more than once.
    pub fn meetings(&self, other: &Self) -> impl Iterator<Item = DVec2> + Clone + use<> {
        let (mut found, mut count) = ([DVec2::ZERO; 6], 0);
        let mut keep =
            |point: DVec2, meets: bool| (found[count], count) = (point, count + usize::from(meets));
        // Two lines whose ends are all clear of each other's carriers either cross once or miss.
        if !self.is_arc() & !other.is_arc() {
            let (u, v, between) = (self.end - self.start, other.end - other.start, other.start - self.start);
            let (cross, at_self, at_other) = (u.perp_dot(v), between.perp_dot(v), between.perp_dot(u));
            let is_clear = |at: f64, along: DVec2| {
                at.abs().min((at - cross).abs()).powi(2) > COINCIDENT * COINCIDENT * along.length_squared()
            };
            if is_clear(at_self, v) & is_clear(at_other, u) {
                let crosses = (at_self * (at_self - cross) < 0.0) & (at_other * (at_other - cross) < 0.0);
                keep(self.start + u * (at_self / cross), crosses);
                return found.into_iter().take(count);
            }
        }
        for (ends, on) in [(self, other), (other, self)] {
            keep(ends.start, on.touches(ends.start));
            keep(ends.end, on.touches(ends.end));
        }
        self.carrier_crossings(other)
            .into_iter()
            .flatten()
            .for_each(|point| keep(point, self.touches(point) & other.touches(point)));
        found.into_iter().take(count)
    }
}

fn lines(a: &Segment, b: &Segment) -> Option<DVec2> {
    let (u, v) = (a.end - a.start, b.end - b.start);
    let cross = u.perp_dot(v);
    (cross * cross > 1e-20 * u.length_squared() * v.length_squared())
        .then(|| a.start + u * ((b.start - a.start).perp_dot(v) / cross))
}

fn line_and_circle(line: &Segment, arc: &Segment) -> [Option<DVec2>; 2] {
    let along = (line.end - line.start).normalize_or_zero();
    let foot = line.start + along * (arc.centre - line.start).dot(along);
    chord_ends(foot, along, foot.distance(arc.centre), arc.radius())
}

fn circles(a: &Segment, b: &Segment) -> [Option<DVec2>; 2] {
    let gap = a.centre.distance(b.centre);
    if gap <= COINCIDENT {
        return [None; 2];
    }
    let towards = (b.centre - a.centre) / gap;
    let reach = (gap * gap + a.radius().powi(2) - b.radius().powi(2)) / (2.0 * gap);
    chord_ends(a.centre + towards * reach, towards.perp(), reach.abs(), a.radius())
}

/// The ends of the chord through `middle`, which lies `distance` from the centre of its circle.
fn chord_ends(middle: DVec2, along: DVec2, distance: f64, radius: f64) -> [Option<DVec2>; 2] {
    if distance > radius + TANGENT {
        [None; 2]
    } else if distance > radius - TANGENT {
        [Some(middle), None]
    } else {
        let half = along * (radius * radius - distance * distance).sqrt();
        [Some(middle - half), Some(middle + half)]
    }
}

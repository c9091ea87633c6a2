//! Finding the arcs that a polyline was flattened from.

use crate::{Contour, Segment};
use glam::DVec2;
use std::f64::consts::PI;

/// The fewest chords that count as an arc, and the sharpest turn between two of them.
const MIN_CHORDS: usize = 4;
const MAX_TURN: f64 = 0.6;

/// The polyline through `points`, with each run of chords of one circle replaced by its arc. No
/// point strays from the result by more than `tolerance`.
pub fn fit_arcs(points: &[DVec2], tolerance: f64) -> Vec<Segment> {
    let (mut segments, mut rest) = (Vec::new(), points);
    while let [start, next, ..] = *rest {
        let arcs = (MIN_CHORDS + 1..=rest.len().min(512))
            .map_while(|count| Some((arc_of(&rest[..count], tolerance)?, count)));
        let (segment, count) = arcs.last().unwrap_or((Segment::line(start, next), 2));
        segments.push(segment);
        rest = &rest[count - 1..];
    }
    segments
}

fn arc_of(points: &[DVec2], tolerance: f64) -> Option<Segment> {
    let arc = Segment::through(points[0], points[points.len() / 2], points[points.len() - 1]);
    let (centre, radius) = (arc.centre()?, arc.radius());
    let on_circle = points.iter().all(|point| (point.distance(centre) - radius).abs() <= tolerance);
    let steps =
        || points.windows(2).map(|pair| (pair[0] - centre).angle_to(pair[1] - centre) * arc.sweep().signum());
    let (least, most) = (steps().fold(PI, f64::min), steps().fold(0.0, f64::max));
    (on_circle && least > 0.0 && most < MAX_TURN.min(6.0 * least) && arc.sweep().abs() < 1.5 * PI)
        .then_some(arc)
}

impl Contour {
    /// The polygon through `points`, with its arcs found as [`fit_arcs`] does.
    pub fn fitted(points: &[DVec2], tolerance: f64) -> Self {
        // Start at the end of the longest side, which no arc runs through.
        let side =
            |&i: &usize| points[i].distance_squared(points[(i + points.len() - 1) % points.len()]).to_bits();
        let first = (0..points.len()).max_by_key(side).unwrap_or(0);
        let ring: Vec<DVec2> = points.iter().cycle().skip(first).take(points.len() + 1).copied().collect();
        if let [a, _, _, _, _, _, _, _, _, _, _, ..] = *points {
            let third = points.len() / 3;
            let circle = Segment::through(a, points[third], points[2 * third]);
            let on = |centre: &DVec2| {
                points.iter().all(|point| (point.distance(*centre) - circle.radius()).abs() <= tolerance)
            };
            let even = ring.windows(2).all(|pair| pair[0].distance(pair[1]) < MAX_TURN * circle.radius());
            if let Some(centre) = circle.centre().filter(|centre| even && on(centre)) {
                return Self::circle(centre, circle.radius());
            }
        }
        Self::new(fit_arcs(&ring, tolerance))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec2;

    #[test]
    fn a_flattened_arch_and_circle_come_back() {
        let arch = Contour::new([
            Segment::line(dvec2(0.0, 0.0), dvec2(1.0, 0.0)),
            Segment::bulged(dvec2(1.0, 1.0), dvec2(0.0, 1.0), 1.0),
        ]);
        for contour in [arch, Contour::circle(dvec2(1.0, 2.0), 0.5)] {
            let fitted = Contour::fitted(&contour.flatten(1e-3).collect::<Vec<_>>(), 1e-5);
            assert_eq!(fitted.segments().len(), contour.segments().len());
            assert!((fitted.area() - contour.area()).abs() < 1e-9);
        }
    }

    #[test]
    fn an_octagon_keeps_its_corners() {
        let corners: Vec<_> = (0..8).map(|i| DVec2::from_angle(f64::from(i) * PI / 4.0)).collect();
        assert!(!Contour::fitted(&corners, 1e-5).segments().iter().any(Segment::is_arc));
    }
}

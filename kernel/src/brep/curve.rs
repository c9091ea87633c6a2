//! The simplest exact curve for an edge.

use glam::{DAffine3, DVec3};

/// How far a curve may stray from its edge, in metres: half the precision that a STEP file claims.
const STRAY: f64 = 5e-8;
/// The most spans of a spline. Only an edge that runs into a point of tangency needs them all.
const MAX_SPANS: usize = 64;

/// The course of an edge.
#[derive(Clone, Debug)]
pub enum Curve {
    /// Straight.
    Line,
    /// A circle or an ellipse: `centre + axes[0] cos t + axes[1] sin t`.
    Conic {
        /// Its centre.
        centre: DVec3,
        /// Its major and its minor half axis.
        axes: [DVec3; 2],
        /// The rising range of t.
        range: [f64; 2],
    },
    /// The control points of a cubic B-spline whose knots are 0, 1, 2 and so on, and double between its ends.
    Spline(Vec<DVec3>),
}

impl Curve {
    /// The curve along `course` from 0 to 1, which may be an even image of an arc with this `sweep`.
    pub(super) fn along(sweep: f64, course: impl Fn(f64) -> DVec3) -> Self {
        let [start, middle, end] = [0.0, 0.5, 1.0].map(&course);
        let samples = [0.07, 0.23, 0.5, 0.71, 0.94].map(|at| (at, course(at)));
        let chord = (end - start).normalize();
        if samples.iter().all(|(_, point)| (point - start).cross(chord).length() < STRAY) {
            return Self::Line;
        }
        let half = sweep.abs() / 2.0;
        let [a, b] =
            [(middle - start.midpoint(end)) / (1.0 - half.cos()), (end - start) / (2.0 * half.sin())];
        let centre = middle - a;
        let point = |t: f64| centre + a * t.cos() + b * t.sin();
        if !samples.iter().all(|(at, own)| point((2.0 * at - 1.0) * half).distance(*own) < STRAY) {
            return Self::spline(course);
        }
        let is_round = (a.length() - b.length()).abs() < STRAY && a.dot(b).abs() < STRAY * a.length();
        let turn = if is_round {
            0.0
        } else {
            (2.0 * a.dot(b)).atan2(a.length_squared() - b.length_squared()) / 2.0
        };
        let axes = [turn, turn + std::f64::consts::FRAC_PI_2].map(|t| point(t) - centre);
        let axes = if is_round { [axes[0], axes[1].normalize() * axes[0].length()] } else { axes };
        Self::Conic { centre, axes, range: [-half - turn, half - turn] }
    }

    /// Hermite spans, as many as it takes.
    fn spline(course: impl Fn(f64) -> DVec3) -> Self {
        /// The step of a derivative.
        const STEP: f64 = 1e-4;
        let slope = |at: f64| {
            let step = if at < 0.5 { STEP } else { -STEP };
            (4.0 * course(at + step) - course(at + 2.0 * step) - 3.0 * course(at)) / (2.0 * step)
        };
        let mut spans = 2;
        loop {
            let width = 1.0 / spans as f64;
            let at = |index: usize| index as f64 / spans as f64;
            let span = |index: usize| {
                let [from, to] = [at(index), at(index + 1)];
                [
                    course(from),
                    course(from) + slope(from) * width / 3.0,
                    course(to) - slope(to) * width / 3.0,
                    course(to),
                ]
            };
            let all: Vec<[DVec3; 4]> = (0..spans).map(span).collect();
            let is_near = |(index, [a, b, c, d]): (usize, &[DVec3; 4])| {
                ((a + 3.0 * (b + c) + d) / 8.0).distance(course(at(index) + width / 2.0)) < STRAY
            };
            if spans == MAX_SPANS || all.iter().enumerate().all(is_near) {
                let inner = all.iter().flat_map(|span| [span[1], span[2]]);
                return Self::Spline(
                    std::iter::once(all[0][0]).chain(inner).chain([all[spans - 1][3]]).collect(),
                );
            }
            spans *= 2;
        }
    }

    pub(super) fn transformed(self, map: &DAffine3) -> Self {
        match self {
            Self::Line => self,
            Self::Conic { centre, axes, range } => Self::Conic {
                centre: map.transform_point3(centre),
                axes: axes.map(|axis| map.matrix3 * axis),
                range,
            },
            Self::Spline(points) => {
                Self::Spline(points.into_iter().map(|point| map.transform_point3(point)).collect())
            }
        }
    }
}

#[cfg(test)]
#[test]
fn an_edge_gets_the_simplest_curve_that_fits() {
    let oval = |at: f64| DVec3::new(2.0 * at.cos(), at.sin(), 0.0);
    assert!(matches!(Curve::along(0.0, |at| DVec3::ONE * at), Curve::Line));
    assert!(
        matches!(Curve::along(1.0, oval), Curve::Conic { axes, .. } if (axes[0].length() - 2.0).abs() < STRAY)
    );
    assert!(matches!(Curve::along(1.0, |at| oval(at).with_z(at.powi(3))), Curve::Spline(_)));
}

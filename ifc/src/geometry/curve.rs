//! Reading curves, whole and trimmed.

use super::path::{JOIN, Span};
use super::{Curve, Reader, spline::Spline};
use crate::error::Read;
use crate::placement::direction;
use crate::schema::Class;
use crate::step::{Entity, Value};
use glam::DVec3;
use jamb_profiles::Segment;
use std::f64::consts::TAU;

/// Where a curve is cut.
#[derive(Clone, Copy)]
pub(super) enum Trim {
    Point(DVec3),
    Parameter(f64),
}

impl Reader<'_> {
    /// A whole curve. A line, which has no ends, gives its first unit.
    pub fn curve(&mut self, curve: Entity<'_>) -> Read<Curve> {
        let ifc = self.ifc;
        let read = match curve.class {
            Class::Polyline => Curve::polyline(
                &curve.first().items().map(|point| ifc.point(point)).collect::<Read<Vec<_>>>()?,
            ),
            Class::IndexedPolyCurve => self.indexed(curve)?,
            Class::Line => self.trimmed(curve, [0.0, 1.0].map(Trim::Parameter), true)?,
            Class::Circle | Class::Ellipse => self.trimmed(curve, [Trim::Parameter(0.0); 2], true)?,
            Class::BSplineCurveWithKnots | Class::BezierCurve => {
                self.spline(curve)?.sampled(None, ifc.tolerance)
            }
            Class::SurfaceCurve => self.nested(curve, |reader| reader.curve(curve.first().entity()?))?,
            Class::CompositeCurve => self.nested(curve, |reader| reader.composite(curve))?,
            Class::TrimmedCurve => {
                let by_parameter = curve.get("MasterRepresentation").is("PARAMETER");
                let trims = [
                    self.trim(curve.get("Trim1"), by_parameter)?,
                    self.trim(curve.get("Trim2"), by_parameter)?,
                ];
                let forward = curve.get("SenseAgreement").flag() != Some(false);
                self.nested(curve, |reader| reader.trimmed(curve.first().entity()?, trims, forward))?
            }
            _ => return Err(curve.unsupported("curve")),
        };
        self.spend(curve, read.0.iter().map(|span| span.steps(ifc.tolerance)).sum::<usize>() / 2)?;
        Ok(read)
    }

    fn trim(&self, choices: Value<'_>, by_parameter: bool) -> Read<Trim> {
        let [point, parameter] =
            [true, false].map(|wanted| choices.items().find(|choice| choice.id().is_some() == wanted));
        match (point, parameter) {
            (Some(point), parameter) if parameter.is_none() || !by_parameter => {
                self.ifc.point(point).map(Trim::Point)
            }
            // Revit leaves both trims of a whole circle empty.
            (_, parameter) => parameter.map_or(Ok(0.0), |parameter| parameter.number()).map(Trim::Parameter),
        }
    }

    /// The stretch of `basis` from one trim to the other, along its own direction if `forward`.
    pub(super) fn trimmed(&mut self, basis: Entity<'_>, trims: [Trim; 2], forward: bool) -> Read<Curve> {
        let ifc = self.ifc;
        match (basis.class, trims) {
            (Class::Line, _) => {
                let (origin, vector) = (ifc.point(basis.first())?, basis.get("Dir").entity()?);
                let step = direction(vector.first(), DVec3::X)? * ifc.length(vector.get("Magnitude"))?;
                let [start, end] = trims.map(|trim| match trim {
                    Trim::Point(point) => point,
                    Trim::Parameter(parameter) => origin + step * parameter.clamp(-1e12, 1e12),
                });
                Ok(Curve(vec![Span::Line(start, end)]))
            }
            (Class::Circle | Class::Ellipse, _) => {
                let frame = ifc.frame(basis.first())?;
                let [a, b] =
                    if basis.class == Class::Circle { ["Radius"; 2] } else { ["SemiAxis1", "SemiAxis2"] };
                let axes = [frame.x_axis * ifc.size(basis.get(a))?, frame.y_axis * ifc.size(basis.get(b))?];
                let in_degrees = ifc.units.angle == 1.0
                    && are_degrees(
                        trims.map(|trim| if let Trim::Parameter(angle) = trim { angle } else { 0.0 }),
                    );
                let [from, to] = trims.map(|trim| match trim {
                    Trim::Parameter(angle) => {
                        (angle * if in_degrees { TAU / 360.0 } else { ifc.units.angle }) % TAU
                    }
                    Trim::Point(point) => {
                        let [x, y] =
                            axes.map(|axis| (point - frame.translation).dot(axis) / axis.length_squared());
                        y.atan2(x)
                    }
                });
                let sense = if forward { 1.0 } else { -1.0 };
                let sweep =
                    Some(((to - from) * sense).rem_euclid(TAU)).filter(|&sweep| sweep > 1e-7).unwrap_or(TAU);
                Ok(Curve(vec![Span::Conic {
                    centre: frame.translation,
                    axes,
                    angles: [from, from + sweep * sense],
                }]))
            }
            (
                Class::BSplineCurveWithKnots | Class::BezierCurve,
                [Trim::Parameter(from), Trim::Parameter(to)],
            ) => Ok(self.spline(basis)?.sampled(Some([from, to]), ifc.tolerance)),
            (Class::TrimmedCurve, [Trim::Point(_), Trim::Point(_)]) | (Class::SurfaceCurve, _) => {
                let agrees = basis.get("SenseAgreement").flag() != Some(false);
                self.nested(basis, |reader| reader.trimmed(basis.first().entity()?, trims, forward == agrees))
            }
            _ => {
                let whole = self.curve(basis)?;
                let [from, to] = trims.map(|trim| match trim {
                    Trim::Point(point) => whole.parameter_of(point, ifc.tolerance),
                    Trim::Parameter(parameter) => parameter,
                });
                let closed = whole.ends().is_some_and(|[start, end]| start.distance(end) < 10.0 * JOIN);
                let (low, high) = if forward { (from, to) } else { (to, from) };
                let stretch = match high - low {
                    1e-9.. => whole.between(low, high),
                    _ if closed => {
                        Curve([whole.between(low, f64::INFINITY).0, whole.between(0.0, high).0].concat())
                    }
                    _ => whole.between(high, low).reversed(),
                };
                Ok(if forward { stretch } else { stretch.reversed() })
            }
        }
    }

    fn composite(&mut self, composite: Entity<'_>) -> Read<Curve> {
        let mut chain = Curve::default();
        for segment in composite.first().entities() {
            let segment = segment?;
            let mut part = match segment.class {
                Class::CurveSegment => self.curve_segment(segment)?,
                _ => self.curve(segment.get("ParentCurve").entity()?)?,
            };
            if segment.get("SameSense").flag() == Some(false) {
                part = part.reversed();
            }
            // Exporters often get the sense wrong, so a part that fits only backwards is turned.
            if let (Some([_, tail]), Some([start, end])) = (chain.ends(), part.ends())
                && end.distance(tail) < 1e-4
                && start.distance(tail) > 1e-3
            {
                part = part.reversed();
            }
            chain.0.extend(part.0);
        }
        Ok(chain)
    }

    /// The points of a point list, in metres.
    pub(super) fn point_list(&mut self, list: Entity<'_>) -> Read<Vec<DVec3>> {
        let points = list
            .first()
            .items()
            .map(|point| self.ifc.scaled(point.vector()?, point))
            .collect::<Read<Vec<_>>>()?;
        self.spend(list, points.len() / 8)?;
        Ok(points)
    }

    fn indexed(&mut self, curve: Entity<'_>) -> Read<Curve> {
        let points = self.point_list(curve.first().entity()?)?;
        let mut chain = Curve::default();
        for segment in curve.get("Segments").items() {
            let run = segment
                .typed_items()
                .map(|index| Ok(points[index.index(points.len())?]))
                .collect::<Read<Vec<_>>>()?;
            match run[..] {
                [start, middle, end] if segment.type_name().eq_ignore_ascii_case(b"IfcArcIndex") => {
                    chain.0.extend(arc_through(start, middle, end).0)
                }
                _ => chain.0.extend(Curve::polyline(&run).0),
            }
        }
        Ok(if chain.0.is_empty() { Curve::polyline(&points) } else { chain })
    }

    fn spline(&mut self, curve: Entity<'_>) -> Read<Spline> {
        let spline = Spline::read(self.ifc, curve)?;
        self.spend(curve, 16 * spline.points.len())?;
        Ok(spline)
    }
}

pub(super) fn arc_through(start: DVec3, middle: DVec3, end: DVec3) -> Curve {
    let Some(normal) = (middle - start).cross(end - middle).try_normalize() else {
        return Curve::polyline(&[start, end]);
    };
    let plane = glam::DAffine3::from_mat3_translation(crate::placement::axes(normal, end - start), start);
    let [a, b, c] =
        [start, middle, end].map(|point| (plane.matrix3.transpose() * (point - start)).truncate());
    Curve::of_segments(&[Segment::through(a, b, c)]).transformed(&plane)
}

/// Whether two trims that should be radians are degrees, as some exporters write them.
fn are_degrees(angles: [f64; 2]) -> bool {
    /// How far past a whole turn a rounded angle may be, in radians.
    const ROUNDING: f64 = 0.01;
    /// How near to a whole number of eighths of a turn an angle is only if it is in radians.
    const EXACT: f64 = 1e-5;
    let most = angles[0].abs().max(angles[1].abs());
    let is_eighths = |angle: &f64| (angle * 8.0 / TAU - (angle * 8.0 / TAU).round()).abs() < EXACT;
    // Radians can be wound a few times round, but then their ends are within one turn of each other.
    let is_wound =
        (angles[1] - angles[0]).abs() < TAU + ROUNDING && (most < 4.0 * TAU || angles.iter().all(is_eighths));
    most > 2.0 * TAU + ROUNDING && !is_wound
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn degrees_are_told_from_radians_that_are_wound_round() {
        assert!([[0.0, 90.0], [270.0, 0.0], [88.0, 92.0]].into_iter().all(are_degrees));
        assert!(![[0.0, 1.5], [13.0, 14.5], [10.0 * TAU, 10.25 * TAU]].into_iter().any(are_degrees));
    }
}

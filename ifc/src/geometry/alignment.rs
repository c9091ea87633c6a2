//! The curves of alignments, and places measured along them.

use super::curve::Trim;
use super::path::Span;
use super::{Curve, Reader};
use crate::error::Read;
use crate::placement::{axes, direction};
use crate::schema::Class;
use crate::step::{Entity, Value};
use glam::{DAffine3, DVec2, DVec3};

impl Reader<'_> {
    /// A stretch of a line, circle, clothoid or polynomial, moved so that it starts at its placement.
    pub(super) fn curve_segment(&mut self, segment: Entity<'_>) -> Read<Curve> {
        let (ifc, parent) = (self.ifc, segment.get("ParentCurve").entity()?);
        let (start, length) =
            (ifc.length(segment.get("SegmentStart"))?, ifc.length(segment.get("SegmentLength"))?);
        let (bend, slopes) = match parent.class {
            Class::Line => ([0.0; 2], Vec::new()),
            Class::Circle => ([1.0 / ifc.size(parent.get("Radius"))?, 0.0], Vec::new()),
            Class::Clothoid => {
                let constant = ifc.length(parent.get("ClothoidConstant"))?;
                ([0.0, 0.5 / (constant * constant.abs())], Vec::new())
            }
            Class::PolynomialCurve => ([0.0; 2], parent.get("CoefficientsY").numbers()?),
            _ => return Err(parent.unsupported("curve of an alignment")),
        };
        // The direction of the parent after this much of its length, having come this far in x.
        let heading = |along: f64, x: f64| {
            let terms =
                slopes.iter().zip(0..16).skip(1).map(|(factor, power)| {
                    factor * f64::from(power) * (x / ifc.units.length).powi(power - 1)
                });
            bend[0] * along + bend[1] * along * along + terms.sum::<f64>().atan()
        };
        let steps =
            if parent.class == Class::Line { 1 } else { (length.abs() * 4.0).clamp(32.0, 4096.0) as usize };
        self.spend(segment, steps)?;
        let (step, first) = (length / steps as f64, heading(start, start));
        let (mut points, mut x) = (vec![DVec3::ZERO], start);
        for index in 0..steps {
            let angle = heading(start + step * (index as f64 + 0.5), x + step / 2.0);
            x += step * angle.cos();
            points.push(points[index] + (DVec2::from_angle(angle - first) * step.abs()).extend(0.0));
        }
        Ok(Curve(vec![Span::Sampled(points)]).transformed(&ifc.frame(segment.get("Placement"))?))
    }

    /// A distance that is given as a length or as a parameter. That of an alignment is its length.
    fn distance_along(&mut self, basis: Entity<'_>, distance: Value<'_>) -> Read<f64> {
        let is_alignment = matches!(basis.class, Class::CompositeCurve | Class::GradientCurve);
        if is_alignment || !distance.type_name().eq_ignore_ascii_case(b"IfcParameterValue") {
            return self.ifc.length(distance);
        }
        let parameter = distance.number()?;
        if parameter == 0.0 {
            return Ok(0.0);
        }
        let stretch = self.trimmed(basis, [0.0, parameter].map(Trim::Parameter), parameter > 0.0)?;
        Ok(stretch.0.iter().map(Span::length).sum::<f64>().copysign(parameter))
    }

    /// The frame of a linear axis placement.
    pub fn along_curve(&mut self, placement: Entity<'_>) -> Read<DAffine3> {
        let (ifc, at) = (self.ifc, placement.first().entity()?);
        if at.class != Class::PointByDistanceExpression {
            return Err(placement.unsupported("linear placement"));
        }
        let basis = at.get("BasisCurve").entity()?;
        let distance = self.distance_along(basis, at.first())?;
        let base =
            self.curve(basis.get("BaseCurve").optional()?.unwrap_or(basis))?.points(ifc.tolerance / 16.0);
        let (mut point, mut tangent) =
            walk(&base, distance, |side| side.length()).ok_or_else(|| basis.fault("has no length"))?;
        if basis.class == Class::GradientCurve {
            let mut heights = Vec::new();
            for segment in basis.first().entities() {
                heights.extend(self.curve_segment(segment?)?.points(ifc.tolerance));
            }
            let first = heights.first().map_or(0.0, |first| first.x);
            let (height, slope) = walk(&heights, distance - first, |side| side.x)
                .ok_or_else(|| basis.fault("has no heights"))?;
            (point.z, tangent) = (height.y, tangent * slope.x + DVec3::Z * slope.y);
        }
        let lateral = DVec3::Z.cross(tangent).normalize_or(DVec3::Y);
        let up = tangent.cross(lateral);
        for (name, way) in
            [("OffsetLateral", lateral), ("OffsetVertical", up), ("OffsetLongitudinal", tangent)]
        {
            point += way * ifc.length(at.get(name))?;
        }
        Ok(DAffine3::from_mat3_translation(
            axes(direction(placement.get("Axis"), up)?, direction(placement.get("RefDirection"), tangent)?),
            point,
        ))
    }
}

/// The point and direction after `distance` along a polyline, by this measure of its sides.
fn walk(points: &[DVec3], mut distance: f64, measure: impl Fn(DVec3) -> f64) -> Option<(DVec3, DVec3)> {
    let mut found = None;
    for pair in points.windows(2) {
        let side = pair[1] - pair[0];
        if measure(side) > 1e-4 && (distance >= 0.0 || found.is_none()) {
            found = Some((pair[0] + side * (distance / measure(side)), side.normalize()));
            distance -= measure(side);
        }
    }
    found
}

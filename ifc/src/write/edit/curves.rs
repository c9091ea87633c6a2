//! Warped copies of curves. An arc stays one if it moves whole or is a swing, and otherwise becomes chords.

use super::items::Copier;
use crate::geometry::{Curve, Reader, Span};
use crate::schema::Class;
use crate::step::Entity;
use crate::write::records::{Ref, list};
use glam::DVec3;
use jamb_kernel::step_real;
use std::f64::consts::TAU;

/// `centre + axes[0] cos t + axes[1] sin t`, from one angle to the other.
struct Conic {
    centre: DVec3,
    axes: [DVec3; 2],
    angles: [f64; 2],
}

/// Whether a curve has points of two coordinates.
fn is_plane(curve: Entity<'_>) -> bool {
    let firsts =
        std::iter::successors(Some(curve), |record| record.values().find_map(|own| own.all_found().next()));
    firsts.take(crate::limits::DEPTH).last().is_some_and(|point| match point.class {
        Class::CartesianPoint => point.first().items().count() < 3,
        class => class == Class::CartesianPointList2D,
    })
}

impl<'a> Copier<'_, 'a> {
    pub fn curve(&mut self, record: Entity<'a>) -> Option<Ref> {
        use Class::*;
        let is_rigid = self.warp.isometry().is_some();
        let basis = if record.class == TrimmedCurve { record.first().found()? } else { record };
        match basis.class {
            Polyline | CompositeCurve if record.class != TrimmedCurve => {
                return self.with(record, Vec::new());
            }
            Circle | Ellipse => {}
            _ if is_rigid => return self.with(record, Vec::new()),
            _ => {}
        }
        let curve = Reader::new(self.editor.ifc).curve(record).ok()?;
        if !curve.points(self.editor.ifc.tolerance).into_iter().any(|point| self.warp.moves(point)) {
            return Some(Ref(record.id));
        }
        let stays = |span: &Span| matches!(span, Span::Line(..)) || self.conic(span).is_some();
        match (basis.class, &curve.0[..]) {
            (IndexedPolyCurve, spans) if spans.iter().all(stays) => self.with(record, Vec::new()),
            (Circle | Ellipse, [span]) if let Some(conic) = self.conic(span) => {
                Some(self.add_conic(conic, basis, record.class == TrimmedCurve))
            }
            _ => Some(self.chords(&curve, is_plane(record))),
        }
    }

    /// A span, warped, if it is a conic and stays one.
    fn conic(&self, span: &Span) -> Option<Conic> {
        let &Span::Conic { centre, axes, angles } = span else { return None };
        let whole = || {
            let points: Vec<DVec3> = span.points(self.editor.ifc.tolerance).collect();
            Some((self.warp.isometry_on(&points)?, 0.0))
        };
        let (map, growth) = self.warp.of_swing(centre, axes[0]).or_else(whole)?;
        let grown = |axis: DVec3| map.transform_vector3(axis + axis.normalize() * growth);
        Some(Conic { centre: map.transform_point3(centre), axes: axes.map(grown), angles })
    }

    /// A circle or an ellipse like `basis`.
    fn add_conic(&mut self, mut conic: Conic, basis: Entity<'a>, is_trimmed: bool) -> Ref {
        let is_plane = is_plane(basis);
        let normal = conic.axes[0].cross(conic.axes[1]).normalize();
        // The second axis of a plane conic always lies to the left of the first.
        if is_plane && normal.z < 0.0 {
            conic.axes[1] = -conic.axes[1];
            conic.angles = conic.angles.map(|angle| -angle);
        }
        let Conic { centre, axes, angles } = conic;
        let records = &mut self.editor.rewrite.records;
        let position = match is_plane {
            true => records.axes_2d(centre.truncate(), axes[0].truncate().normalize()),
            false => records.axes(centre, normal, axes[0].normalize()),
        };
        let [first, second] = axes.map(|axis| records.length(axis.length()));
        let whole = records.add(match basis.class {
            Class::Circle => format!("IFCCIRCLE({position},{first})"),
            _ => format!("IFCELLIPSE({position},{first},{second})"),
        });
        if !is_trimmed {
            return whole;
        }
        let [from, to] = angles.map(|angle| {
            let point = centre + axes[0] * angle.cos() + axes[1] * angle.sin();
            let point = records.point(&point.as_ref()[..if is_plane { 2 } else { 3 }]);
            let parameter = step_real(angle.rem_euclid(TAU) / records.units.angle, 12);
            format!("({point},IFCPARAMETERVALUE({parameter}))")
        });
        let sense = if angles[1] > angles[0] { 'T' } else { 'F' };
        records.add(format_args!("IFCTRIMMEDCURVE({whole},{from},{to},.{sense}.,.CARTESIAN.)"))
    }

    /// The chords of a curve, warped.
    pub fn chords(&mut self, curve: &Curve, is_plane: bool) -> Ref {
        let count = if is_plane { 2 } else { 3 };
        let mut points = curve.points(self.editor.ifc.tolerance);
        if let [first, _, .., last] = &mut points[..]
            && first.abs_diff_eq(*last, super::warp::SAME)
        {
            *last = *first;
        }
        let points = points.into_iter().map(|point| self.warp.point(point));
        let records = &mut self.editor.rewrite.records;
        if records.is_reference_view {
            let coordinates = list(points.map(|point| records.coordinates(&point.as_ref()[..count])));
            let points = records.point_list(count, coordinates);
            return records.add(format_args!("IFCINDEXEDPOLYCURVE({points},$,.F.)"));
        }
        let points: Vec<Ref> = points.map(|point| records.point(&point.as_ref()[..count])).collect();
        records.add(format_args!("IFCPOLYLINE({})", list(points)))
    }
}

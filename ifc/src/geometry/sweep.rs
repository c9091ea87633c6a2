//! Solids that an area sweeps out.

use super::curve::{Trim, arc_through};
use super::path::{JOIN, Span};
use super::profile::{Ring, ellipse};
use super::{Curve, Reader, Soup};
use crate::error::Read;
use crate::placement::direction;
use crate::schema::Class;
use crate::step::Entity;
use glam::{DAffine3, DMat3, DQuat, DVec3};
use std::f64::consts::TAU;

/// Where the section stands at one point of a sweep, and whether the sweep is smooth there.
pub(super) type Station = (DAffine3, bool);

/// The stretches of `0..count` between sharp places, each with both of its ends.
fn smooth_runs(
    count: usize,
    smooth: impl Fn(usize) -> bool,
) -> impl Iterator<Item = std::ops::RangeInclusive<usize>> {
    let ends = (1..count).filter(move |&index| index + 1 == count || !smooth(index));
    ends.scan(0, |start, end| Some(std::mem::replace(start, end)..=end))
}

impl Reader<'_> {
    /// The solid between the sections at `stations`, which change from `first` to `last`.
    pub(super) fn loft(
        &mut self,
        owner: Entity<'_>,
        [first, last]: [&[Vec<Ring>]; 2],
        stations: &[Station],
    ) -> Read<Soup> {
        let sizes = |areas: &[Vec<Ring>]| areas.iter().flatten().map(Vec::len).collect::<Vec<_>>();
        let tapers = !std::ptr::eq(first, last);
        if tapers && (sizes(first) != sizes(last) || first.len() != last.len()) || stations.len() < 2 {
            return Err(owner.fault("has no length, or end sections that do not match"));
        }
        self.spend(
            owner,
            first.iter().flatten().map(Vec::len).sum::<usize>().saturating_mul(2 * stations.len()),
        )?;
        let end = stations.len() - 1;
        let closed = !tapers && stations[0].0.abs_diff_eq(stations[end].0, 1e-7);
        let place = |[from, to]: [&Ring; 2], station: usize, index: usize| {
            let (index, station) = (index % from.len(), if closed { station % end } else { station });
            stations[station].0.transform_point3(if tapers {
                from[index].0.lerp(to[index].0, station as f64 / end as f64)
            } else {
                from[index].0
            })
        };
        let mut solid = Soup::default();
        for (from, to) in first.iter().zip(last) {
            let mut soup = Soup::default();
            let rings = || from.iter().zip(to).map(|(from, to)| [from, to]);
            for ring in rings() {
                let (count, round) = (ring[0].len(), ring[0][0].1);
                for rows in smooth_runs(stations.len(), |station| stations[station].1) {
                    for columns in smooth_runs(count + 1, |index| ring[0][index].1) {
                        let wraps = [
                            closed && stations[0].1 && rows.clone().count() > end,
                            round && columns.clone().count() > count,
                        ];
                        soup.sheet([rows.clone(), columns], wraps, |station, index| {
                            place(ring, station, index)
                        });
                    }
                }
            }
            if !closed {
                self.flat_face(
                    &mut soup,
                    rings().map(|ring| (0..ring[0].len()).rev().map(move |index| place(ring, 0, index))),
                );
                self.flat_face(
                    &mut soup,
                    rings().map(|ring| (0..ring[0].len()).map(move |index| place(ring, end, index))),
                );
            }
            if solid.points.is_empty() { solid = soup.outward() } else { solid.append(soup.outward()) }
        }
        Ok(solid)
    }

    /// Sweeps the area of a swept solid, which may taper.
    fn swept(
        &mut self,
        solid: Entity<'_>,
        stations: impl FnOnce(&mut Self, &[Vec<Ring>]) -> Read<Vec<Station>>,
    ) -> Read<Soup> {
        let (profile, end) = (solid.first().entity()?, solid.get("EndSweptArea").optional()?);
        let mut areas = self.profile(profile)?;
        let mut last = end.map(|end| self.profile(end)).transpose()?;
        // The two ends of a taper need as many chords on each arc.
        for (from, to) in areas.iter_mut().flatten().zip(last.iter_mut().flatten().flatten()) {
            for (a, b) in from
                .0
                .iter_mut()
                .zip(&mut to.0)
                .filter(|pair| matches!(pair, (Span::Conic { .. }, Span::Conic { .. })))
            {
                let steps = a.steps(self.ifc.tolerance).max(b.steps(self.ifc.tolerance));
                [*a, *b] = [&a, &b].map(|span| {
                    Span::Sampled((0..=steps).map(|step| span.at(step as f64 / steps as f64)).collect())
                });
            }
        }
        let first = self.rings(profile, &areas)?;
        let last = last.map(|areas| self.rings(profile, &areas)).transpose()?;
        let stations = stations(self, &first)?;
        Ok(self
            .loft(solid, [&first, last.as_ref().unwrap_or(&first)], &stations)?
            .placed(&self.ifc.frame(solid.get("Position"))?))
    }

    pub(super) fn extrusion(&mut self, solid: Entity<'_>) -> Read<Soup> {
        let reach =
            direction(solid.get("ExtrudedDirection"), DVec3::Z)? * self.ifc.length(solid.get("Depth"))?;
        if reach.z.abs() < 1e-12 {
            return Err(solid.fault("has no depth"));
        }
        self.swept(solid, |_, _| {
            Ok(vec![(DAffine3::IDENTITY, false), (DAffine3::from_translation(reach), false)])
        })
    }

    pub(super) fn revolution(&mut self, solid: Entity<'_>) -> Read<Soup> {
        let (axis, angle) =
            (self.ifc.frame(solid.get("Axis"))?, solid.get("Angle").number()? * self.ifc.units.angle);
        let angle = if angle.abs() > TAU + 0.01 { angle.to_radians() } else { angle };
        if angle.abs() < 1e-9 {
            return Err(solid.fault("turns through no angle"));
        }
        self.swept(solid, |reader, rings| Ok(reader.turning(rings, &axis, angle)))
    }

    /// The stations of a turn about the z axis of `axis`.
    pub(super) fn turning(&self, rings: &[Vec<Ring>], axis: &DAffine3, angle: f64) -> Vec<Station> {
        let angle = if angle.abs() > TAU - 1e-5 { TAU } else { angle };
        let radius = rings
            .iter()
            .flatten()
            .flatten()
            .map(|point| (point.0 - axis.translation).cross(axis.z_axis).length())
            .fold(0.0, f64::max);
        let steps = Span::Conic { centre: DVec3::ZERO, axes: [DVec3::X * radius; 2], angles: [0.0, angle] }
            .steps(self.ifc.tolerance);
        let station = |step: usize| {
            let turn = DQuat::from_axis_angle(axis.z_axis, angle * step as f64 / steps as f64);
            (DAffine3::from_rotation_translation(turn, axis.translation - turn * axis.translation), true)
        };
        (0..=steps).map(station).collect()
    }

    /// The stretch of its directrix that a solid is swept along. Either end may be left out.
    fn directrix(&mut self, solid: Entity<'_>) -> Read<Curve> {
        let (ifc, directrix) = (self.ifc, solid.get("Directrix").entity()?);
        let [start, end] = [solid.get("StartParam"), solid.get("EndParam")];
        if [start, end].iter().any(|end| end.type_name().to_ascii_uppercase().ends_with(b"LENGTHMEASURE")) {
            let (from, to) =
                (ifc.length(start)?, if end.is_set() { ifc.length(end)? } else { f64::INFINITY });
            let whole = self.curve(directrix)?;
            return Ok(match whole.ends().filter(|_| directrix.class == Class::Line && to.is_finite()) {
                Some([a, b]) => {
                    Curve::polyline(&[from, to].map(|along| a + (b - a).normalize_or_zero() * along))
                }
                None => whole.between(whole.parameter_after(from), whole.parameter_after(to)),
            });
        }
        // On a chain of curves, exporters count parameters in too many ways, and nearly always mean all of it.
        let is_chain =
            matches!(directrix.class, Class::CompositeCurve | Class::TrimmedCurve | Class::IndexedPolyCurve);
        if is_chain || !start.is_set() && !end.is_set() {
            return self.curve(directrix);
        }
        let [first, last] = match directrix.class {
            Class::Line => [0.0, 1.0],
            Class::Circle | Class::Ellipse => [0.0; 2],
            Class::BSplineCurveWithKnots | Class::BezierCurve => [f64::MIN, f64::MAX],
            _ => [0.0, f64::MAX],
        };
        self.trimmed(directrix, [start.number_or(first)?, end.number_or(last)?].map(Trim::Parameter), true)
    }

    /// A swept disk, or an area that is held upright to a surface or a direction as it is swept.
    pub(super) fn along_directrix(&mut self, solid: Entity<'_>) -> Read<Soup> {
        let (ifc, mut curve) = (self.ifc, self.directrix(solid)?);
        if let Ok(radius) = ifc.size(solid.get("FilletRadius")) {
            curve = filleted(&curve.points(ifc.tolerance), radius);
        }
        if solid.class == Class::SweptDiskSolid {
            let radii =
                [ifc.size(solid.get("Radius"))?].into_iter().chain(ifc.size(solid.get("InnerRadius")));
            let rings = self.rings(solid, &[radii.map(|radius| ellipse(radius, radius)).collect()])?;
            return self.loft(solid, [&rings, &rings], &stations(&curve, ifc.tolerance, |_| None));
        }
        let fixed = direction(solid.get("FixedReference"), DVec3::X)?;
        let surface =
            solid.get("ReferenceSurface").optional()?.map(|surface| self.surface(surface)).transpose()?;
        let reference = |point: DVec3| {
            Some(surface.as_ref().map_or(fixed, |surface| surface.normal(surface.locate(point))))
        };
        self.swept(solid, |_, _| Ok(stations(&curve, ifc.tolerance, reference)))
    }
}

/// A polyline with its corners rounded.
fn filleted(points: &[DVec3], radius: f64) -> Curve {
    let (mut curve, mut from) = (Curve::default(), points.first().copied().unwrap_or_default());
    for corner in points.windows(3) {
        let (u, v) = ((corner[1] - corner[0]).normalize(), (corner[2] - corner[1]).normalize());
        let half = u.angle_between(v) / 2.0;
        let back = (radius * half.tan()).min(corner[1].distance(from)).min(corner[1].distance(corner[2]));
        curve.0.push(Span::Line(from, corner[1] - u * back));
        from = corner[1] + v * back;
        curve.0.extend(
            arc_through(
                corner[1] - u * back,
                corner[1] + (v - u).normalize_or_zero() * back * (half / 2.0).tan(),
                from,
            )
            .0,
        );
    }
    curve.0.extend(points.last().map(|&last| Span::Line(from, last)));
    curve
}

/// Sections square to the curve, mitred at its corners. Their x axis follows `reference`, or else twists least.
fn stations(curve: &Curve, tolerance: f64, reference: impl Fn(DVec3) -> Option<DVec3>) -> Vec<Station> {
    let points = curve.marked_points(tolerance);
    let Some([first, last]) =
        curve.0.first().zip(curve.0.last()).map(<[&Span; 2]>::from).filter(|_| points.len() > 1)
    else {
        return Vec::new();
    };
    let end = points.len() - 1;
    let closed = end > 2 && points[0].0.distance(points[end].0) < 10.0 * JOIN;
    let side = |index: usize| (points[index + 1].0 - points[index].0).normalize();
    let mut x = side(0).any_orthonormal_vector();
    let station = |index: usize| {
        let (before, after) = match (index == 0, index == end) {
            (true, _) | (_, true) if closed => (side(end - 1), side(0)),
            (true, _) => [(first.at(1e-5) - first.at(0.0)).normalize_or(side(0)); 2].into(),
            (_, true) => [(last.at(1.0) - last.at(1.0 - 1e-5)).normalize_or(side(end - 1)); 2].into(),
            _ => (side(index - 1), side(index)),
        };
        let upright = crate::placement::axes(before, reference(points[index].0).unwrap_or(x));
        x = DQuat::from_rotation_arc(before, after) * upright.x_axis;
        // The section slides along the side that arrives, onto the plane that halves the corner.
        let (mitre, smooth) =
            ((before + after).normalize_or(before), points[index].1 || closed && curve.0.len() == 1);
        let slide = |axis: DVec3| axis - before * axis.dot(mitre) / before.dot(mitre).max(0.05);
        (
            DAffine3::from_mat3_translation(
                DMat3::from_cols(slide(upright.x_axis), slide(upright.y_axis), mitre),
                points[index].0,
            ),
            smooth,
        )
    };
    (0..=end).map(station).collect()
}

impl Soup {
    /// Adds a smooth sheet over a grid of points, which may close on itself in either direction.
    fn sheet(
        &mut self,
        ranges: [std::ops::RangeInclusive<usize>; 2],
        wraps: [bool; 2],
        point: impl Fn(usize, usize) -> DVec3,
    ) {
        let [rows, columns] = ranges.clone().map(Iterator::count);
        let base = self.points.len();
        self.points.extend(
            ranges[0]
                .clone()
                .flat_map(|row| ranges[1].clone().map(move |column| (row, column)))
                .map(|(row, column)| point(row, column)),
        );
        let index = |row: usize, column: usize| (base + row * columns + column) as u32;
        let at = |row: usize, column: usize| self.points[index(row, column) as usize];
        let beside = |at: usize, count: usize, wraps: bool| match wraps {
            true => [(at + count - 2) % (count - 1), (at + 1) % (count - 1)],
            false => [at.saturating_sub(1), (at + 1).min(count - 1)],
        };
        let tangent = |before: DVec3, here: DVec3, after: DVec3| {
            (here - before).normalize_or_zero() + (after - here).normalize_or_zero()
        };
        let normal = |row: usize, column: usize| {
            let ([below, above], [left, right]) =
                (beside(row, rows, wraps[0]), beside(column, columns, wraps[1]));
            let along = tangent(at(row, left), at(row, column), at(row, right));
            (at(below, column).distance_squared(at(above, column)) > 1e-20).then(|| {
                along.cross(tangent(at(below, column), at(row, column), at(above, column))).try_normalize()
            })?
        };
        for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
            // On an axis of revolution, the neighbour's normal serves.
            let found = normal(row, column).or_else(|| normal(row, if column == 0 { 1 } else { column - 1 }));
            self.normals.push(found.unwrap_or(DVec3::Z).as_vec3());
            if row > 0 && column > 0 {
                let [a, b, c, d] = [
                    index(row - 1, column - 1),
                    index(row - 1, column),
                    index(row, column),
                    index(row, column - 1),
                ];
                let distinct = |triangle: &[u32; 3]| {
                    (0..3).all(|i| {
                        self.points[triangle[i] as usize] != self.points[triangle[(i + 1) % 3] as usize]
                    })
                };
                self.triangles.extend([[a, b, c], [a, c, d]].into_iter().filter(distinct));
            }
        }
    }
}

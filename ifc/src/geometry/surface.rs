//! Curved surfaces, each under a chart whose unit squares are flat within the tolerance.

use super::path::{Span, nearest_on, point_at};
use super::spline::{Patch, sag};
use super::{Curve, Reader};
use crate::error::Read;
use crate::placement::direction;
use crate::schema::Class;
use crate::step::Entity;
use glam::{DAffine3, DVec2, DVec3, dvec2, dvec3};
use std::f64::consts::{FRAC_PI_2, TAU};

/// A polyline that stands for a curve, with a tangent at each point.
pub(super) struct Trace {
    pub points: Vec<DVec3>,
    tangents: Vec<DVec3>,
    closed: bool,
}

impl Trace {
    fn new(points: Vec<DVec3>) -> Option<Self> {
        let last = points.len().checked_sub(1).filter(|&last| last > 0)?;
        let closed = last > 2 && points[0].distance(points[last]) < 1e-5;
        let side = |index: usize| (points[index + 1] - points[index]).normalize_or_zero();
        let tangent = |index: usize| match (index, closed) {
            (0, false) => side(0),
            (_, false) if index == last => side(last - 1),
            _ => side((index + last - 1) % last) + side(index % last),
        };
        Some(Self {
            tangents: (0..=last).map(|index| tangent(index).normalize_or_zero()).collect(),
            points,
            closed,
        })
    }

    fn period(&self) -> f64 {
        if self.closed { (self.points.len() - 1) as f64 } else { 0.0 }
    }

    fn within(&self, index: f64) -> f64 {
        wrapped(index, self.period())
    }

    fn point(&self, index: f64) -> DVec3 {
        point_at(&self.points, self.within(index))
    }

    fn tangent(&self, index: f64) -> DVec3 {
        point_at(&self.tangents, self.within(index).clamp(0.0, (self.points.len() - 1) as f64))
    }

    /// A straight trace has no ends.
    fn locate(&self, point: DVec3) -> f64 {
        match self.points[..] {
            [start, end] => (point - start).dot(end - start) / start.distance_squared(end),
            _ => nearest_on(&self.points, point).0,
        }
    }
}

/// `at` within the first period, if there is one.
#[inline]
pub(super) fn wrapped(at: f64, period: f64) -> f64 {
    if period > 0.0 && !(0.0..period).contains(&at) { at.rem_euclid(period) } else { at }
}

/// `vector` turned about z by `u` of these equal steps. Most points lie at whole ones, which are known.
fn turned(vector: DVec3, u: f64, turns: &[DVec2]) -> DVec3 {
    let known = turns.get(u as usize).filter(|_| u as usize as f64 == u).copied();
    let turn = known.unwrap_or_else(|| DVec2::from_angle(u / turns.len() as f64 * TAU));
    turn.rotate(vector.truncate()).extend(vector.z)
}

pub(super) enum Surface {
    /// u runs along the trace, which is square to the direction, and v along that, in metres.
    Extruded { trace: Trace, direction: DVec3 },
    /// u counts the `turns` about the frame's z axis, and v runs along a trace in (radius, 0, height).
    Revolved { frame: DAffine3, trace: Trace, turns: Vec<DVec2> },
    /// u and v count the stations, at which the patch has these samples.
    Spline { patch: Box<Patch>, stations: [Vec<f64>; 2], samples: Vec<DVec3> },
}

impl Reader<'_> {
    pub(super) fn surface(&mut self, surface: Entity<'_>) -> Read<Surface> {
        let ifc = self.ifc;
        let size = |name: &str| ifc.size(surface.get(name));
        let frame = ifc.frame(surface.get("Position"))?;
        let trace = |points: Vec<DVec3>| {
            Trace::new(points).ok_or_else(|| surface.fault("sweeps a curve of no length"))
        };
        let revolved = |frame: DAffine3, points: Vec<DVec3>| {
            let radius = points.iter().map(|point| point.x).fold(0.0, f64::max);
            let steps = Span::Conic { centre: DVec3::ZERO, axes: [DVec3::X * radius; 2], angles: [0.0, TAU] }
                .steps(ifc.tolerance);
            let turns = (0..steps).map(|step| DVec2::from_angle(step as f64 / steps as f64 * TAU)).collect();
            Ok(Surface::Revolved { frame, trace: trace(points)?, turns })
        };
        let meridian = |centre: f64, radius: f64, angles: [f64; 2]| {
            Span::Conic { centre: DVec3::X * centre, axes: [DVec3::X * radius, DVec3::Z * radius], angles }
                .points(ifc.tolerance)
                .collect()
        };
        match surface.class {
            Class::Plane => Ok(Surface::Extruded {
                trace: trace(vec![frame.translation, frame.transform_point3(DVec3::X)])?,
                direction: frame.y_axis,
            }),
            Class::CylindricalSurface => {
                revolved(frame, vec![DVec3::X * size("Radius")?, dvec3(size("Radius")?, 0.0, 1.0)])
            }
            Class::SphericalSurface => {
                revolved(frame, meridian(0.0, size("Radius")?, [-FRAC_PI_2, FRAC_PI_2]))
            }
            Class::ToroidalSurface => {
                revolved(frame, meridian(size("MajorRadius")?, size("MinorRadius")?, [0.0, TAU]))
            }
            Class::SurfaceOfRevolution => {
                let axis = ifc.frame(surface.get("AxisPosition"))?;
                let section = |point: DVec3| {
                    let local = axis.matrix3.transpose() * (point - axis.translation);
                    dvec3(local.truncate().length(), 0.0, local.z)
                };
                revolved(
                    frame * axis,
                    self.swept_curve(surface)?.points(ifc.tolerance).into_iter().map(section).collect(),
                )
            }
            Class::SurfaceOfLinearExtrusion => {
                let direction = frame.matrix3 * direction(surface.get("ExtrudedDirection"), DVec3::Z)?;
                let points = self.swept_curve(surface)?.transformed(&frame).points(ifc.tolerance);
                Ok(Surface::Extruded {
                    trace: trace(
                        points.iter().map(|point| point.reject_from_normalized(direction)).collect(),
                    )?,
                    direction,
                })
            }
            Class::BSplineSurfaceWithKnots => self.spline_surface(surface),
            Class::RectangularTrimmedSurface => {
                self.nested(surface, |reader| reader.surface(surface.first().entity()?))
            }
            _ => Err(surface.unsupported("surface")),
        }
    }

    fn swept_curve(&mut self, surface: Entity<'_>) -> Read<Curve> {
        let profile = surface.first().entity()?;
        match profile.class {
            Class::ArbitraryOpenProfileDef => self.curve(profile.get("Curve").entity()?),
            _ => Ok(self.profile(profile)?.into_iter().flatten().next().unwrap_or_default()),
        }
    }

    fn spline_surface(&mut self, surface: Entity<'_>) -> Read<Surface> {
        let patch = Box::new(Patch::read(self.ifc, surface)?);
        self.spend(surface, 16 * patch.points.len())?;
        let mut stations = [0, 1].map(|way| {
            let [low, high] = patch.knots[1 - way].range();
            let at =
                |own: f64, other: f64| if way == 0 { patch.at(own, other) } else { patch.at(other, own) };
            let worst = |from: f64, to: f64| {
                (0..5)
                    .map(|i| sag(|own| at(own, low + (high - low) * f64::from(i) / 4.0), from, to))
                    .fold(0.0, f64::max)
            };
            patch.knots[way].stations(patch.knots[way].range(), self.ifc.tolerance / 2.0, 96, worst)
        });
        // Straight both ways, a patch can still twist.
        let cells = |stations: &[f64]| stations.windows(2).map(|pair| [pair[0], pair[1]]).collect::<Vec<_>>();
        self.spend(surface, 4 * stations[0].len() * stations[1].len())?;
        let twist = |[u0, u1]: [f64; 2], [v0, v1]: [f64; 2]| {
            let [a, b, c, d] = [patch.at(u0, v0), patch.at(u1, v0), patch.at(u1, v1), patch.at(u0, v1)];
            (a - b + c - d).dot((c - a).cross(d - b).normalize_or_zero()).abs() / 4.0
        };
        let worst = cells(&stations[0])
            .into_iter()
            .flat_map(|u| cells(&stations[1]).into_iter().map(move |v| twist(u, v)))
            .fold(0.0, f64::max);
        for stations in &mut stations {
            let cuts = ((worst / self.ifc.tolerance).sqrt().ceil() as usize).min(96 / stations.len()).max(1);
            let finer = cells(stations).into_iter().flat_map(|[from, to]| {
                (1..=cuts).map(move |cut| from + (to - from) * cut as f64 / cuts as f64)
            });
            *stations = [stations[0]].into_iter().chain(finer).collect();
        }
        let samples = stations[0]
            .iter()
            .flat_map(|&u| stations[1].iter().map(move |&v| (u, v)))
            .map(|(u, v)| patch.at(u, v))
            .collect();
        Ok(Surface::Spline { patch, stations, samples })
    }
}

impl Surface {
    /// In each direction, after how much of the chart it closes on itself; 0 if it does not.
    pub fn periods(&self) -> DVec2 {
        match self {
            Self::Extruded { trace, .. } => dvec2(trace.period(), 0.0),
            Self::Revolved { trace, turns, .. } => dvec2(turns.len() as f64, trace.period()),
            Self::Spline { stations, samples, .. } => {
                let [rows, columns] = [stations[0].len(), stations[1].len()];
                let meets = |a: usize, b: usize| samples[a].distance(samples[b]) < 1e-5;
                let closed = [
                    (0..columns).all(|v| meets(v, (rows - 1) * columns + v)),
                    (0..rows).all(|u| meets(u * columns, (u + 1) * columns - 1)),
                ];
                DVec2::select(closed.into(), dvec2(rows as f64, columns as f64) - 1.0, DVec2::ZERO)
            }
        }
    }

    /// Whether it is straight along v, so that a face needs no points inside.
    pub fn is_ruled(&self) -> bool {
        match self {
            Self::Extruded { .. } => true,
            Self::Revolved { trace, .. } => trace.points.len() == 2,
            Self::Spline { .. } => false,
        }
    }

    /// The values of v at which it shrinks to a point, whatever u is.
    pub fn poles(&self) -> Vec<f64> {
        let Self::Revolved { trace, .. } = self else { return Vec::new() };
        match trace.points[..] {
            [start, end] => {
                ((start.x - end.x).abs() > 1e-9).then(|| start.x / (start.x - end.x)).into_iter().collect()
            }
            _ => [0, trace.points.len() - 1]
                .into_iter()
                .filter(|&index| trace.points[index].x < 1e-6)
                .map(|index| index as f64)
                .collect(),
        }
    }

    /// Whether u means nothing at this point.
    pub fn is_pole(&self, point: DVec3) -> bool {
        matches!(self, Self::Revolved { frame, .. } if (point - frame.translation).cross(frame.z_axis).length() < 1e-6)
    }

    pub fn point(&self, at: DVec2) -> DVec3 {
        match self {
            Self::Extruded { trace, direction } => trace.point(at.x) + direction * at.y,
            Self::Revolved { frame, trace, turns } => {
                frame.transform_point3(turned(trace.point(at.y), at.x, turns))
            }
            Self::Spline { patch, stations, .. } => {
                let [u, v] = [0, 1].map(|way| {
                    let low = (at[way].max(0.0) as usize).min(stations[way].len() - 2);
                    stations[way][low]
                        + (stations[way][low + 1] - stations[way][low]) * (at[way] - low as f64)
                });
                patch.at(u, v)
            }
        }
    }

    fn slopes(&self, at: DVec2) -> [DVec3; 2] {
        DVec2::AXES.map(|way| (self.point(at + way * 1e-3) - self.point(at - way * 1e-3)) / 2e-3)
    }

    /// The unit normal on the side from which u turns counter-clockwise to v.
    pub fn normal(&self, at: DVec2) -> DVec3 {
        let normal = match self {
            Self::Extruded { trace, direction } => trace.tangent(at.x).cross(*direction),
            Self::Revolved { frame, trace, turns } => {
                frame.matrix3 * turned(DVec3::Y.cross(trace.tangent(at.y)), at.x, turns)
            }
            Self::Spline { stations, .. } => {
                let [u, v] = self.slopes(at.clamp(
                    DVec2::splat(0.01),
                    dvec2(stations[0].len() as f64, stations[1].len() as f64) - 1.01,
                ));
                u.cross(v)
            }
        };
        normal.normalize_or(DVec3::Z)
    }

    /// Where in the chart a point of the surface is.
    pub fn locate(&self, point: DVec3) -> DVec2 {
        match self {
            Self::Extruded { trace, direction } => {
                dvec2(trace.locate(point.reject_from_normalized(*direction)), point.dot(*direction))
            }
            Self::Revolved { frame, trace, turns } => {
                let local = frame.matrix3.transpose() * (point - frame.translation);
                dvec2(
                    local.y.atan2(local.x) / TAU * turns.len() as f64,
                    trace.locate(dvec3(local.truncate().length(), 0.0, local.z)),
                )
            }
            Self::Spline { stations, samples, .. } => {
                let (columns, most) =
                    (stations[1].len(), dvec2(stations[0].len() as f64, stations[1].len() as f64) - 1.0);
                let nearest = (0..samples.len())
                    .min_by_key(|&index| samples[index].distance_squared(point).to_bits())
                    .unwrap_or(0);
                let seed = dvec2((nearest / columns) as f64, (nearest % columns) as f64);
                // A sample on a seam stands for both of its sides.
                let twin = DVec2::select(seed.cmpeq(DVec2::ZERO), self.periods(), seed);
                let seeds = [Some(seed), (twin != seed).then_some(twin)].into_iter().flatten();
                seeds
                    .map(|seed| self.descend(seed, point, most))
                    .min_by_key(|&at| self.point(at).distance_squared(point).to_bits())
                    .unwrap_or(seed)
            }
        }
    }

    /// Gauss-Newton steps towards `point`, of at most one square each.
    fn descend(&self, mut at: DVec2, point: DVec3, most: DVec2) -> DVec2 {
        for _ in 0..12 {
            let ([u, v], miss) =
                (self.slopes(at.clamp(DVec2::splat(1e-3), most - 1e-3)), point - self.point(at));
            let normal_equations =
                glam::DMat2::from_cols_array(&[u.dot(u) + 1e-14, u.dot(v), u.dot(v), v.dot(v) + 1e-14]);
            let step = normal_equations.inverse() * dvec2(u.dot(miss), v.dot(miss));
            if !(step.is_finite() && step.length() > 1e-5) {
                break;
            }
            at = (at + step.clamp_length_max(1.0)).clamp(DVec2::ZERO, most);
        }
        at
    }
}

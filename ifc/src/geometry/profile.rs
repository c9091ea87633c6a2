//! Profile definitions to areas in the plane z = 0.

use super::path::{JOIN, Span};
use super::soup::area_vector;
use super::{Curve, Reader};
use crate::error::Read;
use crate::schema::Class;
use crate::step::Entity;
use glam::{DAffine3, DVec2, DVec3, dvec2, dvec3};
use jamb_profiles::Segment;
use std::f64::consts::TAU;

/// The boundary of one area: the outer curve, then those of its holes.
pub(super) type Area = Vec<Curve>;

/// A closed polygon, each point with whether the curve is smooth there.
pub(super) type Ring = Vec<(DVec3, bool)>;

/// A corner of a polygon, and the radius that rounds it.
type Corner = (f64, f64, f64);

fn rounded(corners: &[Corner]) -> Curve {
    let point = |index: usize| dvec2(corners[index % corners.len()].0, corners[index % corners.len()].1);
    let fillet = |index: usize| {
        let (before, corner, after) = (point(index + corners.len() - 1), point(index), point(index + 1));
        let (u, v) = ((corner - before).normalize_or_zero(), (after - corner).normalize_or_zero());
        let turn = u.perp_dot(v).atan2(u.dot(v));
        let back = (corners[index % corners.len()].2.max(0.0) * (turn / 2.0).tan().abs())
            .min(corner.distance(before))
            .min(corner.distance(after));
        Segment::bulged(
            corner - u * back,
            corner + v * back,
            if back > JOIN { (turn / 4.0).tan() } else { 0.0 },
        )
    };
    let sides = (0..corners.len())
        .flat_map(|index| [fillet(index), Segment::line(fillet(index).end(), fillet(index + 1).start())]);
    Curve::of_segments(&sides.filter(|side| side.length() > 0.0).collect::<Vec<_>>())
}

fn rectangle(half: DVec2, radius: f64) -> Curve {
    rounded(&[
        (-half.x, -half.y, radius),
        (half.x, -half.y, radius),
        (half.x, half.y, radius),
        (-half.x, half.y, radius),
    ])
}

pub(super) fn ellipse(a: f64, b: f64) -> Curve {
    Curve(vec![Span::Conic { centre: DVec3::ZERO, axes: [DVec3::X * a, DVec3::Y * b], angles: [0.0, TAU] }])
}

/// `half` and then its image, which `flip` gives, in the order that closes the polygon.
fn doubled(half: &[Corner], flip: DVec2) -> Curve {
    let mut image: Vec<Corner> =
        half.iter().map(|&(x, y, radius)| (x * flip.x, y * flip.y, radius)).collect();
    if flip.x * flip.y < 0.0 {
        image.reverse();
    }
    rounded(&[half, &image].concat())
}

impl Reader<'_> {
    pub fn profile(&mut self, profile: Entity<'_>) -> Read<Vec<Area>> {
        let moved = |areas: Vec<Area>, map: DAffine3| {
            areas
                .into_iter()
                .map(|area| area.into_iter().map(|curve| curve.transformed(&map)).collect())
                .collect()
        };
        let mut parent = |parent: Entity<'_>| self.nested(profile, |reader| reader.profile(parent));
        Ok(match profile.class {
            Class::CompositeProfileDef => profile
                .get("Profiles")
                .entities()
                .map(|part| parent(part?))
                .collect::<Read<Vec<_>>>()?
                .concat(),
            Class::DerivedProfileDef => moved(
                parent(profile.get("ParentProfile").entity()?)?,
                self.ifc.frame(profile.get("Operator"))?,
            ),
            Class::MirroredProfileDef => moved(
                parent(profile.get("ParentProfile").entity()?)?,
                DAffine3::from_scale(dvec3(-1.0, 1.0, 1.0)),
            ),
            Class::ArbitraryClosedProfileDef => {
                let curves = [profile.get("OuterCurve").entity()]
                    .into_iter()
                    .chain(profile.get("InnerCurves").entities());
                vec![curves.map(|curve| self.curve(curve?)).collect::<Read<_>>()?]
            }
            Class::CenterLineProfileDef => vec![vec![self.thickened(profile)?]],
            _ => moved(vec![self.parametric(profile)?], self.ifc.frame(profile.get("Position"))?),
        })
    }

    fn thickened(&mut self, profile: Entity<'_>) -> Read<Curve> {
        let half = self.ifc.size(profile.get("Thickness"))? / 2.0;
        let line = self.curve(profile.get("Curve").entity()?)?.points(self.ifc.tolerance);
        let mitre = |index: usize| {
            let normal = |from: usize| {
                line.get(from..from + 2).map(|side| DVec3::Z.cross(side[1] - side[0]).normalize_or_zero())
            };
            let (before, after) = (index.checked_sub(1).and_then(normal), normal(index));
            let [a, b] = [before.or(after), after.or(before)].map(Option::unwrap_or_default);
            (a + b) / (1.0 + a.dot(b)).max(0.1) * half
        };
        let side = |sign: f64| (0..line.len()).map(move |index| (index, sign));
        Ok(Curve::polyline(
            &side(-1.0)
                .chain(side(1.0).rev())
                .map(|(index, sign)| line[index] + mitre(index) * sign)
                .collect::<Vec<_>>(),
        ))
    }

    /// A profile that its numbers describe, centred on its bounds. Flanges have no slope.
    fn parametric(&self, profile: Entity<'_>) -> Read<Area> {
        let (size, given) =
            (|name: &str| self.ifc.size(profile.get(name)), |name: &str| self.ifc.length(profile.get(name)));
        let half = |x: &str, y: &str| Ok(dvec2(size(x)?, size(y)?) / 2.0);
        let (across, up) = (dvec2(-1.0, 1.0), dvec2(1.0, -1.0));
        let flanged = || {
            Ok((
                half("FlangeWidth", "Depth")?,
                size("WebThickness")?,
                size("FlangeThickness")?,
                given("FilletRadius")?,
            ))
        };
        Ok(match profile.class {
            Class::RectangleProfileDef => vec![rectangle(half("XDim", "YDim")?, given("RoundingRadius")?)],
            Class::RectangleHollowProfileDef => {
                let (outer, wall) = (half("XDim", "YDim")?, size("WallThickness")?);
                let hole = (outer.min_element() > wall)
                    .then_some(rectangle(outer - wall, given("InnerFilletRadius")?));
                [rectangle(outer, given("OuterFilletRadius")?)].into_iter().chain(hole).collect()
            }
            Class::CircleProfileDef => {
                let (radius, wall) = (size("Radius")?, given("WallThickness")?);
                [ellipse(radius, radius)]
                    .into_iter()
                    .chain((0.0 < wall && wall < radius).then(|| ellipse(radius - wall, radius - wall)))
                    .collect()
            }
            Class::EllipseProfileDef => vec![ellipse(size("SemiAxis1")?, size("SemiAxis2")?)],
            Class::TrapeziumProfileDef => {
                let (h, top) = (half("BottomXDim", "YDim")?, size("TopXDim")?);
                let left = given("TopXOffset")? - h.x;
                vec![rounded(&[
                    (-h.x, -h.y, 0.0),
                    (h.x, -h.y, 0.0),
                    (left + top, h.y, 0.0),
                    (left, h.y, 0.0),
                ])]
            }
            Class::IShapeProfileDef | Class::AsymmetricIShapeProfileDef => {
                let (y, web, edge) =
                    (size("OverallDepth")? / 2.0, size("WebThickness")? / 2.0, given("FlangeEdgeRadius")?);
                let (x, t) = (
                    size("OverallWidth").or_else(|_| size("BottomFlangeWidth"))? / 2.0,
                    size("FlangeThickness").or_else(|_| size("BottomFlangeThickness"))?,
                );
                let r = given("FilletRadius")? + given("BottomFlangeFilletRadius")?;
                let (top_x, top_t, top_r) = (
                    size("TopFlangeWidth").map_or(x, |width| width / 2.0),
                    size("TopFlangeThickness").unwrap_or(t),
                    size("TopFlangeFilletRadius").unwrap_or(r),
                );
                vec![doubled(
                    &[
                        (x, -y, 0.0),
                        (x, t - y, edge),
                        (web, t - y, r),
                        (web, y - top_t, top_r),
                        (top_x, y - top_t, edge),
                        (top_x, y, 0.0),
                    ],
                    across,
                )]
            }
            Class::LShapeProfileDef => {
                let (y, t, r, edge) =
                    (size("Depth")? / 2.0, size("Thickness")?, given("FilletRadius")?, given("EdgeRadius")?);
                let x = size("Width").map_or(y, |width| width / 2.0);
                vec![rounded(&[
                    (-x, -y, 0.0),
                    (x, -y, 0.0),
                    (x, t - y, edge),
                    (t - x, t - y, r),
                    (t - x, y, edge),
                    (-x, y, 0.0),
                ])]
            }
            Class::TShapeProfileDef => {
                let ((h, web, t, r), tip, edge) =
                    (flanged()?, given("WebEdgeRadius")?, given("FlangeEdgeRadius")?);
                vec![doubled(
                    &[(web / 2.0, -h.y, tip), (web / 2.0, h.y - t, r), (h.x, h.y - t, edge), (h.x, h.y, 0.0)],
                    across,
                )]
            }
            Class::UShapeProfileDef => {
                let ((h, web, t, r), edge) = (flanged()?, given("EdgeRadius")?);
                vec![doubled(
                    &[(-h.x, -h.y, 0.0), (h.x, -h.y, 0.0), (h.x, t - h.y, edge), (web - h.x, t - h.y, r)],
                    up,
                )]
            }
            Class::ZShapeProfileDef => {
                let ((h, web, t, r), edge) = (flanged()?, given("EdgeRadius")?);
                let x = 2.0 * h.x - web / 2.0;
                vec![doubled(
                    &[(-web / 2.0, -h.y, 0.0), (x, -h.y, 0.0), (x, t - h.y, edge), (web / 2.0, t - h.y, r)],
                    DVec2::NEG_ONE,
                )]
            }
            Class::CShapeProfileDef => {
                let (h, t, girth, r) = (
                    half("Width", "Depth")?,
                    size("WallThickness")?,
                    size("Girth")?,
                    given("InternalFilletRadius")?,
                );
                let outer = if r > 0.0 { r + t } else { 0.0 };
                let lip = girth - h.y;
                vec![doubled(
                    &[
                        (-h.x, -h.y, outer),
                        (h.x, -h.y, outer),
                        (h.x, lip, 0.0),
                        (h.x - t, lip, 0.0),
                        (h.x - t, t - h.y, r),
                        (t - h.x, t - h.y, r),
                    ],
                    up,
                )]
            }
            _ => return Err(profile.unsupported("profile")),
        })
    }

    /// The rings of each area of a profile: the outer one counter-clockwise, the holes clockwise.
    pub(super) fn rings(&mut self, owner: Entity<'_>, areas: &[Area]) -> Read<Vec<Vec<Ring>>> {
        let ring = |(index, curve): (usize, &Curve)| {
            let mut ring = curve.marked_points(self.ifc.tolerance);
            if ring.len() > 1 && ring[0].0.distance(ring[ring.len() - 1].0) < 10.0 * JOIN {
                ring.pop();
                ring[0].1 = curve.0.len() == 1;
            }
            let area = area_vector(&ring.iter().map(|point| point.0).collect::<Vec<_>>()).z;
            if (area < 0.0) == (index == 0) && !ring.is_empty() {
                ring[1..].reverse();
            }
            match area.abs() > 1e-14 {
                true => Some(Ok(ring)),
                false => (index == 0).then(|| Err(owner.fault("encloses no area"))),
            }
        };
        areas.iter().map(|area| area.iter().enumerate().filter_map(ring).collect()).collect()
    }
}

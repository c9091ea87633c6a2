//! Points, axes and object placements.

use crate::error::Read;
use crate::geometry::Reader;
use crate::schema::Class;
use crate::step::{Entity, Value};
use crate::{Ifc, Product, limits};
use glam::{DAffine3, DMat3, DVec3, Vec3Swizzles};

/// No coordinate is larger, in metres. The Earth is 1.3e7 across.
const FAR: f64 = 1e9;

/// The cosine within which two directions are square but for rounding.
const SQUARE: f64 = 1e-6;

/// The unit direction that `value` refers to, or `default` if it is unset.
pub(crate) fn direction(value: Value<'_>, default: DVec3) -> Read<DVec3> {
    if !value.is_set() {
        return Ok(default);
    }
    let direction = value.likely(b"IFCDIRECTION", Class::Direction)?;
    direction.first().vector()?.try_normalize().ok_or_else(|| direction.fault("has no length"))
}

/// Right-handed axes with this z, and x as near to `x` as it can be.
pub(crate) fn axes(z: DVec3, x: DVec3) -> DMat3 {
    let across =
        |x: DVec3| Some(x - z * x.dot(z)).filter(|x| x.length_squared() > 1e-16).map(DVec3::normalize);
    let x = across(x).or_else(|| across(DVec3::X)).unwrap_or(DVec3::Y);
    DMat3::from_cols(x, z.cross(x), z)
}

pub(crate) fn is_placement(entity: &Entity<'_>) -> bool {
    matches!(entity.class, Class::LocalPlacement | Class::GridPlacement | Class::LinearPlacement)
}

impl Ifc {
    /// Says so if one of its placements is relative to something that is none. That one is read as
    /// relative to the world.
    pub fn placement_flaw(&self, product: &Product) -> Option<String> {
        let own = self.step.entity(product.id)?.get("ObjectPlacement").found();
        let chain = std::iter::successors(own, |placement| placement.first().found().filter(is_placement));
        let last = chain.take(limits::DEPTH).last().filter(|last| last.class == Class::LocalPlacement)?;
        let parent =
            last.first().id().filter(|_| !last.first().found().is_some_and(|it| is_placement(&it)))?;
        let cause =
            format_args!("is relative to #{parent}, which is no placement, so the world stands in for that");
        Some(last.fault(cause).to_string())
    }

    #[inline]
    pub(crate) fn point(&self, value: Value<'_>) -> Read<DVec3> {
        self.scaled(value.coordinates()?, value)
    }

    /// Coordinates in metres.
    #[inline]
    pub(crate) fn scaled(&self, coordinates: DVec3, source: Value<'_>) -> Read<DVec3> {
        let point = coordinates * self.units.length;
        if point.abs().max_element() < FAR {
            Ok(point)
        } else {
            Err(source.fault("a point that is more than 1e9 m away"))
        }
    }

    /// A length in metres, which is 0 if it is unset.
    pub(crate) fn length(&self, value: Value<'_>) -> Read<f64> {
        let length = value.number_or(0.0)? * self.units.length;
        if length.abs() < FAR { Ok(length) } else { Err(value.fault("a length of more than 1e9 m")) }
    }

    /// A length that must be above zero.
    pub(crate) fn size(&self, value: Value<'_>) -> Read<f64> {
        Some(self.length(value)?)
            .filter(|&size| size > 0.0)
            .ok_or_else(|| value.fault("no length above zero"))
    }

    /// An axis placement or a transformation operator; the identity if `value` is unset.
    pub(crate) fn frame(&self, value: Value<'_>) -> Read<DAffine3> {
        value.optional()?.map_or(Ok(DAffine3::IDENTITY), |frame| self.frame_of(frame))
    }

    pub(crate) fn frame_of(&self, frame: Entity<'_>) -> Read<DAffine3> {
        let along = |name: &str, default: DVec3| direction(frame.get(name), default);
        match frame.class {
            Class::Axis2Placement3D | Class::Axis2Placement2D | Class::Axis1Placement => {
                let axes = axes(along("Axis", DVec3::Z)?, along("RefDirection", DVec3::X)?);
                Ok(DAffine3::from_mat3_translation(axes, self.point(frame.first())?))
            }
            Class::CartesianTransformationOperator3D | Class::CartesianTransformationOperator2D => {
                let (z, second) = (along("Axis3", DVec3::Z)?, frame.get("Axis2"));
                let flat = frame.class == Class::CartesianTransformationOperator2D;
                let mut axes = axes(
                    z,
                    along("Axis1", if flat { direction(second, DVec3::Y)?.cross(z) } else { DVec3::X })?,
                );
                // In space an unset second axis is +y, so that a first axis alone can mirror.
                let second = direction(second, if flat { axes.y_axis } else { DVec3::Y })?;
                if second.dot(axes.y_axis) < -SQUARE {
                    axes.y_axis = -axes.y_axis;
                }
                let scale = frame.get("Scale").number_or(1.0)?;
                let scales = DVec3::new(
                    scale,
                    frame.get("Scale2").number_or(scale)?,
                    frame.get("Scale3").number_or(scale)?,
                );
                if !(scales.abs().min_element() > 1e-9 && scales.abs().max_element() < 1e9) {
                    return Err(frame.fault("scales by nothing, or beyond measure"));
                }
                Ok(DAffine3::from_mat3_translation(
                    axes * DMat3::from_diagonal(scales),
                    self.point(frame.get("LocalOrigin"))?,
                ))
            }
            _ => Err(frame.unsupported("axis placement")),
        }
    }

    /// From a product's own coordinates to the world.
    pub(crate) fn placement_of(&self, product: Entity<'_>) -> Read<DAffine3> {
        self.chained(product.get("ObjectPlacement").optional()?, product)
    }

    /// From one of the placements that `product` is relative to, to the world.
    pub(crate) fn chained<'a>(&'a self, mut next: Option<Entity<'a>>, product: Entity<'_>) -> Read<DAffine3> {
        let mut world = DAffine3::IDENTITY;
        for _ in 0..limits::DEPTH {
            let Some(placement) = next else { return Ok(world) };
            // Grid and linear placements change their attributes from schema to schema.
            let holding = |class: Class| {
                placement.values().find(|value| value.found().is_some_and(|found| found.class == class))
            };
            let parent = || placement.first().found().filter(is_placement);
            let own;
            (own, next) = match placement.class {
                Class::LocalPlacement => (
                    self.frame(placement.get("RelativePlacement"))?,
                    placement.first().found().filter(is_placement),
                ),
                Class::GridPlacement if let Some(location) = holding(Class::VirtualGridIntersection) => {
                    self.on_grid(placement, location.entity()?)?
                }
                Class::LinearPlacement => match holding(Class::Axis2Placement3D) {
                    Some(frame) => (self.frame(frame)?, parent()),
                    None => (
                        Reader::new(self).along_curve(placement.get("RelativePlacement").entity()?)?,
                        parent(),
                    ),
                },
                _ => return Err(placement.unsupported("placement")),
            };
            world = own * world;
        }
        Err(product.fault(format_args!(
            "has placements that form a cycle, or nest more than {} deep",
            limits::DEPTH
        )))
    }

    /// The frame at a grid intersection, and the placement of the grid.
    fn on_grid<'a>(
        &'a self,
        placement: Entity<'a>,
        location: Entity<'a>,
    ) -> Read<(DAffine3, Option<Entity<'a>>)> {
        let (origin, tangent) = self.intersection(location)?;
        let x = match placement
            .values()
            .filter_map(|value| value.found())
            .last()
            .filter(|last| last.id != location.id)
        {
            Some(other) if other.class == Class::VirtualGridIntersection => {
                self.intersection(other)?.0 - origin
            }
            Some(direction) => direction.first().vector()?,
            None => tangent,
        };
        let axis = location.first().items().next().and_then(|axis| axis.id());
        let has_axis = |grid: &Entity<'_>| {
            ["UAxes", "VAxes", "WAxes"]
                .iter()
                .any(|list| grid.get(list).items().any(|item| item.id() == axis))
        };
        let grid =
            self.step.all(Class::Grid).find(has_axis).and_then(|grid| grid.get("ObjectPlacement").found());
        Ok((DAffine3::from_mat3_translation(axes(DVec3::Z, x), origin), grid))
    }

    /// Where two offset grid axes cross, and the direction of the first there.
    fn intersection(&self, location: Entity<'_>) -> Read<(DVec3, DVec3)> {
        let offsets = location
            .get("OffsetDistances")
            .items()
            .map(|offset| self.length(offset))
            .collect::<Read<Vec<f64>>>()?;
        let offset = |index: usize| offsets.get(index).copied().unwrap_or(0.0);
        let mut lines = Vec::new();
        for (index, axis) in location.first().entities().enumerate() {
            let axis = axis?;
            let curve = Reader::new(self).curve(axis.get("AxisCurve").entity()?)?;
            let points = if axis.get("SameSense").flag() == Some(false) { curve.reversed() } else { curve }
                .points(self.tolerance / 4.0);
            let side = |pair: &[DVec3]| {
                let along = (pair[1] - pair[0]).xy();
                (pair[0].xy() + along.normalize_or_zero().perp() * offset(index), along)
            };
            lines.push(points.windows(2).take(2000).map(side).collect::<Vec<_>>());
        }
        let [first, second] = &lines[..] else { return Err(location.fault("does not name two axes")) };
        // The pair of sides whose crossing lies least outside them.
        let crossings =
            first.iter().flat_map(|a| second.iter().map(move |b| (a, b))).map(|(&(p, u), &(q, v))| {
                let [s, t] = [v, u].map(|along| (q - p).perp_dot(along) / u.perp_dot(v));
                (
                    (s - s.clamp(0.0, 1.0)).abs() * u.length() + (t - t.clamp(0.0, 1.0)).abs() * v.length(),
                    p + u * s,
                    u,
                )
            });
        let best = crossings.filter(|crossing| crossing.0 < FAR).min_by(|a, b| a.0.total_cmp(&b.0));
        best.map(|(_, point, along)| (point.extend(offset(2)), along.extend(0.0)))
            .ok_or_else(|| location.fault("has axes that do not cross"))
    }
}

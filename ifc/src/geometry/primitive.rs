//! The CSG primitives.

use super::path::Span;
use super::{Curve, Reader, Soup};
use crate::error::Read;
use crate::schema::Class;
use crate::step::Entity;
use glam::{DAffine3, DVec3, dvec3};
use std::f64::consts::{FRAC_PI_2, TAU};

impl Reader<'_> {
    pub(super) fn primitive(&mut self, solid: Entity<'_>) -> Read<Soup> {
        let ifc = self.ifc;
        let size = |name: &str| ifc.size(solid.get(name));
        let soup = match solid.class {
            Class::Block => self.prism(
                solid,
                rectangle(DVec3::ZERO, dvec3(size("XLength")?, size("YLength")?, 0.0)),
                [0.0, size("ZLength")?],
            )?,
            Class::RectangularPyramid => {
                let far = dvec3(size("XLength")?, size("YLength")?, 0.0);
                let (base, apex) =
                    (rectangle(DVec3::ZERO, far).points(1.0), (far / 2.0).with_z(size("Height")?));
                let mut soup = Soup::default();
                base.windows(2).for_each(|side| self.flat_face(&mut soup, [[side[0], side[1], apex]]));
                self.flat_face(&mut soup, [base[1..].iter().rev().copied()]);
                soup
            }
            Class::Sphere => {
                let radius = size("Radius")?;
                let half = Span::Conic {
                    centre: DVec3::ZERO,
                    axes: [DVec3::X * radius, DVec3::Y * radius],
                    angles: [-FRAC_PI_2, FRAC_PI_2],
                };
                // The poles lie exactly on the axis, so that the mesh closes there.
                let points = half
                    .points(ifc.tolerance / 2.0)
                    .map(|point| if point.x < 1e-12 * radius { point.with_x(0.0) } else { point });
                self.lathed(solid, Curve(vec![Span::Sampled(points.collect())]))?
            }
            _ => {
                let (top, bottom) = if solid.class == Class::RightCircularCone {
                    (0.0, size("BottomRadius")?)
                } else {
                    (size("Radius")?, size("Radius")?)
                };
                let height = size("Height")?;
                self.lathed(
                    solid,
                    Curve::polyline(&[
                        DVec3::ZERO,
                        DVec3::X * bottom,
                        dvec3(top, height, 0.0),
                        DVec3::Y * height,
                    ]),
                )?
            }
        };
        Ok(soup.placed(&ifc.frame(solid.first())?))
    }

    /// The area inside `boundary`, between two heights.
    pub(super) fn prism(&mut self, owner: Entity<'_>, boundary: Curve, heights: [f64; 2]) -> Read<Soup> {
        let rings = self.rings(owner, &[vec![boundary]])?;
        self.loft(
            owner,
            [&rings, &rings],
            &heights.map(|z| (DAffine3::from_translation(DVec3::Z * z), false)),
        )
    }

    /// A half section in (radius, height), turned about the z axis.
    fn lathed(&mut self, owner: Entity<'_>, section: Curve) -> Read<Soup> {
        let mut rings = self.rings(owner, &[vec![section]])?;
        rings.iter_mut().flatten().flatten().for_each(|(point, _)| *point = dvec3(point.x, 0.0, point.y));
        let turn = |(frame, smooth): (DAffine3, bool)| {
            (DAffine3 { matrix3: glam::DMat3 { z_axis: DVec3::Z, ..frame.matrix3 }, ..frame }, smooth)
        };
        let stations: Vec<_> = self.turning(&rings, &DAffine3::IDENTITY, TAU).into_iter().map(turn).collect();
        self.loft(owner, [&rings, &rings], &stations)
    }
}

pub(super) fn rectangle(low: DVec3, high: DVec3) -> Curve {
    Curve::polyline(&[low, low.with_x(high.x), high, low.with_y(high.y), low])
}

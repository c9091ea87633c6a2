//! The surface that a line or an arc leaves along another.

use glam::{DAffine3, DVec2, DVec3};
use jamb_profiles::{Segment, lift};

/// What a surface is, about its axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// Square to the axis.
    Plane,
    /// With this radius.
    Cylinder(f64),
    /// With this radius at the origin, widening along the axis by this angle.
    Cone(f64, f64),
    /// With this major and this minor radius.
    Torus(f64, f64),
}

/// An unbounded surface.
#[derive(Clone, Copy, Debug)]
pub struct Surface {
    /// What it is.
    pub shape: Shape,
    /// A point of its axis.
    pub origin: DVec3,
    /// The unit direction of its axis.
    pub axis: DVec3,
    /// A unit vector square to the axis. On a round surface it points at the face's middle.
    pub radial: DVec3,
    /// The unit normal there, out of the material.
    pub outward: DVec3,
    /// Whether the material is on the convex side, or behind the plane.
    pub is_convex: bool,
}

impl Surface {
    pub(super) fn plane(origin: DVec3, outward: DVec3) -> Self {
        let radial = outward.any_orthonormal_vector();
        Self { shape: Shape::Plane, origin, axis: outward, radial, outward, is_convex: true }
    }

    /// Of a section's `side`, which has its material on the left, along `path` from this `y`. The face's middle is beside `near`.
    pub(super) fn swept(side: &Segment, path: &Segment, y: f64, near: DVec2) -> Self {
        /// A side that is nearer than this to level or upright is so, as a sine.
        const SQUARE: f64 = 1e-9;
        let along = path.tangent(near);
        let middle = side.at(0.5);
        let inward = along.perp();
        let normal = -side.tangent(middle).perp();
        let outward = lift(inward * normal.x, normal.y);
        let round = |shape, origin, axis, radial: DVec3, is_convex| Self {
            shape,
            origin,
            axis,
            radial,
            outward,
            is_convex,
        };
        let Some(hub) = path.centre() else {
            let place = |at: DVec2| {
                lift(path.start() + along * along.dot(near - path.start()) + inward * at.x, y + at.y)
            };
            return side.centre().map_or(Self::plane(place(middle), outward), |centre| {
                let radial = outward * side.sweep().signum();
                round(
                    Shape::Cylinder(side.radius()),
                    place(centre),
                    lift(along, 0.0),
                    radial,
                    side.sweep() > 0.0,
                )
            });
        };
        let sense = path.sweep().signum();
        let radius = |u: f64| path.radius() - u * sense;
        let radial = lift(-inward * sense, 0.0);
        let origin = lift(hub, y + middle.y);
        let faces_out = outward.dot(radial) > 0.0;
        match side.centre() {
            Some(centre) => round(
                Shape::Torus(radius(centre.x), side.radius()),
                lift(hub, y + centre.y),
                DVec3::Y,
                radial,
                side.sweep() > 0.0,
            ),
            None if normal.x.abs() < SQUARE => Self::plane(origin, DVec3::Y * normal.y.signum()),
            None if normal.y.abs() < SQUARE => {
                round(Shape::Cylinder(radius(middle.x)), origin, DVec3::Y, radial, faces_out)
            }
            None => {
                let widening = -outward.y / outward.dot(radial);
                round(
                    Shape::Cone(radius(middle.x), widening.abs().atan()),
                    origin,
                    DVec3::Y * widening.signum(),
                    radial,
                    faces_out,
                )
            }
        }
    }

    /// A torus must not cross its own axis.
    pub(super) fn is_regular(&self) -> bool {
        !matches!(self.shape, Shape::Torus(major, minor) if major <= minor)
    }

    pub(super) fn transformed(self, map: &DAffine3) -> Self {
        let scale = map.matrix3.x_axis.length();
        let [axis, radial, outward] =
            [self.axis, self.radial, self.outward].map(|unit| (map.matrix3 * unit).normalize());
        let shape = match self.shape {
            Shape::Plane => Shape::Plane,
            Shape::Cylinder(radius) => Shape::Cylinder(radius * scale),
            Shape::Cone(radius, angle) => Shape::Cone(radius * scale, angle),
            Shape::Torus(major, minor) => Shape::Torus(major * scale, minor * scale),
        };
        Self { shape, origin: map.transform_point3(self.origin), axis, radial, outward, ..self }
    }
}

#[cfg(test)]
#[test]
fn the_side_and_the_path_choose_the_surface() {
    let line = |x: f64, y: f64| Segment::line(DVec2::ZERO, DVec2::new(x, y));
    let arch = Segment::arc(DVec2::ZERO, DVec2::X * 2.0, 1.0);
    let bead = Segment::arc(DVec2::ZERO, DVec2::X * 0.5, 1.0);
    let shape = |side: Segment, path: Segment| Surface::swept(&side, &path, 0.0, path.at(0.5)).shape;
    assert_eq!([shape(line(1.0, 1.0), line(1.0, 0.0)), shape(line(1.0, 0.0), arch)], [Shape::Plane; 2]);
    assert_eq!([shape(bead, line(1.0, 0.0)), shape(line(0.0, 1.0), arch)], [0.5, 2.0].map(Shape::Cylinder));
    assert!(matches!(shape(line(1.0, 1.0), arch), Shape::Cone(1.5, _)));
    assert_eq!(shape(bead, arch), Shape::Torus(2.0, 0.5));
}

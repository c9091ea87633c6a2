//! A boundary as truck's solids.

use super::boundary::{Boundary, Edge, EdgeUse, Face};
use super::curve::Curve;
use super::surface::{Shape, Surface};
use crate::layout::Part;
use crate::spec::SpecError;
use glam::{DAffine3, DVec3};
use truck_modeling::{
    self as truck, BSplineCurve, KnotVec, NurbsCurve, ParametricSurface3D, Point3, Processor, RevolutedCurve,
    Solid, Vector4,
};

impl Part<'_> {
    /// The part as boundary representations, moved by `map`, which may mirror and scale evenly.
    /// There is one unless rebates cut the part in pieces. Arcs are exact.
    pub fn solids(&self, map: &DAffine3) -> Result<Vec<Solid>, SpecError> {
        let boundary = self.boundary(map)?;
        let vertices: Vec<_> =
            boundary.vertices.iter().map(|&at| truck::builder::vertex(point(at))).collect();
        let edge = |edge: &Edge| {
            let [from, to] = edge.ends.map(|end| &vertices[end]);
            truck::Edge::new_unchecked(from, to, curve(&edge.curve, [from.point(), to.point()]))
        };
        let edges: Vec<_> = boundary.edges.iter().map(edge).collect();
        let face = |&index: &usize| {
            let face = &boundary.faces[index];
            let step = |&EdgeUse { edge, forward }: &EdgeUse| {
                if forward { edges[edge].clone() } else { edges[edge].inverse() }
            };
            let wires = face.loops.iter().map(|steps| steps.iter().map(step).collect());
            truck::Face::new_unchecked(wires.collect(), surface(&boundary, face))
        };
        let solid = |shells: &Vec<Vec<usize>>| {
            Solid::try_new(shells.iter().map(|shell| shell.iter().map(face).collect()).collect())
                .map_err(|error| self.no_solid(error))
        };
        boundary.solids.iter().map(solid).collect()
    }
}

fn point(at: DVec3) -> Point3 {
    at.to_array().into()
}

/// Four rational spans, so that none is more than a quarter turn.
fn conic(centre: DVec3, axes: [DVec3; 2], [from, to]: [f64; 2]) -> truck::Curve {
    let half = (to - from) / 8.0;
    let control = |index: u8| {
        let t = from + half * f64::from(index);
        let weight = if index % 2 == 1 { half.cos() } else { 1.0 };
        Vector4::from((centre * weight + axes[0] * t.cos() + axes[1] * t.sin()).extend(weight).to_array())
    };
    let knots = KnotVec::from(vec![0.0, 0.0, 0.0, 0.25, 0.25, 0.5, 0.5, 0.75, 0.75, 1.0, 1.0, 1.0]);
    NurbsCurve::new(BSplineCurve::new(knots, (0..9).map(control).collect())).into()
}

fn curve(curve: &Curve, [from, to]: [Point3; 2]) -> truck::Curve {
    match curve {
        Curve::Line => truck::Line(from, to).into(),
        Curve::Conic { centre, axes, range } => conic(*centre, *axes, *range),
        Curve::Spline(points) => {
            let spans = points.len() / 2 - 1;
            let knots = (0..points.len() + 4).map(|index| (index / 2).saturating_sub(1).min(spans) as f64);
            BSplineCurve::new(
                KnotVec::from(knots.collect::<Vec<_>>()),
                points.iter().copied().map(point).collect(),
            )
            .into()
        }
    }
}

/// A round one is turned from a meridian on its far side, so that no seam crosses the face.
fn surface(boundary: &Boundary, face: &Face) -> truck::Surface {
    /// How far round its tube a torus reaches from the face's middle: all but its own seam.
    const TUBE: f64 = 3.1;
    let Surface { shape, origin, axis, radial, outward, .. } = face.surface;
    let far = |vector: DVec3| vector - 2.0 * radial * vector.dot(radial);
    let straight = |radius: f64, widening: f64| {
        let corners = face.loops.iter().flatten().flat_map(|step| boundary.edges[step.edge].ends);
        let reach =
            2.0 * corners.map(|corner| boundary.vertices[corner].distance(origin)).fold(0.0, f64::max);
        let [from, to] = [-reach.min(0.999 * radius / widening), reach];
        let [from, to] =
            [from, to].map(|height| point(origin + axis * height - radial * (radius + widening * height)));
        truck::Curve::from(truck::Line(from, to))
    };
    let meridian = match shape {
        Shape::Plane => {
            return truck::Plane::new(
                point(origin),
                point(origin + radial),
                point(origin + axis.cross(radial)),
            )
            .into();
        }
        Shape::Cylinder(radius) => straight(radius, 0.0),
        Shape::Cone(radius, angle) => straight(radius, angle.tan()),
        Shape::Torus(major, minor) => {
            let out = far(outward) * if face.surface.is_convex { minor } else { -minor };
            conic(origin - radial * major, [out, axis.cross(radial).cross(out)], [-TUBE, TUBE])
        }
    };
    let mut surface =
        Processor::new(RevolutedCurve::by_revolution(meridian, point(origin), axis.to_array().into()));
    let normal: [f64; 3] = surface.normal(0.5, std::f64::consts::PI).into();
    if outward.dot(normal.into()) < 0.0 {
        truck::Invertible::invert(&mut surface);
    }
    truck::Surface::RevolutedCurve(surface)
}

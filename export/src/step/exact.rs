//! Exact solids, in planes, cylinders, cones and tori.

use super::{Writer, list, reals};
use glam::DVec3;
use jamb_kernel::brep::{Boundary, Curve, Edge, EdgeUse, Face, Shape};
use jamb_kernel::{step_real, step_string};
use std::io;

fn flag(flag: bool) -> &'static str {
    if flag { ".T." } else { ".F." }
}

impl Writer<'_> {
    /// Returns a record for each solid.
    pub(super) fn solids(&mut self, name: &str, boundary: &Boundary) -> io::Result<Vec<usize>> {
        let (name, mut points, mut vertices, mut edges) =
            (step_string(name), Vec::new(), Vec::new(), Vec::new());
        for &vertex in &boundary.vertices {
            let point = self.point(vertex)?;
            points.push(point);
            vertices.push(self.add(format_args!("VERTEX_POINT('',#{point})"))?);
        }
        for edge @ Edge { ends: [from, to], .. } in &boundary.edges {
            let curve = self.curve(edge, points[*from], boundary.vertices[*to] - boundary.vertices[*from])?;
            edges.push(
                self.add(format_args!(
                    "EDGE_CURVE('',#{},#{},#{curve},.T.)",
                    vertices[*from], vertices[*to]
                ))?,
            );
        }
        let mut solids = Vec::new();
        for solid in &boundary.solids {
            let mut shells = Vec::new();
            for faces in solid {
                // A cavity is written as a solid, and then used inside out.
                let is_outer = shells.is_empty();
                let faces = faces.iter().map(|&face| self.face(&boundary.faces[face], &edges, is_outer));
                let faces = list("#", faces.collect::<io::Result<Vec<_>>>()?);
                let shell = self.add(format_args!("CLOSED_SHELL('',({faces}))"))?;
                shells.push(if is_outer {
                    shell
                } else {
                    self.add(format_args!("ORIENTED_CLOSED_SHELL('',*,#{shell},.F.)"))?
                });
            }
            solids.push(match &shells[1..] {
                [] => self.add(format_args!("MANIFOLD_SOLID_BREP({name},#{})", shells[0]))?,
                voids => {
                    self.add(format_args!("BREP_WITH_VOIDS({name},#{},({}))", shells[0], list("#", voids)))?
                }
            });
        }
        Ok(solids)
    }

    fn curve(&mut self, edge: &Edge, start: usize, chord: DVec3) -> io::Result<usize> {
        match &edge.curve {
            Curve::Line => {
                let direction = self.add(format_args!("DIRECTION('',({}))", reals(chord.normalize(), 12)))?;
                let vector = self.add(format_args!("VECTOR('',#{direction},1.)"))?;
                self.add(format_args!("LINE('',#{start},#{vector})"))
            }
            Curve::Conic { centre, axes: [major, minor], .. } => {
                let centre = self.point(*centre)?;
                let axes = self.axes(centre, major.cross(*minor).normalize(), major.normalize())?;
                match [major, minor].map(|axis| step_real(axis.length(), 6)) {
                    [a, b] if a == b => self.add(format_args!("CIRCLE('',#{axes},{a})")),
                    [a, b] => self.add(format_args!("ELLIPSE('',#{axes},{a},{b})")),
                }
            }
            Curve::Spline(points) => {
                let spans = points.len() / 2 - 1;
                let points =
                    list("#", points.iter().map(|&point| self.point(point)).collect::<io::Result<Vec<_>>>()?);
                let counts = list("", (0..=spans).map(|knot| if knot % spans == 0 { 4 } else { 2 }));
                let knots = list("", (0..=spans).map(|knot| format!("{knot}.")));
                self.add(format_args!(
                    "B_SPLINE_CURVE_WITH_KNOTS('',3,({points}),.UNSPECIFIED.,.F.,.F.,({counts}),({knots}),.UNSPECIFIED.)"
                ))
            }
        }
    }

    /// With `is_outward`, it looks out of the material.
    fn face(
        &mut self,
        Face { surface, loops, .. }: &Face,
        edges: &[usize],
        is_outward: bool,
    ) -> io::Result<usize> {
        let mut bounds = Vec::new();
        for steps in loops {
            let uses = steps.iter().map(|&EdgeUse { edge, forward }| {
                self.add(format_args!("ORIENTED_EDGE('',*,*,#{},{})", edges[edge], flag(forward)))
            });
            let uses = list("#", uses.collect::<io::Result<Vec<_>>>()?);
            let (ring, kind) = (
                self.add(format_args!("EDGE_LOOP('',({uses}))"))?,
                if bounds.is_empty() { "OUTER_" } else { "" },
            );
            bounds.push(self.add(format_args!("FACE_{kind}BOUND('',#{ring},{})", flag(is_outward)))?);
        }
        // Angles start on the far side, so that no seam crosses the face.
        let origin = self.point(surface.origin)?;
        let (axes, length) =
            (self.axes(origin, surface.axis, -surface.radial)?, |length: f64| step_real(length, 6));
        let record = match surface.shape {
            Shape::Plane => format!("PLANE('',#{axes})"),
            Shape::Cylinder(radius) => format!("CYLINDRICAL_SURFACE('',#{axes},{})", length(radius)),
            Shape::Cone(radius, angle) => {
                format!("CONICAL_SURFACE('',#{axes},{},{})", length(radius), step_real(angle, 12))
            }
            Shape::Torus(major, minor) => {
                format!("TOROIDAL_SURFACE('',#{axes},{},{})", length(major), length(minor))
            }
        };
        let (record, sense) = (self.add(format_args!("{record}"))?, flag(surface.is_convex == is_outward));
        self.add(format_args!("ADVANCED_FACE('',({}),#{record},{sense})", list("#", bounds)))
    }
}

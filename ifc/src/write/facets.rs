//! Triangles as IFC's face sets, or in IFC2X3, which has none, as its faces.

use super::Schema;
use super::records::{Records, Ref, list};
use super::shapes::Solids;
use glam::{DAffine3, DVec3};
use jamb_kernel::{Appearance, DEFAULT_TOLERANCE, Mesh, MeshPart, Part};
use rustc_hash::FxHashMap;

/// The parts of an explicit body.
pub struct Triangles<'a> {
    /// Each of its parts becomes one item.
    pub mesh: &'a Mesh,
    /// From the mesh to the frame that it is written in. It may mirror.
    pub map: DAffine3,
    /// The look of each part.
    pub looks: Vec<Appearance>,
}

/// Triangles that share their corners.
struct Shell {
    points: Vec<DVec3>,
    triangles: Vec<[u32; 3]>,
}

impl Triangles<'_> {
    /// With each point once, and without the triangles that have no area because of that.
    fn welded(&self, part: &MeshPart) -> Shell {
        let mut shell = Shell { points: Vec::new(), triangles: Vec::new() };
        let mut known = FxHashMap::default();
        let is_mirrored = self.map.matrix3.determinant() < 0.0;
        for &[a, b, c] in self.mesh.triangles_of(part) {
            let corners = if is_mirrored { [a, c, b] } else { [a, b, c] };
            let keys =
                corners.map(|corner| self.mesh.positions()[corner as usize].map(|it| (it + 0.0).to_bits()));
            if keys[0] == keys[1] || keys[1] == keys[2] || keys[2] == keys[0] {
                continue;
            }
            let triangle = [0, 1, 2].map(|at| {
                *known.entry(keys[at]).or_insert_with(|| {
                    shell.points.push(self.map.transform_point3(self.mesh.point(corners[at])));
                    shell.points.len() as u32 - 1
                })
            });
            shell.triangles.push(triangle);
        }
        shell
    }
}

impl Records {
    /// The type of a representation of facets.
    pub fn faceted_kind(&self, is_closed: bool) -> &'static str {
        match self.schema {
            Schema::Ifc2x3 if is_closed => "Brep",
            Schema::Ifc2x3 => "SurfaceModel",
            _ => "Tessellation",
        }
    }

    /// The text of each of a part's solids.
    pub fn facets(&mut self, part: &Part<'_>) -> Vec<String> {
        let shells = part.shells(DEFAULT_TOLERANCE).into_iter();
        shells.map(|(points, triangles)| self.shell(&Shell { points, triangles }, true)).collect()
    }

    /// One item for each part of a body. None is said to be closed unless all are.
    pub fn faceted_solids(&mut self, body: &Triangles<'_>, is_styled: bool) -> Solids {
        let parts = body.mesh.parts();
        let is_closed = parts.iter().all(|part| body.mesh.is_closed(part));
        let mut items = Vec::new();
        for (part, look) in parts.iter().zip(&body.looks) {
            let shell = body.welded(part);
            if !shell.triangles.is_empty() {
                let styles = is_styled.then(|| list([self.style(look)]));
                let solid = self.shell(&shell, is_closed);
                items.push((part.role, self.styled(solid, "", styles.as_deref())));
            }
        }
        Solids { kind: self.faceted_kind(is_closed), items }
    }

    fn shell(&mut self, Shell { points, triangles }: &Shell, is_closed: bool) -> String {
        if self.schema != Schema::Ifc2x3 {
            let points = list(points.iter().map(|point| self.coordinates(point.as_ref())));
            let points = self.point_list(3, points);
            let triangles = list(triangles.iter().map(|triangle| list(triangle.map(|index| index + 1))));
            let closed = if is_closed { ".T." } else { "$" };
            return format!("IFCTRIANGULATEDFACESET({points},$,{closed},{triangles},$)");
        }
        let points: Vec<Ref> = points.iter().map(|point| self.point(point.as_ref())).collect();
        let face = |triangle: &[u32; 3]| {
            let ring =
                self.share(format!("IFCPOLYLOOP({})", list(triangle.map(|index| points[index as usize]))));
            let bound = self.share(format_args!("IFCFACEOUTERBOUND({ring},.T.)"));
            self.share(format_args!("IFCFACE(({bound}))"))
        };
        let faces = list(triangles.iter().map(face));
        match is_closed {
            true => format!("IFCFACETEDBREP({})", self.share(format_args!("IFCCLOSEDSHELL({faces})"))),
            false => {
                format!("IFCSHELLBASEDSURFACEMODEL(({}))", self.share(format_args!("IFCOPENSHELL({faces})")))
            }
        }
    }
}

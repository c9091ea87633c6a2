//! Triangles as IFC's face sets, or in IFC2X3, which has none, as its faces.

use super::Schema;
use super::records::{Records, Ref, list};
use super::shapes::Solids;
use glam::DAffine3;
use jamb_kernel::{Appearance, DEFAULT_TOLERANCE, Mesh, MeshPart, Part};
use jamb_profiles::Welded;

/// The parts of an explicit body.
pub struct Triangles<'a> {
    /// Each of its parts becomes one item.
    pub mesh: &'a Mesh,
    /// From the mesh to the frame that it is written in. It may mirror.
    pub map: DAffine3,
    /// The look of each part.
    pub looks: Vec<Appearance>,
}

impl Triangles<'_> {
    /// With each point once, and without the triangles that have no area because of that.
    fn welded(&self, part: &MeshPart) -> Welded {
        let is_mirrored = self.map.matrix3.determinant() < 0.0;
        let corners = |&[a, b, c]: &[u32; 3]| {
            if is_mirrored { [a, c, b] } else { [a, b, c] }.map(|corner| self.mesh.point(corner))
        };
        let mut shell = Welded::of(self.mesh.triangles_of(part).iter().map(corners));
        shell.points.iter_mut().for_each(|point| *point = self.map.transform_point3(*point));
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
        part.shells(DEFAULT_TOLERANCE).iter().map(|shell| self.shell(shell, true)).collect()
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

    /// The text of one item.
    pub fn shell(&mut self, Welded { points, triangles }: &Welded, is_closed: bool) -> String {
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

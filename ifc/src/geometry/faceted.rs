//! Face sets, shells and surface models.

use super::advanced::Edges;
use super::path::JOIN;
use super::{Reader, Soup};
use crate::error::Read;
use crate::schema::Class;
use crate::step::{Entity, Value};
use glam::DVec3;
use std::num::NonZero;

/// The bits of an id's hash that choose its place among the remembered corners.
const CORNER_BITS: u32 = 10;

/// What the faces of one item share.
#[derive(Default)]
pub(super) struct Shared {
    pub edges: Edges,
    ends: Vec<usize>,
}

impl Reader<'_> {
    /// The faces of a triangulated or polygonal set that are `wanted`.
    pub(super) fn face_set(&mut self, set: Entity<'_>, wanted: impl Fn(usize) -> bool) -> Read<Soup> {
        let mut points = self.point_list(set.first().entity()?)?;
        let vectors = |list: Value<'_>| {
            list.items().filter(Value::is_list).map(|normal| normal.vector()).collect::<Read<Vec<_>>>()
        };
        let mut normals = vectors(set.get("Normals"))?;
        let renumbered = set.get("PnIndex");
        if renumbered.items().next().is_some_and(|first| first.is_list()) {
            // The first edition of IFC4 has indices of normals there.
            normals.clear();
        } else if renumbered.is_set() {
            let order =
                renumbered.items().map(|index| index.index(points.len())).collect::<Read<Vec<_>>>()?;
            normals = if normals.len() == points.len() {
                order.iter().map(|&index| normals[index]).collect()
            } else {
                Vec::new()
            };
            points = order.iter().map(|&index| points[index]).collect();
        }
        let (mut soup, mut ends, mut whole) = (Soup::default(), Vec::new(), true);
        let faces =
            if set.class == Class::PolygonalFaceSet { set.get("Faces") } else { set.get("CoordIndex") };
        for (index, face) in faces.items().enumerate() {
            if !wanted(index) {
                whole = false;
                continue;
            }
            let holder = (!face.is_list()).then(|| face.entity()).transpose()?;
            let holes = holder.into_iter().flat_map(|holder| holder.values().skip(1).flat_map(Value::items));
            let base = soup.points.len();
            ends.clear();
            for ring in [holder.map_or(face, |holder| holder.first())].into_iter().chain(holes) {
                for index in ring.items() {
                    soup.points.push(points[index.index(points.len())?]);
                }
                ends.push(soup.points.len() - base);
            }
            self.spend(set, (soup.points.len() - base).saturating_sub(2))?;
            self.close_face(&mut soup, &mut ends);
            if normals.len() == points.len() && holder.is_none() {
                for (index, slot) in face.items().zip(&mut soup.normals[base..]) {
                    let given = normals[index.index(points.len())?].as_vec3().try_normalize();
                    *slot = given.filter(|given| given.dot(*slot) > 0.5).unwrap_or(*slot);
                }
            }
        }
        Ok(if whole { soup.outward_if_closed() } else { soup })
    }

    /// A boundary representation, a surface model, or one shell or face of either.
    pub(super) fn shells(&mut self, item: Entity<'_>) -> Read<Soup> {
        let mut shared = Shared::default();
        match item.class {
            Class::FacetedBrep => {
                let mut solid = self.shell(item.first().entity()?, &mut shared)?;
                for void in item.get("Voids").entities() {
                    solid.append(self.shell(void?, &mut shared)?.turned_over());
                }
                Ok(solid)
            }
            Class::FaceBasedSurfaceModel | Class::ShellBasedSurfaceModel => {
                item.first().entities().try_fold(Soup::default(), |mut soup, shell| {
                    soup.append(self.shell(shell?, &mut shared)?);
                    Ok(soup)
                })
            }
            _ => self.shell(item, &mut shared),
        }
    }

    fn shell(&mut self, shell: Entity<'_>, shared: &mut Shared) -> Read<Soup> {
        let mut soup = Soup::default();
        let faces = shell.first().raw().len() / 8;
        soup.points.reserve(3 * faces);
        soup.normals.reserve(3 * faces);
        soup.triangles.reserve(faces);
        match shell.class {
            Class::ClosedShell | Class::ConnectedFaceSet => {
                for face in shell.first().items() {
                    self.face(face.likely(b"IFCFACE", Class::Face)?, shared, &mut soup)?;
                }
            }
            _ => self.face(shell, shared, &mut soup)?,
        }
        Ok(if shell.class == Class::ClosedShell { soup.outward_if_closed() } else { soup })
    }

    pub(super) fn face(&mut self, face: Entity<'_>, shared: &mut Shared, soup: &mut Soup) -> Read<()> {
        if !matches!(face.class, Class::Face | Class::FaceSurface) {
            return Err(face.unsupported("face"));
        }
        let base = soup.points.len();
        shared.ends.clear();
        for bound in face.first().items() {
            let (bound, start) = (bound.likely(b"IFCFACEOUTERBOUND", Class::FaceBound)?, soup.points.len());
            let ring = bound.first().likely(b"IFCPOLYLOOP", Class::PolyLoop)?;
            match ring.class {
                Class::PolyLoop => {
                    for corner in ring.first().items() {
                        soup.points.push(self.corner(corner)?);
                    }
                }
                Class::EdgeLoop => self.edge_loop(ring, &mut shared.edges, &mut soup.points)?,
                Class::VertexLoop => continue,
                _ => return Err(ring.unsupported("loop")),
            }
            if soup.points.len() > start + 1
                && soup.points[start].distance_squared(soup.points[soup.points.len() - 1])
                    < JOIN * JOIN * 1e-6
            {
                soup.points.pop();
            }
            if bound.values().nth(1).and_then(|orientation| orientation.flag()) == Some(false) {
                soup.points[start..].reverse();
            }
            self.spend(face, (soup.points.len() - start).saturating_sub(2).max(1))?;
            shared.ends.push(soup.points.len() - base);
        }
        let surface =
            if face.class == Class::FaceSurface { face.get("FaceSurface").optional()? } else { None };
        match surface.filter(|surface| surface.class != Class::Plane) {
            Some(surface) => self.curved_face(face, surface, soup, &shared.ends)?,
            None => self.close_face(soup, &mut shared.ends),
        }
        Ok(())
    }

    /// A point of a loop. Several faces use each, so the latest are remembered.
    #[inline(always)]
    fn corner(&mut self, corner: Value<'_>) -> Read<DVec3> {
        let Some(id) = corner.id().and_then(NonZero::new) else { return self.ifc.point(corner) };
        if self.corners.is_empty() {
            self.corners = vec![None; 1 << CORNER_BITS];
        }
        let slot =
            &mut self.corners[(id.get().wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - CORNER_BITS)) as usize];
        match *slot {
            Some((known, point)) if known == id => Ok(point),
            _ => Ok(slot.insert((id, self.ifc.point(corner)?)).1),
        }
    }

    pub(super) fn bounded_plane(&mut self, plane: Entity<'_>) -> Read<Soup> {
        let curves =
            [plane.get("OuterBoundary").entity()].into_iter().chain(plane.get("InnerBoundaries").entities());
        let area = curves.map(|curve| self.curve(curve?)).collect::<Read<_>>()?;
        let mut soup = Soup::default();
        for rings in self.rings(plane, &[area])? {
            self.flat_face(&mut soup, rings.iter().map(|ring| ring.iter().map(|point| point.0)));
        }
        Ok(soup.placed(&self.ifc.frame(plane.first().entity()?.first())?))
    }
}

impl Soup {
    /// Whether a shell calls itself closed says little, and the volume of an open one nothing.
    fn outward_if_closed(self) -> Self {
        let areas = self
            .triangles
            .iter()
            .map(|&triangle| self.corners(triangle))
            .map(|[a, b, c]| (b - a).cross(c - a));
        let (sum, total) = areas
            .fold((DVec3::ZERO, 0.0), |(sum, total), area| (sum + area, total + area.abs().element_sum()));
        if sum.length() < 1e-4 * total { self.outward() } else { self }
    }
}

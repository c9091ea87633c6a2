//! Boolean results and half-space clippings.

use super::primitive::rectangle;
use super::{Reader, Soup};
use crate::error::Read;
use crate::schema::Class;
use crate::step::Entity;
use glam::{DVec3, dvec3};
use manifold_rust::manifold::Manifold;
use manifold_rust::types::{Error, MeshGL64};
use rustc_hash::FxHashMap;

/// Faces that meet at less than this angle's cosine are one smooth surface.
const CREASE: f64 = 0.85;

impl Reader<'_> {
    /// `solid` after each of `steps`, the last first.
    pub(super) fn booleans(&mut self, base: Entity<'_>, solid: Soup, steps: &[Entity<'_>]) -> Read<Soup> {
        let Some(&origin) = solid.points.first() else { return Ok(solid) };
        let mut reach = solid.points.iter().map(|point| point.distance(origin)).fold(1.0, f64::max);
        let mut result = manifold(base, &solid, origin)?;
        for step in steps.iter().rev() {
            let operand = step.get("SecondOperand").entity()?;
            let tool = match operand.class {
                Class::HalfSpaceSolid | Class::PolygonalBoundedHalfSpace => {
                    self.half_space(operand, origin, reach)?
                }
                _ => {
                    let soup = self.item(operand)?;
                    reach = soup.points.iter().map(|point| point.distance(origin)).fold(reach, f64::max);
                    manifold(operand, &soup, origin)?
                }
            };
            self.spend(*step, result.num_tri() + 4 * tool.num_tri() + 100)?;
            result = match step.first() {
                operator if operator.is("DIFFERENCE") => result.difference(&tool),
                operator if operator.is("UNION") => result.union(&tool),
                operator if operator.is("INTERSECTION") => result.intersection(&tool),
                operator => return Err(operator.fault("no known operator")),
            };
        }
        Ok(shaded(&result.get_mesh_gl64(-1), origin))
    }

    /// As much of a half space as lies within `reach` of `origin`.
    fn half_space(&mut self, half: Entity<'_>, origin: DVec3, reach: f64) -> Read<Manifold> {
        let plane = half.first().entity()?;
        if plane.class != Class::Plane {
            return Err(plane.unsupported("boundary of a half space"));
        }
        let frame = self.ifc.frame(plane.first())?;
        let near = frame.inverse().transform_point3(origin);
        let (side, depth) = (dvec3(2.0 * reach, 2.0 * reach, 0.0), near.z.abs() + 2.0 * reach);
        // The flag says that the normal points away from the material.
        let heights =
            if half.get("AgreementFlag").flag() == Some(false) { [0.0, depth] } else { [-depth, 0.0] };
        let slab = manifold(
            half,
            &self
                .prism(half, rectangle(near.with_z(0.0) - side, near.with_z(0.0) + side), heights)?
                .placed(&frame),
            origin,
        )?;
        let Some(boundary) = half.get("PolygonalBoundary").optional()? else { return Ok(slab) };
        let (position, boundary) = (self.ifc.frame(half.get("Position"))?, self.curve(boundary)?);
        let middle = position.inverse().transform_point3(origin).z;
        let prism =
            self.prism(half, boundary, [middle - 1.5 * reach, middle + 1.5 * reach])?.placed(&position);
        Ok(manifold(half, &prism, origin)?.intersection(&slab))
    }
}

/// The solid with its vertices welded, measured from `origin` on a grid of a nanometre.
fn manifold(owner: Entity<'_>, soup: &Soup, origin: DVec3) -> Read<Manifold> {
    let mut mesh = MeshGL64 { num_prop: 3, ..MeshGL64::default() };
    let mut known = FxHashMap::default();
    let mut weld = |point: &DVec3| {
        let key = ((point - origin) * 1e9).round();
        let next = known.len() as u64;
        *known.entry((key + 0.0).to_array().map(f64::to_bits)).or_insert_with(|| {
            mesh.vert_properties.extend((key / 1e9).to_array());
            next
        })
    };
    let indices: Vec<u64> = soup.points.iter().map(&mut weld).collect();
    let triangles = soup.triangles.iter().map(|triangle| triangle.map(|index| indices[index as usize]));
    mesh.tri_verts.extend(triangles.filter(|[a, b, c]| a != b && b != c && c != a).flatten());
    let solid = Manifold::from_mesh_gl64(&mesh);
    if solid.status() == Error::NoError {
        Ok(solid)
    } else {
        Err(owner.fault("is an operand of a boolean, but no closed solid"))
    }
}

/// The triangles, with normals that are smooth but at creases.
fn shaded(mesh: &MeshGL64, origin: DVec3) -> Soup {
    let point = |index: u64| DVec3::from_slice(&mesh.vert_properties[(index * mesh.num_prop) as usize..]);
    let triangles = mesh.tri_verts.as_chunks::<3>().0;
    let normal = |triangle: &[u64; 3]| {
        (point(triangle[1]) - point(triangle[0]))
            .cross(point(triangle[2]) - point(triangle[0]))
            .normalize_or(DVec3::Z)
    };
    let mut around: FxHashMap<u64, Vec<DVec3>> = FxHashMap::default();
    for (triangle, &corner) in
        triangles.iter().flat_map(|triangle| triangle.iter().map(move |corner| (triangle, corner)))
    {
        let faces = around.entry(corner).or_default();
        if faces.len() < 64 && faces.iter().all(|face| face.dot(normal(triangle)) < 1.0 - 1e-9) {
            faces.push(normal(triangle));
        }
    }
    let mut soup = Soup::default();
    for triangle in triangles {
        let (own, base) = (normal(triangle), soup.points.len() as u32);
        soup.points.extend(triangle.map(|corner| point(corner) + origin));
        soup.normals.extend(triangle.map(|corner| {
            around[&corner]
                .iter()
                .filter(|face| face.dot(own) > CREASE)
                .sum::<DVec3>()
                .normalize_or(own)
                .as_vec3()
        }));
        soup.triangles.push([base, base + 1, base + 2]);
    }
    soup
}

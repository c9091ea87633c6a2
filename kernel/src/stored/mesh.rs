//! Meshes, without their spare room.

use crate::shape::{Mesh, MeshPart};
use crate::spec::SpecError;
use glam::DVec3;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::borrow::Cow;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Mesh")]
struct Stored<'a> {
    origin: DVec3,
    positions: Cow<'a, [[f32; 3]]>,
    normals: Cow<'a, [[f32; 3]]>,
    triangles: Cow<'a, [[u32; 3]]>,
    parts: Cow<'a, [MeshPart]>,
    /// Where each element's parts end.
    elements: Cow<'a, [u32]>,
    failures: Cow<'a, [(usize, SpecError)]>,
    #[serde(default, skip_serializing_if = "<[_]>::is_empty")]
    uv: Cow<'a, [[f32; 2]]>,
}

/// Its [`rig`](Mesh::rig) is left out.
impl Serialize for Mesh {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = Stored {
            origin: self.origin,
            positions: self.positions().into(),
            normals: self.normals().into(),
            triangles: self.triangles().into(),
            parts: self.parts().into(),
            elements: self.elements[..].into(),
            failures: self.failures().into(),
            uv: self.uv().into(),
        };
        stored.serialize(serializer)
    }
}

/// Refuses a mesh whose indices or ranges do not fit.
impl<'de> Deserialize<'de> for Mesh {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stored::deserialize(deserializer)?.mesh().map_err(D::Error::custom)
    }
}

impl Stored<'_> {
    fn mesh(self) -> Result<Mesh, &'static str> {
        const UNTILED: &str = "a mesh's parts must take up its vertices and triangles, one after another";
        let Self { origin, positions, normals, triangles, parts, elements, failures, uv } = self;
        let mut numbers = positions.as_flattened().iter().chain(normals.as_flattened());
        if positions.len() != normals.len() || !origin.is_finite() || !numbers.all(|it| it.is_finite()) {
            return Err("a mesh's vertices must be finite, and have one normal each");
        }
        let mut mesh = Mesh::at(origin);
        for part in parts.iter() {
            let [vertices, faces] =
                [&part.vertices, &part.triangles].map(|it| it.start as usize..it.end as usize);
            if (vertices.start, faces.start) != (mesh.positions().len(), mesh.triangles().len()) {
                return Err(UNTILED);
            }
            let (points, faces) = positions.get(vertices.clone()).zip(triangles.get(faces)).ok_or(UNTILED)?;
            if !faces.as_flattened().iter().all(|index| part.vertices.contains(index)) {
                return Err("a mesh's triangles must use the vertices of their own part");
            }
            mesh.push_part(
                part.role,
                points.iter().copied().zip(normals[vertices].iter().copied()),
                faces.iter().map(|face| face.map(|index| index - part.vertices.start)),
            );
        }
        if (positions.len(), triangles.len()) != (mesh.positions().len(), mesh.triangles().len()) {
            return Err(UNTILED);
        }
        if !elements.is_sorted() || elements.last().is_some_and(|&end| end as usize > parts.len()) {
            return Err("a mesh's elements must be runs of its parts");
        }
        if !uv.is_empty() && uv.len() != positions.len() {
            return Err("a mesh must have texture coordinates for each vertex, or none");
        }
        mesh.uv = uv.into();
        mesh.elements = elements.into();
        mesh.failures = failures.into();
        Ok(mesh)
    }
}

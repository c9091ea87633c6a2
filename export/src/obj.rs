//! Wavefront OBJ, in world coordinates with z up.

use crate::text::one_line;
use crate::{Decimal, Scene};
use glam::{DVec3, Vec3};
use std::io::{self, Write};

/// Writes one object for each element, and one group for each of its parts.
pub fn write(scene: &Scene<'_>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "# {}: metres, z up", one_line(scene.name))?;
    let mut written = 1_u64;
    for item in &scene.items {
        writeln!(out, "o {}", one_line(item.global_id))?;
        for ((name, part), pose) in item.named_parts().zip(item.poses(scene.open)) {
            writeln!(out, "g {name}")?;
            let map = item.transform * pose;
            let turn = map.matrix3.inverse().transpose();
            for index in part.vertices.clone() {
                let [x, y, z] =
                    map.transform_point3(item.mesh.point(index)).to_array().map(|value| Decimal(value, 6));
                let normal = (turn * Vec3::from(item.mesh.normals()[index as usize]).as_dvec3())
                    .normalize_or(DVec3::Z);
                let [i, j, k] = normal.to_array().map(|value| Decimal(value, 4));
                writeln!(out, "v {x} {y} {z}\nvn {i} {j} {k}")?;
            }
            for triangle in item.world_triangles(part) {
                let [a, b, c] = triangle.map(|index| written + u64::from(index - part.vertices.start));
                writeln!(out, "f {a}//{a} {b}//{b} {c}//{c}")?;
            }
            written += part.vertices.len() as u64;
        }
    }
    Ok(())
}

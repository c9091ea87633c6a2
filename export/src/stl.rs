//! Binary STL, in world coordinates and metres.

use crate::Scene;
use std::io::{self, Write};

/// Writes every triangle. STL has only 32-bit numbers, so a site far from the origin loses precision.
pub fn write(scene: &Scene<'_>, out: &mut dyn Write) -> io::Result<()> {
    let count = scene.items.iter().map(|item| item.mesh.triangles().len()).sum::<usize>();
    let count =
        u32::try_from(count).map_err(|_| io::Error::other("there are more triangles than STL can count"))?;
    write!(out, "{:80}", "jamb: metres, z up")?;
    out.write_all(&count.to_le_bytes())?;
    for item in &scene.items {
        for (part, pose) in item.mesh.parts().iter().zip(item.poses(scene.open)) {
            let map = item.transform * pose;
            for triangle in item.world_triangles(part) {
                let [a, b, c] = triangle.map(|index| map.transform_point3(item.mesh.point(index)));
                let numbers = [(b - a).cross(c - a).normalize_or_zero(), a, b, c]
                    .map(|vector| vector.as_vec3().to_array().map(f32::to_le_bytes));
                out.write_all(numbers.as_flattened().as_flattened())?;
                out.write_all(&[0; 2])?;
            }
        }
    }
    Ok(())
}

//! Binary STL, in world coordinates and metres.

use crate::{Item, Queue, Scene};
use glam::DVec3;
use std::io::{self, Write};

/// A normal, three corners, and two bytes that are unused.
const FACET: usize = 50;

/// Writes every triangle. STL has only 32-bit numbers, so a site far from the origin loses precision.
pub fn write(scene: &Scene<'_>, out: &mut dyn Write) -> io::Result<()> {
    Queue::of(scene).write_stl(out)
}

impl Queue<'_> {
    /// As [`write()`].
    pub fn write_stl(&self, out: &mut dyn Write) -> io::Result<()> {
        let runs = self.runs();
        let count = u32::try_from(self.counts(&runs, |mesh| mesh.triangles().len()).iter().sum::<u64>())
            .map_err(|_| io::Error::other("there are more triangles than STL can count"))?;
        write!(out, "{:80}", "jamb: metres, z up")?;
        out.write_all(&count.to_le_bytes())?;
        let fill = |index: usize, bench: &mut _, bytes: &mut Vec<u8>| {
            let mut points = Vec::new();
            self.visit(&runs[index], bench, |item| facets(item, self.scene.open, &mut points, bytes));
        };
        self.write_each(runs.len(), fill, out)
    }
}

fn facets(item: &Item<'_>, open: f64, points: &mut Vec<DVec3>, bytes: &mut Vec<u8>) {
    for (part, pose) in item.mesh.parts().iter().zip(item.poses(open)) {
        let (map, start) = (item.transform * pose, bytes.len());
        points.clear();
        points.extend(part.vertices.clone().map(|index| map.transform_point3(item.mesh.point(index))));
        bytes.resize(start + FACET * part.triangles.len(), 0);
        for (facet, triangle) in
            bytes[start..].as_chunks_mut::<FACET>().0.iter_mut().zip(item.world_triangles(part))
        {
            let [a, b, c] = triangle.map(|index| points[(index - part.vertices.start) as usize]);
            let vectors =
                [(b - a).cross(c - a).as_vec3().normalize_or_zero(), a.as_vec3(), b.as_vec3(), c.as_vec3()];
            for (slot, vector) in facet.as_chunks_mut::<12>().0.iter_mut().zip(vectors) {
                slot.copy_from_slice(vector.to_array().map(f32::to_le_bytes).as_flattened());
            }
        }
    }
}

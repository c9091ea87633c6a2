//! Binary STL, in world coordinates and metres.

use crate::queue::Bench;
use crate::solid::Solid;
use crate::{Feed, Queue, Scene};
use glam::DVec3;
use std::io::{self, Write};

/// A normal, three corners, and two bytes that are unused.
const FACET: usize = 50;

/// Writes every triangle. STL has only 32-bit numbers, so a site far from the origin loses precision.
pub fn write(scene: &Scene<'_>, out: &mut dyn Write) -> io::Result<()> {
    write_fed(&|take| take(Queue::of(scene)), out)
}

/// As [`write()`].
#[doc(hidden)]
pub fn write_fed(feed: Feed<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut count = 0;
    feed(&mut |queue| {
        count += queue.counts(&queue.runs()).iter().map(|run| run.triangles as u64).sum::<u64>();
        Ok(())
    })?;
    let count =
        u32::try_from(count).map_err(|_| io::Error::other("there are more triangles than STL can count"))?;
    write!(out, "{:80}", "jamb: metres, z up")?;
    out.write_all(&count.to_le_bytes())?;
    feed(&mut |queue| {
        let runs = queue.runs();
        let fill = |index: usize, bench: &mut Bench, bytes: &mut Vec<u8>| {
            let mut points = Vec::new();
            bench.visit(runs[index], |_, solid| facets(solid, queue.open, &mut points, bytes));
        };
        queue.write_each(runs.len(), fill, out)
    })
}

fn facets(solid: &Solid<'_>, open: f64, points: &mut Vec<DVec3>, bytes: &mut Vec<u8>) {
    for (part, map) in solid.parts.iter().zip(solid.maps(open)) {
        points.clear();
        points.extend(part.vertices.clone().map(|index| map.transform_point3(solid.mesh.point(index))));
        let start = bytes.len();
        bytes.resize(start + FACET * part.triangles.len(), 0);
        let facets = bytes[start..].as_chunks_mut::<FACET>().0;
        for (facet, triangle) in facets.iter_mut().zip(solid.world_triangles(part)) {
            let [a, b, c] = triangle.map(|index| points[(index - part.vertices.start) as usize]);
            let normal = (b - a).cross(c - a).as_vec3().normalize_or_zero();
            let vectors = [normal, a.as_vec3(), b.as_vec3(), c.as_vec3()];
            for (slot, vector) in facet.as_chunks_mut::<12>().0.iter_mut().zip(vectors) {
                slot.copy_from_slice(vector.to_array().map(f32::to_le_bytes).as_flattened());
            }
        }
    }
}

//! The edges of a mesh that can be seen along +y.

use crate::measure::{Triangle, View};
use glam::{DVec2, DVec3, Vec3Swizzles, dvec2};
use jamb_kernel::{Bounds, Pen, Stroke};
use rustc_hash::{FxHashMap, FxHashSet};

/// The pixels along the longer side of the depth buffer.
const PIXELS: f64 = 700.0;
/// Faces that meet at less than this angle's cosine are one smooth surface.
const CREASE: f64 = 0.82;

/// The nearest y at each pixel.
struct Depths {
    origin: DVec2,
    scale: f64,
    columns: usize,
    nearest: Vec<f32>,
}

impl Depths {
    fn of(triangles: &[Triangle], face: Bounds) -> Self {
        let scale = PIXELS / face.size().max_element().max(1e-3);
        let size = face.size() * scale + 6.0;
        let mut depths = Self {
            origin: face.min - 3.0 / scale,
            scale,
            columns: size.x as usize,
            nearest: vec![f32::INFINITY; size.x as usize * size.y as usize],
        };
        for triangle in triangles {
            let [a, b, c] = triangle.map(|corner| depths.pixel(corner));
            let (area, reach) = ((b - a).perp_dot(c - a), Bounds::of([a, b, c]));
            let pixels = |axis: usize| reach.min[axis].ceil() as usize..=reach.max[axis] as usize;
            for (row, column) in pixels(1)
                .filter(|_| area.abs() > 1e-3)
                .flat_map(|row| pixels(0).map(move |column| (row, column)))
            {
                let at = dvec2(column as f64, row as f64);
                let weights = DVec3::new(
                    (b - at).perp_dot(c - at),
                    (c - at).perp_dot(a - at),
                    (a - at).perp_dot(b - at),
                ) / area;
                if let Some(slot) = depths
                    .nearest
                    .get_mut(row * depths.columns + column)
                    .filter(|_| weights.min_element() > -1e-9)
                {
                    *slot = slot.min(weights.dot(DVec3::from(triangle.map(|corner| corner.y))) as f32);
                }
            }
        }
        depths
    }

    fn pixel(&self, point: DVec3) -> DVec2 {
        (point.xz() - self.origin) * self.scale
    }

    /// Whether nothing is in front of the point, at one of the pixels around it.
    fn shows(&self, point: DVec3) -> bool {
        let at = self.pixel(point).as_usizevec2();
        let around = [0, 1, self.columns, self.columns + 1]
            .map(|step| self.nearest.get(at.y * self.columns + at.x + step));
        around.into_iter().any(|nearest| nearest.is_none_or(|&nearest| f64::from(nearest) > point.y - 0.001))
    }
}

/// Creases, borders and silhouettes, where nothing hides them.
pub(super) fn visible(view: &View) -> Vec<Stroke> {
    let depths = Depths::of(&view.triangles, view.face());
    let (mut strokes, mut drawn) = (Vec::new(), FxHashSet::default());
    for part in view.parts() {
        let mut edges = FxHashMap::<_, ([DVec3; 2], Vec<DVec3>)>::default();
        for triangle @ [a, b, c] in part {
            let Some(normal) = (b - a).cross(c - a).try_normalize() else { continue };
            for ends in (0..3).map(|i| [triangle[i], triangle[(i + 1) % 3]]) {
                let [from, to] = ends.map(|end| (end * 1e5).round().as_i64vec3().to_array());
                edges.entry((from.min(to), from.max(to))).or_insert((ends, Vec::new())).1.push(normal);
            }
        }
        let is_smooth = |normals: &[DVec3]| matches!(normals, [a, b] if a.dot(*b).abs() > CREASE && (a.y < -1e-3) == (b.y * a.dot(*b).signum() < -1e-3));
        for ([from, to], _) in edges.into_values().filter(|edge| !is_smooth(&edge.1)) {
            let steps = (from.xz().distance(to.xz()) * depths.scale).ceil();
            let shown: Vec<bool> = (0..steps as usize)
                .map(|step| depths.shows(from.lerp(to, (step as f64 + 0.5) / steps)))
                .collect();
            let mut start = 0;
            for run in shown.chunk_by(|a, b| a == b) {
                let ends = [start, start + run.len()].map(|step| from.lerp(to, step as f64 / steps).xz());
                let [a, b] = ends.map(|end| (end * 2e3).round().as_i64vec2().to_array());
                // A pixel or two at the end of a hidden edge is only where it goes behind.
                if run[0]
                    && (run.len() > 2 || run.len() == shown.len())
                    && a != b
                    && drawn.insert((a.min(b), a.max(b)))
                {
                    strokes.push(Stroke::polyline(Pen::Frame, &ends));
                }
                start += run.len();
            }
        }
    }
    strokes
}

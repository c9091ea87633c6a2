//! The edges of a mesh that can be seen along +y.

use glam::{DVec2, DVec3, Vec3Swizzles, dvec2};
use jamb_kernel::{Bounds, Pen, Stroke};
use jamb_recognition::measure::{Triangle, View};
use rustc_hash::{FxHashMap, FxHashSet};

/// Steps in a metre. Lines whose ends are within half a millimetre are drawn once.
const GRID: f64 = 2e3;

fn cell(point: DVec3) -> [i64; 3] {
    (point * GRID).round().as_i64vec3().to_array()
}

/// Creases, borders and silhouettes, where nothing hides them.
pub(super) fn visible(view: &View) -> Vec<Stroke> {
    let depths = Depths::of(&view.triangles, view.face());
    let (mut strokes, mut drawn, mut tried) = (Vec::new(), FxHashSet::default(), FxHashSet::default());
    for edge in
        view.parts().flat_map(edges).filter(|edge| !edge.is_smooth() && tried.insert(edge.ends.map(cell)))
    {
        for ends in depths.shown(edge.ends) {
            let [a, b] = ends.map(|end| (end * GRID).round().as_i64vec2().to_array());
            if a != b && drawn.insert((a.min(b), a.max(b))) {
                strokes.push(Stroke::polyline(Pen::Frame, &ends));
            }
        }
    }
    strokes
}

struct Edge {
    ends: [DVec3; 2],
    /// Of the faces that meet in it, each to one side or the other.
    normals: Vec<DVec3>,
}

fn edges(part: &[Triangle]) -> impl Iterator<Item = Edge> + use<> {
    /// Steps in a metre. Corners within a hundredth of a millimetre are one.
    const GRID: f64 = 1e5;
    let mut edges = FxHashMap::default();
    for triangle @ [a, b, c] in part {
        let Some(normal) = (b - a).cross(c - a).try_normalize() else { continue };
        for ends in (0..3).map(|i| [triangle[i], triangle[(i + 1) % 3]]) {
            let [from, to] = ends.map(|end| (end * GRID).round().as_i64vec3().to_array());
            let edge =
                edges.entry((from.min(to), from.max(to))).or_insert(Edge { ends, normals: Vec::new() });
            edge.normals.push(normal);
        }
    }
    edges.into_values()
}

impl Edge {
    /// Whether it lies within one surface, and that does not turn out of sight there.
    fn is_smooth(&self) -> bool {
        /// The cosine above which two faces are facets of one curve: 35 degrees.
        const CREASE: f64 = 0.82;
        /// The y of a normal below which its face is in sight, and not edge on.
        const IN_SIGHT: f64 = -1e-3;
        let [a, b] = self.normals[..] else { return false };
        a.dot(b).abs() > CREASE && (a.y < IN_SIGHT) == (b.y * a.dot(b).signum() < IN_SIGHT)
    }
}

/// The pixels of a row that are passed over at once.
const RUN: usize = 16;

/// The nearest y at each pixel.
struct Depths {
    origin: DVec2,
    /// Pixels in a metre.
    scale: f64,
    columns: usize,
    nearest: Vec<f32>,
    /// The furthest of each run of pixels.
    furthest: Vec<f32>,
}

impl Depths {
    fn of(triangles: &[Triangle], face: Bounds) -> Self {
        /// The pixels along the longer side: 3 mm each on a door.
        const PIXELS: f64 = 700.0;
        /// The empty pixels all round, so that the outermost edges have neighbours.
        const MARGIN: f64 = 3.0;
        /// The least that the longer side is taken to be, in metres, so that the scale is finite.
        const LEAST: f64 = 1e-3;
        let scale = PIXELS / face.size().max_element().max(LEAST);
        let size = (face.size() * scale + 2.0 * MARGIN).as_usizevec2();
        let columns = size.x.next_multiple_of(RUN);
        let [nearest, furthest] = [1, RUN].map(|run| vec![f32::INFINITY; columns * size.y / run]);
        let mut depths = Self { origin: face.min - MARGIN / scale, scale, columns, nearest, furthest };
        // The nearest first, so that most of the others are hidden, and of those that coincide only one.
        let mut seen = FxHashSet::default();
        let mut order: Vec<&Triangle> = triangles.iter().filter(|own| seen.insert(own.map(cell))).collect();
        order.sort_by_cached_key(|[a, b, c]| jamb_profiles::rising(a.y + b.y + c.y));
        order.into_iter().for_each(|triangle| depths.paint(triangle));
        depths
    }

    /// Row by row, past the runs of pixels that are nearer already.
    fn paint(&mut self, triangle: &Triangle) {
        /// Twice the area of a triangle that is seen edge on, in pixels.
        const EDGE_ON: f64 = 1e-3;
        /// How far a triangle reaches past its sides, in pixels, so that a pixel between two is in both.
        const OVER: f64 = 1e-6;
        let corners @ [a, b, c] = triangle.map(|corner| self.pixel(corner));
        let (area, reach) = ((b - a).perp_dot(c - a), Bounds::of(corners));
        if !(area.abs() > EDGE_ON) {
            return;
        }
        let rises = dvec2(triangle[1].y, triangle[2].y) - triangle[0].y;
        let slope = ((b - a) * rises.y - (c - a) * rises.x).perp() / area;
        for row in (reach.min.y - OVER).ceil() as usize..=(reach.max.y + OVER) as usize {
            let z = (row as f64).clamp(reach.min.y, reach.max.y);
            let sides = [(a, b), (b, c), (c, a)]
                .into_iter()
                .filter(|(p, q)| p.y != q.y && (p.y - z) * (q.y - z) <= 0.0);
            let span = Bounds::of(sides.map(|(p, q)| p.lerp(q, (z - p.y) / (q.y - p.y))));
            let (mut from, end) =
                ((span.min.x - OVER).ceil() as usize, ((span.max.x + OVER) as usize + 1).min(self.columns));
            let depth = |column: usize| (triangle[0].y + slope.dot(dvec2(column as f64, z) - a)) as f32;
            while from < end {
                let (run, to) = ((row * self.columns + from) / RUN, end.min((from / RUN + 1) * RUN));
                if self.furthest.get(run).is_some_and(|&furthest| furthest > depth(from).min(depth(to - 1))) {
                    let pixels = &mut self.nearest[run * RUN..][..RUN];
                    (from..to)
                        .for_each(|column| pixels[column % RUN] = pixels[column % RUN].min(depth(column)));
                    self.furthest[run] = pixels.iter().copied().fold(f32::MIN, f32::max);
                }
                from = to;
            }
        }
    }

    fn pixel(&self, point: DVec3) -> DVec2 {
        (point.xz() - self.origin) * self.scale
    }

    /// Whether nothing is in front of the point, at one of the pixels around it.
    fn shows(&self, point: DVec3) -> bool {
        /// How far in front a face must be to hide it, in metres, so that its own faces do not.
        const IN_FRONT: f64 = 0.001;
        let at = self.pixel(point).as_usizevec2();
        let around = [0, 1, self.columns, self.columns + 1]
            .map(|step| self.nearest.get(at.y * self.columns + at.x + step));
        around
            .into_iter()
            .any(|nearest| nearest.is_none_or(|&nearest| f64::from(nearest) > point.y - IN_FRONT))
    }

    /// The stretches of a line that show, in (x, z).
    fn shown(&self, [from, to]: [DVec3; 2]) -> Vec<[DVec2; 2]> {
        /// So many pixels at the end of a hidden edge are only where it goes behind.
        const STUB: usize = 2;
        let steps = (from.xz().distance(to.xz()) * self.scale).ceil();
        let shown: Vec<bool> =
            (0..steps as usize).map(|step| self.shows(from.lerp(to, (step as f64 + 0.5) / steps))).collect();
        let (mut start, mut stretches) = (0, Vec::new());
        for run in shown.chunk_by(|a, b| a == b) {
            if run[0] && (run.len() > STUB || run.len() == shown.len()) {
                stretches
                    .push([start, start + run.len()].map(|step| from.lerp(to, step as f64 / steps).xz()));
            }
            start += run.len();
        }
        stretches
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec3;

    #[test]
    fn a_face_hides_what_is_behind_it_and_not_what_is_before_it() {
        let depths = Depths::of(&[[DVec3::ZERO, DVec3::X, DVec3::Z]], Bounds::new([0.0, 1.0], [0.0, 1.0]));
        let starts = |y: f64| depths.shown([dvec3(0.1, y, 0.5), dvec3(0.9, y, 0.5)])[0][0].x;
        assert!(starts(-0.1) == 0.1 && (starts(0.1) - 0.5).abs() < 0.005);
    }

    #[test]
    fn a_sloping_face_has_its_own_depth_at_each_pixel() {
        let slope = [DVec3::ZERO, dvec3(1.0, 0.5, 0.0), dvec3(0.0, -0.2, 1.0)];
        let depths = Depths::of(&[slope], Bounds::new([0.0, 1.0], [0.0, 1.0]));
        assert!(depths.shows(dvec3(0.4, 0.135, 0.3)) && !depths.shows(dvec3(0.4, 0.145, 0.3)));
    }

    #[test]
    fn facets_of_a_curve_are_smooth_but_creases_and_borders_are_not() {
        let is_smooth = |angles: &[f64]| {
            let normals = angles.iter().map(|angle| dvec3(angle.sin(), -angle.cos(), 0.0)).collect();
            Edge { ends: [DVec3::ZERO, DVec3::Z], normals }.is_smooth()
        };
        assert!(is_smooth(&[0.0, 0.3]) && !is_smooth(&[0.0, 1.0]) && !is_smooth(&[0.0]));
        assert!(!is_smooth(&[1.4, 1.7]), "a silhouette");
    }
}

use glam::{DAffine3, DVec3, Vec3Swizzles};
use jamb_kernel::{Bounds, Mesh};
use jamb_profiles::polygon::Triangle;
use jamb_profiles::rising;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A mesh's triangles in some frame. Their winding means nothing.
pub struct View {
    pub triangles: Vec<Triangle>,
    parts: Vec<Range<usize>>,
}

/// Twice a triangle's area, along its normal.
pub(super) fn facing([a, b, c]: &Triangle) -> DVec3 {
    (b - a).cross(c - a)
}

pub fn bounds_of<'a>(triangles: impl IntoIterator<Item = &'a Triangle>) -> [DVec3; 2] {
    triangles
        .into_iter()
        .flatten()
        .fold([DVec3::INFINITY, DVec3::NEG_INFINITY], |[low, high], &point| [low.min(point), high.max(point)])
}

fn face_of([low, high]: [DVec3; 2]) -> Bounds {
    Bounds { min: low.xz(), max: high.xz() }
}

fn looks_along_y(triangle: &Triangle) -> bool {
    facing(triangle).y.abs() > 0.7 * facing(triangle).length()
}

impl View {
    pub fn of(mesh: &Mesh, map: &DAffine3) -> Self {
        let points: Vec<DVec3> = mesh.points().map(|point| map.transform_point3(point)).collect();
        Self {
            triangles: mesh
                .triangles()
                .iter()
                .map(|triangle| triangle.map(|index| points[index as usize]))
                .collect(),
            parts: mesh
                .parts()
                .iter()
                .map(|part| part.triangles.start as usize..part.triangles.end as usize)
                .collect(),
        }
    }

    pub fn parts(&self) -> impl Iterator<Item = &[Triangle]> {
        self.parts.iter().map(|part| &self.triangles[part.clone()])
    }

    pub fn bounds(&self) -> [DVec3; 2] {
        bounds_of(&self.triangles)
    }

    /// Its extent in (x, z).
    pub fn face(&self) -> Bounds {
        face_of(self.bounds())
    }

    /// Its extent along a direction.
    pub fn thickness(&self, direction: DVec3) -> f64 {
        let reach =
            Bounds::of(self.triangles.iter().flatten().map(|point| glam::DVec2::splat(point.dot(direction))));
        reach.size().x
    }

    /// Its extent in (x, z) in the plane of its leaf or glass, which leaves out casings and sills.
    pub fn core(&self) -> Bounds {
        let (y, whole) = (self.main_plane(), self.face());
        let crosses = |triangle: &&Triangle| {
            triangle.iter().any(|point| point.y < y + 1e-4) && triangle.iter().any(|point| point.y > y - 1e-4)
        };
        let core = face_of(bounds_of(self.triangles.iter().filter(crosses)));
        let is_near = (core.size() - whole.size()).cmpgt(glam::DVec2::splat(-0.3));
        Bounds {
            min: glam::DVec2::select(is_near, core.min, whole.min),
            max: glam::DVec2::select(is_near, core.max, whole.max),
        }
    }

    /// How much of its surface is square to this direction.
    pub fn area_facing(&self, direction: DVec3) -> f64 {
        self.triangles
            .iter()
            .map(facing)
            .filter(|area| area.dot(direction).abs() > 0.9999 * area.length())
            .map(DVec3::length)
            .sum::<f64>()
            / 2.0
    }

    /// The direction that most of its surface faces, to one side or the other.
    pub fn main_normal(&self) -> DVec3 {
        let mut sums = FxHashMap::<_, DVec3>::default();
        for area in self.triangles.iter().map(facing) {
            let area = area * area.dot(DVec3::new(0.31, 0.87, 0.13)).signum();
            *sums.entry((area.normalize_or_zero() * 40.0).round().as_ivec3()).or_default() += area;
        }
        sums.into_values()
            .max_by(|a, b| a.length().total_cmp(&b.length()))
            .unwrap_or_default()
            .normalize_or(DVec3::Y)
    }

    /// The middle of the slice of y, 70 mm thick, that holds most of what faces along y.
    pub fn main_plane(&self) -> f64 {
        let mut faces: Vec<(f64, f64)> = self
            .triangles
            .iter()
            .filter(|triangle| looks_along_y(triangle))
            .map(|triangle| (triangle[0].y, facing(triangle).y.abs()))
            .collect();
        faces.sort_by_cached_key(|own| rising(own.0));
        let (mut first, mut area, mut moment, mut best) =
            (0, 0.0, 0.0, (0.0, self.triangles.first().map_or(0.0, |triangle| triangle[0].y)));
        for &(y, own) in &faces {
            (area, moment) = (area + own, moment + own * y);
            while faces[first].0 < y - 0.07 {
                (area, moment, first) =
                    (area - faces[first].1, moment - faces[first].1 * faces[first].0, first + 1);
            }
            if area > best.0 {
                best = (area, moment / area);
            }
        }
        best.1
    }

    /// A wall's extent in y around this window of (x, z), where it comes nearest to `depth`.
    pub fn span_around(&self, window: Bounds, depth: f64) -> Option<[f64; 2]> {
        let (reach, middle) = (window.grown(0.1), window.centre());
        let near = self
            .triangles
            .iter()
            .filter(|triangle| looks_along_y(triangle) && face_of(bounds_of([*triangle])).meets(reach));
        // Each face is met where it comes nearest to the window's middle, because the wall may be askew or curved.
        let levels = near.map(|triangle| {
            let (normal, own) = (facing(triangle), face_of(bounds_of([triangle])));
            let from = middle.clamp(own.min, own.max) - triangle[0].xz();
            (triangle[0].y - normal.xz().dot(from) / normal.y, (own.min.x..=own.max.x).contains(&middle.x))
        });
        let mut levels: Vec<_> = levels.collect();
        if levels.iter().filter(|level| level.1).count() > 1 {
            levels.retain(|level| level.1);
        }
        let nearest = levels
            .iter()
            .map(|level| level.0)
            .min_by(|a, b| (a - depth).abs().total_cmp(&(b - depth).abs()))?;
        let [low, high] = [f64::min, f64::max].map(|pick| {
            levels.iter().map(|level| level.0).filter(|y| (y - nearest).abs() < 1.5).fold(nearest, pick)
        });
        (high - low > 0.005).then_some([low, high])
    }
}

//! Texture coordinates in metres, with u along each member.
//!
//! They follow from the triangles alone, so that a body gets them as a layout does. The edges where a surface folds
//! join into lines. A triangle's grain runs along the longest line that it touches: on a rail, one of the long edges.
//! Triangles that continue each other's surface and grain are then laid flat, side by side.

use glam::{DVec2, DVec3};
use jamb_profiles::Welder;
use rustc_hash::FxHashMap;

/// The cosine of the least fold that is an edge: 2 degrees, which is over the noise of `f32` on a small triangle.
const FLAT: f64 = 0.9994;
/// The cosine of the greatest turn at which a line or a surface goes on: 25 degrees, which is more than chords turn.
const SMOOTH: f64 = 0.906;
/// The most edges at one point that are tried, so that a fan of thousands is not quadratic.
const TRIED: usize = 32;

/// Triangles that know their neighbours. Corner `3 * t + i` is of triangle `t`, and so is the side that starts there.
pub(super) struct Surface {
    points: Vec<DVec3>,
    /// The place of each corner: equal points have one.
    places: Vec<u32>,
    normals: Vec<DVec3>,
    /// For each side, the same edge in the next triangle.
    twins: Vec<Option<usize>>,
}

fn next(corner: usize) -> usize {
    corner - corner % 3 + (corner + 1) % 3
}

impl Surface {
    /// From three points for each triangle.
    pub fn new(points: Vec<DVec3>) -> Self {
        let mut welder = Welder::exact();
        let places: Vec<u32> = points.iter().map(|&point| welder.number(point)).collect();
        let normal = |[a, b, c]: &[DVec3; 3]| (b - a).cross(c - a).normalize_or_zero();
        let sides = 0..points.len();
        let by_ends: FxHashMap<_, _> =
            sides.clone().map(|side| ([places[side], places[next(side)]], side)).collect();
        Self {
            normals: points.as_chunks().0.iter().map(normal).collect(),
            twins: sides.map(|side| by_ends.get(&[places[next(side)], places[side]]).copied()).collect(),
            points,
            places,
        }
    }

    fn along(&self, side: usize) -> DVec3 {
        self.points[next(side)] - self.points[side]
    }

    /// The twin of `side`, unless the surface folds there by more than the angle with this cosine.
    fn beyond(&self, side: usize, cosine: f64) -> Option<usize> {
        self.twins[side].filter(|twin| self.normals[twin / 3].dot(self.normals[side / 3]) > cosine)
    }

    /// For each side, the length of the line that it is part of, or 0 where the surface is flat.
    fn line_lengths(&self) -> Vec<f64> {
        let mut edges: Vec<usize> =
            (0..self.points.len()).filter(|&side| self.beyond(side, FLAT).is_none()).collect();
        edges.sort_by_key(|&side| self.places[side]);
        let mut successors = vec![None; self.points.len()];
        let mut is_first = vec![true; self.points.len()];
        for &side in &edges {
            let end = self.places[next(side)];
            let later = &edges[edges.partition_point(|&other| self.places[other] < end)..];
            let leaving = later.iter().copied().take(TRIED).take_while(|&other| self.places[other] == end);
            let cosine = |other: usize| {
                self.along(side).normalize_or_zero().dot(self.along(other).normalize_or_zero())
            };
            let free = leaving.filter(|&other| is_first[other] && cosine(other) > SMOOTH);
            successors[side] = free.max_by(|&a, &b| cosine(a).total_cmp(&cosine(b)));
            successors[side].inspect(|&other| is_first[other] = false);
        }
        let mut lengths = vec![0.0; self.points.len()];
        // What is left after the open lines is closed.
        for &start in edges.iter().filter(|&&side| is_first[side]).chain(&edges) {
            if lengths[start] == 0.0 {
                let line =
                    std::iter::successors(Some(start), |&side| successors[side].filter(|&it| it != start));
                let length = line.clone().map(|side| self.along(side).length()).sum();
                line.for_each(|side| lengths[side] = length);
            }
        }
        lengths
    }

    /// The direction of each triangle's grain. One that touches no edge has none.
    fn grains(&self) -> Vec<Option<DVec3>> {
        let lengths = self.line_lengths();
        let grain = |first: usize| {
            let side = (first..first + 3).max_by(|&a, &b| lengths[a].total_cmp(&lengths[b]))?;
            self.along(side).try_normalize().filter(|_| lengths[side] > 0.0)
        };
        (0..self.points.len()).step_by(3).map(grain).collect()
    }

    /// `vector` in the plane of a triangle, along its `grain` and across it.
    fn flattened(&self, vector: DVec3, triangle: usize, grain: DVec3) -> DVec2 {
        DVec2::new(vector.dot(grain), vector.dot(self.normals[triangle].cross(grain)))
    }

    /// The coordinates of each corner.
    pub fn unfolded(&self) -> Vec<DVec2> {
        let grains = self.grains();
        let mut uv = vec![DVec2::ZERO; self.points.len()];
        let mut is_laid = vec![false; grains.len()];
        let mut laid = Vec::new();
        for seed in (0..grains.len()).filter(|&triangle| grains[triangle].is_some()).chain(0..grains.len()) {
            if std::mem::replace(&mut is_laid[seed], true) {
                continue;
            }
            let grain = grains[seed].unwrap_or_else(|| self.along(3 * seed).normalize_or_zero());
            let grain = grain * grain[grain.abs().max_position()].signum();
            for corner in 3 * seed..3 * seed + 3 {
                uv[corner] = self.flattened(self.points[corner] - self.points[0], seed, grain);
            }
            laid.extend((3 * seed..3 * seed + 3).map(|side| (side, grain)));
            while let Some((side, grain)) = laid.pop() {
                let Some(twin) = self.beyond(side, SMOOTH).filter(|twin| !is_laid[twin / 3]) else {
                    continue;
                };
                let own =
                    grains[twin / 3].unwrap_or_else(|| grain.reject_from(self.normals[twin / 3]).normalize());
                if own.dot(grain).abs() > SMOOTH {
                    let own = own * own.dot(grain).signum();
                    self.lay_beside(side, twin, own, &mut uv);
                    is_laid[twin / 3] = true;
                    laid.extend([(next(twin), own), (next(next(twin)), own)]);
                }
            }
        }
        uv
    }

    /// Lays the triangle of `twin` against that of `side`. Round a curve its two ends disagree on the third corner:
    /// u is then their mean, and v is that of the end which lies along the grain.
    fn lay_beside(&self, side: usize, twin: usize, grain: DVec3, uv: &mut [DVec2]) {
        uv[twin] = uv[next(side)];
        uv[next(twin)] = uv[side];
        let third = next(next(twin));
        let ends = [twin, next(twin)];
        let steps = ends.map(|end| self.flattened(self.points[third] - self.points[end], twin / 3, grain));
        let reached = [uv[ends[0]] + steps[0], uv[ends[1]] + steps[1]];
        let level = usize::from(steps[1].y.abs() < steps[0].y.abs());
        uv[third] = reached[0].midpoint(reached[1]).with_y(reached[level].y);
    }
}

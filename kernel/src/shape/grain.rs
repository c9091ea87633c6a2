//! Texture coordinates in metres, with u along each member.
//!
//! They follow from the triangles alone, so that a body gets them as a layout does. The edges where a surface folds
//! join into lines. A triangle's grain runs along the longest line that it touches: on a rail, one of the long edges.
//! A face that is a board has one such grain all over.
//! Triangles that continue each other's surface and grain are then laid flat, side by side.

use glam::{DVec2, DVec3};
use jamb_profiles::{Welder, rising};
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

fn sides_of(triangle: usize) -> std::ops::Range<usize> {
    3 * triangle..3 * triangle + 3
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
        edges.sort_by_cached_key(|&side| i64::from(self.places[side]));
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

    /// The sides of the triangles of each flat face.
    fn faces(&self) -> Vec<Vec<usize>> {
        let mut is_taken = vec![false; self.normals.len()];
        let mut faces = Vec::new();
        for seed in 0..self.normals.len() {
            let mut sides = Vec::new();
            let mut reached = vec![seed];
            while let Some(triangle) = reached.pop() {
                if !std::mem::replace(&mut is_taken[triangle], true) {
                    sides.extend(sides_of(triangle));
                    reached.extend(sides_of(triangle).filter_map(|side| Some(self.beyond(side, FLAT)? / 3)));
                }
            }
            faces.extend((!sides.is_empty()).then_some(sides));
        }
        faces
    }

    /// Whether a face has its middle inside each of its edges, as a panel has and a frame has not.
    fn is_board(&self, sides: &[usize]) -> bool {
        let middle = sides.iter().map(|&side| self.points[side]).sum::<DVec3>() / sides.len() as f64;
        let sees = |side: usize| {
            self.along(side).cross(middle - self.points[side]).dot(self.normals[side / 3]) >= 0.0
        };
        sides.iter().all(|&side| self.beyond(side, FLAT).is_some() || sees(side))
    }

    /// The direction of each triangle's grain. One that touches no edge, or only the end of its member, has none.
    fn grains(&self, lengths: &[f64]) -> Vec<Option<DVec3>> {
        // A line may run on round a fillet into a short edge. So of those on long lines, the longest side counts.
        let best = |sides: &[usize]| {
            let longest = sides.iter().map(|&side| lengths[side]).fold(0.0, f64::max);
            let long = sides.iter().copied().filter(|&side| lengths[side] > longest / 2.0);
            long.max_by_key(|&side| self.along(side).length().to_bits())
        };
        let mut grains = vec![None; self.normals.len()];
        for face in self.faces() {
            let of_board = best(&face).filter(|_| self.is_board(&face));
            for sides in face.chunks(3) {
                let triangle = sides[0] / 3;
                let height = |side: usize| self.along(next(side)).reject_from(self.along(side)).length();
                let own = || best(sides).filter(|&side| lengths[side] > height(side));
                let along = of_board.or_else(own).map(|side| self.along(side));
                grains[triangle] =
                    along.and_then(|it| it.reject_from(self.normals[triangle]).try_normalize());
            }
        }
        grains
    }

    /// `vector` in the plane of a triangle, along its `grain` and across it.
    fn flattened(&self, vector: DVec3, triangle: usize, grain: DVec3) -> DVec2 {
        DVec2::new(vector.dot(grain), vector.dot(self.normals[triangle].cross(grain)))
    }

    /// The coordinates of each corner.
    pub fn unfolded(&self) -> Vec<DVec2> {
        let lengths = self.line_lengths();
        let grains = self.grains(&lengths);
        // Those on the longest lines come first, and pass their grain on to those that have none.
        let mut seeds: Vec<usize> = (0..grains.len()).collect();
        let longest = |triangle: usize| sides_of(triangle).map(|side| lengths[side]).fold(0.0, f64::max);
        seeds.sort_by_cached_key(|&triangle| rising(-grains[triangle].map_or(0.0, |_| longest(triangle))));
        let mut uv = vec![DVec2::ZERO; self.points.len()];
        let mut is_laid = vec![false; grains.len()];
        let mut laid = Vec::new();
        for seed in seeds {
            if std::mem::replace(&mut is_laid[seed], true) {
                continue;
            }
            let grain = grains[seed].unwrap_or_else(|| self.along(3 * seed).normalize_or_zero());
            let grain = grain * grain[grain.abs().max_position()].signum();
            for corner in sides_of(seed) {
                uv[corner] = self.flattened(self.points[corner] - self.points[0], seed, grain);
            }
            laid.extend(sides_of(seed).map(|side| (side, grain)));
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

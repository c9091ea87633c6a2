//! Making a triangulation Delaunay by flipping edges, and adding points to it.
//!
//! The tests are plain `f64`, and a flip must gain more than their rounding. So it always ends, and the
//! caller takes the exact way where the result is not sound.

use glam::DVec2;

const NONE: u32 = u32::MAX;

/// Edge `3 t + i` runs from corner `i` of triangle `t` to the next.
#[derive(Clone, Debug, Default)]
pub(crate) struct Flips {
    /// The same edge in the neighbour. One on a ring has none, and so is never flipped.
    twins: Vec<u32>,
    /// For each point the latest edge from it, and for each edge the one before that.
    latest: Vec<u32>,
    earlier: Vec<u32>,
    doubted: Vec<u32>,
}

#[inline(always)]
fn next(edge: u32) -> u32 {
    if edge % 3 == 2 { edge - 2 } else { edge + 1 }
}

/// Whether `d` is clearly inside the circle through the others.
#[inline(always)]
fn is_encircled([a, b, c]: [DVec2; 3], d: DVec2) -> bool {
    let (a, b, c) = (a - d, b - d, c - d);
    let terms = [
        a.length_squared() * b.perp_dot(c),
        b.length_squared() * c.perp_dot(a),
        c.length_squared() * a.perp_dot(b),
    ];
    terms[0] + terms[1] + terms[2] > 1e-11 * (terms[0].abs() + terms[1].abs() + terms[2].abs())
}

impl Flips {
    /// Improves `triangles`, which cover the face with its first `used` points, and adds the other
    /// points. Returns whether all triangles then turn left.
    pub fn improve(&mut self, points: &[DVec2], used: usize, triangles: &mut Vec<[u32; 3]>) -> bool {
        self.pair(used, triangles.as_flattened());
        self.doubted.clear();
        self.doubted.extend((0..self.twins.len() as u32).filter(|&edge| self.twins[edge as usize] < edge));
        let mut is_sound = self.settle(points, triangles.as_flattened_mut(), true);
        // The grid comes in lines. Taken in strides, each point has few edges to flip.
        let strides = [(0, 8), (4, 8), (2, 4), (1, 2)]
            .into_iter()
            .flat_map(|(first, step)| (used + first..points.len()).step_by(step));
        for point in strides {
            let Some(holder) = self.holder(points, triangles, points[point]).filter(|_| is_sound) else {
                return false;
            };
            self.split(holder, point as u32, triangles);
            is_sound = self.settle(points, triangles.as_flattened_mut(), false);
        }
        let turns_left = |&[a, b, c]: &[u32; 3]| {
            (points[b as usize] - points[a as usize]).perp_dot(points[c as usize] - points[a as usize]) > 0.0
        };
        is_sound && triangles.iter().all(turns_left)
    }

    fn pair(&mut self, used: usize, corners: &[u32]) {
        for (list, length) in
            [(&mut self.twins, corners.len()), (&mut self.earlier, corners.len()), (&mut self.latest, used)]
        {
            list.clear();
            list.resize(length, NONE);
        }
        for edge in 0..corners.len() as u32 {
            let (from, to) = (corners[edge as usize], corners[next(edge) as usize]);
            let mut other = self.latest[to as usize];
            while other != NONE && corners[next(other) as usize] != from {
                other = self.earlier[other as usize];
            }
            self.join(edge, other);
            self.earlier[edge as usize] = std::mem::replace(&mut self.latest[from as usize], edge);
        }
    }

    #[inline(always)]
    fn join(&mut self, edge: u32, other: u32) {
        self.twins[edge as usize] = other;
        if other != NONE {
            self.twins[other as usize] = edge;
        }
    }

    /// The triangle that `point` is in, by a walk from the latest. A ring in the way makes it a search.
    fn holder(&self, points: &[DVec2], triangles: &[[u32; 3]], point: DVec2) -> Option<usize> {
        let exit = |triangle: usize| {
            let [a, b, c] = triangles[triangle];
            let (a, b, c) =
                (points[a as usize] - point, points[b as usize] - point, points[c as usize] - point);
            [a.perp_dot(b), b.perp_dot(c), c.perp_dot(a)].iter().position(|&side| side < -1e-12)
        };
        let mut at = triangles.len().checked_sub(1)?;
        for _ in 0..triangles.len() {
            match exit(at).map(|side| self.twins[3 * at + side]) {
                None => return Some(at),
                Some(NONE) => break,
                Some(twin) => at = twin as usize / 3,
            }
        }
        (0..triangles.len()).find(|&triangle| exit(triangle).is_none())
    }

    fn split(&mut self, holder: usize, point: u32, triangles: &mut Vec<[u32; 3]>) {
        let ([a, b, c], first, second) = (triangles[holder], 3 * holder as u32, 3 * triangles.len() as u32);
        let outer = [self.twins[3 * holder + 1], self.twins[3 * holder + 2]];
        triangles[holder] = [a, b, point];
        triangles.extend([[b, c, point], [c, a, point]]);
        self.twins.extend([NONE; 6]);
        for (edge, other) in [
            (second, outer[0]),
            (second + 3, outer[1]),
            (first + 1, second + 2),
            (second + 1, second + 5),
            (second + 4, first + 2),
        ] {
            self.join(edge, other);
        }
        self.doubted.extend([first, second, second + 3]);
    }

    /// Flips the doubted edges, and those that this puts in doubt: `all` four, or the two that face a new point.
    fn settle(&mut self, points: &[DVec2], corners: &mut [u32], all: bool) -> bool {
        /// More flips for each edge than this take longer than starting afresh.
        const PATIENCE: usize = 16;
        let mut left = PATIENCE * corners.len();
        while let Some(edge) = self.doubted.pop() {
            let twin = self.twins[edge as usize];
            if twin == NONE {
                continue;
            }
            let (before, beyond) = (next(next(edge)), next(next(twin)));
            let point = |edge: u32| points[corners[edge as usize] as usize];
            if !is_encircled([point(edge), point(twin), point(before)], point(beyond)) {
                continue;
            } else if left == 0 {
                return false;
            }
            (corners[edge as usize], corners[twin as usize], left) =
                (corners[beyond as usize], corners[before as usize], left - 1);
            self.join(edge, self.twins[beyond as usize]);
            self.join(twin, self.twins[before as usize]);
            self.join(before, beyond);
            self.doubted.extend([edge, next(twin)]);
            if all {
                self.doubted.extend([twin, next(edge)]);
            }
        }
        true
    }
}

#[cfg(test)]
#[test]
fn a_grid_gets_only_short_edges() {
    let rim = (0..10)
        .map(|i| (i, 0))
        .chain((0..6).map(|j| (10, j)))
        .chain((0..10).map(|i| (10 - i, 6)))
        .chain((0..6).map(|j| (0, 6 - j)));
    let all = rim.chain((1..10).flat_map(|i| (1..6).map(move |j| (i, j))));
    let points: Vec<_> =
        all.map(|(i, j)| DVec2::new(f64::from(i) + f64::from(j) / 64.0, f64::from(j))).collect();
    let mut triangles = crate::Triangulator::default().triangulate(&points[..32], &[32]).to_vec();
    assert!(Flips::default().improve(&points, 32, &mut triangles));
    assert_eq!(triangles.len(), 120);
    assert!(triangles.iter().all(|own| {
        (0..3).all(|i| points[own[i] as usize].distance(points[own[(i + 1) % 3] as usize]) < 1.5)
    }));
}

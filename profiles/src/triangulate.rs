//! Triangulation of polygons with holes that keeps every vertex.
//!
//! Triangles that all turn counter-clockwise, and whose edges cancel but for the polygon's own,
//! cover the polygon exactly once. So ears can be clipped without testing what lies inside them:
//! if the clipping ends, its result is right. That takes linear time on convex faces and on the
//! bands that frames are made of. Where it gets stuck it starts again with that test, and after that
//! a constrained Delaunay triangulation takes over, which alone allocates.

use crate::flips::Flips;
use crate::polygon_area;
use glam::DVec2;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation, mitigate_underflow};
use std::ops::Range;

/// Working memory for triangulation.
#[derive(Clone, Debug, Default)]
pub struct Triangulator {
    /// One closed walk over all rings, with a bridge to each hole and back.
    walk: Vec<u32>,
    /// The outline, and then the holes in the order in which they are bridged.
    rings: Vec<Range<usize>>,
    links: Vec<[u32; 2]>,
    triangles: Vec<[u32; 3]>,
    flips: Flips,
}

/// What is looked at before an ear is clipped.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Care {
    /// The next corner on either side.
    Neighbours,
    /// Every corner.
    Full,
    /// As `Full`, and no bridge to a hole crosses an edge.
    Bridges,
    /// As `Neighbours`, but any corner is clipped when no ear is left.
    Forced,
}

/// The most points for which looking at every corner is quicker than starting afresh.
const FEW: usize = 400;

/// The corners that are left, from `start` on, without end.
fn round(links: &[[u32; 2]], start: u32) -> impl Iterator<Item = u32> + Clone {
    std::iter::successors(Some(start), |&i| Some(links[i as usize][1]))
}

#[inline(always)]
fn turns_left(a: DVec2, b: DVec2, c: DVec2) -> bool {
    (b - a).perp_dot(c - b) > 1e-9 * a.distance_squared(c)
}

/// Where in `walk` the first point with the least `cost` is.
#[inline(always)]
fn least(walk: &[u32], cost: impl Fn(usize) -> f64) -> usize {
    let mut best = (f64::INFINITY, 0);
    for (index, &point) in walk.iter().enumerate() {
        let cost = cost(point as usize);
        if cost < best.0 {
            best = (cost, index);
        }
    }
    best.1
}

/// Where in `walk` the nearest point is that lies lower left of `from`, and can be seen from there.
fn clear_bridge(walk: &[u32], points: &[DVec2], from: DVec2) -> Option<usize> {
    let point = |index: usize| points[walk[index % walk.len()] as usize];
    let side = |a: DVec2, b: DVec2, of: DVec2| (b - a).perp_dot(of - a);
    // The end of an earlier bridge is in the walk twice, and only one of the two faces `from`.
    let faces = |index: usize| {
        let [before, at, after] = [index + walk.len() - 1, index, index + 1].map(point);
        let [of_arriving, of_leaving] = [side(before, at, from) > 0.0, side(at, after, from) > 0.0];
        if side(before, at, after) > 0.0 { of_arriving && of_leaving } else { of_arriving || of_leaving }
    };
    let is_crossed = |to: DVec2| {
        let mut edges = (0..walk.len()).map(|index| [point(index), point(index + 1)]);
        edges.any(|[a, b]| {
            side(a, b, from) * side(a, b, to) < 0.0 && side(from, to, a) * side(from, to, b) <= 0.0
        })
    };
    let mut best = None::<usize>;
    for index in (0..walk.len()).filter(|&index| point(index).element_sum() <= from.element_sum()) {
        let is_nearer =
            best.is_none_or(|best| point(index).distance_squared(from) < point(best).distance_squared(from));
        if is_nearer && faces(index) && !is_crossed(point(index)) {
            best = Some(index);
        }
    }
    best
}

fn rings(ends: &[usize]) -> impl Iterator<Item = Range<usize>> {
    ends.iter().scan(0, |start, &end| Some(std::mem::replace(start, end)..end))
}

impl Triangulator {
    /// Counter-clockwise triangles over `points`. Ring `i` stops before `ends[i]`; the first ring is
    /// the outer one, and each may run either way. Points after the last ring lie inside the face.
    ///
    /// Rings that cross have no true triangulation. They get one with the right boundary and signed area.
    pub fn triangulate(&mut self, points: &[DVec2], ends: &[usize]) -> &[[u32; 3]] {
        self.triangles.clear();
        if ends.first().is_some_and(|&outer| outer >= 3)
            && !(ends.last() == Some(&points.len()) && self.quickly(points, ends))
        {
            self.exactly(points, ends);
        }
        &self.triangles
    }

    fn quickly(&mut self, points: &[DVec2], ends: &[usize]) -> bool {
        self.rings.clear();
        self.rings.extend(rings(ends));
        ends.len() == 1 && self.fan(points)
            || ends.len() <= 2 && self.zip(points)
            || ends.len() <= 2 && self.clip(points, Care::Neighbours)
            || points.len() <= FEW && self.clip(points, Care::Full)
    }

    /// As [`triangulate`](Self::triangulate), for a face with no points inside. It seldom allocates, since it
    /// bridges several holes with care: from the lowest up, so that no bridge crosses one that is yet to come.
    pub(crate) fn thriftily(&mut self, points: &[DVec2], ends: &[usize]) -> &[[u32; 3]] {
        self.rings.clear();
        self.rings.extend(rings(ends));
        let lowest =
            |ring: &Range<usize>| points[ring.clone()].iter().map(|at| crate::rising(at.element_sum())).min();
        if ends.len() > 2 && ends[0] >= 3 && points.len() <= FEW {
            self.rings[1..].sort_unstable_by_key(lowest);
            if self.clip(points, Care::Bridges) {
                return &self.triangles;
            }
        }
        self.triangulate(points, ends)
    }

    fn exactly(&mut self, points: &[DVec2], ends: &[usize]) {
        if self.constrain(points, ends).is_none() {
            self.rings.clear();
            self.rings.extend(rings(ends));
            self.clip(points, Care::Forced);
        }
    }

    /// As [`triangulate`](Self::triangulate), with triangles as well shaped as the points allow.
    pub fn delaunay(&mut self, points: &[DVec2], ends: &[usize]) -> &[[u32; 3]] {
        self.triangles.clear();
        let used = ends.last().copied().unwrap_or(0);
        let is_small = ends.first().is_some_and(|&outer| outer >= 3) && points.len() <= 10 * FEW;
        if !(is_small
            && self.quickly(&points[..used], ends)
            && self.flips.improve(points, used, &mut self.triangles))
        {
            self.triangles.clear();
            self.exactly(points, ends);
        }
        &self.triangles
    }

    /// The fan from the first point, which serves every convex face.
    fn fan(&mut self, points: &[DVec2]) -> bool {
        let fits = points[1..].windows(2).all(|side| turns_left(points[0], side[0], side[1]));
        self.triangles.extend((2..if fits { points.len() as u32 } else { 0 }).map(|i| [0, i - 1, i]));
        fits
    }

    /// The zigzag along a band, from its first corner that is sharp, or from its bridge if it is a ring.
    /// It takes the shorter cut at each step, and looks no further.
    fn zip(&mut self, points: &[DVec2]) -> bool {
        self.lay_walk(points, Care::Neighbours);
        let Self { walk, triangles, .. } = self;
        let (n, point) = (walk.len(), |i: u32| points[i as usize]);
        let is_sharp = |u: DVec2, v: DVec2| (u.perp_dot(v) > u.dot(v)) & (u.perp_dot(v) > 0.0);
        // The end of a band is a side between two sharp corners. The shortest one is taken.
        let (mut corner, mut best) = (point(walk[n - 1]), (f64::INFINITY, 0));
        let mut side = corner - point(walk[n - 2]);
        let mut was_sharp = is_sharp(point(walk[n - 2]) - point(walk[n - 3]), side);
        for (index, &next) in walk.iter().enumerate() {
            let onward = point(next) - corner;
            let sharp = is_sharp(side, onward);
            if sharp & was_sharp && side.length_squared() < best.0 {
                best = (side.length_squared(), index);
            }
            (corner, side, was_sharp) = (point(next), onward, sharp);
        }
        if best.0 == f64::INFINITY {
            return false;
        }
        walk.rotate_left((best.1 + n - 1) % n);
        let (mut low, mut high, mut fits) = (0, n - 1, true);
        let (mut a, mut b) = (point(walk[low]), point(walk[high]));
        triangles.extend((2..n).map(|_| {
            let (next, before) = (point(walk[low + 1]), point(walk[high - 1]));
            let (onward, backward) = (turns_left(b, a, next), turns_left(b, a, before));
            let mut triangle = [walk[high], walk[low], walk[low + 1]];
            fits &= onward | backward;
            if onward & (!backward | (b.distance_squared(next) <= a.distance_squared(before))) {
                (low, a) = (low + 1, next);
            } else {
                (high, b, triangle[2]) = (high - 1, before, walk[high - 1]);
            }
            triangle
        }));
        fits
    }

    fn lay_walk(&mut self, points: &[DVec2], care: Care) {
        self.walk.clear();
        for (index, ring) in self.rings.iter().enumerate().filter(|(_, ring)| ring.len() >= 3) {
            let laid = self.walk.len();
            self.walk.extend(ring.start as u32..ring.end as u32);
            if (polygon_area(&points[ring.clone()]) < 0.0) == (index == 0) {
                self.walk[laid..].reverse();
            }
            if laid == 0 {
                continue;
            }
            // A bridge that leaves a hole from its lowest left corner, and goes lower, stays clear of it.
            let lowest = least(&self.walk[laid..], |i| points[i].element_sum());
            self.walk[laid..].rotate_left(lowest);
            let (first, from) = (self.walk[laid], points[self.walk[laid] as usize]);
            let is_lower = |i: usize| points[i].element_sum() <= from.element_sum();
            let mut nearest = least(&self.walk[..laid], |i| {
                if is_lower(i) { points[i].distance_squared(from) } else { f64::INFINITY }
            });
            if !is_lower(self.walk[nearest] as usize) {
                nearest = least(&self.walk[..laid], |i| points[i].distance_squared(from));
            }
            if care == Care::Bridges {
                nearest = clear_bridge(&self.walk[..laid], points, from).unwrap_or(nearest);
            }
            self.walk.extend([first, self.walk[nearest]]);
            self.walk[nearest + 1..].rotate_right(ring.len() + 2);
        }
    }

    /// Clips ears, always the better of the two beside the last, and says whether that came to an end.
    fn clip(&mut self, points: &[DVec2], care: Care) -> bool {
        self.lay_walk(points, care);
        let Self { walk, links, triangles, .. } = self;
        let n = walk.len() as u32;
        triangles.clear();
        links.clear();
        links
            .extend((0..n).map(|i| [if i == 0 { n - 1 } else { i - 1 }, if i + 1 == n { 0 } else { i + 1 }]));
        let point = |i: u32| points[walk[i as usize] as usize];
        // The squared length of the cut that takes a corner off; infinite unless it may be an ear.
        let cost = |links: &[[u32; 2]], corner: u32| {
            let [before, after] = links[corner as usize];
            let (a, b, c) = (point(before), point(corner), point(after));
            let cut = a.distance_squared(c);
            let blocks = |other: u32| {
                let p = point(other);
                (a - c).perp_dot(p - c) >= -1e-9 * cut
                    && (b - a).perp_dot(p - a) > 0.0
                    && (c - b).perp_dot(p - b) > 0.0
            };
            let is_ear = turns_left(a, b, c)
                && match care {
                    Care::Full | Care::Bridges => {
                        !round(links, after).skip(1).take_while(|&i| i != before).any(blocks)
                    }
                    _ => !blocks(links[before as usize][0]) && !blocks(links[after as usize][1]),
                };
            if is_ear { cut } else { f64::INFINITY }
        };
        let (mut corner, mut searches, mut best) = (0, 0, f64::INFINITY);
        for left in (3..=n).rev() {
            if best == f64::INFINITY {
                // Start at the sharpest corner with the shortest cut: the end of a band.
                let is_sharp = |&i: &u32| {
                    let [before, after] = links[i as usize];
                    let (u, v) = (point(i) - point(before), point(after) - point(i));
                    u.dot(v) <= 2.0 * u.perp_dot(v)
                };
                let cheapest = |corners: &mut dyn Iterator<Item = u32>| {
                    corners
                        .map(|i| (cost(links, i), i))
                        .filter(|ear| ear.0 < f64::INFINITY)
                        .min_by_key(|ear| ear.0.to_bits())
                        .map(|ear| ear.1)
                };
                let mut remaining = round(links, corner).take(left as usize);
                searches += 1;
                corner = match care {
                    Care::Full | Care::Bridges => remaining.find(|&i| cost(links, i) < f64::INFINITY),
                    _ if searches <= 64 => {
                        cheapest(&mut remaining.clone().filter(is_sharp)).or_else(|| cheapest(&mut remaining))
                    }
                    _ => None,
                }
                .unwrap_or(corner);
                if care != Care::Forced && cost(links, corner) == f64::INFINITY {
                    return false;
                }
            }
            let [before, after] = links[corner as usize];
            triangles.push([before, corner, after].map(|i| walk[i as usize]));
            links[before as usize][1] = after;
            links[after as usize][0] = before;
            if left > 3 {
                let (a, b) = (cost(links, before), cost(links, after));
                (corner, best) = if a < b { (before, a) } else { (after, b) };
            }
        }
        true
    }

    fn constrain(&mut self, points: &[DVec2], ends: &[usize]) -> Option<()> {
        let mut mesh = ConstrainedDelaunayTriangulation::<Point2<f64>, (), bool>::new();
        let mut sources = Vec::with_capacity(points.len());
        let mut handles = Vec::with_capacity(points.len());
        for (index, point) in points.iter().enumerate() {
            let handle = mesh.insert(mitigate_underflow(Point2::new(point.x, point.y))).ok()?;
            if handle.index() == sources.len() {
                sources.push(index as u32);
            }
            handles.push(handle);
        }
        for ring in rings(ends).map(|ring| &handles[ring]) {
            for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)).filter(|(a, b)| a != b) {
                let edges = mesh.try_add_constraint(from, to);
                edges.first()?;
                for edge in edges {
                    *mesh.undirected_edge_data_mut(edge.as_undirected()).data_mut() ^= true;
                }
            }
        }
        // Flood inward from the hull; each boundary crossed turns outside to inside or back.
        let mut seen = vec![false; mesh.num_all_faces()];
        let mut front: Vec<_> = mesh.convex_hull().map(|edge| (edge.rev(), false)).collect();
        self.triangles.clear();
        while let Some((edge, from_inside)) = front.pop() {
            let Some(face) = edge.face().as_inner() else { continue };
            if !std::mem::replace(&mut seen[face.fix().index()], true) {
                let inside = from_inside ^ edge.as_undirected().data().data();
                if inside {
                    self.triangles.push(face.vertices().map(|vertex| sources[vertex.fix().index()]));
                }
                front.extend([(edge.next().rev(), inside), (edge.prev().rev(), inside)]);
            }
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn areas(points: &[(f64, f64)], ends: &[usize]) -> Vec<f64> {
        let points: Vec<_> = points.iter().map(|&point| DVec2::from(point)).collect();
        let mut triangulator = Triangulator::default();
        let triangles = triangulator.triangulate(&points, ends);
        triangles.iter().map(|t| polygon_area(&t.map(|i| points[i as usize]))).collect()
    }

    #[test]
    fn every_vertex_of_a_nine_pane_frame_is_kept() {
        let square = |x: f64, y: f64, side: f64| [(x, y), (x + side, y), (x + side, y + side), (x, y + side)];
        let panes = (0..9).flat_map(|i| square((1 + 2 * (i % 3)) as f64, (1 + 2 * (i / 3)) as f64, 1.0));
        let points: Vec<_> = square(0.0, 0.0, 7.0).into_iter().chain(panes).collect();
        let areas = areas(&points, &(1..=10).map(|i| 4 * i).collect::<Vec<_>>());
        assert_eq!((areas.len(), areas.iter().sum::<f64>()), (40 + 2 * 9 - 2, 40.0));
        assert!(areas.iter().all(|&area| area > 0.0));
    }

    #[test]
    fn a_clockwise_comb_is_covered_once() {
        let comb =
            [(0, 0), (0, 9), (1, 9), (1, 1), (2, 1), (2, 9), (3, 9), (3, 1), (4, 1), (4, 9), (5, 9), (5, 0)];
        let areas = areas(&comb.map(|(x, y)| (x as f64, y as f64)), &[12]);
        assert_eq!(areas.iter().map(|area| area.abs()).sum::<f64>(), 29.0);
    }
}

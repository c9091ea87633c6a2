//! Sorting loose triangles into the solids that they bound.
//!
//! Two triangles that alone share an edge are one surface. Where solids touch, four or more share
//! it, and each is paired with the next one round the edge that has material between them:
//!
//! ```text
//!        a2 b1
//!     A   | |   B        a1 pairs with a2, and b1 with b2,
//!   a1 ---+ +--- b2      although a2 and b1 lie on each other
//! ```

use crate::measure::Triangle;
use glam::DVec3;
use jamb_profiles::Arrange;
use jamb_profiles::Welder;
use jamb_profiles::rising;
use rustc_hash::FxHashMap;
use std::f64::consts::TAU;

/// Corners closer than this, in metres, are one: a few steps of an `f32` at 64 m.
const WELD: f64 = 2e-5;
/// Faces that leave an edge at angles closer than this, in radians, lie on each other.
const COINCIDENT: f64 = 2e-3;

/// Disjoint sets of indices.
pub(crate) struct Sets(Vec<usize>);

impl Sets {
    pub fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    pub fn root(&mut self, mut index: usize) -> usize {
        while self.0[index] != index {
            self.0[index] = self.0[self.0[index]];
            index = self.0[index];
        }
        index
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let [a, b] = [self.root(a), self.root(b)];
        self.0[a.max(b)] = a.min(b);
    }

    /// The members of each set, in the order of their first ones.
    pub fn groups(mut self) -> Vec<Vec<usize>> {
        let mut groups = vec![Vec::new(); self.0.len()];
        (0..self.0.len()).for_each(|index| groups[self.root(index)].push(index));
        groups.retain(|group| !group.is_empty());
        groups
    }
}

/// One triangle's use of an edge.
#[derive(Clone, Copy)]
struct Side {
    /// The welded corners, the lower number first.
    edge: [usize; 2],
    triangle: usize,
    /// Whether the triangle runs from the first corner to the second.
    is_forward: bool,
    apex: usize,
}

/// Distinct points, and the three that each triangle has.
fn welded(triangles: &[Triangle]) -> (Vec<DVec3>, Vec<[usize; 3]>) {
    let mut welder = Welder::within(WELD);
    let corners = triangles.iter().map(|it| it.map(|corner| welder.number(corner) as usize)).collect();
    (welder.into_points(), corners)
}

/// The triangles of each shell. `items` numbers the item that each triangle came in. Items stay
/// apart, but for open surfaces that continue each other and that `may_join` allows.
pub(crate) fn shells(
    triangles: &[Triangle],
    items: &[usize],
    may_join: impl Fn(usize, usize) -> bool,
) -> Vec<Vec<usize>> {
    let (points, corners) = welded(triangles);
    let (mut sets, mut sides) = (Sets::new(triangles.len()), Vec::new());
    let mut volumes = FxHashMap::<usize, f64>::default();
    let mut collapsed = Vec::new();
    for (triangle, &[a, b, c]) in corners.iter().enumerate() {
        if a == b || b == c || c == a {
            collapsed.push(triangle);
            continue;
        }
        let [p, q, r] = [a, b, c].map(|corner| points[corner] - points[0]);
        *volumes.entry(items[triangle]).or_default() += p.dot(q.cross(r));
        sides.extend([[a, b, c], [b, c, a], [c, a, b]].map(|[from, to, apex]| Side {
            edge: [from.min(to), from.max(to)],
            triangle,
            is_forward: from < to,
            apex,
        }));
    }
    sides.arrange_by_key(|side| (side.edge, items[side.triangle]));
    let fans = || sides.chunk_by(|a, b| a.edge == b.edge && items[a.triangle] == items[b.triangle]);
    fans().filter(|fan| fan.len() == 2).for_each(|fan| sets.join(fan[0].triangle, fan[1].triangle));
    let surfaces: Vec<usize> = (0..triangles.len()).map(|triangle| sets.root(triangle)).collect();
    for fan in fans().filter(|fan| fan.len() > 2) {
        let is_inside_out = volumes[&items[fan[0].triangle]] < 0.0;
        pairs(fan, &points, &surfaces, is_inside_out).into_iter().for_each(|[a, b]| sets.join(a, b));
    }
    let borders: Vec<Side> = fans().filter(|fan| fan.len() == 1).map(|fan| fan[0]).collect();
    for seam in borders.chunk_by(|a, b| a.edge == b.edge) {
        if let [a, b] = seam
            && may_join(items[a.triangle], items[b.triangle])
        {
            sets.join(a.triangle, b.triangle);
        }
    }
    // A triangle with no area goes with a neighbour, so that none is lost.
    let owners: FxHashMap<_, _> = (sides.iter())
        .flat_map(|side| side.edge.map(|corner| ((corner, items[side.triangle]), side.triangle)))
        .collect();
    for triangle in collapsed {
        let owner = corners[triangle].iter().find_map(|&corner| owners.get(&(corner, items[triangle])));
        owner.into_iter().for_each(|&owner| sets.join(triangle, owner));
    }
    sets.groups()
}

/// The triangles round one edge that bound the same solid. Two of one surface need no pairing.
fn pairs(fan: &[Side], points: &[DVec3], surfaces: &[usize], is_inside_out: bool) -> Vec<[usize; 2]> {
    let [from, to] = fan[0].edge.map(|corner| points[corner]);
    let (u, v) = (to - from).normalize().any_orthonormal_pair();
    let v = v * u.cross(v).dot(to - from).signum();
    let mut balance = FxHashMap::<usize, i32>::default();
    for side in fan {
        *balance.entry(surfaces[side.triangle]).or_default() += if side.is_forward { 1 } else { -1 };
    }
    // Turning about the edge by the right-hand rule, a forward triangle is where material ends.
    let turn = |side: &Side| {
        let (out, begins) = (points[side.apex] - from, side.is_forward == is_inside_out);
        let angle = out.dot(v).atan2(out.dot(u)) + if begins { COINCIDENT } else { 0.0 };
        (angle.rem_euclid(TAU), begins, side.triangle)
    };
    let mut round: Vec<_> =
        fan.iter().filter(|side| balance[&surfaces[side.triangle]] != 0).map(turn).collect();
    round.sort_by_cached_key(|own| rising(own.0));
    let next = round.iter().cycle().skip(1);
    round.iter().zip(next).filter(|(a, b)| a.1 && !b.1).map(|(a, b)| [a.2, b.2]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::block;

    fn sizes(triangles: &[Triangle], items: &[usize]) -> Vec<usize> {
        shells(triangles, items, |_, _| true).iter().map(Vec::len).collect()
    }

    #[test]
    fn blocks_that_share_a_face_or_an_edge_stay_apart_in_either_winding() {
        let at = |x: f64, z: f64| block([x, x + 1.0], [0.0, 1.0], [z, z + 1.0]);
        let mut triangles = [at(0.0, 0.0), at(1.0, 0.0), at(2.0, 1.0)].concat();
        assert_eq!(sizes(&triangles, &[0; 36]), [12, 12, 12]);
        triangles.iter_mut().for_each(|triangle| triangle.swap(0, 1));
        assert_eq!(sizes(&triangles, &[0; 36]), [12, 12, 12]);
    }

    #[test]
    fn a_solid_whose_faces_are_items_of_their_own_is_one_shell() {
        let items: Vec<usize> = (0..12).collect();
        assert_eq!(sizes(&block([0.0, 1.0], [0.0, 1.0], [0.0, 1.0]), &items), [12]);
    }
}

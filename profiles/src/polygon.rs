//! Polygons with holes, and the sections of triangles that give them.

use crate::Arrange;
use crate::{Bounds, Segment, polygon_area};
use glam::{DVec2, DVec3, Vec3Swizzles};
use rustc_hash::FxHashMap;

/// A counter-clockwise polygon, and then its holes.
pub type Area = Vec<Vec<DVec2>>;

/// Three corners in space.
pub type Triangle = [DVec3; 3];

/// The ends of each side of a ring.
pub fn sides(ring: &[DVec2]) -> impl Iterator<Item = [DVec2; 2]> + Clone {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}

/// Where the closed chains of `sides` cross a line. It runs along this `axis`, through `at` on the other.
pub fn crossings(
    sides: impl IntoIterator<Item = [DVec2; 2]>,
    axis: usize,
    at: f64,
) -> impl Iterator<Item = f64> {
    sides.into_iter().filter_map(move |[a, b]| {
        let [from, to] = [a[1 - axis], b[1 - axis]];
        ((from > at) != (to > at)).then(|| a[axis] + (at - from) / (to - from) * (b[axis] - a[axis]))
    })
}

/// Whether `point` is inside the closed chains of `sides`, by the even-odd rule.
pub fn surrounds(sides: impl IntoIterator<Item = [DVec2; 2]>, point: DVec2) -> bool {
    crossings(sides, 0, point.y).filter(|&x| x > point.x).count() % 2 == 1
}

/// Whether `point` is in one of the areas.
pub fn covers(areas: &[Area], point: DVec2) -> bool {
    surrounds(areas.iter().flatten().flat_map(|ring| sides(ring)), point)
}

/// The stretches of a line that areas cover, in rising order. It runs along this `axis`, through `at` on the other.
pub fn chords(areas: &[Area], axis: usize, at: f64) -> Vec<[f64; 2]> {
    let mut ends: Vec<f64> =
        crossings(areas.iter().flatten().flat_map(|ring| sides(ring)), axis, at).collect();
    ends.arrange_by(f64::total_cmp);
    ends.as_chunks().0.to_vec()
}

/// The bounds of all.
pub fn bounds_of(areas: &[Area]) -> Bounds {
    Bounds::of(areas.iter().flatten().flatten().copied())
}

/// About how wide a long polygon is.
pub fn breadth(ring: &[DVec2]) -> f64 {
    2.0 * polygon_area(ring).abs() / sides(ring).map(|[from, to]| from.distance(to)).sum::<f64>()
}

/// The corners of a polygon that stray more than `bend` from a straight side.
pub fn corners(ring: &[DVec2], bend: f64) -> Vec<DVec2> {
    let mut kept: Vec<DVec2> = Vec::new();
    for (index, &point) in ring.iter().enumerate() {
        let before = kept.last().copied().unwrap_or(ring[ring.len() - 1]);
        let after = ring.get(index + 1).or(kept.first()).unwrap_or(&ring[0]);
        if Segment::line(before, *after).distance(point) > bend {
            kept.push(point);
        }
    }
    kept
}

/// The lines along which triangles cross this height, joined end to end. A closed one ends where it starts.
pub fn section(triangles: &[Triangle], z: f64) -> Vec<Vec<DVec2>> {
    let cut = |triangle: &Triangle| {
        let sides =
            (0..3).map(|i| (triangle[i], triangle[(i + 1) % 3])).filter(|(a, b)| (a.z > z) != (b.z > z));
        // From the lower end, so that both triangles at an edge find the very same point.
        let mut points = sides
            .map(|(a, b)| if a.z < b.z { (a, b) } else { (b, a) })
            .map(|(a, b)| a.xy() + (b - a).xy() * ((z - a.z) / (b.z - a.z)));
        Some([points.next()?, points.next()?])
    };
    let key = |point: DVec2| (point * 1e5 + 0.37).floor().as_i64vec2();
    let lines: Vec<[DVec2; 2]> =
        triangles.iter().filter_map(cut).filter(|[a, b]| key(*a) != key(*b)).collect();
    let mut ends = FxHashMap::<_, Vec<(usize, usize)>>::default();
    for (index, line) in lines.iter().enumerate() {
        (0..2).for_each(|end| ends.entry(key(line[end])).or_default().push((index, end)));
    }
    let mut used = vec![false; lines.len()];
    let mut chains = Vec::new();
    for start in 0..lines.len() {
        if std::mem::replace(&mut used[start], true) {
            continue;
        }
        let mut chain = lines[start].to_vec();
        for _ in 0..2 {
            while key(chain[0]) != key(chain[chain.len() - 1]) {
                let onward = ends.get_mut(&key(chain[chain.len() - 1]));
                let Some((index, end)) =
                    onward.and_then(|onward| std::iter::from_fn(|| onward.pop()).find(|next| !used[next.0]))
                else {
                    break;
                };
                used[index] = true;
                chain.push(lines[index][1 - end]);
            }
            chain.reverse();
        }
        chains.push(chain);
    }
    chains
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec2;

    #[test]
    fn a_hole_is_not_covered() {
        let square = |half: f64| Bounds::new([-half, half], [-half, half]).corners().to_vec();
        let frame = [vec![square(2.0), square(1.0)]];
        assert_eq!([0.0, 1.5, 3.0].map(|x| covers(&frame, dvec2(x, 0.0))), [false, true, false]);
        assert_eq!(chords(&frame, 1, 0.0), [[-2.0, -1.0], [1.0, 2.0]]);
    }
}

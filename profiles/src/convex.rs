//! Convex polygons that stand for contours of lines and arcs: flattening, clipping, and the band between two.
//!
//! A polygon is a run of [`Corner`]s, counter-clockwise, in the order of their headings. So it starts at its
//! lowest corner. New polygons are appended to one list, which the caller reuses.

use crate::Contour;
use glam::{DVec2, Vec2};
use std::hint::select_unpredictable;
use std::ops::Range;

/// A corner that is nearer than this to a line lies on it, in metres: well over the noise of `f32`.
pub const ON_LINE: f32 = 1e-5;

/// A corner, with the outward normals of the edges that meet in it. Along an arc the two are equal.
#[derive(Clone, Copy, Debug, Default)]
pub struct Corner {
    /// Where it is.
    pub at: Vec2,
    /// The normal at the end of the edge that arrives.
    pub before: Vec2,
    /// The normal at the start of the edge that leaves.
    pub after: Vec2,
    /// The [`heading`] of the edge that leaves.
    heading: u32,
}

impl Corner {
    /// Whether its two normals differ.
    #[inline(always)]
    pub fn is_sharp(&self) -> bool {
        (self.before.x != self.after.x) | (self.before.y != self.after.y)
    }
}

/// The headings in a quarter turn. They are coarser than the noise of `f32`, so parallel edges differ by 1 at most.
const QUARTER: u32 = 1 << 20;

/// A number that rises as an edge's outward `normal` turns once round, counter-clockwise from -y.
#[inline(always)]
fn heading(normal: Vec2) -> u32 {
    let rise = normal.x / (normal.x.abs() + normal.y.abs());
    let below = if rise < 0.0 { 4.0 + rise } else { rise };
    let quarters = if normal.y > 0.0 { 2.0 - rise } else { below };
    (quarters * QUARTER as f32 + 0.5) as i32 as u32 % (4 * QUARTER)
}

/// Appends the polygon of a convex, counter-clockwise `contour`, within `tolerance`.
pub fn flatten(contour: &Contour, tolerance: f64, corners: &mut Vec<Corner>) -> Range<usize> {
    let first = corners.len();
    let mut arriving = Vec2::ZERO;
    for segment in contour.segments() {
        let start = corners.len();
        let ending = if let Some(centre) = segment.centre() {
            let scale = segment.radius().recip();
            let normal = |point: DVec2| ((point - centre) * scale).as_vec2();
            let corner =
                |at: DVec2| Corner { at: at.as_vec2(), before: normal(at), after: normal(at), heading: 0 };
            corners.extend(segment.flatten(tolerance).map(corner));
            normal(segment.end())
        } else {
            let after = -segment.left().as_vec2();
            corners.push(Corner { at: segment.start().as_vec2(), before: after, after, heading: 0 });
            after
        };
        // A chord's normal is midway between those at its ends.
        let mut next = ending;
        for corner in corners[start..].iter_mut().rev() {
            corner.heading = heading(corner.after + next);
            next = corner.after;
        }
        corners[start].before = std::mem::replace(&mut arriving, ending);
    }
    let polygon = &mut corners[first..];
    if let Some(corner) = polygon.first_mut() {
        corner.before = arriving;
    }
    // Headings fall only where the turn starts anew, apart from rounding.
    if polygon.first().map(|corner| corner.heading) > polygon.last().map(|corner| corner.heading) {
        let lowest = (0..polygon.len()).min_by_key(|&index| polygon[index].heading);
        polygon.rotate_left(lowest.unwrap_or(0));
    }
    first..corners.len()
}

/// The part of `polygon` that lies at most `limit` along the axis `normal`. It is appended, unless it is the
/// whole. `None` if next to nothing is left.
#[inline]
pub fn clip(
    corners: &mut Vec<Corner>,
    polygon: Range<usize>,
    normal: Vec2,
    limit: f32,
) -> Option<Range<usize>> {
    let own = &corners[polygon.clone()];
    let count = own.len();
    let cut = heading(normal);
    // Indices count on from `count`, so that they can step back over the start.
    let corner =
        |index: usize| &own[index - count * (usize::from(index >= count) + usize::from(index >= 2 * count))];
    let past = |index: usize| corner(index).at.dot(normal) - limit;
    let farthest = count + own.partition_point(|corner| corner.heading < cut);
    if past(farthest) <= ON_LINE {
        return Some(polygon);
    }
    let enters = (farthest + 1..farthest + count).find(|&index| past(index) < -ON_LINE)?;
    let leaves = (enters - count..farthest).rfind(|&index| past(index) < -ON_LINE)?;

    // Where the edge that leaves the corner `from` crosses the line. A corner that is on the line stands for that.
    let crossing = |from: usize, outside: usize| {
        let [start, end] = [corner(from), corner(from + 1)];
        let share = (past(from) / (past(from) - past(from + 1))).clamp(0.0, 1.0);
        let crossed = Vec2::select(normal.cmpne(Vec2::ZERO), normal * limit, start.at.lerp(end.at, share));
        let at = if past(outside) <= ON_LINE { corner(outside).at } else { crossed };
        let is_straight = start.after == end.before;
        let own = if is_straight { start.after } else { start.after.lerp(end.before, share).normalize() };
        Corner { at, before: own, after: own, heading: start.heading }
    };
    let leaving = Corner { after: normal, heading: cut, ..crossing(leaves, leaves + 1) };
    let entering = Corner { before: normal, ..crossing(enters - 1, enters - 1) };
    if leaving.at == entering.at {
        return None;
    }

    let first = corners.len();
    let run = |from: usize, to: usize| polygon.start + from..polygon.start + to;
    if enters > 2 * count {
        corners.push(entering);
        corners.extend_from_within(run(enters - 2 * count, leaves + 1 - count));
        corners.push(leaving);
    } else {
        corners.extend_from_within(run(0, (leaves + 1).saturating_sub(count)));
        corners.extend([leaving, entering]);
        corners.extend_from_within(run(enters - count, count.min(leaves + 1)));
    }
    Some(first..corners.len())
}

/// The counter-clockwise triangles between a polygon and its `hole`, whose corners count on from the polygon's.
/// The first `open` edges of both get none.
///
/// ```text
///   +-----------+     Edges take turns by their headings. Each makes a triangle with the
///   | \   +---+ |     corner of the other polygon that lies farthest its way.
///   |   \ |   |/|
/// ```
#[inline(always)]
pub fn band(outer: &[Corner], hole: &[Corner], open: usize) -> impl Iterator<Item = [u32; 3]> {
    let heading = |polygon: &[Corner], index: usize| polygon.get(index).map_or(8 * QUARTER, |it| it.heading);
    let of_outer = |index: usize| select_unpredictable(index == outer.len(), 0, index as u32);
    let of_hole =
        |index: usize| outer.len() as u32 + select_unpredictable(index == hole.len(), 0, index as u32);
    let mut on_outer = open;
    let mut on_hole = open;
    (2 * open..outer.len() + hole.len()).map(move |_| {
        let is_outer = heading(outer, on_outer) <= heading(hole, on_hole) + 1;
        let next = select_unpredictable(is_outer, of_outer(on_outer + 1), of_hole(on_hole + 1));
        let triangle = [of_outer(on_outer), next, of_hole(on_hole)];
        on_outer += usize::from(is_outer);
        on_hole += usize::from(!is_outer);
        triangle
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::polygon_area;

    fn area(corners: impl IntoIterator<Item = Corner>) -> f64 {
        polygon_area(&corners.into_iter().map(|corner| corner.at.as_dvec2()).collect::<Vec<_>>())
    }

    #[test]
    fn headings_rise_over_one_turn() {
        let normal = |half_degrees: i16| Vec2::from_angle((f32::from(half_degrees) / 2.0).to_radians());
        assert!((0..720).map(|at| heading(-normal(at).perp())).is_sorted_by(|a, b| a < b));
        assert_eq!(heading(-Vec2::Y), 0);
    }

    #[test]
    fn a_clipped_circle_has_the_area_of_its_segment_and_keeps_its_order() {
        let mut corners = Vec::new();
        let circle = flatten(&Contour::circle(DVec2::ZERO, 1.0), 1e-4, &mut corners);
        for normal in [Vec2::X, Vec2::Y, Vec2::NEG_X, Vec2::NEG_Y] {
            for limit in [-0.9, -0.3, 0.0, 0.5, 1.0_f64] {
                let clipped = clip(&mut corners, circle.clone(), normal, limit as f32).unwrap();
                let exact = (-limit).acos() + limit * (1.0 - limit * limit).sqrt();
                assert!((area(corners[clipped.clone()].to_vec()) - exact).abs() < 1e-3, "{normal} {limit}");
                assert!(corners[clipped].is_sorted_by_key(|corner| corner.heading), "{normal} {limit}");
            }
            assert_eq!(clip(&mut corners, circle.clone(), normal, -1.0), None);
        }
    }

    #[test]
    fn a_band_covers_the_ring_once() {
        let mut corners = Vec::new();
        let outer = flatten(&Contour::circle(DVec2::ZERO, 1.0), 1e-3, &mut corners);
        let inner = flatten(&Contour::circle(DVec2::ZERO, 0.99), 1e-3, &mut corners);
        let hole = clip(&mut corners, inner, Vec2::X, 0.3).unwrap();
        let [outer, hole] = [&corners[outer], &corners[hole]];
        let both = [outer, hole].concat();
        let areas: Vec<f64> = band(outer, hole, 0).map(|it| area(it.map(|at| both[at as usize]))).collect();
        assert!(areas.iter().all(|&area| area > 0.0));
        assert!((areas.iter().sum::<f64>() - area(outer.to_vec()) + area(hole.to_vec())).abs() < 1e-9);
    }
}

//! The outline of a body that is no rectangle.

use crate::measure::Area;
use glam::DVec2;
use jamb_kernel::{Bounds, Contour, Segment};
use jamb_profiles::Arrange;
use jamb_profiles::polygon::sides;

/// An outline is shaped if it keeps this far from a corner of its bounds, in metres. Rounded or
/// notched corners come nearer.
const CUT_OFF: f64 = 0.045;
/// A corner of a flattened arc lies this close to its circle, in metres.
const ON_ARC: f64 = 0.001;

/// The convex hull, counter-clockwise, without the corners that hardly turn.
fn hull(mut points: Vec<DVec2>) -> Vec<DVec2> {
    points.arrange_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut ring: Vec<DVec2> = Vec::new();
    for _ in 0..2 {
        let start = ring.len();
        for &point in &points {
            while matches!(ring[start..], [.., a, b] if (b - a).perp_dot(point - a) <= 0.0) {
                ring.pop();
            }
            ring.push(point);
        }
        ring.pop();
        points.reverse();
    }
    let is_slight = |ring: &[DVec2], at: usize| {
        let [before, after] = [ring.len() - 1, 1].map(|step| ring[(at + step) % ring.len()]);
        Segment::line(before, after).distance(ring[at]) < ON_ARC / 20.0 || before.distance(ring[at]) < ON_ARC
    };
    while let Some(at) = (0..ring.len()).find(|&at| ring.len() > 3 && is_slight(&ring, at)) {
        ring.remove(at);
    }
    ring
}

/// The convex outline round `covered` with its arcs found, or `None` if that is a rectangle.
pub(crate) fn find(covered: &[Area]) -> Option<Contour> {
    let ring = hull(covered.iter().flat_map(|area| area[0].iter().copied()).collect());
    let is_cut_off =
        |corner: &DVec2| sides(&ring).all(|[a, b]| Segment::line(a, b).distance(*corner) > CUT_OFF);
    let is_shaped = ring.len() > 2 && Bounds::of(ring.iter().copied()).corners().iter().any(is_cut_off);
    is_shaped.then(|| Contour::fitted(&ring, ON_ARC)).filter(Contour::is_simple)
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec2;

    #[test]
    fn a_circle_is_shaped_and_a_chamfered_square_is_not() {
        let circle = Contour::circle(DVec2::ONE, 0.5);
        let found = find(&[vec![circle.flatten(5e-4).collect()]]).unwrap();
        assert!((found.area() - circle.area()).abs() < 1e-6);
        let square = [[0.0, 0.0], [1.0, 0.0], [1.0, 0.98], [0.98, 1.0], [0.0, 1.0]];
        assert!(find(&[vec![square.map(|[x, z]| dvec2(x, z)).to_vec()]]).is_none());
    }
}

//! The opening that is left when every leaf stands open.

use crate::extent::{Extent, TOUCH, least, median};
use crate::measure::{Area, Triangle, difference, intersection, section};
use crate::piece::bounds_of_areas;
use glam::{DVec2, dvec2};
use jamb_kernel::Bounds;
use jamb_profiles::polygon::covers;
use jamb_profiles::rising;

/// The width is taken at these shares of the leaves' height. The median leaves out hinges, bolts and
/// a handle that is one piece with its leaf.
const HEIGHTS: [f64; 7] = [0.083, 0.171, 0.263, 0.353, 0.443, 0.617, 0.709];
/// A gap narrower than this, in metres, is no way through.
const NARROWEST: f64 = 0.1;

/// The widest stretch of x at this height that nothing blocks, within `room` and where a leaf was.
fn gap_at(obstacles: &[Triangle], z: f64, room: [f64; 2], shut: &Extent) -> Option<[f64; 2]> {
    let mut blocked: Vec<Bounds> = section(obstacles, z).into_iter().map(Bounds::of).collect();
    blocked.sort_by_cached_key(|own| rising(own.min.x));
    let ends = blocked.iter().map(|span| [span.min.x, span.max.x]).chain([[room[1]; 2]]);
    let gaps = ends.scan(room[0], |reached, [low, high]| {
        Some([std::mem::replace(reached, reached.max(high)), low.min(room[1])])
    });
    let open = gaps.filter(|gap| gap[1].min(shut.high.x) - gap[0].max(shut.low.x) > NARROWEST);
    least(open, |gap| gap[0] - gap[1])
}

/// The clear stretch of x between `obstacles`. `shut` bounds the leaves before they moved. A shaped
/// doorway counts where it is widest.
pub(crate) fn clear_span(
    obstacles: &[Triangle],
    room: [f64; 2],
    shut: &Extent,
    is_shaped: bool,
) -> Option<[f64; 2]> {
    let shares =
        if is_shaped { (1..200).map(|step| f64::from(step) / 200.0).collect() } else { HEIGHTS.to_vec() };
    let at = |share: &f64| gap_at(obstacles, shut.low.z + share * shut.size().z, room, shut);
    let gaps: Vec<[f64; 2]> = shares.iter().filter_map(at).collect();
    let widths = gaps.iter().map(|gap| gap[1] - gap[0]);
    let wanted = if is_shaped { widths.reduce(f64::max) } else { median(widths) }?;
    least(gaps, |gap| (gap[1] - gap[0] - wanted).abs()).filter(|_| wanted > NARROWEST)
}

/// What is left of a stretch of x beside something that stands at one of its ends.
pub(crate) fn beside([left, right]: [f64; 2], obstacle: &Extent) -> [f64; 2] {
    if obstacle.centre().x < left.midpoint(right) {
        [left.max(obstacle.high.x), right]
    } else {
        [left, right.min(obstacle.low.x)]
    }
}

/// The height of the hole that `covered` leaves in `outline` over the stretch `span`, at its highest.
pub(crate) fn clear_height(outline: &[Area], covered: &[Area], span: [f64; 2], shut: &Extent) -> Option<f64> {
    let inside: DVec2 = dvec2(span[0].midpoint(span[1]), shut.low.z + HEIGHTS[3] * shut.size().z);
    // Beside a bare outline, or through the gap over a leaf, the hole would run on.
    let column = Bounds::new([span[0], span[1]], [shut.low.z - NARROWEST, shut.high.z + NARROWEST])
        .grown(-TOUCH / 100.0);
    let holes = intersection(&difference(outline, covered), &[vec![column.corners().to_vec()]]);
    let hole = holes.chunks(1).find(|hole| covers(hole, inside))?;
    Some(bounds_of_areas(hole).size().y)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{block, leaf, lining};

    #[test]
    fn the_open_leaf_and_a_stop_narrow_the_way_and_a_bolt_does_not() {
        let open = block([0.05, 0.09], [0.1, 0.9], [0.0, 2.05]);
        let (stop, bolt) =
            (block([0.835, 0.85], [0.0, 0.06], [0.0, 2.05]), block([0.09, 0.15], [0.8, 0.85], [0.85, 0.95]));
        let obstacles = [lining(0.9), open, stop, bolt].concat();
        assert_eq!(
            clear_span(&obstacles, [0.0, 0.9], &Extent::of(&leaf([0.05, 0.85])), false),
            Some([0.09, 0.835])
        );
    }
}

//! What a plan shows in grey, so that a reader finds the way: stairs, grid lines, and the obstacles of a check.

use super::plan::Bare;
use super::sheet::TEXT;
use crate::model::Floor;
use crate::polygon::straightened;
use crate::{Check, Drawing, Label, Model};
use glam::{DAffine2, DVec2, Vec3Swizzles};
use jamb_ifc::GridLine;
use jamb_kernel::{Bounds, Contour, Pen, Segment, Stroke};
use jamb_recognition::measure::{Triangle, silhouette};
use std::collections::{BTreeMap, BTreeSet};

/// The outlines of some triangles, seen from above.
fn from_above<'a>(triangles: impl Iterator<Item = &'a Triangle>, turn: &DAffine2) -> Vec<Stroke> {
    // A silhouette is in x and z.
    let laid: Vec<Triangle> = triangles.map(|corners| corners.map(|corner| corner.xzy())).collect();
    let rings = silhouette(&laid).into_iter().flatten();
    rings.map(|ring| Stroke::around(Pen::Mark, &straightened(&ring).transformed(turn))).collect()
}

/// The treads and landings of the stairs that lead to a floor or from it.
pub(super) fn add_stairs(
    model: &Model,
    floor: &Floor<'_>,
    cut_height: f64,
    plan: &mut Drawing,
    turn: &DAffine2,
) {
    /// How far under a floor the stair that leads to it may end, in metres: more than a riser.
    const RISER: f64 = 0.3;
    /// Corners that differ by less in height are level, in metres.
    const LEVEL: f64 = 0.002;
    let lowest = floor.level - cut_height - RISER;
    for stair in model.building.surroundings().stairs() {
        let [low, high] = stair.thing.reach;
        if low.z > floor.level || high.z < lowest {
            continue;
        }
        let mut treads = BTreeMap::<i64, Vec<&Triangle>>::new();
        let is_level = |[a, b, c]: &&Triangle| (a.z - b.z).abs() < LEVEL && (a.z - c.z).abs() < LEVEL;
        for face in stair.triangles().filter(is_level) {
            treads.entry((face[0].z / LEVEL).round() as i64).or_default().push(face);
        }
        plan.context.extend(treads.into_values().flat_map(|faces| from_above(faces.into_iter(), turn)));
    }
}

/// The part of a line that is within `window`.
fn clipped([start, end]: [DVec2; 2], window: Bounds) -> Option<Segment> {
    let [to_min, to_max] = [window.min, window.max].map(|side| (side - start) / (end - start));
    let from = to_min.min(to_max).max_element().max(0.0);
    let to = to_min.max(to_max).min_element().min(1.0);
    (from < to).then(|| Segment::line(start.lerp(end, from), start.lerp(end, to)))
}

/// The grid lines that cross a plan, each with its tag in a circle at its upper or left end.
pub(super) fn add_grid(lines: &[GridLine], plan: &mut Drawing, turn: &DAffine2) {
    /// In heights of text: how far a line reaches past the plan, which clears its tags, and the radius of a circle.
    const PAST: f64 = 6.0;
    const RADIUS: f64 = 1.5;
    /// Which way a circle stands from its line, as far as the line allows.
    const HEAD: DVec2 = DVec2::new(-1.0, 1.1);
    let height = TEXT * plan.scale;
    let window = plan.bounds().grown(PAST * height);
    let mut circles: Vec<DVec2> = Vec::new();
    for line in lines {
        let points: Vec<DVec2> = line.points.iter().map(|point| turn.transform_point2(point.xy())).collect();
        let sides: Vec<Segment> =
            points.windows(2).filter_map(|ends| clipped([ends[0], ends[1]], window)).collect();
        let (Some(first), Some(last)) = (sides.first(), sides.last()) else { continue };
        let outward = if (last.end() - first.start()).dot(HEAD) > 0.0 { *last } else { first.reversed() };
        let centre = outward.end() + outward.tangent(outward.end()) * RADIUS * height;
        // Each storey may have a copy of the grid.
        let nearest = circles.iter().map(|other| other.distance(centre)).fold(f64::INFINITY, f64::min);
        if nearest < height / 2.0 {
            continue;
        }
        plan.context.push(Stroke::new(Pen::Dotted, sides));
        if let Some(tag) = line.tag.as_ref().filter(|_| nearest > 2.0 * RADIUS * height) {
            circles.push(centre);
            plan.notes.push(Stroke::around(Pen::Note, &Contour::circle(centre, RADIUS * height)));
            plan.labels.push(Label::new(tag, centre - DVec2::Y * height / 2.0, height, 0.0));
        }
    }
}

impl Check<'_> {
    /// Draws the outline of each thing that an element runs into, since its clash would else lie on empty floor.
    pub(super) fn add_obstacles(&self, bare: &mut Bare<'_>) {
        for (floor, plan) in &mut bare.floors {
            let places = floor.elements.iter().filter_map(|own| self.model().elements().element_offset(own));
            let mut drawn = BTreeSet::new();
            for solid in places.flat_map(|place| self.obstacles(place)) {
                if drawn.insert(solid.thing.id) {
                    plan.context.extend(from_above(solid.triangles(), &bare.turn));
                }
            }
        }
    }
}

#[cfg(test)]
#[test]
fn a_line_is_cut_to_the_window_or_left_out() {
    let window = Bounds::new([0.0, 2.0], [0.0, 1.0]);
    let level = |y: f64| clipped([DVec2::new(-3.0, y), DVec2::new(1.0, y)], window);
    assert_eq!(level(0.5).map(|line| [line.start().x, line.end().x]), Some([0.0, 1.0]));
    assert!(level(1.5).is_none());
}

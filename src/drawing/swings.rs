//! Swings that are drawn less than fully open, or with a straight line.

use crate::DrawingOptions;
use crate::options::Limit;
use glam::{DAffine2, DVec2};
use jamb_kernel::{Pen, Segment, Stroke, Swing, Symbol};

/// How far a drawn arc may be off a swing's, in metres: a stored one is often a few chords.
const STRAY: f64 = 0.02;
/// How far the lines of an open leaf are from its hinge's, at most, in metres: a leaf and its handle.
const LEAF: f64 = 0.12;

/// Redraws each swing of a symbol as the options ask. One whose arc is not found stays as it is.
pub(super) fn restyle(symbol: &mut Symbol, options: &DrawingOptions) {
    let angle = Limit::SWING_ANGLE.clamp(options.swing_angle).to_radians();
    if options.swing_angle < 90.0 || options.straight_swings {
        for swing in &mut symbol.swings {
            redraw(&mut symbol.strokes, swing, angle, options.straight_swings);
        }
    }
}

fn redraw(strokes: &mut Vec<Stroke>, swing: &mut Swing, angle: f64, is_straight: bool) {
    let arc = swing.arc();
    let hinge = swing.hinge;
    let is_of_arc = |side: &Segment| {
        [side.start(), side.end()].iter().all(|&end| arc.distance(end) < STRAY)
            && arc.distance(side.at(0.5)) < 2.0 * STRAY
            && (side.end() - side.start()).normalize_or_zero().dot((side.at(0.5) - hinge).normalize()).abs()
                < 0.5
    };
    let is_of_leaf = |sides: &[Segment]| {
        let way = (swing.open - hinge).normalize();
        let mut ends = sides.iter().flat_map(|side| [side.start() - hinge, side.end() - hinge]);
        ends.clone().all(|end| way.perp_dot(end).abs() < LEAF)
            && ends.any(|end| way.dot(end) > swing.radius() / 2.0)
    };
    let is_arc = |stroke: &&Stroke| !is_of_leaf(&stroke.segments) && stroke.segments.iter().any(is_of_arc);
    let Some(pen) = strokes.iter().find(is_arc).map(|stroke| stroke.pen) else { return };
    let share = angle.min(arc.sweep().abs()) / arc.sweep().abs();
    let back = DAffine2::from_translation(hinge)
        * DAffine2::from_angle(arc.sweep() * (share - 1.0))
        * DAffine2::from_translation(-hinge);
    let path = |from: DVec2| {
        let part = Segment::arc(hinge, from, arc.sweep() * share);
        if is_straight { Segment::line(from, part.end()) } else { part }
    };
    // The heel of a pivot door has an arc too.
    let is_heel = |stroke: &Stroke| {
        let is_round_hinge = |side: &Segment| side.centre().is_some_and(|own| own.distance(hinge) < STRAY);
        stroke.pen == Pen::Swing
            && stroke.segments.iter().all(|side| is_round_hinge(side) && !is_of_arc(side))
    };
    let mut redrawn = vec![Stroke::new(pen, [path(swing.closed)])];
    for stroke in strokes.iter() {
        let is_whole = is_of_leaf(&stroke.segments);
        let stays = |side: &Segment| is_whole || !is_of_arc(side);
        for run in stroke.segments.chunk_by(|a, b| stays(a) == stays(b)).filter(|run| stays(&run[0])) {
            let moved = |side: &Segment| match () {
                _ if is_heel(stroke) => path(side.start()),
                _ if is_of_leaf(run) => side.transformed(&back),
                _ => *side,
            };
            redrawn.push(Stroke::new(stroke.pen, run.iter().map(moved)));
        }
    }
    *strokes = redrawn;
    swing.open = back.transform_point2(swing.open);
}

#[cfg(test)]
#[test]
fn a_leaf_is_turned_back_with_its_arc_and_the_frame_stays() {
    let door = jamb_kernel::Spec::door(jamb_kernel::DoorOperation::SingleSwingLeft).with_size(1.0, 2.1);
    let open = door.layout().unwrap().plan();
    let mut ajar = open.clone();
    restyle(&mut ajar, &DrawingOptions::default().with_swing_angle(30.0).with_straight_swings(true));
    let swing = open.swings[0];
    assert!((ajar.bounds().max.y - swing.hinge.y - swing.radius() / 2.0).abs() < 1e-3);
    assert!(ajar.strokes.iter().flat_map(|stroke| stroke.segments.iter()).all(|side| !side.is_arc()));
    let frames = |symbol: &Symbol| {
        symbol.strokes.iter().filter(|own| own.pen == Pen::Frame).cloned().collect::<Vec<_>>()
    };
    assert_eq!((frames(&ajar), ajar.strokes.len()), (frames(&open), open.strokes.len()));
}

//! The plan symbol that an exporter stored.

use super::{Description, Setting};
use crate::Symbols;
use glam::{DAffine3, DVec2, Vec3Swizzles};
use jamb_ifc::{Curve, Fault};
use jamb_kernel::{Kind, Pen, Segment, Stroke, Swing, Symbol};

/// The stored curves in the element's standard frame, with the swings of a door among them. A
/// window's are read only if stored symbols are asked for.
pub(super) fn symbol(description: &Description, setting: &Setting) -> Result<Symbol, Fault> {
    let is_door = description.kind() == Kind::Door;
    let Some(record) = description.record().filter(|_| is_door || description.symbols == Symbols::Stored)
    else {
        return Ok(Symbol::default());
    };
    let map = setting.frame.affine().inverse() * record.placement.clone()?;
    let read = |curves: &[Curve]| of_curves(curves, &map, setting.size().x);
    let mut symbol =
        read(&record.ifc.stored_plan(&record.product, |curves| !read(curves).swings.is_empty())?);
    if !is_door {
        symbol.swings.clear();
    }
    Ok(symbol)
}

fn of_curves(curves: &[Curve], map: &DAffine3, width: f64) -> Symbol {
    /// How far a chord may stray from its curve, in metres: too little to show on a plan.
    const CHORD: f64 = 1e-3;
    let mut symbol = Symbol::default();
    let view = |point| map.transform_point3(point).xy();
    for (curve, ellipse) in curves.iter().flat_map(|curve| curve.split_at_ellipses(view)) {
        let segments = curve.seen(view, CHORD);
        for run in segments.chunk_by(|a, b| ellipse.is_some() || is_one_stroke(a, b)) {
            let mut swings = ellipse.or_else(|| whole(run)).map_or(Vec::new(), |arc| swings(&arc, width));
            let pen = if swings.is_empty() { Pen::Panel } else { Pen::Swing };
            symbol.strokes.push(Stroke::new(pen, run.iter().copied()));
            swings.retain(|swing| !repeats(swing, &symbol.swings));
            symbol.swings.extend(swings);
        }
    }
    if let [first, second] = symbol.swings[..] {
        symbol.swings.retain(|own| !is_heel(own, &first) && !is_heel(own, &second));
    }
    symbol
}

/// Whether it is the arc of the short end of a pivot door, whose long end has the `other`.
fn is_heel(own: &Swing, other: &Swing) -> bool {
    /// How far apart the centres of the two may be, in metres.
    const APART: f64 = 0.002;
    let [arm, long_arm] = [own, other].map(|swing| [swing.closed - swing.hinge, swing.open - swing.hinge]);
    own.hinge.distance(other.hinge) < APART
        && own.radius() < other.radius() - APART
        && (0..2).all(|end| arm[end].dot(long_arm[end]) < 0.0)
}

/// Lines are one stroke, and so are the pieces of one arc, and the halves of a circle.
fn is_one_stroke(a: &Segment, b: &Segment) -> bool {
    /// How far apart the centres and the ends of such pieces may be, in metres.
    const APART: f64 = 0.002;
    /// The sweeps that are about a quarter circle, in radians. Each is a swing by itself.
    const QUARTER: std::ops::Range<f64> = 1.4..2.2;
    match (a.centre(), b.centre()) {
        (Some(own), Some(other)) => {
            own.distance(other) < APART
                && a.end().distance(b.start()) < APART
                && a.sweep() * b.sweep() > 0.0
                && !QUARTER.contains(&a.sweep().abs().max(b.sweep().abs()))
        }
        (own, other) => own == other,
    }
}

/// The arc that a run of pieces makes, unless it turns further than a leaf does.
fn whole(run: &[Segment]) -> Option<Segment> {
    /// The most that a leaf is drawn open, in radians: a little past the wall.
    const FOLDED_BACK: f64 = 3.4;
    let (centre, sweep) = (run[0].centre()?, run.iter().map(Segment::sweep).sum::<f64>());
    let joined = || if run.len() > 1 { Segment::arc(centre, run[0].start(), sweep) } else { run[0] };
    (sweep.abs() < FOLDED_BACK).then(joined)
}

/// Some symbols draw an arc for each face of a leaf.
fn repeats(swing: &Swing, known: &[Swing]) -> bool {
    /// How far apart the hinges of one leaf's arcs may be, in metres: a leaf's thickness.
    const HINGES: f64 = 0.06;
    /// How far apart their open ends may be, in metres: that, along both axes.
    const ENDS: f64 = 0.1;
    /// The most swings that are compared, so that a symbol of countless arcs is not quadratic.
    const MOST: usize = 64;
    let is_same =
        |known: &Swing| known.hinge.distance(swing.hinge) < HINGES && known.open.distance(swing.open) < ENDS;
    known.iter().take(MOST).any(is_same)
}

/// An arc is a swing if it is as large as a leaf, and starts in the door's plane or runs through it.
fn swings(arc: &Segment, width: f64) -> Vec<Swing> {
    /// The least radius, in metres. Handles and mouldings have smaller ones.
    const NARROWEST: f64 = 0.2;
    /// How much wider than its door a leaf may be drawn, in metres.
    const WIDER: f64 = 0.3;
    /// The least sweep, in radians: some plans show doors only 15 degrees ajar.
    const AJAR: f64 = 0.25;
    /// The most sweep that is kept as it is drawn, in radians: 126 degrees.
    const WIDE_OPEN: f64 = 2.2;
    /// The sine within which a leaf is shut, 17 degrees: an arc may start at the leaf's far face.
    const SHUT: f64 = 0.3;
    /// The sine within which the middle of an arc to both sides is in the door's plane: 6 degrees.
    const THROUGH: f64 = 0.1;
    /// The sine beyond which both ends of such an arc are: 30 degrees.
    const OPEN: f64 = 0.5;
    /// How far past the outline a shut leaf may be drawn, in metres.
    const JAMB: f64 = 0.1;
    let is_large = || (NARROWEST..width + WIDER).contains(&arc.radius()) && arc.sweep().abs() > AJAR;
    let Some(hinge) = arc.centre().filter(|_| is_large()) else { return Vec::new() };
    let off_plane = |point: DVec2| (point - hinge).y.abs() / arc.radius();
    let (start, middle, end) = (arc.start(), arc.at(0.5), arc.end());
    let [closed, open] = if off_plane(start) <= off_plane(end) { [start, end] } else { [end, start] };
    if off_plane(middle) < THROUGH && off_plane(closed) > OPEN {
        vec![Swing::new(hinge, middle, start), Swing::new(hinge, middle, end)]
    } else if arc.sweep().abs() < WIDE_OPEN && off_plane(closed) < SHUT {
        vec![Swing::new(hinge, closed, open)]
    } else if arc.sweep().abs() >= WIDE_OPEN {
        // A leaf that folds back is shut at the end that is in the doorway, and stands open square to that.
        let is_in_doorway = |end: DVec2| (-JAMB..width + JAMB).contains(&end.x);
        let (shut, turn) = match (is_in_doorway(start), is_in_doorway(end)) {
            (true, false) => (start, arc.sweep().signum()),
            (false, true) => (end, -arc.sweep().signum()),
            _ => return Vec::new(),
        };
        Vec::from_iter(
            (off_plane(shut) < SHUT).then(|| Swing::new(hinge, shut, hinge + (shut - hinge).perp() * turn)),
        )
    } else {
        Vec::new()
    }
}

/// Whether a symbol draws jambs beside leaves that have this extent in x.
pub(super) fn has_jambs(symbol: &Symbol, [left, right]: [f64; 2]) -> bool {
    /// How far from the leaves a jamb's line is, in metres: more than the gap around a leaf.
    const BESIDE: f64 = 0.012;
    /// A longer line is an open leaf, in metres.
    const LONGEST: f64 = 0.4;
    /// The fewest lines: two of each jamb.
    const FEWEST: usize = 4;
    let is_beside = |x: f64| x < left - BESIDE || x > right + BESIDE;
    let segments = symbol.strokes.iter().flat_map(|stroke| stroke.segments.iter());
    segments.filter(|segment| segment.length() < LONGEST && is_beside(segment.at(0.5).x)).count() >= FEWEST
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec2;
    use jamb_kernel::{Bounds, Contour};
    use std::f64::consts::{FRAC_PI_2, PI};

    #[test]
    fn an_arc_is_one_swing_two_or_none() {
        let count = |start: DVec2, sweep: f64| swings(&Segment::arc(DVec2::ZERO, start, sweep), 0.9).len();
        assert_eq!([count(dvec2(0.8, 0.0), FRAC_PI_2), count(dvec2(0.0, 0.8), -FRAC_PI_2)], [1, 1]);
        assert_eq!(count(dvec2(0.0, -0.8), PI), 2);
        assert_eq!([count(dvec2(0.05, 0.0), FRAC_PI_2), count(dvec2(3.0, 0.0), FRAC_PI_2)], [0, 0]);
        assert_eq!(count(dvec2(0.5, 0.5), FRAC_PI_2), 0);
    }

    #[test]
    fn a_half_circle_is_shut_in_the_doorway() {
        let half =
            |x: f64, radius: f64| swings(&Segment::arc(dvec2(x, 0.0), dvec2(x + radius, 0.0), PI), 0.9);
        let [swing] = half(0.85, 0.8)[..] else { panic!() };
        assert!(
            swing.closed.abs_diff_eq(dvec2(0.05, 0.0), 1e-9)
                && swing.open.abs_diff_eq(dvec2(0.85, 0.8), 1e-9)
        );
        assert!(half(0.45, 0.45).is_empty());
    }

    #[test]
    fn the_pieces_of_an_arc_are_one() {
        let first = Segment::arc(DVec2::ZERO, DVec2::X, FRAC_PI_2 / 2.0);
        let second = Segment::arc(DVec2::ZERO, first.end(), FRAC_PI_2 / 2.0);
        assert!(is_one_stroke(&first, &second) && !is_one_stroke(&second, &first));
        assert!(whole(&[first, second]).unwrap().end().abs_diff_eq(DVec2::Y, 1e-9));
        let [upper, lower] = [DVec2::X, -DVec2::X].map(|start| Segment::arc(DVec2::ZERO, start, PI));
        assert!(is_one_stroke(&upper, &lower) && whole(&[upper, lower]).is_none());
    }

    #[test]
    fn the_arcs_of_both_faces_of_a_leaf_are_one_swing() {
        let at = |x: f64| Swing::new(dvec2(x, 0.0), dvec2(x + 0.8, 0.0), dvec2(x, 0.8));
        assert!(repeats(&at(0.04), &[at(0.0)]) && !repeats(&at(0.8), &[at(0.0)]));
    }

    #[test]
    fn short_lines_beside_the_leaves_are_jambs() {
        let with_box = |x: [f64; 2]| {
            let mut symbol = Symbol::default();
            symbol.strokes.push(Stroke::around(Pen::Panel, &Contour::rectangle(Bounds::new(x, [0.0, 0.1]))));
            has_jambs(&symbol, [0.05, 0.85])
        };
        assert!(with_box([-0.02, 0.03]) && !with_box([0.05, 0.09]));
    }
}

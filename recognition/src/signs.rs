//! What a body shows of how a panel is hung: its handle, its hinges, and the frame round it.

use crate::body::Body;
use crate::extent::{Extent, TOUCH, X, Y, Z};
use crate::measure::section;
use crate::panel::{PROUD, Panel};
use glam::DVec2;
use jamb_kernel::{Bounds, Hand, Swing};

/// A door's handle is between these heights over its foot, in metres.
const HANDLE_HEIGHTS: [f64; 2] = [0.55, 1.6];
/// Closers and weather boards are this near to a leaf's head and foot, in metres.
const HEAD_AND_FOOT: f64 = 0.2;
/// A handle tells a side if its middle is this share of the panel off the panel's own.
const OFF_CENTRE: f64 = 0.17;
/// A hinge is no larger in x, y and z, in metres.
const HINGE: [f64; 3] = [0.13, 0.08, 0.21];
/// Its knuckle comes this near to the panel's edge.
const KNUCKLE: f64 = 0.008;
/// A stop covers the panel this far in from its edge, in metres, and is no further from its face.
const STOP_LAP: f64 = 0.005;
const STOP_GAP: f64 = 0.015;
/// A jamb stands no further from the panel's edge.
const JAMB_GAP: f64 = 0.07;
/// A panel sits at one face of its jambs if it is this much nearer to it than to the other, in metres.
const OFF_SEAT: f64 = 0.025;
/// A drawn swing is a leaf's if hinge and radius agree with it to this share of the leaf's width.
const SWING_SLACK: f64 = 0.25;

/// Towards which face of the wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sense {
    /// To +y.
    Forth,
    Back,
}

fn sense(is_back: bool) -> Sense {
    if is_back { Sense::Back } else { Sense::Forth }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Signs {
    /// What stands off the panel, whether it is a piece of its own or not.
    pub handle: Option<Extent>,
    /// The edge that has hinges, and the face that their knuckles are on.
    pub hinges: Option<(Hand, Option<Sense>)>,
    /// Away from the stops.
    pub free: Option<Sense>,
    /// The face of the jambs that it is flush with.
    pub seat: Option<Sense>,
    pub track: Option<Track>,
}

/// A rail at a leaf's head that runs on beside it, over a way that is free.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Track {
    pub side: Hand,
    /// It runs out of the outline, along the wall. No head of a frame does.
    pub is_on_wall: bool,
}

impl Signs {
    /// `fixed` are the pieces that belong to no panel.
    pub fn of(body: &Body, panel: &Panel, fixed: &[usize]) -> Self {
        let (free, seat) = bedding(body, &panel.extent, fixed);
        let hinges = hinges(body, &panel.extent);
        let handle = handle(body, panel, hinges.map(|hinges| hinges.0));
        let mut signs = Self { handle, hinges, free, seat, track: None };
        if panel.is_leaf && hinges.is_none() {
            // A leaf is pushed away from its handle.
            let first = signs.side_by_handle(panel).unwrap_or(Hand::Left);
            signs.track =
                [first, first.opposite()].into_iter().find_map(|side| track(body, panel, fixed, side));
        }
        signs
    }

    /// Where on the panel the handle is, from -0.5 to 0.5 each way.
    fn handle_place(&self, panel: &Panel) -> Option<DVec2> {
        let face = panel.extent.face();
        self.handle.map(|handle| (handle.face().centre() - face.centre()) / face.size())
    }

    /// The edge opposite the handle.
    pub fn side_by_handle(&self, panel: &Panel) -> Option<Hand> {
        let place = self.handle_place(panel).filter(|place| place.x.abs() > OFF_CENTRE)?;
        Some(if place.x > 0.0 { Hand::Left } else { Hand::Right })
    }

    /// Whether the handle is in the middle of the top rail, and not of the bottom one; `None` if of neither.
    pub fn is_latched_at_top(&self, panel: &Panel) -> Option<bool> {
        let place = self.handle_place(panel)?;
        (place.x.abs() <= OFF_CENTRE && place.y.abs() > 2.0 * OFF_CENTRE).then_some(place.y > 0.0)
    }

    /// The edge that it hangs on. Hinges tell better than a handle.
    pub fn side(&self, panel: &Panel) -> Option<Hand> {
        self.hinges.map(|hinges| hinges.0).or(self.side_by_handle(panel))
    }

    /// The way in which its stops leave it free, unless its hinges say otherwise.
    pub fn way_from_stops(&self) -> Option<Sense> {
        self.free.filter(|&free| self.sense() == Some(free))
    }

    /// The way it opens, by the strongest sign.
    pub fn sense(&self) -> Option<Sense> {
        self.hinges.and_then(|hinges| hinges.1).or(self.free).or(self.seat)
    }
}

fn handle(body: &Body, panel: &Panel, hinged: Option<Hand>) -> Option<Extent> {
    let heights = HANDLE_HEIGHTS.map(|height| panel.extent.low.z + height);
    let solids = panel.members.iter().filter(|&&member| body.glass[member].is_none());
    let corners = solids.flat_map(|&member| body.pieces[member].triangles.iter().flatten());
    // A long pull has corners only at its ends, so no more than a leaf's head and foot are left out.
    let between = panel.extent.low.z + HEAD_AND_FOOT..panel.extent.high.z - HEAD_AND_FOOT;
    let corners = corners.filter(|corner| !panel.is_leaf || between.contains(&corner.z));
    let is_off_hinges =
        |x: f64| hinged.is_none_or(|side| (x - panel.extent.span(X)[side as usize]).abs() > HINGE[X]);
    let corners = corners.filter(|corner| is_off_hinges(corner.x));
    let points = corners.map(|&corner| Extent::from([corner; 2]));
    let proud = Extent::around(points.filter(|at| panel.extent.overhang(at, Y) > PROUD))?;
    (!panel.is_leaf || proud.high.z > heights[0] && proud.low.z < heights[1]).then_some(proud)
}

fn track(body: &Body, leaf: &Panel, fixed: &[usize], side: Hand) -> Option<Track> {
    /// A track runs on for this share of the leaf's width, is no higher than this in metres, and comes this near to it.
    const RUN: f64 = 0.6;
    const HIGHEST: f64 = 0.2;
    const HANGER: f64 = 0.12;
    let own = &leaf.extent;
    let edge = own.span(X)[side as usize];
    let end = edge + RUN * own.size().x * if side == Hand::Left { -1.0 } else { 1.0 };
    let is_rail = |rail: &Extent| {
        rail.size().z < HIGHEST
            && (rail.low.x..rail.high.x).contains(&end)
            && rail.shared(own, X) > RUN * own.size().x
            && rail.shared(own, Y) > -STOP_GAP
            && (rail.low.z - HANGER..rail.high.z + HANGER).contains(&own.high.z)
    };
    fixed.iter().map(|&index| body.extent(index)).find(is_rail)?;
    let way = Bounds::new([edge.min(end), edge.max(end)], own.span(Y)).grown(-TOUCH / 2.0);
    let others = (0..body.pieces.len()).filter(|index| !leaf.members.contains(index));
    let mut cuts = others.flat_map(|index| section(&body.pieces[index].triangles, own.centre().z + 1e-3));
    let is_blocked = cuts.any(|chain| Bounds::of(chain).meets(way));
    (!is_blocked).then(|| Track { side, is_on_wall: !(-HIGHEST..body.size.x + HIGHEST).contains(&end) })
}

/// Two or more small pieces above each other on one edge, near its ends, where no lock is.
fn hinges(body: &Body, panel: &Extent) -> Option<(Hand, Option<Sense>)> {
    let on = |side: Hand| {
        let edge = panel.span(X)[side as usize];
        let knuckles = body.solids.iter().map(|&index| body.extent(index)).filter(|piece| {
            piece.size().cmplt(HINGE.into()).all()
                && (piece.low.x - KNUCKLE..piece.high.x + KNUCKLE).contains(&edge)
                && piece.shared(panel, Y) > -KNUCKLE
                && piece.shared(panel, Z) > 0.0
        });
        Extent::around(knuckles).filter(|all| all.size().z > panel.size().z / 2.0 && all.size().z > HINGE[Z])
    };
    let (side, all) = match [Hand::Left, Hand::Right].map(on) {
        [Some(all), None] => (Hand::Left, all),
        [None, Some(all)] => (Hand::Right, all),
        _ => return None,
    };
    let off = all.centre().y - panel.centre().y;
    Some((side, (off.abs() > TOUCH).then(|| sense(off < 0.0))))
}

/// What the fixed pieces round a panel say, in a section through its middle.
///
/// ```text
///   y   +----+=========== flush with this face: the seat
///   ^   |    +--+  <- the stop: the panel is free towards +y
///   |   +-------+
/// ```
fn bedding(body: &Body, panel: &Extent, fixed: &[usize]) -> (Option<Sense>, Option<Sense>) {
    let cuts =
        fixed.iter().flat_map(|&index| section(&body.pieces[index].triangles, panel.centre().z + 1e-3));
    let lines: Vec<Bounds> = cuts
        .flat_map(|chain| chain.windows(2).map(|ends| Bounds::of([ends[0], ends[1]])).collect::<Vec<_>>())
        .collect();
    // Under an arch the frame takes the panel's place, and is no stop.
    let is_beside = |x: f64| {
        let faces = lines.iter().filter(|line| (line.min.x..line.max.x).contains(&x));
        faces.filter(|line| line.min.y > panel.centre().y).count() % 2 == 0
    };
    let edges = [panel.low.x + STOP_LAP, panel.high.x - STOP_LAP];
    let is_stopped = |y: [f64; 2]| {
        edges.iter().any(|&x| is_beside(x) && lines.iter().any(|line| line.meets(Bounds::new([x, x], y))))
    };
    let low = is_stopped([panel.low.y - STOP_GAP, panel.low.y + TOUCH]);
    let high = is_stopped([panel.high.y - TOUCH, panel.high.y + STOP_GAP]);
    let near = Bounds::new([panel.low.x - JAMB_GAP, panel.high.x + JAMB_GAP], [f64::MIN, f64::MAX]);
    let jambs = lines.iter().copied().filter(|line| line.meets(near)).reduce(Bounds::union);
    let off = jambs.map(|jambs| (panel.low.y - jambs.min.y) - (jambs.max.y - panel.high.y));
    ((low != high).then(|| sense(high)), off.filter(|off| off.abs() > OFF_SEAT).map(|off| sense(off < 0.0)))
}

/// The edge and the sense of each drawn swing that is this leaf's.
pub(crate) fn drawn(leaf: &Extent, swings: &[Swing]) -> Vec<(Hand, Sense)> {
    let slack = SWING_SLACK * leaf.size().x;
    let own = |swing: &Swing| {
        let side = if swing.closed.x > swing.hinge.x { Hand::Left } else { Hand::Right };
        let ends =
            [swing.hinge.x - leaf.span(X)[side as usize], swing.closed.x - leaf.span(X)[1 - side as usize]];
        ends.iter().all(|off| off.abs() < slack).then(|| (side, sense(swing.open.y < swing.hinge.y)))
    };
    swings.iter().filter_map(own).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::Triangle;
    use crate::rings::Unit;
    use crate::testing::{block, door, leaf, lever, lining};
    use glam::dvec2;

    fn signs(more: Vec<Vec<Triangle>>) -> (Signs, Panel) {
        let body = door(0.9, [vec![leaf([0.05, 0.85]), lining(0.9)], more].concat());
        let mut panels = [Panel::new(Unit::of(vec![0], None, &body.pieces), true)];
        crate::panel::gather(&body, &mut panels);
        let fixed: Vec<usize> = (0..body.pieces.len()).filter(|at| !panels[0].members.contains(at)).collect();
        (Signs::of(&body, &panels[0], &fixed), panels[0].clone())
    }

    #[test]
    fn a_leaf_hangs_opposite_its_handle_and_a_closer_is_no_handle() {
        let closer = || block([0.1, 0.35], [0.1, 0.16], [1.96, 2.02]);
        let (found, leaf) = signs(vec![lever(0.75), closer()]);
        assert_eq!(found.side(&leaf), Some(Hand::Left));
        assert!(signs(vec![closer()]).0.handle.is_none());
    }

    #[test]
    fn knuckles_tell_the_edge_and_the_face() {
        let knuckle = |z: f64| block([0.843, 0.857], [0.046, 0.06], [z, z + 0.1]);
        assert_eq!(signs(vec![knuckle(0.2), knuckle(1.7)]).0.hinges, Some((Hand::Right, Some(Sense::Back))));
        assert_eq!(signs(vec![knuckle(1.0)]).0.hinges, None);
    }

    #[test]
    fn a_stop_outweighs_the_seat() {
        assert_eq!(signs(vec![]).0.sense(), Some(Sense::Forth));
        let (found, _) = signs(vec![block([0.0, 0.065], [0.1, 0.12], [0.0, 2.05])]);
        assert_eq!((found.seat, found.sense()), (Some(Sense::Forth), Some(Sense::Back)));
    }

    #[test]
    fn a_rail_that_runs_on_is_a_track_unless_a_jamb_is_in_the_way() {
        let track = |y: [f64; 2]| {
            let body = door(
                0.9,
                [block([0.0, 0.9], y, [0.0, 2.1]), block([-0.9, 0.9], y, [2.12, 2.16]), lining(1.0)],
            );
            Signs::of(&body, &Panel::new(Unit::of(vec![0], None, &body.pieces), true), &[1, 2]).track
        };
        assert_eq!(track([0.11, 0.15]), Some(Track { side: Hand::Left, is_on_wall: true }));
        assert_eq!(signs(vec![block([-0.9, 0.9], [0.0, 0.1], [2.1, 2.15])]).0.track, None);
    }

    #[test]
    fn a_drawn_swing_belongs_to_the_leaf_that_it_spans() {
        let swing = [Swing::new(dvec2(1.6, 0.0), dvec2(0.8, 0.0), dvec2(1.6, -0.8))];
        let of = |x: [f64; 2]| drawn(&Extent::of(&leaf(x)), &swing);
        assert_eq!((of([0.05, 0.8]), of([0.8, 1.55])), (vec![], vec![(Hand::Right, Sense::Back)]));
    }
}

//! A leaf or sash, and the pieces that move with it.

use crate::Fact;
use crate::body::Body;
use crate::extent::{Extent, TOUCH, X, Y, Z, least};
use crate::measure::overlap;
use crate::piece::{Piece, area_of};
use crate::rings::Unit;
use jamb_kernel::{Bounds, Motion, Mover};

/// Mouldings, kick plates and astragals stand no further off a panel, in metres. Handles do.
pub(crate) const PROUD: f64 = 0.028;
/// No handle, closer or push bar stands further off.
const REACH: f64 = 0.16;
/// A fitting is no larger than this both ways, in metres, or else it is a bar no wider than `BAR`.
const FITTING: f64 = 0.36;
const BAR: f64 = 0.11;
/// A strip that runs along this share of a panel's edge, and comes this near to it in metres, is a stop.
const ALONG: f64 = 0.6;
const AT_EDGE: f64 = 0.006;
/// No stop is broader, in metres. A kick plate is.
const STRIP: f64 = 0.085;
/// A handle's parts may float this far off each other and the panel, in metres.
const LOOSE: f64 = 0.035;

#[derive(Clone, Debug)]
pub(crate) struct Panel {
    /// Its own frame or slab.
    pub core: Vec<usize>,
    /// All that moves with it: the core, glass, mouldings and handles.
    pub members: Vec<usize>,
    /// The core's, with the y of its broad faces.
    pub extent: Extent,
    /// The bounds of its lights, if it is a frame.
    pub lights: Option<Bounds>,
    pub is_leaf: bool,
    pub motion: Fact<Motion>,
    /// What the file says would take it through its stops.
    pub is_stated_against_stops: bool,
}

impl Panel {
    pub fn new(unit: Unit, is_leaf: bool) -> Self {
        let (core, motion) =
            (unit.members, Fact::Unknown("nothing in the file or the body tells how it opens"));
        Self {
            members: core.clone(),
            core,
            extent: unit.extent,
            lights: unit.lights,
            is_leaf,
            motion,
            is_stated_against_stops: false,
        }
    }

    /// Whether both are slats of one folding leaf.
    pub fn folds_with(&self, other: &Self) -> bool {
        let motions = (self.motion.value(), other.motion.value());
        matches!(motions, (Some(Motion::Fold { side: a, .. }), Some(Motion::Fold { side: b, .. })) if a == b)
    }

    /// A panel whose motion is unknown stays shut.
    pub fn mover(&self) -> Mover {
        Mover::new(
            [self.extent.low, self.extent.high],
            self.motion.value().unwrap_or(Motion::Fixed),
            self.is_leaf,
        )
    }

    /// Whether something of this extent stands off it as a handle does.
    pub fn is_handle(&self, piece: &Extent) -> bool {
        is_fitting(piece) && piece.size().x > TOUCH && self.extent.overhang(piece, Y) > PROUD
    }

    /// Whether a strip lies against its face along an edge, as the stop that it closes on does.
    fn is_stopped_by(&self, strip: &Piece) -> bool {
        let piece = &strip.extent;
        let is_beside = self.extent.shared(piece, Y) < piece.size().y.min(self.extent.size().y) / 2.0;
        let hugs = |along: usize, across: usize| {
            piece.size()[along] > ALONG * self.extent.size()[along]
                && self.extent.overhang(piece, across) > -AT_EDGE
        };
        // A strip along a leaf's foot that is clear of the floor is its drip rail.
        let is_drip = self.is_leaf
            && piece.size().z < FITTING
            && piece.low.z > (self.extent.low.z - TOUCH).max(TOUCH)
            && piece.low.z < FITTING;
        is_beside && (hugs(X, Z) || hugs(Z, X)) && strip.breadth() < STRIP && !is_drip
    }

    /// Whether a piece is set in it or lies on it.
    fn carries(&self, piece: &Piece, is_glass: bool) -> bool {
        let (own, face) = (&piece.extent, self.extent.face());
        let (gap, stands_off) = (-self.extent.shared(own, Y), self.extent.overhang(own, Y));
        let is_within = self.extent.frames(own, TOUCH);
        if is_glass || !self.extent.frames(own, LOOSE) {
            return is_within && gap < TOUCH;
        }
        // A weather board hangs over the foot. A casing has most of itself beyond the edges.
        let lies_on = || {
            is_within
                || overlap(piece.face(), &[vec![face.corners().to_vec()]]) > ALONG * area_of(piece.face())
        };
        let is_trimming = gap < TOUCH && stands_off <= PROUD && lies_on();
        let is_hardware = is_fitting(own)
            && face.grown(-AT_EDGE).contains(own.face().centre())
            && gap < REACH
            && stands_off < REACH;
        (is_trimming || is_hardware) && !self.is_stopped_by(piece)
    }
}

fn is_fitting(piece: &Extent) -> bool {
    let size = piece.face().size();
    size.max_element() < FITTING || size.min_element() < BAR
}

/// The strip that covers the joint of two leaves. A post between them is deeper, and wider than a seal.
fn is_astragal(piece: &Extent, [left, right]: [&Panel; 2]) -> bool {
    let both = left.extent.union(right.extent);
    let is_on_joint = piece.shared(&left.extent, X) > -TOUCH && piece.shared(&right.extent, X) > -TOUCH;
    (left.is_leaf && right.is_leaf && is_on_joint && left.extent.shared(&right.extent, X) > -LOOSE)
        && piece.size().x < BAR
        && both.frames(piece, TOUCH)
        && both.shared(piece, Y) > -TOUCH
        && (both.overhang(piece, Y) <= PROUD || piece.size().x < TOUCH)
}

/// Gives each panel the pieces that move with it. What two could carry goes to the nearer.
pub(crate) fn gather(body: &Body, panels: &mut [Panel]) {
    let is_free = |index: &usize| !panels.iter().any(|panel| panel.core.contains(index));
    let free: Vec<usize> = body.solids.iter().copied().chain(body.glazing()).filter(is_free).collect();
    let mut loose = Vec::new();
    for index in free {
        let piece = body.extent(index);
        let carriers = (0..panels.len())
            .filter(|&at| panels[at].carries(&body.pieces[index], body.glass[index].is_some()));
        let pairs = (1..panels.len()).filter(|&at| is_astragal(&piece, [&panels[at - 1], &panels[at]]));
        let nearest = least(carriers.chain(pairs.flat_map(|at| [at - 1, at])), |&at| {
            let panel = &panels[at].extent;
            panel.overhang(&piece, X).max(0.0) + panel.overhang(&piece, Y).max(0.0)
        });
        loose.extend(nearest.map(|at| (index, at)));
    }
    // A fitting that stands clear of the panel must hang on another.
    while let Some(next) = loose.iter().position(|&(index, at)| {
        let (piece, panel) = (body.extent(index), &panels[at]);
        let touches = |other: Extent| [X, Y, Z].iter().all(|&axis| other.shared(&piece, axis) > -LOOSE);
        touches(panel.extent) || panel.members.iter().any(|&member| touches(body.extent(member)))
    }) {
        let (index, at) = loose.swap_remove(next);
        panels[at].members.push(index);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{block, door, leaf, lever, lining};

    fn members(body: &Body, cores: &[usize]) -> Vec<Vec<usize>> {
        let panel = |&core: &usize| Panel::new(Unit::of(vec![core], None, &body.pieces), true);
        let mut panels: Vec<Panel> = cores.iter().map(panel).collect();
        gather(body, &mut panels);
        panels.iter_mut().for_each(|panel| panel.members.sort_unstable());
        panels.into_iter().map(|panel| panel.members).collect()
    }

    #[test]
    fn a_handle_and_a_moulding_move_with_the_leaf_and_a_stop_does_not() {
        let moulding = block([0.2, 0.7], [0.05, 0.06], [0.3, 0.9]);
        let stop = block([0.05, 0.065], [0.03, 0.06], [0.0, 2.05]);
        let body = door(0.9, [lining(0.9), leaf([0.05, 0.85]), lever(0.75), moulding, stop]);
        assert_eq!(members(&body, &[1]), [[1, 2, 3]]);
    }

    #[test]
    fn an_astragal_moves_with_the_leaf_that_it_covers_more() {
        let astragal = block([0.79, 0.83], [0.1, 0.112], [0.0, 2.05]);
        let body = door(1.6, [leaf([0.05, 0.8]), leaf([0.8, 1.55]), astragal]);
        assert_eq!(members(&body, &[0, 1]), [vec![0], vec![1, 2]]);
    }
}

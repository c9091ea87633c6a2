//! Which frames are sashes, and which are linings or beads.

use crate::body::Body;
use crate::extent::{Extent, TOUCH, X, Y, Z};
use crate::panel::{PROUD, Panel};
use crate::rings::{Unit, merged};
use jamb_profiles::Arrange;
use jamb_profiles::polygon::chords;

/// A frame narrower or shallower than this, in metres, is a spacer or a gasket.
const SLIGHTEST: f64 = 0.015;
/// One narrower than this is a bead, if a wider one stands round it.
const BEAD: f64 = 0.028;
/// The layers of a rebated sash differ by no more at any edge, in metres.
const STEP: f64 = 0.031;
/// A sash's frame is no further from it in depth, in metres.
const BEDDED: f64 = 0.025;
/// Glass belongs to a frame that is no further from it in depth.
const NEAR_GLASS: f64 = 0.1;
/// No sash is deeper, in metres.
const DEEPEST: f64 = 0.16;

/// On how many sides a frame reaches the outline.
fn sides_at_outline(body: &Body, ring: &Unit) -> usize {
    let face = ring.extent.face();
    [face.min, body.size - face.max]
        .iter()
        .flat_map(|margins| margins.to_array())
        .filter(|&margin| margin < TOUCH)
        .count()
}

/// Whether something more solid than a casing stands between it and the outline, on three sides at least.
fn is_surrounded(body: &Body, ring: &Unit) -> bool {
    let (own, centre) = (&ring.extent, ring.extent.face().centre());
    let is_frame = |&&index: &&usize| {
        let piece = body.extent(index);
        let is_casing = piece.size().y <= PROUD && piece.shared(own, Y) < TOUCH;
        !ring.members.contains(&index) && piece.shared(own, Y) > -BEDDED && !is_casing
    };
    let frames: Vec<usize> = body.solids.iter().filter(is_frame).copied().collect();
    let sides = (0..2).flat_map(|way| {
        let across =
            frames.iter().flat_map(move |&index| chords(body.pieces[index].face(), way, centre[1 - way]));
        // In a shaped frame, the line meets its edge inside its bounds.
        let edges = ring
            .members
            .iter()
            .flat_map(|&index| chords(body.pieces[index].face(), way, centre[1 - way]))
            .flatten();
        let [low, high] = [f64::min, f64::max].map(|pick| edges.clone().fold(centre[way], pick));
        let beyond = [[0.0, low], [high, body.size[way]]];
        beyond.map(|[from, to]| across.clone().any(|[low, high]| high.min(to) - low.max(from) > TOUCH))
    });
    sides.filter(|&is_held| is_held).count() >= 3
}

/// Whether the glass behind it, if there is any, is set in it. A bead lies beside its glass.
fn holds_its_glass(body: &Body, ring: &Unit) -> bool {
    let is_near =
        |glass: &Extent| ring.extent.frames(glass, TOUCH) && ring.extent.shared(glass, Y) > -NEAR_GLASS;
    let mut near = body.glazing().map(|index| body.extent(index)).filter(is_near).peekable();
    let depth = ring.extent.low.y - 1e-4..=ring.extent.high.y + 1e-4;
    near.peek().is_none() || near.any(|glass| depth.contains(&glass.centre().y))
}

/// The sashes, from left to right and then upward. None is a part of `leaves`.
pub(crate) fn find(body: &Body, leaves: &[Panel]) -> Vec<Panel> {
    let is_free =
        |ring: &&Unit| !leaves.iter().any(|leaf| leaf.members.iter().any(|at| ring.members.contains(at)));
    let rings = body.rings.iter().filter(is_free).filter(|ring| sides_at_outline(body, ring) < 3).cloned();
    let rings = merged(rings.collect(), &body.pieces, |a, b| {
        a.is_layer_of(b, STEP) && a.extent.misfit(&b.extent, X).max(a.extent.misfit(&b.extent, Z)) < STEP
    });
    let mut rings: Vec<Unit> = (rings.into_iter())
        .filter(|ring| ring.stile().is_some_and(|stile| stile >= SLIGHTEST))
        .filter(|ring| (SLIGHTEST..=DEEPEST).contains(&ring.extent.size().y))
        .filter(|ring| holds_its_glass(body, ring) && is_surrounded(body, ring))
        .collect();
    // Of frames inside each other the sash is the innermost, unless that is as narrow as a bead.
    let rank = |ring: &Unit| match ring.stile().is_some_and(|stile| stile >= BEAD) {
        true => (0, ring.extent.face_area()),
        false => (1, -ring.extent.face_area()),
    };
    rings.arrange_by(|a, b| rank(a).0.cmp(&rank(b).0).then(rank(a).1.total_cmp(&rank(b).1)));
    let mut sashes: Vec<Panel> = Vec::new();
    for ring in rings {
        let is_nested = |other: &Panel| {
            let (a, b) = (&other.extent, &ring.extent);
            a.shared_face(b) > 0.9 * a.face_area().min(b.face_area()) && a.shared(b, Y) > -BEDDED
                || other.core.iter().any(|at| ring.members.contains(at))
        };
        if !leaves.iter().chain(&sashes).any(is_nested) {
            sashes.push(Panel::new(ring, false));
        }
    }
    sashes.arrange_by_key(|sash| (sash.extent.face().min / BEDDED).round().as_i64vec2().to_array());
    sashes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::Triangle;
    use crate::testing::{block, ring, window};

    fn square(inset: f64, y: [f64; 2], border: f64) -> Vec<Triangle> {
        ring([inset, 1.0 - inset], y, [inset, 1.0 - inset], border)
    }

    fn cores(more: Vec<Vec<Triangle>>) -> Vec<Vec<usize>> {
        let glass = block([0.1, 0.9], [0.06, 0.07], [0.1, 0.9]);
        find(&window([more, vec![glass]].concat()), &[]).into_iter().map(|sash| sash.core).collect()
    }

    #[test]
    fn the_frame_between_lining_and_glass_is_the_sash_and_its_bead_is_not() {
        let bead = square(0.1, [0.07, 0.09], 0.035);
        assert_eq!(cores(vec![square(0.0, [0.0, 0.1], 0.05), square(0.05, [0.04, 0.1], 0.05), bead]), [[1]]);
    }

    #[test]
    fn a_frame_with_only_a_casing_round_it_is_the_lining() {
        assert_eq!(cores(vec![square(0.0, [0.1, 0.12], 0.06), square(0.05, [0.0, 0.1], 0.05)]).len(), 0);
    }
}

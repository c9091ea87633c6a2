//! What could be a door leaf: tall frames and slabs that stand on the floor.

use crate::body::Body;
use crate::extent::{Extent, TOUCH, X, Y, Z};
use crate::piece::area_of;
use crate::rings::{Unit, merged};
use crate::sheet::THICKEST;
use jamb_profiles::polygon::{chords, covers};
use jamb_profiles::rising;

/// A leaf takes up this share of the height, or under a tall top light is this high in metres.
const TALL_SHARE: f64 = 0.5;
const TALL: f64 = 1.7;
/// A leaf starts no higher, in metres: a cubicle's door is the highest.
const UNDERCUT: f64 = 0.26;
/// Inside a frame, a panel starts higher than this, above the bottom rail. A leaf starts lower.
const OVER_THRESHOLD: f64 = 0.11;
/// Neither a leaf nor a folding slat is narrower, in metres. Stiles, posts and planks are.
const NARROWEST: f64 = 0.22;
/// A slab covers this share of its bounds, even under a pointed arch. A lining covers far less.
const FULL: f64 = 0.5;
/// A leaf's stile is at least this wide, and a solid leaf this thick, in metres. Beads and panels are not.
const STILE: f64 = 0.032;
pub(crate) const SOLID: f64 = 0.028;
/// What is deeper than this, in metres, and fills the whole outline, is a placeholder or has its lining on it.
const BLOCK: f64 = 0.085;
/// The layers of a rebated leaf differ by no more at any edge, in metres.
const STEP: f64 = 0.035;
/// The plies of a leaf cover this share of each other. Leaves that pass each other share far less.
const COVERED: f64 = 0.85;
/// The joint between planks is no wider, and that between boards above each other, where a rail may lie.
const SEAMS: [f64; 2] = [0.012, 0.04];

pub(crate) fn is_tall(body: &Body, extent: &Extent) -> bool {
    extent.size().z >= (TALL_SHARE * body.size.y).min(TALL)
}

fn could_be_leaf(body: &Body, unit: &Unit) -> bool {
    let size = unit.extent.size();
    let is_whole = unit.extent.face().size().cmpgt(body.size - TOUCH).all();
    let deepest = if is_whole { BLOCK } else { THICKEST };
    is_tall(body, &unit.extent) && unit.extent.low.z < UNDERCUT && size.x >= NARROWEST && size.y <= deepest
}

/// Whether two boards continue each other along an axis.
fn continues(a: &Extent, b: &Extent, along: usize) -> bool {
    a.misfit(b, X + Z - along) < TOUCH
        && a.misfit(b, Y) < TOUCH
        && a.shared(b, along).abs() < SEAMS[along / Z]
}

/// The solid boards, with planks that stand side by side made one.
fn boards(body: &Body) -> Vec<Unit> {
    let is_board = |&&index: &&usize| {
        let piece = &body.pieces[index];
        let is_whole = || chords(piece.face(), 0, piece.extent.low.z + piece.size().z / 4.0).len() == 1;
        piece.lights().is_none() && area_of(piece.face()) > FULL * piece.extent.face_area() && is_whole()
    };
    let all = body.solids.iter().filter(is_board).map(|&index| Unit::of(vec![index], None, &body.pieces));
    let is_plank = |unit: &Unit| {
        unit.extent.size().x < NARROWEST
            && is_tall(body, &unit.extent)
            && !body.rings.iter().any(|ring| ring.members.contains(&unit.members[0]))
    };
    let (planks, broad): (Vec<Unit>, Vec<Unit>) = all.partition(is_plank);
    let planks = merged(planks, &body.pieces, |a, b| continues(&a.extent, &b.extent, X));
    broad.into_iter().chain(planks.into_iter().filter(|unit| unit.members.len() > 2)).collect()
}

/// Whether a frame stands round something that is a leaf in its own right, and so is a lining.
fn is_lining(body: &Body, frame: &Unit, others: &[Unit]) -> bool {
    let (own, covers) =
        (&frame.extent, |at| frame.members.iter().any(|&member| covers(body.pieces[member].face(), at)));
    others.iter().any(|other| {
        let is_leaf = other.stile().map_or(other.extent.size().y >= SOLID, |stile| stile >= STILE);
        let is_inside = own.frames(&other.extent, TOUCH)
            && own.overhang(&other.extent, X).min(own.overhang(&other.extent, Z)) < -TOUCH
            && !covers(other.extent.face().centre());
        let is_low = other.extent.low.z < own.low.z.max(0.0) + OVER_THRESHOLD;
        // A panel that is thinner than its frame, over a rail that is higher than a threshold, is that leaf's.
        let is_panel = other.lights.is_none()
            && frame.lights.is_some_and(|lights| lights.min.y - own.low.z > OVER_THRESHOLD / 2.0)
            && own.overhang(&other.extent, Y) < -TOUCH
            && own.size().y < BLOCK;
        is_leaf && is_inside && is_low && !is_panel && !is_layer(frame, other)
    })
}

fn is_layer(a: &Unit, b: &Unit) -> bool {
    let is_thin = a.extent.union(b.extent).size().y <= THICKEST;
    let is_flush = a.extent.misfit(&b.extent, X).max(a.extent.misfit(&b.extent, Z)) < STEP;
    let is_alike = a.is_layer_of(b, STEP) || a.lights.is_none() && b.lights.is_none();
    is_thin && is_flush && is_alike && a.extent.shared(&b.extent, Y) > -TOUCH
}

/// Whether two lie on each other and cover each other, as the skins and the core of one leaf do.
fn is_ply(a: &Unit, b: &Unit) -> bool {
    let (a, b) = (&a.extent, &b.extent);
    a.shared(b, Y).abs() < TOUCH
        && a.union(*b).size().y <= THICKEST
        && a.shared_face(b) > COVERED * a.face_area().max(b.face_area())
}

/// The frames and slabs that could be leaves, from left to right. None lies within another.
pub(crate) fn find(body: &Body) -> Vec<Unit> {
    let is_broad = |unit: &Unit| unit.extent.size().x >= NARROWEST && unit.extent.size().y <= THICKEST;
    let all = body.rings.iter().cloned().chain(boards(body)).filter(is_broad);
    let (tall, low): (Vec<Unit>, Vec<Unit>) = all.partition(|unit| unit.extent.size().z >= TALL);
    let stacks = merged(low, &body.pieces, |a, b| continues(&a.extent, &b.extent, Z));
    let all: Vec<Unit> = tall.into_iter().chain(stacks).filter(|unit| could_be_leaf(body, unit)).collect();
    let unlined = all.iter().filter(|unit| !is_lining(body, unit, &all)).cloned().collect();
    let mut units = merged(unlined, &body.pieces, |a, b| is_layer(a, b) || is_ply(a, b));
    units.sort_by_cached_key(|own| rising(-own.extent.face_area()));
    let mut outer: Vec<Unit> = Vec::new();
    for unit in units {
        let holds = |other: &Unit| {
            other.extent.frames(&unit.extent, STEP) && other.extent.shared(&unit.extent, Y) > -TOUCH
        };
        if !outer.iter().any(holds) {
            outer.push(unit);
        }
    }
    outer.sort_by_cached_key(|own| rising(own.extent.low.x));
    outer
}

/// The sheets of glass that could be frameless leaves: those that none of `frames` holds.
pub(crate) fn bare_glass(body: &Body, frames: &[Unit]) -> Vec<Unit> {
    let is_bare = |unit: &Unit| {
        !frames.iter().any(|frame| {
            frame.extent.frames(&unit.extent, TOUCH) && frame.extent.shared(&unit.extent, Y) > -TOUCH
        })
    };
    let all = body.glazing().map(|index| Unit::of(vec![index], None, &body.pieces));
    merged(all.filter(|unit| could_be_leaf(body, unit) && is_bare(unit)).collect(), &body.pieces, is_layer)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{block, door, leaf, lining, loose_ring, ring};

    fn spans(body: &Body) -> Vec<[f64; 2]> {
        find(body).iter().map(|unit| unit.extent.span(X)).collect()
    }

    #[test]
    fn a_lining_that_its_threshold_closes_is_no_leaf() {
        let closed = ring([0.0, 0.9], [0.0, 0.1], [-0.03, 2.1], 0.05);
        assert_eq!(spans(&door(0.9, [closed, leaf([0.05, 0.85])])), [[0.05, 0.85]]);
    }

    #[test]
    fn loose_stiles_and_rails_are_one_leaf_and_its_panel_is_none() {
        let mut pieces = loose_ring([0.05, 0.85], [0.06, 0.1], [0.0, 2.05], 0.1);
        pieces.extend([lining(0.9), block([0.15, 0.75], [0.065, 0.095], [0.1, 1.95])]);
        assert_eq!(spans(&door(0.9, pieces)), [[0.05, 0.85]]);
    }

    #[test]
    fn stepped_slabs_that_lie_on_each_other_are_one_leaf() {
        let ply = |step: f64, y: [f64; 2]| block([0.05 + step, 0.85 - step], y, [0.0, 2.05 - step]);
        let plies = [ply(0.0, [0.0, 0.02]), ply(0.015, [0.02, 0.07]), ply(0.03, [0.07, 0.09])];
        assert_eq!(spans(&door(0.9, plies)), [[0.05, 0.85]]);
    }

    #[test]
    fn a_deep_block_that_fills_the_outline_is_no_leaf() {
        let block = |depth: f64| spans(&door(0.9, [block([0.0, 0.9], [0.0, depth], [0.0, 2.1])])).len();
        assert_eq!([0.05, 0.1].map(block), [1, 0]);
    }

    #[test]
    fn planks_and_sections_make_one_leaf_each() {
        let planks = (0..8).map(|at| leaf([at, at + 1].map(|edge| f64::from(edge) / 8.0)));
        assert_eq!(spans(&door(1.0, planks)), [[0.0, 1.0]]);
        let sections =
            (0..4).map(|at| block([0.0, 2.4], [0.0, 0.04], [at, at + 1].map(|edge| f64::from(edge) / 2.0)));
        assert_eq!(spans(&door(2.4, sections)), [[0.0, 2.4]]);
    }
}

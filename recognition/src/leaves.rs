//! Which of a door's tall panels are its leaves, and which are side lights and side panels.

use crate::Hints;
use crate::body::Body;
use crate::extent::{Extent, TOUCH, X, Y, Z, least};
use crate::panel::{Panel, gather};
use crate::rings::Unit;
use crate::signs::{Signs, drawn};
use crate::slabs;
use jamb_kernel::Motion;
use jamb_profiles::polygon::{chords, covers};
use jamb_profiles::rising;

/// Leaves of one doorway meet with no wider gap, in metres. A post between two is wider.
const MEETING: f64 = 0.024;
/// Sliding leaves run on tracks no further apart, in metres.
const TRACKS: f64 = 0.07;
/// Leaves that pass each other overlap by at least this much when shut, in metres.
const PASSING: f64 = 0.01;
/// Two leaves are a pair if the narrower has this share of the wider's width.
const MATCHED: f64 = 0.8;

/// Whether two panels run on tracks of their own, and overlap where they meet.
pub(crate) fn pass_each_other(a: &Extent, b: &Extent, along: usize) -> bool {
    let is_in_line = a.shared(b, X + Z - along) > MATCHED * a.size().min(b.size())[X + Z - along];
    let overlap = a.shared(b, along);
    is_in_line
        && (-TRACKS..TOUCH).contains(&a.shared(b, Y))
        && overlap > PASSING
        && overlap < MATCHED * a.size().min(b.size())[along]
}

/// One that could be a leaf.
struct Candidate {
    unit: Unit,
    /// Whether a handle, hinges or a drawn swing bear it out.
    is_attested: bool,
    is_bare_glass: bool,
}

impl Candidate {
    fn meets(&self, next: &Self) -> bool {
        let (a, b) = (&self.unit.extent, &next.unit.extent);
        pass_each_other(a, b, X) || a.shared(b, X).abs() < MEETING && a.shared(b, Y) > -TOUCH
    }

    fn width(&self) -> f64 {
        self.unit.extent.size().x
    }
}

/// How badly these would do as the leaves: the attested come first, then the framed, then the wide,
/// and of equals those in the middle.
fn cost(leaves: &[Candidate], body: &Body) -> f64 {
    let merit = |leaf: &Candidate| {
        100.0 * f64::from(leaf.is_attested) + 10.0 * f64::from(!leaf.is_bare_glass) + leaf.width().min(1.3)
    };
    let middle = leaves.iter().map(|leaf| leaf.unit.extent.centre().x).sum::<f64>() / leaves.len() as f64;
    0.01 * (middle - body.size.x / 2.0).abs() - leaves.iter().map(merit).sum::<f64>() / leaves.len() as f64
}

/// Whether it is a thin board that one of the `thick` slabs runs behind.
fn is_pocket_side(board: &Unit, thick: &[Extent]) -> bool {
    /// No leaf of boards is thinner, in metres.
    const THIN: f64 = 0.016;
    board.extent.size().y < THIN && thick.iter().any(|slab| pass_each_other(&board.extent, slab, X))
}

/// Whether it rings the whole outline with nothing in it, as the frame of an open passage does.
fn is_empty_frame(body: &Body, frame: &Unit) -> bool {
    /// A leaf is narrower than the outline by more than this, in metres, or else has a higher bottom rail.
    const SLIGHT: f64 = 0.06;
    frame.lights.is_some_and(|lights| {
        frame.extent.size().x > body.size.x - SLIGHT
            && lights.min.y < SLIGHT
            && !body.pieces.iter().any(|piece| covers(piece.face(), lights.centre()))
    })
}

fn candidates(body: &Body, hints: &Hints) -> Vec<Candidate> {
    let framed = slabs::find(body);
    let (count, glass) = (framed.len(), slabs::bare_glass(body, &framed));
    let units: Vec<Unit> = framed.into_iter().chain(glass).collect();
    let mut panels: Vec<Panel> = units.iter().map(|unit| Panel::new(unit.clone(), true)).collect();
    gather(body, &mut panels);
    let candidate = |(at, (unit, panel)): (usize, (Unit, &Panel))| {
        let is_attested = Signs::of(body, panel, &[]).side(panel).is_some()
            || !drawn(&unit.extent, &hints.swings).is_empty();
        Candidate { unit, is_attested, is_bare_glass: at >= count }
    };
    let mut all: Vec<Candidate> = units.into_iter().zip(&panels).enumerate().map(candidate).collect();
    // Bare glass is a side light, unless it is attested or the operation leaves nothing else.
    let is_needed = count == 0 && hints.door_operation().motions().len() > 0;
    let thick: Vec<Extent> =
        all.iter().map(|one| one.unit.extent).filter(|own| own.size().y >= slabs::SOLID).collect();
    let is_leaf = |one: &Candidate| match one.is_bare_glass {
        true => is_needed,
        false => !is_pocket_side(&one.unit, &thick) && !is_empty_frame(body, &one.unit),
    };
    all.retain(|one| one.is_attested || is_leaf(one));
    all.sort_by_cached_key(|own| rising(own.unit.extent.low.x));
    all
}

/// Of panels that meet, the range that are leaves. `motions` is what the operation names.
fn moving_part(run: &[Candidate], motions: &[Motion], body: &Body) -> std::ops::Range<usize> {
    let passes = run.windows(2).any(|two| pass_each_other(&two[0].unit.extent, &two[1].unit.extent, X));
    let is_many = matches!(motions, [] | [Motion::Fold { .. } | Motion::Revolve, ..]);
    let is_pair = |two: &[Candidate]| {
        let is_matched = two[0].width().min(two[1].width()) > MATCHED * two[0].width().max(two[1].width());
        two[0].is_attested && two[1].is_attested || is_matched && run.len() == 2 && !two[0].is_bare_glass
    };
    let count = match motions.len() {
        _ if passes || is_many => run.len(),
        1 if run.windows(2).any(is_pair) => 2,
        named => named.min(run.len()),
    };
    let start = least(0..=run.len() - count, |&start| cost(&run[start..start + count], body)).unwrap_or(0);
    start..start + count
}

/// The leaves, from left to right.
pub(crate) fn find(body: &Body, hints: &Hints) -> Vec<Panel> {
    let (all, motions) = (candidates(body, hints), hints.door_operation().motions().collect::<Vec<_>>());
    let runs: Vec<&[Candidate]> =
        all.chunk_by(Candidate::meets).map(|run| &run[moving_part(run, &motions, body)]).collect();
    let Some(best) = least(runs.iter().copied(), |run| cost(run, body)) else { return Vec::new() };
    // A pair can have a post between its leaves.
    let is_partner = |run: &[Candidate]| {
        motions.len() == 2
            && best.len() == 1
            && runs.len() == 2
            && run[0].is_bare_glass == best[0].is_bare_glass
    };
    let is_doorway = |run: &&[Candidate]| {
        std::ptr::eq(*run, best) || is_partner(run) || run.iter().any(|one| one.is_attested)
    };
    let leaves: Vec<Panel> = runs
        .iter()
        .copied()
        .filter(is_doorway)
        .flatten()
        .map(|one| Panel::new(one.unit.clone(), true))
        .collect();
    if leaves.iter().any(|leaf| stands_aside(body, &leaf.extent)) { Vec::new() } else { leaves }
}

/// Whether a panel stands beside a gap that it could fill, as a leaf does that is slid or folded back.
/// What it would shut is then anyone's guess.
fn stands_aside(body: &Body, panel: &Extent) -> bool {
    let at = |z: f64| body.pieces.iter().flat_map(move |piece| chords(piece.face(), 0, z));
    // An unglazed side light has a rail at its foot.
    let spans: Vec<[f64; 2]> = at(panel.centre().z).chain(at(panel.low.z + TRACKS)).collect();
    let before = spans.iter().filter(|span| span[0] < panel.low.x - TOUCH).map(|span| panel.low.x - span[1]);
    let after = spans.iter().filter(|span| span[1] > panel.high.x + TOUCH).map(|span| span[0] - panel.high.x);
    [before.reduce(f64::min), after.reduce(f64::min)]
        .iter()
        .flatten()
        .any(|&gap| gap > MATCHED * panel.size().x)
}

/// The leaves of each doorway: those that meet or pass each other.
pub(crate) fn doorways(leaves: &[Panel]) -> impl Iterator<Item = &[Panel]> {
    leaves.chunk_by(|a, b| a.extent.shared(&b.extent, X) > -MEETING)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{block, clear, door, leaf, lever, lining, piece};
    use jamb_kernel::{DoorOperation, DoorOperation::*, Operation};

    fn spans(body: &Body, operation: DoorOperation) -> Vec<[f64; 2]> {
        let hints = Hints::new(Operation::Door(operation), body.size);
        find(body, &hints).iter().map(|leaf| leaf.extent.span(X)).collect()
    }

    #[test]
    fn the_panel_with_the_handle_is_the_leaf_even_beside_a_wider_one() {
        let body = door(2.0, [lining(2.0), leaf([0.05, 1.1]), leaf([1.15, 1.95]), lever(1.25)]);
        assert_eq!(spans(&body, SingleSwingRight), [[1.15, 1.95]]);
    }

    #[test]
    fn two_equal_leaves_are_a_pair_whatever_the_operation_and_a_narrow_panel_is_not() {
        let meeting_at = |x: f64| door(1.6, [lining(1.6), leaf([0.05, x]), leaf([x, 1.55])]);
        assert_eq!(spans(&meeting_at(0.8), SingleSwingLeft).len(), 2);
        assert_eq!(spans(&meeting_at(1.1), SingleSwingLeft), [[0.05, 1.1]]);
        assert_eq!(spans(&meeting_at(1.1), DoubleDoorSingleSwing).len(), 2);
    }

    #[test]
    fn bare_glass_is_a_leaf_only_if_the_operation_or_a_handle_says_so() {
        let glazed = |more: Option<Vec<_>>| {
            let glass = clear(block([0.05, 0.85], [0.09, 0.1], [0.0, 2.05]));
            let pieces = [lining(0.9)].into_iter().chain(more).map(piece).chain([glass]).collect();
            Body::new(pieces, jamb_kernel::Kind::Door, glam::dvec2(0.9, 2.1))
        };
        assert_eq!(spans(&glazed(None), NotDefined).len(), 0);
        assert_eq!(spans(&glazed(None), SingleSwingLeft).len(), 1);
        assert_eq!(spans(&glazed(Some(lever(0.75))), NotDefined).len(), 1);
    }

    #[test]
    fn the_frame_of_a_passage_is_no_leaf_though_a_threshold_closes_it() {
        let frame = crate::testing::ring([0.0, 0.9], [0.0, 0.07], [-0.02, 2.1], 0.04);
        assert_eq!(spans(&door(0.9, [frame]), SingleSwingLeft).len(), 0);
    }

    #[test]
    fn a_panel_beside_an_open_doorway_is_no_shut_leaf() {
        assert_eq!(spans(&door(2.4, [leaf([0.0, 0.6]), leaf([1.8, 2.4])]), SingleSwingLeft).len(), 0);
    }
}

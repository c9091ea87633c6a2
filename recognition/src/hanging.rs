//! How each panel opens: from the drawn swing, else the operation, else the body's own signs.

use crate::extent::{Extent, TOUCH, X, Z, least};
use crate::leaves::pass_each_other;
use crate::panel::Panel;
use crate::signs::{Sense, Signs, drawn};
use crate::{Basis, Fact, Hints};
use jamb_kernel::{Hand, Motion};

/// A stated sash is a measured one if they share this much of the larger.
const SAME_SASH: f64 = 0.6;
/// A wider leaf, in metres, may as well slide, so with no operation its handle does not tell.
const WIDEST: f64 = 1.35;

pub(crate) const FUSED: &str = "the operation names two leaves, but the body has them as one piece";

/// Leaves that share more of the smaller one stand behind one another.
const BEHIND: f64 = 0.8;

fn swing(side: Hand, sense: Option<Sense>) -> Motion {
    Motion::Swing { side, back: sense == Some(Sense::Back) }
}

/// The jamb that the leaf at this place of a pair or row belongs to.
fn outer_side(place: usize, count: usize) -> Hand {
    if 2 * place < count { Hand::Left } else { Hand::Right }
}

/// The edge that a motion hinges on, if it swings.
pub(crate) fn hinge_side(motion: Motion) -> Option<Hand> {
    match motion {
        Motion::Swing { side, .. } | Motion::BothWays(side) | Motion::TiltAndTurn(side) => Some(side),
        _ => None,
    }
}

/// A stated swing, seen from the other side of the wall if the body is plainly turned round: its
/// handle is on the stated hinge's side, and it cannot open the stated way either.
fn as_the_body_lies(stated: Motion, leaf: &Panel, signs: &Signs, may_be_reversed: bool) -> Fact<Motion> {
    let Motion::Swing { side, back: false } = stated else { return Fact::Known(stated, Basis::Stated) };
    let (is_other_edge, is_other_way) =
        (signs.side(leaf).map(|own| own != side), signs.sense() == Some(Sense::Back));
    let is_turned = match is_other_edge {
        Some(is_other_edge) => is_other_edge && (is_other_way || may_be_reversed),
        None => is_other_way && may_be_reversed,
    };
    match is_turned {
        true => Fact::Known(swing(side.opposite(), Some(Sense::Back)), Basis::Inferred),
        false => Fact::Known(stated, Basis::Stated),
    }
}

/// Of leaves on several tracks, one slides behind its neighbour: the one that the operation names,
/// else the one with a handle. Of four, the middle two part.
fn bypassing(leaves: &[Panel], signs: &[Signs], stated: &[Motion]) -> Vec<Motion> {
    let (count, last) = (leaves.len(), leaves.len() - 1);
    let passes = |a: usize, b: usize| pass_each_other(&leaves[a].extent, &leaves[b].extent, X);
    let mut motions = vec![Motion::Fixed; count];
    if let Some(stacks) = stacking(leaves, signs) {
        return stacks;
    }
    if count > 2 && count % 2 == 0 && !passes(count / 2 - 1, count / 2) {
        motions[count / 2 - 1..=count / 2].copy_from_slice(&[Hand::Left, Hand::Right].map(Motion::Slide));
        return motions;
    }
    let ways = (0..count).flat_map(|at| {
        let left = (at > 0 && passes(at - 1, at)).then_some((at, Hand::Left));
        left.into_iter().chain((at < last && passes(at, at + 1)).then_some((at, Hand::Right)))
    });
    let cost = |&(at, side): &(usize, Hand)| {
        -2.0 * f64::from(stated == [Motion::Slide(side)]) - f64::from(signs[at].handle.is_some())
    };
    least(ways, cost).into_iter().for_each(|(at, side)| motions[at] = Motion::Slide(side));
    motions
}

/// Three or more leaves, each on a track behind the last, stack on the one at the end with no handle. Two such
/// stacks part in the middle.
fn stacking(leaves: &[Panel], signs: &[Signs]) -> Option<Vec<Motion>> {
    let runs: Vec<&[Panel]> = leaves.chunk_by(|a, b| pass_each_other(&a.extent, &b.extent, X)).collect();
    let is_stepped = |run: &&[Panel]| {
        let depths = || run.iter().map(|leaf| leaf.extent.centre().y);
        run.len() > 2 && (depths().is_sorted() || depths().rev().is_sorted())
    };
    let has_handle = |at: usize| signs[at].handle.is_some();
    let sides = match runs.len() {
        _ if !runs.iter().all(is_stepped) => return None,
        1 if has_handle(0) == has_handle(leaves.len() - 1) => return None,
        1 => [if has_handle(0) { Hand::Right } else { Hand::Left }; 2],
        2 => [Hand::Left, Hand::Right],
        _ => return None,
    };
    let stack = |(run, side): (&[Panel], Hand)| {
        let base = if side == Hand::Left { 0 } else { run.len() - 1 };
        (0..run.len()).map(move |at| if at == base { Motion::Fixed } else { Motion::Slide(side) })
    };
    Some(runs.into_iter().zip(sides).flat_map(stack).collect())
}

/// The slats of one or two folding leaves, counted from their jambs.
fn folding(count: usize, stated: &[Motion]) -> Vec<Motion> {
    let slat = |place: usize| {
        let side = if let [Motion::Fold { side, .. }] = stated { *side } else { outer_side(place, count) };
        Motion::Fold { side, slat: if side == Hand::Left { place } else { count - 1 - place } as u8 }
    };
    (0..count).map(slat).collect()
}

/// With no operation that fits, each leaf of a pair swings on its jamb, and a lone one as its signs say.
fn by_signs(leaves: &[Panel], signs: &[Signs], stated: &[Motion]) -> Vec<Fact<Motion>> {
    let swings = stated.first().copied().and_then(hinge_side).is_some();
    let sense = signs.iter().find_map(Signs::sense);
    let is_pair =
        leaves.len() == 2 && (swings || sense.is_some() || signs.iter().any(|signs| signs.handle.is_some()));
    let motion = |place: usize| {
        if let Some(track) = signs[place].track {
            return Some(Motion::Slide(track.side));
        }
        let side = signs[place].side(&leaves[place]).or(is_pair.then(|| outer_side(place, 2)))?;
        let side = if is_pair { outer_side(place, 2) } else { side };
        (!stated.is_empty() || leaves[place].extent.size().x < WIDEST).then_some(())?;
        Some(match stated {
            [Motion::BothWays(_)] => Motion::BothWays(side),
            [Motion::Slide(_)] => Motion::Slide(side),
            _ => swing(side, if swings { None } else { sense }),
        })
    };
    let reason = match (stated.len(), leaves.len()) {
        (0, _) => "the file names no operation, and the leaf shows no sign of how it is hung",
        (2, 1) => FUSED,
        _ => "the leaves are not those that the operation names",
    };
    (0..leaves.len()).map(|place| Fact::of(motion(place), Basis::Inferred, reason)).collect()
}

/// Two leaves behind one another, as between hotel rooms, open away from each other.
fn back_to_back(leaves: &[Panel], signs: &[Signs], stated: &[Motion]) -> Vec<Fact<Motion>> {
    let motion = |place: usize| {
        let [own, other] = [&leaves[place], leaves.get(1_usize.checked_sub(place)?)?];
        let named = stated.first().copied().and_then(hinge_side).filter(|_| stated.len() == 1);
        let side = signs[place].side(own).or(named).filter(|_| leaves.len() == 2)?;
        Some(Motion::Swing { side, back: own.extent.centre().y < other.extent.centre().y })
    };
    (0..leaves.len())
        .map(|place| Fact::of(motion(place), Basis::Inferred, "its leaves stand behind one another"))
        .collect()
}

fn are_behind(a: &Panel, b: &Panel) -> bool {
    a.extent.shared_face(&b.extent) > BEHIND * a.extent.face_area().min(b.extent.face_area())
}

/// A leaf cannot pass through its stops. Where the operation would have it do so, it opens the other
/// way. A drawn swing stands, since the plan shows it.
fn mind_stops(leaf: &mut Panel, signs: &Signs, is_drawn: bool, may_be_reversed: bool) {
    let (Some(Motion::Swing { side, back }), Some(free)) = (leaf.motion.value(), signs.way_from_stops())
    else {
        return;
    };
    if back == (free == Sense::Back) {
        return;
    }
    leaf.is_stated_against_stops = is_drawn || !may_be_reversed;
    if !is_drawn {
        leaf.motion = Fact::Known(swing(side, Some(free)), Basis::Inferred);
    }
}

/// The motions of leaves that meet in one doorway, where the operation names `stated`.
fn of_doorway(leaves: &[Panel], signs: &[Signs], stated: &[Motion], hints: &Hints) -> Vec<Fact<Motion>> {
    let known =
        |motions: Vec<Motion>, basis| motions.into_iter().map(|motion| Fact::Known(motion, basis)).collect();
    let passes = leaves.windows(2).any(|two| pass_each_other(&two[0].extent, &two[1].extent, X));
    match stated {
        [Motion::Fold { .. }, ..] => known(folding(leaves.len(), stated), Basis::Stated),
        _ if leaves.windows(2).any(|two| are_behind(&two[0], &two[1])) => back_to_back(leaves, signs, stated),
        _ if passes => {
            let is_stated = matches!(stated, [Motion::Slide(_), ..]);
            known(bypassing(leaves, signs, stated), if is_stated { Basis::Stated } else { Basis::Inferred })
        }
        [Motion::Swing { .. }, ..]
            if signs.iter().all(|own| own.track.is_some_and(|track| track.is_on_wall)) =>
        {
            by_signs(leaves, signs, stated)
        }
        [motion] if leaves.len() == 1 => {
            vec![as_the_body_lies(*motion, &leaves[0], &signs[0], hints.may_be_reversed)]
        }
        _ if stated.len() == leaves.len() => known(stated.to_vec(), Basis::Stated),
        _ => by_signs(leaves, signs, stated),
    }
}

/// Gives each leaf its motion. `signs` has one entry for each.
pub(crate) fn hang_leaves(leaves: &mut [Panel], signs: &[Signs], hints: &Hints) {
    let stated: Vec<Motion> = hints.door_operation().motions().collect();
    let mut motions = Vec::new();
    if stated.is_empty() && hints.sashes.len() == leaves.len() {
        motions.extend(hints.sashes.iter().map(|leaf| Fact::Known(leaf.motion(), Basis::Stated)));
    } else if stated.len() == leaves.len() {
        motions = of_doorway(leaves, signs, &stated, hints);
    } else {
        for doorway in crate::leaves::doorways(leaves) {
            let signs = &signs[motions.len()..][..doorway.len()];
            motions.extend(of_doorway(doorway, signs, &stated, hints));
        }
    }
    for ((leaf, signs), motion) in leaves.iter_mut().zip(signs).zip(motions) {
        // Exporters also draw arcs for what slides or folds, so a drawing only decides between swings.
        let may_swing = motion.value().is_none_or(|motion| hinge_side(motion).is_some());
        let is_both_ways = matches!(motion.value(), Some(Motion::BothWays(_)));
        let drawn = drawn(&leaf.extent, &hints.swings);
        leaf.motion = match drawn[..] {
            [(side, first), (_, second), ..] if may_swing && first != second => {
                Fact::Known(Motion::BothWays(side), Basis::Stated)
            }
            [(side, _), ..] if is_both_ways => Fact::Known(Motion::BothWays(side), Basis::Stated),
            [(side, sense), ..] if may_swing => Fact::Known(swing(side, Some(sense)), Basis::Stated),
            _ => motion,
        };
        mind_stops(leaf, signs, !drawn.is_empty(), hints.may_be_reversed);
    }
}

/// Gives each sash its motion: the stated one, else by its track, else by its handle.
pub(crate) fn hang_sashes(sashes: &mut [Panel], signs: &[Signs], hints: &Hints) {
    let extents: Vec<Extent> = sashes.iter().map(|sash| sash.extent).collect();
    for (sash, signs) in sashes.iter_mut().zip(signs) {
        let own = sash.extent;
        let stated = hints.sashes.iter().find(|stated| {
            let other = Extent::from(stated.bounds());
            own.shared_face(&other) > SAME_SASH * own.face_area().max(other.face_area())
        });
        // Of two on tracks, the lower or the left one slides.
        let track = [X, Z].into_iter().find_map(|axis| {
            let other = extents.iter().find(|other| pass_each_other(&own, other, axis))?;
            Some(if own.low[axis] < other.low[axis] {
                Motion::Glide { upright: axis == Z }
            } else {
                Motion::Fixed
            })
        });
        // A window's handle is indoors, and the sash comes towards it.
        let indoors = signs
            .handle
            .map(|handle| if handle.centre().y < own.centre().y { Sense::Back } else { Sense::Forth });
        let side_hung = signs.side(sash).map(|side| swing(side, signs.sense().or(indoors)));
        let level = signs
            .is_latched_at_top(sash)
            .map(|at_top| if at_top { Motion::BottomHung } else { Motion::TopHung });
        match (stated, track.or(side_hung).or(level)) {
            (Some(stated), _) => sash.motion = Fact::Known(stated.motion(), Basis::Stated),
            (None, Some(motion)) => sash.motion = Fact::Known(motion, Basis::Inferred),
            (None, None) => {}
        }
    }
    // Of two casements that meet with no post, only one has a handle.
    for (a, b) in (0..sashes.len()).flat_map(|a| (0..extents.len()).map(move |b| (a, b))) {
        let Fact::Known(Motion::Swing { side, back }, Basis::Inferred) = sashes[a].motion else { continue };
        let (latch, edge) = (extents[a].span(X)[1 - side as usize], extents[b].span(X)[side as usize]);
        if sashes[b].motion.value().is_none()
            && (latch - edge).abs() < TOUCH
            && extents[a].misfit(&extents[b], Z) < TOUCH
        {
            sashes[b].motion = Fact::Known(Motion::Swing { side: side.opposite(), back }, Basis::Inferred);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::measure::Triangle;
    use crate::testing::{anatomy, block, door, leaf, lever, lining};
    use crate::{Basis, Fact};
    use jamb_kernel::{DoorOperation, DoorOperation::*, Hand::*, Motion};

    fn motions(operation: DoorOperation, width: f64, pieces: Vec<Vec<Triangle>>) -> Vec<Fact<Motion>> {
        let anatomy = anatomy(door(width, [pieces, vec![lining(width)]].concat()), operation);
        anatomy.panels.iter().map(|panel| panel.motion).collect()
    }

    #[test]
    fn with_no_operation_a_handle_tells_and_a_bare_leaf_does_not() {
        let left = Motion::Swing { side: Left, back: false };
        assert_eq!(
            motions(NotDefined, 0.9, vec![leaf([0.05, 0.85]), lever(0.75)]),
            [Fact::Known(left, Basis::Inferred)]
        );
        assert_eq!(motions(NotDefined, 0.9, vec![leaf([0.05, 0.85])])[0].value(), None);
    }

    #[test]
    fn the_operation_stands_against_a_handle_alone_but_not_against_handle_and_seat() {
        let stated = Fact::Known(Motion::Swing { side: Left, back: false }, Basis::Stated);
        assert_eq!(motions(SingleSwingLeft, 0.9, vec![leaf([0.05, 0.85]), lever(0.15)]), [stated]);
        let turned =
            vec![block([0.05, 0.85], [0.0, 0.04], [0.0, 2.05]), block([0.1, 0.2], [0.04, 0.1], [1.0, 1.02])];
        let back = Motion::Swing { side: Right, back: true };
        assert_eq!(motions(SingleSwingLeft, 0.9, turned), [Fact::Known(back, Basis::Inferred)]);
    }

    #[test]
    fn of_leaves_on_two_tracks_one_slides_behind_the_other() {
        let tracks = vec![block([0.05, 0.83], [0.01, 0.05], [0.0, 2.05]), leaf([0.77, 1.55])];
        let values: Vec<_> =
            motions(SlidingToLeft, 1.6, tracks).iter().map(|motion| motion.value()).collect();
        assert_eq!(values, [Some(Motion::Fixed), Some(Motion::Slide(Left))]);
    }
}

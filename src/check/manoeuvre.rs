//! The clear floor that someone needs in order to open a door.
//!
//! ```text
//!   +-----------------------+   <- depth, from the leaf's face
//!   |                       |
//!   |  hinge       latch    |
//! ==+==o-----------+========+== wall
//!   |<>|  doorway  |<------>|
//!   beyond the hinge, and beyond the latch
//! ```

use super::Context;
use crate::building::zone::{Zone, around};
use crate::building::{Open, Solid};
use crate::{Basis, Element};
use glam::dvec3;
use jamb_kernel::{Bounds, Hand, Motion};

jamb_kernel::named! {
    /// What someone does to a door from one of its sides. A doorway with no door is `open`.
    Side { Pull = "pull", Push = "push", Sliding = "sliding" | "folding", Open = "open", }
}

/// One way to come to a door, with its lengths in metres. The hinge of a sliding leaf is its pocket.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Approach {
    pub side: Side,
    pub from: String,
    pub depth: f64,
    pub beyond_latch: f64,
    pub beyond_hinge: f64,
}

/// What is in the way of an approach.
pub(super) struct Lack<'a> {
    pub solid: &'a Solid,
    /// Which of the approach's lengths falls short: `depth`, `beyond the latch` or `beyond the hinge`.
    pub measure: &'static str,
    pub wanted: f64,
    pub short: f64,
}

/// How one side of a door fares by its best approach.
pub(super) struct Outcome<'a, 'r> {
    pub side: Side,
    pub is_forth: bool,
    pub approach: &'r Approach,
    pub floor: Bounds,
    pub lack: Option<Lack<'a>>,
    /// How far before the door's face what is in the way reaches.
    blocked: f64,
}

/// A leaf that someone may open first.
struct Leaf {
    bounds: Bounds,
    /// The edge that it hangs on or slides to.
    hinge: Option<Hand>,
    /// What is done to it from -y, and from +y.
    sides: [Side; 2],
}

/// With no leaf, the doorway stands for one, and is come to `of_passage`.
fn leaves(door: &Element, of_passage: Side) -> Result<Vec<Leaf>, &'static str> {
    let mut leaves = Vec::<Leaf>::new();
    for sweep in door.description.sweeps().iter().filter(|sweep| sweep.panel.is_leaf()) {
        let bounds = Bounds::of(sweep.panel.bounds().map(|end| end.truncate()));
        let (hinge, sides) = match sweep.panel.motion() {
            Motion::Swing { side, back } => {
                (Some(side), if back { [Side::Pull, Side::Push] } else { [Side::Push, Side::Pull] })
            }
            Motion::Slide(side) | Motion::Fold { side, .. } => (Some(side), [Side::Sliding; 2]),
            Motion::Revolve => return Err("a revolving door has no approach"),
            _ => (None, [Side::Sliding; 2]),
        };
        match leaves.iter_mut().find(|leaf| {
            leaf.hinge == hinge && (leaf.bounds.contains(bounds.centre()) || sides[0] == Side::Sliding)
        }) {
            // The slats of one leaf; or a leaf that swings both ways, which is pushed from either side.
            Some(leaf) => {
                (leaf.bounds, leaf.sides) =
                    (leaf.bounds.union(bounds), if sides == leaf.sides { sides } else { [Side::Push; 2] })
            }
            None => leaves.push(Leaf { bounds, hinge, sides }),
        }
    }
    if door.description.plan().basis == Some(Basis::Assumed) {
        return Err("its swing is only assumed");
    }
    let passage = || {
        let whole = door.description.body_in_plan().filter(|_| !door.description.lacks_swing())?;
        let clear = door.description.facts().and_then(|facts| facts.clear_span.value());
        let bounds = clear.map_or(whole, |x| Bounds::new(x, [whole.min.y, whole.max.y]));
        Some(vec![Leaf { bounds, hinge: None, sides: [of_passage; 2] }])
    };
    if leaves.is_empty() { passage().ok_or("nothing says how it opens") } else { Ok(leaves) }
}

/// The outcome on each side that has an approach, or why there is none. A clear floor may start as far as
/// `recess` before the door's face, where something beside the door stands out.
pub(super) fn sides<'a, 'r>(
    context: &Context<'a>,
    door: &Element,
    approaches: &'r [Approach],
    recess: Option<f64>,
) -> Result<Vec<Outcome<'a, 'r>>, &'static str> {
    /// The floor must be clear from over a rug up to a head, in metres.
    const HEIGHTS: [f64; 2] = [0.06, 2.03];
    /// How far a thing may reach in through rounding, in metres.
    const SLACK: f64 = 0.003;
    /// What is fixed to the door's own wall may stand out so far, in metres: a switch, a skirting or a curtain wall's mullion.
    const FACE: f64 = 0.06;
    let (setting, reveal) =
        door.description.setting().zip(door.description.own_reveal()).ok_or("it does not stand upright")?;
    if context.around.is_empty() {
        return Err("the file has nothing that stands around it");
    }
    let has_open = approaches.iter().any(|approach| approach.side == Side::Open);
    let leaves = leaves(door, if has_open { Side::Open } else { Side::Sliding })?;
    let doorway = leaves.iter().fold(Bounds::EMPTY, |all, leaf| all.union(leaf.bounds));
    let tried_from = |leaf: &Leaf, is_forth: bool, approach: &'r Approach, start: f64| {
        let beyond = if leaf.hinge == Some(Hand::Right) {
            [approach.beyond_latch, approach.beyond_hinge]
        } else {
            [approach.beyond_hinge, approach.beyond_latch]
        };
        let x = [
            doorway.min.x.min(leaf.bounds.min.x - beyond[0]),
            doorway.max.x.max(leaf.bounds.max.x + beyond[1]),
        ];
        let (face, wall, out) = if is_forth {
            (leaf.bounds.max.y, reveal.max.y, 1.0)
        } else {
            (leaf.bounds.min.y, reveal.min.y, -1.0)
        };
        let near = ((wall * out).max(face * out) + FACE).max(face * out + start + SLACK);
        let face = face + out * start;
        let far = face * out + approach.depth - SLACK;
        let top = HEIGHTS[1].min(setting.size().y - FACE);
        // In a frame whose y runs away from the door.
        let frame = setting.frame.affine() * glam::DAffine3::from_scale(dvec3(1.0, out, 1.0));
        let zone = Zone::new(frame, [dvec3(x[0] + SLACK, near, HEIGHTS[0]), dvec3(x[1] - SLACK, far, top)]);
        let names = if leaf.hinge == Some(Hand::Right) {
            ["beyond the latch", "beyond the hinge"]
        } else {
            ["beyond the hinge", "beyond the latch"]
        };
        let mut blocked = 0.0_f64;
        let lack = |solid: &'a Solid| {
            // Each face is cleared by the least change, and the thing by the greatest of those.
            let mut of_face = |[low, high]: [glam::DVec3; 2]| {
                blocked = blocked.max(high.y - face * out + start);
                let ways = [
                    ("of depth", approach.depth, far + SLACK - low.y),
                    (names[0], beyond[0], high.x - x[0]),
                    (names[1], beyond[1], x[1] - low.x),
                ];
                ways.into_iter().filter(|way| way.2 <= way.1 + SLACK).min_by(|a, b| a.2.total_cmp(&b.2))
            };
            let faces =
                solid.within(&zone, Open::Unfilled).into_iter().filter_map(|face| of_face(around(face)));
            faces.max_by(|a, b| a.2.total_cmp(&b.2)).map(|(measure, wanted, short)| Lack {
                solid,
                measure,
                wanted,
                short,
            })
        };
        let lack = context.around.near(&zone).filter_map(lack).max_by(|a, b| a.short.total_cmp(&b.short));
        let floor = Bounds::of([glam::dvec2(x[0], face), glam::dvec2(x[1], face + out * approach.depth)]);
        Outcome { side: approach.side, is_forth, approach, floor, lack, blocked }
    };
    let tried = |leaf: &Leaf, is_forth: bool, approach: &'r Approach| {
        /// Into how many steps a recess is divided: one is an inch of the usual.
        const STEPS: u32 = 8;
        let at_face = tried_from(leaf, is_forth, approach, 0.0);
        let recess = recess.filter(|_| at_face.lack.is_some());
        let starts = recess
            .into_iter()
            .flat_map(|most| (1..=STEPS).map(move |step| most * f64::from(step) / f64::from(STEPS)));
        let past = starts.filter(|start| start + SLACK >= at_face.blocked);
        let mut further = past.map(|start| tried_from(leaf, is_forth, approach, start));
        further.find(|outcome| outcome.lack.is_none()).unwrap_or(at_face)
    };
    let best = |is_forth: bool| {
        let fitting = |leaf: &Leaf, approach: &Approach| {
            approach.side == leaf.sides[usize::from(is_forth)]
                && (leaf.hinge.is_some() || approach.beyond_hinge + approach.beyond_latch == 0.0)
        };
        let (mut best, short) = (None::<Outcome<'a, 'r>>, |outcome: &Outcome<'_, '_>| {
            outcome.lack.as_ref().map_or(0.0, |lack| lack.short)
        });
        for (leaf, approach) in approaches
            .iter()
            .flat_map(|approach| leaves.iter().map(move |leaf| (leaf, approach)))
            .filter(|(leaf, approach)| fitting(leaf, approach))
        {
            let outcome = tried(leaf, is_forth, approach);
            if outcome.lack.is_none() {
                return Some(outcome);
            }
            best = best.filter(|best| short(best) <= short(&outcome)).or(Some(outcome));
        }
        best
    };
    Ok([false, true].into_iter().filter_map(best).collect())
}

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
use glam::{DAffine3, DVec3, dvec2, dvec3};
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

impl Lack<'_> {
    fn by_shortfall(&self, other: &Self) -> std::cmp::Ordering {
        self.short.total_cmp(&other.short)
    }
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

/// The floor must be clear from over a rug up to a head, in metres.
const HEIGHTS: [f64; 2] = [0.06, 2.03];
/// How far a thing may reach in through rounding, in metres.
const SLACK: f64 = 0.003;
/// What is fixed to the door's own wall may stand out so far, in metres: a switch, a skirting or a curtain wall's mullion.
const FACE: f64 = 0.06;

/// A door whose approaches are tried.
struct Doorway<'a, 'c> {
    context: &'c Context<'a>,
    frame: DAffine3,
    height: f64,
    reveal: Bounds,
    /// The bounds of all its leaves.
    bounds: Bounds,
    recess: Option<f64>,
}

/// One approach to one leaf, from -y, or from +y if it `is_forth`.
#[derive(Clone, Copy)]
struct Way<'l, 'r> {
    leaf: &'l Leaf,
    approach: &'r Approach,
    is_forth: bool,
}

/// One of the lengths of an approach.
#[derive(Clone, Copy)]
struct Clearance {
    measure: &'static str,
    wanted: f64,
}

impl Way<'_, '_> {
    /// The clearances on the left and on the right of the leaf.
    fn beside(&self) -> [Clearance; 2] {
        let hinge = Clearance { measure: "beyond the hinge", wanted: self.approach.beyond_hinge };
        let latch = Clearance { measure: "beyond the latch", wanted: self.approach.beyond_latch };
        if self.leaf.hinge == Some(Hand::Right) { [latch, hinge] } else { [hinge, latch] }
    }

    fn suits_leaf(&self) -> bool {
        let Self { leaf, approach, is_forth } = *self;
        approach.side == leaf.sides[usize::from(is_forth)]
            && (leaf.hinge.is_some() || approach.beyond_hinge + approach.beyond_latch == 0.0)
    }
}

impl<'a> Doorway<'a, '_> {
    /// The outcome with a clear floor that begins `start` before the leaf's face.
    fn tried_from<'r>(&self, way: Way<'_, 'r>, start: f64) -> Outcome<'a, 'r> {
        let Way { leaf, approach, is_forth } = way;
        let [left, right] = way.beside();
        let depth = Clearance { measure: "of depth", wanted: approach.depth };
        let x = [
            self.bounds.min.x.min(leaf.bounds.min.x - left.wanted),
            self.bounds.max.x.max(leaf.bounds.max.x + right.wanted),
        ];
        // From here on, y runs away from the door.
        let out = if is_forth { 1.0 } else { -1.0 };
        let front_of = |bounds: Bounds| if is_forth { bounds.max.y } else { -bounds.min.y };
        let face = front_of(leaf.bounds);
        let near = (front_of(self.reveal).max(face) + FACE).max(face + start + SLACK);
        let far = face + start + approach.depth;
        let top = HEIGHTS[1].min(self.height - FACE);
        let frame = self.frame * DAffine3::from_scale(dvec3(1.0, out, 1.0));
        let zone =
            Zone::new(frame, [dvec3(x[0] + SLACK, near, HEIGHTS[0]), dvec3(x[1] - SLACK, far - SLACK, top)]);
        let mut blocked = 0.0_f64;
        let lack = |solid: &'a Solid| {
            let lack = |Clearance { measure, wanted }, short: f64| Lack { solid, measure, wanted, short };
            // Each face is cleared by the least change, and the thing by the greatest of those.
            let mut of_face = |[low, high]: [DVec3; 2]| {
                blocked = blocked.max(high.y - face);
                let lacks = [lack(depth, far - low.y), lack(left, high.x - x[0]), lack(right, x[1] - low.x)];
                lacks.into_iter().filter(|own| own.short <= own.wanted + SLACK).min_by(Lack::by_shortfall)
            };
            let faces = solid.within(&zone, Open::Unfilled).into_iter();
            faces.filter_map(|face| of_face(around(face))).max_by(Lack::by_shortfall)
        };
        let lack = self.context.around.near(&zone).filter_map(lack).max_by(Lack::by_shortfall);
        let floor = Bounds::of([dvec2(x[0], out * (face + start)), dvec2(x[1], out * far)]);
        Outcome { side: approach.side, is_forth, approach, floor, lack, blocked }
    }

    /// The outcome at the leaf's face, or else at the least recess that is clear.
    fn tried<'r>(&self, way: Way<'_, 'r>) -> Outcome<'a, 'r> {
        /// Into how many steps a recess is divided: one is an inch of the usual.
        const STEPS: u32 = 8;
        let at_face = self.tried_from(way, 0.0);
        let Some(recess) = self.recess.filter(|_| at_face.lack.is_some()) else { return at_face };
        let starts = (1..=STEPS).map(|step| recess * f64::from(step) / f64::from(STEPS));
        let past = starts.filter(|start| start + SLACK >= at_face.blocked);
        past.map(|start| self.tried_from(way, start))
            .find(|outcome| outcome.lack.is_none())
            .unwrap_or(at_face)
    }

    /// The first way to one side that is clear, or else the one that falls least short.
    fn best<'r>(
        &self,
        leaves: &[Leaf],
        approaches: &'r [Approach],
        is_forth: bool,
    ) -> Option<Outcome<'a, 'r>> {
        let ways = approaches
            .iter()
            .flat_map(|approach| leaves.iter().map(move |leaf| Way { leaf, approach, is_forth }));
        let short = |outcome: &Outcome<'_, '_>| outcome.lack.as_ref().map_or(0.0, |lack| lack.short);
        let mut best = None;
        for outcome in ways.filter(Way::suits_leaf).map(|way| self.tried(way)) {
            if outcome.lack.is_none() {
                return Some(outcome);
            }
            best = best.filter(|best| short(best) <= short(&outcome)).or(Some(outcome));
        }
        best
    }
}

/// The outcome on each side that has an approach, or why there is none. A clear floor may start as far as
/// `recess` before the door's face, where something beside the door stands out.
pub(super) fn sides<'a, 'r>(
    context: &Context<'a>,
    door: &Element,
    approaches: &'r [Approach],
    recess: Option<f64>,
) -> Result<Vec<Outcome<'a, 'r>>, &'static str> {
    let (setting, reveal) =
        door.description.setting().zip(door.description.own_reveal()).ok_or("it does not stand upright")?;
    if context.around.is_empty() {
        return Err("the file has nothing that stands around it");
    }
    let has_open = approaches.iter().any(|approach| approach.side == Side::Open);
    let leaves = leaves(door, if has_open { Side::Open } else { Side::Sliding })?;
    let doorway = Doorway {
        context,
        frame: setting.frame.affine(),
        height: setting.size().y,
        reveal,
        bounds: leaves.iter().fold(Bounds::EMPTY, |all, leaf| all.union(leaf.bounds)),
        recess,
    };
    Ok([false, true].into_iter().filter_map(|is_forth| doorway.best(&leaves, approaches, is_forth)).collect())
}

//! The leaves of a door: their shares, their places in y, and their slats.

use super::builder::{Builder, Built};
use super::joinery::Seated;
use super::piece::{Light, Passage, Way};
use crate::shape::{Block, MISS, Motion, SLIVER, Span, length, slice};
use crate::spec::Parameter::*;
use crate::spec::{
    Action, DoorOperation, DoorPanelOperation, Hand, Operation, Panel, PanelOperation, PanelValues, Position,
    Repair, SpecError,
};

const MAX_LEAVES: usize = 16;
/// No folding slat is wider, in metres.
const SLAT: f64 = 0.6;

#[derive(Clone, Copy)]
struct Leaf<'a> {
    action: Action,
    side: Hand,
    /// Its share of the width; NaN if none is given.
    share: f64,
    values: &'a PanelValues,
}

/// How leaves divide their width.
#[derive(Debug, PartialEq)]
struct Shares {
    /// That of each leaf which has none.
    unstated: f64,
    total: f64,
}

impl Shares {
    /// How far from 1 shares may sum that are written to three decimals.
    const ROUNDING: f64 = 1e-3;

    #[inline(always)]
    fn of(shares: impl Iterator<Item = f64> + Clone) -> Self {
        let given: f64 = shares.clone().map(|share| if share > 0.0 { share } else { 0.0 }).sum();
        let stated = shares.clone().filter(|&share| share > 0.0).count() as f64;
        let missing = shares.count() as f64 - stated;
        // With nothing left over, a leaf with no share takes the mean of the others.
        let unstated = if given < 1.0 - Self::ROUNDING { (1.0 - given) / missing } else { given / stated };
        Self { unstated, total: if missing > 0.0 { given + missing * unstated } else { given } }
    }
}

/// Where a leaf usually stands in y.
#[derive(Clone, Copy)]
enum Seat {
    /// Flush with the lining's high face.
    High,
    Centred,
    /// Flush with the lining's low face.
    Low,
    /// In front of all that is fixed.
    Outside,
}

#[derive(Clone, Copy)]
struct Hanging {
    seat: Seat,
    /// It opens towards -y.
    back: bool,
    motion: Motion,
}

const fn hanging(action: Action, side: Hand) -> Hanging {
    const fn row(seat: Seat, back: bool, motion: Motion) -> Hanging {
        Hanging { seat, back, motion }
    }
    match action {
        Action::Swing => row(Seat::High, false, Motion::Swing { side, back: false }),
        Action::Fixed => row(Seat::High, false, Motion::Fixed),
        Action::Forth => row(Seat::Centred, false, Motion::Swing { side, back: false }),
        Action::Back => row(Seat::Centred, true, Motion::Swing { side, back: true }),
        Action::BothWays => row(Seat::Centred, false, Motion::BothWays(side)),
        Action::Revolve => row(Seat::Centred, false, Motion::Revolve),
        Action::Fold => row(Seat::Low, true, Motion::Fold { side, slat: 0 }),
        Action::Slide => row(Seat::Outside, true, Motion::Slide(side)),
        Action::Roll => row(Seat::Outside, true, Motion::Roll),
        Action::Overhead => row(Seat::Outside, true, Motion::Overhead),
        Action::Lift => row(Seat::Outside, true, Motion::Lift(side)),
    }
}

impl DoorOperation {
    /// How each leaf opens, from low x to high x. A folding leaf is given by its first slat.
    pub fn motions(self) -> impl ExactSizeIterator<Item = Motion> + Clone {
        self.leaves().iter().map(|&(action, side)| hanging(action, side).motion)
    }
}

impl Builder<'_> {
    pub fn door(&mut self, operation: DoorOperation, mut light: Light) -> Built {
        let spec = self.spec;
        let covered = self.transom(&mut light)?;
        let positions = Operation::Door(operation).positions();
        if positions.is_empty() {
            return self.leaves_of_panels(light);
        }
        let spare = spec.panels.len().saturating_sub(usize::from(covered));
        let places = spec.assign(positions);
        let spare = spare - places.iter().flatten().count();
        if spare > 0 {
            self.out.repairs.push(Repair::SparePanels(spare));
        }
        // A leaf that no panel describes is built like the other, but has no share of its own.
        let any = places[0].or(places[1]).map_or(&PanelValues::UNSET, |index| &spec.panels[index].values);
        let is_fixed = |place: usize| {
            let fixed = PanelOperation::Leaf(DoorPanelOperation::FixedPanel);
            positions.len() == 2
                && operation.leaves()[1 - place].0 != Action::Fixed
                && places[place].is_some_and(|index| spec.panels[index].operation == fixed)
        };
        let leaf = |place: usize| {
            let (action, side) = operation.leaves()[place.min(positions.len() - 1)];
            let action = if is_fixed(place) && !is_fixed(1 - place) { Action::Fixed } else { action };
            // Beside a fixed leaf, one that slides goes over that.
            let side = if action == Action::Slide && is_fixed(1 - place) && !is_fixed(place) {
                side.opposite()
            } else {
                side
            };
            let own = places[place].map(|index| &spec.panels[index].values);
            let share =
                own.and_then(|own| own.get(PanelWidth)).or(spec.get(PanelWidth).filter(|_| place == 0));
            Leaf { action, side, share: share.unwrap_or(f64::NAN), values: own.unwrap_or(any) }
        };
        self.leaves(&[leaf(0), leaf(1)][..positions.len()], light)
    }

    /// The leaves of a door whose operation does not list them.
    fn leaves_of_panels(&mut self, light: Light) -> Built {
        let spec = self.spec;
        let rank = |panel: &Panel| match panel.position {
            Position::Left => 0,
            Position::Right => 2,
            _ => 1,
        };
        let panels = || spec.panels.iter().filter(|panel| spec.takes_a_place(panel.operation));
        let count = panels().count();
        if count > MAX_LEAVES {
            return Err(SpecError::general(format_args!(
                "{count} panels are more than the limit of {MAX_LEAVES} leaves"
            )));
        }
        let mut leaves =
            [Leaf { action: Action::Fixed, side: Hand::Left, share: f64::NAN, values: &PanelValues::UNSET };
                MAX_LEAVES];
        let ordered = (0..3).flat_map(|place| panels().filter(move |panel| rank(panel) == place));
        for (index, (leaf, panel)) in leaves.iter_mut().zip(ordered).enumerate() {
            let mut action = match panel.operation {
                PanelOperation::Leaf(DoorPanelOperation::Swinging) => Action::Swing,
                PanelOperation::Leaf(DoorPanelOperation::DoubleActing) => Action::BothWays,
                PanelOperation::Leaf(DoorPanelOperation::Sliding) => Action::Slide,
                PanelOperation::Leaf(DoorPanelOperation::Folding) => Action::Fold,
                PanelOperation::Leaf(DoorPanelOperation::Revolving) if count == 1 => Action::Revolve,
                PanelOperation::Leaf(DoorPanelOperation::RollingUp) => Action::Roll,
                _ => Action::Fixed,
            };
            let handed = !matches!(action, Action::Revolve | Action::Roll | Action::Fixed);
            if handed && 2 * index + 1 == count && (count > 1 || rank(panel) == 1) {
                self.out.repairs.push(Repair::UnknownHand);
                action = Action::Fixed;
            }
            let right = if count == 1 { rank(panel) == 2 } else { 2 * index >= count };
            let side = if right { Hand::Right } else { Hand::Left };
            *leaf = Leaf { action, side, share: panel.values.raw(PanelWidth), values: &panel.values };
        }
        self.leaves(&leaves[..count], light)
    }

    pub fn cell_leaves(&mut self, operation: DoorOperation, light: Light, values: &PanelValues) -> Built {
        let table = operation.leaves();
        let share = self.value(values, PanelWidth);
        let leaf = |place: usize, share: f64| {
            let (action, side) = table.get(place).copied().unwrap_or((Action::Fixed, Hand::Left));
            Leaf { action, side, share, values }
        };
        self.leaves(&[leaf(0, share), leaf(1, f64::NAN)][..table.len().max(1)], light)
    }

    fn leaves(&mut self, leaves: &[Leaf<'_>], light: Light) -> Built {
        let both_ways = self.panel_offset < self.lining_thickness
            && (self.has_pivots()
                || leaves.iter().any(|leaf| matches!(leaf.action, Action::BothWays | Action::Revolve)));
        let Seated { block: whole, gap } = if self.is_swept {
            self.doorway(leaves, &light)?
        } else {
            let gap = self.spec.get(PanelGap).unwrap_or(0.0);
            Seated { block: self.panel_block(&light, [0.0; 2], both_ways)?, gap }
        };
        let Shares { unstated, total } = Shares::of(leaves.iter().map(|leaf| leaf.share));
        if leaves.len() > 1 && (total - 1.0).abs() > Shares::ROUNDING {
            self.out.repairs.push(Repair::Shares(total));
        }
        let first = self.out.movers.len();
        let mut start = whole.x[0];
        for (index, leaf) in leaves.iter().enumerate() {
            let share = if leaf.share > 0.0 { leaf.share } else { unstated };
            let end =
                if index + 1 == leaves.len() { whole.x[1] } else { start + whole.width() * share / total };
            if !(end - start >= 10.0 * SLIVER) {
                return Err(SpecError::of(PanelWidth, share, "leaves a leaf with no width"));
            }
            self.leaf(
                leaf,
                Block { x: [start, end], ..whole },
                &light,
                [index > 0, index + 1 < leaves.len()],
                gap,
            )?;
            start = end;
        }
        self.run = None;
        self.note_passage(light, first);
        Ok(())
    }

    /// Notes a light whose leaves are the movers from `first` on, if it is the widest.
    #[inline(always)]
    pub fn note_passage(&mut self, light: Light, first: usize) {
        let widest = self.out.passage.as_ref().map(|widest| length(widest.light.spans[0]));
        if widest.is_none_or(|widest| widest < length(light.spans[0])) {
            self.out.passage = Some(Passage { light, leaves: first..self.out.movers.len() });
        }
    }

    /// The block of all leaves in a swept frame, and their gap.
    #[inline(never)]
    fn doorway(&mut self, leaves: &[Leaf<'_>], light: &Light) -> Built<Seated> {
        let motions = || leaves.iter().map(|leaf| hanging(leaf.action, leaf.side).motion);
        self.run = self.run_of(Way::Across, None, motions().map(Some)).filter(|_| leaves.len() == 2);
        let spans = leaves.iter().map(|leaf| self.usual_span(leaf, self.hanging_of(leaf).seat));
        let deepest = spans.reduce(|a, b| if length(b) > length(a) { b } else { a });
        self.seat_leaves(light, motions(), deepest.unwrap_or(self.out.lining))
    }

    #[inline(always)]
    fn hanging_of(&self, leaf: &Leaf<'_>) -> Hanging {
        let usual = looked_up!(leaf.action, |action: Action| -> [Hanging; 2] {
            [hanging(action, Hand::Left), hanging(action, Hand::Right)]
        })[leaf.side as usize];
        match self.joinery {
            Some(_) if self.run.is_some() => Hanging { seat: Seat::High, back: false, ..usual },
            Some(_) if self.is_pocket(leaf) || self.has_pivots() => Hanging { seat: Seat::Centred, ..usual },
            _ => usual,
        }
    }

    #[inline(always)]
    fn is_pocket(&self, leaf: &Leaf<'_>) -> bool {
        self.joinery.is_some_and(|joinery| leaf.action == Action::Slide && joinery.is_on(Pocket))
    }

    /// A leaf's extent in y, where no rebate tells.
    #[inline(always)]
    fn usual_span(&mut self, leaf: &Leaf<'_>, seat: Seat) -> Span {
        let depth = self.value(leaf.values, PanelDepth);
        let depth = if self.joinery.is_some() { self.leaf_depth(depth) } else { depth };
        let depth = self.or_default(PanelDepth, depth, 0.04);
        let [low, high] = self.out.lining;
        let usual = [high - depth, (low + high - depth) / 2.0, low, self.front - depth][seat as usize];
        let start = self.spec.get(LiningToPanelOffsetY).filter(|_| self.out.is_door());
        let start = start.map_or(usual, |given| if self.is_product { given + self.raise() } else { given });
        [start, start + depth]
    }

    /// `inner` tells which of its edges meet another leaf, with `gap` between them.
    ///
    /// ```text
    ///  y
    ///  ^      +----+=========== leaf
    ///  |      |    |
    ///  |      |    +--+  <- rebate: the leaf closes against this step
    ///  |      | lining|
    ///  +------+-------+--> x
    ///         0    a  t
    /// ```
    #[inline(always)]
    fn leaf(&mut self, leaf: &Leaf<'_>, block: Block, light: &Light, inner: [bool; 2], gap: f64) -> Built {
        let Hanging { seat, back, motion } = self.hanging_of(leaf);
        let y = self.usual_span(leaf, seat);
        let block =
            Block { y: if self.is_swept { y.map(|own| own - y[0] + block.y[0]) } else { y }, ..block };
        // A pocket's slot takes the place of a rebate.
        if !self.is_pocket(leaf) {
            self.note_rebate(block, back, motion);
        }
        match leaf.action {
            Action::Fold => self.slats(block, leaf.side, leaf.values),
            Action::Revolve if self.is_product && self.detail(Drum) > 0.0 => {
                let wings = self.drum(block, light)?;
                self.cross(wings, leaf.values)
            }
            Action::Revolve => self.cross(block, leaf.values),
            _ if self.joinery.is_some() => self.joined_leaf(block, motion, inner, gap, light, leaf.values),
            _ => {
                let mover = self.add_mover(block, motion, true);
                self.leaf_handles(mover, &block, light, motion, leaf.values);
                self.leaf_body(mover, block, leaf.values)
            }
        }
    }

    /// An even number of slats, the first at the jamb.
    fn slats(&mut self, mut block: Block, side: Hand, values: &PanelValues) -> Built {
        let count = 2 * ((block.width() / (2.0 * SLAT) - MISS) as usize + 1);
        if self.is_swept && self.spec.get(PanelGap).is_none() {
            // Their hinges are on alternate faces, so the row grows longer as it starts to fold.
            let thrust = block.width().hypot(count as f64 * block.depth()) - block.width();
            block.x[side.opposite() as usize] -= side.reach() * thrust.min(block.width() / 4.0);
        }
        for slat in 0..count {
            let x = slice(block.x, if side == Hand::Left { slat } else { count - 1 - slat }, count, 0.0);
            let mover = self.add_mover(Block { x, ..block }, Motion::Fold { side, slat: slat as u8 }, true);
            self.leaf_body(mover, Block { x, ..block }, values)?;
        }
        Ok(())
    }
}

#[cfg(test)]
#[test]
fn a_leaf_with_no_share_takes_the_rest_or_else_the_mean() {
    let of = |shares: [f64; 2]| Shares::of(shares.into_iter());
    assert_eq!(of([f64::NAN; 2]), Shares { unstated: 0.5, total: 1.0 });
    assert_eq!(of([0.75, f64::NAN]), Shares { unstated: 0.25, total: 1.0 });
    assert_eq!(of([1.0, f64::NAN]), Shares { unstated: 1.0, total: 2.0 });
}

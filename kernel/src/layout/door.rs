//! Casing, threshold, transom and leaves.

use super::block::{around, middle, slice};
use super::frame::{Builder, Built};
use super::grid::Way;
use super::{Block, Form, Light, Piece, Role, SLIVER, Span};
use crate::Parameter::*;
use crate::motion::Motion;
use crate::spec::{Action, PanelValues};
use crate::{
    DoorOperation, DoorPanelOperation, Hand, Member, Millimetres, Operation, Panel, PanelOperation, Position,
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

/// A leaf's seat, whether it opens towards -y, and its motion.
const fn hanging(action: Action, side: Hand) -> (Seat, bool, Motion) {
    match action {
        Action::Swing => (Seat::High, false, Motion::Swing { side, back: false }),
        Action::Fixed => (Seat::High, false, Motion::Fixed),
        Action::Forth => (Seat::Centred, false, Motion::Swing { side, back: false }),
        Action::Back => (Seat::Centred, true, Motion::Swing { side, back: true }),
        Action::BothWays => (Seat::Centred, false, Motion::BothWays(side)),
        Action::Revolve => (Seat::Centred, false, Motion::Revolve),
        Action::Fold => (Seat::Low, true, Motion::Fold { side, slat: 0 }),
        Action::Slide => (Seat::Outside, true, Motion::Slide(side)),
        Action::Roll => (Seat::Outside, true, Motion::Roll),
        Action::Overhead => (Seat::Outside, true, Motion::Overhead),
        Action::Lift => (Seat::Outside, true, Motion::Lift(side)),
    }
}

impl DoorOperation {
    /// How each leaf opens, from low x to high x. A folding leaf is given by its first slat.
    pub fn motions(self) -> impl ExactSizeIterator<Item = Motion> + Clone {
        self.leaves().iter().map(|&(action, side)| hanging(action, side).2)
    }
}

impl<'a> Builder<'a> {
    /// ```text
    ///  y   +----------+            casing, CasingDepth off each wall face,
    ///  ^   +---+------+  w1        from the lining's inner edge outward
    ///  |  wall |lining|
    ///  |   +---+------+  w0
    ///  |   +----------+
    ///  +-------0------t--> x
    /// ```
    #[inline(always)]
    pub fn casing(&mut self) -> Built {
        let (width, depth) = (self.raw(CasingThickness), self.raw(CasingDepth));
        let moulded = self.joinery.and_then(|_| self.extent(Member::Casing, [CasingThickness, CasingDepth]));
        if let Some([_, depth]) = moulded {
            self.front = self.front.min(self.out.wall[0]) - depth;
        } else if width >= SLIVER && depth >= SLIVER {
            self.require_inset(self.t - width, CasingThickness, width)?;
            let [low, high] = self.out.wall;
            self.front = self.front.min(low - depth);
            for y in [[low - depth, low], [high, high + depth]] {
                // A lining that stands out of the wall keeps its own space.
                let lining = self.out.lining;
                let clashes = self.t > 0.0 && y[1].min(lining[1]) - y[0].max(lining[0]) > SLIVER / 4.0;
                let (solid, opening) = (self.inset_block(self.t - width, y), self.inset_block(self.t, y));
                if !clashes {
                    self.add_cut(Role::Casing, Piece::FIXED, Form::Arch, solid, opening);
                } else if width > self.t + SLIVER || y[0] < lining[0] - SLIVER || y[1] > lining[1] + SLIVER {
                    self.add_cut(Role::Casing, Piece::FIXED, Form::Arch, solid, opening);
                    self.add_further_cut(self.out.pieces.len() - 1, self.inset_block(0.0, lining));
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub fn threshold(&mut self, light: &mut Light) -> Built {
        let extent =
            self.joinery.and_then(|_| self.extent(Member::Threshold, [ThresholdThickness, ThresholdDepth]));
        let depth = extent.map_or(self.raw(ThresholdDepth), |extent| extent[1]);
        let thickness = match extent.map(|extent| extent[0]).or(self.spec.get(ThresholdThickness)) {
            Some(thickness) if thickness >= SLIVER => thickness,
            None if depth >= SLIVER => self.or_default(ThresholdThickness, 0.0, 0.02),
            _ => return Ok(()),
        };
        if light.spans[1][1] - thickness < SLIVER {
            return Err(SpecError::of(
                ThresholdThickness,
                thickness,
                format_args!("leaves no opening under a head at {}", Millimetres(light.spans[1][1])),
            ));
        }
        let (offset, [low, high]) = (self.spec.get(ThresholdOffset), self.out.wall);
        let (start, depth) = match depth >= SLIVER {
            true => (offset.unwrap_or(self.out.lining[0]), depth),
            false => (offset.unwrap_or(low), high - low),
        };
        let block =
            Block { x: light.spans[0], y: [start, start + depth], z: [0.0, thickness], inset: self.t };
        if self.is_swept() {
            self.swept_threshold(&{ *light }, block);
        } else {
            self.add_box(Role::Threshold, Piece::FIXED, block);
        }
        if self.joinery.is_some() {
            self.out.joined.implied.push((ThresholdThickness, thickness));
        }
        light.spans[1][0] = thickness;
        Ok(())
    }

    pub fn door(&mut self, operation: DoorOperation, light: Light) -> Built {
        let spec = self.spec;
        let (light, covered) = self.transom(light)?;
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
        let leaf = |place: usize| {
            let (action, side) = operation.leaves()[place.min(positions.len() - 1)];
            let own = places[place].map(|index| &spec.panels[index].values);
            let share =
                own.and_then(|own| own.get(PanelWidth)).or(spec.get(PanelWidth).filter(|_| place == 0));
            Leaf { action, side, share: share.unwrap_or(f64::NAN), values: own.unwrap_or(any) }
        };
        self.leaves(&[leaf(0), leaf(1)][..positions.len()], light)
    }

    /// Returns the light under the transom, and whether a covering took the one above it.
    #[inline(always)]
    fn transom(&mut self, mut light: Light) -> Built<(Light, bool)> {
        let (offset, height) = (self.raw(TransomOffset), self.out.size.y);
        if !(offset > 0.0) {
            return Ok((light, false));
        }
        let thickness = self.bar_thickness(Way::Up);
        let written = offset / self.spec.unit + 1e-9;
        let share =
            [(0.0..1.0, 1.0), (50.0..100.0, 0.01)].into_iter().find(|(range, _)| range.contains(&written));
        let bar = match share.filter(|_| offset < height / 2.0) {
            Some((_, scale)) => {
                let share = offset / self.spec.unit * scale;
                self.out.repairs.push(Repair::TransomShare(share));
                around(share * height, thickness)
            }
            None => [offset, offset + thickness],
        };
        let Some(above) = self.split(&mut light, Way::Up, bar) else {
            let problem =
                format_args!("leaves no room for leaf and top light in a height of {}", Millimetres(height));
            return Err(SpecError::of(TransomOffset, offset, problem));
        };
        for panel in &self.spec.panels {
            if let PanelOperation::Covering(covering) = panel.operation {
                return self.covering(covering, above, &panel.values).map(|()| (light, true));
            }
        }
        self.fixed_glazing(above, &PanelValues::UNSET).map(|()| (light, false))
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
        let (table, share) = (operation.leaves(), self.value(values, PanelWidth));
        let leaf = |place: usize, share: f64| {
            let (action, side) = table.get(place).copied().unwrap_or((Action::Fixed, Hand::Left));
            Leaf { action, side, share, values }
        };
        self.leaves(&[leaf(0, share), leaf(1, f64::NAN)][..table.len().max(1)], light)
    }

    fn leaves(&mut self, leaves: &[Leaf<'_>], light: Light) -> Built {
        let both_ways = self.a < self.t
            && leaves.iter().any(|leaf| matches!(leaf.action, Action::BothWays | Action::Revolve));
        let (whole, gap) = match self.is_swept() {
            true => self.doorway(leaves, &light)?,
            false => (self.panel_block(&light, [0.0; 2], both_ways)?, self.spec.get(PanelGap).unwrap_or(0.0)),
        };
        let (given, missing) = leaves.iter().fold((0.0, 0.0), |(given, missing), leaf| {
            if leaf.share > 0.0 { (given + leaf.share, missing) } else { (given, missing + 1.0) }
        });
        // With nothing left over, a leaf with no share takes the mean of the others.
        let rest =
            if given < 0.999 { (1.0 - given) / missing } else { given / (leaves.len() as f64 - missing) };
        let total = if missing > 0.0 { given + missing * rest } else { given };
        if leaves.len() > 1 && (total - 1.0).abs() > 1e-3 {
            self.out.repairs.push(Repair::Shares(total));
        }
        let (first, mut start) = (self.out.movers.len(), whole.x[0]);
        for (index, leaf) in leaves.iter().enumerate() {
            let share = if leaf.share > 0.0 { leaf.share } else { rest };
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
        if self.out.passage.as_ref().is_none_or(|(widest, _)| {
            widest.spans[0][1] - widest.spans[0][0] < light.spans[0][1] - light.spans[0][0]
        }) {
            self.out.passage = Some((light, first..self.out.movers.len()));
        }
        Ok(())
    }

    /// The block of all leaves in a swept frame, and their gap.
    #[inline(never)]
    fn doorway(&mut self, leaves: &[Leaf<'_>], light: &Light) -> Built<(Block, f64)> {
        let motions = || leaves.iter().map(|leaf| hanging(leaf.action, leaf.side).2);
        self.run = self.run_of(Way::Across, None, motions().map(Some)).filter(|_| leaves.len() == 2);
        let spans = leaves.iter().map(|leaf| self.stand(leaf).0);
        let deepest = spans.reduce(|a, b| if b[1] - b[0] > a[1] - a[0] { b } else { a });
        self.seat_leaves(light, motions(), deepest.unwrap_or(self.out.lining))
    }

    /// A leaf's extent in y where no rebate tells, whether it opens towards -y, and its motion.
    #[inline(always)]
    fn stand(&mut self, leaf: &Leaf<'_>) -> (Span, bool, Motion) {
        let depth = self.value(leaf.values, PanelDepth);
        let depth = if self.joinery.is_some() { self.leaf_depth(depth) } else { depth };
        let (depth, [low, high]) = (self.or_default(PanelDepth, depth, 0.04), self.out.lining);
        let (seat, back, motion) = looked_up!(leaf.action, |action: Action| -> [(Seat, bool, Motion); 2] {
            [hanging(action, Hand::Left), hanging(action, Hand::Right)]
        })[leaf.side as usize];
        let (seat, back) = match self.joinery {
            Some(_) if self.run.is_some() => (Seat::High, false),
            Some(joinery) if leaf.action == Action::Slide && joinery.is_on(Pocket) => (Seat::Centred, back),
            _ => (seat, back),
        };
        let usual = [high - depth, (low + high - depth) / 2.0, low, self.front - depth][seat as usize];
        let start = self.spec.get(LiningToPanelOffsetY).filter(|_| self.out.is_door).unwrap_or(usual);
        ([start, start + depth], back, motion)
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
        let ((y, back, motion), side) = (self.stand(leaf), leaf.side);
        let block =
            Block { y: if self.is_swept() { y.map(|own| own - y[0] + block.y[0]) } else { y }, ..block };
        // A pocket's slot takes the place of a rebate.
        if !(leaf.action == Action::Slide && self.joinery.is_some_and(|joinery| joinery.is_on(Pocket))) {
            self.note_rebate(block, back, motion);
        }
        match leaf.action {
            Action::Fold => self.slats(block, side, leaf.values),
            Action::Revolve => self.cross(block, leaf.values),
            _ if self.joinery.is_some() => self.joined_leaf(block, motion, inner, gap, light, leaf.values),
            _ => {
                let mover = self.add_mover(block, motion, true);
                self.leaf_handles(mover, &block, light, (side, motion), leaf.values);
                self.leaf_body(mover, block, leaf.values)
            }
        }
    }

    /// An even number of slats, the first at the jamb.
    fn slats(&mut self, mut block: Block, side: Hand, values: &PanelValues) -> Built {
        let count = 2 * ((block.width() / (2.0 * SLAT) - 1e-6) as usize + 1);
        if self.is_swept() && self.spec.get(PanelGap).is_none() {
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

    /// Two leaves that meet in the middle, and two across them that butt against their faces.
    fn cross(&mut self, block: Block, values: &PanelValues) -> Built {
        let (x, y, radius) = (middle(block.x), middle(block.y), block.width() / 2.0);
        if radius - block.depth() / 2.0 < SLIVER {
            return Err(SpecError::of(
                PanelDepth,
                block.depth(),
                "is too thick for a revolving door of this width",
            ));
        }
        let mover = self.add_mover(block, Motion::Revolve, true);
        self.leaf_body(mover, Block { x: [block.x[0], x], ..block }, values)?;
        self.leaf_body(mover, Block { x: [x, block.x[1]], ..block }, values)?;
        for y in [[y - radius, block.y[0]], [block.y[1], y + radius]] {
            self.add_box(Role::Leaf, mover, Block { x: around(x, block.depth()), y, ..block });
        }
        Ok(())
    }
}

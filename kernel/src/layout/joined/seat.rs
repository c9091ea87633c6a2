//! Where a sash, a leaf or a pane sits in what holds it.
//!
//! ```text
//!  y
//!  ^  +------+ +------------     It lies against the stop, and laps each member
//!  |  |      | | held            as far as their two sections allow, less a gap.
//!  |  |      | +------------
//!  |  |      +-----+
//!  |  +------------+
//!  +---------------+-> x
//!             |<-->| lap
//! ```

use super::held::{Exit, Held};
use crate::layout::builder::{Builder, Built};
use crate::layout::joinery::{GASKET, KNUCKLE, Make, Opening, Seated};
use crate::layout::piece::{Form, Light, Piece};
use crate::shape::sweep::Face;
use crate::shape::{Block, ROUNDING, Role, SLIVER, Span, around};
use crate::spec::Parameter::*;
use crate::spec::{Millimetres, Repair, SpecError};
use jamb_profiles::COINCIDENT;

impl Opening {
    /// With nothing but its sight lines.
    pub(super) fn plain(sight: Block) -> Self {
        Self { sight, faces: [[None; 2]; 2], rim: None }
    }

    /// Within one member all round.
    pub(super) fn within(face: Face, sight: Block) -> Self {
        Self { sight, faces: [[Some(face); 2]; 2], rim: Some(face) }
    }

    /// The rim, and then the faces that differ from it.
    #[inline]
    pub(super) fn all_faces(&self) -> impl Iterator<Item = Face> {
        let others = self.faces.as_flattened().iter().filter(|face| **face != self.rim);
        std::iter::once(&self.rim).chain(others).flatten().copied()
    }

    /// The sight, with each side moved out by its `lap`, which gets the side's face, and its axis and end
    /// if it is not the rim.
    pub(super) fn grown(&self, y: Span, lap: impl Fn(Option<Face>, Option<[usize; 2]>) -> f64) -> Block {
        let rim = lap(self.rim, None);
        let [x, z] = [0, 1].map(|axis| {
            let [low, high] = [0, 1].map(|end| match self.faces[axis][end] {
                face @ Some(_) if face == self.rim => rim,
                face => lap(face, Some([axis, end])),
            });
            let span = self.sight.span(axis);
            [span[0] - low, span[1] + high]
        });
        Block { x, y, z, inset: self.sight.inset - rim }
    }
}

impl Builder<'_> {
    /// The y of its low face when it lies in the rebate of the first member that has one.
    pub(super) fn nested(&self, opening: &Opening, held: Held<'_>) -> Option<f64> {
        opening.all_faces().find_map(|face| Some(face.y + held.nested(self.out.joined.section(face))?))
    }

    /// The most by which it can lap a member, with its low face at `y`. `None` if it is clear of that
    /// member anyway. Two panels share a bar.
    pub(super) fn lap(&self, opening: &Opening, face: Face, held: Held<'_>, y: f64) -> Option<f64> {
        let section = self.out.joined.section(face);
        let least = held.clearance(section, y - face.y);
        let most = if opening.rim == Some(face) { section.thickness() } else { section.thickness() / 2.0 };
        least.map(|least| (section.thickness() - least).min(most))
    }

    /// The air around a panel that turns about an edge: what is given, or else enough for its far edge to
    /// swing clear. `width` is from its hinges to that edge.
    fn gap(&self, y: Span, width: Option<f64>) -> f64 {
        /// Gaps are rounded up to this, in metres.
        const STEP: f64 = 0.0005;
        let graze = width.map_or(0.0, |width| {
            let pins = if self.has_hinges() { y[1].max(self.out.lining[1]) + KNUCKLE } else { y[1] };
            // Under a curve, the edge nearest to the hinges that can still graze is at the crown.
            let width = if self.out.insets.is_shaped() { width / 2.0 } else { width };
            (width.hypot(pins - y[0]) - width) / STEP
        });
        self.spec
            .get(PanelGap)
            .unwrap_or((graze.ceil() * STEP).max(self.system().map_or(0.0, |system| system.gap)))
    }

    /// The air under a door's leaf, if it is not as at its other edges.
    fn floor_gap(&self, light: &Light, has_threshold: bool) -> Option<f64> {
        /// Enough to clear a floor that is not quite level, in metres.
        const USUAL: f64 = 0.008;
        let bottom = self.out.joined.implied.get(ThresholdThickness);
        let is_lowest = self.out.is_door() && light.spans[1][0] <= bottom.unwrap_or(0.0) + ROUNDING;
        let on_floor = self.spec.get(PanelGap).unwrap_or(if self.system().is_some() { USUAL } else { 0.0 });
        self.spec.get(FloorGap).or((!has_threshold).then_some(on_floor)).filter(|_| is_lowest)
    }

    /// The block of a panel in a swept frame. `usual` is its y where no rebate and no offset tells, and `width` is
    /// as for its gap.
    pub(super) fn seat(
        &mut self,
        light: &Light,
        held: Held<'_>,
        usual: f64,
        width: Option<f64>,
        role: Role,
    ) -> Built<Seated> {
        let opening = self.opening(light);
        let is_leaf = role == Role::Leaf;
        let is_given = self.spec.get(LiningToPanelOffsetY).is_some() && is_leaf == self.out.is_door();
        let nested = self.nested(&opening, held).filter(|_| !is_given);
        self.is_nested = nested.is_some() && held.exit == Exit::Forth && self.run.is_none();
        let start =
            nested.unwrap_or(usual) + if self.is_nested && self.is_weathered() { GASKET } else { 0.0 };
        let y = [start, start + held.depth];
        let gap = if held.exit == Exit::Outside { 0.0 } else { self.gap(y, width) };
        let mut wanted = self.spec.get(LiningToPanelOffsetX).map(|a| self.lining_thickness - a);
        if held.exit == Exit::Both && wanted > Some(ROUNDING) {
            self.repair_once(Repair::NoRebate);
            wanted = None;
        }
        if let Some(wanted) = wanted
            && let Some(rim) = opening.rim
            && let Some(most) = self.lap(&opening, rim, held, start)
            && wanted > most + COINCIDENT
        {
            let lining = self.out.joined.section(rim).name();
            let least = Millimetres(self.lining_thickness - most);
            let place = if is_given { " at this LiningToPanelOffsetY" } else { "" };
            let problem = format_args!(
                "makes the {role} overlap the lining \"{lining}\"; it must be at least {least}{place}"
            );
            return Err(SpecError::of(LiningToPanelOffsetX, self.lining_thickness - wanted, problem));
        }
        let floor = self.floor_gap(light, opening.faces[1][0].is_some());
        let block = opening.grown(y, |face, side| {
            let gap = floor.filter(|_| side == Some([1, 0])).unwrap_or(gap);
            let most = face.and_then(|face| self.lap(&opening, face, held, start));
            match (wanted, side) {
                (Some(wanted), None) => wanted,
                (Some(wanted), _) if face.is_some() => {
                    most.map_or(wanted.min(0.0), |most| wanted.min(most - gap))
                }
                _ => most.unwrap_or(0.0) - gap,
            }
        });
        if block.is_sliver() {
            return Err(SpecError::general(format_args!(
                "the frame and its gaps leave no room for a {role}"
            )));
        }
        self.require_inset(block.inset, LiningToPanelOffsetX, block.inset)?;
        Ok(Seated { block, gap })
    }

    /// A panel's block in a plain frame, less the gaps that are given.
    pub fn gapped(&mut self, block: Block, light: &Light) -> Built<Block> {
        let gap = self.spec.get(PanelGap).unwrap_or(0.0);
        let mut inner = block.shrunk(gap);
        inner.z[0] = block.z[0] + self.floor_gap(light, false).unwrap_or(gap);
        if inner.width().min(inner.height()) < SLIVER {
            return Err(SpecError::of(PanelGap, gap, "leaves no room for a panel"));
        }
        self.require_inset(inner.inset, PanelGap, gap).map(|()| inner)
    }

    /// The block of a plain panel that stays shut, in a swept frame.
    #[inline(never)]
    pub fn seat_slab(&mut self, light: &Light, y: Span) -> Built<Block> {
        let held = Held::new(None, y[1] - y[0], Exit::Forth);
        let block = self.seat(light, held, y[0], None, Role::Sash)?.block;
        if self.is_nested && self.is_weathered() {
            self.stop_gasket(Piece::FIXED, &self.light_block(light), &block);
        }
        Ok(block)
    }

    /// The block of a row of panels that open towards +y together.
    pub fn seat_row(&mut self, light: &Light, make: Make<'_>, is_leaf: bool) -> Built<Block> {
        let high = self.out.lining[1];
        let of_leaves =
            self.spec.get(LiningToPanelOffsetY).map_or(high - make.depth, |given| given + self.raise());
        let y = if is_leaf { [of_leaves, of_leaves + make.depth] } else { self.sash_span(make.depth) };
        if !self.is_swept {
            return self.panel_block(light, y, false);
        }
        let held = Held::new(make.section, make.depth, Exit::Forth);
        self.seat(light, held, y[0], None, if is_leaf { Role::Leaf } else { Role::Sash })
            .map(|seated| seated.block)
    }

    /// Fills the rebate round a light where a panel's fin meets it, at this y.
    pub fn fill_rebate(&mut self, light: &Light, plane: f64) {
        /// The depth of the strip, in metres.
        const DEPTH: f64 = 0.012;
        let opening = self.opening(light);
        let y = around(plane, DEPTH);
        let lap = |face: Face| self.lap(&opening, face, Held::slab(DEPTH), y[0]);
        let outer = opening.grown(y, |face, _| face.and_then(lap).unwrap_or(0.0));
        if outer.inset < opening.sight.inset - GASKET && self.out.insets.require(outer.inset) {
            self.add_cut(Role::Gasket, Piece::FIXED, Form::Carved, outer, Block { y, ..opening.sight });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::samples::*;
    use crate::spec::DoorOperation::*;

    #[test]
    fn a_leaf_clears_the_floor_unless_it_is_told_otherwise() {
        let foot = |spec: crate::Spec| mm(blocks(&spec.layout().unwrap(), Role::Leaf)[0].z[0]);
        let door = in_system("timber-door", door(SingleSwingLeft));
        assert_eq!(
            [foot(door.clone()), foot(door.clone().with(PanelGap, 0.002)), foot(door.with(FloorGap, 0.02))],
            [8.0, 2.0, 20.0]
        );
    }

    #[test]
    fn a_narrow_leaf_gets_the_gap_that_its_far_edge_needs_to_swing() {
        let gap = |width: f64| {
            let door = in_system("timber-door", door(SingleSwingLeft)).with(OverallWidth, width);
            let edge = |spec: crate::Spec| blocks(&spec.layout().unwrap(), Role::Leaf)[0].x[0];
            mm(edge(door.clone()) - edge(door.with(PanelGap, 0.0)))
        };
        let lining = crate::Member::Lining.from_library("timber-door").unwrap().thickness();
        // A leaf 44 mm thick on knuckles of 7 mm, in a light of 200 mm, grazes by 6.4 mm. The system's gap is 3.
        assert_eq!([gap(1.0), gap(0.2 + 2.0 * lining)], [3.0, 6.5]);
    }
}

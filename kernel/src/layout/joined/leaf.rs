//! Door leaves: their seat, and their panels.

use super::held::{Exit, Held};
use crate::layout::builder::{Builder, Built};
use crate::layout::fill::Border;
use crate::layout::joinery::Seated;
use crate::layout::piece::{Form, Light};
use crate::shape::{Block, Motion, ROUNDING, Role, SLIVER, Span, around, common, middle, slice};
use crate::spec::Parameter::*;
use crate::spec::{Hand, Member, Millimetres, PanelValues, Product, SpecError};
use glam::dvec2;
use jamb_profiles::{Contour, Section};

/// The most panels of a leaf.
const MAX_PANELS: usize = 100;

/// What the stiles and rails of a leaf leave, and the width of a stile.
pub(crate) struct LeafField {
    pub hole: Block,
    stile: f64,
}

impl<'a> Builder<'a> {
    pub fn is_panelled(&self) -> bool {
        self.detail(PanelColumns) > 0.0 || self.detail(PanelRows) > 0.0
    }

    fn has_vision_panel(&self) -> bool {
        self.detail(VisionWidth) > 0.0 || self.detail(VisionHeight) > 0.0
    }

    /// The section of a glazed leaf: the given one, or that of a system for such doors if no key makes it otherwise.
    pub fn leaf_section(&self) -> Option<&'a Section> {
        let is_glazed = matches!(self.product(), Some(Product::Slider | Product::Bifold | Product::Entrance));
        let is_otherwise = || {
            let has_size = [PanelDepth, StileWidth].iter().any(|&size| self.spec.get(size).is_some());
            has_size || self.is_panelled() || self.has_vision_panel() || self.choices().infill.is_some()
        };
        self.chosen(Member::Sash, !is_glazed || is_otherwise()).map(|sash| self.facing_out(sash))
    }

    /// The depth of a leaf, where joinery settles it.
    #[inline(never)]
    pub fn leaf_depth(&mut self, given: f64) -> f64 {
        let usual = self.system().filter(|_| !(given >= SLIVER)).map(|system| system.leaf);
        let depth = self.leaf_section().map(Section::depth).or(usual);
        depth.inspect(|&depth| self.out.joined.implied.set_first(PanelDepth, depth)).unwrap_or(given)
    }

    /// The block of all the leaves of a light in a swept frame, and the gap around each. They move by
    /// `motions`, and the deepest would stand at `y`.
    #[inline(never)]
    pub fn seat_leaves(
        &mut self,
        light: &Light,
        motions: impl ExactSizeIterator<Item = Motion>,
        y: Span,
    ) -> Built<Seated> {
        let count = motions.len() as f64;
        let is_bypass = self.run.is_some();
        let exits = motions.map(|motion| match motion {
            _ if self.has_pivots() => Exit::Both,
            Motion::Swing { back: false, .. } | Motion::Fixed => Exit::Forth,
            Motion::Slide(_) if is_bypass => Exit::Forth,
            Motion::Swing { .. } | Motion::Fold { .. } => Exit::Back,
            Motion::BothWays(_) | Motion::Revolve => Exit::Both,
            _ => Exit::Outside,
        });
        let exit = exits.reduce(|a, b| if a == b { a } else { Exit::Both }).unwrap_or(Exit::Forth);
        let section = self.leaf_section().filter(|_| exit == Exit::Forth);
        let width = (!is_bypass).then(|| self.out.insets.tight(&self.light_block(light)).width() / count);
        self.seat(light, Held::new(section, y[1] - y[0], exit), y[0], width, Role::Leaf)
    }

    /// The parts of a leaf that is more than a slab or a glazed frame. `None` if it is not.
    #[inline(never)]
    pub fn worked_leaf(&mut self, mover: u16, block: Block, values: &PanelValues) -> Option<Built> {
        if let Some(infill) = self.choices().infill {
            return Some(self.filled_leaf(mover, block, infill, values));
        }
        match (self.leaf_section(), self.is_panelled(), self.has_vision_panel()) {
            (None, false, false) => None,
            (Some(section), false, false) => {
                Some(self.glazed_ring(Role::Leaf, mover, block, section, values))
            }
            (None, true, false) => Some(self.panelled(mover, block, values)),
            (None, false, true) => Some(self.vision(mover, block, values)),
            _ => Some(Err(SpecError::general(
                "a leaf has only one of a SashSection, panels in rows and columns, and a vision panel",
            ))),
        }
    }

    pub fn field_of_leaf(&mut self, block: &Block, values: &PanelValues) -> Built<LeafField> {
        /// The usual stile, and the usual bottom rail, which takes the kicks, in metres.
        const STILE: f64 = 0.11;
        const BOTTOM_RAIL: f64 = 0.22;
        let stile = self.border(values, self.value(values, StileWidth));
        let stile = self.or_default(StileWidth, stile, STILE);
        let mut values = *values;
        if self.value(&values, StileWidth).is_nan() {
            values.set(
                BottomRailWidth,
                Some(self.or_default(BottomRailWidth, self.value(&values, BottomRailWidth), BOTTOM_RAIL)),
            );
        }
        let hole = self.hole(block, Border { parameter: StileWidth, width: stile }, &values)?;
        Ok(LeafField { hole, stile })
    }

    /// ```text
    ///  +-+--+-+--+-+
    ///  | |  | |  | |  <- TopPanelHeight
    ///  | +--+-+--+ |  <- MidRailWidth
    ///  | |  | |  | |
    ///  | +--+-+--+ |
    ///  +-+-------+-+  <- BottomRailWidth
    /// ```
    fn panelled(&mut self, mover: u16, block: Block, values: &PanelValues) -> Built {
        let [columns, rows] = [PanelColumns, PanelRows].map(|count| self.detail(count).max(1.0) as usize);
        let LeafField { hole: field, stile } = self.field_of_leaf(&block, values)?;
        let rail = if columns * rows > 1 {
            self.or_default(MidRailWidth, self.detail(MidRailWidth), stile)
        } else {
            0.0
        };
        let depth =
            self.or_default(InfillDepth, self.detail(InfillDepth), (block.depth() / 3.0 * 1e3).ceil() / 1e3);
        let top = Some(self.detail(TopPanelHeight)).filter(|&top| top >= SLIVER && rows > 1);
        let row = |index: usize| match top {
            Some(top) if index + 1 == rows => [field.z[1] - top, field.z[1]],
            Some(top) => slice([field.z[0], field.z[1] - top - rail], index, rows - 1, rail),
            None => slice(field.z, index, rows, rail),
        };
        let panel = |index: usize| Block {
            x: slice(field.x, index % columns, columns, rail),
            z: row(index / columns),
            ..field
        };
        if panel(0).is_sliver() || columns * rows > MAX_PANELS {
            return Err(SpecError::general(format_args!(
                "a leaf of {} by {} has no room for {columns} by {rows} panels, and may have {MAX_PANELS} at most",
                Millimetres(block.width()),
                Millimetres(block.height())
            )));
        }
        self.add_box(Role::Leaf, mover, block);
        let frame = self.out.pieces.len() - 1;
        (0..columns * rows).for_each(|index| self.add_further_cut(frame, panel(index)));
        (0..columns * rows).try_for_each(|index| self.infill(mover, panel(index), depth))
    }

    /// A flat panel this deep, or one that is raised from that edge to a field on both faces.
    ///
    /// ```text
    ///  |      ___+------
    ///  +--''''   |
    ///  |  bevel  | field
    /// ```
    fn infill(&mut self, mover: u16, hole: Block, edge: f64) -> Built {
        /// How far the field lies below the leaf's face, and the step from the bevel up to it, in metres.
        const SUNK: f64 = 0.003;
        const QUIRK: f64 = 0.002;
        let bevel = self.detail(PanelBevel);
        let field = hole.depth() - 2.0 * SUNK;
        if bevel >= SLIVER && !self.out.insets.is_void(&hole) {
            let high = field - 2.0 * QUIRK;
            let low = (field - 2.0 * QUIRK - edge) / 2.0;
            let corners = [dvec2(0.0, low), dvec2(bevel, 0.0), dvec2(bevel, high), dvec2(0.0, high - low)];
            let make = || Section::new("bevel", Contour::polygon(&corners), []).ok().filter(|_| low >= 0.0);
            let section = self.out.joined.made([bevel, high, edge], make);
            let section = section.ok_or_else(|| {
                SpecError::of(InfillDepth, edge, "leaves no depth to raise a panel in this leaf")
            })?;
            // What a curve leaves of a panel may be too small to raise.
            let raised = self.add_ring_if_room(Role::Infill, mover, hole.thinned(high), &section);
            if let Some(inner) =
                raised.map_err(|_| SpecError::of(PanelBevel, bevel, "leaves no field in a panel"))?
            {
                self.add_box(Role::Infill, mover, inner.sight.thinned(field));
                return Ok(());
            }
        }
        self.add_box(Role::Infill, mover, hole.thinned(edge));
        Ok(())
    }

    fn vision(&mut self, mover: u16, leaf: Block, values: &PanelValues) -> Built {
        /// The usual size, and the height of its top, which is over a standing eye, in metres.
        const SIZE: [f64; 2] = [0.2, 0.6];
        const TOP: f64 = 1.75;
        /// The least that is left of the leaf around it, in metres.
        const MARGIN: f64 = 0.03;
        let width = self.or_default(VisionWidth, self.detail(VisionWidth), SIZE[0]);
        let height = self.or_default(VisionHeight, self.detail(VisionHeight), SIZE[1]);
        let sill =
            self.or_default(VisionSill, self.detail(VisionSill), TOP.min(leaf.z[1] - 4.0 * MARGIN) - height);
        let panel = self.out.movers[usize::from(mover)];
        let hinge = if let Motion::Slide(side) = panel.motion { Some(side) } else { panel.hinge_side() };
        let x = match (self.spec.get(VisionOffset), hinge) {
            (Some(offset), Some(Hand::Left)) => [leaf.x[1] - offset - width, leaf.x[1] - offset],
            (Some(offset), Some(Hand::Right)) => [leaf.x[0] + offset, leaf.x[0] + offset + width],
            _ => around(middle(leaf.x), width),
        };
        let room = leaf.shrunk(MARGIN - ROUNDING);
        let z = [sill, sill + height];
        let hole = Block { x, z, inset: leaf.inset + MARGIN, ..leaf };
        self.require_inset(hole.inset, VisionWidth, width)?;
        if common(x, room.x) != x || common(z, room.z) != z || self.out.insets.is_void(&hole) {
            return Err(SpecError::general(format_args!(
                "a vision panel of {} by {} with its VisionSill at {} must leave {} of the leaf all round",
                Millimetres(width),
                Millimetres(height),
                Millimetres(sill),
                Millimetres(MARGIN)
            )));
        }
        self.add_cut(Role::Leaf, mover, Form::Ring, leaf, hole);
        self.glaze_hole(mover, hole, values)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::samples::*;
    use crate::spec::DoorOperation::*;

    #[test]
    fn the_top_row_has_its_height_and_the_others_share_the_rest() {
        let spec = door(SingleSwingLeft).with(PanelRows, 3.0).with(TopPanelHeight, 0.3);
        let panels = blocks(&spec.layout().unwrap(), Role::Infill);
        // A leaf of 2050, less a bottom rail of 220 and three rails of 110.
        assert_eq!(panels.iter().map(|panel| mm(panel.height())).collect::<Vec<_>>(), [600.0, 600.0, 300.0]);
    }

    #[test]
    fn a_vision_panel_is_set_off_from_the_latch_edge() {
        let x = |operation| {
            let spec = door(operation).with(VisionWidth, 0.2).with(VisionOffset, 0.1);
            blocks(&spec.layout().unwrap(), Role::Glazing)[0].x.map(mm)
        };
        assert_eq!([x(SingleSwingLeft), x(SingleSwingRight)], [[650.0, 850.0], [150.0, 350.0]]);
    }
}

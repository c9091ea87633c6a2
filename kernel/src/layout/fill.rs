//! What fills a light: panel bodies, glass and coverings.

use super::builder::{Builder, Built};
use super::joinery::Field;
use super::piece::{Form, Light, Piece};
use crate::shape::{Block, Motion, ROUNDING, Role, SLIVER, Span, around, middle, slice};
use crate::spec::Parameter::*;
use crate::spec::{Covering, Millimetres, PanelValues, Parameter, Repair, SpecError};

const MAX_PANES: usize = 100;
/// The width of a panel's stiles and rails, and the parameter that gives it.
#[derive(Clone, Copy)]
pub(super) struct Border {
    pub parameter: Parameter,
    pub width: f64,
}

impl Builder<'_> {
    /// The extent of the panels in `light`, with their laps over lining and bars.
    #[inline(always)]
    pub fn panel_block(&mut self, light: &Light, y: Span, both_ways: bool) -> Built<Block> {
        if self.is_swept {
            return self.seat_slab(light, y);
        }
        let mut laps = light.laps;
        let mut inset = self.panel_offset;
        if self.panel_offset < self.lining_thickness - ROUNDING && both_ways {
            self.repair_once(Repair::NoRebate);
            laps = [[0.0; 2]; 2];
            inset = self.lining_thickness;
        }
        let grow = |span: Span, lap: Span| [span[0] - lap[0], span[1] + lap[1]];
        let block = Block { x: grow(light.spans[0], laps[0]), y, z: grow(light.spans[1], laps[1]), inset };
        if block.is_sliver() {
            return Err(SpecError::of(LiningToPanelOffsetX, self.panel_offset, "leaves no room for a panel"));
        }
        self.require_inset(inset, LiningToPanelOffsetX, self.panel_offset)?;
        if self.joinery.is_some() { self.gapped(block, light) } else { Ok(block) }
    }

    /// Notes a light in which all but the glass is frame, or else a field in one that is not.
    #[inline(always)]
    pub fn note_framed(&mut self, block: Block, is_frame: bool) {
        if self.joinery.is_some() {
            self.out.joined.framed.push(Field { block, is_frame });
        }
    }

    #[inline(always)]
    pub fn leaf_body(&mut self, mover: u16, block: Block, values: &PanelValues) -> Built {
        if let Some(built) = self.joinery.and_then(|_| self.worked_leaf(mover, block, values)) {
            return built;
        }
        let stile = self.border(values, self.value(values, StileWidth));
        if stile >= SLIVER {
            return self.glazed_frame(
                Role::Leaf,
                mover,
                block,
                Border { parameter: StileWidth, width: stile },
                values,
            );
        }
        self.add_box(Role::Leaf, mover, block);
        Ok(())
    }

    #[inline(always)]
    fn has_members(&self, values: &PanelValues) -> bool {
        values.has_members() | self.spec.values.has_members()
    }

    /// The width of one stile or rail, if it has its own.
    pub fn member(&self, values: &PanelValues, member: Parameter) -> Option<f64> {
        Some(self.value(values, member)).filter(|&width| width >= SLIVER)
    }

    /// The width of a panel's border: `given`, for which all four members together can stand in.
    #[inline(always)]
    pub fn border(&self, values: &PanelValues, given: f64) -> f64 {
        if given >= SLIVER || !self.has_members(values) {
            given
        } else {
            self.narrowest(values).unwrap_or(given)
        }
    }

    /// The narrowest member, if all four are given.
    #[cold]
    fn narrowest(&self, values: &PanelValues) -> Option<f64> {
        let narrower = |least: f64, &member: &Parameter| Some(least.min(self.member(values, member)?));
        Parameter::MEMBERS.iter().try_fold(f64::INFINITY, narrower)
    }

    /// The hole that members of unlike widths leave in `block`, and the member to blame if it fails.
    /// An outline is inset evenly, and so by the narrowest; the box takes off the rest.
    ///
    /// ```text
    ///  +--------------+
    ///  |     top      |
    ///  |    +------+  |
    ///  |left|      |right
    ///  |    +------+  |
    ///  |    bottom    |
    ///  +--------------+
    /// ```
    #[cold]
    fn uneven_hole(&self, block: &Block, border: Border, values: &PanelValues) -> (Block, Border) {
        let own =
            |parameter| self.member(values, parameter).map_or(border, |width| Border { parameter, width });
        let members @ [left, right, top, bottom] = Parameter::MEMBERS.map(own);
        let narrowest = members.into_iter().fold(left, |a, b| if b.width < a.width { b } else { a });
        let hole = Block {
            x: [block.x[0] + left.width, block.x[1] - right.width],
            y: block.y,
            z: [block.z[0] + bottom.width, block.z[1] - top.width],
            inset: block.inset + narrowest.width,
        };
        let wider = |a: Border, b: Border| if b.width > a.width { b } else { a };
        match (hole.width() < SLIVER, hole.height() < SLIVER) {
            (true, _) => (hole, wider(left, right)),
            (_, true) => (hole, wider(top, bottom)),
            _ => (hole, narrowest),
        }
    }

    /// The hole that a border leaves in `block`. Glass with no border has no members either.
    #[inline(always)]
    pub fn hole(&mut self, block: &Block, border: Border, values: &PanelValues) -> Built<Block> {
        let (hole, Border { parameter, width: border }) = match self.has_members(values) && border.width > 0.0
        {
            true => self.uneven_hole(block, border, values),
            false => (block.shrunk(border.width), border),
        };
        if hole.is_sliver() {
            let width = Millimetres(block.width());
            let height = Millimetres(block.height());
            return Err(SpecError::of(
                parameter,
                border,
                format_args!("leaves no opening in a panel of {width} by {height}"),
            ));
        }
        self.require_inset(hole.inset, parameter, border)?;
        Ok(hole)
    }

    /// A frame of this border, which may be none, with its glazing bars and its panes.
    #[inline(always)]
    pub fn glazed_frame(
        &mut self,
        role: Role,
        mover: u16,
        block: Block,
        border: Border,
        values: &PanelValues,
    ) -> Built {
        let hole = self.hole(&block, border, values)?;
        let has_bars = self.value(values, GlazingColumns) > 1.0 || self.value(values, GlazingRows) > 1.0;
        if has_bars && !self.sweeps_glazing() {
            return self.barred_frame(role, mover, [block, hole], values);
        }
        if border.width > 0.0 {
            self.add_cut(role, mover, Form::Ring, block, hole);
        }
        if self.sweeps_glazing() {
            self.glaze_hole(mover, hole, values)
        } else {
            self.pane(mover, hole, values)
        }
    }

    /// Glass in the middle of a hole.
    #[inline(always)]
    fn pane(&mut self, mover: u16, hole: Block, values: &PanelValues) -> Built {
        if self.joinery.is_some() {
            return self.plain_unit(mover, hole, values);
        }
        let glass = self.value(values, GlassThickness);
        let glass = self.or_default(GlassThickness, glass, 0.01);
        self.add_box(Role::Glazing, mover, hole.thinned(glass));
        Ok(())
    }

    /// The columns and rows of panes.
    pub fn pane_counts(&self, values: &PanelValues) -> Built<[usize; 2]> {
        let [columns, rows] =
            [GlazingColumns, GlazingRows].map(|count| self.value(values, count).max(1.0) as usize);
        if columns * rows > MAX_PANES {
            return Err(SpecError::of(
                GlazingRows,
                rows as f64,
                format_args!("by {columns} columns is more than the limit of {MAX_PANES} panes"),
            ));
        }
        Ok([columns, rows])
    }

    fn barred_frame(
        &mut self,
        role: Role,
        mover: u16,
        [block, hole]: [Block; 2],
        values: &PanelValues,
    ) -> Built {
        let [columns, rows] = self.pane_counts(values)?;
        let bar = self.value(values, GlazingBarWidth);
        let bar = self.or_default(GlazingBarWidth, bar, 0.025);
        let pane = |i: usize| Block {
            x: slice(hole.x, i % columns, columns, bar),
            z: slice(hole.z, i / columns, rows, bar),
            ..hole
        };
        if pane(0).is_sliver() {
            return Err(SpecError::of(
                GlazingBarWidth,
                bar,
                format_args!("leaves no room for {columns} by {rows} panes"),
            ));
        }
        // With no border, and every bar beyond a shaped outline, there is no frame.
        let uprights = (1..columns).map(|i| Block { x: [pane(i - 1).x[1], pane(i).x[0]], ..hole });
        let levels =
            (1..rows).map(|i| Block { z: [pane((i - 1) * columns).z[1], pane(i * columns).z[0]], ..hole });
        if hole.inset > block.inset || uprights.chain(levels).any(|bar| !self.out.insets.is_void(&bar)) {
            self.add_box(role, mover, block);
            let frame = self.out.pieces.len() - 1;
            (0..columns * rows).for_each(|i| self.add_further_cut(frame, pane(i)));
        }
        (0..columns * rows).try_for_each(|i| self.pane(mover, pane(i), values))
    }

    /// Glass centred in the lining.
    pub fn fixed_glazing(&mut self, light: Light, values: &PanelValues) -> Built {
        let block = self.light_block(&light);
        self.note_framed(block, true);
        if self.is_swept {
            return self.glaze_light(&light, values);
        }
        self.glazed_frame(
            Role::Sash,
            Piece::FIXED,
            block.thinned(block.depth().min(0.04)),
            Border { parameter: FrameThickness, width: 0.0 },
            values,
        )
    }

    pub fn solid_panel(&mut self, light: Light, values: &PanelValues) -> Built {
        let depth = self.value(values, PanelDepth);
        let depth = self.or_default(PanelDepth, depth, 0.04);
        if self.is_swept {
            return self.bedded_panel(&light, depth);
        }
        self.add_box(Role::Infill, Piece::FIXED, self.light_block(&light).thinned(depth));
        Ok(())
    }

    /// A frame like a sash's, filled with blades, crossed bars or a thin sheet.
    pub fn covering(&mut self, covering: Covering, light: Light, values: &PanelValues) -> Built {
        let width = self.value(values, FrameThickness);
        let depth = self.value(values, FrameDepth);
        let width = self.border(values, width);
        let width = self.or_default(FrameThickness, width, 0.05);
        let depth = self.or_default(FrameDepth, depth, 0.05);
        let block = self.panel_block(&light, self.sash_span(depth), false)?;
        let hole = self.hole(&block, Border { parameter: FrameThickness, width }, values)?;
        self.note_rebate(block, false, Motion::Fixed);
        self.note_framed(self.light_block(&light), true);
        self.note_framed(hole, false);
        self.add_cut(Role::Sash, Piece::FIXED, Form::Ring, block, hole);
        if covering == Covering::Louver && self.has_sloping_blades() {
            return self.blades(Piece::FIXED, hole);
        }
        /// The pitch of blades and of rods, and the greatest thickness of a rod and of a sheet, in metres.
        const BLADES_APART: f64 = 0.06;
        const RODS_APART: f64 = 0.08;
        const ROD: f64 = 0.01;
        const SHEET: f64 = 0.002;
        // Members at about this pitch, each taking a share of it.
        let members = |span: Span, pitch: f64, share: f64| {
            let count = ((span[1] - span[0]) / pitch).round().clamp(1.0, 60.0) as usize;
            let length = (span[1] - span[0]) / count as f64 * share;
            (0..count).map(move |i| around(middle(slice(span, i, count, 0.0)), length))
        };
        let mut add = |block: Block| self.add_box(Role::Infill, Piece::FIXED, block);
        match covering {
            Covering::Louver => members(hole.z, BLADES_APART, 0.25).for_each(|z| add(Block { z, ..hole })),
            Covering::Grill => {
                let y = middle(hole.y);
                let rod = (depth / 2.0).min(ROD);
                members(hole.x, RODS_APART, 0.125).for_each(|x| add(Block { x, y: [y - rod, y], ..hole }));
                members(hole.z, RODS_APART, 0.125).for_each(|z| add(Block { z, y: [y, y + rod], ..hole }));
            }
            _ => add(hole.thinned(depth.min(SHEET))),
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::samples::*;
    use crate::spec::WindowPanelOperation::*;

    #[test]
    fn a_member_with_a_width_of_its_own_narrows_the_glass_on_its_side_only() {
        let spec = window(&[TopHung])
            .with(LiningThickness, 0.05)
            .with(FrameThickness, 0.04)
            .with(BottomRailWidth, 0.1);
        let glass = blocks(&spec.layout().unwrap(), Role::Glazing)[0];
        assert_eq!([glass.x.map(mm), glass.z.map(mm)], [[90.0, 1510.0], [150.0, 1310.0]]);
    }
}

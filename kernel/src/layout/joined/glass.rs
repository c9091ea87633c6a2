//! Glazing bars, insulating units and beads.
//!
//! ```text
//!  +--------+--+
//!  |        |  | <- bead
//!  | holder +-+======  glass
//!  |        | |#       spacer
//!  |        | +======
//!  |        +--+
//!  +-----------+
//! ```

use super::held::{Exit, Held, stop};
use crate::layout::builder::{Builder, Built};
use crate::layout::joinery::{Divider, Opening, Unit};
use crate::layout::piece::{Form, Light, Piece};
use crate::shape::sweep::Face;
use crate::shape::{Block, Role, SLIVER, Span, common, middle, slice};
use crate::spec::Parameter::*;
use crate::spec::{Glazing, Member, Millimetres, PanelValues, PredefinedType, SpecError};

/// A system's bead is left out where it would have less room than this beside a plain member, in metres.
const BEAD_ROOM: f64 = 0.008;

impl<'a> Builder<'a> {
    fn glazing(&mut self, values: &PanelValues) -> Glazing {
        let sheet = self.value(values, GlassThickness);
        let usual = self.system().map(|system| system.glazing).filter(|_| !(sheet >= SLIVER));
        self.spec
            .glazing()
            .or(usual)
            .unwrap_or_else(|| Glazing::sheet(self.or_default(GlassThickness, sheet, 0.01)))
    }

    /// Whether glass in a plain frame has swept bars or beads.
    #[inline(always)]
    pub fn sweeps_glazing(&self) -> bool {
        self.joinery.is_some()
            && (self.is_swept
                || [Member::GlazingBar, Member::Bead].iter().any(|&it| self.given(it).is_some()))
    }

    /// The y of a slab this thick in an opening: against a stop, or else in the middle.
    fn bedded(&self, opening: &Opening, thickness: f64, role: Role) -> Built<f64> {
        if let Some(y) = self.nested(opening, Held::slab(thickness)) {
            return Ok(y);
        }
        match opening.rim.map(|rim| self.out.joined.section(rim)).filter(|rim| stop(rim).is_some()) {
            Some(rim) => Err(SpecError::general(format_args!(
                "the {role}, {} thick, does not fit the groove of \"{}\"",
                Millimetres(thickness),
                rim.name()
            ))),
            None => Ok(middle(opening.sight.y) - thickness / 2.0),
        }
    }

    /// Glass straight in a swept frame.
    #[inline(never)]
    pub fn glaze_light(&mut self, light: &Light, values: &PanelValues) -> Built {
        self.glaze(Piece::FIXED, self.opening(light), values)
    }

    /// Glass in the hole of a plain frame.
    #[inline(never)]
    pub fn glaze_hole(&mut self, mover: u16, hole: Block, values: &PanelValues) -> Built {
        self.glaze(mover, Opening::plain(hole), values)
    }

    /// One pane in the middle of a plain frame.
    #[inline(never)]
    pub fn plain_unit(&mut self, mover: u16, hole: Block, values: &PanelValues) -> Built {
        let glazing = self.glazing(values);
        self.unit(mover, &Opening::plain(hole), glazing, middle(hole.y) - glazing.thickness() / 2.0)
    }

    /// Upright bars run through, and level ones lie between them.
    pub(super) fn glaze(&mut self, mover: u16, opening: Opening, values: &PanelValues) -> Built {
        let glazing = self.glazing(values);
        let counts = self.pane_counts(values)?;
        let y = self.bedded(&opening, glazing.thickness(), Role::Glazing)?;
        if counts == [1, 1] {
            return self.unit(mover, &opening, glazing, y);
        }
        let bar = self.glazing_bar(&opening, [y, y + glazing.thickness()], values);
        let width = self.out.joined.section(bar).thickness();
        let cell = |whole: &Opening, axis: usize, index: usize| {
            let mut cell = *whole;
            let count = counts[axis];
            *cell.sight.span_mut(axis) = slice(whole.sight.span(axis), index, count, width);
            cell.faces[axis][0] = if index > 0 { Some(bar) } else { whole.faces[axis][0] };
            cell.faces[axis][1] = if index + 1 < count {
                Some(Face { is_reversed: true, ..bar })
            } else {
                whole.faces[axis][1]
            };
            cell
        };
        if cell(&cell(&opening, 0, 0), 1, 0).sight.is_sliver() {
            return Err(SpecError::of(
                GlazingBarWidth,
                width,
                format_args!("leaves no room for {} by {} panes", counts[0], counts[1]),
            ));
        }
        let bar_before = |cell: &Opening, axis: usize, within: Opening| {
            let [start, _] = cell.sight.span(axis);
            Divider { role: Role::Muntin, axis, span: [start - width, start], face: bar, within }
        };
        for across in 0..counts[0] {
            let column = cell(&opening, 0, across);
            if across > 0 {
                self.add_bar(&bar_before(&column, 0, opening), mover, None)?;
            }
            for up in 0..counts[1] {
                let pane = cell(&column, 1, up);
                if up > 0 {
                    self.add_bar(&bar_before(&pane, 1, column), mover, None)?;
                }
                self.unit(mover, &pane, glazing, y)?;
            }
        }
        Ok(())
    }

    /// A glazing bar has its stop behind the `glass`, or else is as deep as what holds it, or centred on the glass.
    fn glazing_bar(&mut self, opening: &Opening, glass: Span, values: &PanelValues) -> Face {
        let width = self.value(values, GlazingBarWidth);
        if let Some(section) = self.chosen(Member::GlazingBar, width >= SLIVER || opening.rim.is_none()) {
            let held = Block { y: glass, ..opening.sight };
            if let Some(stop) =
                stop(section).filter(|_| self.outside() == 1 && self.stops(opening, &held) == [false, true])
            {
                return self
                    .out
                    .joined
                    .sweeps
                    .sections
                    .face(section.turned(), glass[1] + stop - section.depth());
            }
            let y = stop(section).map_or(middle(glass) - section.depth() / 2.0, |stop| glass[0] - stop);
            return self.out.joined.sweeps.sections.face(section, y);
        }
        let width = self.or_default(GlazingBarWidth, width, 0.025);
        let section = self.out.joined.rectangle(width, opening.sight.depth());
        self.out.joined.sweeps.sections.face(&section, opening.sight.y[0])
    }

    /// A slab at `y`, as far into each rebate as it goes, less the system's gap. With no rebate it keeps
    /// clear of the member, if beads cover that.
    fn slab_in(&mut self, opening: &Opening, y: Span) -> Built<Block> {
        /// The edge clearance that a unit needs to be set on blocks, in metres.
        const EDGE: f64 = 0.004;
        let held = Held::slab(y[1] - y[0]);
        let gap = self.system().map_or(0.0, |system| system.gap);
        let room = (opening.sight.y[1] - y[1]).min(y[0] - opening.sight.y[0]);
        let is_covered = self
            .given(Member::Bead)
            .map_or(self.system().is_some() && room >= BEAD_ROOM, |bead| bead.thickness() > EDGE);
        let clear = if opening.rim.is_none() && is_covered && !opening.sight.shrunk(4.0 * EDGE).is_sliver() {
            -EDGE
        } else {
            0.0
        };
        let block = opening.grown(y, |face, _| {
            face.and_then(|face| self.lap(opening, face, held, y[0]))
                .map_or(clear, |lap| (lap - gap).max(0.0))
        });
        self.require_inset(block.inset, GlassThickness, block.depth()).map(|()| block)
    }

    fn unit(&mut self, mover: u16, opening: &Opening, glazing: Glazing, start: f64) -> Built {
        /// The width of a spacer with its sealant, in metres.
        const SPACER: f64 = 0.01;
        if self.out.insets.is_void(&opening.sight) {
            return Ok(());
        }
        if self.is_product && self.is_a(PredefinedType::LightDome) {
            return self.dome(mover, opening.sight, glazing);
        }
        let glass = self.slab_in(opening, [start, start + glazing.thickness()])?;
        let mut y = start;
        let cavity = glass.shrunk(SPACER);
        let has_cavity = !cavity.is_sliver() && self.out.insets.require(cavity.inset);
        for (index, thickness) in glazing.layers().iter().enumerate() {
            let layer = Block { y: [y, y + thickness], ..glass };
            match index % 2 {
                0 => self.add_box(Role::Glazing, mover, layer),
                _ if has_cavity => {
                    self.add_cut(Role::Spacer, mover, Form::Ring, layer, Block { y: layer.y, ..cavity })
                }
                _ => self.add_box(Role::Spacer, mover, layer),
            }
            y += thickness;
        }
        let sight = self.beads(mover, opening, &glass)?;
        self.out.joined.units.push(Unit { sight, glass, glazing, mover, is_across: false });
        Ok(())
    }

    /// A solid panel in a swept frame is held as glass is.
    #[inline(never)]
    pub fn bedded_panel(&mut self, light: &Light, depth: f64) -> Built {
        let opening = self.opening(light);
        let y = self.bedded(&opening, depth, Role::Infill)?;
        let panel = self.slab_in(&opening, [y, y + depth])?;
        self.add_box(Role::Infill, Piece::FIXED, panel);
        self.beads(Piece::FIXED, &opening, &panel).map(drop)
    }

    /// Whether a stop holds the low and the high face of `slab`.
    fn stops(&self, opening: &Opening, held: &Block) -> [bool; 2] {
        /// How far beside the slab a stop is looked for, and how far it must reach over it, in metres.
        const NEAR: f64 = 0.001;
        let lap = |face: Face, y: f64, depth: f64| self.lap(opening, face, Held::slab(depth), y);
        let holds = |face: Face, y: f64| {
            lap(face, y, NEAR)
                .zip(lap(face, held.y[0], held.depth()))
                .is_some_and(|(beside, own)| own - beside > NEAR)
        };
        [held.y[0] - NEAR, held.y[1]].map(|y| opening.all_faces().any(|face| holds(face, y)))
    }

    /// Adds a bead on each face of `held` that has no stop, and returns what is left in sight.
    fn beads(&mut self, mover: u16, opening: &Opening, held: &Block) -> Built<Block> {
        let mut sight = Block { y: held.y, ..opening.sight };
        if self.given(Member::Bead).is_none() && self.system().is_none() {
            return Ok(sight);
        }
        let stops = self.stops(opening, held);
        for face in (0..2).filter(|&face| !stops[face]) {
            let room =
                if face == 1 { opening.sight.y[1] - held.y[1] } else { held.y[0] - opening.sight.y[0] };
            let usual = self
                .system()
                .filter(|_| room >= BEAD_ROOM || stops[1 - face])
                .map(|system| system.bead(room));
            let Some(section) = self.given(Member::Bead).or(usual) else { continue };
            let y = if face == 1 { held.y[1] } else { held.y[0] - section.depth() };
            let section = if face == 1 { section } else { section.turned() };
            let bead = Held::new(Some(section), 0.0, Exit::None);
            let pane = Held::slab(held.depth());
            let block = opening.grown([y, y], |face, _| {
                let lap = |face: Face| {
                    self.lap(opening, face, bead, y).or(self.lap(opening, face, pane, held.y[0]))
                };
                face.and_then(lap).unwrap_or(0.0).min(section.thickness())
            });
            self.require_inset(block.inset, GlassThickness, held.depth())?;
            // The corner of a pane that the outline leaves may be too small for a bead.
            let Some(Opening { sight: hole, .. }) =
                self.add_ring_if_room(Role::Bead, mover, block, section)?
            else {
                continue;
            };
            sight = Block {
                x: common(sight.x, hole.x),
                z: common(sight.z, hole.z),
                inset: sight.inset.max(hole.inset),
                ..sight
            };
        }
        Ok(sight)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::samples::*;
    use crate::spec::WindowPanelOperation::*;

    #[test]
    fn a_unit_lies_against_the_stop_and_a_bead_holds_its_other_face() {
        let spec =
            in_system("timber-68", window(&[SideHungLeftHand])).with_glazing("4-16-4".parse().unwrap());
        let layout = spec.layout().unwrap();
        let [glass, spacers, beads] =
            [Role::Glazing, Role::Spacer, Role::Bead].map(|role| blocks(&layout, role));
        assert_eq!([glass[0], spacers[0], glass[1]].map(|layer| mm(layer.depth())), [4.0, 16.0, 4.0]);
        assert!(beads.len() == 1 && mm(beads[0].y[0] - glass[1].y[1]) == 0.0);
    }

    #[test]
    fn upright_bars_run_through_and_level_ones_lie_between() {
        let spec = in_system("timber-68", window(&[SideHungLeftHand]))
            .with(GlazingColumns, 3.0)
            .with(GlazingRows, 2.0);
        let bars = blocks(&spec.layout().unwrap(), Role::Muntin);
        let upright = bars.iter().filter(|bar| bar.height() > bar.width()).count();
        assert_eq!([upright, bars.len() - upright], [2, 3]);
    }
}

//! The fixed members: lining, bars, threshold and casing.

use super::held::stop;
use crate::layout::builder::{Builder, Built};
use crate::layout::joinery::{Divider, Gear, Geared, Hung, KNUCKLE, Opening};
use crate::layout::piece::{Form, Light, Piece, Way};
use crate::shape::sweep::Face;
use crate::shape::{Block, Motion, ROUNDING, Role, Span};
use crate::spec::Parameter::*;
use crate::spec::{Hand, Member, Parameter, SpecError};
use jamb_profiles::Section;

impl Way {
    fn member(self) -> Member {
        [Member::Mullion, Member::Transom][self as usize]
    }
}

impl<'a> Builder<'a> {
    /// The thickness and depth of a member that has a section of its own. They stand in for these parameters.
    pub fn extent(&mut self, member: Member, parameters: [Parameter; 2]) -> Option<[f64; 2]> {
        let section = self.brought(member)?;
        let extent = [section.thickness(), section.depth()];
        self.out.joined.implied.set_first(parameters[0], extent[0]);
        self.out.joined.implied.set_first(parameters[1], extent[1]);
        Some(extent)
    }

    fn or_rectangle(&mut self, section: Option<&Section>, thickness: f64, depth: f64) -> Section {
        section.cloned().unwrap_or_else(|| self.out.joined.rectangle(thickness, depth))
    }

    #[inline(never)]
    pub fn swept_lining(&mut self, y: Span) -> Built {
        let section = self.or_rectangle(self.brought(Member::Lining), self.lining_thickness, y[1] - y[0]);
        self.out.joined.lining =
            self.add_ring(Role::Lining, Piece::FIXED, self.out.insets.block(0.0, y), &section)?.rim;
        Ok(())
    }

    /// A light, with the lining and the bars that bound it.
    pub(super) fn opening(&self, light: &Light) -> Opening {
        let rim = self.out.joined.lining;
        let sight = self.light_block(light);
        let whole = self.out.insets.block(self.lining_thickness, sight.y);
        let is_near = |a: f64, b: f64| (a - b).abs() < ROUNDING;
        let of_lining =
            |axis: usize, end| rim.filter(|_| is_near(whole.span(axis)[end], light.spans[axis][end]));
        let bottom = of_lining(1, 0).filter(|_| !self.out.is_door());
        let mut faces = [[of_lining(0, 0), of_lining(0, 1)], [bottom, of_lining(1, 1)]];
        for bar in self.out.joined.dividers.iter().rev() {
            let [from, to] = bar.within.sight.span(1 - bar.axis);
            let [low, high] = light.spans[1 - bar.axis];
            let is_met = |&end: &usize| is_near(bar.span[1 - end], light.spans[bar.axis][end]);
            for end in (0..2).filter(is_met).filter(|_| from < high && low < to) {
                faces[bar.axis][end] = Some(Face { is_reversed: end == 1, ..bar.face });
            }
        }
        Opening { sight, faces, rim }
    }

    /// The thickness of the bars that run this way, where joinery settles it. Sliding sashes need none.
    #[inline(never)]
    pub fn joined_bar(&mut self, way: Way, given: Option<f64>) -> Option<f64> {
        if self.run.is_some_and(|run| run.way == way) || given == Some(0.0) {
            return Some(0.0);
        }
        let thickness = self.chosen(way.member(), given.is_some()).map(Section::thickness);
        thickness.inspect(|&thickness| self.out.joined.implied.set_first(way.bar(), thickness)).or(given)
    }

    /// Where a bar's v starts: with its stop in the plane of the lining's, or else in the lining's middle.
    fn aligned(&self, section: &Section) -> f64 {
        let [low, high] = self.out.lining;
        let joined = &self.out.joined;
        let of_lining = joined.lining.and_then(|face| stop(joined.section(face)));
        of_lining
            .zip(stop(section))
            .map_or((low + high - section.depth()) / 2.0, |(lining, own)| low + lining - own)
    }

    #[inline(never)]
    pub fn add_divider(&mut self, way: Way, light: &Light, span: Span) {
        /// Bars that are equal but for rounding get one section.
        const NANOMETRES: f64 = 1e9;
        let thickness = span[1] - span[0];
        let [low, high] = self.out.lining;
        let chosen = self
            .chosen(way.member(), false)
            .filter(|section| (section.thickness() - thickness).abs() < ROUNDING);
        let section = self.or_rectangle(chosen, (thickness * NANOMETRES).round() / NANOMETRES, high - low);
        let y = self.aligned(&section);
        let within = self.opening(light);
        let role = [Role::Mullion, Role::Transom][way as usize];
        let face = self.out.joined.sweeps.sections.face(&section, y);
        self.out.joined.dividers.push(Divider { role, axis: way as usize, span, face, within });
    }

    /// `block` is the plain threshold.
    #[inline(never)]
    pub fn swept_threshold(&mut self, light: &Light, block: Block) {
        let given = self.brought(Member::Threshold);
        let section = self.or_rectangle(given, block.height(), block.depth());
        let is_free = self.spec.get(ThresholdOffset).is_none() && stop(&section).is_some();
        let y = if is_free { self.aligned(&section) } else { block.y[0] };
        let within = self.opening(light);
        let face = self.out.joined.sweeps.sections.face(&section, y);
        self.out.joined.dividers.push(Divider {
            role: Role::Threshold,
            axis: 1,
            span: block.z,
            face,
            within,
        });
    }

    /// Of two sashes that hang on their outer sides and meet on this mullion, the one that carries it: the
    /// right one, unless only that can tilt.
    fn carrier(&self, x: Span, z: Span) -> Option<u16> {
        let beside = |side: Hand| {
            let meets = |hung: &&Hung| {
                let mover = &self.out.movers[usize::from(hung.mover)];
                (hung.light.spans[0][side.opposite() as usize], hung.light.spans[1]) == (x[side as usize], z)
                    && matches!(mover.motion, Motion::Swing { side: own, back: false } | Motion::TiltAndTurn(own) if own == side)
            };
            self.out.joined.hung.iter().find(meets).map(|hung| hung.mover)
        };
        let tilts = |mover: u16| matches!(self.out.movers[usize::from(mover)].motion, Motion::TiltAndTurn(_));
        let left = beside(Hand::Left)?;
        let right = beside(Hand::Right)?;
        Some(if tilts(right) && !tilts(left) { left } else { right })
    }

    pub(super) fn sweep_dividers(&mut self) -> Built {
        /// The air at the ends of a mullion that moves, in metres.
        const AIR: f64 = 0.003;
        let is_flying = self.detail(FlyingMullion) > 0.0;
        let mut flown = false;
        for index in 0..self.out.joined.dividers.len() {
            let bar = self.out.joined.dividers[index];
            let carrier =
                (is_flying && bar.axis == 0).then(|| self.carrier(bar.span, bar.within.sight.z)).flatten();
            self.add_bar(&bar, carrier.unwrap_or(Piece::FIXED), carrier.map(|_| AIR))?;
            self.out.joined.gears.extend(carrier.map(|mover| Geared { mover, gear: Gear::Second }));
            flown |= carrier.is_some();
        }
        for index in (0..self.out.pieces.len()).filter(|_| is_flying) {
            let piece = &self.out.pieces[index];
            let first = piece.blocks.start as usize;
            let Block { x, z, .. } = self.out.blocks[first];
            let is_plain = piece.role == Role::Mullion && piece.form == Form::Box;
            let Some(mover) = self.carrier(x, z).filter(|_| is_plain) else { continue };
            self.out.pieces[index].mover = mover;
            self.out.blocks[first].z = [z[0] + AIR, z[1] - AIR];
            self.out.joined.gears.push(Geared { mover, gear: Gear::Second });
            flown = true;
        }
        if is_flying && !flown {
            return Err(SpecError::general(
                "FlyingMullion needs two sashes that hang on their outer sides, with a mullion between them",
            ));
        }
        Ok(())
    }

    /// On each face of the wall, or of the frame if that stands out to `front`. It starts at the lining's
    /// edge on that face, and further out where a panel or a hinge needs the room.
    pub(super) fn moulded_casing(&mut self, front: f64) -> Built {
        let Some(section) = self.given(Member::Casing) else { return Ok(()) };
        let wall = self.out.wall;
        let lining = self.out.lining;
        let outside = self.outside();
        let has_sill = self.has_sill() && !self.out.is_door();
        for face in (0..2).filter(|&face| !(has_sill && face == outside)) {
            let joined = &self.out.joined;
            let side = joined.lining.map(|lining| joined.section(lining).side());
            let edge = side
                .and_then(|side| if face == 1 { side.last() } else { side.first() })
                .map_or(self.lining_thickness, |band| band.u[face]);
            let opens_here = |motion: Motion| match motion {
                Motion::Swing { .. } if self.has_pivots() => true,
                Motion::Swing { back, .. } => back == (face == 0),
                Motion::Fold { .. } => face == usize::from(self.row.is_some()),
                Motion::BothWays(_) | Motion::Pivot { .. } | Motion::Revolve => true,
                Motion::Slide(_)
                | Motion::Roll
                | Motion::Overhead
                | Motion::Lift(_)
                | Motion::Sectional { .. } => false,
                _ => face == 1,
            };
            let needs = self.out.movers.iter().enumerate().filter(|(_, mover)| opens_here(mover.motion)).map(
                |(index, mover)| {
                    let has_pins = joined.gears_of(index).any(|gear| matches!(gear, Gear::Pins(_)));
                    mover.block.inset - if has_pins { KNUCKLE } else { 0.0 }
                },
            );
            let outer = needs.fold(edge, f64::min) - section.thickness();
            self.require_inset(outer, CasingThickness, section.thickness())?;
            let y = if face == 0 { wall[0].min(lining[0]) - section.depth() } else { wall[1].max(front) };
            let section = if face == 0 { section.turned() } else { section };
            let mut block = self.out.insets.block(outer, [y, y]);
            let stands = self.out.is_door() || self.has_board() && face != outside;
            if stands {
                block.z[0] = 0.0;
            }
            self.add_open_ring(Role::Casing, block, section, stands)?;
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
    fn the_right_sash_carries_a_flying_mullion_unless_only_it_tilts() {
        let carrier = |sashes: [_; 2]| {
            let layout = in_system("timber-68", window(&sashes)).with(FlyingMullion, 1.0).layout().ok()?;
            layout.pieces.iter().find(|piece| piece.role == Role::Mullion).map(|piece| piece.mover)
        };
        assert_eq!(carrier([SideHungLeftHand, SideHungRightHand]), Some(1));
        assert_eq!(carrier([SideHungLeftHand, TiltAndTurnRightHand]), Some(0));
        assert_eq!(carrier([SideHungRightHand, SideHungLeftHand]), None);
    }
}

//! The fixed members: lining, bars, threshold and casing.

use super::super::frame::{Builder, Built};
use super::super::grid::Way;
use super::super::{Block, Light, Piece, Role, SLIVER, Span};
use super::held::stop;
use super::hinges::KNUCKLE;
use super::{Divider, Gear, Opening};
use crate::Parameter::{self, *};
use crate::motion::Motion;
use crate::sweep::Face;
use crate::{Hand, Member, Section, SpecError};

impl Way {
    fn member(self) -> Member {
        [Member::Mullion, Member::Transom][self as usize]
    }
}

impl<'a> Builder<'a> {
    /// The thickness and depth of a member that has a section of its own. They stand in for these parameters.
    pub(in super::super) fn extent(
        &mut self,
        member: Member,
        parameters: [Parameter; 2],
    ) -> Option<[f64; 2]> {
        let section = self.given(member)?;
        let extent = [section.thickness(), section.depth()];
        self.out.joined.implied.extend(parameters.into_iter().zip(extent));
        Some(extent)
    }

    fn or_rectangle(&mut self, section: Option<&Section>, thickness: f64, depth: f64) -> Section {
        section.cloned().unwrap_or_else(|| self.out.joined.rectangle(thickness, depth))
    }

    #[inline(never)]
    pub(in super::super) fn swept_lining(&mut self, y: Span) -> Built {
        let section = self.or_rectangle(self.given(Member::Lining), self.t, y[1] - y[0]);
        self.out.joined.lining =
            Some(self.add_ring(Role::Lining, Piece::FIXED, self.inset_block(0.0, y), &section)?.0);
        Ok(())
    }

    /// A light, with the lining and the bars that bound it.
    pub(super) fn opening(&self, light: &Light) -> Opening {
        let (sight, rim) = (self.light_block(light), self.out.joined.lining);
        let (whole, is_near) = (self.inset_block(self.t, sight.y), |a: f64, b: f64| (a - b).abs() < 1e-9);
        let face = |axis: usize, end: usize| {
            let (at, beside) = (light.spans[axis][end], light.spans[1 - axis]);
            let bounds = |bar: &&Divider| {
                let along = [bar.within.sight.z, bar.within.sight.x][axis];
                bar.axis == axis
                    && is_near(bar.span[1 - end], at)
                    && along[0] < beside[1]
                    && beside[0] < along[1]
            };
            let bar = self
                .out
                .joined
                .dividers
                .iter()
                .find(bounds)
                .map(|bar| Face { is_reversed: end == 1, ..bar.face });
            let is_floor = self.out.is_door && (axis, end) == (1, 0);
            bar.or(rim.filter(|_| !is_floor && is_near([whole.x, whole.z][axis][end], at)))
        };
        Opening { sight, faces: [0, 1].map(|axis| [0, 1].map(|end| face(axis, end))), rim }
    }

    /// The thickness of the bars that run this way, where joinery settles it. Sliding sashes need none.
    #[inline(never)]
    pub(in super::super) fn joined_bar(&mut self, way: Way, given: Option<f64>) -> Option<f64> {
        if self.run.is_some_and(|run| run.way == way) || given == Some(0.0) {
            return Some(0.0);
        }
        let thickness = self.chosen(way.member(), given.is_some()).map(Section::thickness);
        self.out.joined.implied.extend(thickness.map(|thickness| (way.bar(), thickness)));
        thickness.or(given)
    }

    /// Where a bar's v starts: with its stop in the plane of the lining's, or else in the lining's middle.
    fn aligned(&self, section: &Section) -> f64 {
        let ([low, high], joined) = (self.out.lining, &self.out.joined);
        let of_lining = joined.lining.and_then(|face| stop(joined.sweeps.section(face)));
        of_lining
            .zip(stop(section))
            .map_or((low + high - section.depth()) / 2.0, |(lining, own)| low + lining - own)
    }

    #[inline(never)]
    pub(in super::super) fn add_divider(&mut self, way: Way, light: &Light, span: Span) {
        let (thickness, [low, high]) = (span[1] - span[0], self.out.lining);
        let chosen =
            self.chosen(way.member(), false).filter(|section| (section.thickness() - thickness).abs() < 1e-9);
        let section = self.or_rectangle(chosen, (thickness * 1e9).round() / 1e9, high - low);
        let (y, within) = (self.aligned(&section), self.opening(light));
        let (role, face) =
            ([Role::Mullion, Role::Transom][way as usize], self.out.joined.sweeps.face(&section, y));
        self.out.joined.dividers.push(Divider { role, axis: way as usize, span, face, within });
    }

    /// `block` is the plain threshold.
    #[inline(never)]
    pub(in super::super) fn swept_threshold(&mut self, light: &Light, block: Block) {
        let given = self.given(Member::Threshold);
        let section = self.or_rectangle(given, block.height(), block.depth());
        let is_free = self.spec.get(ThresholdOffset).is_none() && stop(&section).is_some();
        let (y, within) = (if is_free { self.aligned(&section) } else { block.y[0] }, self.opening(light));
        let face = self.out.joined.sweeps.face(&section, y);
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
    fn carrier(&self, bar: &Divider) -> Option<u16> {
        let beside = |side: Hand| {
            let meets = |hung: &&super::Hung| {
                let mover = &self.out.movers[usize::from(hung.mover)];
                (hung.light.spans[0][side.opposite() as usize], hung.light.spans[1])
                    == (bar.span[side as usize], bar.within.sight.z)
                    && matches!(mover.motion, Motion::Swing { side: own, back: false } | Motion::TiltAndTurn(own) if own == side)
            };
            self.out.joined.hung.iter().find(meets).map(|hung| hung.mover)
        };
        let tilts = |mover: u16| matches!(self.out.movers[usize::from(mover)].motion, Motion::TiltAndTurn(_));
        let (left, right) = (beside(Hand::Left)?, beside(Hand::Right)?);
        (bar.axis == 0).then_some(if tilts(right) && !tilts(left) { left } else { right })
    }

    pub(super) fn sweep_dividers(&mut self) -> Built {
        /// The air at the ends of a mullion that moves, in metres.
        const AIR: f64 = 0.003;
        let (is_flying, mut flown) = (self.detail(FlyingMullion) > 0.0, false);
        for index in 0..self.out.joined.dividers.len() {
            let bar = self.out.joined.dividers[index];
            let carrier = is_flying.then(|| self.carrier(&bar)).flatten();
            let clearance = carrier.map(|_| AIR);
            self.add_bar(
                (bar.role, carrier.unwrap_or(Piece::FIXED)),
                &bar.within,
                (bar.axis, bar.span),
                bar.face,
                clearance,
            )?;
            self.out.joined.gears.extend(carrier.map(|mover| (mover, Gear::Second)));
            flown |= carrier.is_some();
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
        let (wall, lining) = (self.out.wall, self.out.lining);
        let has_sill = self.raw(SillDepth) >= SLIVER || self.raw(SillThickness) >= SLIVER;
        for face in usize::from(has_sill && !self.out.is_door)..2 {
            let joined = &self.out.joined;
            let side = joined.lining.map(|lining| joined.sweeps.section(lining).side());
            let edge = side
                .and_then(|side| if face == 1 { side.last() } else { side.first() })
                .map_or(self.t, |band| band.u[face]);
            let opens_here = |motion: Motion| match motion {
                Motion::Swing { back, .. } => back == (face == 0),
                Motion::Fold { .. } => face == 0,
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
            let (y, section) = match face {
                0 => (wall[0].min(lining[0]) - section.depth(), section.turned()),
                _ => (wall[1].max(front), section),
            };
            self.add_ring(Role::Casing, Piece::FIXED, self.inset_block(outer, [y, y]), section)?;
        }
        Ok(())
    }
}

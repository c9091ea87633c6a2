//! The knuckles of hinges. Their pins are the panel's axis.
//!
//! ```text
//!  y
//!  ^         (o)             A knuckle is centred on the panel's edge, and touches
//!  |  +------+ +========     the face that it opens towards, or the lining's
//!  |  |lining| |  leaf       if that stands out further.
//! ```

use super::super::block::around;
use super::super::frame::Builder;
use super::super::{Block, Role, Span};
use super::Gear;
use crate::Parameter::HingeCount;
use crate::motion::Motion;
use crate::sweep::{Host, Path};
use crate::{Contour, Repair, Section, Segment};
use glam::{DVec2, dvec2};
use std::sync::LazyLock;

/// A knuckle's radius, in metres.
pub(super) const KNUCKLE: f64 = 0.007;
/// A knuckle's length, and how far the outer ones stand from the ends of their edge, in metres.
const LENGTH: f64 = 0.09;
const FROM_END: f64 = 0.15;
/// How deep a panel can lie in its lining and still hang on projecting hinges, in metres.
const PROJECTION: f64 = 0.015;
/// The longest edge that two hinges carry, in metres.
const TWO_HINGES: f64 = 1.7;

static SECTION: LazyLock<Option<Section>> =
    LazyLock::new(|| Section::new("knuckle", Contour::circle(DVec2::ZERO, KNUCKLE), []).ok());

impl Builder<'_> {
    pub(super) fn has_hinges(&self) -> bool {
        self.spec.get(HingeCount).map_or(self.system().is_some(), |count| count > 0.0)
    }

    /// The longest straight stretch of a panel's edge, which is at this end of this axis.
    fn edge(&self, block: &Block, axis: usize, end: usize) -> Option<Span> {
        let (at, mut longest) = ([block.x, block.z][axis][end], None::<Span>);
        let _ = self.out.regions(block, |sides| {
            for side in sides.iter().filter(|side| !side.is_arc()) {
                let (bounds, length) = (side.bounds(), |span: Span| span[1] - span[0]);
                let span = [bounds.min[1 - axis], bounds.max[1 - axis]];
                let is_edge = (bounds.min[axis] - at).abs().max((bounds.max[axis] - at).abs()) < 1e-6;
                longest = if is_edge && longest.is_none_or(|own| length(own) < length(span)) {
                    Some(span)
                } else {
                    longest
                };
            }
            Ok::<_, ()>(())
        });
        longest
    }

    pub(super) fn hinges(&mut self, mover: u16) {
        let panel = self.out.movers[usize::from(mover)];
        let (axis, end, is_back) = match panel.motion {
            Motion::Swing { side, back } => (0, side as usize, back),
            Motion::TiltAndTurn(side) => (0, side as usize, false),
            Motion::TopHung => (1, 1, false),
            Motion::BottomHung => (1, 0, false),
            _ => return,
        };
        if self.has_hinges() && self.knuckles(mover, (axis, end), is_back).is_none() {
            let is_asked =
                self.spec.get(HingeCount).is_some() && !self.out.repairs.contains(&Repair::NoHinges);
            self.out.repairs.extend(is_asked.then_some(Repair::NoHinges));
        }
    }

    fn knuckles(&mut self, mover: u16, (axis, end): (usize, usize), is_back: bool) -> Option<()> {
        let (block, section) = (self.out.movers[usize::from(mover)].block, SECTION.as_ref()?);
        let (face, out) = if is_back { (0, -1.0) } else { (1, 1.0) };
        let fixed = self
            .out
            .joined
            .dividers
            .iter()
            .map(|bar| bar.face.y + self.out.joined.sweeps.section(bar.face).depth() * face as f64);
        let sunk =
            fixed.chain([self.out.lining[face]]).map(|y| (y - block.y[face]) * out).fold(0.0, f64::max);
        let (pins, at) = (block.y[face] + out * (sunk + KNUCKLE), [block.x, block.z][axis][end]);
        let [low, high] = self.edge(&block, axis, end).filter(|_| sunk <= PROJECTION)?;
        let count =
            self.spec.get(HingeCount).unwrap_or(if high - low > TWO_HINGES { 3.0 } else { 2.0 }) as usize;
        let margin = FROM_END.min((high - low) / 5.0);
        let knuckle = |index: usize| {
            let share = if count > 1 { index as f64 / (count - 1) as f64 } else { 0.5 };
            let along = around(low + margin + (high - low - 2.0 * margin) * share, LENGTH);
            let [x, z] = if axis == 0 {
                [around(at, 2.0 * KNUCKLE), along]
            } else {
                [along, around(at, 2.0 * KNUCKLE)]
            };
            Block { x, y: around(pins, 2.0 * KNUCKLE), z, inset: Block::FREE }
        };
        let is_crowded = |own: Block| {
            let others = self
                .out
                .pieces
                .iter()
                .filter(|piece| matches!(piece.role, Role::Hinge | Role::Track | Role::Sill));
            let others = others
                .map(|piece| &self.out.blocks_of(piece)[0])
                .chain(self.out.movers.iter().map(|mover| &mover.block));
            { others }.any(|other| other.overlaps(&own))
        };
        if (high - low) < 2.0 * LENGTH * count as f64 || (0..count).map(knuckle).any(is_crowded) {
            return None;
        }
        for block in (0..count).map(knuckle) {
            let (start, along) = if axis == 0 {
                (dvec2(block.x[0], block.z[1]), DVec2::NEG_Y)
            } else {
                (dvec2(block.x[0], block.z[0]), DVec2::X)
            };
            let square = |at: DVec2, way: DVec2| Host {
                carrier: Segment::line(at, at + way),
                face: None,
                clearance: None,
                is_limit: false,
            };
            let sweeps = &mut self.out.joined.sweeps;
            let (first, face) = (sweeps.hosts.len(), sweeps.face(section, block.y[0]));
            sweeps.hosts.extend([square(start, -along.perp()), square(start + along * LENGTH, along.perp())]);
            let path =
                Path::Bar(Segment::line(start, start + along), [first..first + 1, first + 1..first + 2]);
            self.add_swept(Role::Hinge, mover, &[block], face, path);
            self.note_cut(block);
        }
        self.out.joined.gears.push((mover, Gear::Pins(pins)));
        Some(())
    }
}

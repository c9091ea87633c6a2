//! Panels that run in tracks: sashes and leaves that pass each other, pockets, and sectional doors.
//!
//! ```text
//!  y
//!  ^  +-+          +-----------+ +-+     Each sliding panel has a plane of its own, and laps its
//!  |  | | +--------+--+--------+ | |     neighbour by a stile. A track lines the frame where
//!  |  +-+ +-----------+          +-+     the lining is too shallow for them.
//! ```

use super::super::block::slice;
use super::super::frame::{Builder, Built};
use super::super::grid::Way;
use super::super::{Block, Light, Piece, Role, SLIVER};
use super::held::stop;
use super::{Gear, Hung};
use crate::Parameter::*;
use crate::motion::Motion;
use crate::spec::PanelValues;
use crate::{Hand, Millimetres, SpecError};
use glam::DVec3;

/// The air between two panels that pass each other, and between a leaf and its pocket, in metres.
const AIR: f64 = 0.004;

/// A row of sashes or leaves that pass each other, with no bars between them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in super::super) struct Run {
    pub way: Way,
    has_fixed: bool,
    /// The first mover that it can hold, which tells it from other runs.
    first: usize,
}

impl Builder<'_> {
    /// The run of a row whose cells move by `motions`, if some slide along it and the rest stay shut.
    #[inline(never)]
    pub(in super::super) fn run_of(
        &self,
        way: Way,
        bar: Option<f64>,
        motions: impl Iterator<Item = Option<Motion>>,
    ) -> Option<Run> {
        let (mut slides, mut has_fixed, mut count) = (false, false, 0);
        for motion in motions {
            count += 1;
            match motion? {
                Motion::Glide { upright } if upright == (way == Way::Up) => slides = true,
                Motion::Slide(_) if self.detail(Tracks) > 0.0 => slides = true,
                Motion::Fixed => has_fixed = true,
                _ => return None,
            }
        }
        let is_clear = self.is_swept() && !self.out.is_shaped() && !(bar > Some(0.0));
        (slides && count > 1 && is_clear).then_some(Run { way, has_fixed, first: self.out.movers.len() })
    }

    /// Draws a sliding sash's `block` over the stile of each neighbour in its run.
    pub(super) fn interlock(&self, block: &mut Block, light: &Light, motion: Motion, stile: f64, gap: f64) {
        let Some(run) = self.run else { return };
        let (axis, opening) = (run.way as usize, self.opening(light));
        let lap = match motion {
            Motion::Glide { .. } if run.has_fixed => stile,
            Motion::Glide { .. } => stile / 2.0,
            _ => 0.0,
        };
        let whole = self.inset_block(self.t, block.y);
        let span = if axis == 0 { &mut block.x } else { &mut block.z };
        for (end, out) in [(0, -1.0), (1, 1.0)] {
            if opening.faces[axis][end].is_none() && light.spans[axis][end] != [whole.x, whole.z][axis][end] {
                span[end] += out * (gap + lap);
            }
        }
    }

    /// Moves a panel in y, with all that it carries.
    fn shift(&mut self, mover: u16, by: f64) {
        let (out, moved) = (&mut *self.out, |block: &mut Block| block.y = block.y.map(|y| y + by));
        moved(&mut out.movers[usize::from(mover)].block);
        for piece in out.pieces.iter().filter(|piece| piece.mover == mover) {
            out.blocks[piece.blocks.start as usize..piece.blocks.end as usize].iter_mut().for_each(moved);
            if piece.form == super::Form::Swept {
                out.joined.sweeps.all[usize::from(piece.sweep)].0.y += by;
            }
        }
        for unit in out.joined.units.iter_mut().filter(|unit| unit.mover == mover) {
            [&mut unit.sight, &mut unit.glass].into_iter().for_each(moved);
        }
    }

    /// The extent in y of all that a panel carries.
    fn bulk(&self, mover: u16) -> [f64; 2] {
        let own = self
            .out
            .pieces
            .iter()
            .filter(|piece| piece.mover == mover)
            .map(|piece| self.out.blocks_of(piece)[0].y);
        own.fold([f64::INFINITY, f64::NEG_INFINITY], |all, y| [all[0].min(y[0]), all[1].max(y[1])])
    }

    /// Gives each sliding panel its track, and returns the high y of the frame.
    pub(super) fn lay_tracks(&mut self) -> Built<f64> {
        let [low, high] = self.out.lining;
        let (mut front, mut laid) = (high, None);
        while let Some(run) = self
            .out
            .joined
            .hung
            .iter()
            .filter_map(|hung| hung.run)
            .filter(|run| Some(run.first) > laid)
            .min_by_key(|run| run.first)
        {
            laid = Some(run.first);
            let row: Vec<Hung> =
                self.out.joined.hung.iter().filter(|hung| hung.run == Some(run)).copied().collect();
            let slides = |this: &Self, hung: &Hung| this.out.movers[usize::from(hung.mover)].moves();
            let start = row.iter().map(|hung| self.bulk(hung.mover)[0]).fold(f64::INFINITY, f64::min);
            let mut top = row
                .iter()
                .filter(|hung| !slides(self, hung))
                .map(|hung| self.bulk(hung.mover)[1])
                .reduce(f64::max);
            for hung in row.iter().filter(|hung| slides(self, hung)).collect::<Vec<_>>() {
                let [from, to] = self.bulk(hung.mover);
                let by = top.map_or(0.0, |top| top + AIR - from);
                self.shift(hung.mover, by);
                top = Some(to + by);
                self.out.joined.gears.push((hung.mover, Gear::Track(self.travel(hung, &row, run))));
            }
            // In plain members the whole row can stand further back, to stay within the lining.
            let joined = &self.out.joined;
            let is_plain = joined
                .sweeps
                .sections
                .iter()
                .all(|section| stop(section).is_none() && section.back().len() == 1);
            let is_free = is_plain && self.spec.get(LiningToPanelOffsetY).is_none();
            let back = if is_free { (top.unwrap_or(high) - high).min(start - low).max(0.0) } else { 0.0 };
            row.iter().for_each(|hung| self.shift(hung.mover, -back));
            front = front.max(top.unwrap_or(high) - back);
        }
        let room = self.out.movers.iter().map(|mover| mover.block.inset).fold(self.t, f64::min) - AIR;
        if front - high < SLIVER || room < AIR {
            return Ok(high);
        }
        let section = self.out.joined.rectangle(room, front - high);
        self.add_ring(Role::Track, Piece::FIXED, self.inset_block(0.0, [high, front]), &section)?;
        self.note_cut(self.inset_block(0.0, [high, front]));
        Ok(front)
    }

    /// A sash moves towards the middle of its row: over a fixed neighbour, or half way to meet one that slides too.
    /// Of two leaves the first passes the second, which leaves the widest way through.
    fn travel(&self, hung: &Hung, row: &[Hung], run: Run) -> DVec3 {
        let (panel, axis) = (&self.out.movers[usize::from(hung.mover)], [0, 2][run.way as usize]);
        let span = |hung: &Hung| self.out.movers[usize::from(hung.mover)].block.spans()[axis];
        let whole =
            row.iter().map(span).fold(span(hung), |all, own| [all[0].min(own[0]), all[1].max(own[1])]);
        let [low, high] = span(hung);
        let is_onward = low + high <= whole[0] + whole[1] + SLIVER;
        let most = (high - low - hung.stile).min(if is_onward { whole[1] - high } else { low - whole[0] });
        let share = match (panel.is_leaf, is_onward) {
            (true, _) => f64::from(u8::from(usize::from(hung.mover) == run.first)),
            (false, true) => {
                if run.has_fixed {
                    1.0
                } else {
                    0.5
                }
            }
            (false, false) => {
                if run.has_fixed {
                    -1.0
                } else {
                    -0.5
                }
            }
        };
        DVec3::AXES[axis] * most * share
    }

    /// Adds a leaf with its joint and its parts. It is one of a pair if it has `inner` edges, which keep `gap` clear.
    #[inline(never)]
    pub(in super::super) fn joined_leaf(
        &mut self,
        mut block: Block,
        motion: Motion,
        inner: [bool; 2],
        gap: f64,
        light: &Light,
        values: &PanelValues,
    ) -> Built {
        /// How far two leaves that pass each other lap when they are shut, in metres.
        const LAP: f64 = 0.05;
        let is_given = self.spec.get(PanelGap).is_some();
        let trim = if self.run.is_some() {
            -LAP / 2.0
        } else if is_given {
            gap / 2.0
        } else {
            gap
        };
        block.x =
            [block.x[0] + if inner[0] { trim } else { 0.0 }, block.x[1] - if inner[1] { trim } else { 0.0 }];
        if block.is_sliver() {
            return Err(SpecError::of(PanelGap, gap, "leaves a leaf with no width"));
        }
        let motion = match motion {
            Motion::Overhead if self.detail(Sectional) > 1.0 => return self.sections(block, values),
            Motion::Slide(_) if self.run.is_some() => Motion::Slide(Hand::Right),
            _ => motion,
        };
        let mover = self.add_mover(block, motion, true);
        if let (Motion::Slide(side), None) = (motion, self.run) {
            self.guide(mover, block, side, light)?;
        }
        self.hang(mover, *light, LAP, values);
        self.leaf_body(mover, block, values)
    }

    /// The slot in the jamb that a pocket door runs through, or the rail that a leaf on the wall hangs from.
    fn guide(&mut self, mover: u16, leaf: Block, side: Hand, light: &Light) -> Built {
        /// The height of a rail, and the least that a slot leaves of a jamb on each side, in metres.
        const RAIL: f64 = 0.04;
        const CHEEK: f64 = 0.005;
        let mut path = Block { inset: Block::FREE, ..self.out.tight(&leaf) };
        path.x[side as usize] -= side.reach() * path.width();
        if self.detail(Pocket) > 0.0 {
            let (slot, [low, high]) = ([leaf.y[0] - AIR, leaf.y[1] + AIR], self.out.lining);
            let at_jamb = light.spans[0][side as usize] == self.inset_block(self.t, slot).x[side as usize];
            let objection = match () {
                () if self.is_swept() => {
                    Some("cuts a slot through its jamb, so the lining can have no section".into())
                }
                () if self.out.is_shaped() || !at_jamb => {
                    Some("needs a rectangular outline, and a leaf at its jamb".into())
                }
                () if self.t > 0.0 && (slot[0] - low).min(high - slot[1]) < CHEEK => Some(format!(
                    "needs a lining that is at least {} deep",
                    Millimetres(leaf.depth() + 2.0 * (AIR + CHEEK))
                )),
                () => None::<String>,
            };
            objection
                .map_or(Ok(()), |objection| Err(SpecError::general(format_args!("a Pocket {objection}"))))?;
            self.note_cut(Block { y: slot, z: [light.spans[1][0].min(leaf.z[0]), leaf.z[1]], ..path });
            self.out.joined.gears.push((mover, Gear::Pocket));
        } else if self.is_swept() && self.spec.grid.is_none() && leaf.y[1] <= self.front + 1e-9 {
            self.add_box(Role::Track, Piece::FIXED, Block { z: [path.z[1], path.z[1] + RAIL], ..path });
        }
        Ok(())
    }

    /// The level sections of an overhead door, from the floor up.
    fn sections(&mut self, block: Block, values: &PanelValues) -> Built {
        let count = self.detail(Sectional) as usize;
        if self.out.is_shaped() || slice(block.z, 0, count, 0.0)[1] - block.z[0] < 2.0 * block.depth() {
            return Err(SpecError::of(
                Sectional,
                count as f64,
                "needs a rectangular outline, and sections that are higher than twice their depth",
            ));
        }
        (0..count).try_for_each(|index| {
            let own = Block { z: slice(block.z, index, count, 0.0), ..block };
            let mover =
                self.add_mover(own, Motion::Sectional { index: index as u8, count: count as u8 }, true);
            self.leaf_body(mover, own, values)
        })
    }
}

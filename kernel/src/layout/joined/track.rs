//! Panels that run in tracks: sashes and leaves that pass each other, pockets, and sectional doors.
//!
//! ```text
//!  y
//!  ^  +-+          +-----------+ +-+     Each sliding panel has a plane of its own, and laps its
//!  |  | | +--------+--+--------+ | |     neighbour by a stile. A track lines the frame where
//!  |  +-+ +-----------+          +-+     the lining is too shallow for them.
//! ```

use super::held::stop;
use crate::layout::builder::{Builder, Built};
use crate::layout::joinery::{Gear, Geared, Hung, Run};
use crate::layout::piece::{Light, Piece, Way};
use crate::shape::{Block, Motion, Mover, ROUNDING, Role, SLIVER, slice};
use crate::spec::Parameter::*;
use crate::spec::{Hand, Millimetres, PanelValues, SpecError};
use glam::DVec3;
use jamb_profiles::Section;

/// The air between two panels that pass each other, and between a leaf and its pocket, in metres.
const AIR: f64 = 0.004;

impl Builder<'_> {
    /// The run of a row whose cells move by `motions`, if some slide along it and the rest stay shut.
    #[inline(never)]
    pub fn run_of(
        &self,
        way: Way,
        bar: Option<f64>,
        motions: impl Iterator<Item = Option<Motion>>,
    ) -> Option<Run> {
        let mut slides = false;
        let mut has_fixed = false;
        let mut count = 0;
        for motion in motions {
            count += 1;
            match motion? {
                Motion::Glide { upright } if upright == (way == Way::Up) => slides = true,
                Motion::Slide(_) if self.detail(Tracks) > 0.0 => slides = true,
                Motion::Fixed => has_fixed = true,
                _ => return None,
            }
        }
        let is_clear = self.is_swept && !self.out.insets.is_shaped() && !(bar > Some(0.0));
        (slides && count > 1 && is_clear).then_some(Run { way, has_fixed, first: self.out.movers.len() })
    }

    /// Draws a sliding sash's `block` over the stile of each neighbour in its run.
    pub(super) fn interlock(&self, block: &mut Block, light: &Light, motion: Motion, stile: f64, gap: f64) {
        let Some(run) = self.run else { return };
        let axis = run.way as usize;
        let opening = self.opening(light);
        let lap = match motion {
            Motion::Glide { .. } if run.has_fixed => stile,
            Motion::Glide { .. } => stile / 2.0,
            _ => 0.0,
        };
        let whole = self.out.insets.block(self.lining_thickness, block.y);
        let span = block.span_mut(axis);
        for (end, out) in [(0, -1.0), (1, 1.0)] {
            if opening.faces[axis][end].is_none() && light.spans[axis][end] != whole.span(axis)[end] {
                span[end] += out * (gap + lap);
            }
        }
    }

    /// Moves a panel in y, with all that it carries.
    fn shift(&mut self, mover: u16, by: f64) {
        let out = &mut *self.out;
        let moved = |block: &mut Block| block.y = block.y.map(|y| y + by);
        moved(&mut out.movers[usize::from(mover)].block);
        for piece in out.pieces.iter().filter(|piece| piece.mover == mover) {
            out.blocks[piece.blocks.start as usize..piece.blocks.end as usize].iter_mut().for_each(moved);
            if piece.form.is_swept() {
                out.joined.sweeps.all[usize::from(piece.sweep)].face.y += by;
            }
        }
        for unit in out.joined.units.iter_mut().filter(|unit| unit.mover == mover) {
            [&mut unit.sight, &mut unit.glass].into_iter().for_each(moved);
        }
    }

    /// The extent in y of all that a panel carries.
    fn bulk(&self, mover: u16) -> [f64; 2] {
        let pieces = self.out.pieces.iter().filter(|piece| piece.mover == mover);
        let own = pieces.map(|piece| self.out.blocks_of(piece)[0].y);
        own.fold([f64::INFINITY, f64::NEG_INFINITY], |all, y| [all[0].min(y[0]), all[1].max(y[1])])
    }

    /// The panels of a run.
    fn row_of(&self, run: Run) -> impl Iterator<Item = &Hung> + Clone {
        self.out.joined.hung.iter().filter(move |hung| hung.run == Some(run))
    }

    fn panel_of(&self, hung: &Hung) -> &Mover {
        &self.out.movers[usize::from(hung.mover)]
    }

    /// Stacks the sliding panels of a run behind its fixed ones, and returns their high y.
    fn stack(&mut self, run: Run) -> f64 {
        let [low, high] = self.out.lining;
        let start = self.row_of(run).map(|hung| self.bulk(hung.mover)[0]).fold(f64::INFINITY, f64::min);
        let fixed = self.row_of(run).filter(|hung| !self.panel_of(hung).moves());
        let mut top = fixed.map(|hung| self.bulk(hung.mover)[1]).reduce(f64::max);
        for index in 0..self.out.joined.hung.len() {
            let hung = self.out.joined.hung[index];
            if hung.run == Some(run) && self.panel_of(&hung).moves() {
                let [from, to] = self.bulk(hung.mover);
                let by = top.map_or(0.0, |top| top + AIR - from);
                self.shift(hung.mover, by);
                top = Some(to + by);
                let gear = Gear::Track(self.travel(&hung, run));
                self.out.joined.gears.push(Geared { mover: hung.mover, gear });
            }
        }
        // In plain members the whole row can stand further back, to stay within the lining.
        let top = top.unwrap_or(high);
        let is_plain = |section: &Section| stop(section).is_none() && section.back().len() == 1;
        let is_free = self.out.joined.sweeps.sections.0.iter().all(is_plain)
            && self.spec.get(LiningToPanelOffsetY).is_none();
        let back = if is_free { (top - high).min(start - low).max(0.0) } else { 0.0 };
        for index in 0..self.out.joined.hung.len() {
            if self.out.joined.hung[index].run == Some(run) {
                self.shift(self.out.joined.hung[index].mover, -back);
            }
        }
        top - back
    }

    /// Gives each sliding panel its track, and returns the high y of the frame.
    pub(super) fn lay_tracks(&mut self) -> Built<f64> {
        let [_, high] = self.out.lining;
        let mut front = high;
        for index in 0..self.out.joined.hung.len() {
            let Hung { mover, run: Some(run), .. } = self.out.joined.hung[index] else { continue };
            if self.row_of(run).next().is_some_and(|first| first.mover == mover) {
                front = front.max(self.stack(run));
            }
        }
        let room =
            self.out.movers.iter().map(|mover| mover.block.inset).fold(self.lining_thickness, f64::min) - AIR;
        if front - high < SLIVER || room < AIR {
            return Ok(high);
        }
        let section = self.out.joined.rectangle(room, front - high);
        self.add_ring(Role::Track, Piece::FIXED, self.out.insets.block(0.0, [high, front]), &section)?;
        self.note_cut(self.out.insets.block(0.0, [high, front]));
        Ok(front)
    }

    /// A panel moves over a fixed neighbour, or else towards the middle of its row, half way to meet one that slides too.
    /// Of two leaves that slide, the first passes the second, which leaves the widest way through.
    fn travel(&self, hung: &Hung, run: Run) -> DVec3 {
        let span = |hung: &Hung| self.panel_of(hung).block.span(run.way as usize);
        let [low, high] = span(hung);
        let spans = self.row_of(run).map(span);
        let [start, end] = spans.fold([low, high], |all, own| [all[0].min(own[0]), all[1].max(own[1])]);
        let is_fixed_beside = |is_after: bool| {
            let beyond = self
                .row_of(run)
                .filter(|other| if is_after { span(other)[0] > low } else { span(other)[0] < low });
            let next = beyond.min_by(|a, b| (span(a)[0] - low).abs().total_cmp(&(span(b)[0] - low).abs()));
            next.is_some_and(|next| !self.panel_of(next).moves())
        };
        let is_onward = match [false, true].map(is_fixed_beside) {
            [before, after] if before != after => after,
            _ => low + high <= start + end + SLIVER,
        };
        let most = (high - low - hung.stile).min(if is_onward { end - high } else { low - start });
        let of_sash = if run.has_fixed { 1.0 } else { 0.5 };
        let share = match (self.panel_of(hung).is_leaf, is_onward) {
            (true, _) if !run.has_fixed => f64::from(usize::from(hung.mover) == run.first),
            (_, true) => of_sash,
            (_, false) => -of_sash,
        };
        [DVec3::X, DVec3::Z][run.way as usize] * most * share
    }

    /// Adds a leaf with its joint and its parts. It is one of a pair if it has `inner` edges, which keep `gap` clear.
    #[inline(never)]
    pub fn joined_leaf(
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
        if let Some(built) =
            self.is_product.then(|| self.special_leaf(block, motion, light, values)).flatten()
        {
            return built;
        }
        let motion = match motion {
            Motion::Overhead if self.detail(Sectional) > 1.0 => return self.sections(block, values),
            Motion::Slide(_) if self.run.is_some_and(|run| !run.has_fixed) => Motion::Slide(Hand::Right),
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
        let mut path = Block { inset: Block::FREE, ..self.out.insets.tight(&leaf) };
        path.x[side as usize] -= side.reach() * path.width();
        if self.detail(Pocket) > 0.0 {
            let slot = [leaf.y[0] - AIR, leaf.y[1] + AIR];
            let [low, high] = self.out.lining;
            let at_jamb = light.spans[0][side as usize]
                == self.out.insets.block(self.lining_thickness, slot).x[side as usize];
            let refuse = |problem: &str| Err(SpecError::general(format_args!("a Pocket {problem}")));
            if self.is_swept {
                return refuse("cuts a slot through its jamb, so the lining can have no section");
            } else if self.out.insets.is_shaped() || !at_jamb {
                return refuse("needs a rectangular outline, and a leaf at its jamb");
            } else if self.lining_thickness > 0.0 && (slot[0] - low).min(high - slot[1]) < CHEEK {
                let least = Millimetres(leaf.depth() + 2.0 * (AIR + CHEEK));
                return refuse(&format!("needs a lining that is at least {least} deep"));
            }
            self.note_cut(Block { y: slot, z: [light.spans[1][0].min(leaf.z[0]), leaf.z[1]], ..path });
            self.out.joined.gears.push(Geared { mover, gear: Gear::Pocket });
        } else if self.is_swept && self.spec.grid.is_none() && leaf.y[1] <= self.front + ROUNDING {
            self.add_box(Role::Track, Piece::FIXED, Block { z: [path.z[1], path.z[1] + RAIL], ..path });
        }
        Ok(())
    }

    /// The level sections of an overhead door, from the floor up.
    fn sections(&mut self, block: Block, values: &PanelValues) -> Built {
        let count = self.detail(Sectional) as usize;
        if self.out.insets.is_shaped() || slice(block.z, 0, count, 0.0)[1] - block.z[0] < 2.0 * block.depth()
        {
            return Err(SpecError::of(
                Sectional,
                count as f64,
                "needs a rectangular outline, and sections that are higher than twice their depth",
            ));
        }
        if self.detail(Tracks) > 0.0 {
            self.overhead_tracks(&block)?;
        }
        (0..count).try_for_each(|index| {
            let own = Block { z: slice(block.z, index, count, 0.0), ..block };
            let mover =
                self.add_mover(own, Motion::Sectional { index: index as u8, count: count as u8 }, true);
            self.leaf_body(mover, own, values)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::samples::*;
    use crate::spec::WindowPanelOperation::*;

    #[test]
    fn a_sash_passes_a_fixed_one_whole_and_meets_a_sliding_one_half_way() {
        let travels = |sashes: [_; 2]| {
            let layout = window(&sashes)
                .with(Tracks, 1.0)
                .with(FrameThickness, 0.05)
                .with(LiningThickness, 0.05)
                .layout()
                .unwrap();
            let [left, right] = blocks(&layout, Role::Sash)[..] else { panic!("it has no two sashes") };
            assert_eq!(mm(left.x[1] - right.x[0]), 50.0);
            assert_eq!(mm((left.y[0] - right.y[1]).max(right.y[0] - left.y[1])), mm(AIR));
            layout.joints().iter().map(|joint| mm(joint.travel.x)).collect::<Vec<_>>()
        };
        assert_eq!(travels([SlidingHorizontal, FixedCasement]), [700.0]);
        assert_eq!(travels([SlidingHorizontal; 2]), [362.5, -362.5]);
    }
}

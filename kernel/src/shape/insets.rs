//! An element's outline, and each inset of it that clips a block.

use super::block::{Block, ROUNDING, SLIVER, Span, TOUCHING};
use crate::spec::Hand;
use glam::DVec2;
use jamb_profiles::{Bounds, Contour, Segment};

/// The outline, moved inward.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Inset {
    pub by: f64,
    pub contour: Contour,
    /// Below this height it is a rectangle.
    pub spring: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Insets {
    /// The outline's width and height.
    pub size: DVec2,
    /// It is a door's, whose edge on the floor stays where it is.
    pub stands: bool,
    /// The outline comes first. Spare ones keep their memory.
    all: Vec<Inset>,
    /// How many are in use: none if the outline is a rectangle.
    used: usize,
}

impl Insets {
    /// Becomes a rectangle.
    pub fn clear(&mut self) {
        self.used = 0;
    }

    /// Becomes the outline that `trace` draws.
    pub fn set_outline<E>(&mut self, trace: impl FnOnce(&mut Contour) -> Result<(), E>) -> Result<(), E> {
        self.all.resize_with(self.all.len().max(1), Inset::default);
        trace(&mut self.all[0].contour)?;
        self.take_next(0.0);
        Ok(())
    }

    /// Makes sure that this inset exists. `false` if it leaves no single opening.
    #[inline(always)]
    pub fn require(&mut self, by: f64) -> bool {
        !self.is_shaped() || self.index_of(by).is_some() || self.add(by)
    }

    fn add(&mut self, by: f64) -> bool {
        self.all.resize_with(self.all.len().max(self.used + 1), Inset::default);
        let (used, spare) = self.all.split_at_mut(self.used);
        let distance = |side: &Segment| if self.stands && is_at_bottom(side) { 0.0 } else { by };
        let exists = used[0].contour.inset_into(distance, &mut spare[0].contour);
        if exists {
            self.take_next(by);
        }
        exists
    }

    /// Puts the first spare one to use, whose contour is drawn.
    fn take_next(&mut self, by: f64) {
        let rectangle = self.block(by, [0.0; 2]);
        let inset = &mut self.all[self.used];
        let is_on = |at: f64, low: f64, high: f64| at - low < ROUNDING && high - at < ROUNDING;
        let mut has_bottom = false;
        let mut lowest = f64::INFINITY;
        for Bounds { min, max } in inset.contour.segments().iter().map(Segment::bounds) {
            if is_on(rectangle.z[0], min.y, max.y) {
                has_bottom = true;
            } else if !rectangle.x.iter().any(|&x| is_on(x, min.x, max.x)) {
                lowest = lowest.min(min.y);
            }
        }
        inset.spring = if has_bottom { lowest } else { f64::NEG_INFINITY };
        inset.by = by;
        self.used += 1;
    }

    pub fn in_use(&self) -> &[Inset] {
        &self.all[..self.used]
    }

    /// Whether the outline is more than a rectangle.
    pub fn is_shaped(&self) -> bool {
        self.used > 0
    }

    /// The place of this inset among those [in use](Self::in_use).
    pub fn index_of(&self, by: f64) -> Option<usize> {
        self.in_use().iter().position(|inset| (inset.by - by).abs() < ROUNDING)
    }

    fn of(&self, block: &Block) -> Option<&Inset> {
        self.index_of(block.inset).map(|index| &self.all[index])
    }

    /// The contour that clips `block`, if any does.
    pub fn clip_of(&self, block: &Block) -> Option<&Contour> {
        self.of(block).map(|inset| &inset.contour)
    }

    /// The outline moved inward, over `y`.
    #[inline(always)]
    pub fn block(&self, by: f64, y: Span) -> Block {
        let z = [if self.stands { 0.0 } else { by }, self.size.y - by];
        Block { x: [by, self.size.x - by], y, z, inset: by }
    }

    /// Whether a part is the same as in a rectangular outline, as one below the spring of an arch is.
    #[inline(always)]
    pub fn is_rectilinear(&self, blocks: &[Block]) -> bool {
        let is_unclipped =
            |block: &Block| self.of(block).is_none_or(|it| it.spring >= block.z[1].min(blocks[0].z[1]));
        !self.is_shaped() || blocks.iter().all(is_unclipped)
    }

    /// Whether `block` lies wholly beyond the outline.
    pub fn is_void(&self, block: &Block) -> bool {
        let Some(inset) = self.of(block) else { return false };
        let centre = block.face().centre();
        let is_under_spring =
            centre.y < inset.spring && self.block(inset.by, block.y).face().contains(centre);
        if is_under_spring || inset.contour.contains(centre) {
            return false;
        }
        let within = inset.contour.bounds_within(self.window_of(block).grown(-TOUCHING));
        !(within.size().min_element() > TOUCHING)
    }

    /// The rectangle that bounds `block` in (x, z), with those sides moved far away that only stand for its inset.
    #[inline]
    pub fn window_of(&self, block: &Block) -> Bounds {
        let mut window = block.face();
        if self.of(block).is_some() {
            let whole = self.block(block.inset, block.y).face().grown(-ROUNDING);
            window.min = DVec2::select(window.min.cmple(whole.min), self.far().min, window.min);
            window.max = DVec2::select(window.max.cmpge(whole.max), self.far().max, window.max);
        }
        window
    }

    /// A rectangle that is clear of every inset.
    pub fn far(&self) -> Bounds {
        /// No casing reaches this far beyond the outline, in metres.
        const BEYOND: f64 = 10.0;
        Bounds { min: DVec2::ZERO, max: self.size }.grown(BEYOND + self.size.max_element())
    }

    /// The tight bounds of `block` in (x, z).
    #[inline]
    pub fn extent_of(&self, block: &Block) -> Bounds {
        self.clip_of(block).map_or(block.face(), |clip| clip.bounds_within(self.window_of(block)))
    }

    /// `block` with the bounds that the outline leaves it.
    #[inline]
    pub fn tight(&self, block: &Block) -> Block {
        match self.extent_of(block) {
            extent if extent.is_empty() => *block,
            Bounds { min, max } => Block { x: [min.x, max.x], z: [min.y, max.y], ..*block },
        }
    }

    /// The stretches of x that `block` covers at height `z`.
    pub fn chords(&self, block: &Block, z: f64) -> impl Iterator<Item = Span> {
        let window = self.window_of(block);
        let is_crossed = (window.min.y..window.max.y).contains(&z);
        let clip = self.clip_of(block);
        let whole = (is_crossed && clip.is_none()).then_some(block.x);
        let clipped = clip.filter(|_| is_crossed).map(|clip| clip.chords([window.min.x, window.max.x], z));
        whole.into_iter().chain(clipped.into_iter().flatten())
    }

    /// The stretch of `block` at height `z` that is nearest to this side.
    #[inline]
    pub fn chord_of(&self, block: &Block, z: f64, side: Hand) -> Option<Span> {
        match side {
            _ if !self.is_shaped() => (block.z[0]..block.z[1]).contains(&z).then_some(block.x),
            Hand::Left => self.chords(block, z).next(),
            _ => self.chords(block, z).last(),
        }
    }
}

fn is_at_bottom(side: &Segment) -> bool {
    !side.is_arc() && side.start().y.max(side.end().y) < SLIVER
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::spec::Outline;

    /// A metre wide and two high, with a half circle on top.
    fn arch(stands: bool) -> Insets {
        let mut insets = Insets { size: DVec2::new(1.0, 2.0), stands, ..Insets::default() };
        insets.set_outline(|out| Outline::HalfRound.trace(DVec2::new(1.0, 2.0), 0.0, out)).unwrap();
        assert!(insets.require(0.1) && !insets.require(0.6));
        insets
    }

    #[test]
    fn a_door_keeps_its_floor_edge_and_a_window_does_not() {
        let bottom = |stands| arch(stands).in_use()[1].contour.bounds().min.y;
        assert_eq!([bottom(true), bottom(false)], [0.0, 0.1]);
    }

    #[test]
    fn nothing_is_under_the_point_of_a_diamond() {
        let mut diamond = Insets { size: DVec2::splat(2.0), ..Insets::default() };
        let corners = [[1.0, 0.0], [2.0, 1.0], [1.0, 2.0], [0.0, 1.0]].map(DVec2::from);
        let trace = |out: &mut Contour| {
            *out = Contour::polygon(&corners);
            Ok::<_, ()>(())
        };
        diamond.set_outline(trace).unwrap();
        assert!(diamond.require(0.2));
        assert!(diamond.is_void(&Block { z: [0.2, 0.25], ..diamond.block(0.2, [0.0, 0.1]) }));
    }

    #[test]
    fn only_what_reaches_over_the_spring_is_clipped() {
        let arch = arch(false);
        let block = |x: Span, z: Span| Block { x, z, ..arch.block(0.1, [0.0, 0.1]) };
        assert!(arch.is_rectilinear(&[block([0.1, 0.9], [0.1, 1.5])]));
        assert!(!arch.is_rectilinear(&[block([0.1, 0.9], [0.1, 1.6])]));
        assert!(
            arch.is_void(&block([0.1, 0.15], [1.8, 1.9])) && !arch.is_void(&block([0.1, 0.3], [1.8, 1.9]))
        );
    }
}

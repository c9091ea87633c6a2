//! The parallels of an outline at every distance at once, as a member with mitred corners has them.
//!
//! ```text
//!    \    \  arc          A short side is used up before the member's inner edge is reached.
//!     |\   \              From that distance on, its neighbours are mitred to each other.
//!     | >---+----
//!     |/   rail
//!     +----------
//! ```

use crate::{COINCIDENT, Segment};
use glam::DVec2;

/// Distances that are nearer than this are one, in metres.
pub const SAME_REACH: f64 = 1e-8;

/// The curve at a distance to the left of another.
#[derive(Clone, Copy, Debug)]
pub struct Parallel<'a> {
    /// The other curve.
    pub of: &'a Segment,
    /// The distance.
    pub by: f64,
}

impl Parallel<'_> {
    /// Where it meets the parallel of the curve that follows its own.
    pub fn meeting(self, next: Parallel<'_>) -> Option<DVec2> {
        let before = self.of.offset(self.by)?;
        let after = next.of.offset(next.by)?;
        let gap = before.end().midpoint(after.start());
        let is_tangent = before.end().distance(after.start()) <= COINCIDENT;
        if is_tangent { Some(gap) } else { before.crossing_near(&after, gap) }
    }
}

impl Segment {
    /// The pieces that `knives` leave of it, in order.
    #[doc(hidden)]
    pub fn cut_by(self, knives: impl Iterator<Item = Self> + Clone) -> impl Iterator<Item = Self> + Clone {
        /// A cut that is nearer to an end would leave a piece with no length, in metres.
        const AT_END: f64 = 2.0 * COINCIDENT;
        let is_inside =
            move |point: &DVec2| [self.start, self.end].iter().all(|end| end.distance(*point) > AT_END);
        let cuts = knives.flat_map(move |knife| knife.meetings(&self)).filter(is_inside);
        let shares = cuts.map(move |point| self.share_at(point));
        let mut from = 0.0;
        std::iter::from_fn(move || {
            let start = Some(from).filter(|&from| from < 1.0)?;
            from = shares
                .clone()
                .filter(|share| (share - start) * self.length() >= SAME_REACH)
                .fold(1.0, f64::min);
            Some(if from - start == 1.0 { self } else { self.piece(start, from) })
        })
    }
}

/// One side of an outline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Side {
    /// The member's outer edge.
    pub carrier: Segment,
    /// It is the floor, on which the members beside it are cut off.
    pub is_floor: bool,
    /// The distance at which its neighbours meet, and nothing is left of it.
    pub reach: f64,
}

impl Side {
    /// A side that is never used up.
    #[inline]
    pub fn new(carrier: Segment, is_floor: bool) -> Self {
        Self { carrier, is_floor, reach: f64::INFINITY }
    }

    /// Whether something is left of it at this distance.
    pub fn reaches(&self, distance: f64) -> bool {
        distance < self.reach - SAME_REACH
    }

    fn parallel(&self, distance: f64) -> Parallel<'_> {
        Parallel { of: &self.carrier, by: if self.is_floor { 0.0 } else { distance } }
    }

    /// Finds the reach of each of `sides`. `false` if a member this thick cannot go round them.
    pub fn settle(sides: &mut [Self], thickness: f64) -> bool {
        /// A side that is used up is no longer than this just before, in metres.
        const SPENT: f64 = 1e-5;
        let mut from = 0.0;
        loop {
            let outline = Mitred(sides);
            let left = || (0..sides.len()).filter(|&index| sides[index].reach.is_infinite());
            let count = left().count();
            if count < 2 || count == 2 && left().all(|index| !sides[index].carrier.is_arc()) {
                return false;
            }
            // An arc that shrinks to its centre takes its neighbours' corners along, but it is the one to go.
            let rank = |&(index, reach): &(usize, f64)| {
                reach - if sides[index].carrier.is_arc() { SAME_REACH } else { 0.0 }
            };
            let spent = left().filter(|&index| !outline.lasts(index, thickness));
            let reaches = spent.map(|index| (index, outline.reach_of(index, [from, thickness])));
            let Some((index, reach)) = reaches.min_by(|a, b| rank(a).total_cmp(&rank(b))) else {
                return true;
            };
            let is_a_point =
                outline.ends(index, reach).is_some_and(|[start, end]| start.distance(end) < SPENT);
            if sides[index].is_floor || !is_a_point {
                return false;
            }
            from = if reach - from < 10.0 * SAME_REACH { from } else { reach };
            sides[index].reach = from;
        }
    }
}

/// The sides of an outline, counter-clockwise.
#[derive(Clone, Copy, Debug)]
pub struct Mitred<'a>(pub &'a [Side]);

impl Mitred<'_> {
    /// The index of the side before this one.
    #[inline]
    pub fn before(self, index: usize) -> usize {
        index.checked_sub(1).unwrap_or(self.0.len() - 1)
    }

    /// The index of the side after this one.
    #[inline]
    pub fn after(self, index: usize) -> usize {
        if index + 1 == self.0.len() { 0 } else { index + 1 }
    }

    /// The sides that have a member.
    #[inline]
    pub fn members(self) -> impl Iterator<Item = usize> + Clone {
        (0..self.0.len()).filter(move |&index| !self.0[index].is_floor)
    }

    /// Where the parallel at this distance leaves a side.
    pub fn corner(self, index: usize, distance: f64) -> DVec2 {
        self.corner_among(index, distance, distance).unwrap_or(self.0[index].carrier.end())
    }

    /// The parallel of a side, from corner to corner.
    pub fn parallel(self, index: usize, distance: f64) -> Segment {
        let side = &self.0[index];
        let start = self.corner(self.before(index), distance);
        let end = self.corner(index, distance);
        match side.carrier.offset(distance).filter(|arc| arc.is_arc() && side.reaches(distance)) {
            Some(arc) => arc.piece(arc.share_at(start), arc.share_at(end)),
            None => Segment::line(start, end),
        }
    }

    /// The corner between the last side up to `index` and the first one beyond it, of those that reach `level`.
    fn corner_among(self, index: usize, distance: f64, level: f64) -> Option<DVec2> {
        let count = self.0.len();
        let lasting = |index: usize| Some(&self.0[index % count]).filter(|side| side.reaches(level));
        let before = (0..count).find_map(|back| lasting(index + count - back))?;
        let next = (1..=count).find_map(|on| lasting(index + on))?;
        before.parallel(distance).meeting(next.parallel(distance))
    }

    /// The corners of a side with its neighbours that are not yet used up.
    fn ends(self, index: usize, distance: f64) -> Option<[DVec2; 2]> {
        let corner = |index: usize| self.corner_among(index, distance, f64::MAX);
        Some([corner(self.before(index))?, corner(index)?])
    }

    fn lasts(self, index: usize, distance: f64) -> bool {
        let Parallel { of, by } = self.0[index].parallel(distance);
        let both = self.ends(index, distance).zip(of.offset(by));
        both.is_some_and(|([start, end], parallel)| parallel.share_at(end) > parallel.share_at(start))
    }

    /// The distance in `span` at which a side is used up.
    fn reach_of(self, index: usize, span: [f64; 2]) -> f64 {
        /// Enough halvings to find it to the last bit.
        const HALVINGS: usize = 50;
        let halved = |[low, high]: [f64; 2], _| match low.midpoint(high) {
            middle if self.lasts(index, middle) => [middle, high],
            middle => [low, middle],
        };
        (0..HALVINGS).fold(span, halved)[0]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Contour;

    fn chamfered() -> Vec<Side> {
        let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 0.9), (0.9, 1.0), (0.0, 1.0)].map(DVec2::from);
        Contour::polygon(&corners).segments().iter().map(|&side| Side::new(side, false)).collect()
    }

    #[test]
    fn a_chamfer_is_used_up_and_its_neighbours_then_meet() {
        let mut sides = chamfered();
        assert!(Side::settle(&mut sides, 0.3));
        assert!((sides[2].reach - 0.1 / (2.0 - 2_f64.sqrt())).abs() < 1e-9);
        assert!(Mitred(&sides).corner(1, 0.3).abs_diff_eq(DVec2::splat(0.7), 1e-9));
    }

    #[test]
    fn a_member_that_fills_the_outline_is_refused() {
        assert!(!Side::settle(&mut chamfered(), 0.6));
    }
}

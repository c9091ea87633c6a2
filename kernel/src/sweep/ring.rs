//! A section swept round an outline.
//!
//! ```text
//!    \    \  arc          A short side is used up before the section's inner edge is reached.
//!     |\   \              From that u on, its neighbours are mitred to each other.
//!     | >---+----
//!     |/   rail
//!     +----------
//! ```

use super::{along, boundary, meeting};
use crate::{Section, Segment};
use glam::DVec2;

/// Values of u that are nearer than this are one, in metres.
const SAME: f64 = 1e-8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Side {
    /// The member's outer edge.
    pub carrier: Segment,
    /// It is the floor, on which the members beside it are cut off.
    pub is_floor: bool,
    /// The u at which its neighbours meet, and nothing is left of it.
    pub reach: f64,
}

impl Side {
    pub fn new(carrier: Segment, is_floor: bool) -> Self {
        Self { carrier, is_floor, reach: f64::INFINITY }
    }

    pub fn reaches(&self, u: f64) -> bool {
        u < self.reach - SAME
    }

    fn parallel(&self, u: f64) -> (&Segment, f64) {
        (&self.carrier, if self.is_floor { 0.0 } else { u })
    }

    /// Finds the reach of each of a ring's `sides`. `false` if a member this thick cannot go round them.
    pub fn settle(sides: &mut [Self], thickness: f64) -> bool {
        /// Enough halvings to find a reach to the last bit.
        const HALVINGS: usize = 50;
        let mut from = 0.0;
        loop {
            let left = || (0..sides.len()).filter(|&index| sides[index].reach.is_infinite());
            let count = left().count();
            if count < 2 || count == 2 && left().all(|index| !sides[index].carrier.is_arc()) {
                return false;
            }
            let lasts = |index: usize, u: f64| {
                let [start, end] =
                    [index + sides.len() - 1, index].map(|after| corner(sides, after, u, f64::MAX));
                let (carrier, by) = sides[index].parallel(u);
                start
                    .zip(end)
                    .zip(carrier.offset(by))
                    .is_some_and(|((start, end), parallel)| parallel.share_at(end) > parallel.share_at(start))
            };
            let reach = |index: usize| {
                let halved = |[low, high]: [f64; 2], _| match low.midpoint(high) {
                    middle if lasts(index, middle) => [middle, high],
                    middle => [low, middle],
                };
                (0..HALVINGS).fold([from, thickness], halved)[0]
            };
            // An arc that shrinks to its centre takes its neighbours' corners along, but it is the one to go.
            let rank = |&(index, reach): &(usize, f64)| {
                reach - if sides[index].carrier.is_arc() { SAME } else { 0.0 }
            };
            let spent = left().filter(|&index| !lasts(index, thickness)).map(|index| (index, reach(index)));
            let Some((index, reach)) = spent.min_by(|a, b| rank(a).total_cmp(&rank(b))) else { return true };
            /// A side that is used up is no longer than this just before, in metres.
            const SPENT: f64 = 1e-5;
            let [start, end] =
                [index + sides.len() - 1, index].map(|after| corner(sides, after, reach, f64::MAX));
            if sides[index].is_floor
                || !start.zip(end).is_some_and(|(start, end)| start.distance(end) < SPENT)
            {
                return false;
            }
            from = if reach - from < 10.0 * SAME { from } else { reach };
            sides[index].reach = from;
        }
    }
}

/// The corner at `u` between the last side up to `after` and the first one beyond it that reach `level`.
fn corner(sides: &[Side], after: usize, u: f64, level: f64) -> Option<DVec2> {
    let count = sides.len();
    let lasting = |index: usize| Some(&sides[index % count]).filter(|side| side.reaches(level));
    let before = (0..count).find_map(|back| lasting(after + count - back))?;
    let next = (1..=count).find_map(|on| lasting(after + on))?;
    meeting(before.parallel(u), next.parallel(u))
}

#[derive(Clone, Copy)]
pub(crate) struct Ring<'a> {
    pub section: &'a Section,
    pub y: f64,
    /// Counter-clockwise.
    pub sides: &'a [Side],
}

impl Ring<'_> {
    pub fn before(&self, index: usize) -> usize {
        (index + self.sides.len() - 1) % self.sides.len()
    }

    pub fn after(&self, index: usize) -> usize {
        (index + 1) % self.sides.len()
    }

    /// The sides that have a member.
    pub fn members(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.sides.len()).filter(|&index| !self.sides[index].is_floor)
    }

    /// Where the parallel at `u` leaves this side.
    pub fn corner(&self, index: usize, u: f64) -> DVec2 {
        corner(self.sides, index, u, u).unwrap_or(self.sides[index].carrier.end())
    }

    /// The parallel at `u` of a side, from corner to corner.
    pub fn parallel(&self, index: usize, u: f64) -> Segment {
        let (side, start, end) =
            (&self.sides[index], self.corner(self.before(index), u), self.corner(index, u));
        match side.carrier.offset(u).filter(|arc| arc.is_arc() && side.reaches(u)) {
            Some(arc) => arc.piece(arc.share_at(start), arc.share_at(end)),
            None => Segment::line(start, end),
        }
    }

    /// Whether some side is used up.
    pub fn has_wedges(&self) -> bool {
        self.sides.iter().any(|side| side.reach.is_finite())
    }

    /// The section's outline and holes with their material on the left, cut at each side's reach.
    pub fn profile(&self) -> Vec<Vec<Segment>> {
        let reaches = self.sides.iter().map(|side| side.reach).filter(|reach| reach.is_finite());
        let knives: Vec<_> =
            reaches.map(|u| Segment::line(DVec2::new(u, -1.0), DVec2::new(u, 3.0))).collect();
        let pieces = |whole: Segment| {
            let crossings = knives.iter().flat_map(|knife| knife.meetings(&whole));
            let is_inside = |point: &DVec2| {
                [whole.start(), whole.end()].iter().all(|end| end.distance(*point) > 20.0 * SAME)
            };
            let mut shares: Vec<f64> =
                crossings.filter(is_inside).map(|point| whole.share_at(point)).collect();
            if shares.is_empty() {
                return vec![whole];
            }
            shares.extend([0.0, 1.0]);
            shares.sort_by(f64::total_cmp);
            shares.dedup_by(|next, kept| (*next - *kept) * whole.length() < SAME);
            shares.windows(2).map(|pair| whole.piece(pair[0], pair[1])).collect()
        };
        boundary(self.section).map(|sides| sides.into_iter().flat_map(pieces).collect()).collect()
    }

    /// Each u of the section adds the length of its parallel, which is the rate at which the area inside it falls.
    pub fn volume(&self) -> f64 {
        let inside =
            |u: f64| (0..self.sides.len()).map(|index| self.parallel(index, u).area_term()).sum::<f64>();
        let whole = inside(0.0);
        self.profile().iter().flatten().map(|side| along(side, |point| whole - inside(point.x))).sum()
    }
}

//! Finding what the two ends of a bar are scribed to.
//!
//! ```text
//!        /\          Each end starts at the side that the bar's middle meets, and takes in the
//!      / || \        next sides for as long as their corners lie within the bar's width.
//!     |  ||  |
//! ```

use super::super::frame::{Builder, Built};
use super::super::{Block, Layout, Role, Span};
use super::Opening;
use crate::sweep::{Bar, Face, Host, Path, Sweeps, meeting};
use crate::{Millimetres, Segment, SpecError};
use glam::{DVec2, dvec2};

/// A side whose sine to the bar is less runs along it, and is no end.
const ALONG: f64 = 0.02;
/// The most sides that one end is scribed to.
const MAX_HOSTS: usize = 10;

/// One region of an opening, seen from a bar.
struct Survey<'a> {
    layout: &'a Layout,
    opening: &'a Opening,
    sides: &'a [Segment],
    line: Segment,
    thickness: f64,
    y: f64,
    clearance: Option<f64>,
}

impl Survey<'_> {
    fn across(&self) -> DVec2 {
        (self.line.end() - self.line.start()).perp()
    }

    fn u(&self, point: DVec2) -> f64 {
        self.across().dot(point - self.line.start())
    }

    fn host(&self, index: usize) -> Host {
        let (carrier, sight) = (self.sides[index], &self.opening.sight);
        let lies_on = |&(axis, end): &(usize, usize)| {
            let at = [sight.x, sight.z][axis][end];
            !carrier.is_arc()
                && [carrier.start(), carrier.end()].iter().all(|point| (point[axis] - at).abs() < 1e-6)
        };
        let own = [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().find(lies_on);
        let face = own.map_or(self.opening.rim, |(axis, end)| self.opening.faces[axis][end]);
        let face = face.map(|face| Face { y: face.y - self.y, ..face });
        Host { carrier, face, clearance: self.clearance, is_limit: false }
    }

    /// Appends the hosts that follow the one at `hit`, which the bar meets at `from`, towards `sense` in u.
    fn walk(
        &self,
        end: usize,
        (mut at, mut from): (usize, DVec2),
        sense: f64,
        hosts: &mut Vec<Host>,
    ) -> Option<()> {
        let (count, sweeps) = (self.sides.len(), &self.layout.joined.sweeps);
        // The sides at the far end run towards a greater u.
        let is_onward = (end == 1) == (sense > 0.0);
        let past = |u: f64| if sense > 0.0 { u - self.thickness } else { -u };
        let way = |side: &Segment| if is_onward { *side } else { side.reversed() };
        for _ in 0..MAX_HOSTS {
            let (own, next) = (self.host(at), (at + if is_onward { 1 } else { count - 1 }) % count);
            let (side, mut other) = (way(&own.carrier), self.host(next));
            if side.is_arc() && side.tangent(side.end()).dot(self.across()) * sense < -ALONG {
                // The arc turns back, which it must do beyond the bar.
                let bounds = side.piece(side.share_at(from), 1.0).bounds();
                let furthest = past(self.u(bounds.min)).max(past(self.u(bounds.max)));
                return (furthest > self.clearance.unwrap_or(0.0)).then_some(());
            }
            let corners = own.offsets(sweeps).into_iter().flat_map(|a| {
                other.offsets(sweeps).map(|b| {
                    let (a, b) = ((&own.carrier, a), (&other.carrier, b));
                    if is_onward { meeting(a, b) } else { meeting(b, a) }
                })
            });
            if corners.map(|corner| past(self.u(corner.unwrap_or(side.end())))).all(|past| past > -1e-6) {
                return Some(());
            }
            from = side.end();
            let onward = way(&other.carrier);
            let lead = onward.tangent(from).dot(self.across()) * sense;
            other.is_limit = lead < ALONG;
            hosts.push(other);
            if other.is_limit {
                return Some(());
            }
            at = next;
        }
        None
    }

    /// Where a line along the bar enters and leaves the region, in order: each a side and a point.
    fn crossings(&self, hits: &mut Vec<(usize, DVec2)>) {
        /// Shares of the bar's thickness: near its middle but off any apex, and then near its two edges.
        const PROBES: [f64; 3] = [0.4937, 0.0213, 0.9787];
        let (along, far) = (self.line.end() - self.line.start(), self.layout.far().size().max_element());
        for share in PROBES {
            let middle = self.line.start() + self.across() * self.thickness * share;
            let probe = Segment::line(middle - along * far, middle + along * far);
            hits.clear();
            hits.extend(
                self.sides
                    .iter()
                    .enumerate()
                    .flat_map(|(index, side)| side.meetings(&probe).map(move |at| (index, at))),
            );
            hits.sort_unstable_by(|a, b| along.dot(a.1).total_cmp(&along.dot(b.1)));
            hits.dedup_by(|next, kept| next.1.distance(kept.1) < 1e-6);
            if !hits.is_empty() && hits.len().is_multiple_of(2) {
                return;
            }
        }
        hits.clear();
    }

    /// The sides at its two ends, if the region is a rectangle whose other sides it is clear of.
    fn square_ends(&self, (axis, [low, high]): (usize, Span)) -> Option<[Host; 2]> {
        let (sight, clear) = (&self.opening.sight, self.clearance.unwrap_or(0.0));
        let room = [sight.x, sight.z][axis];
        // The sides of a rectangle start at its bottom.
        (self.layout.is_rectilinear(std::slice::from_ref(sight))
            && room[0] + clear <= low
            && high + clear <= room[1])
            .then(|| [[2, 0], [3, 1]][axis].map(|side| self.host(side)))
    }

    /// Appends the hosts of one end, by rising u.
    fn end(&self, end: usize, hit: (usize, DVec2), hosts: &mut Vec<Host>) -> Option<std::ops::Range<usize>> {
        let first = hosts.len();
        self.walk(end, hit, -1.0, hosts)?;
        hosts[first..].reverse();
        hosts.push(self.host(hit.0));
        self.walk(end, hit, 1.0, hosts)?;
        Some(first..hosts.len())
    }
}

/// Whether the creases of each end exist, and keep their order, at every level.
fn is_sound(bar: &Bar<'_>) -> bool {
    let in_order = |end: usize, within: f64, v: f64| {
        let mut creases = (0..bar.ends[end].len() - 1).map(|index| bar.crease(end, index, within, v));
        creases
            .try_fold(f64::NEG_INFINITY, |before, crease| crease.filter(|&crease| crease >= before))
            .is_some()
    };
    bar.ends.iter().all(|hosts| hosts.len() == 1)
        || bar
            .levels()
            .windows(2)
            .all(|band| band.iter().all(|&v| (0..2).all(|end| in_order(end, band[0].midpoint(band[1]), v))))
}

/// Working memory for finding hosts.
#[derive(Clone, Debug, Default)]
pub(super) struct Scratch {
    hits: Vec<(usize, DVec2)>,
    hosts: Vec<Host>,
    ends: Vec<[std::ops::Range<usize>; 2]>,
}

impl Builder<'_> {
    /// A bar over `span` of this axis, with the section and the y of `face`. Where the outline cuts it in
    /// pieces each is a part, and where it lies beyond the outline there is none.
    pub(super) fn add_bar(
        &mut self,
        (role, mover): (Role, u16),
        opening: &Opening,
        (axis, span): (usize, Span),
        face: Face,
        clearance: Option<f64>,
    ) -> Built {
        let line = match axis {
            0 => Segment::line(dvec2(span[0], 0.0), dvec2(span[0], -1.0)),
            _ => Segment::line(dvec2(0.0, span[0]), dvec2(1.0, span[0])),
        };
        let mut scratch = std::mem::take(&mut self.out.joined.scratch);
        let Scratch { hits, hosts, ends } = &mut scratch;
        hosts.clear();
        ends.clear();
        let (layout, thickness) = (&*self.out, span[1] - span[0]);
        let sweeps: &Sweeps = &layout.joined.sweeps;
        let section = sweeps.section(face);
        let found = layout.regions(&opening.sight, |sides| {
            let survey = Survey { layout, opening, sides, line, thickness, y: face.y, clearance };
            if let Some(own) = survey.square_ends((axis, span)) {
                hosts.extend(own);
                ends.push([0..1, 1..2]);
                return Ok(());
            }
            survey.crossings(hits);
            for &[start, end] in hits.as_chunks().0 {
                let own = [survey.end(0, start, hosts).ok_or(())?, survey.end(1, end, hosts).ok_or(())?];
                let bar =
                    Bar { sweeps, section, y: face.y, line, ends: own.clone().map(|range| &hosts[range]) };
                ends.push(is_sound(&bar).then_some(own).ok_or(())?);
            }
            Ok(())
        });
        found.map_err(|()| {
            SpecError::general(format_args!(
                "the {role} at {} grazes the outline, and cannot be scribed to it; move it, or make it thinner",
                Millimetres(span[0].midpoint(span[1]))
            ))
        })?;
        let mut block = Block { y: [face.y, face.y + section.depth()], ..opening.sight };
        *[&mut block.x, &mut block.z][axis] = span;
        let first = self.out.joined.sweeps.hosts.len();
        self.out.joined.sweeps.hosts.extend_from_slice(hosts);
        for own in ends.iter() {
            let own = own.clone().map(|range| first + range.start..first + range.end);
            self.add_swept(role, mover, &[block], face, Path::Bar(line, own));
        }
        self.out.joined.scratch = scratch;
        Ok(())
    }
}

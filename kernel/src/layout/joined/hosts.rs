//! Finding what the two ends of a bar are scribed to.
//!
//! ```text
//!        /\          Each end starts at the side that the bar's middle meets, and takes in the
//!      / || \        next sides for as long as their corners lie within the bar's width.
//!     |  ||  |
//! ```

use crate::layout::builder::{Builder, Built};
use crate::layout::joinery::{Divider, Hit, Opening, Scratch};
use crate::layout::resolved::Layout;
use crate::shape::sweep::{Bar, Face, Host, Path};
use crate::shape::{Block, MISS, Span};
use crate::spec::{Millimetres, SpecError};
use glam::{DVec2, dvec2};
use jamb_profiles::Segment;
use jamb_profiles::mitre::Parallel;
use std::ops::Range;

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
        let carrier = self.sides[index];
        let own = self.opening.sight.side_along(&carrier);
        let face = own.map_or(self.opening.rim, |[axis, end]| self.opening.faces[axis][end]);
        let face = face.map(|face| Face { y: face.y - self.y, ..face });
        Host { carrier, face, clearance: self.clearance, is_limit: false }
    }

    /// Appends the hosts that follow the one that the bar hits, towards `sense` in u.
    fn walk(&self, end: usize, hit: Hit, sense: f64, hosts: &mut Vec<Host>) -> Option<()> {
        let Hit { side: mut at, at: mut from } = hit;
        let count = self.sides.len();
        let sections = &self.layout.joined.sweeps.sections;
        // The sides at the far end run towards a greater u.
        let is_onward = (end == 1) == (sense > 0.0);
        let past = |u: f64| if sense > 0.0 { u - self.thickness } else { -u };
        let way = |side: &Segment| if is_onward { *side } else { side.reversed() };
        for _ in 0..MAX_HOSTS {
            let own = self.host(at);
            let next = (at + if is_onward { 1 } else { count - 1 }) % count;
            let side = way(&own.carrier);
            let mut other = self.host(next);
            if side.is_arc() && side.tangent(side.end()).dot(self.across()) * sense < -ALONG {
                // The arc turns back, which it must do beyond the bar.
                let bounds = side.piece(side.share_at(from), 1.0).bounds();
                let furthest = past(self.u(bounds.min)).max(past(self.u(bounds.max)));
                return (furthest > self.clearance.unwrap_or(0.0)).then_some(());
            }
            let corners = own.offsets(sections).into_iter().flat_map(|a| {
                other.offsets(sections).map(|b| {
                    let [a, b] =
                        [Parallel { of: &own.carrier, by: a }, Parallel { of: &other.carrier, by: b }];
                    if is_onward { a.meeting(b) } else { b.meeting(a) }
                })
            });
            if corners.map(|corner| past(self.u(corner.unwrap_or(side.end())))).all(|past| past > -MISS) {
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

    /// Where a line along the bar enters and leaves the region, in order.
    fn crossings(&self, hits: &mut Vec<Hit>) {
        /// Shares of the bar's thickness: near its middle but off any apex, and then near its two edges.
        const PROBES: [f64; 3] = [0.4937, 0.0213, 0.9787];
        let along = self.line.end() - self.line.start();
        let far = self.layout.insets.far().size().max_element();
        for share in PROBES {
            let middle = self.line.start() + self.across() * self.thickness * share;
            let probe = Segment::line(middle - along * far, middle + along * far);
            hits.clear();
            for (side, carrier) in self.sides.iter().enumerate() {
                hits.extend(carrier.meetings(&probe).map(|at| Hit { side, at }));
            }
            hits.sort_unstable_by(|a, b| along.dot(a.at).total_cmp(&along.dot(b.at)));
            hits.dedup_by(|next, kept| next.at.distance(kept.at) < MISS);
            if !hits.is_empty() && hits.len().is_multiple_of(2) {
                return;
            }
        }
        hits.clear();
    }

    /// The sides at its two ends, if the region is a rectangle whose other sides it is clear of.
    fn square_ends(&self, axis: usize, [low, high]: Span) -> Option<[Host; 2]> {
        let sight = &self.opening.sight;
        let clear = self.clearance.unwrap_or(0.0);
        let room = sight.span(axis);
        // The sides of a rectangle start at its bottom.
        (self.layout.insets.is_rectilinear(std::slice::from_ref(sight))
            && room[0] + clear <= low
            && high + clear <= room[1])
            .then(|| [[2, 0], [3, 1]][axis].map(|side| self.host(side)))
    }

    /// Appends the hosts of one end, by rising u.
    fn end(&self, end: usize, hit: Hit, hosts: &mut Vec<Host>) -> Option<Range<usize>> {
        let first = hosts.len();
        self.walk(end, hit, -1.0, hosts)?;
        hosts[first..].reverse();
        hosts.push(self.host(hit.side));
        self.walk(end, hit, 1.0, hosts)?;
        Some(first..hosts.len())
    }
}

impl Builder<'_> {
    /// Where the outline cuts a bar in pieces each is a part, and where it lies beyond the outline there is none.
    /// One that moves keeps a `clearance` from its hosts.
    pub(super) fn add_bar(&mut self, bar: &Divider, mover: u16, clearance: Option<f64>) -> Built {
        let Divider { role, axis, span, face, within: ref opening } = *bar;
        let line = match axis {
            0 => Segment::line(dvec2(span[0], 0.0), dvec2(span[0], -1.0)),
            _ => Segment::line(dvec2(0.0, span[0]), dvec2(1.0, span[0])),
        };
        let mut scratch = std::mem::take(&mut self.out.joined.scratch);
        let Scratch { hits, hosts, ends } = &mut scratch;
        hosts.clear();
        ends.clear();
        let layout = &*self.out;
        let thickness = span[1] - span[0];
        let sections = &layout.joined.sweeps.sections;
        let section = sections.of(face);
        let found = layout.insets.regions(&opening.sight, |sides| {
            let survey = Survey { layout, opening, sides, line, thickness, y: face.y, clearance };
            if let Some(own) = survey.square_ends(axis, span) {
                hosts.extend(own);
                ends.push([0..1, 1..2]);
                return Ok(());
            }
            survey.crossings(hits);
            for &[start, end] in hits.as_chunks().0 {
                let own = [survey.end(0, start, hosts).ok_or(())?, survey.end(1, end, hosts).ok_or(())?];
                let bar =
                    Bar { sections, section, y: face.y, line, ends: own.clone().map(|range| &hosts[range]) };
                ends.push(bar.is_sound().then_some(own).ok_or(())?);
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
        *block.span_mut(axis) = span;
        let first = self.out.joined.sweeps.hosts.len();
        self.out.joined.sweeps.hosts.extend_from_slice(hosts);
        for own in ends.iter() {
            let own = own.clone().map(|range| first + range.start..first + range.end);
            self.add_swept(role, mover, &[block], face, Path::Bar { line, ends: own });
        }
        self.out.joined.scratch = scratch;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::samples::*;
    use crate::shape::sweep::Swept;
    use crate::spec::WindowPanelOperation::*;
    use crate::spec::{Outline, Parameter};

    #[test]
    fn a_mullion_under_an_apex_is_scribed_to_both_slopes() {
        let hosts = |share: f64| {
            let gable = in_system("timber-68", window(&[FixedCasement; 2])).with_outline(Outline::Gable);
            let layout = gable.with(Parameter::FirstMullionOffset, share).layout().unwrap();
            let of_bar = |piece| {
                if let Swept::Bar(bar) = layout.swept(piece)? {
                    Some(bar.ends.map(<[Host]>::len))
                } else {
                    None
                }
            };
            layout.pieces.iter().find_map(of_bar).unwrap()
        };
        assert_eq!([hosts(0.5), hosts(0.3)], [[2, 1], [1, 1]]);
    }
}

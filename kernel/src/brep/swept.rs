//! The faces of rings and bars.

use super::boundary::EdgeUse;
use super::sewing::Sewing;
use super::surface::Surface;
use crate::shape::ROUNDING;
use crate::shape::sweep::{CellEnd, Division, Ring, Swept};
use glam::{DVec2, DVec3};
use jamb_profiles::{Segment, Step, lift};

impl Sewing {
    pub(super) fn add_swept(&mut self, swept: Swept<'_>) {
        match swept {
            Swept::Ring(ring) => self.add_ring(&ring),
            Swept::Bar(bar) => self.add_bar(&Division::of(bar, None)),
        }
    }

    /// The edge that a side of the section has in the mitre after the member at `index`.
    fn mitre(&mut self, ring: &Ring<'_>, index: usize, side: &Segment) -> Option<EdgeUse> {
        let place = |at: DVec2| lift(ring.path().corner(index, at.x), ring.y + at.y);
        let [from, to] = [side.start(), side.end()].map(place);
        // Both faces of a level side lie in one plane, so any line will part them.
        match !side.is_arc() && (from.y - to.y).abs() < ROUNDING {
            true => self.line(from, to),
            false => self.step([from, to], side.sweep(), |at| place(side.at(at))),
        }
    }

    fn add_ring(&mut self, ring: &Ring<'_>) {
        let profile = ring.profile();
        let is_closed = ring.path().members().count() == ring.sides.len();
        for index in ring.path().members() {
            let member = &ring.sides[index];
            let before = ring.path().before(index);
            let rail = |this: &mut Self, at: DVec2| {
                let path = ring.path().parallel(index, at.x);
                let y = ring.y + at.y;
                let ends = [before, index].map(|after| lift(ring.path().corner(after, at.x), y));
                this.step(ends, path.sweep(), |share| lift(path.at(share), y))
            };
            for (contour, sides) in profile.clone().enumerate() {
                for ref side in sides.filter(|side| member.reaches(side.at(0.5).x)) {
                    let steps = [
                        rail(self, side.start()),
                        self.mitre(ring, index, side),
                        rail(self, side.end()).map(EdgeUse::reversed),
                        self.mitre(ring, before, side).map(EdgeUse::reversed),
                    ];
                    let surface = Surface::swept(side, &member.carrier, ring.y, member.carrier.at(0.5));
                    self.wall(surface, steps.into_iter().flatten().collect(), is_closed && contour > 0);
                }
            }
            for (after, neighbour) in [(before, before), (index, ring.path().after(index))] {
                if ring.sides[neighbour].is_floor {
                    let loops = profile
                        .clone()
                        .map(|sides| sides.filter_map(|side| self.mitre(ring, after, &side)).collect());
                    let loops = loops.collect();
                    let foot = lift(ring.path().corner(after, 0.0), ring.y);
                    // Counter-clockwise in (u, v) faces back along the path.
                    self.cap(Surface::plane(foot, DVec3::NEG_Z), loops, after == index);
                }
            }
        }
    }

    /// The edge that a step of the division has on one end of a cell.
    fn across(&mut self, division: &Division<'_>, step: &Step, end: CellEnd) -> Option<EdgeUse> {
        let ends = [step.from, step.to].map(|node| division.bar.place(&division.stop(node, end)));
        self.step(ends, step.segment.sweep(), |at| {
            division.bar.place(&division.tip(end, step.segment.at(at)))
        })
    }

    fn add_bar(&mut self, division: &Division<'_>) {
        let bar = &division.bar;
        for wall in division.walls() {
            let mut steps = Vec::new();
            for (node, is_out) in [(wall.step.from, true), (wall.step.to, false)] {
                let mut stops: Vec<DVec3> = division.rail(&wall, node).map(|tip| bar.place(&tip)).collect();
                if !is_out {
                    stops.reverse();
                }
                steps.extend(stops.windows(2).filter_map(|pair| self.line(pair[0], pair[1])));
                let across = self.across(division, &wall.step, wall.ends[usize::from(is_out)]);
                steps.extend(if is_out { across } else { across.map(EdgeUse::reversed) });
            }
            self.wall(Surface::swept(&wall.step.segment, &bar.line, bar.y, bar.line.start()), steps, false);
        }
        for (cell, rings) in division.cells() {
            for own @ CellEnd { end, .. } in cell.ends() {
                let loops = rings
                    .clone()
                    .map(|ring| ring.iter().filter_map(|step| self.across(division, step, own)).collect());
                let loops = loops.collect();
                let near = bar.place(&division.stop(cell.node, own));
                let host = &bar.ends[end][cell.hosts[end]].carrier;
                let surface = Surface::swept(&division.scribe(own), host, bar.y, DVec2::new(near.x, near.z));
                self.cap(surface, loops, end == 1);
            }
        }
    }
}

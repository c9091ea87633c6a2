//! The faces of rings and bars.

use super::{Sewing, Surface};
use crate::Segment;
use crate::sweep::{Cell, Division, Ring, Swept, lift};
use glam::{DVec2, DVec3};
use jamb_profiles::Step;

fn back(step: Option<(usize, bool)>) -> Option<(usize, bool)> {
    step.map(|(edge, forward)| (edge, !forward))
}

impl Sewing {
    pub(super) fn add_swept(&mut self, swept: Swept<'_>) {
        match swept {
            Swept::Ring(ring) => self.add_ring(&ring),
            Swept::Bar(bar) => self.add_bar(&Division::of(bar, None)),
        }
    }

    /// The edge that a side of the section has in the mitre after the member at `index`.
    fn mitre(&mut self, ring: &Ring<'_>, index: usize, side: &Segment) -> Option<(usize, bool)> {
        let place = |at: DVec2| lift(ring.corner(index, at.x), ring.y + at.y);
        let [from, to] = [side.start(), side.end()].map(place);
        // Both faces of a level side lie in one plane, so any line will part them.
        match !side.is_arc() && (from.y - to.y).abs() < 1e-9 {
            true => self.line(from, to),
            false => self.step([from, to], side.sweep(), |at| place(side.at(at))),
        }
    }

    fn add_ring(&mut self, ring: &Ring<'_>) {
        let (profile, is_closed) = (ring.profile(), ring.members().count() == ring.sides.len());
        for index in ring.members() {
            let (member, before) = (&ring.sides[index], ring.before(index));
            let rail = |this: &mut Self, at: DVec2| {
                let (path, y) = (ring.parallel(index, at.x), ring.y + at.y);
                let ends = [before, index].map(|after| lift(ring.corner(after, at.x), y));
                this.step(ends, path.sweep(), |share| lift(path.at(share), y))
            };
            for (contour, sides) in profile.iter().enumerate() {
                for side in sides.iter().filter(|side| member.reaches(side.at(0.5).x)) {
                    let steps = [
                        rail(self, side.start()),
                        self.mitre(ring, index, side),
                        back(rail(self, side.end())),
                        back(self.mitre(ring, before, side)),
                    ];
                    let surface = Surface::swept(side, &member.carrier, ring.y, member.carrier.at(0.5));
                    self.face(
                        surface,
                        vec![steps.into_iter().flatten().collect()],
                        false,
                        is_closed && contour > 0,
                    );
                }
            }
            for (after, neighbour) in [(before, before), (index, ring.after(index))] {
                if ring.sides[neighbour].is_floor {
                    let loops = profile
                        .iter()
                        .map(|sides| sides.iter().filter_map(|side| self.mitre(ring, after, side)).collect());
                    let (loops, foot) = (loops.collect(), lift(ring.corner(after, 0.0), ring.y));
                    // Counter-clockwise in (u, v) faces back along the path.
                    self.face(Surface::plane(foot, DVec3::NEG_Z), loops, after == index, false);
                }
            }
        }
    }

    /// The edge that a step of the division has on one end of a cell.
    fn across(
        &mut self,
        division: &Division<'_>,
        step: &Step,
        (cell, end): (Cell, usize),
    ) -> Option<(usize, bool)> {
        let ends = [step.from, step.to].map(|node| division.bar.place(&division.stop(node, (cell, end))));
        self.step(ends, step.segment.sweep(), |at| {
            division.bar.place(&division.tip(cell, end, step.segment.at(at)))
        })
    }

    fn add_bar(&mut self, division: &Division<'_>) {
        let bar = &division.bar;
        for wall in division.walls() {
            let mut steps = Vec::new();
            for (node, is_out) in [(wall.step.from, true), (wall.step.to, false)] {
                let mut stops: Vec<DVec3> =
                    division.rail(&wall, node).iter().map(|tip| bar.place(tip)).collect();
                if !is_out {
                    stops.reverse();
                }
                steps.extend(stops.windows(2).filter_map(|pair| self.line(pair[0], pair[1])));
                let across = self.across(division, &wall.step, wall.ends[usize::from(is_out)]);
                steps.extend(if is_out { across } else { back(across) });
            }
            self.face(
                Surface::swept(&wall.step.segment, &bar.line, bar.y, bar.line.start()),
                vec![steps],
                false,
                false,
            );
        }
        for (cell, rings) in division.cells() {
            for end in 0..2 {
                let loops = rings.iter().map(|ring| {
                    ring.iter().filter_map(|step| self.across(division, step, (cell, end))).collect()
                });
                let (loops, near) =
                    (loops.collect(), bar.place(&division.stop(rings[0][0].from, (cell, end))));
                let host = &bar.ends[end][cell.hosts[end]].carrier;
                let surface =
                    Surface::swept(&division.scribe(cell, end), host, bar.y, DVec2::new(near.x, near.z));
                self.face(surface, loops, end == 1, false);
            }
        }
    }
}

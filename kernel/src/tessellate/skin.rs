//! The templates of swept parts: their triangles over the section, without a length or a place.

use crate::shape::sweep::{CellEnd, Division, Ring, Tip};
use glam::DVec2;
use jamb_profiles::{Segment, Step, Triangulator};
use std::ops::Range;

/// A section's chords stray by this share of the tolerance: its radii are small, and its area counts
/// over the whole length.
const SECTION_SHARE: f64 = 0.1;

/// The points of a side within `tolerance`, with both its ends.
fn points(side: &Segment, tolerance: f64) -> Vec<DVec2> {
    side.flatten(tolerance * SECTION_SHARE).chain([side.end()]).collect()
}

/// The normal at a point of a side that has its material on the left.
fn outward(side: &Segment, point: DVec2) -> DVec2 {
    -side.tangent(point).perp()
}

/// The triangles between two columns of vertices.
pub(super) fn zipped(a: Range<u32>, b: Range<u32>) -> impl Iterator<Item = [u32; 3]> {
    let along_a = (a.start + 1..a.end).map(move |index| [index - 1, index, b.start]);
    along_a.chain((b.start + 1..b.end).map(move |index| [a.end - 1, index, index - 1]))
}

/// A vertex of a ring's cross-section.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rib {
    /// The index of its u.
    pub lane: u32,
    pub v: f64,
    pub normal: DVec2,
}

/// A face along a member, from one rib to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stave {
    pub rib: u32,
    /// That of its middle.
    pub u: f64,
}

impl Stave {
    /// Between two rows of this `length`, of which the first starts at `base`.
    pub fn triangles(&self, base: u32, length: u32) -> [[u32; 3]; 2] {
        let near = base + self.rib;
        let far = near + length;
        [[near, far, far + 1], [near, far + 1, near + 1]]
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct RingSkin {
    /// Each u that a vertex has.
    pub lanes: Vec<f64>,
    pub ribs: Vec<Rib>,
    pub staves: Vec<Stave>,
    /// The section's own triangles, over the first rib of each stave.
    pub cap: Vec<[u32; 3]>,
}

impl RingSkin {
    pub fn of(ring: &Ring<'_>, tolerance: f64) -> Self {
        let mut skin = Self::default();
        let mut flat = Vec::new();
        let mut ends = Vec::new();
        for sides in ring.profile() {
            for (side, next) in sides.iter().zip(sides.iter().cycle().skip(1)) {
                let mut path = points(side, tolerance);
                *path.last_mut().unwrap_or(&mut DVec2::default()) = next.start();
                for (index, &point) in path.iter().enumerate() {
                    if let Some(to) = path.get(index + 1) {
                        skin.staves.push(Stave { rib: skin.ribs.len() as u32, u: point.x.midpoint(to.x) });
                        flat.push(point);
                    }
                    let lane = skin.lane(point.x);
                    skin.ribs.push(Rib { lane, v: point.y, normal: outward(side, point) });
                }
            }
            ends.push(flat.len());
        }
        skin.cap = Triangulator::default().triangulate(&flat, &ends).to_vec();
        skin
    }

    /// Its u and v.
    pub fn place(&self, rib: &Rib) -> DVec2 {
        DVec2::new(self.lanes[rib.lane as usize], rib.v)
    }

    fn lane(&mut self, u: f64) -> u32 {
        self.lanes.iter().position(|&known| known == u).unwrap_or_else(|| {
            self.lanes.push(u);
            self.lanes.len() - 1
        }) as u32
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct BarVertex {
    pub tip: Tip,
    /// In (u, v). On an end, its first number is along the left normal of the host in `on`.
    pub normal: DVec2,
    /// The sight line of its host, if it is a vertex of an end.
    pub on: Option<Segment>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct BarSkin {
    pub vertices: Vec<BarVertex>,
    pub triangles: Vec<[u32; 3]>,
}

impl BarSkin {
    pub fn of(division: &Division<'_>, tolerance: f64) -> Self {
        let mut skin = Self::default();
        let mut triangulator = Triangulator::default();
        // A wall and the end beside it must have the very same points.
        let between = |step: &Step| {
            let mut path = points(&division.overlay.edges()[step.edge].segment, tolerance);
            if !step.forward {
                path.reverse();
            }
            path[1..path.len() - 1].to_vec()
        };
        for wall in division.walls() {
            let inner =
                between(&wall.step).into_iter().map(|at| wall.ends.map(|end| division.tip(end, at)).to_vec());
            let [first, last] = [wall.step.from, wall.step.to].map(|node| division.rail(&wall, node));
            let mut before: Option<Range<u32>> = None;
            for column in std::iter::once(first).chain(inner).chain([last]) {
                let start = skin.vertices.len() as u32;
                let vertex =
                    |tip: Tip| BarVertex { tip, normal: outward(&wall.step.segment, tip.at), on: None };
                skin.vertices.extend(column.into_iter().map(vertex));
                let b = start..skin.vertices.len() as u32;
                if let Some(a) = before.replace(b.clone()) {
                    skin.triangles.extend(zipped(a, b));
                }
            }
        }
        for (cell, rings) in division.cells() {
            for own @ CellEnd { end, .. } in cell.ends() {
                let mut tips = Vec::new();
                let mut ends = Vec::new();
                for ring in &rings {
                    for step in ring {
                        tips.push(division.stop(step.from, own));
                        tips.extend(between(step).into_iter().map(|at| division.tip(own, at)));
                    }
                    ends.push(tips.len());
                }
                let flat: Vec<_> = tips.iter().map(|tip| tip.at).collect();
                let base = skin.vertices.len() as u32;
                let scribe = division.scribe(own);
                let on = Some(division.bar.ends[end][cell.hosts[end]].carrier);
                let normal = outward(&scribe, scribe.start());
                skin.vertices.extend(tips.into_iter().map(|tip| BarVertex { tip, normal, on }));
                // Counter-clockwise in (u, v) faces back along the path.
                let turned =
                    |&[a, b, c]: &[u32; 3]| if end == 0 { [a, b, c] } else { [a, c, b] }.map(|i| base + i);
                skin.triangles.extend(triangulator.triangulate(&flat, &ends).iter().map(turned));
            }
        }
        skin
    }
}

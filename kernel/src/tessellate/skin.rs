//! The triangles of a swept part over its section, without a length or a place.

use crate::shape::sweep::{Bar, CellEnd, Division, Ring, Tip};
use glam::DVec2;
use jamb_profiles::{Filling, Segment, Step, scribe::Wall};
use std::ops::Range;

/// A section's chords stray by this share of the tolerance: its radii are small, and its area counts
/// over the whole length.
const SECTION_SHARE: f64 = 0.1;

/// The points of a side within `tolerance`, but for its end.
fn points(side: &Segment, tolerance: f64) -> impl Iterator<Item = DVec2> + use<> {
    side.flatten(tolerance * SECTION_SHARE)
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
    /// The place of its u among the skin's insets.
    pub inset: u32,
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
    /// Each u that a vertex has. Vertices with one u follow one inset of the path.
    pub insets: Vec<f64>,
    pub ribs: Vec<Rib>,
    pub staves: Vec<Stave>,
    /// The section itself, over the first rib of each stave.
    pub cap: Filling,
}

impl RingSkin {
    /// Becomes the skin of `ring`.
    pub fn trace(&mut self, ring: &Ring<'_>, tolerance: f64) {
        self.insets.clear();
        self.ribs.clear();
        self.staves.clear();
        self.cap.clear();
        for sides in ring.profile() {
            for (side, next) in sides.clone().zip(sides.cycle().skip(1)) {
                let mut path = points(&side, tolerance).chain([next.start()]).peekable();
                while let Some(point) = path.next() {
                    if let Some(to) = path.peek() {
                        self.staves.push(Stave { rib: self.ribs.len() as u32, u: point.x.midpoint(to.x) });
                        self.cap.points.push(point);
                    }
                    let inset = self.inset(point.x);
                    self.ribs.push(Rib { inset, v: point.y, normal: outward(&side, point) });
                }
            }
            self.cap.close();
        }
    }

    /// Its u and v.
    pub fn place(&self, rib: &Rib) -> DVec2 {
        DVec2::new(self.insets[rib.inset as usize], rib.v)
    }

    fn inset(&mut self, u: f64) -> u32 {
        self.insets.iter().position(|&known| known == u).unwrap_or_else(|| {
            self.insets.push(u);
            self.insets.len() - 1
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
    filling: Filling,
    /// The points inside one edge of the division.
    inner: Vec<DVec2>,
}

impl BarSkin {
    /// Becomes the skin of `bar`.
    pub fn trace(&mut self, bar: Bar<'_>, tolerance: f64) {
        self.vertices.clear();
        self.triangles.clear();
        self.filling.is_thrifty = !bar.is_plain();
        let division = Division::of(bar, Some(tolerance));
        division.walls().for_each(|wall| self.add_wall(&division, &wall, tolerance));
        for (cell, rings) in division.cells() {
            cell.ends().into_iter().for_each(|end| self.add_end(&division, end, rings.clone(), tolerance));
        }
    }

    /// A wall and the end beside it must have the very same points, so both flatten an edge from its own start.
    fn find_inner(&mut self, division: &Division<'_>, step: &Step, tolerance: f64) {
        self.inner.clear();
        self.inner.extend(points(&division.overlay().edges()[step.edge].segment, tolerance).skip(1));
        if !step.forward {
            self.inner.reverse();
        }
    }

    /// A column of vertices at each point of its edge, each zipped to the one before.
    fn add_wall(&mut self, division: &Division<'_>, wall: &Wall, tolerance: f64) {
        self.find_inner(division, &wall.step, tolerance);
        let vertex = |tip: Tip| BarVertex { tip, normal: outward(&wall.step.segment, tip.at), on: None };
        let mut before = self.vertices.len() as u32;
        self.vertices.extend(division.rail(wall, wall.step.from).map(vertex));
        for index in 0..=self.inner.len() {
            let start = self.vertices.len() as u32;
            match self.inner.get(index) {
                Some(&at) => self.vertices.extend(wall.ends.map(|end| vertex(division.tip(end, at)))),
                None => self.vertices.extend(division.rail(wall, wall.step.to).map(vertex)),
            }
            self.triangles.extend(zipped(before..start, start..self.vertices.len() as u32));
            before = start;
        }
    }

    fn add_end<'a>(
        &mut self,
        division: &Division<'_>,
        own: CellEnd,
        rings: impl Iterator<Item = &'a [Step]>,
        tolerance: f64,
    ) {
        let base = self.vertices.len() as u32;
        let scribe = division.scribe(own);
        let normal = outward(&scribe, scribe.start());
        let on = Some(division.bar.ends[own.end][own.cell.hosts[own.end]].carrier);
        self.filling.clear();
        for ring in rings {
            for step in ring {
                self.find_inner(division, step, tolerance);
                let inner = self.inner.iter().map(|&at| division.tip(own, at));
                for tip in std::iter::once(division.stop(step.from, own)).chain(inner) {
                    self.vertices.push(BarVertex { tip, normal, on });
                    self.filling.points.push(tip.at);
                }
            }
            self.filling.close();
        }
        // Counter-clockwise in (u, v) faces back along the path.
        self.triangles.extend(self.filling.triangles(base, own.end == 1));
    }
}

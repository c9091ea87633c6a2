//! The templates of swept parts: their triangles over the section, without a length or a place.

use super::division::Tip;
use super::{Division, Ring};
use crate::Segment;
use glam::DVec2;
use jamb_profiles::{Step, Triangulator};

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

/// A vertex of a ring's cross-section.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rib {
    /// The index of its u.
    pub lane: u32,
    pub v: f64,
    pub normal: DVec2,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RingSkin {
    /// Each u that a vertex has.
    pub lanes: Vec<f64>,
    pub ribs: Vec<Rib>,
    /// The ribs that a face leads from to the next one, with the u of its middle.
    pub strips: Vec<(u32, f64)>,
    /// The ribs that the section's own triangles use, and those triangles.
    pub cap: (Vec<u32>, Vec<[u32; 3]>),
}

impl RingSkin {
    pub fn of(ring: &Ring<'_>, tolerance: f64) -> Self {
        let (mut skin, mut flat, mut ends) = (Self::default(), Vec::new(), Vec::new());
        for sides in ring.profile() {
            for (side, next) in sides.iter().zip(sides.iter().cycle().skip(1)) {
                let mut path = points(side, tolerance);
                *path.last_mut().unwrap_or(&mut DVec2::default()) = next.start();
                for (index, &point) in path.iter().enumerate() {
                    if let Some(to) = path.get(index + 1) {
                        skin.strips.push((skin.ribs.len() as u32, point.x.midpoint(to.x)));
                        skin.cap.0.push(skin.ribs.len() as u32);
                        flat.push(point);
                    }
                    let lane = skin.lane(point.x);
                    skin.ribs.push(Rib { lane, v: point.y, normal: outward(side, point) });
                }
            }
            ends.push(flat.len());
        }
        skin.cap.1 = Triangulator::default().triangulate(&flat, &ends).to_vec();
        skin
    }

    fn lane(&mut self, u: f64) -> u32 {
        self.lanes.iter().position(|&known| known == u).unwrap_or_else(|| {
            self.lanes.push(u);
            self.lanes.len() - 1
        }) as u32
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct BarVertex {
    pub tip: Tip,
    /// In (u, v). On an end, its first number is along the left normal of the host in `on`.
    pub normal: DVec2,
    /// The end and the host, if it is a vertex of an end.
    pub on: Option<[u8; 2]>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct BarSkin {
    pub vertices: Vec<BarVertex>,
    pub triangles: Vec<[u32; 3]>,
}

impl BarSkin {
    pub fn of(division: &Division<'_>, tolerance: f64) -> Self {
        let (mut skin, mut triangulator) = (Self::default(), Triangulator::default());
        // A wall and the end beside it must have the very same points.
        let between = |step: &Step| {
            let mut path = points(&division.overlay.edges()[step.edge].segment, tolerance);
            if !step.forward {
                path.reverse();
            }
            path[1..path.len() - 1].to_vec()
        };
        for wall in division.walls() {
            let inner = between(&wall.step)
                .into_iter()
                .map(|at| wall.ends.map(|(cell, end)| division.tip(cell, end, at)).to_vec());
            let [first, last] = [wall.step.from, wall.step.to].map(|node| division.rail(&wall, node));
            let mut before: Option<std::ops::Range<u32>> = None;
            for column in std::iter::once(first).chain(inner).chain([last]) {
                let start = skin.vertices.len() as u32;
                let vertex =
                    |tip: Tip| BarVertex { tip, normal: outward(&wall.step.segment, tip.at), on: None };
                skin.vertices.extend(column.into_iter().map(vertex));
                let b = start..skin.vertices.len() as u32;
                if let Some(a) = before.replace(b.clone()) {
                    skin.triangles.extend((a.start + 1..a.end).map(|i| [i - 1, i, b.start]));
                    skin.triangles.extend((b.start + 1..b.end).map(|i| [a.end - 1, i, i - 1]));
                }
            }
        }
        for (cell, rings) in division.cells() {
            for end in 0..2 {
                let (mut tips, mut ends) = (Vec::new(), Vec::new());
                for ring in &rings {
                    for step in ring {
                        tips.push(division.stop(step.from, (cell, end)));
                        tips.extend(between(step).into_iter().map(|at| division.tip(cell, end, at)));
                    }
                    ends.push(tips.len());
                }
                let (flat, base): (Vec<_>, _) =
                    (tips.iter().map(|tip| tip.at).collect(), skin.vertices.len() as u32);
                let (scribe, on) = (division.scribe(cell, end), Some([end as u8, cell.hosts[end] as u8]));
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

//! A straight bar, and what its ends are scribed to.

use super::face::{Face, Sections};
use crate::SNAP;
use crate::mitre::Parallel;
use crate::{Band, Section, Segment};
use glam::DVec2;

/// One side of the opening that a bar ends at.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Host {
    /// Its sight line, with the opening on its left.
    pub carrier: Segment,
    /// Its member, with y counted from the bar's. With none the bar is cut off at the sight line.
    pub face: Option<Face>,
    /// How far a bar that leaves towards +y keeps clear of it. A fixed one touches it.
    pub clearance: Option<f64>,
    /// The bar does not reach it: it only marks the corner at which the bar runs out.
    pub is_limit: bool,
}

impl Host {
    fn bands<'a>(&self, sections: &'a Sections) -> &'a [Band] {
        let section = self.face.map(|face| sections.of(face));
        section.map_or(
            &[],
            |section| if self.clearance.is_some() { section.passed_side() } else { section.side() },
        )
    }

    /// The bar's levels at which the host's side bends or steps.
    pub fn levels(&self, sections: &Sections) -> impl Iterator<Item = f64> {
        let y = self.face.map_or(0.0, |face| face.y);
        let bands = self.bands(sections);
        let ends = [bands.first().map(|band| (band, 0)), bands.last().map(|band| (band, 1))];
        let sloped = ends
            .into_iter()
            .flatten()
            .filter(|(band, _)| band.u[0] != band.u[1])
            .map(|(band, end)| band.v[end]);
        bands.iter().skip(1).map(|band| band.v[0]).chain(sloped).map(move |v| v + y)
    }

    /// How far left of its sight line its side is at the bar's level `v`, in the band that holds `within`.
    pub fn offset(&self, sections: &Sections, within: f64, v: f64) -> f64 {
        let gap = self.clearance.unwrap_or(0.0);
        let bands = self.bands(sections);
        let Some(face) = self.face else { return gap };
        let band = bands[bands.partition_point(|band| band.v[1] < within - face.y).min(bands.len() - 1)];
        let level = band.v.into_iter().find(|end| (end + face.y - v).abs() <= SNAP).unwrap_or(v - face.y);
        band.at(level) - sections.of(face).thickness() + gap
    }

    /// The least and the greatest of its offsets.
    pub fn offsets(&self, sections: &Sections) -> [f64; 2] {
        let least = self.bands(sections).iter().flat_map(|band| band.u).reduce(f64::min);
        let deepest = least.zip(self.face).map_or(0.0, |(least, face)| least - sections.of(face).thickness());
        [deepest, 0.0].map(|offset| offset + self.clearance.unwrap_or(0.0))
    }
}

#[derive(Clone, Copy)]
pub struct Bar<'a> {
    pub sections: &'a Sections,
    pub section: &'a Section,
    pub y: f64,
    /// The line of u = 0, one metre of it.
    pub line: Segment,
    /// The hosts of its start and its end, by rising u.
    pub ends: [&'a [Host]; 2],
}

impl Bar<'_> {
    #[inline]
    pub fn direction(&self) -> DVec2 {
        self.line.end() - self.line.start()
    }

    /// The point of the elevation that is this far along it and across it.
    pub fn point(&self, w: f64, u: f64) -> DVec2 {
        self.line.start() + self.direction() * w + self.direction().perp() * u
    }

    /// How far along it the parallel at `u` meets the parallel at `offset` of a host at this `end`.
    #[inline]
    pub fn reach(&self, end: usize, host: &Host, u: f64, offset: f64) -> f64 {
        let along = self.direction();
        let from = self.point(0.0, u);
        let side = &host.carrier;
        let Some(centre) = side.centre() else {
            let run = side.end() - side.start();
            return (offset * run.length() - run.perp_dot(from - side.start())) / run.perp_dot(along);
        };
        let sense = side.sweep().signum();
        let to = centre - from;
        let half = ((side.radius() - offset * sense).powi(2) - along.perp_dot(to).powi(2)).max(0.0).sqrt();
        along.dot(to) + half * if end == 1 { sense } else { -sense }
    }

    /// The u at which an end passes from the host at `index` to the next, at the level `v` of the band
    /// that holds `within`.
    pub fn crease(&self, end: usize, index: usize, within: f64, v: f64) -> Option<f64> {
        let [low, high] = [index, index + 1].map(|index| &self.ends[end][index]);
        let [low, high] =
            [low, high].map(|host| Parallel { of: &host.carrier, by: host.offset(self.sections, within, v) });
        let corner = if end == 1 { low.meeting(high) } else { high.meeting(low) }?;
        Some(self.direction().perp_dot(corner - self.line.start()))
    }

    /// Whether each end is on one straight host, so that its triangles are the same at any length and angle.
    #[inline]
    pub fn is_plain(&self) -> bool {
        self.ends.iter().all(|hosts| matches!(hosts, [host] if !host.carrier.is_arc()))
    }
}

//! A bar's section, divided into cells over which each end is one smooth face.
//!
//! ```text
//!  v   +---------+
//!  ^   |    :    |     The levels are those at which a host's side bends or steps.
//!  |  -+----:----+-    A crease is where an end passes from one host to the next.
//!  |  |      :    |
//!  +--+------:----+--> u
//! ```

use super::bar::{Bar, Host};
use crate::shape::block::MISS;
use crate::shape::carve::SNAP;
use glam::{DVec2, DVec3, dvec2};
use jamb_profiles::{Arrangement, Contour, Faces, Segment, Step, integral, lift};

/// How far the lines that divide a section reach past it, in metres.
const BEYOND: f64 = 0.01;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    /// The levels that it lies between.
    pub v: [f64; 2],
    pub hosts: [usize; 2],
}

/// One of the two ends of the bar over a cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CellEnd {
    pub cell: Cell,
    pub end: usize,
}

impl Cell {
    pub fn ends(self) -> [CellEnd; 2] {
        [0, 1].map(|end| CellEnd { cell: self, end })
    }
}

/// A tip, and how far along the bar it is.
#[derive(Clone, Copy, Debug)]
struct Stop {
    distance: f64,
    tip: Tip,
}

/// A point of the section, taken to one end of the bar.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tip {
    pub at: DVec2,
    pub end: usize,
    pub host: usize,
    /// How far left of the host's sight line it is.
    pub offset: f64,
}

/// A face along the bar over one edge of the division, between two ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wall {
    /// With the solid on its left.
    pub step: Step,
    pub ends: [CellEnd; 2],
}

pub(crate) struct Division<'a> {
    pub bar: Bar<'a>,
    pub overlay: Arrangement,
    levels: Vec<f64>,
    /// For each node, the tips of the cells around it, in their order along the bar.
    stops: Vec<Vec<Stop>>,
}

/// A polygon that holds every second strip between `cuts` in its second coordinate, from -`BEYOND` to `far` in its first.
fn comb(cuts: &[f64], far: f64) -> Vec<DVec2> {
    let teeth = cuts.as_chunks::<2>().0.iter().flat_map(|&[low, high]| {
        [dvec2(-BEYOND, low), dvec2(far, low), dvec2(far, high), dvec2(-BEYOND, high)]
    });
    let mut points: Vec<DVec2> = teeth.collect();
    let last = points.len() - 1;
    points[0].x = -2.0 * BEYOND;
    points[last].x = -2.0 * BEYOND;
    points
}

impl Bar<'_> {
    pub fn distance(&self, tip: &Tip) -> f64 {
        self.reach(tip.end, &self.ends[tip.end][tip.host], tip.at.x, tip.offset)
    }

    pub fn place(&self, tip: &Tip) -> DVec3 {
        lift(self.point(self.distance(tip), tip.at.x), self.y + tip.at.y)
    }

    /// The levels that divide it, with its own two faces.
    pub fn levels(&self) -> Vec<f64> {
        let depth = self.section.depth();
        let sides = self.section.contours().iter().flat_map(Contour::segments);
        let own: Vec<f64> = sides.map(|side| side.start().y).collect();
        let snapped = |v: f64| own.iter().copied().find(|corner| (corner - v).abs() < SNAP).unwrap_or(v);
        let all = self.ends.iter().copied().flatten().flat_map(|host| host.levels(self.sections));
        let mut levels: Vec<f64> = all.filter(|&v| v > SNAP && v < depth - SNAP).map(snapped).collect();
        levels.extend([0.0, depth]);
        levels.sort_by(f64::total_cmp);
        levels.dedup_by(|next, kept| *next - *kept < SNAP);
        levels
    }

    /// All that lies beyond a crease in u.
    fn past(&self, end: usize, index: usize, levels: &[f64]) -> Contour {
        let thickness = self.section.thickness();
        let mut points = Vec::new();
        for band in levels.windows(2) {
            let within = band[0].midpoint(band[1]);
            points.extend(
                band.iter().map(|&v| dvec2(self.crease(end, index, within, v).unwrap_or(thickness), v)),
            );
        }
        let first = points[0];
        let last = points[points.len() - 1];
        let far = points.iter().map(|point| point.x).fold(thickness, f64::max) + BEYOND;
        let top = last.y + BEYOND;
        let bottom = first.y - BEYOND;
        points.extend([dvec2(last.x, top), dvec2(far, top), dvec2(far, bottom), dvec2(first.x, bottom)]);
        Contour::polygon(&points).counter_clockwise()
    }

    /// How many strips across it keep the chords of its curved ends within `tolerance`.
    fn strips(&self, tolerance: f64) -> usize {
        /// More would not be seen on any bar.
        const MOST: f64 = 64.0;
        let thickness = self.section.thickness();
        let needed = |end: usize, host: &Host| {
            let [a, b] = [0.0, thickness].map(|u| self.point(self.reach(end, host, u, 0.0), u));
            (a.distance(b) / (8.0 * tolerance * host.carrier.radius()).sqrt()).ceil().clamp(1.0, MOST)
                as usize
        };
        let hosts = (0..2).flat_map(|end| self.ends[end].iter().map(move |host| (end, host)));
        let curved = hosts.filter(|(_, host)| host.carrier.is_arc() && !host.is_limit);
        curved.map(|(end, host)| needed(end, host)).max().unwrap_or(1)
    }
}

impl<'a> Division<'a> {
    /// With a `tolerance`, cells are also narrow enough for a curved end to be drawn flat over each.
    pub fn of(bar: Bar<'a>, tolerance: Option<f64>) -> Self {
        let levels = bar.levels();
        let size = dvec2(bar.section.thickness(), bar.section.depth());
        let mut contours = bar.section.contours().to_vec();
        let own = contours.len();
        let creases = bar.ends.map(|hosts| hosts.len() - 1);
        contours.extend(
            (0..2)
                .flat_map(|end| (0..creases[end]).map(move |index| (end, index)))
                .map(|(end, index)| bar.past(end, index, &levels)),
        );
        let combs = contours.len();
        let strips = tolerance.map_or(1, |tolerance| bar.strips(tolerance));
        let across: Vec<f64> = (1..strips).map(|index| size.x * index as f64 / strips as f64).collect();
        for (cuts, axis) in [(&levels[1..levels.len() - 1], 1), (&across[..], 0)] {
            if !cuts.is_empty() {
                let mut teeth = comb(&[cuts, &[size[axis] + BEYOND]].concat(), size[1 - axis] + BEYOND);
                teeth.iter_mut().filter(|_| axis == 0).for_each(|point| *point = dvec2(point.y, point.x));
                contours.push(Contour::polygon(&teeth).counter_clockwise());
            }
        }
        let label = |set: u128| {
            let count = |from: usize, bits: usize| (set >> from & ((1 << bits) - 1)).count_ones() as usize;
            let hosts = [count(own, creases[0]), count(own + creases[0], creases[1])];
            let is_solid =
                set & 1 == 1 && count(0, own) == 1 && (0..2).all(|end| !bar.ends[end][hosts[end]].is_limit);
            if is_solid {
                1 | (set >> combs) << 1 | (hosts[0] as u128) << 8 | (hosts[1] as u128) << 16
            } else {
                0
            }
        };
        let mut overlay = Arrangement::default();
        overlay.build(&contours, 1, label);
        let mut division = Self { bar, stops: Vec::new(), overlay, levels };
        let mut stops = vec![Vec::new(); division.overlay.nodes().len()];
        for (step, cell) in division.steps() {
            for node in [step.from, step.to] {
                let tips = cell.ends().map(|end| division.tip(end, division.overlay.nodes()[node]));
                stops[node].extend(tips.map(|tip| Stop { distance: bar.distance(&tip), tip }));
            }
        }
        for stops in &mut stops {
            stops.sort_by(|a, b| a.distance.total_cmp(&b.distance));
            stops.dedup_by(|next, kept| next.distance - kept.distance < MISS);
        }
        division.stops = stops;
        division
    }

    fn step(&self, edge: usize, forward: bool) -> Step {
        let jamb_profiles::Edge { segment, nodes: [a, b], .. } = self.overlay.edges()[edge];
        let [from, to] = if forward { [a, b] } else { [b, a] };
        Step { edge, forward, from, to, segment: if forward { segment } else { segment.reversed() } }
    }

    /// Each edge, once for each side of it that is solid, with the cell on that side.
    fn steps(&self) -> impl Iterator<Item = (Step, Cell)> {
        let both = (0..self.overlay.edges().len())
            .flat_map(|edge| [true, false].map(|forward| self.step(edge, forward)));
        both.filter_map(|step| Some((step, self.cell(&step)?)))
    }

    /// The cell on the left of a step.
    pub fn cell(&self, step: &Step) -> Option<Cell> {
        /// How far off the edge its cell is looked for, in metres: above rounding, and below any feature.
        const OFF: f64 = 3e-7;
        let edge = &self.overlay.edges()[step.edge];
        let label = if step.forward { edge.left } else { edge.right };
        let middle = step.segment.at(0.5);
        let is_level = !step.segment.is_arc() && (step.segment.start().y - step.segment.end().y).abs() < OFF;
        let inside = middle.y + step.segment.tangent(middle).x.signum() * if is_level { OFF } else { 0.0 };
        let band = self.levels.partition_point(|&level| level < inside).clamp(1, self.levels.len() - 1);
        let hosts = [8, 16].map(|shift| (label >> shift & 0xff) as usize);
        (label != 0).then(|| Cell { v: [self.levels[band - 1], self.levels[band]], hosts })
    }

    pub fn tip(&self, CellEnd { cell, end }: CellEnd, at: DVec2) -> Tip {
        let host = cell.hosts[end];
        let offset = self.bar.ends[end][host].offset(self.bar.sections, cell.v[0].midpoint(cell.v[1]), at.y);
        Tip { at, end, host, offset }
    }

    fn rank(&self, node: usize, end: CellEnd) -> usize {
        let distance = self.bar.distance(&self.tip(end, self.overlay.nodes()[node]));
        self.stops[node].partition_point(|stop| stop.distance <= distance).saturating_sub(1)
    }

    /// The tip at a node that all faces there share.
    pub fn stop(&self, node: usize, end: CellEnd) -> Tip {
        self.stops[node][self.rank(node, end)].tip
    }

    /// The tips at a node from a wall's first end to its second. They include those of its neighbours,
    /// so that no vertex lies inside another face's edge.
    pub fn rail(&self, wall: &Wall, node: usize) -> Vec<Tip> {
        let [from, to] = wall.ends.map(|end| self.rank(node, end));
        let tips = self.stops[node][from.min(to)..=from.max(to)].iter().map(|stop| stop.tip);
        if from <= to { tips.collect() } else { tips.rev().collect() }
    }

    /// The bar's own sides, and the steps in its ends.
    pub fn walls(&self) -> Vec<Wall> {
        let mut walls = Vec::new();
        for (step, cell) in self.steps() {
            let Some(other) = self.cell(&self.step(step.edge, !step.forward)) else {
                walls.push(Wall { step, ends: cell.ends() });
                continue;
            };
            let [own, other] = [cell.ends(), other.ends()];
            for ends in [[own[0], other[0]], [other[1], own[1]]] {
                let rise =
                    |node: usize| self.rank(node, ends[1]) as isize - self.rank(node, ends[0]) as isize;
                let first = rise(step.from);
                let second = rise(step.to);
                if first + second > 0 || first + second == 0 && first != 0 && step.forward {
                    walls.push(Wall { step, ends });
                }
            }
        }
        walls
    }

    /// Each cell with its outline and holes.
    pub fn cells(&self) -> Vec<(Cell, Vec<Vec<Step>>)> {
        let mut labels: Vec<u128> =
            self.overlay.edges().iter().flat_map(|edge| [edge.left, edge.right]).collect();
        labels.sort_unstable();
        labels.dedup();
        let mut faces = Faces::default();
        let mut cells = Vec::new();
        for own in labels.into_iter().filter(|&label| label != 0) {
            faces.trace(&self.overlay, |label| label == own);
            let all = faces.iter().map(|rings| rings.map(<[Step]>::to_vec).collect::<Vec<_>>());
            cells.extend(all.filter_map(|rings| Some((self.cell(&rings[0][0])?, rings))));
        }
        cells
    }

    /// The host's side over a cell, as offset and v, with the bar on its left.
    pub fn scribe(&self, end: CellEnd) -> Segment {
        let [low, high] = end.cell.v.map(|v| dvec2(self.tip(end, dvec2(0.0, v)).offset, v));
        Segment::line(high, low)
    }

    /// The bar's length over its long points.
    pub fn length(&self) -> f64 {
        let distances = || self.stops.iter().flatten().map(|stop| stop.distance);
        distances().fold(f64::NEG_INFINITY, f64::max) - distances().fold(f64::INFINITY, f64::min)
    }

    pub fn volume(&self) -> f64 {
        let of_cell = |(cell, rings): (Cell, Vec<Vec<Step>>)| {
            let length = |at: DVec2| {
                let [start, end] = cell.ends().map(|end| self.bar.distance(&self.tip(end, at)));
                end - start
            };
            let from = rings[0][0].segment.start().x;
            let area =
                |at: DVec2| (at.x - from) * integral(|share| length(at.with_x(from + (at.x - from) * share)));
            rings.iter().flatten().map(|step| step.segment.integral(area)).sum::<f64>()
        };
        self.cells().into_iter().map(of_cell).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::shape::sweep::face::Sections;
    use jamb_profiles::Section;

    /// The volume and the length of a level bar, 0.1 high and 0.05 deep, between two hosts.
    fn measured(carriers: [Segment; 2]) -> [f64; 2] {
        let hosts = carriers.map(|carrier| [Host { carrier, face: None, clearance: None, is_limit: false }]);
        let bar = Bar {
            sections: &Sections::default(),
            section: &Section::rectangle(0.1, 0.05),
            y: 0.0,
            line: Segment::line(DVec2::ZERO, DVec2::X),
            ends: [&hosts[0], &hosts[1]],
        };
        let division = Division::of(bar, None);
        [division.volume(), division.length()].map(|value| (value * 1e9).round() / 1e9)
    }

    #[test]
    fn an_end_follows_its_host() {
        let left = Segment::line(DVec2::Y, DVec2::ZERO);
        assert_eq!(measured([left, Segment::line(dvec2(2.0, 0.0), dvec2(2.0, 1.0))]), [0.01, 2.0]);
        assert_eq!(measured([left, Segment::line(dvec2(2.0, 0.0), dvec2(3.0, 1.0))]), [0.01025, 2.1]);
    }
}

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
use crate::Arrange;
use crate::MISS;
use crate::SNAP;
use crate::{Arrangement, Contour, Faces, Segment, Step, integral, lift};
use glam::{DVec2, DVec3, dvec2};

/// How far the lines that divide a section reach past it, in metres.
const BEYOND: f64 = 0.01;

#[derive(Clone, Copy, Debug)]
pub struct Cell {
    /// The levels that it lies between.
    pub v: [f64; 2],
    pub hosts: [usize; 2],
    /// One of its corners.
    pub node: usize,
}

/// One of the two ends of the bar over a cell.
#[derive(Clone, Copy, Debug)]
pub struct CellEnd {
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
pub struct Tip {
    pub at: DVec2,
    pub end: usize,
    pub host: usize,
    /// How far left of the host's sight line it is.
    pub offset: f64,
}

/// A face along the bar over one edge of the division, between two ends.
#[derive(Clone, Copy, Debug)]
pub struct Wall {
    /// With the solid on its left.
    pub step: Step,
    pub ends: [CellEnd; 2],
}

pub struct Division<'a> {
    pub bar: Bar<'a>,
    memory: Memory,
}

/// What a division holds. Each thread keeps one for its next, so that a batch allocates nothing.
#[derive(Default)]
struct Memory {
    overlay: Arrangement,
    levels: Vec<f64>,
    /// For each node, the tips of the cells around it, in their order along the bar. Spare lists are empty.
    stops: Vec<Vec<Stop>>,
    /// The faces of each label. Only the first so many `labels` are in use.
    faces: Vec<Faces>,
    labels: Vec<u128>,
    cutters: Cutters,
}

thread_local!(static SPARE: std::cell::Cell<Memory> = Default::default());

impl Drop for Division<'_> {
    fn drop(&mut self) {
        SPARE.set(std::mem::take(&mut self.memory));
    }
}

/// The contours that are laid over each other.
#[derive(Default)]
struct Cutters {
    /// Spare ones keep their memory.
    contours: Vec<Contour>,
    used: usize,
    /// The corners of the next polygon.
    points: Vec<DVec2>,
}

impl Cutters {
    fn next(&mut self) -> &mut Contour {
        self.used += 1;
        self.contours.resize_with(self.contours.len().max(self.used), Contour::default);
        &mut self.contours[self.used - 1]
    }

    fn close_polygon(&mut self) {
        let spare = std::mem::take(self.next());
        let sides = self.points.windows(2).map(|pair| Segment::line(pair[0], pair[1]));
        self.contours[self.used - 1] = spare.rechained(sides).counter_clockwise();
        self.points.clear();
    }

    /// A polygon that holds every second strip between `cuts` on this `axis` of a section of this `size`.
    fn add_comb(&mut self, cuts: impl ExactSizeIterator<Item = f64>, axis: usize, size: DVec2) {
        let teeth = cuts.len().div_ceil(2);
        let far = size + BEYOND;
        for (index, cut) in cuts.chain([far[axis]]).take(2 * teeth).enumerate() {
            let is_outermost = index == 0 || index + 1 == 2 * teeth;
            let root = if is_outermost { -2.0 * BEYOND } else { -BEYOND };
            let ends = if index % 2 == 0 { [root, far[1 - axis]] } else { [far[1 - axis], root] };
            self.points.extend(ends.map(|end| if axis == 0 { dvec2(cut, end) } else { dvec2(end, cut) }));
        }
        if teeth > 0 {
            self.close_polygon();
        }
    }

    /// All that lies beyond a crease in u.
    fn add_crease(&mut self, bar: &Bar<'_>, end: usize, index: usize, levels: &[f64]) {
        let thickness = bar.section.thickness();
        let points = &mut self.points;
        for band in levels.windows(2) {
            let within = band[0].midpoint(band[1]);
            points.extend(
                band.iter().map(|&v| dvec2(bar.crease(end, index, within, v).unwrap_or(thickness), v)),
            );
        }
        let first = points[0];
        let last = points[points.len() - 1];
        let far = points.iter().map(|point| point.x).fold(thickness, f64::max) + BEYOND;
        let top = last.y + BEYOND;
        let bottom = first.y - BEYOND;
        points.extend([dvec2(last.x, top), dvec2(far, top), dvec2(far, bottom), dvec2(first.x, bottom)]);
        self.close_polygon();
    }
}

impl Bar<'_> {
    pub fn distance(&self, tip: &Tip) -> f64 {
        self.reach(tip.end, &self.ends[tip.end][tip.host], tip.at.x, tip.offset)
    }

    pub fn place(&self, tip: &Tip) -> DVec3 {
        lift(self.point(self.distance(tip), tip.at.x), self.y + tip.at.y)
    }

    /// Replaces `levels` by those that divide it, with its own two faces.
    fn find_levels(&self, levels: &mut Vec<f64>) {
        let depth = self.section.depth();
        let corners =
            || self.section.contours().iter().flat_map(Contour::segments).map(|side| side.start().y);
        let snapped = |v: f64| corners().find(|corner| (corner - v).abs() < SNAP).unwrap_or(v);
        let all = self.ends.iter().copied().flatten().flat_map(|host| host.levels(self.sections));
        levels.clear();
        levels.extend(all.filter(|&v| v > SNAP && v < depth - SNAP).map(snapped).chain([0.0, depth]));
        levels.sort_unstable_by(f64::total_cmp);
        levels.dedup_by(|next, kept| *next - *kept < SNAP);
    }

    /// Whether the creases of each end exist, and keep their order, at every level.
    pub fn is_sound(&self) -> bool {
        if self.ends.iter().all(|hosts| hosts.len() == 1) {
            return true;
        }
        let in_order = |end: usize, within: f64, v: f64| {
            let mut creases = (0..self.ends[end].len() - 1).map(|index| self.crease(end, index, within, v));
            let rising = |before: f64, crease: Option<f64>| crease.filter(|&crease| crease >= before);
            creases.try_fold(f64::NEG_INFINITY, rising).is_some()
        };
        let mut memory = SPARE.take();
        self.find_levels(&mut memory.levels);
        let holds = |band: &[f64]| {
            band.iter().all(|&v| (0..2).all(|end| in_order(end, band[0].midpoint(band[1]), v)))
        };
        let is_sound = memory.levels.windows(2).all(holds);
        SPARE.set(memory);
        is_sound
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
        let mut division = Self { bar, memory: SPARE.take() };
        division.lay_over(tolerance.map_or(1, |tolerance| bar.strips(tolerance)));
        division.find_stops();
        division.trace_cells();
        division
    }

    /// The lines that divide the section, with so many `strips` across it.
    fn lay_over(&mut self, strips: usize) {
        let bar = &self.bar;
        let Memory { overlay, levels, cutters, .. } = &mut self.memory;
        bar.find_levels(levels);
        cutters.used = 0;
        bar.section.contours().iter().for_each(|contour| cutters.next().clone_from(contour));
        let own = cutters.used;
        let creases = bar.ends.map(|hosts| hosts.len() - 1);
        for (end, &count) in creases.iter().enumerate() {
            (0..count).for_each(|index| cutters.add_crease(bar, end, index, levels));
        }
        let combs = cutters.used;
        let size = dvec2(bar.section.thickness(), bar.section.depth());
        cutters.add_comb(levels[1..levels.len() - 1].iter().copied(), 1, size);
        cutters.add_comb((1..strips).map(|index| size.x * index as f64 / strips as f64), 0, size);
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
        overlay.build(&cutters.contours[..cutters.used], 1, label);
    }

    fn find_stops(&mut self) {
        let mut stops = std::mem::take(&mut self.memory.stops);
        let nodes = self.overlay().nodes();
        stops.iter_mut().for_each(Vec::clear);
        stops.resize_with(stops.len().max(nodes.len()), Vec::new);
        for (step, cell) in self.steps() {
            for node in [step.from, step.to] {
                let tips = cell.ends().map(|end| self.tip(end, nodes[node]));
                stops[node].extend(tips.map(|tip| Stop { distance: self.bar.distance(&tip), tip }));
            }
        }
        for stops in &mut stops {
            stops.arrange_by(|a, b| a.distance.total_cmp(&b.distance));
            stops.dedup_by(|next, kept| next.distance - kept.distance < MISS);
        }
        self.memory.stops = stops;
    }

    fn trace_cells(&mut self) {
        let Memory { overlay, faces, labels, .. } = &mut self.memory;
        labels.clear();
        labels.extend(
            overlay.edges().iter().flat_map(|edge| [edge.left, edge.right]).filter(|&label| label != 0),
        );
        labels.sort_unstable();
        labels.dedup();
        faces.resize_with(faces.len().max(labels.len()), Faces::default);
        faces.iter_mut().zip(labels).for_each(|(faces, own)| faces.trace(overlay, |label| label == *own));
    }

    pub fn overlay(&self) -> &Arrangement {
        &self.memory.overlay
    }

    fn step(&self, edge: usize, forward: bool) -> Step {
        let crate::Edge { segment, nodes: [a, b], .. } = self.overlay().edges()[edge];
        let [from, to] = if forward { [a, b] } else { [b, a] };
        Step { edge, forward, from, to, segment: if forward { segment } else { segment.reversed() } }
    }

    /// Each edge, once for each side of it that is solid, with the cell on that side.
    fn steps(&self) -> impl Iterator<Item = (Step, Cell)> {
        let both = (0..self.overlay().edges().len())
            .flat_map(|edge| [true, false].map(|forward| self.step(edge, forward)));
        both.filter_map(|step| Some((step, self.cell(&step)?)))
    }

    /// The cell on the left of a step.
    pub fn cell(&self, step: &Step) -> Option<Cell> {
        /// How far off the edge its cell is looked for, in metres: above rounding, and below any feature.
        const OFF: f64 = 3e-7;
        let edge = &self.overlay().edges()[step.edge];
        let label = if step.forward { edge.left } else { edge.right };
        let middle = step.segment.at(0.5);
        let is_level = !step.segment.is_arc() && (step.segment.start().y - step.segment.end().y).abs() < OFF;
        let inside = middle.y + step.segment.tangent(middle).x.signum() * if is_level { OFF } else { 0.0 };
        let band = self
            .memory
            .levels
            .partition_point(|&level| level < inside)
            .clamp(1, self.memory.levels.len() - 1);
        let hosts = [8, 16].map(|shift| (label >> shift & 0xff) as usize);
        (label != 0).then(|| Cell {
            v: [self.memory.levels[band - 1], self.memory.levels[band]],
            hosts,
            node: step.from,
        })
    }

    pub fn tip(&self, CellEnd { cell, end }: CellEnd, at: DVec2) -> Tip {
        let host = cell.hosts[end];
        let offset = self.bar.ends[end][host].offset(self.bar.sections, cell.v[0].midpoint(cell.v[1]), at.y);
        Tip { at, end, host, offset }
    }

    fn rank(&self, node: usize, end: CellEnd) -> usize {
        let distance = self.bar.distance(&self.tip(end, self.overlay().nodes()[node]));
        self.memory.stops[node].partition_point(|stop| stop.distance <= distance).saturating_sub(1)
    }

    /// The tip at a node that all faces there share.
    pub fn stop(&self, node: usize, end: CellEnd) -> Tip {
        self.memory.stops[node][self.rank(node, end)].tip
    }

    /// The tips at a node from a wall's first end to its second. They include those of its neighbours,
    /// so that no vertex lies inside another face's edge.
    pub fn rail(&self, wall: &Wall, node: usize) -> impl Iterator<Item = Tip> {
        let [from, to] = wall.ends.map(|end| self.rank(node, end));
        let stops = &self.memory.stops[node];
        (0..=from.abs_diff(to)).map(move |on| stops[if from <= to { from + on } else { from - on }].tip)
    }

    /// The bar's own sides, and the steps in its ends.
    pub fn walls(&self) -> impl Iterator<Item = Wall> {
        let is_a_step = |Wall { step, ends }: &Wall| {
            let rise = |node: usize| self.rank(node, ends[1]) as isize - self.rank(node, ends[0]) as isize;
            let first = rise(step.from);
            let second = rise(step.to);
            first + second > 0 || first + second == 0 && first != 0 && step.forward
        };
        let walls_at = move |(step, cell): (Step, Cell)| {
            let own = cell.ends();
            match self.cell(&self.step(step.edge, !step.forward)).map(Cell::ends) {
                None => [Some(Wall { step, ends: own }), None],
                Some(other) => [[own[0], other[0]], [other[1], own[1]]]
                    .map(|ends| Some(Wall { step, ends }).filter(is_a_step)),
            }
        };
        self.steps().flat_map(walls_at).flatten()
    }

    /// Each cell with its outline and holes.
    pub fn cells(&self) -> impl Iterator<Item = (Cell, impl Iterator<Item = &[Step]> + Clone)> {
        let faces = self.memory.faces[..self.memory.labels.len()].iter().flat_map(Faces::iter);
        faces.filter_map(|rings| Some((self.cell(rings.clone().next()?.first()?)?, rings)))
    }

    /// The host's side over a cell, as offset and v, with the bar on its left.
    pub fn scribe(&self, end: CellEnd) -> Segment {
        let [low, high] = end.cell.v.map(|v| dvec2(self.tip(end, dvec2(0.0, v)).offset, v));
        Segment::line(high, low)
    }

    /// The bar's length over its long points.
    pub fn length(&self) -> f64 {
        let distances = || self.memory.stops.iter().flatten().map(|stop| stop.distance);
        distances().fold(f64::NEG_INFINITY, f64::max) - distances().fold(f64::INFINITY, f64::min)
    }

    pub fn volume(&self) -> f64 {
        let volumes = self.cells().map(|(cell, rings)| {
            let length = |at: DVec2| {
                let [start, end] = cell.ends().map(|end| self.bar.distance(&self.tip(end, at)));
                end - start
            };
            let from = rings.clone().flatten().next().map_or(0.0, |step| step.segment.start().x);
            let area =
                |at: DVec2| (at.x - from) * integral(|share| length(at.with_x(from + (at.x - from) * share)));
            rings.flatten().map(|step| step.segment.integral(area)).sum::<f64>()
        });
        volumes.sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Section;
    use crate::scribe::Sections;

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

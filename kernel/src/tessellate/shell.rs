//! Triangles in an element's frame, and those of any swept part.

use super::skin::{BarSkin, RingSkin};
use crate::shape::Counts;
use crate::shape::sweep::{Bar, Ring, Swept};
use glam::{DVec2, DVec3};
use jamb_profiles::{Welded, arc_steps, lift};

/// The chords of a bent member stray by this share of the tolerance, which keeps its volume to 0.1 %
/// down to a radius of a third of a metre.
const PATH_SHARE: f64 = 0.5;

#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub position: DVec3,
    pub normal: DVec3,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Shell {
    pub vertices: Vec<Point>,
    pub triangles: Vec<[u32; 3]>,
    /// Where the triangles of each swept solid end.
    solids: Vec<usize>,
    /// For each inset of a member, its stations along the path.
    stations: Vec<DVec2>,
    /// The new number of each vertex, while unused ones are dropped.
    numbers: Vec<u32>,
    ring: RingSkin,
    bar: BarSkin,
}

impl Shell {
    pub fn clear(&mut self) {
        self.vertices.clear();
        self.triangles.clear();
        self.solids.clear();
    }

    /// Each solid, with one vertex for each place.
    pub fn welded(&self) -> Vec<Welded> {
        let corners = |triangle: &[u32; 3]| triangle.map(|index| self.vertices[index as usize].position);
        let starts = std::iter::once(&0).chain(&self.solids);
        starts
            .zip(&self.solids)
            .map(|(&from, &to)| Welded::of(self.triangles[from..to].iter().map(corners)))
            .collect()
    }

    /// With `is_cut`, a ring that would enclose cavities is cut at its mitres.
    pub fn add_swept(&mut self, swept: Swept<'_>, tolerance: f64, is_cut: bool) {
        match swept {
            Swept::Ring(ring) => self.add_ring(&ring, tolerance, is_cut && ring.section.contours().len() > 1),
            Swept::Bar(bar) => self.add_bar(&bar, tolerance),
        }
    }

    fn add_bar(&mut self, bar: &Bar<'_>, tolerance: f64) {
        self.bar.trace(*bar, tolerance);
        let base = self.vertices.len() as u32;
        self.vertices.extend(self.bar.vertices.iter().map(|vertex| {
            let position = bar.place(&vertex.tip);
            let along =
                vertex.on.map_or(bar.direction(), |host| host.tangent(DVec2::new(position.x, position.z)));
            Point { position, normal: lift(along.perp() * vertex.normal.x, vertex.normal.y) }
        }));
        self.triangles.extend(self.bar.triangles.iter().map(|triangle| triangle.map(|index| base + index)));
        self.solids.push(self.triangles.len());
    }

    fn add_ring(&mut self, ring: &Ring<'_>, tolerance: f64, is_cut: bool) {
        self.ring.trace(ring, tolerance);
        // A ring is only cut for a file, where well-shaped triangles count for more than allocations.
        self.ring.cap.is_thrifty = !is_cut;
        let mut stations = std::mem::take(&mut self.stations);
        let sides = ring.sides;
        let start = Counts { vertices: self.vertices.len(), triangles: self.triangles.len() };
        let starts_solid = |index: usize| {
            sides[ring.path().before(index)].is_floor || is_cut && sides[index].reach.is_infinite()
        };
        let first = ring.path().members().find(|&index| starts_solid(index)).unwrap_or(0);
        for index in
            (0..sides.len()).map(|on| (first + on) % sides.len()).filter(|&index| !sides[index].is_floor)
        {
            let carrier = &sides[index].carrier;
            let next = ring.path().after(index);
            let steps = match carrier.is_arc() {
                true => arc_steps(carrier.radius(), carrier.sweep(), tolerance * PATH_SHARE),
                false => 1,
            };
            stations.clear();
            for &u in &self.ring.insets {
                stations.push(ring.path().corner(ring.path().before(index), u));
                if steps > 1 {
                    let parallel = ring.path().parallel(index, u);
                    stations.extend((1..steps).map(|step| parallel.at(step as f64 / steps as f64)));
                }
                stations.push(ring.path().corner(index, u));
            }
            let station = |inset: u32, step: usize| stations[inset as usize * (steps + 1) + step];
            self.add_member(ring, index, steps, station);
            if starts_solid(index) {
                self.add_cap(ring, false, |inset| station(inset, 0));
            }
            if sides[next].is_floor || starts_solid(next) {
                self.add_cap(ring, true, |inset| station(inset, steps));
                self.solids.push(self.triangles.len());
            }
        }
        if self.solids.last() != Some(&self.triangles.len()) {
            self.solids.push(self.triangles.len());
        }
        self.stations = stations;
        if sides.iter().any(|side| side.reach.is_finite()) {
            self.drop_unused(start);
        }
    }

    /// Of what was added since `start`. A side that is used up leaves vertices with no triangle.
    fn drop_unused(&mut self, start: Counts) {
        const UNUSED: u32 = u32::MAX;
        let corners = self.triangles[start.triangles..].as_flattened_mut();
        self.numbers.clear();
        self.numbers.resize(self.vertices.len() - start.vertices, UNUSED);
        corners.iter().for_each(|&corner| self.numbers[corner as usize - start.vertices] = 0);
        let mut next = start.vertices;
        for (old, number) in
            (start.vertices..).zip(&mut self.numbers).filter(|(_, number)| **number != UNUSED)
        {
            self.vertices[next] = self.vertices[old];
            *number = next as u32;
            next += 1;
        }
        self.vertices.truncate(next);
        corners.iter_mut().for_each(|corner| *corner = self.numbers[*corner as usize - start.vertices]);
    }

    fn add_member(
        &mut self,
        ring: &Ring<'_>,
        index: usize,
        steps: usize,
        station: impl Fn(u32, usize) -> DVec2,
    ) {
        let skin = &self.ring;
        let side = &ring.sides[index];
        let base = self.vertices.len() as u32;
        let row = skin.ribs.len() as u32;
        let straight = (!side.carrier.is_arc()).then(|| side.carrier.tangent(side.carrier.start()));
        for step in 0..=steps {
            self.vertices.extend(skin.ribs.iter().map(|rib| {
                let point = station(rib.inset, step);
                let inward = straight.unwrap_or_else(|| side.carrier.tangent(point)).perp();
                Point {
                    position: lift(point, ring.y + rib.v),
                    normal: lift(inward * rib.normal.x, rib.normal.y),
                }
            }));
        }
        let staves = skin.staves.iter().filter(|stave| side.reaches(stave.u));
        let triangles = (0..steps as u32)
            .flat_map(|step| staves.clone().flat_map(move |it| it.triangles(base + step * row, row)));
        /// Corners that are nearer, in metres, differ only by rounding.
        const NO_LENGTH: f64 = 1e-7;
        // A side that is used up ends in an edge.
        let vertices = &self.vertices;
        let has_area = |triangle: &[u32; 3]| {
            let [a, b, c] = triangle.map(|index| vertices[index as usize].position);
            [a - b, b - c, c - a].iter().all(|side| side.length_squared() > NO_LENGTH * NO_LENGTH)
        };
        self.triangles.extend(triangles.filter(|triangle| side.reach.is_infinite() || has_area(triangle)));
    }

    fn add_cap(&mut self, ring: &Ring<'_>, is_end: bool, station: impl Fn(u32) -> DVec2) {
        let skin = &mut self.ring;
        let base = self.vertices.len() as u32;
        let by_u = |a: &u32, b: &u32| skin.insets[*a as usize].total_cmp(&skin.insets[*b as usize]);
        let insets = 0..skin.insets.len() as u32;
        let [outer, inner] =
            [insets.clone().min_by(by_u), insets.max_by(by_u)].map(|inset| station(inset.unwrap_or(0)));
        let normal = lift((inner - outer).normalize_or_zero().perp(), 0.0) * if is_end { -1.0 } else { 1.0 };
        let ribs = skin.staves.iter().map(|stave| skin.ribs[stave.rib as usize]);
        self.vertices
            .extend(ribs.map(|rib| Point { position: lift(station(rib.inset), ring.y + rib.v), normal }));
        // Counter-clockwise in (u, v) faces back along the path.
        self.triangles.extend(skin.cap.triangles(base, is_end));
    }
}

//! Triangles for swept parts. This serves any of them; a batch has a faster way for straight ones.

use super::skin::{BarSkin, RingSkin};
use super::{Bar, Division, Ring, Swept, lift};
use glam::{DVec2, DVec3};
use jamb_profiles::arc_steps;
use rustc_hash::FxHashMap;

/// A cache that has grown past this many templates starts afresh, so that memory stays bounded.
const MAX_SKINS: usize = 256;
/// The chords of a bent member stray by this share of the tolerance, which keeps its volume to 0.1 %
/// down to a radius of a third of a metre.
const PATH_SHARE: f64 = 0.5;

/// One part as triangles in the element's frame.
#[derive(Clone, Debug, Default)]
pub(crate) struct Shell {
    /// Positions and normals.
    pub vertices: Vec<[DVec3; 2]>,
    pub triangles: Vec<[u32; 3]>,
    /// Where the triangles of each solid end.
    pub solids: Vec<usize>,
}

/// Templates, and the working memory that places them.
#[derive(Debug, Default)]
pub(crate) struct Mesher {
    rings: FxHashMap<[u64; 2], RingSkin>,
    /// For each lane of a member, its stations along the path.
    stations: Vec<DVec2>,
    shell: Shell,
}

impl Mesher {
    /// The triangles of a part. With `is_cut`, a ring that would enclose cavities is cut at its mitres.
    pub fn shell(&mut self, swept: Swept<'_>, tolerance: f64, is_cut: bool) -> &Shell {
        let Self { rings, stations, shell } = self;
        shell.vertices.clear();
        shell.triangles.clear();
        shell.solids.clear();
        if rings.len() > MAX_SKINS {
            rings.clear();
        }
        match swept {
            Swept::Ring(ring) => {
                let (make, own) = (|| RingSkin::of(&ring, tolerance), &mut None);
                let skin = match ring.has_wedges() {
                    true => own.insert(make()),
                    false => rings.entry([ring.section.key(), tolerance.to_bits()]).or_insert_with(make),
                };
                shell.add_ring(&ring, skin, tolerance, is_cut && ring.section.contours().len() > 1, stations);
            }
            Swept::Bar(bar) => {
                shell.add_bar(&bar, &BarSkin::of(&Division::of(bar, Some(tolerance)), tolerance))
            }
        }
        shell
    }
}

impl Shell {
    /// Each solid, with one vertex for each place.
    pub fn welded(&self) -> Vec<(Vec<DVec3>, Vec<[u32; 3]>)> {
        let solid = |(from, &to): (usize, &usize)| {
            let (mut points, mut known) = (Vec::new(), FxHashMap::default());
            let mut index = |vertex: u32| {
                let point = self.vertices[vertex as usize][0];
                *known.entry((point + 0.0).to_array().map(f64::to_bits)).or_insert_with(|| {
                    points.push(point);
                    points.len() as u32 - 1
                })
            };
            let triangles = self.triangles[from..to].iter().map(|triangle| triangle.map(&mut index));
            let triangles = triangles.filter(|[a, b, c]| a != b && b != c && c != a).collect();
            (points, triangles)
        };
        std::iter::once(0).chain(self.solids.iter().copied()).zip(&self.solids).map(solid).collect()
    }

    fn add_bar(&mut self, bar: &Bar<'_>, skin: &BarSkin) {
        self.vertices.extend(skin.vertices.iter().map(|vertex| {
            let position = bar.place(&vertex.tip);
            let along = vertex.on.map_or(bar.direction(), |[end, host]| {
                bar.ends[usize::from(end)][usize::from(host)]
                    .carrier
                    .tangent(DVec2::new(position.x, position.z))
            });
            [position, lift(along.perp() * vertex.normal.x, vertex.normal.y)]
        }));
        self.triangles.extend_from_slice(&skin.triangles);
        self.solids.push(self.triangles.len());
    }

    fn add_ring(
        &mut self,
        ring: &Ring<'_>,
        skin: &RingSkin,
        tolerance: f64,
        is_cut: bool,
        stations: &mut Vec<DVec2>,
    ) {
        let sides = ring.sides;
        let starts_solid =
            |index: usize| sides[ring.before(index)].is_floor || is_cut && sides[index].reach.is_infinite();
        let first = ring.members().find(|&index| starts_solid(index)).unwrap_or(0);
        for index in
            (0..sides.len()).map(|on| (first + on) % sides.len()).filter(|&index| !sides[index].is_floor)
        {
            let (carrier, next) = (&sides[index].carrier, ring.after(index));
            let steps = match carrier.is_arc() {
                true => arc_steps(carrier.radius(), carrier.sweep(), tolerance * PATH_SHARE),
                false => 1,
            };
            stations.clear();
            for &u in &skin.lanes {
                stations.push(ring.corner(ring.before(index), u));
                if steps > 1 {
                    let parallel = ring.parallel(index, u);
                    stations.extend((1..steps).map(|step| parallel.at(step as f64 / steps as f64)));
                }
                stations.push(ring.corner(index, u));
            }
            let station = |lane: u32, step: usize| stations[lane as usize * (steps + 1) + step];
            self.add_member(ring, index, skin, steps, station);
            if starts_solid(index) {
                self.add_cap(ring, skin, false, |lane| station(lane, 0));
            }
            if sides[next].is_floor || starts_solid(next) {
                self.add_cap(ring, skin, true, |lane| station(lane, steps));
                self.solids.push(self.triangles.len());
            }
        }
        if self.solids.is_empty() {
            self.solids.push(self.triangles.len());
        }
    }

    fn add_member(
        &mut self,
        ring: &Ring<'_>,
        index: usize,
        skin: &RingSkin,
        steps: usize,
        station: impl Fn(u32, usize) -> DVec2,
    ) {
        let (side, base, row) = (&ring.sides[index], self.vertices.len() as u32, skin.ribs.len() as u32);
        let straight = (!side.carrier.is_arc()).then(|| side.carrier.tangent(side.carrier.start()));
        for step in 0..=steps {
            self.vertices.extend(skin.ribs.iter().map(|rib| {
                let point = station(rib.lane, step);
                let inward = straight.unwrap_or_else(|| side.carrier.tangent(point)).perp();
                [lift(point, ring.y + rib.v), lift(inward * rib.normal.x, rib.normal.y)]
            }));
        }
        let strips = skin.strips.iter().filter(|(_, u)| side.reaches(*u));
        let corners =
            (0..steps as u32).flat_map(|step| strips.clone().map(move |(rib, _)| base + step * row + rib));
        let triangles = corners.flat_map(|a| [[a, a + row, a + row + 1], [a, a + row + 1, a + 1]]);
        // A side that is used up ends in an edge.
        let vertices = &self.vertices;
        let has_area = |triangle: &[u32; 3]| {
            let [a, b, c] = triangle.map(|index| vertices[index as usize][0]);
            a != b && b != c && c != a
        };
        self.triangles.extend(triangles.filter(|triangle| side.reach.is_infinite() || has_area(triangle)));
    }

    fn add_cap(&mut self, ring: &Ring<'_>, skin: &RingSkin, is_end: bool, station: impl Fn(u32) -> DVec2) {
        let (base, (ribs, triangles)) = (self.vertices.len() as u32, &skin.cap);
        let by_u = |a: &u32, b: &u32| skin.lanes[*a as usize].total_cmp(&skin.lanes[*b as usize]);
        let lanes = 0..skin.lanes.len() as u32;
        let [outer, inner] =
            [lanes.clone().min_by(by_u), lanes.max_by(by_u)].map(|lane| station(lane.unwrap_or(0)));
        let normal = lift((inner - outer).normalize_or_zero().perp(), 0.0) * if is_end { -1.0 } else { 1.0 };
        let ribs = ribs.iter().map(|&rib| skin.ribs[rib as usize]);
        self.vertices.extend(ribs.map(|rib| [lift(station(rib.lane), ring.y + rib.v), normal]));
        // Counter-clockwise in (u, v) faces back along the path.
        let turned =
            |&[a, b, c]: &[u32; 3]| if is_end { [a, c, b] } else { [a, b, c] }.map(|index| base + index);
        self.triangles.extend(triangles.iter().map(turned));
    }
}

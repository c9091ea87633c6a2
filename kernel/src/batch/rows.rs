//! Straight members with a section, written from templates.
//!
//! At one end of a member, each vertex is the same linear function of a few numbers of its section. A template
//! holds those numbers three times over, as positions lie in memory, so that any back end writes whole vectors.

use super::prefetch;
use super::strip::{CORNERS, LANES};
use super::writer::{Stand, claim};
use crate::sweep::{Bar, BarSkin, Division, Ring, RingSkin, Swept};
use crate::{Mesh, Role};
use glam::{DVec2, Vec2, Vec4};
use rustc_hash::FxHashMap;

/// A cache that has grown past this many templates starts afresh, so that memory stays bounded.
const MAX_TEMPLATES: usize = 512;
/// How many bytes ahead the memory of a large mesh is asked for.
const AHEAD: usize = 2048;
/// Neighbours that turn by a lesser sine have no sure mitre.
const LEAST_TURN: f64 = 1e-3;

type Lanes = [f32; LANES];

/// Vertices at one end, by eights: u, v, the offset from the host, and the normal's two numbers.
#[derive(Debug, Default)]
struct Row {
    numbers: Vec<[Lanes; 5]>,
    count: usize,
}

impl FromIterator<[f64; 5]> for Row {
    fn from_iter<Vertices: IntoIterator<Item = [f64; 5]>>(vertices: Vertices) -> Self {
        let all: Vec<_> = vertices.into_iter().collect();
        let spread = |eight: &[[f64; 5]]| {
            std::array::from_fn(|number| {
                std::array::from_fn(|lane| eight.get(lane / 3).map_or(0.0, |own| own[number] as f32))
            })
        };
        Self { numbers: all.chunks(CORNERS).map(spread).collect(), count: all.len() }
    }
}

/// Indices as they are and with the winding reversed, each padded to whole vectors.
#[derive(Debug, Default)]
struct Triangles {
    indices: [Vec<[u32; LANES]>; 2],
    count: usize,
}

impl FromIterator<[u32; 3]> for Triangles {
    fn from_iter<All: IntoIterator<Item = [u32; 3]>>(triangles: All) -> Self {
        let all: Vec<_> = triangles.into_iter().collect();
        let indices = [[0, 1, 2], [0, 2, 1]].map(|order| {
            let eight = |own: &[[u32; 3]]| {
                std::array::from_fn(|lane| own.get(lane / 3).map_or(0, |it| it[order[lane % 3]]))
            };
            all.chunks(CORNERS).map(eight).collect()
        });
        Self { indices, count: all.len() }
    }
}

#[derive(Debug)]
struct RingRows {
    ribs: Row,
    /// Between the rows at a member's start and its end.
    walls: Triangles,
    cap: Row,
    /// For the start and the end.
    caps: [Triangles; 2],
}

#[derive(Debug)]
struct BarRows {
    /// At each end: the vertices of its sides, and those of the end itself.
    rows: [[Row; 2]; 2],
    triangles: Triangles,
}

#[derive(Debug, Default)]
pub(super) struct Rows {
    rings: FxHashMap<[u64; 2], RingRows>,
    bars: FxHashMap<[u64; 8], BarRows>,
}

/// How a row lies in the elevation: its origin, and what one of u, of the offset and of the normal add.
#[derive(Clone, Copy)]
struct End {
    origin: DVec2,
    u: DVec2,
    offset: DVec2,
    normal: DVec2,
}

/// The next free places of a part.
struct Cursor<'a> {
    mesh: &'a mut Mesh,
    stand: &'a Stand,
    y: f32,
    vertex: usize,
    triangle: usize,
}

#[inline(always)]
fn spread(vector: Vec4) -> Lanes {
    let [x, y, z, _] = vector.to_array();
    [x, y, z, x, y, z, x, y, z, x, y, z, x, y, z, x, y, z, x, y, z, x, y, z]
}

impl Cursor<'_> {
    #[inline(always)]
    fn turned(&self, way: DVec2) -> Vec4 {
        let ([x, _, z, _], Vec2 { x: across, y: up }) = (self.stand.frame.columns, way.as_vec2());
        x * across + z * up
    }

    #[inline(always)]
    fn origin(&self, end: End) -> Vec4 {
        let [_, y, _, origin] = self.stand.frame.columns;
        self.turned(end.origin) + origin + y * self.y
    }

    #[inline(always)]
    fn row(&mut self, row: &Row, end: End) {
        let (origin, along_v) = (spread(self.origin(end)), spread(self.stand.frame.columns[1]));
        let (along_u, along_offset, facing) =
            (spread(self.turned(end.u)), spread(self.turned(end.offset)), spread(self.turned(end.normal)));
        let positions =
            self.mesh.positions.as_mut_slice()[self.vertex..].as_flattened_mut().as_chunks_mut::<LANES>().0;
        let normals =
            self.mesh.normals.as_mut_slice()[self.vertex..].as_flattened_mut().as_chunks_mut::<LANES>().0;
        for ([u, v, offset, a, b], (position, normal)) in
            row.numbers.iter().zip(positions.iter_mut().zip(normals))
        {
            if self.stand.uncached {
                prefetch(position.as_ptr().wrapping_byte_add(AHEAD), size_of::<Lanes>());
                prefetch(normal.as_ptr().wrapping_byte_add(AHEAD), size_of::<Lanes>());
            }
            let (mut placed, mut faced) = ([0.0; LANES], [0.0; LANES]);
            for lane in 0..LANES {
                placed[lane] = origin[lane]
                    + along_u[lane] * u[lane]
                    + along_v[lane] * v[lane]
                    + along_offset[lane] * offset[lane];
                faced[lane] = facing[lane] * a[lane] + along_v[lane] * b[lane];
            }
            (*position, *normal) = (placed, faced);
        }
        self.vertex += row.count;
    }

    /// The same row at both ends of a member. They share their normals, and no vertex has an offset.
    #[inline(always)]
    fn twin_rows(&mut self, row: &Row, ends: [End; 2]) {
        let y = self.stand.frame.columns[1];
        let [(first, first_u), (second, second_u)] = [0, 1].map(
            #[inline(always)]
            |end| (spread(self.origin(ends[end])), spread(self.turned(ends[end].u))),
        );
        let (along_v, facing) = (spread(y), spread(self.turned(ends[0].normal)));
        let positions = self.mesh.positions.as_mut_slice()[self.vertex..].as_flattened_mut();
        let normals = self.mesh.normals.as_mut_slice()[self.vertex..].as_flattened_mut();
        // From the last eight back, so that the second row overwrites what the first overshoots.
        for (index, [u, v, _, a, b]) in row.numbers.iter().enumerate().rev() {
            let (mut placed, mut faced) = ([[0.0; LANES]; 2], [0.0; LANES]);
            for lane in 0..LANES {
                placed[0][lane] = first[lane] + first_u[lane] * u[lane] + along_v[lane] * v[lane];
                placed[1][lane] = second[lane] + second_u[lane] * u[lane] + along_v[lane] * v[lane];
                faced[lane] = facing[lane] * a[lane] + along_v[lane] * b[lane];
            }
            for (at, placed) in [LANES * index, LANES * index + 3 * row.count].into_iter().zip(placed) {
                for (list, numbers) in [(&mut *positions, placed), (&mut *normals, faced)] {
                    if self.stand.uncached {
                        prefetch(list.as_ptr().wrapping_add(at).wrapping_byte_add(AHEAD), size_of::<Lanes>());
                    }
                    list[at..][..LANES].copy_from_slice(&numbers);
                }
            }
        }
        self.vertex += 2 * row.count;
    }

    /// Triangles that count from the next vertex.
    #[inline(always)]
    fn triangles(&mut self, triangles: &Triangles) {
        let slots = self.mesh.triangles[self.triangle..].as_flattened_mut().as_chunks_mut::<LANES>().0;
        for (own, slot) in triangles.indices[usize::from(self.stand.is_mirrored)].iter().zip(slots) {
            if self.stand.uncached {
                prefetch(slot.as_ptr().wrapping_byte_add(AHEAD), size_of_val(slot));
            }
            let mut run = *own;
            run.iter_mut().for_each(|index| *index = index.wrapping_add(self.vertex as u32));
            *slot = run;
        }
        self.triangle += triangles.count;
    }
}

impl Rows {
    /// Appends a part. Returns `false`, with nothing written, if it is bent or scribed to a curve.
    #[inline(always)]
    pub fn write(
        &mut self,
        swept: Swept<'_>,
        role: Role,
        tolerance: f64,
        stand: &Stand,
        mesh: &mut Mesh,
    ) -> bool {
        if self.rings.len() + self.bars.len() > MAX_TEMPLATES {
            *self = Self::default();
        }
        match swept {
            Swept::Ring(ring) if is_straight(&ring) => {
                let key = [ring.section.key(), tolerance.to_bits()];
                let rows = &*self.rings.entry(key).or_insert_with(|| RingRows::of(&ring, tolerance));
                rows.write(&ring, role, stand, mesh);
            }
            Swept::Bar(bar) if bar.is_plain() => {
                let rows =
                    &*self.bars.entry(bar.key(tolerance)).or_insert_with(|| BarRows::of(bar, tolerance));
                rows.write(&bar, role, stand, mesh);
            }
            _ => return false,
        }
        true
    }
}

fn is_straight(ring: &Ring<'_>) -> bool {
    let way = |index: usize| ring.sides[index].carrier.end() - ring.sides[index].carrier.start();
    ring.sides.iter().enumerate().all(|(index, side)| {
        let (own, next) = (way(index), way(if index + 1 == ring.sides.len() { 0 } else { index + 1 }));
        let turns =
            own.perp_dot(next).powi(2) > LEAST_TURN.powi(2) * own.length_squared() * next.length_squared();
        !side.carrier.is_arc() && side.reach.is_infinite() && turns
    })
}

impl RingRows {
    #[cold]
    fn of(ring: &Ring<'_>, tolerance: f64) -> Self {
        let skin = RingSkin::of(ring, tolerance);
        let (row, (cap, triangles)) = (skin.ribs.len() as u32, &skin.cap);
        let place =
            |index: u32| (skin.lanes[skin.ribs[index as usize].lane as usize], skin.ribs[index as usize]);
        Self {
            ribs: (0..row).map(place).map(|(u, rib)| [u, rib.v, 0.0, rib.normal.x, rib.normal.y]).collect(),
            walls: skin
                .strips
                .iter()
                .flat_map(|&(a, _)| [[a, a + row, a + row + 1], [a, a + row + 1, a + 1]])
                .collect(),
            cap: cap.iter().copied().map(place).map(|(u, rib)| [u, rib.v, 0.0, 1.0, 0.0]).collect(),
            caps: [
                triangles.iter().copied().collect(),
                triangles.iter().map(|&[a, b, c]| [a, c, b]).collect(),
            ],
        }
    }

    #[inline(always)]
    fn write(&self, ring: &Ring<'_>, role: Role, stand: &Stand, mesh: &mut Mesh) {
        let (sides, last) = (ring.sides, ring.sides.len() - 1);
        let floors = sides.iter().filter(|side| side.is_floor).count();
        let (members, caps) = (sides.len() - floors, 2 * floors);
        let vertices = 2 * members * self.ribs.count + caps * self.cap.count;
        let [vertex, triangle] =
            claim(mesh, role, vertices, members * self.walls.count + caps * self.caps[0].count);
        let mut cursor = Cursor { mesh, stand, y: ring.y as f32, vertex, triangle };
        let inward = |index: usize| sides[index].carrier.left();
        // The corner moves inward from each side that has a member, by one for each of u.
        let corner = |before: usize, after: usize| {
            let (a, b) = (inward(before), inward(after));
            let (from_a, from_b) =
                (f64::from(u8::from(!sides[before].is_floor)), f64::from(u8::from(!sides[after].is_floor)));
            let u = (a.perp() * from_b - b.perp() * from_a) / a.perp_dot(b);
            End { origin: sides[after].carrier.start(), u, offset: DVec2::ZERO, normal: b }
        };
        let (mut before, mut start) = (last, corner(last, 0));
        for (index, side) in sides.iter().enumerate() {
            let after = if index == last { 0 } else { index + 1 };
            let end = corner(index, after);
            if !side.is_floor {
                cursor.triangles(&self.walls);
                cursor.twin_rows(&self.ribs, [start, end]);
                for (at, (neighbour, own)) in [(before, start), (after, end)].into_iter().enumerate() {
                    if sides[neighbour].is_floor {
                        cursor.triangles(&self.caps[at]);
                        cursor.row(&self.cap, End { normal: -inward(neighbour), ..own });
                    }
                }
            }
            (before, start) = (index, end);
        }
    }
}

impl BarRows {
    #[cold]
    fn of(bar: Bar<'_>, tolerance: f64) -> Self {
        let skin = BarSkin::of(&Division::of(bar, Some(tolerance)), tolerance);
        let row_of =
            |index: usize| [skin.vertices[index].tip.end, usize::from(skin.vertices[index].on.is_some())];
        let (mut order, mut places): (Vec<usize>, _) =
            ((0..skin.vertices.len()).collect(), vec![0; skin.vertices.len()]);
        order.sort_by_key(|&index| row_of(index));
        (0..).zip(&order).for_each(|(place, &index)| places[index] = place);
        let row = |wanted: [usize; 2]| {
            let own =
                order.iter().filter(|&&index| row_of(index) == wanted).map(|&index| &skin.vertices[index]);
            own.map(|it| [it.tip.at.x, it.tip.at.y, it.tip.offset, it.normal.x, it.normal.y]).collect()
        };
        Self {
            rows: [0, 1].map(|end| [0, 1].map(|on| row([end, on]))),
            triangles: skin
                .triangles
                .iter()
                .map(|triangle| triangle.map(|index| places[index as usize]))
                .collect(),
        }
    }

    #[inline(always)]
    fn write(&self, bar: &Bar<'_>, role: Role, stand: &Stand, mesh: &mut Mesh) {
        let vertices = self.rows.as_flattened().iter().map(|row| row.count).sum();
        let [vertex, triangle] = claim(mesh, role, vertices, self.triangles.count);
        let (mut cursor, along) =
            (Cursor { mesh, stand, y: bar.y as f32, vertex, triangle }, bar.direction());
        cursor.triangles(&self.triangles);
        for (rows, hosts) in self.rows.iter().zip(bar.ends) {
            let host = &hosts[0].carrier;
            let inward = host.left();
            let offset = along / inward.dot(along);
            let origin = bar.line.start() + offset * inward.dot(host.start() - bar.line.start());
            let u = along.perp() - offset * inward.dot(along.perp());
            for (row, normal) in rows.iter().zip([along.perp(), inward]) {
                cursor.row(row, End { origin, u, offset, normal });
            }
        }
    }
}

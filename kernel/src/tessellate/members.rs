//! The fast way for straight members with a section.
//!
//! At one end of a member, each vertex is the same linear function of a few numbers of its section. A template
//! holds those numbers in rows, and an element only supplies the function.

use super::indices::Indices;
use super::lanes::{Frame, Lanes, Numbers, WIDTH};
use super::sink::Cursor;
use super::skin::{BarSkin, BarVertex, RingSkin};
use crate::shape::sweep::{Bar, Host, Ring};
use crate::shape::{Counts, ROUNDING, Room};
use glam::{DVec2, Vec3A};
use jamb_profiles::mitre::Side;

/// Eight vertices of a row.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(32))]
struct RowChunk {
    u: Numbers,
    v: Numbers,
    /// From the sight line of a bar's host.
    offset: Numbers,
    /// The normal, in the elevation and along y.
    across: Numbers,
    deep: Numbers,
}

/// Vertices at one end of a member.
#[derive(Debug, Default)]
struct Row {
    ribs: Vec<RowChunk>,
    count: usize,
}

impl Row {
    fn push(&mut self, at: DVec2, offset: f64, normal: DVec2) {
        self.ribs.resize(self.count / WIDTH + 1, RowChunk::default());
        let ribs = &mut self.ribs[self.count / WIDTH];
        let lane = self.count % WIDTH;
        ribs.u[lane] = at.x as f32;
        ribs.v[lane] = at.y as f32;
        ribs.offset[lane] = offset as f32;
        ribs.across[lane] = normal.x as f32;
        ribs.deep[lane] = normal.y as f32;
        self.count += 1;
    }

    /// Writes it from the vertex `first` on.
    #[inline(always)]
    fn write(&self, lanes: impl Lanes, end: &End, room: &mut Room<'_>, first: usize) {
        let [origin, u, v] = [lanes.repeat(end.origin), lanes.repeat(end.u), lanes.repeat(end.v)];
        let [offset, across] = [lanes.repeat(end.offset), lanes.repeat(end.across)];
        for (index, ribs) in self.ribs.iter().enumerate() {
            let in_section = origin + u * lanes.spread(&ribs.u) + v * lanes.spread(&ribs.v);
            let normals = across * lanes.spread(&ribs.across) + v * lanes.spread(&ribs.deep);
            lanes.store(
                in_section + offset * lanes.spread(&ribs.offset),
                room.positions,
                first + WIDTH * index,
            );
            lanes.store(normals, room.normals, first + WIDTH * index);
        }
    }

    /// Writes it for both ends of a member, which share their normals. No vertex has an offset.
    #[inline(always)]
    fn write_twice(&self, lanes: impl Lanes, [start, end]: [&End; 2], room: &mut Room<'_>) {
        let origins = [lanes.repeat(start.origin), lanes.repeat(end.origin)];
        let along_u = [lanes.repeat(start.u), lanes.repeat(end.u)];
        let [along_v, across] = [lanes.repeat(start.v), lanes.repeat(start.across)];
        // From the last back, so that the second row overwrites what the first overshoots.
        for (index, ribs) in self.ribs.iter().enumerate().rev() {
            let u = lanes.spread(&ribs.u);
            let deep = along_v * lanes.spread(&ribs.v);
            let normals = across * lanes.spread(&ribs.across) + along_v * lanes.spread(&ribs.deep);
            for end in 0..2 {
                let first = end * self.count + WIDTH * index;
                lanes.store(origins[end] + along_u[end] * u + deep, room.positions, first);
                lanes.store(normals, room.normals, first);
            }
        }
    }
}

/// Where a row lies: its origin, and what one of each of its numbers adds.
#[derive(Clone, Copy)]
struct End {
    origin: Vec3A,
    u: Vec3A,
    v: Vec3A,
    offset: Vec3A,
    across: Vec3A,
}

impl End {
    /// The arguments are in the elevation, and the section's v starts at `y`.
    #[inline(always)]
    fn new(frame: &Frame, y: f64, origin: DVec2, u: DVec2, across: DVec2) -> Self {
        Self {
            origin: frame.turned(origin.as_vec2()) + frame.origin + frame.y * y as f32,
            u: frame.turned(u.as_vec2()),
            v: frame.y,
            offset: Vec3A::ZERO,
            across: frame.turned(across.as_vec2()),
        }
    }
}

/// Whether every member of a ring is straight, and has a mitre at each end.
pub(super) fn is_straight(ring: &Ring<'_>) -> bool {
    /// Neighbours that turn by a lesser sine have no sure mitre.
    const LEAST_TURN: f64 = 1e-3;
    ring.sides.iter().enumerate().all(|(index, side)| {
        let turn = side.carrier.left().perp_dot(ring.sides[ring.path().after(index)].carrier.left());
        !side.carrier.is_arc() && side.reach.is_infinite() && turn.abs() > LEAST_TURN
    })
}

#[derive(Debug)]
pub(super) struct RingTemplate {
    ribs: Row,
    /// Between the rows at a member's start and its end.
    walls: Indices,
    foot: Row,
    /// At a member's start and its end.
    feet: [Indices; 2],
}

impl RingTemplate {
    /// For a ring that has no wedges.
    #[cold]
    pub fn of(ring: &Ring<'_>, tolerance: f64) -> Option<Self> {
        let mut skin = RingSkin::default();
        skin.trace(ring, tolerance);
        let mut ribs = Row::default();
        let mut foot = Row::default();
        skin.ribs.iter().for_each(|rib| ribs.push(skin.place(rib), 0.0, rib.normal));
        skin.staves
            .iter()
            .for_each(|stave| foot.push(skin.place(&skin.ribs[stave.rib as usize]), 0.0, DVec2::X));
        let walls = Indices::new(skin.staves.iter().flat_map(|stave| stave.triangles(0, ribs.count as u32)))?;
        let feet = [Indices::new(skin.cap.triangles(0, false))?, Indices::new(skin.cap.triangles(0, true))?];
        Some(Self { ribs, walls, foot, feet })
    }

    pub fn of_member(&self) -> Counts {
        Counts { vertices: 2 * self.ribs.count, triangles: self.walls.count }
    }

    fn of_foot(&self) -> Counts {
        Counts { vertices: self.foot.count, triangles: self.feet[0].count }
    }

    #[inline(always)]
    pub fn counts(&self, ring: &Ring<'_>) -> Counts {
        let of_side =
            |side: &Side| if side.is_floor { self.of_foot() + self.of_foot() } else { self.of_member() };
        ring.sides.iter().map(of_side).fold(Counts::default(), |all, own| all + own)
    }

    #[inline(always)]
    pub fn write(&self, ring: &Ring<'_>, frame: &Frame, cursor: &mut Cursor<'_, impl Lanes>) {
        let lanes = cursor.lanes;
        let path = ring.path();
        let mut start = mitre(ring, 0, frame);
        for (index, side) in ring.sides.iter().enumerate() {
            let end = mitre(ring, path.after(index), frame);
            if !side.is_floor {
                cursor.write(
                    self.of_member(),
                    #[inline(always)]
                    |room, base| {
                        self.walls.write(base, room.triangles);
                        self.ribs.write_twice(lanes, [&start, &end], room);
                    },
                );
                for (at, neighbour) in [path.before(index), path.after(index)].into_iter().enumerate() {
                    let Side { carrier, is_floor: true, .. } = &ring.sides[neighbour] else { continue };
                    let foot = End { across: frame.turned(-carrier.left().as_vec2()), ..[start, end][at] };
                    cursor.write(
                        self.of_foot(),
                        #[inline(always)]
                        |room, base| {
                            self.feet[at].write(base, room.triangles);
                            self.foot.write(lanes, &foot, room, 0);
                        },
                    );
                }
            }
            start = end;
        }
    }
}

/// The start of a side. For each of u, that moves inward by one from each of its two sides that has a member.
#[inline(always)]
fn mitre(ring: &Ring<'_>, index: usize, frame: &Frame) -> End {
    let [before, own] = [&ring.sides[ring.path().before(index)], &ring.sides[index]];
    let [a, b] = [before.carrier.left(), own.carrier.left()];
    let u = (a.perp() * f64::from(!own.is_floor) - b.perp() * f64::from(!before.is_floor)) / a.perp_dot(b);
    End::new(frame, ring.y, own.carrier.start(), u, b)
}

#[derive(Debug)]
pub(super) struct BarTemplate {
    /// At each end: the vertices of its sides, and those of the end itself.
    rows: [[Row; 2]; 2],
    indices: Indices,
    pub counts: Counts,
}

impl BarTemplate {
    /// What tells the triangles of one plain bar from those of another.
    #[inline(always)]
    pub fn key(bar: &Bar<'_>, tolerance: f64) -> [u64; 8] {
        // To a nanometre, so that rounding makes no new template. No length is below -1000 m.
        let rounded = |length: f64| ((length + 1e3) / ROUNDING + 0.5) as i64 as u64;
        let of_host = |host: &Host| {
            let section = host.face.map_or(0, |face| bar.sections.of(face).key());
            [section, rounded(host.face.map_or(0.0, |face| face.y)), rounded(host.clearance.unwrap_or(-1.0))]
        };
        let [[a, b, c], [d, e, f]] = [of_host(&bar.ends[0][0]), of_host(&bar.ends[1][0])];
        [bar.section.key(), tolerance.to_bits(), a, b, c, d, e, f]
    }

    #[cold]
    pub fn of(bar: Bar<'_>, tolerance: f64) -> Option<Self> {
        let mut skin = BarSkin::default();
        skin.trace(bar, tolerance);
        let mut rows: [[Row; 2]; 2] = Default::default();
        let mut numbers = vec![0; skin.vertices.len()];
        let mut next = 0;
        for (place, row) in rows.as_flattened_mut().iter_mut().enumerate() {
            let is_own = |vertex: &BarVertex| 2 * vertex.tip.end + usize::from(vertex.on.is_some()) == place;
            for (vertex, number) in
                skin.vertices.iter().zip(&mut numbers).filter(|(vertex, _)| is_own(vertex))
            {
                row.push(vertex.tip.at, vertex.tip.offset, vertex.normal);
                *number = next;
                next += 1;
            }
        }
        let indices =
            Indices::new(skin.triangles.iter().map(|triangle| triangle.map(|own| numbers[own as usize])))?;
        Some(Self { rows, counts: Counts { vertices: numbers.len(), triangles: indices.count }, indices })
    }

    #[inline(always)]
    pub fn write(&self, bar: &Bar<'_>, frame: &Frame, cursor: &mut Cursor<'_, impl Lanes>) {
        let lanes = cursor.lanes;
        let along = bar.direction();
        cursor.write(
            self.counts,
            #[inline(always)]
            |room, base| {
                self.indices.write(base, room.triangles);
                let mut first = 0;
                for (rows, hosts) in self.rows.iter().zip(bar.ends) {
                    let host = &hosts[0].carrier;
                    let inward = host.left();
                    let offset = along / inward.dot(along);
                    let origin = bar.line.start() + offset * inward.dot(host.start() - bar.line.start());
                    let u = along.perp() - offset * inward.dot(along.perp());
                    for (row, across) in rows.iter().zip([along.perp(), inward]) {
                        let end = End {
                            offset: frame.turned(offset.as_vec2()),
                            ..End::new(frame, bar.y, origin, u, across)
                        };
                        row.write(lanes, &end, room, first);
                        first += row.count;
                    }
                }
            },
        );
    }
}

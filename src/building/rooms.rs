//! The rooms of a model, and those on either side of an element.

use super::zone::around;
use super::{Building, Index, Reach};
use crate::Basis;
use crate::polygon::Area;
use glam::{DAffine3, DVec2, DVec3, Vec3Swizzles, dvec3};
use jamb_ifc::{Id, Ifc, Space};
use jamb_kernel::parallel::*;
use jamb_kernel::{Bounds, Contour};
use jamb_profiles::Arrange;
use jamb_recognition::measure::{Triangle, View, bounds_of};
use std::fmt;

/// A room, as its `IfcSpace` names it.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Room {
    /// Its GlobalId.
    pub global_id: String,
    /// Its `Name`.
    pub number: Option<String>,
    /// Its `LongName`.
    pub name: Option<String>,
}

impl Room {
    /// Its number and its name, but not the one where the other holds it.
    pub(crate) fn words(&self) -> Vec<&str> {
        let name = self.name.as_deref().map(str::trim);
        let number = self.number.as_deref().map(str::trim);
        let words = [
            number.filter(|number| Some(*number) != name),
            name.filter(|name| number.is_none_or(|number| number == *name || !number.ends_with(name))),
        ];
        words.into_iter().flatten().collect()
    }
}

/// As `101 Office`.
impl fmt::Display for Room {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.words().join(" ") {
            words if words.is_empty() => f.write_str(&self.global_id),
            words => f.write_str(&words),
        }
    }
}

/// A room with the space that it takes.
pub(crate) struct Volume {
    id: Id,
    pub room: Room,
    /// Its floors and ceilings. With none, it has no shape.
    lids: Vec<Triangle>,
    pub bounds: [DVec3; 2],
}

pub(crate) struct Rooms {
    pub all: Vec<Volume>,
    index: Index,
}

/// Where an element stands between rooms.
pub(crate) struct Doorway {
    pub frame: DAffine3,
    pub size: DVec2,
    /// The extent in y of its wall, or else of itself.
    pub depth: [f64; 2],
}

/// The floor of a space that has only an outline, and a ceiling at the usual height.
fn lids_of_footprint(ifc: &Ifc, id: Id) -> Option<Vec<Triangle>> {
    const HEIGHT: f64 = 2.5;
    let rings = ifc.footprint(id)?.into_iter().map(|curve| curve.points(0.01));
    let flat = |ring: &[DVec3]| ring.iter().map(|point| point.xy()).collect::<Vec<_>>();
    let mut ring = rings.max_by_key(|ring| jamb_profiles::polygon_area(&flat(ring)).abs().to_bits())?;
    ring.dedup();
    let first = *ring.first()?;
    ring.pop_if(|last| last.distance(first) < 1e-6);
    let triangles = jamb_profiles::Triangulator::default().triangulate(&flat(&ring), &[ring.len()]).to_vec();
    Some(
        triangles
            .iter()
            .flat_map(|triangle| {
                [0.0, HEIGHT].map(|up| triangle.map(|index| ring[index as usize] + DVec3::Z * up))
            })
            .collect(),
    )
}

impl Volume {
    fn of(ifc: &Ifc, Space { id, global_id, number, name, .. }: Space) -> Self {
        let body = ifc.world_body(id, false).or_else(|_| ifc.world_body(id, true)).ok().flatten();
        let triangles = body.map(|body| View::of(&body.shape.mesh, &body.transform).triangles);
        let mut lids = triangles.or_else(|| lids_of_footprint(ifc, id)).unwrap_or_default();
        lids.retain(|[a, b, c]| (b - a).xy().perp_dot((c - a).xy()).abs() > 1e-6);
        Self { id, room: Room { global_id, number, name }, bounds: bounds_of(&lids), lids }
    }

    pub fn in_plan(&self) -> Bounds {
        Bounds { min: self.bounds[0].xy(), max: self.bounds[1].xy() }
    }

    /// The heights of its floor and its ceiling at this place, if it is there.
    pub fn heights_at(&self, point: DVec2) -> Option<[f64; 2]> {
        let height = |[a, b, c]: &Triangle| {
            let (u, v, to) = ((b - a).xy(), (c - a).xy(), point - a.xy());
            let (s, t) = (to.perp_dot(v) / u.perp_dot(v), u.perp_dot(to) / u.perp_dot(v));
            (s.min(t).min(1.0 - s - t) > -1e-9).then_some([a.z + s * (b.z - a.z) + t * (c.z - a.z); 2])
        };
        self.lids.iter().filter_map(height).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
    }

    fn holds(&self, point: DVec3) -> bool {
        point.cmpge(self.bounds[0]).all()
            && point.cmple(self.bounds[1]).all()
            && self.heights_at(point.xy()).is_some_and(|[low, high]| (low..high).contains(&point.z))
    }

    fn area(&self) -> [Area; 1] {
        [vec![self.in_plan().corners().to_vec()]]
    }

    /// Whether a smaller space lies wholly in it.
    fn encloses(&self, other: &Self) -> bool {
        /// How far that one may stick out through rounding, in metres.
        const SLACK: f64 = 0.01;
        let is_smaller =
            other.in_plan().size().element_product() + SLACK < self.in_plan().size().element_product();
        let is_within =
            other.in_plan().corners().iter().all(|&corner| self.in_plan().grown(SLACK).contains(corner));
        let level = other.bounds[0].z.midpoint(other.bounds[1].z).min(other.bounds[0].z + 1.0);
        is_smaller
            && is_within
            && other.lids.iter().all(|[a, b, c]| self.holds(((a + b + c) / 3.0).with_z(level)))
    }

    /// Whether it only sums rooms, as a flat, a storey or an area plan does. A room may hold a niche or two.
    fn is_zone(&self, all: &[Self], index: &Index) -> bool {
        const MANY: usize = 3;
        /// Fewer spaces make it a zone if they take this share of its floor.
        const MOST: f64 = 0.5;
        let near = index.near(Reach { areas: &self.area(), heights: self.bounds.map(|end| end.z) });
        let inner: Vec<&Self> = near
            .into_iter()
            .map(|place| &all[place])
            .filter(|other| self.encloses(other))
            .take(MANY)
            .collect();
        match inner.len() {
            0 => false,
            MANY => true,
            _ => inner.iter().map(|other| other.floor_area()).sum::<f64>() > MOST * self.floor_area(),
        }
    }

    /// The area of its floor, seen from above.
    pub fn floor_area(&self) -> f64 {
        let laid: Vec<Triangle> = self.lids.iter().map(|lid| lid.map(|corner| corner.xzy())).collect();
        jamb_recognition::measure::silhouette(&laid)
            .iter()
            .flatten()
            .map(|ring| Contour::polygon(ring).area())
            .sum()
    }
}

impl Building {
    /// Its rooms, which are read on the first call.
    pub fn rooms(&self) -> &Rooms {
        super::once(&self.rooms, || {
            let of = |ifc: &Ifc| ifc.spaces().into_par_iter().map(|space| Volume::of(ifc, space)).collect();
            let mut all: Vec<Volume> = self.ifc.as_deref().map(of).unwrap_or_default();
            // The smallest first, since a space may lie in another.
            all.arrange_by_cached_key(|own| {
                (
                    own.lids.is_empty(),
                    (own.in_plan().size().element_product() * 1e3) as u64,
                    own.room.global_id.clone(),
                )
            });
            let index = index_of(&all);
            let is_room: Vec<bool> = all.par_iter().map(|space| !space.is_zone(&all, &index)).collect();
            if is_room.contains(&false) {
                all = all
                    .into_iter()
                    .zip(is_room)
                    .filter_map(|(space, is_room)| is_room.then_some(space))
                    .collect();
                return Rooms { index: index_of(&all), all };
            }
            Rooms { index, all }
        })
    }
}

fn index_of(spaces: &[Volume]) -> Index {
    let areas: Vec<[Area; 1]> = spaces.iter().map(Volume::area).collect();
    Index::of(
        areas.iter().zip(spaces).map(|(areas, own)| Reach { areas, heights: own.bounds.map(|end| end.z) }),
    )
}

impl Doorway {
    /// The points at which the room on a `side` is looked for, the likeliest first, up to `reach` from the wall.
    fn probes(&self, side: usize, reach: f64) -> impl Iterator<Item = DVec3> + Clone + '_ {
        /// In metres. The first is clear of a finish, and no step is as deep as a cupboard.
        const OUT: [f64; 8] = [0.08, 0.2, 0.35, 0.55, 0.8, 1.2, 2.0, 3.0];
        let (width, height) = (self.size.x, self.size.y);
        // Not at the very middle, where two rooms often meet.
        let places = [
            (0.49, (height / 2.0).min(1.0)),
            (0.2, height * 0.8),
            (0.8, height * 0.8),
            (0.51, height * 0.05),
        ];
        let ys = OUT
            .into_iter()
            .filter(move |&out| out <= reach)
            .map(move |out| self.depth[side] + if side == 0 { -out } else { out });
        ys.flat_map(move |y| places.map(|(share, z)| self.frame.transform_point3(dvec3(share * width, y, z))))
    }
}

impl Rooms {
    /// The rooms on the -y and the +y side. `bounded` are the spaces whose boundaries name the element.
    pub fn beside(&self, doorway: &Doorway, bounded: &[Id]) -> [Option<(&Volume, Basis)>; 2] {
        /// How far from the wall a room may start, in metres: behind a lining wall, or under a roof.
        const REACH: [f64; 2] = [0.55, 3.0];
        let reach = REACH[usize::from(doorway.frame.y_axis.z.abs() > 0.2)];
        let [low, high] = around([0, 1].into_iter().flat_map(|side| doorway.probes(side, REACH[1])));
        let areas = &[vec![Bounds { min: low.xy(), max: high.xy() }.corners().to_vec()]];
        let near = self.index.near(Reach { areas, heights: [low.z - REACH[1], high.z + REACH[1]] });
        let near: Vec<&Volume> = near.into_iter().map(|place| &self.all[place]).collect();
        let found = [0, 1].map(|side| {
            doorway.probes(side, reach).find_map(|point| near.iter().copied().find(|room| room.holds(point)))
        });
        let side_of = |room: &Volume| {
            let [back, forth] = [0, 1].map(|side| {
                doorway.probes(side, REACH[1]).position(|point| room.holds(point)).unwrap_or(usize::MAX)
            });
            let middle = doorway.frame.inverse().transform_point3(room.bounds[0].midpoint(room.bounds[1]));
            usize::from(if back == forth { middle.y > 0.0 } else { forth < back })
        };
        let mut named = [Vec::new(), Vec::new()];
        near.iter()
            .filter(|room| bounded.contains(&room.id))
            .for_each(|&room| named[side_of(room)].push(room));
        let sides = [0, 1].map(|side| match named[side][..] {
            [room] if named[1 - side].len() < 2 => Some((room, Basis::Stated)),
            _ => found[side].map(|room| (room, Basis::Measured)),
        });
        // A space that holds the room on the other side, and so the wall too, is no neighbour.
        [0, 1].map(|side| {
            sides[side].filter(|own| sides[1 - side].is_none_or(|other| !own.0.encloses(other.0)))
        })
    }
}

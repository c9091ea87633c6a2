//! Everything solid around the elements. A thing is meshed only when a zone comes near it.

use super::section::areas_at;
use super::zone::{Face, Zone, meet};
use super::{Building, once};
use crate::polygon::{Area, difference};
use glam::{DAffine3, DVec2, DVec3};
use jamb_ifc::{Body, Id, Ifc, Thing};
use jamb_profiles::Arrange;
use jamb_recognition::measure::{Triangle, View};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use std::sync::{Arc, OnceLock};

pub(crate) struct Surroundings {
    solids: Vec<Solid>,
    tree: RTree<GeomWithData<Rectangle<[f64; 3]>, usize>>,
    /// Why some things are not among them.
    pub notes: Vec<String>,
}

pub(crate) struct Solid {
    ifc: Arc<Ifc>,
    pub thing: Thing,
    /// Its body and its projections: with nothing clipped off, which is quick and settles most, and exactly.
    bodies: [OnceLock<Vec<View>>; 2],
    voids: OnceLock<Vec<Void>>,
}

struct Void {
    view: View,
    reach: [DVec3; 2],
    is_filled: bool,
}

/// Which openings count as free.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Open {
    All,
    /// A shut door is as much in the way as its wall.
    Unfilled,
}

fn view(body: Body) -> View {
    View::of(&body.shape.mesh, &body.transform)
}

impl Building {
    /// What stands in it, which is located on the first call.
    pub fn surroundings(&self) -> &Surroundings {
        once(&self.surroundings, || {
            let (things, notes) = self.ifc.as_ref().map(|ifc| ifc.things()).unwrap_or_default();
            self.surroundings_of(things, notes)
        })
    }

    /// Its slabs and floor finishes, which are located anew.
    pub fn floors(&self) -> Surroundings {
        self.surroundings_of(self.ifc.as_ref().map(|ifc| ifc.floors()).unwrap_or_default(), Vec::new())
    }

    /// Takes over where things are from another revision of its file, in which only doors and windows differ.
    pub fn share_things(&mut self, other: &Self) {
        let theirs = other.surroundings();
        let things = theirs.solids.iter().map(|solid| solid.thing).collect();
        self.surroundings = std::sync::Arc::new(self.surroundings_of(things, theirs.notes.clone()).into());
    }

    fn surroundings_of(&self, things: Vec<Thing>, notes: Vec<String>) -> Surroundings {
        let entry = |(place, thing): (usize, &Thing)| {
            GeomWithData::new(Rectangle::from_corners(thing.reach[0].into(), thing.reach[1].into()), place)
        };
        let tree = RTree::bulk_load(things.iter().enumerate().map(entry).collect());
        let solid = |thing| {
            Some(Solid { ifc: self.ifc.clone()?, thing, bodies: Default::default(), voids: OnceLock::new() })
        };
        Surroundings { solids: things.into_iter().filter_map(solid).collect(), tree, notes }
    }
}

impl Surroundings {
    /// The highest top of anything at this place of the plan, between these heights.
    pub fn top_at(&self, place: DVec2, [low, high]: [f64; 2]) -> Option<f64> {
        /// Half the breadth of the column that is looked at, in metres.
        const PROBE: f64 = 0.01;
        // Its own x runs up.
        let frame = DAffine3::from_cols(DVec3::Z, DVec3::X, DVec3::Y, place.extend(0.0));
        let zone = Zone::new(frame, [DVec3::new(low, -PROBE, -PROBE), DVec3::new(high, PROBE, PROBE)]);
        let tops = self.near(&zone).flat_map(|solid| solid.along(&zone, DVec3::ZERO)).map(|[_, top]| top);
        tops.filter(|&top| top < high).reduce(f64::max)
    }

    pub fn stairs(&self) -> impl Iterator<Item = &Solid> {
        self.solids.iter().filter(|solid| solid.thing.noun == "stair")
    }

    pub fn is_empty(&self) -> bool {
        self.solids.is_empty()
    }

    /// The things that may reach into a zone, in the order of their ids.
    pub fn near(&self, zone: &Zone) -> impl Iterator<Item = &Solid> + use<'_> {
        /// The most that are given, so that a heap of things on one spot is not quadratic.
        const MOST: usize = 1024;
        let (reach, mut places) = (zone.reach(), Vec::new());
        if !zone.is_empty() && reach.iter().all(|end| end.is_finite()) {
            places.extend(
                self.tree
                    .locate_in_envelope_intersecting(AABB::from_corners(reach[0].into(), reach[1].into()))
                    .map(|entry| entry.data)
                    .take(MOST),
            );
        }
        places.sort_unstable();
        places.into_iter().map(|place| &self.solids[place])
    }
}

impl Solid {
    /// Whether it is a wall, a curtain wall or a column, or part of one.
    pub fn is_built(&self) -> bool {
        matches!(self.thing.noun, "wall" | "curtain wall" | "column")
    }

    pub fn whole(&self) -> Id {
        self.thing.whole
    }

    pub fn global_id(&self) -> String {
        self.ifc.global_id_of(self.thing.whole)
    }

    fn views(&self, is_rough: bool) -> &[View] {
        let read = |id: Id| {
            self.ifc.world_body(id, is_rough).or_else(|_| self.ifc.world_body(id, true)).ok()?.map(view)
        };
        self.bodies[usize::from(!is_rough)].get_or_init(|| {
            [self.thing.id]
                .into_iter()
                .chain(self.ifc.projections_of(self.thing.id))
                .filter_map(read)
                .collect()
        })
    }

    /// Its triangles in the world, with no opening cut.
    pub fn triangles(&self) -> impl Iterator<Item = &Triangle> {
        self.views(false).iter().flat_map(|view| &view.triangles)
    }

    fn voids(&self, zone: &Zone, open: Open) -> impl Iterator<Item = &View> + Clone + use<'_> {
        let read = |(id, is_filled): (Id, bool)| {
            let view = view(self.ifc.world_body(id, false).or_else(|_| self.ifc.world_body(id, true)).ok()??);
            Some(Void { reach: view.bounds(), view, is_filled })
        };
        let (all, reach) = (
            self.voids.get_or_init(|| self.ifc.voids_of(&self.thing).into_iter().filter_map(read).collect()),
            zone.reach(),
        );
        all.iter()
            .filter(move |void| (open == Open::All || !void.is_filled) && meet(void.reach, reach))
            .map(|void| &void.view)
    }

    /// The pieces of its faces that are in a zone, in the zone's frame. Where an opening is near, they
    /// are the edges of level sections.
    pub fn within(&self, zone: &Zone, open: Open) -> Vec<Face> {
        /// Between those sections, in metres: less than any pier or lintel is high.
        const STEP: f64 = 0.2;
        /// What an opening leaves of a wall's skin is thinner, in metres.
        const SLIVER: f64 = 0.003;
        let pieces = |is_rough: bool| {
            self.views(is_rough)
                .iter()
                .flat_map(|view| &view.triangles)
                .filter_map(|triangle| zone.piece_of(triangle))
        };
        if pieces(true).next().is_none() && !self.is_around(zone) {
            return Vec::new();
        }
        let voids = self.voids(zone, open);
        if voids.clone().next().is_none() {
            return pieces(false).collect();
        }
        let [low, high] = zone.reach().map(|end| end.z);
        let count = ((high - low) / STEP).ceil().min(64.0);
        let at = |z: f64| {
            let whole: Vec<Area> = self.views(false).iter().flat_map(|view| areas_at(view, z)).collect();
            let left =
                difference(&whole, &voids.clone().flat_map(|view| areas_at(view, z)).collect::<Vec<_>>());
            let rings = left.into_iter().filter(|area| crate::polygon::breadth(&area[0]) > SLIVER).flatten();
            rings.flat_map(move |ring| {
                (0..ring.len()).map(move |i| [ring[i].extend(z), ring[(i + 1) % ring.len()].extend(z)])
            })
        };
        (0..count as u32)
            .flat_map(|step| at(low + (high - low) * (f64::from(step) + 0.487) / count))
            .filter_map(|line| zone.piece_of(&line))
            .collect()
    }

    /// Whether the zone's middle is in its unclipped body.
    fn is_around(&self, zone: &Zone) -> bool {
        let middle = zone.ends[0].midpoint(zone.ends[1]);
        stretches(self.views(true).iter(), zone, middle)
            .iter()
            .any(|[from, to]| (*from..*to).contains(&middle.x))
    }

    /// Where it is along the zone's own x, on the line through `point`.
    pub fn along(&self, zone: &Zone, point: DVec3) -> Vec<[f64; 2]> {
        let cut = |is_rough: bool| {
            let within = stretches(self.views(is_rough).iter(), zone, point)
                .into_iter()
                .map(|[from, to]| [from.max(zone.ends[0].x), to.min(zone.ends[1].x)]);
            let mut left: Vec<[f64; 2]> = within.filter(|[from, to]| from < to).collect();
            for [start, end] in
                if left.is_empty() { Vec::new() } else { stretches(self.voids(zone, Open::All), zone, point) }
            {
                left = left
                    .into_iter()
                    .flat_map(|[from, to]| [[from, to.min(start)], [from.max(end), to]])
                    .filter(|[from, to]| from < to)
                    .collect();
            }
            left
        };
        if cut(true).is_empty() { Vec::new() } else { cut(false) }
    }
}

/// Where the line along the zone's x through `point` is inside these solids.
fn stretches<'a>(views: impl Iterator<Item = &'a View>, zone: &Zone, point: DVec3) -> Vec<[f64; 2]> {
    // Off the round numbers, so that the line meets no edge.
    let line = glam::dvec2(point.y + 1.37e-5, point.z + 2.11e-5);
    let crossing = |triangle: &Triangle| {
        let [a, b, c] = [zone.own(triangle[0]), zone.own(triangle[1]), zone.own(triangle[2])];
        let flat = |corner: DVec3| glam::dvec2(corner.y, corner.z) - line;
        let weights =
            DVec3::new(flat(b).perp_dot(flat(c)), flat(c).perp_dot(flat(a)), flat(a).perp_dot(flat(b)));
        (weights.min_element() > 0.0 || weights.max_element() < 0.0)
            .then(|| weights.dot(DVec3::new(a.x, b.x, c.x)) / weights.element_sum())
    };
    let mut all = Vec::new();
    for part in views.flat_map(View::parts) {
        let mut crossings: Vec<f64> = part.iter().filter_map(crossing).collect();
        crossings.arrange_by(f64::total_cmp);
        all.extend(crossings.as_chunks::<2>().0);
    }
    all
}

/// As `heater "Radiator" (#88)`.
impl std::fmt::Display for Solid {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (Thing { noun, whole, .. }, name) = (self.thing, self.ifc.name_of(self.thing.whole));
        let is_unnamed = name.is_empty() || name.ends_with(&format!("#{whole}"));
        if is_unnamed { write!(f, "{noun} #{whole}") } else { write!(f, "{noun} {name:?} (#{whole})") }
    }
}

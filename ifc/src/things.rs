//! Everything solid that can stand in a door's way, and about where it is.

use crate::error::Read;
use crate::geometry::Reader;
use crate::relations::Link;
use crate::schema::Class;
use crate::step::Entity;
use crate::{Id, Ifc, limits};
use glam::{DAffine3, DVec3};
use jamb_kernel::parallel::*;
use rustc_hash::FxHashMap;
use std::sync::{Mutex, PoisonError};

/// A product with a body of its own that is no door, window or empty volume.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Thing {
    /// Its record.
    pub id: Id,
    /// The wall, curtain wall or column that it is part of; otherwise itself.
    pub whole: Id,
    /// What that is called, such as `heater`.
    pub noun: &'static str,
    /// A box in the world that holds it.
    pub reach: [DVec3; 2],
}

/// How the names of classes start, after `Ifc`, with their nouns. The first that fits counts, and an empty one is no obstacle.
const NOUNS: &[(&str, &str)] = &[
    ("WALL", "wall"),
    ("CURTAINWALL", "curtain wall"),
    ("COLUMN", "column"),
    ("SPACEHEATER", "heater"),
    ("FURNI SYSTEMFURNI", "furniture"),
    ("SANITARY", "sanitary fitting"),
    ("STAIR", "stair"),
    ("RAILING", "railing"),
    ("BEAM", "beam"),
    ("ROOF", "roof"),
    ("MEMBER", "member"),
    ("CHIMNEY", "chimney"),
    ("DUCT", "duct"),
    ("PIPE", "pipe"),
    ("ELECTRICAPPLIANCE", "appliance"),
    ("LIGHTFIXTURE", "light fitting"),
    ("FLOW ENERGYCONV DISTRIBUTIONFLOW", "fitting"),
    ("DOOR WINDOW SLAB RAMP COVERING FOOTING PILE PAVEMENT COURSE EARTHWORKS GEO REINFORCING TENDON", ""),
    (
        "SPACE SPATIAL EXTERNALSPATIAL SITE BUILDINGSTOREY FACILITY ROAD OPENING VOIDING PROJECTION SURFACEFEATURE VIRTUAL",
        "",
    ),
    ("ANNOTATION GRID STRUCTURAL DISTRIBUTIONPORT ALIGNMENT REFERENT VEHICLE REL PROPERTY", ""),
];

fn noun_of(product: Entity<'_>) -> &'static str {
    let name = product.class_name().as_bytes().get(3..).unwrap_or_default();
    let starts =
        |start: &str| name.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start.as_bytes()));
    let is_marked = |word: &str| {
        product
            .values()
            .skip(7)
            .any(|value| value.word().is_some_and(|own| own.to_uppercase().starts_with(word)))
    };
    match NOUNS.iter().find(|row| row.0.split(' ').any(starts)) {
        _ if starts("SLAB") && is_marked("ROOF") => "roof",
        Some(row) => row.1,
        None if product.class == Class::Building || is_marked("PROVISION") => "",
        None => "object",
    }
}

/// Whether a name says that a thing is only room that is kept free.
fn is_clearance(name: &str) -> bool {
    let name = name.to_lowercase();
    ["clearance", "clear floor", "turning circle", "bewegungsfl"].iter().any(|word| name.contains(word))
}

type Reach = Option<[DVec3; 2]>;

fn around(points: impl IntoIterator<Item = DVec3>) -> Reach {
    points.into_iter().map(|point| [point; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
}

pub(crate) fn corners(reach: Reach, map: DAffine3) -> impl Iterator<Item = DVec3> {
    reach.into_iter().flat_map(move |ends| {
        (0..8)
            .map(move |i| map.transform_point3(DVec3::new(ends[i & 1].x, ends[i >> 1 & 1].y, ends[i >> 2].z)))
    })
}

impl Reader<'_> {
    /// A box round a representation. `maps` has those of the mapped ones.
    fn reach(&mut self, representation: Entity<'_>, maps: &Mutex<FxHashMap<Id, Reach>>) -> Read<Reach> {
        let (mut points, lock) = (Vec::new(), || maps.lock().unwrap_or_else(PoisonError::into_inner));
        for item in representation.get("Items").entities() {
            let item = item?;
            if item.class == Class::MappedItem {
                let (mapped, map) = self.mapping(item)?;
                let known = lock().get(&mapped.id).copied();
                let own =
                    known.map_or_else(|| self.nested(mapped, |reader| reader.reach(mapped, maps)), Ok)?;
                lock().insert(mapped.id, own);
                points.extend(corners(own, map));
            } else {
                let (sample, is_all) = self.sample(item)?;
                // What lies between the samples is seldom far outside them.
                let margin =
                    |[low, high]: [DVec3; 2]| if is_all { DVec3::ZERO } else { (high - low) / 2.0 + 0.3 };
                points.extend(
                    around(sample).into_iter().flat_map(|own| [own[0] - margin(own), own[1] + margin(own)]),
                );
            }
        }
        Ok(around(points))
    }
}

impl Ifc {
    /// A box in the world round a product and its projections.
    fn reach_of(&self, product: Entity<'_>, maps: &Mutex<FxHashMap<Id, Reach>>) -> Read<Reach> {
        let mut reader = Reader::new(self);
        reader.rough = true;
        reader.is_uncoloured = true;
        let mut points = Vec::new();
        for part in [product].into_iter().chain(self.follow(product.id, Link::Projections)) {
            for (body, _) in self.own_bodies(part)? {
                points.extend(corners(reader.reach(body, maps)?, self.placement_of(part)?));
            }
        }
        Ok(around(points).filter(|reach| reach.iter().all(|end| end.is_finite())))
    }

    /// The slabs and finishes that can be walked on, as far as they can be read.
    pub fn floors(&self) -> Vec<Thing> {
        const OTHERS: [&str; 7] =
            ["ROOF", "ROOFING", "CEILING", "CLADDING", "INSULATION", "MOLDING", "SKIRTINGBOARD"];
        let maps = Mutex::default();
        let all = self.step.all(Class::Slab).chain(self.step.all(Class::Covering));
        let floors = all.filter(|floor| !OTHERS.iter().any(|kind| floor.get("PredefinedType").is(kind)));
        let read = |id: Id| {
            let reach = self.reach_of(self.step.entity(id)?, &maps).ok()??;
            Some(Thing { id, whole: id, noun: "floor", reach })
        };
        floors.map(|floor| floor.id).collect::<Vec<_>>().into_par_iter().filter_map(read).collect()
    }

    /// Every [`Thing`] but floors and finishes, by its id, and a note for each that cannot be read. Large meshes are only sampled.
    pub fn things(&self) -> (Vec<Thing>, Vec<String>) {
        let maps = Mutex::default();
        let read = |id: Id| {
            let product =
                self.step.entity(id).filter(|product| product.get("Representation").id().is_some())?;
            let own = Some(noun_of(product)).filter(|noun| !noun.is_empty())?;
            let wholes = std::iter::successors(Some(product), |part| self.linked(part.id, Link::Whole))
                .take(limits::DEPTH);
            let built = wholes
                .filter(|whole| {
                    matches!(
                        whole.class,
                        Class::Wall | Class::CurtainWall | Class::Column | Class::Door | Class::Window
                    )
                })
                .last();
            let (whole, noun) = built.map_or((id, own), |whole| (whole.id, noun_of(whole)));
            if noun.is_empty() || built.is_none() && is_clearance(&self.name_of(id)) {
                return None;
            }
            let note =
                |fault| format!("the {noun} {:?} is not tested as an obstacle: {fault}", self.name_of(whole));
            self.reach_of(product, &maps)
                .map(|reach| Some(Thing { id, whole, noun, reach: reach? }))
                .map_err(note)
                .transpose()
        };
        let found: Vec<_> = self.step.rooted().into_par_iter().filter_map(read).collect();
        (found.iter().flatten().copied().collect(), found.into_iter().filter_map(Result::err).collect())
    }

    /// The openings in a thing and in its whole, each with whether something fills it.
    pub fn voids_of(&self, thing: &Thing) -> Vec<(Id, bool)> {
        let owners = [Some(thing.id), (thing.whole != thing.id).then_some(thing.whole)].into_iter().flatten();
        owners
            .flat_map(|id| self.targets(id, Link::Openings))
            .map(|id| (id, self.targets(id, Link::Fillings).next().is_some()))
            .collect()
    }
}

#[cfg(test)]
#[test]
fn kept_room_is_told_by_its_name() {
    assert!(is_clearance("ADA Clearance:60in") && !is_clearance("Clear glass table"));
}

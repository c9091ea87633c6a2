//! What stands around doors and windows: storeys, openings, walls and columns.

use crate::error::Read;
use crate::relations::Link;
use crate::schema::Class;
use crate::step::Entity;
use crate::{Body, Id, Ifc, Product, limits};
use glam::{DAffine3, DVec3};
use jamb_profiles::Arrange;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// What many elements ask for.
#[derive(Default)]
pub(crate) struct Cache {
    hosts: Mutex<FxHashMap<Id, Arc<OnceLock<Option<Body>>>>>,
    spare_openings: OnceLock<Vec<(Id, [DVec3; 2])>>,
}

/// A building storey.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Storey {
    /// Its record.
    pub id: Id,
    /// Its name, or `#id` if it has none.
    pub name: String,
    /// The world z of its floor.
    pub elevation: f64,
}

/// A wall, curtain wall or column.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Obstacle {
    /// Its record.
    pub id: Id,
    /// `wall`, `curtain wall` or `column`.
    pub noun: &'static str,
}

/// Heights that differ by less are one, in metres.
const LEVEL: f64 = 1e-3;

/// Whether storeys, each with its placed and its stated height, all stand at one height and state
/// others. Some exporters place every storey at the building's origin.
fn is_unplaced(levels: &[[f64; 2]]) -> bool {
    let is_one = |which: usize| levels.iter().all(|level| (level[which] - levels[0][which]).abs() < LEVEL);
    is_one(0) && !is_one(1)
}

/// What the stated heights of such storeys count from: the `building` if one of them is placed as it
/// states, and else where they all are.
fn datum(building: f64, levels: &[[f64; 2]]) -> f64 {
    let is_borne_out = levels.iter().any(|[placed, stated]| (building + stated - placed).abs() < LEVEL);
    if is_borne_out { building } else { levels[0][0] }
}

impl Ifc {
    /// The world z of a product's placement.
    fn height_of(&self, id: Id) -> f64 {
        self.step
            .entity(id)
            .and_then(|it| self.placement_of(it).ok())
            .map_or(0.0, |frame| frame.translation.z)
    }

    /// The storeys, from the lowest up.
    pub fn storeys(&self) -> Vec<Storey> {
        let storey = |storey: Entity<'_>| {
            let name = storey
                .get("Name")
                .text()
                .or(storey.get("LongName").text())
                .unwrap_or_else(|| format!("#{}", storey.id));
            let stated = self.length(storey.get("Elevation")).unwrap_or(0.0);
            let building = self.targets(storey.id, Link::Whole).next();
            (Storey { id: storey.id, name, elevation: self.height_of(storey.id) }, stated, building)
        };
        let mut found: Vec<_> = self.step.all(Class::BuildingStorey).map(storey).collect();
        let levels = |found: &[(Storey, f64, Option<Id>)]| -> Vec<[f64; 2]> {
            found.iter().map(|(storey, stated, _)| [storey.elevation, *stated]).collect()
        };
        let is_none_placed = is_unplaced(&levels(&found));
        found.arrange_by_key(|found| found.2);
        for building in found.chunk_by_mut(|a, b| a.2 == b.2) {
            if is_none_placed || is_unplaced(&levels(building)) {
                let base = building[0].2.map_or(0.0, |id| self.height_of(id));
                let datum = datum(base, &levels(building));
                building.iter_mut().for_each(|(storey, stated, _)| storey.elevation = datum + *stated);
            }
        }
        let order: FxHashMap<Id, usize> =
            self.step.all(Class::BuildingStorey).map(|it| it.id).zip(0..).collect();
        let mut storeys: Vec<_> = found.into_iter().map(|found| found.0).collect();
        storeys.sort_by_cached_key(|storey| order[&storey.id] as i64);
        storeys.sort_by_cached_key(|storey| jamb_profiles::rising(storey.elevation));
        storeys
    }

    /// The storey that contains a product, directly or through a space, curtain wall or assembly.
    pub fn storey_of(&self, id: Id) -> Option<Id> {
        let up = |entity: &Entity<'_>| {
            self.linked(entity.id, Link::Container).or_else(|| self.linked(entity.id, Link::Whole))
        };
        let holders = std::iter::successors(self.step.entity(id), up).take(limits::DEPTH);
        holders.filter(|holder| holder.class == Class::BuildingStorey).map(|storey| storey.id).next()
    }

    /// The opening that it fills.
    pub fn opening(&self, product: &Product) -> Option<Id> {
        self.linked(product.id, Link::Opening).map(|opening| opening.id)
    }

    /// The element that its opening voids.
    pub fn host(&self, product: &Product) -> Option<Id> {
        self.linked(self.opening(product)?, Link::Host).map(|host| host.id)
    }

    /// Whether a door or window other than `product` fills an opening.
    #[doc(hidden)]
    pub fn is_filled_by_another(&self, opening: Id, product: &Product) -> bool {
        let pieces = self.pieces(product.id);
        self.targets(opening, Link::Fillings)
            .any(|filling| filling != product.id && !pieces.contains(&filling))
    }

    /// What fills an opening.
    #[doc(hidden)]
    pub fn fillings(&self, opening: Id) -> impl Iterator<Item = Id> {
        self.targets(opening, Link::Fillings)
    }

    /// The walls, slabs, roofs and others that can have an opening, each with its GlobalId and its name.
    #[doc(hidden)]
    pub fn possible_hosts(&self) -> Vec<(Id, [Option<String>; 2])> {
        let products = self.step.rooted().into_iter().filter_map(|id| self.step.entity(id));
        let is_host = |product: &Entity<'_>| {
            let name = product.class_name().to_ascii_uppercase();
            let classes =
                ["IFCWALL", "IFCSLAB", "IFCROOF", "IFCCOVERING", "IFCPLATE", "IFCBUILDINGELEMENTPROXY"];
            classes.iter().any(|class| name.starts_with(class)) && !name.ends_with("TYPE")
        };
        products
            .filter(is_host)
            .map(|host| (host.id, [host.first().text(), host.get("Name").text()]))
            .collect()
    }

    /// Whether it is part of a curtain wall, or fills an opening in one.
    pub fn is_in_curtain_wall(&self, product: &Product) -> bool {
        let host = self.host(product).and_then(|host| self.step.entity(host));
        let wholes =
            std::iter::successors(self.step.entity(product.id), |part| self.linked(part.id, Link::Whole));
        wholes.take(limits::DEPTH).chain(host).any(|whole| whole.class == Class::CurtainWall)
    }

    /// The name of its host or of the curtain wall that it is part of; the class if that has none.
    pub fn host_name(&self, product: &Product) -> Option<String> {
        let whole = || self.linked(product.id, Link::Whole).filter(|whole| whole.class == Class::CurtainWall);
        let host = self.host(product).and_then(|host| self.step.entity(host)).or_else(whole)?;
        Some(self.name_of(host.id))
    }

    /// The name of any product, or its class and id.
    pub fn name_of(&self, id: Id) -> String {
        let Some(entity) = self.step.entity(id) else { return format!("#{id}") };
        entity
            .get("Name")
            .text()
            .unwrap_or_else(|| format!("{} #{id}", crate::schema::spelling(entity.class_name())))
    }

    /// The openings in an element and in its parts.
    pub fn openings_in(&self, id: Id) -> Vec<Id> {
        self.features(id, Link::Openings)
    }

    /// The projections that add to an element and to its parts.
    pub fn projections_of(&self, id: Id) -> Vec<Id> {
        self.features(id, Link::Projections)
    }

    fn features(&self, id: Id, link: Link) -> Vec<Id> {
        let parts = self.follow(id, Link::Parts).map(|part| part.id);
        parts.chain([id]).flat_map(|id| self.follow(id, link)).map(|feature| feature.id).collect()
    }

    /// Every wall, curtain wall and column that is not part of another.
    pub fn obstacles(&self) -> Vec<Obstacle> {
        let classes =
            [(Class::Wall, "wall"), (Class::CurtainWall, "curtain wall"), (Class::Column, "column")];
        let is_part = |id: Id| {
            self.linked(id, Link::Whole)
                .is_some_and(|whole| classes.iter().any(|class| class.0 == whole.class))
        };
        let all = classes.iter().flat_map(|&(class, noun)| {
            self.step.all(class).map(move |entity| Obstacle { id: entity.id, noun })
        });
        all.filter(|obstacle| !is_part(obstacle.id)).collect()
    }

    /// The body of any product, placed in the world. Its openings and projections are left aside,
    /// and no colour splits it. If `rough`, nothing is cut from its solids.
    pub fn world_body(&self, id: Id, rough: bool) -> Read<Option<Body>> {
        self.in_world(id, |entity| self.body_of(entity, rough))
    }

    /// As [`world_body`](Self::world_body), but an opening that has only a `Reference` shape gives
    /// that. It is cut from its host already.
    pub fn opening_body(&self, id: Id, rough: bool) -> Read<Option<Body>> {
        self.in_world(id, |entity| match self.body_of(entity, rough)? {
            None => self.reference_of(entity, rough),
            body => Ok(body),
        })
    }

    /// The [`world_body`](Self::world_body) of a host; the rough one if its clipping fails.
    pub fn host_body(&self, id: Id) -> Option<Body> {
        /// The fewest openings for which a host is kept, and not read again for each.
        const MANY: usize = 3;
        let read = || self.world_body(id, false).or_else(|_| self.world_body(id, true)).ok()?;
        if self.targets(id, Link::Openings).nth(MANY - 1).is_none() {
            return read();
        }
        let slot =
            self.around.hosts.lock().unwrap_or_else(PoisonError::into_inner).entry(id).or_default().clone();
        slot.get_or_init(read).clone()
    }

    fn in_world(&self, id: Id, read: impl FnOnce(Entity<'_>) -> Read<Option<Body>>) -> Read<Option<Body>> {
        let Some(entity) = self.step.entity(id) else { return Ok(None) };
        let placement = self.placement_of(entity)?;
        Ok(read(entity)?.map(|body| Body { transform: placement * body.transform, ..body }))
    }

    /// The openings that nothing fills, or whose filling has others too, each with its bounds in the
    /// world. An opening that runs through several walls is split into such pieces.
    pub fn spare_openings(&self) -> &[(Id, [DVec3; 2])] {
        let is_spare = |id: &Id| {
            let filling = self.targets(*id, Link::Fillings).next();
            filling.is_none_or(|filling| self.targets(filling, Link::Opening).next() != Some(*id))
        };
        let bounded = |id: Id| {
            let body = self.opening_body(id, true).ok()??;
            let points = body.shape.mesh.points().map(|point| body.transform.transform_point3(point));
            Some((id, [points.clone().reduce(DVec3::min)?, points.reduce(DVec3::max)?]))
        };
        self.around.spare_openings.get_or_init(|| {
            let voids = self.step.all(Class::RelVoidsElement);
            voids
                .filter_map(|void| void.get("RelatedOpeningElement").id())
                .filter(is_spare)
                .filter_map(bounded)
                .collect()
        })
    }

    /// A point on each face of a wall in the world, and their normal, by its material layers.
    pub fn layer_faces(&self, wall: Id) -> Option<([DVec3; 2], DVec3)> {
        let usage =
            self.linked(wall, Link::Material).filter(|usage| usage.get("LayerSetDirection").is("AXIS2"))?;
        let layers = usage.first().found()?.first().all_found();
        let thickness: f64 = layers.filter_map(|layer| self.length(layer.get("LayerThickness")).ok()).sum();
        let start = self.length(usage.get("OffsetFromReferenceLine")).ok()?;
        let end = start + if usage.get("DirectionSense").is("NEGATIVE") { -thickness } else { thickness };
        let frame: DAffine3 = self.placement_of(self.step.entity(wall)?).ok()?;
        (thickness > 0.0).then(|| ([start, end].map(|y| frame.transform_point3(DVec3::Y * y)), frame.y_axis))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stated_heights_count_only_where_placements_cannot_tell_storeys_apart() {
        assert!(is_unplaced(&[[0.0, 0.0], [0.0, 3.0]]));
        assert!(!is_unplaced(&[[3.0, 3.0], [3.0, 3.0]]) && !is_unplaced(&[[0.0, 0.0], [3.0, 9.0]]));
        assert_eq!(datum(0.0, &[[3.0, 3.0], [3.0, 6.0]]), 0.0);
        assert_eq!(datum(0.0, &[[100.0, 0.0], [100.0, 3.0]]), 100.0);
    }
}

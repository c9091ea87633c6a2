//! What stands around doors and windows: storeys, openings, walls and columns.

use crate::error::Read;
use crate::relations::Link;
use crate::schema::Class;
use crate::step::Entity;
use crate::{Body, Id, Ifc, Product, limits};
use glam::{DAffine3, DVec3};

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

impl Ifc {
    /// The storeys, from the lowest up.
    pub fn storeys(&self) -> Vec<Storey> {
        let storey = |storey: Entity<'_>| {
            let placed = self.placement_of(storey).map_or(0.0, |frame| frame.translation.z);
            let name = storey
                .get("Name")
                .text()
                .or(storey.get("LongName").text())
                .unwrap_or_else(|| format!("#{}", storey.id));
            (
                Storey { id: storey.id, name, elevation: placed },
                self.length(storey.get("Elevation")).unwrap_or(0.0),
            )
        };
        let found: Vec<_> = self.step.all(Class::BuildingStorey).map(storey).collect();
        // Some exporters place every storey at the building's origin, and say its height only as a number.
        let unplaced =
            found.len() > 1 && found.iter().all(|(storey, _)| storey.elevation == found[0].0.elevation);
        let mut storeys: Vec<_> = found
            .into_iter()
            .map(|(storey, stated)| Storey {
                elevation: storey.elevation + if unplaced { stated } else { 0.0 },
                ..storey
            })
            .collect();
        storeys.sort_by(|a, b| a.elevation.total_cmp(&b.elevation));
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
        let parts = self.follow(id, Link::Parts).map(|part| part.id);
        parts.chain([id]).flat_map(|id| self.follow(id, Link::Openings)).map(|opening| opening.id).collect()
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

    /// The body of any product, placed in the world. If `rough`, nothing is cut from its solids.
    pub fn world_body(&self, id: Id, rough: bool) -> Read<Option<Body>> {
        let Some(entity) = self.step.entity(id) else { return Ok(None) };
        let placement = self.placement_of(entity)?;
        Ok(self.body_of(entity, rough)?.map(|body| Body { transform: placement * body.transform, ..body }))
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

//! The bodies and curves of products, with each map tessellated once.

use crate::assembly::is_element;
use crate::error::Read;
use crate::geometry::{Curve, Reader, Soup};
use crate::relations::Link;
pub(crate) use crate::representation::is_body;
use crate::representation::{best, is_reference};
use crate::schema::Class;
use crate::step::Entity;
use crate::{Fault, Id, Ifc, Product};
use glam::{DAffine3, DVec3};
use jamb_kernel::{Appearance, Explicit, Mesh};
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, PoisonError};

/// Explicit geometry as triangles.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Shape {
    /// One part for each representation item.
    pub mesh: Arc<Mesh>,
    /// The style of each part.
    pub styles: Vec<Option<Appearance>>,
    /// Why an opening that voids it is not cut from it.
    pub uncut: Option<Fault>,
    /// For each part: its item and that one's representation, and then those that map it.
    pub(crate) sources: Vec<[Option<Id>; 4]>,
    /// The maps that its last parts are copies of.
    pub(crate) maps: Vec<Body>,
}

/// A shape in its place.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Body {
    /// Shared with every other use of the same map.
    pub shape: Arc<Shape>,
    /// It may scale and mirror.
    pub transform: DAffine3,
    /// The style of the parts that have none.
    pub style: Option<Appearance>,
    /// The mapped item that places it, and that one's representation.
    pub(crate) via: [Option<Id>; 2],
}

type Slot = Arc<Mutex<Option<Read<Body>>>>;

/// The body of each mapped representation, with and without colours.
#[derive(Default)]
pub(crate) struct Cache(Mutex<FxHashMap<(Id, bool), Slot>>);

fn representations(product: Entity<'_>) -> Read<Vec<Entity<'_>>> {
    let shape = product.get("Representation").optional()?;
    shape.into_iter().flat_map(|shape| shape.get("Representations").entities()).collect()
}

impl Ifc {
    pub(crate) fn own_bodies<'a>(&self, product: Entity<'a>) -> Read<Vec<(Entity<'a>, DAffine3)>> {
        Ok(best(
            representations(product)?.into_iter().map(|representation| (representation, DAffine3::IDENTITY)),
        ))
    }

    /// One that is broken counts, so that its fault is reported.
    pub(crate) fn has_own_body(&self, product: Entity<'_>) -> bool {
        self.own_bodies(product).map_or(true, |bodies| !bodies.is_empty())
    }

    pub(crate) fn has_type_body(&self, product: &Product) -> bool {
        self.type_maps(product).map_or(true, |maps| !best(maps).is_empty())
    }

    /// The representations of a type's maps, each with its origin.
    pub(crate) fn type_maps(&self, product: &Product) -> Read<Vec<(Entity<'_>, DAffine3)>> {
        let maps = product
            .type_id
            .and_then(|id| self.step.entity(id))
            .into_iter()
            .flat_map(|of_type| of_type.get("RepresentationMaps").entities());
        maps.map(|map| {
            map.and_then(|map| Ok((map.get("MappedRepresentation").entity()?, self.frame(map.first())?)))
        })
        .collect()
    }

    /// What explicit shape it has. One that is broken counts, so that its fault is reported.
    pub fn explicit(&self, product: &Product) -> Explicit {
        let Some(entity) = self.step.entity(product.id) else { return Explicit::None };
        let Ok(own) = self.own_bodies(entity) else { return Explicit::Body };
        let maps = || {
            product
                .type_id
                .and_then(|id| self.step.entity(id))
                .into_iter()
                .flat_map(|of_type| of_type.get("RepresentationMaps").items())
        };
        let is_of_type = |item: Entity<'_>| {
            item.class == Class::MappedItem && maps().any(|map| map.id() == item.first().id())
        };
        let has_body = |part: Entity<'_>| {
            is_element(&part) || self.has_own_body(part) || self.solid_parts(part).next().is_some()
        };
        if own.iter().any(|(body, _)| body.get("Items").all_found().any(is_of_type)) {
            Explicit::MappedBody
        } else if !own.is_empty() || self.solid_parts(entity).any(has_body) {
            Explicit::Body
        } else if self.has_type_body(product) {
            Explicit::TypeMap
        } else {
            Explicit::None
        }
    }

    /// Its explicit body less its voids, in its own coordinates.
    pub fn body(&self, product: &Product) -> Read<Option<Body>> {
        let Some(entity) = self.step.entity(product.id) else { return Ok(None) };
        Reader::new(self).element(entity, Some(product))
    }

    pub(crate) fn body_of(&self, product: Entity<'_>, rough: bool) -> Read<Option<Body>> {
        let mut reader = Reader::new(self);
        reader.rough = rough;
        reader.uncoloured(|reader| reader.product(product))
    }

    /// The solid that its `Reference` representations make.
    pub(crate) fn reference_of(&self, product: Entity<'_>, rough: bool) -> Read<Option<Body>> {
        let mut reader = Reader::new(self);
        (reader.rough, reader.is_uncoloured) = (rough, true);
        let references = representations(product)?.into_iter().filter(is_reference);
        let bodies = references.map(|reference| reader.representation(reference)).collect::<Read<_>>()?;
        reader.joined(product, bodies)
    }

    /// The curves of the first representation with one of these names, in its own coordinates.
    /// The type's maps count if the occurrence has no body of its own.
    fn curves(
        &self,
        product: &Product,
        names: &[&str],
        holds: impl Fn(&[Curve]) -> bool,
    ) -> Read<Vec<Curve>> {
        let own = self.step.entity(product.id).map(representations).transpose()?.unwrap_or_default();
        let mut candidates: Vec<_> =
            own.into_iter().map(|representation| (representation, DAffine3::IDENTITY)).collect();
        if self.explicit(product) == Explicit::TypeMap || product.is_type() {
            candidates.extend(self.type_maps(product)?);
        }
        let mut fallback = Vec::new();
        for name in names {
            for (representation, origin) in
                candidates.iter().filter(|candidate| candidate.0.get("RepresentationIdentifier").is(name))
            {
                let mut curves = Vec::new();
                Reader::new(self).gather_curves(*representation, origin, &mut curves)?;
                if holds(&curves) {
                    return Ok(curves);
                } else if fallback.is_empty() {
                    fallback = curves;
                }
            }
        }
        Ok(fallback)
    }

    /// The curves of its `Profile` representation.
    pub fn profile(&self, product: &Product) -> Read<Vec<Curve>> {
        self.curves(product, &["Profile"], |curves| !curves.is_empty())
    }

    /// The plan symbol that the exporter stored. Of several, the first that `holds` is taken.
    pub fn stored_plan(&self, product: &Product, holds: impl Fn(&[Curve]) -> bool) -> Read<Vec<Curve>> {
        let level = |curves: &[Curve]| curves.iter().all(Curve::is_level);
        let curves =
            self.curves(product, &["FootPrint", "Plan", "Annotation", "Body", "Axis"], |curves| {
                level(curves) && holds(curves)
            })?;
        Ok(curves.into_iter().filter(Curve::is_level).collect())
    }
}

impl<'a> Reader<'a> {
    /// A door or window, or a part of one: its body or else its type's, dressed and less its voids.
    fn element(&mut self, entity: Entity<'_>, product: Option<&Product>) -> Read<Option<Body>> {
        let mut body = self.product(entity)?;
        // Several body maps of one type are alternatives, such as one for each wall thickness.
        if let Some(product) = product.filter(|_| body.is_none())
            && let Some((representation, origin)) = best(self.ifc.type_maps(product)?).into_iter().next()
        {
            let mapped = self.shared(representation)?;
            body = Some(Body { transform: origin * mapped.transform, ..mapped });
        }
        // Openings are taken out of what stands around doors where that is cut for a plan.
        let is_plain = self.is_uncoloured;
        Ok(body
            .map(|body| if is_plain { body } else { self.voided(entity, self.ifc.dressed(entity.id, body)) }))
    }

    /// Its own body or else its parts, and the projections of a door or window.
    pub fn product(&mut self, product: Entity<'_>) -> Read<Option<Body>> {
        let (ifc, is_plain) = (self.ifc, self.is_uncoloured);
        let mut bodies = ifc
            .own_bodies(product)?
            .into_iter()
            .map(|(body, _)| self.representation(body))
            .collect::<Read<Vec<_>>>()?;
        let parts = bodies.is_empty().then(|| ifc.solid_parts(product));
        let projections = ifc.follow(product.id, Link::Projections).filter(|_| !is_plain);
        for part in parts.into_iter().flatten().chain(projections) {
            let own = is_element(&part).then(|| ifc.product(part.id)).flatten();
            let Some(body) = self.nested(part, |reader| reader.element(part, own.as_ref()))? else {
                continue;
            };
            let transform = ifc.placement_of(product)?.inverse() * ifc.placement_of(part)? * body.transform;
            let materials = ifc.materials_of(part.id);
            let style = body.style.or(materials.framing).or(materials.lining).or(materials.glazing);
            bodies.push(Body { transform, style, ..body });
        }
        self.joined(product, bodies)
    }

    fn joined(&mut self, product: Entity<'_>, mut bodies: Vec<Body>) -> Read<Option<Body>> {
        bodies.retain(|body| !body.shape.mesh.triangles().is_empty());
        if bodies.is_empty() { Ok(None) } else { self.merged(product, Vec::new(), bodies).map(Some) }
    }

    /// The body of a mapped representation, which is made once for all threads.
    pub fn shared(&mut self, representation: Entity<'_>) -> Read<Body> {
        let slot = self
            .ifc
            .shapes
            .0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry((representation.id, self.is_uncoloured))
            .or_default()
            .clone();
        let lock = || slot.lock().unwrap_or_else(PoisonError::into_inner);
        // Only the outermost map holds its slot while it is made. Waiting inside another could deadlock on a cycle.
        let mut held = match self.within_map {
            false => Some(lock()),
            true => slot.try_lock().ok(),
        };
        if let Some(known) = held.as_deref().and_then(Option::as_ref) {
            return known.clone();
        }
        let outer =
            (std::mem::replace(&mut self.within_map, true), std::mem::replace(&mut self.rough, false));
        let body = self.nested(representation, |reader| reader.representation(representation));
        (self.within_map, self.rough) = outer;
        if let Some(slot) = held.as_deref_mut().filter(|_| body.is_ok() || !outer.0) {
            *slot = Some(body.clone());
        }
        body
    }

    /// What a mapped item maps, and how.
    pub(crate) fn mapping<'e>(&self, item: Entity<'e>) -> Read<(Entity<'e>, DAffine3)> {
        let map = item.first().entity()?;
        Ok((
            map.get("MappedRepresentation").entity()?,
            self.ifc.frame(item.get("MappingTarget"))? * self.ifc.frame(map.first())?,
        ))
    }

    fn representation(&mut self, representation: Entity<'_>) -> Read<Body> {
        let (mut soups, mut bodies) = (Vec::new(), Vec::new());
        for item in representation.get("Items").entities() {
            let item = item?;
            self.spend(item, 1)?;
            let style = self.ifc.style_of(item.id);
            if item.class == Class::MappedItem {
                let (mapped, transform) = self.mapping(item)?;
                let body = self.shared(mapped)?;
                bodies.push(Body {
                    transform: transform * body.transform,
                    style: body.style.or(style),
                    shape: body.shape,
                    via: [Some(item.id), Some(representation.id)],
                });
            } else {
                soups.extend(
                    self.coloured(item, style)?.into_iter().map(|(soup, style)| (soup, style, item.id)),
                );
            }
        }
        if soups.is_empty() && bodies.len() > 1 {
            self.put_together(representation, bodies)
        } else {
            self.merged(representation, soups, bodies)
        }
    }

    pub(crate) fn merged(
        &mut self,
        owner: Entity<'_>,
        soups: Vec<(Soup, Option<Appearance>, Id)>,
        mut bodies: Vec<Body>,
    ) -> Read<Body> {
        if let ([], [body]) = (&soups[..], &bodies[..]) {
            let scales =
                [body.transform.x_axis, body.transform.y_axis, body.transform.z_axis].map(DVec3::length);
            let sane = scales.iter().all(|scale| (1e-9..1e9).contains(scale))
                && body.transform.translation.length() < 1e10;
            return if sane {
                Ok(bodies.swap_remove(0))
            } else {
                Err(owner.fault("is scaled to nothing, or beyond measure"))
            };
        }
        self.spend(
            owner,
            bodies
                .iter()
                .map(|body| body.shape.mesh.triangles().len() + body.shape.mesh.positions().len() / 3)
                .sum(),
        )?;
        let anchors = bodies.iter().map(|body| body.transform.transform_point3(body.shape.mesh.origin()));
        let anchor = soups
            .iter()
            .filter_map(|soup| soup.0.points.first().copied())
            .chain(anchors)
            .next()
            .unwrap_or_default();
        let mut mesh = Mesh::at(if anchor.length() > 64.0 { anchor.round() } else { DVec3::ZERO });
        mesh.reserve(
            soups.iter().map(|soup| soup.0.points.len()).sum(),
            soups.iter().map(|soup| soup.0.triangles.len()).sum(),
        );
        let (mut styles, mut sources) = (Vec::new(), Vec::new());
        for (soup, style, item) in soups.into_iter().filter(|soup| !soup.0.triangles.is_empty()) {
            soup.push_to(&mut mesh);
            styles.push(style);
            sources.push([Some(item), Some(owner.id), None, None]);
        }
        let uncut = bodies.iter().find_map(|body| body.shape.uncut.clone());
        for body in &bodies {
            mesh.append(&body.shape.mesh, &body.transform);
            styles.extend(body.shape.styles.iter().map(|style| style.clone().or(body.style.clone())));
            sources.extend(body.shape.sources.iter().map(|own| [own[0], own[1], body.via[0], body.via[1]]));
        }
        if !mesh
            .positions()
            .as_flattened()
            .iter()
            .fold(true, |sane, coordinate| sane & (coordinate.abs() < 1e10))
        {
            return Err(owner.fault("has points that are not finite"));
        }
        // A map is kept whole anyway, and what is no map is shared with nothing.
        let is_own_copy = !self.within_map && bodies.iter().all(|body| body.via[0].is_some());
        let maps = if is_own_copy { bodies } else { Vec::new() };
        Ok(Body {
            shape: Arc::new(Shape { mesh: mesh.into(), styles, uncut, sources, maps }),
            via: [None; 2],
            transform: DAffine3::IDENTITY,
            style: None,
        })
    }

    pub fn gather_curves(&mut self, holder: Entity<'_>, map: &DAffine3, out: &mut Vec<Curve>) -> Read<()> {
        for item in
            holder.get(if holder.class == Class::GeometricSet { "Elements" } else { "Items" }).entities()
        {
            let item = item?;
            self.spend(item, 8)?;
            match item.class {
                Class::GeometricSet => self.nested(item, |reader| reader.gather_curves(item, map, out))?,
                Class::MappedItem => {
                    let (mapped, transform) = self.mapping(item)?;
                    self.nested(item, |reader| reader.gather_curves(mapped, &(*map * transform), out))?;
                }
                class if class.is_curve() => out.push(self.curve(item)?.transformed(map)),
                _ => {}
            }
        }
        Ok(())
    }
}

//! The bodies and curves of products, with each map tessellated once.

use crate::error::Read;
use crate::geometry::{Curve, Reader, Soup};
use crate::relations::Link;
use crate::representation::best;
pub(crate) use crate::representation::is_body;
use crate::schema::Class;
use crate::step::Entity;
use crate::{Id, Ifc, Product};
use glam::{DAffine3, DVec3};
use jamb_kernel::{Appearance, Explicit, Mesh, Role};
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
}

type Slot = Arc<Mutex<Option<Read<Body>>>>;

/// The body of each mapped representation.
#[derive(Default)]
pub(crate) struct Cache(Mutex<FxHashMap<Id, Slot>>);

fn representations(product: Entity<'_>) -> Read<Vec<Entity<'_>>> {
    let shape = product.get("Representation").optional()?;
    shape.into_iter().flat_map(|shape| shape.get("Representations").entities()).collect()
}

impl Ifc {
    fn own_bodies<'a>(&self, product: Entity<'a>) -> Read<Vec<(Entity<'a>, DAffine3)>> {
        Ok(best(
            representations(product)?.into_iter().map(|representation| (representation, DAffine3::IDENTITY)),
        ))
    }

    /// The representations of a type's maps, each with its origin.
    fn type_maps(&self, product: &Product) -> Read<Vec<(Entity<'_>, DAffine3)>> {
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
        let has_body = |part: Entity<'_>| self.own_bodies(part).map_or(true, |bodies| !bodies.is_empty());
        if own.iter().any(|(body, _)| body.get("Items").all_found().any(is_of_type)) {
            Explicit::MappedBody
        } else if !own.is_empty()
            || self.solid_parts(entity).any(|part| has_body(part) || self.solid_parts(part).next().is_some())
        {
            Explicit::Body
        } else if self.type_maps(product).map_or(true, |maps| !best(maps).is_empty()) {
            Explicit::TypeMap
        } else {
            Explicit::None
        }
    }

    /// Its explicit body, in its own coordinates.
    pub fn body(&self, product: &Product) -> Read<Option<Body>> {
        let own =
            self.step.entity(product.id).map(|entity| self.body_of(entity, false)).transpose()?.flatten();
        if own.is_some() {
            return Ok(own);
        }
        // Several body maps of one type are alternatives, such as one for each wall thickness.
        let Some((representation, origin)) = best(self.type_maps(product)?).into_iter().next() else {
            return Ok(None);
        };
        let body = Reader::new(self).shared(representation)?;
        Ok(Some(Body { transform: origin * body.transform, ..body }))
    }

    /// Aggregated parts, but for doors and windows, which stand for themselves.
    fn solid_parts<'a>(&'a self, whole: Entity<'a>) -> impl Iterator<Item = Entity<'a>> {
        self.follow(whole.id, Link::Parts).filter(|part| !matches!(part.class, Class::Door | Class::Window))
    }

    pub(crate) fn body_of(&self, product: Entity<'_>, rough: bool) -> Read<Option<Body>> {
        let mut reader = Reader::new(self);
        reader.rough = rough;
        reader.product(product)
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
    fn product(&mut self, product: Entity<'_>) -> Read<Option<Body>> {
        let ifc = self.ifc;
        let mut bodies = ifc
            .own_bodies(product)?
            .into_iter()
            .map(|(body, _)| self.representation(body))
            .collect::<Read<Vec<_>>>()?;
        if bodies.is_empty() {
            for part in ifc.solid_parts(product) {
                let Some(body) = self.nested(part, |reader| reader.product(part))? else { continue };
                let transform =
                    ifc.placement_of(product)?.inverse() * ifc.placement_of(part)? * body.transform;
                bodies.push(Body {
                    transform,
                    style: body.style.or(ifc.materials_of(part.id).lining),
                    shape: body.shape,
                });
            }
        }
        bodies.retain(|body| !body.shape.mesh.triangles().is_empty());
        if bodies.is_empty() { Ok(None) } else { self.merged(product, Vec::new(), bodies).map(Some) }
    }

    /// The body of a mapped representation, which is made once for all threads.
    fn shared(&mut self, representation: Entity<'_>) -> Read<Body> {
        let slot = self
            .ifc
            .shapes
            .0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry(representation.id)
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
    fn mapping<'e>(&self, item: Entity<'e>) -> Read<(Entity<'e>, DAffine3)> {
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
                });
            } else {
                soups.extend(self.coloured(item, style)?);
            }
        }
        self.merged(representation, soups, bodies)
    }

    fn merged(
        &mut self,
        owner: Entity<'_>,
        soups: Vec<(Soup, Option<Appearance>)>,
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
        let mut styles = Vec::new();
        for (soup, style) in soups.into_iter().filter(|soup| !soup.0.triangles.is_empty()) {
            let origin = mesh.origin();
            let vertices = soup
                .points
                .iter()
                .zip(&soup.normals)
                .map(|(point, normal)| ((point - origin).as_vec3().into(), normal.to_array()));
            mesh.push_part(Role::Body, vertices, soup.triangles);
            styles.push(style);
        }
        for body in &bodies {
            mesh.append(&body.shape.mesh, &body.transform);
            styles.extend(body.shape.styles.iter().map(|style| style.clone().or(body.style.clone())));
        }
        if !mesh
            .positions()
            .as_flattened()
            .iter()
            .fold(true, |sane, coordinate| sane & (coordinate.abs() < 1e10))
        {
            return Err(owner.fault("has points that are not finite"));
        }
        Ok(Body {
            shape: Arc::new(Shape { mesh: mesh.into(), styles }),
            transform: DAffine3::IDENTITY,
            style: None,
        })
    }

    fn gather_curves(&mut self, holder: Entity<'_>, map: &DAffine3, out: &mut Vec<Curve>) -> Read<()> {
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

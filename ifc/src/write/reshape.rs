//! Giving doors and windows new bodies and plan symbols, and leaving all else as it is.
//!
//! No old representation is changed, since others may use it. It is only taken out of its list.

use super::Change;
use super::heritage::{Heritage, OldBody};
use super::patch::{Rewrite, Users};
use super::records::{Ref, list};
use super::sweep::MEMBERS;
use crate::relations::Link;
use crate::shape::is_body;
use crate::step::Entity;
use crate::{Id, Ifc};
use glam::{DAffine2, DAffine3, Vec3Swizzles};
use jamb_kernel::{Explicit, Layout, Materials, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// The name of a new body's profiles, by which a later rewrite knows it.
const SIGNATURE: &str = "Built from parameters";

impl Ifc {
    /// Whether its body is one that a [`rewrite`](Self::rewrite) gave it.
    pub fn has_rewritten_body(&self, product: &crate::Product) -> bool {
        let Some(entity) = self.step.entity(product.id) else { return false };
        let holder = if product.is_type() {
            body_maps(&entity).first().and_then(|map| map.get("MappedRepresentation").found())
        } else {
            let shape = entity.get("Representation").found();
            shape.and_then(|shape| shape.get("Representations").all_found().find(is_body))
        };
        let signed = || {
            let map = holder?.get("Items").all_found().next()?.get("MappingSource").found()?;
            let solid = map.get("MappedRepresentation").found()?.get("Items").all_found().next()?;
            Some(solid.get("SweptArea").found()?.get("ProfileName").text()? == SIGNATURE)
        };
        signed().unwrap_or(false)
    }
}

/// A change, with what it replaces.
struct Job<'a> {
    change: &'a Change<'a>,
    product: Entity<'a>,
    body: Option<(&'a Layout, &'a Materials)>,
    shape: Option<Entity<'a>>,
    /// The representations that make way for the body, and for the symbol.
    stale: [Vec<Entity<'a>>; 2],
    old: OldBody,
}

pub(super) struct Reshape<'a> {
    rewrite: Rewrite<'a>,
    users: Users,
    /// The maps that are written, by the address of their layout.
    maps: FxHashMap<usize, Vec<(&'a Materials, Heritage, Ref)>>,
    /// The new maps that the occurrences of each type show.
    types: BTreeMap<Id, Vec<Ref>>,
    /// What each layer gains, and all that has gained a layer.
    layers: BTreeMap<Id, Vec<Ref>>,
    layered: FxHashSet<Ref>,
}

fn body_maps<'a>(of_type: &Entity<'a>) -> Vec<Entity<'a>> {
    let shows_body =
        |map: &Entity<'_>| map.get("MappedRepresentation").found().is_some_and(|own| is_body(&own));
    of_type.get("RepresentationMaps").all_found().filter(shows_body).collect()
}

impl<'a> Job<'a> {
    fn of(ifc: &'a Ifc, change: &'a Change<'a>) -> Option<Self> {
        let (product, is_type) = (ifc.step.entity(change.product.id)?, change.product.is_type());
        let shape = product.get("Representation").found();
        let all = || shape.into_iter().flat_map(|shape| shape.get("Representations").all_found());
        let (bodies, explicit) = (all().filter(is_body).collect::<Vec<_>>(), ifc.explicit(change.product));
        // The shape of a whole is the sum of its parts, so a body of its own would double them.
        let body = change.body.filter(|_| is_type || explicit != Explicit::Body || !bodies.is_empty());
        let named = |name: &&str| {
            let own = all().filter(|own| !is_body(own) && own.get("RepresentationIdentifier").is(name));
            Some(own.collect::<Vec<_>>()).filter(|own| !own.is_empty())
        };
        let is_drawn = || ifc.stored_plan(change.product, |_| true).is_ok_and(|curves| !curves.is_empty());
        let symbols = (change.symbol.is_some() && is_drawn())
            .then(|| ["FootPrint", "Plan", "Annotation", "Body"].iter().find_map(named));
        let of_type = if is_type { Some(product) } else { ifc.linked(product.id, Link::Type) };
        let maps = of_type.filter(|_| bodies.is_empty()).map(|own| body_maps(&own)).unwrap_or_default();
        let old = if body.is_some() { OldBody::of(&bodies, &maps) } else { OldBody::default() };
        let stale = [if body.is_some() { bodies } else { Vec::new() }, symbols.flatten().unwrap_or_default()];
        (body.is_some() || change.symbol.is_some()).then_some(Self {
            change,
            product,
            body,
            shape,
            stale,
            old,
        })
    }

    /// The records whose users must be known.
    fn records(&self, ifc: &Ifc) -> impl Iterator<Item = Id> {
        let own =
            self.shape.into_iter().flat_map(|shape| std::iter::once(shape.id).chain(shape.references()));
        let maps = ifc.linked(self.product.id, Link::Type).map(|own| body_maps(&own)).unwrap_or_default();
        own.chain(self.old.records()).chain(maps.iter().map(|map| map.id).collect::<Vec<_>>())
    }
}

impl<'a> Reshape<'a> {
    pub fn all(mut rewrite: Rewrite<'a>, changes: &'a [Change<'a>]) -> Rewrite<'a> {
        rewrite.records.profile_name = jamb_kernel::step_string(SIGNATURE);
        let (ifc, mut seen) = (rewrite.ifc, FxHashSet::default());
        let jobs: Vec<Job<'a>> = changes
            .iter()
            .filter(|change| seen.insert(change.product.id))
            .filter_map(|change| Job::of(ifc, change))
            .collect();
        let users = Users::among(ifc, &jobs.iter().flat_map(|job| job.records(ifc)).collect());
        let (maps, types, layers, layered) = Default::default();
        let mut reshape = Self { rewrite, users, maps, types, layers, layered };
        jobs.iter().for_each(|job| reshape.apply(job));
        reshape.settle_types(&jobs);
        let Self { mut rewrite, layers, .. } = reshape;
        for (layer, gained) in
            layers.into_iter().filter_map(|(id, gained)| Some((ifc.step.entity(id)?, gained)))
        {
            let members = layer.values().nth(MEMBERS).into_iter().flat_map(|members| members.items());
            rewrite.set_at(
                layer,
                MEMBERS,
                list(members.filter_map(|member| member.id().map(Ref)).chain(gained)),
            );
        }
        rewrite
    }

    /// Puts a record on a layer, unless it is on one.
    fn put(&mut self, record: Ref, layer: Option<Id>) {
        if let Some(layer) = layer.filter(|_| self.layered.insert(record)) {
            self.layers.entry(layer).or_default().push(record);
        }
    }

    /// A new representation, on the layer of the records that it stands for.
    fn add(&mut self, text: String, old: &[Id]) -> Ref {
        let added = self.rewrite.records.add(text);
        self.put(added, self.users.layer(self.rewrite.ifc, old));
        added
    }

    fn body_map(&mut self, layout: &Layout, materials: &'a Materials, heritage: Heritage) -> Ref {
        let address = std::ptr::from_ref(layout).addr();
        let mut known = self.maps.get(&address).into_iter().flatten();
        if let Some(known) = known.find(|known| known.0 == materials && known.1 == heritage) {
            return known.2;
        }
        let family = format!("{:?}{:?}", heritage.layer, heritage.layers);
        let body = self.rewrite.records.body_map(layout, &family, |records, role| {
            let look = materials.appearance(role);
            let old = heritage.styles.iter().find(|(old, _)| *old == look);
            old.map_or_else(|| list([records.style(&look)]), |(_, styles)| styles.clone())
        });
        self.put(body.representation, heritage.layer);
        for (layer, share) in &heritage.layers {
            let own = body.items.iter().filter(|(role, _)| share.has(*role, &materials.appearance(*role)));
            own.for_each(|&(_, solid)| self.put(solid, Some(*layer)));
        }
        // A layer that no new solid looks like must not vanish.
        let unserved =
            heritage.layers.iter().map(|layer| layer.0).find(|layer| !self.layers.contains_key(layer));
        self.put(body.representation, unserved);
        for (name, share) in &heritage.aspects {
            self.rewrite.records.aspect(&body, name, |role| share.has(role, &materials.appearance(role)));
        }
        self.maps.entry(address).or_default().push((materials, heritage, body.map));
        body.map
    }

    /// The text of a symbol's representation. A map is the type's to give, so only a frame that is not
    /// level takes one.
    fn footprint(&mut self, symbol: &Symbol, frame: &DAffine3) -> Option<String> {
        /// The cosine within which a frame stands upright.
        const UPRIGHT: f64 = 1.0 - 1e-9;
        let records = &mut self.rewrite.records;
        if frame.z_axis.z < UPRIGHT {
            return records.footprint_map(symbol).map(|map| records.mapped("FootPrint", map, frame));
        }
        let level = DAffine2::from_cols(frame.x_axis.xy(), frame.y_axis.xy(), frame.translation.xy());
        let set = records.curve_set(&symbol.transformed(&level))?;
        Some(records.representation("FootPrint", "GeometricCurveSet", &[set]))
    }

    fn apply(&mut self, job: &Job<'a>) {
        let (ifc, frame) = (self.rewrite.ifc, &job.change.frame);
        let shows_body =
            |aspect: &Entity<'_>| job.body.is_some() && aspect.first().all_found().any(|own| is_body(&own));
        let aspects: Vec<_> =
            job.shape.iter().flat_map(|shape| self.users.aspects(ifc, shape.id)).filter(shows_body).collect();
        let map = job.body.map(|(layout, materials)| {
            let heritage = Heritage::of(ifc, &job.old, &aspects, &self.users);
            self.body_map(layout, materials, heritage)
        });
        let body = map.map(|map| self.rewrite.records.mapped("Body", map, frame));
        let body = body.map(|text| self.add(text, &job.old.outer));
        let symbol = job.change.symbol.and_then(|symbol| self.footprint(symbol, frame));
        let symbol =
            symbol.map(|text| self.add(text, &job.stale[1].iter().map(|own| own.id).collect::<Vec<_>>()));
        if job.change.product.is_type() {
            return self.give_type(job.product, [body, symbol]);
        }
        if let Some((map, of_type)) = map.zip(ifc.linked(job.product.id, Link::Type)) {
            let own = self.types.entry(of_type.id).or_default();
            own.extend((!own.contains(&map)).then_some(map));
        }
        self.give_occurrence(job, [body, symbol], &aspects);
    }

    fn give_type(&mut self, of_type: Entity<'_>, shown: [Option<Ref>; 2]) {
        let stale = if shown[0].is_some() { body_maps(&of_type) } else { Vec::new() };
        let (records, stale) =
            (&mut self.rewrite.records, stale.iter().map(|map| map.id).collect::<Vec<_>>());
        let map = |representation: Ref| {
            let origin = records.origin();
            records.add(format_args!("IFCREPRESENTATIONMAP({origin},{representation})"))
        };
        let added = shown.into_iter().flatten().map(map).collect();
        self.set_maps(of_type, stale, added);
    }

    fn set_maps(&mut self, of_type: Entity<'_>, stale: Vec<Id>, added: Vec<Ref>) {
        let old: Vec<Id> = of_type.get("RepresentationMaps").all_found().map(|map| map.id).collect();
        let mut maps: Vec<Ref> = old.iter().copied().filter(|id| !stale.contains(id)).map(Ref).collect();
        let place = old.iter().position(|id| stale.contains(id)).unwrap_or(old.len());
        maps.splice(place..place, added);
        if !maps.is_empty() {
            self.rewrite.set(of_type, "RepresentationMaps", list(maps));
            self.rewrite.dropped.extend(stale);
        }
    }

    /// The products, and whatever else but aspects, that use a shape.
    fn sharers(&self, shape: &Entity<'_>) -> impl Iterator<Item = Id> {
        let aspects: Vec<Id> =
            self.users.aspects(self.rewrite.ifc, shape.id).map(|aspect| aspect.id).collect();
        self.users.of(shape.id).iter().copied().filter(move |user| !aspects.contains(user))
    }

    /// A shape that others use too is copied, and so are its representations, which can be in only one.
    fn give_occurrence(&mut self, job: &Job<'_>, shown: [Option<Ref>; 2], aspects: &[Entity<'_>]) {
        if shown == [None; 2] {
            return;
        }
        let stale: Vec<Id> = job
            .stale
            .iter()
            .zip(shown)
            .filter(|(_, new)| new.is_some())
            .flat_map(|(old, _)| old)
            .map(|old| old.id)
            .collect();
        let all = job.shape.into_iter().flat_map(|shape| shape.get("Representations").all_found());
        let all: Vec<Entity<'_>> = all.collect();
        let kept = all.iter().copied().filter(|old| !stale.contains(&old.id));
        // Some readers take the first body, so each new representation has the place of the one that it replaces.
        let in_order = |kept: Vec<Ref>| {
            let places = (0..all.len()).filter(|&place| !stale.contains(&all[place].id));
            let place_of =
                |old: &Vec<Entity<'_>>| all.iter().position(|own| old.iter().any(|old| old.id == own.id));
            let added = job
                .stale
                .iter()
                .zip(shown)
                .filter_map(|(old, new)| Some((place_of(old).unwrap_or(all.len()), new?)));
            let mut members: Vec<(usize, Ref)> = places.zip(kept).chain(added).collect();
            members.sort_by_key(|member| member.0);
            list(members.into_iter().map(|member| member.1))
        };
        if let Some(shape) = job.shape.filter(|shape| self.sharers(shape).nth(1).is_none()) {
            self.rewrite.set(shape, "Representations", in_order(kept.map(|old| Ref(old.id)).collect()));
            self.rewrite.dropped.extend(stale.into_iter().chain(aspects.iter().map(|aspect| aspect.id)));
            return;
        }
        let copy = |old: Entity<'_>| {
            let copy = self.rewrite.copy(old, Vec::new());
            self.put(copy, self.users.layer(self.rewrite.ifc, &[old.id]));
            copy
        };
        let members = in_order(kept.map(copy).collect());
        let shape = match job.shape {
            Some(shape) => self.rewrite.copy(shape, vec![("Representations", members)]),
            None => self.rewrite.records.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,{members})")),
        };
        self.rewrite.set(job.product, "Representation", shape.to_string());
        self.rewrite.dropped.extend(job.shape.map(|shape| shape.id));
    }

    /// Occurrences must map their type's maps, so each type lists the new ones, and drops those that no one
    /// shows any more. But an occurrence with no body shows its type's, which must then stay as they are.
    fn settle_types(&mut self, jobs: &[Job<'_>]) {
        let ifc = self.rewrite.ifc;
        let rebuilt: FxHashSet<Id> =
            jobs.iter().filter(|job| job.body.is_some()).map(|job| job.product.id).collect();
        let is_left = |job: &&Job<'_>| {
            job.shape.is_some_and(|shape| self.sharers(&shape).all(|user| rebuilt.contains(&user)))
        };
        let gone: FxHashSet<Id> =
            jobs.iter().filter(is_left).flat_map(|job| job.old.outer.iter().copied()).collect();
        let has_no_body =
            |product: &crate::Product| matches!(ifc.explicit(product), Explicit::None | Explicit::TypeMap);
        let others =
            ifc.occurrences().into_iter().filter(|id| !rebuilt.contains(id) && !self.types.is_empty());
        let leaned_on: FxHashSet<Id> = others
            .filter_map(|id| ifc.product(id))
            .filter(has_no_body)
            .filter_map(|product| product.type_id)
            .collect();
        for (id, added) in std::mem::take(&mut self.types) {
            let Some(of_type) =
                ifc.step.entity(id).filter(|own| own.class.position_of("RepresentationMaps").is_some())
            else {
                continue;
            };
            let (old, is_leaned_on) = (body_maps(&of_type), leaned_on.contains(&id));
            let is_spent = |map: &Id| {
                let mut items = self
                    .users
                    .entities(ifc, *map)
                    .filter(|user| user.class == crate::schema::Class::MappedItem);
                !is_leaned_on && items.all(|item| gone.contains(&item.id))
            };
            let must_stay = is_leaned_on && old.is_empty() || rebuilt.contains(&id);
            if !must_stay {
                self.set_maps(of_type, old.iter().map(|map| map.id).filter(is_spent).collect(), added);
            }
        }
    }
}

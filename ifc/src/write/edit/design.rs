//! Giving an occurrence another design: that of another occurrence or type, or one that is built from an entry.

use super::bonsai::is_bonsai_set;
use super::follow::OWN_OPERATIONS;
use super::lists::{DECLARED, LAYERED, MADE_OF};
use super::shapes::representations_of;
use super::variants::{KeptSet, Target, Variant};
use super::{Editor, Warp, raw};
use crate::error::Read;
use crate::parameters::holds_parameters;
use crate::schema::Class;
use crate::step::Entity;
use crate::stored::{ENTRY_SET, is_named};
use crate::write::new_type::{Shape, Writer};
use crate::write::records::{Ref, label, list, or_unset};
use crate::write::types::operation_attribute;
use crate::write::{Form, NewType};
use crate::{Product, Schema};
use glam::{DAffine3, DVec2};
use jamb_kernel::Operation;

/// The type of an entry, with its maps under their identifiers.
#[derive(Clone)]
pub(super) struct Designed {
    target: Target,
    maps: Vec<(String, Ref)>,
}

/// Whether a set says what shape its owner has.
fn is_of_shape(set: &Entity<'_>) -> bool {
    holds_parameters(set)
        || is_named(set, ENTRY_SET)
        || is_bonsai_set(&set.get("Name").text().unwrap_or_default())
}

/// The maps of a type, each identifier once.
fn maps_of(of_type: Entity<'_>) -> Vec<(String, Ref)> {
    let mut maps: Vec<(String, Ref)> = Vec::new();
    for map in of_type.get("RepresentationMaps").all_found() {
        let own = map
            .get("MappedRepresentation")
            .found()
            .and_then(|own| own.get("RepresentationIdentifier").text());
        let identifier =
            own.filter(|own| own.bytes().all(|byte| byte.is_ascii_alphanumeric())).unwrap_or("Body".into());
        if maps.iter().all(|(known, _)| *known != identifier) {
            maps.push((identifier, Ref(map.id)));
        }
    }
    maps
}

impl<'a> Editor<'a> {
    /// Gives an occurrence the type, the shape and the materials of `donor`, which is an occurrence or a type.
    /// It then has this overall size.
    pub fn copy_design(&mut self, product: &Product, donor: &Product, size: DVec2) -> Read<()> {
        let entity = self.entity(product.id)?;
        let theirs = self.entity(donor.id)?;
        let shape = match theirs.get("Representation").found() {
            Some(shape) => Some(self.shape(shape, &Warp::rigid(DAffine3::IDENTITY))?),
            None => self.showing(entity, &maps_of(theirs)),
        };
        let operation = operation_attribute(&entity);
        for attribute in [operation, "PredefinedType"].into_iter().chain(OWN_OPERATIONS) {
            let text = if donor.is_type() { "$".into() } else { raw(theirs.get(attribute)) };
            if text != raw(entity.get(attribute)) {
                self.rewrite.set(entity, attribute, text);
            }
        }
        if !donor.is_type() {
            for set in self.ifc.property_sets(theirs).filter(is_of_shape) {
                let copy = self.copy_rooted(set, Vec::new());
                self.define(entity, copy);
            }
            self.join(MADE_OF, donor.id, Ref(product.id));
        }
        self.leave(MADE_OF, product.id);
        self.rename(entity, product, donor.type_name.as_deref());
        self.wear(entity, donor.type_id.map(Target::Type), shape, size);
        Ok(())
    }

    /// Gives an occurrence a new type. With `replaces_type`, that is a variant of its own, whose name and other
    /// properties stay, and its materials too unless it `has_new_materials`.
    pub fn build_design(
        &mut self,
        product: &Product,
        mut new: NewType<'_>,
        replaces_type: bool,
        has_new_materials: bool,
    ) -> Read<()> {
        let entity = self.entity(product.id)?;
        let base = product.type_id.filter(|_| replaces_type).and_then(|id| self.ifc.step.entity(id));
        let key = (new.entry.clone().unwrap_or_default(), base.map(|base| base.id));
        new.global_id = self.identity(entity);
        let designed = match (self.types.designs.get(&key), base) {
            (Some(known), _) => known.clone(),
            (None, Some(base)) => self.rebuilt(base, &new, has_new_materials),
            (None, None) => self.stored_as(&new).unwrap_or_else(|| self.added(entity, &new)),
        };
        self.types.designs.insert(key, designed.clone());
        for attribute in [operation_attribute(&entity), "PredefinedType"].into_iter().chain(OWN_OPERATIONS) {
            if entity.get(attribute).is_set() && (attribute != "PredefinedType" || new.predefined.is_some()) {
                self.rewrite.set(entity, attribute, "$".into());
            }
        }
        if has_new_materials {
            self.leave(MADE_OF, product.id);
        }
        if !replaces_type {
            self.rename(entity, product, Some(new.name));
        }
        let shape = self.showing(entity, &designed.maps);
        self.wear(entity, Some(designed.target), shape, new.form.outline().bounds().size());
        Ok(())
    }

    /// Names the operation of an occurrence, on a variant of its type if it has one, and leaves its shape as it is.
    /// Says whether the schema has a place and a word for it.
    pub fn name_operation(&mut self, product: &Product, operation: Operation) -> Read<bool> {
        let entity = self.entity(product.id)?;
        let base = product.type_id.and_then(|id| self.ifc.step.entity(id));
        let schema = self.rewrite.records.schema;
        if schema.nearest(operation) != operation || base.is_none() && schema == Schema::Ifc2x3 {
            return Ok(false);
        }
        let naming = |record: Entity<'_>| {
            let own = OWN_OPERATIONS.into_iter().filter(|name| record.get(name).is_set());
            let named = (operation_attribute(&record), format!(".{operation}."));
            own.map(|name| (name, "$".into())).chain([named]).collect::<Vec<_>>()
        };
        if base.is_none() || entity.get(operation_attribute(&entity)).is_set() {
            naming(entity)
                .into_iter()
                .for_each(|(attribute, text)| self.rewrite.set(entity, attribute, text));
        }
        if let Some(base) = base {
            self.take_variant(
                entity,
                Variant { attributes: naming(base), ..Variant::of(self.ifc, base) },
                &[],
            )?;
        }
        Ok(true)
    }

    /// The type that has been built from the same entry before.
    fn stored_as(&self, new: &NewType<'_>) -> Option<Designed> {
        let ifc = self.ifc;
        let named = ifc
            .types()
            .into_iter()
            .filter_map(|id| ifc.product(id))
            .filter(|own| own.name.as_deref() == Some(new.name));
        let is_same = |own: &Product| {
            ifc.stored(own).and_then(|stored| ifc.stored_text(&stored)) == new.entry
                && ifc.label(own, "FireRating").as_deref() == new.fire_rating
                && ifc.flag(own, "IsExternal") == new.is_external
                && ifc.cells(own) == new.cells
        };
        let of_type = ifc.step.entity({ named }.find(is_same)?.id)?;
        Some(Designed { target: Target::Type(of_type.id), maps: maps_of(of_type) })
    }

    fn added(&mut self, owner: Entity<'a>, new: &NewType<'_>) -> Designed {
        let mut shape = Shape::of(&new.form, self.rewrite.records.schema);
        let mut writer = Writer { history: self.history(owner), records: &mut self.rewrite.records };
        let written = writer.add_type(new, &mut shape);
        let project = self.ifc.step.all(Class::Project).next().map(|project| project.id);
        let mut declarations = self.ifc.step.all(Class::RelDeclares);
        if let Some(relation) = declarations.find(|own| own.get("RelatingContext").id() == project) {
            self.enlist(relation, DECLARED.1, written.record);
        }
        self.types.entries.extend(new.entry.clone().map(|text| (written.record.0, text)));
        let maps = written.maps.into_iter().map(|(identifier, map)| (identifier.into(), map)).collect();
        Designed { target: Target::Type(written.record.0), maps }
    }

    fn rebuilt(&mut self, base: Entity<'a>, new: &NewType<'_>, has_new_materials: bool) -> Designed {
        let mut shape = Shape::of(&new.form, self.rewrite.records.schema);
        let mut writer = Writer { history: self.history(base), records: &mut self.rewrite.records };
        let new_sets = writer.parameter_sets(new, &shape);
        let manner = writer.manner(new, &shape);
        let maps = writer.maps(&new.form, &mut shape);
        let material = match &new.form {
            Form::Built { layout, materials, .. } if has_new_materials => {
                Some(writer.materials(layout, materials))
            }
            _ => None,
        };
        let mut attributes = vec![
            (operation_attribute(&base), format!(".{}.", manner.operation)),
            ("ParameterTakesPrecedence", manner.precedence.into()),
            ("RepresentationMaps", list(maps.iter().map(|(_, map)| map))),
        ];
        attributes.extend(OWN_OPERATIONS.map(|attribute| (attribute, manner.own_name.clone())));
        if let Some((own, predefined)) = new.predefined.as_ref().and_then(|word| {
            writer
                .predefined(word)
                .split_once(',')
                .map(|(own, predefined)| (own.to_owned(), predefined.to_owned()))
        }) {
            attributes.push(("PredefinedType", predefined));
            attributes.extend((own != "$").then_some(("ElementType", own)));
        }
        attributes.retain(|(attribute, _)| base.class.position_of(attribute).is_some());
        let kept = self.ifc.property_sets(base).filter(|set| !is_of_shape(set));
        let kept = kept.map(|set| KeptSet { set, revisions: Vec::new() }).collect();
        let target = self.add_variant(Variant {
            base,
            attributes,
            kept,
            new_sets,
            material,
            entry: new.entry.clone(),
        });
        Designed {
            target,
            maps: maps.into_iter().map(|(identifier, map)| (identifier.into(), map)).collect(),
        }
    }

    /// A shape that shows these maps as they are, on the layer that `product` is on.
    fn showing(&mut self, product: Entity<'a>, maps: &[(String, Ref)]) -> Option<Ref> {
        let records = &mut self.rewrite.records;
        let shown = |(identifier, map): &(String, Ref)| {
            let text = records.mapped(identifier, *map, &DAffine3::IDENTITY);
            records.add(text)
        };
        let members: Vec<Ref> = maps.iter().map(shown).collect();
        if let Some(old) = representations_of(product).next() {
            members.iter().for_each(|&member| self.join(LAYERED, old.id, member));
        }
        (!members.is_empty()).then(|| self.rewrite.records.shape(&members))
    }

    /// Exporters repeat the name of the type in `Name` and in `ObjectType`.
    fn rename(&mut self, entity: Entity<'a>, product: &Product, type_name: Option<&str>) {
        let Some((old, new)) = product.type_name.as_deref().zip(type_name) else { return };
        for attribute in ["Name", "ObjectType"] {
            let Some(text) = entity.get(attribute).text() else { continue };
            let rest = text.strip_prefix(old).filter(|rest| rest.is_empty() || rest.starts_with(':'));
            if let Some(rest) = rest {
                self.rewrite.set(entity, attribute, label(&format!("{new}{rest}")));
            }
        }
    }

    /// Takes from an occurrence all that its old design gave it, and gives it the new one.
    fn wear(&mut self, product: Entity<'a>, target: Option<Target>, shape: Option<Ref>, size: DVec2) {
        let ifc = self.ifc;
        self.replace(product, "Representation", or_unset(shape));
        ifc.property_sets(product).filter(is_of_shape).for_each(|set| self.undefine(product, set));
        ifc.followers(product.id).into_iter().for_each(|part| self.removed.push(part));
        self.rewrite.set(product, "OverallWidth", self.rewrite.records.length(size.x));
        self.rewrite.set(product, "OverallHeight", self.rewrite.records.length(size.y));
        target.into_iter().for_each(|target| self.retype(product, target));
    }
}

//! The types of changed occurrences. A type that others use is never changed for them.
//!
//! An occurrence takes a twin if the model has one. Otherwise those that need the same variant of a type share a
//! copy of it. If that is all its occurrences, the type itself is changed.

use super::Editor;
use super::follow::{mirrored_operation, other_handed};
use super::lists::{DECLARED, Listing, MADE_OF, TYPED};
use super::shapes::representations_of;
use super::values::{Alteration, Revision};
use super::warp::{Key, Warp};
use crate::error::Read;
use crate::parameters::parameter_class;
use crate::relations::Link;
use crate::schema::Class;
use crate::step::Entity;
use crate::stored::{ENTRY_SET, is_named};
use crate::write::records::{Ref, list, or_unset};
use crate::{Id, Ifc, Product};
use jamb_kernel::Position;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

const TYPE_OF: Listing = Listing(Class::RelDefinesByType, "RelatingType");

/// A set that a variant takes over.
pub(super) struct KeptSet<'a> {
    pub set: Entity<'a>,
    pub revisions: Vec<Revision<'a>>,
}

/// A type as some of its occurrences need it.
pub(super) struct Variant<'a> {
    pub base: Entity<'a>,
    /// The attributes that differ, but for its sets.
    pub attributes: Vec<(&'static str, String)>,
    pub kept: Vec<KeptSet<'a>>,
    pub new_sets: Vec<Ref>,
    /// Its material, if that differs.
    pub material: Option<Ref>,
    /// The text of the entry that it is built from.
    pub entry: Option<String>,
}

/// A map of a type, with the warp that it needs.
pub(super) struct WarpedMap<'a> {
    pub map: Entity<'a>,
    pub warp: Warp,
    /// The occurrence shows it.
    pub is_shown: bool,
}

/// The type that an occurrence is to have.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Target {
    Type(Id),
    /// The one with this place among the variants.
    Variant(usize),
}

/// What tells one variant from another: its base, the warps of its maps, and its new values.
#[derive(PartialEq, Eq, Hash)]
struct Need {
    base: Id,
    maps: Vec<(Id, Key)>,
    texts: Vec<String>,
}

#[derive(Default)]
pub(super) struct Types<'a> {
    variants: Vec<Variant<'a>>,
    known: FxHashMap<Need, Target>,
    /// The occurrences that go to each.
    members: BTreeMap<Target, Vec<Entity<'a>>>,
    /// The new types, each with the text of its entry.
    pub entries: Vec<(Id, String)>,
    /// What has been written for each entry, by its text and the type that it is to replace.
    pub designs: FxHashMap<(String, Option<Id>), super::design::Designed>,
}

impl Types<'_> {
    pub fn is_idle(&self) -> bool {
        self.members.is_empty()
    }
}

impl<'a> Variant<'a> {
    /// One that differs in nothing yet.
    pub fn of(ifc: &'a Ifc, base: Entity<'a>) -> Self {
        let kept = ifc.property_sets(base).map(|set| KeptSet { set, revisions: Vec::new() }).collect();
        Self { base, attributes: Vec::new(), kept, new_sets: Vec::new(), material: None, entry: None }
    }

    pub fn revisions(&self) -> impl Iterator<Item = &Revision<'_>> {
        self.kept.iter().flat_map(|kept| &kept.revisions)
    }
}

/// Panels that state no place stand in the order of their sets, so a mirror must reverse those that stand side by side.
fn reverse_unplaced(kept: &mut [KeptSet<'_>], product: &Product) -> bool {
    let is_panel = |set: &Entity<'_>| {
        parameter_class(set) == Some(set.class) && set.class.position_of("PanelPosition").is_some()
    };
    let places: Vec<usize> = (0..kept.len()).filter(|&place| is_panel(&kept[place].set)).collect();
    let is_placed = |&place: &usize| {
        ["LEFT", "RIGHT", "TOP", "BOTTOM"].iter().any(|side| kept[place].set.get("PanelPosition").is(side))
    };
    if places.len() < 2
        || places.iter().any(is_placed)
        || product.operation.positions().contains(&Position::Top)
    {
        return false;
    }
    for (&first, &last) in places.iter().zip(places.iter().rev()).take(places.len() / 2) {
        kept.swap(first, last);
    }
    true
}

impl<'a> Editor<'a> {
    /// The maps of a type that stay with an occurrence. Other bodies than the one that it shows are alternatives
    /// for other walls or hands, and do not.
    fn maps_for(&self, product: Entity<'a>, of_type: Entity<'a>, warp: &Warp) -> Read<Vec<WarpedMap<'a>>> {
        let items = representations_of(product).flat_map(|own| own.get("Items").all_found());
        let items: Vec<Entity<'a>> = items.filter(|item| item.class == Class::MappedItem).collect();
        let item_of = |map: &Entity<'a>| items.iter().find(|item| item.first().id() == Some(map.id));
        let identifier = |map: &Entity<'a>| {
            map.get("MappedRepresentation").found()?.get("RepresentationIdentifier").text()
        };
        let all: Vec<Entity<'a>> = of_type.get("RepresentationMaps").all_found().collect();
        let shown: Vec<&Entity<'a>> = all.iter().filter(|map| item_of(map).is_some()).collect();
        let shows_type = !self.ifc.has_own_body(product);
        let mut maps = Vec::new();
        for map in &all {
            let own = item_of(map);
            if own.is_none() && shown.iter().any(|other| identifier(other) == identifier(map)) {
                continue;
            }
            let placing = own.or_else(|| item_of(shown.first()?));
            let target = placing.map(|item| self.ifc.frame(item.get("MappingTarget"))).transpose()?;
            let warp = warp.within(target.unwrap_or_default());
            maps.push(WarpedMap { map: *map, warp, is_shown: own.is_some() || shows_type });
        }
        Ok(maps)
    }

    /// Gives an occurrence a type whose maps are warped and whose values are altered. The warp is in its own
    /// coordinates. Gives the names of the type's values that cannot follow.
    pub(super) fn vary_type(
        &mut self,
        product: &Product,
        warp: Option<&Warp>,
        alteration: &Alteration,
    ) -> Read<Vec<String>> {
        let ifc = self.ifc;
        let entity = self.entity(product.id)?;
        let Some(base) = product.type_id.and_then(|id| ifc.step.entity(id)) else { return Ok(Vec::new()) };
        let maps = warp.map(|warp| self.maps_for(entity, base, warp)).transpose()?.unwrap_or_default();
        let mut variant = Variant::of(ifc, base);
        // An entry no longer counts beside another shape.
        variant.kept.retain(|kept| warp.is_none() || !is_named(&kept.set, ENTRY_SET));
        variant.kept.iter_mut().for_each(|kept| kept.revisions = alteration.revisions(ifc, kept.set, true));
        let stale =
            variant.kept.iter().flat_map(|kept| alteration.stale(kept.set, &kept.revisions)).collect();
        let mut is_reordered = false;
        if let Alteration::Mirror { .. } = alteration {
            variant.attributes = mirrored_operation(base);
            variant.attributes.extend(other_handed(base, "Name"));
            is_reordered = reverse_unplaced(&mut variant.kept, product);
        }
        if variant.attributes.is_empty()
            && variant.revisions().next().is_none()
            && maps.is_empty()
            && !is_reordered
        {
            self.retype(entity, Target::Type(base.id));
        } else {
            self.take_variant(entity, variant, &maps)?;
        }
        Ok(stale)
    }

    /// Gives an occurrence a type that is like this variant with these maps.
    pub(super) fn take_variant(
        &mut self,
        product: Entity<'a>,
        variant: Variant<'a>,
        maps: &[WarpedMap<'a>],
    ) -> Read<()> {
        let attributes = variant.attributes.iter().map(|(name, text)| format!("{name}={text}"));
        let values = variant.revisions().map(|own| format!("{}={:?}", own.slot.name, own.text));
        let need = Need {
            base: variant.base.id,
            maps: maps.iter().map(|own| (own.map.id, own.warp.key())).collect(),
            texts: attributes.chain(values).collect(),
        };
        let target = match self.types.known.get(&need) {
            Some(&known) => known,
            None => self.find_or_add(variant, maps)?,
        };
        self.types.known.insert(need, target);
        self.retype(product, target);
        Ok(())
    }

    fn find_or_add(&mut self, mut variant: Variant<'a>, maps: &[WarpedMap<'a>]) -> Read<Target> {
        if let Some(twin) = self.twin(&variant, maps) {
            return Ok(Target::Type(twin));
        }
        if !maps.is_empty() {
            let copies = maps.iter().map(|own| self.map(own.map, &own.warp)).collect::<Read<Vec<_>>>()?;
            variant.attributes.push(("RepresentationMaps", list(copies)));
        }
        Ok(self.add_variant(variant))
    }

    pub(super) fn add_variant(&mut self, variant: Variant<'a>) -> Target {
        self.types.variants.push(variant);
        Target::Variant(self.types.variants.len() - 1)
    }

    pub(super) fn retype(&mut self, product: Entity<'a>, target: Target) {
        self.types.members.entry(target).or_default().push(product);
    }

    /// Writes the variants and the relations. Gives the types whose entries are to be stored.
    pub(super) fn settle_types(&mut self) -> Vec<(Id, String)> {
        let all = std::mem::take(&mut self.types.members);
        let mut variants: Vec<Option<Variant<'a>>> = self.types.variants.drain(..).map(Some).collect();
        for (&target, members) in &all {
            let of_type = match target {
                Target::Type(id) => id,
                Target::Variant(place) => {
                    let Some(variant) = variants[place].take() else { continue };
                    let relations = self.holders(TYPE_OF, variant.base.id);
                    let users: usize = relations.iter().map(|own| own.get(TYPED.1).items().count()).sum();
                    let is_left_alone =
                        users > members.len() || all.contains_key(&Target::Type(variant.base.id));
                    self.write_variant(variant, is_left_alone)
                }
            };
            self.relate(of_type, members);
        }
        std::mem::take(&mut self.types.entries)
    }

    /// Writes it as a copy if its base `is_left_alone`, and else in the place of that.
    fn write_variant(&mut self, variant: Variant<'a>, is_left_alone: bool) -> Id {
        let Variant { base, mut attributes, kept, mut new_sets, material, entry } = variant;
        for KeptSet { set, revisions } in kept {
            // In IFC2X3 a set belongs to one type.
            if revisions.is_empty() && !is_left_alone {
                new_sets.push(Ref(set.id));
            } else if let Some(changes) = self.revised(set, &revisions, &[]) {
                new_sets.push(self.copy_rooted(set, changes));
            }
        }
        attributes.push(("HasPropertySets", or_unset((!new_sets.is_empty()).then(|| list(new_sets)))));
        let mut record = Ref(base.id);
        if is_left_alone {
            record = self.copy_rooted(base, attributes);
            let associations = Listing(Class::RelAssociatesClassification, "RelatedObjects");
            for listing in [associations, DECLARED].into_iter().chain(material.is_none().then_some(MADE_OF)) {
                self.join(listing, base.id, record);
            }
        } else {
            attributes.into_iter().for_each(|(attribute, text)| self.replace(base, attribute, text));
            if material.is_some() {
                self.leave(MADE_OF, base.id);
            }
        }
        if let Some(material) = material {
            self.rooted("IFCRELASSOCIATESMATERIAL", base, "$", format_args!("({record}),{material}"));
        }
        self.types.entries.extend(entry.map(|text| (record.0, text)));
        record.0
    }

    fn relate(&mut self, of_type: Id, members: &[Entity<'a>]) {
        let ifc = self.ifc;
        let is_new = |member: &&Entity<'a>| ifc.targets(member.id, Link::Type).ne([of_type]);
        let new: Vec<Entity<'a>> = members.iter().filter(is_new).copied().collect();
        new.iter().for_each(|member| self.leave(TYPED, member.id));
        let refs = new.iter().map(|member| Ref(member.id));
        // A type has one relation.
        match (self.holders(TYPE_OF, of_type).first(), new.first()) {
            (Some(&relation), _) => refs.for_each(|member| self.enlist(relation, TYPED.1, member)),
            (None, Some(&first)) => {
                self.rooted("IFCRELDEFINESBYTYPE", first, "$", format_args!("{},#{of_type}", list(refs)));
            }
            (None, None) => {}
        }
    }
}

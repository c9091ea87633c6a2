//! The lists of relations and layers. Many changes of one pass can meet in one, so they are gathered first.

use super::Editor;
use crate::Id;
use crate::parameters::holds_parameters;
use crate::placement::is_placement;
use crate::schema::Class;
use crate::step::Entity;
use crate::write::patch::is_a;
use crate::write::records::{Ref, list};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

/// An attribute of a class that names other records.
#[derive(Clone, Copy)]
pub(super) struct Listing(pub Class, pub &'static str);

pub(super) const TYPED: Listing = Listing(Class::RelDefinesByType, "RelatedObjects");
pub(super) const DEFINED: Listing = Listing(Class::RelDefinesByProperties, "RelatedObjects");
pub(super) const MADE_OF: Listing = Listing(Class::RelAssociatesMaterial, "RelatedObjects");
pub(super) const DECLARED: Listing = Listing(Class::RelDeclares, "RelatedDefinitions");
pub(super) const LAYERED: Listing = Listing(Class::PresentationLayerAssignment, "AssignedItems");

#[derive(Default)]
struct Change {
    gone: FxHashSet<Id>,
    added: Vec<Ref>,
}

/// A record, and one whose list names it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Holding {
    member: Id,
    holder: Id,
}

#[derive(Default)]
pub(super) struct Lists {
    /// By the record, and the index of its attribute.
    changes: BTreeMap<(Id, usize), Change>,
    /// By the class and the attribute of a listing.
    holders: FxHashMap<(usize, &'static str), Vec<Holding>>,
    /// The records that are to go.
    doomed: BTreeSet<Id>,
}

impl Lists {
    pub fn is_idle(&self) -> bool {
        self.changes.is_empty() && self.doomed.is_empty()
    }
}

/// Whether a record that another names is there only for that. A product, a type or a classification is not.
fn is_dependent(record: &Entity<'_>) -> bool {
    use Class::*;
    matches!(record.class, PropertySet | ElementQuantity | ProductDefinitionShape)
        || is_placement(record)
        || holds_parameters(record)
        || is_a(record, "IfcMaterial") && record.class != Material
        || is_a(record, "IfcConnection")
}

impl<'a> Editor<'a> {
    /// The records of a listing that name `id`.
    pub(super) fn holders(&mut self, Listing(class, attribute): Listing, id: Id) -> Vec<Entity<'a>> {
        let step = &self.ifc.step;
        let index = || {
            let of_holder = |holder: Entity<'a>| {
                let members = holder.get(attribute).typed_items().filter_map(|member| member.id());
                members.map(move |member| Holding { member, holder: holder.id })
            };
            let mut all: Vec<Holding> = step.all(class).flat_map(of_holder).collect();
            all.sort_unstable();
            all
        };
        let all = self.lists.holders.entry((class as usize, attribute)).or_insert_with(index);
        let own = all[all.partition_point(|own| own.member < id)..].iter().take_while(|own| own.member == id);
        own.filter_map(|own| step.entity(own.holder)).collect()
    }

    pub(super) fn enlist(&mut self, holder: Entity<'_>, attribute: &str, member: Ref) {
        let index = holder.class.position_of(attribute).unwrap_or_default();
        self.lists.changes.entry((holder.id, index)).or_default().added.push(member);
    }

    /// Takes `member` out of the list with this index. A record whose list is left empty goes.
    pub(super) fn delist_at(&mut self, holder: Entity<'_>, index: usize, member: Id) {
        self.lists.changes.entry((holder.id, index)).or_default().gone.insert(member);
    }

    pub(super) fn delist(&mut self, holder: Entity<'_>, attribute: &str, member: Id) {
        self.delist_at(holder, holder.class.position_of(attribute).unwrap_or_default(), member);
    }

    /// Takes a record out of all lists of a listing.
    pub(super) fn leave(&mut self, listing: Listing, id: Id) {
        for holder in self.holders(listing, id) {
            self.delist(holder, listing.1, id);
        }
    }

    /// Puts `new` into each list of a listing that has `old`.
    pub(super) fn join(&mut self, listing: Listing, old: Id, new: Ref) {
        for holder in self.holders(listing, old) {
            self.enlist(holder, listing.1, new);
        }
    }

    /// Has a product or a relation go, with all that only it uses.
    pub(super) fn doom(&mut self, id: Id) {
        self.lists.doomed.insert(id);
    }

    pub(super) fn settle_lists(&mut self) {
        let step = &self.ifc.step;
        for ((id, index), change) in std::mem::take(&mut self.lists.changes) {
            let Some(holder) = step.entity(id) else { continue };
            let old = holder.values().nth(index).into_iter().flat_map(|members| members.items());
            let kept = old.filter_map(|member| member.id()).filter(|member| !change.gone.contains(member));
            let mut seen = FxHashSet::default();
            let members: Vec<Ref> =
                kept.map(Ref).chain(change.added).filter(|own| seen.insert(*own)).collect();
            if members.is_empty() {
                self.doom(id);
            } else {
                self.rewrite.set_at(holder, index, list(members));
            }
        }
        for record in self.lists.doomed.iter().filter_map(|&id| step.entity(id)) {
            let named = record.references().filter_map(|id| step.entity(id));
            self.rewrite.dropped.extend(named.filter(is_dependent).map(|own| own.id));
            self.rewrite.remove(record);
        }
    }
}

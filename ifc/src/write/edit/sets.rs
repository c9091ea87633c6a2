//! Changing the sets of one occurrence. A set that others have too is copied for it.

use super::Editor;
use super::lists::{DEFINED, Listing};
use super::values::{Revision, members_attribute};
use crate::Id;
use crate::schema::Class;
use crate::step::Entity;
use crate::write::records::{Ref, label, list};

const DEFINITION: Listing = Listing(Class::RelDefinesByProperties, "RelatingPropertyDefinition");

/// What one set of an occurrence gains and changes.
pub(super) struct SetChange<'a> {
    pub name: String,
    pub old: Option<Entity<'a>>,
    pub revisions: Vec<Revision<'a>>,
    pub added: Vec<Ref>,
}

/// Whether a set of this name holds quantities.
pub(super) fn is_of_quantities(name: &str) -> bool {
    name.starts_with("Qto_") || name == "BaseQuantities"
}

impl<'a> Editor<'a> {
    /// The attributes of a set that differ once it is revised and has the `added` members. `None` if nothing is left.
    pub(super) fn revised(
        &mut self,
        set: Entity<'a>,
        revisions: &[Revision<'a>],
        added: &[Ref],
    ) -> Option<Vec<(&'static str, String)>> {
        if !matches!(set.class, Class::PropertySet | Class::ElementQuantity) {
            return revisions.iter().map(|own| Some((own.slot.attribute, own.text.clone()?))).collect();
        }
        let attribute = members_attribute(&set);
        let mut members = Vec::new();
        for member in set.get(attribute).all_found() {
            match revisions.iter().find(|own| own.slot.record.id == member.id) {
                None => members.push(Ref(member.id)),
                Some(Revision { slot, text }) => {
                    self.rewrite.dropped.push(member.id);
                    members.extend(
                        text.clone().map(|text| self.rewrite.copy(member, vec![(slot.attribute, text)])),
                    );
                }
            }
        }
        members.extend(added);
        (!members.is_empty()).then(|| vec![(attribute, list(members))])
    }

    pub(super) fn change_set(
        &mut self,
        product: Entity<'a>,
        SetChange { name, old, revisions, added }: SetChange<'a>,
    ) {
        if revisions.is_empty() && added.is_empty() {
            return;
        }
        let Some(set) = old else {
            let (class, method) =
                if is_of_quantities(&name) { ("IFCELEMENTQUANTITY", "$,") } else { ("IFCPROPERTYSET", "") };
            let set = self.rooted(class, product, &label(&name), format_args!("{method}{}", list(added)));
            return self.define(product, set);
        };
        let relations = self.holders(DEFINITION, set.id);
        let is_its_own = matches!(relations[..], [only] if only.get(DEFINED.1).items().nth(1).is_none())
            && !self.is_set_of_a_type(set.id);
        match self.revised(set, &revisions, &added) {
            Some(changes) if is_its_own => {
                changes.into_iter().for_each(|(attribute, text)| self.rewrite.set(set, attribute, text));
            }
            changes => {
                self.undefine(product, set);
                if let Some(changes) = changes {
                    let copy = self.copy_rooted(set, changes);
                    self.define(product, copy);
                }
            }
        }
    }

    fn is_set_of_a_type(&mut self, set: Id) -> bool {
        crate::product::TYPES
            .into_iter()
            .any(|class| !self.holders(Listing(class, "HasPropertySets"), set).is_empty())
    }

    pub(super) fn define(&mut self, product: Entity<'a>, set: Ref) {
        self.rooted("IFCRELDEFINESBYPROPERTIES", product, "$", format_args!("(#{}),{set}", product.id));
    }

    /// Takes a set away from an occurrence.
    pub(super) fn undefine(&mut self, product: Entity<'a>, set: Entity<'a>) {
        self.undefined.insert((product.id, set.id));
        for relation in self.holders(DEFINED, product.id) {
            // From IFC4 on, one relation can bring several sets.
            let sets: Vec<Id> = relation.get(DEFINITION.1).typed_items().filter_map(|own| own.id()).collect();
            if !sets.contains(&set.id) {
                continue;
            }
            self.delist(relation, DEFINED.1, product.id);
            for other in sets.into_iter().filter(|&other| other != set.id) {
                self.define(product, Ref(other));
            }
        }
    }
}

//! Giving fitted elements types that hold their lining and panel properties.
//!
//! The schema lets only a type hold those properties. So the occurrences of a type are sorted by what
//! is true of them. One group keeps the type, and each other group gets a copy of it.

use super::Schema;
use super::patch::Rewrite;
use super::records::{Ref, global_id, label, list, or_unset};
use super::sets::NewSet;
use super::statement::{agree, statement};
use crate::parameters::holds_parameters;
use crate::product::operation_of;
use crate::relations::Link;
use crate::schema::Class;
use crate::step::Entity;
use crate::{Id, Product};
use glam::DAffine3;
use jamb_kernel::{Kind, Operation, Spec};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// The parameters that were found for one door or window.
#[derive(Clone, Debug)]
pub struct Fit<'a> {
    /// The occurrence, or a type that has none.
    pub product: &'a Product,
    /// Its parameters.
    pub spec: &'a Spec,
    /// From their layout's frame to the product's own, as in a [`Change`](super::Change).
    pub frame: DAffine3,
}

/// Elements that have one type, or none and one name.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Family<'a> {
    Typed(Id),
    Untyped(Kind, Option<&'a str>),
}

/// Elements of a family of which the same is true.
struct Group<'a> {
    statement: Spec,
    members: Vec<&'a Product>,
}

/// Changes to relations and sets that can only be made once all types are settled.
#[derive(Default)]
struct Pending {
    /// Occurrences that have another type now.
    moved: FxHashSet<Id>,
    /// Occurrences whose own parameter sets would override the new ones.
    stated: FxHashSet<Id>,
    /// The copies of each type.
    copies: FxHashMap<Id, Vec<Ref>>,
}

/// The operation that a record names. `USERDEFINED` with no name of its own names none.
fn named_operation(entity: &Entity<'_>) -> Option<Operation> {
    let has_name = ["UserDefinedOperationType", "UserDefinedPartitioningType"]
        .iter()
        .any(|name| entity.get(name).text().is_some());
    operation_of(entity).filter(|operation| has_name || !operation.is_user_defined())
}

pub(super) fn operation_attribute(entity: &Entity<'_>) -> &'static str {
    if entity.class.position_of("OperationType").is_some() { "OperationType" } else { "PartitioningType" }
}

/// A reference to its owner history, if it has a true one.
pub(super) fn history_of(entity: &Entity<'_>) -> String {
    or_unset(history(entity))
}

pub(super) fn history(entity: &Entity<'_>) -> Option<Ref> {
    let is_history = |found: &Entity<'_>| found.class_name().eq_ignore_ascii_case("IfcOwnerHistory");
    entity.get("OwnerHistory").found().filter(is_history).map(|history| Ref(history.id))
}

impl<'a> Rewrite<'a> {
    pub fn give_parameters(&mut self, fits: &[Fit<'_>]) {
        let mut uses = FxHashMap::<Id, usize>::default();
        for occurrence in self.ifc.occurrences() {
            self.ifc
                .targets(occurrence, Link::Type)
                .for_each(|of_type| *uses.entry(of_type).or_default() += 1);
        }
        let (mut families, mut seen) = (BTreeMap::<Family<'_>, Vec<Group<'_>>>::new(), FxHashSet::default());
        for fit @ Fit { product, .. } in fits.iter().filter(|fit| seen.insert(fit.product.id)) {
            let family = match product.type_id {
                Some(id) if product.is_type() && uses.contains_key(&id) => continue,
                Some(id) => Family::Typed(id),
                // Its type is no door or window type, and it cannot have two.
                None if self.ifc.targets(product.id, Link::Type).next().is_some() => continue,
                None => Family::Untyped(product.kind(), product.name.as_deref()),
            };
            let stated = self.ifc.owners(product).find_map(|owner| named_operation(&owner));
            let Some(statement) = statement(self.records.schema, fit.spec, &fit.frame, stated) else {
                continue;
            };
            let groups = families.entry(family).or_default();
            match groups.iter_mut().find(|group| agree(&group.statement, &statement)) {
                Some(group) => group.members.push(product),
                None => groups.push(Group { statement, members: vec![product] }),
            }
        }
        let mut pending = Pending::default();
        for (family, mut groups) in families {
            groups.retain(|group| !self.is_stated(group));
            groups.sort_by_key(|group| std::cmp::Reverse(group.members.len()));
            let count: usize = groups.iter().map(|group| group.members.len()).sum();
            for (index, group) in groups.iter().enumerate() {
                pending.stated.extend(group.members.iter().map(|member| member.id));
                match family {
                    Family::Typed(id) if index == 0 && count >= uses.get(&id).copied().unwrap_or(0) => {
                        self.restate_type(id, group);
                    }
                    Family::Typed(id) => self.copy_type(id, group, &mut pending),
                    Family::Untyped(..) => self.add_type(group),
                }
            }
        }
        self.settle(pending);
    }

    /// Whether the file already says just this of all members.
    fn is_stated(&self, group: &Group<'_>) -> bool {
        let is_stated = |member: &&Product| {
            self.ifc.has_parameter_sets(member)
                && self.ifc.spec(member).is_ok_and(|spec| agree(&spec, &group.statement))
        };
        group.members.iter().all(is_stated)
    }

    /// A GlobalId for a new record that belongs to `group`, quoted.
    fn identity(&self, group: &Group<'_>, purpose: &str) -> String {
        let first = group.members[0];
        format!(
            "'{}'",
            global_id(&format!("{} {} {} {purpose}", first.global_id, first.id, self.ifc.step.last_id))
        )
    }

    /// The new sets, with the history of `owner`.
    fn add_sets(&mut self, owner: &Entity<'_>, group: &Group<'_>) -> Vec<Ref> {
        let (sets, history) = (self.records.parameter_sets(&group.statement), history_of(owner));
        let add = |NewSet { class, name, rest }| {
            let id = self.identity(group, &name);
            self.records.add(format_args!("{class}({id},{history},{},$,{rest})", label(&name)))
        };
        sets.into_iter().map(add).collect()
    }

    /// The attributes of a type that change when it takes the group's statement and keeps the sets `kept`.
    fn changes(
        &mut self,
        of_type: &Entity<'_>,
        group: &Group<'_>,
        kept: Vec<Ref>,
    ) -> Vec<(&'static str, String)> {
        let mut changes =
            vec![("HasPropertySets", list(kept.into_iter().chain(self.add_sets(of_type, group))))];
        let operation = group.statement.operation();
        let is_named =
            |member: &&Product| self.ifc.owners(member).any(|owner| named_operation(&owner).is_some());
        if !operation.positions().is_empty() && !group.members.iter().all(is_named) {
            changes.push((operation_attribute(of_type), format!(".{operation}.")));
        }
        // The body says more than the properties can, so it is the body that counts.
        if of_type.get("ParameterTakesPrecedence").flag() == Some(true) {
            changes.push(("ParameterTakesPrecedence", ".F.".into()));
        }
        changes
    }

    fn restate_type(&mut self, id: Id, group: &Group<'_>) {
        let Some(of_type) = self.ifc.step.entity(id) else { return };
        let (stale, kept): (Vec<_>, Vec<_>) =
            of_type.get("HasPropertySets").all_found().partition(holds_parameters);
        self.dropped.extend(stale.iter().map(|set| set.id));
        for (attribute, text) in self.changes(&of_type, group, kept.iter().map(|set| Ref(set.id)).collect()) {
            self.set(of_type, attribute, text);
        }
    }

    /// Its other sets are copied too, because in IFC2X3 a set belongs to one type.
    fn copy_type(&mut self, id: Id, group: &Group<'_>, pending: &mut Pending) {
        let Some(of_type) = self.ifc.step.entity(id) else { return };
        let sets = of_type.get("HasPropertySets").all_found().filter(|set| !holds_parameters(set));
        let kept = sets
            .map(|set| self.copy(set, vec![("GlobalId", self.identity(group, &set.id.to_string()))]))
            .collect();
        let mut changes = self.changes(&of_type, group, kept);
        changes.push(("GlobalId", self.identity(group, "type")));
        let copy = self.copy(of_type, changes);
        self.relate(&of_type, group, copy);
        pending.copies.entry(id).or_default().push(copy);
        pending.moved.extend(group.members.iter().map(|member| member.id));
    }

    /// An operation that the occurrences name moves to the type, where IFC4.3 wants it.
    fn add_type(&mut self, group: &Group<'_>) {
        let (product, operation) = (group.members[0], group.statement.operation());
        let Some(first) = self.ifc.step.entity(product.id) else { return };
        let is_named = !operation.positions().is_empty();
        let (noun, operation) = (
            product.kind().name(),
            if is_named { operation } else { Operation::not_defined(product.kind()) },
        );
        let (class, rest) = match (self.records.schema, product.kind()) {
            (Schema::Ifc2x3, Kind::Door) => ("STYLE", format!(".{operation}.,.NOTDEFINED.,.F.,.F.")),
            (Schema::Ifc2x3, _) => ("STYLE", format!(".NOTDEFINED.,.{operation}.,.F.,.F.")),
            _ => ("TYPE", format!("$,.NOTDEFINED.,.{operation}.,.F.,$")),
        };
        let (id, sets) = (self.identity(group, "type"), list(self.add_sets(&first, group)));
        let (history, name) = (history_of(&first), label(product.name.as_deref().unwrap_or(noun)));
        let class = format!("IFC{}{class}", noun.to_uppercase());
        let of_type = self.records.add(format_args!("{class}({id},{history},{name},$,$,{sets},$,$,{rest})"));
        self.relate(&first, group, of_type);
        for member in group.members.iter().filter_map(|member| self.ifc.step.entity(member.id)) {
            if is_named && member.get(operation_attribute(&member)).is_set() {
                self.set(member, operation_attribute(&member), "$".into());
            }
        }
    }

    /// Makes `of_type` the type of the members, with the history of `owner`.
    fn relate(&mut self, owner: &Entity<'_>, group: &Group<'_>, of_type: Ref) {
        let (id, history) = (self.identity(group, "relation"), history_of(owner));
        let members = list(group.members.iter().map(|member| Ref(member.id)));
        self.records.add(format_args!("IFCRELDEFINESBYTYPE({id},{history},$,$,{members},{of_type})"));
    }

    fn settle(&mut self, pending: Pending) {
        let step = &self.ifc.step;
        for relation in step.all(Class::RelDefinesByType) {
            self.unlist(relation, &pending.moved);
        }
        for relation in step.all(Class::RelDefinesByProperties) {
            let sets = relation.get("RelatingPropertyDefinition").typed_items().filter_map(|set| set.found());
            let (stale, others): (Vec<_>, Vec<_>) = sets.partition(holds_parameters);
            if stale.is_empty() {
                continue;
            }
            let (gone, is_removed) = self.unlist(relation, &pending.stated);
            self.dropped.extend(stale.iter().filter(|_| is_removed).map(|set| set.id));
            // From IFC4 on, one relation can bring several sets.
            for set in others.iter().filter(|_| !gone.is_empty()) {
                let id = global_id(&format!("{} {} {}", relation.id, set.id, step.last_id));
                let (history, gone) = (history_of(&relation), list(&gone));
                self.records
                    .add(format_args!("IFCRELDEFINESBYPROPERTIES('{id}',{history},$,$,{gone},#{})", set.id));
            }
        }
        let lists = [
            (Class::RelAssociatesMaterial, "RelatedObjects"),
            (Class::RelAssociatesClassification, "RelatedObjects"),
            (Class::RelDeclares, "RelatedDefinitions"),
        ];
        for (class, attribute) in lists {
            for relation in step.all(class) {
                let listed = || relation.get(attribute).items().filter_map(|item| item.id());
                let mut copies =
                    listed().filter_map(|id| pending.copies.get(&id)).flatten().copied().peekable();
                if copies.peek().is_some() {
                    self.set(relation, attribute, list(listed().map(Ref).chain(copies)));
                }
            }
        }
    }

    /// Takes `objects` out of a relation, and removes it if that leaves it empty. Returns those that
    /// were in it, and whether it is removed.
    pub(super) fn unlist(&mut self, relation: Entity<'_>, objects: &FxHashSet<Id>) -> (Vec<Ref>, bool) {
        let listed = relation.get("RelatedObjects").items().filter_map(|item| item.id().map(Ref));
        let (gone, kept): (Vec<_>, Vec<_>) = listed.partition(|object| objects.contains(&object.0));
        match (gone.is_empty(), kept.is_empty()) {
            (true, _) => return (gone, false),
            (false, true) => self.remove(relation),
            (false, false) => self.set(relation, "RelatedObjects", list(&kept)),
        }
        (gone, kept.is_empty())
    }
}

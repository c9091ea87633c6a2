//! Removing what a rewrite has left without a use, and nothing else.
//!
//! A styled item, a colour map or a shape aspect points at its subject, and lives as long as that does.
//! A layer only lists its members. Every other reference keeps a record.

use super::patch::{Rewrite, Users, is_a, starts_as};
use super::records::{Ref, list};
use crate::relations::Link;
use crate::schema::Class;
use crate::step::Entity;
use crate::{Id, Ifc};
use rustc_hash::FxHashSet;

/// The index of a layer's list of members.
pub(super) const MEMBERS: usize = 2;

/// The classes that belong to another record, each with the index of the attribute that names it.
const DEPENDANTS: [(&str, usize); 6] = [
    ("IfcStyledItem", 0),
    ("IfcAnnotationSurfaceOccurrence", 0),
    ("IfcAnnotationCurveOccurrence", 0),
    ("IfcIndexedColourMap", 0),
    ("IfcIndexedTriangleTextureMap", 1),
    ("IfcShapeAspect", 4),
];

pub(super) fn is_layer(entity: &Entity<'_>) -> bool {
    is_a(entity, "IfcPresentationLayer")
}

fn subject_of(entity: &Entity<'_>) -> Option<Id> {
    let name = entity.class_name();
    let (_, index) = DEPENDANTS.iter().find(|(class, _)| starts_as(name, class))?;
    entity.values().nth(*index)?.id()
}

/// Whether it is the model's own, used or not: a context, a style, a material, a history or a unit.
fn stands_alone(entity: &Entity<'_>) -> bool {
    let classes = [
        "IfcGeometricRepresentation",
        "IfcOwnerHistory",
        "IfcCurveStyle",
        "IfcSIUnit",
        "IfcConversionBasedUnit",
    ];
    matches!(entity.class, Class::SurfaceStyle | Class::Material)
        || classes.iter().any(|class| is_a(entity, class))
}

/// Adds `starts`, all that they refer to, and their styled items, which would else take another round. Returns those that are new.
fn reach(ifc: &Ifc, mut starts: Vec<Id>, known: &mut FxHashSet<Id>) -> FxHashSet<Id> {
    let mut new = FxHashSet::default();
    while let Some(id) = starts.pop() {
        if let Some(entity) = ifc.step.entity(id).filter(|entity| !stands_alone(entity) && known.insert(id)) {
            new.insert(id);
            starts.extend(entity.references().chain(ifc.targets(id, Link::Style)));
        }
    }
    new
}

impl Rewrite<'_> {
    /// Removes those of `dropped`, and of all that hangs on them, that nothing else uses.
    pub fn sweep(&mut self, dropped: &[Id]) {
        let (ifc, mut doomed) = (self.ifc, FxHashSet::default());
        let entities = |ids: &[Id]| ids.iter().filter_map(|&id| ifc.step.entity(id)).collect::<Vec<_>>();
        let dependants = |users: &Users, id: Id| {
            entities(users.of(id))
                .into_iter()
                .filter(move |user| subject_of(user) == Some(id))
                .map(|user| user.id)
        };
        // An aspect brings items of its own, and those their styles, so a few rounds find all.
        let mut new = reach(ifc, dropped.to_vec(), &mut doomed);
        let mut users = Users::default();
        while !new.is_empty() {
            users.learn(ifc, &new);
            new = reach(ifc, new.iter().flat_map(|&id| dependants(&users, id)).collect(), &mut doomed);
        }
        let is_dropped: FxHashSet<Id> = dropped.iter().copied().collect();
        let is_used = |&id: &Id| {
            let is_outside = |user: &Entity<'_>| !doomed.contains(&user.id) && !is_layer(user);
            users.of(id).iter().filter_map(|&user| ifc.step.entity(user)).any(|user| is_outside(&user))
        };
        let mut living: Vec<Id> = doomed.iter().copied().filter(is_used).collect();
        while let Some(id) = living.pop() {
            if doomed.remove(&id) {
                living.extend(ifc.step.entity(id).into_iter().flat_map(|entity| entity.references()));
                living.extend(dependants(&users, id).filter(|id| !is_dropped.contains(id)));
            }
        }
        let layers: FxHashSet<Id> = doomed.iter().flat_map(|&id| users.of(id)).copied().collect();
        for layer in layers.into_iter().filter_map(|id| ifc.step.entity(id)).filter(is_layer) {
            let members = layer.values().nth(MEMBERS).into_iter().flat_map(|members| members.items());
            let kept: Vec<Ref> =
                members.filter_map(|member| member.id()).filter(|id| !doomed.contains(id)).map(Ref).collect();
            // The schema has no empty layer.
            if kept.is_empty() { self.remove(layer) } else { self.set_at(layer, MEMBERS, list(kept)) }
        }
        doomed.into_iter().filter_map(|id| ifc.step.entity(id)).for_each(|record| self.remove(record));
    }
}

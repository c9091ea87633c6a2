//! The operation, the overall size and the values of an occurrence follow a flip or a resize.

use super::sets::SetChange;
use super::values::{Alteration, other_hand, other_side};
use super::{Editor, raw};
use crate::Id;
use crate::error::Read;
use crate::step::Entity;
use crate::write::records::label;
use crate::write::types::operation_attribute;
use glam::DVec2;

/// The attributes that name an operation which is user-defined.
pub(super) const OWN_OPERATIONS: [&str; 2] = ["UserDefinedOperationType", "UserDefinedPartitioningType"];

impl<'a> Editor<'a> {
    /// Has the operation, the overall size and the sets of an occurrence follow. Gives the names of the values
    /// that cannot.
    pub fn alter_values(&mut self, id: Id, alteration: &Alteration) -> Read<Vec<String>> {
        let product = self.entity(id)?;
        match alteration {
            Alteration::Mirror { .. } => {
                let changes = mirrored_operation(product);
                changes.into_iter().for_each(|(attribute, text)| self.rewrite.set(product, attribute, text));
            }
            Alteration::Growth(growth) if growth.is_resized() => self.resize(product, growth.old, growth.new),
            _ => {}
        }
        self.alter_sets(id, alteration)
    }

    /// As [`alter_values`](Self::alter_values), for its sets alone.
    pub fn alter_sets(&mut self, id: Id, alteration: &Alteration) -> Read<Vec<String>> {
        let ifc = self.ifc;
        let product = self.entity(id)?;
        let mut stale = Vec::new();
        let kept = ifc.property_sets(product).filter(|set| !self.undefined.contains(&(id, set.id)));
        for set in kept.collect::<Vec<_>>() {
            let revisions = alteration.revisions(ifc, set, false);
            stale.extend(alteration.stale(set, &revisions));
            self.change_set(
                product,
                SetChange { name: String::new(), old: Some(set), revisions, added: Vec::new() },
            );
        }
        Ok(stale)
    }

    /// A stated size grows by as much as the outline, so that one which counts trim still does.
    fn resize(&mut self, product: Entity<'a>, old: DVec2, new: DVec2) {
        let stated =
            ["OverallWidth", "OverallHeight"].map(|name| (name, self.ifc.size(product.get(name)).ok()));
        let is_swapped = match stated.map(|(_, size)| size) {
            [Some(width), Some(height)] => {
                old.distance([height, width].into()) < old.distance([width, height].into())
            }
            _ => false,
        };
        for (axis, (name, size)) in stated.into_iter().enumerate() {
            let axis = axis ^ usize::from(is_swapped);
            if product.class.position_of(name).is_some() && new[axis] != old[axis] {
                let size = size.unwrap_or(old[axis]) + new[axis] - old[axis];
                self.rewrite.set(product, name, self.rewrite.records.length(size));
            }
        }
    }
}

/// The attributes of a type or an occurrence that name the other hand.
pub(super) fn mirrored_operation(record: Entity<'_>) -> Vec<(&'static str, String)> {
    let attribute = operation_attribute(&record);
    let old = raw(record.get(attribute));
    let operation = Some((attribute, other_side(&old))).filter(|(_, new)| *new != old);
    operation
        .into_iter()
        .chain(OWN_OPERATIONS.into_iter().filter_map(|name| other_handed(record, name)))
        .collect()
}

/// An attribute that is text, if it names a hand, with the other one.
pub(super) fn other_handed(record: Entity<'_>, attribute: &'static str) -> Option<(&'static str, String)> {
    let old = record.get(attribute).text()?;
    Some(other_hand(&old)).filter(|new| *new != old).map(|new| (attribute, label(&new)))
}

//! Removing products, with every mention of them.

use super::Editor;
use crate::Id;
use crate::write::patch::{Users, is_a};
use rustc_hash::FxHashSet;

impl Editor<'_> {
    /// Removes a product and its parts. Its type stays.
    pub fn remove(&mut self, id: Id) {
        self.removed.push(id);
        self.removed.extend(self.ifc.followers(id));
    }

    /// A list loses its member, and a relation that needs the product goes.
    pub(super) fn settle_removals(&mut self) {
        let ifc = self.ifc;
        let mut gone = FxHashSet::<Id>::default();
        let mut new: FxHashSet<Id> = self.removed.drain(..).collect();
        while !new.is_empty() {
            gone.extend(&new);
            let users = Users::among(ifc, &new);
            for id in std::mem::take(&mut new) {
                self.doom(id);
                for user in users.entities(ifc, id).filter(|user| !gone.contains(&user.id)) {
                    for (index, value) in user.values().enumerate() {
                        if value.is_list() && value.items().any(|member| member.id() == Some(id)) {
                            self.delist_at(user, index, id);
                        } else if value.id() != Some(id) {
                            continue;
                        } else if ifc.step.entity(id).is_some_and(|own| is_a(&own, "IfcRel")) {
                            // Only a space boundary names another relation, and it can do without.
                            self.rewrite.set_at(user, index, "$".into());
                        } else {
                            new.insert(user.id);
                        }
                    }
                }
            }
        }
    }
}

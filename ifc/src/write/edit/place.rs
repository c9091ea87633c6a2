//! Moving products, and the space boundaries that are no longer true after that.

use super::Editor;
use super::lists::Listing;
use crate::Id;
use crate::error::Read;
use crate::placement::is_placement;
use crate::schema::Class;
use crate::step::Entity;
use crate::write::records::{Ref, or_unset};
use glam::DAffine3;
use rustc_hash::FxHashMap;

/// A placement, and where it is in the world.
#[derive(Clone, Copy)]
pub(super) struct Parent {
    pub placement: Option<Ref>,
    pub world: DAffine3,
}

impl<'a> Editor<'a> {
    /// Gives each product a new placement that is moved by its rigid map of the world, and its parts too. One that
    /// is placed relative to another must come after that one.
    pub fn place(&mut self, moves: &[(Id, DAffine3)]) -> Read<()> {
        let mut replaced = FxHashMap::<Id, Parent>::default();
        for &(whole, motion) in moves {
            for id in [whole].into_iter().chain(self.ifc.followers(whole)) {
                let product = self.entity(id)?;
                let world = motion * self.ifc.placement_of(product)?;
                let old = product.get("ObjectPlacement").found();
                let local = old.filter(|old| old.class == Class::LocalPlacement);
                let parent = local.and_then(|local| local.first().found()).filter(is_placement);
                let parent = match parent.and_then(|parent| replaced.get(&parent.id)) {
                    Some(&moved) => moved,
                    None => self.parent(parent, product)?,
                };
                let new = self.placed(parent, world);
                self.replace(product, "ObjectPlacement", or_unset(new.placement));
                replaced.extend(old.map(|old| (old.id, new)));
            }
        }
        Ok(())
    }

    /// A placement of the file, or the world. A fault names `product`.
    pub(super) fn parent(&self, placement: Option<Entity<'a>>, product: Entity<'_>) -> Read<Parent> {
        Ok(Parent {
            placement: placement.map(|own| Ref(own.id)),
            world: self.ifc.chained(placement, product)?,
        })
    }

    /// A new placement that is relative to `parent`.
    pub(super) fn placed(&mut self, parent: Parent, world: DAffine3) -> Parent {
        let own = parent.world.inverse() * world;
        let records = &mut self.rewrite.records;
        let axes = records.axes(own.translation, own.z_axis, own.x_axis);
        let placement = records.add(format_args!("IFCLOCALPLACEMENT({},{axes})", or_unset(parent.placement)));
        Parent { placement: Some(placement), world }
    }

    /// Takes their geometry from the space boundaries of a product, and says whether any had one.
    pub fn unbound(&mut self, id: Id) -> bool {
        /// The index of `ConnectionGeometry`.
        const GEOMETRY: usize = 6;
        let mut had_any = false;
        for boundary in self.holders(Listing(Class::RelSpaceBoundary, "RelatedBuildingElement"), id) {
            if let Some(geometry) = boundary.values().nth(GEOMETRY).and_then(|value| value.id()) {
                self.rewrite.set_at(boundary, GEOMETRY, "$".into());
                self.rewrite.dropped.push(geometry);
                had_any = true;
            }
        }
        had_any
    }
}

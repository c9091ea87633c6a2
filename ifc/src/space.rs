//! Spaces, and the elements that bound them.

use crate::relations::Link;
use crate::schema::Class;
use crate::{Curve, Id, Ifc, Product};

/// A space that is indoors.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Space {
    /// Its record.
    pub id: Id,
    /// Its GlobalId.
    pub global_id: String,
    /// Its `Name`, which by custom is its number.
    pub number: Option<String>,
    /// Its `LongName`.
    pub name: Option<String>,
}

impl Ifc {
    /// Every space but those that are outside, and those that only measure a gross floor area.
    pub fn spaces(&self) -> Vec<Space> {
        let is_indoors = |id: Id| {
            self.product(id)
                .is_some_and(|space| self.flag(&space, "Pset_SpaceCommon.IsExternal") != Some(true))
        };
        let all = self
            .step
            .all(Class::Space)
            .filter(|space| !["EXTERNAL", "GFA"].iter().any(|kind| space.get("PredefinedType").is(kind)));
        let spaces = all.filter(|space| is_indoors(space.id)).map(|space| Space {
            id: space.id,
            global_id: self.global_id_of(space.id),
            number: space.get("Name").text(),
            name: space.get("LongName").text(),
        });
        spaces.collect()
    }

    /// The GlobalId of any product, or `#id` if it has none.
    pub fn global_id_of(&self, id: Id) -> String {
        self.step.entity(id).and_then(|entity| entity.first().text()).unwrap_or_else(|| format!("#{id}"))
    }

    /// The spaces that have it or its opening as a boundary, each once.
    pub fn bounded_spaces(&self, product: &Product) -> Vec<Id> {
        let bounds = [Some(product.id), self.opening(product)].into_iter().flatten();
        let mut spaces: Vec<Id> = bounds.flat_map(|id| self.targets(id, Link::Spaces)).collect();
        spaces.sort_unstable();
        spaces.dedup();
        spaces
    }

    /// The curves that outline a space in plan, in the world.
    pub fn footprint(&self, id: Id) -> Option<Vec<Curve>> {
        let space = self.product(id)?;
        let (placement, curves) =
            (self.placement(&space).ok()?, self.stored_plan(&space, |curves| !curves.is_empty()).ok()?);
        Some(curves.into_iter().map(|curve| curve.transformed(&placement)).collect())
    }
}

//! The property set in which jamb stores an entry beside its shape. This crate does not look into the entry.

use crate::property::property_value;
use crate::schema::Class;
use crate::step::Entity;
use crate::{Id, Ifc, Product};
use jamb_kernel::Placement;

/// The name of the set.
pub(crate) const ENTRY_SET: &str = "Jamb_Entry";
/// Its properties: the entry's text in pieces, and two digests.
pub(crate) const DATA: &str = "Entry";
pub(crate) const SHAPE: &str = "ShapeDigest";
pub(crate) const MATERIALS: &str = "MaterialDigest";
/// The name of the set that holds the cells of a row that shape nothing.
pub(crate) const CELL_SET: &str = "Schedule";

/// An entry whose product still has the shape that it was stored with.
#[derive(Clone, Copy, Debug)]
pub struct Stored {
    /// The record of its set, which many products can share.
    pub set: Id,
    /// From the entry's frame to the product's own.
    pub frame: Placement,
    /// The product still has the materials too.
    pub has_same_materials: bool,
}

pub(crate) fn is_named(set: &Entity<'_>, name: &str) -> bool {
    set.class == Class::PropertySet && set.get("Name").is(name)
}

fn text_of(set: Entity<'_>, name: &str) -> Option<String> {
    let property = set.get("HasProperties").all_found().find(|property| property.first().is(name))?;
    property_value(property)?.items().map(|piece| piece.text()).collect()
}

impl Ifc {
    /// The entry that jamb stored on a product or on its type, unless its shape has been changed since.
    #[doc(hidden)]
    pub fn stored(&self, product: &Product) -> Option<Stored> {
        // Only a rewrite stores one on an occurrence, so that no other file pays for the search.
        let owners = self
            .owners(product)
            .rev()
            .filter(|owner| Some(owner.id) == product.type_id || self.has_rewritten_body(product));
        let mut sets = owners
            .flat_map(|owner| self.property_sets(owner))
            .filter(|set| is_named(set, ENTRY_SET))
            .peekable();
        sets.peek()?;
        let shape = self.seal_shape(product)?;
        let has = |set: Entity<'_>, name: &str, digest: u64| text_of(set, name) == Some(hexadecimal(digest));
        let set = sets.find(|&set| has(set, SHAPE, shape.digest))?;
        let has_same_materials = has(set, MATERIALS, self.seal_materials(product));
        Some(Stored { set: set.id, frame: shape.frame, has_same_materials })
    }

    /// The text of a stored entry.
    #[doc(hidden)]
    pub fn stored_text(&self, stored: &Stored) -> Option<String> {
        text_of(self.step.entity(stored.set)?, DATA)
    }

    /// The names and values of the cells that its row had, as they now stand in its own set or its type's.
    #[doc(hidden)]
    pub fn cells(&self, product: &Product) -> Vec<(String, String)> {
        let sets = self.owners(product).flat_map(|owner| self.property_sets(owner));
        let mut cells: Vec<(String, String)> = Vec::new();
        for property in
            sets.filter(|set| is_named(set, CELL_SET)).flat_map(|set| set.get("HasProperties").all_found())
        {
            let name = property.first().text().unwrap_or_default();
            let text = property_value(property).and_then(|value| value.text());
            let text = text.or_else(|| self.value(property, b"")?.text()).unwrap_or_default();
            cells.retain(|(known, _)| *known != name);
            cells.push((name, text));
        }
        cells
    }
}

pub(crate) fn hexadecimal(digest: u64) -> String {
    format!("{digest:016x}")
}

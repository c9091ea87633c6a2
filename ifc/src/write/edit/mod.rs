//! Changing the doors and windows of a file, one pass at a time.
//!
//! In one pass, each product is changed at most once. No geometry, placement or property is changed where it
//! stands, since others may use it. The product gets a copy, and a sweep at the end removes what lost its last use.

mod bonsai;
mod curves;
mod design;
mod extrusion;
mod follow;
mod items;
mod lists;
mod newcomer;
mod place;
mod removal;
mod sets;
mod shapes;
mod statements;
mod symbols;
mod twins;
mod values;
mod variants;
mod warp;

pub use newcomer::Newcomer;
pub use statements::{Datum, Statement};
pub use values::{Alteration, Growth};
pub use warp::Warp;

use super::patch::Rewrite;
use super::records::{Ref, global_id, or_unset};
use super::types::history;
use crate::error::Read;
use crate::schema::Class;
use crate::step::{Entity, Value};
use crate::{Fault, Id, Ifc};
use rustc_hash::{FxHashMap, FxHashSet};
use std::io::{self, Write};

/// One pass of changes to a file.
pub struct Editor<'a> {
    ifc: &'a Ifc,
    rewrite: Rewrite<'a>,
    lists: lists::Lists,
    warped: shapes::Warped,
    types: variants::Types<'a>,
    twins: twins::Twins,
    /// The occurrences that have lost a set, each with that set.
    undefined: FxHashSet<(Id, Id)>,
    /// The products that are to go.
    removed: Vec<Id>,
    /// How many doors, windows and openings have each shape, once that has been asked.
    shape_uses: Option<FxHashMap<Id, usize>>,
    plan_context: Option<Ref>,
}

/// A file after some passes, which still holds the records that lost their use.
pub struct Revised {
    /// The file.
    pub ifc: Ifc,
    /// The records that lost a reference.
    pub dropped: Vec<Id>,
}

impl Ifc {
    /// Writes the file without those of `dropped`, and of all that hangs on them, that nothing uses.
    #[doc(hidden)]
    pub fn write_swept(&self, dropped: &[Id], out: &mut dyn Write) -> io::Result<()> {
        let mut rewrite = Rewrite::new(self);
        rewrite.sweep(dropped);
        rewrite.write(out)
    }
}

/// A value as it is written, or `$` if the record stops short of it.
fn raw(value: Value<'_>) -> String {
    if value.raw().is_empty() { "$".into() } else { crate::decode_text(value.raw()).into() }
}

impl<'a> Editor<'a> {
    /// A pass over `ifc` that has changed nothing yet.
    pub fn new(ifc: &'a Ifc) -> Self {
        Self {
            ifc,
            rewrite: Rewrite::new(ifc),
            lists: Default::default(),
            warped: Default::default(),
            types: Default::default(),
            twins: Default::default(),
            undefined: FxHashSet::default(),
            removed: Vec::new(),
            shape_uses: None,
            plan_context: None,
        }
    }

    /// Whether it has changed nothing.
    pub fn is_idle(&self) -> bool {
        self.rewrite.is_idle() && self.lists.is_idle() && self.types.is_idle() && self.removed.is_empty()
    }

    /// The file with the changes.
    pub fn finish(mut self) -> io::Result<Revised> {
        let entries = self.settle_types();
        self.settle_removals();
        self.settle_lists();
        let (ifc, mut dropped) = self.rewrite.reopened()?;
        if entries.is_empty() {
            return Ok(Revised { ifc, dropped });
        }
        // An entry is sealed by the code that will test it, so its shape must be read first.
        let mut rewrite = Rewrite::new(&ifc);
        rewrite.store_entries(&entries.iter().map(|(id, text)| (*id, text.as_str())).collect::<Vec<_>>());
        let (ifc, mut more) = rewrite.reopened()?;
        dropped.append(&mut more);
        Ok(Revised { ifc, dropped })
    }

    fn entity(&self, id: Id) -> Read<Entity<'a>> {
        self.ifc.step.entity(id).ok_or_else(|| Fault::new("record", id, "is not in the file"))
    }

    /// A GlobalId for the next record, which follows from that of a record that it belongs to.
    fn identity(&self, owner: Entity<'_>) -> String {
        global_id(&format!("{} edit {}", raw(owner.first()), self.rewrite.records.last()))
    }

    /// The owner history of a record, or else the project's. IFC2X3 demands one.
    fn history(&self, owner: Entity<'_>) -> Option<Ref> {
        let of_project = || history(&self.ifc.step.all(Class::Project).next()?);
        history(&owner).or_else(of_project)
    }

    /// A new record of this class with a GlobalId, the history of `owner`, and no description.
    fn rooted(&mut self, class: &str, owner: Entity<'_>, name: &str, rest: impl std::fmt::Display) -> Ref {
        let id = self.identity(owner);
        let history = or_unset(self.history(owner));
        self.rewrite.records.add(format_args!("{class}('{id}',{history},{name},$,{rest})"))
    }

    /// A copy of a record that has a GlobalId, with a new one and these other changes.
    fn copy_rooted(&mut self, record: Entity<'_>, mut changes: Vec<(&str, String)>) -> Ref {
        changes.push(("GlobalId", format!("'{}'", self.identity(record))));
        self.rewrite.copy(record, changes)
    }

    /// Gives an attribute another value. What it referred to goes, unless something else uses it.
    fn replace(&mut self, record: Entity<'_>, attribute: &str, text: String) {
        self.rewrite.dropped.extend(record.get(attribute).items().filter_map(|old| old.id()));
        self.rewrite.set(record, attribute, text);
    }
}

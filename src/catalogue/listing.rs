//! Elements, until what depends on all of them is settled.

use super::identity::{self, Claim};
use crate::building::{Building, OnStorey, Storey};
use crate::contents::Contents;
use crate::description::Description;
use crate::entry::UNNAMED_STOREY;
use crate::geometry::Resolved;
use crate::origin::{Origin, Place, Row};
use crate::{Element, Entry, Options};
use std::sync::Arc;

/// Elements, and what is still to be settled among all those of their input.
#[derive(Default)]
pub(super) struct Listing {
    elements: Vec<Element>,
    claims: Vec<Claim>,
    /// The name of each one's storey. Neighbours on one storey share it.
    storeys: Vec<Option<Arc<str>>>,
    /// What may hold for many entries, and is said once.
    notes: Vec<String>,
}

impl Listing {
    pub fn with_capacity(count: usize) -> Self {
        Self {
            elements: Vec::with_capacity(count),
            claims: Vec::with_capacity(count),
            storeys: Vec::with_capacity(count),
            notes: Vec::new(),
        }
    }

    pub fn note(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub fn append(&mut self, mut later: Self) {
        if self.elements.capacity() == 0 {
            return *self = later;
        }
        self.elements.append(&mut later.elements);
        self.claims.append(&mut later.claims);
        self.storeys.append(&mut later.storeys);
        later.notes.into_iter().for_each(|note| self.note(note));
    }

    pub fn joined(runs: Vec<Self>) -> Self {
        let mut all = Self::with_capacity(runs.iter().map(|run| run.elements.len()).sum());
        runs.into_iter().for_each(|run| all.append(run));
        all
    }

    pub fn push(
        &mut self,
        entry: Entry,
        place: Place,
        resolved: Resolved,
        is_respelt: bool,
        options: &Options,
    ) {
        let name = entry.name().map(Into::into);
        let type_name = entry.type_name().map(Into::into);
        let row = Row { place, listed: entry.listed, has_own_id: false };
        self.elements.push(Element {
            key: 0,
            global_id: String::new(),
            name,
            type_name,
            storey: None,
            is_type: entry.placement.is_none(),
            description: Description::new(Origin::Row(row), entry.spec.operation(), resolved, options),
            entry: Default::default(),
        });
        self.claims.push(Claim { stated: entry.global_id, is_respelt });
        let mut last = self.storeys.last().into_iter().flatten();
        let storey = entry
            .storey
            .map(|name| last.find(|last| ***last == name).cloned().unwrap_or_else(|| name.into()));
        self.storeys.push(storey);
    }

    /// Whether each id follows from the entries before it alone.
    pub fn has_plain_claims(&self) -> bool {
        self.claims.iter().all(Claim::is_plain)
    }

    /// Its elements, on their storeys. `notes` gets its own.
    pub fn housed(mut self, building: &mut Building, notes: &mut Vec<String>) -> Vec<Element> {
        for (element, storey) in self.elements.iter_mut().zip(self.storeys) {
            let built = element.description.geometry.built().filter(|_| !element.is_type || storey.is_some());
            element.storey = built.map(|built| house(building, storey, built.placement.origin().z));
        }
        self.notes.retain(|note| !notes.contains(note));
        notes.append(&mut self.notes);
        self.elements
    }

    /// Puts the elements into `contents`, with their GlobalIds and storeys.
    pub fn settle(mut self, contents: &mut Contents) {
        identity::assign(&self.claims, &mut self.elements);
        contents.elements = self.housed(&mut contents.building, &mut contents.notes);
    }
}

/// Puts a row on the storey that it names, which reaches down to its lowest `foot`. Rows that name
/// none share a storey that starts at 0.
fn house(building: &mut Building, name: Option<Arc<str>>, foot: f64) -> OnStorey {
    let elevation = if name.is_some() { foot } else { 0.0 };
    let storey =
        Storey { name: name.as_deref().unwrap_or(UNNAMED_STOREY).into(), elevation: elevation.min(foot) };
    building.add_storey(storey)
}

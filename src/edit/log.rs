//! What an edit has done, and what is to be said of it.

use crate::Element;
use jamb_ifc::Id;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;

/// What was done to one element.
struct Done {
    element: String,
    actions: Vec<String>,
}

/// The elements that one note is about.
struct Noted {
    first: String,
    all: BTreeSet<u64>,
}

#[derive(Default)]
pub(super) struct Log {
    done: BTreeMap<Id, Done>,
    notes: FxHashMap<String, Noted>,
    /// The messages of the notes, in their order.
    order: Vec<String>,
    /// What is said of the edit as a whole.
    pub remarks: Vec<String>,
    /// What was written for other programs.
    pub written: Vec<String>,
    /// The elements whose openings have changed, and those whose shape or place has.
    pub must_fit: BTreeSet<Id>,
    pub reshaped: BTreeSet<Id>,
    /// The size that each resized element is to have.
    pub sizes: FxHashMap<Id, glam::DVec2>,
    /// The elements that have another size or design.
    pub retyped: BTreeSet<Id>,
    /// The marks and the type marks that elements have been given.
    pub marks: BTreeMap<Id, String>,
    pub type_marks: BTreeMap<Id, String>,
    pub added: BTreeSet<Id>,
    /// The elements that go in this pass, with their pieces.
    pub leaving: BTreeSet<Id>,
}

impl Log {
    pub fn did(&mut self, element: &Element, action: impl Display) {
        self.did_to(element.key, element, action);
    }

    /// As `did`, for an element that may not have been read yet.
    pub fn did_to(&mut self, id: Id, element: impl Display, action: impl Display) {
        let done =
            self.done.entry(id).or_insert_with(|| Done { element: element.to_string(), actions: Vec::new() });
        done.actions.push(action.to_string());
    }

    /// As `did`, for an action that changes its shape or its place.
    pub fn shaped(&mut self, element: &Element, action: impl Display) {
        self.reshaped.insert(element.key);
        self.did(element, action);
    }

    pub fn is_leaving(&self, id: Id) -> bool {
        self.leaving.contains(&id)
    }

    pub fn note(&mut self, element: &Element, message: impl Display) {
        let new = |message: &String| {
            self.order.push(message.clone());
            Noted { first: element.to_string(), all: BTreeSet::new() }
        };
        self.notes.entry(message.to_string()).or_insert_with_key(new).all.insert(element.key);
    }

    /// Names the values of an element that a change has left as they were.
    pub fn stale(&mut self, element: &Element, mut names: Vec<String>) {
        names.sort_unstable();
        names.dedup();
        if !names.is_empty() {
            self.note(element, format_args!("these values may no longer be true: {}", names.join(", ")));
        }
    }

    /// One line for each element, and then one for each thing that was written.
    pub fn actions(&self) -> Vec<String> {
        let lines = self.done.values().map(|done| format!("{}: {}", done.element, done.actions.join("; ")));
        lines.chain(self.written.iter().cloned()).collect()
    }

    /// Each message once.
    pub fn notes(&self) -> Vec<String> {
        let line = |message: &String| match &self.notes[message] {
            Noted { first, all } if all.len() > 1 => format!("{first} and {} more: {message}", all.len() - 1),
            Noted { first, .. } => format!("{first}: {message}"),
        };
        self.remarks.iter().cloned().chain(self.order.iter().map(line)).collect()
    }
}

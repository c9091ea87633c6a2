//! One model from the elements of several.

use super::{Model, UNNAMED, Whole};
use crate::building::Building;
use crate::contents::Elements;
use crate::{Element, Options};
use rustc_hash::FxHashSet;
use std::sync::Arc;

impl Model {
    /// The elements of some models as one model, with no walls or rooms. Each keeps its place and its geometry,
    /// an explicit body too. Storeys of one name become one, and a GlobalId that is taken gives way to a new one.
    /// Use [`filtered`](Self::filtered) to take only some elements of a model.
    pub fn joined<'a>(models: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut building = Building::default();
        let mut elements = Vec::<Element>::new();
        let mut taken = FxHashSet::default();
        let mut options = None;
        for model in models {
            options.get_or_insert_with(|| Options {
                only: Vec::new(),
                storey: None,
                ..model.options.clone()
            });
            for element in model.elements() {
                let storey =
                    element.storey.as_ref().and_then(|storey| model.building.storeys.get(storey.index));
                let mut global_id = element.global_id.clone();
                while !taken.insert(global_id.clone()) {
                    global_id = jamb_ifc::global_id(&format!("{global_id} {}", elements.len()));
                }
                elements.push(Element {
                    key: elements.len() as u64,
                    global_id,
                    storey: storey.map(|storey| building.add_storey(storey.clone())),
                    entry: Default::default(),
                    ..element.clone()
                });
            }
        }
        let elements = Arc::new(Elements::from(elements));
        Self {
            name: UNNAMED.into(),
            whole: Whole::of(elements.clone()).into(),
            elements,
            building,
            notes: Vec::new(),
            options: options.unwrap_or_default(),
            is_whole: true,
            is_assembled: true,
        }
    }
}

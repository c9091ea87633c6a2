//! The elements that the words of a change name. A thousand changes must not each search the whole model.

use crate::{Element, Model};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;

/// The places of the elements that have each word.
type Index = FxHashMap<String, Vec<usize>>;

pub(super) struct Selector<'a> {
    model: &'a Model,
    by_id: Index,
    /// Each of these costs more than the one before, so it is made only if that one fails.
    by_name: OnceCell<Index>,
    by_mark: OnceCell<Index>,
}

fn index<Words: IntoIterator<Item = String>>(model: &Model, words: impl Fn(&Element) -> Words) -> Index {
    let mut index = Index::default();
    for (place, element) in model.elements().iter().enumerate().filter(|(_, element)| !element.is_type) {
        for word in words(element) {
            let holders = index.entry(word).or_default();
            holders.extend((holders.last() != Some(&place)).then_some(place));
        }
    }
    index
}

impl<'a> Selector<'a> {
    pub fn new(model: &'a Model) -> Self {
        let by_id = index(model, |element| [element.global_id.clone()]);
        Self { model, by_id, by_name: OnceCell::new(), by_mark: OnceCell::new() }
    }

    fn elements(&self, places: Option<&Vec<usize>>) -> Vec<&'a Element> {
        places.into_iter().flatten().map(|&place| &self.model.elements()[place]).collect()
    }

    pub fn with_global_id(&self, global_id: &str) -> Vec<&'a Element> {
        self.elements(self.by_id.get(global_id))
    }

    /// The occurrences that [`Options::only`](crate::Options::only) would select by this word.
    pub fn named(&self, wanted: &str) -> Result<Vec<&'a Element>, String> {
        let small = wanted.to_lowercase();
        let names = |element: &Element| {
            let own = [&element.name, &element.type_name, &element.description.stated().mark];
            own.into_iter().flatten().map(|name| name.to_lowercase()).collect::<Vec<_>>()
        };
        let marks = |element: &Element| {
            let marks = self.model.register().of(element);
            [marks.label.to_lowercase(), marks.type_mark.to_lowercase()]
        };
        let places = (self.by_id.get(wanted))
            .or_else(|| self.by_name.get_or_init(|| index(self.model, names)).get(&small))
            .or_else(|| self.by_mark.get_or_init(|| index(self.model, marks)).get(&small));
        match places {
            Some(_) => Ok(self.elements(places)),
            None if self
                .model
                .elements()
                .iter()
                .any(|own| own.global_id == wanted || names(own).contains(&small)) =>
            {
                Err(format!(
                    "{wanted:?} is a type that nothing uses; only doors and windows that are placed can be changed"
                ))
            }
            None => Err(format!("no door or window has the GlobalId or name {wanted:?}, or that mark")),
        }
    }
}

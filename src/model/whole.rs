//! All elements of an input, behind a model that may hold only some.

use super::Model;
use crate::building::{Building, once};
use crate::contents::Elements;
use crate::marks::Register;
use crate::{Element, Marks, Options, load};
use std::sync::{Arc, OnceLock};

#[derive(Debug, Default)]
pub(super) struct Whole {
    /// A model's are only read when they are needed, if the selection could be made without them.
    elements: OnceLock<Arc<Elements>>,
    register: OnceLock<Register>,
}

fn is_named(element: &Element, wanted: &str) -> bool {
    Options::names(
        wanted,
        &element.global_id,
        [&element.name, &element.type_name, &element.description.stated().mark],
    )
}

impl Whole {
    pub fn of(elements: Arc<Elements>) -> Self {
        Self { elements: elements.into(), register: OnceLock::new() }
    }

    /// The whole, and the elements that `options` ask for. It fails if anything that is asked for is not there.
    pub fn select(
        read: Vec<Element>,
        building: &Building,
        options: &Options,
    ) -> Result<(Self, Vec<Element>), String> {
        let lacks = |wanted: &&String| !read.iter().any(|element| is_named(element, wanted));
        let marks: Vec<String> =
            options.only.iter().filter(lacks).map(|wanted| wanted.to_lowercase()).collect();
        let (whole, all) = match building.ifc.as_ref().filter(|_| !options.only.is_empty()) {
            Some(_) if marks.is_empty() => (Self::default(), Arc::new(Elements::from(read))),
            ifc => {
                let all = ifc
                    .map_or(Ok(read), |ifc| load::everything(ifc, options))
                    .map_err(|error| error.to_string())?;
                let all = Arc::new(Elements::from(all));
                (Self::of(all.clone()), all)
            }
        };
        let register =
            (!marks.is_empty()).then(|| whole.register.get_or_init(|| Register::new(&all, building)));
        let has_mark = |element: &Element, wanted: &String| {
            register.is_some_and(|register| {
                [&register.of(element).label, &register.of(element).type_mark]
                    .iter()
                    .any(|own| own.to_lowercase() == *wanted)
            })
        };
        let is_absent = |wanted: &&String| {
            marks.contains(&wanted.to_lowercase())
                && !all.iter().any(|element| has_mark(element, &wanted.to_lowercase()))
        };
        if let Some(wanted) = options.only.iter().find(is_absent) {
            return Err(format!("no door or window has the GlobalId or name {wanted:?}, or that mark"));
        }
        let names: Vec<&str> = building.storeys.iter().map(|storey| &*storey.name).collect();
        if let Some(wanted) =
            options.storey.as_ref().filter(|_| !names.iter().any(|name| options.selects_storey(name)))
        {
            return Err(format!("there is no storey {wanted:?}; its storeys are {names:?}"));
        }
        let is_wanted = |element: &&Element| {
            (options.only.is_empty()
                || options.only.iter().any(|wanted| is_named(element, wanted))
                || marks.iter().any(|wanted| has_mark(element, wanted)))
                && (options.storey.is_none()
                    || element.storey().is_some_and(|name| options.selects_storey(name)))
        };
        let selected = all.iter().filter(is_wanted).cloned().collect();
        Ok((whole, selected))
    }
}

impl Model {
    /// Every element of its input. If those are too many to read, the selected ones stand for them.
    pub(crate) fn all_elements(&self) -> &[Element] {
        let read = || self.building.ifc.as_ref().and_then(|ifc| load::everything(ifc, &self.options).ok());
        once::<Arc<_>>(&self.whole.elements, || {
            read().map_or_else(|| self.elements.clone(), |all| Arc::new(all.into()))
        })
    }

    pub(crate) fn register(&self) -> &Register {
        once(&self.whole.register, || Register::new(self.all_elements(), &self.building))
    }

    /// The label, type mark and rooms of one of its elements. The first call recognises every element of
    /// the input, selected or not.
    pub fn marks(&self, element: &Element) -> Option<&Marks> {
        self.register().get(element)
    }
}

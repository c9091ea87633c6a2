//! The templates that one thread has made.

use super::boxes::named_templates;
use super::members::{BarTemplate, RingTemplate};
use super::strips::BoxTemplate;
use crate::shape::Counts;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

/// A cache that has grown past this many vertices starts afresh. That is a few megabytes.
const MAX_VERTICES: usize = 1 << 18;

/// The templates of one kind.
#[derive(Debug)]
pub(super) struct Shelf<Template> {
    pub all: Vec<Template>,
    /// `None` for a part that can have no template.
    places: FxHashMap<Box<[u64]>, Option<u32>>,
    vertices: usize,
}

impl<Template> Default for Shelf<Template> {
    fn default() -> Self {
        Self { all: Vec::new(), places: FxHashMap::default(), vertices: 0 }
    }
}

impl<Template> Shelf<Template> {
    /// The place of the template with this key. A new one is made, and `weigh` counts its vertices.
    #[inline(always)]
    pub fn place_of(
        &mut self,
        key: &[u64],
        make: impl FnOnce() -> Option<Template>,
        weigh: fn(&Template) -> Counts,
    ) -> Option<usize> {
        let place = self.places.get(key).copied().unwrap_or_else(|| self.add(key, make(), weigh));
        place.map(|place| place as usize)
    }

    #[cold]
    fn add(
        &mut self,
        key: &[u64],
        template: Option<Template>,
        weigh: fn(&Template) -> Counts,
    ) -> Option<u32> {
        let place = template.as_ref().map(|_| self.all.len() as u32);
        self.vertices += key.len() + template.as_ref().map_or(0, |template| weigh(template).vertices);
        self.all.extend(template);
        self.places.insert(key.into(), place);
        place
    }
}

#[derive(Debug)]
pub(super) struct Cache {
    /// It starts with the forms that a layout names.
    pub boxes: Shelf<BoxTemplate>,
    pub rings: Shelf<RingTemplate>,
    pub bars: Shelf<BarTemplate>,
}

impl Default for Cache {
    fn default() -> Self {
        static NAMED: LazyLock<Vec<BoxTemplate>> = LazyLock::new(named_templates);
        let boxes = Shelf { all: NAMED.clone(), ..Shelf::default() };
        Self { boxes, rings: Shelf::default(), bars: Shelf::default() }
    }
}

impl Cache {
    /// Places are only valid until this is called.
    #[inline(always)]
    pub fn trim(&mut self) {
        if self.boxes.vertices + self.rings.vertices + self.bars.vertices > MAX_VERTICES {
            *self = Self::default();
        }
    }
}

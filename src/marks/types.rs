//! The selected elements by type, and in the order of a schedule.

use super::likeness::{MIRRORED, named_manner};
use super::{Marks, Register};
use crate::Element;
use crate::table::natural;
use jamb_profiles::Arrange;
use rustc_hash::FxHashMap;

/// All of one type mark, by storey and label.
pub(crate) struct Type<'a> {
    pub mark: &'a str,
    pub members: Vec<(&'a Element, &'a Marks)>,
}

/// How many have each value, in natural order.
pub(crate) type Counts = Vec<(String, usize)>;

impl Register {
    /// By storey, and then by label.
    pub fn in_order<'a>(&'a self, elements: &'a [Element]) -> Vec<(&'a Element, &'a Marks)> {
        let mut all: Vec<_> = elements.iter().map(|element| (element, self.of(element))).collect();
        all.arrange_by_cached_key(|(element, marks)| {
            (element.storey.as_ref().map_or(usize::MAX, |storey| storey.index), natural(&marks.label))
        });
        all
    }

    /// Doors first, and then by mark.
    pub fn types<'a>(&'a self, elements: &'a [Element]) -> Vec<Type<'a>> {
        let mut by_mark = FxHashMap::<&str, Vec<_>>::default();
        self.in_order(elements)
            .into_iter()
            .for_each(|member| by_mark.entry(&member.1.type_mark).or_default().push(member));
        let mut types: Vec<_> = by_mark.into_iter().map(|(mark, members)| Type { mark, members }).collect();
        types.arrange_by_cached_key(|own| (own.members[0].0.kind(), natural(own.mark), own.mark));
        types
    }
}

impl<'a> Type<'a> {
    pub fn count(&self) -> usize {
        self.members.iter().map(|member| member.0.description.quantity()).sum()
    }

    pub fn counted(&self, value: impl Fn(&Element, &Marks) -> Option<String>) -> Counts {
        let mut counts = FxHashMap::<String, usize>::default();
        for (element, marks) in &self.members {
            value(element, marks)
                .into_iter()
                .for_each(|value| *counts.entry(value).or_default() += element.description.quantity());
        }
        let mut counts: Counts = counts.into_iter().collect();
        counts.arrange_by_cached_key(|count| (natural(&count.0), count.0.clone()));
        counts
    }

    pub fn hands(&self) -> Counts {
        self.counted(|_, marks| marks.hand.map(Into::into))
    }

    /// The member that stands for all: one that has a shape, opens away, and is left-handed.
    pub fn drawn(&self) -> (&'a Element, &'a Marks) {
        let rank = |(element, marks): &(&Element, &Marks)| {
            (
                element.placement().is_none() || element.source() == jamb_kernel::Source::None,
                element.description.opens_back(),
                matches!(marks.hand, Some("right" | MIRRORED)),
            )
        };
        self.members.iter().copied().min_by_key(rank).unwrap_or(self.members[0])
    }

    /// How it opens, in words: `2 side-hung, fixed`.
    pub fn manner(&self) -> String {
        let (element, mut manners) = (self.drawn().0, Vec::<(&str, usize)>::new());
        let lights = element.description.lights();
        for light in lights.iter().filter(|light| !light.is_glass()) {
            match manners.last_mut().filter(|last| last.0 == light.manner) {
                Some(last) => last.1 += 1,
                None => manners.push((light.manner, 1)),
            }
        }
        let named = element.operation().name().to_lowercase().replace('_', " ");
        match element.operation() {
            jamb_kernel::Operation::Door(_) if !element.operation().positions().is_empty() => {
                named.trim_end_matches(" left").trim_end_matches(" right").trim_end_matches(" to").into()
            }
            _ if let Some(manner) = named_manner(element, &lights) => format!("{manner}, by its name"),
            _ if manners.is_empty() => {
                if lights.is_empty() { "opening not known" } else { "fixed, with no sash" }.into()
            }
            _ => manners
                .iter()
                .map(|&(manner, count)| if count > 1 { format!("{count} {manner}") } else { manner.into() })
                .collect::<Vec<_>>()
                .join(", "),
        }
    }
}

impl Marks {
    /// Whether it is the twin that a type sheet does not show.
    pub(crate) fn is_mirrored(&self) -> bool {
        self.hand == Some(MIRRORED)
    }
}

//! Doors and windows that are made of other doors or windows.

use crate::relations::Link;
use crate::schema::Class;
use crate::step::Entity;
use crate::{Id, Ifc, limits};
use rustc_hash::FxHashSet;

pub(crate) fn is_element(entity: &Entity<'_>) -> bool {
    matches!(entity.class, Class::Door | Class::Window)
}

impl Ifc {
    /// Whether it aggregates doors or windows and has no body of its own.
    pub fn is_assembly(&self, id: Id) -> bool {
        self.follow(id, Link::Parts).any(|part| is_element(&part))
            && self.step.entity(id).is_some_and(|whole| is_element(&whole) && !self.has_own_body(whole))
    }

    /// The doors and windows that are only pieces of this one's body, at any depth. There are none
    /// if one of them fills an opening or lacks a shape, since each then stands for itself.
    pub fn pieces(&self, id: Id) -> Vec<Id> {
        if !self.is_assembly(id) {
            return Vec::new();
        }
        let opening = self.targets(id, Link::Opening).next();
        let (mut pieces, mut seen, mut wholes) = (Vec::new(), FxHashSet::from_iter([id]), vec![(id, 0)]);
        while let Some((whole, depth)) = wholes.pop() {
            for part in self.follow(whole, Link::Parts).filter(is_element) {
                let is_assembly = self.is_assembly(part.id);
                let has_shape = is_assembly || self.has_unassembled_shape(part);
                let stands_apart = self.targets(part.id, Link::Opening).any(|own| Some(own) != opening);
                if !has_shape || stands_apart || depth >= limits::DEPTH || !seen.insert(part.id) {
                    return Vec::new();
                }
                pieces.push(part.id);
                wholes.extend(is_assembly.then_some((part.id, depth + 1)));
            }
        }
        pieces
    }

    /// The aggregated parts that make up its body.
    pub(crate) fn solid_parts<'a>(&'a self, whole: Entity<'a>) -> impl Iterator<Item = Entity<'a>> {
        let has_pieces = !self.pieces(whole.id).is_empty();
        self.follow(whole.id, Link::Parts).filter(move |part| has_pieces || !is_element(part))
    }

    fn has_unassembled_shape(&self, element: Entity<'_>) -> bool {
        self.has_own_body(element)
            || self.follow(element.id, Link::Parts).any(|part| self.has_own_body(part))
            || self.product(element.id).is_some_and(|product| self.has_type_body(&product))
    }
}

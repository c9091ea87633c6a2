//! What a new body takes over from the old one: its styles, its layers and its shape aspects.
//!
//! Old and new solids are not the same ones. A new solid stands for the old ones that look as it does.

use super::patch::{Users, is_a};
use super::shapes::{CONSTITUENTS, constituent};
use super::sweep::is_layer;
use crate::schema::Class;
use crate::step::Entity;
use crate::{Id, Ifc};
use jamb_kernel::{Appearance, Role};
use rustc_hash::FxHashSet;

/// The records of a body, down through its maps.
#[derive(Default)]
pub(super) struct OldBody {
    /// The product's own representations and mapped items.
    pub outer: Vec<Id>,
    /// The maps, their representations, and mapped items in those.
    pub inner: Vec<Id>,
    /// The items that are geometry.
    pub solids: Vec<Id>,
}

impl OldBody {
    /// Of a product's own representations, and of maps that it does not name itself.
    pub fn of(representations: &[Entity<'_>], maps: &[Entity<'_>]) -> Self {
        let (mut body, mut seen) = (Self::default(), FxHashSet::default());
        let own = representations.iter().map(|&own| (own, true));
        let mut open: Vec<(Entity<'_>, bool)> = own.chain(maps.iter().map(|&map| (map, false))).collect();
        while let Some((entity, is_outer)) = open.pop() {
            if !seen.insert(entity.id) {
                continue;
            }
            match entity.class {
                Class::ShapeRepresentation => {
                    open.extend(entity.get("Items").all_found().map(|item| (item, is_outer)))
                }
                Class::MappedItem => open.extend(entity.first().found().map(|map| (map, false))),
                Class::RepresentationMap => {
                    open.extend(entity.get("MappedRepresentation").found().map(|own| (own, false)))
                }
                _ => {
                    body.solids.push(entity.id);
                    continue;
                }
            }
            (if is_outer { &mut body.outer } else { &mut body.inner }).push(entity.id);
        }
        body
    }

    pub fn records(&self) -> impl Iterator<Item = Id> {
        self.outer.iter().chain(&self.inner).chain(&self.solids).copied()
    }
}

/// Some of a body's solids.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Share {
    All,
    /// Those that look so.
    Looks(Vec<Appearance>),
    Constituent(&'static str),
}

impl Share {
    pub fn has(&self, role: Role, look: &Appearance) -> bool {
        match self {
            Self::All => true,
            Self::Looks(looks) => looks.contains(look),
            Self::Constituent(name) => constituent(role) == Some(name),
        }
    }
}

/// Equal for all products that can share a new map.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Heritage {
    /// For each look, a styled item's list of styles, as text.
    pub styles: Vec<(Appearance, String)>,
    /// The layer of the map's representation, and those of its solids.
    pub layer: Option<Id>,
    pub layers: Vec<(Id, Share)>,
    /// The name and description of each aspect, as text.
    pub aspects: Vec<(String, Share)>,
}

fn text_of(entity: &Entity<'_>, index: usize) -> String {
    entity.values().nth(index).map_or("$".into(), |value| String::from_utf8_lossy(value.raw()).into())
}

impl Users {
    pub fn entities<'a>(&self, ifc: &'a Ifc, id: Id) -> impl Iterator<Item = Entity<'a>> {
        self.of(id).iter().filter_map(|&user| ifc.step.entity(user))
    }

    /// The first layer that one of these is on.
    pub fn layer(&self, ifc: &Ifc, ids: &[Id]) -> Option<Id> {
        ids.iter().flat_map(|&id| self.entities(ifc, id)).find(is_layer).map(|layer| layer.id)
    }

    /// The shape aspects of a product's shape or of a map.
    pub fn aspects<'a>(&self, ifc: &'a Ifc, id: Id) -> impl Iterator<Item = Entity<'a>> {
        self.entities(ifc, id).filter(|user| is_a(user, "IfcShapeAspect"))
    }
}

impl Heritage {
    /// `aspects` are those of the product's shape that show its body.
    pub fn of(ifc: &Ifc, body: &OldBody, aspects: &[Entity<'_>], users: &Users) -> Self {
        let mut heritage = Self { layer: users.layer(ifc, &body.inner), ..Self::default() };
        let share = |solids: &[Id]| {
            let mut looks: Vec<Appearance> = solids.iter().filter_map(|&solid| ifc.style_of(solid)).collect();
            looks.dedup();
            if solids.len() >= body.solids.len() { Share::All } else { Share::Looks(looks) }
        };
        let mut on_layers: Vec<(Id, Vec<Id>)> = Vec::new();
        for id in body.records() {
            let styled = users.entities(ifc, id).find(|user| user.class == Class::StyledItem);
            if let Some((look, styled)) = ifc.style_of(id).zip(styled)
                && heritage.styles.iter().all(|known| known.0 != look)
            {
                heritage.styles.push((look, text_of(&styled, 1)));
            }
        }
        for (solid, layer) in
            body.solids.iter().filter_map(|&solid| Some((solid, users.layer(ifc, &[solid])?)))
        {
            match on_layers.iter_mut().find(|known| known.0 == layer) {
                Some((_, solids)) => solids.push(solid),
                None => on_layers.push((layer, vec![solid])),
            }
        }
        // The layer with most solids comes first, and wins those that look alike.
        on_layers.sort_by_key(|(layer, solids)| (std::cmp::Reverse(solids.len()), *layer));
        heritage.layers = on_layers.iter().map(|(layer, solids)| (*layer, share(solids))).collect();
        for aspect in
            body.inner.iter().flat_map(|&map| users.aspects(ifc, map)).chain(aspects.iter().copied())
        {
            let named =
                CONSTITUENTS.into_iter().find(|name| aspect.values().nth(1).is_some_and(|own| own.is(name)));
            let solids = || OldBody::of(&aspect.first().all_found().collect::<Vec<_>>(), &[]).solids;
            let name = format!("{},{}", text_of(&aspect, 1), text_of(&aspect, 2));
            heritage.aspects.push((name, named.map_or_else(|| share(&solids()), Share::Constituent)));
        }
        heritage.aspects.dedup();
        heritage
    }
}

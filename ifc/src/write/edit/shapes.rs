//! Warped copies of whole shapes: their representations, maps and aspects.

use super::items::Copier;
use super::lists::{LAYERED, Listing};
use super::warp::{Key, Warp};
use super::{Alteration, Editor};
use crate::error::Read;
use crate::geometry::Reader;
use crate::relations::Link;
use crate::schema::Class;
use crate::step::Entity;
use crate::write::records::{Ref, list};
use crate::{Id, Ifc, Product, limits};
use jamb_kernel::Mesh;
use jamb_profiles::Welded;
use rustc_hash::{FxHashMap, FxHashSet};

const ASPECTS: Listing = Listing(Class::ShapeAspect, "PartOfProductDefinitionShape");

/// What has been copied in this pass.
#[derive(Default)]
pub(super) struct Warped {
    /// The copy of each item and each map under each warp.
    pub copies: FxHashMap<(Id, Key), Ref>,
    /// The items that stand for geometry of another kind.
    pub faceted: FxHashSet<Ref>,
    /// How many maps the one that is being copied lies in.
    depth: usize,
}

/// The items of a representation's copy, and its type if that changes.
struct Items {
    items: Vec<Ref>,
    kind: Option<&'static str>,
}

impl Ifc {
    /// The products that go wherever this one goes, at any depth: its parts, its projections and its own openings.
    #[doc(hidden)]
    pub fn followers(&self, id: Id) -> Vec<Id> {
        let mut found = vec![id];
        let mut next = 0;
        while let Some(&whole) = found.get(next) {
            for link in [Link::Parts, Link::Projections, Link::Openings] {
                let new: Vec<Id> = self.targets(whole, link).filter(|part| !found.contains(part)).collect();
                found.extend(new);
            }
            next += 1;
        }
        found.split_off(1)
    }
}

pub(super) fn representations_of(product: Entity<'_>) -> impl Iterator<Item = Entity<'_>> {
    product
        .get("Representation")
        .found()
        .into_iter()
        .flat_map(|shape| shape.get("Representations").all_found())
}

impl<'a> Editor<'a> {
    /// Warps all that a door or window shows, and its parts, and has its type and its values follow. The warp is
    /// in world coordinates. Gives the names of the values that cannot follow.
    pub fn reshape(&mut self, product: &Product, warp: &Warp, alteration: &Alteration) -> Read<Vec<String>> {
        let entity = self.entity(product.id)?;
        let own = warp.within(self.ifc.placement_of(entity)?);
        let mut stale = self.vary_type(product, Some(&own), alteration)?;
        stale.extend(self.alter_values(product.id, alteration)?);
        self.warp_shape(product.id, warp)?;
        for part in self.ifc.followers(product.id) {
            if let Some(piece) = self.entity(part).ok().filter(crate::assembly::is_element) {
                let piece_warp = warp.within(self.ifc.placement_of(piece)?);
                if let Some(piece) = self.ifc.product(part) {
                    self.vary_type(&piece, Some(&piece_warp), &alteration.of_part())?;
                }
            }
            self.warp_shape(part, warp)?;
        }
        Ok(stale)
    }

    /// Warps the shape of any product. The warp is in world coordinates.
    pub fn warp_shape(&mut self, id: Id, warp: &Warp) -> Read<()> {
        let product = self.entity(id)?;
        let Some(shape) = product.get("Representation").found() else { return Ok(()) };
        let warp = warp.within(self.ifc.placement_of(product)?);
        let copy = self.shape(shape, &warp)?;
        self.replace(product, "Representation", copy.to_string());
        Ok(())
    }

    /// A copy of a product's shape. It shares the items that do not move.
    pub(super) fn shape(&mut self, shape: Entity<'a>, warp: &Warp) -> Read<Ref> {
        self.shape_with(shape, shape.get("Representations").entities().collect::<Read<_>>()?, warp, None)
    }

    /// As [`shape`](Self::shape), with only the representations that are `kept`, and perhaps one `more`.
    pub(super) fn shape_with(
        &mut self,
        shape: Entity<'a>,
        kept: Vec<Entity<'a>>,
        warp: &Warp,
        more: Option<Ref>,
    ) -> Read<Ref> {
        let mut members = self.representations(kept.into_iter().map(Ok), warp)?;
        members.extend(more);
        let copy = self.rewrite.copy(shape, vec![("Representations", list(members))]);
        self.copy_aspects(shape, copy, warp)?;
        Ok(copy)
    }

    fn representations(
        &mut self,
        all: impl Iterator<Item = Read<Entity<'a>>>,
        warp: &Warp,
    ) -> Read<Vec<Ref>> {
        let copy = |old: Read<Entity<'a>>| {
            let old = old?;
            let items = self.items(old, warp)?;
            Ok(self.representation(old, items))
        };
        all.map(copy).collect()
    }

    fn copy_aspects(&mut self, old: Entity<'a>, new: Ref, warp: &Warp) -> Read<()> {
        for aspect in self.holders(ASPECTS, old.id) {
            let members = self.representations(aspect.first().entities(), warp)?;
            self.rewrite
                .copy(aspect, vec![("ShapeRepresentations", list(members)), (ASPECTS.1, new.to_string())]);
        }
        Ok(())
    }

    fn representation(&mut self, old: Entity<'a>, Items { items, kind }: Items) -> Ref {
        if old.class != Class::ShapeRepresentation {
            return self.rewrite.copy(old, Vec::new());
        }
        let mut changes = vec![("Items", list(items))];
        changes.extend(kind.map(|kind| ("RepresentationType", format!("'{kind}'"))));
        let copy = self.rewrite.copy(old, changes);
        self.join(LAYERED, old.id, copy);
        copy
    }

    /// A representation has items of one kind. So if one cannot keep its kind, all become facets.
    fn items(&mut self, representation: Entity<'a>, warp: &Warp) -> Read<Items> {
        let old: Vec<Entity<'a>> = representation.get("Items").entities().collect::<Read<_>>()?;
        let key = warp.key();
        let mut new = Vec::new();
        let mut is_kept = true;
        for &item in &old {
            let before = self.rewrite.records.last();
            let copy = self.item(item, warp, &key)?;
            if copy.is_none() {
                self.rewrite.dropped.extend(before + 1..=self.rewrite.records.last());
            }
            is_kept &= copy.is_some_and(|copy| !self.warped.faceted.contains(&copy));
            new.push(copy);
        }
        if is_kept {
            return Ok(Items { items: new.into_iter().flatten().collect(), kind: None });
        }
        self.rewrite.dropped.extend(new.iter().flatten().map(|copy| copy.0));
        self.facets(&old, warp, &key)
    }

    fn item(&mut self, item: Entity<'a>, warp: &Warp, key: &Key) -> Read<Option<Ref>> {
        let slot = (item.id, key.clone());
        if let Some(&known) = self.warped.copies.get(&slot) {
            return Ok(Some(known));
        }
        let copy = match item.class {
            Class::MappedItem => Some(self.mapped_item(item, warp)?),
            _ if warp.is_identity() => Some(Ref(item.id)),
            _ => Copier::new(self, warp.clone()).item(item),
        };
        self.warped.copies.extend(copy.map(|copy| (slot, copy)));
        Ok(copy)
    }

    fn facets(&mut self, items: &[Entity<'a>], warp: &Warp, key: &Key) -> Read<Items> {
        let solid_warp = warp.clone().with_swings(Vec::new());
        let mut mesh = Mesh::default();
        let mut shells = Vec::new();
        for &item in items {
            let soup = match item.class {
                Class::MappedItem => Default::default(),
                _ => Reader::new(self.ifc).item(item)?,
            };
            let mut shell = Welded::of(soup.triangles.iter().map(|&triangle| soup.corners(triangle)));
            shell.points.iter_mut().for_each(|point| *point = solid_warp.point(*point));
            shell.triangles.iter_mut().filter(|_| warp.is_mirror()).for_each(|triangle| triangle.swap(1, 2));
            soup.push_to(&mut mesh);
            shells.push(shell);
        }
        let is_closed = mesh.parts().iter().all(|part| part.triangles.is_empty() || mesh.is_closed(part));
        let mut new = Vec::new();
        for (&item, shell) in items.iter().zip(shells) {
            let slot = (item.id, key.clone());
            let known = self.warped.copies.get(&slot).filter(|known| self.warped.faceted.contains(known));
            if known.is_some() || shell.triangles.is_empty() {
                new.push(
                    self.item(item, warp, key)?
                        .ok_or_else(|| item.unsupported("kind of geometry to change"))?,
                );
                continue;
            }
            let text = self.rewrite.records.shell(&shell, is_closed);
            let copy = self.rewrite.records.add(text);
            self.warped.faceted.insert(copy);
            self.warped.copies.insert(slot, copy);
            self.dress(self.styled_operand(item), copy);
            new.push(copy);
        }
        Ok(Items { items: new, kind: Some(self.rewrite.records.faceted_kind(is_closed)) })
    }

    /// The item itself, or if that has no style, the solid that it is cut from and that has one.
    fn styled_operand(&self, item: Entity<'a>) -> Entity<'a> {
        let operands = std::iter::successors(Some(item), |result| result.get("FirstOperand").found());
        let mut operands = operands.take(limits::BOOLEANS);
        operands.find(|own| self.ifc.linked(own.id, Link::Style).is_some()).unwrap_or(item)
    }

    fn mapped_item(&mut self, item: Entity<'a>, warp: &Warp) -> Read<Ref> {
        let old = item.first().entity()?;
        let map = self.map(old, &warp.within(self.ifc.frame(item.get("MappingTarget"))?))?;
        if map.0 == old.id {
            return Ok(Ref(item.id));
        }
        let copy = self.rewrite.copy(item, vec![("MappingSource", map.to_string())]);
        self.dress(item, copy);
        Ok(copy)
    }

    /// The copy of a map, or the map itself if nothing in it moves.
    pub(super) fn map(&mut self, map: Entity<'a>, warp: &Warp) -> Read<Ref> {
        let slot = (map.id, warp.key());
        if let Some(&known) = self.warped.copies.get(&slot) {
            return Ok(known);
        } else if self.warped.depth >= limits::DEPTH {
            return Err(
                map.fault(format_args!("is part of a cycle, or nests more than {} deep", limits::DEPTH))
            );
        }
        let old = map.get("MappedRepresentation").entity()?;
        let warp = warp.within(self.ifc.frame(map.first())?);
        self.warped.depth += 1;
        let items = self.items(old, &warp);
        self.warped.depth -= 1;
        let items = items?;
        let mut copy = Ref(map.id);
        if !items.items.iter().map(|item| Some(item.0)).eq(old.get("Items").items().map(|item| item.id())) {
            let representation = self.representation(old, items);
            copy = self.rewrite.copy(map, vec![("MappedRepresentation", representation.to_string())]);
            self.copy_aspects(map, copy, &warp)?;
        }
        self.warped.copies.insert(slot, copy);
        Ok(copy)
    }
}

//! A node for each storey, with a primitive for each material.

use super::buffers::Gathered;
use super::fragment::Fragment;
use super::json::{Extras, Name, Node, Place};
use crate::Queued;
use crate::queue::{Bench, runs_of};
use glam::DAffine3;
use jamb_kernel::{Mesh, MeshPart};
use rustc_hash::FxHashMap;

/// A storey with more vertices gets several nodes, so that the memory of writer and viewer has a bound.
const VERTICES: usize = 1 << 22;
const NO_STOREY: &str = "No storey";

/// The elements of each node. Storeys come in the order in which they first occur.
pub(super) fn groups<'q, 'a>(elements: &'q mut [Queued<'a>]) -> Vec<&'q [Queued<'a>]> {
    let mut firsts = FxHashMap::default();
    for (index, element) in elements.iter().enumerate() {
        firsts.entry(element.storey).or_insert(index);
    }
    elements.sort_by_cached_key(|element| firsts[&element.storey] as i64);
    elements.chunk_by(|a, b| a.storey == b.storey).flat_map(|storey| runs_of(storey, VERTICES)).collect()
}

impl<'a> Fragment<'a> {
    /// Adds one node for `elements`. Its origin is among them, where `f32` is fine enough.
    pub fn add_merged(&mut self, place: usize, elements: &[Queued<'a>], bench: &mut Bench) {
        let origin = elements[0].origin().round();
        let mut by_material = Vec::<Gathered>::new();
        let mut global_ids = Vec::new();
        bench.visit(elements, |element, solid| {
            let mut add = |material: usize, mesh: &Mesh, part: &MeshPart, to_world: DAffine3| {
                by_material.resize_with(by_material.len().max(material + 1), Gathered::default);
                let map = DAffine3::from_translation(-origin)
                    * to_world
                    * DAffine3::from_translation(mesh.origin());
                by_material[material].add(mesh, part, Some(map));
                by_material[material].number(global_ids.len());
            };
            let parts = solid.parts.iter().zip(solid.maps(self.open));
            for (material, (part, map)) in self.materials_of(solid).into_iter().zip(parts) {
                add(material, solid.mesh, part, map);
            }
            if let Some((ribbons, ink)) = element.item().and_then(|item| self.ribbons(item)) {
                add(ink, &ribbons, &ribbons.parts()[0], DAffine3::IDENTITY);
            }
            global_ids.push(element.global_id());
        });
        let primitive = |(material, gathered)| {
            self.gathered = gathered;
            self.primitive(material)
        };
        let primitives: Vec<_> = by_material.into_iter().enumerate().filter_map(primitive).collect();
        let name = Name::Text(elements[0].storey.unwrap_or(NO_STOREY));
        let node = Node {
            extras: Extras::Several(global_ids),
            mesh: self.mesh(name, &primitives),
            place: Place::of(DAffine3::from_translation(origin - self.offset)),
            ..Node::named(name)
        };
        self.root(place, node);
    }
}

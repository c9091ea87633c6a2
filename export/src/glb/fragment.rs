//! The nodes, meshes and animation of some elements: what every layout of nodes is built with.

use super::buffers::{Buffers, Gathered};
use super::json::{Bases, Channel, Extras, Lists, Name, Node, Place, Primitive, print_mesh};
use crate::Item;
use crate::solid::{Looks, Solid};
use glam::{DAffine3, DVec3};
use jamb_kernel::{Appearance, Ink, Materials, Mesh, Role, Symbol};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A node that hangs on the model's.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Root {
    /// The place of its element in the queue.
    pub place: usize,
    pub node: usize,
}

#[derive(Default)]
pub(super) struct Fragment<'a> {
    /// What is taken off every placement.
    pub offset: DVec3,
    pub open: f64,
    pub buffers: Buffers,
    pub gathered: Gathered,
    pub nodes: Vec<Node<'a>>,
    pub children: Vec<usize>,
    pub meshes: Vec<(Name<'a>, Range<usize>)>,
    primitives: Vec<Primitive>,
    pub materials: Vec<Appearance>,
    pub channels: Vec<Channel>,
    pub roots: Vec<Root>,
    /// The first mesh that starts with each accessor of positions.
    known: FxHashMap<usize, usize>,
    /// The last materials that were given by role, and the place of each role's.
    last: Materials,
    by_role: [Option<usize>; Role::ALL.len()],
}

pub(super) fn place_of(materials: &mut Vec<Appearance>, look: &Appearance) -> usize {
    materials.iter().position(|known| known == look).unwrap_or_else(|| {
        materials.push(look.clone());
        materials.len() - 1
    })
}

impl<'a> Fragment<'a> {
    pub fn new(offset: DVec3, open: f64) -> Self {
        Self { offset, open, ..Self::default() }
    }

    /// Empties it, keeping its memory.
    pub fn clear(&mut self) {
        self.buffers.clear();
        self.nodes.clear();
        self.children.clear();
        self.meshes.clear();
        self.primitives.clear();
        self.materials.clear();
        self.channels.clear();
        self.roots.clear();
        self.known.clear();
        self.by_role.fill(None);
    }

    pub fn node(&mut self, node: Node<'a>) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub fn root(&mut self, place: usize, node: Node<'a>) {
        let node = self.node(node);
        self.roots.push(Root { place, node });
    }

    /// From the positions of a solid's mesh to the model's node.
    pub fn map_of(&self, solid: &Solid<'_>) -> DAffine3 {
        DAffine3::from_translation(-self.offset)
            * solid.transform
            * DAffine3::from_translation(solid.mesh.origin())
    }

    /// The material of each part.
    pub fn materials_of(&mut self, solid: &Solid<'_>) -> Vec<usize> {
        match solid.looks {
            Looks::ByPart(looks) => looks.iter().map(|look| place_of(&mut self.materials, look)).collect(),
            Looks::ByRole(given) => {
                if *given != self.last {
                    self.last.clone_from(given);
                    self.by_role.fill(None);
                }
                let of_role = |role: Role| {
                    let place = || place_of(&mut self.materials, &given.appearance(role));
                    *self.by_role[role as usize].get_or_insert_with(place)
                };
                solid.parts.iter().map(|part| part.role).map(of_role).collect()
            }
        }
    }

    /// Makes a primitive of what is gathered.
    pub fn primitive(&mut self, material: usize) -> Option<Primitive> {
        (!self.gathered.is_empty()).then(|| self.buffers.primitive(&mut self.gathered, material))
    }

    /// `None` if it has no primitive.
    pub fn mesh(&mut self, name: Name<'a>, primitives: &[Primitive]) -> Option<usize> {
        let index = *self.known.entry(primitives.first()?.position).or_insert(self.meshes.len());
        let is_same = |(own, range): &(Name<'a>, Range<usize>)| {
            *own == name && self.primitives[range.clone()] == *primitives
        };
        if self.meshes.get(index).is_some_and(is_same) {
            return Some(index);
        }
        self.meshes.push((name, self.primitives.len()..self.primitives.len() + primitives.len()));
        self.primitives.extend(primitives);
        Some(self.meshes.len() - 1)
    }

    /// One mesh of all parts, this far open, with a primitive for each material.
    pub fn whole_mesh(&mut self, solid: &Solid<'_>, materials: &[usize], open: f64) -> Option<usize> {
        let origin = DAffine3::from_translation(solid.mesh.origin());
        let moved = |pose: DAffine3| (pose != DAffine3::IDENTITY).then(|| origin.inverse() * pose * origin);
        let mut parts: Vec<_> =
            materials.iter().zip(solid.parts.iter().zip(solid.poses(open).map(moved))).collect();
        parts.sort_by_cached_key(|(material, _)| **material as i64);
        let primitive = |alike: &[(&usize, _)]| {
            alike.iter().for_each(|&(_, (part, map))| self.gathered.add(solid.mesh, part, map));
            self.primitive(*alike[0].0)
        };
        let primitives: Vec<_> = parts.chunk_by(|a, b| a.0 == b.0).filter_map(primitive).collect();
        self.mesh(Name::Text("body"), &primitives)
    }

    /// The plan symbol of an item as flat ribbons, and their material.
    pub fn ribbons(&mut self, item: &Item<'_>) -> Option<(Mesh, usize)> {
        /// A ribbon's width, in metres.
        const WIDTH: f64 = 0.012;
        /// How far it floats, so that the floor does not flicker through.
        const LIFT: f64 = 0.002;
        let (strokes, floor) = Some(&item.floor_strokes).filter(|(strokes, _)| !strokes.is_empty())?;
        let mut symbol = Symbol::default();
        symbol.strokes.clone_from(strokes);
        let mesh = Some(symbol.to_mesh(floor + LIFT, |pen| Ink::of(pen, WIDTH)))
            .filter(|it| !it.triangles().is_empty())?;
        Some((mesh, place_of(&mut self.materials, &Appearance::new("Symbol", [0.1; 3], 1.0))))
    }

    /// Adds the node of an item's plan symbol, if it has one.
    pub fn floor_strokes(&mut self, place: usize, item: &Item<'a>) {
        let Some((ribbons, ink)) = self.ribbons(item) else { return };
        self.gathered.add(&ribbons, &ribbons.parts()[0], None);
        let primitive = self.primitive(ink);
        let node = Node {
            extras: Extras::SymbolOf(item.global_id),
            mesh: self.mesh(Name::Text("symbol"), primitive.as_slice()),
            place: Place::of(DAffine3::from_translation(ribbons.origin() - self.offset)),
            ..Node::named(Name::SymbolOf(item.name))
        };
        self.root(place, node);
    }

    pub fn print(&self, bases: &Bases, lists: &mut Lists) {
        self.channels.iter().enumerate().for_each(|(index, channel)| channel.print(index, bases, lists));
        self.nodes.iter().for_each(|node| node.print(&self.children, bases, &mut lists.nodes));
        for (name, own) in &self.meshes {
            print_mesh(*name, &self.primitives[own.clone()], bases, &mut lists.meshes);
        }
        self.buffers.accessors.iter().for_each(|accessor| accessor.print(bases, &mut lists.accessors));
    }
}

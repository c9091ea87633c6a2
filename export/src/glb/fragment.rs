//! The nodes, meshes and animation of some elements.

use super::buffers::{Buffers, Lend};
use super::json::{Bases, Channel, Extras, Name, Node, Place, Primitive, Text, print_mesh};
use crate::queue::Bench;
use crate::scene::Numbered;
use crate::{Item, Unmade};
use glam::{DAffine3, DQuat, DVec3};
use jamb_kernel::{Appearance, Joint, Materials, Mesh, MeshPart, Rig, Role};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The steps between the animation's keys: a joint changes its way only at a fifth of its travel, unless its track bends.
const STEPS: usize = 5;
const FINE_STEPS: usize = 40;
/// The animation's length.
const SECONDS: f64 = 2.0;

#[derive(Default)]
pub(super) struct Fragment<'a> {
    /// What is taken off every placement.
    pub offset: DVec3,
    pub open: f64,
    pub buffers: Buffers<'a>,
    pub nodes: Vec<Node<'a>>,
    children: Vec<usize>,
    pub meshes: Vec<(Name<'a>, Range<usize>)>,
    primitives: Vec<Primitive>,
    pub materials: Vec<Appearance>,
    pub channels: Vec<Channel>,
    /// The nodes that hang on the model's, each with the place of its element.
    pub roots: Vec<(usize, usize)>,
    /// The meshes of each shape under each list of materials. The address is only compared.
    shapes: FxHashMap<(usize, Vec<usize>), Vec<usize>>,
    known: FxHashMap<(Name<'a>, Vec<Primitive>), usize>,
}

impl<'a> Fragment<'a> {
    pub fn new(offset: DVec3, open: f64) -> Self {
        Self { offset, open, ..Self::default() }
    }

    fn node(&mut self, node: Node<'a>) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn material(&mut self, look: &Appearance) -> usize {
        super::place_of(&mut self.materials, look)
    }

    fn push_mesh(&mut self, name: Name<'a>, primitives: &[Primitive]) -> usize {
        self.meshes.push((name, self.primitives.len()..self.primitives.len() + primitives.len()));
        self.primitives.extend(primitives);
        self.meshes.len() - 1
    }

    /// A mesh with one primitive for each material.
    fn mesh(&mut self, name: Name<'a>, mesh: &'a Mesh, mut parts: Vec<(usize, &'a MeshPart)>) -> usize {
        let lend: Lend<'a, 'a> = Some(|bytes| bytes);
        parts.sort_by_key(|part| part.0);
        let primitive = |run: &[(usize, &'a MeshPart)]| {
            self.buffers.primitive(mesh, run.iter().map(|part| part.1), run[0].0, lend)
        };
        let key = (name, parts.chunk_by(|a, b| a.0 == b.0).map(primitive).collect::<Vec<_>>());
        let index = self.known.get(&key).copied().unwrap_or_else(|| self.push_mesh(name, &key.1));
        *self.known.entry(key).or_insert(index)
    }

    /// One mesh for each part, or one for the whole body.
    fn meshes_of(&mut self, item: &Item<'a>, in_parts: bool) -> Vec<usize> {
        let key = (
            std::ptr::from_ref(item.mesh).addr(),
            item.looks.iter().map(|look| self.material(look)).collect::<Vec<_>>(),
        );
        if let Some(known) = self.shapes.get(&key) {
            return known.clone();
        }
        let materials = key.1.iter().copied();
        let meshes = match in_parts {
            _ if item.mesh.parts().is_empty() => Vec::new(),
            false => {
                vec![self.mesh(Name::Text("body"), item.mesh, materials.zip(item.mesh.parts()).collect())]
            }
            true => item
                .named_parts()
                .zip(materials)
                .map(|((name, part), material)| {
                    self.mesh(Name::Numbered(name), item.mesh, vec![(material, part)])
                })
                .collect(),
        };
        self.shapes.entry(key).or_insert(meshes).clone()
    }

    pub fn item(&mut self, place: usize, item: &Item<'a>) {
        let rig = item.rig();
        let meshes = self.meshes_of(item, rig.is_some());
        self.element(place, [item.name, item.global_id], item, rig.as_deref(), &meshes);
    }

    /// `first` is the place of the first among all that are unmade.
    pub fn unmade(&mut self, first: usize, all: &[Unmade<'a>], bench: &mut Bench) {
        let (mut meshes, mut last, mut by_role) =
            (Vec::new(), &Materials::default(), [None; Role::ALL.len()]);
        for (unmade, index) in all.iter().zip(first..) {
            if unmade.materials != last {
                (last, by_role) = (unmade.materials, [None; Role::ALL.len()]);
            }
            let item = bench.make(unmade);
            meshes.clear();
            for (name, part) in item.named_parts() {
                let material = *by_role[part.role as usize]
                    .get_or_insert_with(|| self.material(&last.appearance(part.role)));
                let primitive = self.buffers.primitive(item.mesh, [part].into_iter(), material, None);
                meshes.push(self.push_mesh(Name::Numbered(name), &[primitive]));
            }
            self.element(
                unmade.after + index,
                [unmade.name, unmade.global_id],
                &item,
                item.rig().as_deref(),
                &meshes,
            );
        }
    }

    fn element(
        &mut self,
        place: usize,
        [name, global_id]: [&'a str; 2],
        item: &Item<'_>,
        rig: Option<&Rig>,
        meshes: &[usize],
    ) {
        let map = DAffine3::from_translation(-self.offset)
            * item.transform
            * DAffine3::from_translation(item.mesh.origin());
        let children = rig.map_or(0..0, |rig| self.parts(item, rig, meshes));
        let (extras, mesh) = (
            Extras::Element(global_id, item.kind, item.source),
            meshes.first().copied().filter(|_| rig.is_none()),
        );
        let node = self.node(Node { name: Name::Text(name), extras, mesh, place: Place::of(map), children });
        self.roots.push((place, node));
    }

    /// Makes the nodes under an element that has a rig, and lists those directly under it.
    fn parts(&mut self, item: &Item<'_>, rig: &Rig, meshes: &[usize]) -> Range<usize> {
        let (joints, origin, first) = (rig.joints(), item.mesh.origin(), self.nodes.len());
        for (((name, _), &mesh), carrier) in item.named_parts().zip(meshes).zip(rig.carriers()) {
            let place = carrier.map_or(Place::None, |joint| Place::Moved(origin - joints[joint].point));
            self.node(Node {
                name: Name::Numbered(name),
                extras: Extras::None,
                mesh: Some(mesh),
                place,
                children: 0..0,
            });
        }
        // The joints follow the parts, the last one first.
        let parents = rig.carriers()[..self.nodes.len() - first]
            .iter()
            .copied()
            .chain(joints.iter().rev().map(|joint| joint.parent));
        let under = |children: &mut Vec<usize>, wanted: Option<usize>| {
            let start = children.len();
            children.extend(parents.clone().zip(first..).filter(|own| own.0 == wanted).map(|own| own.1));
            start..children.len()
        };
        for (index, joint) in joints.iter().enumerate().rev() {
            let children = under(&mut self.children, Some(index));
            self.joint(
                Numbered(joint.kind.name(), index as u32 + 1),
                joint,
                joint.parent.map_or(origin, |parent| joints[parent].point),
                children,
            );
        }
        under(&mut self.children, None)
    }

    fn joint(&mut self, name: Numbered, joint: &Joint, base: DVec3, children: Range<usize>) {
        let shift = |open: f64| joint.pose(open).transform_point3(joint.point) - base;
        let turn = |open: f64| DQuat::from_axis_angle(joint.axis, joint.angle_at(open));
        let place = Place::Turned(shift(self.open), turn(self.open));
        let node =
            self.node(Node { name: Name::Numbered(name), extras: Extras::None, mesh: None, place, children });
        // A panel that follows a bent track turns and moves at once.
        let (turns, moves) = (joint.angle != 0.0, joint.angle == 0.0 || joint.travel != DVec3::ZERO);
        let steps = if turns && moves { FINE_STEPS } else { STEPS };
        let keys = || (0..=steps).map(move |step| step as f64 / steps as f64);
        let times = self.buffers.keys(&keys().map(|key| [(key * SECONDS) as f32]).collect::<Vec<_>>());
        let shifts = moves.then(|| {
            self.buffers.keys(&keys().map(|key| shift(key).as_vec3().to_array()).collect::<Vec<_>>())
        });
        let turns = turns.then(|| {
            self.buffers.keys(&keys().map(|key| turn(key).as_quat().to_array()).collect::<Vec<_>>())
        });
        for (path, values) in [("translation", shifts), ("rotation", turns)] {
            self.channels.extend(values.map(|values| Channel { node, path, times, values }));
        }
    }

    pub fn floor_strokes(&mut self, place: usize, item: &Item<'a>, mesh: &'a Mesh) {
        let ink = self.material(&Appearance::new("Symbol", [0.1; 3], 1.0));
        let node = Node {
            name: Name::SymbolOf(item.name),
            extras: Extras::SymbolOf(item.global_id),
            mesh: Some(self.mesh(Name::Text("symbol"), mesh, vec![(ink, &mesh.parts()[0])])),
            place: Place::of(DAffine3::from_translation(mesh.origin() - self.offset)),
            children: 0..0,
        };
        let node = self.node(node);
        self.roots.push((place, node));
    }

    /// Its channels, samplers, nodes, meshes and accessors. Each is printed in `scratch`, and then takes no more room than it needs.
    pub fn print(&self, bases: &Bases, scratch: &mut [Text; 5]) -> [Vec<u8>; 5] {
        scratch.iter_mut().for_each(|text| text.0.clear());
        let [channels, samplers, nodes, meshes, accessors] = scratch;
        self.channels
            .iter()
            .enumerate()
            .for_each(|(index, channel)| channel.print(index, bases, [channels, samplers]));
        self.nodes.iter().for_each(|node| node.print(&self.children, bases, nodes));
        self.meshes
            .iter()
            .for_each(|(name, own)| print_mesh(*name, &self.primitives[own.clone()], bases, meshes));
        self.buffers
            .accessors
            .iter()
            .for_each(|accessor| accessor.print(self.buffers.lengths[0], bases, accessors));
        scratch.each_ref().map(|text| text.0.clone())
    }
}

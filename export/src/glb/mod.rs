//! Binary glTF 2.0.
//!
//! ```text
//! model                 turns z up into y up, and carries a far site's offset
//!   element             extras.GlobalId; a body with no rig is its mesh
//!     lining.1
//!     hinge.1           pivots on its joint, and is animated
//!       leaf.1
//! ```

mod buffers;
mod json;
mod strokes;

use crate::{Item, Scene};
use buffers::Buffers;
use glam::{DAffine3, DMat3, DQuat, DVec3};
use jamb_kernel::{Appearance, Joint, Mesh, MeshPart, Rig};
use json::{Extras, List, Node, Primitives};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use std::io::{self, Write};

/// The steps between the animation's keys: a joint changes its way only at a fifth of its travel, unless its track bends.
const STEPS: u32 = 5;
const FINE_STEPS: u32 = 40;
/// The animation's length.
const SECONDS: f64 = 2.0;

#[derive(Default)]
struct Document<'a> {
    buffers: Buffers<'a>,
    nodes: List,
    meshes: List,
    materials: Vec<Appearance>,
    samplers: List,
    channels: List,
    /// The meshes of each shape under each list of materials.
    shapes: FxHashMap<(*const Mesh, Vec<usize>), Vec<usize>>,
    known: FxHashMap<Primitives, usize>,
}

/// Writes the scene, with one node for each element. Equal shapes share their mesh.
pub fn write(scene: &Scene<'_>, out: &mut dyn Write) -> io::Result<()> {
    let anchor = scene
        .items
        .first()
        .map(|item| item.transform.transform_point3(item.mesh.origin()))
        .unwrap_or_default();
    let offset = if anchor.length() > 1000.0 { anchor.round() } else { DVec3::ZERO };
    let made: Vec<_> = scene
        .items
        .iter()
        .map(|item| {
            [sheared(item, scene.open), strokes::mesh(&item.floor_strokes.0, item.floor_strokes.1)]
                .map(|mesh| mesh.map(Box::new))
        })
        .collect();
    let mut document = Document::default();
    let mut children = Vec::new();
    for (item, [sheared, strokes]) in scene.items.iter().zip(&made) {
        children.push(document.element(item, sheared.as_deref(), offset, scene.open));
        children.extend(strokes.as_deref().map(|mesh| document.floor_strokes(item, mesh, offset)));
    }
    let y_up = DAffine3::from_mat3(DMat3::from_cols(DVec3::X, DVec3::NEG_Z, DVec3::Y))
        * DAffine3::from_translation(offset);
    let root = document.nodes.push(Node { name: scene.name, children, ..Node::default() }.placed(&y_up));
    document.finish(root, out)
}

/// Its mesh in the world, if its transform shears, which a node cannot. Its pose is then part of the
/// mesh: it keeps its parts, but has no joints.
fn sheared(item: &Item<'_>, open: f64) -> Option<Mesh> {
    let [x, y, z] =
        [item.transform.x_axis, item.transform.y_axis, item.transform.z_axis].map(DVec3::normalize);
    let shears = item.layout.is_none() && x.dot(y).abs().max(y.dot(z).abs()).max(z.dot(x).abs()) > 1e-6;
    let mesh = shears.then(|| item.mesh.posed(open, &item.transform))?;
    Some(if item.mesh.rig().is_some() { mesh.with_rig(Rig::default()) } else { mesh })
}

fn material(look: &Appearance) -> Value {
    let linear = |value: f32| {
        if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) }.min(1.0)
    };
    let ([red, green, blue], clear) = (look.colour.map(linear), look.opacity < 0.999);
    // Glass that is wholly clear would not be seen at all.
    let factors = json!({"baseColorFactor": [red, green, blue, look.opacity.max(0.1)], "metallicFactor": 0, "roughnessFactor": if clear { 0.1 } else { 0.7 }});
    json!({"name": &*look.name, "pbrMetallicRoughness": factors, "alphaMode": if clear { "BLEND" } else { "OPAQUE" }, "doubleSided": true})
}

impl<'a> Document<'a> {
    fn material(&mut self, look: &Appearance) -> usize {
        self.materials.iter().position(|known| known == look).unwrap_or_else(|| {
            self.materials.push(look.clone());
            self.materials.len() - 1
        })
    }

    /// A mesh with one primitive for each material.
    fn mesh(&mut self, name: String, mesh: &'a Mesh, mut parts: Vec<(usize, &'a MeshPart)>) -> usize {
        parts.sort_by_key(|part| part.0);
        let primitive = |run: &[(usize, &'a MeshPart)]| {
            self.buffers.primitive(mesh, run.iter().map(|part| part.1), run[0].0)
        };
        let primitives = parts.chunk_by(|a, b| a.0 == b.0).map(primitive).collect();
        *self.known.entry(Primitives { name, primitives }).or_insert_with_key(|mesh| self.meshes.push(mesh))
    }

    /// One mesh for each part, or one for the whole body.
    fn meshes_of(&mut self, item: &Item<'a>, in_parts: bool) -> Vec<usize> {
        let key = (
            std::ptr::from_ref(item.mesh),
            item.looks.iter().map(|look| self.material(look)).collect::<Vec<_>>(),
        );
        if let Some(known) = self.shapes.get(&key) {
            return known.clone();
        }
        let materials = key.1.iter().copied();
        let meshes = match in_parts {
            false => vec![self.mesh("body".into(), item.mesh, materials.zip(item.mesh.parts()).collect())],
            true => item
                .named_parts()
                .zip(materials)
                .map(|((name, part), material)| self.mesh(name, item.mesh, vec![(material, part)]))
                .collect(),
        };
        self.shapes.entry(key).or_insert(meshes).clone()
    }

    fn element(&mut self, item: &Item<'a>, sheared: Option<&'a Mesh>, offset: DVec3, open: f64) -> usize {
        if let Some(mesh) = sheared {
            return self.element(
                &Item { mesh, transform: DAffine3::IDENTITY, ..item.clone() },
                None,
                offset,
                open,
            );
        }
        let extras =
            Extras::Element { global_id: item.global_id, kind: item.kind.name(), source: item.source.name() };
        let mut node = Node { name: item.name, extras: Some(extras), ..Node::default() };
        let map = DAffine3::from_translation(-offset)
            * item.transform
            * DAffine3::from_translation(item.mesh.origin());
        if let Some(rig) = item.rig() {
            node.children = self.parts(item, &rig, open);
        } else if !item.mesh.parts().is_empty() {
            node.mesh = Some(self.meshes_of(item, false)[0]);
        }
        self.nodes.push(node.placed(&map))
    }

    /// The nodes directly under an element that has a rig.
    fn parts(&mut self, item: &Item<'a>, rig: &Rig, open: f64) -> Vec<usize> {
        let (joints, origin) = (rig.joints(), item.mesh.origin());
        // The children of each joint, and last those of the element.
        let mut children = vec![Vec::new(); joints.len() + 1];
        for (((name, _), mesh), carrier) in
            item.named_parts().zip(self.meshes_of(item, true)).zip(rig.carriers())
        {
            let translation = carrier.map(|joint| (-(joints[joint].point - origin)).to_array());
            let node = Node { name: &name, mesh: Some(mesh), translation, ..Node::default() };
            children[carrier.unwrap_or(joints.len())].push(self.nodes.push(node));
        }
        for (index, joint) in joints.iter().enumerate().rev() {
            let base = joint.parent.map_or(origin, |parent| joints[parent].point);
            let shift = |open: f64| joint.pose(open).transform_point3(joint.point) - base;
            let node = self.nodes.push(Node {
                name: &format!("{}.{}", joint.kind, index + 1),
                translation: Some(shift(open).to_array()),
                rotation: Some(turn(joint, open).to_array()),
                children: std::mem::take(&mut children[index]),
                ..Node::default()
            });
            children[joint.parent.unwrap_or(joints.len())].push(node);
            // A panel that follows a bent track turns and moves at once.
            let (turns, moves) = (joint.angle != 0.0, joint.angle == 0.0 || joint.travel != DVec3::ZERO);
            let steps = if turns && moves { FINE_STEPS } else { STEPS };
            let keys = || (0..=steps).map(move |step| f64::from(step) / f64::from(steps));
            let times = self.buffers.keys(&keys().map(|key| [(key * SECONDS) as f32]).collect::<Vec<_>>());
            let shifts = moves.then(|| {
                self.buffers.keys(&keys().map(|key| shift(key).as_vec3().to_array()).collect::<Vec<_>>())
            });
            let turns = turns.then(|| {
                self.buffers
                    .keys(&keys().map(|key| turn(joint, key).as_quat().to_array()).collect::<Vec<_>>())
            });
            for (path, values) in [("translation", shifts), ("rotation", turns)] {
                let Some(values) = values else { continue };
                let sampler = self.samplers.push(json!({"input": times, "output": values}));
                self.channels.push(json!({"sampler": sampler, "target": {"node": node, "path": path}}));
            }
        }
        children.pop().unwrap_or_default()
    }

    fn floor_strokes(&mut self, item: &Item<'_>, mesh: &'a Mesh, offset: DVec3) -> usize {
        let ink = self.material(&Appearance::new("Symbol", [0.1; 3], 1.0));
        let node = Node {
            name: &format!("{} symbol", item.name),
            extras: Some(Extras::Symbol { of: item.global_id }),
            mesh: Some(self.mesh("symbol".into(), mesh, vec![(ink, &mesh.parts()[0])])),
            ..Node::default()
        };
        self.nodes.push(node.placed(&DAffine3::from_translation(mesh.origin() - offset)))
    }

    fn finish(self, root: usize, out: &mut dyn Write) -> io::Result<()> {
        let asset = r#""asset":{"version":"2.0","generator":"jamb"},"scene":0"#;
        let head = format!(r#"{{{asset},"scenes":[{{"nodes":[{root}]}}]"#);
        let mut text = vec![head.as_bytes()];
        if self.channels.count > 0 {
            text.push(br#","animations":[{"name":"open""#);
            text.extend(self.channels.as_member("channels").chain(self.samplers.as_member("samplers")));
            text.push(b"}]");
        }
        let size = self.buffers.size();
        let lists = [
            ("nodes", &self.nodes),
            ("meshes", &self.meshes),
            ("materials", &List::of(self.materials.iter().map(material))),
            ("accessors", &self.buffers.accessors),
            ("bufferViews", &self.buffers.views()),
            ("buffers", &List::of((size > 0).then(|| json!({"byteLength": size})))),
        ];
        text.extend(lists.into_iter().flat_map(|(name, list)| list.as_member(name)));
        let open: usize = text.iter().map(|piece| piece.len()).sum();
        let text_size = (open + 1).next_multiple_of(4);
        text.push(&b"}   "[..text_size - open]);
        let length = |bytes: usize| {
            u32::try_from(bytes)
                .map(u32::to_le_bytes)
                .map_err(|_| io::Error::other("it is larger than the 4 GiB that GLB can hold"))
        };
        let total = 20 + text_size + if size > 0 { 8 + size } else { 0 };
        out.write_all(
            [*b"glTF", 2_u32.to_le_bytes(), length(total)?, length(text_size)?, *b"JSON"].as_flattened(),
        )?;
        text.into_iter().try_for_each(|piece| out.write_all(piece))?;
        if size > 0 {
            out.write_all([length(size)?, *b"BIN\0"].as_flattened())?;
        }
        self.buffers.data().try_for_each(|piece| out.write_all(piece))
    }
}

fn turn(joint: &Joint, open: f64) -> DQuat {
    DQuat::from_axis_angle(joint.axis, joint.angle_at(open))
}

//! Binary glTF 2.0.
//!
//! ```text
//! model                 turns z up into y up, and carries a far site's offset
//!   element             extras.GlobalId; an explicit body is its mesh
//!     lining.1
//!     hinge.1           pivots on its joint, and is animated
//!       leaf.1
//! ```

mod buffers;
mod strokes;

use crate::{Item, Scene};
use buffers::Buffers;
use glam::{DAffine3, DMat3, DMat4, DQuat, DVec3};
use jamb_kernel::{Appearance, Joint, Layout, Mesh, MeshPart};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use std::io::{self, Write};

/// The animation's keys, as shares of the travel, and its length in seconds.
const KEYS: [f64; 6] = [0.0, 0.2, 0.4, 0.6, 0.8, 1.0];
const SECONDS: f64 = 2.0;

/// A JSON array, kept as text because that is a tenth the size of its values.
#[derive(Default)]
struct List {
    text: Vec<u8>,
    count: usize,
}

impl List {
    /// Returns the value's index.
    fn push(&mut self, value: Value) -> usize {
        self.text.push(if self.count == 0 { b'[' } else { b',' });
        // Writing a value to memory cannot fail.
        let _ = serde_json::to_writer(&mut self.text, &value);
        self.count += 1;
        self.count - 1
    }

    fn of(values: impl IntoIterator<Item = Value>) -> Self {
        let mut list = Self::default();
        values.into_iter().for_each(|value| _ = list.push(value));
        list
    }

    /// Appends it to an object as one more member, unless it is empty.
    fn append_to(self, object: &mut Vec<u8>, name: &str) {
        if self.count > 0 {
            [format!(",\"{name}\":").as_bytes(), &self.text, b"]"]
                .iter()
                .for_each(|piece| object.extend_from_slice(piece));
        }
    }
}

#[derive(Default)]
struct Document {
    buffers: Buffers,
    nodes: List,
    meshes: List,
    materials: Vec<Appearance>,
    samplers: List,
    channels: List,
    /// The meshes of each shape under each list of materials.
    shapes: FxHashMap<(*const Mesh, Vec<usize>), Vec<usize>>,
    /// Each mesh by its primitives.
    known: FxHashMap<(String, Vec<[usize; 4]>), usize>,
}

/// Writes the scene, with one node for each element. Equal shapes share their mesh.
pub fn write(scene: &Scene<'_>, out: &mut dyn Write) -> io::Result<()> {
    let anchor = scene
        .items
        .first()
        .map(|item| item.transform.transform_point3(item.mesh.origin()))
        .unwrap_or_default();
    let offset = if anchor.length() > 1000.0 { anchor.round() } else { DVec3::ZERO };
    let mut document = Document::default();
    let mut children = Vec::new();
    for item in &scene.items {
        children.push(document.element(item, offset, scene.open));
        children.extend(document.floor_strokes(item, offset));
    }
    let y_up = DAffine3::from_mat3(DMat3::from_cols(DVec3::X, DVec3::NEG_Z, DVec3::Y))
        * DAffine3::from_translation(offset);
    let root = document.node(placed(json!({"name": scene.name}), &y_up), children);
    document.finish(root, out)
}

fn placed(mut node: Value, map: &DAffine3) -> Value {
    if *map != DAffine3::IDENTITY {
        node["matrix"] = DMat4::from(*map).to_cols_array().map(|value| value + 0.0).into();
    }
    node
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

impl Document {
    fn node(&mut self, mut node: Value, children: Vec<usize>) -> usize {
        if !children.is_empty() {
            node["children"] = children.into();
        }
        self.nodes.push(node)
    }

    fn material(&mut self, look: &Appearance) -> usize {
        self.materials.iter().position(|known| known == look).unwrap_or_else(|| {
            self.materials.push(look.clone());
            self.materials.len() - 1
        })
    }

    /// A mesh with one primitive for each material.
    fn mesh(&mut self, name: String, mesh: &Mesh, mut parts: Vec<(usize, &MeshPart)>) -> usize {
        parts.sort_by_key(|part| part.0);
        let primitive = |run: &[(usize, &MeshPart)]| {
            let [positions, normals, indices] = self.buffers.primitive(mesh, run.iter().map(|part| part.1));
            [positions, normals, indices, run[0].0]
        };
        let primitives: Vec<_> = parts.chunk_by(|a, b| a.0 == b.0).map(primitive).collect();
        *self.known.entry((name, primitives)).or_insert_with_key(|(name, primitives)| {
            let primitive = |[positions, normals, indices, material]: &[usize; 4]| {
                json!({"attributes": {"POSITION": positions, "NORMAL": normals}, "indices": indices, "material": material})
            };
            self.meshes.push(json!({"name": name, "primitives": primitives.iter().map(primitive).collect::<Value>()}))
        })
    }

    /// One mesh for an explicit body, and one for each part of a layout.
    fn meshes_of(&mut self, item: &Item<'_>) -> Vec<usize> {
        let key = (
            std::ptr::from_ref(item.mesh),
            item.looks.iter().map(|look| self.material(look)).collect::<Vec<_>>(),
        );
        if let Some(known) = self.shapes.get(&key) {
            return known.clone();
        }
        let materials = key.1.iter().copied();
        let meshes = match item.layout {
            None => vec![self.mesh("body".into(), item.mesh, materials.zip(item.mesh.parts()).collect())],
            Some(_) => item
                .named_parts()
                .zip(materials)
                .map(|((name, part), material)| self.mesh(name, item.mesh, vec![(material, part)]))
                .collect(),
        };
        self.shapes.entry(key).or_insert(meshes).clone()
    }

    fn element(&mut self, item: &Item<'_>, offset: DVec3, open: f64) -> usize {
        let mut node = json!({"name": item.name, "extras": {"GlobalId": item.global_id, "kind": item.kind.name(), "source": item.source.name()}});
        let mut map = DAffine3::from_translation(-offset)
            * item.transform
            * DAffine3::from_translation(item.mesh.origin());
        let [x, y, z] = [map.x_axis, map.y_axis, map.z_axis].map(DVec3::normalize);
        let mut children = Vec::new();
        if let Some(layout) = item.layout {
            children = self.parts(item, layout, open);
        } else if x.dot(y).abs().max(y.dot(z).abs()).max(z.dot(x).abs()) > 1e-6 {
            // A node cannot shear.
            let sheared = item.mesh.transformed(&item.transform);
            let parts = item.looks.iter().map(|look| self.material(look)).zip(sheared.parts()).collect();
            (node["mesh"], map) = (
                self.mesh("body".into(), &sheared, parts).into(),
                DAffine3::from_translation(sheared.origin() - offset),
            );
        } else if !item.mesh.parts().is_empty() {
            node["mesh"] = self.meshes_of(item)[0].into();
        }
        self.node(placed(node, &map), children)
    }

    /// The nodes directly under a parametric element.
    fn parts(&mut self, item: &Item<'_>, layout: &Layout, open: f64) -> Vec<usize> {
        let joints = layout.joints();
        // The children of each joint, and last those of the element.
        let mut children = vec![Vec::new(); joints.len() + 1];
        for (((name, _), mesh), part) in item.named_parts().zip(self.meshes_of(item)).zip(layout.parts()) {
            let mut node = json!({"name": name, "mesh": mesh});
            if let Some(joint) = part.joint() {
                node["translation"] = (-joints[joint].point).to_array().into();
            }
            children[part.joint().unwrap_or(joints.len())].push(self.node(node, Vec::new()));
        }
        for (index, joint) in joints.iter().enumerate().rev() {
            let base = joint.parent.map_or(DVec3::ZERO, |parent| joints[parent].point);
            let shift = |open: f64| joint.pose(open).transform_point3(joint.point) - base;
            let node = json!({"name": format!("{}.{}", joint.kind, index + 1), "translation": shift(open).to_array(), "rotation": turn(joint, open).to_array()});
            let node = self.node(node, std::mem::take(&mut children[index]));
            children[joint.parent.unwrap_or(joints.len())].push(node);
            let times = self.buffers.keys(&KEYS.map(|key| [(key * SECONDS) as f32]));
            let (path, values) = match joint.angle {
                0.0 => ("translation", self.buffers.keys(&KEYS.map(|key| shift(key).as_vec3().to_array()))),
                _ => ("rotation", self.buffers.keys(&KEYS.map(|key| turn(joint, key).as_quat().to_array()))),
            };
            let sampler = self.samplers.push(json!({"input": times, "output": values}));
            self.channels.push(json!({"sampler": sampler, "target": {"node": node, "path": path}}));
        }
        children.pop().unwrap_or_default()
    }

    fn floor_strokes(&mut self, item: &Item<'_>, offset: DVec3) -> Option<usize> {
        let mesh = strokes::mesh(&item.floor_strokes.0, item.floor_strokes.1)?;
        let ink = self.material(&Appearance::new("Symbol", [0.1; 3], 1.0));
        let index = self.mesh("symbol".into(), &mesh, vec![(ink, &mesh.parts()[0])]);
        let node = json!({"name": format!("{} symbol", item.name), "mesh": index, "extras": {"SymbolOf": item.global_id}});
        Some(self.node(placed(node, &DAffine3::from_translation(mesh.origin() - offset)), Vec::new()))
    }

    fn finish(self, root: usize, out: &mut dyn Write) -> io::Result<()> {
        let head = r#""asset":{"version":"2.0","generator":"jamb"},"scene":0"#;
        let mut text = format!(r#"{{{head},"scenes":[{{"nodes":[{root}]}}]"#).into_bytes();
        if self.channels.count > 0 {
            text.extend_from_slice(br#","animations":[{"name":"open""#);
            self.channels.append_to(&mut text, "channels");
            self.samplers.append_to(&mut text, "samplers");
            text.extend_from_slice(b"}]");
        }
        let (accessors, views, data) = self.buffers.finish();
        let size: usize = data.iter().map(Vec::len).sum();
        let lists = [
            ("nodes", self.nodes),
            ("meshes", self.meshes),
            ("materials", List::of(self.materials.iter().map(material))),
            ("accessors", List::of(accessors)),
            ("bufferViews", List::of(views)),
            ("buffers", List::of((size > 0).then(|| json!({"byteLength": size})))),
        ];
        lists.into_iter().for_each(|(name, list)| list.append_to(&mut text, name));
        text.push(b'}');
        text.resize(text.len().next_multiple_of(4), b' ');
        let length = |bytes: usize| {
            u32::try_from(bytes)
                .map(u32::to_le_bytes)
                .map_err(|_| io::Error::other("it is larger than the 4 GiB that GLB can hold"))
        };
        let total = 20 + text.len() + if size > 0 { 8 + size } else { 0 };
        out.write_all(
            [*b"glTF", 2_u32.to_le_bytes(), length(total)?, length(text.len())?, *b"JSON"].as_flattened(),
        )?;
        out.write_all(&text)?;
        if size > 0 {
            out.write_all([length(size)?, *b"BIN\0"].as_flattened())?;
        }
        data.iter().try_for_each(|bytes| out.write_all(bytes))
    }
}

fn turn(joint: &Joint, open: f64) -> DQuat {
    DQuat::from_axis_angle(joint.axis, joint.angle * open)
}

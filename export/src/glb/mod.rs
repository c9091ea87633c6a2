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
mod fragment;
mod json;

use crate::queue::Bench;
use crate::{Item, Queue, Scene, Unmade};
use fragment::Fragment;
use glam::{DAffine3, DMat3, DVec3};
use jamb_kernel::{Appearance, Ink, Mesh, Rig, Symbol};
use json::{Bases, Extras, Name, Node, Place, Text};
use rayon::prelude::*;
use serde_json::{Value, json};
use std::borrow::Cow;
use std::io::{self, Write};

/// The unmade elements of one fragment. They share normals and indices, and their text stays in the cache.
const FRAGMENT: usize = 256;
/// A site that is further from the origin, in metres, has its offset on the model's node, where it costs no precision.
const FAR: f64 = 1000.0;

/// Writes the scene, with one node for each element. Equal shapes share their mesh.
pub fn write(scene: &Scene<'_>, out: &mut dyn Write) -> io::Result<()> {
    Queue::of(scene).write_glb(None, out)
}

/// What is kept of a fragment until the header is known.
struct Printed<'a> {
    lists: [Vec<u8>; 5],
    pieces: [Vec<Cow<'a, [u8]>>; 3],
    /// The elements whose positions it has promised.
    unmade: &'a [Unmade<'a>],
}

#[derive(Default)]
struct Document<'a> {
    fragments: Vec<Printed<'a>>,
    totals: Bases,
    materials: Vec<Appearance>,
    roots: Vec<(usize, usize)>,
}

impl Queue<'_> {
    /// As [`write()`]. `extras` go on the model's node.
    pub fn write_glb(&self, extras: Option<&Value>, out: &mut dyn Write) -> io::Result<()> {
        let Scene { name, ref items, open } = *self.scene;
        let anchor = items.first().map(|item| item.transform.transform_point3(item.mesh.origin()));
        let anchor =
            anchor.or(self.unmade.first().map(|unmade| unmade.placement.origin())).unwrap_or_default();
        let offset = if anchor.length() > FAR { anchor.round() } else { DVec3::ZERO };
        let more = |item: &Item<'_>| [sheared(item, open), on_the_floor(item)].map(|mesh| mesh.map(Box::new));
        let (made, mut shared): (Vec<_>, _) = (items.iter().map(more).collect(), Fragment::new(offset, open));
        for (index, (item, [sheared, strokes])) in items.iter().zip(&made).enumerate() {
            let place = index + self.unmade.partition_point(|unmade| unmade.after <= index);
            match sheared {
                Some(mesh) => {
                    shared.item(place, &Item { mesh, transform: DAffine3::IDENTITY, ..item.clone() })
                }
                None => shared.item(place, item),
            }
            strokes.iter().for_each(|mesh| shared.floor_strokes(place, item, mesh));
        }
        let (mut document, threads) = (Document::default(), rayon::current_num_threads());
        let mut lanes: Vec<(Bench, [Text; 5])> =
            (0..2 * threads).map(|_| (Bench::new(self.tolerance), Default::default())).collect();
        let bases = document.admit(&shared);
        document.fragments.push(Printed {
            lists: shared.print(&bases, &mut lanes[0].1),
            pieces: shared.buffers.pieces,
            unmade: &[],
        });
        let width = FRAGMENT * lanes.len();
        for (wave, unmade) in self.unmade.chunks(width).enumerate() {
            let build = |(index, (unmade, lane)): (usize, (_, &mut (Bench, _)))| {
                let mut fragment = Fragment::new(offset, open);
                fragment.unmade(wave * width + index * FRAGMENT, unmade, &mut lane.0);
                (fragment, unmade)
            };
            let fragments: Vec<_> =
                unmade.par_chunks(FRAGMENT).zip(&mut lanes).enumerate().map(build).collect();
            let bases: Vec<Bases> = fragments.iter().map(|(fragment, _)| document.admit(fragment)).collect();
            let all = fragments.into_par_iter().zip(bases).zip(&mut lanes);
            document.fragments.par_extend(all.map(|(((fragment, unmade), bases), lane)| Printed {
                lists: fragment.print(&bases, &mut lane.1),
                pieces: fragment.buffers.pieces,
                unmade,
            }));
        }
        let y_up = DAffine3::from_mat3(DMat3::from_cols(DVec3::X, DVec3::NEG_Z, DVec3::Y))
            * DAffine3::from_translation(offset);
        let root = document.root(name, y_up, extras);
        document.write_text(&root, out)?;
        document.write_data(self, out)
    }
}

fn place_of(materials: &mut Vec<Appearance>, look: &Appearance) -> usize {
    materials.iter().position(|known| known == look).unwrap_or_else(|| {
        materials.push(look.clone());
        materials.len() - 1
    })
}

/// Its plan symbol as flat ribbons.
fn on_the_floor(item: &Item<'_>) -> Option<Mesh> {
    /// A ribbon's width, and how far it floats above the floor so that the floor does not flicker through, in metres.
    const WIDTH: f64 = 0.012;
    const LIFT: f64 = 0.002;
    let ((strokes, floor), mut symbol) =
        (Some(&item.floor_strokes).filter(|own| !own.0.is_empty())?, Symbol::default());
    symbol.strokes.clone_from(strokes);
    Some(symbol.to_mesh(floor + LIFT, |pen| Ink::of(pen, WIDTH))).filter(|mesh| !mesh.triangles().is_empty())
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

/// The pieces of one more member of an object, from those of its items. None if it has no item.
fn member<'a>(name: &'a str, pieces: impl IntoIterator<Item = &'a [u8]>) -> Vec<&'a [u8]> {
    let mut pieces = pieces.into_iter().filter(|piece| !piece.is_empty());
    let Some(first) = pieces.next() else { return Vec::new() };
    [b",\"", name.as_bytes(), b"\":[", &first[1..]].into_iter().chain(pieces).chain([&b"]"[..]]).collect()
}

fn listed(values: impl IntoIterator<Item = Value>) -> Vec<u8> {
    values.into_iter().flat_map(|value| format!(",{value}").into_bytes()).collect()
}

impl Document<'_> {
    /// Makes room for a fragment, and says where.
    fn admit(&mut self, fragment: &Fragment<'_>) -> Bases {
        let materials = fragment.materials.iter().map(|look| place_of(&mut self.materials, look)).collect();
        let (bases, totals) = (Bases { materials, ..self.totals.clone() }, &mut self.totals);
        self.roots.extend(fragment.roots.iter().map(|&(place, node)| (place, bases.nodes + node)));
        totals.nodes += fragment.nodes.len();
        totals.meshes += fragment.meshes.len();
        totals.accessors += fragment.buffers.accessors.len();
        totals.samplers += fragment.channels.len();
        totals.views[0] += fragment.buffers.promised;
        totals.views.iter_mut().zip(fragment.buffers.lengths).for_each(|(total, own)| *total += own);
        bases
    }

    /// The model's node.
    fn root(&mut self, name: &str, map: DAffine3, extras: Option<&Value>) -> Vec<u8> {
        self.roots.sort();
        let (children, mut text): (Vec<usize>, _) =
            (self.roots.iter().map(|root| root.1).collect(), Text::default());
        let node = Node {
            name: Name::Text(name),
            extras: extras.map_or(Extras::None, Extras::Model),
            mesh: None,
            place: Place::of(map),
            children: 0..children.len(),
        };
        node.print(&children, &Bases::default(), &mut text);
        text.0
    }

    fn write_text(&self, root: &[u8], out: &mut dyn Write) -> io::Result<()> {
        let asset = r#""asset":{"version":"2.0","generator":"jamb"},"scene":0"#;
        let head = format!(r#"{{{asset},"scenes":[{{"nodes":[{}]}}]"#, self.totals.nodes);
        let list = |index: usize| self.fragments.iter().map(move |fragment| &fragment.lists[index][..]);
        let mut text = vec![head.as_bytes()];
        if self.totals.samplers > 0 {
            text.push(br#","animations":[{"name":"open""#);
            text.extend([member("channels", list(0)), member("samplers", list(1))].concat());
            text.push(b"}]");
        }
        // A view is empty only if all later ones are.
        let (views, mut size) =
            ([json!({"target": 34962, "byteStride": 12}), json!({"target": 34963}), json!({})], 0);
        let views = listed(views.into_iter().zip(self.totals.views).filter(|view| view.1 > 0).map(
            |(mut view, length)| {
                (view["buffer"], view["byteOffset"], view["byteLength"]) =
                    (0.into(), size.into(), length.into());
                size += length;
                view
            },
        ));
        let (materials, buffers) = (
            listed(self.materials.iter().map(material)),
            listed((size > 0).then(|| json!({"byteLength": size}))),
        );
        let members = [
            member("nodes", list(2).chain([root])),
            member("meshes", list(3)),
            member("materials", [&materials[..]]),
            member("accessors", list(4)),
            member("bufferViews", [&views[..]]),
            member("buffers", [&buffers[..]]),
        ];
        text.extend(members.concat());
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
        if size > 0 { out.write_all([length(size)?, *b"BIN\0"].as_flattened()) } else { Ok(()) }
    }

    fn write_data(&self, queue: &Queue<'_>, out: &mut dyn Write) -> io::Result<()> {
        let (shared, others) = self.fragments.split_at(1);
        shared[0].pieces[0].iter().try_for_each(|piece| out.write_all(piece))?;
        let fill = |index: usize, bench: &mut Bench, bytes: &mut Vec<u8>| {
            others[index].pieces[0].iter().for_each(|piece| bytes.extend_from_slice(piece));
            for unmade in others[index].unmade {
                bytes.extend_from_slice(bytemuck::cast_slice(bench.make(unmade).mesh.positions()));
            }
        };
        queue.write_each(others.len(), fill, out)?;
        let view = |index: usize| self.fragments.iter().flat_map(move |fragment| &fragment.pieces[index]);
        view(1).chain(view(2)).try_for_each(|piece| out.write_all(piece))
    }
}

//! Fragments, joined into one file.

use super::fragment::{Fragment, Root, place_of};
use super::json::{Bases, INSTANCING, Lists, Node, Text, View};
use super::material::{TRANSMISSION, is_clear, material};
use crate::spool::Spool;
use jamb_kernel::Appearance;
use serde_json::json;
use std::io::{self, Write};

/// Where each fragment goes.
#[derive(Default)]
pub(super) struct Index {
    totals: Bases,
    materials: Vec<Appearance>,
    /// Those that hold something, in the order of the file.
    views: Vec<View>,
    /// Those of the queue that is being added, and the nodes of all before.
    roots: Vec<Root>,
    children: Vec<usize>,
    has_instances: bool,
}

impl Index {
    /// Makes room for a fragment, and says where.
    pub fn admit(&mut self, fragment: &Fragment<'_>) -> Bases {
        for view in View::ALL {
            if !fragment.buffers.views[view as usize].is_empty() && !self.views.contains(&view) {
                self.totals.view_numbers[view as usize] = self.views.len();
                self.views.push(view);
            }
        }
        let materials = fragment.materials.iter().map(|look| place_of(&mut self.materials, look)).collect();
        let bases = Bases { materials, ..self.totals.clone() };
        self.roots.extend(fragment.roots.iter().map(|root| Root { node: bases.nodes + root.node, ..*root }));
        self.has_instances |= fragment.roots.iter().any(|root| fragment.nodes[root.node].instances.is_some());
        let totals = &mut self.totals;
        totals.nodes += fragment.nodes.len();
        totals.meshes += fragment.meshes.len();
        totals.accessors += fragment.buffers.accessors.len();
        totals.samplers += fragment.channels.len();
        totals.views.iter_mut().zip(&fragment.buffers.views).for_each(|(total, own)| *total += own.len());
        bases
    }

    /// Hangs the roots of one queue on the model's node, in the order of their elements.
    pub fn end_queue(&mut self) {
        self.roots.sort_unstable();
        self.children.extend(self.roots.drain(..).map(|root| root.node));
    }

    /// The start of the JSON, with every member that is short.
    fn head(&self) -> Vec<u8> {
        let mut head = json!({
            "asset": {"version": "2.0", "generator": "jamb"},
            "scene": 0,
            "scenes": [{"nodes": [self.totals.nodes]}],
        });
        let required = self.has_instances.then_some(INSTANCING);
        let optional = self.materials.iter().any(is_clear).then_some(TRANSMISSION);
        let mut size = 0;
        let views = self.views.iter().map(|&view| {
            let mut object = view.usage();
            object["buffer"] = 0.into();
            object["byteOffset"] = size.into();
            object["byteLength"] = self.totals.views[view as usize].into();
            size += self.totals.views[view as usize];
            object
        });
        let members = [
            ("extensionsUsed", required.into_iter().chain(optional).map(Into::into).collect::<Vec<_>>()),
            ("extensionsRequired", required.into_iter().map(Into::into).collect()),
            ("materials", self.materials.iter().map(material).collect()),
            ("bufferViews", views.collect()),
            ("buffers", (size > 0).then(|| json!({"byteLength": size})).into_iter().collect()),
        ];
        for (name, items) in members.into_iter().filter(|(_, items)| !items.is_empty()) {
            head[name] = items.into();
        }
        let mut text = head.to_string().into_bytes();
        text.pop();
        text
    }
}

/// All that has been printed.
#[derive(Default)]
pub(super) struct Printed {
    lists: Lists<Spool>,
    views: [Spool; View::ALL.len()],
}

/// A list of the JSON, and the text round its items.
struct Member {
    before: &'static str,
    items: Spool,
    after: &'static str,
}

impl Printed {
    /// Takes a fragment's data, and the text of its `lists`.
    pub fn append(&mut self, fragment: &mut Fragment<'_>, lists: &mut Lists) -> io::Result<()> {
        let texts = lists.each().into_iter().map(|text| &mut text.0).chain(&mut fragment.buffers.views);
        self.lists
            .each()
            .into_iter()
            .chain(&mut self.views)
            .zip(texts)
            .try_for_each(|(all, own)| all.append(own))
    }

    /// Writes the file, with all roots under the `model`'s node.
    pub fn write(mut self, index: &Index, model: Node<'_>, out: &mut dyn Write) -> io::Result<()> {
        let mut text = Text::default();
        Node { children: 0..index.children.len(), ..model }.print(
            &index.children,
            &Bases::default(),
            &mut text,
        );
        self.lists.nodes.append(&mut text.0)?;

        let Lists { channels, samplers, nodes, meshes, accessors } = self.lists;
        let mut members = vec![
            Member { before: r#","animations":[{"name":"open","channels":["#, items: channels, after: "]" },
            Member { before: r#","samplers":["#, items: samplers, after: "]}]" },
            Member { before: r#","nodes":["#, items: nodes, after: "]" },
            Member { before: r#","meshes":["#, items: meshes, after: "]" },
            Member { before: r#","accessors":["#, items: accessors, after: "]" },
        ];
        members.retain(|member| member.items.len() > 0);
        let head = index.head();
        // The comma before a list's first item is left out.
        let length_of = |member: &Member| member.before.len() + member.items.len() - 1 + member.after.len();
        let unclosed = head.len() + members.iter().map(length_of).sum::<usize>();
        let text_size = (unclosed + 1).next_multiple_of(4);
        let data_size: usize = self.views.iter().map(Spool::len).sum();
        let total =
            FILE_HEADER + CHUNK_HEADER + text_size + if data_size > 0 { CHUNK_HEADER + data_size } else { 0 };

        out.write_all([*b"glTF", length(2)?, length(total)?, length(text_size)?, *b"JSON"].as_flattened())?;
        out.write_all(&head)?;
        for member in members {
            out.write_all(member.before.as_bytes())?;
            member.items.write(1, out)?;
            out.write_all(member.after.as_bytes())?;
        }
        out.write_all(&b"}   "[..text_size - unclosed])?;
        if data_size > 0 {
            out.write_all([length(data_size)?, *b"BIN\0"].as_flattened())?;
        }
        index.views.iter().try_for_each(|&view| std::mem::take(&mut self.views[view as usize]).write(0, out))
    }
}

const FILE_HEADER: usize = 12;
const CHUNK_HEADER: usize = 8;

fn length(bytes: usize) -> io::Result<[u8; 4]> {
    let too_large = |_| io::Error::other("it is larger than the 4 GiB that GLB can hold");
    u32::try_from(bytes).map(u32::to_le_bytes).map_err(too_large)
}

//! Binary glTF 2.0.
//!
//! ```text
//! model                 turns z up into y up, and carries a far site's offset
//!   element             extras.GlobalId; a body with no rig is its mesh
//!     lining.1
//!     hinge.1           pivots on its joint, and is animated
//!       leaf.1
//! ```
//!
//! The other layouts of [`Nodes`] have less under the model's node. A file is made in fragments, whose indices count
//! from 0 until the document gives each its place.

mod buffers;
mod document;
mod elements;
mod fragment;
mod json;
mod material;
mod merged;
mod shared;

use crate::queue::Bench;
use crate::waves::in_waves;
use crate::{Feed, Queue, Queued, Scene};
use document::{Index, Printed};
use fragment::Fragment;
use glam::{DAffine3, DMat3, DVec3};
use jamb_kernel::parallel::*;
use json::{Bases, Extras, Lists, Name, Node, Place};
use serde_json::Value;
use std::io::{self, Write};

/// The unmade elements of one fragment. They share normals and indices, and their text stays in the cache.
const FRAGMENT: usize = 128;
/// A site that is further from the origin, in metres, has its offset on the model's node, where it costs no precision.
const FAR: f64 = 1000.0;

jamb_kernel::named! {
    /// What the nodes of a GLB stand for. The fewer there are, the sooner a viewer has loaded it.
    #[derive(Default)]
    Nodes {
        /// Each element, with its parts and joints under it. Only this layout has the animation.
        #[default]
        Parts = "parts",
        /// Each element.
        Elements = "elements",
        /// Each shape, with its uses as instances of `EXT_mesh_gpu_instancing`.
        Instanced = "instanced",
        /// Each storey, with one primitive for each material.
        Merged = "merged",
    }
}

/// Writes the scene, with one node for each element. Equal shapes share their mesh.
pub fn write(scene: &Scene<'_>, out: &mut dyn Write) -> io::Result<()> {
    write_fed(scene.name, &|take| take(Queue::of(scene)), Nodes::Parts, None, out)
}

/// As [`write()`], in any layout, for a model of this `name`. `extras` go on the model's node.
#[doc(hidden)]
pub fn write_fed(
    name: &str,
    feed: Feed<'_>,
    nodes: Nodes,
    extras: Option<&Value>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut index = Index::default();
    let mut printed = Printed::default();
    let mut offset = None;
    feed(&mut |queue| {
        let Some(anchor) = queue.elements.first().map(Queued::origin) else { return Ok(()) };
        let offset = *offset.get_or_insert(if anchor.length() > FAR { anchor.round() } else { DVec3::ZERO });
        queue.add(nodes, offset, &mut index, &mut printed)?;
        index.end_queue();
        Ok(())
    })?;
    let y_up = DAffine3::from_mat3(DMat3::from_cols(DVec3::X, DVec3::NEG_Z, DVec3::Y));
    let model = Node {
        extras: extras.map_or(Extras::None, Extras::Model),
        place: Place::of(y_up * DAffine3::from_translation(offset.unwrap_or_default())),
        ..Node::named(Name::Text(name))
    };
    printed.write(&index, model, out)
}

/// One fragment on its way into the file.
#[repr(align(128))]
struct Lane<'a> {
    bench: Bench,
    fragment: Fragment<'a>,
    bases: Bases,
    lists: Lists,
}

impl Lane<'_> {
    fn finish(&mut self, index: &mut Index, printed: &mut Printed) -> io::Result<()> {
        self.fragment.print(&index.admit(&self.fragment), &mut self.lists);
        printed.append(&mut self.fragment, &mut self.lists)?;
        self.fragment.clear();
        Ok(())
    }
}

impl<'a> Queue<'a> {
    fn add(
        mut self,
        nodes: Nodes,
        offset: DVec3,
        index: &mut Index,
        printed: &mut Printed,
    ) -> io::Result<()> {
        let mut lane = self.lane(offset);
        if nodes == Nodes::Merged {
            return merged::groups(&mut self.elements).into_iter().enumerate().try_for_each(
                |(place, group)| {
                    lane.fragment.add_merged(place, group, &mut lane.bench);
                    lane.finish(index, printed)
                },
            );
        }
        lane.fragment.add_items(&self.elements, nodes);
        lane.finish(index, printed)?;
        self.add_unmade(nodes, offset, index, printed)
    }

    fn lane(&self, offset: DVec3) -> Lane<'a> {
        let fragment = Fragment::new(offset, self.open);
        Lane { bench: self.bench(), fragment, bases: Bases::default(), lists: Lists::default() }
    }

    fn add_unmade(
        &self,
        nodes: Nodes,
        offset: DVec3,
        index: &mut Index,
        printed: &mut Printed,
    ) -> io::Result<()> {
        let places: Vec<usize> =
            (0..self.elements.len()).filter(|&at| self.elements[at].item().is_none()).collect();
        let build = |(Lane { bench, fragment, .. }, places): (&mut Lane<'a>, &[usize])| {
            let elements: Vec<_> = places.iter().map(|&place| self.elements[place]).collect();
            fragment.clear();
            bench.visit(&elements, |element, solid| {
                let materials = fragment.materials_of(solid);
                let meshes = fragment.meshes_of(solid, &materials, nodes);
                fragment.element(places[fragment.roots.len()], element, solid, &meshes);
            });
        };
        let fill = |first: usize, lanes: &mut [Lane<'a>]| {
            let chunks = places.get(first * FRAGMENT..).unwrap_or_default().par_chunks(FRAGMENT);
            lanes.par_iter_mut().zip(chunks).with_max_len(1).for_each(build);
            lanes.iter_mut().for_each(|lane| lane.bases = index.admit(&lane.fragment));
            lanes
                .par_iter_mut()
                .with_max_len(1)
                .for_each(|lane| lane.fragment.print(&lane.bases, &mut lane.lists));
        };
        let drain = |lane: &mut Lane<'a>| printed.append(&mut lane.fragment, &mut lane.lists);
        in_waves(places.len().div_ceil(FRAGMENT), || self.lane(offset), fill, drain)
    }
}

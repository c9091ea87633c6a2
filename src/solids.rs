//! A model's elements as the writers of solids take them.

use crate::contents::{self, RUN};
use crate::geometry::placed;
use crate::{BuildOptions, Element, Model};
use glam::{DAffine3, DMat3};
use jamb_export::glb::Nodes;
use jamb_export::{Item, Queue, Queued, Shape, Unmade};
use jamb_kernel::parallel::*;
use jamb_kernel::{Detail, Kind, Mesh, Pen, Stroke};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::io;

impl Element {
    /// If it is parametric, and no other has its shape.
    fn unmade(&self) -> Option<Unmade<'_>> {
        let built = self.description.geometry.built().filter(|built| !built.is_shared)?;
        Some(Unmade {
            global_id: &self.global_id,
            name: self.title(),
            source: self.source(),
            spec: built.spec(),
            placement: &built.placement,
            materials: &self.description.materials,
        })
    }

    /// One, or one for each member of an assembly.
    fn items(&self, options: &BuildOptions) -> Vec<Item<'_>> {
        let description = &self.description;
        let whole = || Some((description.geometry.shape()?, self.appearances()));
        let shapes = match options.is_in_parts().then(|| description.parts()).flatten().or_else(whole) {
            Some(shape) => vec![shape],
            None => {
                let members = description.geometry.bodies().iter();
                members.map(|body| (placed(body), description.looks_of_body(body))).collect()
            }
        };
        let mut swings = (options.swings && self.kind() == Kind::Door).then(|| self.swings());
        let items = shapes.into_iter().map(|(shape, looks)| Item {
            global_id: &self.global_id,
            name: self.title(),
            kind: self.kind(),
            source: self.source(),
            mesh: shape.mesh,
            transform: shape.map,
            looks,
            layout: self.layout(),
            floor_strokes: swings.take().unwrap_or_default(),
        });
        items.collect()
    }

    fn item_count(&self) -> usize {
        self.description.geometry.bodies().len().max(1)
    }

    /// What moves in its plan symbol, and the height of its floor.
    fn swings(&self) -> (Vec<Stroke>, f64) {
        let moving =
            self.plan().strokes.into_iter().filter(|stroke| !matches!(stroke.pen, Pen::Frame | Pen::Glass));
        (moving.collect(), self.description.heights().map_or(0.0, |[foot, _]| foot))
    }
}

/// An item whose mesh the options may change. Items with one key have one result.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    /// It is only compared.
    address: usize,
    /// The bits of its transform, if that is applied first: texture coordinates are metres in the world.
    applied: Option<[u64; 12]>,
}

impl Key {
    fn of(item: &Item<'_>, options: &BuildOptions) -> Self {
        /// A scale that is nearer to 1 shows in no texture.
        const UNSCALED: f64 = 1e-4;
        let turn = item.transform.matrix3;
        let scales = !(turn * turn.transpose()).abs_diff_eq(DMat3::IDENTITY, UNSCALED);
        let is_applied = options.uv && scales && item.mesh.rig().is_none();
        let applied = is_applied.then(|| item.transform.to_cols_array().map(f64::to_bits));
        Self { address: std::ptr::from_ref(item.mesh).addr(), applied }
    }
}

/// The mesh of an item with the sashes tilting and the texture coordinates that the options ask for.
fn changed(item: &Item<'_>, key: &Key, options: &BuildOptions) -> Mesh {
    let mut mesh = Cow::Borrowed(item.mesh);
    if key.applied.is_some() {
        mesh = Cow::Owned(mesh.transformed(&item.transform));
    }
    let mesh = if options.uv { mesh.with_uv() } else { mesh.into_owned() };
    match item.rig().filter(|_| options.tilt) {
        Some(rig) => mesh.with_rig(rig.tilted()),
        None => mesh,
    }
}

/// Calls `take` with the items of `elements`, which all have geometry.
fn with_items<T>(elements: &[&Element], options: &BuildOptions, take: impl FnOnce(Vec<Item<'_>>) -> T) -> T {
    let run = if options.is_in_parts() { 1 } else { RUN };
    let items: Vec<_> =
        elements.par_iter().with_min_len(run).flat_map_iter(|element| element.items(options)).collect();
    if !options.uv && !options.tilt {
        return take(items);
    }
    let shapes: FxHashMap<_, _> = items.iter().map(|item| (Key::of(item, options), item)).collect();
    let shapes = Vec::from_iter(shapes).into_par_iter();
    let meshes: Vec<_> = shapes.map(|(key, item)| (changed(item, &key, options), key)).collect();
    let meshes: FxHashMap<_, _> = meshes.iter().map(|(mesh, key)| (key, mesh)).collect();
    let items = items.into_iter().map(|item| {
        let key = Key::of(&item, options);
        let transform = if key.applied.is_some() { DAffine3::IDENTITY } else { item.transform };
        Item { mesh: meshes[&key], transform, ..item }
    });
    take(items.collect())
}

fn with_geometry(elements: &[Element]) -> Vec<&Element> {
    elements.iter().filter(|element| !element.description.geometry.is_none()).collect()
}

impl Model {
    /// Some of its elements with so much detail. In a simple one, a body that has a fit is built from that.
    fn in_detail<'a>(&self, elements: &'a [Element], detail: Detail) -> Cow<'a, [Element]> {
        if detail == Detail::Full {
            return elements.into();
        }
        let simple = |element: &Element| {
            // The body's own description keeps what is recognised.
            _ = element.fit();
            Element { description: element.description.clone().into_simple(), ..element.clone() }
        };
        let mut elements: Vec<_> = elements.par_iter().map(simple).collect();
        contents::share(&mut elements, self.options.tolerance);
        elements.into()
    }

    /// Calls `take` with the solid of each element that has one. It is for the bindings too.
    #[doc(hidden)]
    pub fn with_items<T>(&self, options: &BuildOptions, take: impl FnOnce(Vec<Item<'_>>) -> T) -> T {
        with_items(&with_geometry(&self.in_detail(&self.elements, options.detail)), options, take)
    }

    /// Gives its solids to a writer. Layouts that gather elements need them all at once.
    pub(crate) fn feed(
        &self,
        options: &BuildOptions,
        write: &mut dyn FnMut(Queue<'_>) -> io::Result<()>,
    ) -> io::Result<()> {
        match options.nodes {
            Nodes::Parts | Nodes::Elements => {
                self.elements.for_each_batch(|batch| self.with_queue(batch, options, &mut *write))
            }
            _ => self.with_queue(&self.elements, options, write),
        }
    }

    /// Calls `write` with the solids of some of its elements, of which those of a large table are not yet made.
    fn with_queue<T>(
        &self,
        elements: &[Element],
        options: &BuildOptions,
        write: impl FnOnce(Queue<'_>) -> T,
    ) -> T {
        /// With more shapes that each have one use, their meshes are not kept: they would be tens of megabytes.
        const KEPT: usize = 2048;
        let elements = self.in_detail(elements, options.detail);
        let elements = with_geometry(&elements);
        let is_large = elements.iter().filter_map(|element| element.unmade()).nth(KEPT).is_some();
        let streams = is_large && !options.swings && !options.tilt;
        let kept: Vec<_> = elements.iter().copied().filter(|it| !streams || it.unmade().is_none()).collect();
        with_items(&kept, options, |items| {
            let mut items = items.iter();
            let mut queued = Vec::with_capacity(elements.len());
            for element in &elements {
                let in_storey = |shape| Queued { shape, storey: element.storey() };
                match element.unmade().filter(|_| streams) {
                    Some(unmade) => queued.push(in_storey(Shape::Unmade(unmade))),
                    None => queued
                        .extend(items.by_ref().take(element.item_count()).map(Shape::Made).map(in_storey)),
                }
            }
            write(Queue {
                elements: queued,
                open: options.openness(),
                tolerance: self.options.tolerance,
                detail: options.detail,
                has_uv: options.uv,
            })
        })
    }
}

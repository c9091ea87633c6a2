//! A model's solids, in each format.

use crate::contents::RUN;
use crate::geometry::Geometry;
use crate::save::{ending, save};
use crate::{BuildOptions, Element, Error, Model, rewrite};
use jamb_export::{Item, Queue, Scene, Unmade};
use jamb_kernel::{Kind, Layout, Mesh, Pen};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::io::{self, Write};
use std::path::Path;

jamb_kernel::named! {
    /// A format for solids.
    Format {
        Glb = "glb",
        Obj = "obj",
        Stl = "stl",
        /// It needs the `brep` feature.
        Step = "step" | "stp",
        Ifc = "ifc",
    }
}

impl Format {
    /// The format that a file's name ends in.
    pub fn of(path: &Path) -> Result<Self, Error> {
        let endings = || Self::ALL.iter().map(|format| format!(".{format}")).collect::<Vec<_>>().join(", ");
        ending(path).parse().map_err(|_| {
            Error::usage(path.display(), format_args!("the name must end in one of {}", endings()))
        })
    }
}

impl Element {
    /// If it is parametric, and no other has its shape.
    fn unmade(&self, after: usize) -> Option<Unmade<'_>> {
        let built = self.description.geometry.built().filter(|built| !built.is_shared)?;
        Some(Unmade {
            after,
            global_id: &self.global_id,
            name: self.title(),
            source: self.source(),
            spec: built.spec(),
            placement: &built.placement,
            materials: &self.description.materials,
        })
    }

    fn item(&self, swings: bool, in_parts: bool) -> Option<Item<'_>> {
        let whole = || Some((self.description.geometry.shape()?, self.appearances()));
        let (shape, looks) = in_parts.then(|| self.description.parts()).flatten().or_else(whole)?;
        let mut floor_strokes = (Vec::new(), 0.0);
        if swings && self.kind() == Kind::Door {
            let moving = self
                .plan()
                .strokes
                .into_iter()
                .filter(|stroke| !matches!(stroke.pen, Pen::Frame | Pen::Glass));
            floor_strokes = (moving.collect(), self.description.heights().map_or(0.0, |heights| heights[0]));
        }
        let (global_id, name) = (&self.global_id, self.title());
        Some(Item {
            global_id,
            name,
            kind: self.kind(),
            source: self.source(),
            mesh: shape.mesh,
            transform: shape.map,
            looks,
            layout: self.layout(),
            floor_strokes,
        })
    }
}

/// For each mesh that has a sash which can tilt, the same with that sash tilting.
fn tilted(items: &[Item<'_>]) -> FxHashMap<*const Mesh, Mesh> {
    let mut meshes = FxHashMap::default();
    for item in items {
        let rig = item.layout.map(Layout::rig).or_else(|| item.mesh.rig().cloned());
        if let Some(rig) = rig.filter(|rig| rig.joints().iter().any(|joint| joint.tilt.is_some())) {
            meshes
                .entry(std::ptr::from_ref(item.mesh))
                .or_insert_with(|| item.mesh.clone().with_rig(rig.tilted()));
        }
    }
    meshes
}

/// Under the names of `IfcMapConversion`, in metres. It holds for the world with z up.
fn map_extras(map: jamb_ifc::MapConversion) -> serde_json::Value {
    serde_json::json!({"MapConversion": {
        "TargetCRS": map.system, "Eastings": map.origin.x, "Northings": map.origin.y, "OrthogonalHeight": map.origin.z,
        "XAxisAbscissa": map.x_axis.x, "XAxisOrdinate": map.x_axis.y, "Scale": map.scale,
    }})
}

impl Model {
    /// The solid of each element that has one, for the bindings.
    #[doc(hidden)]
    pub fn items(&self, in_parts: bool) -> Vec<Item<'_>> {
        self.elements.par_iter().filter_map(|element| element.item(false, in_parts)).collect()
    }

    /// Writes the solids of every element that has geometry.
    pub fn write(&self, format: Format, options: &BuildOptions, out: &mut dyn Write) -> io::Result<()> {
        match format {
            #[cfg(feature = "brep")]
            Format::Step => {
                self.with_queue(format, options, |queue| jamb_export::step::write(queue.scene, out))
            }
            #[cfg(not(feature = "brep"))]
            Format::Step => Err(io::Error::other("STEP needs jamb to be built with its `brep` feature")),
            Format::Ifc => rewrite::write(self, options.schema, out),
            _ => self.write_mesh(format, options, out),
        }
    }

    /// As [`write`](Self::write), for the formats of triangles.
    pub(crate) fn write_mesh(
        &self,
        format: Format,
        options: &BuildOptions,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        self.with_queue(format, options, |queue| match format {
            Format::Glb => queue.write_glb(self.map_conversion().map(map_extras).as_ref(), out),
            Format::Obj => queue.write_obj(out),
            _ => queue.write_stl(out),
        })
    }

    /// Calls `write` with the solids that a format needs.
    fn with_queue<T>(&self, format: Format, options: &BuildOptions, write: impl FnOnce(Queue<'_>) -> T) -> T {
        /// With more shapes that each have one use, their meshes are not kept: they would be tens of megabytes.
        const KEPT: usize = 2048;
        let in_parts = options.parts || options.open > 0.0;
        let swings = options.swings && format == Format::Glb;
        let can_stream =
            matches!(format, Format::Glb | Format::Obj | Format::Stl) && !swings && !options.tilt;
        let (mut kept, mut unmade) = (Vec::new(), Vec::new());
        for element in
            self.elements.iter().filter(|element| !matches!(element.description.geometry, Geometry::None))
        {
            match element.unmade(kept.len()).filter(|_| can_stream) {
                Some(own) => unmade.push(own),
                None => kept.push(element),
            }
        }
        if unmade.len() <= KEPT {
            (kept, unmade) = (self.elements.iter().collect(), Vec::new());
        }
        let items = kept.par_iter().with_min_len(if in_parts { 1 } else { RUN });
        let mut items: Vec<Item<'_>> = items.filter_map(|element| element.item(swings, in_parts)).collect();
        let tilted = if options.tilt { tilted(&items) } else { FxHashMap::default() };
        for item in items.iter_mut().filter(|_| options.tilt) {
            item.mesh = tilted.get(&std::ptr::from_ref(item.mesh)).unwrap_or(item.mesh);
        }
        let scene = Scene {
            name: self.title(),
            items,
            open: if options.open > 0.0 { options.open.min(1.0) } else { 0.0 },
        };
        write(Queue { scene: &scene, unmade: &unmade, tolerance: self.options.tolerance })
    }

    /// Saves the solids in the format that the name ends in.
    pub fn save(&self, path: impl AsRef<Path>, options: &BuildOptions) -> Result<(), Error> {
        let format = Format::of(path.as_ref())?;
        save(path.as_ref(), |out| self.write(format, options, out))
    }
}

//! The elements of a file, of which most may be meshed only while they are written.

use crate::solid::{Looks, Solid};
use crate::{Item, Scene};
use glam::DVec3;
use jamb_kernel::parallel::*;
use jamb_kernel::{Batch, Counts, Detail, Layout, Materials, Mesh, Outline, Placement, Source, Spec};
use std::io;

/// Gives the elements of a file to a writer, in one queue or in several. It may be called twice.
pub type Feed<'f> = &'f dyn Fn(&mut dyn FnMut(Queue<'_>) -> io::Result<()>) -> io::Result<()>;

/// Some elements to write, and how.
#[derive(Clone, Debug)]
pub struct Queue<'a> {
    /// In the order of the file.
    pub elements: Vec<Queued<'a>>,
    /// How far every panel is open, from 0 to 1.
    pub open: f64,
    /// How far the chords of unmade elements may stray.
    pub tolerance: f64,
    /// How much of their shape those get.
    pub detail: Detail,
    /// They get texture coordinates, and every item has them.
    pub has_uv: bool,
}

/// One element of a [`Queue`].
#[derive(Clone, Copy, Debug)]
pub struct Queued<'a> {
    /// What it is made of.
    pub shape: Shape<'a>,
    /// The name of its storey.
    pub storey: Option<&'a str>,
}

/// Triangles, or what gives them.
#[derive(Clone, Copy, Debug)]
pub enum Shape<'a> {
    /// It has its triangles, which others may share.
    Made(&'a Item<'a>),
    /// It has none yet.
    Unmade(Unmade<'a>),
}

/// A parametric element that shares its shape with no other.
#[derive(Clone, Copy, Debug)]
pub struct Unmade<'a> {
    /// Its GlobalId.
    pub global_id: &'a str,
    /// Its name.
    pub name: &'a str,
    /// Where its geometry is from.
    pub source: Source,
    /// A spec that has a layout.
    pub spec: &'a Spec,
    /// Where it stands.
    pub placement: &'a Placement,
    /// Its looks.
    pub materials: &'a Materials,
}

impl<'a> Queued<'a> {
    pub(crate) fn item(&self) -> Option<&'a Item<'a>> {
        if let Shape::Made(item) = self.shape { Some(item) } else { None }
    }

    fn spec(&self) -> Option<&'a Spec> {
        if let Shape::Unmade(unmade) = self.shape { Some(unmade.spec) } else { None }
    }

    /// Its vertices, or about as many as it will have.
    fn likely_vertices(&self) -> usize {
        const PLAIN: usize = 200;
        const WITH_SECTIONS: usize = 1500;
        const WITH_BENT_SECTIONS: usize = 8000;
        match self.shape {
            Shape::Made(item) => item.mesh.positions().len(),
            Shape::Unmade(Unmade { spec, .. }) if !spec.has_joinery() => PLAIN,
            Shape::Unmade(Unmade { spec, .. })
                if spec.outline() == Outline::Rectangle && spec.contour().is_none() =>
            {
                WITH_SECTIONS
            }
            Shape::Unmade(_) => WITH_BENT_SECTIONS,
        }
    }

    pub(crate) fn name(&self) -> &'a str {
        match self.shape {
            Shape::Made(item) => item.name,
            Shape::Unmade(unmade) => unmade.name,
        }
    }

    pub(crate) fn global_id(&self) -> &'a str {
        match self.shape {
            Shape::Made(item) => item.global_id,
            Shape::Unmade(unmade) => unmade.global_id,
        }
    }

    /// Where the origin of its mesh is in the world.
    pub(crate) fn origin(&self) -> DVec3 {
        match self.shape {
            Shape::Made(item) => item.transform.transform_point3(item.mesh.origin()),
            Shape::Unmade(unmade) => unmade.placement.origin(),
        }
    }
}

/// Cuts `elements` into runs of about so many vertices.
pub(crate) fn runs_of<'q, 'a>(elements: &'q [Queued<'a>], vertices: usize) -> Vec<&'q [Queued<'a>]> {
    let mut held = 0;
    let ends_run = |element: &Queued<'_>| {
        held = if held < vertices { held } else { 0 };
        held += element.likely_vertices();
        held >= vertices
    };
    elements.split_inclusive(ends_run).collect()
}

/// Reused memory in which one chunk of elements after another is made.
pub(crate) struct Bench {
    batch: Batch,
    has_uv: bool,
    layouts: Vec<Layout>,
    mesh: Mesh,
}

impl Bench {
    /// Gives each element to `take` with its triangles, in order.
    pub fn visit<'a>(&mut self, elements: &[Queued<'a>], mut take: impl FnMut(&Queued<'a>, &Solid<'_>)) {
        /// So many layouts and their triangles stay in the processor's cache.
        const CHUNK: usize = 32;
        for chunk in elements.chunks(CHUNK) {
            if chunk.iter().any(|element| element.item().is_none()) {
                self.make(chunk);
            }
            let mut made = self.layouts.iter().zip(self.mesh.elements());
            for element in chunk {
                let solid = match element.shape {
                    Shape::Made(item) => Some(Solid::of(item)),
                    Shape::Unmade(unmade) => made.next().map(|(layout, parts)| Solid {
                        global_id: unmade.global_id,
                        kind: unmade.spec.kind(),
                        source: unmade.source,
                        mesh: &self.mesh,
                        parts,
                        transform: unmade.placement.affine(),
                        looks: Looks::ByRole(unmade.materials),
                        layout: Some(layout),
                    }),
                };
                solid.iter().for_each(|solid| take(element, solid));
            }
        }
    }

    /// Each stays in its own frame, where `f32` is finest.
    fn make(&mut self, chunk: &[Queued<'_>]) {
        let specs = chunk.iter().filter_map(Queued::spec);
        self.layouts.resize_with(self.layouts.len().max(specs.clone().count()), Layout::default);
        let resolved = self.layouts.iter_mut().zip(specs).map(|(layout, spec)| {
            // After an error the layout has no parts.
            _ = layout.resolve(spec);
            (&*layout, Placement::IDENTITY)
        });
        self.batch.fill(&resolved.collect::<Vec<_>>()[..], &mut self.mesh);
        if self.has_uv {
            self.mesh = self.mesh.with_uv();
        }
    }

    /// Only texture coordinates, which add vertices, need the triangles for this.
    fn count(&mut self, elements: &[Queued<'_>]) -> Counts {
        let of_parts = |solid: &Solid<'_>| {
            let mut counts = Counts::default();
            counts.vertices = solid.parts.iter().map(|part| part.vertices.len()).sum();
            counts.triangles = solid.parts.iter().map(|part| part.triangles.len()).sum();
            counts
        };
        let mut sum = Counts::default();
        if self.has_uv {
            self.visit(elements, |_, solid| sum = sum + of_parts(solid));
            return sum;
        }
        let mut layout = self.layouts.pop().unwrap_or_default();
        for element in elements {
            sum = sum
                + match element.shape {
                    Shape::Made(item) => of_parts(&Solid::of(item)),
                    Shape::Unmade(unmade) => {
                        _ = layout.resolve(unmade.spec);
                        self.batch.count(&layout)
                    }
                };
        }
        self.layouts.push(layout);
        sum
    }
}

impl<'a> Queue<'a> {
    pub(crate) fn of(scene: &'a Scene<'a>) -> Self {
        Self {
            elements: scene
                .items
                .iter()
                .map(|item| Queued { shape: Shape::Made(item), storey: None })
                .collect(),
            open: scene.open,
            tolerance: jamb_kernel::DEFAULT_TOLERANCE,
            detail: Detail::Full,
            has_uv: scene.items.iter().all(|item| !item.mesh.uv().is_empty()),
        }
    }

    pub(crate) fn bench(&self) -> Bench {
        let batch = Batch::new().with_tolerance(self.tolerance).with_detail(self.detail);
        Bench { batch, has_uv: self.has_uv, layouts: Vec::new(), mesh: Mesh::default() }
    }

    /// All elements in order, in runs whose text stays in the processor's cache.
    pub(crate) fn runs(&self) -> Vec<&[Queued<'a>]> {
        const VERTICES: usize = 8192;
        runs_of(&self.elements, VERTICES)
    }

    /// The vertices and triangles of each run.
    pub(crate) fn counts(&self, runs: &[&[Queued<'_>]]) -> Vec<Counts> {
        /// Fewer runs are not worth a bench of their own.
        const RUNS: usize = 64;
        runs.par_iter().with_min_len(RUNS).map_init(|| self.bench(), |bench, run| bench.count(run)).collect()
    }
}

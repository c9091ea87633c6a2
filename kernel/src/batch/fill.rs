//! A batch, its settings, and filling meshes.

use super::elements::Elements;
use super::worker::Worker;
use crate::layout::Layout;
use crate::shape::{Counts, DEFAULT_TOLERANCE, Mesh, Placement};
use crate::tessellate::{Backend, Detail, Settings, Token};
use jamb_profiles::COINCIDENT;
use rayon::prelude::*;
use std::sync::{Mutex, PoisonError};

/// Whether the memory for so many elements is not in the cache: they are some megabytes, and it is
/// not fresh, which zeroing would have just brought in.
fn outgrows_cache(count: usize, meshes: &[Mesh]) -> bool {
    count >= 1024 && meshes.iter().all(|mesh| mesh.lists.is_used())
}

/// Turns many elements into triangles. Keep it between calls: once its memory has grown to fit, it
/// allocates nothing. The output is the same on every back end and at every thread count.
///
/// ```
/// use jamb_kernel::{Batch, DoorOperation, Mesh, Placement, Spec};
///
/// let door = |i: u32| Spec::door(DoorOperation::SingleSwingLeft).with_size(0.7 + 0.01 * f64::from(i), 2.1);
/// let doors: Vec<_> = (0..50).map(|i| (door(i), Placement::new([2.0 * f64::from(i), 0.0, 0.0], 0.0))).collect();
/// let mut mesh = Mesh::default();
/// Batch::new().fill(&doors[..], &mut mesh);
/// assert!(mesh.elements().len() == 50 && mesh.failures().is_empty());
/// ```
#[derive(Debug)]
pub struct Batch {
    pub(super) settings: Settings,
    pub(super) chunk: usize,
    pub(super) workers: Vec<Worker>,
}

impl Default for Batch {
    fn default() -> Self {
        Self::new()
    }
}

impl Batch {
    /// A batch on the fastest back end, with everything shut.
    pub fn new() -> Self {
        let token = Token::new(Backend::best()).unwrap_or(Token::Portable);
        Self {
            settings: Settings { token, tolerance: DEFAULT_TOLERANCE, open: 0.0, detail: Detail::Full },
            chunk: 64,
            workers: Vec::new(),
        }
    }

    /// On `backend`; `None` if this processor cannot run it.
    pub fn with_backend(mut self, backend: Backend) -> Option<Self> {
        self.settings.token = Token::new(backend)?;
        Some(self)
    }

    /// With chords that stray from their arcs by at most this many metres.
    pub fn with_tolerance(mut self, tolerance: f64) -> Self {
        self.settings.tolerance = tolerance.max(COINCIDENT);
        self
    }

    /// With every panel this far open, from 0 (shut) to 1.
    pub fn with_open(mut self, open: f64) -> Self {
        self.settings.open = if open > 0.0 { open.min(1.0) } else { 0.0 };
        self
    }

    /// With this much of each part's shape.
    pub fn with_detail(mut self, detail: Detail) -> Self {
        self.settings.detail = detail;
        self
    }

    /// With this many elements in each chunk of [`stream`](Self::stream). The default keeps a chunk
    /// in the processor's cache.
    pub fn with_chunk(self, elements: usize) -> Self {
        Self { chunk: elements.max(1), ..self }
    }

    pub(super) fn ensure_workers(&mut self, count: usize) {
        if self.workers.len() < count {
            self.workers.resize_with(count, Default::default);
        }
    }

    /// Replaces what `mesh` holds by `elements`, on this thread. The mesh's origin becomes that of
    /// the first element. Indices are 32 bits wide: past ten million elements, use `stream`.
    pub fn fill<E: Elements + ?Sized>(&mut self, elements: &E, mesh: &mut Mesh) {
        self.ensure_workers(1);
        let is_large = outgrows_cache(elements.count(), std::slice::from_ref(mesh));
        self.workers[0].fill(&self.settings, elements, 0..elements.count(), mesh, is_large);
    }

    /// As [`fill`](Self::fill), with an equal run of the elements in each of `meshes`, on rayon's threads.
    pub fn fill_each<E: Elements + ?Sized>(&mut self, elements: &E, meshes: &mut [Mesh]) {
        let count = elements.count();
        let run = elements.count().div_ceil(meshes.len().max(1));
        let threads = rayon::current_num_threads();
        self.ensure_workers(threads);
        let is_large = outgrows_cache(count, meshes);
        let settings = &self.settings;
        let queue = Mutex::new(meshes.iter_mut().enumerate());
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        self.workers[..threads].par_iter_mut().for_each(|worker| {
            while let Some((index, slot)) = next() {
                // Neighbours in `meshes` share cache lines, so each is filled on this thread's stack.
                let mut mesh = std::mem::take(slot);
                let range = (index * run).min(count)..((index + 1) * run).min(count);
                worker.fill(settings, elements, range, &mut mesh, is_large);
                *slot = mesh;
            }
        });
    }

    /// How many vertices and triangles the mesh of a layout has, without making it.
    pub fn count(&mut self, layout: &Layout) -> Counts {
        self.ensure_workers(1);
        self.workers[0].tessellator.count(&self.settings, layout)
    }

    /// The mesh of one layout in its own frame.
    pub fn mesh(&mut self, layout: &Layout) -> Mesh {
        let mut mesh = Mesh::default();
        self.fill(&[(layout, Placement::IDENTITY)][..], &mut mesh);
        mesh
    }
}

impl Layout {
    /// Its mesh, shut, in its own frame. For many elements or other settings, use a [`Batch`].
    pub fn mesh(&self) -> Mesh {
        Batch::new().mesh(self)
    }
}

//! Scenes that are too large to hold as triangles, and writing them on all threads.

use crate::{Item, Scene};
use jamb_kernel::{Batch, Layout, Materials, Mesh, Placement, Source, Spec};
use std::io::{self, Write};
use std::ops::Range;

/// A scene, and more elements that are meshed only while they are written.
#[derive(Clone, Copy, Debug)]
pub struct Queue<'a> {
    /// What has its triangles.
    pub scene: &'a Scene<'a>,
    /// What has not.
    pub unmade: &'a [Unmade<'a>],
    /// How far their chords may stray.
    pub tolerance: f64,
}

/// A parametric element that shares its shape with no other.
#[derive(Clone, Copy, Debug)]
pub struct Unmade<'a> {
    /// How many of the scene's items come before it.
    pub after: usize,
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

/// Some of the scene's items, and the unmade ones among them.
pub(crate) struct Run {
    items: Range<usize>,
    unmade: Range<usize>,
}

/// Reused memory in which one element after another is made.
#[derive(Default)]
pub(crate) struct Bench {
    batch: Batch,
    layout: Layout,
    mesh: Mesh,
}

impl Bench {
    pub fn new(tolerance: f64) -> Self {
        Self { batch: Batch::new().with_tolerance(tolerance), ..Self::default() }
    }

    /// It has no looks, and is valid until the next is made.
    pub fn make<'a>(&'a mut self, unmade: &Unmade<'a>) -> Item<'a> {
        // After an error the layout has no parts.
        _ = self.layout.resolve(unmade.spec);
        self.batch.fill(&[(&self.layout, Placement::IDENTITY)][..], &mut self.mesh);
        Item {
            global_id: unmade.global_id,
            name: unmade.name,
            kind: unmade.spec.kind(),
            source: unmade.source,
            mesh: &self.mesh,
            transform: unmade.placement.affine(),
            looks: Vec::new(),
            layout: Some(&self.layout),
            floor_strokes: Default::default(),
        }
    }
}

impl<'a> Queue<'a> {
    pub(crate) fn of(scene: &'a Scene<'a>) -> Self {
        Self { scene, unmade: &[], tolerance: jamb_kernel::DEFAULT_TOLERANCE }
    }

    /// All elements in order, in runs whose text stays in the processor's cache.
    pub(crate) fn runs(&self) -> Vec<Run> {
        /// The vertices of a run, and those that an unmade element is taken to have.
        const VERTICES: usize = 8192;
        const USUAL: usize = 200;
        let (items, mut runs, mut next) = (&self.scene.items, Vec::new(), (0, 0));
        while next != (items.len(), self.unmade.len()) {
            let (start, mut size) = (next, 0);
            while size < VERTICES {
                match (self.unmade.get(next.1), items.get(next.0)) {
                    (unmade, Some(item)) if unmade.is_none_or(|unmade| unmade.after > next.0) => {
                        (next.0, size) = (next.0 + 1, size + item.mesh.positions().len())
                    }
                    (Some(_), _) => (next.1, size) = (next.1 + 1, size + USUAL),
                    (None, _) => break,
                }
            }
            runs.push(Run { items: start.0..next.0, unmade: start.1..next.1 });
        }
        runs
    }

    pub(crate) fn visit(&self, run: &Run, bench: &mut Bench, mut take: impl FnMut(&Item<'_>)) {
        let mut next = run.items.start;
        for unmade in &self.unmade[run.unmade.clone()] {
            let before = unmade.after.clamp(next, run.items.end);
            self.scene.items[std::mem::replace(&mut next, before)..before].iter().for_each(&mut take);
            take(&bench.make(unmade));
        }
        self.scene.items[next..run.items.end].iter().for_each(take);
    }

    /// The sum of what `count` gives for the meshes of each run.
    pub(crate) fn counts(&self, runs: &[Run], count: fn(&Mesh) -> usize) -> Vec<u64> {
        use rayon::prelude::*;
        let of_run = |bench: &mut Bench, run: &Run| {
            let mut sum = 0;
            self.visit(run, bench, |item| sum += count(item.mesh) as u64);
            sum
        };
        runs.par_iter().with_min_len(16).map_init(|| Bench::new(self.tolerance), of_run).collect()
    }

    /// Writes the bytes that `fill` gives for each index, in order. While this thread writes one
    /// wave of them, the others fill the next.
    pub(crate) fn write_each(
        &self,
        count: usize,
        fill: impl Fn(usize, &mut Bench, &mut Vec<u8>) + Sync,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        /// Enough for each thread that one which starts late still finds work.
        const EACH: usize = 6;
        let width = (EACH * rayon::current_num_threads()).min(count).max(1);
        let lanes = || (0..width).map(|_| (Bench::new(self.tolerance), Vec::new())).collect::<Vec<_>>();
        let (mut ready, mut next, fill) = (lanes(), lanes(), &fill);
        for first in (0..count + width).step_by(width) {
            rayon::in_place_scope(|scope| {
                for ((bench, bytes), index) in next.iter_mut().zip(first..count) {
                    scope.spawn(move |_| {
                        // Neighbouring lanes share a cache line, which each push would write to.
                        let mut own = std::mem::take(bytes);
                        fill(index, bench, &mut own);
                        *bytes = own;
                    });
                }
                ready.iter_mut().try_for_each(|(_, bytes)| out.write_all(bytes).map(|()| bytes.clear()))
            })?;
            std::mem::swap(&mut ready, &mut next);
        }
        Ok(())
    }
}

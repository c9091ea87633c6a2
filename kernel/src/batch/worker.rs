//! One thread's share of a batch.

use super::emit::Emitter;
use super::writer::{Job, Writer};
use super::{Elements, Pool};
use crate::Mesh;
use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub(super) struct Settings {
    pub emitter: Emitter,
    pub tolerance: f64,
    pub open: f64,
}

/// Aligned so that two threads never write to one cache line.
#[derive(Debug, Default)]
#[repr(align(128))]
pub(super) struct Worker {
    pool: Pool,
    writer: Writer,
}

impl Worker {
    /// Replaces what `mesh` holds by these elements, measured from the first one's origin.
    pub fn fill<E: Elements + ?Sized>(
        &mut self,
        settings: &Settings,
        elements: &E,
        range: Range<usize>,
        mesh: &mut Mesh,
        uncached: bool,
    ) {
        let _fence = Fence;
        mesh.clear();
        let Settings { emitter, tolerance, open } = *settings;
        for index in range {
            match elements.get(index, &mut self.pool) {
                Ok((layout, placement)) => {
                    if mesh.parts.is_empty() {
                        mesh.origin = placement.origin();
                    }
                    emitter.emit(
                        &mut self.writer,
                        &Job { layout, placement: &placement, tolerance, open, uncached },
                        mesh,
                    );
                }
                Err(error) => mesh.failures.push((index, error)),
            }
            mesh.elements.push(mesh.parts.len() as u32);
        }
    }
}

/// Completes the stores around the cache when it is dropped, as it also is by a panic.
struct Fence;

impl Drop for Fence {
    fn drop(&mut self) {
        super::fence();
    }
}

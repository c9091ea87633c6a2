//! One thread's share of a batch.

use super::elements::{Elements, Pool};
use crate::shape::{Lists, Mesh};
use crate::tessellate::{Settings, Sink, Tessellator};
use std::ops::Range;

/// Aligned so that two threads never write to one cache line.
#[derive(Debug, Default)]
#[repr(align(128))]
pub(super) struct Worker {
    pool: Pool,
    pub tessellator: Tessellator,
    stage: Lists,
    /// Its chunk of a stream, and the first element of that if the round ended before its turn.
    pub chunk: Mesh,
    pub kept: Option<usize>,
}

impl Worker {
    /// Replaces what `mesh` holds by these elements, measured from the first one's origin.
    pub fn fill<E: Elements + ?Sized>(
        &mut self,
        settings: &Settings,
        elements: &E,
        range: Range<usize>,
        mesh: &mut Mesh,
        outgrows_cache: bool,
    ) {
        let mut sink = Sink::new(mesh, outgrows_cache.then_some(&mut self.stage));
        for index in range {
            match elements.get(index, &mut self.pool) {
                Ok((layout, placement)) => {
                    if sink.mesh.parts.is_empty() {
                        sink.mesh.origin = placement.origin();
                    }
                    self.tessellator.write(settings, layout, &placement, &mut sink);
                }
                Err(error) => sink.mesh.failures.push((index, error)),
            }
            sink.mesh.elements.push(sink.mesh.parts.len() as u32);
        }
    }
}

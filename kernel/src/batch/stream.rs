//! Handing chunks to a sink in order.
//!
//! A thread delivers the chunk that it filled, while that is in its cache, so it has to wait for its
//! turn. But rayon may have stacked it on the very job that it waits for. So no wait is unbounded: a
//! thread that runs out of patience keeps its chunk and ends the round. The caller delivers what was
//! kept, and starts another.

use super::worker::Worker;
use super::{Batch, Elements};
use crate::Mesh;
use rayon::prelude::*;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// How often a thread looks for its turn before it yields: about as long as a usual chunk takes.
const SPINS: usize = 2000;
/// How long it then yields. Beside this, the cost of a new round is small.
const PATIENCE: Duration = Duration::from_millis(1);

/// A worker with its chunk.
#[derive(Debug, Default)]
pub(super) struct Lane {
    pub worker: Worker,
    mesh: Mesh,
    /// The first element of the chunk, if the round ended before its turn.
    kept: Option<usize>,
}

impl Batch {
    /// Tessellates on rayon's threads into reused chunks, and hands them to `sink` in order, each
    /// with the index of its first element. Memory does not grow with the count. The sink's first
    /// error stops the batch. It may run inside a rayon job, and the sink may use rayon.
    pub fn stream<E: Elements + ?Sized, Failure: Send>(
        &mut self,
        elements: &E,
        sink: impl FnMut(usize, &Mesh) -> Result<(), Failure> + Send,
    ) -> Result<(), Failure> {
        let threads = rayon::current_num_threads();
        self.hire(threads);
        let (settings, chunk, count) = (&self.settings, self.chunk, elements.count());
        let end_of = |first: usize| first.saturating_add(chunk).min(count);
        let (taken, delivered, sink) = (AtomicUsize::new(0), AtomicUsize::new(0), Mutex::new(sink));
        let deliver = |first: usize, mesh: &Mesh| {
            sink.lock().unwrap_or_else(PoisonError::into_inner)(first, mesh)?;
            delivered.store(end_of(first), Ordering::Release);
            Ok(())
        };
        let lanes = &mut self.lanes[..threads];
        lanes.iter_mut().for_each(|lane| lane.kept = None);
        while delivered.load(Ordering::Acquire) < count {
            let is_over = AtomicBool::new(false);
            let work = |lane: &mut Lane| {
                while !is_over.load(Ordering::Relaxed) {
                    let first = taken.fetch_add(1, Ordering::Relaxed).saturating_mul(chunk);
                    if first >= count {
                        break;
                    }
                    lane.worker.fill(settings, elements, first..end_of(first), &mut lane.mesh, false);
                    if comes_soon(|| delivered.load(Ordering::Acquire) == first) {
                        deliver(first, &lane.mesh)?;
                    } else {
                        lane.kept = Some(first);
                        is_over.store(true, Ordering::Relaxed);
                    }
                }
                Ok(())
            };
            match lanes {
                [only] => work(only)?,
                _ => lanes.par_iter_mut().with_max_len(1).try_for_each(work)?,
            }
            while let Some(lane) =
                lanes.iter_mut().find(|lane| lane.kept == Some(delivered.load(Ordering::Acquire)))
            {
                lane.kept.take().into_iter().try_for_each(|first| deliver(first, &lane.mesh))?;
            }
        }
        Ok(())
    }
}

/// Waits for `is_turn` as long as patience lasts.
fn comes_soon(is_turn: impl Fn() -> bool) -> bool {
    for _ in 0..SPINS {
        if is_turn() {
            return true;
        }
        std::hint::spin_loop();
    }
    let start = Instant::now();
    while !is_turn() {
        if start.elapsed() > PATIENCE {
            return false;
        }
        std::thread::yield_now();
    }
    true
}

//! Handing chunks to a sink in order.
//!
//! A thread delivers the chunk that it filled, while that is in its cache, so it has to wait for its
//! turn. But rayon may have stacked it on the very job that it waits for. So no wait is unbounded: a
//! thread that runs out of patience keeps its chunk and ends the round. The caller delivers what was
//! kept, and starts another.

use super::elements::Elements;
use super::fill::Batch;
use super::worker::Worker;
use crate::shape::Mesh;
use rayon::prelude::*;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// How often a thread looks for its turn before it yields: about as long as a usual chunk takes.
const SPINS: usize = 2000;
/// How long it then yields. Beside this, the cost of a new round is small.
const PATIENCE: Duration = Duration::from_millis(1);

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
        self.ensure_workers(threads);
        let settings = &self.settings;
        let chunk = self.chunk;
        let count = elements.count();
        let end_of = |first: usize| first.saturating_add(chunk).min(count);
        let taken = AtomicUsize::new(0);
        let delivered = AtomicUsize::new(0);
        let sink = Mutex::new(sink);
        let deliver = |first: usize, mesh: &Mesh| {
            sink.lock().unwrap_or_else(PoisonError::into_inner)(first, mesh)?;
            delivered.store(end_of(first), Ordering::Release);
            Ok(())
        };
        let workers = &mut self.workers[..threads];
        workers.iter_mut().for_each(|worker| worker.kept = None);
        while delivered.load(Ordering::Acquire) < count {
            let is_over = AtomicBool::new(false);
            let work = |worker: &mut Worker| {
                while !is_over.load(Ordering::Relaxed) {
                    let first = taken.fetch_add(1, Ordering::Relaxed).saturating_mul(chunk);
                    if first >= count {
                        break;
                    }
                    let mut chunk = std::mem::take(&mut worker.chunk);
                    worker.fill(settings, elements, first..end_of(first), &mut chunk, false);
                    worker.chunk = chunk;
                    if comes_soon(|| delivered.load(Ordering::Acquire) == first) {
                        deliver(first, &worker.chunk)?;
                    } else {
                        worker.kept = Some(first);
                        is_over.store(true, Ordering::Relaxed);
                    }
                }
                Ok(())
            };
            match workers {
                [only] => work(only)?,
                _ => workers.par_iter_mut().with_max_len(1).try_for_each(work)?,
            }
            while let Some(worker) =
                workers.iter_mut().find(|worker| worker.kept == Some(delivered.load(Ordering::Acquire)))
            {
                worker.kept.take().into_iter().try_for_each(|first| deliver(first, &worker.chunk))?;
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

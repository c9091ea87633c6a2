//! The threads that a model works on.
//!
//! A forked child has none of its parent's threads, and rayon's global pool would wait for them for
//! good. So that pool is never used, and each of these knows the process that it was started in.

use crate::job::Job;
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::io::Write;
use std::num::NonZero;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

/// The stack of each thread, in bytes: what a main thread usually has.
const STACK: usize = 8 << 20;

/// A pool that is started on first use, and again in each forked child.
#[derive(Default)]
pub struct Threads {
    count: Option<NonZero<usize>>,
    /// Locked only under the GIL, so Python cannot fork while it is held.
    started: Mutex<Option<Started>>,
}

struct Started {
    process: u32,
    pool: Arc<ThreadPool>,
}

impl Started {
    fn is_inherited(&self) -> bool {
        self.process != std::process::id()
    }
}

impl Drop for Started {
    fn drop(&mut self) {
        // To end a pool takes locks, which the parent's threads may have held at the fork.
        if self.is_inherited() {
            std::mem::forget(self.pool.clone());
        }
    }
}

impl Threads {
    /// So many of its own, or else the pool that has one for each processor.
    pub fn new(count: Option<NonZero<usize>>) -> Arc<Self> {
        static SHARED: LazyLock<Arc<Threads>> = LazyLock::new(Arc::default);
        if count.is_some() { Arc::new(Self { count, started: Mutex::default() }) } else { SHARED.clone() }
    }

    /// Runs `job` on them, without the GIL.
    pub fn run<T: Send>(&self, py: Python<'_>, job: impl FnOnce() -> T + Send) -> PyResult<T> {
        let pool = self.pool()?;
        Ok(py.detach(|| pool.install(job)))
    }

    /// Starts `work` on them. It needs the GIL.
    pub fn start<T: Send + 'static>(
        &self,
        work: impl FnOnce(&mut dyn Write) -> T + Send + 'static,
    ) -> PyResult<Job<T>> {
        Ok(Job::start(&*self.pool()?, work))
    }

    fn pool(&self) -> PyResult<Arc<ThreadPool>> {
        let mut started = self.started.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(started) = started.as_ref().filter(|started| !started.is_inherited()) {
            return Ok(started.pool.clone());
        }
        let pool = ThreadPoolBuilder::new()
            .num_threads(self.count.map_or(0, NonZero::get))
            .stack_size(STACK)
            .thread_name(|_| "jamb".into())
            .build()
            .map_err(|error| PyOSError::new_err(format!("no threads can be started: {error}")))?;
        Ok(started.insert(Started { process: std::process::id(), pool: pool.into() }).pool.clone())
    }
}

//! Long work that Ctrl-C can stop.
//!
//! Python handles a signal only on the thread that called. So the work runs on the pool, and sends what it
//! writes to that thread, which watches for signals meanwhile. Work that is given up ends at its next write.

use pyo3::prelude::*;
use rayon::ThreadPool;
use std::io::{self, BufWriter, Write};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::time::{Duration, Instant};

/// How often signals are looked for: no person notices the delay, and no program the cost.
const WATCH: Duration = Duration::from_millis(20);
/// The bytes of one message: enough that sending it does not show.
const CHUNK: usize = 1 << 18;
/// How many messages may wait, so that the work need not stop for each.
const QUEUE: usize = 4;

enum Message<T> {
    Bytes(Vec<u8>),
    Done(std::thread::Result<T>),
}

struct Pipe<T>(SyncSender<Message<T>>);

impl<T> Write for Pipe<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let chunk = &bytes[..bytes.len().min(CHUNK)];
        self.0.send(Message::Bytes(chunk.into())).map_err(|_| io::ErrorKind::BrokenPipe)?;
        Ok(chunk.len())
    }

    /// It fails once the work is given up.
    fn flush(&mut self) -> io::Result<()> {
        self.write(&[]).map(drop)
    }
}

pub struct Job<T>(Receiver<Message<T>>);

impl<T: Send + 'static> Job<T> {
    pub fn start(pool: &ThreadPool, work: impl FnOnce(&mut dyn Write) -> T + Send + 'static) -> Self {
        let (sender, receiver) = sync_channel(QUEUE);
        pool.spawn(move || {
            let mut out = BufWriter::with_capacity(CHUNK, Pipe(sender.clone()));
            let outcome = catch_unwind(AssertUnwindSafe(|| work(&mut out)));
            // If either fails, nobody waits for the outcome.
            _ = out.flush();
            _ = sender.send(Message::Done(outcome));
        });
        Self(receiver)
    }

    /// Copies what it writes to `out`, and gives its result. `tick` is called now and then, and at the end.
    /// The outer error is that of `out`, and the inner one what Python raised. Call it without the GIL.
    pub fn finish(
        self,
        out: &mut dyn Write,
        tick: impl Fn(Python<'_>) -> PyResult<()>,
    ) -> io::Result<PyResult<T>> {
        let watch = || Python::attach(|py| py.check_signals().and_then(|()| tick(py)));
        let mut watched = Instant::now();
        loop {
            match self.0.recv_timeout(WATCH) {
                Ok(Message::Bytes(bytes)) => out.write_all(&bytes)?,
                Ok(Message::Done(outcome)) => {
                    let result = outcome.unwrap_or_else(|panic| resume_unwind(panic));
                    return Ok(watch().map(|()| result));
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(io::Error::other("jamb's threads have ended"));
                }
            }
            if watched.elapsed() >= WATCH {
                if let Err(raised) = watch() {
                    return Ok(Err(raised));
                }
                watched = Instant::now();
            }
        }
    }
}

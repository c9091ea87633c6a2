//! `jamb bench`: specs to placed triangles, beside a plain fill of the same bytes.

use crate::{Outcome, workload};
use jamb::kernel::{Backend, Batch, Mesh, Outline};
use rayon::prelude::*;
use serde_json::json;
use std::hint::black_box;
use std::io::{self, Write};
use std::time::Instant;

/// Each run is repeated, in turn with the others. It is timed in slices of elements, and the best
/// time of each slice counts, because a shared machine is seldom quiet for a whole run.
const ROUNDS: u32 = 8;
const SLICE: usize = 4 * PIECE;
/// The elements in the one reused chunk of a cached run.
const CHUNK: usize = 32;
/// The elements in each piece of the large buffer that several threads fill.
const PIECE: usize = 512;

struct Run {
    backend: Option<Backend>,
    threads: usize,
    streaming: bool,
    seconds: f64,
}

pub struct Report {
    count: usize,
    pub triangles: usize,
    bytes: usize,
    runs: Vec<Run>,
}

pub fn run(count: usize, threads: Option<usize>) -> Outcome<Report> {
    let elements = workload::mixed(count, &[Outline::Rectangle]);
    let mut pieces = vec![Mesh::default(); count.div_ceil(PIECE)];
    Batch::new().fill_each(&elements[..], &mut pieces);
    if let Some((index, error)) = pieces.iter().flat_map(Mesh::failures).next() {
        return Err(format!("element {index} of the benchmark cannot be built: {error}").into());
    }
    let triangles = pieces.iter().map(|mesh| mesh.triangles().len()).sum::<usize>();
    let bytes = 12 * triangles + 24 * pieces.iter().map(|mesh| mesh.positions().len()).sum::<usize>();
    let mut plain = vec![1_u32; (bytes / 4).next_multiple_of(count)];
    let mut counts = vec![1, threads.unwrap_or_else(rayon::current_num_threads)];
    counts.dedup();
    let (mut runs, mut tools) = (Vec::new(), Vec::new());
    for &threads in &counts {
        let pool = std::rc::Rc::new(rayon::ThreadPoolBuilder::new().num_threads(threads).build()?);
        let backends = [None].into_iter().chain(Backend::available().map(Some));
        for (backend, streaming) in backends.flat_map(|backend| [(backend, false), (backend, true)]) {
            runs.push(Run { backend, threads, streaming, seconds: f64::INFINITY });
            let batch = backend.and_then(|backend| Batch::new().with_backend(backend)).unwrap_or_default();
            tools.push((pool.clone(), batch.with_chunk(CHUNK)));
        }
    }
    let (slices, slice_words) = (count.div_ceil(SLICE), plain.len().div_ceil(count) * SLICE);
    let mut best = vec![vec![f64::INFINITY; slices]; runs.len()];
    for round in 0..ROUNDS {
        for ((run, (pool, batch)), best) in runs.iter().zip(&mut tools).zip(&mut best) {
            let slices = elements
                .chunks(SLICE)
                .zip(pieces.chunks_mut(SLICE / PIECE))
                .zip(plain.chunks_mut(slice_words));
            pool.install(|| {
                for (((elements, pieces), plain), best) in slices.zip(best) {
                    let (words, start) = (plain.len().div_ceil(run.threads), Instant::now());
                    match (run.backend, run.streaming) {
                        (None, true) => {
                            plain.par_chunks_mut(words).for_each(|part| black_box(part).fill(round + 2))
                        }
                        (None, false) => plain.par_chunks_mut(words).for_each(|part| {
                            let chunk = (bytes / 4 * CHUNK / count).clamp(1, part.len());
                            (0..part.len() / chunk)
                                .for_each(|_| black_box(&mut part[..chunk]).fill(round + 2));
                        }),
                        (Some(_), true) => batch.fill_each(elements, pieces),
                        (Some(_), false) => {
                            _ = batch.stream(elements, |_, chunk| {
                                black_box(chunk).failures().first().cloned().map_or(Ok(()), Err)
                            })
                        }
                    }
                    *best = best.min(start.elapsed().as_secs_f64());
                }
            });
        }
    }
    runs.iter_mut().zip(best).for_each(|(run, best)| run.seconds = best.iter().sum());
    Ok(Report { count, triangles, bytes, runs })
}

impl Report {
    pub fn write(&self, as_json: bool, out: &mut dyn Write) -> io::Result<()> {
        let nanoseconds = |run: &Run| (run.seconds * 1e10 / self.count as f64).round() / 10.0;
        let words = |run: &Run| {
            (run.backend.map_or("fill", Backend::name), if run.streaming { "streaming" } else { "cached" })
        };
        if as_json {
            let run = |run: &Run| json!({"backend": words(run).0, "threads": run.threads, "mode": words(run).1, "ns_per_element": nanoseconds(run)});
            let runs: Vec<_> = self.runs.iter().map(run).collect();
            return writeln!(
                out,
                "{}",
                json!({"count": self.count, "triangles": self.triangles, "bytes": self.bytes, "runs": runs})
            );
        }
        writeln!(out, "back end  threads  mode       ns/element  times fill")?;
        for run in &self.runs {
            let fill = self.runs.iter().find(|fill| {
                fill.backend.is_none() && (fill.threads, fill.streaming) == (run.threads, run.streaming)
            });
            let ((backend, mode), ratio) =
                (words(run), run.seconds / fill.map_or(run.seconds, |fill| fill.seconds));
            writeln!(
                out,
                "{backend:8}  {:7}  {mode:9}  {:10.1}  {ratio:10.2}",
                run.threads,
                nanoseconds(run)
            )?;
        }
        Ok(())
    }
}

//! `jamb bench`: specs to placed triangles, beside a plain fill of the same bytes.

use crate::Outcome;
use crate::workload::{self, Mix};
use jamb::kernel::{Backend, Batch, Mesh};
use rayon::prelude::*;
use serde::Serialize;
use std::hint::black_box;
use std::io::{self, Write};
use std::time::Instant;

/// Each run makes this many whole passes, in turn with the others, so that a slow spell falls on all.
const PASSES: usize = 9;
/// The elements in the one reused chunk of a cached run.
const CHUNK: usize = 32;
/// The elements in each piece of the large buffer that several threads fill.
const PIECE: usize = 512;
/// An element with sections has about this many times the bytes of a plain one, so there are that many fewer.
const HEAVIER: usize = 10;

/// What is timed: a back end or the plain fill, on so many threads, streaming or in the cache.
type Setting = (Option<Backend>, usize, bool);

#[derive(Serialize)]
struct Run {
    backend: &'static str,
    threads: usize,
    mode: &'static str,
    /// The median pass.
    ns_per_element: f64,
    /// The fastest pass and the slowest.
    spread: [f64; 2],
    /// The median over that of the plain fill.
    times_fill: f64,
}

#[derive(Serialize)]
struct Measured {
    mix: &'static str,
    count: usize,
    triangles: usize,
    bytes: usize,
    runs: Vec<Run>,
}

#[derive(Serialize)]
pub struct Report {
    #[serde(flatten)]
    mixed: Measured,
    mixes: Vec<Measured>,
}

/// Every setting on the mixed elements, and then each named mix streaming on one thread.
pub fn run(count: usize, threads: Option<usize>) -> Outcome<Report> {
    let mut counts = vec![1, threads.unwrap_or_else(rayon::current_num_threads)];
    counts.dedup();
    let on = |threads: usize| {
        let backends = [None].into_iter().chain(Backend::available().map(Some));
        backends.flat_map(move |backend| [(backend, threads, false), (backend, threads, true)])
    };
    let mixed = measure((Mix::Mixed, "mixed"), count, &counts.into_iter().flat_map(on).collect::<Vec<_>>())?;
    let mixes = Mix::NAMED.into_iter().map(|mix| {
        let count =
            if matches!(mix.0, Mix::Sections | Mix::Products) { count.div_ceil(HEAVIER) } else { count };
        measure(mix, count, &[(None, 1, true), (Some(Backend::best()), 1, true)])
    });
    Ok(Report { mixed, mixes: mixes.collect::<Outcome<_>>()? })
}

fn measure((mix, name): (Mix, &'static str), count: usize, settings: &[Setting]) -> Outcome<Measured> {
    let elements = workload::elements(mix, count);
    let mut pieces = vec![Mesh::default(); count.div_ceil(PIECE)];
    Batch::new().fill_each(&elements[..], &mut pieces);
    if let Some((index, error)) = pieces.iter().flat_map(Mesh::failures).next() {
        return Err(format!("element {index} of the benchmark cannot be built: {error}").into());
    }
    let triangles = pieces.iter().map(|mesh| mesh.triangles().len()).sum::<usize>();
    let bytes = 12 * triangles + 24 * pieces.iter().map(|mesh| mesh.positions().len()).sum::<usize>();
    let (mut plain, mut tools) = (vec![1_u32; bytes / 4], Vec::new());
    for &(backend, threads, _) in settings {
        let batch = backend.and_then(|backend| Batch::new().with_backend(backend)).unwrap_or_default();
        tools.push((
            rayon::ThreadPoolBuilder::new().num_threads(threads).build()?,
            batch.with_chunk(CHUNK),
            Vec::new(),
        ));
    }
    for pass in 2..PASSES as u32 + 2 {
        for (&(backend, threads, is_streaming), (pool, batch, times)) in settings.iter().zip(&mut tools) {
            let words = plain.len().div_ceil(threads);
            pool.install(|| {
                let start = Instant::now();
                match (backend, is_streaming) {
                    (None, true) => plain.par_chunks_mut(words).for_each(|part| black_box(part).fill(pass)),
                    (None, false) => plain.par_chunks_mut(words).for_each(|part| {
                        let chunk = (bytes / 4 * CHUNK / count).clamp(1, part.len());
                        (0..part.len() / chunk).for_each(|_| black_box(&mut part[..chunk]).fill(pass));
                    }),
                    (Some(_), true) => batch.fill_each(&elements[..], &mut pieces),
                    (Some(_), false) => {
                        _ = batch.stream(&elements[..], |_, chunk| {
                            black_box(chunk).failures().first().cloned().map_or(Ok(()), Err)
                        })
                    }
                }
                times.push((start.elapsed().as_secs_f64() * 1e10 / count as f64).round() / 10.0);
            });
        }
    }
    tools.iter_mut().for_each(|(_, _, times)| times.sort_by(f64::total_cmp));
    let median = |wanted: Setting| {
        settings.iter().position(|&own| own == wanted).map_or(f64::NAN, |at| tools[at].2[PASSES / 2])
    };
    let run =
        |(setting @ (backend, threads, is_streaming), (_, _, times)): (Setting, &(_, _, Vec<f64>))| Run {
            backend: backend.map_or("fill", Backend::name),
            threads,
            mode: if is_streaming { "streaming" } else { "cached" },
            ns_per_element: median(setting),
            spread: [times[0], times[PASSES - 1]],
            times_fill: (100.0 * median(setting) / median((None, threads, is_streaming))).round() / 100.0,
        };
    Ok(Measured {
        mix: name,
        count,
        triangles,
        bytes,
        runs: settings.iter().copied().zip(&tools).map(run).collect(),
    })
}

impl Report {
    pub fn triangles(&self) -> usize {
        self.mixed.triangles
    }

    pub fn write(&self, as_json: bool, out: &mut dyn Write) -> io::Result<()> {
        if as_json {
            return writeln!(out, "{}", serde_json::to_string(self)?);
        }
        writeln!(out, "mix       back end  threads  mode       ns/element  times fill  fastest to slowest")?;
        for Measured { mix, runs, .. } in std::iter::once(&self.mixed).chain(&self.mixes) {
            for Run { backend, threads, mode, ns_per_element, spread: [low, high], times_fill } in runs {
                writeln!(
                    out,
                    "{mix:8}  {backend:8}  {threads:7}  {mode:9}  {ns_per_element:10.1}  {times_fill:10.2}  {low:.0} to {high:.0}"
                )?;
            }
        }
        Ok(())
    }
}

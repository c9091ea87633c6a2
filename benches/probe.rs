//! The measurements of the comparison that `jamb bench` does not make, as JSON.
//!
//! Its argument is a catalogue. Its elements are timed for the comparison with the Python call.

#[path = "../src/cli/workload.rs"]
mod workload;

use jamb::kernel::{Batch, Generated, Mesh, Outline, Parameter, Placement, Spec};
use rayon::prelude::*;
use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 9;

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

/// The best time of each job, taken in turns.
fn best<const N: usize>(mut jobs: [&mut dyn FnMut(); N]) -> [f64; N] {
    (0..ROUNDS).fold([f64::INFINITY; N], |best, _| {
        std::array::from_fn(|index| best[index].min(seconds(&mut jobs[index])))
    })
}

/// The most memory that this process has held, in kB, where the system says.
fn peak_memory() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim_end_matches("kB").trim().parse().ok()
}

fn placed(path: &str) -> Result<Vec<(Spec, Placement)>, jamb::Error> {
    let model = jamb::Model::open(path, &Default::default())?;
    Ok(model
        .elements()
        .iter()
        .filter_map(|element| Some((element.spec()?.clone(), element.placement()?)))
        .collect())
}

/// The peak memory after streaming ten thousand elements, and after a million.
fn streamed() -> Result<[Option<f64>; 2], jamb::Error> {
    let (types, mut batch) = (placed("examples/catalogue.csv")?, Batch::new());
    Ok([10_000, 1_000_000].map(|count| {
        let elements = Generated::new(count, |index, spec: &mut Spec| {
            spec.reset_to(&types[index % types.len()].0);
            spec.set(Parameter::OverallHeight, Some(2.0 + index as f64 * 1e-7));
            Placement::IDENTITY
        });
        let mut seen = 0;
        let done = batch.stream(&elements, |_, mesh| {
            seen += mesh.elements().len();
            mesh.failures().first().cloned().map_or(Ok(()), Err)
        });
        peak_memory().filter(|_| done.is_ok() && seen == count)
    }))
}

/// The seconds for a triangle of rectangular elements, and for one of arched and round ones.
/// Each chunk's best time counts, because the long pass is less likely than the short one to go undisturbed.
fn per_triangle() -> [f64; 2] {
    const CHUNK: usize = 32;
    const COUNT: usize = 5000;
    let mixes = [&[Outline::Rectangle][..], &[Outline::HalfRound, Outline::Segmental, Outline::Round]]
        .map(|outlines| workload::mixed(COUNT, outlines));
    let (mut batch, mut mesh) = (Batch::new(), Mesh::default());
    let mut bests = [[f64::INFINITY; COUNT.div_ceil(CHUNK)]; 2];
    for _ in 0..ROUNDS {
        for (elements, bests) in mixes.iter().zip(&mut bests) {
            for (chunk, best) in elements.chunks(CHUNK).zip(bests) {
                *best = best.min(seconds(|| batch.fill(chunk, black_box(&mut mesh))));
            }
        }
    }
    std::array::from_fn(|mix| {
        batch.fill(&mixes[mix][..], &mut mesh);
        bests[mix].iter().sum::<f64>() / mesh.triangles().len() as f64
    })
}

/// The seconds of a loop that only computes, on one thread and on two.
fn compute_loop() -> [f64; 2] {
    let spin = |seed: u64| {
        _ = black_box(
            (0..4_000_000)
                .fold([seed; 8], |lanes, step| black_box(lanes.map(|lane| lane.wrapping_mul(31) ^ step))),
        )
    };
    best([&mut || (0..2).for_each(spin), &mut || (0..2).into_par_iter().for_each(spin)])
}

fn main() -> Result<(), jamb::Error> {
    let Some(path) = std::env::args().skip(1).find(|argument| !argument.starts_with('-')) else {
        return Ok(());
    };
    let (stream, elements, mut batch, mut mesh) =
        (streamed()?, placed(&path)?, Batch::new(), Mesh::default());
    let [seconds] = best([&mut || batch.fill(&elements[..], &mut mesh)]);
    let triangles = mesh.triangles().len();
    println!(
        "{}",
        serde_json::json!({"stream_kb": stream, "seconds": seconds, "triangles": triangles, "per_triangle": per_triangle(), "compute_loop": compute_loop()})
    );
    Ok(())
}

//! The measurements of the comparison that `jamb bench` does not make, as JSON.
//!
//! Its argument is a catalogue. Its elements are timed for the comparison with the Python call.

use jamb::kernel::{Batch, Generated, Mesh, Parameter, Placement, Spec};
use std::time::Instant;

const ROUNDS: usize = 9;

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

fn median(mut work: impl FnMut()) -> f64 {
    let mut rounds = [(); ROUNDS].map(|()| seconds(&mut work));
    rounds.sort_by(f64::total_cmp);
    rounds[ROUNDS / 2]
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

fn main() -> Result<(), jamb::Error> {
    let Some(path) = std::env::args().skip(1).find(|argument| !argument.starts_with('-')) else {
        return Ok(());
    };
    let (stream, elements, mut batch, mut mesh) =
        (streamed()?, placed(&path)?, Batch::new(), Mesh::default());
    let seconds = median(|| batch.fill(&elements[..], &mut mesh));
    let triangles = mesh.triangles().len();
    println!("{}", serde_json::json!({"stream_kb": stream, "seconds": seconds, "triangles": triangles}));
    Ok(())
}

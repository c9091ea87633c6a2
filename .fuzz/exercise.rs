//! What each fuzz target does with a file.

use jamb::{BuildOptions, CheckOptions, DrawingOptions, Format, Model, Options};
use std::io::sink;
use std::sync::Once;

/// Opens it, and goes on through geometry to every kind of result.
pub fn exercise(bytes: Vec<u8>) {
    exercise_as("fuzz", bytes);
}

/// As [`exercise`], for a file with this name.
pub fn exercise_as(name: &str, bytes: Vec<u8>) {
    exercise_with(name, bytes, Options::default());
}

/// As [`exercise_as`], with options that may hold other files.
pub fn exercise_with(name: &str, bytes: Vec<u8>, mut options: Options) {
    static ONE_THREAD: Once = Once::new();
    ONE_THREAD
        .call_once(|| _ = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global());
    let mut building = BuildOptions::default();
    if bytes.len() % 2 == 1 {
        (options.source, building.open) = (jamb::kernel::Preference::Fitted, 0.5);
    }
    let Ok(model) = Model::from_bytes(name, bytes, &options) else { return };
    for format in [Format::Glb, Format::Ifc] {
        _ = model.write(format, &building, &mut sink());
    }
    _ = model.schedule().write_json(&mut sink());
    _ = model.check(&CheckOptions::default()).write_json(&mut sink());
    model.plans(&DrawingOptions::default()).iter().for_each(|plan| _ = plan.to_svg());
}

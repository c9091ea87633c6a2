//! Layout, each back end, symbols, exact solids and reading.

#[path = "../src/cli/workload.rs"]
mod workload;

use criterion::{Criterion, Throughput};
use jamb::kernel::{Apex, Backend, Batch, Layout, Mesh};
use jamb::{Model, Options};
use std::hint::black_box;

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for (mix, name) in workload::Mix::NAMED {
        let (elements, mut group) = (workload::elements(mix, 2000), criterion.benchmark_group(name));
        group.throughput(Throughput::Elements(elements.len() as u64)).sample_size(20);
        let (mut layout, mut mesh) = (Layout::default(), Mesh::default());
        group.bench_function("layout", |timer| {
            timer.iter(|| elements.iter().try_for_each(|(spec, _)| black_box(&mut layout).resolve(spec)))
        });
        for (backend, mut batch) in
            Backend::available().filter_map(|backend| Some((backend, Batch::new().with_backend(backend)?)))
        {
            group.bench_function(backend.name(), |timer| {
                timer.iter(|| elements.chunks(4).for_each(|chunk| batch.fill(chunk, black_box(&mut mesh))))
            });
        }
        let layouts: Vec<Layout> =
            elements.iter().filter_map(|(spec, _)| spec.layout().ok()).take(100).collect();
        group.throughput(Throughput::Elements(layouts.len() as u64));
        group.bench_function("plan", |timer| {
            timer.iter(|| layouts.iter().map(Layout::plan).collect::<Vec<_>>())
        });
        group.bench_function("elevation", |timer| {
            timer.iter(|| layouts.iter().map(|layout| layout.elevation(Apex::Latch)).collect::<Vec<_>>())
        });
        #[cfg(feature = "brep")]
        group.bench_function("solids", |timer| {
            timer.iter(|| {
                layouts
                    .iter()
                    .flat_map(Layout::parts)
                    .map(|part| part.solids(&Default::default()))
                    .collect::<Vec<_>>()
            })
        });
    }
    let house = include_bytes!("../examples/house.ifc");
    let mut group = criterion.benchmark_group("reading");
    group.throughput(Throughput::Bytes(house.len() as u64));
    group.bench_function("sample house", |timer| {
        timer.iter(|| Model::from_bytes("house", house, &Options::default()))
    });
    group.finish();
    criterion.final_summary();
}

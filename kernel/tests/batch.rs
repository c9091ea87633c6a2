//! The batch path: equal output however it is run, and no allocation for each element.
#![allow(unsafe_code)]

use jamb_kernel::{Parameter::*, *};
use std::alloc::{GlobalAlloc, Layout as Memory, System};
use std::cell::Cell;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call is passed on to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, memory: Memory) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller upholds the contract of `alloc`.
        unsafe { System.alloc(memory) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, memory: Memory) {
        // SAFETY: the caller upholds the contract of `dealloc`.
        unsafe { System.dealloc(pointer, memory) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn mixed(count: usize) -> Vec<(Spec, Placement)> {
    let element = |i: usize| {
        let spec = match i % 2 {
            0 => Spec::door(DoorOperation::ALL[i / 2 % 25]),
            _ => Spec::window(Partitioning::ALL[i / 2 % 11]),
        };
        let mut spec = spec.with_size(1.3 + i as f64 * 1e-4, 2.1);
        spec.set(LiningToPanelOffsetX, i.is_multiple_of(3).then_some(0.035));
        let placement = Placement::new([6e6 + i as f64, 4e6, 0.0], i as f64);
        (
            spec.with_outline(if i.is_multiple_of(7) { Outline::HalfRound } else { Outline::Rectangle }),
            if i.is_multiple_of(5) { placement.mirrored() } else { placement },
        )
    };
    (0..count).map(element).collect()
}

/// The back ends that can run here. The others are named, past the capture of a test's output.
fn backends(test: &str) -> impl Iterator<Item = Backend> {
    for backend in Backend::ALL.iter().filter(|&&backend| Batch::new().with_backend(backend).is_none()) {
        let line = format!("skipped: {test} on {backend}, which this processor cannot run\n");
        std::io::Write::write_all(&mut std::io::stderr(), line.as_bytes()).unwrap();
    }
    Backend::available()
}

/// Plain, rebated with handles, under segmental arches, and in the library's sections with double glazing.
fn four_mixes(count: usize) -> Vec<(Spec, Placement)> {
    let change = |(i, (spec, placement)): (usize, (Spec, Placement))| {
        let spec = match i * 4 / count {
            0 if spec.kind() == Kind::Window => {
                spec.with_panel(Panel::sash(WindowPanelOperation::ALL[i / 2 % 14]))
            }
            0 => spec,
            1 => spec.with(LiningToPanelOffsetX, 0.03).with(HandleHeight, 1.0),
            2 => spec.with_outline(Outline::Segmental),
            _ => {
                let system = if i % 2 == 0 {
                    ["timber-door", "steel-door"][i / 2 % 2]
                } else {
                    ["timber-68", "pvc-70", "aluminium-65"][i % 3]
                };
                let bare = Spec::new(spec.operation()).with_size(spec.get(OverallWidth).unwrap(), 2.1);
                bare.with_section(Member::Lining, Member::Lining.from_library(system).unwrap())
                    .with_glazing("4-16-4".parse().unwrap())
            }
        };
        (spec, placement)
    };
    mixed(count).into_iter().enumerate().map(change).collect()
}

#[test]
fn a_warm_batch_allocates_nothing() {
    let mut elements = four_mixes(1000);
    // Every mix in every outline, with bars that end on curves.
    let shaped =
        elements.iter().step_by(3).zip(Outline::ALL.iter().cycle()).map(|((spec, placement), &outline)| {
            (spec.clone().with_outline(outline).with(GlazingColumns, 3.0).with(GlazingRows, 2.0), *placement)
        });
    let shaped: Vec<_> = shaped.filter(|(spec, _)| spec.layout().is_ok()).collect();
    assert!(shaped.len() > 250);
    elements.extend(shaped);
    for backend in backends("allocation") {
        let (mut batch, mut mesh) = (Batch::new().with_backend(backend).unwrap(), Mesh::default());
        // The second call is the first to write around the cache.
        (0..2).for_each(|_| batch.fill(&elements[..], &mut mesh));
        let before = ALLOCATIONS.get();
        batch.fill(&elements[..], &mut mesh);
        assert_eq!(ALLOCATIONS.get() - before, 0, "{backend}");
        assert!(mesh.failures().is_empty() && mesh.parts().iter().all(|part| mesh.volume_of(part) > 0.0));
    }
}

#[test]
fn a_stream_allocates_no_more_for_more_elements() {
    let door = Spec::door(DoorOperation::DoubleDoorSingleSwing).with(LiningToPanelOffsetX, 0.03);
    let allocations = |count: usize| {
        let elements = Generated::new(count, |i, spec: &mut Spec| {
            spec.reset_to(&door);
            spec.set(OverallWidth, Some(1.2 + i as f64 * 1e-6));
            Placement::IDENTITY
        });
        let before = ALLOCATIONS.get();
        Batch::new().stream(&elements, |_, _| Ok::<(), ()>(())).unwrap();
        ALLOCATIONS.get() - before
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    pool.install(|| assert!(allocations(1_000) >= allocations(100_000)));
}

#[test]
fn chunks_are_the_same_on_every_back_end_and_at_every_thread_count() {
    let elements = four_mixes(500);
    let chunks = |backend: Backend, threads: usize| {
        let (mut batch, mut chunks) =
            (Batch::new().with_backend(backend).unwrap().with_open(0.4), Vec::new());
        let keep = |first: usize, mesh: &Mesh| {
            chunks.push((first, mesh.clone()));
            Ok::<(), ()>(())
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| batch.stream(&elements[..], keep)).unwrap();
        chunks
    };
    let reference = chunks(Backend::Scalar, 1);
    assert_eq!(reference.iter().map(|chunk| chunk.1.elements().len()).sum::<usize>(), 500);
    for (backend, threads) in backends("equal chunks").flat_map(|backend| [(backend, 2), (backend, 5)]) {
        assert!(chunks(backend, threads) == reference, "{backend} on {threads} threads");
    }
}

#[test]
fn a_large_batch_is_the_same_in_reused_meshes() {
    // Reused meshes are written around the cache, as far as the parts so far leave them aligned.
    let mut elements = mixed(3000);
    elements[..2500].iter_mut().for_each(|(spec, _)| *spec = spec.clone().with_outline(Outline::Rectangle));
    let mut reference = vec![Mesh::default(); 3];
    Batch::new().with_backend(Backend::Scalar).unwrap().fill_each(&elements[..], &mut reference);
    for backend in backends("reused meshes") {
        let (mut batch, mut meshes) = (Batch::new().with_backend(backend).unwrap(), vec![Mesh::default(); 3]);
        // The second call has to grow them.
        for count in [30, 3000, 3000] {
            batch.fill_each(&elements[..count], &mut meshes);
            assert!(count == 30 || meshes == reference, "{backend}");
        }
    }
    for mesh in &reference {
        let used: std::collections::HashSet<_> = mesh.triangles().as_flattened().iter().collect();
        assert_eq!(used.len(), mesh.positions().len());
    }
}

#[test]
fn the_count_is_that_of_the_mesh_and_a_simple_one_has_fewer() {
    let mut full = Batch::new();
    let mut simple = Batch::new().with_detail(Detail::Simple);
    for (spec, _) in four_mixes(200) {
        let layout = spec.layout().unwrap();
        let [all, few] = [&mut full, &mut simple].map(|batch| {
            let counts = batch.count(&layout);
            let mesh = batch.mesh(&layout);
            assert_eq!([counts.vertices, counts.triangles], [mesh.positions().len(), mesh.triangles().len()]);
            assert!(
                mesh.parts().len() == layout.parts().len()
                    && mesh.parts().iter().all(|it| mesh.is_closed(it))
            );
            counts.triangles
        });
        assert_eq!(few < all, layout.parts().any(|part| part.section().is_some()));
    }
}

#[test]
fn a_bad_element_fails_alone_and_a_bad_sink_stops_all() {
    let mut elements = mixed(300);
    elements[70].0.set(LiningThickness, Some(5.0));
    let mut mesh = Mesh::default();
    Batch::new().fill(&elements[..], &mut mesh);
    assert_eq!(mesh.failures().iter().map(|failure| failure.0).collect::<Vec<_>>(), [70]);
    assert_eq!(mesh.elements().filter(|parts| !parts.is_empty()).count(), 299);
    assert_eq!(
        Batch::new().stream(&elements[..], |first, _| if first > 0 { Err(first) } else { Ok(()) }),
        Err(64)
    );
}

//! A stream ends, with its chunks in order, wherever in rayon it runs.

use jamb_kernel::{Batch, DoorOperation, Generated, Placement, Spec};
use rayon::prelude::*;
use std::sync::mpsc;
use std::time::Duration;

/// Far longer than any of these takes on a busy machine.
const HANG: Duration = Duration::from_secs(120);
const COUNT: usize = 200;
const CHUNK: usize = 4;

fn ends(threads: usize, job: impl FnOnce() + Send + 'static) {
    let (done, is_done) = mpsc::channel();
    std::thread::spawn(move || {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(job);
        done.send(())
    });
    is_done.recv_timeout(HANG).expect("it hangs or fails");
}

fn stream(in_element: impl Fn() + Sync, in_sink: impl Fn() + Sync) {
    let doors = Generated::new(COUNT, |index, spec: &mut Spec| {
        in_element();
        spec.reset_to(&Spec::door(DoorOperation::SingleSwingLeft));
        Placement::new([index as f64, 0.0, 0.0], 0.0)
    });
    let mut firsts = Vec::new();
    let streamed = Batch::new().with_chunk(CHUNK).stream(&doors, |first, mesh| {
        in_sink();
        assert_eq!((mesh.origin().x, mesh.elements().len()), (first as f64, CHUNK));
        firsts.push(first);
        Ok::<(), ()>(())
    });
    assert!(streamed.is_ok() && firsts.into_iter().eq((0..COUNT).step_by(CHUNK)));
}

fn use_rayon() {
    (0..8).into_par_iter().for_each(|_| _ = rayon::yield_now());
}

#[test]
fn streams_run_side_by_side_in_one_pool() {
    for threads in [2, 4] {
        ends(threads, || (0..8).into_par_iter().for_each(|_| stream(use_rayon, use_rayon)));
    }
}

#[test]
fn a_stream_needs_no_thread_that_is_busy() {
    ends(2, || {
        let ((started, has_started), (done, is_done)) = (mpsc::channel(), mpsc::channel());
        let streams = move || {
            has_started.recv().unwrap();
            stream(|| (), || ());
            done.send(()).unwrap();
        };
        rayon::join(streams, move || started.send(()).map(|()| is_done.recv())).1.unwrap().unwrap();
    });
}

#[test]
fn a_slow_sink_gets_every_chunk() {
    ends(3, || stream(|| (), || std::thread::sleep(Duration::from_millis(3))));
}

#[test]
fn a_panic_in_the_sink_reaches_the_caller() {
    ends(3, || assert!(std::panic::catch_unwind(|| stream(|| (), || panic!("on purpose"))).is_err()));
}

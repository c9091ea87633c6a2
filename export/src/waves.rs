//! Making the pieces of a file on all threads, and writing them in order.

use crate::Queue;
use crate::queue::Bench;
use jamb_kernel::parallel::*;
use std::io::{self, Write};

/// The lanes of a wave for each thread: enough that one which starts late still finds work.
const EACH: usize = 6;

/// Works through `count` pieces, a wave at a time. `fill` gets the first index of a wave, and a lane for each of its
/// pieces. Meanwhile this thread has `drain` empty the lanes of the wave before.
pub(crate) fn in_waves<Lane: Send>(
    count: usize,
    lane: impl Fn() -> Lane,
    mut fill: impl FnMut(usize, &mut [Lane]) + Send,
    mut drain: impl FnMut(&mut Lane) -> io::Result<()>,
) -> io::Result<()> {
    let width = EACH * rayon::current_num_threads();
    let mut ready = Vec::new();
    let mut next = Vec::new();
    for first in (0..count + width).step_by(width) {
        next.resize_with(width.min(count.saturating_sub(first)), &lane);
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| fill(first, &mut next));
            ready.iter_mut().try_for_each(&mut drain)
        })?;
        std::mem::swap(&mut ready, &mut next);
    }
    Ok(())
}

impl Queue<'_> {
    /// Writes the bytes that `fill` gives for each index, in order.
    pub(crate) fn write_each(
        &self,
        count: usize,
        fill: impl Fn(usize, &mut Bench, &mut Vec<u8>) + Sync,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let fill = |first: usize, lanes: &mut [(Bench, Vec<u8>)]| {
            lanes.par_iter_mut().with_max_len(1).enumerate().for_each(|(index, (bench, bytes))| {
                bytes.clear();
                fill(first + index, bench, bytes);
            });
        };
        in_waves(count, || (self.bench(), Vec::new()), fill, |(_, bytes)| out.write_all(bytes))
    }
}

//! The input, mapped into memory, which spares a short run a third of its time in page faults.

use std::fs::File;
use std::ops::Range;
use std::path::Path;
use std::sync::OnceLock;

/// The sizes that are mapped, in bytes. A smaller file is read sooner, and a larger one is refused.
const SIZES: Range<u64> = 1 << 16..1 << 32;

/// The file that is mapped, its size then, and what to say if it shrinks.
static MAPPED: OnceLock<(File, u64, String)> = OnceLock::new();

/// The file's bytes, or `None` if it is better read.
#[allow(unsafe_code)]
pub fn mapped(path: &Path) -> Option<memmap2::Mmap> {
    path.metadata().ok().filter(|file| file.is_file() && SIZES.contains(&file.len()))?;
    let message = format!("{}: cannot be read: it shrank while it was in use", path.display());
    let file = is_guarded(&message).then(|| File::open(path).ok())??;
    // SAFETY: jamb replaces files by renaming, which leaves a mapping intact, and a read beyond the
    // end of a file that has shrunk ends the run. As for any program that maps its input, no other
    // one may change the bytes in place.
    let bytes = unsafe { memmap2::Mmap::map(&file) }.ok()?;
    MAPPED.get_or_init(|| (file, bytes.len() as u64, message));
    Some(bytes)
}

#[cfg(unix)]
use crate::signals::report_bus_error as is_guarded;

/// Windows cannot replace a file that is mapped.
#[cfg(not(unix))]
fn is_guarded(_: &str) -> bool {
    false
}

/// Fails if the file has shrunk. What it lost of its last page reads as zeros, with no bus error.
pub fn verify() -> Result<(), &'static str> {
    match MAPPED.get() {
        Some((file, size, message)) if file.metadata().is_ok_and(|now| now.len() < *size) => Err(message),
        _ => Ok(()),
    }
}

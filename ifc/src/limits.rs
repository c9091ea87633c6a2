//! What is refused, so that no input takes unbounded time or memory.

/// The size of a file, in bytes.
pub const FILE_BYTES: u64 = u32::MAX as u64;
/// The size of a model after unzipping, in bytes.
pub const UNZIPPED_BYTES: u64 = 2 << 30;
/// How many times larger than its archive an unzipped model of over 64 MiB may be.
pub const ZIP_RATIO: u64 = 100;
/// How deep XML elements may nest.
pub const XML_DEPTH: usize = 1000;
/// How deep placements, maps, curves, profiles and parts may nest.
pub const DEPTH: usize = 64;
/// How deep boolean results may nest in their first operand.
pub const BOOLEANS: usize = 1000;
/// The triangles of one element.
pub const TRIANGLES: usize = 2_000_000;
/// The triangles of all doors and windows, where a shape that several share counts once: about 350 MB.
pub const MODEL_TRIANGLES: usize = 5_000_000;
/// How many more each byte of the file allows. Real files have well under one, and maps that repeat each other thousands.
pub const TRIANGLES_PER_BYTE: usize = 2;

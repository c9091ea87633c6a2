//! Bytes that must wait for a header which states their length.

use std::fs::File;
use std::io::{self, Read, Seek, Write};

/// The most that one spool holds in memory before it goes on in a file.
const HELD: usize = 4 << 20;
/// The bytes of one copy from that file: they stay in the processor's cache.
const COPIED: usize = 256 << 10;

/// Its file is in the system's temporary folder, and has no name, so that nothing is ever left behind. Where
/// there is no such folder, all stays in memory.
#[derive(Default)]
pub(crate) struct Spool {
    held: Vec<u8>,
    rest: Option<File>,
    length: usize,
}

fn in_temporary_file(error: io::Error) -> io::Error {
    let folder = std::env::temp_dir();
    io::Error::new(error.kind(), format!("a temporary file in {}: {error}", folder.display()))
}

impl Spool {
    pub fn len(&self) -> usize {
        self.length
    }

    /// Takes the bytes out of `bytes`.
    pub fn append(&mut self, bytes: &mut Vec<u8>) -> io::Result<()> {
        if self.length > HELD && self.rest.is_none() && !cfg!(target_family = "wasm") {
            self.rest = tempfile::tempfile().ok();
        }
        self.length += bytes.len();
        match &mut self.rest {
            Some(file) if !cfg!(target_family = "wasm") => {
                file.write_all(bytes).map_err(in_temporary_file)?
            }
            _ if self.held.is_empty() => std::mem::swap(&mut self.held, bytes),
            _ => self.held.append(bytes),
        }
        bytes.clear();
        Ok(())
    }

    /// Writes all but so many bytes at its start.
    pub fn write(self, skipped: usize, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(&self.held[skipped..])?;
        let Some(mut file) = self.rest.filter(|_| !cfg!(target_family = "wasm")) else { return Ok(()) };
        file.rewind().map_err(in_temporary_file)?;
        let mut buffer = vec![0; COPIED];
        loop {
            match file.read(&mut buffer).map_err(in_temporary_file)? {
                0 => return Ok(()),
                count => out.write_all(&buffer[..count])?,
            }
        }
    }
}

#[cfg(test)]
#[test]
fn what_outgrows_memory_comes_back_whole() {
    let piece = |number: u8| vec![number; HELD / 3];
    let mut spool = Spool::default();
    (0..8).for_each(|number| spool.append(&mut piece(number)).unwrap());
    assert!(spool.held.len() < 2 * HELD && spool.len() == 8 * (HELD / 3));
    let mut out = Vec::new();
    spool.write(1, &mut out).unwrap();
    assert!(out == (0..8).flat_map(piece).collect::<Vec<_>>()[1..]);
}

//! Where a result goes.

use crate::Outcome;
use crate::messages::{self, Messages};
use std::io::{self, IsTerminal, Write};
use std::path::Path;

/// It remembers that its reader has gone, since a writer of CSV or JSON may wrap the error in one of its own.
struct Pipe<Out> {
    out: Out,
    is_closed: bool,
}

impl<Out> Pipe<Out> {
    fn noted<T>(&mut self, result: io::Result<T>) -> io::Result<T> {
        result.inspect_err(|error| self.is_closed |= error.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl<Out: Write> Write for Pipe<Out> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let result = self.out.write(bytes);
        self.noted(result)
    }

    fn flush(&mut self) -> io::Result<()> {
        let result = self.out.flush();
        self.noted(result)
    }
}

/// Writes to a file, or else to standard output. A reader that stops early is no error.
pub fn deliver(
    path: Option<&Path>,
    messages: &Messages,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Outcome<()> {
    if let Some(path) = path.filter(|path| *path != Path::new("-")) {
        jamb::save(path, write)?;
        messages.wrote(path, None);
        return Ok(());
    }
    let mut out = io::BufWriter::new(Pipe { out: io::stdout().lock(), is_closed: false });
    let written = if io::stdout().is_terminal() {
        let mut text = Vec::new();
        write(&mut text).and_then(|()| {
            out.write_all(
                messages::harmless(&String::from_utf8_lossy(&text).replace("\r\n", "\n")).as_bytes(),
            )
        })
    } else {
        write(&mut out)
    };
    match written.and_then(|()| out.flush()) {
        Err(error) if !out.get_ref().is_closed => {
            Err(format!("standard output cannot be written: {error}").into())
        }
        _ => Ok(()),
    }
}

//! Ending on a signal with no temporary file left behind.
//!
//! A handler may do next to nothing, so it passes its signal down a pipe to a thread that does the rest.
#![allow(unsafe_code)]

use libc::{SIG_DFL, SIG_IGN, SIGBUS, SIGHUP, SIGINT, SIGTERM, c_int, sighandler_t};
use std::io::{self, Read};
use std::os::fd::IntoRawFd;
use std::sync::OnceLock;

/// The end of the pipe that handlers write to. It is never closed.
static PIPE: OnceLock<c_int> = OnceLock::new();
/// The line that a bus error is reported with.
static BUS_ERROR: OnceLock<String> = OnceLock::new();

/// From now on, Ctrl-C, a termination and a hang-up remove unfinished files before they end the run.
pub fn watch() -> io::Result<()> {
    let (mut reader, writer) = io::pipe()?;
    std::thread::Builder::new().spawn(move || {
        let mut signal = [0];
        if reader.read_exact(&mut signal).is_ok() {
            jamb::abandon_saves(|| end(signal[0].into()));
        }
    })?;
    PIPE.get_or_init(|| writer.into_raw_fd());
    for signal in [SIGINT, SIGTERM, SIGHUP] {
        // SAFETY: the handler is async-signal-safe.
        unsafe {
            // What the caller ignores, as `nohup` does, stays ignored.
            if libc::signal(signal, SIG_IGN) != SIG_IGN {
                libc::signal(signal, pass_on as extern "C" fn(c_int) as sighandler_t);
            }
        }
    }
    Ok(())
}

/// From now on, a bus error ends the run as any other error does. Returns whether that could be arranged.
pub fn report_bus_error(message: &str) -> bool {
    let is_arranged = PIPE.get().is_some() && BUS_ERROR.set(format!("error: {message}\n")).is_ok();
    if is_arranged {
        // SAFETY: the handler is async-signal-safe.
        unsafe { libc::signal(SIGBUS, pass_on as extern "C" fn(c_int) as sighandler_t) };
    }
    is_arranged
}

extern "C" fn pass_on(signal: c_int) {
    let (Some(&pipe), byte) = (PIPE.get(), signal as u8) else { return };
    // SAFETY: `write` is async-signal-safe, and reads one byte that lives through the call.
    unsafe { libc::write(pipe, (&raw const byte).cast(), 1) };
    if signal == SIGBUS {
        // To return would repeat the access that failed.
        loop {
            // SAFETY: `pause` is async-signal-safe, and touches no memory.
            unsafe { libc::pause() };
        }
    }
}

fn end(signal: c_int) -> ! {
    // SAFETY: `write` reads a string that is never freed, and the other calls take no pointer.
    unsafe {
        if let Some(line) = BUS_ERROR.get().filter(|_| signal == SIGBUS) {
            // The thread that stopped may hold the lock of standard error.
            libc::write(libc::STDERR_FILENO, line.as_ptr().cast(), line.len());
            libc::_exit(2);
        }
        // A shell stops its script only if the command died of the signal itself.
        libc::signal(signal, SIG_DFL);
        libc::raise(signal);
        libc::_exit(128 + signal)
    }
}

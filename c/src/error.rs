//! Failures, which never cross the boundary as panics.

use crate::given::c_text;
use std::ffi::{CString, c_char};
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Why a call failed.
pub struct jamb_error {
    message: CString,
    key: Option<CString>,
}

impl jamb_error {
    pub(crate) fn new(message: impl Display) -> Self {
        Self { message: c_text(&message.to_string()), key: None }
    }
}

impl From<jamb::Error> for jamb_error {
    fn from(error: jamb::Error) -> Self {
        Self { key: error.key().map(c_text), ..Self::new(&error) }
    }
}

/// Runs the work of one call. Its error or its panic goes to `error`, which is left alone after a success.
///
/// # Safety
/// `error` is null, or can be written to.
pub(crate) unsafe fn guarded<T>(
    error: *mut *mut jamb_error,
    work: impl FnOnce() -> Result<T, jamb_error>,
) -> Option<T> {
    let outcome = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(jamb_error::new(format_args!("jamb has a fault: {}", cause.unwrap_or("it had to stop"))))
    });
    let report = |failure| {
        if !error.is_null() {
            // SAFETY: the caller promises that it can be written to.
            unsafe { error.write(Box::into_raw(Box::new(failure))) };
        }
    };
    outcome.map_err(report).ok()
}

/// The message, which names the file, the element and the cause.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_error_message(error: Option<&jamb_error>) -> *const c_char {
    error.map_or(c"".as_ptr(), |error| error.message.as_ptr())
}

/// The key or the option that is at fault, or NULL if it is not one alone.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_error_key(error: Option<&jamb_error>) -> *const c_char {
    error.and_then(|error| error.key.as_ref()).map_or(std::ptr::null(), |key| key.as_ptr())
}

/// Frees an error. Like every `_free` function, it passes over NULL.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_error_free(error: Option<Box<jamb_error>>) {
    drop(error);
}

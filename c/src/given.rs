//! Text and handles from C, and text for it.

use crate::error::jamb_error;
use jamb::Keys;
use std::ffi::{CStr, CString, c_char};

/// The text of the argument `name`.
///
/// # Safety
/// `pointer` is null, or ends in a zero and outlives the result.
pub unsafe fn text<'a>(pointer: *const c_char, name: &str) -> Result<&'a str, jamb_error> {
    if pointer.is_null() {
        return Err(missing(name));
    }
    // SAFETY: it is not null, and the caller promises the rest.
    let text = unsafe { CStr::from_ptr(pointer) };
    text.to_str().map_err(|_| jamb_error::new(format_args!("the argument {name} is not UTF-8")))
}

/// The options in a JSON object, or none for null.
///
/// # Safety
/// As for [`text`].
pub unsafe fn options(pointer: *const c_char) -> Result<Keys, jamb_error> {
    if pointer.is_null() {
        return Ok(Keys::new());
    }
    // SAFETY: the caller's promise is the same.
    let json = unsafe { text(pointer, "options") }?;
    serde_json::from_str(json)
        .map_err(|error| jamb_error::new(format_args!("the options are no JSON object: {error}")))
}

pub fn missing(name: &str) -> jamb_error {
    jamb_error::new(format_args!("the argument {name} is NULL"))
}

/// A zero would end it early, so it becomes the replacement character.
pub fn c_text(text: &str) -> CString {
    CString::new(text.replace('\0', "\u{fffd}")).unwrap_or_default()
}

/// The texts that the structs of one handle point to. Each stays where it is until this is dropped.
#[derive(Default)]
pub struct Texts(Vec<CString>);

impl Texts {
    pub fn keep(&mut self, text: &str) -> *const c_char {
        self.0.push(c_text(text));
        self.0[self.0.len() - 1].as_ptr()
    }

    /// Null for none.
    pub fn keep_some(&mut self, text: Option<&str>) -> *const c_char {
        text.map_or(std::ptr::null(), |text| self.keep(text))
    }
}

/// An index for C, which has -1 for none.
pub fn index_or_none(index: Option<usize>) -> i32 {
    index.and_then(|index| index.try_into().ok()).unwrap_or(-1)
}

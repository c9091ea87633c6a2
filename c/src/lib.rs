//! jamb's interface for C. The conventions stand in `cbindgen.toml`, and so at the top of the header.
//!
//! Handles are boxes and references, which have the form of C's pointers. So only text and raw bytes need `unsafe`.
#![allow(unsafe_code, non_camel_case_types, clippy::missing_safety_doc)]

mod bytes;
mod element;
mod error;
mod given;
mod mesh;
mod model;
mod symbol;
#[cfg(test)]
mod tests;

use std::ffi::c_char;

/// The library's version, such as "0.1.0". It is never freed.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

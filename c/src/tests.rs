//! What the programs in `c/tests` cannot show.

use crate::error::{guarded, jamb_error_free, jamb_error_message};
use std::ffi::CStr;

#[test]
fn the_header_is_current() {
    let folder = env!("CARGO_MANIFEST_DIR");
    let config = cbindgen::Config::from_file(format!("{folder}/cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config).with_src(format!("{folder}/src/lib.rs"));
    let mut header = Vec::new();
    builder.generate().unwrap().write(&mut header);
    let path = format!("{folder}/include/jamb.h");
    if std::env::var_os("JAMB_WRITE_HEADER").is_some() {
        std::fs::write(&path, &header).unwrap();
    }
    let kept = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    assert!(kept.as_bytes() == header, "run: JAMB_WRITE_HEADER=1 cargo test -p jamb-c");
}

#[test]
fn a_panic_becomes_an_error() {
    let mut error = std::ptr::null_mut();
    // SAFETY: `error` can be written to, and then holds a box.
    unsafe {
        assert_eq!(guarded::<()>(&raw mut error, || panic!("out of luck")), None);
        assert_eq!(CStr::from_ptr(jamb_error_message(error.as_ref())), c"jamb has a fault: out of luck");
        jamb_error_free(Some(Box::from_raw(error)));
    }
}

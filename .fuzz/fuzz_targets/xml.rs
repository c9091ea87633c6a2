#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.starts_with(b"<") {
        jamb_fuzz::exercise(bytes.into());
    }
});

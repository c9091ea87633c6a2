#![no_main]

// The end mark is added, so that a mutation near the end is not simply a truncated file.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| jamb_fuzz::exercise([bytes, b"\nEND-ISO-10303-21;"].concat()));

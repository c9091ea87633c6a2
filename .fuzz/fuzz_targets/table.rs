#![no_main]

// Under this name all text is a table, unless it has a line that only TOML has.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| jamb_fuzz::exercise_as("doors.csv", bytes.into()));

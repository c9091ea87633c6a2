#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let layer = if bytes.len().is_multiple_of(4) { "Layer = 'A'" } else { "" };
    let catalogue =
        format!("format = 1\n[section.own]\nFile = 'frame.dxf'\n{layer}\n[[window]]\nLiningSection = 'own'");
    let options = jamb::Options::default().with_file("frame.dxf", bytes);
    jamb_fuzz::exercise_with("fuzz.toml", catalogue.into_bytes(), options);
});

//! Text that the IFC and STEP writers share.

use std::fmt::Write;

/// `text` as a STEP string, apostrophes included.
#[doc(hidden)]
pub fn step_string(text: &str) -> String {
    let mut out = String::from("'");
    for letter in text.chars() {
        let _ = match letter {
            '\'' | '\\' => write!(out, "{letter}{letter}"),
            ' '..='~' => write!(out, "{letter}"),
            ..='\u{ffff}' => write!(out, "\\X2\\{:04X}\\X0\\", letter as u32),
            _ => write!(out, "\\X4\\{:08X}\\X0\\", letter as u32),
        };
    }
    out + "'"
}

/// `value` as a STEP real, which always has its point.
#[doc(hidden)]
pub fn step_real(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    let text = text.trim_end_matches('0');
    if text == "-0." { "0." } else { text }.into()
}

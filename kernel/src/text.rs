//! Text that the writers share.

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

/// A UUID of version 8 from the 128-bit FNV-1a hash of `seed`, which is the same on every machine.
#[doc(hidden)]
pub fn uuid(seed: &str) -> u128 {
    let step = |hash: u128, byte: u8| (hash ^ u128::from(byte)).wrapping_mul(1 << 88 | 0x13b);
    let hash = seed.bytes().fold(0x6c62_272e_07bb_0142_62b8_2175_6295_c58d, step);
    // A second pass spreads the last letters over all bits.
    let hash = hash.to_le_bytes().into_iter().fold(hash, step);
    hash & !(0xf << 76 | 0x3 << 62) | 0x8 << 76 | 0x2 << 62
}

//! Text that the writers share.

use std::fmt::Write;

/// `text` as a STEP string, apostrophes included.
#[doc(hidden)]
pub fn step_string(text: &str) -> String {
    let mut out = String::from("'");
    for letter in text.chars() {
        let _ = match letter {
            '\'' | '\\' => write!(out, "{letter}{letter}"),
            ' '..='~' => out.write_char(letter),
            ..='\u{ffff}' => write!(out, "\\X2\\{:04X}\\X0\\", letter as u32),
            _ => write!(out, "\\X4\\{:08X}\\X0\\", letter as u32),
        };
    }
    out + "'"
}

/// `value` as a STEP real, which always has its point.
#[doc(hidden)]
pub fn step_real(value: f64, decimals: usize) -> String {
    let mut text = String::new();
    push_step_real(value, decimals, &mut text);
    text
}

/// Appends a [`step_real`].
#[doc(hidden)]
pub fn push_step_real(value: f64, decimals: usize, text: &mut String) {
    /// Below this a scaled number is exact to a hundredth, so only one that is nearer to a half can round wrongly.
    const EXACT: f64 = 1e13;
    let start = text.len();
    let unit = 10_u64.saturating_pow(decimals as u32);
    let scaled = value.abs() * unit as f64;
    let digits = (scaled + 0.5) as u64;
    // Whole numbers are written many times as fast. A leading 1 keeps the zeros after the point.
    if scaled < EXACT && (scaled - digits as f64).abs() < 0.49 && (1..16).contains(&decimals) {
        let mut buffer = itoa::Buffer::new();
        text.extend([if value < 0.0 { "-" } else { "" }, buffer.format(digits / unit), "."]);
        text.push_str(&buffer.format(unit + digits % unit)[1..]);
    } else {
        _ = write!(text, "{value:.decimals$}");
    }
    text.truncate(start + text[start..].trim_end_matches('0').len());
    if text[start..] == *"-0." {
        text.remove(start);
    }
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

#[cfg(test)]
#[test]
fn a_real_is_rounded_as_the_standard_library_does() {
    for value in (-2000..2000).map(|step| f64::from(step) * 0.012_345_675).chain([1e15, -1e-9, 0.125]) {
        for decimals in [2, 6, 12] {
            let real = step_real(value, decimals);
            assert_eq!(real.parse::<f64>(), format!("{value:.decimals$}").parse());
            assert!(real.contains('.') && !real.ends_with('0') && real != "-0.");
        }
    }
}

//! Numbers and names in text formats.

use std::fmt;

/// Shows a number with at most this many decimals, and no trailing zeros.
#[derive(Clone, Copy, Debug)]
pub struct Decimal(pub f64, pub u32);

impl Decimal {
    #[inline(always)]
    pub(crate) fn push_to(self, text: &mut Vec<u8>) {
        let unit = 10_u64.pow(self.1);
        let scaled = self.0 * unit as f64;
        // Half away from zero, as `round` does, which is a slow call on a plain x86.
        let digits = ((scaled.abs() + 0.499_999_999_999_999_94) as i64) as u64;
        if scaled < 0.0 && digits > 0 {
            text.push(b'-');
        }
        push_whole(text, digits / unit);
        let fraction = digits % unit;
        if fraction > 0 {
            // With a one before it, the fraction keeps its leading zeros.
            let point = text.len();
            push_whole(text, unit + fraction);
            text[point] = b'.';
            while text.pop_if(|digit| *digit == b'0').is_some() {}
        }
    }
}

#[inline(always)]
pub(crate) fn push_whole(text: &mut Vec<u8>, number: u64) {
    /// Numbers below this have their digits in one word.
    const SHORT: u64 = 100_000_000;
    if number >= SHORT {
        return text.extend(number.to_string().bytes());
    }
    // Halves, quarters and eighths of the word are divided at once.
    let fours = (number / 10_000) | (number % 10_000) << 32;
    let high = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let twos = high | (fours - high * 100) << 16;
    let high = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    let digits = high | (twos - high * 10) << 8;
    let zeros = (digits.trailing_zeros() / 8).min(7) as usize;
    text.extend(((digits | 0x3030_3030_3030_3030) >> (8 * zeros)).to_le_bytes());
    text.truncate(text.len() - zeros);
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::with_capacity(32);
        self.push_to(&mut text);
        f.write_str(str::from_utf8(&text).map_err(|_| fmt::Error)?)
    }
}

/// With a space for each character that cannot stand in a line of text.
pub(crate) fn one_line(text: &str) -> String {
    text.replace(
        |letter: char| {
            letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}')
        },
        " ",
    )
}

/// As XML or HTML text, or as the value of an attribute.
pub(crate) fn escaped(text: &str) -> String {
    one_line(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_as_the_standard_library_writes_them() {
        for number in
            (0..30_000).chain((0..30).map(|power| 3_u64.pow(power))).chain([99_999_999, 100_000_000])
        {
            let value = number as f64 / -1e4 + 0.0;
            assert_eq!(
                Decimal(value, 4).to_string(),
                format!("{value:.4}").trim_end_matches('0').trim_end_matches('.')
            );
            assert_eq!(Decimal(number as f64, 0).to_string(), number.to_string());
        }
    }

    #[test]
    fn decimals_are_short_and_keep_their_sign() {
        assert_eq!(
            [-0.05, 2.0, -1e-9, 6_000_000.123_44].map(|number| Decimal(number, 4).to_string()),
            ["-0.05", "2", "0", "6000000.1234"]
        );
    }
}

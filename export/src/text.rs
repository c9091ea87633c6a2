//! Numbers and names in text formats.

use std::fmt;

/// Shows a number with at most this many decimals, and no trailing zeros.
#[derive(Clone, Copy, Debug)]
pub struct Decimal(pub f64, pub u32);

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut digits, mut places) = ((self.0 * f64::from(10_u32.pow(self.1))).round() as i64, self.1);
        while places > 0 && digits % 10 == 0 {
            (digits, places) = (digits / 10, places - 1);
        }
        let (sign, size, unit) =
            (if digits < 0 { "-" } else { "" }, digits.unsigned_abs(), 10_u64.pow(places));
        match places {
            0 => write!(f, "{digits}"),
            _ => write!(f, "{sign}{}.{:02$}", size / unit, size % unit, places as usize),
        }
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
    fn decimals_are_short_and_keep_their_sign() {
        assert_eq!(
            [-0.05, 2.0, -1e-9, 6_000_000.123_44].map(|number| Decimal(number, 4).to_string()),
            ["-0.05", "2", "0", "6000000.1234"]
        );
    }
}

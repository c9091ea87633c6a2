//! The escapes of STEP strings.

use crate::decode_text;

/// The text that stands between the apostrophes of a string.
pub(crate) fn decode(raw: &[u8]) -> String {
    let mut text = decode_text(raw).into_owned();
    if !text.contains(['\\', '\'', '\r', '\n']) {
        return text;
    }
    text.retain(|letter| !matches!(letter, '\r' | '\n'));
    let text = text.replace("''", "'");
    let (mut out, mut rest, mut page) = (String::new(), text.as_str(), b'A');
    while let Some((plain, escape)) = rest.split_once('\\') {
        out.push_str(plain);
        let length = unescape(escape, &mut page, &mut out).unwrap_or_else(|| {
            out.push('\\');
            0
        });
        rest = &escape[length..];
    }
    out + rest
}

/// Appends what the escape after a backslash stands for, and returns its length.
fn unescape(escape: &str, page: &mut u8, out: &mut String) -> Option<usize> {
    let hex = |digits: &[u8]| {
        digits.iter().try_fold(0, |sum: u32, &digit| Some(sum << 4 | char::from(digit).to_digit(16)?))
    };
    match *escape.as_bytes() {
        [b'\\', ..] => {
            out.push('\\');
            Some(1)
        }
        [b'P', letter @ b'A'..=b'I', b'\\', ..] => {
            *page = letter;
            Some(3)
        }
        [b'S', b'\\', letter @ ..128, ..] => {
            out.push_str(&crate::letters::decode(
                &format!("iso-8859-{}", *page - b'A' + 1),
                &[letter + 128],
            )?);
            Some(3)
        }
        [b'X' | b'x', b'\\', high, low, ..] => {
            out.push(char::from_u32(hex(&[high, low])?)?);
            Some(4)
        }
        [b'X' | b'x', width @ (b'2' | b'4'), b'\\', ..] => {
            let digits = escape[3..].split('\\').next()?.as_bytes();
            let units =
                digits.chunks(2 * usize::from(width - b'0')).map(hex).collect::<Option<Vec<u32>>>()?;
            let end = escape
                .get(3 + digits.len()..7 + digits.len())
                .filter(|end| end.eq_ignore_ascii_case("\\X0\\"))?;
            if width == b'2' {
                out.extend(
                    char::decode_utf16(units.iter().map(|&unit| unit as u16))
                        .map(|letter| letter.unwrap_or('\u{fffd}')),
                );
            } else {
                out.extend(units.into_iter().map(|unit| char::from_u32(unit).unwrap_or('\u{fffd}')));
            }
            Some(3 + digits.len() + end.len())
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_escape_and_encoding_is_read() {
        for raw in [
            &br"T\X\FCr"[..],
            br"T\X2\00FC\X0\r",
            br"T\X4\000000FC\X0\r",
            br"T\S\|r",
            "Tür".as_bytes(),
            b"T\xFCr",
            b"T\\X2\\00\r\nFC\\X0\\r",
        ] {
            assert_eq!(decode(raw), "Tür");
        }
        assert_eq!(decode(br"\PE\\S\P \X2\D83DDEAA\X0\ it''s C:\Xmas\\"), "\u{430} 🚪 it's C:\\Xmas\\");
    }

    #[test]
    fn what_is_written_is_read_back() {
        let text = "a'b\\c\nü🚪";
        assert_eq!(decode(jamb_kernel::step_string(text).trim_matches('\'').as_bytes()), text);
    }
}

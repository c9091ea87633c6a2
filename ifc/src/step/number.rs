//! The number that some text starts with, and its length in bytes.

#[cfg(not(target_family = "wasm"))]
#[inline(always)]
pub(super) fn leading(text: &[u8]) -> Option<(f64, usize)> {
    fast_float2::parse_partial(text).ok()
}

#[cfg(target_family = "wasm")]
pub(super) use by_standard_library as leading;

/// The web's module has this parser anyway, and a second one would add its tables.
#[cfg(any(test, target_family = "wasm"))]
pub(super) fn by_standard_library(text: &[u8]) -> Option<(f64, usize)> {
    let past =
        |at: usize, bytes: &[u8]| at + usize::from(text.get(at).is_some_and(|own| bytes.contains(own)));
    let past_digits = |at: usize| at + text[at..].iter().take_while(|own| own.is_ascii_digit()).count();
    let mut end = past_digits(past(past_digits(past(0, b"+-")), b"."));
    if past(end, b"eE") > end {
        let exponent = past(end + 1, b"+-");
        end = Some(past_digits(exponent)).filter(|&last| last > exponent).unwrap_or(end);
    }
    Some((std::str::from_utf8(&text[..end]).ok()?.parse().ok()?, end))
}

#[cfg(test)]
#[test]
fn both_parsers_read_the_same() {
    for text in
        ["1.", "-0.25,", "+3)", "1.E-05,", "2e", "2.5E+", ".5", "1.2.3", "7-1", "-", ".", "$", "", "1e999"]
    {
        assert_eq!(by_standard_library(text.as_bytes()), leading(text.as_bytes()), "{text}");
    }
}

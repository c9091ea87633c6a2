//! The letters of a drawing: its code page, and the escapes in its names.

use jamb_ifc::letters::{composed, decode};
use std::borrow::Cow;

/// Before DXF 2007, text is in the code page that the header names. Many programs write UTF-8 whatever it says.
pub(super) fn decoded(bytes: &[u8]) -> Cow<'_, str> {
    let usual = jamb_ifc::decode_text(bytes);
    let is_unicode = bytes.starts_with("\u{feff}".as_bytes()) || std::str::from_utf8(bytes).is_ok();
    if is_unicode || bytes.contains(&0) {
        return usual;
    }
    let page = usual.split_ascii_whitespace().skip_while(|&word| word != "$DWGCODEPAGE").nth(2);
    let number = page.map(|page| page.trim_start_matches(|letter: char| !letter.is_ascii_digit()));
    let own = number.and_then(|number| decode(&encoding(number), bytes));
    own.map_or(usual, Cow::Owned)
}

/// The WHATWG's label for a code page of Windows or DOS.
fn encoding(page: &str) -> String {
    match page {
        "866" => "ibm866".into(),
        "932" => "shift_jis".into(),
        "936" => "gbk".into(),
        "949" => "euc-kr".into(),
        "950" => "big5".into(),
        _ => format!("windows-{page}"),
    }
}

/// The letter that `text` starts with an escape for, and the rest. `\U+0416` is Unicode, and `\M+18A4F` is two
/// bytes of an Asian code page.
fn escaped(text: &str) -> Option<(String, &str)> {
    const ASIAN_PAGES: [&str; 6] = ["", "932", "950", "949", "", "936"];
    let number = |digits: &str| u16::from_str_radix(digits, 16).ok();
    if let Some(rest) = text.strip_prefix("\\U+") {
        let (digits, rest) = rest.split_at_checked(4)?;
        return Some((char::from_u32(number(digits)?.into())?.into(), rest));
    }
    let (page, rest) = text.strip_prefix("\\M+")?.split_at_checked(1)?;
    let (digits, rest) = rest.split_at_checked(4)?;
    let page = ASIAN_PAGES.get(usize::from(number(page)?))?;
    Some((decode(&encoding(page), &number(digits)?.to_be_bytes())?, rest))
}

/// The name of a layer, a linetype or a block. It is equal for all spellings of that name, in any letter case.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Name(String);

impl Name {
    pub fn of(mut written: &str) -> Self {
        let mut name = String::new();
        while let Some(first) = written.chars().next() {
            let (letter, rest) =
                escaped(written).unwrap_or_else(|| (first.into(), &written[first.len_utf8()..]));
            name += &letter;
            written = rest;
        }
        Self(composed(&name.to_uppercase()))
    }

    /// In capitals.
    pub fn text(&self) -> &str {
        &self.0
    }
}

#[cfg(test)]
#[test]
fn escapes_and_letter_case_do_not_tell_names_apart() {
    assert_eq!(Name::of("\\U+0416 t\\U+00FCr"), Name::of("ж TU\u{308}R"));
    assert_eq!(Name::of("\\M+18A4F"), Name::of("外"));
    assert_eq!(Name::of("\\U+04 \\M+9ü").text(), "\\U+04 \\M+9Ü");
}

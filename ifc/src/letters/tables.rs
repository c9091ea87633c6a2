use encoding_rs::Encoding;
use unicode_normalization::UnicodeNormalization;

/// The name in small letters of the encoding with this label, by the WHATWG's list.
pub fn name_of(label: &str) -> Option<String> {
    Encoding::for_label_no_replacement(label.as_bytes()).map(|encoding| encoding.name().to_lowercase())
}

/// Text in the encoding with this label, without its byte-order mark.
pub fn decode(label: &str, bytes: &[u8]) -> Option<String> {
    Some(Encoding::for_label_no_replacement(label.as_bytes())?.decode_with_bom_removal(bytes).0.into())
}

/// In the form NFC: with each accent joined to its letter.
pub fn composed(text: &str) -> String {
    text.nfc().collect()
}

/// In the form NFKD: with accents apart, and look-alikes as plain letters.
pub fn decomposed(text: &str) -> String {
    text.nfkd().collect()
}

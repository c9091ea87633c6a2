//! What `tables.rs` does, through JavaScript.

use js_sys::JsString;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    type TextDecoder;
    #[wasm_bindgen(constructor, catch)]
    fn new(label: &str) -> Result<TextDecoder, JsValue>;
    #[wasm_bindgen(method, getter)]
    fn encoding(this: &TextDecoder) -> String;
    #[wasm_bindgen(method, catch)]
    fn decode(this: &TextDecoder, bytes: &[u8]) -> Result<String, JsValue>;
}

pub fn name_of(label: &str) -> Option<String> {
    TextDecoder::new(label).ok().map(|decoder| decoder.encoding())
}

/// Text in the encoding with this label, without its byte-order mark.
pub fn decode(label: &str, bytes: &[u8]) -> Option<String> {
    /// The bytes from 128 on in Windows-1252, which some versions of Node leave as control codes.
    const HIGH: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let decoder = TextDecoder::new(label).ok()?;
    let letter = |&byte: &u8| {
        (128..160)
            .contains(&byte)
            .then(|| HIGH.chars().nth(usize::from(byte - 128)))
            .flatten()
            .unwrap_or(byte.into())
    };
    if decoder.encoding() == "windows-1252" {
        Some(bytes.iter().map(letter).collect())
    } else {
        decoder.decode(bytes).ok()
    }
}

/// In the form NFC.
pub fn composed(text: &str) -> String {
    JsString::from(text).normalize("NFC").into()
}

/// In the form NFKD.
pub fn decomposed(text: &str) -> String {
    JsString::from(text).normalize("NFKD").into()
}

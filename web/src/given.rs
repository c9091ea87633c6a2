//! What JavaScript gives, and what it is told of a failure.

use jamb::Keys;
use jamb::bindings::{Asked, Mention, Wording};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// JavaScript's own `Error`.
    #[wasm_bindgen(js_name = Error)]
    pub type Failure;
    #[wasm_bindgen(constructor, js_class = "Error")]
    fn new(message: &str) -> Failure;
    #[wasm_bindgen(method, setter, js_class = "Error")]
    fn set_key(this: &Failure, key: &str);
}

impl From<jamb::Error> for Failure {
    fn from(error: jamb::Error) -> Self {
        let failure = Self::new(&error.to_string());
        error.key().into_iter().for_each(|key| failure.set_key(key));
        failure
    }
}

impl Failure {
    pub fn of(message: impl std::fmt::Display) -> Self {
        Self::new(&message.to_string())
    }

    /// With what it is about before its message.
    pub fn within(subject: &str, error: &jamb::Error) -> Self {
        let failure = Self::of(format_args!("{subject}: {error}"));
        error.key().into_iter().for_each(|key| failure.set_key(key));
        failure
    }
}

/// Names options as JavaScript does.
const CAMEL_CASE: Wording = Wording(|mention| match mention {
    Mention::Name(key) => {
        let words = key.split('_').enumerate();
        words
            .map(
                |(index, word)| {
                    if index == 0 { word.into() } else { word[..1].to_ascii_uppercase() + &word[1..] }
                },
            )
            .collect()
    }
    other => other.by_key(),
});

thread_local! {
    /// How advice names options.
    pub static WORDING: std::cell::Cell<Wording> = const { std::cell::Cell::new(CAMEL_CASE) };
}

/// An object, from its JSON.
pub fn keys(json: &str) -> Result<Keys, Failure> {
    serde_json::from_str(json).map_err(Failure::of)
}

pub fn asked<'a>(options: &'a Keys, known: &[&[&'static str]]) -> Result<Asked<'a>, Failure> {
    Ok(Asked::new(options, known, WORDING.get())?)
}

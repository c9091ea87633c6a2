//! A model of one element, from the keys of a catalogue's entry.

use jamb::{Model, Options, Severity};
use serde_json::{Map, Value};
use wasm_bindgen::JsError;

/// A value in TOML, which has no null. Its texts and numbers are those of JSON.
fn toml(value: &Value) -> String {
    match value {
        Value::Array(items) => format!("[{}]", items.iter().map(toml).collect::<Vec<_>>().join(", ")),
        Value::Object(keys) => {
            let set = keys.iter().filter(|own| !own.1.is_null());
            format!(
                "{{{}}}",
                set.map(|(key, own)| format!("{} = {}", toml(&key[..].into()), toml(own)))
                    .collect::<Vec<_>>()
                    .join(", ")
            )
        }
        Value::Null => "\"\"".into(),
        plain => plain.to_string().replace('\x7f', "\\u007f"),
    }
}

pub fn model(kind: &str, mut keys: Map<String, Value>, options: &Options) -> Result<Model, JsError> {
    // An entry with no placement would be a type, and be moved to make room for its symbol.
    keys.retain(|_, own| !own.is_null());
    if !keys.keys().any(|key| ["x", "y", "z", "placement"].contains(&&*key.to_lowercase())) {
        keys.insert("X".into(), 0.into());
    }
    let entry = toml(&keys.into());
    let model = Model::from_bytes(kind, format!("format = 1\n{kind} = [{entry}]"), options);
    let model = model.map_err(|error| JsError::new(&error.to_string().replacen(" line 2:", "", 1)))?;
    let failed = model.elements().iter().filter(|element| element.has_failed());
    if let Some(error) =
        failed.flat_map(|own| own.reading_findings()).find(|own| own.code.severity() == Severity::Error)
    {
        let cause = error.message.split(" or use --unit").next().unwrap_or_default();
        let mend =
            if cause.contains("can name no file") { "; give its text in the option files" } else { "" };
        return Err(JsError::new(&format!("{kind}: {cause}{mend}")));
    }
    Ok(if model.elements().iter().all(|element| element.name().is_none()) {
        model.reseeded(&entry)
    } else {
        model
    })
}

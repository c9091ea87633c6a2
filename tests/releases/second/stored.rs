//! What the second release wrote through `serde` is read whole.

use crate::support::compare;
use jamb::kernel::{
    Appearance, Joint, Materials, Mesh, Pane, Placement, Quantities, Spec, SpecError, Symbol,
};
use jamb::{Drawing, Finding};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

/// Reads a value, and writes it again.
fn passed_through<T: Serialize + DeserializeOwned>(stored: &Value) -> Value {
    let value: T = serde_json::from_value(stored.clone()).unwrap();
    serde_json::from_str(&serde_json::to_string(&value).unwrap()).unwrap()
}

/// With numbers in seven digits, since `serde_json` may lose their last bit.
fn rounded(value: &Value) -> Value {
    match value {
        Value::Number(number) => format!("{:.6e}", number.as_f64().unwrap()).into(),
        Value::Array(items) => items.iter().map(rounded).collect(),
        Value::Object(fields) => fields.iter().map(|(name, field)| (name, rounded(field))).collect(),
        other => other.clone(),
    }
}

#[test]
fn every_value_survives() {
    let stored: Value = serde_json::from_str(include_str!("files/serde.json")).unwrap();
    let again = serde_json::json!({
        "specs": passed_through::<Vec<Spec>>(&stored["specs"]),
        "placement": passed_through::<Placement>(&stored["placement"]),
        "mesh": passed_through::<Mesh>(&stored["mesh"]),
        "quantities": passed_through::<Quantities>(&stored["quantities"]),
        "panes": passed_through::<Vec<Pane>>(&stored["panes"]),
        "joints": passed_through::<Vec<Joint>>(&stored["joints"]),
        "symbol": passed_through::<Symbol>(&stored["symbol"]),
        "appearances": passed_through::<Vec<Appearance>>(&stored["appearances"]),
        "materials": passed_through::<Materials>(&stored["materials"]),
        "error": passed_through::<SpecError>(&stored["error"]),
        "drawing": passed_through::<Drawing>(&stored["drawing"]),
        "finding": passed_through::<Finding>(&stored["finding"]),
    });
    let mut changes = Vec::new();
    compare("", &rounded(&stored), Some(&rounded(&again)), &mut changes);
    assert!(changes.is_empty(), "these have changed: {changes:#?}");
}

//! Files of the first release, each beside the JSON that it gave for them. It wrote the IFC files too.

use jamb::{CheckOptions, Model, Options};
use serde_json::Value;

const FOLDER: &str = "tests/first_release/files";
const FILES: [&str; 6] =
    ["catalogue.csv", "catalogue.toml", "ifc2x3.ifc", "ifc4.ifc", "ifc4x3_add2.ifc", "rewritten.ifc"];

/// The values that have been corrected since: the place, the value now as JSON, and why.
const CORRECTED: &[(&str, &str, &str)] = &[
    ("rewritten.ifc.check.json/summary/errors", "6", MEASURED),
    ("rewritten.ifc.check.json/summary/unknown", "0", MEASURED),
    ("rewritten.ifc.check.json/findings/3/code", "\"too-narrow\"", MEASURED),
    ("rewritten.ifc.check.json/findings/3/severity", "\"error\"", MEASURED),
    (
        "rewritten.ifc.check.json/findings/3/message",
        "\"its clear width is 750 mm, and 800 mm is asked for\"",
        MEASURED,
    ),
    ("rewritten.ifc.check.json/findings/3/mend", "\"Choose a wider door.\"", MEASURED),
    (
        "rewritten.ifc.check.json/findings/3/elements/0/message",
        "\"its clear width is 750 mm, and 800 mm is asked for\"",
        MEASURED,
    ),
];
const MEASURED: &str = "the clear width of an explicit body was unknown, and is now measured";

/// Lists each value of `old` that `new` lacks. New fields may appear, and so may what was null.
fn compare(place: &str, old: &Value, new: Option<&Value>, changes: &mut Vec<(String, String)>) {
    match (old, new) {
        (Value::Null, Some(_)) => {}
        (Value::Object(old), Some(Value::Object(new))) => {
            old.iter().for_each(|(key, old)| compare(&format!("{place}/{key}"), old, new.get(key), changes));
        }
        (Value::Array(old), Some(Value::Array(new))) if old.len() == new.len() => {
            for (index, old) in old.iter().enumerate() {
                compare(&format!("{place}/{index}"), old, new.get(index), changes);
            }
        }
        _ if Some(old) == new => {}
        _ => changes.push((place.into(), new.map_or("missing".into(), Value::to_string))),
    }
}

#[test]
fn its_files_read_the_same() {
    let mut changes = Vec::new();
    for file in FILES {
        let mut holds = |output: &str, write: &dyn Fn(&mut Vec<u8>) -> std::io::Result<()>| {
            let (name, mut new) = (format!("{file}.{output}.json"), Vec::new());
            write(&mut new).unwrap();
            let old = std::fs::read(format!("{FOLDER}/{name}")).unwrap();
            let [old, new] = [old, new].map(|json| serde_json::from_slice::<Value>(&json).unwrap());
            compare(&name, &old, Some(&new), &mut changes);
        };
        let (mut options, mut checks) = (Options::default(), CheckOptions::default());
        (options.types, checks.min_clear_width) = (true, Some(0.8));
        let model = Model::open(format!("{FOLDER}/{file}"), &options).unwrap();
        holds("schedule", &|out| model.schedule().write_json(out));
        if file == "rewritten.ifc" {
            holds("groups", &|out| model.schedule().grouped().write_json(out));
        }
        holds("check", &|out| model.check(&checks).write_json(out));
    }
    let corrected: Vec<_> = CORRECTED.iter().map(|&(place, now, _)| (place.into(), now.into())).collect();
    assert!(changes == corrected, "these have changed: {changes:#?}");
}

#[test]
fn a_lost_or_changed_value_is_seen() {
    let old = serde_json::json!({"lost": null, "changed": [1.0], "filled": null, "cut": [1, 2]});
    let new = serde_json::json!({"changed": [1.5], "filled": 2, "cut": [1], "added": 3});
    let mut changes = Vec::new();
    compare("", &old, Some(&new), &mut changes);
    assert!(changes.iter().map(|change| &change.0).eq(["/lost", "/changed/0", "/cut"]));
}

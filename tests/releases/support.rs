//! What the tests of all releases share.

use serde_json::Value;
use std::panic::{RefUnwindSafe, UnwindSafe};

/// Compiles only if the type has these traits.
macro_rules! has {
    ($type:ty: $($bounds:tt)+) => {
        const _: () = {
            const fn has<T: $($bounds)+>() {}
            has::<$type>()
        };
    };
}

/// All the auto traits.
#[allow(dead_code)]
pub trait Plain {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Plain for T {}

/// Runs a command line, and gives what it printed last. `a|b` stands for one run with each.
#[cfg(feature = "cli")]
pub fn run(folder: &std::path::Path, line: &str) -> Vec<u8> {
    let words: Vec<Vec<&str>> = line.split_whitespace().map(|word| word.split('|').collect()).collect();
    let mut printed = Vec::new();
    for turn in 0..words.iter().map(Vec::len).max().unwrap() {
        let arguments: Vec<&str> = words.iter().map(|choices| choices[turn % choices.len()]).collect();
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_jamb"));
        let output = command.args(&arguments).current_dir(folder).output().unwrap();
        assert!(output.status.success(), "{arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
        printed = output.stdout;
    }
    printed
}

/// Lists each value of `old` that `new` lacks. New fields may appear, and so may what was null.
pub fn compare(place: &str, old: &Value, new: Option<&Value>, changes: &mut Vec<(String, String)>) {
    match (old, new) {
        (Value::Null, Some(_)) => {}
        // The reason for a null goes with it. Windows had no clear opening.
        _ if place.contains("/unknown/clear_") && old == "it is a window" => {}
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
fn a_lost_or_changed_value_is_seen() {
    let old = serde_json::json!({"lost": null, "changed": [1.0], "filled": null, "cut": [1, 2]});
    let new = serde_json::json!({"changed": [1.5], "filled": 2, "cut": [1], "added": 3});
    let mut changes = Vec::new();
    compare("", &old, Some(&new), &mut changes);
    assert!(changes.iter().map(|change| &change.0).eq(["/lost", "/changed/0", "/cut"]));
}

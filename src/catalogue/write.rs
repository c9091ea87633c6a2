//! Entries as a TOML catalogue that builds them again.

use super::Digits;
use super::key::Word;
use crate::{Entry, Unit, Value};
use toml_writer::{ToTomlKey, ToTomlValue, TomlStringBuilder};

/// A list that is longer, in characters, has a line for each item. With its key it then fits a page.
const LONGEST_LIST: usize = 80;

/// What a catalogue starts with.
pub(crate) const HEAD: &str = "format = 1\nunit = \"mm\"\n";

/// The table of one entry, after an empty line. The `comment` stands above it.
pub(crate) fn table_of(entry: &Entry, digits: Digits, comment: Option<&str>) -> String {
    let mut keys = entry.spelt(Unit::Millimetre, digits);
    keys.remove(Word::Kind.name());
    let mut text = String::from("\n");
    text.extend(comment.map(|comment| format!("# {comment}\n")));
    text += &format!("[[{}]]\n", entry.spec.kind());
    for (name, value) in keys.iter() {
        match (name, value) {
            ("Grid", Value::Table(cell)) => {
                text.extend(cell.iter().map(|(name, value)| format!("Grid.{}\n", pair(name, value))));
            }
            ("Panels", _) => text += &format!("{}\n", pair("panel", value)),
            _ => text += &format!("{}\n", pair(name, value)),
        }
    }
    text
}

fn pair(name: &str, value: &Value) -> String {
    format!("{} = {}", name.to_toml_key(), inline(value))
}

fn inline(value: &Value) -> String {
    match value {
        Value::Unset => "\"\"".into(),
        Value::Flag(flag) => flag.to_toml_value(),
        Value::Number(_) if let Some(whole) = value.as_integer() => whole.to_toml_value(),
        Value::Number(number) => number.to_toml_value(),
        Value::Text(text) => TomlStringBuilder::new(text).as_basic().to_toml_value(),
        Value::Table(keys) => {
            let pairs: Vec<_> = keys.given().map(|(name, value)| pair(name, value)).collect();
            format!("{{ {} }}", pairs.join(", "))
        }
        Value::List(items) => {
            let items: Vec<_> = items.iter().map(inline).collect();
            match items.join(", ") {
                line if line.len() <= LONGEST_LIST => format!("[{line}]"),
                _ => format!("[\n  {},\n]", items.join(",\n").replace('\n', "\n  ")),
            }
        }
    }
}

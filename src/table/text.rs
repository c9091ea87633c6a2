//! Values as the text of a cell.

use serde_json::{Number, Value};
use std::fmt::Write;

pub(crate) fn cell(value: &Value) -> String {
    let mut text = String::new();
    push_cell(value, &mut text);
    text
}

pub(super) fn push_cell(value: &Value, text: &mut String) {
    match value {
        Value::Null => {}
        Value::Bool(yes) => text.push_str(if *yes { "yes" } else { "no" }),
        Value::Number(number) => push_number(number, text),
        Value::String(own) => text.push_str(own),
        Value::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                text.push_str(if index > 0 { " + " } else { "" });
                push_cell(item, text);
            }
        }
        Value::Object(entries) => {
            for (index, (name, value)) in entries.iter().enumerate() {
                text.extend([if index > 0 { ", " } else { "" }, name, ": "]);
                push_cell(value, text);
            }
        }
    }
}

/// With the fewest digits, and no exponent. JSON's own way is the fastest, and seldom has one.
fn push_number(number: &Number, text: &mut String) {
    let start = text.len();
    _ = write!(text, "{number}");
    if text.ends_with(".0") {
        text.truncate(text.len() - ".0".len());
    } else if text.as_bytes()[start..].contains(&b'e') {
        text.truncate(start);
        _ = write!(text, "{}", number.as_f64().unwrap_or_default());
    }
}

#[cfg(test)]
#[test]
fn a_number_has_no_exponent_and_no_idle_zero() {
    assert_eq!(cell(&vec![900.0, 0.25, 1e-7, 1e17].into()), "900 + 0.25 + 0.0000001 + 100000000000000000");
}

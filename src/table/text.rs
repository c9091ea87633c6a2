//! Rows as lines of text.

use crate::Unit;
use serde_json::{Number, Value};
use std::fmt::Write;

pub(crate) fn is_length(column: &str) -> bool {
    ["width", "height", "size", "depth", "length", "radius"]
        .iter()
        .any(|ending| column.trim_end_matches('s').ends_with(ending.trim_end_matches('s')))
}

/// A cell for reading, with feet as `6'-8"`.
pub(crate) fn readable(column: &str, value: &Value, unit: Unit) -> String {
    let feet = |text: &str| text.parse().map_or(text.into(), |feet: f64| unit.drawn(feet * unit.metres()));
    match value {
        _ if unit != Unit::Foot || !is_length(column) => cell(value),
        Value::Object(counts) => cell(
            &counts
                .iter()
                .map(|(size, count)| {
                    (size.split(" x ").map(feet).collect::<Vec<_>>().join(" x "), count.clone())
                })
                .collect(),
        ),
        _ => cell(value).split(" + ").map(feet).collect::<Vec<_>>().join(" + "),
    }
}

pub(crate) fn heading(column: &str, unit: Unit) -> String {
    match column {
        "volumes" => format!("{column} ({}3)", unit.large()),
        "angles" => format!("{column} (deg)"),
        _ if column.starts_with("u_value") => format!("{column} (W/m2K)"),
        _ if column.ends_with("area") => format!("{column} ({}2)", unit.large()),
        _ if is_length(column) => format!("{column} ({unit})"),
        _ => column.into(),
    }
}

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

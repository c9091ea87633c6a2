//! Rows as lines of text.

use crate::Unit;
use serde_json::Value;

fn is_length(column: &str) -> bool {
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
    match value {
        Value::Null => String::new(),
        Value::Bool(yes) => if *yes { "yes" } else { "no" }.into(),
        Value::Number(number) => number.as_f64().unwrap_or_default().to_string(),
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(cell).collect::<Vec<_>>().join(" + "),
        Value::Object(entries) => entries
            .iter()
            .map(|(name, value)| format!("{name}: {}", cell(value)))
            .collect::<Vec<_>>()
            .join(", "),
    }
}

/// A cell that no spreadsheet takes for a formula, and no terminal for a command.
pub(crate) fn inert(value: &Value) -> String {
    let text = cell(value).replace(|letter: char| letter.is_control() && !letter.is_ascii_whitespace(), " ");
    let is_formula = !value.is_number()
        && (text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']));
    if is_formula { format!("'{text}") } else { text }
}

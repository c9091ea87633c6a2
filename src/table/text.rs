//! Rows as lines of text.

use crate::Unit;
use serde_json::Value;

pub(crate) fn heading(column: &str, unit: Unit) -> String {
    match column {
        "volumes" => format!("{column} ({}3)", unit.large()),
        "angles" => format!("{column} (deg)"),
        _ if column.starts_with("u_value") => format!("{column} (W/m2K)"),
        _ if column.ends_with("area") => format!("{column} ({}2)", unit.large()),
        _ if ["width", "widths", "height", "sizes", "depths", "length", "radius"]
            .iter()
            .any(|ending| column.ends_with(ending)) =>
        {
            format!("{column} ({unit})")
        }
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

//! Rows as lines of text.

use crate::Unit;
use serde_json::Value;
use std::io::{self, Write};

pub(super) fn heading(column: &str, unit: Unit) -> String {
    match column {
        "volumes" => format!("{column} ({}3)", unit.large()),
        _ if column.ends_with("area") => format!("{column} ({}2)", unit.large()),
        _ if ["width", "widths", "height", "sizes"].iter().any(|ending| column.ends_with(ending)) => {
            format!("{column} ({unit})")
        }
        _ => column.into(),
    }
}

pub(super) fn cell(value: &Value) -> String {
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

/// A cell that no spreadsheet takes for a formula.
pub(super) fn inert(value: &Value) -> String {
    let text = cell(value);
    let is_formula = !value.is_number()
        && (text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']));
    if is_formula { format!("'{text}") } else { text }
}

/// Writes aligned columns, and leaves out those that are empty after the first line.
pub(crate) fn table(lines: &[Vec<String>], out: &mut dyn Write) -> io::Result<()> {
    let used = (0..lines[0].len())
        .filter(|&column| lines.len() == 1 || lines[1..].iter().any(|line| !line[column].is_empty()));
    let widths: Vec<_> = used
        .map(|column| {
            (column, lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0).min(200))
        })
        .collect();
    for line in lines {
        let padded = |&(column, width): &(usize, usize)| {
            let text = line[column].replace(char::is_control, " ");
            if text.parse::<f64>().is_ok() && column > 1 {
                format!("{text:>width$}")
            } else {
                format!("{text:width$}")
            }
        };
        writeln!(out, "{}", widths.iter().map(padded).collect::<Vec<_>>().join("  ").trim_end())?;
    }
    Ok(())
}

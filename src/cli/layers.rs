//! The file that renames DXF layers.

use crate::messages::Messages;
use jamb::Layers;
use std::path::Path;
use toml::de::{DeTable, DeValue};

/// A line's number, what a layer holds, and its new name.
type Renaming = (usize, String, String);

const FORM: &str = "a line must read like: doors = \"A-DOOR\"";

pub fn read(path: &Path, messages: &Messages) -> Result<Layers, String> {
    let file = path.display();
    let bytes = std::fs::read(path).map_err(|error| format!("{file}: cannot be read: {error}"))?;
    let text = jamb_ifc::decode_text(&bytes);
    let line_of = |at: usize| 1 + text.bytes().take(at).filter(|&byte| byte == b'\n').count();
    let refuse = |(line, problem): (usize, String)| format!("{file}: line {line}: {problem}");
    let mut renamings = Vec::new();
    match DeTable::parse(&text) {
        Ok(table) => gather(table.get_ref(), &line_of, &mut renamings).map_err(refuse)?,
        Err(error) => {
            let line = line_of(error.span().map_or(0, |span| span.start));
            let problem = refuse((line, format!("it is not valid TOML: {}", error.message())));
            renamings = loose(&text).ok_or_else(|| format!("{problem}; {FORM}"))?;
            messages.note(format_args!("warning: {problem}; it is read line by line"));
        }
    }
    let mut layers = Layers::default();
    for (line, content, name) in renamings {
        layers.rename(&content, &name).map_err(|problem| refuse((line, problem)))?;
    }
    Ok(layers)
}

fn gather(
    table: &DeTable<'_>,
    line_of: &impl Fn(usize) -> usize,
    found: &mut Vec<Renaming>,
) -> Result<(), (usize, String)> {
    for (key, value) in table {
        let (line, content) = (line_of(key.span().start), key.get_ref().to_string());
        match value.get_ref() {
            DeValue::String(name) => found.push((line, content, name.to_string())),
            DeValue::Integer(number) => found.push((line, content, number.as_str().into())),
            DeValue::Table(inner) => gather(inner, line_of, found)?,
            _ => return Err((line, FORM.into())),
        }
    }
    Ok(())
}

/// Lines such as `doors = A-DOOR`, which lack only their quotes, or which repeat a key.
fn loose(text: &str) -> Option<Vec<Renaming>> {
    let lines = text
        .lines()
        .map(str::trim)
        .zip(1..)
        .filter(|(line, _)| !line.is_empty() && !line.starts_with(['#', '[']));
    let renaming = |(line, number): (&str, usize)| {
        let (content, name) = line.split_once('=')?;
        let name = name.split(" #").next()?.trim();
        let bare = ['"', '\'']
            .iter()
            .find_map(|&quote| name.strip_prefix(quote)?.strip_suffix(quote))
            .unwrap_or(name);
        (!bare.contains(['"', '\''])).then(|| (number, content.trim().into(), bare.into()))
    };
    lines.map(renaming).collect()
}
